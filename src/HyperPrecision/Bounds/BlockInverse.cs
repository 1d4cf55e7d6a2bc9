using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A bound on <c>‖(1 - M(u))^-1‖</c> for a square block of polynomials, where <c>‖·‖</c> takes each entry to the sum of
/// the moduli of its coefficients. Proved.
/// </summary>
/// <remarks>
/// Let <c>X</c> be the first terms of the inverse, and <c>(1 - M) X = 1 - E</c>. If the rows of <c>‖E‖</c> have sums
/// <c>e_i ≤ 1/2</c>, then for any vector <c>f ≥ 0</c>
/// <c>‖(1 - M)^-1‖ f ≤ ‖X‖ (1 - ‖E‖)^-1 f ≤ ‖X‖ (f + e · max f / (1 - max e))</c>.
/// </remarks>
internal sealed class BlockInverse
{
    private const double LargestRemainder = 0.5;

    private readonly RoughQuotient inverse;
    private readonly int size;

    /// <summary><c>1/(1 - max e)</c>.</summary>
    private readonly Magnitude geometricSum;

    private BlockInverse(RoughQuotient inverse, int size)
    {
        this.inverse = inverse;
        this.size = size;
        double gap = Math.BitDecrement(1 - inverse.LargestRemainder);
        geometricSum = Magnitude.Of(Math.BitIncrement(1 / gap));
    }

    /// <summary>Null if the series of the inverse converges too slowly at <c>u = 1</c>, or not at all.</summary>
    /// <param name="rows">The entries of <c>M</c>. <c>M(0)</c> is strictly lower triangular.</param>
    /// <param name="degree">Their highest power.</param>
    public static BlockInverse? TryCreate(ScaledEntry[][] rows, int degree)
    {
        var identity = new ScaledEntry[rows.Length][];
        var order = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            identity[i] = [new(Power: 0, Column: i, RoughLanes.One, Size: 1)];
            order[i] = i;
        }

        var inverse = new RoughQuotient(rows, identity, order);
        while (inverse.Count < Tuning.MostInverseTerms(degree))
        {
            inverse.AddTerm();
            if (inverse.LargestRemainder <= LargestRemainder)
                return new(inverse, rows.Length);
        }
        return null;
    }

    /// <summary>Replaces <c>f</c> by a bound on <c>‖(1 - M)^-1‖ f</c>.</summary>
    public void Apply(Span<Magnitude> f)
    {
        Magnitude largest = Magnitude.Zero;
        for (int j = 0; j < size; j++)
            largest = Magnitude.Max(largest, f[j]);
        largest *= geometricSum;

        Span<Magnitude> widened = stackalloc Magnitude[size];
        for (int j = 0; j < size; j++)
            widened[j] = f[j] + inverse.Remainder(j) * largest;
        for (int i = 0; i < size; i++)
            f[i] = inverse.Apply(i, widened);
    }
}
