using System.Numerics;
using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Bounds;

/// <summary>
/// The reference is the binomial series, twice: with <c>g = Π (1 - y_i)^(-k_i)</c>, the sum of
/// <c>(1/3)_m x^m/m! Π 1F0(1/2 + k_i m; y_i)</c> is <c>(1 - x g)^(-1/3) Π (1 - y_i)^(-1/2)</c>.
/// </summary>
public class RayCriterionTests
{
    private const int Draws = 40;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AConvergentSumOfFunctions_HasItsValue_OrIsRefused(int functions)
    {
        var random = new Random(functions);
        int refused = 0;
        for (int draw = 0; draw < Draws; draw++)
        {
            string term = "Pochhammer[1/3, m]/m!";
            Complex growth = 1;
            Complex firstTerm = 1;
            for (int i = 0; i < functions; i++)
            {
                int slope = random.Next(1, 7 - 2 * functions);
                var numerator = new Complex(-random.Next(1, 25), random.Next(2) * random.Next(-6, 7));
                int denominator = 8 << random.Next(3);
                Complex y = numerator / denominator;
                string argument = $"({numerator.Real} + ({numerator.Imaginary}) I)/{denominator}";
                term += $" HypergeometricPFQ[{{1/2 + {slope} m}}, {{}}, {argument}]";
                growth *= Complex.Pow(1 - y, -slope);
                firstTerm /= Complex.Sqrt(1 - y);
            }

            int hundredths = (int)(95 / growth.Magnitude);
            string sum = $"Sum[({hundredths}/100)^m {term}, {{m, 0, Infinity}}]";
            Complex expected = firstTerm * Complex.Pow(1 - hundredths / 100.0 * growth, -1.0 / 3);
            try
            {
                var value = (Complex)HypFunctionExpand(sum, order: 0, digits: 10)[0];
                (value - expected).Magnitude.Should().BeLessThan(1e-9 * expected.Magnitude, "{0} converges", sum);
            }
            catch (UnsupportedException)
            {
                refused++;
            }
        }

        refused.Should().BeInRange(1, Draws - 10, "the draws should reach both verdicts");
    }

    [Fact]
    public void AFiniteInnerSum_WithALeadingLine_HasItsValue_NextToTheSingularPoint()
    {
        // The two values of n give binomial series: (1 - x)^(-5/2) - 2 (1 - x)^(-3/2).
        const string Term = "Pochhammer[5/2, m - n] Pochhammer[-1, n] (1 - 10^-10)^m 3^n/(m! n!)";

        ((Complex)HypFunctionExpand(DoubleSum(Term), 0, 14)[0]).Real.Should().BeApproximately(1e25 - 2e15, 1e12);
    }

    [Fact]
    public void InnerTermsThatGrowOnTheirCircle_AreContinuedAlongTheRay()
    {
        // The sum over n diverges for m ≥ 1. The ray gives (1 + t)^(-1/2) (1 - 15 t/(1 + t)^4)^(-1/3), whose second
        // base goes from 1 to 1/16 once around 0.
        const string Term = "Pochhammer[1/3, m] Pochhammer[1/2 + 4 m, n] 15^m (-1)^n/(m! n!)";
        Complex expected = Complex.FromPolarCoordinates(Math.Cbrt(16) / Math.Sqrt(2), -Math.Tau / 3);

        ((Complex)HypFunctionExpand(DoubleSum(Term), 0, 12)[0] - expected).Magnitude.Should().BeLessThan(1e-10);
    }

    [Theory]
    // The inner sum is (1 - y)^(2 m - 2/5), so the outer terms have the ratio 1 and grow like a power.
    [InlineData("16^m 2^-n Pochhammer[2/5, n - 2 m] Pochhammer[2 + eps, m] Pochhammer[3/2, m] m!")]
    // The inner sum has the parts (1 + 4/5)^m and (1 - 4/5)^m. With the second alone, the outer sum would converge.
    [InlineData("(-5)^m (4/25)^n Pochhammer[-13/5 + eps, m] Pochhammer[7/2, 2 n - m] m!/Pochhammer[17/10, n]")]
    // The inner sum stops at n = m + 2, and its last terms outgrow its saddle.
    [InlineData("(-6/5)^m Pochhammer[-5/2, m + n] Pochhammer[-2, n - m] Pochhammer[5/2, m - n]")]
    // The start of the inner sum gives the part 3^m, and its saddle only 1^m.
    [InlineData("(-3)^m (2/3)^n Pochhammer[1/3 + eps, n - m] Pochhammer[3, n] m!^2/Pochhammer[1/5, n]")]
    // The inner terms tend to a constant.
    [InlineData("4^-n Pochhammer[2, 2 n] Pochhammer[1/2, m]^2 (2 + m + n)/(Pochhammer[4, m] Pochhammer[5/2, n])")]
    // The series converges absolutely, by less than doubles show.
    [InlineData("(10^-20 - 1)^(m + n) Pochhammer[1/3, -m - n] Pochhammer[1/2, m + n] Pochhammer[3, n] m!")]
    public void ASum_ThatDivergesOrConvergesAbsolutely_IsContinuedLikeItsBareTerm(string factors)
    {
        string term = $"{factors}/(m! n!)";
        var options = new ExpandOptions { FinitePart = true };

        HypFunctionExpand(DoubleSum(term), 0, 10, options)
            .ToString()
            .Should()
            .Be(HypExpand(term, "{}", "{}", 0, 10, options).ToString());
    }

    [Theory]
    // The outer argument 16 t (1 - t/2)²/4 passes 1 and comes back, to the circle or to just inside it.
    [InlineData("16^m 2^-n Pochhammer[2/5, n - 2 m] Pochhammer[1/7, m] Pochhammer[1/3, m]^2/(m! n!)")]
    [InlineData("(16 - 10^-20)^m 2^-n Pochhammer[2/5, n - 2 m] Pochhammer[7/3, m]^3/(m! n!)")]
    // Two lines of one size cancel: the sum is -1/2, and the ray gives 1/2.
    [InlineData("Pochhammer[-1, n]/n! (m + n + 1)/(m + n + 2)")]
    // Just inside their circle the inner sums converge, and the ray is on another branch than the sum.
    [InlineData("Pochhammer[1/3, m] Pochhammer[1/2 + 4 m, n] 15^m (10^-20 - 1)^n/(m! n!)")]
    public void AConvergentSum_ThatIsNotItsRay_IsRefused(string term) =>
        FluentActions.Invoking(() => HypFunctionExpand(DoubleSum(term), 0, 10)).Should().Throw<UnsupportedException>();

    [Fact]
    public void ABareTerm_HasNoOrder_AndIsContinuedAlongItsRay()
    {
        // Along the ray the first part cancels in each shell of equal m + n, and the second adds up to 4.
        const string Term = "(m - n)/(m + n + 2)^3 + 2^-m 2^-n";

        ((Complex)HypExpand(Term, "{}", "{}", order: 0, digits: 10)[0]).Real.Should().BeApproximately(4, 1e-9);
        FluentActions
            .Invoking(() => HypFunctionExpand($"Sum[{Term}, {{m, 0, Infinity}}, {{n, 0, Infinity}}]", 0, 10))
            .Should()
            .Throw<UnsupportedException>();
    }

    private static string DoubleSum(string term) => $"Sum[{term}, {{m, 0, Infinity}}, {{n, 0, Infinity}}]";
}
