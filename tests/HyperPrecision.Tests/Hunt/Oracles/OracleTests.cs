namespace HyperPrecision.Tests.Hunt;

/// <summary>The references of the hunt against mpmath, on inputs that defeat a rule of small terms.</summary>
public sealed class OracleTests
{
    [Fact]
    public void PlainSum_PassesADip()
    {
        Series series = Series.Pfq([new Rational(-61, 2), new Rational(-59, 2)], [100, 101], 1000);

        ShouldHold(PlainSum.Of(series, order: 0, digits: 40)![0], "-2.58114161684141998143604939813e+42");
    }

    [Fact]
    public void PlainSum_OfFewDigits_CoversItsTail()
    {
        // The lengths of Horn's G2 have both signs, and one of its symbols has a pole in ε.
        Parameter[] parameters = [new Rational(1, 3), new Rational(7, 5), 1 + Parameter.Epsilon, new Rational(2, 7)];
        Series series = NamedShape.Call("HornG2", parameters, new Rational(1, 5), new Rational(-1, 6));

        Enclosure rough = PlainSum.Of(series, order: 1, digits: 3)!;
        Enclosure fine = PlainSum.Of(series, order: 1, digits: 35)!;

        rough.Disagreement(fine).Should().BeNull();
        ShouldHold(fine[-1], "0.0157950505805713227367051654909");
        ShouldHold(fine[1], "0.469961218219062492804215935428");
    }

    [Fact]
    public void Functions_HaveTheirValues()
    {
        ShouldHold(Functions.Pi, "3.14159265358979323846264338328");
        ShouldHold(Functions.Gamma(new Rational(-100, 3)), "1.29378501875895058038886824222e-37");
        ShouldHold(Functions.Log(new ComplexRational(-2, -3)).ImaginaryPart, "-2.15879893034246417047693277226");
        ShouldHold(ClosedForms.Erfc(16), "2.32848575157153069336487285457e-113");
    }

    /// <summary>The whole ball lies within 25 digits of the reference.</summary>
    private static void ShouldHold(Ball value, string reference)
    {
        Ball expected = Rational.Parse(reference);
        bool isNear = (value - expected).UpperBound < expected.Size * Magnitude.PowerOfTen(-25);
        isNear.Should().BeTrue("{0} should be {1}", value, reference);
    }
}
