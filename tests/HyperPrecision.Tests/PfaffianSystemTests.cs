using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public sealed class PfaffianSystemTests
{
    private const string F1 = "AppellF1[a, b1, b2, c, x, y]",
        F2 = "AppellF2[a, b1, b2, c1, c2, x, y]";
    private const string Somewhere =
        "{a -> 3/7, b1 -> 5/11, b2 -> -2/13, c1 -> 17/5, c2 -> 1/19, c -> 9/4, x -> 23/3, y -> -29/31, eps -> 5/37, eta -> 8/9}";

    private static readonly Job Job = new(new());
    private static readonly PfaffianSystem Appell = FindPfaffianSystem(F2);

    // arXiv:2605.30216, section 2.3.
    private static readonly Dictionary<string, string[]> PapersMatrices = new()
    {
        ["x"] =
        [
            "0",
            "1/x",
            "0",
            "0",
            "-a b1/(x - 1)",
            "(a x + b1 x - c1 + 1)/(x (1 - x))",
            "-b1/(x - 1)",
            "1/(1 - x)",
            "0",
            "0",
            "0",
            "1/x",
            "a b1 b2 y/((x - 1) (x + y - 1))",
            "b2 y (a + b1 - c1 + 1)/((x - 1) (x + y - 1))",
            "b1 (b2 y - (x - 1) (a - c2 + 1))/((x - 1) (x + y - 1))",
            "(b2 x y - (x - 1) (a x + b1 x - c2 x + c1 y - c1 + x - y + 1))/((x - 1) x (x + y - 1))",
        ],
        ["y"] =
        [
            "0",
            "0",
            "1/y",
            "0",
            "0",
            "0",
            "0",
            "1/y",
            "-a b2/(y - 1)",
            "-b2/(y - 1)",
            "(a y + b2 y - c2 + 1)/(y (1 - y))",
            "1/(1 - y)",
            "a b1 b2 x/((y - 1) (x + y - 1))",
            "b2 (b1 x - (y - 1) (a - c1 + 1))/((y - 1) (x + y - 1))",
            "b1 x (a + b2 - c2 + 1)/((y - 1) (x + y - 1))",
            "(b1 x y - (y - 1) (a y + b2 y + c2 x - c1 y - c2 - x + y + 1))/((y - 1) y (x + y - 1))",
        ],
    };

    public static TheoryData<string> NamedCalls =>
        [
            .. NamedFunction
                .All.Select(function => function.Call)
                .Where(call => !call.Contains('{', StringComparison.Ordinal)),
            "HypergeometricPFQ[{a1, a2, a3, a4}, {b1, b2, b3}, x]",
            "KampeDeFeriet[{a}, {b1, b2}, {b3}, {c}, {d}, {}, x, y]",
            "LauricellaFA[{a, b1, b2, b3}, {c1, c2, c3}, {x, y, z}]",
            "LauricellaFB[{a1, a2, a3, b1, b2, b3}, {c}, {x, y, z}]",
            "LauricellaFC[{a, b}, {c1, c2, c3}, {x, y, z}]",
            "LauricellaFD[{a, b1, b2, b3}, {c}, {x, y, z}]",
        ];

    [Fact]
    public void AppellF2_HasThePapersBasisAndMatrices()
    {
        Appell.Basis.ToString().Should().Be("{F, Theta[1, 0][F], Theta[0, 1][F], Theta[1, 1][F]}");
        Appell.Parameters.Should().Equal("a", "b1", "b2", "c1", "c2");
        foreach ((string variable, int row, int column) in Places(Appell))
        {
            (Formula own, string paper) = (
                Appell.Matrices[variable][row][column],
                PapersMatrices[variable][4 * row + column]
            );
            Appell
                .WithEntry(variable, row, column, paper)
                .Matrices[variable][row][column]
                .ToString()
                .Should()
                .Be(own.ToString());
            ShouldBeEqual(own, paper);
        }
    }

    [Theory, MemberData(nameof(NamedCalls))]
    public void EveryNamedFunction_HasAnIntegrableSystemThatItSatisfies(string call)
    {
        PfaffianSystem system = FindPfaffianSystem(call);

        CheckIntegrability(system).IsIntegrable.Should().BeTrue();
        system.Exact.IsSatisfiedBySeries(Job).Should().BeTrue();
        FindHolonomicRank(call).Rank.Should().Be(system.Rank);
    }

    [Fact]
    public void AnyChangedEntry_FailsBothChecks()
    {
        foreach ((string variable, int row, int column) in Places(Appell))
        {
            PfaffianSystem changed = Appell.WithEntry(
                variable,
                row,
                column,
                Appell.Matrices[variable][row][column] + 1
            );

            CheckIntegrability(changed).ToString().Should().Be("{x, y}: FAILED");
            changed.Exact.IsSatisfiedBySeries(Job).Should().BeFalse();
        }
        CheckIntegrability(Appell).ToString().Should().Be("{x, y}: PASSED");
    }

    [Fact]
    public void Integrability_HasAVerdictForEachPair()
    {
        PfaffianSystem changed = FindPfaffianSystem("LauricellaFD[{a, b1, b2, b3}, {c}, {x, y, z}]")
            .WithEntry("z", 0, 0, "1/x");

        CheckIntegrability(changed).Pairs.Should().Equal(("x", "y", true), ("x", "z", false), ("y", "z", false));
    }

    [Theory]
    [InlineData("HornG3[a, b, x, y]", 3, 2, 2)]
    [InlineData("HornH5[a, b, c, x, y]", 4, 2, 2)]
    [InlineData("HypergeometricPFQ[{a, b, c}, {d, e}, x]", 3, 3)]
    [InlineData("Hypergeometric2F1[a, b, b, x]", 1, 1)]
    [InlineData("LauricellaFC[{a, b}, {c1, c2, c3, c4}, {w, x, y, z}]", 16, 2, 2, 2, 2)]
    [InlineData("LauricellaFD[{a, b1, b2, b3, b4}, {c}, {w, x, y, z}]", 5, 2, 2, 2, 2)]
    public void RanksAndOrders_AreTheKnownOnes(string call, int rank, params int[] orders)
    {
        FindHolonomicRank(call).Rank.Should().Be(rank);
        FindHypergeometricOrder(call).Should().Equal(orders);
    }

    [Theory]
    [InlineData(F1, "x", "y", "x - y", "x - 1", "y - 1")]
    [InlineData("AppellF4[a, b, c1, c2, x, y]", "x", "y", "x + y - 1", "x^2 - 2*x*y - 2*x + y^2 - 2*y + 1")]
    [InlineData("Pochhammer[a, m] (2 I z)^m/m!", "2*z + I")]
    public void SingularLocus_ListsTheIrreducibleFactors(string series, params string[] factors) =>
        FindPfaffianSystem(series).SingularLocus.Select(factor => factor.ToString()).Should().Equal(factors);

    [Fact]
    public void NumbersAndEpsilon_GiveTheSymbolicSystemAtTheirValues()
    {
        const string Values = "{a -> 123456789012345678901/7, b1 -> 1/2 + I, b2 -> 1 + eps, c1 -> 1/c, c2 -> -eps/3}";
        PfaffianSystem system = FindPfaffianSystem($"{F2} /. {Values}");

        system.Parameters.Should().Equal("c", "eps");
        foreach ((string variable, int row, int column) in Places(system))
            ShouldBeEqual(
                system.Matrices[variable][row][column],
                $"{Appell.Matrices[variable][row][column]} /. {Values}"
            );
    }

    [Fact]
    public void OrdinaryBasis_OfGauss_GivesHisEquation()
    {
        var matrix = FindPfaffianSystemBasis(
            "Hypergeometric2F1[a, b1, c, x]",
            DerivativeBasis.Ordinary([0], [1])
        ).Matrices["x"];

        matrix[0].Select(entry => entry.ToString()).Should().Equal("0", "1");
        ShouldBeEqual(matrix[1][0], "a b1/(x (1 - x))");
        ShouldBeEqual(matrix[1][1], "((a + b1 + 1) x - c)/(x (1 - x))");
    }

    [Fact]
    public void HigherBasis_HasDenominatorsThatDependOnTheParameters()
    {
        PfaffianSystem system = FindPfaffianSystemBasis(F1, DerivativeBasis.Ordinary([2, 0], [0, 0], [0, 1]));

        system.SingularLocus.Should().Contain(factor => factor.Symbols.Contains("a"));
        CheckIntegrability(system).IsIntegrable.Should().BeTrue();
    }

    [Fact]
    public void ASetThatIsNoBasis_IsToldWhy()
    {
        static Action Find(string series, params int[][] exponents) =>
            () => FindPfaffianSystemBasis(series, DerivativeBasis.Theta(exponents));

        Find(F2, [0, 0], [1, 0], [0, 1])
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*there are 3 of them, but the rank is 4*");
        Find(F1, [1, 0], [0, 1], [1, 1])
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*{1, 1} is a combination* of {1, 0}, {0, 1}.*");
        Find(F1, [0, 0], [1, 0], [1, 0])
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*{1, 0} is a combination* of {1, 0}.*");
        Find(F1, [0], [1], [2]).Should().Throw<ArgumentException>().WithMessage("*each of the variables x, y*");
        Find(F1, [0, 0], [1, 0], [int.MaxValue, 1]).Should().Throw<LimitException>();
        Find(F1, [0, 0], [-1, 0]).Should().Throw<ArgumentException>();
    }

    [Fact]
    public void Operators_AreThePapers()
    {
        DifferentialOperator first = PDEGenerator(F2)[0];

        // arXiv:2605.30216, section 2.3: L_1, with its terms multiplied out.
        first
            .ToString("G")
            .Should()
            .Be(
                "-a*b1*G[x, y] - (a*x + b1*x + x - c1)*Derivative[1, 0][G][x, y] - b1*y*Derivative[0, 1][G][x, y]"
                    + " - x*y*Derivative[1, 1][G][x, y] - x*(x - 1)*Derivative[2, 0][G][x, y] == 0"
            );
        first.Terms[2].Exponents.Should().Equal(0, 1);
        ShouldBeEqual(first.Terms[2].Coefficient, "-b1 y");
        PDEGenerator("Hypergeometric1F1[alpha, 1 + eps, x]", DerivativeKind.Theta)[0]
            .ToLatex()
            .Should()
            .Be(@"-\alpha x - \left(x - \varepsilon\right) \theta_{x} + \theta_{x}^{2}");
    }

    [Theory]
    [InlineData(false, "{x -> 0, y -> 0}")]
    [InlineData(true, "{x -> 1/5, y -> I/7}")]
    [InlineData(false, "{x -> 3, y -> 1/7}")]
    public void RestrictedMatrix_IsThePullBackOfTheFullSystem(bool linear, string start)
    {
        RestrictedPfaffianSystem line = FindRestrictedPfaffianSystem(
            F2,
            "{x -> 3, y -> 11/3}",
            start,
            linearContour: linear
        );

        Formula Speed(string x) => (line.Start[x] - line.Target[x]) * Formula.Parse(linear ? "1" : "1/(1 + eta)^2");
        foreach ((_, int row, int column) in Places(Appell).Take(16))
        {
            ShouldBeEqual(
                line.Matrix[row][column],
                (
                    Speed("x") * Appell.Matrices["x"][row][column] + Speed("y") * Appell.Matrices["y"][row][column]
                ).Substitute(line.Path)
            );
        }
    }

    [Fact]
    public void SpecialLines_HaveALowerRank()
    {
        FindRestrictedPfaffianSystem(F1, "{x -> 3, y -> 3}").Rank.Should().Be(2);
        FindRestrictedPfaffianSystem(F2, "{x -> 0, y -> 3}").Basis.ToString().Should().Be("{F, Theta[0, 1][F]}");
    }

    [Theory]
    [InlineData("Gamma[a]", "*not one series*")]
    [InlineData("Hypergeometric2F1[a, b, c, 1 - x]", "*is no variable*")]
    [InlineData("AppellF1[a, b1, b2, c, x, x]", "*variable x also stands*")]
    [InlineData("Hypergeometric2F1[Pi, b, c, x]", "*cannot hold Pi*")]
    [InlineData("Sum[x^m/m, {m, 1, Infinity}]", "*x times a Horn series*")]
    [InlineData("Sum[(m^2 + 1) x^m, {m, 0, Infinity}]", "*splits into pieces*")]
    [InlineData("Hypergeometric2F1[a, b, -3, x]", "*infinite*")]
    [InlineData("HypergeometricPFQ[{a, b}, {}, x]", "*converges nowhere*")]
    [InlineData("Hypergeometric2F1[1/((a + 1)^2 - a^2 - 2 a - 1), b, c, x]", "Division by zero*")]
    public void WhatHasNoSystem_IsRefused(string series, string message) =>
        FluentActions
            .Invoking(() => FindPfaffianSystem(series))
            .Should()
            .Throw<HyperPrecisionException>()
            .WithMessage(message);

    [Fact]
    public void LimitsAndCancellation_EndTheDerivation()
    {
        FluentActions
            .Invoking(() => FindPfaffianSystem(F2, new() { Limits = new() { MaxTerms = 500 } }))
            .Should()
            .Throw<LimitException>();
        FluentActions
            .Invoking(() => FindPfaffianSystem(F2, cancellationToken: new(canceled: true)))
            .Should()
            .Throw<OperationCanceledException>();
        FluentActions
            .Invoking(() => Appell.WithEntry("x", 0, 0, "q"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*no symbol q*");
    }

    private static IEnumerable<(string Variable, int Row, int Column)> Places(PfaffianSystem system) =>
        from variable in system.Variables
        from row in Enumerable.Range(0, system.Rank)
        from column in Enumerable.Range(0, system.Rank)
        select (variable, row, column);

    /// <summary>Compares two rational functions at one point, in exact arithmetic.</summary>
    private static void ShouldBeEqual(Formula actual, Formula expected) =>
        HypFunctionExpand($"{actual - expected} /. {Somewhere}", order: 0, digits: 5)
            .ToString()
            .Should()
            .Be("0", $"{actual} should be {expected}");
}
