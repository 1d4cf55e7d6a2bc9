namespace HyperPrecision.Syntax;

/// <summary>The small variable of an expansion: <c>x - x0</c> about a point, and <c>1/x</c> about infinity.</summary>
internal static class LocalVariable
{
    /// <summary>The x at which the small variable has a given value.</summary>
    public static Node PointAt(Node centre, Node distance)
    {
        if (centre.Head == Head.Infinity)
            return Node.One / distance;
        return centre.IsZero ? distance : centre + distance;
    }

    /// <summary>The value of the small variable at x.</summary>
    public static Node Distance(Node centre, Node x) => centre.Head == Head.Infinity ? Node.One / x : x - centre;
}
