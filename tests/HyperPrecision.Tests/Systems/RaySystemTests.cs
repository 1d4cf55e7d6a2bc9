using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Systems;
using static HyperPrecision.Tests.EngineInput;

namespace HyperPrecision.Tests.Systems;

public class RaySystemTests
{
    private static readonly (Parameter A, Parameter B, Parameter C, Parameter D) Generic = (
        Of("1/3", 1),
        Of("2/5"),
        Of("3/7", -2),
        Of("9/11")
    );

    private static HornFactor[] F1 =>
        [Above(Generic.A, 1, 1), Above(Generic.B, 1, 0), Above(Generic.C, 0, 1), Below(Generic.D, 1, 1)];

    [Fact]
    public void MixedShifts_GiveTheTrueRank()
    {
        Derive(At([Above(Generic.A, -1, 2), Above(Generic.B, 2, -1)], "2", "3"))
            .Basis.Should()
            .HaveCount(3, "Horn's G3 has rank 3");
        Derive(At([Above(Generic.A, 2, 1), Above(Generic.B, 0, 1), Below(Generic.C, 1, 1)], "2", "3"))
            .Basis.Should()
            .HaveCount(3, "Horn's H3 has rank 3");
    }

    [Fact]
    public void TheRankOfF1_DropsOnTheDiagonal()
    {
        Derive(At(F1, "2", "3")).Basis.Should().HaveCount(3);
        Derive(At(F1, "2", "2")).Basis.Should().HaveCount(2);
    }

    [Fact]
    public void LauricellaA_HasRowsOfDegreeOne_AndASingularPointForEachSubset()
    {
        HornFactor[] factors =
        [
            Above(Generic.A, 1, 1, 1),
            Above(Generic.B, 1, 0, 0),
            Above(Generic.C, 0, 1, 0),
            Above(Generic.D, 0, 0, 1),
            Below(Generic.D, 1, 0, 0),
            Below(Generic.B, 0, 1, 0),
            Below(Generic.C, 0, 0, 1),
        ];
        PolynomialSystem equations = Derive(At(factors, "2", "4", "8")).Equations;
        equations.Degree.Should().Be(1);
        SingularFactors
            .Of(equations, EngineInput.Job)
            .Fixed.Select(p => -p[1].ToRational() / p[0].ToRational())
            .Should()
            .BeEquivalentTo(new ComplexRational[] { 2, 4, 6, 8, 10, 12, 14 }, options =>
                options.ComparingByValue<ComplexRational>()
            );
    }

    [Fact]
    public void TheCheckAgainstTheSeries_RejectsTheSystemOfAnotherPoint()
    {
        RaySystem system = Derive(At(F1, "2", "3"));
        system.IsSatisfiedBy(At(F1, "2", "3"), EngineInput.Job).Should().BeTrue();
        system.IsSatisfiedBy(At(F1, "2", "4"), EngineInput.Job).Should().BeFalse();
    }

    [Fact]
    public void TheCheckAgainstTheSeries_ReachesEveryRowAndPower()
    {
        // Up to the power 100, a double series has over 5000 terms.
        SeriesAtPoint series = At(F1, "2", "3");
        RaySystem system = Derive(series);
        for (int row = 0; row < system.Basis.Length; row++)
        {
            RaySystem changed = system with { Equations = WithTerm(system.Equations, row, power: 100) };
            changed.IsSatisfiedBy(series, EngineInput.Job).Should().BeFalse($"row {row} was changed");
        }
    }

    [Fact]
    public void TheCheckAgainstTheSeries_WaitsForASeriesThatBeginsLate()
    {
        // Σ m (m - 1) ... (m - 9) t^m/m! is t^10 exp(t), which does not obey θg = 0.
        var linear = new FactorShape(FactorKind.Linear, [1], InDenominator: false);
        HornFactor[] factors = [.. Enumerable.Range(0, 10).Select(k => new HornFactor(linear, Of($"{-k}")))];
        GaussianInteger[][] row =
        [
            [new(1)],
            [],
        ];
        var constant = new RaySystem([new int[1]], new PolynomialSystem([row]));

        constant.IsSatisfiedBy(At(factors, "1"), EngineInput.Job).Should().BeFalse();
    }

    [Fact]
    public void APlanThatWasLearntAtASpecialPoint_IsRefusedElsewhere()
    {
        SeriesAtPoint series = At(F1, "2", "3");
        PrimeField field = Primes.Largest;
        ulong[] generic = Line.GenericPoint(field, F1.Length, seed: 1);
        ulong[] x = Line.GenericPoint(field, 2, seed: 2);
        var shape = SeriesShape.Of(series, new(series), new());

        // a = 0 drops terms of the operators, and x = y makes entries cancel.
        LearningPoint[] specialPoints = [new(field, [0, .. generic[1..]], x), new(field, generic, [x[0], x[0]])];
        foreach (LearningPoint special in specialPoints)
        {
            ReductionPlan plan = PlanCache.LearnOnRay(shape, special, EngineInput.Job);

            Replay(plan, special).Should().NotBeNull();
            Replay(plan, new(field, generic, x)).Should().BeNull();
        }

        static ulong[][][]? Replay(ReductionPlan plan, LearningPoint point) =>
            plan.Replay(
                point.Field,
                point.Bases,
                [
                    [point.Arguments[0]],
                    [point.Arguments[1]],
                ],
                EngineInput.Job
            );
    }

    [Fact]
    public void TheExponentsOfGauss_AreExact()
    {
        PolynomialSystem equations = Derive(At(Gauss(Generic.A, Generic.B, Generic.C), "1")).Equations;
        Exponents(SingularPlace.Origin, equations).Should().Equal(default(Parameter), Of("1") - Generic.C);

        // The basis holds θF, which is one power more singular than F.
        Exponents(SingularPlace.Target, equations).Should().Contain([default, Generic.C - Generic.A - Generic.B + -1]);
    }

    private static Parameter[] Exponents(SingularPlace place, PolynomialSystem equations)
    {
        LocalForm form = LocalAnalysis.At(place, equations, EngineInput.Job);
        return form.Should().BeOfType<LocalForm.Regular>().Subject.System.Exponents;
    }

    /// <summary>The system with <c>t^power</c> added to the last entry of a row of <c>Q</c>.</summary>
    private static PolynomialSystem WithTerm(PolynomialSystem system, int row, int power)
    {
        RowLayout layout = system.Layout;
        var dense = new GaussianInteger[system.Rank][][];
        for (int i = 0; i < dense.Length; i++)
        {
            dense[i] = new GaussianInteger[(power + 1) * layout.Width][];
            Array.Fill(dense[i], []);
            foreach ((int k, int column, bool isLeft, GaussianInteger[] coefficient) in system.Rows[i])
                dense[i][isLeft ? layout.Left(k, column) : layout.Right(k, column)] = coefficient;
        }

        dense[row][^1] = [new(1)];
        return new PolynomialSystem(dense);
    }

    private static RaySystem Derive(SeriesAtPoint series) =>
        RaySystem.Derive(series, SeriesShape.Of(series, new(series), new()), new(), EngineInput.Job);
}
