using HyperPrecision.Numbers;

namespace HyperPrecision.Benchmarks.Peers;

/// <summary>Complex balls in Arb's memory. The address of one is also that of its real part.</summary>
internal sealed class ArbVector : IDisposable
{
    private readonly int length;
    private readonly nint start;

    /// <summary>The values rounded to the given precision; exactly, where they fit.</summary>
    public ArbVector(IReadOnlyList<ComplexRational> values, int bits)
    {
        length = values.Count + 1;
        start = Arb._acb_vec_init(length);
        nint denominator = this[values.Count];
        for (int i = 0; i < values.Count; i++)
        {
            Set(this[i], values[i].Real);
            Set(this[i] + Arb.BallSize, values[i].Imaginary);
        }

        void Set(nint ball, Rational value)
        {
            bool isRead =
                Arb.arb_set_str(ball, $"{value.Numerator}", 2L * bits) == 0
                && Arb.arb_set_str(denominator, $"{value.Denominator}", 2L * bits) == 0;
            Reference.Require(isRead, $"Arb cannot read {value}.");
            Arb.arb_div(ball, ball, denominator, bits);
        }
    }

    public nint this[int index] => start + index * 2 * Arb.BallSize;

    public BigComplex Midpoint(int index, int bits) =>
        Reference.Number(
            Arb.arb_get_str(this[index], bits / 3, Arb.MidpointOnly),
            Arb.arb_get_str(this[index] + Arb.BallSize, bits / 3, Arb.MidpointOnly)
        );

    public void Dispose() => Arb._acb_vec_clear(start, length);
}
