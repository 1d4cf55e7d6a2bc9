namespace HyperPrecision.Syntax;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>An operator, a bracket or a comma.</summary>
    Mark,
    End,
}

/// <summary>One word of a text.</summary>
/// <param name="Kind">What sort of word it is.</param>
/// <param name="Text">
/// The plain spelling of a name or a mark: <c>\[Epsilon]</c> is <c>eps</c>, and the Unicode minus is <c>-</c>.
/// </param>
/// <param name="Position">Where it starts in the text.</param>
/// <param name="Number">The value of a number.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Position, Node? Number = null);
