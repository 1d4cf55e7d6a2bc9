namespace HyperPrecision.Samples;

/// <summary>The banana integral with any number of loops (arXiv:2605.30216, section 5.4). The paper has no values beyond two.</summary>
internal static class Banana
{
    public static void Run(Session session)
    {
        // The known values are integrals over Bessel functions in position space, from references.py.
        int digits = session.IsSmall ? 8 : 20;
        Console.WriteLine(
            "\nThree-loop banana at p^2 = 64, m^2 = 2, 3, 5, 1, above the threshold. In 2 - 2 eps dimensions all poles cancel"
        );
        LaurentSeries finite = HypFunctionExpand(Integral(2 - 2 * Eps, p2: 64, [2, 3, 5, 1]), order: 0, digits);
        session.Compare(finite, "Bessel", digits, lowestPower: 0, "4.4747120974281077609 + 3.9710819397841526546 I");
        if (session.IsSmall)
            return;

        Console.WriteLine(
            "\nIn 4 - 2 eps dimensions. The formula singles out the last mass, and the integral must not"
        );
        LaurentSeries banana = HypFunctionExpand(Integral(4 - 2 * Eps, p2: 64, [2, 3, 5, 1]), order: 0, digits);
        session.Compare(
            banana,
            "permuted",
            HypFunctionExpand(Integral(4 - 2 * Eps, p2: 64, [1, 2, 3, 5]), order: 0, digits)
        );

        Console.WriteLine("\nIts leading pole is a third of the sum of m_i^2 m_j^2 over all pairs");
        session.Compare(banana, "exact", digits, lowestPower: -3, "41/3");

        Console.WriteLine("\nFour loops in 2 - 2 eps dimensions at p^2 = 4, m^2 = 1, 2, 3, 5, 400");
        LaurentSeries fourLoops = HypFunctionExpand(
            Integral(2 - 2 * Eps, p2: 4, [1, 2, 3, 5, 400]),
            order: 0,
            digits: 10
        );
        session.Compare(fourLoops, "Bessel", digits: 10, lowestPower: 0, "-3.3851567095916324552");
    }

    /// <summary>
    /// With N + 1 squared masses, of which the last is positive: a Lauricella F_C of N + 1 arguments for each subset of
    /// the first N lines. The Feynman prescription chooses every branch.
    /// </summary>
    private static Formula Integral(Formula dimension, Formula p2, Formula[] squaredMasses)
    {
        int loops = squaredMasses.Length - 1;
        Formula scale = squaredMasses[^1],
            nu = dimension / 2 - 1,
            sum = 0;
        Formula[] z = [.. squaredMasses[..^1].Select(m2 => m2 / scale - I0), p2 / scale + I0];
        for (int subset = 0; subset < 1 << loops; subset++)
        {
            int k = int.PopCount(subset);
            Formula a = 1 + nu - k * nu,
                b = 1 - k * nu;
            Formula factor = Gamma(a) * Gamma(b) / Gamma(1 + nu);
            for (int line = 0; line < loops; line++)
                factor *= Contains(subset, line) ? Gamma(nu) : Gamma(-nu) * Pow(z[line], nu);
            sum +=
                factor * LauricellaFC([a, b], [.. z.Select((_, line) => Contains(subset, line) ? 1 - nu : 1 + nu)], z);
        }
        return Pow(-1, loops + 1) * Pow(scale, loops * nu - 1) * sum;
    }

    private static bool Contains(int subset, int line) => (subset >> line & 1) == 1;
}
