using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Horn series. The engine takes the limit in the arguments, from their drifts. In a base, a series is continuous
// unless a factor of some term tends to 0 or infinity. Those terms are written out.
internal sealed partial class Infinitesimal
{
    /// <summary>Each term that is written out is a formula of its own. No more than these are.</summary>
    private const int MostPeeledTerms = 1000;

    /// <summary>
    /// The d of each argument <c>x + d I0</c>. At a threshold the arguments move by a root of δ, which then takes the
    /// place of δ: the limit is the same.
    /// </summary>
    public Node[] Drifts(Node[] arguments)
    {
        DeltaTerm[][] shifts = Array.ConvertAll(arguments, ShiftToFirstOrder);
        int[] moving = [.. Enumerable.Range(0, arguments.Length).Where(i => shifts[i].Length > 0)];

        // A drift has one term. Later ones can be left out only if the first takes a lone argument off its ray.
        int powerCount = shifts.SelectMany(shift => shift).DistinctBy(term => term.Power).Count();
        bool isOneTermEnough = powerCount <= 1 || (moving is [int lone] && LeavesItsRay(arguments[lone], shifts[lone]));
        if (!isOneTermEnough)
        {
            throw new UnsupportedException(
                $"The side on which the argument {arguments[moving[0]]} lies hangs on several roots of I0, as at a "
                    + "threshold. Write each argument as its value plus or minus I0."
            );
        }

        return Array.ConvertAll(shifts, shift =>
            shift.Length == 0 ? Node.Zero : simplifier.Simplify(shift[0].Coefficient / Node.I)
        );
    }

    /// <summary>Whether a factor with this integer base is zero or infinite in some term.</summary>
    private static bool Degenerates(FactorShape shape, BigInteger factorBase)
    {
        bool rises = Array.Exists(shape.Slopes, slope => slope > 0);
        bool falls = Array.Exists(shape.Slopes, slope => slope < 0);
        if (factorBase > 0)
            return falls;
        return rises || (shape.Kind == FactorKind.Linear && factorBase.IsZero);
    }

    /// <summary>Whether few enough terms in one index take a factor past the integers where it degenerates.</summary>
    private static bool CanPeel(FactorShape shape, BigInteger factorBase)
    {
        bool hasBothSigns = shape.Slopes.Min() < 0 && shape.Slopes.Max() > 0;
        return !hasBothSigns && BigInteger.Abs(factorBase) < MostPeeledTerms;
    }

    /// <summary>The terms <c>c δ^p</c> with <c>0 &lt; p ≤ 1</c>.</summary>
    private DeltaTerm[] ShiftToFirstOrder(Node argument)
    {
        DeltaSeries series = Deepened(argument, length: 1, series => series.IsKnownThrough(1));
        if (!series.IsKnownThrough(1))
            throw NotFound($"The side on which the argument {argument} lies");

        // The engine copes with a drift that is zero, but a root of δ that is absent must not displace it.
        bool IsPresent(DeltaTerm term) => term.Power == 1 || !Vanishes(term);
        return [.. series.Above(0).Terms.Where(term => term.Power <= 1 && IsPresent(term))];
    }

    private bool LeavesItsRay(Node argument, DeltaTerm[] shift)
    {
        Node x = LimitAndShift(argument, length: 1).Limit;
        return x.IsZero || simplifier.Signs.OfImaginaryPart(simplifier.Simplify(shift[0].Coefficient / x)) != 0;
    }

    /// <summary><c>F(x + u) = F(x) + Σ u_i ∂_i F(x) + o(u)</c>. If a base moves, only the limit is known.</summary>
    private DeltaSeries OfSeries(Node series, DeltaArithmetic arithmetic)
    {
        if (simplifier.CloseReading?.InSlices(series) is Node slices)
            return Expand(slices, arithmetic.Length);

        Node[] bases = Array.ConvertAll(series.Bases, factorBase => LimitAndShift(factorBase, length: 1).Limit);
        for (int i = 0; i < bases.Length; i++)
        {
            if (!Moves(series[i]))
                continue;
            if (bases[i].AsInteger is BigInteger n && Degenerates(series.Shapes[i], n))
            {
                if (CanPeel(series.Shapes[i], n))
                    return Expand(PeeledPast(series, factor: i, n), arithmetic.Length);
                RequireBoundedTerms(series, bases, culprit: series[i]);
            }

            // Any other base must not be an integer by an identity.
            if (bases[i].Head != Head.Number)
                simplifier.Dropped.RequireNonzero(Node.Call(Head.Sin, Node.Call(Head.Pi) * bases[i]));
        }

        Node[] arguments = Array.ConvertAll(series.Arguments, argument => LimitAndShift(argument, length: 1).Limit);
        Node[] drifts = Drifts(series.Arguments);
        Node toFirstOrder = SeriesNode.Create(series.Shapes, bases, arguments, drifts);
        simplifier.NoteBentArguments(toFirstOrder, BentArguments(series.Arguments));
        DeltaSeries limit = Constant(toFirstOrder);

        // At a singular point, the series may be finite only because its parameters are special at δ = 0.
        bool basesMove = Array.Exists(series.Bases, Moves);
        if (basesMove)
            RequireContinuity(series, bases, arguments, drifts);

        if (arithmetic.Length == 1 || basesMove)
            return limit with { Order = 0 };

        List<DeltaSeries> summands = [limit];
        for (int i = 0; i < arguments.Length; i++)
        {
            DeltaSeries shift = LimitAndShift(series.Arguments[i], arithmetic.Length).Shift;
            if (shift.IsZero)
                continue;

            Node derivative = PartialDerivative(series, i);
            if (!HasLimit(derivative))
                return limit with { Order = 0 };

            DeltaSeries slope = Expand(derivative, length: 1);
            summands.Add(arithmetic.Product(slope, shift));
            summands.Add(DeltaSeries.Remainder(shift.LowestPower));
        }

        return arithmetic.Sum(summands);
    }

    /// <summary>
    /// A series that only its <c>I0</c> keeps from a singular point may grow without bound, and its product with a
    /// power of δ may still have a limit.
    /// </summary>
    private void RequireLimitBesideZero(Node series)
    {
        if (!Array.Exists(series.Arguments, Moves))
            return;

        try
        {
            simplifier.Dropped.RequireValue(Expand(series, length: 1).Constant);
        }
        catch (DivergentException divergence) when (divergence.Log2Coefficient is not null)
        {
            throw new UnsupportedException(
                $"As I0 tends to 0, {series} grows without bound while a factor beside it vanishes. "
                    + "Take the limit of that product yourself."
            );
        }
    }

    /// <summary>False where a series is finite but its derivative is not, as at a square root.</summary>
    private bool HasLimit(Node derivative)
    {
        try
        {
            // The trial must add nothing to the premises of this limit.
            simplifier.Dropped.RequireValue(new Infinitesimal(simplifier).Expand(derivative, length: 1).Constant);
            return true;
        }
        catch (DivergentException)
        {
            return false;
        }
    }

    /// <summary>
    /// A factor that tends to 0 leaves a series continuous, as long as no term has a factor that tends to infinity.
    /// Only the zeros that hold for every δ excuse a term from that.
    /// </summary>
    private void RequireBoundedTerms(Node series, Node[] limits, Node culprit)
    {
        List<HornFactor> factors = [];
        for (int i = 0; i < limits.Length; i++)
        {
            if (limits[i].AsInteger is not BigInteger n)
                continue;

            FactorShape shape = series.Shapes[i];
            bool hasZerosAboveTheLine = shape.Kind == FactorKind.Linear || n <= 0;
            bool givesPoles = hasZerosAboveTheLine == shape.InDenominator;
            if (givesPoles || !Moves(series[i]))
                factors.Add(new(shape, new Parameter(limits[i].AsConstant!.Value)));
        }

        try
        {
            TermSupport.RejectInfiniteTerms(new(factors, Array.ConvertAll(series.Arguments, _ => new Argument(1))));
        }
        catch (UndefinedException)
        {
            throw new UnsupportedException(
                $"The parameter {culprit} of a series tends to an integer at which too many terms vanish or "
                    + "become infinite. Use eps in the place of I0 there."
            );
        }
    }

    /// <summary>
    /// At a singular point, a series is continuous in its bases if it has no term <c>s^λ</c> with <c>Re λ ≤ 0</c> at
    /// δ = 0, not even one whose coefficient vanishes there. Such a term shows at bases nearby. The exponents are real
    /// linear forms in the bases, so imaginary shifts keep each <c>Re λ</c> as it is at δ = 0.
    /// </summary>
    private void RequireContinuity(Node series, Node[] limits, Node[] arguments, Node[] drifts)
    {
        simplifier.HasTestedContinuity = true;

        HashStream drawn = DrawnFor(series);
        Node delta = Node.Number(SizeOfFiniteDelta * drawn.NextFraction());
        Node[] shifts = [.. series.Bases.Zip(limits, (factorBase, limit) => At(delta, factorBase - limit))];

        // The same real combination of Re and Im for all shifts keeps the linear relations among the bases.
        Node weight = Node.Number(drawn.NextFraction());
        Node[] realParts = Array.ConvertAll(shifts, shift => simplifier.Simplify(Node.Call(Head.Re, shift)));
        Node[] heights = [.. shifts.Zip(realParts, (shift, re) => Node.Call(Head.Im, shift) + weight * re)];
        Node unit = Node.I / Node.Number(new Rational(2, 1).Pow(heights.Max(BitsBeforeThePoint)));
        Node[] nearby = [.. limits.Zip(heights, (limit, height) => simplifier.Simplify(limit + unit * height))];

        // Where Re λ or s moves with δ too, such a term may still have a limit.
        bool mayHaveLimit = realParts.Concat(drifts).Any(part => !part.IsZero);
        try
        {
            simplifier.Dropped.RequireValue(SeriesNode.Create(series.Shapes, nearby, arguments, drifts));
        }
        catch (DivergentException) when (mayHaveLimit)
        {
            simplifier.Dropped.RequireValue(SeriesNode.Create(series.Shapes, limits, arguments, drifts));
            throw new UnsupportedException(
                "At this singular point, the series is not continuous in the parameters that hold I0. "
                    + "Use eps in the place of I0 there."
            );
        }
    }

    private int BitsBeforeThePoint(Node number)
    {
        if (number.HasSymbols || simplifier.RoundedAtZero(number) is not { IsZero: false } rounded)
            return 0;
        return Math.Max(0, (int)Math.Ceiling(rounded.Log2));
    }

    /// <summary><c>Σ m x^(m - 1) ...</c>, where the index m of that argument starts at 1.</summary>
    private Node PartialDerivative(Node series, int index)
    {
        Summand summand = SeriesNode.ToSummand(series);
        Node m = summand.Indices[index];
        Node term = Substitution.Apply(m * summand.Term / series.Arguments[index], m.Name, m + 1);
        return simplifier.Simplify(Node.InfiniteSum(term, summand.Indices));
    }

    /// <summary>
    /// The series as its first terms in one index plus the rest, in which the base of the given factor is past the
    /// integers where it degenerates. The zeros and poles in δ then stand outside, as in
    /// <c>Σ (δ)_m t_m = t_0 + δ Σ (1 + δ)_m t_(m + 1)</c>.
    /// </summary>
    private Node PeeledPast(Node series, int factor, BigInteger limitOfBase)
    {
        int[] slopes = series.Shapes[factor].Slopes;
        BigInteger count = BigInteger.Abs(limitOfBase) + 1;
        int index = Array.FindIndex(slopes, slope => slope != 0);
        return simplifier.Simplify(Node.Plus(SeriesPieces.Peeled(series, index, count)));
    }
}
