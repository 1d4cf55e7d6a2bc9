using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Exact numbers that are too long to write out, or to add up. They stay factors, and are computed as balls.
internal sealed partial class Simplifier
{
    /// <summary>The integers whose Gamma functions have stayed factors.</summary>
    private readonly SortedSet<BigInteger> longGammas = [];

    /// <summary>
    /// Multiplies by <c>Γ(n)^power</c> for a large n. Near an m that has been met, <c>Γ(n) = Γ(m) (m)_(n - m)</c>. So
    /// neighbours cancel exactly, in a quotient and in a sum.
    /// </summary>
    private void CollectLongGamma(BigInteger n, BigInteger power, PowerProduct product)
    {
        const int Reach = Tuning.LongestSharedFactorialShift;
        BigInteger m = longGammas.GetViewBetween(n - Reach, n + Reach).FirstOrDefault(n);
        if (Definitions.TryRising(BigInteger.Min(m, n), BigInteger.Abs(n - m), job) is ComplexRational rising)
            product.Multiply(Node.Number(rising), n > m ? power : -power);
        else
            m = n;

        longGammas.Add(m);
        product.Multiply(Definitions.Gamma(Node.Number(m)), power);
    }

    /// <summary>
    /// A finite sum as a series, if its terms share a long number, as <c>0.999^(20000 - k)</c> do. A series has that
    /// number once, in its prefactor. Null if the sum is better written out, or is no Horn series.
    /// </summary>
    private Node? AsSeriesWithLongPrefactor(Node sum, int count)
    {
        bool isNested = sum.Term.Split(Head.Times).Any(factor => factor.Head == Head.Sum);
        if (count < Tuning.FewestTermsWithLongPrefactor || isNested)
            return null;

        RationalFunction first = CoefficientOfTerm(0);
        if (first.Height < Tuning.BitsOfLongPrefactor || !first.IsConstant)
            return null;

        RationalFunction second = CoefficientOfTerm(1);
        if (second.IsZero || !second.IsConstant)
            return null;

        double bitsOfStep = new RationalFunction(second.Leading / first.Leading).Height;
        if (first.Height < Tuning.PrefactorPerGrowthOfTerms * count * bitsOfStep)
            return null;

        // After a refusal the sum is written out after all, since its exact value may decide what a ball could not.
        if (CloseReading is not null)
        {
            CloseReading.HasChangedFormula = true;
            return null;
        }

        try
        {
            return SumOfSeries(sum);
        }
        catch (HyperPrecisionException)
        {
            // The terms themselves will tell whether the sum has a value.
            return null;
        }

        RationalFunction CoefficientOfTerm(int k) =>
            SplitOffCoefficient(Simplify(Substitution.Apply(sum.Term, sum.Index.Name, sum.LowerLimit + k))).Coefficient;
    }
}
