using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// The solutions of a ray system around one of its singular points, each known by how it behaves there. The path
/// leaves the origin through such a basis, and ends at a singular target through another.
/// </summary>
/// <remarks>
/// The local variable <c>s</c> is 0 at the point. Solutions are evaluated at some <c>s_0</c>, and are written in
/// <c>u = s/s_0</c>, so that no power or logarithm of <c>s_0</c> is needed.
/// </remarks>
internal interface ILocalBasis
{
    /// <summary>Solution <c>j</c> of the basis starts with <c>u</c> to the power <c>Exponents[j]</c>.</summary>
    IReadOnlyList<Parameter> Exponents { get; }

    /// <summary>The local variable <c>s</c> at a point <c>t</c>.</summary>
    BigComplex LocalVariable(BigComplex t);

    /// <summary>
    /// Each solution as a vector in the basis of the ray system; null if <paramref name="t"/> is too far out.
    /// </summary>
    LaneNumber[][]? TryEvaluate(BigComplex t, IReadOnlyList<LocalSolution> solutions, Batch batch);
}

/// <summary>
/// Sees the coefficient of <c>u^(λ + power) (log u)^log / log!</c> in each component of the ray's basis.
/// </summary>
internal delegate void LocalTermObserver(int power, int log, Func<int, LaneNumber> coefficient);

/// <summary>A combination of those solutions of a local basis whose exponents are <c>λ, λ + 1, ...</c>.</summary>
/// <param name="Exponent">λ.</param>
/// <param name="Coordinate">
/// The weight of solution <c>j</c>, whose exponent is <c>λ + n</c>, from <c>j</c> and <c>n</c>.
/// </param>
internal sealed record LocalSolution(Parameter Exponent, Func<int, int, LaneNumber> Coordinate)
{
    /// <summary>False if the combination is known to be free of logarithms.</summary>
    public bool MayHaveLogarithms { get; init; } = true;

    /// <summary>How many terms to compute at least.</summary>
    public long LeastTerms { get; init; }

    /// <summary>Sees the first <see cref="LeastTerms"/> terms.</summary>
    public LocalTermObserver? Observer { get; init; }
}
