using HyperPrecision.Algebra;
using HyperPrecision.Evaluation;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>
/// Gives <see cref="SeriesInSymbols"/> a fresh <see cref="Simplifier"/> for each formula of a caller. A simplifier must
/// evaluate a number to find its side of a cut, so only a <see cref="FormulaEvaluation"/> can supply one.
/// </summary>
internal static class SeriesInSymbolsExtensions
{
    extension(SeriesInSymbols series)
    {
        public static SeriesInSymbols Read(Node formula, Input input, Job job) =>
            SeriesReader.Read(formula, input, NewSimplifier(job));

        public ComplexRational[] Point(Dictionary<string, Node> rules, Job job) =>
            series.ExactPoint(rules, NewSimplifier(job));

        public FactoredFraction ToFraction(Node formula, string parameter, CancellationToken cancellation)
        {
            var job = new Job(series.Input.Options, null, cancellation);
            return series.ReadFraction(formula, parameter, NewSimplifier(job));
        }
    }

    private static Simplifier NewSimplifier(Job job) => new FormulaEvaluation(job, new()).Simplifier;
}
