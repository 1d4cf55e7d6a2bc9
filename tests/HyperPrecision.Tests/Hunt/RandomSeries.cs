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

/// <summary>Draws a named or a random series at a random point.</summary>
internal static class RandomSeries
{
    /// <summary>A bound on the product of the orders of the equations, which keeps a draw to milliseconds.</summary>
    private const int HighestRank = 12;

    public static Series Series(this Draw draw, int mostIndices = 3, PointKind? kind = null)
    {
        // Most series with an infinite term are redrawn, as they test little.
        return Draw.Until(
            () => draw.AnySeries(mostIndices, kind ?? draw.OneOf(Enum.GetValues<PointKind>())),
            series => !series.HasInfiniteTerm() || draw.Chance(5)
        );
    }

    private static Series AnySeries(this Draw draw, int mostIndices, PointKind kind)
    {
        int dimension = Math.Min(mostIndices, draw.OneOf(1, 1, 1, 2, 2, 2, 2, 2, 2, 3));
        Factor[] shapes = draw.Chance(55)
            ? draw.OneOf([.. NamedShape.All.Where(shape => shape.Dimension == dimension)]).Factors
            : Draw.Until(() => draw.Shapes(dimension), drawn => IsAdmissible(drawn, dimension));

        int large = 120 / dimension / dimension;
        Factor[] factors = [.. shapes.Select(shape => shape with { Base = draw.Parameter(large) })];
        if (factors.Length > 1 && draw.Chance(15))
            factors[^1] = factors[^1] with { Base = draw.OneOf(factors).Base + draw.Between(-1, 2) };

        return new(factors, [.. draw.Point(shapes, dimension, kind).Select(x => new Argument(x))]);
    }

    private static Factor[] Shapes(this Draw draw, int dimension)
    {
        int[] AnySlopes() =>
            [.. Enumerable.Range(0, dimension).Select(_ => draw.OneOf(-2, -1, -1, 0, 0, 0, 1, 1, 1, 1, 2))];
        int[] Slopes() => Draw.Until(AnySlopes, slopes => slopes.Any(slope => slope != 0));

        List<Factor> shapes = [];
        for (int count = draw.Between(1, 3); count > 0; count--)
            shapes.Add(new(Slopes(), draw.Chance(35) ? -1 : 1));

        for (int i = 0; i < dimension; i++)
        {
            int wanted = draw.Chance(85) ? 0 : draw.OneOf(-1, -1, -2);
            while (Growth(shapes, i) != wanted)
                shapes.Add(new(Factor.UnitSlopes(dimension, i), Math.Sign(wanted - Growth(shapes, i))));
        }

        if (draw.Chance(25))
            shapes.Add(new(Slopes(), draw.Sign(), IsLinear: true));
        return [.. shapes];
    }

    /// <summary>
    /// Cheap enough, and such that <see cref="Singularities.IsIrregular"/> knows its irregular points.
    /// </summary>
    private static bool IsAdmissible(Factor[] shapes, int dimension)
    {
        static int Share(Factor shape, int i) =>
            shape.IsLinear ? Math.Abs(Math.Sign(shape.Slopes[i])) : Math.Max(0, -shape.Sign * shape.Slopes[i]);

        int rank = 1;
        for (int i = 0; i < dimension; i++)
            rank *= 1 + shapes.Sum(shape => Share(shape, i));

        int balanced = Enumerable.Range(0, dimension).Count(i => Growth(shapes, i) == 0);
        return rank <= HighestRank && (balanced == dimension || balanced <= 1);
    }

    private static ComplexRational[] Point(this Draw draw, Factor[] shapes, int dimension, PointKind kind)
    {
        // Another solution can outgrow a confluent series by the exponential of an argument, or of the reciprocal
        // distance from a singular line, and that many bits must be carried. LargeExponential draws further out.
        bool isConfluent = Enumerable.Range(0, dimension).Any(i => Growth(shapes, i) < 0);
        ComplexRational[] singular = draw.SingularPoint(shapes, dimension);
        Rational beyond = 1 + draw.Fraction(4).Abs();
        ComplexRational common = draw.Chance(70)
            ? draw.Fraction(4)
            : new ComplexRational(draw.Fraction(3), draw.Fraction(3));

        ComplexRational NearOne() => 1 + draw.Nudge(25 / dimension);
        int Decade() => draw.OneOf(-draw.Between(2, 30), 0, isConfluent ? 2 : draw.Decades(30 / dimension / dimension));
        ComplexRational Coordinate(int i) =>
            kind switch
            {
                PointKind.Real => draw.RealCoordinate(),
                PointKind.Complex => draw.ComplexCoordinate(),
                PointKind.Round => draw.RoundCoordinate(),
                PointKind.OnCut => singular[i] * beyond,
                PointKind.Singular => singular[i],
                PointKind.NearSingular when isConfluent => singular[i]
                    * (1 + draw.Sign() * Draw.PowerOfTen(-draw.Between(1, 3))),
                PointKind.NearSingular => draw.Chance(80) ? singular[i] * NearOne() : singular[i],
                PointKind.EqualOrOpposite => common * draw.OneOf<ComplexRational>(1, 1, 1, -1, -1, NearOne()),
                _ => common * draw.Fraction(1) * Draw.PowerOfTen(Decade()),
            };

        return [.. Enumerable.Range(0, dimension).Select(Coordinate)];
    }

    /// <summary>
    /// Where the terms stop falling in a random direction. The arguments that it does not involve are free.
    /// </summary>
    private static ComplexRational[] SingularPoint(this Draw draw, Factor[] shapes, int dimension)
    {
        int[] direction = new int[dimension];
        for (int i = 0; i < dimension; i++)
            direction[i] = Growth(shapes, i) < 0 ? 0 : draw.OneOf(0, 0, 1, 1, 2, 3, -1, -2);
        direction[draw.Between(0, dimension - 1)] = 1;

        return
        [
            .. direction.Select((d, i) => d == 0 ? draw.Fraction(2) : Singularities.Coordinate(shapes, direction, i)),
        ];
    }

    private static int Growth(IEnumerable<Factor> shapes, int index) => Hunt.Series.Growth(shapes, index);
}
