using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Formal solutions <c>h = Σ h_(n,l) u^(λ+n) (log u)^l / l!</c> of a simple form at an irregular point, summed at
/// <c>u = 1</c> as far as <see cref="FormalTail"/> asks. They diverge, and serve only where the exponentials of the
/// other solutions are far from 1.
/// </summary>
/// <remarks>
/// The recurrence is that of <see cref="FrobeniusSeries"/>. But a component without an exponent has <c>p = 0</c>, so
/// its equation divides by a constant, and the terms gain a factor of about <c>n</c> at each pass through it.
/// </remarks>
/// <param name="local">The exponents and the order of solving.</param>
/// <param name="inU">Its equations in the variable <c>u</c>.</param>
/// <param name="accurateBits">How small the residual should be.</param>
/// <param name="batch">The points and the precision.</param>
internal sealed class FormalSeries(LocalSystem local, LaneSystem inU, int accurateBits, Batch batch)
{
    private readonly LaneArithmetic lanes = batch.Lanes;
    private readonly int rank = inU.Rank;

    /// <summary>As <see cref="FrobeniusSeries.TrySum"/>. The result must be zero at first.</summary>
    public bool TrySum(LocalSolution solution, Action<int, List<History>> onTerm, LaneNumber[] result)
    {
        using var scope = lanes.Memory.Enter();
        int?[] resonances = Resonances.Of(local.Exponents, solution.Exponent, batch.Job);
        long leastTerms = solution.LeastTerms + Resonances.TermsToPass(local.Exponents, solution.Exponent, batch.Job);

        int reach = Math.Max(inU.Degree, local.ToRayBasis!.Degree);
        int logCount = resonances.Count(power => power is not null);
        List<History> logs = [.. Enumerable.Range(0, logCount).Select(_ => new History(rank, reach, batch))];
        LaneNumber lambda = batch.Value(solution.Exponent);

        var tail = new FormalTail(inU.Degree);
        for (int n = 0; n < leastTerms + Tuning.MostFormalTerms(accurateBits); n++)
        {
            using var scopeOfTerm = lanes.Memory.Enter();
            batch.CountTerms(1);
            LaneNumber power = lanes.Dot([new(lanes.One, lambda), new(lanes.One, lanes.FromInteger(n))], batch.Bits);
            foreach (int i in local.SolvingOrder)
            {
                bool isResonant = i < resonances.Length && resonances[i] == n;
                Solve(i, n, logs, power, isResonant ? solution.Coordinate(i, n) : default);
            }

            for (int i = 0; i < rank; i++)
                lanes.Dot([new(lanes.One, result[i]), new(lanes.One, logs[0].Value(n, i))], batch.Bits, result[i]);
            onTerm(n, logs);

            tail.Add(logs.Max(log => LaneMatrix.NormOf(log.Values(n))));
            if (n >= leastTerms && tail.Error.Log2 <= -accurateBits)
            {
                Blur(result, tail.Error);
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// The coefficients of one component, from <c>p y_l - q h_l = r_l</c> and <c>y_l = (λ + n) h_l + h_(l+1)</c>. At a
    /// resonance <c>h_0</c> is the free value, which is absent otherwise.
    /// </summary>
    private void Solve(int i, int n, List<History> logs, LaneNumber power, LaneNumber free)
    {
        LaneNumber[] row = inU.Rows[i];
        LaneNumber minusP = row[i].Exists ? row[i] : lanes.Zero;
        LaneNumber q = row[rank + i].Exists ? row[rank + i] : lanes.Zero;
        LaneNumber[] rests = [.. logs.Select(log => Rest(i, n, log))];

        // The row is (-P | Q), so its divisors have the opposite sign.
        if (free.Exists)
        {
            batch.Copy(free, logs[0].Value(n, i));
            for (int l = 0; l + 1 < logs.Count; l++)
                lanes.Divide(batch.Negate(rests[l]), minusP, batch.Bits, logs[l + 1].Value(n, i));
        }
        else
        {
            LaneNumber gap = batch.Negate(lanes.Dot([new(power, minusP), new(lanes.One, q)], batch.Bits));
            for (int l = logs.Count - 1; l >= 0; l--)
            {
                LaneNumber rest = lanes.Dot([new(lanes.One, rests[l]), new(minusP, OfNextLog(l))], batch.Bits);
                lanes.Divide(rest, gap, batch.Bits, logs[l].Value(n, i));
            }
        }

        for (int l = 0; l < logs.Count; l++)
        {
            Product[] derivative = [new(power, logs[l].Value(n, i)), new(lanes.One, OfNextLog(l))];
            lanes.Dot(derivative, batch.Bits, logs[l].Derivative(n, i));
        }

        LaneNumber OfNextLog(int l) => l + 1 < logs.Count ? logs[l + 1].Value(n, i) : lanes.Zero;
    }

    /// <summary>
    /// The coefficient of <c>u^n</c> in a row of <c>Q h - P θh</c>, without the diagonal at <c>u = 0</c>.
    /// </summary>
    private LaneNumber Rest(int i, int n, History log)
    {
        LaneNumber[] row = inU.Rows[i];
        List<Product> products = [];
        for (int k = 0; k < row.Length; k++)
        {
            if (row[k].Exists && k != i && k != rank + i)
                products.Add(new(row[k], log[n - k / (2 * rank), k % (2 * rank)]));
        }
        return lanes.Dot([.. products], batch.Bits);
    }

    private void Blur(LaneNumber[] sums, Magnitude error)
    {
        if (error.IsZero)
            return;
        foreach (LaneNumber sum in sums)
            lanes.Blur(sum, error.Exponent + 1, batch.Bits);
    }
}
