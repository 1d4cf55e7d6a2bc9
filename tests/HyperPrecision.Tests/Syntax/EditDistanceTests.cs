using HyperPrecision.Syntax;

namespace HyperPrecision.Tests.Syntax;

public class EditDistanceTests
{
    [Theory]
    [InlineData("", "", 0)]
    [InlineData("", "Gamma", 5)]
    [InlineData("GAMMA", "gamma", 0)]
    [InlineData("Pochammer", "Pochhammer", 1)]
    [InlineData("AppellF1", "AppellF2", 1)]
    [InlineData("Sni", "Sin", 2)]
    [InlineData("kitten", "sitting", 3)]
    public void TheDistance_CountsTheFewestEdits_EitherWay(string a, string b, int edits)
    {
        EditDistance.IgnoringCase(a, b).Should().Be(edits);
        EditDistance.IgnoringCase(b, a).Should().Be(edits);
    }
}
