using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The tail of a Taylor or Frobenius series at <c>u = 1</c>, from its recurrence and its last terms. Proved. (The idea
/// is that of Mezzarobba, Truncation bounds for differentially finite series, Annales Henri Lebesgue 2, 2019.)
/// </summary>
/// <remarks>
/// <para>
/// The recurrence says <c>z = M(u) z + B(u) g</c> for a solution <c>g</c>. At a regular point <c>z</c> is its
/// derivative. At a singular one <c>z = θg - Λ g</c>, where the diagonal <c>Λ</c> holds the exponents. Split both
/// series into the known terms and the tails <c>G</c> and <c>Z</c>. The known terms leave a residual <c>R</c>, a short
/// polynomial made of the last few of them, and <c>(1 - M) Z = B G + R</c>.
/// </para>
/// <para>
/// Write <c>‖·‖</c> for the sum of the moduli of the coefficients, entry by entry. A coefficient of <c>G_i</c> is one
/// of <c>Z_i</c> over a number that is at least <c>D_i</c>: over <c>n + 1</c> in a Taylor series, and about
/// <c>λ + n - Λ_i</c> in a Frobenius series. So <c>‖G‖ ≤ Φ(‖G‖)</c>, with the increasing map
/// <c>Φ(T) = ‖(1 - M)^-1‖ (‖B‖ T + ‖R‖) / D</c>.
/// </para>
/// <para>
/// Each coefficient of <c>G</c> depends only on those solved before it. By induction over them, any <c>T</c> with
/// <c>Φ(T) ≤ T</c> bounds <c>‖G‖</c>, and then so does <c>Φ(T)</c>. Such a <c>T</c> exists once the series has more
/// terms than its solutions can grow for; until then a dip in the terms ends nothing.
/// </para>
/// <para>
/// Where that <c>Φ</c> is too crude, a <see cref="RoughQuotient"/> gives the first terms <c>W</c> of
/// <c>(1 - M)^-1 B</c>, with the remainder <c>E</c>, and <c>‖W‖ + ‖(1 - M)^-1‖ ‖E‖</c> takes the place of
/// <c>‖(1 - M)^-1‖ ‖B‖</c>.
/// </para>
/// </remarks>
internal sealed class RecurrenceMajorant
{
    private readonly ScaledRecurrence recurrence;
    private readonly int rank;
    private readonly int degree;
    private readonly int[] solvingOrder;

    private readonly List<Block> blocks = [];

    /// <summary>For each component, the number of its block.</summary>
    private readonly int[] blockOf;

    /// <summary><c>W</c>, once it is needed.</summary>
    private RoughQuotient? quotient;

    private RecurrenceMajorant(ScaledRecurrence recurrence, int degree, int[] solvingOrder)
    {
        this.recurrence = recurrence;
        this.degree = degree;
        this.solvingOrder = solvingOrder;

        rank = solvingOrder.Length;
        blockOf = new int[rank];
    }

    /// <summary>Null if the step is too long for a bound on <c>(1 - M)^-1</c>.</summary>
    /// <param name="recurrence"><c>M</c> and <c>B</c>.</param>
    /// <param name="degree">Their highest power.</param>
    /// <param name="solvingOrder">An order of the components in which <c>M(0)</c> is strictly lower triangular.</param>
    /// <param name="blocks">The diagonal blocks of <c>M</c>, each after those that it needs.</param>
    public static RecurrenceMajorant? TryCreate(
        ScaledRecurrence recurrence,
        int degree,
        int[] solvingOrder,
        List<int[]> blocks
    )
    {
        var majorant = new RecurrenceMajorant(recurrence, degree, solvingOrder);
        return blocks.TrueForAll(majorant.TryAddBlock) ? majorant : null;
    }

    /// <summary>A bound on each <c>‖G_i‖</c>, or null if the series needs more terms for one.</summary>
    /// <param name="knownTerm">
    /// With <c>z_N</c> the first unknown coefficient: given <c>k</c> and a column, a bound on the
    /// coefficient of <c>(z, g)</c> at the power <c>N - k</c>, or zero if it belongs to the tail.
    /// </param>
    /// <param name="reciprocalDivisors">Bounds on each <c>1/D_i</c>.</param>
    public Magnitude[]? TryBound(Func<int, int, Magnitude> knownTerm, ReadOnlySpan<Magnitude> reciprocalDivisors)
    {
        Magnitude[] residual = Residual(knownTerm);
        Magnitude[]? tail = TryFindInvariantBound(residual, reciprocalDivisors);
        while (tail is null && TryRefine())
            tail = TryFindInvariantBound(residual, reciprocalDivisors);
        if (tail is null)
            return null;

        for (int i = 0; i < rank; i++)
            tail[i] = tail[i].ScaleB(recurrence.Units[i]);
        return tail;
    }

    private bool TryAddBlock(int[] components)
    {
        int[] ordered = components.Length == 1 ? components : Array.FindAll(solvingOrder, components.Contains);
        if (BlockInverse.TryCreate(recurrence.Block(ordered), degree) is not BlockInverse inverse)
            return false;
        foreach (int component in components)
            blockOf[component] = blocks.Count;
        blocks.Add(new(ordered, inverse));
        return true;
    }

    /// <summary>Doubles the terms of <c>W</c>. False once more of them would not pay.</summary>
    private bool TryRefine()
    {
        if (quotient is null)
        {
            quotient = new(recurrence.M, recurrence.B, solvingOrder);
            MergeBlocks();
        }

        int terms = Math.Max(degree + Tuning.FirstQuotientTerms, 2 * quotient.Count);
        bool isAccurate = quotient.Count > 0 && quotient.LargestRemainder < Tuning.NegligibleRemainder;
        if (isAccurate || terms > Tuning.MostInverseTerms(degree))
            return false;
        while (quotient.Count < terms)
            quotient.AddTerm();
        return true;
    }

    /// <summary>
    /// A bound that goes from block to block misses the cancellation between them. One large block has it.
    /// </summary>
    private void MergeBlocks()
    {
        if (
            blocks.Count == 1
            || BlockInverse.TryCreate(recurrence.Block(solvingOrder), degree) is not BlockInverse whole
        )
            return;
        blocks.Clear();
        blocks.Add(new(solvingOrder, whole));
        Array.Clear(blockOf);
    }

    /// <summary>
    /// <c>‖R‖</c>. An entry of the power <c>k</c> carries the coefficients from <c>N - k</c> on into the tail.
    /// </summary>
    private Magnitude[] Residual(Func<int, int, Magnitude> knownTerm)
    {
        int width = 2 * rank;
        var lastTerms = new Magnitude[(degree + 1) * width];
        for (int column = 0; column < width; column++)
        {
            long unit = recurrence.Units[column % rank];
            Magnitude sum = Magnitude.Zero;
            for (int k = 0; k <= degree; k++)
            {
                sum += knownTerm(k, column).ScaleB(-unit);
                lastTerms[k * width + column] = sum;
            }
        }

        var residual = new Magnitude[rank];
        for (int i = 0; i < rank; i++)
        {
            foreach (ref readonly ScaledEntry entry in recurrence.M[i].AsSpan())
                residual[i] += Magnitude.Of(entry.Size) * lastTerms[entry.Power * width + entry.Column];
            foreach (ref readonly ScaledEntry entry in recurrence.B[i].AsSpan())
                residual[i] += Magnitude.Of(entry.Size) * lastTerms[entry.Power * width + rank + entry.Column];
        }
        return residual;
    }

    /// <summary>
    /// <c>Φ(T)</c> for some <c>T</c> that it does not exceed. Each guess is a little more than the last image.
    /// </summary>
    private Magnitude[]? TryFindInvariantBound(Magnitude[] residual, ReadOnlySpan<Magnitude> reciprocalDivisors)
    {
        Magnitude growth = Magnitude.Of(Tuning.TailGuessGrowth);
        var guess = new Magnitude[rank];
        var image = new Magnitude[rank];
        for (int attempt = 0; attempt < rank + Tuning.SpareTailGuesses; attempt++)
        {
            BoundDerivative(guess, residual, image);

            int exceeding = 0;
            for (int i = 0; i < rank; i++)
            {
                image[i] *= reciprocalDivisors[i];
                if (!image[i].IsFinite)
                    return null;
                exceeding += image[i] > guess[i] ? 1 : 0;
                guess[i] = growth * image[i];
            }

            if (exceeding == 0)
                return image;
            if (exceeding == rank && attempt >= Tuning.HopelessTailGuesses)
                return null;
        }
        return null;
    }

    /// <summary>Writes the bound on <c>‖Z‖</c> that follows from <c>‖G‖ ≤ tail</c>.</summary>
    private void BoundDerivative(Magnitude[] tail, Magnitude[] residual, Magnitude[] z)
    {
        Magnitude largestTail = Magnitude.Zero;
        foreach (Magnitude component in tail)
            largestTail = Magnitude.Max(largestTail, component);

        Span<Magnitude> rightSide = stackalloc Magnitude[rank];
        foreach ((int[] components, BlockInverse inverse) in blocks)
        {
            for (int k = 0; k < components.Length; k++)
            {
                int i = components[k];
                Magnitude throughB = quotient is null ? ThroughB(i, tail) : quotient.Remainder(i) * largestTail;
                rightSide[k] = residual[i] + throughB + ThroughEarlierBlocks(i, z);
            }
            inverse.Apply(rightSide);
            for (int k = 0; k < components.Length; k++)
                z[components[k]] = rightSide[k];
        }

        for (int i = 0; i < rank && quotient is not null; i++)
            z[i] += quotient.Apply(i, tail);
    }

    /// <summary>Row <c>i</c> of <c>‖B‖ T</c>.</summary>
    private Magnitude ThroughB(int i, Magnitude[] tail)
    {
        Magnitude sum = Magnitude.Zero;
        foreach (ref readonly ScaledEntry entry in recurrence.B[i].AsSpan())
            sum += Magnitude.Of(entry.Size) * tail[entry.Column];
        return sum;
    }

    /// <summary>Row <c>i</c> of <c>‖M‖ z</c>, without its own block.</summary>
    private Magnitude ThroughEarlierBlocks(int i, Magnitude[] z)
    {
        Magnitude sum = Magnitude.Zero;
        foreach (ref readonly ScaledEntry entry in recurrence.M[i].AsSpan())
        {
            if (blockOf[entry.Column] != blockOf[i])
                sum += Magnitude.Of(entry.Size) * z[entry.Column];
        }
        return sum;
    }

    private readonly record struct Block(int[] Components, BlockInverse Inverse);
}
