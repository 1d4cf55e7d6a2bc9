using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Algebra;

public class CheckSitesTests
{
    [Fact]
    public void TheSites_AreThoseOfSha256OnEveryMachine()
    {
        // From Python's hashlib and sympy's isprime.
        CheckSite site = EngineInput.Sites().Next();

        site.Field.Prime.Should().Be(2434164478440164341);
        site.NextValue().Should().Be(2379221266898873552);
    }

    [Fact]
    public void DataThatDifferOnlyInTheirGrouping_HaveDifferentSites()
    {
        int[][][] groupings =
        [
            [
                [1, 2],
                [3],
            ],
            [
                [1],
                [2, 3],
            ],
            [
                [1, 2, 3],
            ],
            [
                [1, 2, 3],
                [],
            ],
        ];

        groupings.Select(data => FirstPrime(new Fingerprint("test").Add(data))).Should().OnlyHaveUniqueItems();
    }

    [Fact]
    public void AnInputThatIsChangedToSuitItsPrime_MeetsAnother()
    {
        BigInteger input = 3;
        ulong prime = FirstPrime(new Fingerprint("test").Add(input));

        FirstPrime(new Fingerprint("test").Add(input + prime)).Should().NotBe(prime);
    }

    [Theory]
    [InlineData("YYY", "Yes")]
    [InlineData("UYUYUY", "Yes")]
    [InlineData("YYN", "No")]
    [InlineData("UN", "No")]
    [InlineData("YYUUUUUUUU", "Undecided")]
    public void AnIdentity_NeedsThreeLuckySites(string verdicts, string expected)
    {
        var remaining = new Queue<char>(verdicts);

        EngineInput.Sites().Confirm(_ => Read(remaining.Dequeue())).ToString().Should().Be(expected);

        remaining.Should().BeEmpty();

        static Decision Read(char initial) => Enum.GetValues<Decision>().Single(value => $"{value}"[0] == initial);
    }

    private static ulong FirstPrime(Fingerprint print) => print.Sites().Next().Field.Prime;
}
