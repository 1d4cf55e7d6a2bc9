namespace HyperPrecision.Cli.Tests.Manual;

/// <summary>Runs every example of the README and of docs/. The last section of docs/architecture.md has the rules.</summary>
public class ManualTests : ToolTest
{
    public static TheoryData<string> Pages => [.. Page.Names];

    [Theory, MemberData(nameof(Pages))]
    public void EveryExample_Runs(string page)
    {
        string[] faults = Faults(Page.Read(page));

        Assert.True(faults.Length == 0, string.Join("\n\n", faults.Select(fault => $"{page}, {fault}")));
    }

    [Fact]
    public void EverySpecialFunction_IsListedWithItsCut()
    {
        string page = Page.Text("functions.md").Replace("`", "", StringComparison.Ordinal);

        page.Should().ContainAll(SpecialFunction.All.Select(row => $"| {row.Call} | {row.Definition} | {row.Cut} |"));
    }

    [Fact]
    public void TheReadme_HasAnExampleOfEachKind() =>
        Page.Read("README.md").Select(block => block.Language).Should().Contain(["csharp", "console"]);

    [Theory]
    [InlineData("csharp", "int x = \"text\";", "*CS0029*")]
    [InlineData("csharp", "Job? secret = null;", "*CS0122*")]
    [InlineData("csharp", "HypFunctionExpand(\"1 +\", order: 0, digits: 5);", "*throws*SyntaxException*")]
    [InlineData("csharp", "Console.WriteLine(1 + 1);", "*in fact*2*")]
    [InlineData("csharp", "Console.WriteLine(1 + 1);\n```\n```text output\n3", "*in fact*2*")]
    [InlineData("csharp", "int silent = 2;\n```\n```text output\n2", "*in fact*")]
    [InlineData("text output", "2", "*follows no C# example*")]
    [InlineData("console", "$ hyperprecision eval '1 + 1'\n3", "*in fact*2*")]
    [InlineData("console", "$ ls", "*only hyperprecision*")]
    public void ABrokenExample_IsCaught(string language, string text, string fault) =>
        Faults(Page.Blocks($"Text\n```{language}\n{text}\n```\n"))
            .Should()
            .ContainSingle()
            .Which.Should()
            .StartWith("line 2")
            .And.Match(fault);

    private static string[] Faults(IEnumerable<Block> page)
    {
        Block[] blocks = [.. page];
        var faults = new List<string>();
        for (int i = 0; i < blocks.Length; i++)
        {
            Block block = blocks[i];
            Block? previous = blocks.ElementAtOrDefault(i - 1);
            Block? next = blocks.ElementAtOrDefault(i + 1);

            if (block.File is not null)
                File.WriteAllText(block.File, block.Text);
            string? fault = block.Language switch
            {
                "csharp" => CSharpExample.Fault(block.Text, shownOutput: next is { IsOutput: true } ? next.Text : ""),
                "console" => ConsoleExample.Fault(block.Text),
                _ when block.IsOutput && previous?.Language != "csharp" => "This output follows no C# example.",
                _ => null,
            };
            if (fault is not null)
                faults.Add($"line {block.Line}: {fault}");
        }

        return [.. faults];
    }
}
