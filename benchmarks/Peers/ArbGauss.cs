using HyperPrecision.Numbers;

namespace HyperPrecision.Benchmarks.Peers;

/// <summary>Arb's 2F1 at one point, at the first working precision at which its own radius vouches for the digits.</summary>
internal sealed class ArbGauss : IDisposable
{
    private const int BitsPerRaise = 8;

    private readonly ArbVector balls;

    public ArbGauss(Rational a, Rational b, Rational c, ComplexRational z, int digits, int spareBits = 0)
    {
        int needed = (int)Math.Ceiling(Reference.BitsFor(digits));
        for (Bits = needed + spareBits; Bits <= 4 * needed + 256; Bits += BitsPerRaise)
        {
            balls = new([0, a, b, c, z], Bits);
            if (Arb.acb_rel_accuracy_bits(Evaluate().balls[0]) >= needed)
                return;
            balls.Dispose();
        }
        throw new InvalidOperationException($"Arb refuses: no {digits} digits at z = {z}, even with {Bits} bits.");
    }

    public int Bits { get; }

    public BigComplex Value => balls.Midpoint(0, Bits);

    /// <summary>A proved value with five digits to spare.</summary>
    public static BigComplex Truth(Rational a, Rational b, Rational c, ComplexRational z, int digits)
    {
        using var gauss = new ArbGauss(a, b, c, z, digits + 5, spareBits: 32);
        return gauss.Value;
    }

    /// <summary>Computes the value again.</summary>
    public ArbGauss Evaluate()
    {
        Arb.acb_hypgeom_2f1(balls[0], balls[1], balls[2], balls[3], balls[4], flags: 0, Bits);
        return this;
    }

    public void Dispose() => balls.Dispose();
}
