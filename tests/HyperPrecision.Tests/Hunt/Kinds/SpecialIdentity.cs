using System.Text.RegularExpressions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Identities of the special functions that their definitions do not use: recurrences, Wronskians, derivatives and
/// transformations, from the DLMF. The letters stand for random values, of which parameters may hold ε:
/// <list type="bullet">
/// <item>
/// <c>a b</c> for any parameters, often integers and halves, and <c>p q</c> for those with no such relation;
/// </item>
/// <item><c>n</c> for a whole number from 1 to 6, and <c>t</c> for a number between 0 and 1;</item>
/// <item>
/// <c>x</c> for an argument, often on a cut and with <c>I0</c>, and <c>y</c> for one that may be far out too.
/// </item>
/// </list>
/// </summary>
internal static partial class SpecialIdentity
{
    public static (string Left, string Right)[] Table { get; } =
    [
        ("Abs[x] Exp[I Arg[x]] + Sign[x] Conjugate[x]", "x + Abs[-x]"),
        ("Sin[ArcSin[x]] + 2 Cos[ArcCos[x]] + 4 Csc[ArcCsc[x]] + 8 Sec[ArcSec[x]]", "15 x"),
        ("Tan[ArcTan[x]] + 2 Cot[ArcCot[x]] + 4 Tanh[ArcTanh[x]] + 8 Coth[ArcCoth[x]]", "15 x"),
        ("Sinh[ArcSinh[x]] + 2 Cosh[ArcCosh[x]] + 4 Sech[ArcSech[x]] + 8 Csch[ArcCsch[x]]", "15 x"),
        ("ArcSin[x]", "2 ArcTan[x/(1 + Sqrt[1 - x^2])]"),
        ("ArcCosh[x]", "Sqrt[x - 1]/Sqrt[1 - x] ArcCos[x]"),
        ("Tan[ArcTan[x, t]]", "t/x"),
        ("Catalan", "Im[PolyLog[2, I]]"),
        ("LogGamma[y + 1]", "LogGamma[y] + Log[y]"),
        ("LogGamma[2 x]", "LogGamma[x] + LogGamma[x + 1/2] + (2 x - 1) Log[2] - Log[Pi]/2"),
        ("2 PolyGamma[2 y]", "PolyGamma[y] + PolyGamma[y + 1/2] + 2 Log[2]"),
        ("PolyGamma[n, x + p]", "D[PolyGamma[n - 1, x + p], x]"),
        ("D[PolyGamma[-2, x], x]", "LogGamma[x]"),
        ("HarmonicNumber[x]", "HarmonicNumber[x - 1] + 1/x"),
        ("HarmonicNumber[x, a]", "HarmonicNumber[x - 1, a] + x^-a"),
        ("(2^p - 1) Zeta[p]", "HurwitzZeta[p, 1/2]"),
        ("Zeta[p, x]", "Zeta[p, x + 1] + (x^2)^(-p/2)"),
        ("2^p HurwitzZeta[p, 2 x]", "HurwitzZeta[p, x] + HurwitzZeta[p, x + 1/2]"),
        ("PolyLog[a, x] + PolyLog[a, -x]", "2^(1 - a) PolyLog[a, x^2]"),
        ("PolyLog[2, y] + PolyLog[2, 1 - y]", "Pi^2/6 - Log[y] Log[1 - y]"),
        ("PolyLog[1, 2, x]", "Zeta[3] - PolyLog[3, 1 - x] + Log[1 - x] (PolyLog[2, 1 - x] + Log[x] Log[1 - x]/2)"),
        ("Beta[p, q]", "Beta[p + 1, q] + Beta[p, q + 1]"),
        ("Beta[x, p, q] + Beta[1 - x, q, p]", "Beta[p, q]"),
        ("Beta[t, x, a, b]", "Beta[t, x, a + 1, b] + Beta[t, x, a, b + 1]"),
        ("BetaRegularized[x, p, q]", "1 - BetaRegularized[1 - x, q, p]"),
        ("BetaRegularized[t, x, p, q]", "BetaRegularized[1 - x, 1 - t, q, p]"),
        ("Gamma[a + 1, y]", "a Gamma[a, y] + y^a Exp[-y]"),
        ("D[Gamma[a, t, x], x] + Gamma[p + 1, 0, x]", "x^(a - 1) Exp[-x] + p Gamma[p, 0, x] - x^p Exp[-x]"),
        ("GammaRegularized[p + 1, y]", "GammaRegularized[p, y] + y^p Exp[-y]/Gamma[p + 1]"),
        ("GammaRegularized[p, 0, x] + GammaRegularized[p, x]", "1"),
        ("D[Erf[x] + 2 Erf[t, x] + Erfi[x], x]", "2 (3 Exp[-x^2] + Exp[x^2])/Sqrt[Pi]"),
        ("Erfc[y] + Erfc[-y] + D[Erfc[y], y]", "2 - 2 Exp[-y^2]/Sqrt[Pi]"),
        ("a ExpIntegralE[a + 1, y] + y ExpIntegralE[a, y]", "Exp[-y]"),
        ("D[ExpIntegralEi[y], y]", "Exp[y]/y"),
        ("MarcumQ[a + 1, t, n] - MarcumQ[a, t, n]", "(n/t)^a Exp[-(t^2 + n^2)/2] BesselI[a, t n]"),
        ("MarcumQ[1, t, t, n] + MarcumQ[1, t, n]", "(1 + Exp[-t^2] BesselI[0, t^2])/2"),
        ("D[Hypergeometric0F1Regularized[a, y], y]", "Hypergeometric0F1Regularized[a + 1, y]"),
        ("Hypergeometric1F1Regularized[p, a, y]", "Exp[y] Hypergeometric1F1Regularized[a - p, a, -y]"),
        (
            "Hypergeometric2F1Regularized[p, q, a, x]",
            "(1 - x)^(a - p - q) Hypergeometric2F1Regularized[a - p, a - q, a, x]"
        ),
        (
            "D[HypergeometricPFQRegularized[{p}, {a, b}, x], x]",
            "p HypergeometricPFQRegularized[{p + 1}, {a + 1, b + 1}, x]"
        ),
        ("HypergeometricU[a, b, y]", "a HypergeometricU[a + 1, b, y] + HypergeometricU[a, b - 1, y]"),
        (
            "WhittakerW[p, q, x] D[WhittakerM[p, q, x], x] - WhittakerM[p, q, x] D[WhittakerW[p, q, x], x]",
            "Gamma[1 + 2 q]/Gamma[1/2 + q - p]"
        ),
        ("WhittakerW[a, b, y]", "Sqrt[y] WhittakerW[a - 1/2, b + 1/2, y] - (a + b - 1/2) WhittakerW[a - 1, b, y]"),
        ("BesselJ[a + 1, y] BesselY[a, y] - BesselJ[a, y] BesselY[a + 1, y]", "2/(Pi y)"),
        ("BesselI[a, y] BesselK[a + 1, y] + BesselI[a + 1, y] BesselK[a, y]", "1/y"),
        ("HankelH1[a + 1, y] HankelH2[a, y] - HankelH1[a, y] HankelH2[a + 1, y]", "-4 I/(Pi y)"),
        ("AiryAi[x] AiryBi'[x] - AiryAi'[x] AiryBi[x]", "1/Pi"),
        ("AiryAi''[y]", "y AiryAi[y]"),
        ("n (LegendreP[n, x] LegendreQ[n - 1, x] - LegendreP[n - 1, x] LegendreQ[n, x])", "1"),
        (
            "LegendreP[p + 1, a, x] LegendreQ[p, a, x] - LegendreP[p, a, x] LegendreQ[p + 1, a, x]",
            "Gamma[p + a + 1]/Gamma[p - a + 2]"
        ),
        (
            "LegendreP[p + 1, a, 3, x] LegendreQ[p, a, 3, x] - LegendreP[p, a, 3, x] LegendreQ[p + 1, a, 3, x]",
            "Exp[I Pi a] Gamma[p + a + 1]/Gamma[p - a + 2]"
        ),
        ("JacobiP[n, a, p, -x]", "(-1)^n JacobiP[n, p, a, x]"),
        ("JacobiP[p, a, q - 1, x] - JacobiP[p, a - 1, q, x]", "JacobiP[p - 1, a, q, x]"),
        (
            "D[GegenbauerC[p, q, x] + GegenbauerC[n, a, x], x]",
            "2 q GegenbauerC[p - 1, q + 1, x] + 2 a GegenbauerC[n - 1, a + 1, x]"
        ),
        ("GegenbauerC[p, x]", "2 Cos[p ArcCos[x]]/p"),
        (
            "LaguerreL[n, a + 1, y] + LaguerreL[p, y]",
            "Sum[LaguerreL[k, a, y], {k, 0, n}] + Exp[y] LaguerreL[-1 - p, -y]"
        ),
        ("HermiteH[a + 1, y]", "2 y HermiteH[a, y] - 2 a HermiteH[a - 1, y]"),
        ("EllipticE[x] EllipticK[1 - x] + EllipticE[1 - x] EllipticK[x] - EllipticK[x] EllipticK[1 - x]", "Pi/2"),
        ("EllipticPi[x, x]", "EllipticE[x]/(1 - x)"),
        ("EllipticF[n, x] + EllipticF[Pi - n, x]", "2 EllipticK[x]"),
        ("EllipticF[ArcSin[t], x]", "EllipticF[ArcSin[t Sqrt[x]], 1/x]/Sqrt[x]"),
        ("(1 - x) EllipticPi[x, n, x]", "EllipticE[n, x] - x Sin[n] Cos[n]/Sqrt[1 - x Sin[n]^2]"),
        ("MeijerG[{{}, {}}, {{a, b}, {}}, x]", "2 x^((a + b)/2) BesselK[a - b, 2 Sqrt[x]]"),
        (
            "MeijerG[{{1 - p, 1 - q}, {}}, {{0, n}, {}}, x]",
            "Gamma[p] Gamma[q] Gamma[p + n] Gamma[q + n] Hypergeometric2F1Regularized[p, q, p + q + n, 1 - x]"
        ),
        (
            "MeijerG[{{1 - p, 1 - q}, {}}, {{0, a}, {}}, 1]",
            "Gamma[p] Gamma[q] Gamma[p + a] Gamma[q + a]/Gamma[p + q + a]"
        ),
        ("MeijerG[{{1, 1}, {}}, {{p}, {}}, x, 1]", "x^p Gamma[p]^2 HypergeometricU[p, 1, 1/x] (1/x)^p"),
    ];

    public static void Run(Trial trial) => Check(trial, trial.Draw.OneOf(Table));

    public static void Check(Trial trial, (string Left, string Right) identity)
    {
        Draw draw = trial.Draw;
        trial.Order = Math.Min(trial.Order, 1);
        string rules = Rules(draw, identity.Left + identity.Right);

        Enclosure reference = trial.Value($"{identity.Right} /. {rules}", trial.MoreDigits);
        trial.Expect($"{identity.Left} /. {rules}", reference);
    }

    /// <summary>
    /// The arguments have denominators that keep them, their doubles and their sums off the integers.
    /// </summary>
    private static string Rules(Draw draw, string text)
    {
        string y = draw.Chance(40)
            ? $"{draw.OneOf("60", "-60", "150", "60 I", "-60 I", "50 - 40 I")} + 1/3"
            : Argument(draw);
        return $"{{a -> {Any(draw)}, b -> {Any(draw)}, p -> {Generic(draw, 7)}, q -> {Generic(draw, 11)}, "
            + $"n -> {draw.Between(1, 6)}, t -> {draw.Over(13, 0, 1)}, "
            + $"x -> {Argument(draw)}{Side(draw, text)}, y -> {y}{Side(draw, text)}}}";
    }

    private static string Any(Draw draw) =>
        WithEpsilon(draw, draw.Chance(60) ? draw.Between(-3, 4) : draw.Over(draw.OneOf(2, 5), -3, 4));

    private static string Generic(Draw draw, int prime) =>
        WithEpsilon(draw, new(draw.Over(prime, -3, 4), draw.Chance(20) ? draw.ProperFraction() : 0));

    private static string WithEpsilon(Draw draw, ComplexRational constant) =>
        draw.Chance(25) ? $"{constant} + {draw.Between(1, 3)} eps" : $"{constant}";

    private static string Argument(Draw draw) =>
        draw.Between(1, 10) switch
        {
            <= 6 => $"{draw.Over(3, -4, 4)}",
            7 => $"{draw.Over(3, -4, 4)} I",
            _ => $"{draw.Over(3, -4, 4)} + {draw.Over(5, -3, 3)} I",
        };

    /// <summary>
    /// Without <c>I0</c>, the terms of an identity that turns or mirrors its argument would take both sides.
    /// </summary>
    private static string Side(Draw draw, string text)
    {
        bool needsSide = ChangedArgument().IsMatch(text);
        return needsSide || draw.Chance(50) ? $" + ({draw.Sign()}) (1 + I/2) I0" : "";
    }

    [GeneratedRegex(@"1 - [xy]|1/x|x\^2|-[xy]\]")]
    private static partial Regex ChangedArgument();
}
