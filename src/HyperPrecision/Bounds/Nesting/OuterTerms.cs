using System.Numerics;
using HyperPrecision.Horn;
using static HyperPrecision.Bounds.AbsoluteConvergence;

namespace HyperPrecision.Bounds;

/// <summary>
/// The terms <c>a_m</c> of one sum in a nest, with the indices outside it at 0 and those inside summed. If they are as
/// large as <c>C ρ^m m^p</c> with <c>C ≠ 0</c>, the sum diverges for <c>|ρ| &gt; 1</c>, and on the circle as
/// <see cref="NestedSeries.Diverges"/> says. Where an inner sum diverges, so does the nest, and nothing is to be shown.
/// </summary>
/// <remarks>Proved, given the <see cref="LeadingSaddle"/>. False means only that the proof failed.</remarks>
/// <param name="series">The whole sum. A piece of one might cancel against another piece.</param>
/// <param name="sum">The index m, and the inner ones that grow with it.</param>
/// <param name="hasAmplitude">Decides whether C is zero.</param>
/// <param name="job">The call.</param>
internal sealed class OuterTerms(NestedSeries series, TermGrowth sum, AmplitudeTest hasAmplitude, Job job)
{
    /// <summary>A factor this small at a saddle may be zero there.</summary>
    private const double Nearness = 1e-4;

    /// <summary>A saddle is tried for a rational direction with a denominator up to this.</summary>
    private const int LargestDenominator = 24;

    private int Outer => sum.Indices[0];

    private int[] Inner => [.. series.IndicesWithArguments.Where(index => index > Outer)];

    public bool Diverge()
    {
        if (!series.CanGrow(Outer, [Outer]) || Array.Exists(series.Factors, MayBeZeroFactor))
            return false;
        if (sum.HasTameInnerSums)
            return DivergeOnAxis();

        if (!AreInnerSumsContinuous() || LeadingSaddle.SaddlesNearTarget(sum, job) is not Saddle[] saddles)
            return false;

        return Array.Exists(saddles, saddle => DivergeAtEnd(saddle, saddles)) || DivergeWithLeader(saddles);
    }

    /// <summary>
    /// Whether the inner sums are the limits of those at smaller arguments, if they converge. One written sum is, by
    /// Abel's theorem.
    /// </summary>
    private bool AreInnerSumsContinuous() =>
        (sum.Indices is [_, int inner] && !series.Indices[inner].IsOfFunction)
        || HoldsInside(new(series, sum.Indices[1..]));

    /// <summary>Whether a saddle is a <see cref="RangeEnd"/> beyond the circle, which no other can cancel.</summary>
    private bool DivergeAtEnd(Saddle end, Saddle[] saddles)
    {
        if (sum.Indices is not [_, int inner] || Inner.Length > 1 || end.Flat.Dimension > 0)
            return false;

        bool isApart = saddles.Count(saddle => Math.Abs(saddle.Height - end.Height) < Nearness) == 1;
        return end.Height > Nearness
            && isApart
            && Math.Abs(end.Flat.OuterStep) == 1
            && !end.IsNearZeroOfNumerator(Nearness)
            && new RangeEnd(series, Outer, inner, slope: (int)end.Direction[1].Real).Contributes();
    }

    private bool DivergeWithLeader(Saddle[] saddles)
    {
        if (!HasKnownFirstLeader() || LeadingSaddle.Candidates(sum, saddles, job) is not List<Saddle> candidates)
            return false;

        if (candidates is [Saddle edge] && edge.Direction.Skip(1).All(entry => entry == Complex.Zero))
            return DivergeOnAxis();
        if (candidates.Exists(saddle => saddle.IsNearZeroOfNumerator(Nearness)) || !HasAmplitudeOffAxis(candidates))
            return false;
        return candidates.TrueForAll(saddle => saddle.Height > Margin)
            || (candidates is [Saddle only] && DivergeAt(only));
    }

    /// <summary>Whether a factor that is constant in this sum may be zero, as m is at 0.</summary>
    private bool MayBeZeroFactor(HornFactor factor) =>
        factor.Shape.Kind == FactorKind.Linear
        && factor.Shape.Slopes.Skip(Outer).All(slope => slope == 0)
        && factor.Base.Constant.IsZero;

    /// <summary>
    /// Whether the inner sums have a known form for small arguments. Either m pulls none of their indices, or it pulls
    /// each or holds it back, and nothing else ties them together.
    /// </summary>
    private bool HasKnownFirstLeader()
    {
        if (sum.InnerPlaces.All(place => sum.PullOn(place) <= 0))
            return true;
        return sum.InnerPlaces.All(place => sum.PullOn(place) != 0)
            && sum.Forms.TrueForAll(form => !form.IsShared || form.Slopes[0] != 0);
    }

    /// <summary>Whether the terms diverge, given that the largest have small inner indices.</summary>
    private bool DivergeOnAxis()
    {
        var axis = new TermGrowth(series, [Outer]);
        ComplexRational? ratio = series.ExactRatioOnAxis(Outer);
        bool isBeyondCircle = axis.LogRatioOnAxis(0).Real > Margin || ratio?.Norm > Rational.One;

        // An inner sum on its circle may change the power of m.
        bool hasPowerOfAxis = Inner.All(index => !series.CanGrow(index, Inner) || series.FallsOnAxis(index));
        bool diverges = isBeyondCircle || (hasPowerOfAxis && series.Diverges(ratio, axis, extraPower: 0));
        return diverges && (Inner.Length == 0 || hasAmplitude([Outer], Inner));
    }

    /// <summary>
    /// Whether the inner indices that do not grow with m only make a constant, which is not zero. Each must share no
    /// factor with those that grow, or be held at 0 by them.
    /// </summary>
    private bool HasAmplitudeOffAxis(List<Saddle> candidates)
    {
        int[] others = [.. Inner.Except(sum.Indices)];
        FactorShape[] large =
        [
            .. series.Factors.Select(f => f.Shape).Where(shape => sum.Indices.Any(i => shape.Slopes[i] != 0)),
        ];
        bool doAllFormsGrow = candidates.TrueForAll(saddle => saddle.Flat.Dimension == sum.Indices.Length - 1);

        bool IsFree(int index) => Array.TrueForAll(large, shape => shape.Slopes[index] == 0);
        long PullOn(int index) =>
            large.Where(shape => shape.Kind == FactorKind.Pochhammer).Sum(shape => shape.Sign * shape.Slopes[index]);

        bool makeConstant = others.All(index => IsFree(index) || (doAllFormsGrow && PullOn(index) < 0));
        return others.Length == 0 || (makeConstant && hasAmplitude(sum.Indices, others));
    }

    /// <summary>
    /// Whether the terms diverge on the circle. That takes exact arithmetic, and so a saddle with a rational direction.
    /// The peak around it has the width <c>√m</c> in each inner index.
    /// </summary>
    private bool DivergeAt(Saddle saddle)
    {
        int innerCount = sum.Indices.Length - 1;
        if (saddle.Flat.Dimension != innerCount || IntegerDirection(saddle) is not int[] direction)
            return false;

        bool isSaddle = sum.Indices[1..].All(index => series.ExactRatio(index, direction) == ComplexRational.One);
        bool hasZeroForm = sum.Forms.Exists(form => form.At([.. sum.Indices.Select(i => (double)direction[i])]) == 0);
        return isSaddle
            && !hasZeroForm
            && series.Diverges(series.ExactRatio(Outer, direction), sum, new Rational(innerCount, 2));
    }

    /// <summary>A multiple of the saddle's direction that is about integer, in all indices of the series.</summary>
    private int[]? IntegerDirection(Saddle saddle)
    {
        for (int multiple = 1; multiple <= LargestDenominator; multiple++)
        {
            Complex[] scaled = Array.ConvertAll(saddle.Direction, entry => multiple * entry);
            if (!Array.TrueForAll(scaled, entry => (entry - (int)Math.Round(entry.Real)).Magnitude < Nearness))
                continue;

            int[] direction = new int[series.Indices.Length];
            foreach ((int index, Complex entry) in sum.Indices.Zip(scaled))
                direction[index] = (int)Math.Round(entry.Real);
            return direction;
        }

        return null;
    }
}
