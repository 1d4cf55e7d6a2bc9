namespace HyperPrecision.Algebra;

/// <summary>
/// A polynomial in several symbols over a prime field, with its terms in the order of <see cref="SparsePolynomial"/>.
/// </summary>
internal sealed record SparseImage(PrimeField Field, int[][] Exponents, ulong[] Coefficients)
{
    public ulong At(ulong[] point) => Sum(0, Exponents.Length, firstSymbol: 0, point);

    /// <summary>
    /// The first coefficients of the polynomial in <c>t</c> on a line, by Horner's rule in one symbol after another.
    /// </summary>
    public ulong[] On(Line line, int length)
    {
        // The symbols from this one on are constant along the line.
        int firstFixed = line.Direction.AsSpan().LastIndexOfAnyExcept(0UL) + 1;
        ulong[][] sums = ModularMatrix.Create(firstFixed + 1, length);
        if (Exponents.Length > 0)
            Expand(0, Exponents.Length, symbol: 0, line, sums);
        return sums[0];
    }

    /// <summary><c>series *= constant + slope · t</c>, cut to its length.</summary>
    private static void MultiplyByLinear(PrimeField field, ulong[] series, ulong constant, ulong slope)
    {
        for (int k = series.Length - 1; k >= 0; k--)
        {
            ulong fromBelow = k == 0 ? 0 : field.Multiply(series[k - 1], slope);
            series[k] = field.MultiplyAdd(series[k], constant, fromBelow);
        }
    }

    /// <summary>
    /// Leaves in <c>sums[symbol]</c> the sum of a range of terms on the line, without the powers of earlier symbols,
    /// which they share. The last of the sums is that of the symbols that are constant.
    /// </summary>
    private void Expand(int start, int end, int symbol, Line line, ulong[][] sums)
    {
        ulong[] sum = sums[symbol];
        if (symbol == sums.Length - 1)
        {
            sum[0] = Sum(start, end, symbol, line.Point);
            return;
        }

        PrimeField field = Field;
        ulong[] inner = sums[symbol + 1];
        Array.Clear(sum);
        int next = start;
        for (int power = Exponents[start][symbol]; power >= 0; power--)
        {
            // The terms with this power of the symbol follow each other.
            int first = next;
            while (next < end && Exponents[next][symbol] == power)
                next++;

            if (next > first)
            {
                Expand(first, next, symbol + 1, line, sums);
                for (int k = 0; k < sum.Length; k++)
                    sum[k] = field.Add(sum[k], inner[k]);
            }
            if (power > 0)
                MultiplyByLinear(field, sum, line.Point[symbol], line.Direction[symbol]);
        }
    }

    /// <summary>The sum of a range of terms at a point, without the powers of the symbols before a given one.</summary>
    private ulong Sum(int start, int end, int firstSymbol, ulong[] point)
    {
        PrimeField field = Field;
        ulong sum = 0;
        for (int term = start; term < end; term++)
        {
            int[] monomial = Exponents[term];
            ulong value = Coefficients[term];
            for (int symbol = firstSymbol; symbol < monomial.Length; symbol++)
            {
                for (int k = monomial[symbol]; k > 0; k--)
                    value = field.Multiply(value, point[symbol]);
            }
            sum = field.Add(sum, value);
        }
        return sum;
    }
}
