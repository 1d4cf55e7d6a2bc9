namespace HyperPrecision.Algebra;

/// <summary>The points <c>Point + t Direction</c> over a prime field, with one coordinate for each symbol.</summary>
internal sealed record Line(ulong[] Point, ulong[] Direction)
{
    /// <summary>
    /// A point that looks random, and depends only on the prime and the seed. Other seeds give unrelated ones.
    /// </summary>
    public static ulong[] GenericPoint(PrimeField field, int symbols, int seed)
    {
        long firstSample = (long)seed << 32;
        var point = new ulong[symbols];
        for (int symbol = 0; symbol < symbols; symbol++)
            point[symbol] = field.Sample(firstSample + symbol);
        return point;
    }

    public ulong[] At(PrimeField field, ulong t)
    {
        ulong[] point = [.. Point];
        field.AddMultiple(point, t, Direction);
        return point;
    }
}
