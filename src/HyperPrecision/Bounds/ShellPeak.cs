using System.Diagnostics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// A proved bound on the leading part of <c>ln|term|</c> on a shell (Horn's theorem):
/// <c>S(m) = Σ_directions [Weight · E(k) + LogRate · k] + Σ_i m_i ln|x_i|</c>, with <c>E(k) = k ln|k| - k</c>,
/// over the real <c>m ≥ 0</c> of one total degree that are not beyond the last term of any direction.
/// </summary>
/// <remarks>
/// The shell is a simplex, and is cut into smaller ones. On each, every <c>Weight · E(k)</c> is replaced by a line
/// above it. That makes <c>S</c> linear, so its maximum is at a vertex. The simplex with the highest bound is halved
/// until that bound is near a value which <c>S</c> takes. Stopping early only gives a weaker bound.
/// </remarks>
internal sealed class ShellPeak
{
    /// <summary>
    /// Logarithms of arguments are raised to minus this at least, and above it there is no bound. With degrees up to
    /// <see cref="UpperLog.MostSteps"/>, no summand of <c>S</c> then passes <c>2^44</c>.
    /// </summary>
    public const double LargestLogArgument = 1 << 22;

    /// <summary>Covers 512 operations on such summands, each off by <c>2^-9</c>. The others are far smaller.</summary>
    private const double RoundingMargin = 1;

    /// <summary>A simplex counts as beyond a last term only by this much, which no rounding reaches.</summary>
    private const double Clearance = 1.0 / 1024;

    /// <summary>No edge is halved once it is shorter than this, in indices.</summary>
    private const double ShortestEdge = 1.0 / 64;

    private readonly TermDirection[] directions;
    private readonly double[] logArguments;

    /// <summary>For each direction, the range of <c>k</c> outside which the terms are zero.</summary>
    private readonly (double First, double Last)[] ranges;

    /// <param name="directions">The factors of the term.</param>
    /// <param name="logArguments">Bounds on <c>ln|x_i|</c>.</param>
    public ShellPeak(TermDirection[] directions, double[] logArguments)
    {
        Debug.Assert(logArguments.Min() >= -LargestLogArgument);
        this.directions = directions;
        this.logArguments = logArguments;
        ranges = Array.ConvertAll(directions, RangeOf);
    }

    /// <summary>Bounds <c>S</c> on a shell. Minus infinity if all its terms are zero.</summary>
    public double Of(int degree)
    {
        int[] allIndices = [.. Enumerable.Range(0, logArguments.Length)];
        double tolerance = Tuning.ShellPeakTolerance * degree;
        return Refine(degree, allIndices, (bound, attained) => bound <= attained + tolerance);
    }

    /// <summary>
    /// Whether <c>S</c> is proved to be below a level, on the part of a shell where only some indices run.
    /// </summary>
    public bool IsBelow(double level, int degree, int[] indices) =>
        Refine(degree, indices, (bound, attained) => bound < level || attained >= level) < level;

    /// <summary><c>E(k) = k ln|k| - k</c>.</summary>
    public static double Entropy(double k) => k == 0 ? 0 : k * (Math.Log(Math.Abs(k)) - 1);

    private static (double, double) RangeOf(TermDirection direction)
    {
        long? lastBackwards = direction.Slopes.Min() < 0 ? direction.Reversed().Last : null;
        return (-lastBackwards ?? double.NegativeInfinity, direction.Last ?? double.PositiveInfinity);
    }

    /// <summary>
    /// A line above <c>w E(k)</c> on an interval. Any slope will do, since the height is then the maximum of
    /// <c>w E(k) - slope · k</c>, which lies at an end or where <c>w ln|k| = slope</c>. The best slope is that of a
    /// tangent where the function is concave, and else that of the chord.
    /// </summary>
    private static (double Slope, double Height) LineAbove(int w, double low, double centre, double high)
    {
        if (w == 0)
            return (0, 0);

        double atLow = w * Entropy(low);
        double atHigh = w * Entropy(high);
        bool isConcave = w * low <= 0 && w * high <= 0;
        double slope = 0;
        if (high - low > Clearance)
            slope = isConcave ? w * Math.Log(Math.Abs(centre)) : (atHigh - atLow) / (high - low);

        // Of the two stationary points, the maximum is the one on the concave side.
        double height = Math.Max(atLow - slope * low, atHigh - slope * high);
        double stationary = -Math.Sign(w) * Math.Exp(slope / w);
        if (low < stationary && stationary < high)
            height = Math.Max(height, w * Entropy(stationary) - slope * stationary);
        return (slope, height);
    }

    private static (int From, int To, double Length) LongestEdge(Vertex[] simplex)
    {
        (int From, int To, double Square) longest = default;
        for (int a = 0; a < simplex.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                double square = 0;
                for (int i = 0; i < simplex[a].Indices.Length; i++)
                {
                    double difference = simplex[a].Indices[i] - simplex[b].Indices[i];
                    square += difference * difference;
                }
                if (square > longest.Square)
                    longest = (a, b, square);
            }
        }
        return (longest.From, longest.To, Math.Sqrt(longest.Square));
    }

    /// <summary>Halves simplices until the highest bound and the highest value of <c>S</c> are good enough.</summary>
    private double Refine(int degree, int[] indices, Func<double, double, bool> isSettled)
    {
        Debug.Assert(degree <= UpperLog.MostSteps);
        if (logArguments.Max() > LargestLogArgument)
            return double.PositiveInfinity;

        Vertex[] whole = Array.ConvertAll(indices, index => Corner(index, degree));
        double attained = whole.Max(vertex => vertex.Value);
        PriorityQueue<Vertex[], double> highestFirst = new();
        highestFirst.Enqueue(whole, -BoundOn(whole));

        for (int cuts = 0; ; cuts++)
        {
            highestFirst.TryDequeue(out Vertex[]? simplex, out double priority);
            double bound = -priority;
            (int from, int to, double length) = LongestEdge(simplex!);
            if (isSettled(bound, attained) || length < ShortestEdge || cuts == Tuning.MostCutsOfAShell(indices.Length))
                return bound;

            Vertex middle = Between(simplex![from], simplex[to]);
            attained = Math.Max(attained, middle.Value);
            foreach (int replaced in (ReadOnlySpan<int>)[from, to])
            {
                Vertex[] half = [.. simplex];
                half[replaced] = middle;
                highestFirst.Enqueue(half, -Math.Min(bound, BoundOn(half)));
            }
        }
    }

    private double BoundOn(Vertex[] simplex)
    {
        double[] bounds = Array.ConvertAll(simplex, vertex => vertex.LinearPart);
        for (int g = 0; g < directions.Length; g++)
        {
            double low = double.PositiveInfinity;
            double high = double.NegativeInfinity;
            double centre = 0;
            foreach (Vertex vertex in simplex)
            {
                low = Math.Min(low, vertex.K[g]);
                high = Math.Max(high, vertex.K[g]);
                centre += vertex.K[g] / simplex.Length;
            }
            if (low > ranges[g].Last + Clearance || high < ranges[g].First - Clearance)
                return double.NegativeInfinity;

            (double slope, double height) = LineAbove(directions[g].Weight, low, centre, high);
            for (int v = 0; v < simplex.Length; v++)
                bounds[v] += height + slope * simplex[v].K[g];
        }
        return bounds.Max() + RoundingMargin;
    }

    private Vertex Corner(int index, int degree)
    {
        var m = new double[logArguments.Length];
        m[index] = degree;
        return VertexAt(m);
    }

    private Vertex Between(Vertex a, Vertex b)
    {
        var m = new double[logArguments.Length];
        for (int i = 0; i < m.Length; i++)
            m[i] = (a.Indices[i] + b.Indices[i]) / 2;
        return VertexAt(m);
    }

    private Vertex VertexAt(double[] m)
    {
        double linearPart = 0;
        for (int i = 0; i < m.Length; i++)
            linearPart += m[i] * logArguments[i];

        var k = new double[directions.Length];
        double entropy = 0;
        bool hasTerms = true;
        for (int g = 0; g < k.Length; g++)
        {
            for (int i = 0; i < m.Length; i++)
                k[g] += directions[g].Slopes[i] * m[i];
            linearPart += directions[g].LogRate * k[g];
            entropy += directions[g].Weight * Entropy(k[g]);
            hasTerms &= ranges[g].First <= k[g] && k[g] <= ranges[g].Last;
        }
        return new(m, k, linearPart, hasTerms ? linearPart + entropy + RoundingMargin : double.NegativeInfinity);
    }

    /// <param name="Indices">The point <c>m</c>.</param>
    /// <param name="K">The value of <c>k</c> in each direction.</param>
    /// <param name="LinearPart">The part of <c>S</c> that is linear in <c>m</c>.</param>
    /// <param name="Value">The lowest bound that a simplex with this vertex can get.</param>
    private sealed record Vertex(double[] Indices, double[] K, double LinearPart, double Value);
}
