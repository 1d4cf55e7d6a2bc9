using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The plans for the ray, learnt at generic parameters and points. A plan depends on the shape of the series alone, so
/// results do not depend on what the cache holds. Thread-safe and bounded.
/// </summary>
internal sealed class PlanCache
{
    private const int Capacity = 64;

    private readonly Dictionary<SeriesShape, Slot> slots = [];

    public ReductionPlan GenericPlan(SeriesShape shape, Job job)
    {
        Slot? slot;
        lock (slots)
        {
            if (slots.Count == Capacity)
                slots.Clear();
            if (!slots.TryGetValue(shape, out slot))
                slots[shape] = slot = new();
        }

        // Waiting for another thread's plan must not delay this call's cancellation.
        while (!slot.Gate.TryEnter(millisecondsTimeout: 20))
            job.ThrowIfCancelled();
        try
        {
            return slot.Plan ??= LearnOnRay(
                shape,
                Generic(shape.Factors.Length, 10_000),
                Generic(shape.Dimension, 20_000),
                job
            );
        }
        finally
        {
            slot.Gate.Exit();
        }
    }

    /// <summary>On the ray <c>t x</c>, <c>t d/dt</c> is <c>θ_1 + ... + θ_n</c>, and nothing else needs to close.</summary>
    public static ReductionPlan LearnOnRay(SeriesShape shape, ulong[] bases, ulong[] point, Job job) =>
        PlanLearner.Learn(
            shape,
            [
                [.. Enumerable.Range(0, shape.Dimension)],
            ],
            bases,
            point,
            job
        );

    private static ulong[] Generic(int count, int seed) =>
        [.. Enumerable.Range(seed, count).Select(k => Primes.First.Sample(k))];

    private sealed class Slot
    {
        public Lock Gate { get; } = new();

        public ReductionPlan? Plan { get; set; }
    }
}
