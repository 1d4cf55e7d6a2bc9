using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>
/// <c>pFq(a; b; z)</c> from its solutions at infinity, with proved radii (DLMF 16.8.8 and 16.11). With
/// <c>κ = q + 1 - p</c> and <c>0 ≤ arg z ≤ π</c>, <c>F Π Γ(a)/Π Γ(b)</c> is
/// <list type="bullet">
/// <item><c>H(z e^-πi)</c> for <c>κ = 0</c>, where it converges beyond <c>|z| = 1</c>;</item>
/// <item><c>H(z e^-πi) + E(z)</c> for <c>κ = 1</c>;</item>
/// <item><c>H(z e^-πi) + E(z) + E(z e^-2πi)</c> for <c>κ = 2</c>;</item>
/// <item><c>E(z) + E(z e^-2πi)</c> for <c>κ ≥ 3</c>, up to exponentially smaller solutions that are bounded.</item>
/// </list>
/// The lower half plane is the mirror image. <c>H(w)</c> sums the algebraic solutions
/// <c>Γ(a_j) Π' Γ(a_i - a_j)/Π Γ(b - a_j) · w^-a_j (1 + ...)</c>, and
/// <c>E(z) = (2π)^((1-κ)/2) κ^(-λ-1/2) e^x x^λ (1 + ...)</c> is the <see cref="ExponentialSeries"/> at
/// <c>x = κ z^(1/κ)</c>. The <see cref="AsymptoticRemainder"/> holds on the whole closed half plane, so a Stokes line
/// needs no care.
/// </summary>
internal sealed class PfqAtInfinity
{
    private readonly SplitParameters parameters;
    private readonly int kappa;
    private readonly bool hasAlgebraicPart;
    private readonly int bits;
    private readonly long mostTerms;
    private readonly CancellationToken cancellation;

    /// <summary>The exponent <c>x</c> needs <see cref="bits"/> after its point.</summary>
    private readonly int exponentBits;

    private readonly Ball z;
    private readonly Ball logZ;
    private readonly Ball logOfScale;

    /// <summary><c>πi</c> for the upper half plane, and <c>-πi</c> for the lower.</summary>
    private readonly Ball halfTurn;

    /// <param name="form">The series, of which only the pFq is computed.</param>
    /// <param name="forecast">Its parameters, the working precision, and when to give up.</param>
    /// <param name="isFromAbove">Whether <c>z</c> is reached from the upper half plane.</param>
    /// <param name="decades">The result is divided by 10 to this power; see <see cref="DecadesOf"/>.</param>
    /// <param name="cancellation">Polled at each term.</param>
    public PfqAtInfinity(
        PfqForm form,
        InfinityForecast forecast,
        bool isFromAbove,
        BigInteger decades,
        CancellationToken cancellation
    )
    {
        this.cancellation = cancellation;
        parameters = forecast.Parameters;
        bits = forecast.Bits;
        mostTerms = forecast.MostTerms;
        kappa = form.Kappa;
        hasAlgebraicPart = form.HasAlgebraicPart;

        double log2Modulus = form.Argument.Log2;
        exponentBits = bits + (int)(kappa == 0 ? 0 : log2Modulus / kappa) + (int)Math.Log2(2 + log2Modulus);
        z = Ball.FromRational(form.Argument, exponentBits);

        // For κ = 1 the exponent is z itself.
        int logBits = kappa == 1 ? bits + (int)Math.Log2(2 + log2Modulus) : exponentBits;
        logZ = BallFunctions.Log(z, logBits, isFromAbove ? CutSide.Above : CutSide.Below, cancellation);
        Ball piI = BallFunctions.Pi(logBits, cancellation).TimesI();
        halfTurn = isFromAbove ? piI : -piI;
        logOfScale = PowersOfTen.Log(decades, exponentBits);
    }

    private int LastPower => parameters.Length - 1;

    private BallSeries[] Upper => field ??= Array.ConvertAll(parameters.Upper, Series);

    private BallSeries[] Lower => field ??= Array.ConvertAll(parameters.Lower, Series);

    private AsymptoticRemainder Remainder => field ??= new(Upper, Lower, Exponent(logZ));

    /// <summary>
    /// Roughly <c>log10</c> of a value that an exponential takes beyond the range of numbers; else 0.
    /// </summary>
    public static BigInteger DecadesOf(PfqForm form)
    {
        // Where the series ends at ε = 0, the exponential does not lead.
        if (form.Kappa == 0 || Array.Exists(form.Upper, PfqForm.IsPoleOfGamma))
            return 0;

        int bits = PowersOfTen.BitsFor(form.Argument.Log2);
        Ball z = Ball.FromRational(form.Argument, bits);
        Ball root = BallFunctions.Pow(z, Ball.FromRational(new Rational(1, form.Kappa), bits), bits, CutSide.Above);
        BigInteger decades = PowersOfTen.InExponential(Ball.Multiply(root, Ball.FromInteger(form.Kappa), bits), bits);

        // A tiny exponential leads only where no algebraic solution is present.
        var parameters = new SplitParameters(form, order: 0);
        return decades.Sign < 0 && Array.Exists(parameters.Upper, parameters.HasAlgebraicSolution) ? 0 : decades;
    }

    /// <summary>The series in ε. Null if a remainder does not fall to the precision.</summary>
    public BallSeries? TryEvaluate()
    {
        BallSeries[] upperGammas = Array.ConvertAll(parameters.Upper, Gamma);
        BallSeries normalisation = Quotient(parameters.Lower.Select(Gamma), upperGammas);

        List<BallSeries?> parts = [];
        if (kappa >= 1)
            parts.Add(TryExponentialPart(normalisation));
        for (int j = 0; j < Upper.Length && hasAlgebraicPart; j++)
        {
            if (parameters.HasAlgebraicSolution(parameters.Upper[j]))
                parts.Add(TryAlgebraicPart(j, Multiply(normalisation, upperGammas[j])));
        }

        if (parts.Contains(null))
            return null;
        return parameters.InEpsilon(parts.Aggregate((sum, part) => BallSeries.Add(sum!, part!, bits))!);
    }

    /// <summary>
    /// The terms of a solution have the ratio
    /// <c>(a_j + m) Π (1 + a_j - b + m)/((1 + m) Π' (1 + a_j - a_i + m)) · (-1)^κ/z</c>.
    /// </summary>
    private BallSeries? TryAlgebraicPart(int j, BallSeries weight)
    {
        SplitParameter a = parameters.Upper[j];
        BallSeries[] above = [Upper[j], .. parameters.Lower.Select(b => Series(a - b + 1))];
        BallSeries[] below = Array.ConvertAll(parameters.Upper, other => Series(a - other + 1));
        Ball argument = Ball.Divide(int.IsOddInteger(kappa) ? -Ball.One : Ball.One, z, bits);

        var series = new RatioSeries(above, below, argument, parameters.Length, bits);
        Magnitude? rest =
            kappa == 0
                ? series.TryAddUpConvergent(mostTerms, cancellation)
                : series.TryAddUpAsymptotic(Remainder, Upper[j], mostTerms, cancellation);
        if (rest is null)
            return null;

        IEnumerable<SplitParameter> others = parameters.Upper.Where((_, i) => i != j);
        BallSeries gammas = Quotient(
            others.Select(other => Gamma(other - a)),
            parameters.Lower.Select(b => Gamma(b - a))
        );
        Ball logOfMinusZ = Ball.Subtract(logZ, halfTurn, bits);
        BallSeries logOfPower = Upper[j].Truncate(LastPower).Scale(-logOfMinusZ, bits);
        BallSeries power = SeriesFunctions.Exp(logOfPower, bits, cancellation);

        BallSeries solution = Multiply(power, SeriesNorm.Widen(series.Sum, rest.Value, series.Next));
        return Multiply(Multiply(weight, gammas), solution).Scale(ScaledExp(Ball.Zero), bits);
    }

    private BallSeries? TryExponentialPart(BallSeries normalisation)
    {
        Ball x = Exponent(logZ);
        var series = new ExponentialSeries(Upper, Lower, LastPower, bits);
        if (series.TryExtend(Remainder, x.ReciprocalBound, mostTerms, cancellation) is not Magnitude rest)
            return null;

        // (2π)^((1-κ)/2)/√κ.
        Ball twoPi = BallFunctions.Pi(bits, cancellation).Twice();
        Ball square = Ball.Multiply(BallFunctions.Pow(twoPi, kappa - 1, bits), Ball.FromInteger(kappa), bits);
        BallSeries weight = normalisation.Scale(Ball.Divide(Ball.One, BallFunctions.Sqrt(square, bits), bits), bits);

        Ball[] logs = kappa == 1 ? [logZ] : [logZ, Ball.Subtract(logZ, halfTurn.Twice(), exponentBits)];
        BallSeries sum = BallSeries.BigO(weight.Order + 1);
        Magnitude largestPrefactor = Magnitude.Zero;
        foreach (Ball log in logs)
        {
            // κ^-λ x^λ = z^(λ/κ).
            BallSeries logOfPower = series.Lambda.Scale(Ball.Divide(log, Ball.FromInteger(kappa), bits), bits);
            BallSeries prefactor = Multiply(weight, SeriesFunctions.Exp(logOfPower, bits, cancellation));
            largestPrefactor = Magnitude.Max(largestPrefactor, SeriesNorm.Of(prefactor));

            Ball exponent = Exponent(log);
            BallSeries terms = series.At(exponent).Map(c => c.Widen(rest));
            sum = BallSeries.Add(sum, Multiply(prefactor, terms).Scale(ScaledExp(exponent), bits), bits);
        }
        return Remainder.HasSubdominant ? TryAddSubdominant(sum, series, largestPrefactor * (series.Size + rest)) : sum;
    }

    /// <summary>Widens the two dominant solutions by a bound on all others. Null unless that is negligible.</summary>
    /// <param name="dominant">Their sum.</param>
    /// <param name="series">Their series.</param>
    /// <param name="size">The sum of the norms of the terms of either, without the exponential.</param>
    private BallSeries? TryAddSubdominant(BallSeries dominant, ExponentialSeries series, Magnitude size)
    {
        BallSeries[] below = [Series(new(new(ComplexRational.One))), .. Lower];
        Ball root = Ball.Divide(Ball.Exact(BigFloat.FromDouble(Remainder.Radius)), Ball.FromInteger(kappa), bits);
        Ball modulus = Ball.Multiply(Ball.FromInteger(3), BallFunctions.Pow(root, kappa, bits), bits);

        var nearOrigin = new RatioSeries(Upper, below, modulus, parameters.Length, Tuning.BitsOfCrudeSum);
        long mostTermsNearOrigin = mostTerms + Remainder.LeastExponentialTerms;
        if (nearOrigin.TryAddUpConvergent(mostTermsNearOrigin, cancellation) is not Magnitude rest)
            return null;

        Magnitude error = Remainder.OfSubdominant(nearOrigin.Size + rest, size, series.Lambda, series.Count);
        if (error > size.ScaleB(-bits))
            return null;
        return SeriesNorm.Widen(dominant, error * ScaledExp(Exponent(logZ)).UpperBound, nearOrigin.Next);
    }

    /// <summary><c>x = κ z^(1/κ)</c>, from a logarithm of <c>z</c>.</summary>
    private Ball Exponent(Ball log)
    {
        if (kappa == 1)
            return z;

        Ball factor = Ball.FromInteger(kappa);
        Ball root = BallFunctions.Exp(Ball.Divide(log, factor, exponentBits), exponentBits, cancellation);
        return Ball.Multiply(factor, root, exponentBits);
    }

    /// <summary><c>e^x/10^decades</c>. One that is too small to be held is only bounded.</summary>
    private Ball ScaledExp(Ball x)
    {
        const long LeastExponent = -BigFloat.MaxExponent / 4;
        Ball exponent = Ball.Subtract(x, logOfScale, exponentBits);
        BigFloat largest = BigFloat.Add(exponent.Mid.Re, exponent.Radius.ToBigFloat(), bits);
        return largest < new BigFloat(LeastExponent, 0)
            ? new(BigComplex.Zero, Magnitude.PowerOfTwo(LeastExponent))
            : BallFunctions.Exp(exponent, bits, cancellation);
    }

    private BallSeries Series(SplitParameter parameter) => parameters.Series(parameter, bits);

    private BallSeries Gamma(SplitParameter parameter) => parameters.Gamma(parameter, bits, cancellation);

    private BallSeries Multiply(BallSeries a, BallSeries b) => BallSeries.Multiply(a, b, bits, cancellation);

    private BallSeries Quotient(IEnumerable<BallSeries> above, IEnumerable<BallSeries> below)
    {
        BallSeries one = BallSeries.Constant(Ball.One, LastPower);
        return BallSeries.Divide(above.Aggregate(one, Multiply), below.Aggregate(one, Multiply), bits, cancellation);
    }
}
