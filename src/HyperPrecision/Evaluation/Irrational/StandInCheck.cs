using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Sees to it that two stand-ins decide nothing about the series between them. The engine asks exact questions: whether
/// a base is an integer, a point is singular or on a cut, an exponent is positive. Each must be answered by
/// construction, or by a distance that <see cref="StandInClearance"/> accepts. The value is then one analytic function
/// of the irrational numbers around both stand-ins. Anything else is undecided.
/// </summary>
internal sealed class StandInCheck
{
    /// <summary><c>δ</c> is this many bits below the differences of the stand-ins, so that first order rules.</summary>
    private const int DriftBelowDifferenceBits = 32;

    private const string Remedy = "If that is so by an identity, write it exactly.";

    private readonly SeriesAtPoint fine;
    private readonly SeriesAtPoint coarse;

    /// <summary>
    /// Whether terms may vanish that do not in the stand-ins, through a base or an argument. A convergent series is
    /// analytic there, and so is its continuation. A limit at a singular point is not.
    /// </summary>
    private readonly bool mayLoseTerms;

    /// <exception cref="UndecidedException">
    /// The terms might stop or have a pole, unlike those of the stand-ins.
    /// </exception>
    public StandInCheck(SeriesAtPoint fine, SeriesAtPoint coarse)
    {
        this.fine = fine;
        this.coarse = coarse;

        List<HornFactor> suspects = [.. fine.Factors.Zip(coarse.Factors, AtDoubtfulInteger).OfType<HornFactor>()];
        bool mayLoseIndex = fine.Arguments.Zip(coarse.Arguments, MayHideZero).Contains(true);
        if (suspects.Count == 0 && !mayLoseIndex)
            return;

        TermSupport support = SupportUnlessInDoubt(fine);
        int[] orders = [.. suspects.Select(suspect => support.OrderOfDefect(OnLiveIndices(suspect)))];
        if (orders.Contains(-1))
        {
            throw new UndecidedException(
                $"An irrational parameter cannot be told from an integer at which terms have a pole. {Remedy}"
            );
        }
        mayLoseTerms = mayLoseIndex || orders.Contains(1);
    }

    /// <summary>Checks what the two transports meet. Null stands for a series that converges, and needs none.</summary>
    /// <exception cref="UndecidedException">The true point might be singular, or lie across a cut.</exception>
    public void CheckPath(Singularities? atFine, Singularities? atCoarse)
    {
        if (atFine is null && atCoarse is null)
            return;
        if (atFine is null || atCoarse is null || !HaveOneCourse(atFine, atCoarse))
        {
            throw new UndecidedException(
                $"An irrational argument cannot be told from a singular point, or from a point on a cut. {Remedy}"
            );
        }

        foreach (var (exponents, others) in atFine.EndExponents.Zip(atCoarse.EndExponents))
        {
            if (mayLoseTerms)
                throw MayStop();
            if (!AreClear(exponents, others) || !AreClear(others, exponents))
            {
                throw new UndecidedException(
                    "At this singular point, an irrational exponent cannot be told from a value at which the limit "
                        + $"changes its form. {Remedy}"
                );
            }
        }
    }

    private static UndecidedException MayStop() =>
        new($"An irrational parameter or argument cannot be told from a value that stops the series. {Remedy}");

    private static Rational NearestInteger(ComplexRational z) => (z.Real + new Rational(1, 2)).Floor();

    private static bool MayHideZero(Argument x, Argument other)
    {
        Decision isZero = StandInClearance.IsEqual(x.Value, other.Value, 0);
        if (isZero == Decision.Yes)
            isZero = StandInClearance.IsEqual(x.Drift, other.Drift, 0);
        return isZero == Decision.Undecided;
    }

    /// <summary>
    /// The factor with an integer as its base, if its base may be that integer, at ε = 0 or for all ε, although the
    /// stand-ins do not say so. Otherwise null.
    /// </summary>
    private static HornFactor? AtDoubtfulInteger(HornFactor factor, HornFactor other)
    {
        Parameter a = factor.Base;
        Parameter b = other.Base;
        bool reachesOneIntegerAtMost = StandInClearance.Reach(a.Constant, b.Constant) < Magnitude.PowerOfTwo(-1);
        if (!reachesOneIntegerAtMost)
            throw new UndecidedException("An irrational parameter is too large to be told from the integers.");

        Rational integer = NearestInteger(a.Constant);
        Decision isInteger = StandInClearance.IsEqual(a.Constant, b.Constant, integer);
        if (isInteger == Decision.Yes)
            isInteger = StandInClearance.IsEqual(a.Slope, b.Slope, 0);
        return isInteger == Decision.Undecided ? factor with { Base = new(integer) } : null;
    }

    /// <summary>A stand-in without a value says nothing, since the terms that spoil it may vanish.</summary>
    private static TermSupport SupportUnlessInDoubt(SeriesAtPoint series)
    {
        try
        {
            return new(series.WithoutIdleIndices().SimplifiedWithDrift());
        }
        catch (HyperPrecisionException failure) when (failure is UndefinedException or DivergentException)
        {
            throw MayStop();
        }
    }

    /// <summary>Whether each exponent is clear, with the nearest at the other stand-in as its partner.</summary>
    private static bool AreClear(IReadOnlyList<Parameter> exponents, IReadOnlyList<Parameter> others) =>
        exponents.All(exponent => IsClear(exponent, others.MinBy(other => Log2Size(other - exponent))));

    private static double Log2Size(Parameter a) => Math.Max(a.Constant.Log2, a.Slope.Log2);

    /// <summary>
    /// An exponent λ gives the terms <c>s^(λ + k)</c>, for k = 0, 1, 2, ... The limit hangs on whether the real part
    /// of such a power is above, at or below zero; at zero, whether the power is zero; and unless it is above, whether
    /// it depends on ε.
    /// </summary>
    private static bool IsClear(Parameter exponent, Parameter other)
    {
        ComplexRational a = exponent.Constant;
        ComplexRational b = other.Constant;
        Rational threshold = a.Real.Sign > 0 ? 0 : NearestInteger(a);

        Decision isAtThreshold = StandInClearance.IsEqual(a.Real, b.Real, threshold);
        Decision isReal = StandInClearance.IsEqual(a.Imaginary, b.Imaginary, 0);
        Decision isFreeOfEpsilon = StandInClearance.IsEqual(exponent.Slope, other.Slope, 0);

        if (isAtThreshold == Decision.Undecided || (isAtThreshold == Decision.Yes && isReal == Decision.Undecided))
            return false;
        return a.Real.Sign > 0 || isFreeOfEpsilon != Decision.Undecided;
    }

    private static bool KeepTheirSides(BigComplex[][] atFine, BigComplex[][] atCoarse, bool stayReal) =>
        atFine.Zip(atCoarse).All(piece => StandInClearance.KeepTheirSides(piece.First, piece.Second, stayReal));

    /// <summary>A factor without the indices that the fine stand-in holds at zero, as its support has it.</summary>
    private HornFactor OnLiveIndices(HornFactor factor)
    {
        IReadOnlyList<Argument> arguments = fine.WithoutIdleIndices().Arguments;
        int[] slopes = [.. factor.Shape.Slopes.Where((_, i) => arguments[i] != default)];
        return factor with { Shape = factor.Shape with { Slopes = slopes } };
    }

    /// <summary>Whether both paths pass the same singular points on the same sides, and end alike.</summary>
    private bool HaveOneCourse(Singularities atFine, Singularities atCoarse)
    {
        if (atFine.EndExponents.Length != atCoarse.EndExponents.Length)
            return false;

        // Where the function is singular does not depend on its parameters.
        if (fine.Arguments.SequenceEqual(coarse.Arguments))
            return true;

        BigComplex[][] points = atFine.Points(delta: 0);
        BigComplex[][] others = atCoarse.Points(delta: 0);
        if (fine.HasDrift)
        {
            // I0 chooses sides by where it moves the points.
            Rational delta = SmallDelta();
            return KeepTheirSides(points, others, stayReal: false)
                && KeepTheirSides(atFine.Points(delta), atCoarse.Points(delta), stayReal: false);
        }

        // Points that are rational functions of the irrational numbers pass through each other when they meet.
        return KeepTheirSides(points, others, stayReal: false)
            || (KeepTheirSides(points, others, stayReal: true) && atFine.AreRational() && atCoarse.AreRational());
    }

    /// <summary>A size of <c>I0</c> whose second order is below what the stand-ins change in its first.</summary>
    private Rational SmallDelta()
    {
        double log2LeastDifference = 0;
        double log2Spread = 0;
        foreach ((Argument x, Argument other) in fine.Arguments.Zip(coarse.Arguments))
        {
            Include(x.Value, other.Value);
            Include(x.Drift, other.Drift);
        }
        return new Rational(2, 1).Pow((int)(log2LeastDifference - 2 * log2Spread) - DriftBelowDifferenceBits);

        void Include(ComplexRational number, ComplexRational other)
        {
            if (number != other)
                log2LeastDifference = Math.Min(log2LeastDifference, (number - other).Log2);
            if (!number.IsZero)
                log2Spread = Math.Max(log2Spread, Math.Abs(number.Log2));
        }
    }
}
