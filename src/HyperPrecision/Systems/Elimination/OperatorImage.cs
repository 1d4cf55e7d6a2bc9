using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>One contribution to a relation: <c>Multiplier</c> times a coefficient of <c>h</c> or of <c>g</c>, in a column.</summary>
internal readonly record struct Load(int Column, bool OfG, int Term, long Multiplier);

/// <summary>
/// An annihilator modulo a prime at several points, as <c>x^(u-) h(θ) - x^(u+) g(θ)</c> with <c>u = u+ - u-</c>. Its
/// multiples <c>θ^α h(θ) - x^u (θ + u)^α g(θ)</c> need no derivative of <c>x</c>, so <c>x</c> can be a number.
/// </summary>
internal sealed class OperatorImage
{
    private readonly Annihilator annihilator;
    private readonly Monomials monomials;
    private readonly PrimeField field;
    private readonly (ulong[] Coefficients, ulong[] Weights) h,
        g;

    /// <summary><paramref name="points"/> is indexed by variable, then by sample.</summary>
    public OperatorImage(
        Annihilator annihilator,
        Monomials monomials,
        PrimeField field,
        ulong[] bases,
        ulong[][] points
    )
    {
        (this.annihilator, this.monomials, this.field) = (annihilator, monomials, field);
        h = (Expand(annihilator.H, bases), PowerOfX(points, -1, field.One));
        g = (annihilator.G is null ? [] : Expand(annihilator.G, bases), PowerOfX(points, 1, field.Negate(field.One)));
    }

    /// <summary>The relation for <c>θ^α</c>, the monomial of the given number.</summary>
    public Load[] Relation(int multiplier)
    {
        List<Load> loads = [];
        int[] products = new int[Math.Max(h.Coefficients.Length, g.Coefficients.Length)];
        Include(h.Coefficients, ofG: false, multiplier, 1);
        if (g.Coefficients.Length > 0)
            ExpandShifted(monomials[multiplier], 0, 0, 1);
        return [.. loads];

        void Include(ulong[] coefficients, bool ofG, int monomial, long factor)
        {
            monomials.Multiples(monomial, products.AsSpan(0, coefficients.Length));
            for (int term = 0; term < coefficients.Length; term++)
            {
                if (coefficients[term] != 0)
                    loads.Add(new(products[term], ofG, term, factor));
            }
        }

        void ExpandShifted(int[] alpha, int variable, int monomial, long factor)
        {
            if (variable == alpha.Length)
            {
                Include(g.Coefficients, ofG: true, monomial, factor);
                return;
            }
            (int power, int shift) = (alpha[variable], annihilator.Shift[variable]);
            long binomial = 1;
            for (int k = 0; k <= power; k++)
            {
                if (shift != 0 || k == power)
                    ExpandShifted(
                        alpha,
                        variable + 1,
                        monomial,
                        factor * binomial * (long)System.Numerics.BigInteger.Pow(shift, power - k)
                    );
                if (k < power)
                    (monomial, binomial) = (
                        monomials.Raise(monomial, variable),
                        shift == 0 ? 1 : binomial * (power - k) / (k + 1)
                    );
            }
        }
    }

    /// <summary>Adds a multiple of a relation to a row that is indexed by column, then by sample.</summary>
    public void AddTo(Span<ulong> row, Load[] relation, ulong factor)
    {
        foreach (Load load in relation)
        {
            (ulong[] coefficients, ulong[] weights) = load.OfG ? g : h;
            ulong coefficient = field.Multiply(coefficients[load.Term], factor);
            if (load.Multiplier != 1)
                coefficient = field.Multiply(coefficient, field.Reduce(load.Multiplier));
            field.AddMultiple(row[(load.Column * weights.Length)..], coefficient, weights);
        }
    }

    private ulong[] Expand(ThetaForm[] forms, ulong[] bases)
    {
        var product = new ulong[monomials.CountUpTo(forms.Length)];
        product[0] = field.One;
        for (int degree = 0; degree < forms.Length; degree++)
        {
            (int? factor, int offset, int[] slopes) = forms[degree];
            ulong constant = field.Add(factor is int f ? bases[f] : 0, field.Reduce(offset));
            for (int term = monomials.CountUpTo(degree) - 1; term >= 0; term--)
            {
                if (product[term] == 0)
                    continue;
                for (int i = 0; i < slopes.Length; i++)
                {
                    if (slopes[i] == 0)
                        continue;
                    ref ulong target = ref product[monomials.Raise(term, i)];
                    target = field.MultiplyAdd(product[term], field.Reduce(slopes[i]), target);
                }
                product[term] = field.Multiply(product[term], constant);
            }
        }
        return product;
    }

    private ulong[] PowerOfX(ulong[][] points, int side, ulong factor)
    {
        var values = new ulong[points[0].Length];
        Array.Fill(values, factor);
        for (int i = 0; i < points.Length; i++)
        {
            for (int k = 0; k < side * annihilator.Shift[i]; k++)
            {
                for (int s = 0; s < values.Length; s++)
                    values[s] = field.Multiply(values[s], points[i][s]);
            }
        }
        return values;
    }
}
