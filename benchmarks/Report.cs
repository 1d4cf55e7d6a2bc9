namespace HyperPrecision.Benchmarks;

/// <summary>Markdown, written row by row as the figures come in. A figure that could not be taken is NaN.</summary>
internal sealed class Report(TextWriter output)
{
    private readonly List<string> failures = [];
    private int targets;
    private int missed;

    /// <summary>Three significant digits, without an exponent.</summary>
    public static string Number(double value) =>
        double.IsNaN(value)
            ? "-"
            : value.ToString($"N{Math.Clamp(2 - (int)Math.Floor(Math.Log10(value * 1.0005)), 0, 9)}", null);

    public static string Times(double ratio) => double.IsNaN(ratio) ? "-" : $"{Number(ratio)}×";

    public static string Time(double seconds) =>
        seconds switch
        {
            double.NaN => "-",
            < 1e-6 => $"{Number(seconds * 1e9)} ns",
            < 1e-3 => $"{Number(seconds * 1e6)} µs",
            < 1 => $"{Number(seconds * 1e3)} ms",
            _ => $"{Number(seconds)} s",
        };

    public static double GeometricMean(IEnumerable<double> ratios) =>
        Math.Exp(ratios.DefaultIfEmpty(double.NaN).Average(Math.Log));

    public void Section(string title, string description)
    {
        Paragraph($"## {title}");
        Paragraph(description);
    }

    public void Paragraph(string text) => output.WriteLine($"\n{text}");

    public void Table(params string[] columns)
    {
        output.WriteLine();
        Row(columns);
        Row([.. columns.Select((_, index) => index == 0 ? "---" : "---:")]);
    }

    public void Row(params string[] cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The cell for a target: its bound, and whether the figure meets it.</summary>
    public string AtMost(double figure, double bound, Func<double, string> format) =>
        Target($"≤ {format(bound)}", figure <= bound);

    /// <inheritdoc cref="AtMost"/>
    public string AtLeast(double figure, double bound, Func<double, string> format) =>
        Target($"≥ {format(bound)}", figure >= bound);

    /// <summary>A wrong value or an error voids one figure, and the run goes on.</summary>
    public double Measure(string name, Func<double> measure)
    {
        double figure = double.NaN;
        Attempt(name, () => figure = measure());
        return figure;
    }

    public void Attempt(string name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            failures.Add($"- {name}: {error.GetBaseException().Message}");
        }
    }

    /// <summary>Returns the exit status. A missed target is a result; only a wrong or missing value is a failure.</summary>
    public int Close()
    {
        Section(
            "Summary",
            $"{targets - missed} of {targets} targets met. "
                + (failures.Count == 0 ? "Every value of ours was right." : "These failed:\n")
        );
        failures.ForEach(output.WriteLine);
        return failures.Count == 0 ? 0 : 1;
    }

    private string Target(string bound, bool isMet)
    {
        targets++;
        if (!isMet)
            missed++;
        return $"{bound}: {(isMet ? "met" : "**missed**")}";
    }
}
