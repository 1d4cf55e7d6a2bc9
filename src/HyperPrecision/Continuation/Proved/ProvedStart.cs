using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The first stage of a proved transport: the function near the origin, in the local basis. As in
/// <see cref="OriginStart"/> it is the power series whose free coefficients are those of the Horn series. Its error is
/// a power series too, which lemma 5 of docs/proofs.md bounds.
/// </summary>
/// <param name="series">The function.</param>
/// <param name="components">The exponents <c>α</c> of the components <c>θ^α F</c> of the ray's basis.</param>
/// <param name="basis">The local system, at the first point of the path.</param>
/// <param name="job">The call.</param>
internal sealed class ProvedStart(SeriesAtPoint series, int[][] components, ProvedBasis basis, Job job) : IProvedStage
{
    private readonly int?[] resonances = Resonances.Of(basis.Local.Exponents, default, job);

    /// <summary>It takes no vector.</summary>
    public Samples[] Carry(Samples[] vector, Batch batch)
    {
        Samples[] free = batch.AtEachPoint(
            (_, epsilon) => FreeCoefficients(BallTerms.At(series, epsilon, batch.Bits), Ball.Exact(epsilon), batch.Bits)
        );
        LaneNumber[] inLanes = Array.ConvertAll(free, coefficient => batch.Lanes.From(coefficient.Values));
        var function = new LocalSolution(Exponent: default, (i, _) => inLanes[i])
        {
            MayHaveLogarithms = false,
            LeastTerms = components.Max(alpha => alpha.Sum()),
        };

        // A free coefficient that the series has not reached is zero in it.
        Magnitude[] freeErrors = [.. free.Zip(inLanes, (exact, value) => exact.Error + value.Bound)];
        CheckedSeries sum = basis.Sum(function, MeasureFreeErrors, batch);

        Magnitude[] errors = basis.Majorant.OfPowerSeries(
            basis.Forcing(sum.Residual),
            basis.ForcingOfEachPower(sum.Residuals),
            freeErrors,
            batch.Ring,
            job
        );
        return [.. sum.Sum.Zip(errors, (value, error) => new Samples(batch.Values(value), error))];

        void MeasureFreeErrors(int n, List<History> terms)
        {
            for (int i = 0; i < free.Length; i++)
            {
                if (resonances[i] == n)
                    freeErrors[i] = free[i].Error + batch.Distance(inLanes[i], terms[0].Value(n, i));
            }
        }
    }

    public Magnitude[] Bound(Magnitude[] vector, EpsilonRing ring)
    {
        Ball[] free = FreeCoefficients(
            BallTerms.On(series, ring),
            Ball.Zero.Widen(ring.Largest),
            BasisChange.BoundBits
        );
        var noForcing = new Magnitude[free.Length];
        return basis.Majorant.OfPowerSeries(
            noForcing,
            firstForcings: [],
            Array.ConvertAll(free, ball => ball.UpperBound),
            ring,
            job
        );
    }

    /// <summary>
    /// For each local component whose exponent is some <c>n = 0, 1, ...</c>, its coefficient of <c>u^n</c>.
    /// </summary>
    private Ball[] FreeCoefficients(BallTerms terms, Ball epsilon, int bits)
    {
        var walk = new TermWalk<Ball>(series, terms, job);
        List<List<(int[] Indices, Ball Value)>> shells = [];
        BallGauge? gauge = basis.Local.FromRayBasis is PolynomialSystem change ? new(change, epsilon, bits) : null;
        Ball[] powers = BallGauge.Powers(basis.Distance, resonances.Max() ?? 0, bits);
        return [.. resonances.Select((power, i) => power is int n ? InU(n, i) : Ball.Zero)];

        Ball InU(int n, int i)
        {
            Ball inT = gauge?.Apply(i, (k, column) => RayCoefficient(n + gauge.Shift(i) - k, column))
                ?? RayCoefficient(n, i);
            return Ball.Multiply(inT, powers[n], bits);
        }

        // Of t^power in θ^α F: the sum of m^α times the terms of that degree.
        Ball RayCoefficient(int power, int component)
        {
            while (shells.Count <= power)
                shells.Add(walk.NextShell());

            var sum = new BallSum(bits);
            foreach ((int[] m, Ball term) in power < 0 ? [] : shells[power])
                sum.AddProduct(Ball.FromInteger(Monomial(m, components[component])), term);
            return sum.ToBall();
        }
    }

    private static BigInteger Monomial(int[] m, int[] alpha) =>
        m.Zip(alpha, (index, power) => BigInteger.Pow(index, power)).Aggregate(BigInteger.One, BigInteger.Multiply);
}
