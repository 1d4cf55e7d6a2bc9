using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>The factor <c>exp q(u)</c> that some solutions share on a chord, where <c>q</c> is a polynomial.</summary>
/// <param name="Rate">The coefficients of <c>dq/du</c>. They are exact, and short.</param>
/// <param name="Solutions">How many solutions share it.</param>
internal sealed record Phase(BigComplex[] Rate, int Solutions)
{
    /// <summary>For the roundings of a sum of quotients.</summary>
    private const int GuardBits = 16;

    /// <summary>The size of the rate in the middle of the chord; at least 0.</summary>
    public double Log2Rate => Math.Max(0, Rate[0].Log2);

    /// <summary>
    /// <c>q(1) - q(-1) = Σ 2 a_k/(k + 1)</c> over the even <c>k</c>, to that many bits after the point.
    /// </summary>
    public Ball Increase(int bits)
    {
        int workingBits = bits + GuardBits + (int)Math.Max(0, Rate.Max(a => a.Log2));
        Ball sum = Ball.Zero;
        for (int k = 0; k < Rate.Length; k += 2)
            sum = Ball.Add(sum, Ball.Divide(Ball.Exact(Rate[k]), Ball.FromInteger(k + 1), workingBits), workingBits);
        return sum.Twice();
    }
}
