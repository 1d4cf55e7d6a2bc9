using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The rules for Gamma functions and their quotients. Γ(a + k) = Γ(a) (a)_k fails where a is an exact pole. Then the
// first values of an index are peeled off, until the base is past the poles.
internal sealed partial class SummandAnalysis
{
    /// <summary><c>Γ(a + k) = Γ(a) (a)_k</c>.</summary>
    private Node? Gamma(Node factor, int power)
    {
        if (OperandsOnLattice(factor) is not [LatticeForm z])
            return null;

        // At the integers, 1/Γ(z) vanishes and Γ(z) is infinite unless z is positive.
        if (z.IsInteger && power < 0)
            support.Add(z);
        if (z.FirstInteger <= 0 && power > 0)
            pole = factor;

        if (z.FirstInteger != 1)
            prefactor.Add(Definitions.Gamma(z.Constant).Pow(power));
        AbsorbPochhammer(z, power);
        return null;
    }

    private Node? Pochhammer(Node factor, int power)
    {
        if (OperandsOnLattice(factor) is not [LatticeForm start, LatticeForm length])
            return null;

        bool isHornFactor = start.IsConstant && length.Constant.IsZero;
        if (isHornFactor)
        {
            Absorb(FactorKind.Pochhammer, start.Constant, length.Slopes, power);
            return null;
        }

        LatticeForm end = OnLattice(factor, factor[0] + factor[1])!;
        if (start.IsInteger || end.IsInteger)
            return PochhammerAmongPoles(factor, start, length, end);

        // (a + k)_(n + l) = (a)_n (a + n)_(k + l)/(a)_k, which needs no Gamma function if n is an integer.
        prefactor.Add(Node.Call(Head.Pochhammer, start.Constant, length.Constant).Pow(power));
        AbsorbPochhammer(end, power);
        AbsorbPochhammer(start, -power);
        return null;
    }

    /// <summary>The rule for <c>(a)_n</c> whose start <c>a</c> or whose end <c>a + n</c> is an integer.</summary>
    private Node? PochhammerAmongPoles(Node factor, LatticeForm start, LatticeForm length, LatticeForm end)
    {
        Node a = factor[0];
        Node n = factor[1];

        bool canBothBePoles =
            start.IsInteger && end.IsInteger && !IsPositiveWithinLimits(start) && !IsPositiveWithinLimits(end);

        // A zero that stops the series must stay in a factor that holds an index, and not turn into a prefactor.
        bool isStop = start.IsConstant && start.IsNeverPositive && end.IsInteger;
        if (!canBothBePoles && !isStop)
            return Definitions.PochhammerByGamma(a, n);

        // For integers a and n, also where both ends are poles, (a)_n = (-1)^n Γ(1 - a)/Γ(1 - a - n).
        if (IsNeverPositiveWithinLimits(start) || IsNeverPositiveWithinLimits(end))
            return Node.MinusOne.Pow(n) / Definitions.PochhammerByGamma(Node.One - a, -n);

        if (!length.IsConstant)
            return SplitBySign(start, end);

        BigInteger fixedLength = length.FirstInteger!.Value;
        Limits.CheckFactors((double)BigInteger.Abs(fixedLength));
        return Definitions.PochhammerByProduct(a, (int)fixedLength);
    }

    /// <summary>Rewrites <c>Binomial[n, k]</c> in a form in which no two poles meet.</summary>
    private Node? Binomial(Node factor)
    {
        if (OperandsOnLattice(factor) is null)
            return null;

        // The binomial is Γ(top)/(Γ(bottom) Γ(rest)).
        Node n = factor[0];
        Node k = factor[1];
        LatticeForm top = OnLattice(factor, n + Node.One)!;
        LatticeForm bottom = OnLattice(factor, k + Node.One)!;
        LatticeForm rest = OnLattice(factor, n - k + Node.One)!;

        if (!top.IsInteger || !bottom.IsInteger || IsPositiveWithinLimits(top))
            return Definitions.BinomialByGamma(n, k);
        if (IsPositiveWithinLimits(bottom))
            return Node.MinusOne.Pow(k) * Node.Call(Head.Pochhammer, -n, k) / Node.Call(Head.Factorial, k);
        if (IsPositiveWithinLimits(rest))
            return Node.Call(Head.Binomial, n, n - k);
        if (IsNeverPositiveWithinLimits(bottom) && IsNeverPositiveWithinLimits(rest))
            return Node.Zero;
        return SplitBySign(top, bottom, rest);
    }

    /// <summary>
    /// The rule for a finite upper limit. A Pochhammer symbol that is zero ends the sum even over itself, so
    /// <c>(a)_k/(a)_k</c> is the step at <c>a + k = 1</c>.
    /// </summary>
    private Node? UnitStep(Node step)
    {
        if (
            summand.AsLinear(step[0]) is not LinearForm form
            || RationalSlopes(form) is not Rational[] slopes
            || simplifier.FloorOfDistance(form.Constant, CommonDenominator(slopes)) is not BigInteger floor
        )
        {
            throw new UnsupportedException(
                "The limits of a Sum must differ by a rational number, or by a form that is linear in the outer "
                    + $"indices. Here {step[0]} is neither."
            );
        }

        // With integer slopes q s, the condition c + s·m ≥ 0 says that floor(q c) + 1 + q s·m is positive.
        BigInteger scale = CommonDenominator(slopes);
        BigInteger[] integerSlopes = Array.ConvertAll(slopes, slope => (slope * scale).Numerator);
        var room = new LatticeForm(Node.Number(floor + 1), integerSlopes);
        if (room.IsAlwaysPositive)
            return null;

        upperLimits.Add(room);
        support.Add(room);
        AbsorbPochhammer(room, 1);
        AbsorbPochhammer(room, -1);
        return null;
    }

    /// <summary>Absorbs a power of <c>(a)_k = Γ(a + k)/Γ(a)</c>, for the form <c>a + k</c>.</summary>
    private void AbsorbPochhammer(LatticeForm form, int power)
    {
        // Where Γ(a) is a pole, the sum is yet to be split or refused. The zeros of (a)_k are none of its terms', and
        // must not be taken for a stop meanwhile.
        if (form.FirstInteger <= 0)
            return;

        RejectHiddenInteger(form.Constant, form.Slopes);
        Absorb(FactorKind.Pochhammer, form.Constant, form.Slopes, power);
    }
}
