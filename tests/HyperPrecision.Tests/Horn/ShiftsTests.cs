using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Horn;

public class ShiftsTests
{
    [Fact]
    public void AppellF1_NeedsTheShiftThatKeepsTheTotalDegree()
    {
        FactorShape[] factors = NamedFunctions.Find("AppellF1")!.Factors([]);

        ShiftsOf(factors, reach: 1).Should().Equal("1 0", "0 1");
        ShiftsOf(factors, reach: 3).Should().Equal("1 0", "0 1", "1 -1");
    }

    [Fact]
    public void ALinearFactor_AddsTheShiftAlongIt_BeyondTheReach()
    {
        FactorShape[] factors = [new(FactorKind.Linear, [4, 6], InDenominator: true)];

        ShiftsOf(factors, reach: 2).Should().Equal("1 0", "0 1", "3 -2");
    }

    private static List<string> ShiftsOf(FactorShape[] factors, int reach) =>
        Shifts.UpTo(reach, factors, dimension: 2).ConvertAll(shift => string.Join(' ', shift));
}
