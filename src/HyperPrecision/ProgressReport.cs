namespace HyperPrecision;

/// <summary>
/// A stage of an evaluation. Stages recur: for each series in a formula, and when the precision is raised.
/// </summary>
public enum Stage
{
    /// <summary>The differential system is derived.</summary>
    Derivation,

    /// <summary>The function is evaluated at the points of the ε grid.</summary>
    Transport,

    /// <summary>The Laurent coefficients are fitted and their digits checked.</summary>
    Fit,
}

/// <summary>What an evaluation is doing. Reports may come from any thread.</summary>
/// <param name="Stage">The current stage.</param>
/// <param name="Fraction">How much of the stage is done, from 0 to 1.</param>
/// <param name="Message">
/// A diagnostic for people, under <see cref="ExpandOptions.VerboseMode"/>; otherwise null.
/// </param>
public sealed record ProgressReport(Stage Stage, double Fraction, string? Message);
