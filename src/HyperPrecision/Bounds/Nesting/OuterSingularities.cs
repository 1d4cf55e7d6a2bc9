using System.Numerics;

namespace HyperPrecision.Bounds;

/// <summary>
/// Follows the singular points of <c>G(s) = F(s t x, t y)</c> while t runs from 0 to 1, for a Horn series F with the
/// outer argument x and the inner arguments y. The end of the ray is at <c>s = 1</c>, and the outer sum is the Taylor
/// series of G. The points are followed in doubles, in small steps: this is an estimate.
/// </summary>
/// <remarks>
/// <para>
/// The ray continues G along a path from 0 to 1 that starts as the segment, and is dragged along by each singular point
/// that crosses it. If the outer sum converges at <c>t = 1</c>, every path within the unit disc gives that sum. So the
/// ray can go astray only if a point crosses the segment, and a point then leaves the disc.
/// </para>
/// <para>
/// The singular points are those of Horn's parametrisation: at a <see cref="Saddle"/>, the ratio of neighbouring terms
/// is 1 along the outer vector too. They include those on other sheets, which can only cause a refusal.
/// </para>
/// </remarks>
/// <param name="side">The sign of <c>Im t</c> on the path.</param>
/// <param name="isHalfCircle">Whether the path is the half circle, and not the ray.</param>
/// <param name="countsTouching">
/// Whether a point on the segment may be on either side of it. With real arguments, the tilt decides that.
/// </param>
internal sealed class OuterSingularities(int side, bool isHalfCircle, bool countsTouching)
{
    /// <summary>The angle by which t is turned off the real axis, to pass singular points on one side.</summary>
    private const double Tilt = 1e-6;

    /// <summary>A point this near to the segment or the circle counts as on it. It is far more than the tilt.</summary>
    private const double Nearness = 1e-4;

    /// <summary>The points are followed from where t has made each inner scale this far from 1, in e-folds.</summary>
    private const double Depth = 10;

    /// <summary>A point that moves by less than this stands still.</summary>
    private const double Rounding = 1e-13;

    /// <summary>The longest step in time.</summary>
    private const double LongestStep = 0.25;

    /// <summary>A form beyond this has gone to infinity, as at a singular point of the inner series.</summary>
    private const double FarForm = 300;

    /// <summary>Below this, doubles may be unable to follow a saddle further towards <c>t = 0</c>.</summary>
    private const double TinyForm = 1e-7;

    // Times are values of ln|t|.
    private double firstCrossing = double.PositiveInfinity;
    private double lastExit = double.NegativeInfinity;
    private bool isLost;

    public bool MayLeadAstray => isLost || firstCrossing < lastExit;

    /// <summary>Whether all points end outside the disc, so that the outer sum converges.</summary>
    public bool AllEndOutside { get; private set; } = true;

    /// <summary>Whether all points end inside the disc, so that the outer sum diverges.</summary>
    public bool AllEndInside { get; private set; } = true;

    /// <summary>Whether the target is a singular point of the outer sum.</summary>
    public bool OneEndsAtTarget { get; private set; }

    /// <summary>Whether it is, but the leading terms of its saddle cancel there.</summary>
    public bool OneCancelsAtTarget { get; private set; }

    /// <summary>Whether a saddle ends at infinity.</summary>
    public bool HasFarOne { get; private set; }

    /// <summary>Whether such a saddle ends inside the disc.</summary>
    public bool FarOneEndsInside { get; private set; }

    /// <summary>Follows the singular point of one saddle, backwards from the target.</summary>
    /// <param name="generic">The saddle, for scales in general position.</param>
    /// <param name="logScales">The scales of the indices at the target.</param>
    public void Follow(Saddle generic, Complex[] logScales)
    {
        Flat flat = generic.Flat;
        Complex[] Change(double from, double to) =>
            flat.LogScales(new Complex[logScales.Length], LogOfPath(to) - LogOfPath(from));

        Complex[] atTarget = flat.LogScales(logScales, LogOfPath(0));
        Saddle? saddle = generic.MovedTo(Array.ConvertAll(logScales, logScale => logScale + LogOfPath(0)));
        if (saddle is null)
        {
            Lose();
            return;
        }
        ObserveEnd(saddle);

        double balance = TimeOfBalance(atTarget, degrees: flat.LogScales(new Complex[logScales.Length], 1));
        Saddle later = saddle;
        double laterTime = 0;
        bool movesOutwards = false;
        while (saddle is not null && laterTime > balance - Depth)
        {
            double from = laterTime;
            double to = from - StepAt(from);
            saddle = saddle.MovedBy(Change(from, to), (earlier, share) =>
                TryStepBack(earlier, from + share * (to - from))
            );
        }

        bool hasTinyForm = Array.Exists(later.LogForms, logForm => Math.Abs(logForm.Real) > -Math.Log(TinyForm));
        if (saddle is null && !(hasTinyForm && laterTime < balance))
            Lose();

        // Before that it moved by a power of t. So it may have left the disc, but it crossed nothing.
        Observe(double.NegativeInfinity, laterTime, later, later);
        if (movesOutwards && Places(later)[0].Real > -Nearness)
            lastExit = Math.Max(lastExit, laterTime);

        bool TryStepBack(Saddle earlier, double earlierTime)
        {
            if (MayGrazeTheCircle(earlier, later))
                return false;

            Observe(earlierTime, laterTime, earlier, later);
            movesOutwards = Places(later)[0].Real > Places(earlier)[0].Real + Rounding;
            later = earlier;
            laterTime = earlierTime;
            return true;
        }
    }

    /// <summary>Whether a step bends so much that the point could have been to the circle and back unseen.</summary>
    private static bool MayGrazeTheCircle(Saddle earlier, Saddle later)
    {
        double bend = earlier.DistanceFromTangent(later) + later.DistanceFromTangent(earlier);
        double clearance = Math.Min(Math.Abs(earlier.LogOuterRatio.Real), Math.Abs(later.LogOuterRatio.Real));
        return bend > Math.Max(clearance, Nearness / 2);
    }

    /// <summary>The earliest time, up to 0, at which an inner scale of a flat has the modulus 1.</summary>
    private static double TimeOfBalance(Complex[] atTarget, Complex[] degrees)
    {
        double time = 0;
        for (int k = 1; k < degrees.Length; k++)
        {
            if (degrees[k].Real != 0)
                time = Math.Min(time, -atTarget[k].Real / degrees[k].Real);
        }

        return time;
    }

    /// <summary>The continuous logarithms of the s at which a saddle makes the outer sum singular.</summary>
    private static Complex[] Places(Saddle saddle)
    {
        long step = saddle.Flat.OuterStep;
        var places = new Complex[Math.Abs(step)];
        for (int root = 0; root < places.Length; root++)
            places[root] = (new Complex(0, Math.Tau * root) - saddle.LogOuterRatio) / step;
        return places;
    }

    private Complex LogOfPath(double time) => new(time, side * (Tilt + (isHalfCircle ? Math.Acos(Math.Exp(time)) : 0)));

    /// <summary>The half circle turns by the root of the time. A step keeps that to a few degrees.</summary>
    private double StepAt(double time) =>
        isHalfCircle ? Math.Min(LongestStep, 0.001 + Math.Sqrt(-time) / 16) : LongestStep;

    private void Lose()
    {
        isLost = true;
        AllEndInside = false;
        AllEndOutside = false;
    }

    private void Observe(double from, double to, Saddle earlier, Saddle later)
    {
        foreach ((Complex before, Complex after) in Places(earlier).Zip(Places(later)))
            Observe(from, to, before, after);
    }

    /// <summary>Notes what a point did in one step. Its places are continuous logarithms of s.</summary>
    private void Observe(double from, double to, Complex before, Complex after)
    {
        bool crosses = Math.Floor(before.Imaginary / Math.Tau) != Math.Floor(after.Imaginary / Math.Tau);
        bool touches = TermGrowth.IsPositive(before, Nearness) || TermGrowth.IsPositive(after, Nearness);
        bool isInDisc = Math.Min(before.Real, after.Real) < Nearness;
        if (isInDisc && (crosses || (countsTouching && touches)))
            firstCrossing = Math.Min(firstCrossing, from);

        if (isInDisc && after.Real > -Nearness && after.Real > before.Real + Rounding)
            lastExit = Math.Max(lastExit, to);
    }

    private void ObserveEnd(Saddle saddle)
    {
        bool isFar = Array.Exists(saddle.LogForms, logForm => logForm.Real > Math.Log(FarForm));
        HasFarOne |= isFar;
        foreach (Complex place in Places(saddle))
        {
            AllEndOutside &= place.Real > Nearness;
            AllEndInside &= place.Real < -Nearness;
            OneEndsAtTarget |= TermGrowth.IsOne(place, Nearness);
            OneCancelsAtTarget |= TermGrowth.IsOne(place, Nearness) && saddle.IsNearZeroOfNumerator(Nearness);
            FarOneEndsInside |= isFar && place.Real < Nearness;
        }
    }
}
