using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>∂g/∂x_i = Ω_i g</c> (arXiv:2605.30216, section 2.2). Each matrix is held by rows, and the
/// symbols of its entries are the variables and then the parameters of the series.
/// </summary>
internal sealed record FullSystem(SymbolicSeries Series, OperatorBasis Basis, FactoredFraction[][] Matrices)
{
    public int Symbols => Series.Dimension + Series.Parameters;

    public int Rank => Basis.Rank;

    /// <summary>Learns at a generic point how derivatives reduce to the given basis, or else to the least.</summary>
    public static BasisReduction Reduction(SymbolicSeries series, OperatorBasis? basis, Job job)
    {
        CheckSite site = new Fingerprint("full plan").Add(series).Add(basis).Sites().Next();
        return BasisReduction.Learn(series, Derivations(series), site, site.NextPoint(series.Dimension), basis, job);
    }

    /// <summary>In the given basis, or else the least. The result is checked against the terms of the series.</summary>
    public static FullSystem Derive(SymbolicSeries series, OperatorBasis? basis, Job job)
    {
        // The coordinates are the variables themselves.
        Chart Identity(PrimeField field)
        {
            ulong[] ones = [.. Enumerable.Repeat(field.One, series.Dimension)];
            return x => (x, ones);
        }

        job.Report(Stage.Derivation, 0);
        BasisReduction reduction = Reduction(series, basis, job);
        var sampler = new ConnectionSampler(series, reduction, Derivations(series), series.Dimension, job);
        CheckSites sites = new Fingerprint("full system").Add(series).Add(reduction.Basis).Sites();
        var system = new FullSystem(series, reduction.Basis, sampler.Reconstruct(chartHasI: false, Identity, sites));
        job.Report(Stage.Derivation, 1, () => $"full system of rank {system.Rank} with {system.CountTerms()} terms");

        if (!system.IsSatisfiedBySeries(job))
        {
            throw new UnsupportedException(
                "The series does not satisfy the differential system derived for it. "
                    + "Leave the parameters that are integers as symbols, or add eps to them."
            );
        }
        return system;
    }

    /// <summary>The verdict of <see cref="IntegrabilityCheck"/> on each pair of variables.</summary>
    public (int First, int Second, bool Holds)[] Integrability(Job job) => IntegrabilityCheck.Verdicts(this, job);

    /// <summary>The verdict of <see cref="FullSystemCheck"/>.</summary>
    public bool IsSatisfiedBySeries(Job job) => FullSystemCheck.IsSatisfiedBySeries(this, job);

    /// <summary>The entries of all matrices, one matrix after the other.</summary>
    public IEnumerable<FactoredFraction> AllEntries() => Matrices.SelectMany(matrix => matrix);

    /// <summary>The matrices over a field; null at an unlucky prime.</summary>
    public FractionImage[][]? TryReduce(PrimeField field)
    {
        var images = new FractionImage[Matrices.Length][];
        for (int i = 0; i < images.Length; i++)
        {
            if (FactoredFraction.TryReduce(Matrices[i], field) is not FractionImage[] image)
                return null;
            images[i] = image;
        }
        return images;
    }

    /// <summary>Each variable moves by itself.</summary>
    private static int[][] Derivations(SymbolicSeries series) =>
        [.. Enumerable.Range(0, series.Dimension).Select(i => new[] { i })];

    private int CountTerms() => AllEntries().Sum(entry => entry.Numerator.Exponents.Length);
}
