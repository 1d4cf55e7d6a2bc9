using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The value at a singular target. The solution that arrives at the distance <c>s_0</c> is written in the local basis,
/// which gives each output as <c>Σ c(μ, l) u^μ (log u)^l / l!</c> with <c>u = s/s_0</c>. The value is the term free of
/// <c>s</c> and <c>log s</c>. It is the limit unless a term with <c>Re μ ≤ 0</c> is present. Such a term is present
/// if it is larger than its error, absent if no solution has it, and otherwise undecided, which the result says.
/// </summary>
/// <param name="target">The local basis.</param>
/// <param name="legStart">Where the last leg of the path starts. There <c>log s</c> has its principal value.</param>
/// <param name="outputs">How many of the first components are wanted.</param>
/// <param name="batch">The points and the precision.</param>
internal sealed class SingularEnd(FrobeniusBasis target, BigComplex legStart, int outputs, Batch batch)
{
    /// <summary>The logarithm of the distance is rounded once more when it enters the lanes.</summary>
    private const int LogarithmGuardBits = 64;

    private readonly LaneArithmetic lanes = batch.Lanes;

    /// <summary>The coefficient of each of the first terms in each solution of the basis.</summary>
    private readonly List<(LocalTerm Term, int Solution, LaneNumber Coefficient)> contributions = [];

    /// <summary>How many solutions are being observed.</summary>
    private int observed;

    /// <summary>From the vector at a point near a regular singular target; null if that is too far from it.</summary>
    public Arrival? TryFinish(LaneNumber[] g, BigComplex point)
    {
        Clear();
        if (target.TryEvaluate(point, ObservedSolutions(target), batch) is not LaneNumber[][] solutions)
            return null;
        return Finish(g, point, LaneElimination.Decompose(g, solutions, batch));
    }

    /// <summary>Forgets the solutions that were observed at another point.</summary>
    public void Clear()
    {
        contributions.Clear();
        observed = 0;
    }

    /// <summary>The solutions of a basis, whose first terms are noted as they are summed.</summary>
    /// <param name="basis">That of the target, or the one beside an exponential.</param>
    /// <param name="oscillation">That exponential.</param>
    public LocalSolution[] ObservedSolutions(FrobeniusBasis basis, Oscillation? oscillation = null)
    {
        var solutions = new LocalSolution[basis.Exponents.Count];
        for (int j = 0; j < solutions.Length; j++)
            solutions[j] = ObservedSolution(basis, j, oscillation, number: observed + j);
        observed += solutions.Length;
        return solutions;
    }

    /// <summary>From the vector at a point, and its weights on the observed solutions in their order.</summary>
    public Arrival Finish(LaneNumber[] g, BigComplex point, LaneNumber[] weights)
    {
        List<SummedTerm> terms = Terms(weights);
        BigComplex distance = target.LocalVariable(point);
        LaneNumber[] values = [.. Enumerable.Range(0, outputs).Select(output => ConstantTerm(terms, output, distance))];

        List<LocalTerm> present = [];
        List<HiddenTerm> hidden = [];
        foreach ((LocalTerm term, LaneNumber coefficient) in terms)
        {
            if (term.IsConstant || batch.IsSignificant(coefficient))
                present.Add(term with { Log2Coefficient = coefficient.Bits });
            else if (term.Kind == TargetKind.FinitePart && !coefficient.IsZero && target.CanHave(term, batch.Job))
                hidden.Add(new(term, DepthBits: g[term.Output].Bits - batch.Read(coefficient).Error.Log2));
        }
        return new(values, [.. present], [.. hidden]);
    }

    /// <summary>One solution of the basis, whose first terms go into <see cref="contributions"/>.</summary>
    private LocalSolution ObservedSolution(FrobeniusBasis basis, int solution, Oscillation? oscillation, int number)
    {
        Parameter exponent = basis.Exponents[solution];
        return new(exponent, (other, _) => other == solution ? lanes.One : lanes.Zero)
        {
            LeastTerms = LastPowerToSee(basis, exponent) + 1,
            Observer = Collect,
        };

        void Collect(int power, int log, Func<int, LaneNumber> coefficient)
        {
            for (int output = 0; output < outputs; output++)
            {
                LaneNumber kept = batch.Copy(coefficient(output), batch.LastingVariable());
                contributions.Add((new(output, exponent + power, log) { Oscillation = oscillation }, number, kept));
            }
        }
    }

    /// <summary>
    /// Far enough for the terms that persist, and for enough others to show every exponent and logarithm. All solutions
    /// whose exponents differ by integers stop at the same power of <c>s</c>, so each term gets all its contributions.
    /// </summary>
    private long LastPowerToSee(FrobeniusBasis basis, Parameter exponent)
    {
        long pastPersisting = (long)Math.Clamp(1 - (double)exponent.Constant.Real, 0, long.MaxValue / 4);
        int lastResonance = Resonances.Of(basis.Exponents, exponent, batch.Job).Max()!.Value;
        int pastResonances = lastResonance + basis.System.ToRayBasis!.Degree + basis.Exponents.Count;
        return Math.Max(pastPersisting, pastResonances);
    }

    /// <summary>The first terms of the function, from its weight on each solution.</summary>
    private List<SummedTerm> Terms(LaneNumber[] weights)
    {
        List<SummedTerm> terms = [];
        foreach (var parts in contributions.GroupBy(part => part.Term))
        {
            Product[] products = [.. parts.Select(part => new Product(weights[part.Solution], part.Coefficient))];
            terms.Add(new(parts.Key, lanes.Dot(products, batch.Bits)));
        }
        return terms;
    }

    /// <summary>What the terms <c>(log u)^l / l!</c> of an output leave free of <c>log s</c>.</summary>
    private LaneNumber ConstantTerm(List<SummedTerm> terms, int output, BigComplex distance)
    {
        IEnumerable<Product> products = terms
            .Where(summed => summed.Term.Output == output && summed.Term.Exponent == default)
            .Where(summed => !summed.Term.HasExponential)
            .Select(summed => new Product(summed.Coefficient, LogFactor(distance, summed.Term.Log)));
        return lanes.Dot([.. products], batch.Bits);
    }

    /// <summary><c>(-log s_0)^l / l!</c>.</summary>
    private LaneNumber LogFactor(BigComplex distance, int l)
    {
        if (l == 0)
            return lanes.One;
        LaneNumber log = lanes.From(LogAlongLeg(distance));
        LaneNumber product = lanes.Multiply(log, LogFactor(distance, l - 1), batch.Bits);
        return lanes.Divide(product, lanes.FromInteger(-l), batch.Bits);
    }

    /// <summary>
    /// <c>log s = log d + log(s/d)</c>, with the distance <c>d</c> at the start of the leg. The path may bend across
    /// the cut of <c>log s</c>, but <c>s/d</c> stays clear of it.
    /// </summary>
    private BigComplex LogAlongLeg(BigComplex distance)
    {
        int bits = batch.Bits + LogarithmGuardBits;
        Ball atStart = Ball.Exact(target.LocalVariable(legStart));
        Ball ratio = Ball.Divide(Ball.Exact(distance), atStart, bits);
        return Ball.Add(BallFunctions.Log(atStart, bits), BallFunctions.Log(ratio, bits), bits).Mid;
    }

    private sealed record SummedTerm(LocalTerm Term, LaneNumber Coefficient);
}
