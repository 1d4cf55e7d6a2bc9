using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// A Horn series is continued along the ray that multiplies each argument by t. That must not change the value of a sum
// that converges as it is written.
//
// If only one index runs to infinity, the sum is a power series Σ a_n t^n in that index alone, and by Abel's theorem
// its continuation to t = 1 is the sum. The terms are regrouped so that this is the ray: for 0 ≤ k ≤ n, the new indices
// are k and n - k, and either one raises n by 1. Otherwise the RayCriterion must vouch for the ray as it is.
internal sealed partial class SummandAnalysis
{
    /// <summary>Whether an argument is a negative power of zero, as that of k is in <c>0^(n - k)</c>.</summary>
    private bool dividesByZero;

    /// <summary>Whether the summand may be a piece whose divergence is cancelled by other pieces of its sum.</summary>
    private bool MayCancelWithOthers { get; init; }

    /// <summary>Accepts the ray of the finished term, or splits the sum into pieces with a better one.</summary>
    private void PlaceOnRay()
    {
        if (pole is not null)
            return;

        if (summand.Ray == RayChoice.AnyIfAbsolutelyConvergent)
        {
            if (Criterion()?.ConvergesAbsolutely() == false)
                throw RayMayMislead();
        }
        else if (summand.Ray == RayChoice.Settled || (arguments.Length < 2 && !dividesByZero))
        {
            KeepRay();
        }
        else
        {
            ChooseRay();
        }
    }

    /// <summary>Keeps the ray in the arguments as they are written.</summary>
    private void KeepRay()
    {
        if (!summand.HasEqualStrides)
            Split(summand.WithEqualStrides());
    }

    private void ChooseRay()
    {
        int[] all = [.. Enumerable.Range(0, arguments.Length)];
        var terms = new Polyhedron(all.Length, Stops());
        int[] infinite = Array.FindAll(all, index => terms.IsUnbounded([index], moving: all[index..]));

        // These have a finite range, which grows with the indices outside them.
        int[] tied = [.. all.Except(infinite).Where(index => terms.IsUnbounded([index], moving: all))];

        bool hasInfiniteSum = !Array.TrueForAll(infinite, IsOfFunction);
        if (dividesByZero || (hasInfiniteSum && tied.Length > 0))
            Regroup(infinite, isWritten: tied.Any(index => HasUpperLimit(index) || IsOfFunction(index)));
        else if (!hasInfiniteSum || !summand.HasEqualStrides)
            KeepRay();
        else
            RelyOn(Judge());
    }

    /// <summary>Chooses between the ray as it is and cones of the terms that are not zero.</summary>
    /// <param name="infinite">The indices that run to infinity while those outside them are fixed.</param>
    /// <param name="isWritten">
    /// Whether a finite range is written as such, or is that of a polynomial function. If only zeros end it, a sum that
    /// diverges is a Horn series in the arguments as written, and must keep their ray.
    /// </param>
    private void Regroup(int[] infinite, bool isWritten)
    {
        List<LatticeCone>? cones = LatticeCone.Partition(arguments.Length, Stops(), MostPieces);
        int outer = infinite.FirstOrDefault();
        bool isEven = cones is not null && cones.TrueForAll(cone => cone.IsEvenIn(outer));
        bool canScaleOuter = infinite.Length <= 1 && (isEven || simplifier.Job.Options.Contour == Contour.Ray);
        bool shouldScaleOuter = canScaleOuter && (isWritten || dividesByZero);

        // Only classes of equal strides have the ray as it is written. They are judged when their turn comes.
        if (!summand.HasEqualStrides && !shouldScaleOuter)
        {
            KeepRay();
            return;
        }

        // If the sum is sure to converge, one series on the ray as it is written is cheaper than several cones.
        bool isOneCone = isEven && cones!.Count == 1;
        bool prefersCones = dividesByZero || (shouldScaleOuter && (isOneCone || !summand.HasEqualStrides));
        RayVerdict verdict = prefersCones ? default : Judge();
        if (verdict.IsEstimate && shouldScaleOuter && simplifier.Job.Options.RequireProof)
            verdict = default;

        if (verdict.AnyRayServesEachCone)
        {
            // The ray as it is written may meet singular points that no single cone has.
            Split(cones!.Select(cone => summand.On(cone, RayChoice.Settled)));
            return;
        }

        bool converges = verdict.Converges == Decision.Yes;
        if (verdict.RayIsRight && (converges || !shouldScaleOuter))
        {
            RelyOn(verdict);
            return;
        }

        if (cones is null)
            throw RayMayMislead();
        if (!shouldScaleOuter && canScaleOuter && converges)
            NoteEstimate(verdict);

        if (shouldScaleOuter || (canScaleOuter && converges))
            Split(cones.SelectMany(cone => cone.EvenIn(outer)).Select(cone => summand.On(cone, RayChoice.Settled)));
        else
            Split(cones.Select(cone => summand.On(cone, RayChoice.AnyIfAbsolutelyConvergent)));
    }

    private static UnsupportedException RayMayMislead() =>
        new(
            "A nested sum may converge only in the order in which it is written, and its continuation along the ray "
                + "may then be another value. Write a finite inner range with its upper limit, do an inner sum in "
                + "closed form, or give the bare term to HypExpand to ask for the ray."
        );

    private bool HasUpperLimit(int index) => upperLimits.Exists(room => room.Slopes[index] < 0);

    private bool IsOfFunction(int index) => summand.FunctionIndices.Contains(summand.Indices[index]);

    private List<HalfSpace> Stops() => SeriesPieces.Stops(factors);

    private RayVerdict Judge()
    {
        if (Criterion() is not RayCriterion criterion)
            return new(RayIsRight: true, Decision.Yes);

        return MayCancelWithOthers ? criterion.Judge() : criterion.JudgeWholeSum();
    }

    /// <summary>Keeps the ray as it is, if the verdict allows that.</summary>
    private void RelyOn(RayVerdict verdict)
    {
        if (!verdict.RayIsRight)
            throw RayMayMislead();
        NoteEstimate(verdict);
    }

    private void NoteEstimate(RayVerdict verdict)
    {
        if (verdict.IsEstimate)
            simplifier.Facts |= simplifier.Job.Estimate("the choice of the ray for a nested sum");
    }

    /// <summary>Null if the series will not be evaluated: it is zero, or is refused for another reason.</summary>
    private RayCriterion? Criterion()
    {
        Node[] moving = Array.ConvertAll(arguments, argument => AlongEpsilon(Node.Times(argument)));
        if (simplifier.Simplify(Node.Times(prefactor)).IsZero)
            return null;

        var infinitesimal = new Infinitesimal(simplifier);
        Node Limit(Node node) => infinitesimal.Moves(node) ? infinitesimal.Limit(node) : node;

        Node[] values = Array.ConvertAll(moving, Limit);
        Node[] bases = [.. factors.Select(factor => Limit(AlongEpsilon(factor.Base)))];
        if (values.Concat(bases).Any(node => node.HasSymbols))
            return null;

        List<HornFactor> rounded = [.. factors.Select((factor, j) => new HornFactor(factor.Shape, Rounded(bases[j])))];
        var indices = new NestedIndex[arguments.Length];
        for (int i = 0; i < indices.Length; i++)
        {
            bool isExactlyReal = !moving[i].HasSymbols && simplifier.Signs.IsPlainlyReal(values[i]);
            indices[i] = new(Logarithm(values[i]), isExactlyReal, IsOfFunction(i))
            {
                ExactArgument = moving[i].AsConstant,
            };

            // m!/m! marks the edge m = 0, where a sum without 1/m! starts abruptly.
            var factorial = new FactorShape(FactorKind.Pochhammer, IndexVectors.Unit(indices.Length, i), true);
            if (!factors.Contains((factorial, Node.One)))
            {
                rounded.Add(new(factorial, new Parameter(1)));
                rounded.Add(new(factorial with { InDenominator = false }, new Parameter(1)));
            }
        }

        bool areExact = factors.TrueForAll(factor => Limit(factor.Base) is { Head: Head.Number, Value.IsLinear: true });
        var series = new NestedSeries([.. rounded], indices, Stops()) { HasExactBases = areExact };
        return new(series, HasAmplitude, simplifier.Job);
    }

    private Parameter Rounded(Node factorBase)
    {
        if (factorBase.Head == Head.Number && factorBase.Value.IsLinear)
            return new(factorBase.Value.Coefficient(0), factorBase.Value.Coefficient(1));

        // A base that moves with ε at all is no integer that could stop the series.
        return new(simplifier.RoundedAtZero(factorBase) ?? ComplexRational.Zero, factorBase.HasEpsilon ? 1 : 0);
    }

    /// <summary>A derivative of a sum is judged as the sum is for parameters nearby.</summary>
    private Node AlongEpsilon(Node operand) => SmallParameters.AlongEpsilon(simplifier.Simplify(operand), simplifier);

    /// <summary>The logarithm of an argument, which may be beyond the range of doubles. Null for zero.</summary>
    private Complex? Logarithm(Node argument)
    {
        if (simplifier.RoundedAtZero(argument) is not { IsZero: false } value)
            return null;

        BigComplex rounded = BigComplex.FromRational(value, bits: 64);
        return Complex.Log(rounded.ScaleB(-rounded.Top).ToComplex()) + rounded.Top * Math.Log(2);
    }
}
