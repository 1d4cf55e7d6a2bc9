using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Tests.Algebra;

public class RealRootTests
{
    /// <summary><c>1/√2</c>, as a root of <c>(2 w^2 - 1)(w - i)</c>.</summary>
    private static readonly RealRoot Root = Near(0.70710678, [new(0, 1), new(-1), new(0, -2), new(2)]);

    [Fact]
    public void AMultipleOfTheMinimalPolynomial_Vanishes_AndNoOther()
    {
        BigInteger huge = BigInteger.Pow(10, 50);

        Root.IsRootOf([new(-1), new(0), new(0), new(0), new(4)]).Should().BeTrue();
        Root.IsRootOf([new(-huge), new(0), new(2 * huge + 1)]).Should().BeFalse();
        Root.IsRootOf([new(-1, 1), new(0), new(2)]).Should().BeFalse();
    }

    // The solutions of Pell's equation 2 q^2 - p^2 = ±1 give q √2 - p = ±1/(q √2 + p), with alternating signs.
    [Fact]
    public void TheSign_IsRight_HoweverSmallTheValue()
    {
        BigInteger p = 1;
        BigInteger q = 1;
        for (int k = 0; k < 100; k++)
        {
            Root.SignOfImaginaryPart([new(7, -p), new(0, 2 * q)]).Should().Be(k % 2 == 0 ? 1 : -1);
            (p, q) = (p + 2 * q, p + q);
        }
    }

    [Fact]
    public void TwoDescriptionsOfOneNumber_AreTheSame()
    {
        Root.IsSameAs(Near(0.70710679, [new(-1), new(0), new(2)])).Should().BeTrue();
        Root.IsSameAs(Near(0.70710678, [new(-70710678), new(100000000)])).Should().BeFalse();
    }

    private static RealRoot Near(double centre, GaussianInteger[] polynomial) =>
        new(polynomial, BigFloat.FromDouble(centre), BigFloat.One.ScaleB(-20));
}
