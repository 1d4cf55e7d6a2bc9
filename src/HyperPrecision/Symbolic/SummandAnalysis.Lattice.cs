using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Splitting the lattice of the indices: into residue classes, which make fractional slopes integers, and into slices,
// which move the first term past the zeros and poles of Gamma functions.
internal sealed partial class SummandAnalysis
{
    /// <summary>Integer forms that are positive in every term that is not zero.</summary>
    private readonly List<LatticeForm> support = [];

    /// <summary>Those of them that stand for the upper limits of sums. Each comes before the term of its sum.</summary>
    private readonly List<LatticeForm> upperLimits = [];

    private static BigInteger CommonDenominator(Rational[] values) => ComplexRational.CommonDenominator([.. values]);

    /// <summary>An integer form <c>c + s·m</c> is positive where <c>s·m ≥ 1 - c</c>.</summary>
    private static HalfSpace WherePositive(LatticeForm form) => new(form.Slopes, 1 - form.FirstInteger!.Value);

    /// <summary>
    /// Splits the sum if its first term is outside the support: towards the support, or into zeros if that is empty.
    /// </summary>
    private void MoveIntoSupport()
    {
        if (support.Find(form => form.FirstInteger <= 0) is not LatticeForm violated)
            return;

        if (IsSupportEmpty())
            Split(VanishingTerms());
        else
            Peel(violated);
    }

    /// <summary>A sum of zeros. If it has any term, the factors that all of them share must have a value.</summary>
    private Summand[] VanishingTerms()
    {
        if (new Polyhedron(arguments.Length, upperLimits.ConvertAll(WherePositive)).HasPoint() == Decision.No)
            return [];

        bool IsShared(Factor factor) => factor.Base.Head != Head.UnitStep && !summand.DependsOnIndices(factor.Base);
        Node shared = Node.Times(done.Where(IsShared).Select(factor => factor.ToNode()));
        return [new(Node.Zero * shared, Indices: [])];
    }

    private bool IsSupportEmpty()
    {
        if (support.Exists(form => form.IsNeverPositive))
            return true;

        return new Polyhedron(arguments.Length, support.ConvertAll(WherePositive)).HasPoint() == Decision.No;
    }

    /// <summary>Whether a form is a positive integer in all terms within the upper limits of the sums.</summary>
    private bool IsPositiveWithinLimits(LatticeForm form)
    {
        if (form.IsAlwaysPositive)
            return true;
        if (!form.IsInteger || upperLimits.Count == 0)
            return false;

        var terms = new Polyhedron(arguments.Length, upperLimits.ConvertAll(WherePositive));
        return terms.Intersect(WherePositive(form).Complement).HasPoint() == Decision.No;
    }

    /// <summary>The same for an integer form that is nowhere positive: <c>1 - form</c> then is everywhere.</summary>
    private bool IsNeverPositiveWithinLimits(LatticeForm form) =>
        IsPositiveWithinLimits(new(Node.Number(1 - form.FirstInteger!.Value), Array.ConvertAll(form.Slopes, s => -s)));

    /// <summary>Peels off the values of one index that come before an integer form has changed its sign.</summary>
    private Node? Peel(LatticeForm form)
    {
        // A positive form must fall to 0, and any other must rise to 1.
        BigInteger first = form.FirstInteger!.Value;
        int direction = first > 0 ? -1 : 1;
        BigInteger distance = first > 0 ? first : 1 - first;

        int index = Array.FindIndex(form.Slopes, slope => slope.Sign == direction);
        Debug.Assert(index >= 0, "The form changes its sign along some index.");
        BigInteger count = new Rational(distance, BigInteger.Abs(form.Slopes[index])).Ceiling();
        piecesMayCancel = summand.Indices.Length > 1;

        // A series that has stopped has no later terms, not even infinite ones.
        var terms = new Polyhedron(arguments.Length, Stops());
        int[] unit = IndexVectors.Unit(arguments.Length, index);
        bool MayReach(int value) => terms.Intersect(HalfSpace.AtLeast(unit, value)).HasPoint() != Decision.No;

        return Split(summand.Peeled(index, count).TakeWhile((_, value) => MayReach(value)));
    }

    /// <summary>
    /// Rejects an irrational constant that cannot be told from an integer at which <c>constant + slopes·m</c> could
    /// meet a pole. All rules take any constant that is not written as an integer for generic.
    /// </summary>
    private void RejectHiddenInteger(Node constant, IEnumerable<BigInteger> slopes)
    {
        if (constant.Head == Head.Number || constant.HasSymbols || constant.HasEpsilon)
            return;

        // Each round finds some more of the leading digits of the nearest integer.
        BigInteger nearest = 0;
        while (simplifier.RoundedAtZero(constant - Node.Number(nearest)) is { IsZero: false } rest)
        {
            bool isBetweenIntegers = rest.Real * rest.Real < new Rational(1, 2);
            if (isBetweenIntegers)
                return;
            nearest += (rest.Real + new Rational(1, 2)).Floor();
        }

        if (nearest <= 0 || slopes.Any(slope => slope < 0))
        {
            throw new PrecisionException(
                $"{constant} cannot be told from the integer {Node.Number(nearest)}, at which terms of a sum vanish or "
                    + "are infinite. If it is that integer, write it so."
            );
        }
    }

    /// <summary>
    /// Splits the sum where one of these integer forms changes its sign: into slices if that leaves finitely many, and
    /// else by a limit on either side.
    /// </summary>
    private Node? SplitBySign(params LatticeForm[] forms)
    {
        if (Array.Find(forms, form => form.ChangesSignOnce) is LatticeForm changing)
            return Peel(changing);

        LatticeForm mixed = forms.First(form => !IsPositiveWithinLimits(form) && !IsNeverPositiveWithinLimits(form));
        Node[] sides = [Written(mixed) - Node.One, -Written(mixed)];
        return Split(sides.Select(side => summand with { Term = Node.Call(Head.UnitStep, side) * summand.Term }));
    }

    /// <summary>A form as a formula in the indices.</summary>
    private Node Written(LatticeForm form) =>
        Node.Plus([form.Constant, .. form.Slopes.Zip(summand.Indices, (slope, m) => Node.Number(slope) * m)]);

    /// <summary>The operands of a factor; or null, after splitting the sum, if a slope is a fraction.</summary>
    private LatticeForm[]? OperandsOnLattice(Node factor)
    {
        List<LatticeForm> forms = [];
        foreach (Node operand in factor.Operands)
        {
            LatticeForm? form = OnLattice(factor, operand);
            if (form is null)
                return null;
            forms.Add(form);
        }

        return [.. forms];
    }

    /// <summary>One operand; or null, after splitting the sum into residue classes, if a slope is a fraction.</summary>
    private LatticeForm? OnLattice(Node factor, Node operand)
    {
        if (summand.AsLinear(operand) is not LinearForm form || RationalSlopes(form) is not Rational[] slopes)
            throw NotHorn(factor, "its arguments must be linear in the indices, with rational slopes");

        if (Array.TrueForAll(slopes, slope => slope.IsInteger))
        {
            BigInteger[] integerSlopes = Array.ConvertAll(slopes, slope => slope.Numerator);
            return new LatticeForm(simplifier.Simplify(form.Constant), integerSlopes);
        }

        if (simplifier.Job.Options.Contour != Contour.Ray)
        {
            throw new UnsupportedException(
                $"The fractional slope in {factor} is supported only on Contour.Ray. "
                    + "Split the sum into residue classes yourself."
            );
        }

        Split(summand.ResidueClasses(Array.ConvertAll(slopes, slope => slope.Denominator)));
        return null;
    }

    /// <summary>The slopes, or null if one of them is no rational number.</summary>
    private Rational[]? RationalSlopes(LinearForm form)
    {
        Rational?[] slopes = Array.ConvertAll(form.Slopes, slope => simplifier.Simplify(slope).AsRational);
        if (Array.Exists(slopes, slope => slope is null))
            return null;
        return Array.ConvertAll(slopes, slope => slope!.Value);
    }
}
