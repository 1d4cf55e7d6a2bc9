using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Tests;

/// <summary>Short ways to write the engine's own input.</summary>
internal static class EngineInput
{
    public static Job Job { get; } = new(new());

    /// <summary>The primes from the largest downwards: those that an input can be built against.</summary>
    public static IEnumerable<PrimeField> LargestPrimes =>
        Enumerable
            .Range(0, 100_000)
            .Select(k => Primes.TryField(Primes.Largest.Prime - 8 * (ulong)k))
            .OfType<PrimeField>();

    /// <summary>The same sites at every call.</summary>
    public static CheckSites Sites() => new Fingerprint("test").Sites();

    public static Parameter Of(string constant, int slope = 0) => new(Rational.Parse(constant), slope);

    public static HornFactor Above(Parameter a, params int[] slopes) =>
        new(new(FactorKind.Pochhammer, slopes, InDenominator: false), a);

    public static HornFactor Below(Parameter a, params int[] slopes) =>
        new(new(FactorKind.Pochhammer, slopes, InDenominator: true), a);

    public static SeriesAtPoint At(HornFactor[] factors, params string[] arguments) =>
        new(factors, [.. arguments.Select(x => new Argument(Rational.Parse(x)))]);

    public static HornFactor[] Gauss(Parameter a, Parameter b, Parameter c) => [Above(a, 1), Above(b, 1), Below(c, 1)];
}
