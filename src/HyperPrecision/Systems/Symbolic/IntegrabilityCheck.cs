using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// Checks that the mixed derivatives of <c>g</c> agree in a full system: <c>∂_j Ω_i + Ω_i Ω_j = ∂_i Ω_j + Ω_j Ω_i</c>,
/// at the <see cref="CheckSites"/> that its entries determine.
/// </summary>
internal static class IntegrabilityCheck
{
    /// <summary>For each pair of variables <c>i &lt; j</c>, whether the condition holds.</summary>
    public static (int First, int Second, bool Holds)[] Verdicts(FullSystem system, Job job)
    {
        CheckSites sites = new Fingerprint("integrability").Add(system).Sites();
        (int, int, bool Holds)[][] bySite = sites.AtRequiredSites(site => TryVerdicts(system, site, job));

        (int, int, bool Holds)[] verdicts = bySite[0];
        for (int pair = 0; pair < verdicts.Length; pair++)
            verdicts[pair].Holds = Array.TrueForAll(bySite, atSite => atSite[pair].Holds);
        return verdicts;
    }

    /// <summary>Null if the prime or the point is unlucky.</summary>
    private static (int, int, bool)[]? TryVerdicts(FullSystem system, CheckSite site, Job job)
    {
        PrimeField field = site.Field;
        if (system.TryReduce(field) is not FractionImage[][] matrices)
            return null;
        ulong[] point = site.NextPoint(system.Symbols);

        List<(int, int, bool)> verdicts = [];
        for (int i = 0; i < matrices.Length; i++)
        {
            for (int j = i + 1; j < matrices.Length; j++)
            {
                Jet[]? first = TryJets(field, matrices[i], point, variable: j, job);
                Jet[]? second = TryJets(field, matrices[j], point, variable: i, job);
                if (first is null || second is null)
                    return null;

                ulong[] left = MixedDerivative(field, first, second, system.Rank);
                ulong[] right = MixedDerivative(field, second, first, system.Rank);
                verdicts.Add((i, j, left.SequenceEqual(right)));
            }
        }
        return [.. verdicts];
    }

    /// <summary>The value of each entry at a point, and its derivative by one variable. Null at a pole.</summary>
    private static Jet[]? TryJets(PrimeField field, FractionImage[] matrix, ulong[] point, int variable, Job job)
    {
        job.ThrowIfCancelled();
        var direction = new ulong[point.Length];
        direction[variable] = field.One;
        var line = new Line(point, direction);

        var jets = new Jet[matrix.Length];
        for (int k = 0; k < jets.Length; k++)
        {
            if (matrix[k].SeriesOn(line, order: 1) is not (int poleOrder, ulong[] series) || poleOrder > 0)
                return null;
            jets[k] = new(Value: series[0], Derivative: series[1]);
        }
        return jets;
    }

    /// <summary><c>∂A + A B</c> by rows: the matrix that takes <c>g</c> to <c>∂(A g)</c> if <c>∂g = B g</c>.</summary>
    private static ulong[] MixedDerivative(PrimeField field, Jet[] a, Jet[] b, int rank)
    {
        var result = new ulong[rank * rank];
        for (int row = 0; row < rank; row++)
        {
            for (int column = 0; column < rank; column++)
            {
                ulong sum = a[row * rank + column].Derivative;
                for (int k = 0; k < rank; k++)
                    sum = field.MultiplyAdd(a[row * rank + k].Value, b[k * rank + column].Value, sum);
                result[row * rank + column] = sum;
            }
        }
        return result;
    }

    private readonly record struct Jet(ulong Value, ulong Derivative);
}
