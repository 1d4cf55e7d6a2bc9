using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>Lines in the space of a system's symbols, which are its coordinates and then its parameters.</summary>
internal static class SymbolSpace
{
    /// <summary>The coordinates are <c>t · direction</c>, and the parameters stay fixed.</summary>
    public static Line Ray(ulong[] direction, ulong[] parameters)
    {
        var origin = new ulong[direction.Length];
        return Through([.. origin, .. parameters], direction);
    }

    /// <summary>The line through a point on which the coordinates have a direction, and the parameters none.</summary>
    public static Line Through(ulong[] point, ulong[] direction)
    {
        var ofAllSymbols = new ulong[point.Length];
        direction.CopyTo(ofAllSymbols, 0);
        return new(point, ofAllSymbols);
    }
}
