namespace HyperPrecision.Samples;

/// <summary>The one-loop bubble with the masses m and 1 in 4 - 2ε dimensions (arXiv:2605.30216, section 5.4.1).</summary>
internal static class Bubble
{
    public static void Run(Session session)
    {
        foreach ((string m2, string p2, string[] paper) in Table[..(session.IsSmall ? 3 : ^0)])
        {
            // The Feynman prescription chooses every branch.
            Formula x = m2 - I0,
                y = p2 + I0;
            Formula bubble =
                Pow(x, 1 - Eps) * Gamma(Eps - 1) * AppellF4(1, 2 - Eps, 2 - Eps, 2 - Eps, x, y)
                + Gamma(Eps) * Gamma(1 - Eps) / Gamma(2 - Eps) * AppellF4(1, Eps, Eps, 2 - Eps, x, y);

            Console.WriteLine($"\nBubble at m^2 = {m2}, p^2 = {p2}");
            session.Compare(
                HypFunctionExpand(bubble, order: 4, digits: 30),
                "paper",
                digits: 16,
                lowestPower: -1,
                paper
            );
        }
    }

    /// <summary>The AMFlow column of the paper's table, from ε^-1.</summary>
    private static (string M2, string P2, string[] Coefficients)[] Table =>
        [
            (
                "9",
                "2",
                [
                    "1",
                    "-1.9659378964334402",
                    "2.9278221055325533",
                    "-3.6048301800706084",
                    "4.0584743024516134",
                    "-4.330218704953727",
                ]
            ),
            (
                "4/5",
                "5/4",
                [
                    "1",
                    "-0.19696764924345078",
                    "0.8530298699667874",
                    "-0.5666001973386617",
                    "0.7132865764960987",
                    "-0.6723564167406063",
                ]
            ),
            (
                "7/4",
                "8",
                [
                    "1",
                    "0.3754221130493028 + 1.7807290488089067 I",
                    "-1.4272757337091522 + 0.8525362269998027 I",
                    "-0.9466124730646993 - 0.6282359381703576 I",
                    "0.09363533592176071 - 0.6118853762442324 I",
                    "0.22538508503381993 - 0.1192897787208112 I",
                ]
            ),
            (
                "-4",
                "3",
                [
                    "1",
                    "-0.9869709058395669 + 2.7285269151830613 I",
                    "-2.405753001351794 - 3.2861998736666638 I",
                    "3.6026340573675393 + 0.8250977832995108 I",
                    "-2.5745835756959954 + 0.2777608210909248 I",
                    "2.041876842688367 - 0.09769242266166027 I",
                ]
            ),
            (
                "-3/4",
                "-3/2",
                [
                    "1",
                    "0.27568887655228397 + 0.8249670983578458 I",
                    "0.025907709262957525 + 0.6458099301784577 I",
                    "-0.7382126356863302 + 0.01835083332026289 I",
                    "0.27147548950952033 - 0.1570759390760943 I",
                    "-0.33046690376761934 - 0.06562619360896026 I",
                ]
            ),
            (
                "5",
                "-4",
                [
                    "1",
                    "-1.805282722131563",
                    "2.535879173489941",
                    "-3.0040179600724946",
                    "3.300322866917357",
                    "-3.4691241311893823",
                ]
            ),
        ];
}
