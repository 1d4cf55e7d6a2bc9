using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Where a point lies, relative to the singular locus of a series.</summary>
internal enum PointKind
{
    Real,
    Complex,
    Round,
    OnCut,
    Singular,
    NearSingular,
    EqualOrOpposite,
    ExtremeScale,
}

/// <summary>The random inputs of one seed. A seed leans to one kind of parameter, so that degeneracies meet.</summary>
internal sealed class Draw
{
    /// <summary>A bound on the product of the orders of the equations, which keeps a draw to milliseconds.</summary>
    private const int HighestRank = 12;

    private readonly Random random;
    private readonly int integerPercent;
    private readonly int complexPercent;

    public Draw(int seed)
    {
        // Neighbouring seeds of Random give correlated sequences, so the seed is scrambled.
        random = new(unchecked((int)((ulong)seed * 0x9E3779B97F4A7C15 >> 33)));
        (integerPercent, complexPercent) = (OneOf(0, 30, 60, 100), OneOf(0, 0, 0, 40));
        (EpsilonPercent, ExtremePercent) = (OneOf(0, 0, 30, 60, 100), OneOf(0, 0, 0, 0, 30));
    }

    public int EpsilonPercent { get; set; }

    /// <summary>The share of parameters that are large or nearly integers.</summary>
    public int ExtremePercent { get; set; }

    public static Rational PowerOfTen(int exponent) => new Rational(10, 1).Pow(exponent);

    public int Between(int low, int high) => random.Next(low, high + 1);

    public bool Chance(int percent) => random.Next(100) < percent;

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public int[] Permutation(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];

    /// <summary>Not zero.</summary>
    public Rational Fraction(int largest) =>
        OneOf(3, 4, 5, 7, 10) is var denominator && Chance(50)
            ? new(Between(1, largest * denominator), denominator)
            : new(-Between(1, largest * denominator), denominator);

    public Parameter Parameter(int large = 120)
    {
        ComplexRational constant =
            !Chance(integerPercent) ? Fraction(3)
            : Chance(65) ? Between(-3, 4)
            : new Rational(2 * Between(-3, 3) + 1, 2);
        if (Chance(ExtremePercent))
            constant = Chance(50)
                ? constant + Between(-large, large)
                : Between(-3, 3) + OneOf(-1, 1) * PowerOfTen(-Between(3, 3 + large / 3));
        if (Chance(complexPercent))
            constant += ComplexRational.I * Fraction(2);
        return new(
            constant,
            Chance(EpsilonPercent)
                ? OneOf<ComplexRational>(1, 1, -1, 2, -2, Fraction(3), Chance(complexPercent) ? ComplexRational.I : 3)
                : 0
        );
    }

    /// <summary>A named or a random series at a random point.</summary>
    public SeriesAtPoint Series(int mostIndices = 3, PointKind? kind = null)
    {
        int dimension = Math.Min(mostIndices, OneOf(1, 1, 1, 2, 2, 2, 2, 2, 2, 3));
        FactorShape[] shapes = Chance(55)
            ? OneOf([.. SeriesText.NamedShapes.Where(shape => shape[0].Slopes.Length == dimension)])
            : RandomShapes(dimension);
        HornFactor[] factors =
        [
            .. shapes.Select(shape => new HornFactor(shape, Parameter(large: 120 / dimension / dimension))),
        ];
        if (factors.Length > 1 && Chance(15))
            factors[^1] = factors[^1] with { Base = OneOf(factors).Base + Between(-1, 2) };

        // Most series with an infinite term are redrawn, as they test little.
        var series = new SeriesAtPoint(
            factors,
            [.. Point(shapes, dimension, kind ?? OneOf(Enum.GetValues<PointKind>())).Select(x => new Argument(x))]
        );
        return PlainSum.HasInfiniteTerm(series) && Chance(95) ? Series(mostIndices, kind) : series;
    }

    /// <summary>One argument for a function that is singular at 1, but not 0 or 1.</summary>
    public ComplexRational Argument() =>
        Point([], 1, OneOf(PointKind.Real, PointKind.Complex, PointKind.Round))[0] is var x
        && Chance(80)
        && x != 1
        && !x.IsZero
            ? x
        : Chance(50) ? 1 + Nudge(25)
        : OneOf<ComplexRational>(1, -1, ComplexRational.I) * PowerOfTen(OneOf(-1, 1) * Decades(30));

    public static bool IsConfluent(SeriesAtPoint series) =>
        IsConfluent([.. series.Factors.Select(factor => factor.Shape)]);

    private static bool IsConfluent(FactorShape[] shapes) =>
        shapes.Length > 0 && Enumerable.Range(0, shapes[0].Slopes.Length).Any(i => Growth(shapes, i) < 0);

    /// <summary>Term <c>m</c> grows like <c>m!</c> to this power along an index.</summary>
    private static int Growth(IEnumerable<FactorShape> shapes, int index) =>
        shapes.Where(shape => shape.Kind == FactorKind.Pochhammer).Sum(shape => shape.Sign * shape.Slopes[index]) - 1;

    private FactorShape[] RandomShapes(int dimension)
    {
        int[] Slopes() =>
            Enumerable.Range(0, dimension).Select(_ => OneOf(-2, -1, -1, 0, 0, 0, 1, 1, 1, 1, 2)).ToArray()
                is var slopes
            && slopes.Any(slope => slope != 0)
                ? slopes
                : Slopes();
        List<FactorShape> shapes =
        [
            .. Enumerable
                .Range(0, Between(1, 3))
                .Select(_ => new FactorShape(FactorKind.Pochhammer, Slopes(), Chance(35))),
        ];
        for (int i = 0; i < dimension; i++)
        {
            int[] unit = [.. Enumerable.Range(0, dimension).Select(j => j == i ? 1 : 0)];
            int wanted = Chance(85) ? 0 : OneOf(-1, -1, -2);
            while (Growth(shapes, i) != wanted)
                shapes.Add(new(FactorKind.Pochhammer, unit, InDenominator: Growth(shapes, i) > wanted));
        }
        if (Chance(25))
            shapes.Add(new(FactorKind.Linear, Slopes(), Chance(50)));

        int Order(int i) =>
            1
            + shapes.Sum(shape =>
                shape.Kind == FactorKind.Linear
                    ? Math.Abs(Math.Sign(shape.Slopes[i]))
                    : Math.Max(0, -shape.Sign * shape.Slopes[i])
            );
        return Enumerable.Range(0, dimension).Aggregate(1, (rank, i) => rank * Order(i)) <= HighestRank
            ? [.. shapes]
            : RandomShapes(dimension);
    }

    private ComplexRational[] Point(FactorShape[] shapes, int dimension, PointKind kind)
    {
        ComplexRational[] Each(Func<int, ComplexRational> coordinate) =>
            [.. Enumerable.Range(0, dimension).Select(coordinate)];
        ComplexRational[] SingularTimes(ComplexRational scale) =>
            Array.ConvertAll(SingularPoint(shapes, dimension), x => x * scale);
        ComplexRational common = Chance(70) ? Fraction(4) : new ComplexRational(Fraction(3), Fraction(3));

        // The cost of a confluent series grows with an argument itself, or with the reciprocal distance from a singular line.
        bool isConfluent = IsConfluent(shapes);
        ComplexRational NearOne() => 1 + Nudge(25 / dimension);
        return kind switch
        {
            PointKind.Real => Each(_ => Fraction(OneOf(1, 1, 5, 30))),
            PointKind.NearSingular when isConfluent => Each(_ => Fraction(3)),
            PointKind.Complex => Each(_ => new(Chance(85) ? Fraction(4) : 0, Chance(85) ? Fraction(3) : 0)),
            PointKind.Round => Each(_ =>
                OneOf<ComplexRational>(
                    1,
                    1,
                    -1,
                    -1,
                    2,
                    -2,
                    4,
                    0.5m * Rational.One,
                    -0.5m * Rational.One,
                    0.25m * Rational.One,
                    ComplexRational.I,
                    0
                )
            ),
            PointKind.OnCut => SingularTimes(1 + Fraction(4).Abs()),
            PointKind.Singular => SingularTimes(1),
            PointKind.NearSingular => Array.ConvertAll(SingularTimes(1), x => Chance(80) ? x * NearOne() : x),
            PointKind.EqualOrOpposite => Each(_ => common * OneOf<ComplexRational>(1, 1, 1, -1, -1, NearOne())),

            _ => Each(_ =>
                common
                * Fraction(1)
                * PowerOfTen(OneOf(-Between(2, 30), 0, isConfluent ? 1 : Decades(30 / dimension / dimension)))
            ),
        };
    }

    /// <summary>The precision that a value can need is the product of its exponents and these decades, so only one of them is extreme.</summary>
    private int Decades(int most) => Between(2, ExtremePercent > 0 ? Math.Min(most, 5) : most);

    private ComplexRational Nudge(int mostDigits) =>
        OneOf(1, -1, ComplexRational.I, new ComplexRational(1, -1)) * PowerOfTen(-Decades(mostDigits));

    /// <summary>
    /// Horn's parametrisation: the terms stop falling in a direction <c>d</c> where <c>x_i = d_i / Π (slopes · d)^(±slope_i)</c>.
    /// The arguments with <c>d_i = 0</c> are free.
    /// </summary>
    private ComplexRational[] SingularPoint(FactorShape[] shapes, int dimension)
    {
        int[] direction =
        [
            .. Enumerable.Range(0, dimension).Select(i => Growth(shapes, i) < 0 ? 0 : OneOf(0, 0, 1, 1, 2, 3, -1, -2)),
        ];
        direction[Between(0, dimension - 1)] = 1;
        return
        [
            .. direction.Select(
                (d, i) =>
                    (ComplexRational)(
                        d == 0
                            ? Fraction(2)
                            : shapes
                                .Where(shape => shape.Kind == FactorKind.Pochhammer && shape.At(direction) != 0)
                                .Aggregate((Rational)d, (x, shape) =>
                                    x
                                    / new Rational(shape.At(direction), BigInteger.One).Pow(
                                        shape.Sign * shape.Slopes[i]
                                    )
                                )
                    )
            ),
        ];
    }
}
