using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The value at an irregular singular target. The path approaches it in the direction of the contour, which decides
/// what each exponential does, until they are all far from 1. There the solution is written in the formal solutions
/// that have no exponential or one that oscillates, and <see cref="SingularEnd"/> judges their terms. What is left over
/// belongs to exponentials that decay, and is waited out, or to ones that grow, and then there is no limit.
/// </summary>
/// <param name="target">The formal solutions without an exponential.</param>
/// <param name="exponentials">Those of the others.</param>
/// <param name="end">Judges the terms.</param>
/// <param name="batch">The points and the precision.</param>
internal sealed class IrregularEnd(FrobeniusBasis target, ExponentialParts exponentials, SingularEnd end, Batch batch)
{
    private const double NatsPerBit = 0.6931471805599453;

    /// <summary>The bits of the variable of an oscillation beyond the working precision.</summary>
    private const int GuardBits = 16;

    private readonly LaneArithmetic lanes = batch.Lanes;

    /// <summary>
    /// An exponential that grows magnifies the rounding by as many bits as the formal series gain, so each gets half.
    /// </summary>
    private readonly int accurateBits = exponentials.Has(Trend.Grows) ? batch.Bits / 2 : batch.Bits;

    /// <summary>The least size of what was left over at earlier points, where it showed.</summary>
    private long? leastRest;

    /// <summary>From the solution <paramref name="g"/> at a place on the last leg, which is overwritten.</summary>
    public Arrival Reach(Leg leg, Place place, LaneNumber[] g, Propagator propagator)
    {
        // The polygon may come from the side. Within a disc that holds no other singular point it is led back.
        double log2Disc = leg.Log2Radius(BigComplex.One) + Tuning.Log2EndRatio;
        place = propagator.Follow(leg, place, [g], reached => leg.EndsWithin(reached, log2Disc));

        BigComplex direction = exponentials.Direction.ToBigComplex();
        long shift = (long)Math.Floor((BigComplex.One - place.Centre).Log2 - direction.Log2);
        Leg radial = leg with { Vertices = [place.Centre, BigComplex.One - direction.ScaleB(shift), BigComplex.One] };
        place = new(place.Centre);

        double log2Reach = Math.Min(shift + direction.Log2, exponentials.Parts.Min(Log2DistanceOfUse));
        while (true)
        {
            place = propagator.Follow(radial, place, [g], reached => radial.EndsWithin(reached, log2Reach));
            if (TryFinish(g, place.Centre) is Arrival arrival)
                return arrival;

            double steepestSlope = exponentials.Parts.Max(part => (double)part.Pole / part.Ramification);
            log2Reach = (BigComplex.One - place.Centre).Log2 - Tuning.Log2GrowthOfPhaseAtEnd / steepestSlope;
        }
    }

    /// <summary>Where an exponent reaches the accurate bits: its real part, if that has to be waited for.</summary>
    private double Log2DistanceOfUse(ExponentialPart part)
    {
        double log2Rate = part.Trend == Trend.Decays ? part.Rate.Re.Log2 : part.Rate.Log2;
        double log2Exponent = Math.Log2(NatsPerBit * (accurateBits + Tuning.ExtraBitsOfPhaseAtEnd));
        double log2Z = (log2Rate - Math.Log2(part.Pole) - log2Exponent) / part.Pole;
        return exponentials.Direction.ToBigComplex().Log2 + part.Ramification * log2Z;
    }

    /// <summary>Null if the point is too far from the target.</summary>
    private Arrival? TryFinish(LaneNumber[] g, BigComplex point)
    {
        BigComplex distance = target.LocalVariable(point);
        if (TryFormalSolutions(distance) is not List<LaneNumber[]> formal)
            return null;

        List<LaneNumber[]> others = Complement(formal, distance);
        LaneNumber[] weights = LaneElimination.Decompose(g, [.. formal, .. others], batch);
        Arrival arrival = end.Finish(g, point, weights);

        // The part of the solution along each of the others.
        LaneNumber[] rest = [.. others.Select((other, j) => Part(weights[formal.Count + j], other))];
        if (Array.Exists(rest, batch.IsSignificant))
        {
            ThrowIfGrowing(rest.Max(part => part.Bits), distance);
            return null;
        }
        return exponentials.Has(Trend.Grows) ? WithHiddenGrowth(arrival, g, rest) : arrival;

        LaneNumber Part(LaneNumber weight, LaneNumber[] vector) =>
            lanes.Multiply(weight, vector.MaxBy(entry => entry.Bits), batch.Bits);
    }

    /// <summary>
    /// Those without an exponential, and then those that oscillate. A constant factor does not matter.
    /// </summary>
    private List<LaneNumber[]>? TryFormalSolutions(BigComplex distance)
    {
        end.Clear();
        if (target.TrySumFormally(distance, end.ObservedSolutions(target), accurateBits, batch) is not { } plain)
            return null;

        List<LaneNumber[]> solutions = [.. plain];
        foreach ((Oscillation oscillation, FrobeniusBasis basis) in target.Oscillating)
        {
            LocalSolution[] observed = end.ObservedSolutions(basis, oscillation);
            if (basis.TrySumFormally(VariableOf(oscillation, distance), observed, accurateBits, batch) is not { } sums)
                return null;
            solutions.AddRange(sums);
        }
        return solutions;
    }

    private BigComplex VariableOf(Oscillation oscillation, BigComplex distance)
    {
        int bits = batch.Bits + GuardBits;
        Ball power = Ball.FromRational(distance.ToRational() / oscillation.Unit, bits);
        Ball logarithm = Ball.Divide(BallFunctions.Log(power, bits), Ball.FromInteger(oscillation.Ramification), bits);
        BigComplex z = BallFunctions.Exp(logarithm, bits).TimesI().Mid;
        return oscillation.Sign > 0 ? z : -z;
    }

    /// <summary>
    /// Vectors that complete the formal solutions to a basis. The solutions with an exponential lie close to the
    /// components of the simple form that have no exponent. Each one that oscillates takes the place of one of those.
    /// </summary>
    private List<LaneNumber[]> Complement(List<LaneNumber[]> formal, BigComplex distance)
    {
        int plain = target.Exponents.Count;
        List<LaneNumber[]> others = [.. target.ComponentsWithoutExponent(distance, batch)];
        for (int next = plain; next < formal.Count; next++)
        {
            LaneNumber[] weights = LaneElimination.Decompose(formal[next], [.. formal[..next], .. others], batch);
            others.RemoveAt(Enumerable.Range(0, others.Count).MaxBy(j => weights[next + j].Bits));
        }
        return others;
    }

    /// <summary>Where some exponentials grow and others decay, what is left over must grow by all the bits.</summary>
    private void ThrowIfGrowing(long restBits, BigComplex distance)
    {
        bool hasGrown = restBits > leastRest + accurateBits;
        leastRest = Math.Min(leastRest ?? restBits, restBits);
        if (!exponentials.Has(Trend.Grows) || (exponentials.Has(Trend.Decays) && !hasGrown))
            return;

        throw new DivergentException(
            "The function has no limit at this irregular singular point, and no finite part: on the way there it "
                + "grows exponentially. Move the point."
        )
        {
            Log2Coefficient = restBits - (long)exponentials.Parts.Max(part => Log2Size(part, distance)),
        };
    }

    /// <summary>Of <c>exp(-ρ z^-p / p)</c>.</summary>
    private double Log2Size(ExponentialPart part, BigComplex distance)
    {
        double log2Z = (distance.Log2 - exponentials.Direction.ToBigComplex().Log2) / part.Ramification;
        double exponent = double.Exp2(part.Rate.Re.Log2 - part.Pole * log2Z) / part.Pole;
        return -part.Rate.Re.Sign * exponent / NatsPerBit;
    }

    /// <summary>An exponential that grows may be present, below the noise of what is left over.</summary>
    private Arrival WithHiddenGrowth(Arrival arrival, LaneNumber[] g, LaneNumber[] rest)
    {
        if (Array.TrueForAll(rest, part => part.IsZero))
            return arrival;

        double depth = g.Max(entry => entry.Bits) - rest.Max(part => batch.Read(part).Error.Log2);
        var term = new LocalTerm(Output: 0, Exponent: default, Log: 0) { Grows = true };
        return arrival with { Hidden = [.. arrival.Hidden, new(term, depth)] };
    }
}
