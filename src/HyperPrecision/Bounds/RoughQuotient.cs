using System.Diagnostics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// An entry of a matrix of polynomials, in doubles, and a bound on its modulus. Its error is below <c>2^-42 Size</c>.
/// </summary>
internal readonly record struct ScaledEntry(int Power, int Column, RoughLanes Value, double Size);

/// <summary>
/// The first <c>K</c> terms <c>S</c> of the series <c>(1 - M(u))^-1 C(u)</c>, as doubles give them, with bounds on
/// <c>‖S‖</c> and on the remainder <c>E = C - (1 - M) S</c>. Here <c>‖·‖</c> takes each entry to the sum of the moduli
/// of its coefficients. Proved.
/// </summary>
/// <remarks>
/// <c>E</c> consists of the terms <c>C_k</c> and <c>M_j S_k</c> of the powers from <c>K</c> on, and of rounding. It
/// falls like the step over the radius of convergence to the power <c>K</c>. So a few terms catch the cancellation in
/// the quotient, which a bound from the moduli of <c>M</c> and <c>C</c> alone would miss. An overflow gives a remainder
/// that is infinite or not a number.
/// </remarks>
internal sealed class RoughQuotient
{
    /// <summary>Covers the rounding of a sum of up to <c>2^20</c> positive doubles.</summary>
    private const double Upwards = 1 + 1.0 / (1 << 30);

    /// <summary>Four times the rounding of one operation, which covers that of a complex product.</summary>
    private const double Rounding = 1.0 / (1L << 51);

    /// <summary>The error of an entry, in units of <see cref="Rounding"/>.</summary>
    private const int EntryError = 512;

    /// <summary>More than what underflows when a modulus is taken by squares.</summary>
    private const double Underflow = 1e-150;

    private readonly ScaledEntry[][] left;
    private readonly ScaledEntry[][] right;
    private readonly int[] order;
    private readonly int size;

    /// <summary>The latest terms of <c>S</c>, by rows, in a ring of <see cref="depth"/> terms.</summary>
    private readonly RoughLanes[] terms;
    private readonly int depth;

    /// <summary><c>‖S‖</c>, by rows.</summary>
    private readonly double[] moduli;

    /// <summary>At <c>k · size + i</c>: the sum of row <c>i</c> of <c>‖S_0‖ + ... + ‖S_(k-1)‖</c>.</summary>
    private readonly List<double> rowSums;

    /// <summary>The sums of the rows of <c>‖E‖</c>.</summary>
    private readonly double[] remainder;

    /// <param name="left">The rows of <c>M</c>.</param>
    /// <param name="right">The rows of <c>C</c>, which is square too.</param>
    /// <param name="order">An order of the rows in which <c>M(0)</c> is strictly lower triangular.</param>
    public RoughQuotient(ScaledEntry[][] left, ScaledEntry[][] right, int[] order)
    {
        this.left = left;
        this.right = right;
        this.order = order;
        size = left.Length;
        foreach (ScaledEntry[] row in left)
        {
            foreach (ref readonly ScaledEntry entry in row.AsSpan())
                depth = Math.Max(depth, entry.Power);
        }
        depth++;

        terms = GC.AllocateUninitializedArray<RoughLanes>(depth * size * size);
        moduli = new double[size * size];
        rowSums = [.. new double[size]];
        remainder = new double[size];
    }

    /// <summary><c>K</c>.</summary>
    public int Count { get; private set; }

    /// <summary>The largest sum of a row of <c>‖E‖</c>.</summary>
    public double LargestRemainder { get; private set; }

    /// <summary>The sum of a row of <c>‖E‖</c>.</summary>
    public Magnitude Remainder(int row) => Magnitude.Of(remainder[row]);

    /// <summary>A row of <c>‖S‖ f</c>.</summary>
    public Magnitude Apply(int row, ReadOnlySpan<Magnitude> f)
    {
        Magnitude sum = Magnitude.Zero;
        for (int j = 0; j < size; j++)
            sum += Magnitude.Of(moduli[row * size + j]) * f[j];
        return sum;
    }

    /// <summary>Adds <c>S_k = C_k + Σ M_j S_(k-j)</c>.</summary>
    public void AddTerm()
    {
        int k = Count++;
        for (int i = 0; i < size; i++)
            rowSums.Add(rowSums[k * size + i]);

        foreach (int i in order)
        {
            Span<RoughLanes> row = Row(k, i);
            row.Clear();
            foreach (ref readonly ScaledEntry entry in right[i].AsSpan())
            {
                if (entry.Power == k)
                    row[entry.Column] += entry.Value;
            }
            foreach (ref readonly ScaledEntry entry in left[i].AsSpan())
            {
                Debug.Assert(entry.Power > 0 || Array.IndexOf(order, entry.Column) < Array.IndexOf(order, i));
                if (entry.Power <= k)
                    AddMultiple(row, entry.Value, Row(k - entry.Power, entry.Column));
            }
            rowSums[Count * size + i] += AddModuli(row, moduli.AsSpan(i * size, size));
        }

        LargestRemainder = 0;
        for (int i = 0; i < size; i++)
        {
            remainder[i] = RemainderOfRow(i);
            LargestRemainder = Math.Max(LargestRemainder, remainder[i]);
        }
    }

    private static void AddMultiple(Span<RoughLanes> sum, in RoughLanes factor, ReadOnlySpan<RoughLanes> row)
    {
        for (int j = 0; j < sum.Length; j++)
            sum[j] += factor * row[j];
    }

    /// <summary>Adds a bound on each modulus to its sum, and returns the total that was added.</summary>
    private static double AddModuli(ReadOnlySpan<RoughLanes> row, Span<double> sums)
    {
        double total = 0;
        for (int j = 0; j < row.Length; j++)
        {
            double modulus = row[j].LargestModulus + Underflow;
            sums[j] = (sums[j] + modulus) * Upwards;
            total += modulus;
        }
        return total;
    }

    private Span<RoughLanes> Row(int k, int i) => terms.AsSpan((k % depth * size + i) * size, size);

    /// <summary>
    /// In the rounding, each entry counts as 1 more than it is, which covers one that has underflowed.
    /// </summary>
    private double RemainderOfRow(int i)
    {
        double cutOff = 0;
        double rounded = 0;
        foreach (ref readonly ScaledEntry entry in right[i].AsSpan())
        {
            cutOff += entry.Power >= Count ? entry.Size : 0;
            rounded += entry.Size + 1;
        }
        foreach (ref readonly ScaledEntry entry in left[i].AsSpan())
        {
            // M_j takes the last j terms of S to the powers from K on.
            double all = rowSums[Count * size + entry.Column];
            double earlier = rowSums[Math.Max(Count - entry.Power, 0) * size + entry.Column];
            cutOff += entry.Size * (all - earlier);
            rounded += (entry.Size + 1) * all;
        }

        // Each entry brings one operation into a term, and each term one into the difference of two row sums.
        int operations = left[i].Length + right[i].Length + Count;
        return (cutOff + (EntryError + operations) * Rounding * rounded) * Upwards;
    }
}
