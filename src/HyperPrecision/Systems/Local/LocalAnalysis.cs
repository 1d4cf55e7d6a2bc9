using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// Finds the exact <see cref="LocalForm"/> of a ray system at a point, from computations modulo primes:
/// <list type="number">
/// <item>Trial reductions tell whether the point is regular, and give the blocks of the residue.</item>
/// <item>The characteristic polynomial of each block is reconstructed. Its roots are exponents.</item>
/// <item>With the exponents known, the residue is made triangular, and the new system is reconstructed.</item>
/// </list>
/// </summary>
internal sealed class LocalAnalysis
{
    private readonly SingularPlace place;
    private readonly PolynomialSystem ray;
    private readonly Job job;
    private readonly CheckSites sites;

    private LocalAnalysis(SingularPlace place, PolynomialSystem ray, Job job)
    {
        this.place = place;
        this.ray = ray;
        this.job = job;
        sites = new Fingerprint("local form").Add((int)place).Add(ray).Sites();
    }

    public static LocalForm At(SingularPlace place, PolynomialSystem ray, Job job)
    {
        if (place == SingularPlace.Origin && IsTriangularAtOrigin(ray))
            return WithDiagonalExponents(ray, toRayBasis: null, fromRayBasis: null);

        return new LocalAnalysis(place, ray, job).ChangeBasis();
    }

    /// <summary>
    /// The triangular simple form at a point, for its solutions that are free of exponentials. Null if their exponents
    /// are not rational and linear in ε.
    /// </summary>
    public static LocalSystem? SimpleForm(SingularPlace place, PolynomialSystem ray, Job job) =>
        new LocalAnalysis(place, ray, job).ToSimpleForm();

    /// <summary>Whether <c>P(0)</c> and <c>Q(0)</c> are triangular in one order, with <c>P(0)</c> invertible.</summary>
    private static bool IsTriangularAtOrigin(PolynomialSystem system)
    {
        List<int[]> blocks = system.Blocks(term => term.Power == 0);
        return blocks.TrueForAll(block => block.Length == 1 && system.Diagonal(block[0], isLeft: true).Length > 0);
    }

    /// <summary>Reads the exponents <c>Q_ii(0) / P_ii(0)</c> off a system that is triangular at <c>s = 0</c>.</summary>
    private static LocalForm WithDiagonalExponents(
        PolynomialSystem equations,
        PolynomialSystem? toRayBasis,
        PolynomialSystem? fromRayBasis
    )
    {
        var exponents = new Parameter[equations.Rank];
        for (int i = 0; i < equations.Rank; i++)
        {
            GaussianInteger[] numerator = equations.Diagonal(i, isLeft: false);
            GaussianInteger[] denominator = equations.Diagonal(i, isLeft: true);
            if (LocalExponents.FromQuotient(numerator, denominator) is not Parameter exponent)
                return new LocalForm.IrrationalExponents();
            exponents[i] = exponent;
        }
        return new LocalForm.Regular(new LocalSystem(equations, exponents, toRayBasis, fromRayBasis));
    }

    private LocalForm ChangeBasis()
    {
        if (RegularReduction() is not FuchsianReduction trial)
            return new LocalForm.Irregular();

        // A block of one entry is triangular as it stands.
        List<int[]> blocks = trial.ResidueBlocks().FindAll(block => block.Length > 1);
        List<List<Parameter>> exponents = [];
        foreach (GaussianInteger[][] characteristic in CharacteristicPolynomials(blocks))
        {
            if (LocalExponents.FromPolynomial(characteristic, job) is not List<Parameter> roots)
                return new LocalForm.IrrationalExponents();
            exponents.Add(roots);
        }

        // A real system can have exponents in complex conjugate pairs.
        bool hasComplexExponent = exponents.SelectMany(roots => roots).Any(exponent => !exponent.IsReal);
        CoefficientDomain domain = hasComplexExponent ? ray.Domain with { HasI = true } : ray.Domain;
        GaussianInteger[][][] rows = Reconstruction.Lift(
            field => TriangularRows(field, blocks, exponents),
            domain,
            sites,
            job
        );

        int rank = ray.Rank;
        return WithDiagonalExponents(
            equations: new PolynomialSystem(rows[..rank]),
            toRayBasis: new PolynomialSystem(rows[rank..(2 * rank)]),
            fromRayBasis: new PolynomialSystem(rows[(2 * rank)..])
        );
    }

    private LocalSystem? ToSimpleForm()
    {
        GaussianInteger[][] indicial = Reconstruction.Lift(IndicialPolynomial, ray.Domain, sites, job)[0];
        List<Parameter>? exponents = indicial.Length == 1 ? [] : LocalExponents.FromPolynomial(indicial, job);
        if (exponents is null)
            return null;

        CoefficientDomain domain = exponents.TrueForAll(x => x.IsReal) ? ray.Domain : ray.Domain with { HasI = true };
        GaussianInteger[][][] rows = Reconstruction.Lift(TriangularPencil, domain, sites, job);
        PolynomialSystem[] systems = [.. rows.Chunk(ray.Rank).Select(part => new PolynomialSystem(part))];
        return new(equations: systems[0], [.. exponents], toRayBasis: systems[1], fromRayBasis: systems[2]);

        Probe IndicialPolynomial(PrimeField field) => OfSimpleForm(field, (form, _) => [form.IndicialPolynomial()]);

        Probe? TriangularPencil(PrimeField field)
        {
            if (ModularExponent.TryReduce(field, exponents) is not ModularExponent[] reduced)
                return null;

            ulong[] ValuesAt(ulong epsilon) => Array.ConvertAll(reduced, exponent => exponent.At(field, epsilon));
            return OfSimpleForm(field, (form, eps) => form.TryTriangularisePencil(ValuesAt(eps)) ? form.Rows() : null);
        }
    }

    /// <summary>Samples something that is read off the simple form at each ε.</summary>
    private Probe OfSimpleForm(PrimeField field, Func<FuchsianReduction, ulong, ulong[][]?> read)
    {
        Func<ulong, ulong[][]> rowsAt = ray.Reduce(field);
        return epsilon =>
        {
            var reduction = new FuchsianReduction(field, rowsAt(epsilon), place);
            return reduction.Saturate(job) == ReductionOutcome.Unlucky ? null : read(reduction, epsilon);
        };
    }

    /// <summary>
    /// The reduction at one site, or null if the point is irregular. One site decides nothing: <c>(p + s) θh = h</c> is
    /// regular, but irregular modulo <c>p</c>, and <c>s θh = p h</c> is the reverse. So an irregular point has to be
    /// irregular at all the required sites, and a regular one is confirmed by the checks of its reconstruction.
    /// </summary>
    private FuchsianReduction? RegularReduction()
    {
        FuchsianReduction? latest = null;
        bool isIrregular = sites.Holds(IsIrregularAt);
        return isIrregular ? null : latest;

        Decision IsIrregularAt(CheckSite site)
        {
            latest = new FuchsianReduction(site.Field, ray.Reduce(site.Field)(site.NextValue()), place);
            return latest.Saturate(job) switch
            {
                ReductionOutcome.Irregular => Decision.Yes,
                ReductionOutcome.Regular => Decision.No,
                _ => Decision.Undecided,
            };
        }
    }

    /// <summary>The exact characteristic polynomial of each block of the residue.</summary>
    private GaussianInteger[][][] CharacteristicPolynomials(List<int[]> blocks)
    {
        return blocks.Count == 0 ? [] : Reconstruction.Lift(Prepare, ray.Domain, sites, job);

        Probe Prepare(PrimeField field)
        {
            Func<ulong, ulong[][]> rowsAt = ray.Reduce(field);
            return epsilon =>
            {
                FuchsianReduction? reduction = TrySaturate(field, rowsAt(epsilon));
                return reduction is null ? null : [.. blocks.Select(reduction.CharacteristicPolynomial)];
            };
        }
    }

    /// <summary>Samples <see cref="FuchsianReduction.Rows"/> with a triangular residue; null if unlucky.</summary>
    private Probe? TriangularRows(PrimeField field, List<int[]> blocks, List<List<Parameter>> exponents)
    {
        var eigenvalues = new ModularExponent[blocks.Count][];
        for (int b = 0; b < blocks.Count; b++)
        {
            if (ModularExponent.TryReduce(field, exponents[b]) is not ModularExponent[] reduced)
                return null;
            eigenvalues[b] = reduced;
        }

        Func<ulong, ulong[][]> rowsAt = ray.Reduce(field);
        return epsilon =>
        {
            if (TrySaturate(field, rowsAt(epsilon)) is not FuchsianReduction reduction)
                return null;

            for (int b = 0; b < blocks.Count; b++)
            {
                ulong[] values = Array.ConvertAll(eigenvalues[b], eigenvalue => eigenvalue.At(field, epsilon));
                if (!reduction.TryTriangularise(blocks[b], values))
                    return null;
            }
            return reduction.Rows();
        };
    }

    /// <summary>
    /// For a point that is known to be regular, so that any other outcome is an unlucky sample: null.
    /// </summary>
    private FuchsianReduction? TrySaturate(PrimeField field, ulong[][] rows)
    {
        var reduction = new FuchsianReduction(field, rows, place);
        ReductionOutcome outcome = reduction.Saturate(job);
        return outcome == ReductionOutcome.Regular ? reduction : null;
    }
}
