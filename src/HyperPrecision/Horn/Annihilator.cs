using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary><c>a + Offset + Slopes · θ</c>, where <c>a</c> is the base of a factor, or 0 if there is none.</summary>
internal sealed record ThetaForm(int? Factor, int Offset, int[] Slopes);

/// <summary>
/// The operator <c>h(θ) - x^u g(θ)</c>, which annihilates a series whose coefficients obey
/// <c>h(m + u) A(m + u) = g(m) A(m)</c> (arXiv:2605.30216, section 2.2). Both polynomials are products of linear
/// forms; a missing <c>G</c> is zero.
/// </summary>
internal sealed record Annihilator(int[] Shift, ThetaForm[] H, ThetaForm[]? G)
{
    public int Degree => Math.Max(H.Length, G?.Length ?? 0);

    /// <summary>For two operators of one series.</summary>
    public bool IsSameAs(Annihilator other) =>
        Shift.AsSpan().SequenceEqual(other.Shift)
        && (G is not null || H[0].Slopes.AsSpan().SequenceEqual(other.H[0].Slopes));

    /// <summary>The factorials stay factors of their own even where they cancel: they are what ends the sum at <c>m = 0</c>.</summary>
    public static Annihilator ForShift(IReadOnlyList<FactorShape> factors, int[] shift)
    {
        List<ThetaForm> h = [];
        List<ThetaForm> g = [];
        void Include(FactorShape shape, int? factor, int constant)
        {
            int step = (int)shape.At(shift);
            foreach ((int offset, bool inDenominator) in shape.Ratio(step))
            {
                if (inDenominator)
                    h.Add(new(factor, constant + offset - step, shape.Slopes));
                else
                    g.Add(new(factor, constant + offset, shape.Slopes));
            }
        }

        for (int f = 0; f < factors.Count; f++)
            Include(factors[f], f, 0);
        for (int i = 0; i < shift.Length; i++)
            Include(new(FactorKind.Pochhammer, Unit(shift.Length, i), InDenominator: true), null, 1);
        return new(shift, [.. h], [.. g]);
    }

    /// <summary><c>θ (θ - 1) ... (θ - last)</c>, for a series that is a polynomial in one variable.</summary>
    public static Annihilator ForLastIndex(int dimension, int variable, int last) =>
        new(
            new int[dimension],
            [.. Enumerable.Range(0, last + 1).Select(k => new ThetaForm(null, -k, Unit(dimension, variable)))],
            null
        );

    /// <summary>
    /// The operators for the shifts with <c>Σ|u_i| ≤ reach</c>. Those for <c>e_i</c> alone can admit solutions that
    /// have nothing to do with the series. A longer shift is new only if factors cancel whichever way it is split off.
    /// </summary>
    public static List<Annihilator> ForShifts(IReadOnlyList<FactorShape> factors, int dimension, int reach)
    {
        List<int[]> shifts = [];
        bool Contains(int[] whole, int[] part, int sign)
        {
            bool IsWithin(long partial, long total) =>
                partial == 0 || (Math.Sign(sign * partial) == Math.Sign(total) && Math.Abs(partial) <= Math.Abs(total));
            return part.Zip(whole).All(pair => IsWithin(pair.First, pair.Second))
                && factors.All(factor =>
                    IsWithin(factor.At(part), factor.At(whole))
                    || (factor.Kind == FactorKind.Linear && factor.At(whole) != 0)
                );
        }

        IEnumerable<int[]> candidates = Enumerable
            .Range(1, reach)
            .SelectMany(length => OfLength(new int[dimension], 0, length, isFirstEntry: true));
        foreach (
            int[] shift in reach == 1
                ? candidates
                : candidates.Concat(factors.Where(factor => factor.Kind == FactorKind.Linear).SelectMany(Along))
        )
        {
            if (!shifts.Exists(part => Contains(shift, part, 1) || Contains(shift, part, -1)))
                shifts.Add(shift);
        }
        return shifts.ConvertAll(shift => ForShift(factors, shift));
    }

    /// <summary>
    /// The shifts of two indices that leave a linear factor unchanged, however long. It divides all other operators, which
    /// therefore say nothing where it vanishes.
    /// </summary>
    private static IEnumerable<int[]> Along(FactorShape factor) =>
        from j in Enumerable.Range(0, factor.Slopes.Length)
        from i in Enumerable.Range(0, j)
        where factor.Slopes[i] != 0 && factor.Slopes[j] != 0
        let divisor = (int)BigInteger.GreatestCommonDivisor(factor.Slopes[i], factor.Slopes[j])
            * Math.Sign(factor.Slopes[j])
        select factor
            .Slopes.Select(
                (_, k) =>
                    (
                        k == i ? factor.Slopes[j]
                        : k == j ? -factor.Slopes[i]
                        : 0
                    ) / divisor
            )
            .ToArray();

    /// <summary>One of each pair <c>±u</c>.</summary>
    private static IEnumerable<int[]> OfLength(int[] prefix, int start, int length, bool isFirstEntry) =>
        length == 0
            ? [prefix]
            : from i in Enumerable.Range(start, prefix.Length - start)
            from entry in Enumerable.Range(-length, 2 * length + 1)
            where entry > 0 || (entry < 0 && !isFirstEntry)
            from shift in OfLength(
                [.. prefix[..i], entry, .. prefix[(i + 1)..]],
                i + 1,
                length - Math.Abs(entry),
                isFirstEntry: false
            )
            select shift;

    private static int[] Unit(int dimension, int index)
    {
        var unit = new int[dimension];
        unit[index] = 1;
        return unit;
    }
}
