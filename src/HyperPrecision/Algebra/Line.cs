namespace HyperPrecision.Algebra;

/// <summary>The points <c>Point + t Direction</c> over a prime field, with one coordinate for each symbol.</summary>
internal sealed record Line(ulong[] Point, ulong[] Direction)
{
    public static ulong[] GenericPoint(PrimeField field, int symbols, int seed) =>
        [.. Enumerable.Range(0, symbols).Select(k => field.Sample(((long)seed << 32) + k))];

    public ulong[] At(PrimeField field, ulong t)
    {
        ulong[] point = [.. Point];
        field.AddMultiple(point, t, Direction);
        return point;
    }
}
