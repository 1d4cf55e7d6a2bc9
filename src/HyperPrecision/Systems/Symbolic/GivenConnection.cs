using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary><see cref="RayConnection"/> for given values of the parameters, which are residues.</summary>
internal delegate ulong[][]? ParametricConnection(ulong[] parameters, ulong[] ts);

/// <summary>Matrices with symbolic parameters, on their way to the exact system in <c>t</c> that the transport takes.</summary>
/// <param name="Modulo">Prepares the matrices for one field, or gives null at an unlucky prime.</param>
/// <param name="HasI">Whether they hold <c>i</c>, apart from the parameters.</param>
internal sealed record GivenConnection(Func<PrimeField, ParametricConnection?> Modulo, bool HasI)
{
    /// <summary>The system for these values of the parameters; null if the matrices are infinite there for all <c>t</c>.</summary>
    public PolynomialSystem? TryEquations(Parameter[] values, Job job)
    {
        RayConnection? AtValues(PrimeField field) =>
            (
                Modulo(field),
                field.TryReduceAll(values.Select(value => value.Constant)),
                field.TryReduceAll(values.Select(value => value.Slope))
            )
                is ({ } connection, { } constants, { } slopes)
                ? (epsilon, ts) => connection(new Line(constants, slopes).At(field, epsilon), ts)
                : null;

        // A second and third prime tell a pole from bad luck.
        RowReducedForm? form = Primes
            .All.Take(3)
            .Select(field =>
                AtValues(field) is RayConnection connection ? RowReducedForm.TryLearn(field, connection, job) : null
            )
            .FirstOrDefault(learnt => learnt is not null);
        var domain = new CoefficientDomain(
            HasI || Array.Exists(values, value => !value.Constant.IsReal || !value.Slope.IsReal),
            Array.Exists(values, value => value.DependsOnEpsilon)
        );
        return form is null
            ? null
            : new(
                Reconstruction.Lift(
                    field =>
                        AtValues(field) is RayConnection connection
                            ? epsilon => form.Rows(field, connection, epsilon)
                            : null,
                    domain,
                    job
                )
            );
    }

    /// <summary>The same as a system for a series that starts at the origin, checked against its terms.</summary>
    public RaySystem? TryRaySystem(SeriesAtPoint series, int[][] basis, Parameter[] values, Job job)
    {
        if (TryEquations(values, job) is not PolynomialSystem equations)
            return null;
        var system = new RaySystem(basis, equations);
        return system.IsSatisfiedBy(series, job)
            ? system
            : throw new UnsupportedException(
                "The series does not satisfy this system at these parameters, so no value is returned. If no entry was changed, add eps to the parameters that are integers."
            );
    }

    /// <summary>Adds <c>weights[s]</c> times a fraction at <c>ts[s]</c> to each sum. False at a pole.</summary>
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
            sums[s] = field.MultiplyAdd(
                field.Evaluate(numerator, ts[s]),
                field.Multiply(inverses[s], weights[s]),
                sums[s]
            );
        return true;
    }
}
