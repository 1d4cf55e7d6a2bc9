namespace HyperPrecision;

// The shape of the path and the length of the steps along it.
internal static partial class Tuning
{
    /// <summary>
    /// The usual length of a step over the radius of convergence. A longer step needs more terms, and a shorter one
    /// makes for more steps.
    /// </summary>
    public const double StepRatio = 0.42;
}
