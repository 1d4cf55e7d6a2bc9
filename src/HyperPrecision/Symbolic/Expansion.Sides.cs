using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// About infinity a formula has no value at η = 0 whose side of a cut it could keep. The coefficients are those for a
// positive η, so an operand must not leave a cut to the other side, as -1 - i η does.
internal sealed partial class Expansion
{
    /// <summary>Whether η is the reciprocal of a large positive variable.</summary>
    public bool IsAboutInfinity { get; init; }

    /// <summary>For an operand whose cut is the negative axis, which is reached from above.</summary>
    private void RejectStartBelowCut(Node operand, Node call)
    {
        if (!IsAboutInfinity || !Moves(operand))
            return;

        Node z = SmallParameters.AlongEpsilon(operand, simplifier);
        if (!z.HasSymbols && simplifier.Signs.StartsNearTheCut(z) && simplifier.Signs.OfImaginaryPart(z) < 0)
            throw SideIsOpen(call);
    }

    /// <summary>For a call that takes its side of a cut from the centre.</summary>
    private void RejectMotionAcrossCuts(Jet jet, Node call, Node[] centre)
    {
        if (!IsAboutInfinity)
            return;
        if (jet.Function is { Head: Head.Primitive, Primitive: Primitive.TricomiU })
            RejectStartBelowCut(call.Operands[^1], call);
        if (jet.Function.Head != Head.Series)
            return;

        // No cut comes near the origin, and real arguments keep their sides.
        Node[] arguments = jet.Function.WithOperands(call.Operands).Arguments;
        bool startsAtOrigin = Array.TrueForAll(jet.Function.WithOperands(centre).Arguments, x => x.IsZero);
        if (!startsAtOrigin && Array.Exists(arguments, Moves) && !Array.TrueForAll(arguments, StaysReal))
            throw SideIsOpen(call);
    }

    private bool StaysReal(Node operand)
    {
        Node z = SmallParameters.AlongEpsilon(operand, simplifier);
        return z.HasSymbols || simplifier.Signs.OfImaginaryPart(z) == 0;
    }

    private static UnsupportedException SideIsOpen(Node call) =>
        new(
            $"At infinity, where eta = 0, {call} may reach a cut from either side. Expand the whole formula with "
                + "Series, which follows the side."
        );
}
