namespace HyperPrecision.Numbers;

/// <summary>
/// A running sum of balls and of their products, rounded once at the end. The real and the imaginary part are rounded
/// each by its own size, so that a tiny imaginary part does not vanish and pass for a real number on a cut.
/// </summary>
internal ref struct BallSum(int bits)
{
    private BigFloat re,
        im;
    private Magnitude radius;

    public void Add(in Ball term)
    {
        Include(ref re, term.Mid.Re);
        Include(ref im, term.Mid.Im);
        radius += term.Radius;
    }

    public void AddProduct(in Ball a, in Ball b)
    {
        BigComplex x = a.Mid,
            y = b.Mid;
        Include(ref re, x.Re * y.Re);
        if (!x.IsReal || !y.IsReal)
        {
            Include(ref re, -(x.Im * y.Im));
            Include(ref im, x.Re * y.Im);
            Include(ref im, x.Im * y.Re);
        }

        if (!a.Radius.IsZero)
            radius += a.Radius * b.UpperBound;
        if (!b.Radius.IsZero)
            radius += b.Radius * Magnitude.Of(x);
    }

    public Ball ToBall()
    {
        Shorten(ref re);
        Shorten(ref im);
        return new(new(re, im), radius);
    }

    // Exact, unless one of the two is negligible beside the other: that one goes into the radius.
    private void Include(ref BigFloat sum, BigFloat term)
    {
        if (term.IsZero)
            return;
        if (
            sum.IsZero
            || Math.Abs(sum.Exponent - term.Exponent) <= 2L * bits
            || Math.Abs(sum.Top - term.Top) <= 2L * bits
        )
        {
            sum += term;
            return;
        }

        if (term.Top > sum.Top)
            (sum, term) = (term, sum);
        radius += Magnitude.Of(term);
    }

    private void Shorten(ref BigFloat part)
    {
        int excess = (int)(part.Mantissa.BitLength() - bits);
        if (excess <= 0)
            return;
        part = new(part.Mantissa.ShiftTowardsZero(excess), part.Exponent + excess);
        radius += Magnitude.PowerOfTwo(part.Exponent);
    }
}
