using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>A way from the origin to the values of some outputs, for any batch. Batches may run at once.</summary>
internal interface ITransport
{
    /// <summary>The series that is continued from the origin.</summary>
    SeriesAtPoint Series { get; }

    /// <summary>Null where the origin has no Frobenius basis, as for some confluent series.</summary>
    FrobeniusBasis? Origin { get; }

    /// <summary>The local bases at the singular points in which a path ends.</summary>
    IEnumerable<FrobeniusBasis> SingularEnds { get; }

    /// <summary>The singular points around the path from the origin, which ends at 1.</summary>
    BigComplex[] SingularPoints { get; }

    /// <summary>The highest degree of a system on the way.</summary>
    int Degree { get; }

    /// <summary>Whether a side of a singular point was chosen.</summary>
    bool MeetsSingularPoint { get; }

    /// <summary>The way, for a <see cref="ProvedTransport"/>.</summary>
    /// <exception cref="UnsupportedException">The way itself rests on something that is not proved.</exception>
    Route Route { get; }

    /// <exception cref="DivideByZeroException">
    /// A system degenerates at one of the batch's ε, or seems to at this precision.
    /// </exception>
    BatchValues Evaluate(Batch batch);
}
