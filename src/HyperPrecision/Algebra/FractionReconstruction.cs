namespace HyperPrecision.Algebra;

/// <summary>
/// Lifts rational functions of several symbols from their values modulo primes. One generic line shows each denominator
/// as a polynomial in <c>t</c>. The factors found so far are divided out, and the simplest rest is reconstructed and
/// factored, until none is left. The numerators are then polynomials. They pass a check at a fresh prime and point,
/// which vouches for the whole fractions.
/// </summary>
internal sealed class FractionReconstruction
{
    private const int MostNodes = 2048;

    private readonly SampledFunctions functions;
    private readonly PrimeField field;
    private readonly Line line;
    private readonly Job job;
    private readonly List<SparsePolynomial> factors = [];
    private readonly Entry[] entries;

    private FractionReconstruction(SampledFunctions functions, PrimeField field, Job job)
    {
        (this.functions, this.field, this.job) = (functions, field, job);
        line = new(Line.GenericPoint(field, functions.Symbols, seed: 4), Direction(field, functions.Symbols));
        entries = new Entry[functions.Count];
    }

    public static FactoredFraction[] Lift(SampledFunctions functions, Job job) =>
        SampledFunctions.AtLuckyPrime(field =>
            new FractionReconstruction(functions, field, job) is var state
            && state.TryProbe()
            && state.TryFindDenominators()
                ? state.Fractions()
                : null
        );

    private ulong[] Direction(PrimeField over, int moved) =>
        [.. Line.GenericPoint(over, moved, seed: 5), .. new ulong[functions.Symbols - moved]];

    private bool TryProbe()
    {
        if (functions.Modulo(field) is not Sampler sampler)
            return false;
        int[] open = [.. Enumerable.Range(0, functions.Count)];
        for (int count = 8; open.Length > 0; count *= 2, open = Array.FindAll(open, output => entries[output] is null))
        {
            if (count > MostNodes)
                throw new LimitException(
                    $"A rational function has a degree above {MostNodes / 2}. Use a series with fewer variables or smaller slopes."
                );
            var interpolation = new LineInterpolation(field, count);
            if (sampler(interpolation.Queries(line, open)) is not ulong[][] values)
                return false;
            for (int k = 0; k < open.Length; k++)
            {
                job.ThrowIfCancelled();
                if (interpolation.TryFraction(Array.ConvertAll(values, row => row[k])) is var (degree, denominator))
                    entries[open[k]] = new(open[k], degree, denominator);
            }
        }
        return true;
    }

    private bool TryFindDenominators()
    {
        while (
            entries.Where(entry => entry.Rest.Length > 1).MinBy(entry => (entry.Rest.Length, entry.NumeratorDegree))
                is Entry simplest
        )
        {
            foreach (SparsePolynomial factor in SparseFactorization.Of(SquarefreeRest(simplest), functions.HasI, job))
            {
                ulong[] onLine = ModularPolynomial.Trim(factor.Reduce(field).On(line, factor.Degree + 1));
                if (onLine.Length == 1 || field.DivRem(simplest.Rest, onLine).Remainder.Length > 0)
                    return false;
                foreach (Entry entry in entries)
                {
                    job.ThrowIfCancelled();
                    while (field.DivRem(entry.Rest, onLine) is (ulong[] quotient, []))
                    {
                        entry.Rest = quotient;
                        entry.Factors.Add(factors.Count);
                    }
                }
                factors.Add(factor);
            }
        }
        return true;
    }

    /// <summary>
    /// On parallel lines <c>z + t v</c> a polynomial has one and the same leading coefficient. So the monic denominator
    /// on the line through <c>z</c>, at <c>t = 0</c>, is a constant multiple of the denominator at <c>z</c>. Any
    /// direction serves in which the denominator has its full degree.
    /// </summary>
    private SparsePolynomial SquarefreeRest(Entry entry)
    {
        int length = field.SquarefreePart(entry.Rest).Length;
        Sampler? Modulo(PrimeField over, int moved)
        {
            if (TimesKnownFactors(over) is not Sampler sampler)
                return null;
            (var interpolation, ulong[] direction) = (
                new LineInterpolation(over, entry.NumeratorDegree + entry.Rest.Length + 1),
                Direction(over, moved)
            );
            return SampledFunctions.Pointwise(point =>
                sampler(interpolation.Queries(new(point, direction), [entry.Output])) is ulong[][] values
                && interpolation.TryFraction(Array.ConvertAll(values, row => row[0])) is var (_, denominator)
                && over.SquarefreePart(denominator) is ulong[] simple
                && simple.Length == length
                    ? [simple[0]]
                    : null
            );
        }

        int needed = Modulo(field, functions.CheapSymbols)?.Invoke([new(line.Point, [0])]) is null
            ? functions.Symbols
            : functions.CheapSymbols;
        return PolynomialReconstruction.LiftUpToScale(
            functions with
            {
                Count = 1,
                Modulo = over => Modulo(over, needed),
            },
            job
        )[0];
    }

    private Sampler? TimesKnownFactors(PrimeField over)
    {
        if (functions.Modulo(over) is not Sampler sampler)
            return null;
        List<SparseImage> images = factors.ConvertAll(factor => factor.Reduce(over));
        return queries =>
        {
            ulong[][]? answers = sampler(queries);
            var known = new ulong[images.Count];
            for (int q = 0; q < answers?.Length; q++)
            {
                Array.Clear(known);
                for (int k = 0; k < answers[q].Length; k++)
                {
                    foreach (int factor in entries[queries[q].Outputs[k]].Factors)
                    {
                        if (known[factor] == 0)
                            known[factor] = images[factor].At(queries[q].Point);
                        answers[q][k] = over.Multiply(answers[q][k], known[factor]);
                    }
                }
            }
            return answers;
        };
    }

    private FactoredFraction[] Fractions() =>
        [
            .. PolynomialReconstruction
                .Lift(functions with { Modulo = TimesKnownFactors }, job)
                .Zip(entries, (numerator, entry) =>
                    new FactoredFraction(
                        numerator,
                        [
                            .. entry
                                .Factors.GroupBy(k => k)
                                .Select(equal => (Factor: factors[equal.Key], Power: equal.Count()))
                                .OrderBy(power => power.Factor, FactoredFraction.FactorOrder),
                        ]
                    )
                ),
        ];

    /// <summary>One function on the line: the known factors of its denominator, each as often as it divides, and the rest.</summary>
    private sealed class Entry(int output, int numeratorDegree, ulong[] denominator)
    {
        public int Output => output;

        public int NumeratorDegree => numeratorDegree;

        public List<int> Factors { get; } = [];

        public ulong[] Rest { get; set; } = denominator;
    }
}
