using System.Text;
using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Tests.Input;

public class LineReaderTests
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void EachLine_IsDelivered_BeforeAnyLaterByteIsAskedFor(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        string[] written = [marked ? "\uFEFF1\n" : "1\n", "ε😀\r", "\nthird\r", "\r", "last\n"];
        var stream = new Trickle([.. written.SelectMany(encoding.GetBytes)]);

        var lines = LineReader.Read(stream, 100).Select(line => (line.Number, line.Text, stream.Position)).ToList();

        lines.Select(line => line.Text).Should().Equal("1", "ε😀", "third", "", "last");
        lines.Should().OnlyContain(line => line.Position == written.Take((int)line.Number).Sum(encoding.GetByteCount));
    }

    [Fact]
    public void ALongLine_IsCut_AndTheNextIsWhole() =>
        LineReader
            .Read(new MemoryStream("abcdefgh\nij"u8.ToArray()), 4)
            .Should()
            .Equal(new Line(1, "abcd", TooLong: true), new Line(2, "ij"));

    [Fact]
    public void InvalidBytes_AreMarked_AlsoAtTheEnd() =>
        LineReader
            .Read(new MemoryStream([(byte)'a', 0xE9, (byte)'b', 0xCE]), 10)
            .Single()
            .Text.Should()
            .Be($"a{LineReader.Undecodable}b{LineReader.Undecodable}");

    /// <summary>A pipe at its slowest.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
