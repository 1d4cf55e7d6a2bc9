using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>The lattice points with <c>Slopes · m ≥ Bound</c>.</summary>
internal sealed record HalfSpace(BigInteger[] Slopes, BigInteger Bound)
{
    /// <summary>The other lattice points: <c>Slopes · m ≤ Bound - 1</c>.</summary>
    public HalfSpace Complement => new(Array.ConvertAll(Slopes, BigInteger.Negate), 1 - Bound);

    /// <summary>Whether every <c>m ≥ 0</c> lies in it.</summary>
    public bool HoldsTheOrthant => Bound <= 0 && Array.TrueForAll(Slopes, slope => slope.Sign >= 0);

    public static HalfSpace AtLeast(IEnumerable<int> slopes, BigInteger bound) =>
        new([.. slopes.Select(slope => (BigInteger)slope)], bound);

    public static HalfSpace AtMost(IEnumerable<int> slopes, BigInteger bound) =>
        AtLeast(slopes.Select(slope => -slope), -bound);

    /// <summary>The same lattice points, with coprime slopes and the face moved onto the nearest of them.</summary>
    public HalfSpace Tightened()
    {
        BigInteger commonFactor = Slopes.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        BigInteger divisor = BigInteger.Max(1, commonFactor);
        BigInteger[] slopes = Array.ConvertAll(Slopes, slope => slope / divisor);
        return new HalfSpace(slopes, new Rational(Bound, divisor).Ceiling());
    }
}
