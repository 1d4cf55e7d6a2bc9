namespace HyperPrecision.Syntax;

/// <summary>
/// The special functions, with Mathematica's names, arguments and cuts. This table is what the parser accepts and what
/// the manual and the tool list; Symbolic/Functions computes each row. The rows up to <c>Im</c> have a
/// <see cref="Head"/> of their own. Any other name is a function only before a bracket, and a symbol anywhere else.
/// </summary>
internal static class SpecialFunctions
{
    /// <summary>The symbol that is Catalan's constant wherever it is given no value.</summary>
    public const string Catalan = "Catalan";

    private const string None = "none";
    private const string Negative = "z < 0, from above";
    private const string BeyondOne = "z > 1, from below";
    private const string AsTheSeries = "z > 1, on the side of IDelta";
    private const string Outside = "z < -1, from above; z > 1, from below";
    private const string Inside = "-1 < z < 0, from below; 0 < z < 1, from above";
    private const string BelowOne = "z < 1, from above";
    private const string BelowMinusOne = "z < -1, from above";
    private const string Imaginary = "z/I > 1, from the right; z/I < -1, from the left";
    private const string ImaginaryInside = "0 < z/I < 1, from the left; -1 < z/I < 0, from the right";
    private const string Incomplete = "m Sin[phi]^2 > 1, from below";

    public static IReadOnlyList<SpecialFunctionRow> Rows { get; } =
    [
        new("Exp[z]", "E^z", None),
        new("Log[z]", "the principal logarithm", Negative),
        new("Log[b, z]", "Log[z]/Log[b]", "those of both terms"),
        new("Sqrt[z]", "z^(1/2); any power z^w is Exp[w Log[z]]", Negative),
        new("Sin[z]", "(Exp[I z] - Exp[-I z])/(2 I)", None),
        new("Cos[z]", "(Exp[I z] + Exp[-I z])/2", None),
        new("Tan[z]", "Sin[z]/Cos[z]", None),
        new("Cot[z]", "Cos[z]/Sin[z]", None),
        new("Sec[z]", "1/Cos[z]", None),
        new("Csc[z]", "1/Sin[z]", None),
        new("Sinh[z]", "(Exp[z] - Exp[-z])/2", None),
        new("Cosh[z]", "(Exp[z] + Exp[-z])/2", None),
        new("Tanh[z]", "Sinh[z]/Cosh[z]", None),
        new("Coth[z]", "Cosh[z]/Sinh[z]", None),
        new("Sech[z]", "1/Cosh[z]", None),
        new("Csch[z]", "1/Sinh[z]", None),
        new("Gamma[z]", "Euler's Gamma function", None),
        new("Factorial[n]", "Gamma[n + 1], also written n!", None),
        new("Pochhammer[a, n]", "Gamma[a + n]/Gamma[a]", None),
        new("Binomial[n, k]", "n!/(k! (n - k)!)", None),
        new("Re[z]", "the real part, for a real eps", None),
        new("Im[z]", "the imaginary part, for a real eps", None),
        new("Abs[z]", "Sqrt[Re[z]^2 + Im[z]^2]", None),
        new("Arg[z]", "Im[Log[z]], and 0 at 0", Negative),
        new("Sign[z]", "z/Abs[z], and 0 at 0", None),
        new("Conjugate[z]", "Re[z] - I Im[z]", None),
        new(Catalan, "(Zeta[2, 1/4] - Zeta[2, 3/4])/16, unless it is given a value", None),
        new("ArcSin[z]", "-I Log[I z + Sqrt[1 - z^2]]", Outside),
        new("ArcCos[z]", "Pi/2 - ArcSin[z]", Outside),
        new("ArcTan[z]", "I (Log[1 - I z] - Log[1 + I z])/2", Imaginary),
        new("ArcTan[x, y]", "-I Log[(x + I y)/Sqrt[x^2 + y^2]]", "x < 0 at y = 0, from y > 0"),
        new("ArcCot[z]", "ArcTan[1/z], and Pi/2 at 0", ImaginaryInside),
        new("ArcSec[z]", "ArcCos[1/z]", Inside),
        new("ArcCsc[z]", "ArcSin[1/z]", Inside),
        new("ArcSinh[z]", "Log[z + Sqrt[1 + z^2]]", Imaginary),
        new("ArcCosh[z]", "Log[z + Sqrt[z - 1] Sqrt[z + 1]]", BelowOne),
        new("ArcTanh[z]", "(Log[1 + z] - Log[1 - z])/2", Outside),
        new("ArcCoth[z]", "ArcTanh[1/z], and I Pi/2 at 0", Inside),
        new("ArcSech[z]", "ArcCosh[1/z]", "z < 0 and z > 1, from below"),
        new("ArcCsch[z]", "ArcSinh[1/z]", ImaginaryInside),
        new("LogGamma[z]", "Log[Gamma[z]], continued from z > 0", Negative),
        new("PolyGamma[z]", "D[LogGamma[z], z]", None),
        new("PolyGamma[n, z]", "D[LogGamma[z], {z, n + 1}]; for n < -1, integrals from 0", "for n < 0: " + Negative),
        new("HarmonicNumber[z]", "PolyGamma[z + 1] + EulerGamma", None),
        new("HarmonicNumber[z, r]", "Zeta[r] - HurwitzZeta[r, z + 1]", BelowMinusOne),
        new("Zeta[s]", "Sum[k^-s, {k, 1, Infinity}]", None),
        new("Zeta[s, a]", "Sum[((k + a)^2)^(-s/2), {k, 0, Infinity}], without k + a = 0", "Re[a] = 0, -1, -2, ..."),
        new("HurwitzZeta[s, a]", "Sum[(k + a)^-s, {k, 0, Infinity}]", "a < 0, from above"),
        new("PolyLog[s, z]", "Sum[z^k/k^s, {k, 1, Infinity}]", BeyondOne),
        new("PolyLog[n, p, z]", "Nielsen's polylogarithm, for whole n and p", BeyondOne),
        new("Beta[a, b]", "Gamma[a] Gamma[b]/Gamma[a + b]", None),
        new("Beta[z, a, b]", "z^a Hypergeometric2F1[a, 1 - b, a + 1, z]/a", $"{Negative}; {BeyondOne}"),
        new("Beta[z0, z1, a, b]", "Beta[z1, a, b] - Beta[z0, a, b]", "those of both terms"),
        new("BetaRegularized[z, a, b]", "Beta[z, a, b]/Beta[a, b]", $"{Negative}; {BeyondOne}"),
        new("BetaRegularized[z0, z1, a, b]", "Beta[z0, z1, a, b]/Beta[a, b]", "those of both terms"),
        new("Gamma[a, z]", "Exp[-z] HypergeometricU[1 - a, 1 - a, z]", Negative),
        new("Gamma[a, z0, z1]", "Gamma[a, z0] - Gamma[a, z1]", "those of both terms"),
        new("GammaRegularized[a, z]", "Gamma[a, z]/Gamma[a]", Negative),
        new("GammaRegularized[a, z0, z1]", "Gamma[a, z0, z1]/Gamma[a]", "those of both terms"),
        new("Erf[z]", "2 z Hypergeometric1F1[1/2, 3/2, -z^2]/Sqrt[Pi]", None),
        new("Erf[z0, z1]", "Erf[z1] - Erf[z0]", None),
        new("Erfc[z]", "1 - Erf[z]", None),
        new("Erfi[z]", "Erf[I z]/I", None),
        new("ExpIntegralE[n, z]", "z^(n - 1) Gamma[1 - n, z]", Negative),
        new("ExpIntegralEi[z]", "(Log[z] - Log[1/z])/2 - Log[-z] - Gamma[0, -z]", "z < 0, the mean of both sides"),
        new(
            "MarcumQ[m, a, b]",
            "the integral of x (x/a)^(m - 1) Exp[-(x^2 + a^2)/2] BesselI[m - 1, a x] from b",
            "b^2 < 0, from above"
        ),
        new("MarcumQ[m, a, b0, b1]", "MarcumQ[m, a, b0] - MarcumQ[m, a, b1]", "those of both terms"),
        new("Hypergeometric0F1Regularized[c, z]", "Hypergeometric0F1[c, z]/Gamma[c]", None),
        new("Hypergeometric1F1Regularized[a, c, z]", "Hypergeometric1F1[a, c, z]/Gamma[c]", None),
        new("Hypergeometric2F1Regularized[a, b, c, z]", "Hypergeometric2F1[a, b, c, z]/Gamma[c]", AsTheSeries),
        new(
            "HypergeometricPFQRegularized[{a, ...}, {b, ...}, z]",
            "HypergeometricPFQ[{a, ...}, {b, ...}, z]/(Gamma[b] ...)",
            AsTheSeries
        ),
        new("HypergeometricU[a, b, z]", "the solution of Kummer's equation that tends to z^-a", Negative),
        new("WhittakerM[k, m, z]", "Exp[-z/2] z^(m + 1/2) Hypergeometric1F1[m - k + 1/2, 2 m + 1, z]", Negative),
        new("WhittakerW[k, m, z]", "Exp[-z/2] z^(m + 1/2) HypergeometricU[m - k + 1/2, 2 m + 1, z]", Negative),
        new("BesselJ[n, z]", "(z/2)^n Hypergeometric0F1Regularized[n + 1, -z^2/4]", Negative),
        new("BesselY[n, z]", "(Cos[n Pi] BesselJ[n, z] - BesselJ[-n, z])/Sin[n Pi]", Negative),
        new("BesselI[n, z]", "(z/2)^n Hypergeometric0F1Regularized[n + 1, z^2/4]", Negative),
        new("BesselK[n, z]", "Pi (BesselI[-n, z] - BesselI[n, z])/(2 Sin[n Pi])", Negative),
        new("HankelH1[n, z]", "BesselJ[n, z] + I BesselY[n, z]", Negative),
        new("HankelH2[n, z]", "BesselJ[n, z] - I BesselY[n, z]", Negative),
        new("AiryAi[z]", "the solution of w'' = z w that is Sqrt[z/3] BesselK[1/3, 2 z^(3/2)/3]/Pi for z > 0", None),
        new("AiryBi[z]", "the solution of w'' = z w that starts as Sqrt[3] AiryAi[-z]", None),
        new("LegendreP[n, z]", "Hypergeometric2F1[-n, n + 1, 1, (1 - z)/2]", BelowMinusOne),
        new(
            "LegendreP[n, m, z]",
            "(1 + z)^(m/2) (1 - z)^(-m/2) Hypergeometric2F1Regularized[-n, n + 1, 1 - m, (1 - z)/2]",
            Outside
        ),
        new(
            "LegendreP[n, m, type, z]",
            "types 1 and 2 are LegendreP[n, m, z]; type 3 has z - 1 for 1 - z",
            "type 3: " + BelowOne
        ),
        new("LegendreQ[n, z]", "LegendreQ[n, 0, z]", Outside),
        new(
            "LegendreQ[n, m, z]",
            "Pi (Cos[m Pi] LegendreP[n, m, z] - Pochhammer[n - m + 1, 2 m] LegendreP[n, -m, z])/(2 Sin[m Pi])",
            Outside
        ),
        new(
            "LegendreQ[n, m, type, z]",
            "types 1 and 2 are LegendreQ[n, m, z]; type 3 falls off as z^(-n - 1)",
            "type 3: " + BelowOne
        ),
        new(
            "JacobiP[n, a, b, z]",
            "Pochhammer[n + 1, a] Hypergeometric2F1Regularized[-n, n + a + b + 1, a + 1, (1 - z)/2]",
            BelowMinusOne
        ),
        new(
            "GegenbauerC[n, m, z]",
            "Pochhammer[2 m, n] Hypergeometric2F1[-n, n + 2 m, m + 1/2, (1 - z)/2]/n!",
            BelowMinusOne
        ),
        new("GegenbauerC[n, z]", "2 Cos[n ArcCos[z]]/n", BelowMinusOne),
        new("LaguerreL[n, z]", "Hypergeometric1F1[-n, 1, z]", None),
        new("LaguerreL[n, a, z]", "Pochhammer[n + 1, a] Hypergeometric1F1Regularized[-n, a + 1, z]", None),
        new("HermiteH[n, z]", "2^n HypergeometricU[-n/2, 1/2, z^2], continued from z > 0", None),
        new("EllipticK[m]", "EllipticF[Pi/2, m]", "m > 1, from below"),
        new("EllipticF[phi, m]", "the integral of (1 - m Sin[t]^2)^(-1/2) from 0 to phi", Incomplete),
        new("EllipticE[m]", "EllipticE[Pi/2, m]", "m > 1, from below"),
        new("EllipticE[phi, m]", "the integral of (1 - m Sin[t]^2)^(1/2) from 0 to phi", Incomplete),
        new("EllipticPi[n, m]", "EllipticPi[n, Pi/2, m]", "m > 1 and n > 1, from below"),
        new(
            "EllipticPi[n, phi, m]",
            "the integral of (1 - m Sin[t]^2)^(-1/2)/(1 - n Sin[t]^2) from 0 to phi",
            "m Sin[phi]^2 > 1 and n Sin[phi]^2 > 1, from below"
        ),
        new(
            "MeijerG[{{a, ...}, {c, ...}}, {{b, ...}, {d, ...}}, z]",
            "the Mellin-Barnes integral of z^-s Gamma[b + s] ... Gamma[1 - a - s] .../(Gamma[c + s] ... "
                + "Gamma[1 - d - s] ...)",
            Negative + "; Abs[z] = 1 if p = q and m + n <= p, from inside"
        ),
        new(
            "MeijerG[{{a, ...}, {c, ...}}, {{b, ...}, {d, ...}}, z, r]",
            "the same with z^(-s/r), for r > 0",
            "as without r"
        ),
    ];

    private static ILookup<string, SpecialFunctionRow> RowsByName { get; } =
        Rows.Where(row => row.Name != Catalan).ToLookup(row => row.Name);

    /// <summary>The names that can stand before a bracket.</summary>
    public static IEnumerable<string> Names => RowsByName.Select(rows => rows.Key);

    public static bool Has(string name) => RowsByName.Contains(name);

    /// <summary>The call; null if the arguments fit no row of that name.</summary>
    public static Node? TryCall(string name, Node[] arguments) =>
        RowsByName[name].Any(row => row.Fits(arguments)) ? Node.Special(name, arguments) : null;

    /// <summary>All the calls of a name, for a message.</summary>
    public static string Usage(string name) => string.Join(" or ", RowsByName[name].Select(row => row.Call));
}
