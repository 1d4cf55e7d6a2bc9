using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>A polynomial <c>v(u)</c> that nearly solves a system on a chord.</summary>
/// <param name="AtStart"><c>v(-1)</c>.</param>
/// <param name="AtEnd"><c>v(1)</c>.</param>
/// <param name="Residual">The coefficients of <c>M v - L v'</c> that are not zero.</param>
internal sealed record SlowSolution(LaneNumber[] AtStart, LaneNumber[] AtEnd, LaneNumber[][] Residual);

/// <summary>
/// Those solutions of <c>L v' = M v</c> on a chord that vary slowly, though others grow or oscillate at any rate. All
/// power series obey
/// <code>(n + 1) v_(n+1) = Σ_k (M_k - (n - k) L_(k+1)) v_(n-k),</code>
/// and the slow ones are those whose coefficients stay small.
/// </summary>
/// <remarks>
/// The recurrence runs on a whole basis of series. Whenever a new coefficient is large, it is made 1 in its own series
/// and 0 in the others. That is Gauss's elimination with pivoting on the banded equations, and Olver's algorithm for
/// minimal solutions (J. Res. NBS 71B, 1967). A fast solution takes a new pivot at every power, so the series with the
/// oldest pivots are the slow ones.
/// </remarks>
internal sealed class SlowSolutions
{
    /// <summary>A coefficient with more bits than this before its point becomes a pivot.</summary>
    private const int PivotBits = 2;

    /// <summary>One pivot for each series is the rule, and a few more follow where pivots undo each other.</summary>
    private const int MostPivotsPerSeries = 16;

    private readonly ChordSystem system;
    private readonly LaneArithmetic lanes;
    private readonly int bits;
    private readonly int rank;

    /// <summary>How many coefficients are kept: those that the recurrence reads, and the one that it writes.</summary>
    private readonly int window;

    /// <summary>
    /// Each series holds its latest coefficients in a ring, then the sum of its even and that of its odd ones.
    /// </summary>
    private readonly LaneNumber[][] series;

    /// <summary>For each series, the power of its latest pivot.</summary>
    private readonly int[] pivotPowers;

    /// <summary>For each <c>k</c>, the sum of the norms of <c>M_k, M_(k+1), ...</c>.</summary>
    private readonly Magnitude[] laterRight;

    /// <summary>The sum of the norms of all <c>L_k</c>.</summary>
    private readonly Magnitude leftNorm = Magnitude.Zero;

    /// <summary>One variable for each series, into which an entry is recombined.</summary>
    private readonly LaneNumber[] spare;

    private int degree;

    /// <summary>The precision of the next coefficients. Small ones need few bits.</summary>
    private int termBits;

    /// <param name="system">The system, without the phase of the solutions that are wanted.</param>
    /// <param name="bits">The working precision.</param>
    public SlowSolutions(ChordSystem system, int bits)
    {
        this.system = system;
        this.bits = bits;
        lanes = system.Batch.Lanes;
        rank = system.Rank;
        window = system.Right.Length + 1;
        pivotPowers = new int[rank];
        spare = lanes.Variables(rank, bits);
        termBits = bits;

        series = new LaneNumber[rank][];
        for (int j = 0; j < rank; j++)
        {
            series[j] = lanes.Variables((window + 2) * rank, bits);
            lanes.FromInteger(1, Coefficient(j, 0)[j]);
            lanes.FromInteger(1, SumOfParity(j, 0)[j]);
        }

        laterRight = new Magnitude[window];
        for (int k = window - 2; k >= 0; k--)
            laterRight[k] = laterRight[k + 1] + system.Right[k].Norm;
        foreach (LaneMatrix left in system.Left)
            leftNorm += left.Norm;
    }

    /// <summary>The slowest few, of size about 1. Null if their residual stays large, as on too long a chord.</summary>
    public SlowSolution[]? TryFind(int count, Magnitude tolerance)
    {
        double mostTerms = Tuning.MostTermsOfSlowSolution(Math.Max(0, laterRight[0].Log2) - tolerance.Log2);
        while (degree < mostTerms)
        {
            AddCoefficients();
            if (!TryRecombine())
                return null;

            int[] slowest = [.. Enumerable.Range(0, rank).OrderBy(j => pivotPowers[j]).Take(count)];
            Magnitude residual = slowest.Max(ResidualNorm);
            if (residual <= tolerance)
                return Array.ConvertAll(slowest, AtEnds);

            termBits = (int)Math.Min(bits, Tuning.BitsOfSlowTerm(residual.Log2 - tolerance.Log2, laterRight[0].Log2));
        }
        return null;
    }

    private Span<LaneNumber> Coefficient(int column, int power) => series[column].AsSpan(power % window * rank, rank);

    private Span<LaneNumber> SumOfParity(int column, int power) =>
        series[column].AsSpan((window + power % 2) * rank, rank);

    /// <summary>One step of the recurrence, in every series.</summary>
    private void AddCoefficients()
    {
        using var scope = lanes.Memory.Enter();
        system.Batch.CountTerms(rank);
        int n = degree++;
        int lags = Math.Min(n + 1, system.Right.Length);
        LaneNumber reciprocal = system.Batch.Reciprocal(n + 1);
        LaneNumber sum = lanes.Variable(bits);

        var products = new Product[lags * rank];
        var entries = new LaneNumber[lags * rank];
        var places = new int[lags * rank];
        for (int i = 0; i < rank; i++)
        {
            int count = 0;
            for (int k = 0; k < lags; k++)
            {
                for (int j = 0; j < rank; j++)
                {
                    entries[count] = EntryOfRecurrence(n, k, i, j);
                    places[count] = (n - k) % window * rank + j;
                    if (!entries[count].IsZero)
                        count++;
                }
            }

            for (int column = 0; column < rank; column++)
            {
                for (int p = 0; p < count; p++)
                    products[p] = new(entries[p], series[column][places[p]]);
                lanes.Dot(products.AsSpan(0, count), termBits, sum);

                LaneNumber next = lanes.Multiply(reciprocal, sum, termBits, Coefficient(column, n + 1)[i]);
                LaneNumber total = SumOfParity(column, n + 1)[i];
                lanes.Dot([new(lanes.One, total), new(lanes.One, next)], bits, total);
            }
        }
    }

    /// <summary>Of <c>M_k - (n - k) L_(k+1)</c>.</summary>
    private LaneNumber EntryOfRecurrence(int n, int k, int i, int j)
    {
        LaneNumber right = system.Right[k][i, j];
        if (k + 1 >= system.Left.Length || system.Left[k + 1][i, j].IsZero)
            return right;
        return lanes.Dot([new(lanes.One, right), new(lanes.FromInteger(k - n), system.Left[k + 1][i, j])], bits);
    }

    /// <summary>Null if none is large enough for a pivot.</summary>
    private (int Column, int Component)? LargestNewEntry()
    {
        (int, int)? largest = null;
        long largestBits = PivotBits;
        for (int column = 0; column < rank; column++)
        {
            Span<LaneNumber> latest = Coefficient(column, degree);
            for (int i = 0; i < rank; i++)
            {
                if (latest[i].Bits <= largestBits)
                    continue;
                largest = (column, i);
                largestBits = latest[i].Bits;
            }
        }
        return largest;
    }

    /// <summary>
    /// Recombines the series until no latest coefficient is large. False if that does not end, as when a pivot is large
    /// in one lane and small in another.
    /// </summary>
    private bool TryRecombine()
    {
        if (LargestNewEntry() is null)
            return true;

        // The pivots are taken on the latest coefficients alone, and noted: series j becomes Σ weights[j][i] series i.
        using var scope = lanes.Memory.Enter();
        var weights = new LaneNumber[rank][];
        for (int j = 0; j < rank; j++)
        {
            weights[j] = lanes.Variables(rank, termBits);
            lanes.FromInteger(1, weights[j][j]);
        }
        for (int pivots = 0; LargestNewEntry() is (int column, int component); pivots++)
        {
            if (pivots == MostPivotsPerSeries * rank)
                return false;
            Pivot(column, component, weights);
        }

        var products = new Product[rank];
        for (int k = 0; k < series[0].Length; k++)
        {
            if (k / rank == degree % window)
                continue;

            bool isSum = k >= window * rank;
            for (int j = 0; j < rank; j++)
            {
                for (int i = 0; i < rank; i++)
                    products[i] = new(weights[j][i], series[i][k]);
                lanes.Dot(products, isSum ? bits : termBits, spare[j]);
            }
            for (int j = 0; j < rank; j++)
                (series[j][k], spare[j]) = (spare[j], series[j][k]);
        }
        return true;
    }

    /// <summary>Makes one component of the latest coefficient 1 in one series, and 0 in the others.</summary>
    private void Pivot(int column, int component, LaneNumber[][] weights)
    {
        pivotPowers[column] = degree;
        LaneNumber[] pivotRow = [.. Coefficient(column, degree), .. weights[column]];
        LaneNumber reciprocal = lanes.Divide(lanes.One, pivotRow[component], termBits);
        foreach (LaneNumber entry in pivotRow)
            lanes.Multiply(reciprocal, entry, termBits, entry);
        lanes.FromInteger(1, pivotRow[component]);

        for (int other = 0; other < rank; other++)
        {
            LaneNumber[] row = [.. Coefficient(other, degree), .. weights[other]];
            if (other == column || row[component].IsZero)
                continue;

            LaneNumber factor = system.Batch.Negate(row[component]);
            for (int k = 0; k < row.Length; k++)
            {
                if (!pivotRow[k].IsZero)
                    lanes.Dot([new(lanes.One, row[k]), new(factor, pivotRow[k])], termBits, row[k]);
            }
            row[component].SetZero();
        }
    }

    /// <summary>
    /// A series that is cut after <c>v_N</c> obeys the equations below the power <c>N</c>. In the later ones,
    /// <c>v_(N-k)</c> meets <c>M_k, M_(k+1), ...</c>, and at most <c>N</c> times each matrix of <c>L</c>.
    /// </summary>
    private Magnitude ResidualNorm(int column)
    {
        Magnitude ofDerivative = Magnitude.Of(degree) * leftNorm;
        Magnitude residual = Magnitude.Zero;
        for (int k = 0; k < system.Right.Length && k <= degree; k++)
        {
            Magnitude weight = k + 1 < system.Left.Length ? laterRight[k] + ofDerivative : laterRight[k];
            residual += weight * LaneMatrix.NormOf(Coefficient(column, degree - k));
        }
        return residual;
    }

    private SlowSolution AtEnds(int column)
    {
        var atStart = new LaneNumber[rank];
        var atEnd = new LaneNumber[rank];
        for (int i = 0; i < rank; i++)
        {
            Product even = new(lanes.One, SumOfParity(column, 0)[i]);
            LaneNumber odd = SumOfParity(column, 1)[i];
            atStart[i] = lanes.Dot([even, new(lanes.MinusOne, odd)], bits);
            atEnd[i] = lanes.Dot([even, new(lanes.One, odd)], bits);
        }

        IEnumerable<int> powersOfResidual = Enumerable.Range(degree, system.Right.Length);
        return new(atStart, atEnd, [.. powersOfResidual.Select(n => ResidualAt(column, n))]);
    }

    /// <summary>The coefficient of <c>u^n</c> in the residual, for <c>n ≥ N</c>.</summary>
    private LaneNumber[] ResidualAt(int column, int n)
    {
        var residual = new LaneNumber[rank];
        for (int i = 0; i < rank; i++)
        {
            List<Product> products = [];
            for (int k = n - degree; k <= n && k < system.Right.Length; k++)
            {
                for (int j = 0; j < rank; j++)
                    products.Add(new(EntryOfRecurrence(n, k, i, j), Coefficient(column, n - k)[j]));
            }
            residual[i] = lanes.Dot([.. products], bits);
        }
        return residual;
    }
}
