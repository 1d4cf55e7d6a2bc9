using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>What a <see cref="Fingerprint"/> takes in of series and systems: all that their images depend on.</summary>
internal static class Fingerprints
{
    public static Fingerprint Add(this Fingerprint print, Parameter value) =>
        print.Add(value.Constant).Add(value.Slope);

    public static Fingerprint Add(this Fingerprint print, Parameter[] values) => print.AddEach(values, print.Add);

    public static Fingerprint Add(this Fingerprint print, FactorShape shape) =>
        print.Add((int)shape.Kind).Add(shape.Slopes).Add(shape.InDenominator);

    public static Fingerprint Add(this Fingerprint print, SeriesAtPoint series) =>
        print
            .AddEach(series.Factors, factor => print.Add(factor.Shape).Add(factor.Base))
            .AddEach(series.Arguments, x => print.Add(x.Value).Add(x.Drift));

    public static Fingerprint Add(this Fingerprint print, SymbolicSeries series) =>
        print.AddEach(series.Shapes, print.Add).Add(series.Bases).Add(series.Scales).Add(series.Parameters);

    public static Fingerprint Add(this Fingerprint print, PolynomialSystem system) =>
        print.AddEach(system.Rows, row => print.AddEach(row, print.Add));

    /// <summary>A basis, or null for the one that the elimination will find.</summary>
    public static Fingerprint Add(this Fingerprint print, OperatorBasis? basis) =>
        print.Add(basis?.Exponents ?? []).Add(basis is { IsOrdinary: true });

    public static Fingerprint Add(this Fingerprint print, Segment segment) =>
        print.Add(segment.Start).Add(segment.Target).Add(segment.IsLinear);

    public static Fingerprint Add(this Fingerprint print, FullSystem system) =>
        print.Add(system.Series).Add(system.Basis).AddEach(system.Matrices, print.Add);

    private static Fingerprint Add(this Fingerprint print, SystemTerm term) =>
        print.Add(term.Power).Add(term.Column).Add(term.IsLeft).Add(term.Coefficient);
}
