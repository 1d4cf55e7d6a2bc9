using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// A basis of solutions <c>v_j(u) exp q_j(u)</c> on a chord, with polynomials <c>v_j</c> and <c>q_j</c>. The phases
/// carry all fast growth and oscillation, so the degrees hardly depend on how fast those are.
/// </summary>
internal sealed class PhasedBasis
{
    private readonly Batch batch;
    private readonly PhaseGrowth growth;

    /// <summary><c>V(-1)^-1</c>.</summary>
    private readonly LaneMatrix toWeights;

    /// <summary><c>V(1)</c>.</summary>
    private readonly LaneMatrix atEnd;

    private PhasedBasis(ChordSystem system, List<SlowSolution> solutions, List<Phase> phases, PhaseGrowth growth)
    {
        batch = system.Batch;
        this.growth = growth;
        Phases = phases;
        LaneMatrix atStart = LaneMatrix.Create(system.Rank, (i, j) => solutions[j].AtStart[i], batch);
        atEnd = LaneMatrix.Create(system.Rank, (i, j) => solutions[j].AtEnd[i], batch);
        toWeights = atStart.Inverse();

        LaneMatrix inverseAtStart = toWeights.Times(system.LeftAt(-1).Inverse());
        LaneMatrix inverseAtEnd = system.LeftAt(1).Times(atEnd).Inverse();
        Defects = [.. solutions.Zip(phases, DefectOf)];

        Magnitude DefectOf(SlowSolution solution, Phase phase)
        {
            Magnitude atEnds = Magnitude.Max(Image(inverseAtStart, solution), Image(inverseAtEnd, solution));
            return PhasedError.Defect(atEnds, growth.Log2Lag(phase));
        }
    }

    /// <summary>The phase of each solution.</summary>
    public IReadOnlyList<Phase> Phases { get; }

    /// <summary>The <c>d_j</c> of <see cref="PhasedError"/>.</summary>
    public IReadOnlyList<Magnitude> Defects { get; }

    /// <summary>Null if the chord is too long for some phase.</summary>
    /// <param name="system">The system on the chord.</param>
    /// <param name="growth">The phases of all solutions.</param>
    /// <param name="roughBits">The accuracy of the solutions that die out; null for the working precision.</param>
    public static PhasedBasis? TryCreate(ChordSystem system, PhaseGrowth growth, int? roughBits)
    {
        int fullBits = system.Batch.Bits;
        int rateBits = (int)growth.Phases.Max(phase => phase.Log2Rate);

        List<SlowSolution> solutions = [];
        List<Phase> phaseOfEach = [];
        foreach (Phase phase in growth.Phases)
        {
            int bits = fullBits;
            Magnitude tolerance = Magnitude.PowerOfTwo(-fullBits);
            if (roughBits is int rough && growth.DiesOut(phase))
            {
                bits = Math.Min(fullBits, Tuning.BitsOfRoughSolution(rough, rateBits));
                tolerance = Magnitude.FromLog2(growth.Log2Lag(phase) - rough);
            }

            var search = new SlowSolutions(system.Without(phase), bits);
            if (search.TryFind(phase.Solutions, tolerance) is not SlowSolution[] found)
                return null;

            solutions.AddRange(found);
            phaseOfEach.AddRange(Enumerable.Repeat(phase, found.Length));
        }

        try
        {
            return new(system, solutions, phaseOfEach, growth);
        }
        catch (DivideByZeroException)
        {
            // Two phases have led to the same solution.
            return null;
        }
    }

    /// <summary>The weights <c>w</c> of a solution that is <c>V(-1) w</c> at the start.</summary>
    public LaneNumber[] WeightsOf(LaneNumber[] g) => toWeights.Times(g);

    /// <summary>The solution at the end, with the error of the step in its shadows.</summary>
    public LaneNumber[] AtEnd(LaneNumber[] weights)
    {
        LaneArithmetic lanes = batch.Lanes;
        Magnitude[] sizes = Array.ConvertAll(weights, weight => LaneMatrix.NormOf([weight]));
        Magnitude neglected = LaneMatrix.NormOf(weights) * growth.Neglected;
        Magnitude error = (PhasedError.OfWeights(Defects, sizes) + neglected) * growth.Bound;

        LaneNumber[] grown = batch.Vector(weights.Length);
        for (int j = 0; j < grown.Length; j++)
        {
            lanes.Multiply(lanes.From(growth.FactorOf(Phases[j])), weights[j], batch.Bits, grown[j]);
            if (!error.IsZero)
                lanes.Blur(grown[j], error.Exponent + 1, batch.Bits);
        }
        return atEnd.Times(grown);
    }

    /// <summary>The sum of the norms of the coefficients of a matrix times the residual.</summary>
    private static Magnitude Image(LaneMatrix matrix, SlowSolution solution)
    {
        Magnitude sum = Magnitude.Zero;
        foreach (LaneNumber[] coefficient in solution.Residual)
            sum += LaneMatrix.NormOf(matrix.Times(coefficient));
        return sum;
    }
}
