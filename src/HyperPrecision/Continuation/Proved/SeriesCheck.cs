using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>A finite series: its exact value at <c>u = 1</c>, and how far it is from solving its system.</summary>
/// <param name="Sum">The value.</param>
/// <param name="Residuals">
/// For each power of <c>u</c> and each row, the moduli of the coefficients of <c>P θh - Q h</c>.
/// </param>
/// <param name="Logs">The powers of the logarithm, counted from the power 0.</param>
internal sealed record CheckedSeries(LaneNumber[] Sum, List<Magnitude[]> Residuals, int Logs)
{
    /// <summary>For each row, the sum over all powers.</summary>
    public Magnitude[] Residual { get; } = Magnitudes.Sum(Residuals, Sum.Length);
}

/// <summary>
/// Puts a finite Frobenius series <c>h = Σ h_(n,l) u^(λ+n) (log u)^l / l!</c> back into <c>P θh = Q h</c>, term by term
/// and without rounding. However the terms were computed and wherever they end, the residual shows all that is wrong
/// with them. So a proof needs nothing of the kernel but that its exact sums of products are exact.
/// </summary>
internal sealed class SeriesCheck : IDisposable
{
    private readonly LaneArithmetic lanes;
    private readonly int rank;
    private readonly int degree;
    private readonly RecurrenceEntry[][] rows;

    /// <summary>With <c>λ = a/q</c>, all is multiplied by <c>q</c>.</summary>
    private readonly LaneNumber a;
    private readonly LaneNumber q;

    /// <summary>The exact numbers that last from term to term. Their lengths are not known beforehand.</summary>
    private readonly LaneMemory memory = new();

    /// <summary>For each power of the logarithm, the latest coefficients of <c>(q θh, h)</c>, in a ring.</summary>
    private readonly List<LaneNumber[][]> logs = [];
    private readonly LaneNumber[] sum;
    private readonly List<Magnitude[]> residuals = [];
    private readonly Magnitude overDenominator;
    private readonly Product[] products;
    private int count;

    /// <param name="entries">Those of <c>(-P | Q)</c>, exactly.</param>
    /// <param name="rank">The number of rows.</param>
    /// <param name="exponent">λ.</param>
    /// <param name="lanes">The arithmetic.</param>
    public SeriesCheck(List<RecurrenceEntry> entries, int rank, LaneFraction exponent, LaneArithmetic lanes)
    {
        this.lanes = lanes;
        this.rank = rank;
        a = exponent.Numerator;
        q = exponent.Denominator.Exists ? exponent.Denominator : lanes.One;
        degree = entries.Max(entry => entry.Power);

        ILookup<int, RecurrenceEntry> byRow = entries.Select(TimesDenominator).ToLookup(entry => entry.Row);
        rows = [.. Enumerable.Range(0, rank).Select(i => byRow[i].ToArray())];
        products = new Product[rows.Max(row => row.Length)];
        sum = Zeros(rank);
        overDenominator = Magnitude.OfReciprocal(LaneArithmetic.ValueOf(q, lane: 0), Magnitude.Zero);

        RecurrenceEntry TimesDenominator(RecurrenceEntry entry) =>
            entry.Column < rank || !exponent.Denominator.Exists
                ? entry
                : entry with
                {
                    Value = lanes.Multiply(q, entry.Value, LaneArithmetic.Exact),
                };
    }

    public void Dispose() => memory.Dispose();

    /// <summary>
    /// Takes the coefficients of the next power, <paramref name="n"/>, for each power of the logarithm.
    /// </summary>
    public void Add(int n, List<History> terms)
    {
        using var scope = lanes.Memory.Enter();
        while (logs.Count < terms.Count)
            logs.Add([.. Enumerable.Range(0, degree + 1).Select(_ => Zeros(2 * rank))]);

        // θh has the coefficients (λ + n) h_(n,l) + h_(n,l+1).
        LaneNumber power = lanes.Dot([new(lanes.One, a), new(lanes.FromInteger(n), q)], LaneArithmetic.Exact);
        for (int l = 0; l < terms.Count; l++)
        {
            LaneNumber[] latest = logs[l][n % (degree + 1)];
            for (int i = 0; i < rank; i++)
            {
                LaneNumber h = terms[l].Value(n, i);
                LaneNumber ofNextLog = l + 1 < terms.Count ? terms[l + 1].Value(n, i) : lanes.Zero;
                Keep([new(power, h), new(q, ofNextLog)], ref latest[i]);
                Keep([new(lanes.One, h)], ref latest[rank + i]);
            }
        }

        for (int i = 0; i < rank; i++)
            Keep([new(lanes.One, sum[i]), new(lanes.One, terms[0].Value(n, i))], ref sum[i]);

        count = n + 1;
        AddResidual(n);
    }

    /// <summary>The series that ends with the terms so far. Its sum lasts as long as the current scope.</summary>
    public CheckedSeries Finish()
    {
        for (int n = count; n < count + degree; n++)
            AddResidual(n);

        LaneNumber[] copies = Array.ConvertAll(sum, value => lanes.Multiply(lanes.One, value, LaneArithmetic.Exact));
        return new(copies, residuals, logs.Count);
    }

    private LaneNumber[] Zeros(int length) => [.. Enumerable.Repeat(lanes.Zero, length)];

    /// <summary>The coefficient of the power <c>n</c>. A term that the series does not have is zero.</summary>
    private void AddResidual(int n)
    {
        Span<int> places = stackalloc int[degree + 1];
        for (int back = 0; back <= degree; back++)
            places[back] = n - back >= 0 && n - back < count ? (n - back) % (degree + 1) : -1;

        var residual = new Magnitude[rank];
        residuals.Add(residual);

        using var scope = lanes.Memory.Enter();
        foreach (LaneNumber[][] ring in logs)
        {
            for (int i = 0; i < rank; i++)
            {
                int used = 0;
                foreach (ref readonly RecurrenceEntry entry in rows[i].AsSpan())
                {
                    if (places[entry.Power] >= 0)
                        products[used++] = new(entry.Value, ring[places[entry.Power]][entry.Column]);
                }
                residual[i] += overDenominator * lanes.Dot(products.AsSpan(0, used), LaneArithmetic.Exact).Bound;
            }
        }
    }

    /// <summary>Writes an exact sum of products into a variable, which is replaced if it is too short.</summary>
    private void Keep(ReadOnlySpan<Product> terms, ref LaneNumber variable) =>
        variable = lanes.DotExactly(terms, variable, memory);
}
