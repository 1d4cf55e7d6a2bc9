using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// Measures how a Taylor step magnifies an error, for a <see cref="TransitionTail"/>: it runs through the series of all
/// solutions of <c>L g' = B g</c> and of the adjoint <c>(s L)' = -s B</c>, at the working precision.
/// </summary>
/// <remarks>
/// Both recurrences have one form. Equations give <c>y_n</c> from the earlier coefficients of <c>(y, g)</c>, and
/// further ones give <c>±(n + 1) g_(n+1)</c>. In the system <c>y = g'</c>. In the adjoint <c>y = s</c> and <c>g = s L</c>.
/// </remarks>
internal sealed class TransitionNorms(LocalRecurrence recurrence, Batch batch)
{
    private readonly LaneArithmetic lanes = batch.Lanes;
    private readonly int rank = recurrence.Rank;
    private readonly RecurrenceEntry[] entries = [.. recurrence.Equations.SelectMany(equation => equation.Entries)];

    /// <summary>The tail of a solution with the given terms; null if the series converge too slowly.</summary>
    /// <exception cref="RunawayNoiseException">The magnification is too large for the working precision.</exception>
    public TransitionTail? TryTail(CoefficientBound coefficient)
    {
        Magnitude entryNorm = EntryNorm();
        if (TryMeasure(Forward(), entryNorm) is not NearSolution forward)
            return null;
        if (TryMeasure(Adjoint(), entryNorm) is not NearSolution adjoint)
            return null;
        return TransitionTail.TryCreate(forward, adjoint, entryNorm, recurrence.Degree, coefficient)
            ?? throw new RunawayNoiseException();
    }

    private Magnitude EntryNorm()
    {
        Magnitude norm = Magnitude.One;
        foreach (RecurrenceEquation equation in recurrence.Equations)
            norm += equation.Pivot.Exists ? History.Bound(equation.Pivot) : Magnitude.One;
        foreach (RecurrenceEntry entry in entries)
            norm += History.Bound(entry.Value);
        return norm;
    }

    private Scheme Forward()
    {
        RecurrenceEquation Derivative(int i) => new(i, Pivot: default, [new(i, Power: 0, Column: i, lanes.One)]);
        return new(recurrence.Equations, [.. Enumerable.Range(0, rank).Select(Derivative)], Sign: 1);
    }

    /// <summary>Each column of the system is an equation of the adjoint, and they are solved in the opposite order.</summary>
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
            Sign: -1
        );
    }

    /// <summary>All the solutions that start from a unit vector.</summary>
    private NearSolution? TryMeasure(Scheme scheme, Magnitude entryNorm)
    {
        NearSolution all = default;
        for (int start = 0; start < rank; start++)
        {
            if (TryMeasure(scheme, entryNorm, start) is not NearSolution one)
                return null;
            all = new(all.Norm + one.Norm, all.Residual + one.Residual);
        }
        return all;
    }

    /// <summary>One solution. It may be cut off anywhere, and is where the cut adds no more than the rounding does.</summary>
    private NearSolution? TryMeasure(Scheme scheme, Magnitude entryNorm, int start)
    {
        using var scope = lanes.Memory.Enter();
        var history = new History(rank, recurrence.Degree, batch);
        lanes.FromInteger(1, history.Value(0, start));

        // The norms of y_n and g_(n+1) together.
        List<Magnitude> sizes = [Magnitude.One];
        Magnitude allTerms = Magnitude.One;
        int window = recurrence.Degree + 2;
        for (int n = 0; n < Tuning.MostTermsOfAStep(batch.Bits, window); n++)
        {
            sizes.Add(NextTerm(scheme, history, n));
            allTerms += sizes[^1];

            Magnitude lastTerms = sizes.TakeLast(window).Aggregate((sum, size) => sum + size);
            if (lastTerms <= allTerms.ScaleB(-batch.Bits))
                return new(allTerms, TransitionTail.Residual(entryNorm, allTerms, lastTerms, n + window, batch.Bits));
        }
        return null;
    }

    /// <summary>Computes <c>y_n</c> and <c>g_(n+1)</c>, and returns a bound on their norm.</summary>
    private Magnitude NextTerm(Scheme scheme, History history, int n)
    {
        batch.CountTerms(1);
        using var scope = lanes.Memory.Enter();
        Magnitude size = Magnitude.Zero;
        foreach (RecurrenceEquation equation in scheme.Equations)
        {
            LaneNumber y = history.Derivative(n, equation.Component);
            equation.RightSide(history, n, lanes, batch.Bits, y);
            if (equation.Pivot.Exists)
                lanes.Divide(y, equation.Pivot, batch.Bits, y);
            size += History.Bound(y);
        }

        LaneNumber divisor = lanes.FromInteger(scheme.Sign * (n + 1));
        foreach (RecurrenceEquation derivative in scheme.Derivatives)
        {
            LaneNumber next = history.Value(n + 1, derivative.Component);
            derivative.RightSide(history, n, lanes, batch.Bits, next);
            size += History.Bound(lanes.Divide(next, divisor, batch.Bits, next));
        }
        return size;
    }

    /// <param name="Equations">Those for <c>y_n</c>, in the order of solving.</param>
    /// <param name="Derivatives">Those for <c>Sign (n + 1) g_(n+1)</c>.</param>
    /// <param name="Sign">1 or -1.</param>
    private sealed record Scheme(RecurrenceEquation[] Equations, RecurrenceEquation[] Derivatives, int Sign);
}
