using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Independent routes to the value of any series.</summary>
internal static class SeriesRoutes
{
    public static Action<Trial>[] All { get; } =
    [
        DirectSum,
        DirectSum,
        Polynomial,
        MoreDigits,
        SummedBoundary,
        Permuted,
        Conjugated,
        Contiguous,
        Contiguous,
        SplitIndex,
        Product,
        FiniteImaginaryPart,
        SmallEpsilon,
        WithoutEpsilon,
        Limit,
        Identities.ClassicalIdentity,
        Identities.ClassicalIdentity,
    ];

    /// <summary>Inside the domain of convergence, where a waypoint forces the transport and cannot change the value.</summary>
    private static void DirectSum(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series();
        int shrink =
            (int)Math.Ceiling(PlainSum.GrowthRate(series))
            * series.Arguments.Count switch
            {
                1 => 2,
                2 => 10,
                _ => 100,
            };

        // Some converge only because they are polynomials in the first argument.
        if (trial.Draw.Chance(15))
            series = series with
            {
                Factors =
                [
                    .. series.Factors,
                    End([1, .. new int[series.Arguments.Count - 1]], trial.Draw.Between(0, 3)),
                ],
            };
        Rational largest = series.Arguments.Select(x => Estimate.Size(x.Value)).Append(1).Max();
        series = Scaled(series, new Rational(1, shrink * largest.Ceiling()));
        Contour contour = trial.Draw.OneOf(
            Contour.Ray,
            Contour.HalfCircle,
            Contour.Through(new Rational(50, 101)),
            Contour.Through(new ComplexRational(new(50, 101), trial.Draw.Fraction(1) / 2))
        );
        CompareWithPlainSum(trial, series, trial.Options with { Contour = contour });
    }

    /// <summary>Anywhere, with a symbol that ends the sum.</summary>
    private static void Polynomial(Trial trial)
    {
        trial.Draw.ExtremePercent = 0;
        SeriesAtPoint series = trial.Draw.Series(mostIndices: 2);
        HornFactor end = End([.. series.Arguments.Select(_ => 1)], trial.Draw.Between(0, 12));
        HornFactor[] balance = trial.Draw.Chance(50)
            ? []
            : [new(end.Shape with { InDenominator = true }, trial.Draw.Parameter())];
        CompareWithPlainSum(trial, series with { Factors = [.. series.Factors, end, .. balance] }, trial.Options);
    }

    private static void MoreDigits(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series();
        ExpandOptions options = trial.Options with
        {
            Contour = trial.Draw.OneOf(Contour.Ray, Contour.Ray, Contour.HalfCircle),
            FinitePart = trial.Draw.Chance(50),
        };
        trial.Compare(
            trial.Expand(series, trial.Digits, options),
            trial.Expand(series, trial.MoreDigits, options, trial.Order + trial.Draw.Between(0, 2))
        );
    }

    private static void SummedBoundary(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series();
        trial.Compare(
            trial.Expand(series, trial.Digits, trial.Options with { SummedBoundary = true }),
            trial.Expand(series, trial.MoreDigits)
        );
    }

    /// <summary>A waypoint on the ray changes the steps, but not the branch.</summary>
    private static void Permuted(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series();
        int[] order = trial.Draw.Permutation(series.Arguments.Count);
        SeriesAtPoint permuted = new(
            [.. WithSlopes(series, slopes => [.. order.Select(i => slopes[i])]).Reverse()],
            [.. order.Select(i => series.Arguments[i])]
        );
        Contour contour = trial.Draw.OneOf(Contour.Ray, Contour.Through(new Rational(50, 101)));
        trial.Compare(
            trial.Expand(series, trial.Digits),
            trial.Expand(permuted, trial.MoreDigits, trial.Options with { Contour = contour })
        );
    }

    private static void Conjugated(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series();
        SeriesAtPoint mirrored = new(
            [
                .. series.Factors.Select(factor =>
                    factor with
                    {
                        Base = new(factor.Base.Constant.Conjugate(), factor.Base.Slope.Conjugate()),
                    }
                ),
            ],
            [.. series.Arguments.Select(x => new Argument(x.Value.Conjugate()))]
        );
        ExpandOptions otherSide = trial.Options with
        {
            IDelta = trial.Options.IDelta == IDelta.PlusI ? IDelta.MinusI : IDelta.PlusI,
        };
        trial.Compare(
            trial.Expand(series, trial.Digits),
            trial.Expand(mirrored, trial.MoreDigits, otherSide)?.Conjugate()
        );
    }

    /// <summary>
    /// For an upper symbol, <c>a F(a + 1) - a F = Σ slope_i θ_i F</c>, and <c>θ_i F</c> is <c>x_i</c> times the first
    /// coefficient along that index times the series with every base moved by its slope.
    /// </summary>
    private static void Contiguous(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series();
        HornFactor[] uppers =
        [
            .. series.Factors.Where(factor =>
                factor.Shape is { Kind: FactorKind.Pochhammer, InDenominator: false } && factor.Base != default
            ),
        ];
        if (uppers.Length == 0 || trial.Expand(series, trial.Digits) is not Estimate value)
            return;
        HornFactor upper = trial.Draw.OneOf(uppers);
        SeriesAtPoint Moved(Func<HornFactor, int> shift) =>
            series with
            {
                Factors = [.. series.Factors.Select(factor => factor with { Base = factor.Base + shift(factor) })],
            };
        if (
            trial.Expand(Moved(factor => ReferenceEquals(factor, upper) ? 1 : 0), trial.MoreDigits)
            is not Estimate raised
        )
            return;

        // Both sides are multiplied by the denominators as they come.
        (Estimate left, Estimate right, Estimate denominators) = (
            Estimate.Of(upper.Base) * (raised - value),
            Estimate.Of(new Parameter(0)),
            Estimate.Of(new Parameter(1))
        );
        foreach (int i in Enumerable.Range(0, series.Arguments.Count).Where(i => upper.Shape.Slopes[i] != 0))
        {
            if (trial.Expand(Moved(factor => factor.Shape.Slopes[i]), trial.MoreDigits) is not Estimate derivative)
                return;
            derivative *= denominators * Estimate.Of(new Parameter(upper.Shape.Slopes[i] * series.Arguments[i].Value));
            foreach (
                (FactorShape shape, Parameter a) in series.Factors.Where(factor =>
                    factor.Shape.Kind == FactorKind.Pochhammer
                )
            )
            {
                foreach (
                    Parameter step in Enumerable
                        .Range(Math.Min(shape.Slopes[i], 0), Math.Abs(shape.Slopes[i]))
                        .Select(k => a + k)
                )
                {
                    if (step == default)
                        return;
                    if (shape.Sign * shape.Slopes[i] > 0)
                        derivative *= Estimate.Of(step);
                    else
                        (left, right, denominators) = (
                            left * Estimate.Of(step),
                            right * Estimate.Of(step),
                            denominators * Estimate.Of(step)
                        );
                }
            }
            right += derivative;
        }
        trial.Compare(left, right);
    }

    /// <summary>The binomial theorem: an index <c>m</c> at <c>x + y</c> is a pair <c>m + n</c> at <c>x</c> and <c>y</c>.</summary>
    private static void SplitIndex(Trial trial)
    {
        SeriesAtPoint series = trial.Draw.Series(mostIndices: trial.Draw.OneOf(1, 1, 2));
        ComplexRational part = series.Arguments[0].Value * trial.Draw.Fraction(2);
        if (part.IsZero)
            return;
        SeriesAtPoint split = new(
            [.. WithSlopes(series, slopes => [slopes[0], .. slopes])],
            [new(part), new(series.Arguments[0].Value - part), .. series.Arguments.Skip(1)]
        );
        trial.Compare(trial.Expand(split, trial.Digits), trial.Expand(series, trial.MoreDigits));
    }

    /// <summary>A double series whose indices do not meet is a product, away from singular points.</summary>
    private static void Product(Trial trial)
    {
        (SeriesAtPoint first, SeriesAtPoint second) = (
            trial.Draw.Series(mostIndices: 1),
            trial.Draw.Series(mostIndices: 1)
        );
        if (
            first.Factors.Count + second.Factors.Count > 8
            || Regular(trial, first) is not Estimate a
            || Regular(trial, second) is not Estimate b
        )
            return;
        SeriesAtPoint both = new(
            [.. WithSlopes(first, slopes => [slopes[0], 0]), .. WithSlopes(second, slopes => [0, slopes[0]])],
            [.. first.Arguments, .. second.Arguments]
        );
        trial.Compare(trial.Expand(both, trial.Digits), a * b);
    }

    private static void FiniteImaginaryPart(Trial trial)
    {
        trial.Draw.ExtremePercent = 0;

        // Unrelated drifts move every singular point at first order. They often pinch the path, which is dear, and few digits show a side.
        (int order, int digits) = (Math.Min(trial.Order, 1), Math.Min(trial.Digits, 6));
        SeriesAtPoint series = trial.Draw.Series(
            mostIndices: 2,
            trial.Draw.OneOf(PointKind.OnCut, PointKind.OnCut, PointKind.Real, PointKind.Round)
        );
        series = series with
        {
            Arguments =
            [
                .. series.Arguments.Select(x =>
                    x with
                    {
                        Drift = trial.Draw.OneOf(-1, 1) * trial.Draw.Between(1000, 9999),
                    }
                ),
            ],
        };
        if (PlainSum.HasInfiniteTerm(series) || series.Arguments.Any(x => x.Value.IsZero))
            return;
        SeriesAtPoint Near(int exponent) => series.WithFiniteDrift(Draw.PowerOfTen(-exponent));
        Estimate At(int exponent) => trial.Expand(Near(exponent), digits + 6, order: order)!;
        if (trial.Expand(series, digits, order: order) is not Estimate value)
            ConfirmDivergence(trial, exponent => Near(exponent / 2 + 4));
        else if (!trial.Latest!.TargetIsSingular && At(digits + 18) is var near)
            trial.Compare(value, near.Widen((near - At(digits + 10)).Largest));
    }

    /// <summary>The expansion at a small ε against the call with that number in the place of ε.</summary>
    private static void SmallEpsilon(Trial trial)
    {
        (trial.Draw.EpsilonPercent, trial.Draw.ExtremePercent) = (trial.Draw.OneOf(40, 100), 0);
        SeriesAtPoint series = trial.Draw.Series();
        Rational epsilon = Draw.PowerOfTen(-12);
        ExpandOptions options = trial.Options with { FinitePart = true };
        if (
            trial.Expand(series, 30, options, order: 4) is not Estimate value
            || value.Entries.All(entry => entry.Power > 1 || entry.Centre.IsZero)
        )
            return;
        trial.Compare(
            value.At(epsilon).Widen(value.Largest * 1000 * epsilon.Pow(5)),
            trial.Expand(AtEpsilon(series, epsilon), 45, options, order: 0)
        );
    }

    /// <summary>Without poles in its terms, a function is continuous in ε at a regular point.</summary>
    private static void WithoutEpsilon(Trial trial)
    {
        trial.Draw.EpsilonPercent = 70;
        SeriesAtPoint series = trial.Draw.Series();
        static bool MayHavePole(HornFactor factor) =>
            factor.Base is { DependsOnEpsilon: true, Constant.IsInteger: true }
            && (factor.Shape.Slopes.Min() < 0 || (factor.Shape.InDenominator && factor.Base.Constant.Real.Sign <= 0));
        if (series.Factors.Any(MayHavePole) || Regular(trial, series) is not Estimate value)
            return;
        trial.Compare(trial.Expand(AtEpsilon(series, 0), trial.Digits, order: 0), value);
    }

    /// <summary>Points ever nearer to a singular target tend to its value, and tend to none if it is divergent.</summary>
    private static void Limit(Trial trial)
    {
        trial.Draw.ExtremePercent = 0;
        SeriesAtPoint series = trial.Draw.Series(
            mostIndices: 2,
            trial.Draw.OneOf(PointKind.Singular, PointKind.Singular, PointKind.Round)
        );
        if (PlainSum.HasInfiniteTerm(series) || Draw.IsConfluent(series))
            return;
        SeriesAtPoint Near(int exponent) => Scaled(series, 1 - Draw.PowerOfTen(-exponent));
        Estimate At(int exponent) => trial.Expand(Near(exponent), trial.MoreDigits, order: 0)!;
        if (trial.Expand(series, trial.Digits, order: 0) is not Estimate value)
            ConfirmDivergence(trial, Near);
        else if (!trial.Latest!.IsFinitePart)
            trial.Confirm(
                (At(48) - value).Excess() <= (At(16) - value).Largest / 2,
                "nearby values do not tend to the limit"
            );
    }

    /// <summary>The infinite term may show only at a higher power of ε.</summary>
    private static void ConfirmDivergence(Trial trial, Func<int, SeriesAtPoint> near)
    {
        Estimate[] values =
        [
            .. new[] { 6, 14, 30 }.Select(exponent => trial.Expand(near(exponent), digits: 12, order: 3)!),
        ];
        trial.Confirm(
            (values[2] - values[1]).Excess() > (values[1] - values[0]).Largest / 100,
            "divergent, but nearby values settle"
        );
    }

    private static void CompareWithPlainSum(Trial trial, SeriesAtPoint series, ExpandOptions options)
    {
        Estimate? value = trial.Expand(series, trial.Digits, options);
        if (!PlainSum.HasInfiniteTerm(series) && PlainSum.Of(series, trial.Order, trial.Digits + 12) is Estimate sum)
            trial.Compare(value, sum);
    }

    private static HornFactor End(int[] slopes, int last) =>
        new(new(FactorKind.Pochhammer, slopes, InDenominator: false), new(-last));

    private static Estimate? Regular(Trial trial, SeriesAtPoint series) =>
        trial.Expand(series, trial.MoreDigits) is Estimate value && !trial.Latest!.TargetIsSingular ? value : null;

    private static IEnumerable<HornFactor> WithSlopes(SeriesAtPoint series, Func<int[], int[]> change) =>
        series.Factors.Select(factor =>
            factor with
            {
                Shape = factor.Shape with { Slopes = change(factor.Shape.Slopes) },
            }
        );

    private static SeriesAtPoint Scaled(SeriesAtPoint series, Rational scale) =>
        series with
        {
            Arguments = [.. series.Arguments.Select(x => new Argument(x.Value * scale))],
        };

    private static SeriesAtPoint AtEpsilon(SeriesAtPoint series, Rational epsilon) =>
        series with
        {
            Factors =
            [
                .. series.Factors.Select(factor =>
                    factor with
                    {
                        Base = new(factor.Base.Constant + factor.Base.Slope * epsilon),
                    }
                ),
            ],
        };
}
