namespace HyperPrecision.Numbers;

/// <summary>
/// A running sum of balls and of their products, rounded once at the end. The real and the imaginary part are rounded
/// each by its own size, so that a tiny imaginary part keeps its digits.
/// </summary>
internal ref struct BallSum(int bits)
{
    private BigFloat re;
    private BigFloat im;
    private Magnitude radius;

    public void Add(in Ball term)
    {
        Include(ref re, term.Mid.Re);
        Include(ref im, term.Mid.Im);
        radius += term.Radius;
    }

    public void AddProduct(in Ball a, in Ball b)
    {
        BigComplex x = a.Mid;
        BigComplex y = b.Mid;
        Include(ref re, x.Re * y.Re);
        if (!x.IsReal || !y.IsReal)
        {
            Include(ref re, -(x.Im * y.Im));
            Include(ref im, x.Re * y.Im);
            Include(ref im, x.Im * y.Re);
        }

        // (x + α)(y + β) - xy = α (y + β) + β x.
        if (!a.Radius.IsZero)
            radius += a.Radius * b.UpperBound;
        if (!b.Radius.IsZero)
            radius += b.Radius * Magnitude.Of(x);
    }

    public Ball ToBall()
    {
        Shorten(ref re);
        Shorten(ref im);
        return new(new BigComplex(re, im), radius);
    }

    // Exact, unless one of the two is negligible beside the other: that one goes into the radius.
    private void Include(ref BigFloat sum, BigFloat term)
    {
        if (term.IsZero)
            return;

        if (sum.IsZero || IsShortToAdd(sum, term))
        {
            sum += term;
        }
        else if (term.Top > sum.Top)
        {
            radius += Magnitude.Of(sum);
            sum = term;
        }
        else
        {
            radius += Magnitude.Of(term);
        }
    }

    // Whether the two end or begin within the length of a product of each other.
    private readonly bool IsShortToAdd(in BigFloat a, in BigFloat b)
    {
        long productBits = 2L * bits;
        return Math.Abs(a.Exponent - b.Exponent) <= productBits || Math.Abs(a.Top - b.Top) <= productBits;
    }

    // Truncates, with an error below one unit in the last place that stays.
    private void Shorten(ref BigFloat part)
    {
        int excessBits = (int)(part.Mantissa.BitLength() - bits);
        if (excessBits <= 0)
            return;

        part = new(part.Mantissa.ShiftTowardsZero(excessBits), part.Exponent + excessBits);
        radius += Magnitude.PowerOfTwo(part.Exponent);
    }
}
