using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// A series gets each argument as x + d I0. An argument is bent if that leaves a part of its motion out, as it does for
// Cos[I0] or 1/(2 + I0). The evaluation then has to see to it that the limit does not hang on that part.
internal sealed partial class Infinitesimal
{
    /// <summary>The places of the bent arguments whose later terms could matter.</summary>
    private int[] BentArguments(Node[] arguments)
    {
        int[] bent = [.. Enumerable.Range(0, arguments.Length).Where(i => IsBent(arguments[i]))];
        if (bent.Length == 0 || !AreInFixedRatios(arguments))
            return bent;

        // On one complex line through the origin, the series is a function of one variable. That has the same limit
        // along all curves. It only remains that an argument is taken for zero although it is not.
        return Array.FindAll(bent, i => IsZeroToFirstOrder(arguments[i]));
    }

    private bool IsBent(Node argument)
    {
        DeltaSeries shift = LimitAndShift(argument, length: 2).Shift;
        bool isStraight = shift.IsExact && shift.Terms.Length == Math.Min(1, ShiftToFirstOrder(argument).Length);
        return !isStraight;
    }

    private bool IsZeroToFirstOrder(Node argument) =>
        LimitAndShift(argument, length: 1).Limit.IsZero && ShiftToFirstOrder(argument).Length == 0;

    /// <summary>Whether the arguments are written as constant multiples of one formula.</summary>
    private bool AreInFixedRatios(Node[] arguments)
    {
        Node MovingPart(Node argument) => Node.Times(argument.Split(Head.Times).Where(Moves));

        return arguments.Where(argument => !argument.IsZero).DistinctBy(MovingPart).Count() == 1;
    }
}
