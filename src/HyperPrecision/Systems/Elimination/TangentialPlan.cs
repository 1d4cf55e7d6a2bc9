using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// A plan whose components are given θ-monomials and their derivatives by the variables that move, and by no others.
/// Where a variable rests at a singular value, those derivatives are no more singular than the given monomials are.
/// <para>
/// If the components are <c>T g</c> and their derivatives <c>U g</c> in the least basis <c>g</c>, the matrix solves
/// <c>M T = U</c>. At special bases <c>T</c> may lose rank, or <c>g</c> be infinite. The matrix is then the limit of
/// those on a line of bases.
/// </para>
/// </summary>
internal sealed class TangentialPlan : IComponentPlan
{
    private readonly ReductionPlan plan;

    /// <summary>For each component, the row of the replay that holds it. Its derivations follow it.</summary>
    private readonly int[] rowOfComponent;

    /// <summary>The rank of <c>T</c> at generic bases.</summary>
    private readonly int rank;

    /// <summary>The direction in which bases become generic.</summary>
    private readonly BigInteger[] direction;

    private TangentialPlan(
        ReductionPlan plan,
        int[][] components,
        int[] rowOfComponent,
        int rank,
        BigInteger[] direction
    )
    {
        this.rank = rank;
        this.direction = direction;
        this.plan = plan;
        this.rowOfComponent = rowOfComponent;
        Components = components;
    }

    public int[][] Components { get; }

    /// <summary>Takes derivatives of one more order at a time, until the highest ones bring nothing new.</summary>
    public static TangentialPlan Learn(
        DriftPlane plane,
        int[][] derivations,
        int[][] given,
        LearningPoint point,
        Job job
    )
    {
        int[] moving = [.. derivations.SelectMany(group => group)];
        int[][] components = given;
        while (true)
        {
            int[][] wanted = WithDerivatives(components, moving);
            ReductionPlan plan = BasisReduction.LeastPlan(plane.Shape, derivations, wanted, point, job);
            int[] rowOfWanted = [.. Enumerable.Range(0, wanted.Length).Select(k => k * (derivations.Length + 1))];

            ulong[][] arguments = Array.ConvertAll(point.Arguments, x => new[] { x });
            ulong[][] rows = plan.Replay(point.Field, point.Bases, arguments, job)![^1];
            ulong[][] columns = AsColumns(Array.ConvertAll(rowOfWanted, row => rows[row]), sample: 0, samples: 1);
            int known = components.Length;
            List<int> pivots = point.Field.RowReduce(columns);
            List<int> added = pivots.FindAll(pivot => pivot >= known);
            if (added.Count == 0)
                return new(plan, components, rowOfWanted[..known], rank: pivots.Count, plane.GenericDirection);

            components = [.. components, .. added.Select(pivot => wanted[pivot])];
        }
    }

    public ulong[][]? Matrix(PrimeField field, ulong[] bases, ulong[][] points, ulong[][] weights, Job job) =>
        AtGenericBases(field, bases, points, weights, job) ?? AsLimit(field, bases, points, weights, job);

    /// <summary>The matrix at <c>bases + η direction</c> is rational in η, and is taken at 0. Null at a pole.</summary>
    private ulong[][]? AsLimit(PrimeField field, ulong[] bases, ulong[][] points, ulong[][] weights, Job job)
    {
        int samples = points[0].Length;
        int size = Components.Length;
        var line = new Line(bases, Array.ConvertAll(direction, step => field.Reduce(step)));

        // The entries at one sample share a denominator, which is the numerator of a leading 1.
        ulong[][]? EntriesBySample(ulong eta)
        {
            if (AtGenericBases(field, line.At(field, eta), points, weights, job) is not ulong[][] generic)
                return null;

            ulong[] EntriesAt(int sample) =>
                [field.One, .. AsColumns(generic, sample, samples).SelectMany(column => column)];
            return [.. Enumerable.Range(0, samples).Select(EntriesAt)];
        }

        var inEta = new EpsilonInterpolation(dependsOnEpsilon: true, job);
        if (inEta.Numerators(field, EntriesBySample, isWanted: _ => true, inParallel: false) is not { } bySample)
            return null;

        ulong[][] matrix = ModularMatrix.Create(size, size * samples);
        for (int sample = 0; sample < samples; sample++)
        {
            ulong[] atZero = [.. bySample[sample]!.Chunk(inEta.Stride(sample)).Select(numerator => numerator[0])];
            if (atZero[0] == 0)
                return null;

            field.Scale(atZero, field.Invert(atZero[0]));
            for (int k = 0; k < size * size; k++)
            {
                (int column, int row) = Math.DivRem(k, size);
                matrix[row][column * samples + sample] = atZero[1 + k];
            }
        }
        return matrix;
    }

    /// <summary>Null unless the plan fits and <c>T</c> has its generic rank.</summary>
    private ulong[][]? AtGenericBases(PrimeField field, ulong[] bases, ulong[][] points, ulong[][] weights, Job job)
    {
        if (plan.Replay(field, bases, points, job)?[^1] is not ulong[][] rows)
            return null;

        int samples = points[0].Length;
        int size = Components.Length;
        ulong[][] componentsAndDerivatives =
        [
            .. rowOfComponent.Select(row => rows[row]),
            .. rowOfComponent.Select(row => WeightedSum(field, rows.AsSpan(row + 1, weights.Length), weights)),
        ];

        ulong[][] matrix = ModularMatrix.Create(size, size * samples);
        for (int sample = 0; sample < samples; sample++)
        {
            // After row reduction, each column of U' holds its coefficients on the pivot columns of T'.
            ulong[][] solved = AsColumns(componentsAndDerivatives, sample, samples);
            List<int> pivots = field.RowReduce(solved);
            if (pivots.Count != rank || pivots.Exists(pivot => pivot >= size))
                return null;

            for (int row = 0; row < size; row++)
            {
                for (int k = 0; k < pivots.Count; k++)
                    matrix[row][pivots[k] * samples + sample] = solved[k][size + row];
            }
        }
        return matrix;
    }

    /// <summary>The monomials, followed by those of their products with one θ that are not among them.</summary>
    private static int[][] WithDerivatives(int[][] monomials, int[] variables)
    {
        List<int[]> all = [.. monomials];
        foreach (int[] alpha in monomials)
        {
            foreach (int variable in variables)
            {
                int[] raised = [.. alpha];
                raised[variable]++;
                if (!all.Exists(other => other.SequenceEqual(raised)))
                    all.Add(raised);
            }
        }
        return [.. all];
    }

    private static ulong[] WeightedSum(PrimeField field, ReadOnlySpan<ulong[]> rows, ulong[][] weights)
    {
        var sum = new ulong[rows[0].Length];
        for (int d = 0; d < rows.Length; d++)
        {
            for (int k = 0; k < sum.Length; k++)
                sum[k] = field.MultiplyAdd(rows[d][k], weights[d][k % weights[d].Length], sum[k]);
        }
        return sum;
    }

    /// <summary>The rows at one sample, as the columns of a matrix.</summary>
    private static ulong[][] AsColumns(ulong[][] rows, int sample, int samples)
    {
        ulong[][] columns = ModularMatrix.Create(rows[0].Length / samples, rows.Length);
        for (int j = 0; j < columns.Length; j++)
        {
            for (int i = 0; i < rows.Length; i++)
                columns[j][i] = rows[i][j * samples + sample];
        }
        return columns;
    }
}
