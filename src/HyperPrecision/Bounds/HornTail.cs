using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>What the tail of a direct sum is wanted for.</summary>
/// <param name="Basis">The exponents <c>α</c> of the components <c>θ^α F</c>.</param>
/// <param name="Epsilons">The bound holds for all of these.</param>
/// <param name="Bits">The working precision. It steers the effort, and never makes a bound false.</param>
/// <param name="ExpectedShells">Roughly the most shells that will be summed. The same goes for it.</param>
/// <param name="Job">The call.</param>
internal sealed record TailRequest(int[][] Basis, EpsilonRing Epsilons, int Bits, long ExpectedShells, Job Job);

/// <summary>
/// What is proved about the late terms of a Horn series at the arguments <c>scale · x</c>. The series must have an
/// index, and must be one that <see cref="TermSupport"/> accepts. Immutable.
/// </summary>
internal sealed class HornTail
{
    /// <summary>A shell so high that the margin for rounding is small beside its degree. Any would do.</summary>
    private const int ProbedDegree = 1 << 12;

    private readonly TermDirection[] directions;

    /// <summary>Bounds on <c>ln|scale · x_i|</c>.</summary>
    private readonly double[] logArguments;

    public HornTail(SeriesAtPoint series, Magnitude scale)
    {
        directions = TermDirection.Of(series);
        logArguments = [.. series.Arguments.Select(x => LogOf(UpperLog.Modulus(x.Value) * scale))];

        static double LogOf(Magnitude argument) => Math.Max(UpperLog.Of(argument), -ShellPeak.LargestLogArgument);
    }

    /// <summary>Whether a tail is above the largest term of its component, and so of no use.</summary>
    public static bool Exceeds(Magnitude[] tails, ReadOnlySpan<long> scales)
    {
        for (int i = 0; i < tails.Length; i++)
        {
            if (tails[i].Log2 > scales[i])
                return true;
        }
        return false;
    }

    /// <summary>A bound on the shells from any degree on. It serves one thread.</summary>
    public ITailBound Bound(TailRequest request)
    {
        if (logArguments.Length > 1)
            return new ShellTail(directions, logArguments, request);

        int[] powers = Array.ConvertAll(request.Basis, alpha => alpha[0]);
        return new RatioTail(new(directions[0], request.Epsilons), logArguments[0], powers);
    }

    /// <summary>
    /// Whether it is proved that the series converges absolutely, and still does with all arguments over
    /// <paramref name="ratio"/>. An index of negative growth brings a factorial that outweighs any power, so by
    /// continuity it is enough that the terms fall like <c>ratio^|m|</c> where all such indices are zero.
    /// </summary>
    /// <param name="ratio">Below 1.</param>
    /// <param name="growth">That of <see cref="TermSupport"/>.</param>
    public bool ConvergesWithin(double ratio, int[] growth)
    {
        if (growth.Max() > 0)
            return false;

        int[] complete = [.. Enumerable.Range(0, growth.Length).Where(i => growth[i] == 0)];
        double level = ProbedDegree * Math.Log(ratio);
        return complete.Length == 0 || new ShellPeak(directions, logArguments).IsBelow(level, ProbedDegree, complete);
    }
}
