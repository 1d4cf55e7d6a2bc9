using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The basis vector at a first point near the origin. The function is the Frobenius solution with exponent 0 and no
/// logarithms, and the coefficients that the recurrence leaves free, at integer exponents, come from the series itself.
/// Without a Frobenius basis the series is summed directly.
/// </summary>
internal sealed class OriginStart(SeriesAtPoint series, int[][] basis, LocalSystem origin, Batch batch)
{
    private readonly LaneArithmetic lanes = batch.Lanes;

    /// <summary>A component <c>θ^α F</c> starts at <c>t^|α|</c>.</summary>
    private readonly int highestDerivative = basis.Max(alpha => alpha.Sum());

    private (int Power, LaneNumber Value)[]? freeCoefficients;

    /// <summary>
    /// Where a direct sum starts, as a share of the radius. It has many terms of each degree, so some twenty degrees should
    /// do. But a solution <c>t^λ</c> magnifies the error on the way out, which must leave most of the precision.
    /// </summary>
    public double Log2SummedRatio =>
        origin.HasFrobeniusBasis
            ? -Math.Max(
                3,
                batch.Bits / Math.Max(20, 4 * origin.Exponents.Max(exponent => (double)exponent.Constant.Real))
            )
            : -3;

    /// <summary>The way out from an irregular point is dear, so the sum reaches as far as the number of its terms lets it.</summary>
    private int ShellsAtIrregularOrigin =>
        16
        + series.Arguments.Count switch
        {
            1 => batch.Bits,
            2 => batch.Bits / 2,
            int n => Math.Min(72, batch.Bits / (n * n - 2)),
        };

    /// <summary>Overwrites <paramref name="g"/>. False if the point is too far out.</summary>
    public bool TryEvaluate(BigComplex point, LaneNumber[] g)
    {
        if (!origin.HasFrobeniusBasis)
            return TrySum(point, g);
        var free = freeCoefficients ??= FreeCoefficients();
        using var scope = lanes.Memory.Enter();
        LaneNumber end = lanes.From(point);
        LaneNumber FreeValue(int row) => lanes.Multiply(free[row].Value, batch.Power(end, free[row].Power), batch.Bits);
        if (!new FrobeniusSeries(origin, end, batch).TrySum(default, FreeValue, highestDerivative, onTerm: null, g))
            return false;
        if (origin.ToRayBasis is PolynomialSystem change)
            Copy(LaneSystem.Of(change, batch).Around(lanes.Zero, end, lanes).ApplyAtOne(g, batch), g);
        return true;
    }

    /// <summary>The same by direct summation, for a point very near the origin.</summary>
    public bool TrySum(BigComplex point, LaneNumber[] g)
    {
        using var scope = lanes.Memory.Enter();
        (long leastShells, int moreShells) = origin.HasFrobeniusBasis
            ? (FrobeniusSeries.TermsPastExponents(origin, default, batch.Job), batch.Bits)
            : ((long)Math.Min(TermDecay.LeastDegree(series), batch.Job.Limits.MaxTerms), ShellsAtIrregularOrigin);
        leastShells += highestDerivative;
        if (
            new ShellSums(series, basis, lanes.From(point), batch).TrySum(
                leastShells,
                isComplete: false,
                leastShells + moreShells
            )
            is not LaneNumber[] sums
        )
            return false;
        Copy(sums, g);
        return true;
    }

    private void Copy(LaneNumber[] values, LaneNumber[] g)
    {
        for (int i = 0; i < g.Length; i++)
            lanes.Multiply(lanes.One, values[i], batch.Bits, g[i]);
    }

    /// <summary>For each row with an exponent <c>n = 0, 1, ...</c>, the coefficient of <c>t^n</c> in its component.</summary>
    private (int Power, LaneNumber Value)[] FreeCoefficients()
    {
        var shells = new ShellSums(series, basis, lanes.One, batch);
        List<LaneNumber[]> known = [];
        LaneNumber Coefficient(int power, int component)
        {
            while (known.Count <= power)
                known.Add(shells.Next(lanes.Variables(basis.Length, batch.Bits)));
            return power < 0 ? lanes.Zero : known[power][component];
        }

        LaneSystem? change = origin.FromRayBasis is null ? null : LaneSystem.Of(origin.FromRayBasis, batch);
        return
        [
            .. FrobeniusSeries
                .Resonances(origin, default, batch.Job)
                .Select(
                    (resonance, i) =>
                    {
                        if (resonance is not int n)
                            return default;
                        if (change is null)
                            return (n, Coefficient(n, i));
                        int shift = Array.Find(origin.FromRayBasis!.Rows[i], term => term.IsLeft).Power;
                        return (n, change.Apply(i, (power, column) => Coefficient(n + shift - power, column), batch));
                    }
                ),
        ];
    }
}
