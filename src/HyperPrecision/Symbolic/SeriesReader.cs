using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Reads a formula as one Horn series in symbols, <c>prefactor · F(a; s_1 x_1, ..., s_n x_n)</c>. The <c>x_i</c> are
/// distinct symbols that occur nowhere else, and the <c>s_i</c> are exact numbers.
/// </summary>
internal static class SeriesReader
{
    /// <summary>Each symbol is one more variable in the reconstruction of the system.</summary>
    private const int MostParameters = 256;

    /// <summary>From a named function, a Sum or a summand, times any factors that are free of the variables.</summary>
    public static SeriesInSymbols Read(Node formula, Input input, Simplifier simplifier)
    {
        formula = input.Admit(formula);
        (Node sum, Node outside) = SplitOffSum(formula);
        if (SummandAnalysis.Terms(sum, simplifier) is not [HornTerm term] || term.Arguments.Length == 0)
        {
            throw new UnsupportedException(
                $"{formula} is no single Horn series, but splits into pieces. "
                    + "Write it with Pochhammer symbols and linear factors only, or treat each piece by itself."
            );
        }

        Node[] bases = Array.ConvertAll(term.Bases, simplifier.Simplify);
        ScaledVariable[] arguments = Array.ConvertAll(term.Arguments, argument => ReadArgument(argument, simplifier));
        string[] variables = Array.ConvertAll(arguments, argument => argument.Name);
        ComplexRational[] scales = Array.ConvertAll(arguments, argument => argument.Scale);

        HashSet<string> inBases = [.. bases.SelectMany(SeriesInSymbols.NamesIn)];
        CheckEachOccursOnce(variables, inBases);

        Node prefactor = simplifier.Simplify(outside * term.Prefactor);
        if (SeriesInSymbols.NamesIn(prefactor).Exists(variables.Contains))
        {
            throw new UnsupportedException(
                $"This is {prefactor} times a Horn series, and that factor depends on the variables. "
                    + "Take it out, so that the sum starts with a constant term."
            );
        }

        string[] parameters = [.. SeriesInSymbols.NamesIn(formula).Where(inBases.Contains)];
        if (parameters.Length > MostParameters)
        {
            throw new LimitException(
                $"The series has more than {MostParameters} symbols in its parameters. Give numbers to some."
            );
        }

        FactoredFraction[] exactBases = FractionReader.Read(bases, parameters, simplifier.Job);
        var series = new SymbolicSeries(term.Shapes, exactBases, scales, parameters.Length);
        return new SeriesInSymbols(series.Simplified(), variables, parameters, prefactor, sum, input);
    }

    /// <summary>The one Sum or named function in a product, and the other factors. A bare summand gets a Sum.</summary>
    private static (Node Sum, Node Outside) SplitOffSum(Node formula)
    {
        IReadOnlyList<Node> factors = formula.Split(Head.Times);
        Node[] sums = [.. factors.Where(factor => factor.Head is Head.Sum or Head.Named)];
        if (sums is [Node sum])
            return (sum, Node.Times(factors.Where(factor => !factor.Equals(sum))));

        List<Node> indices = IndexDetection.AmongOtherSymbols(formula);
        if (indices.Count == 0)
        {
            throw new UnsupportedException(
                $"{formula} is not one series. "
                    + "Give a named function, a Sum or a summand, with symbols as its arguments."
            );
        }

        return (Node.InfiniteSum(formula, indices), Node.One);
    }

    private static ScaledVariable ReadArgument(Node argument, Simplifier simplifier)
    {
        Node simple = simplifier.Simplify(argument);
        if (!argument.HasI0)
        {
            if (simple.Head == Head.Symbol)
                return new ScaledVariable(ComplexRational.One, simple.Name);
            if (simple.Split(Head.Times) is [{ AsConstant: ComplexRational scale }, { Head: Head.Symbol } variable])
                return new ScaledVariable(scale, variable.Name);
        }

        throw new UnsupportedException(
            $"The argument {simple} is no variable. "
                + "For a differential system, each argument must be a symbol, or a rational number times one."
        );
    }

    private static void CheckEachOccursOnce(string[] variables, HashSet<string> inBases)
    {
        HashSet<string> seen = [.. inBases];
        foreach (string variable in variables)
        {
            bool isNew = seen.Add(variable);
            if (!isNew)
            {
                throw new UnsupportedException(
                    $"The variable {variable} also stands in a parameter or in another argument. "
                        + "Give each argument a symbol of its own; "
                        + "FindRestrictedPfaffianSystem can then set them equal."
                );
            }
        }
    }

    private readonly record struct ScaledVariable(ComplexRational Scale, string Name);
}
