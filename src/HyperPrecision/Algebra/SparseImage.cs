namespace HyperPrecision.Algebra;

/// <summary>A polynomial in several symbols over a prime field, with its terms in the order of <see cref="SparsePolynomial"/>.</summary>
internal sealed record SparseImage(PrimeField Field, int[][] Exponents, ulong[] Coefficients)
{
    public ulong At(ulong[] point) => Sum(0, Exponents.Length, 0, point);

    /// <summary>The first coefficients of the polynomial in <c>t</c> on a line, by Horner's rule in one symbol after another.</summary>
    public ulong[] On(Line line, int length)
    {
        PrimeField field = Field;
        int firstFixed = line.Direction.AsSpan().LastIndexOfAnyExcept(0UL) + 1;
        ulong[][] sums = ModularMatrix.Create(firstFixed + 1, length);
        if (Exponents.Length > 0)
            Expand(0, Exponents.Length, 0);
        return sums[0];

        // Leaves in sums[symbol] the terms of a range, without the powers of earlier symbols, which they share.
        void Expand(int start, int end, int symbol)
        {
            ulong[] sum = sums[symbol];
            if (symbol == firstFixed)
            {
                sum[0] = Sum(start, end, symbol, line.Point);
                return;
            }
            Array.Clear(sum);
            for (int power = Exponents[start][symbol], next = start; ; power--, start = next)
            {
                while (next < end && Exponents[next][symbol] == power)
                    next++;
                if (next > start)
                {
                    Expand(start, next, symbol + 1);
                    for (int k = 0; k < length; k++)
                        sum[k] = field.Add(sum[k], sums[symbol + 1][k]);
                }
                if (power == 0)
                    return;
                for (int k = length - 1; k >= 0; k--)
                    sum[k] = field.MultiplyAdd(
                        sum[k],
                        line.Point[symbol],
                        k == 0 ? 0 : field.Multiply(sum[k - 1], line.Direction[symbol])
                    );
            }
        }
    }

    private ulong Sum(int start, int end, int firstSymbol, ulong[] point)
    {
        (PrimeField field, ulong sum) = (Field, 0);
        for (int term = start; term < end; term++)
        {
            (ulong value, int[] monomial) = (Coefficients[term], Exponents[term]);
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
