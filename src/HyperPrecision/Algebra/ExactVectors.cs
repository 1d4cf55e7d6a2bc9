namespace HyperPrecision.Algebra;

/// <summary>Lists of exact numbers modulo a prime.</summary>
internal static class ExactVectors
{
    /// <summary>Null if the prime divides a denominator.</summary>
    public static ulong[]? TryReduceAll(this PrimeField field, IEnumerable<ComplexRational> numbers)
    {
        List<ulong> residues = [];
        foreach (ComplexRational number in numbers)
        {
            if (!field.TryReduce(number, out ulong residue))
                return null;
            residues.Add(residue);
        }
        return [.. residues];
    }
}
