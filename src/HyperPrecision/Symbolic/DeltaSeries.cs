using System.Diagnostics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary><c>Coefficient · δ^Power</c>. The coefficient is a simplified formula, and may depend on ε.</summary>
internal readonly record struct DeltaTerm(Rational Power, Node Coefficient);

/// <summary>
/// The first terms of a Puiseux series, <c>Σ c δ^p + o(δ^Order)</c> as <c>δ → 0+</c>. No coefficient is written as 0,
/// but one may be zero by an identity.
/// </summary>
/// <param name="Terms">By rising power. Every term up to and including <c>δ^Order</c> is there.</param>
/// <param name="Order">Null if there is no remainder.</param>
internal sealed record DeltaSeries(DeltaTerm[] Terms, Rational? Order)
{
    public static DeltaSeries One { get; } = Monomial(Node.One, 0);

    public bool IsExact => Order is null;

    public bool IsZero => IsExact && Terms.Length == 0;

    /// <summary>The p for which the series is known to be <c>O(δ^p)</c>.</summary>
    public Rational LowestPower
    {
        get
        {
            Debug.Assert(!IsZero);
            return Terms.Length > 0 ? Terms[0].Power : Order!.Value;
        }
    }

    /// <summary>The coefficient of <c>δ^0</c>.</summary>
    public Node Constant => Array.Find(Terms, term => term.Power.IsZero).Coefficient ?? Node.Zero;

    public static DeltaSeries Monomial(Node coefficient, Rational power) =>
        new(coefficient.IsZero ? [] : [new(power, coefficient)], Order: null);

    /// <summary>A quantity of which nothing is known but that it is <c>o(δ^order)</c>.</summary>
    public static DeltaSeries Remainder(Rational order) => new([], order);

    public bool IsKnownThrough(Rational power) => IsExact || Order >= power;

    /// <summary>The series without its terms up to and including <c>δ^power</c>.</summary>
    public DeltaSeries Above(Rational power) => this with { Terms = Array.FindAll(Terms, term => term.Power > power) };
}
