using System.Text.Json;
using HyperPrecision.Benchmarks.Measuring;

namespace HyperPrecision.Benchmarks;

/// <summary>A call to time and its true value: one line of a file in <c>cases/</c>.</summary>
internal sealed record Workload(string Id, string Expression, int Order, int Digits, Reference Reference)
{
    public ExpandOptions Options { get; init; } = new();

    public double BudgetSeconds { get; init; } = double.NaN;

    public double MathematicaSeconds { get; init; } = double.NaN;

    public static Workload[] Load(string file) =>
        [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "cases", $"{file}.jsonl")).Select(Parse)];

    public static Workload Load(string file, string id) => Load(file).Single(workload => workload.Id == id);

    /// <summary>From the text to the result. The library keeps nothing of one call for the next but constants such as π.</summary>
    public LaurentSeries Expand() => Hypergeometric.HypFunctionExpand(Expression, Order, Digits, Options);

    public void Check(LaurentSeries result) => Reference.Check(result, Order, Digits);

    public double Seconds() => Clock.Seconds(Expand, Check);

    private static Workload Parse(string line)
    {
        JsonElement json = JsonElement.Parse(line);
        var reference = new Reference(
            json.GetProperty("coefficients")
                .EnumerateArray()
                .ToDictionary(
                    term => term.GetProperty("power").GetInt32(),
                    term => Reference.Number(term.GetProperty("re").ToString(), term.GetProperty("im").ToString())
                )
        );
        return new(Text("id"), Text("expression"), (int)Number("order"), (int)Number("digits"), reference)
        {
            Options = new() { IDelta = Text("idelta") == "+I" ? IDelta.PlusI : IDelta.MinusI },
            BudgetSeconds = Number("budget_seconds"),
            MathematicaSeconds = Number("mathematica_seconds"),
        };

        string Text(string key) => json.TryGetProperty(key, out JsonElement value) ? value.ToString() : "";
        double Number(string key) => json.TryGetProperty(key, out JsonElement value) ? value.GetDouble() : double.NaN;
    }
}
