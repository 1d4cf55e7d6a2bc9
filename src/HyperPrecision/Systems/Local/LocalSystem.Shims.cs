namespace HyperPrecision.Systems;

// Short forms of LocalAnalysis.At, for callers that only ask whether there is a Frobenius basis.
internal sealed partial class LocalSystem
{
    private LocalSystem(PolynomialSystem ray)
    {
        Equations = ray;
        Exponents = [];
        SolvingOrder = [];
    }

    public bool HasFrobeniusBasis => Exponents.Length > 0;

    public static LocalSystem AtOrigin(PolynomialSystem ray, Job job) =>
        LocalAnalysis.At(SingularPlace.Origin, ray, job) is LocalForm.Regular regular ? regular.System : new(ray);

    public static LocalSystem AtTarget(PolynomialSystem ray, Job job) =>
        LocalAnalysis.At(SingularPlace.Target, ray, job) is LocalForm.Regular regular
            ? regular.System
            : throw new UnsupportedException(
                "The target is an irregular singular point of the differential system, where solutions behave like "
                    + "exp(1/s). Evaluate at a point nearby."
            );
}
