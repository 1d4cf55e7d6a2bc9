using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The value at a singular target. The solution that arrives at <c>s_0 = 1 - t</c> is written in the Frobenius basis, which
/// gives each output as <c>Σ c(μ, l) u^μ (log u)^l / l!</c> with <c>u = s/s_0</c>. The value is the term free of <c>s</c> and <c>log s</c>.
/// It is the limit unless a term with <c>Re μ ≤ 0</c> is present, which is judged against that term's own error.
/// </summary>
internal sealed class SingularEnd(LocalSystem target, int outputs, Batch batch)
{
    private readonly LaneArithmetic lanes = batch.Lanes;

    /// <summary>Whether a term with this exponent fails to vanish at <c>s = 0</c> for small ε.</summary>
    public static bool Persists(Parameter exponent) => exponent.Constant.Real.Sign <= 0;

    /// <summary>Null if <paramref name="point"/> is too far from the target.</summary>
    /// <exception cref="DivergentException">There is no limit for any ε, and no finite part was asked for.</exception>
    public BatchValues? TryFinish(LaneNumber[] g, BigComplex point)
    {
        BigComplex distance = BigComplex.One - point;
        LaneNumber end = lanes.From(distance);
        var frobenius = new FrobeniusSeries(target, end, batch);
        LaneSystem toRayBasis = LaneSystem.Of(target.ToRayBasis!, batch).Around(lanes.Zero, end, lanes);
        List<(LocalTerm Term, int Solution, LaneNumber Coefficient)> contributions = [];
        var solutions = new LaneNumber[g.Length][];
        for (int j = 0; j < g.Length; j++)
        {
            (int solution, Parameter exponent) = (j, target.Exponents[j]);

            // The terms that persist, and enough others to show every exponent and logarithm. All solutions whose
            // exponents differ by integers stop at the same power, so each term gets all its contributions.
            long persisting = (long)Math.Clamp(1 - (double)exponent.Constant.Real, 0, long.MaxValue / 4);
            long wanted = Math.Max(
                persisting,
                FrobeniusSeries.Resonances(target, exponent, batch.Job).Max()!.Value + toRayBasis.Degree + g.Length
            );
            void Collect(int n, List<History> logs)
            {
                if (n > wanted)
                    return;
                using var scope = lanes.Memory.Enter();
                for (int l = 0; l < logs.Count; l++)
                {
                    for (int output = 0; output < outputs; output++)
                    {
                        LaneNumber value = toRayBasis.Apply(
                            output,
                            (power, column) => logs[l][n - power, g.Length + column],
                            batch
                        );
                        contributions.Add(
                            (
                                new(output, exponent + n, l),
                                solution,
                                lanes.Multiply(lanes.One, value, batch.Bits, batch.LastingVariable())
                            )
                        );
                    }
                }
            }

            LaneNumber[] h = lanes.Variables(g.Length, batch.Bits);
            if (!frobenius.TrySum(exponent, row => row == solution ? lanes.One : lanes.Zero, wanted + 1, Collect, h))
                return null;
            solutions[j] = toRayBasis.ApplyAtOne(h, batch);
        }

        LaneNumber[] weights = LaneElimination.Decompose(g, solutions, batch);
        var terms = contributions
            .GroupBy(entry => entry.Term, entry => new Product(weights[entry.Solution], entry.Coefficient))
            .Select(group => (Term: group.Key, Coefficient: lanes.Dot([.. group], batch.Bits)))
            .Where(entry => entry.Term.IsConstant || batch.IsSignificant(entry.Coefficient))
            .ToList();
        if (
            !batch.Job.Options.FinitePart
            && terms
                .Find(entry => entry.Term.Kind == TargetKind.FinitePart && !entry.Term.Exponent.DependsOnEpsilon)
                .Term
                is LocalTerm infinite
        )
        {
            throw new DivergentException(
                $"The function has no limit at this singular point: at the distance s it has a term {infinite}. Move the point, add eps to a parameter, or ask for the finite part."
            );
        }

        Samples ConstantTerm(int output) =>
            batch.Read(
                lanes.Dot(
                    [
                        .. terms
                            .Where(entry => entry.Term.Output == output && entry.Term.Exponent == default)
                            .Select(entry => new Product(entry.Coefficient, LogFactor(distance, entry.Term.Log))),
                    ],
                    batch.Bits
                )
            );
        return new(
            [.. Enumerable.Range(0, outputs).Select(ConstantTerm)],
            terms.Select(entry => entry.Term.Kind).DefaultIfEmpty().Max()
        );
    }

    /// <summary>The part of <c>(log u)^l / l!</c> that is free of <c>log s</c>: <c>(-log s_0)^l / l!</c>.</summary>
    private LaneNumber LogFactor(BigComplex distance, int l)
    {
        if (l == 0)
            return lanes.One;
        LaneNumber log = lanes.From(BallFunctions.Log(Ball.Exact(distance), batch.Bits + 64).Mid);
        return lanes.Divide(
            lanes.Multiply(log, LogFactor(distance, l - 1), batch.Bits),
            lanes.FromInteger(-l),
            batch.Bits
        );
    }

    private sealed record LocalTerm(int Output, Parameter Exponent, int Log)
    {
        public bool IsConstant => Log == 0 && Exponent == default;

        public TargetKind Kind =>
            Persists(Exponent) && !IsConstant ? TargetKind.FinitePart
            : Log > 0 || !Exponent.IsInteger ? TargetKind.Singular
            : TargetKind.Regular;

        public override string ToString() =>
            (Exponent == default ? "" : $"s^({Exponent})")
            + (
                Log == 0 ? ""
                : Log == 1 ? "Log[s]"
                : $"Log[s]^{Log}"
            );
    }
}
