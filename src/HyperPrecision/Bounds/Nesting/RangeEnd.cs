using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// An end of the range of one inner index n, where a linear form L of the indices is about 0: at <c>n = 0</c>, or where
/// the series stops. Unlike a saddle inside, an end is on every contour to which the sum may be deformed. So it adds a
/// part <c>C ρ^m m^p</c> to the outer terms whatever the arguments are, unless C is zero.
/// </summary>
/// <remarks>
/// Near the end, the sum is a hypergeometric series in the distance d from it, made of the factors in L alone. If these
/// grow like <c>d!^w</c>, its argument goes like <c>m^-w</c>. C is not zero in these cases (proved):
/// <list type="bullet">
/// <item>w is positive, so that C is the first term;</item>
/// <item>w is 0 and the series is <c>Σ (a)_d z^d/d! = (1 - z)^-a</c>;</item>
/// <item>w is negative and the Mellin-Barnes integrand <c>term(d) π/sin(π d)</c> has a pole.</item>
/// </list>
/// </remarks>
/// <param name="series">The series. The indices other than the two are 0.</param>
/// <param name="outer">The index m.</param>
/// <param name="inner">The index n.</param>
/// <param name="slope">The <c>n/m</c> of the line on which L vanishes.</param>
internal sealed class RangeEnd(NestedSeries series, int outer, int inner, int slope)
{
    /// <summary>The distance rises with n from the start of the range, and falls with n towards a stop.</summary>
    private int Orientation => slope == 0 ? 1 : -1;

    /// <summary>Whether the line is an end, and C is known not to be zero.</summary>
    public bool Contributes()
    {
        // A pair such as (a)_k/(a)_k ends the range too. Only at n = 0 is that known without it.
        List<HornFactor> own = [.. (slope == 0 ? series.UncancelledFactors() : [.. series.Factors]).Where(IsInL)];
        if (slope < 0 || !series.HasExactBases || !own.TrueForAll(IsUnitPochhammer) || !IsInSupport())
            return false;

        List<RisingGamma> gammas = own.ConvertAll(AsRisingGamma);
        List<RisingGamma> integers = gammas.FindAll(gamma => gamma.Base.IsInteger);
        bool isStop = integers.Count > 0 && integers.TrueForAll(gamma => gamma.Sign < 0);
        if (slope > 0 && !isStop)
            return false;

        bool endsByFactorial = slope > 0 || gammas.Contains(new(new Parameter(1), Sign: -1));
        return gammas.Sum(gamma => gamma.Sign) switch
        {
            > 0 => true,
            0 => gammas.Count == 2 && endsByFactorial,
            < 0 => gammas.Exists(gamma => gamma.Sign > 0 && HasPoleAt(default(Parameter) - gamma.Base, gammas)),
        };
    }

    private static bool IsPoleOfGamma(Parameter z) => z.IsInteger && z.Constant.Real.Sign <= 0;

    private bool IsInL(HornFactor factor) =>
        factor.Shape.Slopes[inner] != 0 && factor.Shape.Slopes[outer] + (long)slope * factor.Shape.Slopes[inner] == 0;

    private bool IsUnitPochhammer(HornFactor factor) =>
        factor.Shape.Kind == FactorKind.Pochhammer && Math.Abs(factor.Shape.Slopes[inner]) == 1;

    /// <summary>Whether the support holds all far points between the axis of m and the line.</summary>
    private bool IsInSupport() =>
        series.Stops.TrueForAll(stop =>
            stop.Slopes[outer] >= 0 && stop.Slopes[outer] + slope * stop.Slopes[inner] >= 0
        );

    /// <summary>A factor <c>(a)_(±d)</c>, by <c>(a)_-d = ±1/(1 - a)_d</c>.</summary>
    private RisingGamma AsRisingGamma(HornFactor factor) =>
        Orientation * factor.Shape.Slopes[inner] > 0
            ? new(factor.Base, factor.Shape.Sign)
            : new(new Parameter(1) - factor.Base, -factor.Shape.Sign);

    /// <summary>Whether the integrand has a pole at some d, which no factor outside L can cancel.</summary>
    private bool HasPoleAt(Parameter d, List<RisingGamma> gammas)
    {
        int orderOfTerm = gammas.Where(gamma => IsPoleOfGamma(gamma.Base + d)).Sum(gamma => gamma.Sign);
        int order = d.IsInteger ? orderOfTerm + 1 : orderOfTerm;

        bool MayVanish(HornFactor factor)
        {
            int step = Orientation * factor.Shape.Slopes[inner];
            return step != 0 && (factor.Base + new Parameter(step * d.Constant, step * d.Slope)).IsInteger;
        }

        return order > 0 && !series.Factors.Any(factor => !IsInL(factor) && MayVanish(factor));
    }

    /// <summary><c>Γ(Base + d)^Sign</c>.</summary>
    private readonly record struct RisingGamma(Parameter Base, int Sign);
}
