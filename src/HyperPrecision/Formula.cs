using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using ExtendedNumerics;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>
/// An expression in ε, exact numbers, symbols and the functions of <see cref="Hypergeometric"/>. Immutable and
/// thread-safe. Building one computes nothing, so errors such as a division by zero come when it is expanded.
/// </summary>
/// <remarks>
/// A string converts to a formula by being parsed, so <c>Eps + "1/2"</c> is a sum. To put a formula into a message,
/// write <c>$"f = {f}"</c> and not <c>"f = " + f</c>.
/// </remarks>
public sealed class Formula
{
    /// <summary>
    /// A loop that doubles a formula passes this in thirty steps, and no walk over the result would end.
    /// </summary>
    private const long MostNodes = 1 << 28;

    internal Formula(Node node, TextRequest? request = null)
    {
        if (node.Size > MostNodes)
        {
            throw new LimitException(
                "Written out, the formula has hundreds of millions of parts. Build a smaller one."
            );
        }
        Node = node;
        Request = request ?? TextRequest.None;
    }

    /// <summary>
    /// The names of the symbols without a value, other than ε, in the order of their first occurrence.
    /// </summary>
    public IReadOnlyList<string> Symbols => field ??= [.. Substitution.FreeSymbols(Node).Select(symbol => symbol.Name)];

    /// <summary>
    /// The order that the text asks for with <c>Series</c>, <c>HypExpand</c> or <c>HypFunctionExpand</c>, or null. To
    /// expand the formula through another order is a <see cref="SyntaxException"/>, and so is making it a part of
    /// another formula.
    /// </summary>
    public int? RequestedOrder => Request.Order;

    /// <summary>
    /// The digits that the text asks for with <c>N</c>, <c>HypExpand</c> or <c>HypFunctionExpand</c>, or null. To
    /// expand the formula to other digits is a <see cref="SyntaxException"/>.
    /// </summary>
    public int? RequestedDigits => Request.Digits;

    /// <summary>
    /// The option <c>IDelta</c> of the text, or null. It takes the place of the default of
    /// <see cref="ExpandOptions.IDelta"/>.
    /// </summary>
    public IDelta? RequestedIDelta => Request.IDelta;

    internal Node Node { get; }

    internal TextRequest Request { get; }

    /// <summary>The integer as a formula.</summary>
    public static implicit operator Formula(int value) => (ComplexRational)value;

    /// <summary>The integer as a formula.</summary>
    public static implicit operator Formula(long value) => (ComplexRational)value;

    /// <summary>The integer as a formula.</summary>
    public static implicit operator Formula(BigInteger value) => (ComplexRational)value;

    /// <summary>The exact value: <c>0.1m</c> is 1/10.</summary>
    public static implicit operator Formula(decimal value) => (Rational)value;

    /// <summary>The fraction as a formula.</summary>
    public static implicit operator Formula(Rational value) => (ComplexRational)value;

    /// <summary>The complex number as a formula.</summary>
    public static implicit operator Formula(ComplexRational value) => new(Node.Number(value));

    /// <summary>The exact value.</summary>
    public static implicit operator Formula(BigDecimal value) => new(Lexer.Decimal(value.Mantissa, value.Exponent));

    /// <summary>The text as a formula: see <see cref="Parse"/>.</summary>
    public static implicit operator Formula(string text) => Parse(text);

    /// <summary>The exact binary value: <c>0.1</c> is not 1/10 but 3602879701896397/2^55.</summary>
    public static explicit operator Formula(double value) => (Rational)value;

    /// <summary>The negative.</summary>
    public static Formula operator -(Formula value) => new(-Of(value));

    /// <summary>The sum.</summary>
    public static Formula operator +(Formula left, Formula right) => new(Of(left) + Of(right));

    /// <summary>The difference.</summary>
    public static Formula operator -(Formula left, Formula right) => new(Of(left) - Of(right));

    /// <summary>The product.</summary>
    public static Formula operator *(Formula left, Formula right) => new(Of(left) * Of(right));

    /// <summary>The quotient.</summary>
    public static Formula operator /(Formula left, Formula right) => new(Of(left) / Of(right));

    /// <summary>The symbol with the given name: a letter, then letters, digits and underscores.</summary>
    /// <exception cref="ArgumentException">
    /// The name has another form, or is that of a constant or a function.
    /// </exception>
    public static Formula Symbol(string name) => new(Node.Symbol(Vocabulary.SymbolName(name, nameof(name))));

    /// <summary>
    /// Reads a subset of Mathematica's input form, in any culture. Decimals are exact: <c>0.1</c> is 1/10.
    /// </summary>
    /// <param name="text">Such as <c>"Gamma[eps] Hypergeometric2F1[1, 1/2, 1 + eps, x] /. x -> 3"</c>.</param>
    /// <param name="options">
    /// Supplies <see cref="ExpandOptions.EpsilonName"/> and <see cref="ExpandOptions.Limits"/>.
    /// </param>
    /// <exception cref="SyntaxException">The text is not valid.</exception>
    /// <exception cref="LimitException">The text passes one of the limits.</exception>
    public static Formula Parse(string text, ExpandOptions? options = null)
    {
        (Node formula, TextRequest request) = new Input(options).ParseText(text);
        return new(formula, request);
    }

    /// <summary>
    /// Reads a formula as <see cref="Parse"/> does, and says whether the text was valid and within the limits.
    /// </summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out Formula? formula) =>
        TryParse(text, null, out formula);

    /// <inheritdoc cref="TryParse(string, out Formula)"/>
    public static bool TryParse(
        [NotNullWhen(true)] string? text,
        ExpandOptions? options,
        [NotNullWhen(true)] out Formula? formula
    )
    {
        try
        {
            formula = text is null ? null : Parse(text, options);
        }
        catch (Exception error) when (error is SyntaxException or LimitException)
        {
            formula = null;
        }
        return formula is not null;
    }

    /// <summary>
    /// Replaces free symbols by their values, all at once, as <c>/.</c> does. Names that do not occur are ignored.
    /// </summary>
    /// <exception cref="ArgumentException">A value is null, or a key cannot name a symbol.</exception>
    public Formula Substitute(IReadOnlyDictionary<string, Formula> values) =>
        new(Substitution.Apply(Node, Rules(values)), Request);

    /// <summary>The first derivative by a symbol: see <see cref="Derivative(Formula, int)"/>.</summary>
    /// <exception cref="ArgumentException">The variable is no symbol.</exception>
    public Formula Derivative(Formula variable) => Derivative(variable, order: 1);

    /// <summary>
    /// The derivative by a symbol in any parameter or argument, as <c>D[f, {x, n}]</c>. A value that the symbol gets
    /// later is the point at which the derivative is taken. For a mixed derivative, call this again on the result.
    /// </summary>
    /// <param name="variable">A symbol, or ε.</param>
    /// <param name="order">How often to differentiate: 0 or more.</param>
    /// <exception cref="ArgumentException">The variable is no symbol, or the order is negative.</exception>
    public Formula Derivative(Formula variable, int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        if (Of(variable).Head != Head.Symbol)
            throw new ArgumentException(
                $"A derivative is taken by a symbol, and {variable} is none.",
                nameof(variable)
            );
        return new(Derivatives.By(Of(this), variable.Node, order));
    }

    /// <summary>The formula as Mathematica input, which <see cref="Parse"/> reads again.</summary>
    public override string ToString() => Request.Around(Printer.Print(Node));

    /// <summary>The tree of a caller's formula, which must be neither null nor a whole request.</summary>
    internal static Node Of(Formula formula, [CallerArgumentExpression(nameof(formula))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(formula, parameter);
        formula.Request.CheckIsPlainFormula();
        return formula.Node;
    }

    /// <summary>A caller's values as rules of substitution, with each name checked.</summary>
    internal static Dictionary<string, Node> Rules(
        IReadOnlyDictionary<string, Formula> values,
        [CallerArgumentExpression(nameof(values))] string parameter = ""
    )
    {
        ArgumentNullException.ThrowIfNull(values, parameter);

        Dictionary<string, Node> rules = [];
        foreach ((string name, Formula value) in values)
        {
            // Two spellings may name one symbol.
            string symbol = Vocabulary.SymbolName(name, parameter);
            bool isNew = rules.TryAdd(symbol, Of(value, parameter));
            if (!isNew)
                throw new ArgumentException($"The symbol {name} has two values.", parameter);
        }
        return rules;
    }
}
