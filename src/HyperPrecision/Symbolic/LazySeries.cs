using System.Diagnostics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// A Laurent series <c>Σ c_k η^k</c> whose coefficients are simplified formulas. Each is worked out when it is first
/// asked for, so no order has to be planned.
/// </summary>
/// <param name="simplifier">Simplifies the coefficients.</param>
/// <param name="lowestPower">All coefficients below it are zero. Its own may be too.</param>
/// <param name="formulaOf">The coefficient of a power from the lowest on.</param>
internal sealed class LazySeries(Simplifier simplifier, int lowestPower, Func<int, Node> formulaOf)
{
    private readonly Dictionary<int, Node> coefficients = [];

    /// <summary>The square, the cube and so on, as far as they have been needed.</summary>
    private readonly List<LazySeries> higherPowers = [];

    public int LowestPower => lowestPower;

    public Node this[int power]
    {
        get
        {
            if (power < lowestPower)
                return Node.Zero;
            if (coefficients.TryGetValue(power, out Node? known))
                return known;

            simplifier.Job.ThrowIfCancelled();
            LimitChecks.CheckStack();
            Node coefficient = simplifier.Simplify(formulaOf(power));
            coefficients[power] = coefficient;
            return coefficient;
        }
    }

    public static LazySeries Monomial(Simplifier simplifier, Node coefficient, int power) =>
        new(simplifier, power, k => k == power ? coefficient : Node.Zero);

    public static LazySeries Sum(Simplifier simplifier, LazySeries[] terms) =>
        new(simplifier, terms.Min(term => term.LowestPower), k => Node.Plus(terms.Select(term => term[k])));

    public LazySeries Times(LazySeries other)
    {
        return new(simplifier, lowestPower + other.LowestPower, Convolution);

        Node Convolution(int power)
        {
            List<Node> terms = [];
            for (int k = lowestPower; power - k >= other.LowestPower; k++)
            {
                if (!this[k].IsZero && !other[power - k].IsZero)
                    terms.Add(this[k] * other[power - k]);
            }
            return Node.Plus(terms);
        }
    }

    public LazySeries Pow(int exponent)
    {
        Debug.Assert(exponent > 0);
        while (higherPowers.Count < exponent - 1)
            higherPowers.Add(Times(higherPowers.Count == 0 ? this : higherPowers[^1]));
        return exponent == 1 ? this : higherPowers[exponent - 2];
    }

    public LazySeries Map(Func<Node, Node> change) => new(simplifier, lowestPower, k => change(this[k]));

    /// <summary>The series times <c>η^powers</c>.</summary>
    public LazySeries Shift(int powers) => new(simplifier, lowestPower + powers, k => this[k - powers]);

    /// <summary>The terms from a power on.</summary>
    public LazySeries From(int power) => new(simplifier, Math.Max(power, lowestPower), k => this[k]);

    /// <summary><c>f(z) = Σ f_k (z - z_0)^k</c>, for this series <c>z</c>, which must have no pole.</summary>
    /// <param name="taylorCoefficient">The <c>f_k</c> of <c>f</c> at the constant term <c>z_0</c>.</param>
    public LazySeries Into(Func<int, Node> taylorCoefficient)
    {
        LazySeries shift = From(1);
        return new(simplifier, 0, power => power == 0 ? taylorCoefficient(0) : Composed(power));

        Node Composed(int power)
        {
            List<Node> terms = [];
            for (int k = 1; k <= power; k++)
            {
                Node weight = shift.Pow(k)[power];
                if (!weight.IsZero)
                    terms.Add(taylorCoefficient(k) * weight);
            }
            return Node.Plus(terms);
        }
    }
}
