using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// What the limit in I0 has left out of the arguments of series. See Infinitesimal.Bends.cs.
internal sealed partial class Simplifier
{
    private readonly Dictionary<Node, int[]> bentArguments = [];

    /// <summary>The places of those arguments of a series that move by more than their drifts.</summary>
    public int[] BentArguments(Node series) => bentArguments.GetValueOrDefault(series, []);

    public void NoteBentArguments(Node series, int[] places)
    {
        if (places.Length > 0)
            bentArguments[series] = [.. BentArguments(series).Union(places)];
    }
}
