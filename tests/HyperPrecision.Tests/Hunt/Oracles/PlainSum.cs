namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The definition of a series, term by term. No term is left out because it or its neighbours look small: each is
/// either added or bounded by the <see cref="Majorant"/>, and the bounds go into the radius.
/// </summary>
internal sealed class PlainSum
{
    /// <summary>Budgets that keep a draw cheap. Bounding a term costs a hundredth of adding it.</summary>
    private const int MostAdded = 10_000;
    private const int MostBounded = 1_500_000;

    private readonly Series series;
    private readonly Majorant majorant;
    private readonly FactorTable<Enclosure>[] factors;
    private readonly FactorTable<Ball>[] monomials;
    private readonly int deepestPole;

    /// <summary>How many powers of ε each factor needs.</summary>
    private readonly int length;

    private PlainSum(Series series, int order)
    {
        this.series = series;
        majorant = new(series);
        deepestPole = series.Factors.Count(factor => factor.MayHavePoleInEpsilon);
        length = series.HasEpsilon ? order + deepestPole + 1 : 1;

        Enclosure one = Constant(1);
        factors =
        [
            .. series.Factors.Select(factor =>
                FactorTable<Enclosure>.Of(factor, one, (j, power) => Step(factor.Base + j, power), (a, b) => a * b)
            ),
        ];
        monomials = [.. series.Arguments.Select(x => new FactorTable<Ball>(1, (before, k) => before * (x.Value / k)))];
    }

    /// <summary>
    /// The sum through <c>ε^order</c>, to about so many digits of its largest term. Null if that is too dear, or if the
    /// majorant does not converge. The series must have no infinite term.
    /// </summary>
    public static Enclosure? Of(Series series, int order, int digits) =>
        new PlainSum(series.WithoutZeroArguments(), order).Sum(order, digits);

    private Enclosure? Sum(int order, int digits)
    {
        Magnitude circle = majorant.CircleRadius;
        Magnitude tolerance = Magnitude.PowerOfTen(-digits) * Magnitude.Exp((length - 1) * circle.Log);
        if (Survey(tolerance) is not (List<int[]> large, Magnitude rest))
            return null;

        var sums = new Ball[deepestPole + order + 1];
        foreach (int[] m in large)
        {
            Enclosure term = Term(m);
            for (int power = term.LowestPower; power <= Math.Min(order, term.Order); power++)
                sums[deepestPole + power] += term[power];
        }

        Magnitude Error(int power) =>
            series.HasEpsilon || power == 0 ? rest / Magnitude.Exp(power * circle.Log) : default;
        return Enclosure.Of(-deepestPole, order, power => sums[deepestPole + power].Widen(Error(power)));
    }

    /// <summary>The indices of the terms that have to be added, and a bound on all the others together.</summary>
    private (List<int[]> Large, Magnitude Others)? Survey(Magnitude tolerance)
    {
        List<int[]> large = [];
        Magnitude largest = default;
        Magnitude rest = default;
        int bounded = 0;
        int nextTry = 16;
        int? lastDegree = series.LastDegree;

        for (int degree = 0; large.Count <= MostAdded && bounded <= MostBounded; degree++)
        {
            if (degree > lastDegree)
                return (large, rest);
            if (degree == nextTry)
            {
                if (majorant.Tail(degree) is Magnitude tail && !(tail > largest * tolerance))
                    return (large, rest + tail);
                nextTry += degree / 8;
            }

            foreach (int[] m in series.Indices(degree))
            {
                bounded++;
                Magnitude bound = majorant.Term(m);
                largest = Magnitude.Max(largest, bound);
                if (bound > largest * tolerance)
                    large.Add([.. m]);
                else
                    rest += bound;
            }
        }

        return null;
    }

    private Enclosure Term(int[] m)
    {
        Ball monomial = 1;
        for (int i = 0; i < m.Length; i++)
            monomial *= monomials[i][m[i]];

        Enclosure term = Constant(monomial);
        for (int f = 0; f < factors.Length; f++)
            term *= factors[f][series.Factors[f].Length(m)];
        return term;
    }

    private Enclosure Constant(Ball value) => new(0, [value, .. new Ball[length - 1]]);

    /// <summary><c>(a + b ε)^±1</c>. It is not zero for all ε, since the majorant of such a term is zero.</summary>
    private Enclosure Step(Parameter linear, int power)
    {
        (ComplexRational a, ComplexRational b) = linear;
        if (a.IsZero)
            return Constant(b.Pow(power)) with { LowestPower = power };
        if (power > 0)
            return Enclosure.Of(linear).Through(length - 1);
        return Enclosure.Of(0, length - 1, k => (-b / a).Pow(k) / a);
    }
}
