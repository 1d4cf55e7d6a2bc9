using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Tests.Bounds;

public class TransitionTailTests
{
    private const int Terms = 200;

    [Fact]
    public void HugeEntriesThatCancel_HaveNoMajorant_ButABoundThroughAllSolutions()
    {
        using var batch = new Batch([default], bits: 800, EngineInput.Job);
        LocalRecurrence recurrence = IllConditioned(batch);
        List<LaneNumber[]> terms = new TaylorSeries(recurrence, triesRows: false, batch).FirstTermsOfAllSolutions(
            Terms
        );

        // Of the first solution. Its derivative has the coefficients (n + 1) g_(n+1).
        Magnitude Coefficient(int n, int column) =>
            column < 2 ? Magnitude.Of(n + 1) * terms[n + 1][column].Bound : terms[n][column - 2].Bound;

        var majorant = new TaylorTail(scales => recurrence.TryMajorant(null, scales, batch), Coefficient, Terms);
        majorant.TryBound(100, [0, 0]).Should().BeNull();

        TransitionTail tail = new TransitionNorms(recurrence, batch).TryTail(Coefficient)!;
        BigComplex trueTail = BigComplex.Zero;
        for (int count = Terms - 1; count >= 1; count--)
        {
            trueTail += LaneArithmetic.ValueOf(terms[count][1], 0);
            tail.TryBound(count, [0, 0])![1].Should().BeGreaterThan(Magnitude.Of(trueTail));
        }
        tail.TryBound(Terms - 1, [0, 0])![1].Log2.Should().BeLessThan(-300);
    }

    [Fact]
    public void AMagnificationBeyondThePrecision_AsksForMoreBits()
    {
        using var batch = new Batch([default], bits: 150, EngineInput.Job);
        var norms = new TransitionNorms(IllConditioned(batch), batch);
        norms.Invoking(n => n.TryTail((_, _) => Magnitude.One)).Should().Throw<RunawayNoiseException>();
    }

    /// <summary><c>g' = A g</c>, where <c>A</c> has the eigenvalues 3 and -2, and entries up to <c>2^60</c>.</summary>
    private static LocalRecurrence IllConditioned(Batch batch)
    {
        BigInteger a = BigInteger.One << 30;
        BigInteger d = 1 - a;
        RecurrenceEntry Entry(int row, int column, BigInteger value) =>
            new(row, Power: 0, 2 + column, batch.Lanes.From(new BigFloat(value, 0)));
        RecurrenceEquation first = new(0, Pivot: default, [Entry(0, 0, a), Entry(0, 1, 1)]);
        RecurrenceEquation second = new(1, Pivot: default, [Entry(1, 0, a * d + 6), Entry(1, 1, d)]);
        return new(
            [first, second],
            Degree: 0,
            Blocks:
            [
                [0],
                [1],
            ]
        );
    }
}
