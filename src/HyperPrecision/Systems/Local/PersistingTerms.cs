using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// Which terms <c>s^μ (log s)^l</c> with <c>Re μ ≤ 0</c> a component of the ray's basis can have at all, in any
/// solution of a local system. Their coefficients in the Frobenius basis are rational functions of ε, so the recurrence
/// is run modulo primes, where a coefficient that cancels is exactly zero. It has to be so at all the required sites.
/// </summary>
internal sealed class PersistingTerms
{
    private readonly LocalSystem local;
    private readonly PrimeField field;
    private readonly RowLayout layout;
    private readonly ulong[][] equations;
    private readonly ulong[][] toRayBasis;
    private readonly ulong[] exponents;
    private readonly Dictionary<(int Component, Parameter Exponent), int> highestLogs = [];

    private PersistingTerms(LocalSystem local, PrimeField field, ulong epsilon, ModularExponent[] exponents)
    {
        this.local = local;
        this.field = field;
        this.exponents = Array.ConvertAll(exponents, exponent => exponent.At(field, epsilon));
        layout = local.Equations.Layout;
        equations = local.Equations.Reduce(field)(epsilon);
        toRayBasis = local.ToRayBasis!.Reduce(field)(epsilon);
    }

    /// <summary>For a local system with a change of basis, as that of a target has.</summary>
    public static PersistingTerms Of(LocalSystem local, Job job)
    {
        CheckSites sites = new Fingerprint("persisting terms").Add(local.Equations).Add(local.ToRayBasis!).Sites();
        PersistingTerms[] bySite = sites.AtRequiredSites(site => TryCreate(local, site.Field, site.NextValue(), job));

        PersistingTerms union = bySite[0];
        foreach (var (place, log) in bySite[1..].SelectMany(terms => terms.highestLogs))
            union.highestLogs[place] = Math.Max(log, union.highestLogs.GetValueOrDefault(place));
        return union;
    }

    public bool CanOccur(int component, Parameter exponent, int log) =>
        highestLogs.TryGetValue((component, exponent), out int highest) && log <= highest;

    private static PersistingTerms? TryCreate(LocalSystem local, PrimeField field, ulong epsilon, Job job)
    {
        if (ModularExponent.TryReduce(field, [.. local.Exponents]) is not ModularExponent[] exponents)
            return null;
        var terms = new PersistingTerms(local, field, epsilon, exponents);
        return Enumerable.Range(0, exponents.Length).All(solution => terms.TryAdd(solution, job)) ? terms : null;
    }

    /// <summary>Adds the terms of one solution of the basis. False at an unlucky prime.</summary>
    private bool TryAdd(int solution, Job job)
    {
        Parameter lambda = local.Exponents[solution];
        int logs = local.Exponents.Count(other => (other - lambda).IsInteger);

        // [power][log][θh, then h]
        List<ulong[][]> series = [];
        for (int n = 0; (lambda + n).Constant.Real.Sign <= 0; n++)
        {
            job.ThrowIfCancelled();
            series.Add(ModularMatrix.Create(logs + 1, layout.Width));
            ulong power = field.Add(exponents[solution], field.Reduce(n));
            foreach (int i in local.SolvingOrder)
            {
                ulong? free =
                    i >= exponents.Length || local.Exponents[i] != lambda + n ? null
                    : i == solution ? field.One
                    : 0;
                if (!TrySolve(series, i, power, free))
                    return false;
            }
            Record(series, lambda + n);
        }
        return true;
    }

    /// <summary>
    /// The latest coefficients of one component, from <c>p (power · h_l + h_(l+1)) - q h_l = r_l</c>. At a resonance
    /// <c>h_0</c> is the given free value.
    /// </summary>
    private bool TrySolve(List<ulong[][]> series, int i, ulong power, ulong? free)
    {
        ulong[][] term = series[^1];
        int h = layout.Right(0, i);
        ulong p = equations[i][layout.Left(0, i)];
        ulong gap = field.Subtract(field.Multiply(p, power), equations[i][h]);
        if ((free is null ? gap : p) == 0)
            return false;

        // The component's own coefficients are still zero, so they drop out of the rests.
        ulong[] rests = [.. Enumerable.Range(0, term.Length - 1).Select(l => Rest(equations[i], series, l))];
        ulong reciprocal = field.Invert(free is null ? gap : p);
        for (int l = rests.Length - 1; l >= 0; l--)
        {
            if (free is null)
                term[l][h] = field.Multiply(field.Subtract(rests[l], field.Multiply(p, term[l + 1][h])), reciprocal);
            else
                term[l + 1][h] = field.Multiply(rests[l], reciprocal);
        }
        term[0][h] = free ?? term[0][h];

        for (int l = 0; l < rests.Length; l++)
            term[l][layout.Left(0, i)] = field.MultiplyAdd(power, term[l][h], term[l + 1][h]);
        return true;
    }

    private void Record(List<ulong[][]> series, Parameter exponent)
    {
        for (int component = 0; component < layout.Rank; component++)
        {
            for (int log = 0; log < series[^1].Length; log++)
            {
                if (Half(toRayBasis[component], series, log, isLeft: false) != 0 && !CanOccur(component, exponent, log))
                    highestLogs[(component, exponent)] = log;
            }
        }
    }

    /// <summary>The latest coefficient of <c>Q h - P θh</c>.</summary>
    private ulong Rest(ulong[] row, List<ulong[][]> series, int log) =>
        field.Subtract(Half(row, series, log, isLeft: false), Half(row, series, log, isLeft: true));

    /// <summary>
    /// The latest coefficient of <c>P θh</c> or of <c>Q h</c>, for one row and one power of the logarithm.
    /// </summary>
    private ulong Half(ulong[] row, List<ulong[][]> series, int log, bool isLeft)
    {
        ulong sum = 0;
        for (int k = 0; k < row.Length; k++)
        {
            (int power, _, bool isInP) = layout.Locate(k);
            if (row[k] != 0 && isInP == isLeft && power < series.Count)
                sum = field.MultiplyAdd(row[k], series[^(power + 1)][log][k % layout.Width], sum);
        }
        return sum;
    }
}
