using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Solutions <c>h = Σ h_(n,l) u^(λ+n) (log u)^l / l!</c> of a local system, summed at <c>u = 1</c>.
/// </summary>
/// <remarks>
/// <c>θh</c> has the coefficients <c>y_(n,l) = (λ + n) h_(n,l) + h_(n,l+1)</c>. The equation of a component reads
/// <c>p y_(n,l) - q h_(n,l) = r_l</c>, with the diagonal entries <c>p, q</c> at <c>u = 0</c> and the known rest
/// <c>r_l</c>. Where <c>λ + n</c> is the component's exponent <c>q/p</c>, which is decided exactly, <c>h_(n,0)</c> is
/// free and the equation fixes <c>h_(n,l+1)</c> instead.
/// </remarks>
internal sealed class FrobeniusSeries
{
    private readonly LocalSystem local;
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly LocalRecurrence recurrence;

    /// <summary>Each <c>-p</c> and <c>-q</c>, by component.</summary>
    private readonly (LaneNumber P, LaneNumber Q)[] negatedDiagonal;

    /// <summary>Each exponent <c>q/p</c> that is not zero, as an entry of the recurrence.</summary>
    private readonly EntryBound?[] exponents;

    /// <summary>How many earlier terms are kept: those that the recurrence and the change of basis read.</summary>
    private readonly int reach;

    /// <param name="local">The exponents and the order of solving.</param>
    /// <param name="inU">Its equations in the variable <c>u</c>.</param>
    /// <param name="batch">The points and the precision.</param>
    public FrobeniusSeries(LocalSystem local, LaneSystem inU, Batch batch)
    {
        this.local = local;
        this.batch = batch;
        lanes = batch.Lanes;
        List<int[]> blocks = local.Equations.Blocks(term => term.IsLeft);
        recurrence = LocalRecurrence.AtSingularPoint(inU, local.SolvingOrder, blocks, batch);
        reach = Math.Max(recurrence.Degree, local.ToRayBasis?.Degree ?? 0);

        negatedDiagonal = new (LaneNumber, LaneNumber)[inU.Rank];
        exponents = new EntryBound?[inU.Rank];
        foreach ((int i, LaneNumber p, _) in recurrence.Equations)
        {
            LaneNumber q = inU.Rows[i][inU.Rank + i];
            negatedDiagonal[i] = (inU.Rows[i][i], q.Exists ? batch.Negate(q) : lanes.Zero);
            if (q.Exists && !q.IsZero)
                exponents[i] = EntryBound.OfEquation(p, [new(i, Power: 0, inU.Rank + i, q)], batch.Epsilons.Length)[0];
        }
    }

    /// <summary>Sums a solution into <paramref name="result"/>. False if <c>u = 1</c> is too far out.</summary>
    /// <param name="solution">Its coordinates are the free coefficients.</param>
    /// <param name="onTerm">Sees the coefficients after each power <c>n</c>, for each power of the logarithm.</param>
    /// <param name="result">Has room for the working precision.</param>
    public bool TrySum(LocalSolution solution, Action<int, List<History>> onTerm, LaneNumber[] result)
    {
        using var scope = lanes.Memory.Enter();
        int?[] resonances = Resonances.Of(local.Exponents, solution.Exponent, batch.Job);
        long leastTerms = solution.LeastTerms + Resonances.TermsToPass(local.Exponents, solution.Exponent, batch.Job);

        int window = recurrence.Degree + 1;
        List<History> logs = [new(recurrence.Rank, reach, batch)];
        FrobeniusTail tail = Tail(solution.Exponent, logs, leastTerms + Tuning.MostTermsOfAStep(batch.Bits, window));
        var sum = new SeriesSum(batch, recurrence.Rank, tail, window, leastTerms, logs[0].Depth);
        LaneNumber lambda = batch.Value(solution.Exponent);
        LaneNumber power = lanes.Variable(batch.Bits);

        for (int n = 0; !sum.HasConverged; n++)
        {
            if (sum.IsTooSlow || tail.IsHopeless)
                return false;

            lanes.FromInteger(n, power);
            lanes.Dot([new(lanes.One, lambda), new(lanes.One, power)], batch.Bits, power);
            foreach (RecurrenceEquation equation in recurrence.Equations)
            {
                int i = equation.Component;
                if (resonances[i] == n)
                    SolveAtResonance(equation, n, logs, solution);
                else
                    Solve(equation, n, logs, power, sum.Precision);
                Differentiate(i, n, logs, power, sum);
            }

            sum.Add(logs[0].Values(n));
            onTerm(n, logs);
        }

        batch.Copy(sum.Finish(), result);
        return !sum.HasCancelled();
    }

    private FrobeniusTail Tail(Parameter lambda, List<History> logs, long mostTerms)
    {
        Parameter[] gaps = Array.ConvertAll(local.Exponents, exponent => exponent - lambda);
        return new(
            scales => recurrence.TryMajorant(exponents, scales, batch),
            Coefficient,
            mostTerms,
            gaps,
            batch.LargestEpsilon
        );

        // The bound is on z = y - Λ h, and then on h.
        Magnitude Coefficient(int power, int column)
        {
            Magnitude size = LargestOfLogs(power, column);
            if (column < recurrence.Rank && exponents[column] is EntryBound exponent)
                size += exponent.Size * LargestOfLogs(power, exponent.Column);
            return size;
        }

        Magnitude LargestOfLogs(int power, int column)
        {
            Magnitude largest = Magnitude.Zero;
            foreach (History log in logs)
                largest = Magnitude.Max(largest, log.Bound(power, column));
            return largest;
        }
    }

    /// <summary><c>h_(n,l) = (r_l - p h_(n,l+1)) / ((λ + n) p - q)</c>, from the highest logarithm down.</summary>
    private void Solve(RecurrenceEquation equation, int n, List<History> logs, LaneNumber power, int bits)
    {
        using var scope = lanes.Memory.Enter();
        int i = equation.Component;
        (LaneNumber minusP, LaneNumber minusQ) = negatedDiagonal[i];
        LaneNumber gap = lanes.Dot([new(power, equation.Pivot), new(lanes.One, minusQ)], batch.Bits);
        LaneDivisor divisor = lanes.Divisor(gap, bits);

        for (int l = logs.Count - 1; l >= 0; l--)
        {
            LaneNumber h = logs[l].Value(n, i);
            equation.RightSide(logs[l], n, lanes, bits, h);
            if (l + 1 < logs.Count)
                lanes.Dot([new(lanes.One, h), new(minusP, logs[l + 1].Value(n, i))], bits, h);
            lanes.Divide(h, divisor, bits, h);
        }
    }

    /// <summary>
    /// <c>h_(n,l+1) = r_l / p</c>, which may bring in a higher logarithm, and <c>h_(n,0)</c> is given.
    /// </summary>
    private void SolveAtResonance(RecurrenceEquation equation, int n, List<History> logs, LocalSolution solution)
    {
        int i = equation.Component;
        if (solution.MayHaveLogarithms)
        {
            LaneNumber rest = lanes.Variable(batch.Bits);
            for (int l = logs.Count - 1; l >= 0; l--)
            {
                equation.RightSide(logs[l], n, lanes, batch.Bits, rest);
                bool isHighest = l + 1 == logs.Count;
                if (isHighest && rest.IsZero)
                    continue;
                if (isHighest)
                    logs.Add(new(recurrence.Rank, reach, batch));
                lanes.Divide(rest, equation.Pivot, batch.Bits, logs[l + 1].Value(n, i));
            }
        }
        batch.Copy(solution.Coordinate(i, n), logs[0].Value(n, i));
    }

    /// <summary><c>y_(n,l) = (λ + n) h_(n,l) + h_(n,l+1)</c>.</summary>
    private void Differentiate(int i, int n, List<History> logs, LaneNumber power, SeriesSum sum)
    {
        for (int l = 0; l < logs.Count; l++)
        {
            LaneNumber h = logs[l].Value(n, i);
            LaneNumber ofNextLog = l + 1 < logs.Count ? logs[l + 1].Value(n, i) : lanes.Zero;
            lanes.Dot([new(power, h), new(lanes.One, ofNextLog)], sum.Precision, logs[l].Derivative(n, i));
            sum.Observe(i, h);
        }
    }
}
