using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>
/// The first terms of a series with one index, summed as a Laurent series in ε. Each <see cref="RatioBlock"/> is exact
/// and about as long as the precision, and the blocks are chained in balls. So the radii are proved.
/// </summary>
internal sealed class RatioSum
{
    private readonly TermRatio series;
    private readonly IntegerProduct above;
    private readonly IntegerProduct below;

    public RatioSum(TermRatio series)
    {
        this.series = series;
        (above, below) = IntegerProduct.Sides(series.Argument, series.Upper, series.Lower);
        LowestPower = series.LowestPower();
    }

    /// <summary>A power of ε that no term is below.</summary>
    public int LowestPower { get; }

    /// <summary>The bits by which a block grows with each of the first terms.</summary>
    private long BitsPerTerm(long terms) => Math.Max(above.Bits(terms), below.Bits(terms));

    /// <summary>Roughly the microseconds that <see cref="Sum"/> takes.</summary>
    public double Cost(long terms, int powers, double bits)
    {
        bool isReal = series.Argument.IsReal && series.Parameters.All(a => a.IsReal);
        return Tuning.CostOfRatioSum(terms, BitsPerTerm(terms), isReal, powers, bits);
    }

    /// <summary>The sum of so many terms, and the term after them. Each has so many powers of ε.</summary>
    public (BallSeries Sum, BallSeries Next) Sum(long terms, int powers, int bits, Job job)
    {
        job.CountTerms(terms);
        var blocks = new Blocks(this, terms, powers, job);
        long blockLength = Math.Max(1, Tuning.BitsOfABlock(bits) / blocks.BitsPerTerm);

        var sum = new BallSeries(LowestPower, new Ball[powers]);
        BallSeries term = FirstTerm(powers, bits);
        Queue<BigInteger> specialSteps = new(series.SpecialSteps());
        long nextReport = 0;
        for (long k = 0; k < terms; )
        {
            if (k >= nextReport)
            {
                job.Report(Stage.Transport, (double)k / terms);
                nextReport = k + Tuning.TermsBetweenProgress;
            }
            job.ThrowIfCancelled();

            // A step that may skip its term or change the power of ε is a block by itself.
            long nextSpecial = specialSteps.TryPeek(out BigInteger step) && step < terms ? (long)step : terms;
            bool isSpecial = k == nextSpecial;
            long end = isSpecial ? k + 1 : Math.Min(k + blockLength, nextSpecial);
            RatioBlock block = isSpecial ? blocks.Step(k) : blocks.Of(k, end);

            BallSeries unit = BallSeries.Divide(term, InBalls(block.Q, powers, bits), bits);
            if (!isSpecial || !series.SkippedTerms.Contains(k))
                sum = BallSeries.Add(sum, BallSeries.Multiply(unit, InBalls(block.T, powers, bits), bits), bits);
            term = BallSeries.Multiply(unit, InBalls(block.P, powers, bits), bits);

            if (isSpecial)
            {
                term = term.Shift(TermRatio.ZerosAt(series.Upper, k) - TermRatio.ZerosAt(series.Lower, k));
                specialSteps.Dequeue();
            }
            k = end;
        }
        return (sum, term);
    }

    private static BallSeries InBalls(GaussianInteger[] polynomial, int powers, int bits)
    {
        var coefficients = new Ball[powers];
        for (int i = 0; i < polynomial.Length; i++)
            coefficients[i] = Ball.Exact(polynomial[i].ToBigComplex()).Round(bits);
        return new(0, coefficients);
    }

    private BallSeries FirstTerm(int powers, int bits)
    {
        if (series.FirstUpper.Length + series.FirstLower.Length == 0)
            return BallSeries.Constant(Ball.One, powers - 1);

        (IntegerProduct p, IntegerProduct q) = IntegerProduct.Sides(series.Scale, series.FirstUpper, series.FirstLower);
        BallSeries numerator = InBalls(p.At(0, powers), powers, bits);
        BallSeries denominator = InBalls(q.At(0, powers), powers, bits);
        int power = TermRatio.ZerosAt(series.FirstUpper, 0) - TermRatio.ZerosAt(series.FirstLower, 0);
        return BallSeries.Divide(numerator, denominator, bits).Shift(power);
    }

    /// <summary>The exact blocks of one sum.</summary>
    private sealed class Blocks
    {
        private readonly RatioSum owner;
        private readonly int powers;
        private readonly Job job;

        /// <summary>The steps that are taken together in machine words; 0 if none fits.</summary>
        private readonly long stepsInWords;
        private readonly IntegerProduct.Words? aboveInWords;
        private readonly IntegerProduct.Words? belowInWords;

        /// <summary>Room for the three polynomials of a block in words.</summary>
        private readonly GaussianWord[] scratch;

        public Blocks(RatioSum owner, long terms, int powers, Job job)
        {
            this.owner = owner;
            this.powers = powers;
            this.job = job;
            scratch = new GaussianWord[3 * powers];
            BitsPerTerm = owner.BitsPerTerm(terms);

            // T is a sum of n products of n sides, and n < 2^n.
            stepsInWords = GaussianWord.Bits / (BitsPerTerm + 1);
            if (stepsInWords == 0)
                return;

            aboveInWords = new(owner.above, powers);
            belowInWords = new(owner.below, powers);
        }

        public long BitsPerTerm { get; }

        /// <summary>A block without a special step.</summary>
        public RatioBlock Of(long from, long to)
        {
            if (to - from <= stepsInWords)
                return InWords(from, to);
            if (to - from == 1)
                return Step(from);

            job.ThrowIfCancelled();
            long leaf = Math.Max(stepsInWords, 1);
            long leaves = (to - from + leaf - 1) / leaf;
            long middle = from + leaves / 2 * leaf;
            return RatioBlock.Join(Of(from, middle), Of(middle, to), powers);
        }

        public RatioBlock Step(long k)
        {
            GaussianInteger[] q = owner.below.At(k, powers);
            return new(owner.above.At(k, powers), q, q);
        }

        private RatioBlock InWords(long from, long to)
        {
            Span<GaussianWord> words = scratch;
            words.Clear();
            Span<GaussianWord> p = words[..powers];
            Span<GaussianWord> q = words.Slice(powers, powers);
            Span<GaussianWord> t = words[(2 * powers)..];
            p[0] = new(1);
            q[0] = new(1);

            for (long k = from; k < to; k++)
            {
                for (int n = 0; n < powers; n++)
                    t[n] += p[n];

                ReadOnlySpan<GaussianWord> divisor = belowInWords!.At(k);
                GaussianWord.Multiply(t, divisor);
                GaussianWord.Multiply(q, divisor);
                GaussianWord.Multiply(p, aboveInWords!.At(k));
            }
            return new(ToIntegers(p), ToIntegers(q), ToIntegers(t));
        }

        /// <summary>Without the powers that are absent.</summary>
        private static GaussianInteger[] ToIntegers(ReadOnlySpan<GaussianWord> polynomial)
        {
            int degree = Math.Max(0, polynomial.LastIndexOfAnyExcept(default(GaussianWord)));
            var integers = new GaussianInteger[degree + 1];
            for (int n = 0; n <= degree; n++)
                integers[n] = polynomial[n].ToInteger();
            return integers;
        }
    }
}
