using System.Runtime.CompilerServices;
using HyperPrecision.Syntax;
using static HyperPrecision.Formula;

namespace HyperPrecision;

// Regularized and confluent series, Bessel and Legendre functions, polynomials, elliptic integrals and Meijer's G.
public static partial class Special
{
    /// <summary><c>Hypergeometric0F1[c, z]/Gamma[c]</c>.</summary>
    public static Formula Hypergeometric0F1Regularized(Formula c, Formula z) => Call([Of(c), Of(z)]);

    /// <summary><c>Hypergeometric1F1[a, c, z]/Gamma[c]</c>.</summary>
    public static Formula Hypergeometric1F1Regularized(Formula a, Formula c, Formula z) => Call([Of(a), Of(c), Of(z)]);

    /// <summary><c>Hypergeometric2F1[a, b, c, z]/Gamma[c]</c>. Cut: z &gt; 1, on the side of IDelta.</summary>
    public static Formula Hypergeometric2F1Regularized(Formula a, Formula b, Formula c, Formula z) =>
        Call([Of(a), Of(b), Of(c), Of(z)]);

    /// <summary>
    /// <c>HypergeometricPFQ[{a, ...}, {b, ...}, z]/(Gamma[b] ...)</c>. Cut: z &gt; 1, on the side of IDelta.
    /// </summary>
    public static Formula HypergeometricPFQRegularized(IReadOnlyList<Formula> a, IReadOnlyList<Formula> b, Formula z) =>
        Call([Hypergeometric.List(a), Hypergeometric.List(b), Of(z)]);

    /// <summary>The solution of Kummer's equation that tends to z^-a. Cut: z &lt; 0, from above.</summary>
    public static Formula HypergeometricU(Formula a, Formula b, Formula z) => Call([Of(a), Of(b), Of(z)]);

    /// <summary>
    /// <c>Exp[-z/2] z^(m + 1/2) Hypergeometric1F1[m - k + 1/2, 2 m + 1, z]</c>. Cut: z &lt; 0, from above.
    /// </summary>
    public static Formula WhittakerM(Formula k, Formula m, Formula z) => Call([Of(k), Of(m), Of(z)]);

    /// <summary>
    /// <c>Exp[-z/2] z^(m + 1/2) HypergeometricU[m - k + 1/2, 2 m + 1, z]</c>. Cut: z &lt; 0, from above.
    /// </summary>
    public static Formula WhittakerW(Formula k, Formula m, Formula z) => Call([Of(k), Of(m), Of(z)]);

    /// <summary><c>(z/2)^n Hypergeometric0F1Regularized[n + 1, -z^2/4]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula BesselJ(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>(Cos[n Pi] BesselJ[n, z] - BesselJ[-n, z])/Sin[n Pi]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula BesselY(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>(z/2)^n Hypergeometric0F1Regularized[n + 1, z^2/4]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula BesselI(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>Pi (BesselI[-n, z] - BesselI[n, z])/(2 Sin[n Pi])</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula BesselK(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>BesselJ[n, z] + I BesselY[n, z]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula HankelH1(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>BesselJ[n, z] - I BesselY[n, z]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula HankelH2(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary>The solution of w'' = z w that is Sqrt[z/3] BesselK[1/3, 2 z^(3/2)/3]/Pi for z &gt; 0.</summary>
    public static Formula AiryAi(Formula z) => Call([Of(z)]);

    /// <summary>The solution of w'' = z w that starts as Sqrt[3] AiryAi[-z].</summary>
    public static Formula AiryBi(Formula z) => Call([Of(z)]);

    /// <summary><c>Hypergeometric2F1[-n, n + 1, 1, (1 - z)/2]</c>. Cut: z &lt; -1, from above.</summary>
    public static Formula LegendreP(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary>
    /// <c>(1 + z)^(m/2) (1 - z)^(-m/2) Hypergeometric2F1Regularized[-n, n + 1, 1 - m, (1 - z)/2]</c>. Cut: z &lt; -1,
    /// from above; z &gt; 1, from below.
    /// </summary>
    public static Formula LegendreP(Formula n, Formula m, Formula z) => Call([Of(n), Of(m), Of(z)]);

    /// <summary>
    /// Types 1 and 2 are LegendreP[n, m, z]; type 3 has z - 1 for 1 - z. Cut: type 3: z &lt; 1, from above.
    /// </summary>
    public static Formula LegendreP(Formula n, Formula m, Formula type, Formula z) =>
        Call([Of(n), Of(m), Of(type), Of(z)]);

    /// <summary><c>LegendreQ[n, 0, z]</c>. Cut: z &lt; -1, from above; z &gt; 1, from below.</summary>
    public static Formula LegendreQ(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary>
    /// <c>Pi (Cos[m Pi] LegendreP[n, m, z] - Pochhammer[n - m + 1, 2 m] LegendreP[n, -m, z])/(2 Sin[m Pi])</c>. Cut: z
    /// &lt; -1, from above; z &gt; 1, from below.
    /// </summary>
    public static Formula LegendreQ(Formula n, Formula m, Formula z) => Call([Of(n), Of(m), Of(z)]);

    /// <summary>
    /// Types 1 and 2 are LegendreQ[n, m, z]; type 3 falls off as z^(-n - 1). Cut: type 3: z &lt; 1, from above.
    /// </summary>
    public static Formula LegendreQ(Formula n, Formula m, Formula type, Formula z) =>
        Call([Of(n), Of(m), Of(type), Of(z)]);

    /// <summary>
    /// <c>Pochhammer[n + 1, a] Hypergeometric2F1Regularized[-n, n + a + b + 1, a + 1, (1 - z)/2]</c>. Cut: z &lt; -1,
    /// from above.
    /// </summary>
    public static Formula JacobiP(Formula n, Formula a, Formula b, Formula z) => Call([Of(n), Of(a), Of(b), Of(z)]);

    /// <summary>
    /// <c>Pochhammer[2 m, n] Hypergeometric2F1[-n, n + 2 m, m + 1/2, (1 - z)/2]/n!</c>. Cut: z &lt; -1, from above.
    /// </summary>
    public static Formula GegenbauerC(Formula n, Formula m, Formula z) => Call([Of(n), Of(m), Of(z)]);

    /// <summary><c>2 Cos[n ArcCos[z]]/n</c>. Cut: z &lt; -1, from above.</summary>
    public static Formula GegenbauerC(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>Hypergeometric1F1[-n, 1, z]</c>.</summary>
    public static Formula LaguerreL(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>Pochhammer[n + 1, a] Hypergeometric1F1Regularized[-n, a + 1, z]</c>.</summary>
    public static Formula LaguerreL(Formula n, Formula a, Formula z) => Call([Of(n), Of(a), Of(z)]);

    /// <summary><c>2^n HypergeometricU[-n/2, 1/2, z^2]</c>, continued from z &gt; 0.</summary>
    public static Formula HermiteH(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>EllipticF[Pi/2, m]</c>. Cut: m &gt; 1, from below.</summary>
    public static Formula EllipticK(Formula m) => Call([Of(m)]);

    /// <summary>The integral of (1 - m Sin[t]^2)^(-1/2) from 0 to phi. Cut: m Sin[phi]^2 &gt; 1, from below.</summary>
    public static Formula EllipticF(Formula phi, Formula m) => Call([Of(phi), Of(m)]);

    /// <summary><c>EllipticE[Pi/2, m]</c>. Cut: m &gt; 1, from below.</summary>
    public static Formula EllipticE(Formula m) => Call([Of(m)]);

    /// <summary>The integral of (1 - m Sin[t]^2)^(1/2) from 0 to phi. Cut: m Sin[phi]^2 &gt; 1, from below.</summary>
    public static Formula EllipticE(Formula phi, Formula m) => Call([Of(phi), Of(m)]);

    /// <summary><c>EllipticPi[n, Pi/2, m]</c>. Cut: m &gt; 1 and n &gt; 1, from below.</summary>
    public static Formula EllipticPi(Formula n, Formula m) => Call([Of(n), Of(m)]);

    /// <summary>
    /// The integral of (1 - m Sin[t]^2)^(-1/2)/(1 - n Sin[t]^2) from 0 to phi. Cut: m Sin[phi]^2 &gt; 1 and n
    /// Sin[phi]^2 &gt; 1, from below.
    /// </summary>
    public static Formula EllipticPi(Formula n, Formula phi, Formula m) => Call([Of(n), Of(phi), Of(m)]);

    /// <summary>
    /// The Mellin-Barnes integral of z^-s Gamma[b + s] ... Gamma[1 - a - s] .../(Gamma[c + s] ... Gamma[1 - d - s]
    /// ...). Cut: z &lt; 0, from above; Abs[z] = 1 if p = q and m + n &lt;= p, from inside.
    /// </summary>
    public static Formula MeijerG(
        IReadOnlyList<Formula> a,
        IReadOnlyList<Formula> c,
        IReadOnlyList<Formula> b,
        IReadOnlyList<Formula> d,
        Formula z
    ) => Call([Pair(a, c), Pair(b, d), Of(z)]);

    /// <summary>The same with z^(-s/r), for r &gt; 0. Cut: as without r.</summary>
    public static Formula MeijerG(
        IReadOnlyList<Formula> a,
        IReadOnlyList<Formula> c,
        IReadOnlyList<Formula> b,
        IReadOnlyList<Formula> d,
        Formula z,
        Formula r
    ) => Call([Pair(a, c), Pair(b, d), Of(z), Of(r)]);

    private static Node Pair(
        IReadOnlyList<Formula> first,
        IReadOnlyList<Formula> second,
        [CallerArgumentExpression(nameof(first))] string firstName = "",
        [CallerArgumentExpression(nameof(second))] string secondName = ""
    ) => Node.Call(Head.List, Hypergeometric.List(first, firstName), Hypergeometric.List(second, secondName));
}
