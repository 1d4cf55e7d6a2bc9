namespace HyperPrecision.Samples;

/// <summary>Angular integrals of phase space in 4 - 2ε dimensions (arXiv:2605.30216, section 6.1).</summary>
internal static class Angular
{
    /// <summary>Three massless denominators: five triple series, in the form in which Mellin-Barnes tools print them.</summary>
    private const string ThreeDenominators = """
        2^(-1 - 2 eps) Pi^(1 - eps)/Gamma[-1 - 2 eps] (
            Sum[(-1)^(a + b + c)/(a! b! c!) v12^a v13^b v23^c
                Gamma[1 + a + b] Gamma[1 + a + c] Gamma[1 + b + c] Gamma[-2 - eps - a - b - c],
                {a, 0, Infinity}, {b, 0, Infinity}, {c, 0, Infinity}]
            + Sum[(-1)^(a + b + c)/(a! b! c!) v12^a v13^b v23^(-2 - eps - a - b + c)
                Gamma[1 + a + b] Gamma[2 + eps + a + b - c] Gamma[-1 - eps - a + c] Gamma[-1 - eps - b + c],
                {a, 0, Infinity}, {b, 0, Infinity}, {c, 0, Infinity}]
            + Sum[(-1)^(a + b + c)/(a! b! c!) v12^a v13^(-1 - eps + b + c) v23^(-1 - a - b)
                Gamma[1 + a + b] Gamma[1 + eps - b - c] Gamma[-1 - eps - a + c] Gamma[-eps + a + b + c],
                {a, 0, Infinity}, {b, 0, Infinity}, {c, 0, Infinity}]
            + Sum[(-1)^(a + b + c)/(a! b! c!) v12^(-1 - eps + b + c) v13^a v23^(-1 - a - b)
                Gamma[1 + a + b] Gamma[1 + eps - b - c] Gamma[-1 - eps - a + c] Gamma[-eps + a + b + c],
                {a, 0, Infinity}, {b, 0, Infinity}, {c, 0, Infinity}]
            + Sum[(-1)^(a + b + c)/(a! b! c!) v12^(-1 - eps + b + c) v13^(-1 - eps + a + c) v23^(eps - a - b - c)
                Gamma[1 + eps - a - c] Gamma[1 + eps - b - c] Gamma[-eps + a + b + c] Gamma[-1 - 2 eps + a + b + 2 c],
                {a, 0, Infinity}, {b, 0, Infinity}, {c, 0, Infinity}])
        """;

    /// <summary>From ε^-1, by an independent program on Arb. The paper prints no values.</summary>
    private static readonly string[] ThreeDenominatorsReference =
    [
        "-93.20058205649719940772508703729191889784935884812813936",
        "82.14255294732318643214553736747325868932800347908283719",
        "70.98856030202765390166930227460845241907684889185992730",
        "94.85974398747188764365853969219332250383220184067188368",
        "98.12924429667084422902963699922454396943334825776526180",
        "91.34609563700866185324166806049654909343601061179415068",
        "87.20372302871864284591542552394943152832635500199363175",
        "85.04330379412974518635805406475233816417405830008952723",
        "83.86870935000699003471807553503899007562514238399352174",
        "83.28432759632114178683040315842143576312739537014585775",
        "83.00937275421720057716695287583521260954897608509825750",
        "82.87971872132147338914817212260839123401027276309346607",
    ];

    public static void Run(Session session)
    {
        Console.WriteLine("\nTwo massive denominators at v11 = 1/3, v12 = 28/5, v22 = 21/11");
        session.Compare(
            HypFunctionExpand(TwoDenominators(j: 1, l: 1, v11: "1/3", v12: "28/5", v22: "21/11"), order: 4, digits: 30),
            "paper",
            digits: 28,
            lowestPower: 0,
            "2.988957928338904937639407592",
            "5.026237915393715670571844297",
            "9.723950427800003063380764239",
            "19.32428880508757066003927207",
            "38.60064440264985739801732964"
        );

        Console.WriteLine("\nThree massless denominators at v12 = 3/5, v13 = 2/11, v23 = 1/7");
        (int order, int digits) = session.IsSmall ? (1, 15) : (10, 50);
        LaurentSeries three = HypFunctionExpand(
            ThreeDenominators + " /. {v12 -> 3/5, v13 -> 2/11, v23 -> 1/7}",
            order,
            digits
        );
        session.Compare(three, "reference", digits, lowestPower: -1, ThreeDenominatorsReference[..(order + 2)]);
    }

    /// <summary>Denominators with the powers j and l. The paper's equation misprints the last upper parameter.</summary>
    private static Formula TwoDenominators(Formula j, Formula l, Formula v11, Formula v12, Formula v22) =>
        2
        * Pi
        * Pow(v12, 1 - j - l - Eps)
        / (1 - 2 * Eps)
        * LauricellaFB(
            [j / 2, l / 2, (3 - j - l) / 2 - Eps, (j + 1) / 2, (l + 1) / 2, (2 - j - l) / 2 - Eps],
            [1.5m - Eps],
            [1 - v11 / v12, 1 - v22 / v12, 1 - v12]
        );
}
