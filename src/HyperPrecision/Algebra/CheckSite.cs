using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// The prime and the points at which a reconstructed result is compared with the computation that it stands for. Every
/// reconstruction rests on that comparison, and this is the one place where they are chosen. The check is not a proof:
/// a false result passes if its error vanishes here, and the choice does not depend on the input.
/// </summary>
internal sealed class CheckSite
{
    /// <summary>The points take the seeds 1 and 2, with which no interpolation draws its nodes.</summary>
    private const int FirstSeed = 1;
    private const int MostPoints = 2;

    private CheckSite(PrimeField field) => Field = field;

    public PrimeField Field { get; }

    /// <summary>The site of a check, given the next prime that has had no part in the result.</summary>
    public static CheckSite Choose(PrimeField unused) => new(unused);

    /// <summary>One of the points of the check, which are numbered from 0.</summary>
    public ulong[] Point(int number, int symbols)
    {
        Debug.Assert(number is >= 0 and < MostPoints);
        return Line.GenericPoint(Field, symbols, FirstSeed + number);
    }
}
