using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Bounds;

/// <summary>The bounds beside the true tails of random recurrences, which are summed far on in doubles.</summary>
public class RecurrenceTailTests
{
    private const int Terms = 500;
    private const int LastCount = 120;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 60)];

    [Theory, MemberData(nameof(Seeds))]
    public void ATaylorTail_IsBoundedAfterEveryTerm(int seed) => Check(new(new(seed), isFrobenius: false));

    [Theory, MemberData(nameof(Seeds))]
    public void AFrobeniusTail_IsBoundedAfterEveryTerm(int seed) => Check(new(new(seed), isFrobenius: true));

    [Fact]
    public void ADip_HasNoBound()
    {
        // g0' = 40 u^3 g0 has the terms 1, 0, 0, 0, 10, ...: three zeros in a row, and then a hump.
        var recurrence = new Recurrence(
            [
                [(3, 1, 40)],
            ],
            gaps: null
        );
        recurrence.Tail().TryBound(4, [0]).Should().BeNull();
        Check(recurrence);
    }

    [Fact]
    public void AStepBeyondTheRadius_IsHopeless()
    {
        // (1 - 2u) g' = g is singular at u = 1/2.
        RecurrenceTail tail = new Recurrence(
            [
                [(1, 0, 2), (0, 1, 1)],
            ],
            gaps: null
        ).Tail();
        tail.TryBound(50, [0]).Should().BeNull();
        tail.IsHopeless.Should().BeTrue();
    }

    private static void Check(Recurrence recurrence)
    {
        RecurrenceTail tail = recurrence.Tail();
        long[] scales = new long[recurrence.Rank];
        for (int count = 1; count <= LastCount; count++)
        {
            Magnitude[]? bounds = tail.TryBound(count, scales);
            for (int i = 0; i < recurrence.Rank && bounds is not null; i++)
                bounds[i]
                    .ToDouble()
                    .Should()
                    .BeGreaterThanOrEqualTo(recurrence.TrueTail(count, i), $"after {count} terms");
        }

        // In the end the bound is there, and is not far above the terms that it is made from.
        double lastTerms = Enumerable.Range(0, recurrence.Rank).Max(i => recurrence.TrueTail(LastCount - 5, i));
        tail.TryBound(LastCount, scales)!.Max().ToDouble().Should().BeLessThan(1000 * lastTerms);
    }

    /// <summary><c>z = M z + B g</c>, with <c>g_(n+1) = z_n/(n + 1)</c>, or <c>g_n = z_n/(n - gap)</c> if there are gaps.</summary>
    private sealed class Recurrence
    {
        private const int Degree = 3;

        private readonly List<(int Power, int Column, Complex Value)>[] rows;
        private readonly Rational[]? gaps;
        private readonly Complex[,] coefficients;

        public Recurrence(List<(int Power, int Column, Complex Value)>[] rows, Rational[]? gaps)
        {
            this.rows = rows;
            this.gaps = gaps;
            coefficients = new Complex[Terms + 1, 2 * Rank];
            Solve();
        }

        public Recurrence(Random random, bool isFrobenius)
            : this(random, random.Next(1, 5), isFrobenius) { }

        private Recurrence(Random random, int rank, bool isFrobenius)
            : this(
                [.. Enumerable.Range(0, rank).Select(i => RandomRow(random, i, rank, isFrobenius))],
                isFrobenius
                    ? [.. Enumerable.Range(0, rank).Select(_ => random.Next(-30, 30) + new Rational(1, 7))]
                    : null
            ) { }

        public int Rank => rows.Length;

        public double TrueTail(int count, int i) =>
            Enumerable.Range(count, Terms - count).Sum(n => coefficients[n, Rank + i].Magnitude);

        public RecurrenceTail Tail()
        {
            Magnitude Known(int power, int column) => Magnitude.Of(coefficients[power, column].Magnitude * (1 + 1e-9));
            return gaps is null
                ? new TaylorTail(Majorant, Known, Terms)
                : new FrobeniusTail(
                    Majorant,
                    Known,
                    Terms,
                    [.. gaps.Select(gap => new Parameter(gap))],
                    Magnitude.Zero
                );
        }

        /// <summary>Half of the rows are positive, where a bound by moduli has nothing to spare.</summary>
        private static List<(int, int, Complex)> RandomRow(Random random, int i, int rank, bool isFrobenius)
        {
            bool isPositive = random.Next(2) == 0;
            Complex Draw(double size) =>
                Complex.FromPolarCoordinates(size * random.NextDouble(), isPositive ? 0 : 7 * random.NextDouble());

            List<(int, int, Complex)> row = [(1, rank + i, Draw(20))];
            for (int power = 0; power <= Degree; power++)
            {
                for (int j = 0; j < rank; j++)
                {
                    bool isEarlier = power > 0 || j < i;
                    if (isEarlier && random.Next(2) == 0)
                        row.Add((power, j, Draw(Math.Pow(0.4, power) / rank)));
                    if ((isEarlier || !isFrobenius) && random.Next(2) == 0)
                        row.Add((power, rank + j, Draw(10 * Math.Pow(0.4, power) / rank)));
                }
            }
            return row;
        }

        private RecurrenceMajorant? Majorant(ReadOnlySpan<long> scales)
        {
            using var lanes = new LaneArithmetic(firstShadow: 1);
            EntryBound[] Bounds(int i)
            {
                var entries = rows[i]
                    .ConvertAll(e => new RecurrenceEntry(
                        i,
                        e.Power,
                        e.Column,
                        lanes.From(BigComplex.FromComplex(e.Value))
                    ));
                return EntryBound.OfEquation(pivot: default, [.. entries], points: 1);
            }

            int[] order = [.. Enumerable.Range(0, Rank)];
            List<int[]> blocks = BlockTriangular.Blocks(Rank, (i, j) => rows[i].Exists(entry => entry.Column == j));
            return RecurrenceMajorant.TryCreate(new(Array.ConvertAll(order, Bounds), scales), Degree, order, blocks);
        }

        private void Solve()
        {
            for (int i = 0; i < Rank; i++)
                coefficients[0, Rank + i] = 1;
            for (int n = gaps is null ? 0 : 1; n < Terms; n++)
            {
                for (int i = 0; i < Rank; i++)
                {
                    foreach ((int power, int column, Complex value) in rows[i].Where(entry => entry.Power <= n))
                        coefficients[n, i] += value * coefficients[n - power, column];
                    if (gaps is null)
                        coefficients[n + 1, Rank + i] = coefficients[n, i] / (n + 1);
                    else
                        coefficients[n, Rank + i] = coefficients[n, i] / (n - (double)gaps[i]);
                }
            }
        }
    }
}
