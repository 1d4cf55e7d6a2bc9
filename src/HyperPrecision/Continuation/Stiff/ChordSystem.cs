using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>A system <c>L(u) dg/du = M(u) g</c> on a chord, with <c>L(0) = 1</c>, by powers of <c>u</c>.</summary>
internal sealed record ChordSystem(LaneMatrix[] Left, LaneMatrix[] Right, Batch Batch)
{
    public int Rank => Left[0].Size;

    /// <summary>From the system for <c>dg/dt</c>.</summary>
    public static ChordSystem Of(LaneSystem system, Chord chord, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        int rank = system.Rank;
        LaneNumber step = lanes.From(chord.HalfStep);
        LaneSystem local = system.Around(lanes.From(chord.Centre), step, lanes);

        // The rows are (-L | M/h).
        LaneMatrix normaliser = Part(power: 0, firstColumn: 0, lanes.MinusOne).Inverse();
        var left = new LaneMatrix[local.Degree + 1];
        var right = new LaneMatrix[local.Degree + 1];
        for (int power = 0; power <= local.Degree; power++)
        {
            left[power] = power == 0 ? Identity() : normaliser.Times(Part(power, firstColumn: 0, lanes.MinusOne));
            right[power] = normaliser.Times(Part(power, firstColumn: rank, step));
        }
        return new(left, right, batch);

        LaneMatrix Identity() => LaneMatrix.Create(rank, (i, j) => i == j ? lanes.One : lanes.Zero, batch);

        LaneMatrix Part(int power, int firstColumn, LaneNumber factor)
        {
            return LaneMatrix.Create(rank, Entry, batch);

            LaneNumber Entry(int i, int j)
            {
                LaneNumber entry = local.Rows[i].ElementAtOrDefault(2 * rank * power + firstColumn + j);
                return entry.Exists ? lanes.Multiply(factor, entry, batch.Bits) : lanes.Zero;
            }
        }
    }

    /// <summary>The system of <c>v = g exp(-q)</c>, which has <c>M - q' L</c> for <c>M</c>.</summary>
    public ChordSystem Without(Phase phase)
    {
        LaneArithmetic lanes = Batch.Lanes;
        LaneNumber[] negatedRate = Array.ConvertAll(phase.Rate, (BigComplex a) => lanes.From(-a));
        var right = new LaneMatrix[Left.Length + negatedRate.Length - 1];
        for (int power = 0; power < right.Length; power++)
            right[power] = LaneMatrix.Create(Rank, (i, j) => Entry(power, i, j), Batch);
        return this with { Right = right };

        LaneNumber Entry(int power, int i, int j)
        {
            List<Product> products = power < Right.Length ? [new(lanes.One, Right[power][i, j])] : [];
            for (int k = Math.Max(0, power - negatedRate.Length + 1); k <= power && k < Left.Length; k++)
                products.Add(new(negatedRate[power - k], Left[k][i, j]));
            return lanes.Dot([.. products], Batch.Bits);
        }
    }

    /// <summary><c>L(u)</c> at <c>u = ±1</c>.</summary>
    public LaneMatrix LeftAt(int end)
    {
        LaneArithmetic lanes = Batch.Lanes;
        LaneNumber oddSign = end > 0 ? lanes.One : lanes.MinusOne;
        return LaneMatrix.Create(Rank, Entry, Batch);

        LaneNumber Entry(int i, int j)
        {
            var products = new Product[Left.Length];
            for (int power = 0; power < Left.Length; power++)
                products[power] = new(power % 2 == 0 ? lanes.One : oddSign, Left[power][i, j]);
            return lanes.Dot(products, Batch.Bits);
        }
    }
}
