using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

public class ExactValuesTests
{
    /// <summary>A series stops at a parameter only if that is known exactly, and a hidden integer is refused.</summary>
    [Theory]
    [InlineData("2 Cos[Pi/3] - 1")]
    [InlineData("Tan[Pi/4] + 2 Sin[-13 Pi/6]")]
    [InlineData("4 Cos[Pi/5] Sin[Pi/10] - 1")]
    [InlineData("Sin[Pi/8]^2 + Cos[Pi/8]^2 - 1")]
    [InlineData("Exp[I Pi/3] + Exp[-I Pi/3] - 1")]
    [InlineData("Exp[I Pi/3]^-3 + 1")]
    [InlineData("(Sqrt[2] + 1) (Sqrt[2] - 1) - 1")]
    [InlineData("(2 + Sqrt[2])/(1 + Sqrt[2]/2) - 2")]
    [InlineData("Log[10, 1000] - 3")]
    [InlineData("Log[4/9, 27/8] + 3/2")]
    [InlineData("Log[6, Sqrt[24]/2] - 1/2")]
    [InlineData("Log[2] + Log[3] - Log[6]")]
    [InlineData("Log[-4] - 2 Log[2] - I Pi")]
    [InlineData("Log[E^2] - 2")]
    [InlineData("Exp[Log[Pi]] - Pi")]
    [InlineData("Exp[1 - Log[4]/2] - E/2")]
    [InlineData("Gamma[5/2]^2/Pi - 9/16")]
    public void AZeroInDisguise_IsKnownExactly(string zero) =>
        Formula.Parse($"Hypergeometric2F1[{zero} - 2, 1, {zero} - 4, 1/2]").ShouldEqual("31/24");

    [Theory]
    [InlineData("Log[2] + Log[3] - Log[5]", "0.18232155679395462621")]
    [InlineData("(Sqrt[2] + 1) (Sqrt[3] - 1)", "1.7673269879789603429")]
    [InlineData("Log[8/9]", "-0.11778303565638345454")]
    [InlineData("Exp[Log[-8]/3]", "1 + 1.7320508075688772935 I")]
    public void ANearMiss_KeepsItsValue(string formula, string fromMpmath) =>
        Formula.Parse(formula).ShouldEqual(fromMpmath, digits: 18);

    [Fact]
    public void EachAngleOfTheTable_AgreesWithDoubles()
    {
        for (int k = -130; k <= 250; k++)
        {
            (double sine, double cosine) = Math.SinCos(k * Math.PI / 120);
            ShouldBeNear($"2 + Sin[{k} Pi/120] + I Cos[{k} Pi/120]", 2 + sine, cosine);
            ShouldBeNear($"2 + Exp[{k} I Pi/120]", 2 + cosine, sine);
            ShouldBeNear($"2 + Cosh[{k} I Pi/120] - Sinh[{k} I Pi/120]", 2 + cosine, -sine);
        }

        static void ShouldBeNear(string formula, double real, double imaginary)
        {
            var value = (System.Numerics.Complex)HypFunctionExpand(formula, order: 0, digits: 16)[0];
            (value - new System.Numerics.Complex(real, imaginary)).Magnitude.Should().BeLessThan(1e-14, formula);
        }
    }

    [Fact]
    public void AProductOfRootsThatIsZero_IsNoDivisor() =>
        ShouldFail("1/((Sqrt[2] + 1) (Sqrt[2] - 1) - 1)", typeof(UndefinedException), "zero");
}
