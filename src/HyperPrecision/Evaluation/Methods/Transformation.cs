using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// An identity that writes a series with one index as a factor times another series (DLMF 13.2.39, 15.4.20 and 15.8.1):
/// <code>
/// 0F0(z) = e^z                      1F1(a; c; z) = e^z 1F1(c-a; c; -z)
/// 1F0(a; z) = (1-z)^-a              2F1(a, b; c; z) = (1-z)^-a 2F1(a, c-b; c; z/(z-1))
///                                                   = (1-z)^(c-a-b) 2F1(c-a, c-b; c; z)
/// 2F1(a, b; c; 1) = Γ(c) Γ(c-a-b) / (Γ(c-a) Γ(c-b))   for Re(c-a-b) > 0.
/// </code>
/// </summary>
/// <param name="Name">For diagnostics.</param>
/// <param name="Series">The other series.</param>
/// <param name="Factor">The factor to an accuracy. It has a simple pole in ε at most.</param>
internal sealed record Transformation(string Name, TermRatio Series, Func<Accuracy, BallSeries> Factor)
{
    /// <summary>Γ of a larger number is beyond the range of a <see cref="BigFloat"/>.</summary>
    private const int MostBitsOfGammaArgument = 41;

    /// <summary>Whether the factor is a quotient of Gamma functions.</summary>
    public bool HasGammas { get; private init; }

    /// <summary>Those that hold for the value that is asked for.</summary>
    public static IEnumerable<Transformation> Of(SeriesProblem problem, TermRatio series)
    {
        ComplexRational z = series.Argument;
        CancellationToken cancellation = problem.Job.Cancellation;
        TermRatio firstTerm = series.WithFunction([default], [], z);

        return series.AsFunction() switch
        {
            ([], []) => [WithExponential("the exponential series", firstTerm)],
            ([Parameter a], [Parameter c]) =>
            [
                WithExponential("Kummer's transformation", series.WithFunction([c - a], [c], -z)),
            ],
            ([Parameter a], []) when z != 1 => WithPower("the binomial series", firstTerm, default(Parameter) - a),
            ([Parameter a, Parameter b], [Parameter c]) when z == 1 => Gauss(a, b, c),
            ([Parameter a, Parameter b], [Parameter c]) =>
            [
                .. WithPower("Euler's transformation", series.WithFunction([c - a, c - b], [c], z), c - a - b),
                .. Pfaff(a, b, c),
                .. Pfaff(b, a, c),
            ],
            _ => [],
        };

        Transformation WithExponential(string name, TermRatio other) =>
            new(name, other, accuracy => Exponential(z, accuracy, cancellation));

        Transformation[] Pfaff(Parameter a, Parameter b, Parameter c) =>
            WithPower(
                "Pfaff's transformation",
                series.WithFunction([a, c - b], [c], z / (z - 1)),
                default(Parameter) - a
            );

        // The principal power belongs to a contour that leaves the cut alone. Polynomials have no cut.
        Transformation[] WithPower(string name, TermRatio other, Parameter exponent)
        {
            bool isRational = series.Last is not null && other.Last is not null && exponent.IsInteger;
            bool isOnCut = z.IsReal && z.Real > 1;
            bool isPrincipal = problem.StaysInClosedDisc || (problem.Job.Options.Contour == Contour.Ray && !isOnCut);
            bool canBeSummed = other.Last is not null || other.Argument.Norm < 1;
            if (!canBeSummed || !(isRational || isPrincipal))
                return [];
            return [new(name, other, accuracy => Power(1 - z, exponent, accuracy, cancellation))];
        }

        Transformation[] Gauss(Parameter a, Parameter b, Parameter c)
        {
            Parameter excess = c - a - b;
            bool isInRange = Array.TrueForAll([a, b, c], p => p.Constant.Log2 < MostBitsOfGammaArgument);
            if (excess.Constant.Real.Sign <= 0 || !isInRange || !problem.StaysInClosedDisc)
                return [];

            BallSeries Factor(Accuracy accuracy) => Gammas([c, excess], [c - a, c - b], accuracy, cancellation);
            return [new("Gauss's sum", firstTerm, Factor) { HasGammas = true }];
        }
    }

    /// <summary>An exponent needs as many more bits as it has before the point.</summary>
    private static int BitsOfExponent(Accuracy accuracy, double log2Size) =>
        accuracy.Bits + Tuning.RoundingGuardBits + (int)Math.Max(0, log2Size);

    private static BallSeries Exponential(ComplexRational z, Accuracy accuracy, CancellationToken cancellation)
    {
        Ball exponent = Ball.FromRational(z, BitsOfExponent(accuracy, z.Log2));
        return BallSeries.Constant(BallFunctions.Exp(exponent, accuracy.Bits, cancellation), accuracy.Order);
    }

    private static BallSeries Power(
        ComplexRational x,
        Parameter exponent,
        Accuracy accuracy,
        CancellationToken cancellation
    )
    {
        int bits = BitsOfExponent(accuracy, exponent.Constant.Log2 + Math.Log2(1 + Math.Abs(x.Log2)));
        Ball log = BallFunctions.Log(Ball.FromRational(x, bits), bits, CutSide.Principal, cancellation);
        BallSeries w = BallSeries.FromPolynomial([exponent.Constant, exponent.Slope], accuracy.Order, bits);
        return SeriesFunctions.Exp(w.Scale(log, bits), bits, cancellation);
    }

    /// <summary>Only the first Gamma function above the line may have a pole.</summary>
    private static BallSeries Gammas(
        Parameter[] above,
        Parameter[] below,
        Accuracy accuracy,
        CancellationToken cancellation
    )
    {
        if (Array.Exists(below, p => p.IsInteger && p.Constant.Real.Sign <= 0))
            return BallSeries.Constant(Ball.Zero, accuracy.Order);

        BallSeries quotient = BallSeries.Constant(Ball.One, accuracy.Order + 1);
        foreach (Parameter p in above)
            quotient = BallSeries.Multiply(quotient, Gamma(p), accuracy.Bits, cancellation);
        foreach (Parameter p in below)
            quotient = BallSeries.Divide(quotient, Gamma(p), accuracy.Bits, cancellation);
        return quotient;

        BallSeries Gamma(Parameter p) =>
            SeriesFunctions.Gamma(p.Constant, p.Slope, accuracy.Order + 1, accuracy.Bits, cancellation);
    }
}
