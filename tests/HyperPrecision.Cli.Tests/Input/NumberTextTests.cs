using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Tests.Input;

public class NumberTextTests
{
    [Theory]
    [InlineData("0.25", "0.25")]
    [InlineData("0,25", "0.25")]
    [InlineData("+.5", ".5")]
    [InlineData("5.", "5.")]
    [InlineData("−3/7", "-3/7")]
    [InlineData("'-3/7", "-3/7")]
    [InlineData("1.5E-3", "1.5e-3")]
    [InlineData("1,500E−03", "1.500e-03")]
    [InlineData("1.5D+2", "1.5e+2")]
    [InlineData("１２.５", "12.5")]
    [InlineData("1.234", "1.234")]
    [InlineData("1,234.5", "1234.5")]
    [InlineData("1.234,5", "1234.5")]
    [InlineData("1,234,567", "1234567")]
    [InlineData("1\u00A0234,5", "1234.5")]
    [InlineData("2+3i", "2+3i")]
    [InlineData("(2-3j)", "2-3i")]
    [InlineData("2,5+3,5J", "2.5+3.5i")]
    [InlineData("-i", "-i")]
    [InlineData("1/2+7i/8", "1/2+7i/8")]
    [InlineData("3 - I0", "3 - I0")]
    [InlineData("Binomial[10,5]", "Binomial[10,5]")]
    [InlineData("1.5*^-3", "1.5*^-3")]
    public void ASpelling_HasACleanForm(string cell, string clean) =>
        new NumberText(NumberText.Evidence(cell), declared: false).Read(cell).Clean.Should().Be(clean);

    [Theory]
    [InlineData("")]
    [InlineData("2024-03-01")]
    [InlineData("1/2/2024")]
    [InlineData("31.01.2024")]
    [InlineData("1 1/2")]
    [InlineData("1 234")]
    [InlineData("1 234 I")]
    [InlineData("(3.125)")]
    [InlineData("3.125-")]
    [InlineData("5%")]
    [InlineData("10²")]
    [InlineData("1.5E")]
    [InlineData("1.5E-")]
    [InlineData("1,2,3")]
    [InlineData("1/2+7/8i")]
    [InlineData("1,234")]
    public void TextThatIsNoCertainNumber_IsRefused(string cell) =>
        new NumberText(NumberText.Evidence(cell), declared: false)
            .Invoking(numbers => numbers.Read(cell))
            .Should()
            .Throw<FormatException>();

    [Theory]
    [InlineData("1,234", "Comma", false, "1.234")]
    [InlineData("1,234", "Comma", true, "1.234")]
    [InlineData("1,234", "Point", true, "1234")]
    [InlineData("1.234", "Comma", true, "1234")]
    [InlineData("1,234", "Point", false, null)]
    [InlineData("1.234", "Comma", false, null)]
    [InlineData("1.234", "Point, Comma", false, null)]
    [InlineData("1,5", "Point", true, null)]
    public void ThreeDigitsAfterAMark_AreReadByTheRestOfTheFile(string cell, string marks, bool declared, string? clean)
    {
        var read = () => new NumberText(Enum.Parse<DecimalMarks>(marks), declared).Read(cell).Clean;
        if (clean is null)
            read.Should().Throw<FormatException>().WithMessage("*--decimal*");
        else
            read().Should().Be(clean);
    }
}
