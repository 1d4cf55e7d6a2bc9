namespace HyperPrecision.Symbolic;

/// <summary>The Horn series that a sum splits into.</summary>
/// <param name="Terms">The series.</param>
/// <param name="MayCancel">Whether the sum could converge although several of them diverge.</param>
internal sealed record SplitSum(List<HornTerm> Terms, bool MayCancel);
