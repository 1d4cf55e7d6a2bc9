using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The exact series that are expanded in the place of a series. An exact series stands for itself. One with irrational
/// data gets a fine and a coarse stand-in, in which fractions replace its <see cref="Atoms"/>. Then
/// <list type="number">
/// <item>balls prove that each true datum is far nearer to the fine stand-in than the coarse one is;</item>
/// <item><see cref="StandInCheck"/> sees to it that the stand-ins decide nothing that the true data might not;</item>
/// <item>
/// the value at the fine stand-in is widened: by the bound of <see cref="TermwiseError"/>, or else by the estimate of
/// <see cref="StandInError"/>, from its difference from the value at the other.
/// </item>
/// </list>
/// If a proof is asked for, a <see cref="StandInBound"/> takes the place of the last two steps, and only the fine
/// stand-in is expanded.
/// </summary>
internal sealed class Approximants
{
    /// <summary>A datum that divides by ε is expanded up to this power, to know its first two.</summary>
    private const int HighestOrderOfDatum = 1 << 10;

    private readonly int bits;
    private readonly Job job;
    private readonly StandInDepth depth;
    private readonly PathFacts factsOfAtoms;
    private readonly bool areAtomsRealByData;

    /// <summary>For each operand of a series with irrational data.</summary>
    private readonly Miss[] misses = [];

    /// <summary>Null for an exact series.</summary>
    private readonly StandInCheck? check;

    /// <summary>For each base and then each argument of a series with irrational data.</summary>
    private readonly bool[] isProvedReal = [];

    /// <summary>Null unless it proves the step from the fine stand-in.</summary>
    private readonly StandInBound? bound;

    /// <param name="series">A series node.</param>
    /// <param name="bits">The working precision.</param>
    /// <param name="evaluation">Computes the atoms.</param>
    /// <param name="depth">How near to place the stand-ins.</param>
    /// <param name="mayAssume">Whether a number in an atom may be taken for zero.</param>
    /// <exception cref="UndecidedException">
    /// The terms might stop or have a pole, unlike those of the stand-ins.
    /// </exception>
    public Approximants(Node series, int bits, FormulaEvaluation evaluation, StandInDepth depth, bool mayAssume)
        : this(series, bits, evaluation, depth, mayAssume, bound: null) { }

    private Approximants(
        Node series,
        int bits,
        FormulaEvaluation evaluation,
        StandInDepth depth,
        bool mayAssume,
        StandInBound? bound
    )
    {
        this.bits = bits;
        this.bound = bound;
        this.depth = depth;
        SeriesNode.CheckOnALine(series);
        job = evaluation.Job;
        if (SeriesNode.IsExact(series))
        {
            Series = [series];
            return;
        }

        var atoms = new Atoms(series, bits + (bound?.LostBits ?? 0), evaluation, depth, mayAssume);
        Atoms.Replacement replaced = atoms.ReplaceInOperands(series);
        Node fine = WithExactOperands(replaced.Fine, evaluation.Simplifier);
        Node coarse = WithExactOperands(replaced.Coarse, evaluation.Simplifier);

        misses = [.. series.Operands.Select((datum, i) => MissOf(datum, fine[i], coarse[i], atoms))];
        Series = bound is null ? [fine, coarse] : [fine];
        isProvedReal = [.. series.Bases.Concat(series.Arguments).Select(atoms.IsProvedReal)];
        factsOfAtoms = atoms.Facts;
        areAtomsRealByData = atoms.AreRealByData;
        check = new(SeriesNode.ToData(fine), SeriesNode.ToData(coarse));
        if (bound?.Covers(SeriesNode.ToData(fine), misses) == false)
            throw StandInProof.TooFar;
    }

    /// <summary>The series itself, or its fine stand-in and, unless there is a bound, its coarse one.</summary>
    public Node[] Series { get; }

    /// <summary>The precision to expand each of them at.</summary>
    public int Bits => check is null ? bits : StandInError.BitsOfStandIns(bits);

    /// <summary>Whether the bases and the arguments are real: by construction, unless a proof is asked for.</summary>
    public bool HasRealData => job.Options.RequireProof ? HasRealStandIns && AreProvedReal : HasRealStandIns;

    /// <summary>Whether they are real, or would be if no path inside them had left the real axis.</summary>
    public bool IsRealByData => areAtomsRealByData || HasRealData;

    private bool HasRealStandIns =>
        Array.TrueForAll(Series, exact => exact.Bases.Concat(exact.Arguments).All(number => number.Value.IsReal));

    private bool AreProvedReal => !isProvedReal.Contains(false);

    /// <summary>
    /// As the constructor, for a series whose value is that of its sum or its continuation. If a proof is asked for,
    /// first stand-ins give the bound, which tells how near the final one must be.
    /// </summary>
    /// <exception cref="UnsupportedException">A proof is asked for, and the step from a stand-in has none.</exception>
    public static Approximants Of(
        Node series,
        int bits,
        FormulaEvaluation evaluation,
        StandInDepth depth,
        bool mayAssume
    )
    {
        if (!evaluation.Job.Options.RequireProof || SeriesNode.IsExact(series))
            return new(series, bits, evaluation, depth, mayAssume);

        if (!depth.Bounds.ContainsKey(series))
            depth.Bounds[series] = new Approximants(series, bits, evaluation, depth, mayAssume).FindBound();
        return new(series, bits, evaluation, depth, mayAssume, depth.Bounds[series]);
    }

    /// <summary>Call this once the stand-ins have been derived, and before they are expanded.</summary>
    /// <param name="singularitiesOf">Those of a stand-in; null if its value does not depend on any.</param>
    /// <exception cref="UndecidedException">The true point might be singular, or lie across a cut.</exception>
    public void CheckPath(Func<Node, Singularities?> singularitiesOf)
    {
        if (bound is null)
            check?.CheckPath(singularitiesOf(Series[0]), singularitiesOf(Series[1]));
    }

    /// <summary>The expansion of the series from that of each of <see cref="Series"/>.</summary>
    public SeriesExpansion Expand(Func<Node, SeriesExpansion> expansionOf)
    {
        if (check is null)
            return expansionOf(Series[0]);
        if (bound is not null)
        {
            (BallSeries atStandIn, PathFacts facts) = expansionOf(Series[0]);
            return new(bound.Enclose(atStandIn, misses), facts | bound.Facts | factsOfAtoms);
        }

        PathFacts estimated = job.Estimate("the step from fractions to irrational data");
        try
        {
            SeriesExpansion fine = expansionOf(Series[0]);
            SeriesExpansion coarse = expansionOf(Series[1]);
            BallSeries coefficients = StandInError.Enclose(fine.Coefficients, coarse.Coefficients, bits);
            return new(coefficients, fine.Facts | coarse.Facts | factsOfAtoms | estimated);
        }
        catch (DivergentException)
        {
            CheckDivergence(expansionOf);
            throw;
        }
    }

    /// <summary>The same for a series that terminates or converges. Mostly it needs only the fine stand-in.</summary>
    public SeriesExpansion ExpandSum(Func<Node, SeriesExpansion> expansionOf)
    {
        // That data are real by construction is left to chance.
        if (check is null || bound is not null || (HasRealData && !AreProvedReal))
            return Expand(expansionOf);

        SeriesExpansion fine = expansionOf(Series[0]);
        var error = new TermwiseError(SeriesNode.ToData(Series[0]), misses);
        if (error.TryEnclose(fine.Coefficients, bits, job) is not BallSeries coefficients)
            return Expand(expansionOf);
        return fine with { Coefficients = coefficients, Facts = fine.Facts | factsOfAtoms };
    }

    private static Node WithExactOperands(Node standIn, Simplifier simplifier)
    {
        try
        {
            return standIn.WithOperands(standIn.Operands.Select(simplifier.Simplify));
        }
        catch (UndefinedException)
        {
            throw new UndecidedException("A divisor in the irrational data of a series cannot be told from zero.");
        }
    }

    /// <summary>How far a datum is from its fine stand-in.</summary>
    private static Miss MissOf(Node datum, Node fine, Node coarse, Atoms atoms)
    {
        if (datum.Head == Head.Number)
            return default;

        // The rounding must stay below the difference of the stand-ins, even where that is tiny beside the datum.
        int workingBits = 2 * atoms.Bits + (int)coarse.Value.Height;

        int order = 1;
        BallSeries value = atoms.Enclose(datum, order, workingBits);
        while (value.Order < 1 && order < HighestOrderOfDatum && datum.HasEpsilon)
        {
            order *= 2;
            value = atoms.Enclose(datum, order, workingBits);
        }
        return new(Constant: MissAt(0), Slope: datum.HasEpsilon ? MissAt(1) : Magnitude.Zero);

        Magnitude MissAt(int power)
        {
            Ball coefficient = power <= value.Order ? value[power] : Ball.Unknown;
            ComplexRational atFine = fine.Value.Coefficient(power);
            ComplexRational atCoarse = coarse.Value.Coefficient(power);
            return StandInError.TryBoundMiss(coefficient, atFine, atCoarse, workingBits)
                ?? throw new UndecidedException(
                    $"The irrational number {datum} cannot be computed precisely enough to stand in a series: "
                        + "too many digits cancel in it, or it divides by zero. Simplify it."
                );
        }
    }

    private StandInBound FindBound()
    {
        SeriesAtPoint standIn = SeriesNode.ToData(Series[0]);
        StandInBound found = new StandInProof(standIn, misses, isProvedReal[standIn.Factors.Count..], job).Find();

        // It outlives these atoms, and rests on whatever they have assumed.
        return found with
        {
            Facts = found.Facts | factsOfAtoms,
        };
    }

    /// <summary>
    /// The term that gives a stand-in no limit may have a coefficient that vanishes at the true data.
    /// </summary>
    private void CheckDivergence(Func<Node, SeriesExpansion> expansionOf)
    {
        long? atFine = Log2DivergentTerm(Series[0]);
        long? atCoarse = Log2DivergentTerm(Series[1]);
        if (atFine is long fine && atCoarse is long coarse && StandInError.HasOneSize(fine, coarse))
            return;

        // More bits could show the divergence, but never a value. So they are spent only where the atoms promise that.
        const string Question =
            "At this singular point, irrational data make the coefficient of an infinite term too small to be "
            + "told from zero. Move the point, or ask for the finite part.";
        throw depth.ReachesBeyond(bits) ? new UndecidedException(Question) : new PrecisionException(Question);

        long? Log2DivergentTerm(Node standIn)
        {
            try
            {
                expansionOf(standIn);
                return null;
            }
            catch (DivergentException divergence)
            {
                return divergence.Log2Coefficient ?? 0;
            }
        }
    }
}
