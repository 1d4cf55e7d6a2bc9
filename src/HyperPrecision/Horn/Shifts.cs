using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>
/// Chooses the shifts <c>u</c> of the indices that get an <see cref="Annihilator"/>. Those for the unit shifts alone
/// can admit solutions that have nothing to do with the series. A longer shift is new only if factors cancel whichever
/// way it is split into shorter ones.
/// </summary>
internal static class Shifts
{
    /// <summary>
    /// The new shifts with <c>Σ|u_i| ≤ reach</c>, shortest first. A reach above 1 adds those along linear factors.
    /// </summary>
    public static List<int[]> UpTo(int reach, IReadOnlyList<FactorShape> factors, int dimension)
    {
        List<int[]> candidates = [];
        for (int length = 1; length <= reach; length++)
            AddCompletions(candidates, new int[dimension], start: 0, length);

        if (reach != 1)
        {
            foreach (FactorShape factor in factors.Where(factor => factor.Kind == FactorKind.Linear))
                candidates.AddRange(Along(factor.Slopes));
        }

        List<int[]> shifts = [];
        foreach (int[] candidate in candidates)
        {
            bool isImplied = shifts.Exists(part =>
                SplitsOff(part, sign: 1, candidate, factors) || SplitsOff(part, sign: -1, candidate, factors)
            );
            if (!isImplied)
                shifts.Add(candidate);
        }
        return shifts;
    }

    /// <summary>
    /// Adds the shifts that go on from a prefix with entries of total size <paramref name="length"/>, from the position
    /// <paramref name="start"/> on. Of each pair <c>±u</c>, it takes the one whose first nonzero entry is positive.
    /// </summary>
    private static void AddCompletions(List<int[]> shifts, int[] prefix, int start, int length)
    {
        if (length == 0)
        {
            shifts.Add(prefix);
            return;
        }

        int leastEntry = start == 0 ? 1 : -length;
        for (int i = start; i < prefix.Length; i++)
        {
            for (int entry = leastEntry; entry <= length; entry++)
            {
                if (entry == 0)
                    continue;
                int[] longer = [.. prefix];
                longer[i] = entry;
                AddCompletions(shifts, longer, i + 1, length - Math.Abs(entry));
            }
        }
    }

    /// <summary>
    /// The shifts of two indices that leave a linear factor unchanged, however long they are. The factor divides all
    /// other operators, which therefore say nothing where it vanishes.
    /// </summary>
    private static IEnumerable<int[]> Along(int[] slopes)
    {
        for (int j = 0; j < slopes.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                if (slopes[i] == 0 || slopes[j] == 0)
                    continue;

                // The shortest solution of slopes_i u_i + slopes_j u_j = 0 with u_i > 0.
                int divisor = (int)BigInteger.GreatestCommonDivisor(slopes[i], slopes[j]) * Math.Sign(slopes[j]);
                var shift = new int[slopes.Length];
                shift[i] = slopes[j] / divisor;
                shift[j] = -slopes[i] / divisor;
                yield return shift;
            }
        }
    }

    /// <summary>
    /// Whether the whole shift can begin with <c>sign · part</c> so that nothing cancels: no index and no factor has to
    /// go back. A linear factor may go back, unless the whole shift leaves it unchanged.
    /// </summary>
    private static bool SplitsOff(int[] part, int sign, int[] whole, IReadOnlyList<FactorShape> factors)
    {
        for (int i = 0; i < whole.Length; i++)
        {
            if (!IsOnTheWay(sign * part[i], whole[i]))
                return false;
        }

        foreach (FactorShape factor in factors)
        {
            long wholeStep = factor.At(whole);
            bool mayGoBack = factor.Kind == FactorKind.Linear && wholeStep != 0;
            if (!mayGoBack && !IsOnTheWay(sign * factor.At(part), wholeStep))
                return false;
        }
        return true;
    }

    private static bool IsOnTheWay(long step, long total) => Math.Min(0, total) <= step && step <= Math.Max(0, total);
}
