namespace HyperPrecision;

// The derivation of differential systems.
internal static partial class Tuning
{
    /// <summary>The shapes of series whose plans are kept. A plan that was dropped is learnt again.</summary>
    public const int CachedPlans = 64;

    /// <summary>How often a thread that waits for another's plan looks whether its own call was cancelled.</summary>
    public const int PlanWaitMilliseconds = 20;

    /// <summary>From this many relations on, it pays to test one random combination of them for redundancy.</summary>
    public const int LeastRelationsForJointTest = 4;
}
