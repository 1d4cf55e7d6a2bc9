using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace HyperPrecision.Samples;

/// <summary>The two kinds of picture, drawn with ScottPlot.</summary>
internal static class Pictures
{
    /// <summary>A curve over a logarithmic axis.</summary>
    public static void Curve(string path, Labels labels, double[] xs, double[] ys)
    {
        using Plot plot = NewPlot(labels);
        Scatter line = plot.Add.ScatterLine([.. xs.Select(Math.Log10)], ys);
        line.LineWidth = 2.5f;
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogDecadeMinorTickGenerator(),
            LabelFormatter = exponent => $"{Math.Pow(10, exponent):0.######}",
        };
        plot.Axes.Margins(horizontal: 0.02, vertical: 0.1);
        Save(plot, path, width: 760, height: 440);
    }

    /// <summary>The centre of a cell of the unit square, which is cut into <paramref name="side"/> by <paramref name="side"/>.</summary>
    public static Rational Centre(int index, int side) => new(2 * index + 1, 2 * side);

    /// <summary>A map of the unit square, with the first index along x. Cells without a value stay white.</summary>
    public static void HeatMap(
        string path,
        Labels labels,
        int side,
        IEnumerable<((int X, int Y) Cell, double Value)> values,
        bool isLogarithmic
    )
    {
        var colours = new double[side, side];
        for (int cell = 0; cell < side * side; cell++)
            colours[cell / side, cell % side] = double.NaN;
        foreach (((int x, int y), double value) in values)
            colours[side - 1 - y, x] = isLogarithmic ? Math.Log10(value) : value;

        using Plot plot = NewPlot(labels);
        Heatmap map = plot.Add.Heatmap(colours);
        map.Colormap = new ScottPlot.Colormaps.Viridis();
        map.Rectangle = new(0, 1, 0, 1);
        ColorBar bar = plot.Add.ColorBar(map);
        bar.Label = labels.Colour;
        Style(bar.LabelStyle, bar.Axis.TickLabelStyle);
        bar.Axis.TickGenerator = new NumericAutomatic { TargetTickCount = 6 };
        if (isLogarithmic)
        {
            // The highest cells share the last colour, so that a singular edge does not use up the scale.
            double[] sorted = [.. colours.Cast<double>().Where(double.IsFinite).Order()];
            map.ManualRange = new(sorted[0], sorted[sorted.Length * 98 / 100]);
            bar.Label += " (log scale, top 2 % clipped)";
            double[] ticks =
            [
                .. from decade in Enumerable.Range(-3, 9)
                from digit in (int[])[1, 2, 3, 5, 7]
                select digit * Math.Pow(10, decade),
            ];
            bar.Axis.TickGenerator = new NumericManual(
                [.. ticks.Select(Math.Log10)],
                [.. ticks.Select(tick => $"{tick:0.###}")]
            );
        }
        plot.HideGrid();
        plot.Axes.SetLimits(0, 1, 0, 1);
        Save(plot, path, width: 680, height: 580);
    }

    private static Plot NewPlot(Labels labels)
    {
        Fonts.Default = FontWithGreek();
        var plot = new Plot();
        plot.Title(labels.Title, size: 17);
        plot.XLabel(labels.X);
        plot.YLabel(labels.Y);
        foreach (IAxis axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
            Style(axis.Label, axis.TickLabelStyle);
        plot.Axes.Left.MinimumSize = 70;
        plot.Axes.Left.Label.OffsetX = 6;
        return plot;
    }

    private static void Style(LabelStyle name, LabelStyle ticks) =>
        (name.FontSize, name.Bold, ticks.FontSize) = (17, false, 14);

    /// <summary>Without a font, the labels would be left out in silence.</summary>
    private static string FontWithGreek()
    {
        foreach (
            string family in SkiaSharp.SKFontManager.Default.FontFamilies.OrderBy(family =>
                family is not ("DejaVu Sans" or "Segoe UI" or "Helvetica Neue")
            )
        )
        {
            using var font = new SkiaSharp.SKFont(SkiaSharp.SKTypeface.FromFamilyName(family));
            if (font.ContainsGlyphs("Sκμ√₂ℓ"))
                return family;
        }
        throw new FileNotFoundException(
            "No font with Greek letters is installed. On Debian: sudo apt-get install fonts-dejavu-core"
        );
    }

    private static void Save(Plot plot, string path, int width, int height)
    {
        plot.SavePng(path, width, height);
        Console.WriteLine($"  wrote {path}");
    }
}

/// <summary>The title of a picture and the names of its axes.</summary>
internal sealed record Labels(string Title, string X, string Y, string Colour = "");
