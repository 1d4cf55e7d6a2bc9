using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// The factors of <c>det P(t)</c>, whose roots and 0 are the singular points of a ray system. The singular locus of a
/// Horn series does not depend on its parameters, so roots that move with ε are only apparent: no solution is singular
/// there, but Taylor's recurrence is, and the path has to avoid them.
/// </summary>
/// <param name="Fixed">Polynomials in <c>t</c> with simple, distinct roots, none at 0 or 1.</param>
/// <param name="Moving">Polynomials in <c>t</c> whose coefficients are polynomials in ε.</param>
/// <param name="HasTarget">Whether <c>t = 1</c> is a singular point.</param>
internal sealed record SingularFactors(GaussianInteger[][] Fixed, GaussianInteger[][][] Moving, bool HasTarget)
{
    public static SingularFactors Of(PolynomialSystem system, Job job)
    {
        (List<GaussianInteger[]> fixedFactors, List<GaussianInteger[][]> moving, List<int[]> hardBlocks) = ([], [], []);
        foreach (int[] block in system.Blocks(term => term.IsLeft))
        {
            SystemTerm[] diagonal = Array.FindAll(system.Rows[block[0]], term =>
                term.IsLeft && term.Column == block[0]
            );
            if (
                block.Length > 1
                || (diagonal.Length > 1 && Array.Exists(diagonal, term => term.Coefficient.Length > 1))
            )
            {
                hardBlocks.Add(block);
                continue;
            }
            var entry = new GaussianInteger[diagonal[^1].Power + 1];
            foreach (SystemTerm term in diagonal)
                entry[term.Power] = term.Coefficient[^1];
            fixedFactors.Add(entry);
        }

        if (hardBlocks.Count > 0)
        {
            foreach (
                GaussianInteger[][][] pair in Reconstruction
                    .Lift(field => Determinants(field, system, hardBlocks), system.Domain, job)
                    .Chunk(2)
            )
            {
                fixedFactors.Add(ExactPolynomial.AtEpsilon(pair[0], Rational.Zero));
                if (pair[1].Length > 1)
                    moving.Add(pair[1]);
            }
        }

        bool hasTarget = fixedFactors.Exists(p => ExactPolynomial.HasRoot(p, 1));
        return new(Distinct([], fixedFactors, job), [.. moving], hasTarget);
    }

    /// <summary>Polynomials with the roots that the moving factors have at some values of ε, other than 0, 1 and the fixed ones.</summary>
    public GaussianInteger[][] MovingAt(IEnumerable<Rational> epsilons, Job job) =>
        Moving.Length == 0
            ? []
            : Distinct(
                Fixed,
                epsilons
                    .Distinct()
                    .SelectMany(epsilon => Moving.Select(factor => ExactPolynomial.AtEpsilon(factor, epsilon))),
                job
            );

    private static GaussianInteger[][] Distinct(
        GaussianInteger[][] known,
        IEnumerable<GaussianInteger[]> factors,
        Job job
    )
    {
        var inside = factors.Select(ExactPolynomial.WithoutRootsAtZeroAndOne).Where(p => p.Length > 1);
        return
        [
            .. ExactPolynomial
                .WithDistinctRoots([.. known, .. inside], job)
                .Skip(known.Length)
                .Where(p => p.Length > 1),
        ];
    }

    /// <summary>For each block, the factor of its determinant that is shared with another ε, then the rest.</summary>
    private static Probe Determinants(PrimeField field, PolynomialSystem system, List<int[]> blocks)
    {
        Func<ulong, ulong[][]> rowsAt = system.Reduce(field);
        int width = 2 * system.Rank;
        ulong[][] At(ulong epsilon)
        {
            ulong[][] rows = rowsAt(epsilon);
            return
            [
                .. blocks.Select(block =>
                    field.SquarefreePart(
                        field.Determinant(block.Length, block.Sum(i => rows[i].Length / width - 1), (i, j, t) =>
                        {
                            ulong[] row = rows[block[i]];
                            ulong value = 0;
                            for (int k = row.Length - width + block[j]; k >= 0; k -= width)
                                value = field.MultiplyAdd(value, t, row[k]);
                            return value;
                        })
                    )
                ),
            ];
        }

        ulong[][]? elsewhere = system.Domain.HasEpsilon ? At(field.Sample(-8)) : null;
        return epsilon =>
            [
                .. At(epsilon)
                    .SelectMany(
                        (determinant, b) =>
                        {
                            ulong[] shared = elsewhere is null
                                ? field.Monic(determinant)
                                : field.Gcd(determinant, elsewhere[b]);
                            return new[] { shared, field.Monic(field.DivRem(determinant, shared).Quotient) };
                        }
                    ),
            ];
    }
}
