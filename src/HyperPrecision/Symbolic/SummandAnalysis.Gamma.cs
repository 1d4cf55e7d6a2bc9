using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Gamma functions and their quotients. Γ(a + k) = Γ(a) (a)_k fails where a is an exact pole. Then the first values of an
// index are peeled off, until the base is past the poles.
internal sealed partial class SummandAnalysis
{
    /// <summary>Integer forms that are positive in every term that is not zero.</summary>
    private readonly List<LatticeForm> support = [];

    /// <summary>Splits the sum if its first term is outside the support: towards the support, or into nothing if that is empty.</summary>
    private void MoveIntoSupport()
    {
        if (support.Find(form => form.Integer <= 0) is not LatticeForm violated)
            return;
        bool isEmpty =
            support.Exists(form => form.IsNeverPositive)
            || !new Polyhedron(
                arguments.Length,
                support.ConvertAll(form => new HalfSpace(form.Slopes, 1 - form.Integer!.Value))
            ).HasPoint();
        if (isEmpty)
            Split([]);
        else
            Peel(violated);
    }

    private Node? Gamma(Node factor, int power)
    {
        if (LatticeForms(factor) is not [LatticeForm z])
            return null;
        if (z.Integer is not null && power < 0)
            support.Add(z);
        if (z.Integer <= 0 && power > 0)
            pole = factor;
        if (z.Integer != 1)
            prefactor.Add(Definitions.Gamma(z.Constant).Pow(power));
        return Absorb(FactorKind.Pochhammer, z.Constant, z.Slopes, power);
    }

    private Node? Pochhammer(Node factor, int power)
    {
        if (LatticeForms(factor) is not [LatticeForm start, LatticeForm length])
            return null;
        if (start.IsConstant && length.Constant.IsZero)
            return Absorb(FactorKind.Pochhammer, start.Constant, length.Slopes, power);

        LatticeForm end = Lattice(factor, factor[0] + factor[1])!;
        if (start.Integer is null && end.Integer is null)
        {
            // (a + k)_(n + l) = (a)_n (a + n)_(k + l)/(a)_k, which needs no Gamma function if n is an integer.
            prefactor.Add(Node.Call(Head.Pochhammer, start.Constant, length.Constant).Pow(power));
            return Absorb(FactorKind.Pochhammer, end.Constant, end.Slopes, power)
                ?? Absorb(FactorKind.Pochhammer, start.Constant, start.Slopes, -power);
        }

        // Where both ends are poles, (a)_n = (-1)^n Γ(1 - a)/Γ(1 - a - n).
        if (start.Integer is null || end.Integer is null || start.IsAlwaysPositive || end.IsAlwaysPositive)
            return Definitions.PochhammerByGamma(factor[0], factor[1]);
        if (start.IsNeverPositive || end.IsNeverPositive)
            return Node.MinusOne.Pow(factor[1]) / Definitions.PochhammerByGamma(Node.One - factor[0], -factor[1]);
        if (!length.IsConstant)
            return PeelOneOf(factor, start, end);
        BigInteger n = length.Integer!.Value;
        Limits.CheckFactors((double)BigInteger.Abs(n));
        return Node.Times(
                Enumerable.Range((int)BigInteger.Min(n, 0), (int)BigInteger.Abs(n)).Select(k => factor[0] + k)
            )
            .Pow(n.Sign);
    }

    private Node? Binomial(Node factor)
    {
        (Node n, Node k) = (factor[0], factor[1]);
        if (LatticeForms(factor) is null)
            return null;
        LatticeForm top = Lattice(factor, n + Node.One)!,
            bottom = Lattice(factor, k + Node.One)!,
            rest = Lattice(factor, n - k + Node.One)!;
        if (top.Integer is null || bottom.Integer is null || top.IsAlwaysPositive)
            return Definitions.BinomialByGamma(n, k);
        if (bottom.IsAlwaysPositive)
            return Node.MinusOne.Pow(k) * Node.Call(Head.Pochhammer, -n, k) / Node.Call(Head.Factorial, k);
        return rest.IsAlwaysPositive ? Node.Call(Head.Binomial, n, n - k) : PeelOneOf(factor, top, bottom, rest);
    }

    /// <summary>A Pochhammer symbol that is zero ends the sum even over itself, so <c>(a)_k/(a)_k</c> is the step at <c>a + k = 1</c>.</summary>
    private Node? Step(Node step)
    {
        if (
            summand.AsLinear(step[0]) is not LinearForm form
            || RationalSlopes(form) is not Rational[] slopes
            || simplifier.Simplify(form.Constant).AsRational is not Rational constant
        )
        {
            throw new UnsupportedException(
                $"The limits of a Sum must differ by a rational number, or by a form that is linear in the outer indices. Here {step[0]} is neither."
            );
        }

        BigInteger scale = CommonDenominator(slopes);
        var room = new LatticeForm(
            Node.Number((constant * scale).Floor() + 1),
            Array.ConvertAll(slopes, slope => (slope * scale).Numerator)
        );
        if (room.IsAlwaysPositive)
            return null;
        support.Add(room);
        return Absorb(FactorKind.Pochhammer, room.Constant, room.Slopes, 1)
            ?? Absorb(FactorKind.Pochhammer, room.Constant, room.Slopes, -1);
    }

    /// <summary>Peels off the values of one index that come before an integer form has changed its sign along that index.</summary>
    private Node? Peel(LatticeForm form)
    {
        BigInteger start = form.Integer!.Value;
        int index = Array.FindIndex(form.Slopes, slope => slope.Sign == (start > 0 ? -1 : 1));
        return Split(
            summand.Peeled(
                index,
                new Rational(start > 0 ? start : 1 - start, BigInteger.Abs(form.Slopes[index])).Ceiling()
            )
        );
    }

    private Node? PeelOneOf(Node factor, params LatticeForm[] forms) =>
        Peel(
            Array.Find(forms, form => !form.IsAlwaysPositive && !form.IsNeverPositive && !(form.Rises && form.Falls))
                ?? throw new UnsupportedException(
                    $"The integer arguments of {factor} change their signs all over the summation. Add eps to the first one, or split the sum."
                )
        );

    /// <summary>The operands of a factor; or null, after splitting the sum into residue classes, if a slope is a fraction.</summary>
    private LatticeForm[]? LatticeForms(Node factor)
    {
        List<LatticeForm> forms = [];
        foreach (Node operand in factor.Operands)
        {
            if (Lattice(factor, operand) is not LatticeForm form)
                return null;
            forms.Add(form);
        }
        return [.. forms];
    }

    private LatticeForm? Lattice(Node factor, Node operand)
    {
        if (summand.AsLinear(operand) is not LinearForm form || RationalSlopes(form) is not Rational[] slopes)
        {
            throw NotHorn(factor, "its arguments must be linear in the indices, with rational slopes");
        }

        BigInteger modulus = CommonDenominator(slopes);
        if (modulus.IsOne)
            return new(simplifier.Simplify(form.Constant), Array.ConvertAll(slopes, slope => slope.Numerator));
        if (simplifier.Job.Options.Contour != Contour.Ray)
        {
            throw new UnsupportedException(
                $"The fractional slope in {factor} is supported only on Contour.Ray. Split the sum into residue classes yourself."
            );
        }
        Split(summand.ResidueClasses(BigInteger.Min(modulus, MostPieces + 1)));
        return null;
    }

    private Rational[]? RationalSlopes(LinearForm form)
    {
        Rational[] slopes = [.. form.Slopes.Select(slope => simplifier.Simplify(slope).AsRational).OfType<Rational>()];
        return slopes.Length == form.Slopes.Length ? slopes : null;
    }

    private static BigInteger CommonDenominator(Rational[] values) => ComplexRational.CommonDenominator([.. values]);

    /// <summary>A linear form with integer slopes and a simplified constant. Its signs are told only if the constant is an integer.</summary>
    private sealed record LatticeForm(Node Constant, BigInteger[] Slopes)
    {
        public BigInteger? Integer => Constant.AsInteger;

        public bool Rises => Array.Exists(Slopes, slope => slope > 0);

        public bool Falls => Array.Exists(Slopes, slope => slope < 0);

        public bool IsConstant => !Rises && !Falls;

        public bool IsAlwaysPositive => Integer > 0 && !Falls;

        public bool IsNeverPositive => Integer <= 0 && !Rises;
    }
}
