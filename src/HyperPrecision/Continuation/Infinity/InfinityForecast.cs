using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>What a <see cref="PfqAtInfinity"/> will take, found in doubles. No digit rests on it.</summary>
/// <param name="Parameters">The parameters, for the order that is wanted.</param>
/// <param name="Bits">The working precision.</param>
/// <param name="MostTerms">When to give up on one series.</param>
/// <param name="Cost">Roughly the time in microseconds.</param>
internal sealed record InfinityForecast(SplitParameters Parameters, int Bits, long MostTerms, double Cost)
{
    /// <summary>Γ of a larger parameter is out of range.</summary>
    private const int MostParameterBits = 40;

    private const int RoughBits = 32;

    /// <summary>Whether the argument is large enough for a forecast to be worth its time.</summary>
    public static bool IsFar(TermRatio ratio)
    {
        int kappa = ratio.Lower.Length - ratio.Upper.Length;
        double log2Least = kappa == 0 ? Tuning.Log2LeastFarArgument : Tuning.Log2LeastFarExponent;
        return kappa >= 0
            && Log2Modulus(ratio.Argument, kappa) >= log2Least
            && ratio.Parameters.All(parameter => parameter.Constant.Log2 < MostParameterBits);
    }

    /// <summary>Null if the precision is out of reach, or the cost above the budget.</summary>
    public static InfinityForecast? Of(PfqForm form, int order, int wantedBits, double budget, Job job)
    {
        var parameters = new SplitParameters(form, order);
        int bits = wantedBits + Tuning.InfinityGuardBits(parameters.Length) + BitsLostNearIntegers(form);

        int p = form.Upper.Length;
        int rank = form.Lower.Length + 1;
        int algebraicSeries = form.HasAlgebraicPart ? p : 0;
        int gammas = (1 + algebraicSeries) * (p + rank - 1) - algebraicSeries;
        double fixedCost = (gammas + 1) * Tuning.CostOfGamma(parameters.Length, bits);

        // The bound on the solutions that are left out sums the series itself, past its parameters.
        if (!form.HasAlgebraicPart)
        {
            double largest = form.Parameters.Max(parameter => double.Exp2(parameter.Constant.Log2));
            fixedCost += rank * rank * (4 + 4 * largest) * Tuning.CostOfLinearFactor(parameters.Length, RoughBits);
        }

        // An algebraic series has one term for κ powers of x. A term of the exponential one takes the triangles of L.
        double operations = algebraicSeries * (p + rank + 2.0) / Math.Max(form.Kappa, 1);
        if (form.Kappa > 0)
            operations += rank * (rank + 3) + p * (p + 1);
        double costOfTerm = operations * Tuning.CostOfLinearFactor(parameters.Length, bits);

        double affordable = Math.Min((budget - fixedCost) / costOfTerm, job.Limits.MaxTerms);
        if (affordable < 1)
            return null;

        long? terms =
            form.Kappa == 0
                ? ConvergentTerms(form, bits, affordable)
                : AsymptoticTerms(form, parameters, bits, affordable);
        if (terms is not long count)
            return null;

        long mostTerms = form.Kappa == 0 ? job.Limits.MaxTerms : Tuning.MostAsymptoticTerms(count);
        return new(parameters, bits, mostTerms, fixedCost + count * costOfTerm);
    }

    /// <summary><c>log2 |z|</c> for <c>κ = 0</c>, and else <c>log2 |x|</c>.</summary>
    private static double Log2Modulus(ComplexRational z, int kappa) =>
        kappa == 0 ? z.Log2 : Math.Log2(kappa) + z.Log2 / kappa;

    /// <summary>A parameter, or a difference of two, that is almost an integer is almost a pole of Γ.</summary>
    private static int BitsLostNearIntegers(PfqForm form)
    {
        double lost = form.Lower.Sum(BitsNearInteger);
        foreach (Parameter a in form.Upper)
            lost = Math.Max(lost, BitsNearInteger(a) + form.Parameters.Sum(other => BitsNearInteger(other - a)));
        return (int)lost;

        static double BitsNearInteger(Parameter parameter)
        {
            ComplexRational fraction = parameter.Constant - (parameter.Constant.Real + new Rational(1, 2)).Floor();
            return fraction.IsZero ? 0 : Math.Max(0, -fraction.Log2);
        }
    }

    private static long? AsymptoticTerms(PfqForm form, SplitParameters parameters, int bits, double affordable)
    {
        BallSeries[] Rough(SplitParameter[] exact) => Array.ConvertAll(exact, a => parameters.Series(a, RoughBits));

        double log2Modulus = Log2Modulus(form.Argument, form.Kappa);
        Ball x = Ball.Exact(Magnitude.FromLog2(log2Modulus).ToBigFloat());
        var remainder = new AsymptoticRemainder(Rough(parameters.Upper), Rough(parameters.Lower), x);
        if (AsymptoticForecast.Terms(remainder, log2Modulus, form.Kappa, bits, affordable) is not long terms)
            return null;

        // The bound on the solutions that are left out has the factor 2^N, and one near e^(2σ).
        double log2Others =
            remainder.Log2Damping
            + Math.Max(terms, remainder.LeastExponentialTerms)
            + 3 * remainder.Radius
            + remainder.Log2Overhead;
        return remainder.HasSubdominant && log2Others > -bits ? null : terms;
    }

    /// <summary>The most terms that one of the series in <c>1/z</c> needs.</summary>
    private static long? ConvergentTerms(PfqForm form, int bits, double affordable)
    {
        Complex[] upper = Array.ConvertAll(form.Upper, a => (Complex)a.Constant);
        Complex[] lower = Array.ConvertAll(form.Lower, b => (Complex)b.Constant);
        double log2Modulus = form.Argument.Log2;

        // The tail has a bound once all denominators are past their zeros, or if they have none and z is large.
        double log2LargestFactor = 2 + form.Parameters.Max(parameter => parameter.Constant.Log2);
        bool isBoundedAtOnce =
            log2Modulus > upper.Length * log2LargestFactor + BitsLostNearIntegers(form)
            && !form.Upper.Any(a => a.DependsOnEpsilon || form.Upper.Count(other => (other - a).IsInteger) > 1);

        long mostTerms = 0;
        foreach (Complex a in upper)
        {
            double leastTerms = isBoundedAtOnce ? 0 : upper.Max(other => (other - a).Real);
            double log2BelowPeak = 0;
            long m = 0;
            for (; m < leastTerms || log2BelowPeak > -bits; m++)
            {
                if (m > affordable)
                    return null;

                double ratio = Size(a + m);
                foreach (Complex b in lower)
                    ratio *= Size(1 + a - b + m);
                foreach (Complex other in upper)
                    ratio /= Size(1 + a - other + m);
                log2BelowPeak = Math.Min(0, log2BelowPeak + Math.Log2(ratio) - log2Modulus);
            }
            mostTerms = Math.Max(mostTerms, m);
        }
        return mostTerms;

        // A factor that vanishes at ε = 0 leaves the other coefficients as they were.
        static double Size(Complex factor) => Math.Max(1, factor.Magnitude);
    }
}
