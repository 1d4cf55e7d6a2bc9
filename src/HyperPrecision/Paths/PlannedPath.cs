using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Paths;

/// <summary>How the singular points move with <c>I0</c>.</summary>
/// <param name="ExtraBits">What differences in scale between the arguments add to the bits of a small <c>δ</c>.</param>
/// <param name="At">The singular points, as polynomials in <c>t</c>, when <c>I0</c> changes the arguments by <c>2^-bits</c> of their size.</param>
/// <param name="CanPinch">Whether <c>I0</c> turns the ray, instead of only rescaling <c>t</c>. Points that cancel on the ray may then split.</param>
internal sealed record DriftedSingularities(int ExtraBits, Func<int, GaussianInteger[][]> At, bool CanPinch);

/// <summary>The path that the transport takes: it may bend, but passes every singular point on the side that the contour does.</summary>
/// <param name="Legs">One for each piece of the contour.</param>
/// <param name="MeetsSingularPoint">Whether a singular point lies on the contour, so that a side had to be chosen.</param>
/// <param name="IsPinched">Whether <c>I0</c> splits a singular point to both sides of the contour. No path gives that limit.</param>
internal sealed record PlannedPath(Leg[] Legs, bool MeetsSingularPoint, bool IsPinched)
{
    /// <summary><paramref name="moving"/> has the singular points that depend on ε, and <paramref name="drifted"/> is null without <c>I0</c>.</summary>
    public static PlannedPath Plan(
        SingularFactors factors,
        GaussianInteger[][] moving,
        DriftedSingularities? drifted,
        Job job
    )
    {
        GaussianInteger[][] ends = factors.HasTarget
            ?
            [
                [default, new(1)],
                [new(-1), new(1)],
            ]
            :
            [
                [default, new(1)],
            ];
        ContourPiece[] pieces = ContourPiece.Of(job.Options);
        (bool meets, bool isPinched, bool passesBelow) = (false, false, job.Options.IDelta == IDelta.MinusI);
        var legs = new Leg[pieces.Length];
        for (int k = 0; k < pieces.Length; k++)
        {
            ContourPiece piece = pieces[k];
            GaussianInteger[][] pulled =
            [
                .. factors.Fixed.Concat(ends).Concat(moving).Select(piece.Pull),
                piece.Denominator,
            ];
            bool IsSingular(int end) => Array.Exists(pulled, p => ExactPolynomial.HasRoot(p, end));
            if (k > 0 && IsSingular(0))
                throw new UnsupportedException(
                    "A waypoint of the contour is a singular point of the differential system. Move it a little."
                );

            List<Obstacle>[] located = Locate(pulled, passesBelow, job);
            List<Obstacle> obstacles = [.. located.SelectMany(roots => roots)];
            Obstacle[] onContour =
            [
                .. located
                    .Take(factors.Fixed.Length + ends.Length)
                    .SelectMany(roots => roots)
                    .Where(obstacle => obstacle.IsOnSegment),
            ];
            meets |= onContour.Length > 0;
            if (drifted is not null && (onContour.Length > 0 || drifted.CanPinch))
            {
                Obstacle[] DriftedAt(int bits) =>
                    [.. Locate([.. drifted.At(bits).Select(piece.Pull)], passesBelow, job).SelectMany(roots => roots)];
                isPinched |= !TryTakeSidesFromDrift(onContour, obstacles, drifted.ExtraBits, DriftedAt);
            }

            BigComplex[] singularEnds =
            [
                .. IsSingular(0) ? [BigComplex.Zero] : Array.Empty<BigComplex>(),
                .. IsSingular(1) ? [BigComplex.One] : Array.Empty<BigComplex>(),
            ];
            legs[k] = piece.Push(
                [.. Detour.Plan(obstacles, singularEnds)],
                [.. obstacles.Select(obstacle => obstacle.Position)],
                singularEnds
            );
        }
        return new(legs, meets || isPinched, isPinched);
    }

    private static List<Obstacle>[] Locate(GaussianInteger[][] polynomials, bool passesBelow, Job job) =>
        Obstacle.Locate(Array.ConvertAll(polynomials, ExactPolynomial.WithoutRootsAtZeroAndOne), passesBelow, job);

    /// <summary>
    /// Gives each point on the contour the side to which a small finite <c>δ</c> moves it. A shift of order <c>δ</c> or more
    /// decides and one of order <c>δ^2</c> does not; the threshold lies between. False if a point splits to both sides.
    /// </summary>
    private static bool TryTakeSidesFromDrift(
        Obstacle[] onContour,
        List<Obstacle> obstacles,
        int extraBits,
        Func<int, Obstacle[]> driftedAt
    )
    {
        double Separation(Obstacle point) =>
            obstacles
                .Where(other => other != point)
                .Select(other => other.Position)
                .Append(BigComplex.Zero)
                .Append(BigComplex.One)
                .Min(z => (z - point.Position).Log2);
        int bits = 48 + extraBits - 3 * (int)onContour.Select(Separation).DefaultIfEmpty().Min();
        Obstacle[] drifted = driftedAt(bits);

        // Two points whose exponents cancel leave no trace in the system without I0.
        bool IsNew(Obstacle root) =>
            root.Position.Im.Log2 < root.Position.Log2 - bits / 4.0
            && new Obstacle(root.Position.Re, false).IsOnSegment
            && obstacles
                .Select(other => other.Position)
                .Append(BigComplex.One)
                .All(z => (z - root.Position).Log2 > root.Position.Log2 - 8);
        if (drifted.Where(root => !root.Position.IsReal && IsNew(root)).DistinctBy(root => root.IsAbove).Count() == 2)
            return false;
        foreach (Obstacle point in onContour)
        {
            // Positions are only known to a small share of their separation.
            double nearby = Separation(point) - 8;
            bool[] sides =
            [
                .. drifted
                    .Where(root =>
                        (root.Position - point.Position).Log2 < nearby
                        && root.Position.Im.Log2 > point.Position.Log2 - 1.5 * bits
                    )
                    .Select(root => root.IsAbove)
                    .Distinct(),
            ];
            if (sides.Length == 2)
                return false;
            if (sides.Length == 1)
                obstacles[obstacles.IndexOf(point)] = point with { IsAbove = sides[0] };
        }
        return true;
    }
}
