using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The plans for the ray, learnt at generic parameters and points. A plan depends on the shape of the series alone, so
/// results do not depend on what the cache holds. Thread-safe and bounded. A fixed prime will do here: no parameter
/// or argument of a caller enters, and every replay checks the plan.
/// </summary>
internal sealed class PlanCache
{
    // The first seeds of PrimeField.Sample for the bases and for the point, far enough apart never to meet.
    private const int BasesSeed = 10_000;
    private const int PointSeed = 20_000;

    private readonly Dictionary<SeriesShape, Slot> slots = [];

    /// <summary>
    /// On the ray <c>t x</c>, <c>t d/dt</c> is <c>θ_1 + ... + θ_n</c>, and nothing else needs to close.
    /// </summary>
    public static ReductionPlan LearnOnRay(SeriesShape shape, LearningPoint point, Job job)
    {
        int[] allVariables = [.. Enumerable.Range(0, shape.Dimension)];
        return PlanLearner.Learn(shape, derivations: [allVariables], point, job);
    }

    /// <summary>
    /// The plans of the degrees after the first that closes, for as long as each has a smaller basis.
    /// </summary>
    public static IEnumerable<ReductionPlan> SmallerPlansOnRay(SeriesShape shape, LearningPoint point, Job job)
    {
        int[] allVariables = [.. Enumerable.Range(0, shape.Dimension)];
        using IEnumerator<ReductionPlan> plans = PlanLearner
            .Plans(shape, derivations: [allVariables], wanted: [], PlanLearner.UsualReach, point, job)
            .GetEnumerator();

        ReductionPlan? latest = NextOrNull();
        while (latest is not null && NextOrNull() is ReductionPlan next && next.Basis.Length < latest.Basis.Length)
        {
            latest = next;
            yield return next;
        }

        // The search ends in an error when its degrees run out or grow too large.
        ReductionPlan? NextOrNull()
        {
            try
            {
                return plans.MoveNext() ? plans.Current : null;
            }
            catch (Exception failure) when (failure is UnsupportedException or LimitException)
            {
                return null;
            }
        }
    }

    public ReductionPlan GenericPlan(SeriesShape shape, Job job)
    {
        Slot slot = SlotFor(shape);

        // Waiting for another thread's plan must not delay this call's cancellation.
        while (!slot.Gate.TryEnter(Tuning.PlanWaitMilliseconds))
            job.ThrowIfCancelled();
        try
        {
            if (slot.Plan is null)
            {
                ulong[] bases = GenericValues(shape.Factors.Length, BasesSeed);
                ulong[] point = GenericValues(shape.Dimension, PointSeed);
                slot.Plan = LearnOnRay(shape, new LearningPoint(Primes.Largest, bases, point), job);
            }
            return slot.Plan;
        }
        finally
        {
            slot.Gate.Exit();
        }
    }

    private static ulong[] GenericValues(int count, int firstSeed) =>
        [.. Enumerable.Range(firstSeed, count).Select(seed => Primes.Largest.Sample(seed))];

    private Slot SlotFor(SeriesShape shape)
    {
        lock (slots)
        {
            if (slots.Count == Tuning.CachedPlans)
                slots.Clear();

            if (!slots.TryGetValue(shape, out Slot? slot))
            {
                slot = new Slot();
                slots.Add(shape, slot);
            }
            return slot;
        }
    }

    /// <summary>Each shape has a lock of its own, so that one plan is learnt once and holds up no other.</summary>
    private sealed class Slot
    {
        public Lock Gate { get; } = new();

        public ReductionPlan? Plan { get; set; }
    }
}
