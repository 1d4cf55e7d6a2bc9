namespace HyperPrecision.Samples;

/// <summary>The two-loop sunset with the masses m1, m2 and 1 in 4 - 2ε dimensions (arXiv:2605.30216, section 5.4.2).</summary>
internal static class Sunset
{
    public static void Run(Session session)
    {
        foreach ((string first, string second, string p2, string[] paper) in Table[..(session.IsSmall ? 1 : ^0)])
        {
            Formula[] z = [first - I0, second - I0, p2 + I0];
            Formula tadpole1 = Pow(z[0], 1 - Eps) * Gamma(Eps - 1),
                tadpole2 = Pow(z[1], 1 - Eps) * Gamma(Eps - 1);
            Formula common = Gamma(1 - Eps) * Gamma(Eps) / Gamma(2 - Eps);
            Formula sunset =
                -common * Gamma(1 - Eps) * Gamma(2 * Eps - 1) * LauricellaFC([Eps, 2 * Eps - 1], [Eps, Eps, 2 - Eps], z)
                - common * tadpole1 * LauricellaFC([1, Eps], [2 - Eps, Eps, 2 - Eps], z)
                - common * tadpole2 * LauricellaFC([1, Eps], [Eps, 2 - Eps, 2 - Eps], z)
                - tadpole1 * tadpole2 * LauricellaFC([1, 2 - Eps], [2 - Eps, 2 - Eps, 2 - Eps], z);

            Console.WriteLine($"\nSunset at m1^2 = {first}, m2^2 = {second}, p^2 = {p2}");
            session.Compare(
                HypFunctionExpand(sunset, order: 3, digits: 30),
                "paper",
                digits: 19,
                lowestPower: -2,
                paper
            );
        }
    }

    /// <summary>The AMFlow column of the paper's table, from ε^-2.</summary>
    private static (string First, string Second, string P2, string[] Coefficients)[] Table =>
        [
            (
                "-10/9",
                "6/5",
                "-7/8",
                [
                    "0.54444444444444444444",
                    "1.1218409807965034461 - 3.4906585039886591538 I",
                    "13.1184426812004871162 + 2.1094634019614069985 I",
                    "0.1655195941529379681 - 2.4436010853670164358 I",
                    "50.558847901283218738 + 2.835376192316706743 I",
                    "0.2253947434429051901 - 2.6741537958195781239 I",
                ]
            ),
            (
                "10/3",
                "1/10",
                "9",
                [
                    "2.2166666666666666667",
                    "-1.9419736195171777557",
                    "17.161567684009542893",
                    "-16.331758583797828564",
                    "87.868884440849077921",
                    "-86.756275436396292469",
                ]
            ),
            (
                "-5/7",
                "2",
                "2",
                [
                    "1.1428571428571428571",
                    "-0.0174103356242606792 - 2.2439947525641380275 I",
                    "13.5659708596928793150 + 0.1334747813953234749 I",
                    "-1.3511168991270950185 - 1.1266448063309768532 I",
                    "55.428006034676609753 + 1.147285417134478953 I",
                    "-10.9541149332393771620 - 0.8950510474265994233 I",
                ]
            ),
            (
                "5/7",
                "-2",
                "-5/6",
                [
                    "-0.14285714285714285714",
                    "1.5713123391545282913 - 6.2831853071795864769 I",
                    "17.536112153585207860 + 6.922175893860260096 I",
                    "-11.1148504140529442421 - 7.1940334113655109557 I",
                    "73.573037848917680744 + 7.998834776263532863 I",
                    "-45.873518835293436354 - 8.113559944399110729 I",
                ]
            ),
            (
                "3",
                "5/2",
                "9/5",
                [
                    "3.2500000000000000000",
                    "-0.038465517549680331087",
                    "10.057767779662582565",
                    "10.321812360782795919",
                    "20.742817310512795175",
                    "71.874303510604452855",
                ]
            ),
            (
                "4/5",
                "-7/4",
                "-1/3",
                [
                    "0.025000000000000000000",
                    "1.2873150200266141959 - 5.4977871437821381673 I",
                    "16.409491626775659156 + 5.056268635257858461 I",
                    "-7.4683338855178453061 - 5.1743100394513195164 I",
                    "66.150898600686312860 + 5.883255016829411987 I",
                    "-31.161075901005279937 - 5.837019184011361952 I",
                ]
            ),
        ];
}
