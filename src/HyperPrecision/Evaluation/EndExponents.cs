using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The local exponents at the two ends of a path, and what they mean for an expansion in ε. Near a singular target, at
/// the distance <c>s</c>, a solution is a sum of terms <c>s^λ (c + ...)</c>, one for each exponent <c>λ</c>.
/// </summary>
/// <param name="atOrigin">The exponents at the origin.</param>
/// <param name="atTargets">
/// Those at each singular target: none, one, or with <c>I0</c> a second one in <c>δ</c>.
/// </param>
internal sealed class EndExponents(Parameter[] atOrigin, Parameter[][] atTargets)
{
    public Parameter[] All => [.. atOrigin, .. atTargets.SelectMany(exponents => exponents)];

    /// <summary>
    /// What the targets can add to the order of the pole in ε. Terms whose exponents meet at ε = 0 can have poles that
    /// cancel only in their sum, and the value is just one of them.
    /// </summary>
    public int ExtraPoleOrder => atTargets.Sum(ExtraPoleOrderAt);

    /// <summary>
    /// Whether a term can be without a limit: a logarithm, a power other than <c>s^0</c>, or an exponential.
    /// </summary>
    public bool TargetMayBeInfinite => HasLastingExponential || Array.Exists(atTargets, MayBeInfinite);

    /// <summary>Whether a target is irregular, with an exponential that does not decay.</summary>
    private bool HasLastingExponential { get; init; }

    public static EndExponents Of(ITransport transport)
    {
        Parameter[][] atTargets = [.. transport.SingularEnds.Select(end => end.Exponents.ToArray())];
        return new([.. transport.Origin?.Exponents ?? []], atTargets)
        {
            HasLastingExponential = transport.SingularEnds.Any(end => Lasts(end.Exponentials)),
        };

        static bool Lasts(ExponentialParts? exponentials) =>
            exponentials is not null && exponentials.Parts.Any(part => part.Trend != Trend.Decays);
    }

    /// <summary>The exponents whose terms have a power <c>s^0</c> at ε = 0, and so mix with the value there.</summary>
    private static Parameter[] MeetingZero(Parameter[] exponents) =>
        Array.FindAll(exponents, exponent => LocalTerm.Persists(exponent) && exponent.Constant.IsInteger);

    private static bool MayBeInfinite(Parameter[] exponents) =>
        MeetingZero(exponents).Length > 1
        || Array.Exists(exponents, exponent => LocalTerm.Persists(exponent) && exponent != default);

    /// <summary>
    /// The weight of one of <c>k</c> solutions whose exponents meet at ε = 0 is like a term of a divided difference
    /// over them. It has the <c>k - 1</c> gaps to the others below the line, each a multiple of ε.
    /// </summary>
    private static int ExtraPoleOrderAt(Parameter[] exponents)
    {
        Parameter[] meetingZero = MeetingZero(exponents);
        return Array.Exists(meetingZero, exponent => exponent.DependsOnEpsilon) ? meetingZero.Length - 1 : 0;
    }
}
