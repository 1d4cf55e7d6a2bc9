namespace HyperPrecision.Tests.Hunt;

/// <summary>The sum over all <c>m ≥ 0</c> of the factors times <c>Π x_i^m_i / m_i!</c>.</summary>
internal sealed record Series(Factor[] Factors, Argument[] Arguments)
{
    public int Dimension => Arguments.Length;

    public bool HasEpsilon => Factors.Any(factor => factor.Base.DependsOnEpsilon);

    public bool IsConfluent => Enumerable.Range(0, Dimension).Any(i => Growth(Factors, i) < 0);

    /// <summary>A degree past which all terms are zero, if symbols stop every index.</summary>
    public int? LastDegree
    {
        get
        {
            Factor[] stops = [.. Factors.Where(factor => factor.Stops)];
            bool stopsEveryIndex = Enumerable.Range(0, Dimension).All(i => stops.Any(stop => stop.Slopes[i] > 0));
            return stopsEveryIndex ? stops.Sum(stop => -(int)stop.Base.Constant.Real.Numerator) : null;
        }
    }

    public static Series Pfq(Parameter[] upper, Parameter[] lower, Argument x) =>
        new([.. upper.Select(a => new Factor([1], 1, a)), .. lower.Select(c => new Factor([1], -1, c))], [x]);

    /// <summary>Along an index, the terms grow like its factorial to this power.</summary>
    public static int Growth(IEnumerable<Factor> factors, int index) =>
        factors.Where(factor => !factor.IsLinear).Sum(factor => factor.Sign * factor.Slopes[index]) - 1;

    /// <summary>Whether a term is infinite for all ε, without a Pochhammer symbol that is zero.</summary>
    public bool HasInfiniteTerm()
    {
        const int MostTerms = 300_000;
        Series series = WithoutZeroArguments();
        Factor[] integers = [.. series.Factors.Where(factor => factor.Base.IsInteger)];
        if (integers.All(factor => factor.Sign > 0 && factor.Slopes.Min() >= 0))
            return false;

        bool IsInfinite(int[] m) =>
            integers.Any(factor => factor.OrderOfZero(m) < 0)
            && !integers.Any(factor => !factor.IsLinear && factor.OrderOfZero(m) > 0);

        // With slopes of at most 2, every pattern of zeros and poles shows within a few times the size of the bases.
        int reach = 10 + 4 * integers.Sum(factor => (int)factor.Base.Constant.Real.Abs().Numerator);
        return Enumerable.Range(0, reach).SelectMany(series.Indices).Take(MostTerms).Any(IsInfinite);
    }

    /// <summary>All indices of one degree. They come in one array, which changes from each to the next.</summary>
    public IEnumerable<int[]> Indices(int degree)
    {
        int[] m = new int[Dimension];
        m[0] = degree;
        yield return m;
        while (m[^1] < degree)
        {
            // One unit moves on from the first index that has any, and the rest of that index goes back to the front.
            int first = Array.FindIndex(m, k => k > 0);
            int rest = m[first] - 1;
            m[first] = 0;
            m[first + 1]++;
            m[0] = rest;
            yield return m;
        }
    }

    /// <summary>The same sum. If all arguments are zero the first stays, with a symbol that stops it at once.</summary>
    public Series WithoutZeroArguments()
    {
        int[] kept = [.. Enumerable.Range(0, Dimension).Where(i => Arguments[i] != default)];
        if (kept.Length == 0)
            return new([.. WithSlopes(_ => [0]), new([1], 1, 0)], [1]);
        return new([.. WithSlopes(slopes => [.. kept.Select(i => slopes[i])])], [.. kept.Select(i => Arguments[i])]);
    }

    public IEnumerable<Factor> WithSlopes(Func<int[], int[]> change) =>
        Factors.Select(factor => factor with { Slopes = change(factor.Slopes) });

    public Series WithBases(Func<Factor, Parameter> change) =>
        new([.. Factors.Select(factor => factor with { Base = change(factor) })], Arguments);

    public Series WithArguments(Func<Argument, Argument> change) => new(Factors, [.. Arguments.Select(change)]);

    public Series Scaled(Rational scale) => WithArguments(x => x.Value * scale);

    public Series AtEpsilon(Rational epsilon) =>
        WithBases(factor => new(factor.Base.Constant + factor.Base.Slope * epsilon));

    public override string ToString() => SeriesText.Of(this);
}
