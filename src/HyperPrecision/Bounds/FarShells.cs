using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// A proved bound on <c>Σ_(|m|≥N) |m|^p |term(m)|</c> for a series with <c>d</c> indices. It is too large by a power of
/// <c>N</c>, and it tends to zero like <c>t^N</c> when all arguments are scaled by <c>t</c>.
/// </summary>
/// <remarks>
/// <para>
/// Write <c>ln|term(m)| = S(m) + Σ_directions ρ(k)</c>, where <c>S</c> is the leading part of <see cref="ShellPeak"/>.
/// The remainder <c>ρ</c> of a direction grows like <c>ln|k|</c>, and holds its dips, humps and poles in ε.
/// </para>
/// <para>
/// For <c>|m| = n ≥ N</c>, exactly <c>S(m) = (n/N) S(m N/n) + (Growth · m) ln(n/N)</c>. The terms that are not zero
/// lie in a convex set around the origin, which holds <c>m N/n</c> too, and on which <c>Growth · m ≤ G</c>. So shell
/// <c>n</c>, which has at most <c>(n + 1)^(d-1)</c> terms, is at most
/// <c>(n + 1)^(d-1) n^p (n/N)^G exp(n Peak(N)/N + Σ max ρ)</c>.
/// These bounds are added one by one until <see cref="OneIndexTerm.Beyond"/> puts the rest under a geometric series.
/// </para>
/// </remarks>
internal sealed class FarShells
{
    private readonly int dimension;
    private readonly ShellPeak peak;

    /// <summary>For each direction, its factors for <c>k ≥ 0</c>, and for <c>k ≤ 0</c> if that occurs.</summary>
    private readonly Side[][] sides;

    /// <summary><c>G</c>. Null if none was found.</summary>
    private readonly int? highestGrowth;

    /// <param name="terms">For each direction, the factors as a term in <c>k</c>, and in <c>-k</c> if need be.</param>
    /// <param name="logArguments">Bounds on <c>ln|x_i|</c>.</param>
    public FarShells(OneIndexTerm[][] terms, double[] logArguments)
    {
        dimension = logArguments.Length;
        TermDirection[] directions = Array.ConvertAll(terms, both => both[0].Direction);
        peak = new(directions, logArguments);
        sides = Array.ConvertAll(terms, both => Array.ConvertAll(both, term => new Side(term)));
        highestGrowth = HighestGrowth(terms, dimension);
        HighestDegree = UpperLog.MostSteps / sides.SelectMany(both => both).Max(side => side.Steepest);
    }

    /// <summary>The highest degree at which every <c>|k|</c> is within <see cref="UpperLog.MostSteps"/>.</summary>
    public int HighestDegree { get; }

    /// <summary>The logarithm of the bound. Null if none was found below the ceiling.</summary>
    /// <param name="degree"><c>N</c>.</param>
    /// <param name="power"><c>p</c>.</param>
    /// <param name="logCeiling">A larger bound is of no use.</param>
    /// <param name="job">The call.</param>
    public double? TryLogBound(int degree, int power, double logCeiling, Job job)
    {
        if (degree > HighestDegree)
            return null;
        double rate = peak.Of(degree) / degree;
        if (double.IsNegativeInfinity(rate))
            return rate;
        if (highestGrowth is not int growth || !FallsGeometrically(HighestDegree, rate, growth + power))
            return null;

        foreach (Side side in sides.SelectMany(both => both))
            side.StartAt(degree);

        // The sum of the shells from N to n is at most their number times the largest.
        double logLargest = double.NegativeInfinity;
        for (int n = degree; n <= HighestDegree; n++)
        {
            job.ThrowIfCancelled();
            bool isLast = FallsGeometrically(n, rate, growth + power);
            double logShell =
                UpperLog.Raise(n * rate)
                + UpperLog.Raise((dimension - 1) * Math.Log(n + 1) + power * Math.Log(n))
                + UpperLog.Raise(growth * (Math.Log(n) - Math.Log(degree)))
                + LargestRemainders(n, isLast);
            if (isLast)
                logShell += UpperLog.OfGeometricSum(LogRatioBeyond(n, rate, growth + power));

            logLargest = Math.Max(logLargest, logShell);
            double logBound = logLargest + UpperLog.Raise(Math.Log(n - degree + 1));
            if (!(logBound <= logCeiling))
                return null;
            if (isLast)
                return logBound;
        }
        return null;
    }

    private static int? HighestGrowth(OneIndexTerm[][] terms, int dimension)
    {
        var growth = new int[dimension];
        foreach (TermDirection direction in terms.Select(both => both[0].Direction))
        {
            for (int i = 0; i < dimension; i++)
                growth[i] += direction.Weight * direction.Slopes[i];
        }
        if (growth.Max() <= 0)
            return 0;

        List<HalfSpace> ends = [];
        foreach (TermDirection direction in terms.SelectMany(both => both).Select(term => term.Direction))
        {
            if (direction.Last is long last)
                ends.Add(HalfSpace.AtMost(direction.Slopes, last));
        }
        return new Polyhedron(dimension, ends).Maximum(growth, ceiling: UpperLog.MostSteps);
    }

    /// <summary>Whether the bounds on the shells from <c>n</c> on keep a fair part of their eventual rate.</summary>
    private bool FallsGeometrically(int n, double rate, int power) =>
        rate < 0 && LogRatioBeyond(n, rate, power) < Tuning.LeastPartOfShellRate * rate;

    /// <summary>Bounds the logarithm of the ratio of neighbouring bounds on shells, from <c>n</c> on.</summary>
    private double LogRatioBeyond(int n, double rate, int power)
    {
        double logRatio = UpperLog.Raise(rate) + UpperLog.Raise((dimension - 1.0 + power) / n);
        foreach (Side[] both in sides)
            logRatio += Math.Max(both[0].RisePerShell(n), both[^1].RisePerShell(n));
        return logRatio;
    }

    private double LargestRemainders(int n, bool alsoBeyond)
    {
        double sum = 0;
        foreach (Side[] both in sides)
            sum += Math.Max(both[0].LargestRemainder(n, alsoBeyond), both[^1].LargestRemainder(n, alsoBeyond));
        return sum;
    }

    /// <summary>The remainder of one direction for <c>k ≥ 0</c>. On shell <c>n</c>, <c>k ≤ Steepest · n</c>.</summary>
    private sealed class Side(OneIndexTerm term)
    {
        private readonly TermDirection direction = term.Direction;

        /// <summary>The largest remainder from the start up to, but without, <see cref="next"/>.</summary>
        private double largest;
        private int next;

        public int Steepest { get; } = term.Direction.Slopes.Max();

        public void StartAt(int degree)
        {
            largest = double.NegativeInfinity;
            next = Math.Max(0, direction.Slopes.Min()) * degree;
        }

        /// <summary>
        /// Bounds <c>ρ</c> on the shells up to <c>n</c>. If asked to, it also bounds <c>ρ - j RisePerShell(n)</c> on
        /// each shell <c>n + j</c>.
        /// </summary>
        public double LargestRemainder(int n, bool alsoBeyond)
        {
            int k = Steepest * n;
            for (; next <= k; next++)
                largest = Math.Max(largest, Remainder(term.Log(next), next));
            if (!alsoBeyond || k >= direction.Last)
                return largest;
            return Math.Max(largest, Remainder(term.LogSymbols(k) + term.Beyond(k).LogLinear, k));
        }

        /// <summary>Infinite while the zero of a denominator lies ahead.</summary>
        public double RisePerShell(int n)
        {
            int k = Steepest * n;
            if (k >= direction.Last)
                return 0;
            (double logLinear, double excess) = term.Beyond(k);
            return logLinear < double.PositiveInfinity ? Steepest * excess : double.PositiveInfinity;
        }

        private double Remainder(double logTerm, int k) =>
            logTerm + UpperLog.Raise(-direction.Weight * ShellPeak.Entropy(k)) + UpperLog.Raise(-direction.LogRate * k);
    }
}
