using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A proved bound on <c>Σ_(|m|≥count) m^α |term(m)|</c>, the tail of a series with several indices.
/// </summary>
/// <remarks>
/// <see cref="FarShells"/> bounds everything from some degree on, but crudely. So that degree is chosen high enough
/// for its bound to be negligible, and the terms before it are bounded one by one. Such a bound is a few entries of
/// tables, and costs far less than the term.
/// </remarks>
internal sealed class ShellTail : ITailBound
{
    /// <summary>For each direction, its factors as a term in <c>k</c>, and in <c>-k</c> if that occurs.</summary>
    private readonly OneIndexTerm[][] terms;
    private readonly double[] logArguments;
    private readonly int[] lastIndices;
    private readonly int[][] basis;
    private readonly int bits;
    private readonly long expectedShells;
    private readonly Job job;
    private readonly FarShells farShells;

    /// <summary>The bounds on single shells that are known, by degree.</summary>
    private readonly Dictionary<int, Magnitude[]> shells = [];

    /// <summary>The latest degree at which the far shells were negligible, and their bound.</summary>
    private (int Degree, Magnitude Bound) far = (0, Magnitude.Infinity);

    /// <param name="directions">The factors of the term.</param>
    /// <param name="logArguments">Bounds on <c>ln|x_i|</c>.</param>
    /// <param name="request">The components, the values of ε and the effort.</param>
    public ShellTail(TermDirection[] directions, double[] logArguments, TailRequest request)
    {
        this.logArguments = logArguments;
        lastIndices = TermDirection.LastIndices(directions);
        basis = request.Basis;
        bits = request.Bits;
        expectedShells = request.ExpectedShells;
        job = request.Job;
        terms = Array.ConvertAll(directions, direction => BothSides(direction, request.Epsilons));
        farShells = new(terms, logArguments);
    }

    /// <summary>Null also if the bound would exceed the largest term.</summary>
    public Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales)
    {
        if (count < 1 || count > farShells.HighestDegree)
            return null;

        // The first shell alone refutes most requests that come too early.
        int first = (int)count;
        if (HornTail.Exceeds(Shell(first), scales) || !FindNegligibleShells(first, NegligibleSize(scales)))
            return null;

        var tails = new Magnitude[basis.Length];
        for (int degree = first; degree < far.Degree; degree++)
        {
            Magnitude[] shell = Shell(degree);
            for (int i = 0; i < tails.Length; i++)
                tails[i] += shell[i];
            if (HornTail.Exceeds(tails, scales))
                return null;
        }

        for (int i = 0; i < tails.Length; i++)
        {
            if (!VanishesIdentically(basis[i]))
                tails[i] += far.Bound;
        }
        return tails;
    }

    private static OneIndexTerm[] BothSides(TermDirection direction, EpsilonRing epsilons) =>
        direction.Slopes.Min() < 0
            ? [new(direction, epsilons), new(direction.Reversed(), epsilons)]
            : [new(direction, epsilons)];

    /// <summary>Whether <c>θ^α</c> holds an index that is 0 in all terms.</summary>
    private bool VanishesIdentically(int[] alpha)
    {
        for (int i = 0; i < alpha.Length; i++)
        {
            if (alpha[i] > 0 && lastIndices[i] == 0)
                return true;
        }
        return false;
    }

    /// <summary>Below the rounding of the smallest component that is not zero.</summary>
    private Magnitude NegligibleSize(ReadOnlySpan<long> scales)
    {
        long smallest = long.MaxValue;
        foreach (long scale in scales)
        {
            if (scale != LaneNumber.ZeroBits)
                smallest = Math.Min(smallest, scale);
        }
        return smallest == long.MaxValue ? Magnitude.Zero : Magnitude.PowerOfTwo(smallest - bits - 1);
    }

    /// <summary>Moves <see cref="far"/> to a degree from <paramref name="count"/> on, if one is within reach.</summary>
    private bool FindNegligibleShells(int count, Magnitude negligible)
    {
        if (far.Degree >= count && far.Bound <= negligible)
            return true;

        int highestPower = basis.Max(alpha => alpha.Sum());
        double reach = Math.Max(count, expectedShells) * Tuning.BoundedOverSummedDegrees(logArguments.Length);
        int highestDegree = (int)Math.Min(reach, farShells.HighestDegree);
        for (int degree = count; ; degree = Math.Min(Tuning.NextFarDegree(degree), highestDegree))
        {
            if (farShells.TryLogBound(degree, highestPower, UpperLog.Of(negligible), job) is double logBound)
            {
                far = (degree, UpperLog.Exp(logBound));
                return true;
            }
            if (degree == highestDegree)
                return false;
        }
    }

    /// <summary>Bounds <c>Σ_(|m|=degree) m^α |term(m)|</c> for each component.</summary>
    private Magnitude[] Shell(int degree)
    {
        if (shells.TryGetValue(degree, out Magnitude[]? known))
            return known;

        var sums = new Magnitude[basis.Length];
        var m = new int[logArguments.Length];
        AddTerms(index: 0, rest: degree);
        shells[degree] = sums;
        return sums;

        // Those whose indices from this one on add up to the rest.
        void AddTerms(int index, int rest)
        {
            if (index == m.Length)
            {
                Magnitude term = UpperLog.Exp(LogTerm(m));
                for (int i = 0; i < sums.Length; i++)
                    sums[i] += Weighted(term, m, basis[i]);
                return;
            }

            job.ThrowIfCancelled();
            int lowest = index == m.Length - 1 ? rest : 0;
            for (m[index] = lowest; m[index] <= Math.Min(rest, lastIndices[index]); m[index]++)
                AddTerms(index + 1, rest - m[index]);
        }
    }

    private static Magnitude Weighted(Magnitude term, int[] m, int[] alpha)
    {
        for (int i = 0; i < alpha.Length; i++)
        {
            for (int k = 0; k < alpha[i]; k++)
                term *= Magnitude.Of(m[i]);
        }
        return term;
    }

    private double LogTerm(int[] m)
    {
        double log = 0;
        for (int i = 0; i < m.Length; i++)
            log += UpperLog.Raise(m[i] * logArguments[i]);

        foreach (OneIndexTerm[] both in terms)
        {
            int[] slopes = both[0].Direction.Slopes;
            int k = 0;
            for (int i = 0; i < m.Length; i++)
                k += slopes[i] * m[i];
            log += k >= 0 ? both[0].Log(k) : both[1].Log(-k);
        }
        return log;
    }
}
