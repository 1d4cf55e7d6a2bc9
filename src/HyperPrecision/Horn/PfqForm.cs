namespace HyperPrecision.Horn;

/// <summary>
/// A series in one index as <c>t_0 · pFq(a; b; z)</c>. Any ratio of neighbouring terms is a product of numbers
/// <c>slope · (m + c)</c>, which is Gauss's multiplication formula for symbols such as <c>(a)_2m</c>.
/// </summary>
/// <param name="Upper">The <c>a</c>. None is an integer up to 0 for all ε, so the series does not end.</param>
/// <param name="Lower">The <c>b</c>, of which the same holds. The 1 of <c>m!</c> is not among them.</param>
/// <param name="Argument"><c>z</c>, with its multiple of <c>I0</c>.</param>
/// <param name="FirstTerm">The linear factors, whose bases multiply to <c>t_0</c>.</param>
internal sealed record PfqForm(Parameter[] Upper, Parameter[] Lower, Argument Argument, HornFactor[] FirstTerm)
{
    /// <summary><c>κ = q + 1 - p</c>. The series converges in the unit disc for 0, and everywhere above.</summary>
    public int Kappa => Lower.Length + 1 - Upper.Length;

    public IEnumerable<Parameter> Parameters => Upper.Concat(Lower);

    /// <summary>Null if the series has other than one index, or a term that is zero or infinite for all ε.</summary>
    public static PfqForm? Of(SeriesAtPoint series)
    {
        if (series.Arguments.Count != 1)
            return null;

        List<Parameter> upper = [];
        List<Parameter> lower = [];
        ComplexRational scale = ComplexRational.One;
        foreach ((FactorShape shape, Parameter factorBase) in series.Factors)
        {
            int slope = shape.Slopes[0];
            foreach ((int offset, bool inDenominator) in shape.Ratio(slope))
            {
                var parameter = new Parameter((factorBase.Constant + offset) / slope, factorBase.Slope / slope);
                if (parameter.IsInteger && IsPoleOfGamma(parameter))
                    return null;

                scale = inDenominator ? scale / slope : scale * slope;
                List<Parameter> ownSide = inDenominator ? lower : upper;
                List<Parameter> otherSide = inDenominator ? upper : lower;
                if (otherSide.Contains(parameter))
                    otherSide.Remove(parameter);
                else
                    ownSide.Add(parameter);
            }
        }

        HornFactor[] linear = [.. series.Factors.Where(factor => factor.Shape.Kind == FactorKind.Linear)];
        if (Array.Exists(linear, factor => factor.Base == default))
            return null;

        Argument x = series.Arguments[0];
        return new([.. upper], [.. lower], new(x.Value * scale, x.Drift * scale), linear);
    }

    /// <summary>Whether a parameter is one of 0, -1, -2, ... at <c>ε = 0</c>.</summary>
    public static bool IsPoleOfGamma(Parameter parameter) =>
        parameter.Constant.IsInteger && parameter.Constant.Real.Sign <= 0;
}
