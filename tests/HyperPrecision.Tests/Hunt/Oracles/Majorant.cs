using System.Numerics;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Proved bounds on the terms of a series, and on all those past a degree, on a circle <c>|ε| = ρ</c> with no pole but
/// 0 inside. By Cauchy's estimate, the coefficient of <c>ε^p</c> is then below the bound divided by <c>ρ^p</c>.
/// </summary>
/// <remarks>
/// <para>
/// Let <c>R(k) = exp(k log|k| - k)</c>, which is Stirling's form of <c>k!</c> for <c>k &gt; 0</c> and of <c>1/|k|!</c>
/// for <c>k &lt; 0</c>. For any <c>g &gt; 1</c> a symbol obeys <c>|(a)_k|^±1 ≤ C g^|k| R(k)^±1</c>, and the least
/// <c>C</c> is found among finitely many <c>k</c>. Also <c>1/m! ≤ 1/R(m)</c>.
/// </para>
/// <para>
/// Put <c>m = d u</c>, with the degree <c>d</c> and <c>Σ u_i = 1</c>. Since
/// <c>R(d k) = exp(d k log|k|) (d/e)^(d k)</c>, a term is below <c>q^d Π C</c>, where <c>log q</c> is the maximum over
/// <c>u</c> of <c>Σ (±k log|k| + |k| log g) - Σ u_i log u_i + Σ u_i (log|x_i| + growth_i log(d/e))</c>, and <c>k</c>
/// runs over the lengths of the symbols at <c>u</c>. No growth is positive, so a <c>q</c> that holds at one degree
/// holds at all later ones.
/// </para>
/// </remarks>
internal sealed class Majorant
{
    /// <summary>The directions <c>u</c> are covered by boxes with so many to a side.</summary>
    private const int Boxes = 32;

    private readonly Series series;
    private readonly double g;
    private readonly FactorTable<Magnitude>[] factors;
    private readonly FactorTable<Magnitude>[] monomials;
    private readonly Lazy<Magnitude> constant;
    private readonly Lazy<(double Bound, Interval[] Direction)[]> boxes;

    public Majorant(Series series)
    {
        this.series = series;
        g = series.Dimension == 1 ? 1 + 1.0 / 32 : 1 + 1.0 / 8;
        CircleRadius = series.Factors.Select(factor => FreeRadius(factor.Base)).Append(1).Min();
        factors = [.. series.Factors.Select(Table)];
        monomials = [.. series.Arguments.Select(x => Monomials(((Ball)x.Value).UpperBound))];
        constant = new(() =>
            Enumerable.Range(0, factors.Length).Select(Constant).Aggregate((Magnitude)1, (a, b) => a * b)
        );
        boxes = new(() => [.. Corners(series.Dimension - 1, Boxes - 1).Select(Box)]);
    }

    /// <summary>ρ.</summary>
    public double CircleRadius { get; }

    /// <summary>Zero if the term is zero for all ε.</summary>
    public Magnitude Term(int[] m)
    {
        Magnitude bound = 1;
        for (int i = 0; i < m.Length; i++)
            bound *= monomials[i][m[i]];
        for (int f = 0; f < factors.Length; f++)
            bound *= factors[f][series.Factors[f].Length(m)];
        return bound;
    }

    /// <summary>All the terms of this degree and above; null if no bound is found.</summary>
    public Magnitude? Tail(int degree)
    {
        // A symbol that stops the series is bounded, so it does not count towards the growth.
        Factor[] growing = [.. series.Factors.Where(factor => !factor.Stops)];
        int[] growths = [.. Enumerable.Range(0, series.Dimension).Select(i => Series.Growth(growing, i))];
        if (growths.Max() > 0)
            return null;

        double[] logArguments =
        [
            .. series.Arguments.Select((x, i) => ((Ball)x.Value).UpperBound.Log + growths[i] * (Math.Log(degree) - 1)),
        ];
        double logQ = boxes.Value.Max(box =>
            box.Bound
            + box.Direction.Select((u, i) => Math.Max(u.Low * logArguments[i], u.High * logArguments[i])).Sum()
        );

        // There are at most (d + 1)^(n - 1) terms of degree d, so the bounds of the degrees fall at least by this
        // ratio.
        double ratio = Math.Exp(logQ) * Math.Pow((degree + 2.0) / (degree + 1), series.Dimension - 1);
        if (ratio > 0.99)
            return null;
        Magnitude first = constant.Value * Magnitude.Exp(degree * logQ) * Math.Pow(degree + 1, series.Dimension - 1);
        return first / (1 - ratio);
    }

    /// <summary>Half of the least <c>|ε| &gt; 0</c> at which the parameter can be an integer.</summary>
    private static double FreeRadius(Parameter a)
    {
        if (!a.DependsOnEpsilon)
            return 1;
        ComplexRational offset = a.Constant - (a.Constant.Real + new Rational(1, 2)).Floor();
        double distance = offset.IsZero ? 1 : ((Complex)offset).Magnitude;
        return distance / ((Complex)a.Slope).Magnitude / 2;
    }

    private static FactorTable<Magnitude> Monomials(Magnitude x) => new(1, (before, k) => before * x / k);

    /// <summary>All lists of so many natural numbers whose sum is at most the given one.</summary>
    private static IEnumerable<int[]> Corners(int count, int most)
    {
        if (count == 0)
            return [Array.Empty<int>()];
        return from first in Enumerable.Range(0, most + 1)
            from rest in Corners(count - 1, most - first)
            select (int[])[first, .. rest];
    }

    private static double KLogK(double k) => k == 0 ? 0 : k * Math.Log(Math.Abs(k));

    /// <summary>
    /// The maximum of <c>sign k log|k|</c>, which is at an end of the interval or at <c>k = -sign/e</c>.
    /// </summary>
    private static double MostKLogK(int sign, Interval k)
    {
        double peak = Math.Clamp(-sign / Math.E, k.Low, k.High);
        return new[] { k.Low, k.High, peak }.Max(at => sign * KLogK(at));
    }

    private FactorTable<Magnitude> Table(Factor factor)
    {
        BigInteger nearest = (factor.Base.Constant.Real + new Rational(1, 2)).Floor();
        var offset = (Complex)(factor.Base.Constant - nearest);
        double spread = ((Complex)factor.Base.Slope).Magnitude * CircleRadius;

        // Bounds |a + j + b ε|^power. A pole for all ε belongs to a term that has a zero as well, and is dropped.
        Magnitude Step(int j, int power)
        {
            double modulus = (offset + ((double)nearest + j)).Magnitude;
            if (power > 0)
                return modulus + spread;
            return modulus + spread == 0 ? 0 : 1 / Math.Abs(modulus - spread);
        }

        return FactorTable<Magnitude>.Of(factor, 1, Step, (a, b) => a * b);
    }

    /// <summary>
    /// The constant <c>C</c> of a factor. With <c>A ≥ |a + b ε|</c>, a step from <c>|k|</c> to <c>|k| + 1</c> changes
    /// the factor divided by <c>R^±1</c> by at most <c>(|k| + 1 + A)/(|k| - A)</c>, which is below <c>g</c> from some
    /// <c>|k|</c> on.
    /// </summary>
    private Magnitude Constant(int f)
    {
        Factor factor = series.Factors[f];
        double size = ((Complex)factor.Base.Constant).Magnitude + ((Complex)factor.Base.Slope).Magnitude * CircleRadius;
        int reach = (int)((1 + size + g * size) / (g - 1)) + 1;

        Magnitude most = default;
        for (int k = factor.Slopes.Min() < 0 ? -reach : 0; k <= reach; k++)
        {
            double logReference = HasStirlingForm(factor) ? factor.Sign * (KLogK(k) - k) : 0;
            most = Magnitude.Max(most, factors[f][k] / Magnitude.Exp(logReference + Math.Abs(k) * Math.Log(g)));
        }

        return most;
    }

    private static bool HasStirlingForm(Factor factor) => !factor.IsLinear && !factor.Stops;

    /// <summary>
    /// A box of directions, and a bound in it on the part of <c>log q</c> that does not hold the arguments.
    /// </summary>
    private (double Bound, Interval[] Direction) Box(int[] corner)
    {
        // The last coordinate is 1 minus the others, so a linear form is affine in these.
        Interval Range(int[] slopes)
        {
            int[] steps = [.. slopes.SkipLast(1).Select(slope => slope - slopes[^1])];
            double atCorner = slopes[^1] + steps.Zip(corner, (step, c) => step * c).Sum() / (double)Boxes;
            return new(
                atCorner + steps.Sum(step => Math.Min(step, 0)) / (double)Boxes,
                atCorner + steps.Sum(step => Math.Max(step, 0)) / (double)Boxes
            );
        }

        Interval[] direction =
        [
            .. Enumerable
                .Range(0, series.Dimension)
                .Select(i => Range(Factor.UnitSlopes(series.Dimension, i)))
                .Select(u => u with { Low = Math.Max(u.Low, 0) }),
        ];
        double bound = direction.Sum(u => MostKLogK(-1, u));
        foreach (Factor factor in series.Factors)
        {
            Interval k = Range(factor.Slopes);
            bound += Math.Max(-k.Low, k.High) * Math.Log(g);
            if (HasStirlingForm(factor))
                bound += MostKLogK(factor.Sign, k);
        }

        return (bound, direction);
    }

    private readonly record struct Interval(double Low, double High);
}
