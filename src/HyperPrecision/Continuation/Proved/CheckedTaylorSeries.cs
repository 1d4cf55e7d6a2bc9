using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// A polynomial <c>g = Σ g_n u^n</c> that nearly solves <c>L(u) g' = B(u) g</c>, with its exact residual. Let
/// <c>y = g'</c>. The coefficient of <c>u^n</c> in <c>B g - L y</c> is <c>s_n - L_0 y_n</c>, where <c>s_n</c> comes
/// from earlier terms. Only the solving for <c>g_(n+1)</c> is rounded: <c>s_n</c>, <c>y_n = (n + 1) g_(n+1)</c>, the
/// residual and the sum are exact. So the residual shows all that is wrong, wherever the polynomial ends.
/// </summary>
internal sealed class CheckedTaylorSeries
{
    /// <summary>A solution that is even or odd about the centre has a zero between any two terms.</summary>
    private const int Window = 2;

    /// <summary>A multiple of a term by an integer below <c>2^44</c> fits into this many more bits.</summary>
    private const int RoomForMultiple = 4 * LaneNumber.LimbBits;

    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly int rank;
    private readonly int degree;

    /// <summary>By rows, the entries of <c>-L_0</c>, and all others.</summary>
    private readonly RecurrenceEntry[][] leading;
    private readonly RecurrenceEntry[][] others;

    /// <summary>The equations <c>L_0 y = s</c>, made triangular, with their pivots unless those are 1.</summary>
    private readonly RecurrenceEquation[] solver;
    private readonly LaneDivisor[]? divisors;

    /// <summary>The latest coefficients of <c>(y, g)</c>, in a ring.</summary>
    private readonly LaneNumber[][] terms;

    /// <summary>The rounded <c>y_n</c>, and then <c>s_n</c>.</summary>
    private readonly LaneNumber[] equationOfTerm;
    private readonly Product[] products;
    private readonly Magnitude[] residual;

    /// <param name="local">The exact system in <c>u</c>.</param>
    /// <param name="blocks">The diagonal blocks of its left side.</param>
    /// <param name="batch">The points and the precision.</param>
    public CheckedTaylorSeries(LaneSystem local, List<int[]> blocks, Batch batch)
    {
        this.batch = batch;
        lanes = batch.Lanes;
        rank = local.Rank;
        degree = local.Degree;

        ILookup<int, RecurrenceEntry> byRow = local.Entries().ToLookup(entry => entry.Row);
        bool IsLeading(RecurrenceEntry entry) => entry.Power == 0 && entry.Column < rank;
        leading = [.. Enumerable.Range(0, rank).Select(i => byRow[i].Where(IsLeading).ToArray())];
        others = [.. Enumerable.Range(0, rank).Select(i => byRow[i].Where(entry => !IsLeading(entry)).ToArray())];

        bool keepsPivots = batch.Bits > Tuning.ShortEntriesAboveBits;
        var forLatest = new LaneSystem([.. local.Rows.Select(LeadingRow)]);
        solver = LocalRecurrence.AtRegularPoint(forLatest, lanes.One, blocks, keepsPivots, batch).Equations;
        divisors = keepsPivots ? Array.ConvertAll(solver, equation => lanes.Divisor(equation.Pivot, batch.Bits)) : null;

        terms = new LaneNumber[Math.Max(degree + 2, Tuning.TermsAddedAtOnce)][];
        for (int k = 0; k < terms.Length; k++)
            terms[k] = lanes.Variables(2 * rank, batch.Bits + RoomForMultiple);
        equationOfTerm = batch.Vector(2 * rank);
        products = new Product[2 * rank * (degree + 1) + terms.Length];
        residual = new Magnitude[rank];
    }

    /// <summary>The solution that starts from a vector at the working precision. Call it once.</summary>
    public CheckedSeries Sum(LaneNumber[] start)
    {
        LaneNumber[] sum = [.. Enumerable.Repeat(lanes.Zero, rank)];
        long[] scales = Array.ConvertAll(start, value => value.Bits);
        for (int i = 0; i < rank; i++)
            lanes.Multiply(lanes.One, start[i], LaneArithmetic.Exact, Term(0)[rank + i]);

        // Small terms end the series, and zeros follow until the residual is complete.
        var precision = new TermPrecision(batch.Bits, Window);
        long mostTerms = Tuning.MostTermsOfAStep(batch.Bits, Window);
        int smallTerms = 0;
        int n = 0;
        for (; smallTerms <= degree && n < mostTerms; n++)
        {
            batch.CountTerms(1);
            AddIfRingIsFull(n, sum);
            Advance(n, precision.Bits);

            long level = Level(Term(n + 1).AsSpan(rank), scales);
            smallTerms = level < Tuning.ToleratedTailBits - batch.Bits ? smallTerms + 1 : 0;
            precision.Record(level);
            if (n >= Window && !batch.KeepsAllBits)
                precision.Lower();
        }

        Add(n % terms.Length + 1, sum);
        for (int beyond = 0; beyond <= degree; beyond++)
            Advance(n + beyond, bits: null);
        return new(sum, [residual], Logs: 1);
    }

    /// <summary>The level of a term, as in <see cref="SeriesSum"/>. It raises the scales.</summary>
    private static long Level(ReadOnlySpan<LaneNumber> term, long[] scales)
    {
        long level = LaneNumber.ZeroBits;
        for (int i = 0; i < term.Length; i++)
        {
            scales[i] = Math.Max(scales[i], term[i].Bits);
            if (!term[i].IsZero)
                level = Math.Max(level, term[i].Bits - scales[i]);
        }
        return level;
    }

    /// <summary>A row of <c>(-L_0 | 1)</c>.</summary>
    private LaneNumber[] LeadingRow(LaneNumber[] row, int i)
    {
        var kept = new LaneNumber[2 * rank];
        row.AsSpan(0, rank).CopyTo(kept);
        kept[rank + i] = lanes.One;
        return kept;
    }

    /// <summary>A term before the first is a place of the ring that is still zero.</summary>
    private LaneNumber[] Term(int n) => terms[(n + terms.Length) % terms.Length];

    private void AddIfRingIsFull(int n, LaneNumber[] sum)
    {
        if ((n + 1) % terms.Length == 0)
            Add(terms.Length, sum);
    }

    /// <summary>Adds the coefficients of <c>g</c> in the first places of the ring.</summary>
    private void Add(int count, LaneNumber[] sum)
    {
        for (int i = 0; i < rank; i++)
        {
            products[count] = new(lanes.One, sum[i]);
            for (int k = 0; k < count; k++)
                products[k] = new(lanes.One, terms[k][rank + i]);
            sum[i] = lanes.DotExactly(products.AsSpan(0, count + 1), sum[i], lanes.Memory);
        }
    }

    /// <summary>Chooses <c>g_(n+1)</c>, at a precision or else as zero, and adds the residual of the power n.</summary>
    private void Advance(int n, int? bits)
    {
        using var scope = lanes.Memory.Enter();
        Span<LaneNumber> s = equationOfTerm.AsSpan(rank);
        for (int i = 0; i < rank; i++)
            s[i] = lanes.Dot(Products(others[i], n), LaneArithmetic.Exact);

        LaneNumber[] next = Term(n + 1);
        LaneNumber successor = lanes.FromInteger(n + 1);
        if (bits is not null)
            Solve(bits.Value);
        for (int i = 0; i < rank; i++)
        {
            if (bits is null)
                next[rank + i].SetZero();
            else if (divisors is null)
                lanes.Multiply(batch.Reciprocal(n + 1), equationOfTerm[i], bits.Value, next[rank + i]);
            else
                lanes.Divide(equationOfTerm[i], successor, bits.Value, next[rank + i]);
            lanes.Multiply(successor, next[rank + i], LaneArithmetic.Exact, Term(n)[i]);
        }

        for (int i = 0; i < rank; i++)
        {
            int count = Products(leading[i], n).Length;
            products[count] = new(lanes.One, s[i]);
            residual[i] += lanes.Dot(products.AsSpan(0, count + 1), LaneArithmetic.Exact).Bound;
        }
    }

    /// <summary>Writes the products of some entries with the terms that they carry to the power n.</summary>
    private Span<Product> Products(RecurrenceEntry[] entries, int n)
    {
        int power = -1;
        LaneNumber[] term = [];
        for (int k = 0; k < entries.Length; k++)
        {
            if (entries[k].Power != power)
            {
                power = entries[k].Power;
                term = Term(n - power);
            }
            products[k] = new(entries[k].Value, term[entries[k].Column]);
        }
        return products.AsSpan(0, entries.Length);
    }

    /// <summary>Nearly solves <c>L_0 y = s</c>.</summary>
    private void Solve(int bits)
    {
        for (int e = 0; e < rank; e++)
        {
            (int component, _, RecurrenceEntry[] entries) = solver[e];
            for (int k = 0; k < entries.Length; k++)
                products[k] = new(entries[k].Value, equationOfTerm[entries[k].Column]);

            LaneNumber y = lanes.Dot(products.AsSpan(0, entries.Length), bits, equationOfTerm[component]);
            if (divisors is not null)
                lanes.Divide(y, divisors[e], bits, y);
        }
    }
}
