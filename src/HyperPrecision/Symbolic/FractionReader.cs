using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>Brings simplified formulas that are rational in some symbols to lowest terms, by reconstructing them from their values.</summary>
internal sealed class FractionReader
{
    private const int HighestPower = 500;

    private readonly string[] symbols;
    private readonly PrimeField field;
    private bool hasI;

    private FractionReader(string[] symbols, PrimeField field) => (this.symbols, this.field) = (symbols, field);

    /// <summary>The value of a formula at a point, or null at a pole.</summary>
    private delegate ulong? Residue(ulong[] point);

    /// <summary>Every symbol of the formulas, and ε if it occurs, must be listed.</summary>
    public static FactoredFraction[] Read(Node[] formulas, string[] symbols, Job job)
    {
        bool hasI = false;
        foreach (Node formula in formulas)
        {
            bool HasValue(PrimeField field)
            {
                var reader = new FractionReader(symbols, field);
                Residue value = reader.Compile(formula);
                hasI |= reader.hasI;
                return value(Line.GenericPoint(field, symbols.Length, seed: 13)) is not null;
            }

            if (!Primes.All.Take(Primes.MostUnlucky).Any(HasValue))
                throw new UndefinedException(
                    $"Division by zero in {formula}: a divisor vanishes for all values of its symbols."
                );
        }

        return FractionReconstruction.Lift(new(symbols.Length, formulas.Length, hasI, field =>
            {
                Residue[] compiled = Array.ConvertAll(formulas, new FractionReader(symbols, field).Compile);
                return SampledFunctions.Pointwise(point =>
                {
                    job.ThrowIfCancelled();
                    ulong[] values = [.. compiled.Select(value => value(point)).OfType<ulong>()];
                    return values.Length == compiled.Length ? values : null;
                });
            }), job);
    }

    private Residue Compile(Node node)
    {
        LimitChecks.CheckStack();
        switch (node.Head)
        {
            case Head.Number:
                return Number(node.Value);
            case Head.Symbol:
                int symbol = Array.IndexOf(symbols, node.Name);
                return point => point[symbol];
            case Head.Power when node[1].AsInteger is BigInteger n:
                return Power(Compile(node[0]), n);
            case Head.Plus or Head.Times:
                return Chain([.. node.Operands.Select(Compile)], isSum: node.Head == Head.Plus);
            default:
                throw new UnsupportedException(
                    $"An exact system holds only rational functions of symbols, with rational numbers and I, so it cannot hold {node}. Put a symbol in its place, and give that its value in TransportDE."
                );
        }
    }

    private Residue Number(RationalFunction value)
    {
        hasI |= !value.IsReal;
        if ((field.TryReduceAll(value.Above), field.TryReduceAll(value.Below)) is not ({ } above, { } below))
            return _ => null;
        if (value.IsConstant)
            return _ => above.Length == 0 ? 0 : above[0];
        int epsilon = Array.IndexOf(symbols, Node.EpsilonName);
        Residue Polynomial(ulong[] coefficients) => point => field.Evaluate(coefficients, point[epsilon]);
        return Chain(
            [Polynomial(above), Power(Polynomial(below), -1), Power(point => point[epsilon], value.Power)],
            isSum: false
        );
    }

    private Residue Power(Residue operand, BigInteger exponent)
    {
        int n =
            BigInteger.Abs(exponent) <= HighestPower
                ? (int)exponent
                : throw new LimitException(
                    $"An exact system cannot hold a power above {HighestPower}. Put a symbol in its place."
                );
        return point => operand(point) is ulong value && (value != 0 || n >= 0) ? field.Power(value, n) : null;
    }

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
