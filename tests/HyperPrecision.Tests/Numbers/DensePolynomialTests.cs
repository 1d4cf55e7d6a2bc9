using System.Numerics;
using Dense = HyperPrecision.Numbers.DensePolynomial<System.Numerics.BigInteger>;

namespace HyperPrecision.Tests.Numbers;

public class DensePolynomialTests
{
    [Fact]
    public void FromRoots_IsTheProductOfTheLinearFactors()
    {
        BigInteger[] product = Dense.Product(Dense.Product([-2, 1], [3, 1]), [0, 1]);

        product.Should().Equal(0, -6, 1, 1);
        Dense.FromRoots([2, -3, 0]).Should().Equal(product);
    }

    [Fact]
    public void Sum_ShiftsItsSecondOperand_AndDropsLeadingZeros()
    {
        Dense.Sum([1, 2, 3], [5, -3], shift: 1).Should().Equal(1, 7);
        Dense.Sum([1, 2], [-1, -2]).Should().BeEmpty();
    }

    [Fact]
    public void DivideByRoot_LeavesTheValueAtTheRoot()
    {
        (BigInteger[] quotient, BigInteger remainder) = Dense.DivideByRoot([5, 0, -1, 2], root: 3);

        quotient.Should().Equal(15, 5, 2);
        remainder.Should().Be(50);
    }

    [Fact]
    public void SeriesQuotient_GivesFibonaccisNumbers() =>
        Dense.SeriesQuotient([0, 1], [1, -1, -1], 8, CancellationToken.None).Should().Equal(0, 1, 1, 2, 3, 5, 8, 13);
}
