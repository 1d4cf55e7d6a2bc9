namespace HyperPrecision.Samples;

/// <summary>
/// The three-point function of scalar operators dual to D2-branes (arXiv:2605.30216, section 6.3). It depends on the
/// ratios A and B of squared distances, and all of its physical region lies outside the domain of the F4 series.
/// </summary>
internal static class Holography
{
    /// <summary><c>(3 - p)²/(5 - p)</c> at <c>p = 2</c>.</summary>
    private static readonly Formula Eta = "1/3";

    public static void Run(Session session)
    {
        // The known values are from an independent program on Arb. The paper shows pictures only.
        Show(session, [2, 2, 2], "9/10", "4/5", "2.0874817443955095532236714266262664");
        Show(session, [3, 3, 4], "13/20", "83/100", "2.1677168042185320694520665240832159");
    }

    private static void Show(Session session, int[] l, string a, string b, string known)
    {
        string levels = string.Join(", ", l);
        Console.WriteLine($"\nCorrelator with l = ({levels}) at A = {a}, B = {b}");
        session.Compare(
            HypFunctionExpand(Correlator(l, a, b), order: 0, digits: 30),
            "reference",
            digits: 30,
            lowestPower: 0,
            known
        );

        int side = session.IsSmall ? 6 : 80;
        (int X, int Y)[] cells =
        [
            .. from x in Enumerable.Range(0, side)
            from y in Enumerable.Range(0, side)
            where IsPhysical(At(x), At(y))
            select (x, y),
        ];
        double[] values = Scan.Values(
            Correlator(l, "A", "B"),
            ["A", "B"],
            cells.Select(cell => new Formula[] { At(cell.X), At(cell.Y) })
        );

        // Logarithmic colours, since the correlator diverges in the corners where two operators meet.
        Pictures.HeatMap(
            session.PathOf($"correlator-{string.Concat(l)}.png"),
            new(
                $"Holographic correlator, p = 2, ℓ = ({levels})",
                "A = |x − y|² / |y − z|²",
                "B = |x − z|² / |y − z|²",
                "correlator"
            ),
            side,
            cells.Zip(values),
            isLogarithmic: true
        );

        Rational At(int index) => Pictures.Centre(index, side);
    }

    /// <summary>The triangle inequality <c>√A + √B > 1</c>, in the unit square.</summary>
    private static bool IsPhysical(Rational a, Rational b) => (1 - a - b).Pow(2) < 4 * a * b;

    /// <summary>The four F4 of the paper differ by which of two exponents they start with in A and in B. The dimensions are <c>2 l/3</c>.</summary>
    private static Formula Correlator(int[] l, Formula a, Formula b)
    {
        Formula[] theta = [.. l.Select(level => (Formula)new Rational(l.Sum() - 2 * level, 3))];
        Formula h = Eta / 2,
            sum = 0;
        foreach ((Formula s, Formula shiftA) in Exponents(h - theta[2]))
        {
            foreach ((Formula t, Formula shiftB) in Exponents(h - theta[1]))
            {
                Formula first = theta[0] + theta[1] + theta[2] - Eta + s + t,
                    second = theta[1] + theta[2] - h + s + t;
                sum +=
                    Pow(a, s)
                    * Pow(b, t)
                    * Gamma(-shiftA)
                    * Gamma(-shiftB)
                    * Gamma(first)
                    * Gamma(second)
                    * AppellF4(first, second, 1 + shiftA, 1 + shiftB, a, b);
            }
        }
        return Pow(Pi, Eta) / (Gamma(theta[0]) * Gamma(theta[1]) * Gamma(theta[2]) * Gamma(h)) * sum;
    }

    /// <summary>The two exponents, each with its excess over the other.</summary>
    private static (Formula Exponent, Formula Excess)[] Exponents(Formula second) => [(0, -second), (second, second)];
}
