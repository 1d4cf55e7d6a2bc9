using System.CommandLine;
using System.Globalization;
using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Commands;

/// <summary>An option for each of the library's <see cref="Limits"/>.</summary>
internal sealed class LimitOptions
{
    private static readonly Limits Defaults = new();

    private readonly Limit[] all =
    [
        new("--max-digits", "digits", limits => limits.MaxDigits, (limits, n) => limits with { MaxDigits = Narrow(n) }),
        new("--max-order", "order", limits => limits.MaxOrder, (limits, n) => limits with { MaxOrder = Narrow(n) }),
        new(
            "--max-variables",
            "indices of a series",
            limits => limits.MaxVariables,
            (limits, n) => limits with { MaxVariables = Narrow(n) }
        ),
        new(
            "--max-rank",
            "rank of a system",
            limits => limits.MaxRank,
            (limits, n) => limits with { MaxRank = Narrow(n) }
        ),
        new("--max-terms", "terms summed", limits => limits.MaxTerms, (limits, n) => limits with { MaxTerms = n }),
        new(
            "--max-text-length",
            "length of an expression",
            limits => limits.MaxTextLength,
            (limits, n) => limits with { MaxTextLength = Narrow(n) }
        ),
        new(
            "--max-nesting",
            "nesting of an expression",
            limits => limits.MaxNesting,
            (limits, n) => limits with { MaxNesting = Narrow(n) }
        ),
        new(
            "--max-number-digits",
            "digits of an exact number",
            limits => limits.MaxNumberDigits,
            (limits, n) => limits with { MaxNumberDigits = Narrow(n) }
        ),
    ];

    private sealed record Limit(string Name, string Subject, Func<Limits, long> Get, Func<Limits, long, Limits> With)
    {
        public TextOption Option { get; } = new(Name, "N", $"The limit on the {Subject}. [default: {Get(Defaults)}]");
    }

    public void AddTo(Command command)
    {
        foreach (var limit in all)
            command.Add(limit.Option);
    }

    public Limits Read(ParseResult line)
    {
        var limits = Defaults;
        foreach (var limit in all)
            limits = limit.Option.Read(line, text => limit.With(limits, Setting.Whole(text, 1, long.MaxValue)), limits);
        return limits;
    }

    /// <summary>Those that are not at their default, by the names of their options without the dashes.</summary>
    public IEnumerable<(string Name, string Value)> Changed(Limits limits) =>
        all.Where(limit => limit.Get(limits) != limit.Get(Defaults))
            .Select(limit => (limit.Name[2..], limit.Get(limits).ToString(CultureInfo.InvariantCulture)));

    private static int Narrow(long value) => int.CreateSaturating(value);
}
