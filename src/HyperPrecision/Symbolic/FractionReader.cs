using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Brings simplified formulas that are rational in some symbols to lowest terms. Each is compiled to a function over a
/// prime field, and reconstructed from the values of that.
/// </summary>
internal sealed class FractionReader
{
    /// <summary>The work of a reconstruction grows with the degree.</summary>
    private const int HighestPower = 500;

    private readonly string[] symbols;
    private readonly PrimeField field;

    /// <summary>Whether a number that has been compiled holds <c>i</c>.</summary>
    private bool hasMetI;

    private FractionReader(string[] symbols, PrimeField field)
    {
        this.symbols = symbols;
        this.field = field;
    }

    /// <summary>The value of a formula at a point, or null at a pole.</summary>
    private delegate ulong? Residue(ulong[] point);

    /// <summary>Every symbol of the formulas, and ε if it occurs, must be listed.</summary>
    public static FactoredFraction[] Read(Node[] formulas, string[] symbols, Job job)
    {
        var print = new Fingerprint("fractions");
        CheckSites sites = print.AddEach(symbols, print.Add).AddEach(formulas, formula => Add(print, formula)).Sites();

        bool hasI = false;
        foreach (Node formula in formulas)
            hasI |= Inspect(formula, symbols, sites).hasMetI;

        var functions = new SampledFunctions(symbols.Length, formulas.Length, hasI, field =>
            new FractionReader(symbols, field).SamplerOf(formulas, job)
        );
        return FractionReconstruction.Lift(functions, sites, job);
    }

    /// <summary>Adds all that <see cref="Compile"/> reads of a formula.</summary>
    private static Fingerprint Add(Fingerprint print, Node node)
    {
        LimitChecks.CheckStack();
        print.Add((int)node.Head);
        return node.Head switch
        {
            Head.Number => print.Add(node.Value.Power).Add(node.Value.Above).Add(node.Value.Below),
            Head.Symbol => print.Add(node.Name),
            Head.Power or Head.Plus or Head.Times => print.AddEach(node.Operands, operand => Add(print, operand)),
            _ => print,
        };
    }

    /// <summary>Makes sure that a formula has a value somewhere, and returns the reader that found one.</summary>
    private static FractionReader Inspect(Node formula, string[] symbols, CheckSites sites)
    {
        for (int attempt = 0; attempt < CheckSites.Required; attempt++)
        {
            CheckSite site = sites.Next();
            var reader = new FractionReader(symbols, site.Field);
            Residue valueAt = reader.Compile(formula);
            if (valueAt(site.NextPoint(symbols.Length)) is not null)
                return reader;
        }
        throw new UndefinedException(
            $"Division by zero in {formula}: a divisor vanishes for all values of its symbols."
        );
    }

    private Sampler SamplerOf(Node[] formulas, Job job)
    {
        Residue[] compiled = Array.ConvertAll(formulas, Compile);
        return SampledFunctions.Pointwise(point =>
        {
            job.ThrowIfCancelled();
            var values = new ulong[compiled.Length];
            for (int k = 0; k < values.Length; k++)
            {
                if (compiled[k](point) is not ulong value)
                    return null;
                values[k] = value;
            }
            return values;
        });
    }

    private Residue Compile(Node node)
    {
        LimitChecks.CheckStack();
        return node.Head switch
        {
            Head.Number => Number(node.Value),
            Head.Symbol => Symbol(node.Name),
            Head.Power when node[1].AsInteger is BigInteger exponent => Power(Compile(node[0]), exponent),
            Head.Plus => Chain([.. node.Operands.Select(Compile)], isSum: true),
            Head.Times => Chain([.. node.Operands.Select(Compile)], isSum: false),
            _ => throw new UnsupportedException(
                "An exact system holds only rational functions of symbols, with rational numbers and I, "
                    + $"so it cannot hold {node}. Put a symbol in its place, and give that its value in TransportDE."
            ),
        };
    }

    private Residue Symbol(string name)
    {
        int symbol = Array.IndexOf(symbols, name);
        return point => point[symbol];
    }

    /// <summary><c>ε^Power · Above(ε)/Below(ε)</c>. It has no value if the prime divides a denominator.</summary>
    private Residue Number(RationalFunction value)
    {
        hasMetI |= !value.IsReal;
        ulong[]? above = field.TryReduceAll(value.Above);
        ulong[]? below = field.TryReduceAll(value.Below);
        if (above is null || below is null)
            return _ => null;
        if (value.IsConstant)
            return _ => above.Length == 0 ? 0 : above[0];

        int epsilon = Array.IndexOf(symbols, Node.EpsilonName);
        Residue numerator = point => field.Evaluate(above, point[epsilon]);
        Residue denominator = point => field.Evaluate(below, point[epsilon]);
        Residue leadingPower = Power(Symbol(Node.EpsilonName), value.Power);
        return Chain([numerator, Power(denominator, -1), leadingPower], isSum: false);
    }

    private Residue Power(Residue operand, BigInteger exponent)
    {
        if (BigInteger.Abs(exponent) > HighestPower)
        {
            throw new LimitException(
                $"An exact system cannot hold a power above {HighestPower}. Put a symbol in its place."
            );
        }

        int n = (int)exponent;
        return point =>
        {
            if (operand(point) is not ulong value)
                return null;
            bool isPole = value == 0 && n < 0;
            return isPole ? null : field.Power(value, n);
        };
    }

    /// <summary>The sum or the product of the operands.</summary>
    private Residue Chain(Residue[] operands, bool isSum) =>
        point =>
        {
            LimitChecks.CheckStack();
            ulong result = isSum ? 0 : field.One;
            foreach (Residue operand in operands)
            {
                if (operand(point) is not ulong value)
                    return null;
                result = isSum ? field.Add(result, value) : field.Multiply(result, value);
            }
            return result;
        };
}
