namespace HyperPrecision.Syntax;

// The nodes that exist only while a text is read.
internal sealed partial class Node
{
    /// <summary>Whether the node can have a number as its value, unlike a list or a rule.</summary>
    public bool IsFormula => Head is not (Head.List or Head.Rule);

    /// <summary>Whether settings or an expansion occur, which <see cref="RequestReader"/> has to look at.</summary>
    public bool HasCommand => (contents & Contents.Command) != 0;

    /// <summary>What a <see cref="Head.Settings"/> asks for.</summary>
    public TextRequest Settings => (TextRequest)tag!;

    public static Node WithSettings(Node formula, TextRequest settings) => new(Head.Settings, [formula], settings);
}
