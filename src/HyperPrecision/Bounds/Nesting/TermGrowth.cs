using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// The terms of a Horn series by Stirling's formula, while some of its indices grow and the others stay fixed. Up to
/// powers of the indices, a term is <c>exp(LogScales · m) Π (L/e)^(Weight L)</c>, over linear forms
/// <c>L = Slopes · m</c>. The ratio of neighbouring terms along index i is then
/// <c>exp(LogScales_i) Π L^(Weight Slopes_i)</c>.
/// </summary>
internal sealed class TermGrowth
{
    /// <param name="series">The series.</param>
    /// <param name="indices">The indices that grow. All else here counts them by their places in this list.</param>
    public TermGrowth(NestedSeries series, int[] indices)
    {
        Indices = indices;
        LogScales = Array.ConvertAll(indices, i => series.Indices[i].LogArgument!.Value);
        foreach (HornFactor factor in series.Factors)
            Include(factor);
    }

    public int[] Indices { get; }

    public Complex[] LogScales { get; }

    public List<Form> Forms { get; } = [];

    /// <summary>The forms that tie indices together by more than a power of them.</summary>
    public IEnumerable<Form> Couplings => Forms.Where(form => form.IsShared && form.Weight != 0);

    /// <summary>All places but the first, which is that of the outer index.</summary>
    public IEnumerable<int> InnerPlaces => Enumerable.Range(1, Indices.Length - 1);

    /// <summary>
    /// Whether the inner terms fall from the first on, however large the outer index is. Each coupling only makes them
    /// fall faster than on their axes, so the outer sum converges or diverges as it does on its own axis.
    /// </summary>
    public bool HasTameInnerSums =>
        Couplings.All(form => form.Damps)
        && InnerPlaces.All(place => LogRatioOnAxis(place).Real <= AbsoluteConvergence.Margin);

    /// <summary>Whether <c>exp(logarithm)</c> is within about the tolerance of 1.</summary>
    public static bool IsOne(Complex logarithm, double tolerance) =>
        Math.Abs(logarithm.Real) <= tolerance && IsPositive(logarithm, tolerance);

    /// <summary>Whether <c>exp(logarithm)</c> is within that angle of the positive axis.</summary>
    public static bool IsPositive(Complex logarithm, double tolerance) =>
        Math.Abs(Math.IEEERemainder(logarithm.Imaginary, Math.Tau)) <= tolerance;

    /// <summary>The power of <c>m!</c> with which the terms grow along an index.</summary>
    public long FactorialsAlong(int place) => Forms.Sum(form => form.Weight * form.Slopes[place]);

    /// <summary>The power of a large outer index that multiplies the argument of an inner one.</summary>
    public long PullOn(int place) =>
        Forms.Where(form => form.Slopes[0] != 0).Sum(form => form.Weight * form.Slopes[place]);

    /// <summary>The logarithm of the ratio of neighbouring terms, far out on the axis of an index.</summary>
    public Complex LogRatioOnAxis(int place)
    {
        Complex logRatio = LogScales[place];
        foreach (Form form in Forms.Where(form => form.Slopes[place] != 0))
            logRatio += form.Weight * form.Slopes[place] * Complex.Log(form.Slopes[place]);
        return logRatio;
    }

    private void Include(HornFactor factor)
    {
        int[] slopes = Array.ConvertAll(Indices, i => factor.Shape.Slopes[i]);
        int firstSlope = Array.Find(slopes, slope => slope != 0);
        if (firstSlope == 0)
            return;

        // The factor depends on c L, with the integer c.
        int commonFactor = (int)slopes.Aggregate(BigInteger.Zero, (gcd, s) => BigInteger.GreatestCommonDivisor(gcd, s));
        int c = Math.Sign(firstSlope) * commonFactor;
        Form form = FormWith(Array.ConvertAll(slopes, slope => slope / c));
        int sign = factor.Shape.Sign;
        if (factor.Shape.Kind == FactorKind.Linear)
        {
            // 1/(a + k) = Γ(a + k)/Γ(a + k + 1)
            form.ExactPower += sign;
            form.HasGammaAbove |= sign < 0;
            form.HasGammaBelow |= sign < 0;
            return;
        }

        // Γ(a + c L) is about (c L/e)^(c L) L^(a - 1/2), for c of either sign.
        form.Weight += sign * c;
        form.ExactPower += sign * (factor.Base.Constant.Real - new Rational(1, 2));
        form.PowerOfEpsilon += sign * factor.Base.Slope;
        form.HasGammaAbove |= sign * c > 0;
        form.HasGammaBelow |= sign * c < 0;
        for (int place = 0; place < slopes.Length; place++)
            LogScales[place] += sign * slopes[place] * Complex.Log(c);
    }

    private Form FormWith(int[] slopes)
    {
        if (Forms.Find(form => form.Slopes.AsSpan().SequenceEqual(slopes)) is Form known)
            return known;

        Forms.Add(new Form(slopes));
        return Forms[^1];
    }

    /// <summary>All factors that depend on one linear form L.</summary>
    public sealed class Form(int[] slopes)
    {
        /// <summary>Coprime, and the first that is not zero is positive.</summary>
        public int[] Slopes => slopes;

        /// <summary>The factors grow like this power of <c>L!</c>.</summary>
        public long Weight { get; set; }

        /// <summary>Beyond that, their modulus grows like this power of L at ε = 0.</summary>
        public Rational ExactPower { get; set; }

        public double Power => (double)ExactPower;

        /// <summary>The coefficient of ε in the power of L.</summary>
        public ComplexRational PowerOfEpsilon { get; set; }

        /// <summary>Whether a Gamma function of a rising argument stands above the line, after reflection.</summary>
        public bool HasGammaAbove { get; set; }

        public bool HasGammaBelow { get; set; }

        public bool IsShared => slopes.Count(slope => slope != 0) > 1;

        public bool ChangesSign => Array.Exists(slopes, slope => slope < 0);

        /// <summary>Whether, as a coupling, it acts like the reciprocal of a multinomial coefficient.</summary>
        public bool Damps => Weight < 0 && !ChangesSign;

        public double At(double[] direction) => slopes.Zip(direction, (slope, entry) => slope * entry).Sum();
    }
}
