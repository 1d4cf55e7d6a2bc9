using System.Diagnostics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>How a <see cref="FuchsianReduction"/> ends, at one prime and one ε.</summary>
internal enum ReductionOutcome
{
    /// <summary><c>P(0) = 1</c> was reached.</summary>
    Regular,

    /// <summary>A simple form was reached, and its <c>P(0)</c> is singular.</summary>
    Irregular,

    /// <summary>The equations lost something at this prime or this ε, so they say nothing about the point.</summary>
    Unlucky,
}

/// <summary>
/// Changes the basis of <c>P(s) θh = Q(s) h</c>, <c>θ = s d/ds</c>, modulo a prime, until the pencil
/// <c>λ P(0) - Q(0)</c> is regular, which is called a simple form, and then until it is triangular. At the start,
/// <c>h</c> is the basis <c>g</c> of the ray.
/// <para>
/// A row with <c>P(0) = 0</c> says that <c>Q(0) h / s</c> lies in the span of <c>h</c> and <c>θh</c>, and that becomes
/// a basis element. The determinant of the pencil of a simple form has one root for each solution that is free of
/// exponentials, so the point is regular exactly if <c>P(0)</c> is then invertible (Barkatou, J. Symbolic Comput. 28,
/// 1999). All rows are dense; see <see cref="RowLayout"/>.
/// </para>
/// </summary>
internal sealed class FuchsianReduction
{
    private readonly PrimeField field;
    private readonly RowLayout layout;
    private readonly ulong[][] equations;

    /// <summary><c>g_i = T_i(s) h</c>, in the right halves. <see cref="Rows"/> fills in the left ones.</summary>
    private readonly ulong[][] toRayBasis;

    /// <summary><c>s^(e_i) h_i = W_i(s) g</c>, likewise.</summary>
    private readonly ulong[][] fromRayBasis;

    /// <summary>The <c>e_i</c> of <see cref="fromRayBasis"/>.</summary>
    private readonly int[] poleOrders;

    /// <summary>Takes over the rows of a ray system, and writes them in the local variable of the place.</summary>
    public FuchsianReduction(PrimeField field, ulong[][] rayEquations, SingularPlace place)
    {
        this.field = field;
        layout = new RowLayout(rayEquations.Length);
        equations = place == SingularPlace.Target ? Array.ConvertAll(rayEquations, MovedToTarget) : rayEquations;
        toRayBasis = Identity();
        fromRayBasis = Identity();
        poleOrders = new int[Rank];
    }

    /// <summary>The equations have <c>s^Pole θ</c> in the place of θ.</summary>
    public int Pole { get; init; }

    private int Rank => layout.Rank;

    /// <summary>Grows the lattice to a simple form. At a regular point it makes <c>P(0) = 1</c>.</summary>
    /// <remarks>
    /// A round divides each equation by <c>s</c> at most once. It ends with some equations whose pencil had entries
    /// only in the elements that were replaced. If those are fewer than the equations, the pencil was singular, and the
    /// order of <c>det P</c> at 0 has fallen. If they are as many, the pencil was regular, and still is.
    /// </remarks>
    public ReductionOutcome Saturate(Job job)
    {
        // The order of det P is at most its degree, unless the determinant is zero.
        for (int highestOrder = equations.Sum(layout.Degree); highestOrder >= 0; highestOrder--)
        {
            List<int> undivided = [.. Enumerable.Range(0, Rank)];
            int replaced = 0;
            while (DependenceInLeadingMatrix(undivided) is ulong[] weights)
            {
                job.ThrowIfCancelled();

                // The combination has P(0) = 0. It replaces the longest equation in it, so that no degree grows.
                int longest = undivided.Where(i => weights[i] != 0).MaxBy(i => equations[i].Length);
                equations[longest] = Combination(weights, equations);
                if (!equations[longest].AsSpan().ContainsAnyExcept(0UL))
                    return ReductionOutcome.Unlucky;

                replaced += DivideByS(longest);
                undivided.Remove(longest);
            }

            if (undivided.Count == Rank)
            {
                NormaliseLeadingMatrix();
                return ReductionOutcome.Regular;
            }
            if (undivided.Count + replaced == Rank)
                return ReductionOutcome.Irregular;
        }
        return ReductionOutcome.Unlucky;
    }

    /// <summary><c>det(λ P(0) - Q(0))</c> of a simple form, made monic.</summary>
    public ulong[] IndicialPolynomial() => field.Monic(field.Determinant(Rank, Rank, Pencil));

    /// <summary>
    /// Makes the pencil of a simple form triangular. The first components get the given exponents, and the others
    /// <c>P_ii(0) = 0</c>. False if one of the values is no exponent.
    /// </summary>
    public bool TryTriangularisePencil(ulong[] exponents)
    {
        for (int first = 0; first < Rank; first++)
        {
            bool hasExponent = first < exponents.Length;
            ulong Entry(int i, int j) => hasExponent ? Pencil(i, j, exponents[first]) : Leading(i, j);

            List<int> remaining = [.. Enumerable.Range(first, Rank - first)];
            if (LeftKernelVector(remaining, remaining, Entry) is not ulong[] weights)
                return false;

            // In the remaining columns, both halves of the combination are multiples of one form.
            ulong[] combined = Combination(weights, equations);
            ulong[] form = (hasExponent ? layout.LeftHalf(combined, 0) : layout.RightHalf(combined, 0)).ToArray();
            form.AsSpan(0, first).Clear();
            int last = form.AsSpan().LastIndexOfAnyExcept(0UL);
            if (last < 0)
                return false;

            ulong reciprocal = field.Invert(form[last]);
            field.Scale(form, reciprocal);
            field.Scale(combined, reciprocal);
            equations[weights.AsSpan().LastIndexOfAnyExcept(0UL)] = equations[first];
            equations[first] = combined;
            Exchange(first, Substitute(form, shift: 0));
        }
        return true;
    }

    /// <summary>The diagonal blocks of the residue <c>Q(0)</c>.</summary>
    public List<int[]> ResidueBlocks() => BlockTriangular.Blocks(Rank, (i, j) => Residue(i, j) != 0);

    /// <summary><c>det(λ - Q(0))</c> on one block.</summary>
    public ulong[] CharacteristicPolynomial(int[] block)
    {
        return field.Determinant(block.Length, block.Length, Entry);

        ulong Entry(int i, int j, ulong lambda) => field.Subtract(i == j ? lambda : 0, Residue(block[i], block[j]));
    }

    /// <summary>
    /// Makes a block of the residue triangular: for one eigenvalue after another, a left eigenvector becomes a basis
    /// element and leaves the block. False if one of the values is no eigenvalue.
    /// </summary>
    public bool TryTriangularise(int[] block, ulong[] eigenvalues)
    {
        Debug.Assert(eigenvalues.Length == block.Length);

        List<int> remaining = [.. block];
        foreach (ulong eigenvalue in eigenvalues.AsSpan(..^1))
        {
            if (LeftEigenvector(remaining, eigenvalue) is not ulong[] weights)
                return false;

            int replaced = Substitute(weights, shift: 0);
            equations[replaced] = Combination(weights, equations);
            remaining.Remove(replaced);
        }
        return true;
    }

    /// <summary>Three systems in a row: the equations, <c>g_i = T_i h</c>, and <c>s^(e_i) h_i = W_i g</c>.</summary>
    public ulong[][] Rows()
    {
        var rows = new ulong[3 * Rank][];
        for (int i = 0; i < Rank; i++)
        {
            rows[i] = equations[i];
            rows[Rank + i] = WithLeftSide(toRayBasis[i], power: 0, column: i);
            rows[2 * Rank + i] = WithLeftSide(fromRayBasis[i], poleOrders[i], column: i);
        }
        return rows;
    }

    private ulong[] WithLeftSide(ulong[] row, int power, int column)
    {
        ulong[] result = layout.Trimmed(row, leastDegree: power);
        result[layout.Left(power, column)] = field.One;
        return result;
    }

    private ulong[][] Identity()
    {
        ulong[][] rows = ModularMatrix.Create(Rank, layout.Width);
        for (int i = 0; i < Rank; i++)
            rows[i][layout.Right(0, i)] = field.One;
        return rows;
    }

    private ulong Leading(int row, int column) => equations[row][layout.Left(0, column)];

    private ulong Residue(int row, int column) => equations[row][layout.Right(0, column)];

    private ulong Pencil(int row, int column, ulong lambda) =>
        field.Subtract(field.Multiply(lambda, Leading(row, column)), Residue(row, column));

    /// <summary>
    /// With <c>t = 1 - s</c>, <c>t d/dt = (s - 1)/s · θ</c>, so a row becomes <c>(s - 1) P θg = s Q g</c>.
    /// </summary>
    private ulong[] MovedToTarget(ulong[] row)
    {
        int degree = layout.Degree(row);
        ulong minusOne = field.Negate(field.One);

        // Taylor's shift t = 1 + u by repeated synthetic division, and then u = -s.
        for (int lowest = 0; lowest < degree; lowest++)
        {
            for (int power = degree - 1; power >= lowest; power--)
                field.AddMultiple(layout.BothHalves(row, power), field.One, layout.BothHalves(row, power + 1));
        }
        for (int power = 1; power <= degree; power += 2)
            field.Scale(layout.BothHalves(row, power), minusOne);

        // [s P - P | s Q]
        ulong[] moved = layout.TimesPower(row, 1);
        for (int power = 0; power <= degree; power++)
            field.AddMultiple(layout.LeftHalf(moved, power), minusOne, layout.LeftHalf(row, power));
        return moved;
    }

    /// <summary>Weights <c>w</c> on some equations with <c>w P(0) = 0</c>; null if there are none.</summary>
    private ulong[]? DependenceInLeadingMatrix(List<int> rows) =>
        LeftKernelVector(rows, columns: [.. Enumerable.Range(0, Rank)], Leading);

    /// <summary>Weights <c>w</c> on a block with <c>w (Q(0) - λ) = 0</c> there; null if there are none.</summary>
    private ulong[]? LeftEigenvector(List<int> block, ulong eigenvalue) =>
        LeftKernelVector(block, block, (i, j) => field.Subtract(Residue(i, j), i == j ? eigenvalue : 0));

    /// <summary>
    /// Weights on some rows of a matrix with which they cancel in some columns; null if there are none.
    /// </summary>
    private ulong[]? LeftKernelVector(List<int> rows, List<int> columns, Func<int, int, ulong> entry)
    {
        if (rows.Count == 0)
            return null;

        ulong[][] transposed = ModularMatrix.Create(columns.Count, rows.Count);
        for (int i = 0; i < rows.Count; i++)
        {
            for (int j = 0; j < columns.Count; j++)
                transposed[j][i] = entry(rows[i], columns[j]);
        }
        if (field.KernelVector(transposed) is not ulong[] vector)
            return null;

        var weights = new ulong[Rank];
        for (int i = 0; i < rows.Count; i++)
            weights[rows[i]] = vector[i];
        return weights;
    }

    /// <summary>
    /// Divides an equation with <c>P(0) = 0</c> by <c>s</c>. Its <c>Q(0) h / s</c> joins the basis, unless that is
    /// zero. Returns how many elements of the basis were replaced.
    /// </summary>
    private int DivideByS(int equation)
    {
        ulong[] constraint = layout.RightHalf(equations[equation], 0).ToArray();
        int last = constraint.AsSpan().LastIndexOfAnyExcept(0UL);
        if (last >= 0)
        {
            field.Scale(constraint, field.Invert(constraint[last]));
            Substitute(constraint, shift: 1);
        }

        Debug.Assert(!layout.BothHalves(equations[equation], 0).ContainsAnyExcept(0UL));
        equations[equation] = equations[equation][layout.Width..];
        return last >= 0 ? 1 : 0;
    }

    /// <summary>Gives two elements of the basis each other's number.</summary>
    private void Exchange(int a, int b)
    {
        foreach (ulong[] row in equations.Concat(toRayBasis))
        {
            for (int start = 0; start < row.Length; start += Rank)
                (row[start + a], row[start + b]) = (row[start + b], row[start + a]);
        }
        (fromRayBasis[a], fromRayBasis[b]) = (fromRayBasis[b], fromRayBasis[a]);
        (poleOrders[a], poleOrders[b]) = (poleOrders[b], poleOrders[a]);
    }

    /// <summary>Multiplies the equations by the inverse of <c>P(0)</c>.</summary>
    private void NormaliseLeadingMatrix()
    {
        // Row reduction turns [P(0) | 1] into [1 | P(0)^-1].
        ulong[][] augmented = Identity();
        for (int i = 0; i < Rank; i++)
            layout.LeftHalf(equations[i], 0).CopyTo(augmented[i]);
        field.RowReduce(augmented);

        ulong[][] normalised = Array.ConvertAll(augmented, row => Combination(layout.RightHalf(row, 0), equations));
        normalised.CopyTo(equations, 0);
    }

    /// <summary>
    /// Replaces <c>h_k</c> by <c>y = s^(-shift) w · h</c>, where <c>w_k = 1</c> is the last nonzero weight, and returns
    /// <c>k</c>.
    /// </summary>
    private int Substitute(ulong[] weights, int shift)
    {
        int k = weights.AsSpan().LastIndexOfAnyExcept(0UL);
        Debug.Assert(weights[k] == field.One && shift is 0 or 1);

        for (int i = 0; i < Rank; i++)
        {
            equations[i] = InNewBasis(equations[i], weights.AsSpan(0, k + 1), shift);
            toRayBasis[i] = InNewBasis(toRayBasis[i], weights.AsSpan(0, k + 1), shift);
        }

        // s^(e + shift) y = Σ w_j s^(e - e_j) W_j g, where e is the highest of the orders e_j in the sum.
        int commonOrder = poleOrders.Where((_, j) => weights[j] != 0).Max();
        var summands = new ulong[Rank][];
        for (int j = 0; j < Rank; j++)
            summands[j] = weights[j] == 0 ? [] : layout.TimesPower(fromRayBasis[j], commonOrder - poleOrders[j]);
        fromRayBasis[k] = Combination(weights, summands);
        poleOrders[k] = commonOrder + shift;
        return k;
    }

    /// <summary>
    /// Puts <c>h_k = s^shift y - Σ w_j h_j</c> and <c>θh_k = s^shift (θy + shift y) - Σ w_j θh_j</c> into a row, with
    /// <c>j &lt; k</c>. The weights end at <c>w_k = 1</c>.
    /// </summary>
    private ulong[] InNewBasis(ulong[] row, ReadOnlySpan<ulong> weights, int shift)
    {
        int k = weights.Length - 1;
        int degree = layout.Degree(row);
        ulong[] result = layout.Trimmed(row, leastDegree: degree + shift * (1 + Pole));
        for (int power = degree; power >= 0; power--)
        {
            ulong left = row[layout.Left(power, k)];
            ulong right = row[layout.Right(power, k)];

            // The sums over j. As w_k = 1, this also clears column k.
            field.AddMultiple(layout.LeftHalf(result, power), field.Negate(left), weights);
            field.AddMultiple(layout.RightHalf(result, power), field.Negate(right), weights);

            // The terms in y. That of θh_k without a derivative moves to the right side.
            result[layout.Left(power + shift, k)] = left;
            result[layout.Right(power + shift, k)] = right;
            if (shift > 0)
            {
                int moved = layout.Right(power + shift + Pole, k);
                result[moved] = field.Subtract(result[moved], left);
            }
        }
        return layout.Trimmed(result);
    }

    private ulong[] Combination(ReadOnlySpan<ulong> weights, ulong[][] rows)
    {
        var sum = new ulong[rows.Max(row => row.Length)];
        for (int i = 0; i < rows.Length; i++)
            field.AddMultiple(sum, weights[i], rows[i]);
        return layout.Trimmed(sum);
    }
}
