using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>The factors <c>exp(q(1) - q(-1))</c> by which the phases of a chord grow.</summary>
internal sealed class PhaseGrowth
{
    private const double BitsPerNat = 1.4426950408889634;

    /// <summary>So that the errors of the factors stay below the rounding of their products.</summary>
    private const int GuardBits = 8;

    private readonly Batch batch;
    private readonly Dictionary<Phase, Ball> increases;
    private readonly Dictionary<Phase, Ball> factors = [];
    private readonly Phase leading;

    public PhaseGrowth(Phase[] phases, Batch batch)
    {
        this.batch = batch;
        Phases = phases;
        increases = phases.ToDictionary(phase => phase, phase => phase.Increase(batch.Bits + GuardBits));
        leading = phases.MaxBy(phase => increases[phase].Mid.Re)!;

        Magnitude excess = PhasedError.ExcessGrowth(phases.Select(phase => phase.Rate), leading.Rate);
        ExcessBits = BitsPerNat * excess.ToDouble();
    }

    public Phase[] Phases { get; }

    /// <summary>By how much <see cref="Bound"/> exceeds the largest factor, since phases overtake each other.</summary>
    public double ExcessBits { get; }

    /// <summary>The logarithm to base 2 of the largest factor.</summary>
    public double LeadingBits => BitsPerNat * increases[leading].Mid.Re.ToDouble();

    public Magnitude Neglected => Magnitude.PowerOfTwo(-2L * batch.Bits);

    /// <summary>The <c>G</c> of <see cref="PhasedError"/>.</summary>
    public Magnitude Bound => Factor(leading).UpperBound * Magnitude.FromLog2(ExcessBits);

    /// <summary>By how many bits a phase falls behind the one that grows most.</summary>
    public double LagBits(Phase phase) => BitsPerNat * (increases[leading].Mid.Re - increases[phase].Mid.Re).ToDouble();

    /// <summary>Of the <c>l_j</c> of <see cref="PhasedError"/>.</summary>
    public double Log2Lag(Phase phase) => PhasedError.Log2Lag(phase.Rate, leading.Rate);

    /// <summary>Whether a phase falls behind all along the chord, and by more than the working precision.</summary>
    public bool DiesOut(Phase phase) => Log2Lag(phase) > Math.Log2(batch.Bits);

    /// <summary>To the working precision, or zero if it is below <see cref="Neglected"/> times the largest.</summary>
    public BigComplex FactorOf(Phase phase) => -LagBits(phase) < Neglected.Log2 ? BigComplex.Zero : Factor(phase).Mid;

    private Ball Factor(Phase phase)
    {
        if (!factors.ContainsKey(phase))
            factors[phase] = BallFunctions.Exp(increases[phase], batch.Bits + GuardBits, batch.Job.Cancellation);
        return factors[phase];
    }
}
