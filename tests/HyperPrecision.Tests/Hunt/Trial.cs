using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>One seed of the hunt: what it draws, the calls that it makes and what it finds wrong.</summary>
internal sealed class Trial
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly List<string> calls = [];

    public Trial(int seed)
    {
        Draw = new(seed);
        (Order, Digits) = (Draw.Chance(3) ? 7 : Draw.OneOf(0, 0, 1, 1, 2, 3), Draw.OneOf(3, 8, 12, 16, 16, 20, 30));
        Options = new() { IDelta = Draw.OneOf(IDelta.MinusI, IDelta.PlusI), ParallelRun = false };
    }

    public Draw Draw { get; }

    public int Order { get; }

    public int Digits { get; }

    /// <summary>So many that the error of a reference does not hide that of the value under test.</summary>
    public int MoreDigits => 2 * Digits + 8;

    public ExpandOptions Options { get; }

    public IReadOnlyList<string> Calls => calls;

    /// <summary>How many comparisons have held.</summary>
    public int Checks { get; private set; }

    /// <summary>The latest result, with its flags.</summary>
    public LaurentSeries? Latest { get; private set; }

    /// <summary>Null if the series is undefined, which is checked, or divergent.</summary>
    public Estimate? Expand(SeriesAtPoint series, int digits, ExpandOptions? options = null, int? order = null)
    {
        bool isUndefined = PlainSum.HasInfiniteTerm(series);
        try
        {
            Estimate? value = Expand(SeriesText.Of(series), digits, options, order);
            Require(!isUndefined, "a series with an infinite term is not undefined");
            return value;
        }
        catch (UndefinedException) when (isUndefined)
        {
            Checks++;
            return null;
        }
    }

    /// <summary>Null if the formula is divergent.</summary>
    public Estimate? Expand(string text, int digits, ExpandOptions? options = null, int? order = null)
    {
        options ??= Options;
        string path =
            options.Contour == Contour.HalfCircle
                ? " HalfCircle"
                : string.Concat(options.Contour.Waypoints.Select(point => $" through {point}"));
        calls.Add(
            $"{text}  order {order ?? Order} digits {digits} {options.IDelta}{path}{(options.SummedBoundary ? " SummedBoundary" : "")}{(options.FinitePart ? " FinitePart" : "")}"
        );
        using var timeout = new CancellationTokenSource(Patience);
        try
        {
            Latest = Hypergeometric.HypFunctionExpand(
                text,
                order ?? Order,
                digits,
                options,
                cancellationToken: timeout.Token
            );
        }
        catch (UnsupportedException refusal)
            when (refusal.Message.StartsWith("The target is an irregular", StringComparison.Ordinal))
        {
            throw new KnownLimitException();
        }
        catch (DivergentException)
        {
            calls[^1] += " is divergent";
            return null;
        }
        var value = Estimate.Of(Latest);
        return value.Keeps(digits)
            ? value
            : throw new FindingException($"fewer digits than promised: {Latest.ToJson()}");
    }

    /// <summary>Both must have the same value, or both none.</summary>
    public void Compare(Estimate? value, Estimate? reference)
    {
        Require(value is null == reference is null, "only one route has a value");
        if (value?.Disagreement(reference!) is string disagreement)
            throw new FindingException($"the routes disagree: {disagreement}");
        if (value is not null)
            Checks++;
    }

    public void Confirm(bool holds, string finding)
    {
        Require(holds, finding);
        Checks++;
    }

    private static void Require(bool holds, string finding)
    {
        if (!holds)
            throw new FindingException(finding);
    }

    /// <summary>The one refusal that the manual states: a target at which solutions of a confluent series behave like <c>exp(1/s)</c>.</summary>
    public sealed class KnownLimitException : Exception;

    private sealed class FindingException(string message) : Exception(message);
}
