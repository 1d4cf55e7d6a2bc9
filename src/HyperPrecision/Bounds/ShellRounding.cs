using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A proved bound on the rounding of a sum by shells in the lanes. A term comes from products and quotients of exact
/// numbers alone, so the relative errors of its operations add up:
/// <code>|error| ≤ Σ_shells (moduli of the terms) × (roundings behind a term) + the rounding of the additions.</code>
/// </summary>
/// <remarks>
/// <para>
/// A product <c>a b</c> at <c>p</c> bits is off by at most <c>(L + 24) 2^(a.Bits + b.Bits - p)</c> in any lane, where
/// <c>L</c> counts the limbs of <c>a</c> and 24 is for the noise in the shadows. A quotient is off by less than that
/// many units of its last limb. And <c>2^Bits</c> is at most 8 times the largest lane.
/// </para>
/// <para>
/// The lanes of a product of factors differ by a factor <c>S</c> at most, which is 1 without ε. So a rounding has a
/// relative error of at most <c>64 (L + 24) S³ 2^-p</c> in every lane. A divisor whose lanes differ by over <c>2^8</c>
/// is first raised lane by lane, which costs a further <c>4 B S²</c> in the base <c>B</c> of the limbs.
/// </para>
/// </remarks>
internal sealed class ShellRounding
{
    /// <summary>Relative errors add up to at most twice their sum, as long as that is below <c>2^-10</c>.</summary>
    private const int LeastAccurateBits = 10;

    /// <summary>
    /// Beside two for each factor: the argument, the index, the product, and three in a complex quotient.
    /// </summary>
    private const int RoundingsOfEveryStep = 6;

    private readonly SeriesAtPoint series;
    private readonly int bits;

    private long shells;

    /// <summary>The sum of <c>2^-p</c> over the precisions <c>p</c> of the steps so far.</summary>
    private Magnitude steps;

    /// <summary>Bounds the sum of the moduli of the terms.</summary>
    private Magnitude moduli;

    /// <summary>The same, with each term weighted by <see cref="steps"/> at its shell.</summary>
    private Magnitude weightedModuli;

    /// <param name="series">The series.</param>
    /// <param name="bits">The working precision.</param>
    public ShellRounding(SeriesAtPoint series, int bits)
    {
        this.series = series;
        this.bits = bits;
    }

    /// <summary>Notes the next shell.</summary>
    /// <param name="terms">The number of its terms.</param>
    /// <param name="largestBits">Their real and imaginary parts are below 2 to this power.</param>
    /// <param name="termBits">The precision of the step that led to them.</param>
    public void AddShell(int terms, long largestBits, int termBits)
    {
        shells++;
        steps += Magnitude.PowerOfTwo(-termBits);
        if (largestBits == LaneNumber.ZeroBits)
            return;

        Magnitude ofShell = Magnitude.Of(terms).ScaleB(largestBits + 1);
        moduli += ofShell;
        weightedModuli += ofShell * steps;
    }

    /// <summary>The bound for the shells so far, at every ε of the ring.</summary>
    public Magnitude Error(EpsilonRing epsilons)
    {
        int factorsPerStep = series.Factors.Sum(factor =>
            factor.Shape.Kind == FactorKind.Linear ? 2 : factor.Shape.Slopes.Max(Math.Abs)
        );
        Magnitude perStep = Magnitude.Of(2 * factorsPerStep + RoundingsOfEveryStep) * OneRounding(Spread(epsilons));
        if (perStep * steps > Magnitude.PowerOfTwo(-LeastAccurateBits))
            return Magnitude.Infinity;

        // The relative errors count twice for compounding, and twice for being measured against computed terms.
        Magnitude ofTerms = (perStep * weightedModuli).ScaleB(2);

        // Each shell is summed once and added once, and the total is rounded once more. None costs over 64 moduli.
        Magnitude ofAdditions = Magnitude.Of(64.0 * (shells + 2)) * moduli.ScaleB(-bits);
        return ofTerms + ofAdditions;
    }

    /// <summary>
    /// In units of <c>2^-p</c>. A left factor has at most the limbs of three numbers of the precision.
    /// </summary>
    private Magnitude OneRounding(Magnitude spread)
    {
        Magnitude square = spread * spread;
        bool mayBeRaised = square > Magnitude.PowerOfTwo(8);
        Magnitude ofRaising = mayBeRaised ? square.ScaleB(LaneNumber.LimbBits + 2) : Magnitude.One;
        return Magnitude.Of(64.0 * (3 * LaneNumber.CapacityFor(bits) + 24)) * square * spread * ofRaising;
    }

    /// <summary>
    /// <c>S</c>: the largest over the smallest modulus on the ring, of every number <c>z + j</c> in reach.
    /// </summary>
    private Magnitude Spread(EpsilonRing epsilons)
    {
        double log = 0;
        foreach ((FactorShape shape, Parameter z) in series.Factors.Where(factor => factor.Base.DependsOnEpsilon))
        {
            var modulus = new BaseModulus(z, epsilons);
            long lowest = Math.Min(0, shape.Slopes.Min()) * shells;
            long highest = Math.Max(0, shape.Slopes.Max()) * shells;
            for (long j = lowest; j <= highest; j++)
                log += modulus.Log(j) + modulus.LogReciprocal(j, j);
        }
        return UpperLog.Exp(log);
    }
}
