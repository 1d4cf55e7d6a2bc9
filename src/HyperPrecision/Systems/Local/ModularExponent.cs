using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>An exponent <c>Constant + Slope ε</c> modulo a prime.</summary>
internal readonly record struct ModularExponent(ulong Constant, ulong Slope)
{
    /// <summary>Null if the prime divides a denominator.</summary>
    public static ModularExponent[]? TryReduce(PrimeField field, List<Parameter> exponents)
    {
        var reduced = new ModularExponent[exponents.Count];
        for (int i = 0; i < reduced.Length; i++)
        {
            if (!field.TryReduce(exponents[i].Constant, out ulong constant))
                return null;
            if (!field.TryReduce(exponents[i].Slope, out ulong slope))
                return null;
            reduced[i] = new ModularExponent(constant, slope);
        }
        return reduced;
    }

    public ulong At(PrimeField field, ulong epsilon) => field.MultiplyAdd(Slope, epsilon, Constant);
}
