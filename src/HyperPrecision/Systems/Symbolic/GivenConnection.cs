using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary><see cref="RayConnection"/> for given values of the parameters, which are residues.</summary>
internal delegate ulong[][]? ParametricConnection(ulong[] parameters, ulong[] ts);

/// <summary>
/// A connection <c>θg = M g</c> in one variable <c>t</c>, with symbolic parameters. Given their values, which are
/// linear in ε, it becomes the exact system <c>P θg = Q g</c> that the transport takes.
/// </summary>
/// <param name="Modulo">Prepares the matrices for one field, or gives null at an unlucky prime.</param>
/// <param name="HasI">Whether they hold <c>i</c>, apart from the parameters.</param>
/// <param name="Sites">Drawn from the matrices and the values of the parameters.</param>
internal sealed record GivenConnection(Func<PrimeField, ParametricConnection?> Modulo, bool HasI, CheckSites Sites)
{
    /// <summary>The system at these parameters; null if the matrices are infinite there for all <c>t</c>.</summary>
    public PolynomialSystem? TryEquations(Parameter[] values, Job job)
    {
        bool valuesHaveI = Array.Exists(values, value => !value.Constant.IsReal || !value.Slope.IsReal);
        bool hasEpsilon = Array.Exists(values, value => value.DependsOnEpsilon);
        var domain = new CoefficientDomain(HasI || valuesHaveI, hasEpsilon);

        // It takes all the required sites to tell a pole from bad luck.
        PolynomialSystem? equations = null;
        for (int site = 0; site < CheckSites.Required && equations is null; site++)
            equations = RayEquations.TryLift(field => TryAtValues(values, field), domain, Sites, job);
        return equations;
    }

    /// <summary>The same as a system for a series that starts at the origin, checked against its terms.</summary>
    public RaySystem? TryRaySystem(SeriesAtPoint series, int[][] basis, Parameter[] values, Job job)
    {
        if (TryEquations(values, job) is not PolynomialSystem equations)
            return null;

        var system = new RaySystem(basis, equations);
        if (!system.IsSatisfiedBy(series, job))
        {
            throw new UnsupportedException(
                "The series does not satisfy this system at these parameters, so no value is returned. "
                    + "If no entry was changed, add eps to the parameters that are integers."
            );
        }
        return system;
    }

    /// <summary>Adds <c>weights[s]</c> times a fraction at <c>ts[s]</c> to <c>sums[s]</c>. False at a pole.</summary>
    public static bool TryAdd(
        PrimeField field,
        Span<ulong> sums,
        ulong[] weights,
        ulong[] numerator,
        ulong[] denominator,
        ulong[] ts
    )
    {
        ulong[] inverses = Array.ConvertAll(ts, t => field.Evaluate(denominator, t));
        if (!field.TryInvertAll(inverses))
            return false;

        for (int s = 0; s < ts.Length; s++)
        {
            ulong factor = field.Multiply(inverses[s], weights[s]);
            sums[s] = field.MultiplyAdd(field.Evaluate(numerator, ts[s]), factor, sums[s]);
        }
        return true;
    }

    /// <summary>The connection as a function of ε; null at an unlucky prime.</summary>
    private RayConnection? TryAtValues(Parameter[] values, PrimeField field)
    {
        ParametricConnection? connection = Modulo(field);
        ulong[]? constants = field.TryReduceAll(values.Select(value => value.Constant));
        ulong[]? slopes = field.TryReduceAll(values.Select(value => value.Slope));
        if (connection is null || constants is null || slopes is null)
            return null;

        var parameters = new Line(constants, slopes);
        return (epsilon, ts) => connection(parameters.At(field, epsilon), ts);
    }
}
