using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The irrational atoms in the data of a series, such as Sqrt[2] or Pi: the parts from which sums, products and small
/// integer powers build the data. Each atom has a ball, and two fractions that stand in for it wherever it occurs, so
/// that a relation such as <c>x + y = 1</c> survives.
/// </summary>
internal sealed class Atoms
{
    /// <summary>A higher power is an atom of its own, to keep the fractions short.</summary>
    private const int HighestExactPower = 8;

    private const int WordBits = 64;

    private readonly FormulaEvaluation evaluation;
    private readonly int bits;
    private readonly StandInDepth depth;
    private readonly bool mayAssume;

    private readonly OrderedDictionary<Node, Enclosure> values = [];
    private readonly Dictionary<Node, Replacement> replacements = [];

    /// <param name="series">A series node.</param>
    /// <param name="bits">The working precision.</param>
    /// <param name="evaluation">Computes the atoms.</param>
    /// <param name="depth">Adds to the precision, and is told the scale of each atom, even of an undecided one.</param>
    /// <param name="mayAssume">Whether a number may be taken for zero; see <see cref="ZeroAssumptions"/>.</param>
    public Atoms(Node series, int bits, FormulaEvaluation evaluation, StandInDepth depth, bool mayAssume)
    {
        this.evaluation = evaluation;
        this.bits = bits + depth.ExtraBits;
        this.depth = depth;
        this.mayAssume = mayAssume;

        var input = new Fingerprint("stand-ins");
        HashSet<Node> seen = [];
        foreach (Node operand in series.Operands)
            Collect(operand, seen, input);

        AreRealByData =
            seen.All(node => node.Head != Head.Number || node.Value.IsReal)
            && values.Values.All(value => value.RealByData.Include(0));

        HashStream words = input.Words();
        foreach ((Node atom, Enclosure value) in values)
        {
            replacements[atom] = Fractions(atom, value, words);

            // Whether the atom is real shows in its fractions. The path of the series is another.
            Facts |= value.Facts & ~PathFacts.LeftRealAxis;
        }
    }

    /// <summary>The precision of their balls.</summary>
    public int Bits => StandInError.BitsOfAtom(bits);

    /// <summary>Whether the exact numbers are real, and the atoms are <see cref="Enclosure.RealByData"/>.</summary>
    public bool AreRealByData { get; }

    /// <summary>What happened on the way to the atoms that hold series themselves.</summary>
    public PathFacts Facts { get; }

    /// <summary>A node with the fractions in the place of the atoms in its operands. It is not simplified.</summary>
    public Replacement ReplaceInOperands(Node node)
    {
        LimitChecks.CheckStack();
        Replacement[] operands = [.. node.Operands.Select(Replace)];
        Node fine = node.WithOperands(operands.Select(operand => operand.Fine));
        Node coarse = node.WithOperands(operands.Select(operand => operand.Coarse));
        return new(fine, coarse);
    }

    /// <summary>Whether a datum is built from real numbers, and from atoms that symmetry shows to be real.</summary>
    public bool IsProvedReal(Node datum)
    {
        Dictionary<Node, bool> known = [];
        return IsReal(datum);

        bool IsReal(Node node)
        {
            LimitChecks.CheckStack();
            if (values.TryGetValue(node, out Enclosure? atom))
                return atom.Real.Include(0);
            if (!known.ContainsKey(node))
                known[node] = node.Head == Head.Number ? node.Value.IsReal : node.Operands.All(IsReal);
            return known[node];
        }
    }

    /// <summary>Balls for a datum itself, from those of its atoms. Divisions by ε may cost it some powers.</summary>
    public BallSeries Enclose(Node datum, int order, int workingBits)
    {
        CancellationToken cancellation = evaluation.Job.Cancellation;
        Dictionary<Node, BallSeries> known = [];
        return ValueOf(datum);

        BallSeries ValueOf(Node node)
        {
            LimitChecks.CheckStack();
            if (!known.ContainsKey(node))
                known[node] = Compute(node);
            return known[node];
        }

        BallSeries Compute(Node node)
        {
            if (node.Head == Head.Number)
                return node.Value.Expand(order, workingBits, cancellation);
            if (values.TryGetValue(node, out Enclosure? atom))
                return BallSeries.Constant(atom.Series[0], order);
            if (node.Head == Head.Power)
                return SeriesFunctions.Pow(ValueOf(node[0]), (int)node[1].AsInteger!, workingBits, cancellation);

            IEnumerable<BallSeries> operands = node.Operands.Select(ValueOf);
            return node.Head == Head.Plus
                ? operands.Aggregate((sum, term) => BallSeries.Add(sum, term, workingBits))
                : operands.Aggregate((a, b) => BallSeries.Multiply(a, b, workingBits, cancellation));
        }
    }

    /// <summary>Whether a node is a fraction as soon as its operands are.</summary>
    private static bool IsArithmetic(Node node) =>
        node.Head switch
        {
            Head.Plus or Head.Times => true,
            Head.Power => node[1].AsInteger is BigInteger n && BigInteger.Abs(n) <= HighestExactPower,
            _ => false,
        };

    /// <summary>A number whose parts are between 1 and 2. A real atom stays real.</summary>
    private static BigComplex Direction(HashStream words, bool isReal)
    {
        BigFloat real = Draw();
        BigFloat imaginary = isReal ? BigFloat.Zero : Draw();
        return new(real, imaginary);

        BigFloat Draw() => BigFloat.One + new BigFloat(words.NextWord(), -WordBits);
    }

    private static Node FractionAt(Ball value, (BigComplex Offset, Magnitude Tolerance) aim) =>
        Node.Number(ShortFraction.Near(value.Mid + aim.Offset, aim.Tolerance));

    /// <summary>
    /// Computes the atoms below a node, and adds them and the exact numbers to the input of the hash.
    /// </summary>
    private void Collect(Node node, HashSet<Node> seen, Fingerprint input)
    {
        input.Add((int)node.Head);
        if (!seen.Add(node))
            return;

        LimitChecks.CheckStack();
        if (IsArithmetic(node))
        {
            foreach (Node operand in node.Operands)
                Collect(operand, seen, input);
        }
        else if (node.Head == Head.Number)
        {
            input.Add(node.Value.Power).Add(node.Value.Above).Add(node.Value.Below);
        }
        else
        {
            values[node] = Compute(node);
            BigComplex centre = values[node].Series[0].Mid;
            input.Add(centre.Re.Mantissa).Add(centre.Im.Mantissa);
        }
    }

    private Enclosure Compute(Node atom)
    {
        var expander = new FormulaExpander(atom, evaluation);
        try
        {
            Enclosure value = expander.Enclose(order: 0, Bits, isAmple: mayAssume);
            depth.RaiseScale(Math.Abs(value.Log2Leading));
            return new ZeroAssumptions(Bits, isAmple: mayAssume).AsRealConstant(value);
        }
        finally
        {
            depth.RaiseScale(expander.Scale);
        }
    }

    private Replacement Fractions(Node atom, Enclosure enclosure, HashStream words)
    {
        // An atom that turns out to be an exact number of moderate size needs no offset.
        Ball value = enclosure.Series[0];
        if (value.Radius.IsZero && value.Mid.Log2 < bits)
        {
            Node exact = Node.Number(value.Mid.ToRational());
            return new(exact, exact);
        }

        Magnitude offsetSize = StandInError.OffsetSize(value, bits);
        if (!StandInError.IsSmallEnough(offsetSize, value, bits))
        {
            throw new UndecidedException(
                $"{atom} cannot be computed precisely enough to stand in a series: too many digits cancel in it."
            );
        }
        evaluation.Job.Limits.CheckNumber(Math.Abs(offsetSize.Log2));

        BigComplex u = Direction(words, enclosure.Real.Include(0));
        BigComplex v = Direction(words, enclosure.Real.Include(0));
        Node fine = FractionAt(value, StandInError.FineAim(u, offsetSize));
        Node coarse = FractionAt(value, StandInError.CoarseAim(v, offsetSize));
        return new(fine, coarse);
    }

    private Replacement Replace(Node node)
    {
        if (!replacements.ContainsKey(node))
            replacements[node] = node.Head == Head.Number ? new(node, node) : ReplaceInOperands(node);
        return replacements[node];
    }

    /// <summary>What a node becomes in each of the two stand-ins.</summary>
    public readonly record struct Replacement(Node Fine, Node Coarse);
}
