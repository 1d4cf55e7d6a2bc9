using System.Numerics;
using HyperPrecision.Horn;
using static HyperPrecision.Bounds.AbsoluteConvergence;

namespace HyperPrecision.Bounds;

/// <summary>
/// The terms of the innermost infinite sum, over n. With the indices outside it fixed, each is a finite sum over the
/// indices inside. Each value of those gives a line of terms of the size <c>C ρ^n n^p</c>, by Stirling's formula. All
/// lines have one ρ, and their p differ by integers. If one line alone has the largest p, nothing can cancel it.
/// </summary>
/// <remarks>All here is proved, with a margin for rounding. False means only that the proof failed.</remarks>
/// <param name="series">The whole sum. A piece of one might cancel against another piece.</param>
/// <param name="index">The last index that takes infinitely many values.</param>
internal sealed class LeadingLine(NestedSeries series, int index)
{
    /// <summary>With more lines than this, none is compared.</summary>
    private const int MostLines = 1000;

    /// <summary>Any value of an outer index may show the divergence. A large one does if p rises with it.</summary>
    private const int FarOut = 1000;

    private readonly TermGrowth growth = new(series, [index]);

    private int Dimension => series.Indices.Length;

    /// <summary>Whether the ray gives the sum or this diverges, because a line outgrows the others.</summary>
    public bool VouchesForRay()
    {
        bool isEndless = series.Stops.TrueForAll(stop => stop.Slopes[index].Sign >= 0);
        if (!isEndless || series.Indices[index].IsOfFunction || growth.FactorialsAlong(0) != 0)
            return false;

        // If the only infinite sum converges, its leading line tends to 0, and so do all. The ray multiplies each line
        // by a fixed power of t. That adds O(1 - t) Σ o(1) t^n, which tends to 0, and Abel's theorem does the rest.
        int[] outer = [.. Enumerable.Range(0, index).Where(HasArgument)];
        if (outer.Length == 0)
            return LeadingGain(new int[Dimension]) is not null;

        // Otherwise it is enough that the leading line diverges for one value of the outer indices.
        return DivergesAt(new int[Dimension])
            || Array.Exists(outer, i => DivergesAt(Moved(new int[Dimension], i, FarOut)));
    }

    private static int[] Moved(int[] point, int i, int value) => [.. point[..i], value, .. point[(i + 1)..]];

    private bool HasArgument(int i) => series.Indices[i].LogArgument is not null;

    private bool DivergesAt(int[] outerPoint)
    {
        if (LeadingGain(outerPoint) is not long gain)
            return false;
        return growth.LogRatioOnAxis(0).Real > Margin || series.Diverges(series.ExactRatioOnAxis(index), growth, gain);
    }

    /// <summary>The <see cref="GainInPower"/> of the line that outgrows all others. Null if none is known to.</summary>
    private long? LeadingGain(int[] outerPoint)
    {
        if (Lines(outerPoint) is not { Count: > 0 } lines)
            return null;

        long gain = lines.Max(GainInPower);
        if (lines.FindAll(line => GainInPower(line) == gain) is not [int[] leading])
            return null;
        if (Array.Exists(series.Factors, factor => MayVanishFarOut(factor, leading)))
            return null;
        return gain;
    }

    /// <summary>The points with n = 0 of all lines that no stop removes. Null if they may be too many.</summary>
    private List<int[]>? Lines(int[] outerPoint)
    {
        List<int[]> lines = [outerPoint];
        foreach (int inner in Enumerable.Range(index + 1, Dimension - index - 1).Where(HasArgument))
        {
            int? largest = series.Support.Maximum(IndexVectors.Unit(Dimension, inner), MostLines);
            if (largest is not int last || lines.Count * (last + 1) > MostLines)
                return null;

            IEnumerable<int> values = Enumerable.Range(0, last + 1);
            lines = [.. lines.SelectMany(line => values.Select(value => Moved(line, inner, value)))];
        }

        return lines.FindAll(line => series.Stops.TrueForAll(stop => HoldsFarOut(stop, line)));
    }

    private bool HoldsFarOut(HalfSpace stop, int[] line)
    {
        BigInteger height = 0;
        for (int i = 0; i < Dimension; i++)
            height += stop.Slopes[i] * line[i];
        return stop.Slopes[index].Sign > 0 || height >= stop.Bound;
    }

    /// <summary>What a line adds to p on the axis: <c>Γ(a + k + s n)/Γ(a + s n)</c> goes like <c>n^k</c>.</summary>
    private long GainInPower(int[] line) => PochhammersAlongLine().Sum(shape => shape.Sign * shape.At(line));

    private IEnumerable<FactorShape> PochhammersAlongLine() =>
        series
            .Factors.Select(factor => factor.Shape)
            .Where(shape => shape.Kind == FactorKind.Pochhammer && shape.Slopes[index] != 0);

    /// <summary>Whether a factor may be zero for all large n. Its base is rounded, so a near integer counts.</summary>
    private bool MayVanishFarOut(HornFactor factor, int[] line)
    {
        var constant = (Complex)factor.Base.Constant;
        double a = Math.Round(constant.Real);
        if (factor.Base.DependsOnEpsilon || (constant - a).Magnitude > Margin)
            return false;

        int slope = factor.Shape.Slopes[index];
        double k = slope == 0 ? factor.Shape.At(line) : slope * double.PositiveInfinity;
        if (factor.Shape.Kind == FactorKind.Linear)
            return a + k == 0;

        // (a)_k is zero for a ≤ 0 < a + k, and infinite for a + k ≤ 0 < a.
        return factor.Shape.InDenominator ? a > 0 && a + k <= 0 : a <= 0 && a + k > 0;
    }
}
