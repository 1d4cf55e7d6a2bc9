using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// Sufficient conditions for a Horn series to converge absolutely. All are proved, with margins for the rounding of
/// doubles. False means only that the proof failed.
/// </summary>
internal static class AbsoluteConvergence
{
    /// <summary>Far more than the rounding error of a rate or a power.</summary>
    public const double Margin = 1e-9;

    /// <summary>The search gives up after this many cells.</summary>
    private const int MostCells = 4000;

    /// <summary>Powers are counted for each subset of the indices on the boundary.</summary>
    private const int MostIndicesOnBoundary = 10;

    /// <summary>
    /// Whether the terms fall geometrically. With no net factorial along any index, the term at <c>m = N d</c> is about
    /// <c>exp(N rate(d))</c>, where <c>rate(d) = Re LogScales · d + Σ Weight L ln|L|</c>. The simplex of directions d
    /// is cut into cells until the rate is bounded below 0 on each.
    /// </summary>
    public static bool HoldsInside(TermGrowth growth)
    {
        int dimension = growth.Indices.Length;
        if (dimension == 0)
            return true;

        double[][] axes = [.. Enumerable.Range(0, dimension).Select(i => Axis(dimension, i))];
        Stack<double[][]> cells = new([axes]);
        for (int count = 0; cells.TryPop(out double[][]? corners); count++)
        {
            if (count > MostCells || Array.Exists(corners, corner => Rate(growth, corner) >= -Margin))
                return false;
            if (BoundOnRate(growth, corners) < -Margin)
                continue;

            (int first, int second) = LongestEdge(corners);
            double[] middle = [.. corners[first].Zip(corners[second], (a, b) => (a + b) / 2)];
            cells.Push([.. corners[..first], middle, .. corners[(first + 1)..]]);
            cells.Push([.. corners[..second], middle, .. corners[(second + 1)..]]);
        }

        return true;
    }

    /// <summary>
    /// Whether terms that fall only like powers do so fast enough, at least for some ε. Where a set S of indices is of
    /// the size N and the others are smaller, the terms add up to at most N to the power
    /// <c>|S| + Σ Power</c>, over the forms that hold an index of S. That must be negative for each S. A coupling
    /// that <see cref="TermGrowth.Form.Damps"/> falls faster than any power once two of its indices are large.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="growth">Its growth in all indices that have no end.</param>
    /// <param name="slack">By how much the power may exceed that, if only one index is on the boundary.</param>
    public static bool HoldsOnBoundary(NestedSeries series, TermGrowth growth, double slack)
    {
        if (BoundaryOf(growth) is not int[] boundary)
            return false;

        double allowedPower = (boundary.Length == 1 ? slack : 0) - Margin;
        foreach (int[] large in UndampedSubsets(growth, boundary))
        {
            int[] indices = Array.ConvertAll(large, place => growth.Indices[place]);
            (double power, bool holdsEpsilon) = PowerOfSum(growth, large);
            if (power >= allowedPower && !holdsEpsilon && series.Support.IsUnbounded(indices, indices))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Whether a series without stops converges absolutely at ε = 0 after summation by parts. Where the ratio x along
    /// an index is not 1, a factor <c>1 - x</c> takes differences of the terms, which lowers their power in that index.
    /// So only the indices of ratio 1 need to be counted, unless a form changes its sign and makes the terms rough.
    /// </summary>
    public static bool HoldsAfterSummationByParts(TermGrowth growth)
    {
        if (BoundaryOf(growth) is not int[] boundary)
            return false;

        bool isRough = growth.Forms.Exists(form => form.ChangesSign);
        int[] counted = Array.FindAll(boundary, p => isRough || TermGrowth.IsOne(growth.LogRatioOnAxis(p), Margin));
        return UndampedSubsets(growth, counted).All(large => PowerOfSum(growth, large).Power < -Margin);
    }

    /// <summary>The places along which the terms go like powers. Null unless they fall along all others.</summary>
    private static int[]? BoundaryOf(TermGrowth growth)
    {
        int[] places = [.. Enumerable.Range(0, growth.Indices.Length).Where(p => growth.FactorialsAlong(p) == 0)];
        bool risesOnAnAxis = Array.Exists(places, place => growth.LogRatioOnAxis(place).Real > Margin);
        if (risesOnAnAxis || !growth.Couplings.All(form => form.Damps))
            return null;

        int[] boundary = Array.FindAll(places, place => growth.LogRatioOnAxis(place).Real >= -Margin);
        return boundary.Length > MostIndicesOnBoundary ? null : boundary;
    }

    /// <summary>The subsets that are not empty, and hold no two indices of one coupling.</summary>
    private static IEnumerable<int[]> UndampedSubsets(TermGrowth growth, int[] places)
    {
        for (int subset = 1; subset < 1 << places.Length; subset++)
        {
            int[] large = [.. places.Where((_, bit) => (subset >> bit & 1) == 1)];
            if (growth.Couplings.All(form => large.Count(place => form.Slopes[place] != 0) < 2))
                yield return large;
        }
    }

    /// <summary>The power of N to which the terms add up where these indices are of the size N.</summary>
    private static (double Power, bool HoldsEpsilon) PowerOfSum(TermGrowth growth, int[] large)
    {
        double power = large.Length;
        ComplexRational powerOfEpsilon = 0;
        foreach (TermGrowth.Form form in growth.Forms)
        {
            if (Array.TrueForAll(large, place => form.Slopes[place] == 0))
                continue;

            // A form that changes its sign may be small where the indices are large.
            power += form.ChangesSign ? Math.Max(form.Power, 0) : form.Power;
            if (!form.ChangesSign)
                powerOfEpsilon += form.PowerOfEpsilon;
        }

        return (power, !powerOfEpsilon.IsZero);
    }

    private static double[] Axis(int dimension, int place) =>
        Array.ConvertAll(IndexVectors.Unit(dimension, place), entry => (double)entry);

    private static double Entropy(double form) => form == 0 ? 0 : form * Math.Log(Math.Abs(form));

    private static double LinearRate(TermGrowth growth, double[] direction) =>
        growth.LogScales.Zip(direction, (logScale, entry) => logScale.Real * entry).Sum();

    private static double Rate(TermGrowth growth, double[] direction) =>
        LinearRate(growth, direction) + growth.Forms.Sum(form => form.Weight * Entropy(form.At(direction)));

    /// <summary>Each part of the rate is bounded by a linear function, so their sum is largest at a corner.</summary>
    private static double BoundOnRate(TermGrowth growth, double[][] corners)
    {
        double[] bounds = Array.ConvertAll(corners, corner => LinearRate(growth, corner));
        foreach (TermGrowth.Form form in growth.Forms.Where(form => form.Weight != 0))
        {
            double[] values = Array.ConvertAll(corners, form.At);
            for (int corner = 0; corner < corners.Length; corner++)
                bounds[corner] += LinearBound(form.Weight, values, values[corner]);
        }

        return bounds.Max();
    }

    /// <summary>A linear bound on <c>weight L ln|L|</c> in a cell, at one of its corners.</summary>
    /// <param name="weight">The weight.</param>
    /// <param name="values">L at all corners.</param>
    /// <param name="value">L at this corner.</param>
    private static double LinearBound(long weight, double[] values, double value)
    {
        // A convex function lies below its chords.
        if (Array.TrueForAll(values, form => weight * form >= 0))
            return weight * Entropy(value);

        // A concave one lies below its tangents.
        if (Array.TrueForAll(values, form => weight * form <= 0))
        {
            double centre = values.Average();
            return weight * (value * Math.Log(Math.Abs(centre)) + value - centre);
        }

        // Around L = 0, |L ln|L|| rises up to |L| = 1/e, and again beyond |L| = 1.
        double reach = values.Max(Math.Abs);
        return Math.Abs(weight) * Math.Max(-Entropy(Math.Min(reach, 1 / Math.E)), Entropy(reach));
    }

    private static (int First, int Second) LongestEdge(double[][] corners)
    {
        IEnumerable<(int First, int Second)> edges =
            from first in Enumerable.Range(0, corners.Length)
            from second in Enumerable.Range(0, first)
            select (first, second);
        return edges.MaxBy(edge => corners[edge.First].Zip(corners[edge.Second], (a, b) => Math.Abs(a - b)).Sum());
    }
}
