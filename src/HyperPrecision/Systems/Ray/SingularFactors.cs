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
    /// <summary>
    /// Picks a second ε; see <see cref="PrimeField.Sample"/>. Any value serves at which the determinant is not zero: it
    /// keeps the factors that do not move, and shares no other with the determinant at a generic ε.
    /// </summary>
    private const int OtherEpsilonSeed = -8;

    /// <summary><c>det P</c> is the product of the determinants of the diagonal blocks of <c>P</c>.</summary>
    public static SingularFactors Of(PolynomialSystem system, Job job)
    {
        List<GaussianInteger[]> fixedFactors = [];
        List<int[]> hardBlocks = [];
        foreach (int[] block in system.Blocks(term => term.IsLeft))
        {
            if (TryReadOff(system, block) is GaussianInteger[] factor)
                fixedFactors.Add(factor);
            else
                hardBlocks.Add(block);
        }

        List<GaussianInteger[][]> movingFactors = [];
        if (hardBlocks.Count > 0)
        {
            GaussianInteger[][][] parts = Reconstruction.Lift(
                field => FixedAndMovingParts(field, system, hardBlocks),
                system.Domain,
                new Fingerprint("singular factors").Add(system).Sites(),
                job
            );
            for (int b = 0; b < hardBlocks.Count; b++)
            {
                GaussianInteger[][] fixedPart = parts[2 * b];
                GaussianInteger[][] movingPart = parts[2 * b + 1];
                fixedFactors.Add(ExactPolynomial.AtEpsilon(fixedPart, Rational.Zero));
                if (movingPart.Length > 1)
                    movingFactors.Add(movingPart);
            }
        }

        bool hasTarget = fixedFactors.Exists(factor => ExactPolynomial.HasRoot(factor, 1));
        return new SingularFactors(WithNewRoots(fixedFactors, known: [], job), [.. movingFactors], hasTarget);
    }

    /// <summary>
    /// Polynomials with the roots that the moving factors have at some values of ε, other than 0, 1 and the fixed ones.
    /// </summary>
    public GaussianInteger[][] MovingAt(IEnumerable<Rational> epsilons, Job job)
    {
        if (Moving.Length == 0)
            return [];

        List<GaussianInteger[]> factors = [];
        foreach (Rational epsilon in epsilons.Distinct())
            factors.AddRange(Moving.Select(factor => ExactPolynomial.AtEpsilon(factor, epsilon)));
        return WithNewRoots(factors, known: Fixed, job);
    }

    /// <summary>
    /// A polynomial with the roots of a block that is a single entry, if they plainly do not move: the entry has no ε,
    /// or only one power of <c>t</c>. Otherwise null.
    /// </summary>
    private static GaussianInteger[]? TryReadOff(PolynomialSystem system, int[] block)
    {
        if (block is not [int row])
            return null;

        SystemTerm[] terms = Array.FindAll(system.Rows[row], term => term.IsLeft && term.Column == row);
        bool hasEpsilon = Array.Exists(terms, term => term.Coefficient.Length > 1);
        if (hasEpsilon && terms.Length > 1)
            return null;

        var entry = new GaussianInteger[terms[^1].Power + 1];
        foreach (SystemTerm term in terms)
            entry[term.Power] = term.Coefficient[^1];
        return entry;
    }

    /// <summary>Polynomials that have each root of the factors once, except for 0, 1 and the known roots.</summary>
    private static GaussianInteger[][] WithNewRoots(List<GaussianInteger[]> factors, GaussianInteger[][] known, Job job)
    {
        var stripped = factors.Select(ExactPolynomial.WithoutRootsAtZeroAndOne).Where(HasRoots);
        GaussianInteger[][] distinct = ExactPolynomial.WithDistinctRoots([.. known, .. stripped], job);
        return Array.FindAll(distinct[known.Length..], HasRoots);

        static bool HasRoots(GaussianInteger[] polynomial) => polynomial.Length > 1;
    }

    /// <summary>For each block, the factor of its determinant that is shared with another ε, then the rest.</summary>
    private static Probe? FixedAndMovingParts(PrimeField field, PolynomialSystem system, List<int[]> blocks)
    {
        Func<ulong, ulong[][]> rowsAt = system.Reduce(field);
        ulong[][]? atOtherEpsilon = system.Domain.HasEpsilon ? Determinants(field.Sample(OtherEpsilonSeed)) : null;
        if (atOtherEpsilon is not null && Array.Exists(atOtherEpsilon, determinant => determinant.Length == 0))
            return null;

        return epsilon =>
        {
            ulong[][] determinants = Determinants(epsilon);
            var parts = new ulong[2 * blocks.Count][];
            for (int b = 0; b < blocks.Count; b++)
            {
                ulong[] fixedPart = atOtherEpsilon is null
                    ? field.Monic(determinants[b])
                    : field.Gcd(determinants[b], atOtherEpsilon[b]);
                parts[2 * b] = fixedPart;
                parts[2 * b + 1] = field.Monic(field.DivRem(determinants[b], fixedPart).Quotient);
            }
            return parts;
        };

        ulong[][] Determinants(ulong epsilon)
        {
            ulong[][] rows = rowsAt(epsilon);
            return [.. blocks.Select(block => SquarefreeDeterminant(field, system.Layout, rows, block))];
        }
    }

    /// <summary>The determinant of a block of <c>P</c>, with each root once.</summary>
    public static ulong[] SquarefreeDeterminant(PrimeField field, RowLayout layout, ulong[][] rows, int[] block)
    {
        int degreeBound = block.Sum(i => layout.Degree(rows[i]));
        return field.SquarefreePart(field.Determinant(block.Length, degreeBound, EntryAt));

        ulong EntryAt(int i, int j, ulong t)
        {
            ulong[] row = rows[block[i]];
            ulong value = 0;
            for (int power = layout.Degree(row); power >= 0; power--)
                value = field.MultiplyAdd(value, t, row[layout.Left(power, block[j])]);
            return value;
        }
    }
}
