using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public sealed class TransportDETests
{
    private const string F1 = "AppellF1[a, b1, b2, c1, x, y]",
        F2 = "AppellF2[a, b1, b2, c1, c2, x, y]";
    private const string Values = "{a -> 2, b1 -> 3/2, b2 -> 1 + eps, c1 -> 4, c2 -> -1 - eps}",
        Target = "{x -> 3, y -> 11/3}";
    private const string Generic = "{a -> 1/3 + eps, b1 -> 3/4, b2 -> 1/2 - eps, c1 -> 7/5, c2 -> 2/7 + 2 eps}";
    private const int Digits = 25;

    private static readonly PfaffianSystem Appell = FindPfaffianSystem(F2);

    [Fact]
    public void ThePapersExample_IsTheSameByEveryRoute()
    {
        const string Summand =
            "Pochhammer[a, m + n] Pochhammer[b1, m] Pochhammer[b2, n] x^m y^n/(Pochhammer[c1, m] Pochhammer[c2, n] m! n!)";
        List<LaurentSeries> results = [];
        foreach (ExpandOptions options in AllRoutes())
        {
            results.Add(HypExpand(Summand, Values, Target, 1, 9, options));
            results.Add(HypFunctionExpand($"{F2} /. {Values} /. {Target}", 1, 9, options));
            results.Add(TransportDE(FindPfaffianSystem(Summand), Values, Target, 1, 9, options));
            results.Add(TransportDE(FindRestrictedPfaffianSystem(Summand, Target), Values, 1, 9, options));
        }

        // arXiv:2605.30216, section 4.4.
        results
            .Should()
            .AllSatisfy(series =>
                series
                    .ToString()
                    .Should()
                    .Be("0.514968638/eps + (0.52866282 - 4.19439002 I) + (-10.9781382 - 4.8349423 I) eps")
            );
    }

    [Theory]
    [InlineData(F1, "{x -> 5/2, y -> -4}")]
    [InlineData(F1, "{x -> 3, y -> 3}")]
    [InlineData(F1, "{x -> 1, y -> 1/3}")]
    [InlineData(F2, "{x -> 0, y -> 4}")]
    [InlineData(F2, "{x -> 0, y -> 0}")]
    [InlineData(F2, "{x -> 2 + I0, y -> 3 - 2 I0}")]
    [InlineData(F2, "{x -> Sqrt[2], y -> I/3}")]
    [InlineData("AppellF4[a, b1, c1, c2, -x/4, y]", "{x -> 3, y -> 5/2}")]
    [InlineData("HornG3[a, b1, x, y]", "{x -> 1/2, y -> 2}")]
    [InlineData("HornH5[a, b1, c1, x, y]", "{x -> 1/100, y -> 1/50}")]
    [InlineData("Gamma[a - 1/3] HumbertPsi1[a, b1, c1, c2, x, y]", "{x -> 3, y -> -5}")]
    [InlineData(
        "Sum[Pochhammer[a, m + n] (m - n + b1) x^m y^n/(Pochhammer[c1, m] m! n!), {m, 0, Infinity}, {n, 0, Infinity}]",
        "{x -> 3, y -> 2}"
    )]
    public void TheFullSystem_GivesTheValueOfTheMainRoute(string series, string target)
    {
        LaurentSeries expected = Expand($"{series} /. {Generic} /. {target}");

        ShouldAgree(TransportDE(FindPfaffianSystem(series), Generic, target, 1, Digits), expected);
        ShouldAgree(
            Expand($"{series} /. {Generic} /. {target}", new() { PreRestriction = false, SummedBoundary = true }),
            expected
        );
    }

    [Theory]
    [InlineData("{a -> 1/3, b1 -> 3/4, b2 -> 1 + eps, c1 -> 7/5, c2 -> 1 + eps}")]
    [InlineData("{a -> 1, b1 -> 1, b2 -> 1, c1 -> 2, c2 -> 3}")]
    [InlineData("{a -> 1/3, b1 -> -2, b2 -> I, c1 -> -5, c2 -> Pi}")]
    public void SpecialParameters_NeedNoNewSystem(string values)
    {
        LaurentSeries expected = Expand($"{F2} /. {values} /. {Target}");

        ShouldAgree(TransportDE(Appell, values, Target, 1, Digits), expected);
        ShouldAgree(TransportDE(FindRestrictedPfaffianSystem(F2, Target), values, 1, Digits), expected);
    }

    [Fact]
    public void WithoutPreRestriction_TheFullSystemIsDerived()
    {
        List<string> Messages(bool preRestriction)
        {
            var reports = new Reports();
            HypFunctionExpand(
                $"{F2} /. {Values} /. {Target}",
                0,
                5,
                new()
                {
                    PreRestriction = preRestriction,
                    VerboseMode = true,
                    ParallelRun = false,
                },
                reports
            );
            return [.. reports.All.Select(report => report.Message ?? "")];
        }

        Messages(preRestriction: false).Should().ContainMatch("full system of rank 4*");
        Messages(preRestriction: true).Should().NotContainMatch("full system*");
    }

    [Fact]
    public void TheVector_HoldsTheDerivatives()
    {
        // A derivative of F2 is F2 with raised parameters.
        string Derivative(int i, int j) =>
            $"Pochhammer[a, {i + j}] Pochhammer[b1, {i}] Pochhammer[b2, {j}]/(Pochhammer[c1, {i}] Pochhammer[c2, {j}])"
            + $" AppellF2[a + {i + j}, b1 + {i}, b2 + {j}, c1 + {i}, c2 + {j}, x, y]";
        LaurentSeries At(string formula) => Expand($"{formula} /. {Values} /. {Target}");
        int[][] exponents =
        [
            [2, 0],
            [0, 1],
            [0, 0],
            [1, 0],
        ];

        var ordinary = TransportDEVector(
            FindPfaffianSystemBasis(F2, DerivativeBasis.Ordinary(exponents)),
            Values,
            Target,
            1,
            Digits
        );
        foreach ((LaurentSeries value, int[] alpha) in ordinary.Zip(exponents))
            ShouldAgree(value, At(Derivative(alpha[0], alpha[1])));
        ShouldAgree(TransportDEVector(Appell, Values, Target, 1, Digits)[3], At($"x y {Derivative(1, 1)}"));
        ShouldAgree(
            TransportDEVector(FindRestrictedPfaffianSystem(F2, Target, "{x -> 1/9, y -> 1/7}"), Values, 1, Digits)[2],
            At($"y {Derivative(0, 1)}")
        );
        TransportDEVector(Appell, Values, "{x -> 3, y -> 0}", 1, Digits)
            .Select(value => value.ToString() == "0")
            .Should()
            .Equal(false, false, true, true);
    }

    [Theory]
    [InlineData("{x -> 1/9, y -> 1/7}", Target, true)]
    [InlineData("{x -> 3, y -> 1/7}", Target, false)]
    [InlineData("{x -> 3/2, y -> 11/6}", Target, true)]
    [InlineData("{x -> -1/5, y -> -3}", "{x -> -4, y -> 0}", false)]
    public void AnotherStart_LeadsToTheSameValue(string start, string target, bool linear) =>
        ShouldAgree(
            TransportDE(FindRestrictedPfaffianSystem(F2, target, start, linearContour: linear), Values, 1, Digits),
            Expand($"{F2} /. {Values} /. {target}")
        );

    [Fact]
    public void AnotherStart_ChoosesTheBranch()
    {
        const string Gauss = "Hypergeometric2F1[a, b1, c1, x]";
        LaurentSeries From(string start, ExpandOptions? options = null) =>
            TransportDE(FindRestrictedPfaffianSystem(Gauss, "{x -> 3}", start), Generic, 1, Digits, options);
        LaurentSeries above = Expand($"{Gauss} /. {Generic} /. x -> 3 + I0"),
            below = Expand($"{Gauss} /. {Generic} /. x -> 3 - I0");

        ShouldAgree(From("{x -> I}"), above);
        ShouldAgree(From("{x -> 1/2}"), below);
        ShouldAgree(From("{x -> 1/2}", new() { Contour = Contour.Through(ComplexRational.I) }), above);
        ShouldAgree(From("{x -> 2}", new() { IDelta = IDelta.PlusI }), above);
        (From("{x -> 2}").PassedSingularPoint, From("{x -> I}").PassedSingularPoint).Should().Be((true, false));
        (above - below).Coefficients.Should().NotBeEmpty();
    }

    [Fact]
    public void WhatCannotBeTransported_IsRefused()
    {
        static void ShouldRefuse(Action transport, string message) =>
            transport.Should().Throw<UnsupportedException>().WithMessage(message);
        PfaffianSystem Gauss(DerivativeBasis basis) =>
            FindPfaffianSystemBasis("Hypergeometric2F1[a, b1, c1, x]", basis);

        ShouldRefuse(
            () => TransportDE(Appell.WithEntry("y", 3, 1, 0), Values, Target, 0, 5),
            "*does not satisfy this system*"
        );
        ShouldRefuse(
            () => TransportDE(FindRestrictedPfaffianSystem(F2, Target, "{x -> 1, y -> 1/7}"), Values, 0, 5),
            "The start is a singular point*"
        );
        ShouldRefuse(
            () =>
                TransportDE(
                    FindRestrictedPfaffianSystem(F1, "{x -> 3, y -> 3}"),
                    "{a -> 1/2, b1 -> 0, b2 -> 1/3, c1 -> 1/5}",
                    0,
                    5
                ),
            "*infinite at these parameters*"
        );
        ShouldRefuse(
            () => TransportDE(Gauss(DerivativeBasis.Theta([1], [2])), Generic, Target, 0, 5),
            "The function itself is not in the basis*"
        );
        ShouldRefuse(
            () => TransportDE(Gauss(DerivativeBasis.Ordinary([0], [2])), Generic, Target, 0, 5),
            "*lower derivatives*"
        );
        ShouldRefuse(
            () => TransportDEVector(Gauss(DerivativeBasis.Ordinary([0], [1])), Generic, "{x -> 0}", 0, 5),
            "*variable that is zero*"
        );
        ShouldRefuse(
            () => TransportDE(FindPfaffianSystem("Hypergeometric2F1[a, b, b, x]"), "{a -> 2, b -> -50}", Target, 0, 5),
            "At these integer parameters*"
        );
        ShouldRefuse(
            () => TransportDE(FindPfaffianSystem("Pochhammer[a + m, n] x^m y^n/(m! n!)"), "{a -> -50}", Target, 0, 5),
            "At these integer parameters*"
        );
        FluentActions
            .Invoking(() => TransportDE(Appell, "{a -> 2}", Target, 0, 5))
            .Should()
            .Throw<SyntaxException>()
            .WithMessage("No value for the symbol b1*");
    }

    private static IEnumerable<ExpandOptions> AllRoutes() =>
        Enumerable.Range(0, 4).Select(k => new ExpandOptions { PreRestriction = k % 2 == 0, SummedBoundary = k >= 2 });

    private static LaurentSeries Expand(string formula, ExpandOptions? options = null) =>
        HypFunctionExpand(formula, 1, Digits, options);

    /// <summary>Both keep the promise of digits, so the difference must vanish within its uncertainty.</summary>
    private static void ShouldAgree(LaurentSeries actual, LaurentSeries expected)
    {
        (actual.LowestPower, actual.Order, actual.IsFinitePart)
            .Should()
            .Be((expected.LowestPower, expected.Order, expected.IsFinitePart));
        actual.Digits.Should().BeGreaterThanOrEqualTo(Digits);
        (actual - expected).Coefficients.Should().BeEmpty($"{actual} should be {expected}");
    }
}
