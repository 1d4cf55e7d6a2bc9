using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// Changes the basis of <c>P(s) θh = Q(s) h</c>, <c>θ = s d/ds</c>, modulo a prime, until <c>P(0) = 1</c> and <c>Q(0)</c> is
/// triangular. A row with <c>P(0) = 0</c> says that <c>Q(0) h / s</c> lies in the span of <c>h</c> and <c>θh</c>, and that
/// becomes a basis element. The lattice grows towards its closure under θ, which is finite exactly when the point is a
/// regular singular one (Gérard and Levelt). Rows are dense, indexed <c>power · 2 rank + column</c>.
/// </summary>
internal sealed class FuchsianReduction
{
    private readonly PrimeField field;
    private readonly int rank;
    private readonly ulong[][] equations;

    /// <summary><c>g_i = T_i(s) h</c>.</summary>
    private readonly ulong[][] toOld;

    /// <summary><c>s^e h_i = W_i(s) g</c>; the left halves are filled in by <see cref="Rows"/>.</summary>
    private readonly (int Shift, ulong[] Row)[] toNew;

    private FuchsianReduction(PrimeField field, ulong[][] equations)
    {
        (this.field, this.equations, rank) = (field, equations, equations.Length);
        toOld = ModularMatrix.Create(rank, Width);
        for (int i = 0; i < rank; i++)
            toOld[i][rank + i] = field.One;
        toNew = Array.ConvertAll(toOld, row => (0, (ulong[])[.. row]));
    }

    private int Width => 2 * rank;

    /// <summary>Reaches <c>P(0) = 1</c> at the origin (<c>s = t</c>) or the target (<c>s = 1 - t</c>); null at an irregular singular point.</summary>
    public static FuchsianReduction? TryStart(PrimeField field, ulong[][] rayEquations, bool atTarget, Job job)
    {
        var reduction = new FuchsianReduction(field, rayEquations);
        if (atTarget)
            reduction.MoveToTarget();
        return reduction.TrySaturate(job) ? reduction : null;
    }

    /// <summary>The diagonal blocks of the residue <c>Q(0)</c>.</summary>
    public List<int[]> ResidueBlocks() => BlockTriangular.Blocks(rank, (i, j) => Residue(i, j) != 0);

    /// <summary>Monic.</summary>
    public ulong[] CharacteristicPolynomial(int[] block) =>
        field.Determinant(block.Length, block.Length, (i, j, x) =>
            field.Subtract(i == j ? x : 0, Residue(block[i], block[j]))
        );

    /// <summary>Makes a left eigenvector a basis element, for one eigenvalue after another. False if one is none.</summary>
    public bool TryTriangularise(int[] block, IEnumerable<ulong> eigenvalues)
    {
        List<int> open = [.. block];
        foreach (ulong eigenvalue in eigenvalues.SkipLast(1))
        {
            ulong[][] transposed =
            [
                .. open.Select(j => open.Select(i => field.Subtract(Residue(i, j), i == j ? eigenvalue : 0)).ToArray()),
            ];
            if (field.KernelVector(transposed) is not ulong[] vector)
                return false;
            var weights = new ulong[rank];
            foreach ((int i, ulong weight) in open.Zip(vector))
                weights[i] = weight;
            int replaced = Substitute(weights, shift: 0);
            equations[replaced] = Combination(weights, equations);
            open.Remove(replaced);
        }
        return true;
    }

    /// <summary>The equations, then the rows that give <c>g</c>, then those that give <c>h</c>.</summary>
    public ulong[][] Rows()
    {
        ulong[] WithUnit(ulong[] row, int index)
        {
            ulong[] result = Fitted(row, index + Width - index % Width);
            result[index] = field.One;
            return result;
        }
        return
        [
            .. equations,
            .. toOld.Select(WithUnit),
            .. toNew.Select((entry, i) => WithUnit(entry.Row, entry.Shift * Width + i)),
        ];
    }

    private ulong Residue(int row, int column) => equations[row][rank + column];

    /// <summary>With <c>t = 1 - s</c>, <c>t d/dt = (s - 1)/s · θ</c>, so the equations become <c>(s - 1) P θg = s Q g</c>.</summary>
    private void MoveToTarget()
    {
        ulong minusOne = field.Negate(field.One);
        for (int i = 0; i < rank; i++)
        {
            ulong[] row = equations[i];
            int degree = row.Length / Width - 1;
            for (int low = 0; low < degree; low++)
            {
                for (int k = degree - 1; k >= low; k--)
                    field.AddMultiple(row.AsSpan(k * Width), field.One, row.AsSpan((k + 1) * Width, Width));
            }
            for (int k = 1; k <= degree; k += 2)
                field.Scale(row.AsSpan(k * Width, Width), minusOne);
            equations[i] = Shifted(row, 1);
            for (int k = 0; k <= degree; k++)
                field.AddMultiple(equations[i].AsSpan(k * Width), minusOne, row.AsSpan(k * Width, rank));
        }
    }

    private bool TrySaturate(Job job)
    {
        // A pole of order p needs fewer than p rank^2 / 2 steps, and in practice far fewer than this.
        for (int budget = 2 * rank * rank + 2 * equations.Sum(row => row.Length / Width); budget > 0; budget--)
        {
            job.ThrowIfCancelled();
            if (
                field.KernelVector([
                    .. Enumerable.Range(0, rank).Select(j => Array.ConvertAll(equations, row => row[j])),
                ])
                is not ulong[] weights
            )
            {
                NormaliseLeadingMatrix();
                return true;
            }
            int i = Enumerable.Range(0, rank).Where(k => weights[k] != 0).MaxBy(k => equations[k].Length);
            equations[i] = Combination(weights, equations);
            ulong[] constraint = equations[i][rank..Width];
            if (ModularPolynomial.Trim(constraint) is [.., ulong last])
            {
                field.Scale(constraint, field.Invert(last));
                Substitute(constraint, shift: 1);
            }
            equations[i] = equations[i][Width..];
        }
        return false;
    }

    private void NormaliseLeadingMatrix()
    {
        ulong[][] augmented = ModularMatrix.Create(rank, Width);
        for (int i = 0; i < rank; i++)
        {
            equations[i].AsSpan(0, rank).CopyTo(augmented[i]);
            augmented[i][rank + i] = field.One;
        }
        field.RowReduce(augmented);
        Array.ConvertAll(augmented, row => Combination(row[rank..], equations)).CopyTo(equations, 0);
    }

    /// <summary>
    /// Replaces <c>h_k</c> by <c>y = s^(-shift) w · h</c>, where <c>w_k = 1</c> is the last nonzero weight, and returns <c>k</c>.
    /// Then <c>h_k = s^shift y - Σ w_j h_j</c> and <c>θh_k = s^shift (θy + shift y) - Σ w_j θh_j</c>, with <c>j &lt; k</c>.
    /// </summary>
    private int Substitute(ulong[] weights, int shift)
    {
        int k = weights.AsSpan().LastIndexOfAnyExcept(0UL);
        ulong[] Apply(ulong[] row)
        {
            ulong[] result = Fitted(row, row.Length + shift * Width);
            for (int at = row.Length - Width; at >= 0; at -= Width)
            {
                (ulong left, ulong right) = (row[at + k], row[at + rank + k]);
                field.AddMultiple(result.AsSpan(at), field.Negate(left), weights.AsSpan(0, k + 1));
                field.AddMultiple(result.AsSpan(at + rank), field.Negate(right), weights.AsSpan(0, k + 1));
                result[at + shift * Width + k] = left;
                result[at + shift * Width + rank + k] = field.Subtract(right, shift == 0 ? 0 : left);
            }
            return Fitted(result, Width);
        }

        for (int i = 0; i < rank; i++)
            (equations[i], toOld[i]) = (Apply(equations[i]), Apply(toOld[i]));
        int common = toNew.Where((_, j) => weights[j] != 0).Max(entry => entry.Shift);
        toNew[k] = (
            common + shift,
            Combination(
                weights,
                [.. toNew.Select((entry, j) => weights[j] == 0 ? [] : Shifted(entry.Row, common - entry.Shift))]
            )
        );
        return k;
    }

    private ulong[] Combination(ulong[] weights, ulong[][] rows)
    {
        var sum = new ulong[rows.Max(row => row.Length)];
        for (int i = 0; i < rows.Length; i++)
            field.AddMultiple(sum, weights[i], rows[i]);
        return Fitted(sum, Width);
    }

    private ulong[] Shifted(ulong[] row, int powers) => [.. new ulong[powers * Width], .. row];

    /// <summary>A copy without its highest zero powers, but not below the given length.</summary>
    private ulong[] Fitted(ulong[] row, int leastLength)
    {
        var copy = new ulong[Math.Max(leastLength, (row.AsSpan().LastIndexOfAnyExcept(0UL) / Width + 1) * Width)];
        row.AsSpan(0, Math.Min(row.Length, copy.Length)).CopyTo(copy);
        return copy;
    }
}
