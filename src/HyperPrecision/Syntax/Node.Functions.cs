namespace HyperPrecision.Syntax;

// The nodes of special functions.
internal sealed partial class Node
{
    /// <summary>The function that a <see cref="Head.Primitive"/> calls.</summary>
    public Primitive Primitive => (Primitive)tag!;

    /// <summary>
    /// The call of a row of <see cref="SpecialFunctions"/>. Its <see cref="Name"/> is that of the row.
    /// </summary>
    public static Node Special(string name, params Node[] operands) => new(Head.Special, operands, name);

    public static Node Call(Primitive function, params Node[] operands) => new(Head.Primitive, operands, function);

    public bool IsCallOf(string specialFunction) => Head == Head.Special && Name == specialFunction;
}
