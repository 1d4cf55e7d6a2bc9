using System.Diagnostics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>How a <see cref="FuchsianReduction"/> ends, at one prime and one ε.</summary>
internal enum ReductionOutcome
{
    /// <summary><c>P(0) = 1</c> was reached.</summary>
    Regular,

    /// <summary>The lattice did not stop growing.</summary>
    Irregular,

    /// <summary>The equations lost something at this prime or this ε, so they say nothing about the point.</summary>
    Unlucky,
}

/// <summary>
/// Changes the basis of <c>P(s) θh = Q(s) h</c>, <c>θ = s d/ds</c>, modulo a prime, until <c>P(0) = 1</c> and
/// <c>Q(0)</c> is triangular. At the start, <c>h</c> is the basis <c>g</c> of the ray.
/// <para>
/// A row with <c>P(0) = 0</c> says that <c>Q(0) h / s</c> lies in the span of <c>h</c> and <c>θh</c>, and that becomes
/// a basis element. The lattice grows towards its closure under θ, which is finite exactly when the point is a regular
/// singular one (Gérard and Levelt). All rows are dense; see <see cref="RowLayout"/>.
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

    private int Rank => layout.Rank;

    /// <summary>Grows the lattice until <c>P(0) = 1</c>. The other methods need a regular outcome.</summary>
    public ReductionOutcome Saturate(Job job)
    {
        // A pole of order p needs fewer than p rank^2 / 2 steps, and in practice far fewer than this.
        int mostSteps = 2 * Rank * Rank + 2 * equations.Sum(row => layout.Degree(row) + 1);
        for (int step = 0; step < mostSteps; step++)
        {
            job.ThrowIfCancelled();
            if (DependenceInLeadingMatrix() is not ulong[] weights)
            {
                NormaliseLeadingMatrix();
                return ReductionOutcome.Regular;
            }

            // The combination has P(0) = 0. It replaces the longest equation in it, so that no degree grows.
            int longest = Enumerable.Range(0, Rank).Where(i => weights[i] != 0).MaxBy(i => equations[i].Length);
            equations[longest] = Combination(weights, equations);
            if (!equations[longest].AsSpan().ContainsAnyExcept(0UL))
                return ReductionOutcome.Unlucky;

            DivideByS(longest);
        }
        return ReductionOutcome.Irregular;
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

    private ulong Residue(int row, int column) => equations[row][layout.Right(0, column)];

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

    /// <summary>Weights <c>w</c> with <c>w P(0) = 0</c>; null if <c>P(0)</c> is invertible.</summary>
    private ulong[]? DependenceInLeadingMatrix()
    {
        ulong[][] transposed = ModularMatrix.Create(Rank, Rank);
        for (int i = 0; i < Rank; i++)
        {
            for (int j = 0; j < Rank; j++)
                transposed[j][i] = equations[i][layout.Left(0, j)];
        }
        return field.KernelVector(transposed);
    }

    /// <summary>Weights <c>w</c> on a block with <c>w (Q(0) - λ) = 0</c> there; null if there are none.</summary>
    private ulong[]? LeftEigenvector(List<int> block, ulong eigenvalue)
    {
        ulong[][] transposed = ModularMatrix.Create(block.Count, block.Count);
        for (int i = 0; i < block.Count; i++)
        {
            for (int j = 0; j < block.Count; j++)
                transposed[j][i] = field.Subtract(Residue(block[i], block[j]), i == j ? eigenvalue : 0);
        }
        if (field.KernelVector(transposed) is not ulong[] vector)
            return null;

        var weights = new ulong[Rank];
        for (int i = 0; i < block.Count; i++)
            weights[block[i]] = vector[i];
        return weights;
    }

    /// <summary>Divides an equation with <c>P(0) = 0</c> by <c>s</c>. Its <c>Q(0) h / s</c> joins the basis.</summary>
    private void DivideByS(int equation)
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
        ulong[] result = layout.Trimmed(row, leastDegree: degree + shift);
        for (int power = degree; power >= 0; power--)
        {
            ulong left = row[layout.Left(power, k)];
            ulong right = row[layout.Right(power, k)];

            // The sums over j. As w_k = 1, this also clears column k.
            field.AddMultiple(layout.LeftHalf(result, power), field.Negate(left), weights);
            field.AddMultiple(layout.RightHalf(result, power), field.Negate(right), weights);

            // The terms in y. That of θh_k without a derivative moves to the right side.
            result[layout.Left(power + shift, k)] = left;
            result[layout.Right(power + shift, k)] = shift == 0 ? right : field.Subtract(right, left);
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
