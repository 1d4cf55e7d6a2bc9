namespace HyperPrecision;

// The shape of the path and the length of the steps along it.
internal static partial class Tuning
{
    /// <summary>
    /// The usual length of a step over the radius of convergence. A longer step needs more terms, and a shorter one
    /// makes for more steps.
    /// </summary>
    public const double StepRatio = 0.42;

    /// <summary>A step is stretched by up to this factor to reach a vertex, which saves a very short step.</summary>
    public const double StepStretch = 1.15;

    /// <summary>A detour that needs no more steps than this is not worth splitting in two.</summary>
    public const double FewDetourSteps = 8;

    /// <summary>Features below this share of a detour's width do not affect its estimated cost.</summary>
    public const double DetourResolution = 1e-6;

    /// <summary>The cost of a step along the real axis, often in real arithmetic, over that of any other.</summary>
    public const double RealStepCost = 0.7;
}
