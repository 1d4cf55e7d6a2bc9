namespace HyperPrecision.Samples;

/// <summary>
/// The shape of the inflationary bispectrum from a double exchange of a field with the mass 5H/2, for
/// <c>p1 = p2 = p3 = -2</c> (arXiv:2605.30216, section 6.2 and appendix B).
/// </summary>
internal static class Cosmology
{
    private static readonly Formula Mu = 2,
        Half = "1/2",
        M = "m",
        N = "n";
    private static readonly Formula[] BothSigns = [Mu, -Mu];

    /// <summary><c>|Γ(1/2 + iμ)|²</c>, from the integral over an outer vertex.</summary>
    private static readonly Formula Vertex = Pi / Cosh(Pi * Mu);

    public static void Run(Session session)
    {
        // The known values are in-in integrals over Bessel functions, from references.py.
        Check("Sum of the seed integrals at u = 1, v = 6/5", Sigma(1, "6/5"), "-0.0098408310330786107371");
        Check("Shape at k1 : k2 : k3 = 1 : 4/5 : 1/2", Shape(1, "4/5", "1/2"), "0.91728482986756595446");
        Check("Shape at 1 : 1 : 1/100, a squeezed triangle", Shape(1, 1, "1/100"), "0.04356549833133546899");

        int steps = session.IsSmall ? 6 : 150;
        double[] kappas =
        [
            .. Enumerable.Range(0, steps + 1).Select(step => Math.Round(Math.Pow(1000, (double)step / steps - 1), 6)),
        ];
        double[] curve = Scan.Values(
            Shape("k", 1, 1) / Sqrt("k"),
            ["k"],
            kappas.Select(kappa => new Formula[] { (decimal)kappa })
        );
        Pictures.Curve(
            session.PathOf("shape-curve.png"),
            new("Bispectrum of a double exchange, μ = 2", "κ", "S(κk, k, k) / (√κ S(k, k, k))"),
            kappas,
            curve
        );

        // The shape is symmetric, so half of the cells will do. Those on x2 + x3 = 1 are left out: single terms diverge there.
        int side = session.IsSmall ? 5 : 50;
        (int X, int Y)[] cells =
        [
            .. from x in Enumerable.Range(0, side)
            from y in Enumerable.Range(0, x + 1)
            where x + y >= side
            select (x, y),
        ];
        double[] map = Scan.Values(
            Shape(1, "x2", "x3"),
            ["x2", "x3"],
            cells.Select(cell => new Formula[] { Pictures.Centre(cell.X, side), Pictures.Centre(cell.Y, side) })
        );
        Pictures.HeatMap(
            session.PathOf("shape-map.png"),
            new("Bispectrum of a double exchange, μ = 2", "x₂ = k₂/k₁", "x₃ = k₃/k₁", "S(k, x₂k, x₃k) / S(k, k, k)"),
            side,
            [.. cells.Zip(map), .. cells.Select(cell => (cell.Y, cell.X)).Zip(map)],
            isLogarithmic: false
        );

        void Check(string title, Formula formula, string known)
        {
            Console.WriteLine($"\n{title}");
            session.Compare(
                HypFunctionExpand(formula, order: 0, digits: 20),
                "in-in",
                digits: 19,
                lowestPower: 0,
                known
            );
        }
    }

    /// <summary>Normalised to 1 at the equilateral triangle, where the paper's equation as printed gives 3.</summary>
    private static Formula Shape(Formula k1, Formula k2, Formula k3) =>
        (Channel(k1 / k2, k3 / k2) + Channel(k2 / k1, k3 / k1) + Channel(k1 / k3, k2 / k3)) / (3 * Channel(1, 1));

    private static Formula Channel(Formula u, Formula v) => u * v * Sigma(u, v);

    /// <summary>The seed integrals of all Schwinger-Keldysh signs, sorted by how many lines are time-ordered.</summary>
    private static Formula Sigma(Formula u, Formula v)
    {
        Formula r1 = 2 * u / (1 + u + v),
            r3 = 2 * v / (1 + u + v);
        Formula sum =
            -Pow(r3 / v, 3)
            / (4 * Pow(Mu * Mu + "1/4", 2))
            * Sum(Ordered(r1, M) * Ordered(r3, N) * Pochhammer(3, M + N), M, N);
        foreach (Formula a in BothSigns)
        {
            sum += OneOrdered(a, r1, r3) / Pow(v, 3) + OneOrdered(a, r3, r1) / Pow(u, 3);
            foreach (Formula b in BothSigns)
                sum += NoneOrdered(a, b, u, v);
        }
        return 2 * Re(sum);
    }

    /// <summary>The F4 terms, with <paramref name="a"/> and <paramref name="b"/> for ±μ.</summary>
    private static Formula NoneOrdered(Formula a, Formula b, Formula u, Formula v)
    {
        Formula upper = 1 - I * (a + b) / 2;
        return Sqrt(Pi)
            / 4
            * Line(a, u)
            * Line(b, v)
            * Gamma(upper)
            * Gamma(upper + Half)
            * AppellF4(upper, upper + Half, 1 - I * a, 1 - I * b, u * u, v * v);

        static Formula Line(Formula mu, Formula x) =>
            Vertex * (1 + I * Exp(-Pi * mu)) * Csch(Pi * mu) * Pow(x, -Half - I * mu) / Gamma(1 - I * mu);
    }

    /// <summary>The double sums of the second and third seed integrals, which share their series.</summary>
    private static Formula OneOrdered(Formula a, Formula r1, Formula r3)
    {
        Formula lower = Half + I * a,
            upper = lower + 2;
        Formula series = Sum(
            Ordered(r1, M)
                * Pochhammer(lower, N)
                * Pochhammer(upper, M + N)
                * Pow(r3, N)
                / (Pochhammer(2 * lower, N) * Factorial(N)),
            M,
            N
        );
        return Vertex
            * (1 + Coth(Pi * a) - I * Csch(Pi * a))
            / (16 * Mu * Mu + 4)
            * Gamma(lower)
            * Gamma(upper)
            / Gamma(2 * lower)
            * Pow(r3, upper)
            * series;
    }

    /// <summary>What a time-ordered line puts into a summand.</summary>
    private static Formula Ordered(Formula r, Formula index) =>
        Factorial(index) * Pow(r, index) / (Pochhammer("3/2" - I * Mu, index) * Pochhammer("3/2" + I * Mu, index));
}
