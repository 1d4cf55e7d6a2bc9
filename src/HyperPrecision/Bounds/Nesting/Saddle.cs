using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HyperPrecision.Bounds;

/// <summary>
/// A point u of a <see cref="Flat"/> at which the ratio of neighbouring terms is 1 along each inner vector k of the
/// basis: <c>logScale_k + Σ Weight Slopes_k log L(u) = 0</c>, up to multiples of 2πi. It is followed by Newton's method
/// as the scales move.
/// </summary>
/// <param name="Flat">The flat.</param>
/// <param name="Point">The coordinates <c>(1, u)</c>.</param>
/// <param name="LogForms">Each <c>log L(u)</c>, continuously. They stay accurate where a form is small.</param>
/// <param name="LogScales">The scales for which it is a solution. The first, of the outer vector, is free.</param>
internal sealed record Saddle(Flat Flat, Complex[] Point, Complex[] LogForms, Complex[] LogScales)
{
    /// <summary>From a good start Newton's method needs fewer. More would mean that another solution is near.</summary>
    private const int MostIterations = 5;

    /// <summary>The iteration stops once a correction changes no logarithm by more than this.</summary>
    private const double Accuracy = 1e-7;

    /// <summary>The largest change in the logarithm of a form in one step.</summary>
    private const double LongestStep = 0.3;

    /// <summary>A step that has shrunk to this share of its way is given up.</summary>
    private const double ShortestStep = 1e-12;

    /// <summary>In several dimensions, the search ends after this many loops without a new saddle, for each.</summary>
    private const int FruitlessLoops = 6;

    private const int MostLoops = 200;
    private const int MostSaddles = 200;

    /// <summary>The logarithm of the ratio of neighbouring terms along the outer vector of the basis.</summary>
    public Complex LogOuterRatio => LogRatio(LogForms, LogScales, 0);

    /// <summary><c>ln|ρ|</c>, where the saddle gives the outer terms a part that goes like <c>ρ^m</c>.</summary>
    public double Height => LogOuterRatio.Real / Flat.OuterStep;

    public Complex[] Direction => Flat.Direction(Point);

    /// <summary>
    /// All saddles of a flat, for some scales in general position; null if the search fails. Any u is a saddle for the
    /// right scales. Loops of the scales lead from it to all others, since the saddles make one irreducible variety.
    /// In one dimension their number is that of the poles of the ratio. In more, the search is an estimate.
    /// </summary>
    public static List<Saddle>? All(Flat flat, Job job)
    {
        var random = new Random(1);
        Complex[] Draw(double size) =>
            [.. Enumerable.Range(0, flat.Dimension + 1).Select(_ => size * RandomInSquare(random))];

        Saddle first = At(flat, [1, .. Draw(2)[1..]]);
        if (flat.Dimension == 0)
            return [first];
        if (first.IsDegenerate())
            return [];

        long? count = flat.Dimension == 1 ? PolesOfRatio(flat) : null;
        double reach = 2 + flat.Forms.Sum(form => Math.Abs(form.Weight) * form.Slopes.Max(Math.Abs)) / 2.0;
        List<Saddle> saddles = [first];
        int lastFruitful = 0;
        for (int loop = 0; loop < MostLoops && saddles.Count <= MostSaddles; loop++)
        {
            bool isDone = count is null
                ? loop - lastFruitful > FruitlessLoops * flat.Dimension
                : saddles.Count == count;
            if (isDone)
                return saddles;

            // Out to a random place, once around the origin in one of the scales, and back.
            Complex[] detour = Draw(reach * random.NextDouble());
            Complex[] turn = new Complex[flat.Dimension + 1];
            turn[1 + loop % flat.Dimension] = new(0, Math.Tau);
            Complex[] back = Array.ConvertAll(detour, Complex.Negate);
            for (int i = 0; i < saddles.Count && i <= MostSaddles; i++)
            {
                job.ThrowIfCancelled();
                Saddle? found = saddles[i].MovedBy(detour)?.MovedBy(turn)?.MovedBy(back);
                if (found is not null && !saddles.Exists(found.IsSamePoint))
                {
                    saddles.Add(found);
                    lastFruitful = loop;
                }
            }
        }

        return null;
    }

    /// <summary>The saddle for other scales of the indices; null if it is lost.</summary>
    public Saddle? MovedTo(Complex[] logScalesOfIndices) =>
        MovedBy([.. Flat.LogScales(logScalesOfIndices, logT: 0).Zip(LogScales, WayTo)]);

    /// <summary>The saddle after a change in the scales, along a straight line; null if it is lost.</summary>
    /// <param name="change">The change of each logarithm.</param>
    /// <param name="accept">Is given the saddle after each step and the share of the way, and may refuse it.</param>
    public Saddle? MovedBy(Complex[] change, Func<Saddle, double, bool>? accept = null)
    {
        Saddle saddle = this;
        double step = 1;
        for (double done = 0; done < 1; )
        {
            if (step < ShortestStep)
                return null;

            double next = Math.Min(done + step, 1);
            Saddle? moved = saddle.Step([.. LogScales.Zip(change, (start, way) => start + next * way)]);
            if (moved is null || accept?.Invoke(moved, next) == false)
            {
                step /= 2;
                continue;
            }

            saddle = moved;
            done = next;
            step *= 1.25;
        }

        return saddle;
    }

    /// <summary>
    /// By how much <see cref="LogOuterRatio"/> at a nearby saddle is off the tangent at this one. The term is
    /// stationary at a saddle, so the tangent is <c>Point · ΔLogScales</c>.
    /// </summary>
    public double DistanceFromTangent(Saddle nearby)
    {
        Complex tangent = LogOuterRatio;
        for (int k = 0; k < Point.Length; k++)
            tangent += Point[k] * (nearby.LogScales[k] - LogScales[k]);
        return (nearby.LogOuterRatio - tangent).Magnitude;
    }

    /// <summary>Whether a factor above the line is about zero here, so that the leading terms cancel.</summary>
    public bool IsNearZeroOfNumerator(double nearness) =>
        Flat.Numerators.Exists(slopes => Dot(slopes, Point).Magnitude <= nearness * slopes.Max(Math.Abs));

    /// <summary>
    /// The change to a logarithm, from one that is reduced to its principal value. The scales of the saddles of a flat
    /// differ by multiples of 2πi. So all take the same way, and no two become one.
    /// </summary>
    private static Complex WayTo(Complex target, Complex start) =>
        target - new Complex(start.Real, Math.IEEERemainder(start.Imaginary, Math.Tau));

    /// <summary>The poles of the inner ratio on a line, with their orders. Forms with one root may cancel.</summary>
    private static long PolesOfRatio(Flat line) =>
        line
            .Forms.Where(form => form.Slopes[1] != 0)
            .GroupBy(form => new Rational(form.Slopes[0], form.Slopes[1]))
            .Sum(forms => Math.Max(0, -forms.Sum(form => form.Weight * form.Slopes[1])));

    private static Complex RandomInSquare(Random random) =>
        new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);

    /// <summary>The saddle at a given point, with the scales that make it one.</summary>
    private static Saddle At(Flat flat, Complex[] point)
    {
        Complex[] logForms = [.. flat.Forms.Select(form => Complex.Log(Dot(form.Slopes, point)))];
        var unscaled = new Saddle(flat, point, logForms, new Complex[point.Length]);
        Complex[] logScales = [.. point.Select((_, k) => -unscaled.LogRatio(logForms, unscaled.LogScales, k))];
        return unscaled with { LogScales = logScales };
    }

    private static Complex Dot(long[] slopes, Complex[] vector)
    {
        Complex sum = 0;
        for (int k = 0; k < slopes.Length; k++)
            sum += slopes[k] * vector[k];
        return sum;
    }

    private bool IsSamePoint(Saddle other) =>
        LogForms.Zip(other.LogForms, Complex.Subtract).All(gap => TermGrowth.IsOne(gap, 100 * Accuracy));

    /// <summary>Whether the scales do not determine the point. For general scales there is then none.</summary>
    private bool IsDegenerate()
    {
        Matrix<Complex> jacobian = Jacobian(Array.ConvertAll(LogForms, logForm => Complex.Exp(-logForm)));
        MathNet.Numerics.LinearAlgebra.Vector<Complex> singularValues = jacobian.Svd(computeVectors: false).S;
        return singularValues[^1].Magnitude <= AbsoluteConvergence.Margin;
    }

    /// <summary>Newton's method for other scales. Null if the step is too long to be sure of the solution.</summary>
    public Saddle? Step(Complex[] logScales)
    {
        if (Flat.Dimension == 0)
            return this with { LogScales = logScales };

        Complex[] point = Point;
        Complex[] logForms = [.. LogForms];
        double allowed = LongestStep;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Complex[] reciprocals = Array.ConvertAll(logForms, logForm => Complex.Exp(-logForm));
            var errors = CreateVector.Dense(Flat.Dimension, k => -LogRatio(logForms, logScales, k + 1));
            Complex[] correction = [0, .. Jacobian(reciprocals).Solve(errors)];
            point = [.. point.Zip(correction, Complex.Add)];

            double size = 0;
            for (int j = 0; j < logForms.Length; j++)
            {
                Complex relativeChange = Dot(Flat.Forms[j].Slopes, correction) * reciprocals[j];
                logForms[j] += Complex.Log(1 + relativeChange);
                size = Math.Max(size, relativeChange.Magnitude);
            }

            if (size < Accuracy)
                return new(Flat, point, logForms, logScales);

            // Corrections that shrink fast cannot be on their way to another solution.
            bool isConverging = size <= allowed;
            if (!isConverging)
                return null;
            allowed = size / 4;
        }

        return null;
    }

    private Complex LogRatio(Complex[] logForms, Complex[] logScales, int k)
    {
        Complex sum = logScales[k];
        for (int j = 0; j < logForms.Length; j++)
            sum += Flat.Forms[j].Weight * Flat.Forms[j].Slopes[k] * logForms[j];
        return sum;
    }

    /// <summary>The derivatives by u of the logarithms of the inner ratios, given each <c>1/L</c>.</summary>
    private Matrix<Complex> Jacobian(Complex[] reciprocals)
    {
        return CreateMatrix.Dense(Flat.Dimension, Flat.Dimension, Entry);

        Complex Entry(int row, int column)
        {
            Complex sum = 0;
            foreach ((int j, (long weight, long[] slopes)) in Flat.Forms.Index())
                sum += (double)weight * slopes[row + 1] * slopes[column + 1] * reciprocals[j];
            return sum;
        }
    }
}
