using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>A Laurent series through an order, with an exact centre and a radius for each coefficient.</summary>
internal sealed class Estimate
{
    private readonly Dictionary<int, (ComplexRational Centre, Rational Radius)> terms = [];

    /// <summary>Entries of the same power are added up.</summary>
    public Estimate(int order, IEnumerable<(int Power, ComplexRational Centre, Rational Radius)> entries)
    {
        Order = order;
        foreach (
            (int power, ComplexRational centre, Rational radius) in entries.Where(entry =>
                entry.Power <= order && !(entry.Centre.IsZero && entry.Radius.IsZero)
            )
        )
        {
            terms[power] = (this[power].Centre + centre, this[power].Radius + radius);
        }
    }

    public int Order { get; }

    public IEnumerable<(int Power, ComplexRational Centre, Rational Radius)> Entries =>
        terms.Select(term => (term.Key, term.Value.Centre, term.Value.Radius));

    public Rational Largest => Entries.Select(entry => Size(entry.Centre)).DefaultIfEmpty().Max();

    private int LowestPower => terms.Keys.Append(Order + 1).Min();

    private (ComplexRational Centre, Rational Radius) this[int power] => terms.GetValueOrDefault(power);

    public static Estimate operator +(Estimate a, Estimate b) =>
        new(Math.Min(a.Order, b.Order), a.Entries.Concat(b.Entries));

    public static Estimate operator -(Estimate a, Estimate b) =>
        a + new Estimate(b.Order, b.Entries.Select(entry => entry with { Centre = -entry.Centre }));

    public static Estimate operator *(Estimate a, Estimate b) =>
        new(
            Math.Min(a.Order + b.LowestPower, b.Order + a.LowestPower),
            from x in a.Entries
            from y in b.Entries
            select (
                x.Power + y.Power,
                x.Centre * y.Centre,
                Size(x.Centre) * y.Radius + x.Radius * (Size(y.Centre) + y.Radius)
            )
        );

    public static Estimate Of(Parameter exact) => new(1000, [(0, exact.Constant, 0), (1, exact.Slope, 0)]);

    /// <summary>With the coefficients below the lowest power too: they are zero within an uncertainty.</summary>
    public static Estimate Of(LaurentSeries series) =>
        new(
            series.Order,
            Enumerable
                .Range(-20, series.Order + 21)
                .Select(power =>
                    (
                        power,
                        new ComplexRational(series[power].Real.ToRational(), series[power].Imaginary.ToRational()),
                        series[power].Uncertainty.ToRational()
                    )
                )
        );

    /// <summary>At least the modulus, and at most 12% more.</summary>
    public static Rational Size(ComplexRational z) =>
        (z.Real.Abs(), z.Imaginary.Abs()) is var (x, y) && x > y ? x + y / 2 : y + x / 2;

    public Estimate Conjugate() =>
        new(Order, Entries.Select(entry => entry with { Centre = entry.Centre.Conjugate() }));

    public Estimate Widen(Rational extra) =>
        new(
            Order,
            Entries.Concat(Enumerable.Range(-20, Order + 21).Select(power => (power, ComplexRational.Zero, extra)))
        );

    /// <summary>The sum of the known terms at a value of ε.</summary>
    public Estimate At(Rational epsilon) =>
        new(
            0,
            Entries.Select(entry =>
                (0, entry.Centre * epsilon.Pow(entry.Power), entry.Radius * epsilon.Abs().Pow(entry.Power))
            )
        );

    /// <summary>How far the coefficients are from zero, beyond their radii.</summary>
    public Rational Excess() => Entries.Select(entry => Size(entry.Centre) - 2 * entry.Radius).Append(0).Max();

    /// <summary>Describes a coefficient whose discs do not meet; null if all do.</summary>
    public string? Disagreement(Estimate other) =>
        (this - other)
            .Entries.Where(gap => (gap.Centre * gap.Centre.Conjugate()).Real > gap.Radius * gap.Radius)
            .Select(gap =>
                FormattableString.Invariant(
                    $"at eps^{gap.Power}, {(Complex)this[gap.Power].Centre} and {(Complex)other[gap.Power].Centre} differ by {(double)Size(gap.Centre):G3}, with uncertainties of {(double)gap.Radius:G3}"
                )
            )
            .FirstOrDefault();

    /// <summary>Whether each radius is below <c>10^(1-digits)</c> of its coefficient, or of the largest if its own is zero.</summary>
    public bool Keeps(int digits) =>
        Entries.All(entry =>
            entry.Radius
            <= Draw.PowerOfTen(1 - digits)
                * (
                    !entry.Centre.IsZero ? Size(entry.Centre)
                    : Largest.IsZero ? 1
                    : Largest
                )
        );
}
