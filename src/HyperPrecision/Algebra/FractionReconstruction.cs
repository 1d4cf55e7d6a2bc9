using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Lifts rational functions of several symbols from their values modulo primes, in three steps.
/// <list type="number">
/// <item>One generic line shows each denominator as a polynomial in <c>t</c>.</item>
/// <item>
/// The factors found so far are divided out of those, and the simplest rest is reconstructed and factored, until none
/// is left.
/// </item>
/// <item>
/// Times their denominators the functions are polynomials. These are lifted, and pass a check at fresh primes and
/// points, which vouches for the whole fractions.
/// </item>
/// </list>
/// </summary>
internal sealed class FractionReconstruction
{
    /// <summary>The search for the degrees on the line needs an end.</summary>
    private const int MostNodes = 2048;

    private const int DirectionSeed = 5;

    private readonly SampledFunctions functions;
    private readonly CheckSites sites;
    private readonly Job job;

    /// <summary>The generic line, and the field in which it lies.</summary>
    private readonly Line line;
    private readonly PrimeField field;

    /// <summary>The irreducible factors of all denominators, as far as they are found.</summary>
    private readonly List<SparsePolynomial> factors = [];

    /// <summary>One for each function.</summary>
    private readonly Entry[] entries;

    private FractionReconstruction(SampledFunctions functions, CheckSite site, CheckSites sites, Job job)
    {
        this.functions = functions;
        this.sites = sites;
        this.job = job;
        field = site.Field;
        line = new(site.NextPoint(functions.Symbols), Direction(field, functions.Symbols));
        entries = new Entry[functions.Count];
    }

    public static FactoredFraction[] Lift(SampledFunctions functions, CheckSites sites, Job job) =>
        sites.AtLuckySite(site => new FractionReconstruction(functions, site, sites, job).TryLift());

    private FactoredFraction[]? TryLift()
    {
        if (!TryInterpolateOnLine())
            return null;
        if (!TryFindDenominators())
            return null;

        SparsePolynomial[] numerators = PolynomialReconstruction.Lift(
            functions with
            {
                Modulo = TimesKnownFactors,
            },
            sites,
            job
        );
        return [.. numerators.Zip(entries, Fraction)];
    }

    /// <summary>A generic direction in which only the first symbols move.</summary>
    private ulong[] Direction(PrimeField over, int movedSymbols) =>
        [.. Line.GenericPoint(over, movedSymbols, DirectionSeed), .. new ulong[functions.Symbols - movedSymbols]];

    /// <summary>Fills the entries, with twice as many nodes each time for the functions that need more.</summary>
    private bool TryInterpolateOnLine()
    {
        if (functions.Modulo(field) is not Sampler sampler)
            return false;

        int[] open = [.. Enumerable.Range(0, functions.Count)];
        for (int nodes = Tuning.FirstNodesOnLine; open.Length > 0; nodes *= 2)
        {
            if (nodes > MostNodes)
            {
                throw new LimitException(
                    $"A rational function has a degree above {MostNodes / 2}. "
                        + "Use a series with fewer variables or smaller slopes."
                );
            }

            var interpolation = new LineInterpolation(field, nodes);
            if (sampler(interpolation.Queries(line, open)) is not ulong[][] answers)
                return false;

            for (int k = 0; k < open.Length; k++)
            {
                job.ThrowIfCancelled();
                ulong[] values = Array.ConvertAll(answers, answer => answer[k]);
                if (interpolation.TryFraction(values) is (int numeratorDegree, ulong[] denominator))
                    entries[open[k]] = new(open[k], numeratorDegree, denominator);
            }
            open = Array.FindAll(open, output => entries[output] is null);
        }
        return true;
    }

    /// <summary>
    /// False if a factor does not show on the line as it should, which means that the line is unlucky.
    /// </summary>
    private bool TryFindDenominators()
    {
        while (SimplestUnfinished() is Entry simplest)
        {
            if (TrySquarefreeRest(simplest) is not SparsePolynomial rest)
                return false;

            foreach (SparsePolynomial factor in SparseFactorization.Of(rest, functions.HasI, job))
            {
                ulong[] onLine = ModularPolynomial.Trim(factor.Reduce(field).On(line, factor.Degree + 1));
                if (onLine.Length == 1 || field.DivRem(simplest.Rest, onLine).Remainder.Length > 0)
                    return false;

                factors.Add(factor);
                foreach (Entry entry in entries)
                {
                    job.ThrowIfCancelled();
                    entry.DivideOut(field, onLine, factor: factors.Count - 1);
                }
            }
        }
        return true;
    }

    private Entry? SimplestUnfinished() =>
        entries.Where(entry => entry.Rest.Length > 1).MinBy(entry => (entry.Rest.Length, entry.NumeratorDegree));

    /// <summary>
    /// The product of the factors of a denominator that are still unknown, each taken once. Null if the other primes do
    /// not confirm the degree that it has on the line.
    /// </summary>
    private SparsePolynomial? TrySquarefreeRest(Entry entry)
    {
        int degree = field.SquarefreePart(entry.Rest).Length - 1;

        // Any direction serves in which the rest has its full degree, so the cheap symbols alone are tried first.
        Sampler? cheap = RestSampler(field, entry, degree, functions.CheapSymbols);
        bool cheapSuffice = cheap?.Invoke([new(line.Point, [0])]) is not null;
        int movedSymbols = cheapSuffice ? functions.CheapSymbols : functions.Symbols;

        SampledFunctions rest = functions with
        {
            Count = 1,
            Modulo = over => RestSampler(over, entry, degree, movedSymbols),
        };
        return PolynomialReconstruction.TryLiftUpToScale(rest, sites, job)?[0];
    }

    /// <summary>
    /// Samples the squarefree rest of a denominator, up to a constant. On parallel lines <c>z + t v</c> a polynomial
    /// has one and the same leading coefficient. So the monic rest on the line through <c>z</c>, at <c>t = 0</c>, is a
    /// constant multiple of the rest at <c>z</c>.
    /// </summary>
    private Sampler? RestSampler(PrimeField over, Entry entry, int degree, int movedSymbols)
    {
        if (TimesKnownFactors(over) is not Sampler sampler)
            return null;

        var interpolation = new LineInterpolation(over, entry.NumeratorDegree + entry.Rest.Length + 1);
        ulong[] direction = Direction(over, movedSymbols);
        return SampledFunctions.Pointwise(RestAt);

        ulong[]? RestAt(ulong[] point)
        {
            if (sampler(interpolation.Queries(new(point, direction), [entry.Output])) is not ulong[][] answers)
                return null;

            ulong[] values = Array.ConvertAll(answers, answer => answer[0]);
            if (interpolation.TryFraction(values) is not (_, ulong[] denominator))
                return null;

            ulong[] squarefree = over.SquarefreePart(denominator);
            return squarefree.Length == degree + 1 ? [squarefree[0]] : null;
        }
    }

    /// <summary>Samples each function times the known factors of its denominator.</summary>
    private Sampler? TimesKnownFactors(PrimeField over)
    {
        if (functions.Modulo(over) is not Sampler sampler)
            return null;

        List<SparseImage> images = factors.ConvertAll(factor => factor.Reduce(over));
        return queries =>
        {
            if (sampler(queries) is not ulong[][] answers)
                return null;

            var factorValues = new ulong[images.Count];
            for (int q = 0; q < answers.Length; q++)
                Multiply(answers[q], queries[q], factorValues);
            return answers;
        };

        void Multiply(ulong[] answer, Query query, ulong[] factorValues)
        {
            // A factor is evaluated when it is first needed, and 0 marks those that have not been.
            Array.Clear(factorValues);
            for (int k = 0; k < answer.Length; k++)
            {
                foreach (int factor in entries[query.Outputs[k]].Factors)
                {
                    if (factorValues[factor] == 0)
                        factorValues[factor] = images[factor].At(query.Point);
                    answer[k] = over.Multiply(answer[k], factorValues[factor]);
                }
            }
        }
    }

    private FactoredFraction Fraction(SparsePolynomial numerator, Entry entry)
    {
        Debug.Assert(entry.Rest.Length == 1);
        IEnumerable<KeyValuePair<int, int>> counts = entry.Factors.CountBy(factor => factor);
        var powers = counts.Select(count => (Factor: factors[count.Key], Power: count.Value));
        return new(numerator, [.. powers.OrderBy(power => power.Factor, FactoredFraction.FactorOrder)]);
    }

    /// <summary>One function on the generic line.</summary>
    private sealed class Entry(int output, int numeratorDegree, ulong[] denominator)
    {
        /// <summary>The number of the function.</summary>
        public int Output => output;

        public int NumeratorDegree => numeratorDegree;

        /// <summary>The numbers of the known factors of the denominator, each as often as it divides.</summary>
        public List<int> Factors { get; } = [];

        /// <summary>The denominator without those factors.</summary>
        public ulong[] Rest { get; private set; } = denominator;

        public void DivideOut(PrimeField field, ulong[] factorOnLine, int factor)
        {
            while (true)
            {
                (ulong[] quotient, ulong[] remainder) = field.DivRem(Rest, factorOnLine);
                if (remainder.Length > 0)
                    return;
                Rest = quotient;
                Factors.Add(factor);
            }
        }
    }
}
