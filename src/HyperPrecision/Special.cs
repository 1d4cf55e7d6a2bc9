using System.Runtime.CompilerServices;
using HyperPrecision.Syntax;
using static HyperPrecision.Formula;

namespace HyperPrecision;

/// <summary>
/// The special functions, with Mathematica's names, arguments and cuts, as in <c>Special.BesselK(Eps, "7/3")</c>. ε may
/// stand in any argument. Where a definition is 0/0 at an integer parameter, its limit is meant. On a cut the value is
/// that of the stated side, unless <see cref="Hypergeometric.I0"/> or ε chooses another.
/// </summary>
/// <remarks>
/// They are kept apart from <see cref="Hypergeometric"/>, since <see cref="Math"/> and MathNet.Numerics have names such
/// as <c>Abs</c>, <c>Beta</c> and <c>Erf</c> too.
/// </remarks>
public static partial class Special
{
    /// <summary><c>Sqrt[Re[z]^2 + Im[z]^2]</c>.</summary>
    public static Formula Abs(Formula z) => Call([Of(z)]);

    /// <summary><c>Im[Log[z]]</c>, and 0 at 0. Cut: z &lt; 0, from above.</summary>
    public static Formula Arg(Formula z) => Call([Of(z)]);

    /// <summary><c>z/Abs[z]</c>, and 0 at 0.</summary>
    public static Formula Sign(Formula z) => Call([Of(z)]);

    /// <summary><c>Re[z] - I Im[z]</c>.</summary>
    public static Formula Conjugate(Formula z) => Call([Of(z)]);

    /// <summary><c>(Zeta[2, 1/4] - Zeta[2, 3/4])/16</c>, unless it is given a value.</summary>
    public static Formula Catalan { get; } = Symbol(SpecialFunctions.Catalan);

    /// <summary><c>-I Log[I z + Sqrt[1 - z^2]]</c>. Cut: z &lt; -1, from above; z &gt; 1, from below.</summary>
    public static Formula ArcSin(Formula z) => Call([Of(z)]);

    /// <summary><c>Pi/2 - ArcSin[z]</c>. Cut: z &lt; -1, from above; z &gt; 1, from below.</summary>
    public static Formula ArcCos(Formula z) => Call([Of(z)]);

    /// <summary>
    /// <c>I (Log[1 - I z] - Log[1 + I z])/2</c>. Cut: z/I &gt; 1, from the right; z/I &lt; -1, from the left.
    /// </summary>
    public static Formula ArcTan(Formula z) => Call([Of(z)]);

    /// <summary><c>-I Log[(x + I y)/Sqrt[x^2 + y^2]]</c>. Cut: x &lt; 0 at y = 0, from y &gt; 0.</summary>
    public static Formula ArcTan(Formula x, Formula y) => Call([Of(x), Of(y)]);

    /// <summary>
    /// <c>ArcTan[1/z]</c>, and Pi/2 at 0. Cut: 0 &lt; z/I &lt; 1, from the left; -1 &lt; z/I &lt; 0, from the right.
    /// </summary>
    public static Formula ArcCot(Formula z) => Call([Of(z)]);

    /// <summary><c>ArcCos[1/z]</c>. Cut: -1 &lt; z &lt; 0, from below; 0 &lt; z &lt; 1, from above.</summary>
    public static Formula ArcSec(Formula z) => Call([Of(z)]);

    /// <summary><c>ArcSin[1/z]</c>. Cut: -1 &lt; z &lt; 0, from below; 0 &lt; z &lt; 1, from above.</summary>
    public static Formula ArcCsc(Formula z) => Call([Of(z)]);

    /// <summary><c>Log[z + Sqrt[1 + z^2]]</c>. Cut: z/I &gt; 1, from the right; z/I &lt; -1, from the left.</summary>
    public static Formula ArcSinh(Formula z) => Call([Of(z)]);

    /// <summary><c>Log[z + Sqrt[z - 1] Sqrt[z + 1]]</c>. Cut: z &lt; 1, from above.</summary>
    public static Formula ArcCosh(Formula z) => Call([Of(z)]);

    /// <summary><c>(Log[1 + z] - Log[1 - z])/2</c>. Cut: z &lt; -1, from above; z &gt; 1, from below.</summary>
    public static Formula ArcTanh(Formula z) => Call([Of(z)]);

    /// <summary>
    /// <c>ArcTanh[1/z]</c>, and I Pi/2 at 0. Cut: -1 &lt; z &lt; 0, from below; 0 &lt; z &lt; 1, from above.
    /// </summary>
    public static Formula ArcCoth(Formula z) => Call([Of(z)]);

    /// <summary><c>ArcCosh[1/z]</c>. Cut: z &lt; 0 and z &gt; 1, from below.</summary>
    public static Formula ArcSech(Formula z) => Call([Of(z)]);

    /// <summary>
    /// <c>ArcSinh[1/z]</c>. Cut: 0 &lt; z/I &lt; 1, from the left; -1 &lt; z/I &lt; 0, from the right.
    /// </summary>
    public static Formula ArcCsch(Formula z) => Call([Of(z)]);

    /// <summary>A call of the function that has the name of the calling method.</summary>
    private static Formula Call(Node[] operands, [CallerMemberName] string name = "") =>
        new(Node.Special(name, operands));
}
