using HyperPrecision.Syntax;
using static HyperPrecision.Formula;

namespace HyperPrecision;

// Constants, elementary functions and sums.
public static partial class Hypergeometric
{
    /// <summary>ε, the variable of the expansion.</summary>
    public static Formula Eps { get; } = new(Node.Epsilon);

    /// <summary>The imaginary unit.</summary>
    public static Formula I { get; } = new(Node.I);

    /// <summary>
    /// <c>iδ</c> with <c>δ → 0+</c>, carried to first order. It chooses the side of the cut in a power, a logarithm and
    /// the argument of a series: <c>Log(-2 - I0)</c> is <c>log 2 - iπ</c>.
    /// </summary>
    public static Formula I0 { get; } = new(Node.Call(Head.I0));

    /// <summary>π.</summary>
    public static Formula Pi { get; } = new(Node.Call(Head.Pi));

    /// <summary>Euler's constant γ = 0.5772...</summary>
    public static Formula EulerGamma { get; } = new(Node.Call(Head.EulerGamma));

    /// <summary>The upper limit of a sum without an end. It has no other use.</summary>
    public static Formula Infinity { get; } = new(Node.Infinity);

    /// <summary>
    /// The sum of the term over each index from 0 to infinity, continued beyond its domain of convergence.
    /// </summary>
    /// <param name="term">
    /// A Horn-type term: a product of Pochhammer symbols, Gamma functions, powers and rational functions of the
    /// indices.
    /// </param>
    /// <param name="indices">Symbols.</param>
    /// <exception cref="ArgumentException">There is no index, or one is not a symbol.</exception>
    public static Formula Sum(Formula term, params Formula[] indices)
    {
        ArgumentNullException.ThrowIfNull(indices);
        (Formula Index, Formula From, Formula To) FromZeroToInfinity(Formula index) => (index, 0, Infinity);
        return Sum(term, Array.ConvertAll(indices, FromZeroToInfinity));
    }

    /// <summary>The sum of the term over the ranges, of which the first is the outermost.</summary>
    /// <param name="term">
    /// A Horn-type term, or any formula if the sum is finite and has at most a thousand terms.
    /// </param>
    /// <param name="ranges">
    /// For each index its symbol and its limits, which may be linear in the indices before it.
    /// </param>
    /// <exception cref="ArgumentException">There is no range, or an index is not a symbol.</exception>
    public static Formula Sum(Formula term, params (Formula Index, Formula From, Formula To)[] ranges)
    {
        ArgumentNullException.ThrowIfNull(ranges);
        Node sum = Of(term);

        static bool IsIndex(Formula? index) => index?.Node is { Head: Head.Symbol, HasEpsilon: false };
        if (ranges.Length == 0 || !Array.TrueForAll(ranges, range => IsIndex(range.Index)))
        {
            throw new ArgumentException(
                "A sum needs at least one index, and each must be a symbol other than eps.",
                nameof(ranges)
            );
        }

        // Wrap the term from the innermost sum outwards.
        foreach ((Formula index, Formula from, Formula to) in Enumerable.Reverse(ranges))
            sum = Node.Call(Head.Sum, sum, Of(index), Of(from), Of(to));
        return new Formula(sum);
    }

    /// <summary>The Gamma function. At a pole it is undefined, but its reciprocal is zero.</summary>
    public static Formula Gamma(Formula z) => new(Node.Call(Head.Gamma, Of(z)));

    /// <summary><c>n! = Γ(n + 1)</c>.</summary>
    public static Formula Factorial(Formula n) => new(Node.Call(Head.Factorial, Of(n)));

    /// <summary><c>(a)_n = Γ(a + n)/Γ(a)</c>, or its limit in <c>a</c> where both are infinite.</summary>
    public static Formula Pochhammer(Formula a, Formula n) => new(Node.Call(Head.Pochhammer, Of(a), Of(n)));

    /// <summary>
    /// The binomial coefficient <c>Γ(n + 1)/(Γ(k + 1) Γ(n - k + 1))</c>, at negative integers as in Mathematica.
    /// </summary>
    public static Formula Binomial(Formula n, Formula k) => new(Node.Call(Head.Binomial, Of(n), Of(k)));

    /// <summary>The principal power <c>exp(exponent · log z)</c>. <c>0^0</c> is 1.</summary>
    public static Formula Pow(Formula z, Formula exponent) => new(Of(z).Pow(Of(exponent)));

    /// <summary>The principal square root.</summary>
    public static Formula Sqrt(Formula z) => new(Node.Call(Head.Sqrt, Of(z)));

    /// <summary>The exponential function.</summary>
    public static Formula Exp(Formula z) => new(Node.Call(Head.Exp, Of(z)));

    /// <summary>
    /// The principal logarithm. On the negative axis it has the value from above, unless <see cref="I0"/> chooses the
    /// other side.
    /// </summary>
    public static Formula Log(Formula z) => new(Node.Call(Head.Log, Of(z)));

    /// <summary>The sine.</summary>
    public static Formula Sin(Formula z) => new(Node.Call(Head.Sin, Of(z)));

    /// <summary>The cosine.</summary>
    public static Formula Cos(Formula z) => new(Node.Call(Head.Cos, Of(z)));

    /// <summary>The tangent.</summary>
    public static Formula Tan(Formula z) => new(Node.Call(Head.Tan, Of(z)));

    /// <summary>The cotangent.</summary>
    public static Formula Cot(Formula z) => new(Node.Call(Head.Cot, Of(z)));

    /// <summary>The secant, <c>1/cos z</c>.</summary>
    public static Formula Sec(Formula z) => new(Node.Call(Head.Sec, Of(z)));

    /// <summary>The cosecant, <c>1/sin z</c>.</summary>
    public static Formula Csc(Formula z) => new(Node.Call(Head.Csc, Of(z)));

    /// <summary>The hyperbolic sine.</summary>
    public static Formula Sinh(Formula z) => new(Node.Call(Head.Sinh, Of(z)));

    /// <summary>The hyperbolic cosine.</summary>
    public static Formula Cosh(Formula z) => new(Node.Call(Head.Cosh, Of(z)));

    /// <summary>The hyperbolic tangent.</summary>
    public static Formula Tanh(Formula z) => new(Node.Call(Head.Tanh, Of(z)));

    /// <summary>The hyperbolic cotangent.</summary>
    public static Formula Coth(Formula z) => new(Node.Call(Head.Coth, Of(z)));

    /// <summary>The hyperbolic secant, <c>1/cosh z</c>.</summary>
    public static Formula Sech(Formula z) => new(Node.Call(Head.Sech, Of(z)));

    /// <summary>The hyperbolic cosecant, <c>1/sinh z</c>.</summary>
    public static Formula Csch(Formula z) => new(Node.Call(Head.Csch, Of(z)));

    /// <summary>The real part, with ε taken as real.</summary>
    public static Formula Re(Formula z) => new(Node.Call(Head.Re, Of(z)));

    /// <summary>The imaginary part, with ε taken as real.</summary>
    public static Formula Im(Formula z) => new(Node.Call(Head.Im, Of(z)));
}
