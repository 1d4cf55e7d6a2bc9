using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// One contribution to a relation: in a column, <c>Multiplier</c> times the coefficient of the monomial <c>Term</c> in
/// <c>h</c> or in <c>g</c>. It does not depend on the prime, the parameters or the point.
/// </summary>
internal readonly record struct Load(int Column, bool OfG, int Term, long Multiplier);

/// <summary>
/// An annihilator modulo a prime at several points, as <c>x^(u-) h(θ) - x^(u+) g(θ)</c> with <c>u = u+ - u-</c>. Its
/// multiples <c>θ^α h(θ) - x^u (θ + u)^α g(θ)</c> need no derivative of <c>x</c>, so <c>x</c> can be a number.
/// </summary>
internal sealed class OperatorImage
{
    private readonly int[] shift;
    private readonly Monomials monomials;
    private readonly PrimeField field;
    private readonly Part h;
    private readonly Part g;

    /// <summary><paramref name="points"/> is indexed by variable, then by sample.</summary>
    public OperatorImage(
        Annihilator annihilator,
        Monomials monomials,
        PrimeField field,
        ulong[] bases,
        ulong[][] points
    )
    {
        shift = annihilator.Shift;
        this.monomials = monomials;
        this.field = field;

        ulong[] gCoefficients = annihilator.G is null ? [] : Expand(annihilator.G, bases);
        h = new Part(Expand(annihilator.H, bases), PowerOfX(points, side: -1, factor: field.One));
        g = new Part(gCoefficients, PowerOfX(points, side: 1, factor: field.Negate(field.One)));
    }

    /// <summary>The multiple of the annihilator for <c>θ^α</c>, the monomial of the given number.</summary>
    public Load[] Relation(int multiplier)
    {
        int[] alpha = monomials[multiplier];
        List<Load> loads = [];
        var products = new int[Math.Max(h.Coefficients.Length, g.Coefficients.Length)];
        Include(ofG: false, multiplier, factor: 1);
        if (g.Coefficients.Length > 0)
            IncludeShiftedG(variable: 0, monomial: 0, factor: 1);
        return [.. loads];

        // factor · monomial · h, or the same with g.
        void Include(bool ofG, int monomial, long factor)
        {
            ulong[] coefficients = ofG ? g.Coefficients : h.Coefficients;
            monomials.Multiples(monomial, products.AsSpan(0, coefficients.Length));
            for (int term = 0; term < coefficients.Length; term++)
            {
                if (coefficients[term] != 0)
                    loads.Add(new Load(products[term], ofG, term, factor));
            }
        }

        // factor · monomial · g · Π (θ_i + u_i)^(α_i) over this variable and the later ones, by the binomial theorem.
        void IncludeShiftedG(int variable, int monomial, long factor)
        {
            if (variable == alpha.Length)
            {
                Include(ofG: true, monomial, factor);
                return;
            }

            int power = alpha[variable];
            int step = shift[variable];
            long binomial = 1;
            for (int k = 0; k < power; k++)
            {
                if (step != 0)
                {
                    IncludeShiftedG(variable + 1, monomial, factor * binomial * (long)BigInteger.Pow(step, power - k));
                    binomial = binomial * (power - k) / (k + 1);
                }
                monomial = monomials.Raise(monomial, variable);
            }
            IncludeShiftedG(variable + 1, monomial, factor);
        }
    }

    /// <summary>
    /// Whether the relations of this image serve for another image of the same operator. They leave out the terms that
    /// vanish here, so those must vanish there too.
    /// </summary>
    public bool HasAllTermsOf(OperatorImage other)
    {
        return Covers(h.Coefficients, other.h.Coefficients) && Covers(g.Coefficients, other.g.Coefficients);

        static bool Covers(ulong[] here, ulong[] there)
        {
            for (int term = 0; term < here.Length; term++)
            {
                if (here[term] == 0 && there[term] != 0)
                    return false;
            }
            return true;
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

            int samples = weights.Length;
            field.AddMultiple(row[(load.Column * samples)..], coefficient, weights);
        }
    }

    /// <summary>The coefficient of each monomial in a product of linear forms.</summary>
    private ulong[] Expand(ThetaForm[] forms, ulong[] bases)
    {
        var product = new ulong[monomials.CountUpTo(forms.Length)];
        product[0] = field.One;
        for (int degree = 0; degree < forms.Length; degree++)
        {
            (int? factor, int offset, int[] slopes) = forms[degree];
            ulong constant = field.Add(factor is int f ? bases[f] : 0, field.Reduce(offset));

            // Times constant + slopes · θ, in place. Going down, a term is read before lower ones add to it.
            for (int term = monomials.CountUpTo(degree) - 1; term >= 0; term--)
            {
                ulong coefficient = product[term];
                if (coefficient == 0)
                    continue;

                for (int i = 0; i < slopes.Length; i++)
                {
                    if (slopes[i] == 0)
                        continue;
                    int raised = monomials.Raise(term, i);
                    product[raised] = field.MultiplyAdd(coefficient, field.Reduce(slopes[i]), product[raised]);
                }
                product[term] = field.Multiply(coefficient, constant);
            }
        }
        return product;
    }

    /// <summary>At each sample, the factor times <c>x^(u+)</c> for the side 1, or <c>x^(u-)</c> for -1.</summary>
    private ulong[] PowerOfX(ulong[][] points, int side, ulong factor)
    {
        var values = new ulong[points[0].Length];
        Array.Fill(values, factor);
        for (int i = 0; i < points.Length; i++)
        {
            int power = Math.Max(0, side * shift[i]);
            for (int k = 0; k < power; k++)
            {
                for (int s = 0; s < values.Length; s++)
                    values[s] = field.Multiply(values[s], points[i][s]);
            }
        }
        return values;
    }

    /// <summary>A polynomial in θ by monomial, and the signed power of <c>x</c> before it by sample.</summary>
    private readonly record struct Part(ulong[] Coefficients, ulong[] Weights);
}
