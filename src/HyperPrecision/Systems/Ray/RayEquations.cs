using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>P θg = Q g</c> for a connection <c>θg = M g</c> that is known modulo primes. Its degrees are
/// learnt at one site, and its coefficients are lifted from others. The check owes nothing to either step: it is
/// <c>P M = Q</c> itself, in every row and column, at a <c>t</c> and an ε that each further site draws.
/// </summary>
internal static class RayEquations
{
    /// <summary>Null if the connection is infinite at the site where the degrees would be learnt.</summary>
    /// <param name="connectionModulo">The connection over a field, or null at an unlucky prime.</param>
    /// <param name="domain">Where the coefficients of the connection lie.</param>
    /// <param name="sites">Drawn from all that the connection depends on.</param>
    /// <param name="job">The call that this is part of.</param>
    public static PolynomialSystem? TryLift(
        Func<PrimeField, RayConnection?> connectionModulo,
        CoefficientDomain domain,
        CheckSites sites,
        Job job
    )
    {
        CheckSite first = sites.Next();
        if (connectionModulo(first.Field) is not RayConnection firstConnection)
            return null;
        if (RowReducedForm.TryLearn(first, firstConnection, job) is not RowReducedForm form)
            return null;

        return new PolynomialSystem(Reconstruction.Lift(RowsModulo, HoldAt, domain, sites, job));

        Probe? RowsModulo(PrimeField field)
        {
            if (connectionModulo(field) is not RayConnection connection)
                return null;
            return epsilon => form.Rows(field, connection, epsilon);
        }

        Decision HoldAt(GaussianInteger[][][] rows, CheckSite site)
        {
            ulong epsilon = site.NextValue();
            ulong t = site.NextValue();
            if (connectionModulo(site.Field)?.Invoke(epsilon, [t]) is not ulong[][] matrix)
                return Decision.Undecided;

            bool allHold = Array.TrueForAll(rows, row => RowHolds(site.Field, row, matrix, epsilon, t));
            return allHold ? Decision.Yes : Decision.No;
        }
    }

    /// <summary>Whether one dense row (see <see cref="RowLayout"/>) of <c>P M - Q</c> vanishes at a point.</summary>
    private static bool RowHolds(PrimeField field, GaussianInteger[][] row, ulong[][] matrix, ulong epsilon, ulong t)
    {
        // Horner's rule in t, for the row of P and that of Q side by side.
        var layout = new RowLayout(matrix.Length);
        ulong[] atT = layout.NewRow(degree: 0);
        for (int index = row.Length - 1; index >= 0; index--)
        {
            ref ulong entry = ref atT[index % layout.Width];
            entry = field.MultiplyAdd(entry, t, field.Evaluate(row[index], epsilon));
        }

        var product = new ulong[layout.Rank];
        for (int column = 0; column < layout.Rank; column++)
            field.AddMultiple(product, atT[layout.Left(0, column)], matrix[column]);
        return layout.RightHalf(atT, 0).SequenceEqual(product);
    }
}
