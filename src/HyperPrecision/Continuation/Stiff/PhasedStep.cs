using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;
using static System.FormattableString;

namespace HyperPrecision.Continuation;

/// <summary>
/// Moves solutions where the system is stiff: near an irregular singular point, be it at infinity, some grow or
/// oscillate so fast that Taylor steps would be tiny. A step in a <see cref="PhasedBasis"/> spans a fixed share of the
/// radius of convergence all the same, so the number of steps grows with the logarithm of the stiffness.
/// </summary>
/// <remarks>
/// Each step matches its basis to the solution anew, on the path itself. So no Stokes sector has to be chosen, and it
/// does not matter how many scales the system has, or which singular points lie between them.
/// </remarks>
internal sealed class PhasedStep(PolynomialSystem equations, Batch batch)
{
    /// <summary>
    /// Errors are kept as logarithms in doubles, which beyond this no longer tell one bit from the next.
    /// </summary>
    private const double MostBitsOfSize = 1L << 50;

    /// <summary>The bits of a rate after its point that the working precision must hold.</summary>
    private const int LeastFractionBits = 32;

    private readonly double longestLog2Ratio = Math.Log2(Tuning.ChordRatio);
    private readonly LaneSystem system = LaneSystem.Of(equations, batch).WithLeftSideTimesVariable();

    /// <summary>By how many bits the next chord is shorter than the longest.</summary>
    private double cut;

    /// <summary>The chords in a row that had to be cut short.</summary>
    private int shortChords;

    /// <summary>How many calls to pass over, since steps have not paid lately, and how many after the next.</summary>
    private int pause;
    private int nextPause = Tuning.FirstPauseOfPhasedSteps;

    /// <summary>The accuracy of solutions that die out. They matter only as far as their weights do.</summary>
    private int roughBits = Tuning.FirstRoughBits;

    public Stiffness Stiffness { get; } = new(equations, batch);

    /// <summary>Whether Taylor steps of this share of the radius are so short that a phased step may pay.</summary>
    public static bool MayPay(double log2TaylorRatio, PolynomialSystem equations) =>
        -log2TaylorRatio >= Math.Log2(Tuning.TaylorStepsOfPhasedStep(equations.Rank, equations.Degree));

    /// <summary>Takes one step and overwrites the columns. Null if a Taylor step should be taken instead.</summary>
    public Place? TryAdvance(Leg leg, Place place, LaneNumber[][] columns)
    {
        if (pause > 0)
        {
            pause--;
            return null;
        }

        for (; ; cut++)
        {
            Place end = Chord.FarthestEnd(leg, place, longestLog2Ratio - cut);
            if (end.Centre == place.Centre)
                return end;

            var chord = Chord.Between(place.Centre, end.Centre);
            var finder = new PhaseFinder(Stiffness.Curve, chord, batch);
            if (!IsWorthTrying(finder.Log2FastestRate))
                return Pause();

            if (TryMove(columns, chord, finder))
            {
                cut = Math.Max(0, cut - Tuning.Log2ChordRecovery);
                return end;
            }
        }
    }

    /// <summary>
    /// The system must be stiff on a chord of full length. Shorter ones lead past a point where phases meet, which
    /// takes a few steps for each bit of the rate.
    /// </summary>
    private bool IsWorthTrying(double log2Rate)
    {
        if (cut == 0 && log2Rate < Math.Log2(Tuning.LeastRateOfPhasedStep(batch.Bits)))
            return false;

        shortChords = cut < Tuning.Log2ShortChord ? 0 : shortChords + 1;
        return shortChords <= Tuning.MostShortChords(log2Rate + cut);
    }

    private Place? Pause()
    {
        cut = 0;
        shortChords = 0;
        pause = nextPause;
        nextPause += nextPause / 2;
        return null;
    }

    private bool TryMove(LaneNumber[][] columns, Chord chord, PhaseFinder finder)
    {
        if (finder.Log2FastestRate + LeastFractionBits > batch.Bits)
            throw new RunawayNoiseException();

        using var scope = batch.Lanes.Memory.Enter();
        if (finder.TryPhases(Tuning.Log2GapOfPhases) is not Phase[] phases)
            return false;

        var growth = new PhaseGrowth(phases, batch);
        if (growth.ExcessBits > Tuning.MostExcessBits)
            return false;
        if (TryBasisFor(columns, ChordSystem.Of(system, chord, batch), growth) is not PhasedBasis basis)
            return false;

        foreach (LaneNumber[] column in columns)
        {
            ThrowIfOutOfRange(column, growth);
            batch.Copy(basis.AtEnd(basis.WeightsOf(column)), column);
            ThrowIfSwamped(column, phases.Max(growth.LagBits));
        }
        return true;
    }

    /// <summary>A basis in which the solutions that die out are rough, if the columns have none of them left.</summary>
    private PhasedBasis? TryBasisFor(LaneNumber[][] columns, ChordSystem local, PhaseGrowth growth)
    {
        for (int bits = roughBits; bits < batch.Bits && Array.Exists(growth.Phases, growth.DiesOut); bits *= 2)
        {
            if (PhasedBasis.TryCreate(local, growth, bits) is not PhasedBasis rough)
                return null;
            if (rough.Defects.Max().Log2 > Tuning.Log2LargestRoughDefect)
                continue;

            roughBits = bits;
            if (Array.TrueForAll(columns, column => HasDiedOut(column, rough, growth)))
                return rough;
            break;
        }

        PhasedBasis? full = PhasedBasis.TryCreate(local, growth, roughBits: null);
        return full?.Defects.Max().IsFinite == true ? full : null;
    }

    /// <summary>Whether the weights of the rough solutions are noise, or too small to matter.</summary>
    private bool HasDiedOut(LaneNumber[] column, PhasedBasis basis, PhaseGrowth growth)
    {
        LaneNumber[] weights = basis.WeightsOf(column);
        double log2Rounding = LaneMatrix.NormOf(weights).Log2 - batch.Bits;
        for (int j = 0; j < weights.Length; j++)
        {
            bool matters = weights[j].Bits + basis.Defects[j].Log2 > log2Rounding && batch.IsSignificant(weights[j]);
            if (matters && growth.DiesOut(basis.Phases[j]))
                return false;
        }
        return true;
    }

    private static void ThrowIfOutOfRange(LaneNumber[] column, PhaseGrowth growth)
    {
        Magnitude size = LaneMatrix.NormOf(column);
        double log2Size = (size.IsZero ? 0 : size.Log2) + growth.LeadingBits;
        if (Math.Abs(log2Size) > MostBitsOfSize)
        {
            throw new LimitException(
                "A solution of the differential system leaves the range from 2^-(2^50) to 2^(2^50) on the way. "
                    + "Use smaller arguments."
            );
        }
    }

    /// <summary>
    /// A solution that the function lacks, or nearly lacks, swamps it if it grows faster. To see past it takes as many
    /// bits as it gains.
    /// </summary>
    private void ThrowIfSwamped(LaneNumber[] column, double gainedBits)
    {
        double gainedDigits = gainedBits * Math.Log10(2);
        if (gainedDigits <= batch.Job.Limits.MaxDigits || Array.Exists(column, batch.IsSignificant))
            return;
        if (batch.Bits < Tuning.MostBitsOfSwampedRun)
            throw new RunawayNoiseException();

        throw new LimitException(
            Invariant($"Another solution of the differential system outgrows the function by over {gainedDigits:G2} ")
                + "digits, all of which would have to be carried. Raise Limits.MaxDigits, or use smaller arguments."
        );
    }
}
