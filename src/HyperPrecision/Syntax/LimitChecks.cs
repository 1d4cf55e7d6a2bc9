using System.Runtime.CompilerServices;
using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>Holds formulas to the <see cref="Limits"/>.</summary>
internal static class LimitChecks
{
    /// <summary>The most nodes that a character of text makes. Other formulas are held to the same size.</summary>
    private const long NodesPerCharacter = 2;

    /// <summary>
    /// A factor raises the order of a differential equation by one at least, unless a factor below the line pairs with
    /// it. This leaves room for the pairs.
    /// </summary>
    private const long FactorsPerRank = 4;

    /// <summary>Checks the depth and the size of a formula, and returns it.</summary>
    public static Node Check(this Limits limits, Node formula)
    {
        limits.CheckNesting(formula.Depth);
        limits.CheckSize(formula.Size);
        return formula;
    }

    public static void CheckText(this Limits limits, string text)
    {
        if (text.Length > limits.MaxTextLength)
        {
            throw new LimitException(
                Invariant($"The text has more than {limits.MaxTextLength} characters. ")
                    + "Shorten it, or raise Limits.MaxTextLength."
            );
        }
    }

    /// <summary>Checks a number of nodes.</summary>
    public static void CheckSize(this Limits limits, long size)
    {
        if (size > NodesPerCharacter * limits.MaxTextLength)
        {
            throw new LimitException(
                Invariant($"Written out, the formula is longer than {limits.MaxTextLength} characters. ")
                    + "Shorten it, or raise Limits.MaxTextLength."
            );
        }
    }

    public static void CheckNesting(this Limits limits, int depth)
    {
        if (depth > limits.MaxNesting)
        {
            throw new LimitException(
                Invariant($"The formula is nested more than {limits.MaxNesting} levels deep. ")
                    + "Flatten it, or raise Limits.MaxNesting."
            );
        }
    }

    /// <summary>Whether a numerator or a denominator of this size may be written out.</summary>
    public static bool AllowsNumber(this Limits limits, double bits) =>
        bits * DecimalNumber.DigitsPerBit <= limits.MaxNumberDigits;

    /// <summary>Checks the size that a numerator or a denominator has, or is about to have.</summary>
    public static void CheckNumber(this Limits limits, double bits)
    {
        if (!limits.AllowsNumber(bits))
        {
            throw new LimitException(
                Invariant($"An exact number has more than {limits.MaxNumberDigits} digits. ")
                    + "Use smaller numbers, or raise Limits.MaxNumberDigits."
            );
        }
    }

    public static void CheckVariables(this Limits limits, int count)
    {
        if (count > limits.MaxVariables)
        {
            throw new LimitException(
                Invariant($"A series has {count} variables, more than {limits.MaxVariables}. ")
                    + "Raise Limits.MaxVariables."
            );
        }
    }

    /// <summary>Checks the number of factors in a summand.</summary>
    public static void CheckFactors(this Limits limits, double count)
    {
        long mostFactors = FactorsPerRank * limits.MaxRank;
        if (count > mostFactors)
        {
            throw new LimitException(
                Invariant($"A summand has more than {mostFactors} factors, counted with their powers and slopes. ")
                    + "Raise Limits.MaxRank."
            );
        }
    }

    /// <summary>Each recursion over a tree calls this: a caller may raise the limits or have a small stack.</summary>
    public static void CheckStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new LimitException("The formula is nested too deeply for the stack of this thread. Flatten it.");
    }
}
