using System.Text;
using HyperPrecision.Cli.Tables;

namespace HyperPrecision.Cli.Tests.Tables;

public class TableFormatTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-3/2", "'-3/2")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\u0001=1", "'=1")]
    [InlineData("=MAX(1,\"a\")", "\"'=MAX(1,\"\"a\"\")\"")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("-1.5e-3", "-1.5e-3")]
    [InlineData("a-b", "a-b")]
    [InlineData("two\nlines", "\"two\nlines\"")]
    public void ACell_IsNeverAFormula(string text, string written) => TableFormat.Cell(text).Should().Be(written);

    [Fact]
    public void InputColumns_NeverTakeTheNamesOfResults() =>
        Encoding
            .UTF8.GetString(TableFormat.Header(["row", "re", "input_re", "=x", "warnings"], TableVersion.Two))
            .Should()
            .Be(
                "row,input_row,input_input_re,input_re,'=x,warnings,"
                    + "power,re,im,uncertainty,status,omitted_below,result_warnings\n"
            );

    [Fact]
    public void VersionOne_KeepsItsHeader() =>
        Encoding
            .UTF8.GetString(TableFormat.Header(["warnings"], TableVersion.One))
            .Should()
            .Be("row,warnings,power,re,im,uncertainty,status\n");
}
