using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// An exact system, from which a <see cref="DiscSystem"/> is read for any step. Lane <c>k</c> holds the coefficients of
/// <c>ε^k</c>, so the move to the centre of a step is exact for all ε at once.
/// </summary>
internal sealed class SystemOnDisc : IDisposable
{
    /// <summary>A lane is read with an error below this part of its modulus; see <see cref="EntryBound"/>.</summary>
    private static readonly double RelativeError = Math.ScaleB(1, -49);

    /// <summary>And below this many units of the first limb. That covers too what underflows in a power of R.</summary>
    private static readonly double AbsoluteError = Math.ScaleB(1, -320);

    private readonly LaneArithmetic lanes = new(firstShadow: LaneNumber.Lanes - 1);

    /// <summary>One system for each eight powers of ε.</summary>
    private readonly LaneSystem[] parts;
    private readonly int powersOfEpsilon;
    private readonly bool isRegular;

    /// <param name="system"><c>P θg = Q g</c>.</param>
    /// <param name="isRegular">
    /// Whether the unknown <c>y</c> is <c>dg/du</c>, as at a regular point, or <c>θg</c>.
    /// </param>
    public SystemOnDisc(PolynomialSystem system, bool isRegular)
    {
        this.isRegular = isRegular;
        powersOfEpsilon = system.Rows.Max(row => row.Max(term => term.Coefficient.Length));
        parts = new LaneSystem[(powersOfEpsilon - 1) / LaneNumber.Lanes + 1];
        for (int part = 0; part < parts.Length; part++)
        {
            int first = part * LaneNumber.Lanes;
            LaneSystem inLanes = LaneSystem.Of(system, polynomial => PowersFrom(first, polynomial));
            parts[part] = isRegular ? inLanes.WithLeftSideTimesVariable() : inLanes;
        }
    }

    public void Dispose() => lanes.Dispose();

    /// <summary>The system in <c>u</c>, where the old variable is <c>centre + step · u</c>.</summary>
    public DiscSystem Around(BigComplex centre, BigComplex step, EpsilonDisc disc, long[] units)
    {
        using var scope = lanes.Memory.Enter();
        LaneNumber length = lanes.From(step);
        double radius = disc.Radius.ToDouble();

        List<DiscEntry> entries = [];
        for (int part = 0; part < parts.Length; part++)
        {
            LaneSystem local = parts[part].Around(lanes.From(centre), length, lanes);
            if (isRegular)
                local = local.WithRightSideTimes(length, lanes);
            foreach (RecurrenceEntry entry in local.Entries())
                entries.Add(Read(entry, part * LaneNumber.Lanes, radius));
        }
        return new(entries, parts[0].Degree, units);
    }

    private LaneNumber PowersFrom(int first, GaussianInteger[] polynomial)
    {
        var coefficients = new BigComplex[LaneNumber.Lanes];
        for (int lane = 0; lane < coefficients.Length && first + lane < polynomial.Length; lane++)
            coefficients[lane] = polynomial[first + lane].ToBigComplex();
        return lanes.From(coefficients);
    }

    /// <summary><c>|Σ c_k ε^k - c_0| ≤ Σ_(k≥1) |c_k| R^k</c>, over the powers in the lanes.</summary>
    private DiscEntry Read(RecurrenceEntry entry, int firstPower, double radius)
    {
        var c = RoughLanes.Of(entry.Value, points: LaneNumber.Lanes, out long exponent);
        double spread = 0;
        double rounding = 0;
        for (int power = Math.Min(firstPower + LaneNumber.Lanes, powersOfEpsilon) - 1; power >= 0; power--)
        {
            int lane = power - firstPower;
            double modulus = lane < 0 ? 0 : Math.Abs(c.Re[lane]) + Math.Abs(c.Im[lane]);
            double error = RelativeError * modulus + AbsoluteError;
            if (power == 0)
                rounding = error;
            else
                spread = (spread + modulus + error) * radius;
        }

        int rank = parts[0].Rank;
        Complex value = firstPower == 0 ? new(c.Re[0], c.Im[0]) : Complex.Zero;
        return new(
            entry.Row,
            entry.Power,
            entry.Column % rank,
            entry.Column < rank,
            exponent,
            value,
            rounding + spread
        );
    }
}
