namespace HyperPrecision.Syntax;

/// <summary>One way to call a special function: a row of <see cref="SpecialFunctions"/>.</summary>
/// <param name="Call">The name and the arguments, as Mathematica has them. A list is written in braces.</param>
/// <param name="Meaning">What defines it, for the reader.</param>
/// <param name="Cut">Where it jumps, and which value it has there.</param>
internal sealed record SpecialFunctionRow(string Call, string Meaning, string Cut)
{
    public string Name { get; } = Call.Split('[')[0];

    /// <summary>Whether the arguments are as many as in the call, and lists where it has lists.</summary>
    public bool Fits(IReadOnlyList<Node> arguments) =>
        Call.Length > Name.Length && Fits(arguments, Call[(Name.Length + 1)..^1]);

    private static bool Fits(IReadOnlyList<Node> arguments, string pattern)
    {
        List<string> slots = Slots(pattern);
        if (slots.Contains("..."))
            return arguments.All(argument => argument.Head != Head.List);
        return slots.Count == arguments.Count && arguments.Zip(slots).All(pair => Fits(pair.First, pair.Second));
    }

    private static bool Fits(Node argument, string slot) =>
        slot.StartsWith('{')
            ? argument.Head == Head.List && Fits(argument.Operands, slot[1..^1])
            : argument.Head != Head.List;

    /// <summary>Splits a pattern at the commas that are outside all braces.</summary>
    private static List<string> Slots(string pattern)
    {
        List<string> slots = [];
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= pattern.Length; i++)
        {
            if (i == pattern.Length || (pattern[i] == ',' && depth == 0))
            {
                slots.Add(pattern[start..i].Trim());
                start = i + 1;
            }
            else if (pattern[i] is '{' or '}')
            {
                depth += pattern[i] == '{' ? 1 : -1;
            }
        }

        return slots;
    }
}
