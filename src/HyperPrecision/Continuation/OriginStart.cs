using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The basis vector at a first point near the origin: the boundary condition of the transport. The function is the
/// local solution with exponent 0 and no logarithms, and its coordinates at the integer exponents are coefficients of
/// the series itself. Where the origin has no local basis, the series is summed directly.
/// </summary>
/// <param name="series">The function.</param>
/// <param name="basis">The exponents <c>α</c> of the components <c>θ^α F</c>.</param>
/// <param name="origin">The local basis, if there is one.</param>
/// <param name="batch">The points and the precision.</param>
internal sealed class OriginStart(SeriesAtPoint series, int[][] basis, FrobeniusBasis? origin, Batch batch)
{
    private readonly LaneArithmetic lanes = batch.Lanes;

    /// <summary>A component <c>θ^α F</c> starts at <c>t^|α|</c>.</summary>
    private readonly int highestDerivative = basis.Max(alpha => alpha.Sum());

    /// <summary>Goes as far along the first leg as one series reaches, and writes the vector there.</summary>
    public Place Leave(Leg leg, LaneNumber[] g)
    {
        const double Anywhere = double.NegativeInfinity;
        double log2Usual = Math.Min(Log2UsualRatio(), Log2RatioOfExponentials(leg));
        double log2Short = Tuning.Log2ShortStart + (log2Usual - Log2UsualRatio());
        if (batch.Job.Options.SummedBoundary)
            return TryLeave(
                leg,
                g,
                SumWithin(DegreesOfCheck()),
                Math.Min(Log2SummedRatio(), log2Usual),
                Anywhere
            )!.Value;
        if (origin is null)
            return TryLeave(leg, g, SumWithin(DegreesOfLongSum()), log2Usual, Anywhere)!.Value;

        LaneNumber[] coordinates = Coordinates(origin.System);
        LaneNumber[]? FromBasis(BigComplex point) => TryEvaluate(point, coordinates);
        if (TryLeave(leg, g, FromBasis, log2Usual, log2Short) is Place usual)
            return usual;

        // The tail of an ill-conditioned system has a bound only very near the origin. The series itself may reach
        // further.
        long degrees = DegreesOfLongSum();
        bool isSumCheap = TermDecay.TermsUpTo(degrees, series.Arguments.Count) < Tuning.MostSummedTerms;
        if (isSumCheap && TryLeave(leg, g, SumWithin(degrees), log2Usual, log2Short) is Place summed)
            return summed;
        return TryLeave(leg, g, FromBasis, log2Short, Anywhere)!.Value;
    }

    /// <summary>
    /// Tries ever shorter steps, given as shares of the radius. Null if even the shortest is too long.
    /// </summary>
    private Place? TryLeave(
        Leg leg,
        LaneNumber[] g,
        Func<BigComplex, LaneNumber[]?> evaluate,
        double log2Ratio,
        double log2Shortest
    )
    {
        for (double cut = 1; log2Ratio >= log2Shortest; cut *= Tuning.StartCutGrowth)
        {
            using var scope = lanes.Memory.Enter();
            Place place = leg.Advance(default, log2Ratio);
            if (evaluate(place.Centre) is LaneNumber[] values)
            {
                batch.Copy(values, g);
                return place;
            }
            log2Ratio -= cut;
        }
        return null;
    }

    private double Log2UsualRatio() =>
        Math.Log2(Tuning.StepRatio) - (Propagator.HasCheapTerms(batch) ? Tuning.Log2ShorterCheapStart : 0);

    /// <summary>
    /// <c>Σ (t x)^m / m!^k</c> is like <c>exp(k (t x)^(1/k))</c>, and cancels unless that exponent is moderate.
    /// </summary>
    private double Log2RatioOfExponentials(Leg leg)
    {
        double log2Reach = double.PositiveInfinity;
        for (int i = 0; i < series.Arguments.Count; i++)
        {
            int k = 1;
            foreach (HornFactor factor in series.Factors)
                k -= factor.Shape.Kind == FactorKind.Pochhammer ? factor.Shape.Sign * factor.Shape.Slopes[i] : 0;
            if (k <= 0)
                continue;

            double log2LargestArgument = k * Math.Log2(Tuning.ExponentAtFirstStep / k);
            log2Reach = Math.Min(log2Reach, Math.Max(0, log2LargestArgument) - series.Arguments[i].Value.Log2);
        }
        return log2Reach - leg.Log2Radius(BigComplex.Zero);
    }

    /// <summary>
    /// At the ratio <c>2^-k</c> a sum takes <c>bits/k</c> degrees. But on the way out a solution <c>t^λ</c> magnifies
    /// the error by <c>2^(kλ)</c>, which should cost at most a quarter of the bits.
    /// </summary>
    private double Log2SummedRatio()
    {
        if (origin is null)
            return Tuning.Log2SummedStartRatio;
        double highestExponent = origin.Exponents.Max(exponent => (double)exponent.Constant.Real);
        double degrees = Math.Max(Tuning.SummedStartDegrees, 4 * highestExponent);
        return Math.Min(Tuning.Log2SummedStartRatio, -batch.Bits / degrees);
    }

    /// <summary>From the local basis; null if the point is too far out.</summary>
    private LaneNumber[]? TryEvaluate(BigComplex point, LaneNumber[] coordinates)
    {
        // The basis is written in u = t/point, so the coefficient of t^n gains a factor point^n.
        LaneNumber end = lanes.From(point);
        LaneNumber InU(int solution, int n) => lanes.Multiply(coordinates[solution], batch.Power(end, n), batch.Bits);

        var function = new LocalSolution(Exponent: default, InU)
        {
            MayHaveLogarithms = false,
            LeastTerms = highestDerivative,
        };
        return origin!.TryEvaluate(point, [function], batch)?[0];
    }

    private Func<BigComplex, LaneNumber[]?> SumWithin(long degrees) => point => TrySum(point, degrees);

    /// <summary>By direct summation; null if that takes more degrees, so that the point is too far out.</summary>
    private LaneNumber[]? TrySum(BigComplex point, long degrees)
    {
        if (point.Log2 < Tuning.Log2ShortestSummedStart)
            throw batch.Job.TooManyTerms();

        long mostShells = highestDerivative + degrees;
        int[] lastIndices = TermDirection.LastIndices(TermDirection.Of(series));
        return new ShellSums(series, basis, point, batch, lastIndices).TrySum(expectedShells: mostShells, mostShells);
    }

    /// <summary>The degrees of a sum that was asked for as a check.</summary>
    private long DegreesOfCheck() =>
        origin is null ? DegreesOfLongSum() : Resonances.TermsToPass(origin.Exponents, default, batch.Job) + batch.Bits;

    /// <summary>The degrees of a sum that should reach far, because the steps after it are dear.</summary>
    private long DegreesOfLongSum() => Tuning.DegreesOfLongSum(series.Arguments.Count, batch.Bits);

    /// <summary>
    /// For each local component whose exponent is some <c>n = 0, 1, ...</c>, its coefficient of <c>t^n</c>.
    /// </summary>
    private LaneNumber[] Coordinates(LocalSystem local)
    {
        var shells = new ShellSums(series, basis, BigComplex.One, batch);
        List<LaneNumber[]> known = [];
        LaneSystem? fromRayBasis = local.FromRayBasis is null ? null : LaneSystem.Of(local.FromRayBasis, batch);

        int?[] resonances = Resonances.Of(local.Exponents, default, batch.Job);
        return [.. resonances.Select((power, i) => power is int n ? LocalCoefficient(n, i) : default)];

        // Of t^power in a component of the ray's basis.
        LaneNumber RayCoefficient(int power, int component)
        {
            while (known.Count <= power)
                known.Add(shells.Next(batch.Vector(basis.Length)));
            return power < 0 ? lanes.Zero : known[power][component];
        }

        // Of t^n in h_i, where t^shift h_i = W_i(t) g.
        LaneNumber LocalCoefficient(int n, int i)
        {
            if (fromRayBasis is null)
                return RayCoefficient(n, i);
            int shift = Array.Find(local.FromRayBasis!.Rows[i], term => term.IsLeft).Power;
            return fromRayBasis.Apply(i, (power, column) => RayCoefficient(n + shift - power, column), batch);
        }
    }
}
