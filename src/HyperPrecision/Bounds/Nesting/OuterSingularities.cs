using System.Numerics;

namespace HyperPrecision.Bounds;

/// <summary>
/// Follows the singular points of <c>G(s) = F(s t x, t y)</c> while t runs from 0 to 1, for a Horn series F with the
/// outer argument x and the inner argument y. The end of the ray is at <c>s = 1</c>, and the outer sum is the Taylor
/// series of G. The points are followed in doubles, in small steps: this is an estimate.
/// </summary>
/// <remarks>
/// <para>
/// The ray continues G along a path from 0 to 1 that starts as the segment, and is dragged along by each singular point
/// that crosses it. If the outer sum converges at <c>t = 1</c>, every path within the unit disc gives that sum. So the
/// ray can go astray only if a point crosses the segment, and a point then leaves the disc.
/// </para>
/// <para>
/// The singular points are those of Horn's parametrisation. At a saddle <c>(m, n) ∝ (1, u)</c>, the ratios of
/// neighbouring terms along both indices are 1. At an edge, where a form with Gamma functions above and below the line
/// vanishes, the ratio along the edge is 1. They include those on other sheets, which can only cause a refusal.
/// </para>
/// </remarks>
internal sealed class OuterSingularities
{
    /// <summary>The angle by which t is turned off the real axis, to pass singular points on one side.</summary>
    private const double Tilt = 1e-6;

    /// <summary>A point this near to the segment or the circle counts as on it. It is far more than the tilt.</summary>
    private const double Nearness = 1e-4;

    /// <summary>A saddle starts where its form is at most this, so that it still moves as a power of t.</summary>
    private const double FirstForm = 1e-5;

    /// <summary>The largest change in the logarithm of a form in one step.</summary>
    private const double LongestStep = 0.15;

    /// <summary>A saddle beyond this has gone to infinity, as it does at a singular point of the inner series.</summary>
    private const double FarSaddle = 50;

    private const int MostSteps = 20_000;

    private readonly Func<double, Complex> logOfPath;
    private readonly bool countsTouching;

    // Times are values of ln|t|.
    private double firstCrossing = double.PositiveInfinity;
    private double lastExit = double.NegativeInfinity;
    private bool isLost;

    /// <param name="side">The sign of <c>Im t</c> on the path.</param>
    /// <param name="isHalfCircle">Whether the path is the half circle, and not the ray.</param>
    /// <param name="countsTouching">
    /// Whether a point on the segment may be on either side of it. With real arguments, the tilt decides that.
    /// </param>
    public OuterSingularities(int side, bool isHalfCircle, bool countsTouching)
    {
        this.countsTouching = countsTouching;
        logOfPath = time => new(time, side * (Tilt + (isHalfCircle ? Math.Acos(Math.Exp(time)) : 0)));
    }

    public bool MayLeadAstray => isLost || firstCrossing < lastExit;

    /// <summary>Whether all points end outside the disc, so that the outer sum converges.</summary>
    public bool AllEndOutside { get; private set; } = true;

    /// <summary>Whether all points end inside the disc, so that the outer sum diverges.</summary>
    public bool AllEndInside { get; private set; } = true;

    /// <summary>Whether the target is a singular point of the outer sum.</summary>
    public bool OneEndsAtTarget { get; private set; }

    /// <summary>Whether a saddle that has gone to infinity ends inside the disc.</summary>
    public bool FarOneEndsInside { get; private set; }

    /// <summary>Follows all singular points of a series in two indices, with the given inner scale.</summary>
    public void Follow(TermGrowth growth, Complex logY)
    {
        foreach (TermGrowth.Form form in growth.Forms.Where(form => form.Slopes[1] != 0))
        {
            if (form.HasGammaAbove && form.HasGammaBelow)
                FollowEdge(growth, logY, form);

            // For t → 0 the ratio along the inner index is 1 only near its poles, as often as their order says.
            for (int root = 0; root < -form.Weight * form.Slopes[1]; root++)
                FollowSaddle(new Saddle(growth, logY, form, root));
        }
    }

    /// <summary>On an edge in the direction (p, q), <c>(s t x)^p (t y)^q</c> is a constant.</summary>
    private void FollowEdge(TermGrowth growth, Complex logY, TermGrowth.Form edge)
    {
        int p = Math.Abs(edge.Slopes[1]);
        int q = -Math.Sign(edge.Slopes[1]) * edge.Slopes[0];
        Complex logRatio = p * growth.LogScales[0] + q * logY;
        foreach (TermGrowth.Form form in growth.Forms.Where(form => form != edge))
        {
            double value = form.At([p, q]);
            logRatio += form.Weight * value * Complex.Log(value);
        }

        // The point moves by a power of t, so one step covers its time in the disc, before or after it meets the circle.
        double speed = ((double)p + q) / p;
        double meeting = speed == 0 ? 0 : Math.Min(-logRatio.Real / p / speed, 0);
        double start = meeting + Math.Log(FirstForm);
        for (int root = 0; root < p; root++)
        {
            Complex atOne = -(logRatio + new Complex(0, Math.Tau * root)) / p;
            Complex PlaceAt(double time) => atOne - speed * logOfPath(time);

            if (speed <= 0)
                Observe(double.NegativeInfinity, meeting, PlaceAt(start), PlaceAt(meeting));
            if (speed >= 0)
                Observe(meeting, 0, PlaceAt(meeting), PlaceAt(0));
            ObserveEnd(PlaceAt(0));
        }
    }

    private void FollowSaddle(Saddle saddle)
    {
        double time = Math.Min(saddle.TimeOfForm(FirstForm), -1);
        bool hasStarted = saddle.TryStart(logOfPath(time));

        // What it did before the start, it did by a power of t. So it may have left the disc, but crossed nothing.
        if (saddle.LogPlace.Real > -Nearness && saddle.Direction.Real < -1)
            lastExit = Math.Max(lastExit, time);
        Observe(double.NegativeInfinity, time, saddle.LogPlace, saddle.LogPlace);

        double step = LongestStep;
        for (int count = 0; hasStarted && time < 0 && count < MostSteps; count++)
        {
            double next = Math.Min(time + step, 0);
            Complex before = saddle.LogPlace;
            if (!saddle.TryMove(logOfPath(next), LongestStep))
            {
                step /= 2;
                continue;
            }

            Observe(time, next, before, saddle.LogPlace);
            time = next;
            step *= 1.25;
        }

        if (time < 0)
        {
            isLost = true;
            AllEndInside = false;
            AllEndOutside = false;
            return;
        }

        ObserveEnd(saddle.LogPlace);
        FarOneEndsInside |= saddle.Direction.Magnitude > FarSaddle && saddle.LogPlace.Real < Nearness;
    }

    /// <summary>Notes what a point did in one step. Its places are continuous logarithms of s.</summary>
    private void Observe(double from, double to, Complex before, Complex after)
    {
        bool crosses = Math.Floor(before.Imaginary / Math.Tau) != Math.Floor(after.Imaginary / Math.Tau);
        bool touches = TermGrowth.IsPositive(before, Nearness) || TermGrowth.IsPositive(after, Nearness);
        bool isInDisc = Math.Min(before.Real, after.Real) < Nearness;
        if (isInDisc && (crosses || (countsTouching && touches)))
            firstCrossing = Math.Min(firstCrossing, from);

        if (isInDisc && after.Real > -Nearness && after.Real > before.Real)
            lastExit = Math.Max(lastExit, to);
    }

    private void ObserveEnd(Complex place)
    {
        AllEndOutside &= place.Real > Nearness;
        AllEndInside &= place.Real < -Nearness;
        OneEndsAtTarget |= TermGrowth.IsOne(place, Nearness);
    }
}
