using System.Diagnostics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The Laurent series <c>Σ c_k ε^k + O(ε^(Order + 1))</c>, <c>k</c> from <c>LowestPower</c> to <c>Order</c>, with balls
/// as coefficients. Each operation returns all the powers that its operands determine, and no others.
/// </summary>
/// <param name="lowestPower">The power of the first coefficient.</param>
/// <param name="coefficients">
/// Not copied, so never to be changed again. None at all means <c>O(ε^lowestPower)</c>.
/// </param>
internal sealed class BallSeries(int lowestPower, Ball[] coefficients)
{
    public int LowestPower => lowestPower;

    /// <summary>The highest power that is known.</summary>
    public int Order => lowestPower + coefficients.Length - 1;

    /// <summary>The coefficients from <see cref="LowestPower"/> to <see cref="Order"/>.</summary>
    public ReadOnlySpan<Ball> Coefficients => coefficients;

    /// <summary>The coefficient of <c>ε^power</c>, for a power up to <see cref="Order"/>.</summary>
    public Ball this[int power]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(power, Order);
            return power < lowestPower ? Ball.Zero : coefficients[power - lowestPower];
        }
    }

    /// <summary><c>O(ε^power)</c>: the series that vanishes below that power, and is not known from there on.</summary>
    public static BallSeries BigO(int power) => new(power, []);

    /// <summary>The series with the given coefficient for each power, asked for in rising order.</summary>
    public static BallSeries Create(int lowestPower, int order, Func<int, Ball> coefficientOf)
    {
        if (order < lowestPower)
            return BigO(order + 1);

        var result = new Ball[order - lowestPower + 1];
        for (int i = 0; i < result.Length; i++)
            result[i] = coefficientOf(lowestPower + i);

        return new(lowestPower, result);
    }

    public static BallSeries Constant(Ball value, int order) =>
        Create(0, order, power => power == 0 ? value : Ball.Zero);

    /// <summary>The polynomial whose coefficient of <c>ε^k</c> is at index <c>k</c>.</summary>
    public static BallSeries FromPolynomial(Ball[] coefficients, int order) =>
        Create(0, order, power => power < coefficients.Length ? coefficients[power] : Ball.Zero);

    /// <summary>The polynomial whose coefficient of <c>ε^k</c> is at index <c>k</c>, rounded.</summary>
    public static BallSeries FromPolynomial(ComplexRational[] coefficients, int order, int bits) =>
        Create(0, order, power =>
            power < coefficients.Length ? Ball.FromRational(coefficients[power], bits) : Ball.Zero
        );

    public static BallSeries Add(BallSeries a, BallSeries b, int bits)
    {
        int lowest = Math.Min(a.LowestPower, b.LowestPower);
        int order = Math.Min(a.Order, b.Order);
        return Create(lowest, order, power => Ball.Add(a[power], b[power], bits));
    }

    public static BallSeries Subtract(BallSeries a, BallSeries b, int bits) => Add(a, b.Negate(), bits);

    /// <summary>The product. It has as many coefficients as the shorter factor, without leading exact zeros.</summary>
    public static BallSeries Multiply(BallSeries a, BallSeries b, int bits, CancellationToken cancellation = default)
    {
        a = a.TrimExactZeros();
        b = b.TrimExactZeros();

        // p_n = Σ a_k b_(n-k), k from 0 to n.
        var product = new Ball[Math.Min(a.Coefficients.Length, b.Coefficients.Length)];
        for (int n = 0; n < product.Length; n++)
            product[n] = Convolve(Ball.Zero, a.Coefficients[..(n + 1)], b.Coefficients[..(n + 1)], bits, cancellation);

        return new(a.LowestPower + b.LowestPower, product);
    }

    /// <summary>
    /// The quotient. Exact zeros that lead the divisor are skipped. If its next coefficient may be zero, or it has no
    /// other, the radii are infinite: the caller needs more bits, or more powers.
    /// </summary>
    public static BallSeries Divide(BallSeries a, BallSeries b, int bits, CancellationToken cancellation = default)
    {
        a = a.TrimExactZeros();
        b = b.TrimExactZeros();
        ReadOnlySpan<Ball> dividend = a.Coefficients;
        ReadOnlySpan<Ball> divisor = b.Coefficients;
        int lowest = a.LowestPower - b.LowestPower;

        // Even a quotient without coefficients claims a power below which it vanishes, and that needs b_0 ≠ 0.
        if (divisor.IsEmpty || (dividend.IsEmpty && divisor[0].ContainsZero))
            return new(lowest, [Ball.Unknown]);

        // q_n = (a_n - Σ b_k q_(n-k))/b_0, k from 1 to n.
        var quotient = new Ball[Math.Min(dividend.Length, divisor.Length)];
        for (int n = 0; n < quotient.Length; n++)
        {
            Ball remainder = -Convolve(-dividend[n], divisor.Slice(1, n), quotient.AsSpan(0, n), bits, cancellation);
            quotient[n] = Ball.Divide(remainder, divisor[0], bits);
        }

        return new(lowest, quotient);
    }

    /// <summary><c>start + Σ a[k] b[^(k + 1)]</c>, for spans of one length, rounded once.</summary>
    public static Ball Convolve(
        Ball start,
        ReadOnlySpan<Ball> a,
        ReadOnlySpan<Ball> b,
        int bits,
        CancellationToken cancellation
    )
    {
        Debug.Assert(a.Length == b.Length);

        var sum = new BallSum(bits);
        sum.Add(start);
        for (int k = 0; k < a.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            sum.AddProduct(a[k], b[^(k + 1)]);
        }

        return sum.ToBall();
    }

    public BallSeries Map(Converter<Ball, Ball> change) => new(lowestPower, Array.ConvertAll(coefficients, change));

    public BallSeries Negate() => Map(c => -c);

    public BallSeries TimesI() => Map(c => c.TimesI());

    public BallSeries Scale(Ball factor, int bits) => Map(c => Ball.Multiply(c, factor, bits));

    /// <summary>The series plus an integer.</summary>
    public BallSeries Plus(long shift, int bits) =>
        Create(Math.Min(lowestPower, 0), Order, power =>
            power == 0 ? Ball.Add(this[0], Ball.FromInteger(shift), bits) : this[power]
        );

    /// <summary>The series times <c>ε^powers</c>.</summary>
    public BallSeries Shift(int powers) => new(lowestPower + powers, coefficients);

    /// <summary>Forgets the powers above the order, if there are any.</summary>
    public BallSeries Truncate(int order) => order >= Order ? this : Create(lowestPower, order, power => this[power]);

    /// <summary>The series without its poles and its constant term.</summary>
    public BallSeries PositivePowers() => Create(1, Order, power => this[power]);

    /// <summary>The same series, starting at its first coefficient that is not exactly zero.</summary>
    public BallSeries TrimExactZeros() => SkipWhile(c => c.IsExactZero);

    /// <summary>Takes leading coefficients to be zero for as long as they pass the test.</summary>
    public BallSeries SkipWhile(Predicate<Ball> isZero)
    {
        int count = 0;
        while (count < coefficients.Length && isZero(coefficients[count]))
            count++;

        return count == 0 ? this : new(lowestPower + count, coefficients[count..]);
    }

    public override string ToString()
    {
        IEnumerable<string> terms = coefficients.Select((c, i) => $"({c}) eps^{lowestPower + i}");
        return string.Join(" + ", terms.Append($"O(eps^{Order + 1})"));
    }
}
