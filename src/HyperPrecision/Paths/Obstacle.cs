using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>A singular point, in a coordinate in which the contour is the segment from 0 to 1.</summary>
/// <param name="Position">Far more accurate than its distance to the other points, to 0 and 1, and to the axis. Exactly real if the point is.</param>
/// <param name="IsAbove">Whether the path passes below it.</param>
internal sealed record Obstacle(BigComplex Position, bool IsAbove)
{
    private const int ClearanceBits = 20;

    public bool IsOnSegment => Position.IsReal && Position.Re.Sign > 0 && Position.Re < BigComplex.One.Re;

    /// <summary>
    /// The roots of each polynomial. They must be simple, distinct, and neither 0 nor 1. Whether one is real is decided
    /// exactly: only the real factor of a polynomial has real roots, and an isolated disc that meets the axis holds
    /// the conjugate of its root as well.
    /// </summary>
    public static List<Obstacle>[] Locate(GaussianInteger[][] polynomials, bool realOnesAreAbove, Job job)
    {
        List<(int Source, bool IsReal, RootEnclosures Roots)> factors = [];
        for (int k = 0; k < polynomials.Length; k++)
        {
            (GaussianInteger[] real, GaussianInteger[] other) = ExactPolynomial.SplitOffRealFactor(polynomials[k], job);
            if (real.Length > 1)
                factors.Add((k, true, new(real, job)));
            if (other.Length > 1)
                factors.Add((k, false, new(other, job)));
        }

        static bool MeetsAxis(RootEnclosures roots, int i) => roots.Centres[i].Im.Log2 <= roots.Log2Radius(i);
        bool IsResolved(bool isReal, RootEnclosures roots, int i)
        {
            BigComplex z = roots.Centres[i];
            double needed = roots.Log2Radius(i) + ClearanceBits;
            return needed < z.Log2
                && needed < (z - BigComplex.One).Log2
                && (needed < z.Im.Log2 || (isReal && MeetsAxis(roots, i)))
                && roots.IsIsolated(i, ClearanceBits)
                && factors.TrueForAll(other =>
                    other.Roots == roots || Array.TrueForAll(other.Roots.Centres, w => needed < (z - w).Log2)
                );
        }

        for (bool refined = true; refined; )
        {
            refined = false;
            foreach ((_, bool isReal, RootEnclosures roots) in factors)
            {
                if (Enumerable.Range(0, roots.Centres.Length).All(i => IsResolved(isReal, roots, i)))
                    continue;
                roots.Refine();
                refined = true;
            }
        }

        List<Obstacle>[] located = Array.ConvertAll(polynomials, _ => new List<Obstacle>());
        foreach ((int source, _, RootEnclosures roots) in factors)
        {
            located[source]
                .AddRange(
                    roots.Centres.Select(
                        (z, i) => MeetsAxis(roots, i) ? new Obstacle(z.Re, realOnesAreAbove) : new(z, z.Im.Sign > 0)
                    )
                );
        }
        return located;
    }
}
