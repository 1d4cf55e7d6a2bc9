using HyperPrecision.Bounds;
using HyperPrecision.Kernel;

namespace HyperPrecision.Summation;

/// <summary>
/// An ill-conditioned recurrence magnifies its own rounding from term to term. That calls for more bits, not for a
/// shorter step.
/// </summary>
internal sealed class RunawayNoiseException : ArithmeticException;

/// <summary>
/// Adds up a series of vectors until its <see cref="StoppingRule"/> is met. Each component has a scale, the bits of its
/// largest term so far. The level of a term is its size over the scale, in bits, in the component where that is most.
/// </summary>
internal sealed class SeriesSum
{
    private readonly Batch batch;
    private readonly StoppingRule rule;
    private readonly TermPrecision precision;
    private readonly long leastTerms;
    private readonly long mostTerms;
    private readonly long[] scales;
    private readonly LaneNumber[] sums;

    /// <summary>
    /// For each component, its sum and then the terms that wait. Adding a few at a time saves carries.
    /// </summary>
    private readonly Product[][] pending;
    private int pendingTerms;

    /// <summary>The level of the term that is being added.</summary>
    private long level = LaneNumber.ZeroBits;

    /// <param name="batch">The points and the precision.</param>
    /// <param name="components">The length of a term.</param>
    /// <param name="tail">The bound on which the series ends.</param>
    /// <param name="window">How many of the latest terms set the precision of the next.</param>
    /// <param name="leastTerms">No term before this one ends the series or lowers the precision.</param>
    /// <param name="termsStayValidFor">How many terms the caller computes before it overwrites the first.</param>
    public SeriesSum(Batch batch, int components, ITailBound tail, int window, long leastTerms, int termsStayValidFor)
    {
        this.batch = batch;
        this.leastTerms = leastTerms;
        rule = new(tail, batch.Bits);
        precision = new(batch.Bits, window);
        mostTerms = leastTerms + Tuning.MostTermsOfAStep(batch.Bits, window);

        scales = new long[components];
        Array.Fill(scales, LaneNumber.ZeroBits);
        sums = batch.Vector(components);
        pending = new Product[components][];
        for (int i = 0; i < components; i++)
        {
            pending[i] = new Product[1 + termsStayValidFor];
            pending[i][0] = new(batch.Lanes.One, sums[i]);
        }
    }

    public long Count { get; private set; }

    /// <summary>The bits of each component's largest term so far.</summary>
    public ReadOnlySpan<long> Scales => scales;

    /// <summary>Enough bits for the next term.</summary>
    public int Precision => precision.Bits;

    public bool HasConverged { get; private set; }

    /// <summary>Whether the series takes so many terms that a shorter step is better.</summary>
    public bool IsTooSlow => Count > mostTerms;

    /// <summary>Lets a part of the next term count for its level, though it is not summed.</summary>
    public void Observe(int component, LaneNumber part)
    {
        if (part.IsZero)
            return;
        scales[component] = Math.Max(scales[component], part.Bits);
        level = Math.Max(level, part.Bits - scales[component]);
    }

    /// <exception cref="RunawayNoiseException">The series ends its budget of terms in growing noise.</exception>
    public void Add(ReadOnlySpan<LaneNumber> term)
    {
        batch.CountTerms(1);
        pendingTerms++;
        for (int i = 0; i < sums.Length; i++)
        {
            Observe(i, term[i]);
            pending[i][pendingTerms] = new(batch.Lanes.One, term[i]);
        }
        if (pendingTerms == pending[0].Length - 1)
            AddPendingTerms();
        if (Count == mostTerms)
            ThrowIfNoiseRunsAway(term);

        Count++;
        precision.Record(level);
        if (Count > leastTerms)
        {
            if (!batch.KeepsAllBits)
                precision.Lower();
            HasConverged = rule.IsMet(Count, level, scales);
        }
        level = LaneNumber.ZeroBits;
    }

    /// <summary>The sums. Their shadows get noise for the tail, unless the series is complete.</summary>
    public LaneNumber[] Finish(bool isComplete = false)
    {
        AddPendingTerms();
        for (int i = 0; i < sums.Length; i++)
        {
            // The sum is rounded at the last bit of its largest term, whatever has cancelled since.
            long errorBit = scales[i] == LaneNumber.ZeroBits ? LaneNumber.ZeroBits : scales[i] - batch.Bits;
            if (!isComplete)
                errorBit = Math.Max(errorBit, rule.TailBit(i));
            if (errorBit != LaneNumber.ZeroBits)
                batch.Lanes.Blur(sums[i], errorBit, batch.Bits);
        }
        return sums;
    }

    /// <summary>Whether every finished sum has lost so much to cancellation that a shorter step is better.</summary>
    public bool HasCancelled()
    {
        long leastLoss = long.MaxValue;
        for (int i = 0; i < sums.Length; i++)
        {
            if (!sums[i].IsZero)
                leastLoss = Math.Min(leastLoss, scales[i] - sums[i].Bits);
        }
        return leastLoss != long.MaxValue && leastLoss > Tuning.MostCancelledBits(batch.Bits);
    }

    private void ThrowIfNoiseRunsAway(ReadOnlySpan<LaneNumber> term)
    {
        for (int i = 0; i < term.Length; i++)
        {
            bool isLargestSoFar = !term[i].IsZero && term[i].Bits == scales[i];
            if (isLargestSoFar && !batch.IsSignificant(term[i]))
                throw new RunawayNoiseException();
        }
    }

    private void AddPendingTerms()
    {
        if (pendingTerms == 0)
            return;
        for (int i = 0; i < sums.Length; i++)
            batch.Lanes.Dot(pending[i].AsSpan(0, pendingTerms + 1), batch.Bits, sums[i]);
        pendingTerms = 0;
    }
}
