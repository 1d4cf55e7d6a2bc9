namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Ends a draw that the library has refused as unsupported, where the contract allows that: the series is written as a
/// nested sum that converges.
/// </summary>
internal sealed class AllowedRefusalException : Exception;

/// <summary>
/// Calls the library for an arbitrary series, and judges a refusal by what the factors of that series show.
/// </summary>
internal static class SeriesCalls
{
    /// <summary>The value, or null if the series is undefined or divergent.</summary>
    public static Enclosure? Expand(
        this Trial trial,
        Series series,
        int digits,
        ExpandOptions? options = null,
        int? order = null
    )
    {
        options ??= trial.Options;
        Answer answer = trial.Ask(series.ToString(), digits, options, order);
        if (series.HasInfiniteTerm())
        {
            Trial.Require(answer.Refusal == Refusal.Undefined, "a series with an infinite term is not undefined");
            return null;
        }

        if (answer.Refusal == Refusal.Unsupported && WrittenSum.IsNestedAndConverges(series))
            throw new AllowedRefusalException();

        bool? diverges = options.FinitePart ? false : Singularities.Diverges(series);
        if (answer.Result is not null)
        {
            Trial.Require(diverges != true, "a value, though an exponent shows that there is no limit");
            return answer.Value();
        }

        // An exponential that grows has no finite part either.
        bool isIrregular = Singularities.IsIrregular(series);
        bool mayDiverge = diverges != false || isIrregular;
        Trial.Require(
            answer.Refusal == Refusal.Divergent && mayDiverge,
            $"refused as {answer.Refusal}: {answer.Message}"
        );
        if (diverges == true)
            trial.Reach(Outcome.Confirmed);
        else if (!isIrregular && options.Contour == Contour.Ray && digits == trial.Digits && IsTame(series))
            RequireNoSettling(trial, series);
        return null;
    }

    /// <summary>
    /// Compares the limit at the target with values on the way to it. The error of the nearest is estimated from its
    /// change, so a slow limit leaves the draw open.
    /// </summary>
    public static void CompareWithNearby(this Trial trial, Series series, int digits, int nearestDecades)
    {
        if (trial.Expand(series, trial.Digits) is not Enclosure limit || trial.Latest!.IsFinitePart)
            return;

        // Towards an irregular point, each decade takes several phased steps.
        int closeness = Singularities.IsIrregular(series) ? 6 : 1;
        Enclosure far = trial.Value(Near(series, 16 / closeness).ToString(), digits);
        Enclosure near = trial.Value(Near(series, nearestDecades / closeness).ToString(), digits);
        bool movesAway = (near - limit).LargestCertain > (far - limit).UpperBound * 1.5;
        Trial.Require(!movesAway, "nearby values move away from the limit");
        trial.Compare(limit, near.Widen((near - far).UpperBound * 10), sharpDigits: 3);
    }

    /// <summary>
    /// The series at a distance <c>10^-decades</c> from its target, on the way by which the limit is defined.
    /// </summary>
    private static Series Near(Series series, int decades)
    {
        Rational distance = Draw.PowerOfTen(-decades);
        bool hasDrift = series.Arguments.Any(x => !x.Drift.IsZero);
        return hasDrift ? series.WithArguments(x => x.At(distance)) : series.Scaled(1 - distance);
    }

    /// <summary>
    /// Where the exponents are not known, nearby values can still refute a verdict of divergence, though they cannot
    /// confirm it. The infinite term may show only at a higher power of ε.
    /// </summary>
    private static void RequireNoSettling(Trial trial, Series series)
    {
        Enclosure At(int decades) => trial.Value(Near(series, decades).ToString(), digits: 12, order: 3);

        Enclosure far = At(8);
        Enclosure middle = At(14);
        Enclosure near = At(26);
        Trial.Require(
            (near - middle).UpperBound > (middle - far).LargestCertain / 100,
            "divergent, but nearby values settle"
        );
    }

    /// <summary>Whether all numbers are so plain that a divergent term cannot hide behind the others.</summary>
    private static bool IsTame(Series series)
    {
        static bool IsPlain(Rational part) => part.Denominator < 1000 && part.Abs() < 10;

        return series
            .Factors.Select(factor => factor.Base.Constant)
            .Concat(series.Arguments.Select(x => x.Value))
            .All(z => IsPlain(z.Real) && IsPlain(z.Imaginary));
    }
}
