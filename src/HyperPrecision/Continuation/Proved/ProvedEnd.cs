using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The last stage of a proved transport to a regular singular target: from the vector <c>h</c> of the local basis to
/// the term of each output that is free of <c>s</c> and <c>log s</c>. A combination of finite Frobenius series nearly
/// matches <c>h</c> and nearly solves the system. Lemma 6 of docs/proofs.md bounds what these two defects do to that
/// term.
/// </summary>
/// <param name="basis">The local system, at the last point of the path.</param>
/// <param name="legStart">The local variable where the last leg starts. There its logarithm is principal.</param>
/// <param name="outputs">How many of the first components of the ray's basis are wanted.</param>
/// <param name="job">The call.</param>
internal sealed class ProvedEnd(ProvedBasis basis, BigComplex legStart, int outputs, Job job) : IProvedStage
{
    private PolynomialSystem ToRayBasis => basis.Local.ToRayBasis!;

    public Samples[] Carry(Samples[] vector, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        List<LowTerm> lowTerms = [];
        CheckedSeries[] solutions = [.. Enumerable.Range(0, vector.Length).Select(j => Solution(j, lowTerms, batch))];
        LaneNumber[] h = Array.ConvertAll(vector, component => lanes.From(component.Values));
        LaneNumber[] weights = LaneElimination.Decompose(h, Array.ConvertAll(solutions, series => series.Sum), batch);

        var mismatch = new Magnitude[h.Length];
        for (int i = 0; i < h.Length; i++)
        {
            Product[] combination = [.. weights.Zip(solutions, (weight, series) => new Product(weight, series.Sum[i]))];
            mismatch[i] = vector[i].Error + batch.Distance(h[i], lanes.Dot(combination, LaneArithmetic.Exact));
        }

        Magnitude[] errors = Bound(Magnitudes.Sum(mismatch, TransformOfForcing(solutions, weights, batch)), batch.Ring);
        Ball log = LogOfDistance(batch.Bits);
        return batch.AtEachPoint(ConstantTerms);

        Ball[] ConstantTerms(int lane, BigFloat epsilon)
        {
            Ball[,] constants = LocalConstants(lowTerms, weights, lane, log, batch.Bits);
            var gauge = new BallGauge(ToRayBasis, Ball.Exact(epsilon), batch.Bits);
            return [.. errors.Select((error, row) => gauge.Apply(row, (k, i) => constants[k, i]).Widen(error))];
        }
    }

    /// <summary>
    /// The constant term is a residue of <c>s_0^-σ Σ_k T_k H(σ - k)</c>, taken on the circle <c>|σ| = ρ</c>.
    /// </summary>
    public Magnitude[] Bound(Magnitude[] vector, EpsilonRing ring)
    {
        const int Bits = BasisChange.BoundBits;
        Magnitude[] transform = basis.Majorant.OfMellinTransform(vector, ring, job);

        // A power of two that is at least ρ.
        Magnitude radius = Magnitude.PowerOfTwo(-basis.Majorant.ReciprocalOfResidueRadius(ring).Exponent);
        Magnitude factor = radius * UpperLog.Exp(UpperLog.Raise((radius * LogOfDistance(Bits).UpperBound).ToDouble()));

        Ball[] powers = BallGauge.Powers(basis.Distance, ToRayBasis.Degree, Bits);
        var gauge = new BallGauge(ToRayBasis, Ball.Zero.Widen(ring.Largest), Bits);
        Ball Operand(int k, int i) => Ball.Zero.Widen(powers[k].UpperBound * transform[i]);
        return [.. Enumerable.Range(0, outputs).Select(row => factor * gauge.Apply(row, Operand).UpperBound)];
    }

    /// <summary>
    /// Solution <c>j</c> of the basis. Its terms that can give an output a constant go into the list.
    /// </summary>
    private CheckedSeries Solution(int j, List<LowTerm> lowTerms, Batch batch)
    {
        Parameter exponent = basis.Local.Exponents[j];
        var solution = new LocalSolution(exponent, (other, _) => other == j ? batch.Lanes.One : batch.Lanes.Zero);
        return basis.Sum(solution, Collect, batch);

        void Collect(int n, List<History> logs)
        {
            if (!exponent.IsInteger)
                return;
            Rational depth = -(exponent.Constant.Real + n);
            if (depth.Sign < 0 || depth > ToRayBasis.Degree)
                return;

            for (int l = 0; l < logs.Count; l++)
            {
                for (int i = 0; i < basis.Local.Exponents.Length; i++)
                    lowTerms.Add(new(j, (int)depth.Numerator, l, i, batch.Values(logs[l].Value(n, i))));
            }
        }
    }

    /// <summary>
    /// The transform of <c>u^μ (log u)^l / l!</c> has the modulus <c>|μ - σ|^-(l+1) ≤ ρ^-(l+1)</c> on the circle.
    /// </summary>
    private Magnitude[] TransformOfForcing(CheckedSeries[] solutions, LaneNumber[] weights, Batch batch)
    {
        Magnitude overRadius = basis.Majorant.ReciprocalOfResidueRadius(batch.Ring);
        var residual = new Magnitude[weights.Length];
        foreach ((CheckedSeries series, LaneNumber weight) in solutions.Zip(weights))
        {
            Magnitude factor = weight.Bound;
            for (int l = 0; l < series.Logs; l++)
                factor *= overRadius;
            residual = Magnitudes.Sum(residual, Array.ConvertAll(series.Residual, norm => factor * norm));
        }
        return basis.Forcing(residual);
    }

    /// <summary>
    /// At <c>[k, i]</c>, the coefficient of <c>s^-k</c> in component <c>i</c> of the combination, free of <c>log s</c>.
    /// A term <c>u^-k (log u)^l / l!</c> gives it <c>s_0^k (-log s_0)^l / l!</c>.
    /// </summary>
    private Ball[,] LocalConstants(List<LowTerm> lowTerms, LaneNumber[] weights, int lane, Ball log, int bits)
    {
        Ball[] powers = BallGauge.Powers(basis.Distance, ToRayBasis.Degree, bits);
        Ball[] weightsInLane = Array.ConvertAll(weights, weight => Ball.Exact(LaneArithmetic.ValueOf(weight, lane)));
        var constants = new Ball[powers.Length, weights.Length];
        foreach ((int solution, int k, int logPower, int i, BigComplex[] values) in lowTerms)
        {
            Ball term = Ball.Multiply(weightsInLane[solution], Ball.Exact(values[lane]), bits);
            for (int l = 1; l <= logPower; l++)
                term = Ball.Divide(Ball.Multiply(term, log, bits), Ball.FromInteger(-l), bits);
            constants[k, i] = Ball.Add(constants[k, i], Ball.Multiply(term, powers[k], bits), bits);
        }
        return constants;
    }

    private Ball LogOfDistance(int bits) => LogAlongLeg(basis.Distance, legStart, bits);

    private static Ball LogAlongLeg(BigComplex distance, BigComplex atStart, int bits)
    {
        Ball ratio = Ball.Divide(Ball.Exact(distance), Ball.Exact(atStart), bits);
        return Ball.Add(BallFunctions.Log(Ball.Exact(atStart), bits), BallFunctions.Log(ratio, bits), bits);
    }

    /// <summary>
    /// The coefficient of <c>u^-Depth (log u)^Log / Log!</c> in a component of one solution, in each lane.
    /// </summary>
    private sealed record LowTerm(int Solution, int Depth, int Log, int Component, BigComplex[] Values);
}
