using System.Diagnostics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// Proved bounds on the logarithm of a term <c>P(k) L(k)</c> with one index <c>k ≥ 0</c>, for every ε of a ring.
/// <c>L</c> holds the linear factors, and <c>P</c> the Pochhammer symbols. Both <c>L(k)</c> and <c>P(k+1)/P(k)</c> are
/// quotients of products of numbers <c>z + slope · k + offset</c>, which are bounded one by one.
/// </summary>
internal sealed class OneIndexTerm
{
    /// <summary>Integers up to this one are exact as doubles.</summary>
    private const long ExactIntegers = 1L << 53;

    private readonly Quotient ratio = new([], []);
    private readonly Quotient linear = new([], []);

    /// <summary>The bounds on <c>ln|P(k)|</c> so far.</summary>
    private readonly List<double> logSymbols = [0];

    public OneIndexTerm(TermDirection direction, EpsilonRing epsilons)
    {
        Direction = direction;
        foreach ((FactorShape shape, Parameter z) in direction.Factors)
        {
            var modulus = new BaseModulus(z, epsilons);
            int slope = shape.Slopes[0];
            if (shape.Kind == FactorKind.Linear)
            {
                linear.Add(new(modulus, slope, Offset: 0), shape.InDenominator);
                continue;
            }
            foreach ((int offset, bool inDenominator) in shape.Ratio(slope))
                ratio.Add(new(modulus, slope, offset), inDenominator);
        }
        Debug.Assert(ratio.Above.Count - ratio.Below.Count == direction.Weight);

        int steepest = direction.Factors.Max(factor => Math.Abs(factor.Shape.Slopes[0]));
        Reach = Math.Min(TermDirection.Farthest, ExactIntegers / Math.Max(steepest, 1));
    }

    public TermDirection Direction { get; }

    /// <summary>
    /// The highest <c>k</c> that may be asked about. It is at least <see cref="UpperLog.MostSteps"/>.
    /// </summary>
    public long Reach { get; }

    /// <summary>Bounds <c>ln|P(k) L(k)|</c>.</summary>
    public double Log(int k) => k > Direction.Last ? double.NegativeInfinity : LogSymbols(k) + LogLinear(k, k);

    /// <summary>Bounds <c>ln|P(k)|</c>.</summary>
    public double LogSymbols(int k)
    {
        Debug.Assert(k <= UpperLog.MostSteps);
        if (k > Direction.Last)
            return double.NegativeInfinity;
        for (int known = logSymbols.Count - 1; known < k; known++)
            logSymbols.Add(logSymbols[known] + LogRatio(known, known));
        return logSymbols[k];
    }

    /// <summary>Bounds <c>ln|P(k+1)/P(k)|</c> for <c>from ≤ k ≤ to</c>.</summary>
    public double LogRatio(long from, long to) => ratio.Log(from, to);

    /// <summary>Bounds <c>ln|L(k)|</c> for <c>from ≤ k ≤ to</c>.</summary>
    public double LogLinear(long from, long to) => linear.Log(from, to);

    /// <summary>Roughly the distance from <c>k</c> to the nearest zero or pole of a factor.</summary>
    public double DistanceToZero(long k) => Math.Min(ratio.DistanceToZero(k), linear.DistanceToZero(k));

    /// <summary>
    /// Two numbers such that, with <c>E(k) = k ln k - k</c> and for all <c>k ≥ from ≥ 1</c>,
    /// <c>ln|P(k) L(k)/P(from)| ≤ Weight (E(k) - E(from)) + LogLinear + (LogRate + Excess)(k - from)</c>.
    /// One is infinite while the zero of a denominator lies ahead. The excess is not negative, and tends to 0.
    /// </summary>
    public (double LogLinear, double Excess) Beyond(long from)
    {
        Debug.Assert(from >= 1);

        // |z + slope k| ≤ U + |slope| j ≤ U exp(j/from), for j = k - from and U = max(|z + slope from|, |slope| from).
        double logLinear = 0;
        foreach (Piece piece in linear.Above)
            logLinear += Math.Max(piece.Log(from, from), UpperLog.Raise(Math.Log(Math.Abs(piece.Slope * from))));
        foreach (Piece piece in linear.Below)
            logLinear += piece.Slope == 0 ? piece.LogReciprocal(from, from) : piece.LogReciprocalOfRealPart(from);

        return (logLinear, ExcessOfSymbols(from) + UpperLog.Raise(linear.Above.Count / (double)from));
    }

    /// <summary>
    /// Without its slope a piece is <c>k + u</c>, and <c>|k + u|/|k + v| ≤ max(1, |from + u|/Re(from + v))</c> for all
    /// <c>k ≥ from</c>. As <c>ln k ≤ E(k+1) - E(k) ≤ ln(k+1)</c>, the weight supplies the partners that are missing.
    /// Any pairing gives a bound, and the pairing by size gives the best.
    /// </summary>
    private double ExcessOfSymbols(long from)
    {
        var above = new double[Math.Max(ratio.Above.Count, ratio.Below.Count)];
        var below = new double[above.Length];
        Array.Fill(above, UpperLog.Raise(Math.Log(from + 1)));
        Array.Fill(below, UpperLog.Raise(-Math.Log(from)));
        for (int i = 0; i < ratio.Above.Count; i++)
            above[i] = ratio.Above[i].Log(from, from) + UpperLog.Raise(-ratio.Above[i].LogSlope);
        for (int i = 0; i < ratio.Below.Count; i++)
            below[i] = ratio.Below[i].LogReciprocalOfRealPart(from) + UpperLog.Raise(ratio.Below[i].LogSlope);

        Array.Sort(above);
        Array.Sort(below);
        double excess = 0;
        for (int i = 0; i < above.Length; i++)
            excess += Math.Max(0, above[i] + below[^(i + 1)]);
        return excess;
    }

    /// <summary>The number <c>z + Slope · k + Offset</c>.</summary>
    private readonly record struct Piece(BaseModulus Base, int Slope, int Offset)
    {
        public double LogSlope => Math.Log(Math.Abs(Slope));

        public double Log(long from, long to) => Base.Log(Shift(from), Shift(to));

        public double LogReciprocal(long from, long to) => Base.LogReciprocal(Shift(from), Shift(to));

        public double LogReciprocalOfRealPart(long k) => Base.LogReciprocalOfRealPart(Shift(k), Math.Sign(Slope));

        public double DistanceToZero(long k) =>
            Slope == 0 ? double.PositiveInfinity : Base.Approximate(Shift(k)) / Math.Abs(Slope);

        private long Shift(long k) => Slope * k + Offset;
    }

    private sealed record Quotient(List<Piece> Above, List<Piece> Below)
    {
        public void Add(Piece piece, bool inDenominator) => (inDenominator ? Below : Above).Add(piece);

        public double Log(long from, long to)
        {
            double log = 0;
            foreach (Piece piece in Above)
                log += piece.Log(from, to);
            foreach (Piece piece in Below)
                log += piece.LogReciprocal(from, to);
            return log;
        }

        public double DistanceToZero(long k)
        {
            double distance = double.PositiveInfinity;
            foreach (Piece piece in Above.Concat(Below))
                distance = Math.Min(distance, piece.DistanceToZero(k));
            return distance;
        }
    }
}
