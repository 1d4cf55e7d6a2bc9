using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>One index of a <see cref="NestedSeries"/>.</summary>
/// <param name="LogArgument">The logarithm of its argument; null if that is zero.</param>
/// <param name="IsExactlyReal">Whether the argument is known to be real, and holds no <c>I0</c>.</param>
/// <param name="IsOfFunction">Whether it belongs to a named function, which has a value even where it diverges.</param>
internal sealed record NestedIndex(Complex? LogArgument, bool IsExactlyReal, bool IsOfFunction)
{
    /// <summary>The argument, if it is an exact number without <c>I0</c>.</summary>
    public ComplexRational? ExactArgument { get; init; }
}

/// <summary>A Horn series whose indices are summed in order, the last one first. Its numbers may be rounded.</summary>
/// <param name="Factors">All factors, the <c>1/m!</c> included.</param>
/// <param name="Indices">The indices, from the outermost on.</param>
/// <param name="Stops">The half-spaces beyond which the series has stopped.</param>
internal sealed record NestedSeries(HornFactor[] Factors, NestedIndex[] Indices, List<HalfSpace> Stops)
{
    /// <summary>With more cones than this, judging each would take longer than the sum.</summary>
    private const int MostCones = 64;

    /// <summary>Whether no base was rounded.</summary>
    public bool HasExactBases { get; init; }

    public IEnumerable<int> IndicesWithArguments =>
        Enumerable.Range(0, Indices.Length).Where(index => Indices[index].LogArgument is not null);

    /// <summary>The terms before the series has stopped.</summary>
    public Polyhedron Support => new(Indices.Length, Stops);

    /// <summary>Whether the support has no end in a direction that moves one index, and no others than these.</summary>
    public bool CanGrow(int index, IEnumerable<int> moving) => Support.IsUnbounded([index], moving);

    /// <summary>
    /// The ratio of neighbouring terms along an index with no net factorial, far out in a direction d. A factor
    /// <c>(a)_(s·m)</c> brings <c>(s·d)^(s_index)</c>. Null if the argument is not exact, or such an <c>s·d</c> is 0.
    /// </summary>
    public ComplexRational? ExactRatio(int index, int[] direction)
    {
        ComplexRational? ratio = Indices[index].ExactArgument;
        foreach (FactorShape shape in Factors.Select(factor => factor.Shape))
        {
            if (shape.Kind != FactorKind.Pochhammer || shape.Slopes[index] == 0)
                continue;

            ComplexRational length = (Rational)shape.At(direction);
            if (length.IsZero)
                return null;
            ratio *= length.Pow(shape.Sign * shape.Slopes[index]);
        }

        return ratio;
    }

    public ComplexRational? ExactRatioOnAxis(int index) => ExactRatio(index, IndexVectors.Unit(Indices.Length, index));

    /// <summary>Whether the terms are known to fall at least geometrically along the axis of an index.</summary>
    public bool FallsOnAxis(int index)
    {
        var axis = new TermGrowth(this, [index]);
        if (axis.FactorialsAlong(0) != 0)
            return axis.FactorialsAlong(0) < 0;

        double logRatio = axis.LogRatioOnAxis(0).Real;
        bool isNearCircle = Math.Abs(logRatio) <= AbsoluteConvergence.Margin;
        return isNearCircle ? ExactRatioOnAxis(index)?.Norm < Rational.One : logRatio < 0;
    }

    /// <summary>
    /// Whether <c>Σ ρ^m m^p</c> is known to diverge for all small ε. It does for <c>|ρ| &gt; 1</c>, for <c>|ρ| = 1</c>
    /// and <c>Re p ≥ 0</c>, and for <c>ρ = 1</c> and <c>Re p ≥ -1</c>.
    /// </summary>
    /// <param name="ratio">ρ, if it is known exactly.</param>
    /// <param name="growth">The forms whose powers add up to p.</param>
    /// <param name="extraPower">What else adds to p.</param>
    public bool Diverges(ComplexRational? ratio, TermGrowth growth, Rational extraPower)
    {
        if (ratio?.Norm != Rational.One)
            return ratio?.Norm > Rational.One;

        Rational excess = ratio == ComplexRational.One ? extraPower + 1 : extraPower;
        ComplexRational powerOfEpsilon = 0;
        foreach (TermGrowth.Form form in growth.Forms)
        {
            excess += form.ExactPower;
            powerOfEpsilon += form.PowerOfEpsilon;
        }

        bool isExact = HasExactBases && powerOfEpsilon.Real.IsZero;
        return isExact ? excess.Sign >= 0 : (double)excess > AbsoluteConvergence.Margin;
    }

    /// <summary>The factors without pairs such as <c>(a)_k/(a)_k</c>, which at most end the sum.</summary>
    public List<HornFactor> UncancelledFactors()
    {
        List<HornFactor> kept = [];
        foreach (HornFactor factor in Factors)
        {
            FactorShape opposite = factor.Shape with { InDenominator = !factor.Shape.InDenominator };
            bool hasCancelled = kept.Remove(factor with { Shape = opposite });
            if (!hasCancelled)
                kept.Add(factor);
        }

        return kept;
    }

    /// <summary>
    /// The terms that are not zero as series without stops, each up to a constant. Their indices are in no order. Null
    /// if they are too many.
    /// </summary>
    public List<NestedSeries>? OnCones()
    {
        List<LatticeCone>? cones = LatticeCone.Partition(Indices.Length, Stops, MostCones);
        return cones is null || cones.Exists(IsTooSteep) ? null : cones.ConvertAll(On);
    }

    private static BigInteger Along(HornFactor factor, BigInteger[] vector) =>
        factor.Shape.Slopes.Zip(vector, (slope, entry) => slope * entry).Aggregate(BigInteger.Zero, BigInteger.Add);

    private bool IsTooSteep(LatticeCone cone) =>
        Factors.Any(factor => cone.Generators.Any(step => BigInteger.Abs(Along(factor, step)) > int.MaxValue));

    private NestedSeries On(LatticeCone cone)
    {
        return new(Array.ConvertAll(Factors, FactorOnCone), Array.ConvertAll(cone.Generators, IndexAlong), []);

        HornFactor FactorOnCone(HornFactor factor)
        {
            int[] slopes = Array.ConvertAll(cone.Generators, generator => (int)Along(factor, generator));
            var shift = new Parameter((Rational)Along(factor, cone.Origin));
            return new(factor.Shape with { Slopes = slopes }, factor.Base + shift);
        }

        NestedIndex IndexAlong(BigInteger[] generator)
        {
            // One argument that is zero makes the product zero, and its logarithm null.
            Complex? logArgument = Complex.Zero;
            foreach (int i in Enumerable.Range(0, Indices.Length).Where(i => !generator[i].IsZero))
                logArgument += (Complex)generator[i] * Indices[i].LogArgument;
            return new(logArgument, IsExactlyReal: false, IsOfFunction: false);
        }
    }
}
