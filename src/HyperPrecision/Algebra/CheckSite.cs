namespace HyperPrecision.Algebra;

/// <summary>One of the <see cref="CheckSites"/>: a prime, and as many points modulo it as a check asks for.</summary>
internal sealed class CheckSite(PrimeField primeField, HashStream words)
{
    public PrimeField Field => primeField;

    /// <summary>A nonzero residue, independent of the prime and of all that was drawn before.</summary>
    public ulong NextValue() => words.NextWord() % (Field.Prime - 1) + 1;

    /// <summary>A point with one such value for each symbol.</summary>
    public ulong[] NextPoint(int symbols)
    {
        var point = new ulong[symbols];
        for (int symbol = 0; symbol < symbols; symbol++)
            point[symbol] = NextValue();
        return point;
    }
}
