namespace HyperPrecision.Tests.Hunt;

/// <summary>A kind of draw. Each has a file in Kinds/.</summary>
/// <param name="Run">Draws an input and judges the library's answer.</param>
/// <param name="LeastPercent">
/// The share of the draws that must be confirmed, lest refusals or dear references hollow the kind out.
/// </param>
/// <param name="Weight">How many seeds of a round it gets.</param>
internal sealed record Kind(Action<Trial> Run, int LeastPercent, int Weight = 1)
{
    public static Kind[] All { get; } =
    [
        // Against a reference that owes nothing to the library.
        new(DirectSum.Run, 95, Weight: 2),
        new(Polynomial.Run, 95),
        new(DipAndHump.Run, 90, Weight: 2),
        new(TaylorGap.Run, 95),
        new(TinyValue.Run, 50),
        new(NearCancellation.Run, 85),
        new(TinyImaginaryPart.Run, 90),
        new(SmallDivergence.Run, 95),
        new(LargeParameterLimit.Run, 95),
        new(CoincidentArguments.Run, 95),
        new(UnluckyPrimes.Run, 95),
        new(HiddenNumber.Run, 10),
        new(IrrationalInput.Run, 85),
        new(DriftingPowers.Run, 95, Weight: 2),
        new(Pinch.Run, 95),
        new(DriftInFormula.Run, 70),
        new(InnerRange.Run, 50),
        new(NestedFunction.Run, 50),
        new(FractionalSlope.Run, 45),
        new(ZeroOverZero.Run, 95),
        new(NumberSpelling.Run, 95),
        // Against another route through the library.
        new(MoreDigits.Run, 90),
        new(LongNumber.Run, 95),
        new(SummedBoundary.Run, 90),
        new(SumAgainstTransport.Run, 60, Weight: 2),
        new(ExtremeSizes.Run, 90),
        new(LargeArgument.Run, 90),
        new(DeepFunnel.Run, 75),
        new(LargeExponential.Run, 90),
        new(IrregularTarget.Run, 90),
        new(Permuted.Run, 90),
        new(Conjugated.Run, 90),
        new(Contiguous.Run, 85, Weight: 2),
        new(SplitIndex.Run, 90),
        new(Product.Run, 75),
        new(FiniteDrift.Run, 70),
        new(SmallEpsilon.Run, 90),
        new(WithoutEpsilon.Run, 75),
        new(Limit.Run, 55),
        new(ClassicalIdentity.Run, 90, Weight: 2),
        new(CurvedEpsilon.Run, 80),
        new(Derivative.Run, 90),
        new(LogarithmicSum.Run, 90),
        new(SpecialIdentity.Run, 95, Weight: 2),
    ];

    private static Kind[] Round { get; } = [.. All.SelectMany(kind => Enumerable.Repeat(kind, kind.Weight))];

    public string Name => Run.Method.DeclaringType!.Name;

    public static Kind OfSeed(int seed) => Round[seed % Round.Length];
}
