using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Gamma functions, Horn series and their jets. Each is holomorphic in its operands once its poles are cleared, and
// these lie where a single operand is an integer, or in the finite part at a singular point.
// The operands move by Σ φ_j(η) v_j, along a few exact directions, so
//     g(z + Σ φ_j v_j) = Σ_α φ^α [s^α] g(z + Σ s_j v_j).
internal sealed partial class Expansion
{
    /// <summary>One for each series that has been expanded in ε. They tell whether the expansion holds.</summary>
    public List<NearbySeries> Nearby { get; } = [];

    /// <summary>
    /// Whether a function may have a pole where one of its parameters is an integer. It is then simple.
    /// </summary>
    private static bool MayHavePole(Node function, int parameter, BigInteger at)
    {
        if (function.Head == Head.Gamma)
            return at <= 0;
        if (function.Head == Head.Primitive)
            return false;

        FactorShape shape = function.Shapes[parameter];
        bool rises = Array.Exists(shape.Slopes, slope => slope > 0);
        bool falls = Array.Exists(shape.Slopes, slope => slope < 0);
        if (shape.Kind == FactorKind.Linear)
            return shape.InDenominator && (at.IsZero || (at > 0 ? falls : rises));

        // (a)_k is zero for a ≤ 0 < a + k, and infinite for a + k ≤ 0 < a.
        return shape.InDenominator ? at <= 0 && rises : at > 0 && falls;
    }

    /// <summary>
    /// A jet of <c>f</c> by those of <c>g = ℓ f</c>. By Leibniz's rule, if variation j changes the form ℓ by
    /// <c>c_j</c>, <c>g_α = ℓ f_α + Σ c_j f_(α - e_j)</c>.
    /// </summary>
    private static Node WithPoleOutside(Jet jet, IReadOnlyList<Node> operands, ClearedPole pole)
    {
        Node numerator = Node.Call(jet with { Cleared = [.. jet.Cleared, pole] }, operands);
        foreach ((ComplexRational[] steps, int order) in jet.Variations)
        {
            ComplexRational slope = pole.SlopeAlong(steps);
            if (!slope.IsZero)
                numerator -= Node.Number(slope) * Node.Call(jet.WithOrderAlong(steps, order - 1), operands);
        }
        return numerator / pole.Form(operands);
    }

    private LazySeries OfJet(Node call)
    {
        // A polynomial has a Laurent series even where its operands have poles.
        bool mayBeInfinite = call.Head == Head.Series && call.Operands.Any(operand => Of(operand).LowestPower < 0);
        if (mayBeInfinite && SeriesNode.AsFiniteSum(call) is Node polynomial)
            return Of(simplifier.Simplify(polynomial));

        Jet jet = Jet.Of(call);
        LazySeries[] operands = [.. call.Operands.Select(operand => WithoutPole(Of(operand), call))];
        Node[] centre = Array.ConvertAll(operands, operand => operand[0]);
        RejectMotionAcrossCuts(jet, call, centre);

        Node? excess = MovingExcess(jet.Function.WithOperands(call.Operands));
        if (excess is not null && jet.FinitePartUse == FinitePartUse.None && (IsInEpsilon || eta.IsRegulator))
            jet = jet with { FinitePartUse = IsInEpsilon ? FinitePartUse.Value : FinitePartUse.Intermediate };

        ClearedPole? pole = PolesOfParameters(jet, call, centre).Except(jet.Cleared).FirstOrDefault();
        if (pole is null && excess is not null && jet.FinitePartUse != FinitePartUse.None)
            pole = PoleOfFinitePart(jet, centre, Of(excess)[0]);
        if (pole is not null)
            return Of(simplifier.Simplify(WithPoleOutside(jet, call.Operands, pole)));

        // An argument that is not written as an integer must not be a pole by an identity.
        if (jet.Function.Head == Head.Gamma && centre[0].Head != Head.Number)
            simplifier.Dropped.RequireValue(Definitions.Gamma(centre[0]));

        // The drifts of a series only choose sides, and do not move.
        int driftCount = jet.Function.Head == Head.Series ? jet.Function.Drifts.Length : 0;
        if (IsInEpsilon && jet.Function.Head == Head.Series)
        {
            bool argumentsMove = call.Operands.Skip(jet.ParameterCount).Any(Moves);
            ArgumentMotion? motion = argumentsMove
                ? new(jet.Function.WithOperands(call.Operands), this, simplifier)
                : null;
            motion?.Drifts.CopyTo(centre, centre.Length - driftCount);
            Nearby.Add(NearbySeries.Of(jet, call.Operands, centre, motion, simplifier));
        }
        else if (jet.Function.Head == Head.Series)
        {
            CheckTarget(jet, call, centre);
        }

        var displacement = new Displacement(operands[..^driftCount], jet.ParameterCount, centre.Length, simplifier);
        return new(simplifier, 0, power => TaylorTerms(jet, centre, displacement, power));
    }

    private IEnumerable<ClearedPole> PolesOfParameters(Jet jet, Node call, Node[] centre)
    {
        for (int i = 0; i < jet.ParameterCount; i++)
        {
            if (Moves(call[i]) && centre[i].AsInteger is BigInteger at && MayHavePole(jet.Function, i, at))
                yield return new(IndexVectors.Unit(jet.ParameterCount, i), centre[i]);
        }
    }

    /// <summary>The σ of a series at its <see cref="UnitArgument"/>, if it depends on η.</summary>
    private Node? MovingExcess(Node function)
    {
        if (function.Head != Head.Series || UnitArgument.Excess(function, simplifier) is not Node formula)
            return null;

        Node excess = simplifier.Simplify(formula);
        return Moves(excess) ? excess : null;
    }

    /// <summary>
    /// The form <c>σ - σ_0</c>, if the series diverges at <c>σ_0</c>. Even where that is no pole, clearing it makes σ
    /// move along every line, as a finite part needs. Null if it is cleared, or if <c>σ_0</c> is still generic.
    /// </summary>
    private ClearedPole? PoleOfFinitePart(Jet jet, Node[] centre, Node excess)
    {
        // Each derivative by the argument lowers σ by 1.
        int lowering = jet
            .Variations.Where(variation => !jet.MovesParameters(variation))
            .Sum(variation => variation.Order);
        if (excess.HasSymbols || excess.HasEpsilon || simplifier.HasPositiveRealPart(excess - lowering))
            return null;

        int[] weights = [.. UnitArgument.Weights(jet.Function.Shapes)];
        var pole = new ClearedPole(weights, simplifier.Simplify(new ClearedPole(weights, Node.Zero).Form(centre)));
        return jet.Cleared.Contains(pole) ? null : pole;
    }

    /// <summary>The coefficient of one power of η in <c>Σ_α φ^α jet_α</c>.</summary>
    private Node TaylorTerms(Jet jet, Node[] centre, Displacement displacement, int power)
    {
        IReadOnlyList<Direction> directions = displacement.Through(power);
        List<Node> terms = [];
        AddTerms(next: 0, jet, Constant(Node.One));
        return Node.Plus(terms);

        // The weight is the product of the φ_j^α_j before the next direction, and of the binomials below.
        void AddTerms(int next, Jet varied, LazySeries weight)
        {
            if (next == directions.Count)
            {
                if (!weight[power].IsZero)
                    terms.Add(weight[power] * Node.Call(varied, centre));
                simplifier.Job.Limits.CheckSize(terms.Count);
                return;
            }

            AddTerms(next + 1, varied, weight);
            (ComplexRational[] steps, LazySeries amplitude) = directions[next];
            int earlier = varied.OrderAlong(steps);
            for (int k = 1; weight.LowestPower + k * amplitude.LowestPower <= power; k++)
            {
                // Along one direction, [s^a u^k] g(s + u) = binomial(a + k, k) [s^(a + k)] g(s).
                Node binomial = Node.Call(Head.Binomial, earlier + k, k);
                LazySeries heavier = Constant(binomial).Times(weight).Times(amplitude.Pow(k));
                AddTerms(next + 1, varied.WithOrderAlong(steps, earlier + k), heavier);
            }
        }
    }
}
