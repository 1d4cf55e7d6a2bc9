using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// Measures how a Taylor step magnifies an error, for a <see cref="TransitionTail"/>: it runs through the series of all
/// solutions of <c>L g' = B g</c> and of the adjoint <c>(s L)' = -s B</c>.
/// </summary>
/// <remarks>
/// Both recurrences have one form. Equations give <c>y_n</c> from the earlier coefficients of <c>(y, g)</c>, and
/// further ones give <c>±(n + 1) g_(n+1)</c>. In the system <c>y = g'</c>. In the adjoint <c>y = s</c> and
/// <c>g = s L</c>.
/// </remarks>
internal sealed class TransitionNorms(LocalRecurrence recurrence, Batch batch)
{
    private readonly LaneArithmetic lanes = batch.Lanes;
    private readonly int rank = recurrence.Rank;
    private readonly RecurrenceEntry[] entries = [.. recurrence.Equations.SelectMany(equation => equation.Entries)];

    /// <summary>The precision of the series.</summary>
    private int bits;

    /// <summary>The tail of a solution with the given terms; null if the series converge too slowly.</summary>
    /// <exception cref="RunawayNoiseException">The magnification is too large for the working precision.</exception>
    public TransitionTail? TryTail(CoefficientBound coefficient)
    {
        // The precision need only cover the magnification, which is mostly far less than the working one.
        for (bits = Math.Min(Tuning.FirstTransitionBits, batch.Bits); ; bits = Math.Min(2 * bits, batch.Bits))
        {
            if (TryMeasure(Forward()) is not NearSolution forward || TryMeasure(Adjoint()) is not NearSolution adjoint)
            {
                if (bits == batch.Bits)
                    return null;
            }
            else if (TransitionTail.TryCreate(forward, adjoint, recurrence.Degree, coefficient) is TransitionTail tail)
            {
                return tail;
            }
            else if (bits == batch.Bits)
            {
                throw new RunawayNoiseException();
            }
        }
    }

    private static Magnitude RowNorm(RecurrenceEquation equation)
    {
        Magnitude norm = equation.Pivot.Exists ? equation.Pivot.Bound : Magnitude.One;
        foreach (RecurrenceEntry entry in equation.Entries)
            norm += entry.Value.Bound;
        return norm;
    }

    private Scheme Forward()
    {
        RecurrenceEquation Derivative(int i) => new(i, Pivot: default, [new(i, Power: 0, Column: i, lanes.One)]);
        return new(
            recurrence.Equations,
            [.. Enumerable.Range(0, rank).Select(Derivative)],
            Sign: 1,
            [.. Enumerable.Repeat(Magnitude.One, rank)]
        );
    }

    /// <summary>
    /// Each column of the system is an equation of the adjoint, and they are solved in the opposite order.
    /// </summary>
    private Scheme Adjoint()
    {
        ILookup<int, RecurrenceEntry> columns = entries.ToLookup(
            entry => entry.Column,
            entry => entry with { Row = entry.Column % rank, Column = entry.Row }
        );

        RecurrenceEquation Transposed(RecurrenceEquation equation)
        {
            int i = equation.Component;
            return new(i, equation.Pivot, [.. columns[i], new(i, Power: 0, Column: rank + i, lanes.One)]);
        }

        RecurrenceEquation Derivative(int i) => new(i, Pivot: default, [.. columns[rank + i]]);
        return new(
            [.. Enumerable.Reverse(recurrence.Equations).Select(Transposed)],
            [.. Enumerable.Range(0, rank).Select(Derivative)],
            Sign: -1,
            [.. Enumerable.Reverse(recurrence.Equations).Select(RowNorm)]
        );
    }

    /// <summary>All the solutions that start from a unit vector.</summary>
    private NearSolution? TryMeasure(Scheme scheme)
    {
        NearSolution all = default;
        for (int start = 0; start < rank; start++)
        {
            if (TryMeasure(scheme, start) is not NearSolution one)
                return null;
            all = new(all.Norm + one.Norm, all.Residual + one.Residual);
        }
        return all;
    }

    /// <summary>
    /// One solution. It may be cut off anywhere, and is where the cut adds no more than the rounding does.
    /// </summary>
    private NearSolution? TryMeasure(Scheme scheme, int start)
    {
        using var scope = lanes.Memory.Enter();
        var history = new History(rank, recurrence.Degree, batch);
        lanes.FromInteger(1, history.Value(0, start));

        // The norms of y_n and g_(n+1) together.
        List<Magnitude> sizes = [Magnitude.One];
        Magnitude allTerms = Magnitude.One;
        int window = recurrence.Degree + 2;
        for (int n = 0; n < Tuning.MostTermsOfAStep(bits, window); n++)
        {
            sizes.Add(NextTerm(scheme, history, n));
            allTerms += sizes[^1];

            Magnitude lastTerms = sizes.TakeLast(window).Aggregate((sum, size) => sum + size);
            if (lastTerms <= allTerms.ScaleB(-bits))
                return new(allTerms, TransitionTail.Residual(allTerms, lastTerms, rank, n + window, bits));
        }
        return null;
    }

    /// <summary>Computes <c>y_n</c> and <c>g_(n+1)</c>, and returns a bound on their norm.</summary>
    private Magnitude NextTerm(Scheme scheme, History history, int n)
    {
        batch.CountTerms(1);
        using var scope = lanes.Memory.Enter();
        Magnitude size = Magnitude.Zero;
        foreach ((RecurrenceEquation equation, Magnitude weight) in scheme.Equations.Zip(scheme.Weights))
        {
            LaneNumber y = history.Derivative(n, equation.Component);
            equation.RightSide(history, n, lanes, bits, y);
            if (equation.Pivot.Exists)
                lanes.Divide(y, equation.Pivot, bits, y);
            size += weight * y.Bound;
        }

        LaneNumber divisor = lanes.FromInteger(scheme.Sign * (n + 1));
        foreach (RecurrenceEquation derivative in scheme.Derivatives)
        {
            LaneNumber next = history.Value(n + 1, derivative.Component);
            derivative.RightSide(history, n, lanes, bits, next);
            size += lanes.Divide(next, divisor, bits, next).Bound;
        }
        return size;
    }

    /// <param name="Equations">Those for <c>y_n</c>, in the order of solving.</param>
    /// <param name="Derivatives">Those for <c>Sign (n + 1) g_(n+1)</c>.</param>
    /// <param name="Sign">1 or -1.</param>
    /// <param name="Weights">
    /// For each equation, what its unknown gains when the rows of the system are divided by their norms.
    /// </param>
    private sealed record Scheme(
        RecurrenceEquation[] Equations,
        RecurrenceEquation[] Derivatives,
        int Sign,
        Magnitude[] Weights
    );
}
