using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Takes a solution down a <see cref="Funnel"/> at a cost that does not depend on its depth. At the entry <c>s_0</c>
/// the solution is written in the Frobenius basis of the centre, and at the target <c>s_1</c> that basis is summed
/// again.
/// </summary>
/// <remarks>
/// A solution <c>Σ h_(λ,l) u^λ (log u)^l/l!</c>, with <c>u = s/s_0</c>, is fixed by its coordinates: for each component
/// <c>i</c>, the coefficient <c>h_(λ_i,0)</c> at that component's own exponent. With <c>L = log(s_1/s_0)</c> along the
/// path, the coordinate for <c>u = s/s_1</c> is <c>exp(λ_i L) Σ_l h_(λ_i,l) L^l/l!</c>.
/// </remarks>
internal sealed class FunnelBasis
{
    /// <summary>For <c>s</c> and <c>L</c>, whose errors an exponent magnifies.</summary>
    private const int GuardBits = 96;

    /// <summary>Null for infinity.</summary>
    private readonly ComplexRational? centre;
    private readonly LocalSystem local;

    private FunnelBasis(ComplexRational? centre, LocalSystem local)
    {
        this.centre = centre;
        this.local = local;
    }

    private int Rank => local.Exponents.Length;

    /// <summary>
    /// Null unless the centre is a rational, regular singular point with moderate, rational exponents.
    /// </summary>
    public static FunnelBasis? TryOf(Funnel funnel, PolynomialSystem equations, SingularFactors singular, Job job)
    {
        ComplexRational? centre = null;
        if (funnel.Centre is not null)
        {
            var roots = singular.Fixed.SelectMany(factor => LocalExponents.RationalRoots(factor, job));
            ComplexRational[] centres = [.. roots.Where(root => funnel.IsAround(root))];
            if (centres.Length != 1)
                return null;
            centre = centres[0];
        }

        PolynomialSystem inLocalVariable = LocalVariable.Around(centre, equations);
        LocalForm form = LocalAnalysis.At(SingularPlace.Origin, inLocalVariable, job);
        if (form is not LocalForm.Regular regular)
            return null;

        double log2LargestExponent = regular.System.Exponents.Max(exponent => exponent.Constant.Log2);
        return log2LargestExponent <= Tuning.Log2LargestFunnelExponent ? new(centre, regular.System) : null;
    }

    public bool IsCentreOf(Funnel funnel) => funnel.IsAround(centre);

    /// <summary>
    /// From the vector at a place in the funnel, that at the target. Null if the place is too far out.
    /// </summary>
    public LaneNumber[]? TryDescend(Funnel funnel, Place place, LaneNumber[] g, Batch batch)
    {
        int bits = batch.Bits + GuardBits;
        Ball entry = LocalVariable.At(centre, place.Centre, bits);
        Ball exit = LocalVariable.At(centre, BigComplex.One, bits);
        Ball log = LogOnSheet(Ball.Divide(exit, entry, bits), funnel.Angle(place, centre), bits);

        LaneNumber[]? coordinates = TryCoordinates(g, entry.Mid, log, batch);
        return coordinates is null ? null : TrySum(coordinates, exit.Mid, batch);
    }

    /// <summary>The logarithm whose imaginary part is nearest to an angle.</summary>
    private static Ball LogOnSheet(Ball ratio, double angle, int bits)
    {
        Ball log = BallFunctions.Log(ratio, bits, CutSide.Above);
        long turns = (long)Math.Round((angle - log.Mid.Im.ToDouble()) / Math.Tau);
        Ball wholeTurns = Ball.Multiply(BallFunctions.Pi(bits), Ball.FromInteger(2 * turns), bits);
        return Ball.Add(log, wholeTurns.TimesI(), bits);
    }

    /// <summary><c>exp(λ L)</c> at each ε of the batch.</summary>
    private static LaneNumber Power(Parameter exponent, Ball log, Batch batch)
    {
        int bits = batch.Bits + GuardBits;
        BigComplex At(BigFloat epsilon)
        {
            Ball lambda = Ball.FromRational(exponent.Constant + exponent.Slope * epsilon.ToRational(), bits);
            return BallFunctions.Exp(Ball.Multiply(lambda, log, bits), bits, batch.Job.Cancellation).Mid.Round(bits);
        }

        return exponent.DependsOnEpsilon
            ? batch.Lanes.From(Array.ConvertAll(batch.Epsilons, At))
            : batch.Lanes.From(At(BigFloat.Zero));
    }

    /// <summary><c>Σ_l h_l L^l/l!</c> of one component at one power, by Horner's rule.</summary>
    private static LaneNumber WithLogarithms(List<History> logs, int n, int component, LaneNumber log, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        LaneNumber sum = logs[^1].Value(n, component);
        for (int l = logs.Count - 1; l > 0; l--)
        {
            LaneNumber factor = lanes.Multiply(log, batch.Reciprocal(l), batch.Bits);
            sum = lanes.Dot([new(factor, sum), new(lanes.One, logs[l - 1].Value(n, component))], batch.Bits);
        }
        return batch.Copy(sum, batch.LastingVariable());
    }

    /// <summary>The coordinates at the target of the solution that is <paramref name="g"/> at the entry.</summary>
    private LaneNumber[]? TryCoordinates(LaneNumber[] g, BigComplex entry, Ball log, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        LaneNumber logInLanes = lanes.From(log.Mid);
        var series = new SeriesAt(local, entry, batch);

        // What solution j of the basis adds to coordinate i, but for exp(λ_i L).
        List<(int Coordinate, int Solution, LaneNumber Share)> shares = [];
        var columns = new LaneNumber[Rank][];
        for (int j = 0; j < Rank; j++)
        {
            int own = j;
            int?[] resonances = Resonances.Of(local.Exponents, local.Exponents[j], batch.Job);
            void Collect(int n, List<History> logs)
            {
                for (int i = 0; i < Rank; i++)
                {
                    if (resonances[i] == n)
                        shares.Add((i, own, WithLogarithms(logs, n, i, logInLanes, batch)));
                }
            }

            if (series.TrySum(j, Collect) is not LaneNumber[] column)
                return null;
            columns[j] = column;
        }

        LaneNumber[] weights = LaneElimination.Decompose(g, columns, batch);
        var coordinates = new LaneNumber[Rank];
        foreach (var parts in shares.GroupBy(part => part.Coordinate))
        {
            Product[] products = [.. parts.Select(part => new Product(weights[part.Solution], part.Share))];
            LaneNumber power = Power(local.Exponents[parts.Key], log, batch);
            coordinates[parts.Key] = lanes.Multiply(power, lanes.Dot(products, batch.Bits), batch.Bits);
        }
        return coordinates;
    }

    /// <summary>
    /// The solutions of the basis are summed one by one. In a common series, the tail would be measured by the largest
    /// of them, and a component that this one hardly enters would lose its digits.
    /// </summary>
    private LaneNumber[]? TrySum(LaneNumber[] coordinates, BigComplex exit, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        var series = new SeriesAt(local, exit, batch);

        LaneNumber[] g = batch.Vector(Rank);
        for (int j = 0; j < Rank; j++)
        {
            if (series.TrySum(j, (_, _) => { }) is not LaneNumber[] column)
                return null;

            for (int i = 0; i < Rank; i++)
                lanes.Dot([new(coordinates[j], column[i]), new(lanes.One, g[i])], batch.Bits, g[i]);
        }
        return g;
    }

    /// <summary>The Frobenius series of the local system at one <c>s</c>, in the basis of the ray.</summary>
    private sealed class SeriesAt
    {
        private readonly FrobeniusSeries series;
        private readonly LaneSystem? toRayBasis;
        private readonly Parameter[] exponents;
        private readonly Batch batch;

        public SeriesAt(LocalSystem local, BigComplex s, Batch batch)
        {
            LaneArithmetic lanes = batch.Lanes;
            LaneNumber end = lanes.From(s);
            LaneSystem InU(PolynomialSystem system) => LaneSystem.Of(system, batch).Around(lanes.Zero, end, lanes);

            series = new(local, InU(local.Equations), batch);
            toRayBasis = local.ToRayBasis is null ? null : InU(local.ToRayBasis);
            exponents = local.Exponents;
            this.batch = batch;
        }

        /// <summary>The solution whose coordinate <paramref name="j"/> is 1, and all others 0.</summary>
        public LaneNumber[]? TrySum(int j, Action<int, List<History>> onTerm)
        {
            var solution = new LocalSolution(exponents[j], (i, _) => i == j ? batch.Lanes.One : batch.Lanes.Zero);
            LaneNumber[] h = batch.Vector(exponents.Length);
            if (!series.TrySum(solution, onTerm, h))
                return null;
            return toRayBasis?.ApplyAtOne(h, batch) ?? h;
        }
    }
}
