namespace HyperPrecision.Horn;

/// <summary>The two integer vectors that slopes and shifts are most often.</summary>
internal static class IndexVectors
{
    /// <summary><c>e_index</c>. As slopes, it picks one index.</summary>
    public static int[] Unit(int dimension, int index)
    {
        var unit = new int[dimension];
        unit[index] = 1;
        return unit;
    }

    /// <summary><c>(1, ..., 1)</c>. As slopes, it gives the total degree.</summary>
    public static int[] Ones(int dimension) => [.. Enumerable.Repeat(1, dimension)];
}
