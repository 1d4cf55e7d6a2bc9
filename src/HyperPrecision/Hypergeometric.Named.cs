using System.Runtime.CompilerServices;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;
using static HyperPrecision.Formula;

namespace HyperPrecision;

// The named functions. Each is its row in NamedFunctions, found by the name of the method.
public static partial class Hypergeometric
{
    /// <summary>The confluent function 0F1, <c>Σ x^m/((c)_m m!)</c>.</summary>
    public static Formula Hypergeometric0F1(Formula c, Formula x) => Named([Of(c), Of(x)]);

    /// <summary>Kummer's function 1F1, <c>Σ (a)_m x^m/((c)_m m!)</c>.</summary>
    public static Formula Hypergeometric1F1(Formula a, Formula c, Formula x) => Named([Of(a), Of(c), Of(x)]);

    /// <summary>Gauss's function 2F1, <c>Σ (a)_m (b)_m x^m/((c)_m m!)</c>.</summary>
    public static Formula Hypergeometric2F1(Formula a, Formula b, Formula c, Formula x) =>
        Named([Of(a), Of(b), Of(c), Of(x)]);

    /// <summary>
    /// The generalised function pFq, <c>Σ Π (upper)_m x^m/(Π (lower)_m m!)</c>. Either list may be empty.
    /// </summary>
    public static Formula HypergeometricPFQ(IReadOnlyList<Formula> upper, IReadOnlyList<Formula> lower, Formula x) =>
        Named([List(upper), List(lower), Of(x)]);

    /// <summary>Appell's F1, <c>Σ (a)_(m+n) (b1)_m (b2)_n x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula AppellF1(Formula a, Formula b1, Formula b2, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b1), Of(b2), Of(c), Of(x), Of(y)]);

    /// <summary>Appell's F2, <c>Σ (a)_(m+n) (b1)_m (b2)_n x^m y^n/((c1)_m (c2)_n m! n!)</c>.</summary>
    public static Formula AppellF2(Formula a, Formula b1, Formula b2, Formula c1, Formula c2, Formula x, Formula y) =>
        Named([Of(a), Of(b1), Of(b2), Of(c1), Of(c2), Of(x), Of(y)]);

    /// <summary>Appell's F3, <c>Σ (a1)_m (a2)_n (b1)_m (b2)_n x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula AppellF3(Formula a1, Formula a2, Formula b1, Formula b2, Formula c, Formula x, Formula y) =>
        Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(c), Of(x), Of(y)]);

    /// <summary>Appell's F4, <c>Σ (a)_(m+n) (b)_(m+n) x^m y^n/((c1)_m (c2)_n m! n!)</c>.</summary>
    public static Formula AppellF4(Formula a, Formula b, Formula c1, Formula c2, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c1), Of(c2), Of(x), Of(y)]);

    /// <summary>Horn's G1, <c>Σ (a)_(m+n) (b)_(n-m) (c)_(m-n) x^m y^n/(m! n!)</c>.</summary>
    public static Formula HornG1(Formula a, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Horn's G2, <c>Σ (a)_m (b)_n (c)_(n-m) (d)_(m-n) x^m y^n/(m! n!)</c>.</summary>
    public static Formula HornG2(Formula a, Formula b, Formula c, Formula d, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(d), Of(x), Of(y)]);

    /// <summary>Horn's G3, <c>Σ (a)_(2n-m) (b)_(2m-n) x^m y^n/(m! n!)</c>.</summary>
    public static Formula HornG3(Formula a, Formula b, Formula x, Formula y) => Named([Of(a), Of(b), Of(x), Of(y)]);

    /// <summary>Horn's H1, <c>Σ (a)_(m-n) (b)_(m+n) (c)_n x^m y^n/((d)_m m! n!)</c>.</summary>
    public static Formula HornH1(Formula a, Formula b, Formula c, Formula d, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(d), Of(x), Of(y)]);

    /// <summary>Horn's H2, <c>Σ (a)_(m-n) (b)_m (c)_n (d)_n x^m y^n/((e)_m m! n!)</c>.</summary>
    public static Formula HornH2(Formula a, Formula b, Formula c, Formula d, Formula e, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(d), Of(e), Of(x), Of(y)]);

    /// <summary>Horn's H3, <c>Σ (a)_(2m+n) (b)_n x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula HornH3(Formula a, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Horn's H4, <c>Σ (a)_(2m+n) (b)_n x^m y^n/((c)_m (d)_n m! n!)</c>.</summary>
    public static Formula HornH4(Formula a, Formula b, Formula c, Formula d, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(d), Of(x), Of(y)]);

    /// <summary>Horn's H5, <c>Σ (a)_(2m+n) (b)_(n-m) x^m y^n/((c)_n m! n!)</c>.</summary>
    public static Formula HornH5(Formula a, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Horn's H6, <c>Σ (a)_(2m-n) (b)_(n-m) (c)_n x^m y^n/(m! n!)</c>.</summary>
    public static Formula HornH6(Formula a, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Horn's H7, <c>Σ (a)_(2m-n) (b)_n (c)_n x^m y^n/((d)_m m! n!)</c>.</summary>
    public static Formula HornH7(Formula a, Formula b, Formula c, Formula d, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(d), Of(x), Of(y)]);

    /// <summary>Humbert's Φ1, <c>Σ (a)_(m+n) (b)_m x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula HumbertPhi1(Formula a, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Humbert's Φ2, <c>Σ (b1)_m (b2)_n x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula HumbertPhi2(Formula b1, Formula b2, Formula c, Formula x, Formula y) =>
        Named([Of(b1), Of(b2), Of(c), Of(x), Of(y)]);

    /// <summary>Humbert's Φ3, <c>Σ (b)_m x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula HumbertPhi3(Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Humbert's Ψ1, <c>Σ (a)_(m+n) (b)_m x^m y^n/((c1)_m (c2)_n m! n!)</c>.</summary>
    public static Formula HumbertPsi1(Formula a, Formula b, Formula c1, Formula c2, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c1), Of(c2), Of(x), Of(y)]);

    /// <summary>Humbert's Ψ2, <c>Σ (a)_(m+n) x^m y^n/((c1)_m (c2)_n m! n!)</c>.</summary>
    public static Formula HumbertPsi2(Formula a, Formula c1, Formula c2, Formula x, Formula y) =>
        Named([Of(a), Of(c1), Of(c2), Of(x), Of(y)]);

    /// <summary>Humbert's Ξ1, <c>Σ (a1)_m (a2)_n (b)_m x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula HumbertXi1(Formula a1, Formula a2, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a1), Of(a2), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>Humbert's Ξ2, <c>Σ (a)_m (b)_m x^m y^n/((c)_(m+n) m! n!)</c>.</summary>
    public static Formula HumbertXi2(Formula a, Formula b, Formula c, Formula x, Formula y) =>
        Named([Of(a), Of(b), Of(c), Of(x), Of(y)]);

    /// <summary>
    /// The function of Kampé de Fériet,
    /// <c>Σ Π (a)_(m+n) Π (b1)_m Π (b2)_n x^m y^n/(Π (c)_(m+n) Π (d1)_m Π (d2)_n m! n!)</c>. Each product runs over a
    /// list, which may be empty.
    /// </summary>
    public static Formula KampeDeFeriet(
        IReadOnlyList<Formula> a,
        IReadOnlyList<Formula> b1,
        IReadOnlyList<Formula> b2,
        IReadOnlyList<Formula> c,
        IReadOnlyList<Formula> d1,
        IReadOnlyList<Formula> d2,
        Formula x,
        Formula y
    ) => Named([List(a), List(b1), List(b2), List(c), List(d1), List(d2), Of(x), Of(y)]);

    /// <summary>
    /// Lauricella's F_A in <c>n</c> variables, <c>Σ (a)_|m| Π (bi)_mi xi^mi/((ci)_mi mi!)</c>, where
    /// <c>|m| = m1 + ... + mn</c>.
    /// </summary>
    /// <param name="upper"><c>a, b1, ..., bn</c>.</param>
    /// <param name="lower"><c>c1, ..., cn</c>.</param>
    /// <param name="arguments"><c>x1, ..., xn</c>.</param>
    /// <exception cref="ArgumentException">The lengths of the lists do not fit.</exception>
    public static Formula LauricellaFA(
        IReadOnlyList<Formula> upper,
        IReadOnlyList<Formula> lower,
        IReadOnlyList<Formula> arguments
    ) => Named([List(upper), List(lower), List(arguments)]);

    /// <summary>
    /// Lauricella's F_B in <c>n</c> variables, <c>Σ 1/(c)_|m| Π (ai)_mi (bi)_mi xi^mi/mi!</c>, where
    /// <c>|m| = m1 + ... + mn</c>.
    /// </summary>
    /// <param name="upper"><c>a1, ..., an, b1, ..., bn</c>.</param>
    /// <param name="lower"><c>c</c>.</param>
    /// <param name="arguments"><c>x1, ..., xn</c>.</param>
    /// <exception cref="ArgumentException">The lengths of the lists do not fit.</exception>
    public static Formula LauricellaFB(
        IReadOnlyList<Formula> upper,
        IReadOnlyList<Formula> lower,
        IReadOnlyList<Formula> arguments
    ) => Named([List(upper), List(lower), List(arguments)]);

    /// <summary>
    /// Lauricella's F_C in <c>n</c> variables, <c>Σ (a)_|m| (b)_|m| Π xi^mi/((ci)_mi mi!)</c>, where
    /// <c>|m| = m1 + ... + mn</c>.
    /// </summary>
    /// <param name="upper"><c>a, b</c>.</param>
    /// <param name="lower"><c>c1, ..., cn</c>.</param>
    /// <param name="arguments"><c>x1, ..., xn</c>.</param>
    /// <exception cref="ArgumentException">The lengths of the lists do not fit.</exception>
    public static Formula LauricellaFC(
        IReadOnlyList<Formula> upper,
        IReadOnlyList<Formula> lower,
        IReadOnlyList<Formula> arguments
    ) => Named([List(upper), List(lower), List(arguments)]);

    /// <summary>
    /// Lauricella's F_D in <c>n</c> variables, <c>Σ (a)_|m|/(c)_|m| Π (bi)_mi xi^mi/mi!</c>, where
    /// <c>|m| = m1 + ... + mn</c>.
    /// </summary>
    /// <param name="upper"><c>a, b1, ..., bn</c>.</param>
    /// <param name="lower"><c>c</c>.</param>
    /// <param name="arguments"><c>x1, ..., xn</c>.</param>
    /// <exception cref="ArgumentException">The lengths of the lists do not fit.</exception>
    public static Formula LauricellaFD(
        IReadOnlyList<Formula> upper,
        IReadOnlyList<Formula> lower,
        IReadOnlyList<Formula> arguments
    ) => Named([List(upper), List(lower), List(arguments)]);

    /// <summary>
    /// Lauricella-Saran F_E, <c>Σ (a)_(m+n+p) (b1)_m (b2)_(n+p) x^m y^n z^p/((c1)_m (c2)_n (c3)_p m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFE(
        Formula a,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula c3,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a), Of(b1), Of(b2), Of(c1), Of(c2), Of(c3), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_F, <c>Σ (a)_(m+n+p) (b1)_(m+p) (b2)_n x^m y^n z^p/((c1)_m (c2)_(n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFF(
        Formula a,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a), Of(b1), Of(b2), Of(c1), Of(c2), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_G, <c>Σ (a)_(m+n+p) (b1)_m (b2)_n (b3)_p x^m y^n z^p/((c1)_m (c2)_(n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFG(
        Formula a,
        Formula b1,
        Formula b2,
        Formula b3,
        Formula c1,
        Formula c2,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a), Of(b1), Of(b2), Of(b3), Of(c1), Of(c2), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_K, <c>Σ (a1)_m (a2)_(n+p) (b1)_(m+p) (b2)_n x^m y^n z^p/((c1)_m (c2)_n (c3)_p m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFK(
        Formula a1,
        Formula a2,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula c3,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(c1), Of(c2), Of(c3), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_M, <c>Σ (a1)_m (a2)_(n+p) (b1)_(m+p) (b2)_n x^m y^n z^p/((c1)_m (c2)_(n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFM(
        Formula a1,
        Formula a2,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(c1), Of(c2), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_N, <c>Σ (a1)_m (a2)_n (a3)_p (b1)_(m+p) (b2)_n x^m y^n z^p/((c1)_m (c2)_(n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFN(
        Formula a1,
        Formula a2,
        Formula a3,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(a3), Of(b1), Of(b2), Of(c1), Of(c2), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_P, <c>Σ (a1)_(m+p) (a2)_n (b1)_(m+n) (b2)_p x^m y^n z^p/((c1)_m (c2)_(n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFP(
        Formula a1,
        Formula a2,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(c1), Of(c2), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_R, <c>Σ (a1)_(m+p) (a2)_n (b1)_(m+p) (b2)_n x^m y^n z^p/((c1)_m (c2)_(n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFR(
        Formula a1,
        Formula a2,
        Formula b1,
        Formula b2,
        Formula c1,
        Formula c2,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(c1), Of(c2), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_S, <c>Σ (a1)_m (a2)_(n+p) (b1)_m (b2)_n (b3)_p x^m y^n z^p/((c)_(m+n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFS(
        Formula a1,
        Formula a2,
        Formula b1,
        Formula b2,
        Formula b3,
        Formula c,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(b3), Of(c), Of(x), Of(y), Of(z)]);

    /// <summary>
    /// Lauricella-Saran F_T, <c>Σ (a1)_m (a2)_(n+p) (b1)_(m+p) (b2)_n x^m y^n z^p/((c)_(m+n+p) m! n! p!)</c>.
    /// </summary>
    public static Formula LauricellaSaranFT(
        Formula a1,
        Formula a2,
        Formula b1,
        Formula b2,
        Formula c,
        Formula x,
        Formula y,
        Formula z
    ) => Named([Of(a1), Of(a2), Of(b1), Of(b2), Of(c), Of(x), Of(y), Of(z)]);

    /// <summary>A call of the function that has the name of the calling method.</summary>
    private static Formula Named(Node[] operands, [CallerMemberName] string name = "")
    {
        Node call = Node.Call(NamedFunctions.Find(name)!, operands);
        if (!Vocabulary.Fits(call))
            throw new ArgumentException($"The lengths of the lists do not fit. The call is {call.Function.Call}.");
        return new Formula(call);
    }

    internal static Node List(
        IReadOnlyList<Formula> entries,
        [CallerArgumentExpression(nameof(entries))] string parameter = ""
    )
    {
        ArgumentNullException.ThrowIfNull(entries, parameter);
        return Node.Call(Head.List, [.. entries.Select(entry => Of(entry, parameter))]);
    }
}
