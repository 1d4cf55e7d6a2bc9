namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A Laurent series in ε, with a ball for each power from the lowest through the order. Lower powers are exactly zero.
/// </summary>
internal sealed record Enclosure(int LowestPower, Ball[] Coefficients)
{
    /// <summary>
    /// The order to which a closed form is written out: more than any draw asks for, with room for poles.
    /// </summary>
    public const int FullOrder = 15;

    public int Order => LowestPower + Coefficients.Length - 1;

    /// <summary>The largest modulus of a centre.</summary>
    public Magnitude Largest => Most(ball => ball.Size);

    /// <summary>The largest modulus that a coefficient may have.</summary>
    public Magnitude UpperBound => Most(ball => ball.UpperBound);

    /// <summary>The largest modulus of a centre that is well clear of zero.</summary>
    public Magnitude LargestCertain => Most(ball => ball.Size > ball.Radius * 2 ? ball.Size : default);

    public Magnitude WidestRadius => Most(ball => ball.Radius);

    public Ball this[int power] => power < LowestPower ? default : Coefficients[power - LowestPower];

    public static implicit operator Enclosure(Ball constant) => Of(0, FullOrder, power => power == 0 ? constant : 0);

    public static Enclosure operator +(Enclosure a, Enclosure b) =>
        Of(Math.Min(a.LowestPower, b.LowestPower), Math.Min(a.Order, b.Order), power => a[power] + b[power]);

    public static Enclosure operator -(Enclosure a, Enclosure b) => a + b.Select(ball => -ball);

    public static Enclosure operator *(Enclosure a, Enclosure b)
    {
        var product = new Ball[Math.Min(a.Coefficients.Length, b.Coefficients.Length)];
        for (int i = 0; i < product.Length; i++)
        {
            for (int j = 0; i + j < product.Length; j++)
                product[i + j] += a.Coefficients[i] * b.Coefficients[j];
        }

        return new(a.LowestPower + b.LowestPower, product);
    }

    public static Enclosure Of(int lowestPower, int order, Func<int, Ball> coefficient)
    {
        int first = Math.Min(lowestPower, order + 1);
        return new(first, [.. Enumerable.Range(first, order - first + 1).Select(coefficient)]);
    }

    public static Enclosure Of(Parameter exact) => new(0, [exact.Constant, exact.Slope, .. new Ball[FullOrder - 1]]);

    /// <summary><c>z^(a + b ε) = exp(a log z) Σ (b log z)^k ε^k/k!</c>.</summary>
    public static Enclosure Power(Ball logOfBase, Parameter exponent)
    {
        var coefficients = new Ball[FullOrder + 1];
        coefficients[0] = Functions.Exp(exponent.Constant * logOfBase);
        for (int k = 1; k <= FullOrder; k++)
            coefficients[k] = coefficients[k - 1] * logOfBase * (exponent.Slope / k);
        return new(0, coefficients);
    }

    public Enclosure Select(Func<Ball, Ball> change) => new(LowestPower, [.. Coefficients.Select(change)]);

    public Enclosure Through(int order) => Of(LowestPower, Math.Min(order, Order), power => this[power]);

    public Enclosure Widen(Magnitude extra) => Of(Math.Min(LowestPower, 0), Order, power => this[power].Widen(extra));

    /// <summary>The sum of the known terms at a value of ε.</summary>
    public Ball At(Ball epsilon)
    {
        Ball sum = 0;
        for (int power = LowestPower; power <= Order; power++)
            sum += this[power] * epsilon.Pow(power);
        return sum;
    }

    /// <summary>Describes a coefficient whose balls do not meet; null if all do.</summary>
    public string? Disagreement(Enclosure other)
    {
        Enclosure gap = this - other;
        for (int power = gap.LowestPower; power <= gap.Order; power++)
        {
            if (gap[power].ExcludesZero)
                return $"at eps^{power}, {this[power]} is not {other[power]}: they differ by {gap[power].Size}";
        }

        return null;
    }

    private Magnitude Most(Func<Ball, Magnitude> measure) =>
        Coefficients.Select(measure).Aggregate(default(Magnitude), Magnitude.Max);
}
