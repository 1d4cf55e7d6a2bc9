using static HyperPrecision.Formula;

namespace HyperPrecision;

// Gamma, zeta and Beta functions, polylogarithms, and error and exponential integrals.
public static partial class Special
{
    /// <summary><c>Log[Gamma[z]]</c>, continued from z &gt; 0. Cut: z &lt; 0, from above.</summary>
    public static Formula LogGamma(Formula z) => Call([Of(z)]);

    /// <summary><c>D[LogGamma[z], z]</c>.</summary>
    public static Formula PolyGamma(Formula z) => Call([Of(z)]);

    /// <summary>
    /// <c>D[LogGamma[z], {z, n + 1}]</c>; for n &lt; -1, integrals from 0. Cut: for n &lt; 0: z &lt; 0, from above.
    /// </summary>
    public static Formula PolyGamma(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary><c>PolyGamma[z + 1] + EulerGamma</c>.</summary>
    public static Formula HarmonicNumber(Formula z) => Call([Of(z)]);

    /// <summary><c>Zeta[r] - HurwitzZeta[r, z + 1]</c>. Cut: z &lt; -1, from above.</summary>
    public static Formula HarmonicNumber(Formula z, Formula r) => Call([Of(z), Of(r)]);

    /// <summary><c>Sum[k^-s, {k, 1, Infinity}]</c>.</summary>
    public static Formula Zeta(Formula s) => Call([Of(s)]);

    /// <summary>
    /// <c>Sum[((k + a)^2)^(-s/2), {k, 0, Infinity}]</c>, without k + a = 0. Cut: Re[a] = 0, -1, -2, ....
    /// </summary>
    public static Formula Zeta(Formula s, Formula a) => Call([Of(s), Of(a)]);

    /// <summary><c>Sum[(k + a)^-s, {k, 0, Infinity}]</c>. Cut: a &lt; 0, from above.</summary>
    public static Formula HurwitzZeta(Formula s, Formula a) => Call([Of(s), Of(a)]);

    /// <summary><c>Sum[z^k/k^s, {k, 1, Infinity}]</c>. Cut: z &gt; 1, from below.</summary>
    public static Formula PolyLog(Formula s, Formula z) => Call([Of(s), Of(z)]);

    /// <summary>Nielsen's polylogarithm, for whole n and p. Cut: z &gt; 1, from below.</summary>
    public static Formula PolyLog(Formula n, Formula p, Formula z) => Call([Of(n), Of(p), Of(z)]);

    /// <summary><c>Gamma[a] Gamma[b]/Gamma[a + b]</c>.</summary>
    public static Formula Beta(Formula a, Formula b) => Call([Of(a), Of(b)]);

    /// <summary>
    /// <c>z^a Hypergeometric2F1[a, 1 - b, a + 1, z]/a</c>. Cut: z &lt; 0, from above; z &gt; 1, from below.
    /// </summary>
    public static Formula Beta(Formula z, Formula a, Formula b) => Call([Of(z), Of(a), Of(b)]);

    /// <summary><c>Beta[z1, a, b] - Beta[z0, a, b]</c>. Cut: those of both terms.</summary>
    public static Formula Beta(Formula z0, Formula z1, Formula a, Formula b) => Call([Of(z0), Of(z1), Of(a), Of(b)]);

    /// <summary><c>Beta[z, a, b]/Beta[a, b]</c>. Cut: z &lt; 0, from above; z &gt; 1, from below.</summary>
    public static Formula BetaRegularized(Formula z, Formula a, Formula b) => Call([Of(z), Of(a), Of(b)]);

    /// <summary><c>Beta[z0, z1, a, b]/Beta[a, b]</c>. Cut: those of both terms.</summary>
    public static Formula BetaRegularized(Formula z0, Formula z1, Formula a, Formula b) =>
        Call([Of(z0), Of(z1), Of(a), Of(b)]);

    /// <summary><c>Exp[-z] HypergeometricU[1 - a, 1 - a, z]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula Gamma(Formula a, Formula z) => Call([Of(a), Of(z)]);

    /// <summary><c>Gamma[a, z0] - Gamma[a, z1]</c>. Cut: those of both terms.</summary>
    public static Formula Gamma(Formula a, Formula z0, Formula z1) => Call([Of(a), Of(z0), Of(z1)]);

    /// <summary><c>Gamma[a, z]/Gamma[a]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula GammaRegularized(Formula a, Formula z) => Call([Of(a), Of(z)]);

    /// <summary><c>Gamma[a, z0, z1]/Gamma[a]</c>. Cut: those of both terms.</summary>
    public static Formula GammaRegularized(Formula a, Formula z0, Formula z1) => Call([Of(a), Of(z0), Of(z1)]);

    /// <summary><c>2 z Hypergeometric1F1[1/2, 3/2, -z^2]/Sqrt[Pi]</c>.</summary>
    public static Formula Erf(Formula z) => Call([Of(z)]);

    /// <summary><c>Erf[z1] - Erf[z0]</c>.</summary>
    public static Formula Erf(Formula z0, Formula z1) => Call([Of(z0), Of(z1)]);

    /// <summary><c>1 - Erf[z]</c>.</summary>
    public static Formula Erfc(Formula z) => Call([Of(z)]);

    /// <summary><c>Erf[I z]/I</c>.</summary>
    public static Formula Erfi(Formula z) => Call([Of(z)]);

    /// <summary><c>z^(n - 1) Gamma[1 - n, z]</c>. Cut: z &lt; 0, from above.</summary>
    public static Formula ExpIntegralE(Formula n, Formula z) => Call([Of(n), Of(z)]);

    /// <summary>
    /// <c>(Log[z] - Log[1/z])/2 - Log[-z] - Gamma[0, -z]</c>. Cut: z &lt; 0, the mean of both sides.
    /// </summary>
    public static Formula ExpIntegralEi(Formula z) => Call([Of(z)]);

    /// <summary>
    /// The integral of x (x/a)^(m - 1) Exp[-(x^2 + a^2)/2] BesselI[m - 1, a x] from b. Cut: b^2 &lt; 0, from above.
    /// </summary>
    public static Formula MarcumQ(Formula m, Formula a, Formula b) => Call([Of(m), Of(a), Of(b)]);

    /// <summary><c>MarcumQ[m, a, b0] - MarcumQ[m, a, b1]</c>. Cut: those of both terms.</summary>
    public static Formula MarcumQ(Formula m, Formula a, Formula b0, Formula b1) => Call([Of(m), Of(a), Of(b0), Of(b1)]);
}
