using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>A singular point, in a coordinate in which the contour is the segment from 0 to 1.</summary>
/// <param name="Position">
/// Far more accurate than its distance to the other points, to 0 and 1, and to the axis. Exactly real if the point is.
/// </param>
/// <param name="IsAbove">Whether the path passes below it.</param>
internal sealed record Obstacle(BigComplex Position, bool IsAbove)
{
    /// <summary>The error of a position is this many bits below each distance that matters to the path.</summary>
    private const int ClearanceBits = 20;

    public bool IsOnSegment => Position.IsReal && IsBetweenEnds(Position.Re);

    /// <summary>Whether <c>0 &lt; x &lt; 1</c>.</summary>
    public static bool IsBetweenEnds(BigFloat x) => x.Sign > 0 && x < BigComplex.One.Re;

    /// <summary>Whether the path has to pass below some of the obstacles and above others.</summary>
    public static bool AreOnBothSides(Obstacle[] obstacles) =>
        Array.Exists(obstacles, obstacle => obstacle.IsAbove != obstacles[0].IsAbove);

    /// <summary>The roots of each polynomial but 0 and 1. Real ones get the side of <see cref="IDelta"/>.</summary>
    public static List<Obstacle>[] LocateApartFromEnds(GaussianInteger[][] polynomials, Job job)
    {
        GaussianInteger[][] withoutEnds = Array.ConvertAll(polynomials, ExactPolynomial.WithoutRootsAtZeroAndOne);
        bool pathPassesBelow = job.Options.IDelta == IDelta.MinusI;
        return Locate(withoutEnds, realOnesAreAbove: pathPassesBelow, job);
    }

    /// <summary>
    /// The roots of each polynomial. They must be simple, distinct, and neither 0 nor 1. Whether one is real is decided
    /// exactly: only the real factor of a polynomial has real roots, and an isolated disc that meets the axis holds
    /// the conjugate of its root as well.
    /// </summary>
    public static List<Obstacle>[] Locate(GaussianInteger[][] polynomials, bool realOnesAreAbove, Job job)
    {
        List<Factor> factors = SplitIntoFactors(polynomials, job);
        RefineUntilResolved(factors);

        List<Obstacle>[] located = Array.ConvertAll(polynomials, _ => new List<Obstacle>());
        foreach (Factor factor in factors)
        {
            for (int root = 0; root < factor.RootCount; root++)
            {
                BigComplex z = factor.Roots.Centres[root];
                Obstacle obstacle = factor.MeetsAxis(root)
                    ? new Obstacle(z.Re, realOnesAreAbove)
                    : new Obstacle(z, IsAbove: z.Im.Sign > 0);
                located[factor.Source].Add(obstacle);
            }
        }
        return located;
    }

    /// <summary>A point on the segment as an exact number.</summary>
    /// <param name="polynomial">The polynomial whose root it is.</param>
    /// <param name="all">The points that were located together with it.</param>
    public RealRoot Isolate(GaussianInteger[] polynomial, List<Obstacle> all)
    {
        IEnumerable<BigComplex> others = all.Select(other => other.Position).Where(position => position != Position);
        BigComplex[] neighbours = [BigComplex.Zero, BigComplex.One, .. others];
        double log2Separation = neighbours.Min(neighbour => (neighbour - Position).Log2);

        // One bit to spare covers the rounding of the logarithms.
        long log2Radius = (long)Math.Ceiling(log2Separation) - ClearanceBits + 1;
        return new RealRoot(polynomial, Position.Re, BigFloat.One.ScaleB(log2Radius));
    }

    /// <summary>Splits each polynomial into its real factor and the rest, and leaves out constants.</summary>
    private static List<Factor> SplitIntoFactors(GaussianInteger[][] polynomials, Job job)
    {
        List<Factor> factors = [];
        for (int k = 0; k < polynomials.Length; k++)
        {
            (GaussianInteger[] real, GaussianInteger[] rest) = ExactPolynomial.SplitOffRealFactor(polynomials[k], job);
            if (real.Length > 1)
                factors.Add(new Factor(k, IsReal: true, new RootEnclosures(real, job)));
            if (rest.Length > 1)
                factors.Add(new Factor(k, IsReal: false, new RootEnclosures(rest, job)));
        }
        return factors;
    }

    /// <summary>Refining one factor moves its centres, so the others are looked at again until none changes.</summary>
    private static void RefineUntilResolved(List<Factor> factors)
    {
        bool hasRefined;
        do
        {
            hasRefined = false;
            foreach (Factor factor in factors)
            {
                bool isResolved = Enumerable.Range(0, factor.RootCount).All(root => IsResolved(factor, root, factors));
                if (isResolved)
                    continue;

                factor.Roots.Refine();
                hasRefined = true;
            }
        } while (hasRefined);
    }

    /// <summary>Whether a root is as accurate as <see cref="Position"/> promises.</summary>
    private static bool IsResolved(Factor factor, int root, List<Factor> factors)
    {
        BigComplex z = factor.Roots.Centres[root];
        double log2Clearance = factor.Roots.Log2Radius(root) + ClearanceBits;
        bool IsClearOf(BigComplex point) => log2Clearance < (z - point).Log2;

        if (!IsClearOf(BigComplex.Zero) || !IsClearOf(BigComplex.One))
            return false;

        bool isClearOfAxis = log2Clearance < z.Im.Log2;
        bool isOnAxis = factor.IsReal && factor.MeetsAxis(root);
        if (!isClearOfAxis && !isOnAxis)
            return false;

        return factor.Roots.IsIsolated(root, ClearanceBits)
            && factors.TrueForAll(other => other == factor || Array.TrueForAll(other.Roots.Centres, IsClearOf));
    }

    /// <summary>A factor of a polynomial, with discs around its roots.</summary>
    /// <param name="Source">The index of the polynomial.</param>
    /// <param name="IsReal">Whether this is the real factor. The other one has no real root.</param>
    /// <param name="Roots">The discs.</param>
    private sealed record Factor(int Source, bool IsReal, RootEnclosures Roots)
    {
        public int RootCount => Roots.Centres.Length;

        public bool MeetsAxis(int root) => Roots.Centres[root].Im.Log2 <= Roots.Log2Radius(root);
    }
}
