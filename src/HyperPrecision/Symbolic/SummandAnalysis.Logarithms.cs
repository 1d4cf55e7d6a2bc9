using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// PolyGamma and HarmonicNumber of the indices. Each is a Taylor coefficient of one quotient of Gamma functions,
//     ψ^(k)(z) = k! [η^k] [ζ^1] Γ(z + η + ζ)/Γ(z + η),
// so a logarithmic series is a Taylor coefficient of a Horn series, and is continued as that is.
internal sealed partial class SummandAnalysis
{
    private const string PolyGamma = "PolyGamma";
    private const string HarmonicNumber = "HarmonicNumber";

    /// <summary>They wait until the other factors are known. A power is the same one repeated.</summary>
    private readonly List<LogarithmicFactor> logarithms = [];

    /// <summary>See <see cref="HornTerm.PickedPowers"/>.</summary>
    private readonly List<(Node SmallParameter, int Power)> pickedPowers = [];

    private static bool IsLogarithmic(Node factor) => factor.IsCallOf(PolyGamma) || factor.IsCallOf(HarmonicNumber);

    /// <summary>Reads <c>ψ^(k)(z)</c>, or <c>H_z^(k + 1) = (-1)^k (ψ^(k)(z + 1) - ψ^(k)(1))/k!</c>.</summary>
    private Node? Logarithmic(Node factor, int power)
    {
        if (power < 0)
            throw NotHorn(factor, "it may stand only above the line");

        bool isHarmonic = factor.IsCallOf(HarmonicNumber);
        Node order = Node.Zero;
        if (factor.Operands.Count > 1)
            order = isHarmonic ? factor[1] - Node.One : factor[0];
        if (summand.DependsOnIndices(order) || simplifier.Simplify(order).AsInteger is not BigInteger { Sign: >= 0 } k)
            throw NotHorn(factor, $"its order must be a fixed integer, {(isHarmonic ? 1 : 0)} or more");
        Limits.CheckFactors((logarithms.Count + power) * (1 + (double)k));

        if (OnLattice(factor, isHarmonic ? factor[0] + Node.One : factor.Operands[^1]) is LatticeForm z)
            logarithms.AddRange(Enumerable.Repeat(new LogarithmicFactor(factor, (int)k, z), power));
        return null;
    }

    private void AbsorbLogarithms()
    {
        if (logarithms.Count == 0)
            return;

        // A quotient of Gamma functions would hide a pole of ψ.
        var terms = new Polyhedron(arguments.Length, Stops());
        foreach ((Node call, _, LatticeForm z) in logarithms)
        {
            RejectHiddenInteger(z.Constant, z.Slopes);
            if (z.IsInteger && terms.Intersect(WherePositive(z).Complement).HasPoint() != Decision.No)
                pole ??= call;
        }

        // Those of order 0 go first, since they can make use of the Gamma functions that are there.
        foreach (LogarithmicFactor logarithm in logarithms.OrderBy(logarithm => logarithm.Order))
            AbsorbLogarithm(logarithm);
    }

    private void AbsorbLogarithm(LogarithmicFactor logarithm)
    {
        (Node call, int k, LatticeForm z) = logarithm;
        Node zeta = Node.NewSmallParameter();
        Node eta = k == 0 ? Node.Zero : Node.NewSmallParameter();
        pickedPowers.Add((zeta, 1));
        if (k > 0)
            pickedPowers.Add((eta, k));

        // Γ(z)/Γ(z - ζ) serves as well as Γ(z + ζ)/Γ(z). The one that cancels a factor keeps the rank of the series.
        bool cancelsBelow = k == 0 && PlaceOfPochhammer(z, inDenominator: true) >= 0;
        Node above = cancelsBelow ? Node.Zero : eta + zeta;
        Node below = cancelsBelow ? -zeta : eta;
        AbsorbShifted(z, above, power: 1);
        AbsorbShifted(z, below, power: -1);

        Node Quotient(Node start) => Definitions.Gamma(start + above) / Definitions.Gamma(start + below);
        prefactor.Add(Quotient(z.Constant));
        prefactor.Add(
            call.IsCallOf(HarmonicNumber) ? Node.MinusOne.Pow(k) / Quotient(Node.One) : Node.Call(Head.Factorial, k)
        );
    }

    /// <summary>Absorbs <c>(a + shift)_k</c> or its reciprocal, for the form <c>a + k</c>.</summary>
    private void AbsorbShifted(LatticeForm form, Node shift, int power)
    {
        int opposite = shift.IsZero ? PlaceOfPochhammer(form, inDenominator: power > 0) : -1;
        if (opposite >= 0)
            factors.RemoveAt(opposite);
        else
            Absorb(FactorKind.Pochhammer, simplifier.Simplify(form.Constant + shift), form.Slopes, power);
    }

    /// <summary>
    /// Where <c>(a)_k</c> is among the factors. -1 if it is not, or has zeros or poles and so must stay.
    /// </summary>
    private int PlaceOfPochhammer(LatticeForm form, bool inDenominator)
    {
        if (form.IsInteger && !form.IsAlwaysPositive)
            return -1;

        return factors.FindIndex(factor =>
            factor.Shape.Kind == FactorKind.Pochhammer
            && factor.Shape.InDenominator == inDenominator
            && factor.Shape.Slopes.Select(slope => (BigInteger)slope).SequenceEqual(form.Slopes)
            && simplifier.Simplify(factor.Base).Equals(form.Constant)
        );
    }

    /// <summary>
    /// At a singular point, a sum may converge only because <c>ψ^(k)(z)</c> falls like <c>z^-k</c>, which its quotient
    /// of Gamma functions does not. It is then the limit, as ρ → 0, of the sum with the factor <c>m!/(1 + ρ)_m</c>.
    /// That falls like <c>m^-ρ</c>, so the Horn series converges for a large ρ, and is continued from there.
    /// </summary>
    private HornTerm RegulatedIfNeeded(HornTerm term)
    {
        int decay = logarithms.Sum(logarithm => logarithm.Decay);
        if (decay == 0 || term.Arguments.Length != 1)
            return term with { MayDivergeAlone = decay > 0 };

        Node AtRest(Node operand) => new Infinitesimal(simplifier).Limit(simplifier.Simplify(operand));

        Node[] bases = Array.ConvertAll(term.Bases, simplifier.Simplify);
        Node series = SeriesNode.Create(term.Shapes, bases, [AtRest(term.Arguments[0])], [Node.Zero]);
        if (UnitArgument.Excess(series, simplifier) is not Node excess)
            return term;

        Node sigma = AtRest(AlongEpsilon(excess));
        if (sigma.HasSymbols || simplifier.HasPositiveRealPart(sigma) || !simplifier.HasPositiveRealPart(sigma + decay))
            return term;

        Node rho = Node.NewRegulator();
        var above = new FactorShape(FactorKind.Pochhammer, [1], InDenominator: false);
        return term with
        {
            Shapes = [.. term.Shapes, above, above with { InDenominator = true }],
            Bases = [.. term.Bases, Node.One, Node.One + rho],
            PickedPowers = [.. term.PickedPowers, (rho, 0)],
            MayDivergeAlone = true,
        };
    }

    /// <summary>A call that holds <c>ψ^(Order)(Argument)</c>.</summary>
    private sealed record LogarithmicFactor(Node Call, int Order, LatticeForm Argument)
    {
        /// <summary>It falls like this power of the indices.</summary>
        public int Decay => Call.IsCallOf(PolyGamma) && (Argument.Rises || IsItsOwnReflection) ? Order : 0;

        /// <summary><c>ψ^(k)(z) = ψ^(k)(1 - z)</c> for an even k at the half-integers, where cot πz is odd.</summary>
        private bool IsItsOwnReflection =>
            int.IsEvenInteger(Order) && Argument.Constant.AsRational is Rational z && z.Denominator == 2;
    }
}
