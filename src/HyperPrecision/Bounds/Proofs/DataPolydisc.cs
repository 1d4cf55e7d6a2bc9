using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The data near those of an exact series. Each number that is not known to be the true one has a disc, whose radius is
/// about <c>2^-closeness</c> of its size. The others stay as they are.
/// </summary>
internal sealed class DataPolydisc
{
    /// <summary>The rounding of a ball is this many bits below the radii.</summary>
    private const int GuardBits = 64;

    private readonly bool[] isReal;

    /// <param name="centre">The exact series.</param>
    /// <param name="misses">How far the true data are: for each base, each argument and each drift.</param>
    /// <param name="isReal">For each argument, whether the true one is proved to be real.</param>
    /// <param name="closeness">In bits.</param>
    public DataPolydisc(SeriesAtPoint centre, Miss[] misses, bool[] isReal, int closeness)
    {
        Centre = centre;
        Closeness = closeness;
        this.isReal = isReal;

        Parameter[] data =
        [
            .. centre.Factors.Select(factor => factor.Base),
            .. centre.Arguments.Select(x => new Parameter(x.Value)),
            .. centre.Arguments.Select(x => new Parameter(x.Drift)),
        ];
        Radii = [.. data.Zip(misses, RadiiOf)];

        Miss RadiiOf(Parameter datum, Miss miss) =>
            new(RadiusOf(datum.Constant, miss.Constant), RadiusOf(datum.Slope, miss.Slope));
    }

    public SeriesAtPoint Centre { get; }

    public int Closeness { get; }

    /// <summary>In the order of the misses. Each is zero or a power of two.</summary>
    public Miss[] Radii { get; }

    /// <summary>The precision for balls on the polydisc.</summary>
    public int Bits => Closeness + GuardBits;

    public bool HasDrift => Enumerable.Range(0, Centre.Arguments.Count).Any(Drifts);

    public bool HasEpsilon => Centre.Domain.HasEpsilon || Array.Exists(Radii, radius => !radius.Slope.IsZero);

    /// <summary>Whether the true argument and that of the centre are real.</summary>
    public bool IsReal(int argument) => isReal[argument] && Centre.Arguments[argument].Value.IsReal;

    public bool ArgumentMoves(int argument) => !RadiusOfArgument(argument).IsZero;

    public bool HasExactDrift(int argument) => RadiusOfDrift(argument).IsZero;

    public bool Drifts(int argument) => !Drift(argument).IsExactZero;

    public Ball Base(int factor, Ball epsilon)
    {
        Parameter a = Centre.Factors[factor].Base;
        Ball constant = Ball.FromRational(a.Constant, Bits).Widen(Radii[factor].Constant);
        Ball slope = Ball.FromRational(a.Slope, Bits).Widen(Radii[factor].Slope);
        return Ball.Add(constant, Ball.Multiply(slope, epsilon, Bits), Bits);
    }

    public Ball Argument(int argument) =>
        Ball.FromRational(Centre.Arguments[argument].Value, Bits).Widen(RadiusOfArgument(argument));

    public Ball Drift(int argument) =>
        Ball.FromRational(Centre.Arguments[argument].Drift, Bits).Widen(RadiusOfDrift(argument));

    /// <summary>The largest miss, in units of half of its radius. Infinite if one has no radius.</summary>
    public Magnitude ShareOfHalf(Miss[] misses)
    {
        Magnitude largest = Magnitude.Zero;
        foreach ((Miss miss, Miss radius) in misses.Zip(Radii))
        {
            largest = Magnitude.Max(largest, Ratio(miss.Constant, radius.Constant));
            largest = Magnitude.Max(largest, Ratio(miss.Slope, radius.Slope));
        }
        return largest.ScaleB(1);

        static Magnitude Ratio(Magnitude miss, Magnitude radius) =>
            radius.IsZero && !miss.IsZero ? Magnitude.Infinity : miss.ScaleB(-radius.Exponent);
    }

    private Magnitude RadiusOfArgument(int argument) => Radii[Centre.Factors.Count + argument].Constant;

    private Magnitude RadiusOfDrift(int argument) =>
        Radii[Centre.Factors.Count + Centre.Arguments.Count + argument].Constant;

    private Magnitude RadiusOf(ComplexRational number, Magnitude miss)
    {
        long log2Size = number.IsZero ? 0 : (long)Math.Floor(number.Log2);
        return miss.IsZero ? Magnitude.Zero : Magnitude.PowerOfTwo(log2Size - Closeness);
    }
}
