using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The error of a lane number: <c>|error| ≤ 2^safety · max |shadow - lane 0|</c>. This is an estimate, not a proof.
/// </summary>
/// <remarks>
/// A shadow repeats the computation of lane 0, with random noise in every inexact operation that is 8 to 32 times its
/// rounding; see <see cref="LaneArithmetic"/>. The tail of each series enters as more noise. So a shadow's distance
/// shows how the later steps have magnified all of these errors. It is one draw of a random variable about 16 times
/// the size of the error, and the factor of safety covers an unlucky draw.
/// </remarks>
internal static class ShadowEstimate
{
    /// <summary>With this factor, a single shadow falls short of the error about once in 2^18 draws.</summary>
    private const int SafetyBitsOfOneShadow = 14;

    /// <summary>The largest of seven shadows falls short far more rarely, even with this factor.</summary>
    private const int SafetyBitsOfSevenShadows = 4;

    /// <summary>The largest part of a lane number is above <c>2^(Bits - 2)</c>.</summary>
    private const int SlackOfBits = 2;

    /// <summary>The factor of safety for a batch of so many points. The other lanes are the shadows.</summary>
    public static int SafetyBits(int points) => points == 1 ? SafetyBitsOfSevenShadows : SafetyBitsOfOneShadow;

    public static Magnitude Error(LaneNumber number, LaneArithmetic lanes, int points) =>
        Magnitude.FromLog2(Log2Error(number, lanes, points));

    /// <summary>Whether a number is larger than its error, so that it is not zero.</summary>
    public static bool IsSignificant(LaneNumber number, LaneArithmetic lanes, int points) =>
        !number.IsZero && number.Bits - SlackOfBits > Log2Error(number, lanes, points);

    private static double Log2Error(LaneNumber number, LaneArithmetic lanes, int points) =>
        lanes.Log2ShadowDistance(number) + SafetyBits(points);
}
