using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// A solution <c>h = Σ h_(n,l) u^(λ+n) (log u)^l / l!</c> of a local system, summed at <c>u = 1</c>, where <c>s = s_0 u</c>. Since
/// <c>θh</c> has the coefficients <c>z_(n,l) = (λ + n) h_(n,l) + h_(n,l+1)</c>, row <c>i</c> reads <c>p z_(n,l) - q h_(n,l) = r_l</c>, with the
/// diagonal entries <c>p, q</c> at <c>s = 0</c> and the known rest <c>r_l</c>. Where <c>λ + n</c> is the row's exponent <c>q/p</c>,
/// which is decided exactly, <c>h_(n,0)</c> is free and the row fixes <c>h_(n,l+1)</c> instead.
/// </summary>
internal sealed class FrobeniusSeries
{
    private readonly LocalSystem local;
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly LaneSystem system;
    private readonly RecurrenceRow[] rows;
    private readonly int reach;

    public FrobeniusSeries(LocalSystem local, LaneNumber end, Batch batch)
    {
        (this.local, this.batch, lanes) = (local, batch, batch.Lanes);
        system = LaneSystem.Of(local.Equations, batch).Around(lanes.Zero, end, lanes);
        rows =
        [
            .. system.Rows.Select(
                (row, i) => new RecurrenceRow(row, system.Rank, (i, system.Rank + i), (lanes.One, lanes.One), batch)
            ),
        ];
        reach = Math.Max(system.Degree, local.ToRayBasis?.Degree ?? 0);
    }

    /// <summary>For each row, the <c>n ≥ 0</c> at which <c>λ + n</c> is its exponent, if any.</summary>
    public static int?[] Resonances(LocalSystem local, Parameter exponent, Job job) =>
        Array.ConvertAll(local.Exponents, other => other - exponent
                is { IsInteger: true, Constant.Real: { Sign: >= 0 } gap }
                ? gap < Math.Min(job.Limits.MaxTerms, int.MaxValue / 4)
                    ? (int?)gap.Numerator
                    : throw job.TooManyTerms()
                : null);

    /// <summary>
    /// Terms can dip and grow again while <c>|λ + n - λ_i|</c> is small: for a step of at most half the radius of
    /// convergence, until <c>n</c> is twice the gap.
    /// </summary>
    public static long TermsPastExponents(LocalSystem local, Parameter exponent, Job job)
    {
        double terms = 2.5 * local.Exponents.Max(other => Math.Max(0, (double)(other - exponent).Constant.Real));
        return terms < job.Limits.MaxTerms ? (long)terms + 2 : throw job.TooManyTerms();
    }

    /// <summary>Sums into <paramref name="result"/>. False if <c>s_0</c> is too far out.</summary>
    /// <param name="exponent">λ.</param>
    /// <param name="freeValue">The free coefficient of a row, at its resonance.</param>
    /// <param name="leastTerms">How many terms to compute at least.</param>
    /// <param name="onTerm">Sees the coefficients, for each power of the logarithm, after each <c>n</c>. Null for a solution known to have no logarithms.</param>
    /// <param name="result">Has room for the working precision.</param>
    public bool TrySum(
        Parameter exponent,
        Func<int, LaneNumber> freeValue,
        long leastTerms,
        Action<int, List<History>>? onTerm,
        LaneNumber[] result
    )
    {
        using var scope = lanes.Memory.Enter();
        int?[] resonances = Resonances(local, exponent, batch.Job);
        (LaneNumber lambda, LaneNumber denominator) = batch.Fraction(exponent);
        if (denominator.Exists)
            lambda = lanes.Divide(lambda, denominator, batch.Bits);
        List<History> logs = [new(system.Rank, reach, batch)];
        var sum = new SeriesSum(
            batch,
            system.Rank,
            window: system.Degree + 1,
            leastTerms + TermsPastExponents(local, exponent, batch.Job),
            logs[0].Depth
        );
        (LaneNumber shifted, LaneNumber gap) = (lanes.Variable(batch.Bits), lanes.Variable(batch.Bits));
        for (int n = 0; !sum.HasConverged; n++)
        {
            if (sum.IsTooSlow)
                return false;
            lanes.Dot([new(lanes.One, lambda), new(lanes.One, lanes.FromInteger(n, shifted))], batch.Bits, shifted);
            foreach (int i in local.SolvingOrder)
            {
                if (resonances[i] == n)
                    SolveResonantRow(i, n, logs, freeValue(i), hasLogs: onTerm is not null);
                else
                    SolveRow(i, n, logs, shifted, gap, sum.Precision);
                for (int l = 0; l < logs.Count; l++)
                {
                    LaneNumber h = logs[l][n, system.Rank + i];
                    lanes.Dot([new(shifted, h), new(lanes.One, NextLog(logs, l, n, i))], sum.Precision, logs[l][n, i]);
                    sum.Observe(i, h);
                }
            }
            sum.Add(logs[0].Values(n));
            onTerm?.Invoke(n, logs);
        }

        LaneNumber[] values = sum.Finish();
        for (int i = 0; i < values.Length; i++)
            lanes.Multiply(lanes.One, values[i], batch.Bits, result[i]);
        return !sum.HasCancelled;
    }

    private LaneNumber NextLog(List<History> logs, int l, int n, int i) =>
        l + 1 < logs.Count ? logs[l + 1][n, system.Rank + i] : lanes.Zero;

    /// <summary><c>h_(n,l) = (r_l - p h_(n,l+1)) / ((λ + n) p - q)</c>, from the highest logarithm down.</summary>
    private void SolveRow(int i, int n, List<History> logs, LaneNumber shifted, LaneNumber gap, int bits)
    {
        using var scope = lanes.Memory.Enter();
        (LaneNumber minusP, LaneNumber q) = (system.Rows[i][i], system.Rows[i][system.Rank + i]);
        lanes.Dot([new(shifted, minusP), new(lanes.One, q.Exists ? q : lanes.Zero)], batch.Bits, gap);
        LaneDivisor divisor = lanes.Divisor(lanes.Multiply(lanes.MinusOne, gap, batch.Bits, gap), bits);
        for (int l = logs.Count - 1; l >= 0; l--)
        {
            LaneNumber h = logs[l][n, system.Rank + i];
            rows[i].Evaluate(logs[l], n, lanes, bits, h);
            if (l + 1 < logs.Count)
                lanes.Dot([new(lanes.One, h), new(minusP, NextLog(logs, l, n, i))], bits, h);
            lanes.Divide(h, divisor, bits, h);
        }
    }

    /// <summary><c>h_(n,l+1) = r_l / p</c>.</summary>
    private void SolveResonantRow(int i, int n, List<History> logs, LaneNumber free, bool hasLogs)
    {
        if (hasLogs)
        {
            LaneNumber p = lanes.Multiply(lanes.MinusOne, system.Rows[i][i], LaneArithmetic.Exact);
            LaneNumber rest = lanes.Variable(batch.Bits);
            for (int l = logs.Count - 1; l >= 0; l--)
            {
                rows[i].Evaluate(logs[l], n, lanes, batch.Bits, rest);
                if (l + 1 == logs.Count && rest.IsZero)
                    continue;
                if (l + 1 == logs.Count)
                    logs.Add(new(system.Rank, reach, batch));
                lanes.Divide(rest, p, batch.Bits, NextLog(logs, l, n, i));
            }
        }
        lanes.Multiply(lanes.One, free, batch.Bits, logs[0][n, system.Rank + i]);
    }
}
