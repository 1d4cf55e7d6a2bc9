using HyperPrecision.Continuation;
using HyperPrecision.Horn;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The local exponents at the two ends of a path, and what they mean for an expansion in ε. Near a singular target, at
/// the distance <c>s</c>, a solution is a sum of terms <c>s^λ (c + ...)</c>, one for each exponent <c>λ</c>.
/// </summary>
/// <param name="atOrigin">The exponents at the origin.</param>
/// <param name="atTarget">The exponents at the target; none if it is an ordinary point.</param>
/// <param name="persisting">Those at the target whose terms fail to vanish at <c>s = 0</c> for small ε.</param>
internal sealed class EndExponents(Parameter[] atOrigin, Parameter[] atTarget, Parameter[] persisting)
{
    /// <summary>The exponents whose terms have a power <c>s^0</c> at ε = 0, and so mix with the value there.</summary>
    private readonly Parameter[] meetingZero = Array.FindAll(persisting, exponent => exponent.Constant.IsInteger);

    public Parameter[] All => [.. atOrigin, .. atTarget];

    /// <summary>
    /// What the target can add to the order of the pole in ε. Terms whose exponents meet at ε = 0 can have poles that
    /// cancel only in their sum, and the value is just one of them.
    /// </summary>
    public int ExtraPoleOrder =>
        Array.Exists(meetingZero, exponent => exponent.DependsOnEpsilon) ? meetingZero.Length - 1 : 0;

    /// <summary>Whether a term can be without a limit: a logarithm, or a power other than <c>s^0</c>.</summary>
    public bool TargetMayBeInfinite =>
        meetingZero.Length > 1 || Array.Exists(persisting, exponent => exponent != default);

    public static EndExponents Of(RayTransport transport)
    {
        Parameter[] atTarget = [.. transport.Target?.Exponents ?? []];
        return new([.. transport.Origin?.Exponents ?? []], atTarget, Array.FindAll(atTarget, LocalTerm.Persists));
    }
}
