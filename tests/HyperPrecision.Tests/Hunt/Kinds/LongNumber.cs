using static System.FormattableString;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Powers and factorials that a low limit keeps from being written out, against their exact values.</summary>
internal static class LongNumber
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        string text = $"{Factor(draw)} {draw.OneOf("*", "/")} {Factor(draw)} {draw.OneOf("*", "/")} {Factor(draw)}";
        ExpandOptions shortNumbers = trial.Options with { Limits = new() { MaxNumberDigits = draw.Between(20, 400) } };

        trial.Compare(trial.Value(text, trial.Digits, shortNumbers), trial.Value(text, trial.MoreDigits));
    }

    /// <summary>A factor that is neither zero nor infinite.</summary>
    private static string Factor(Draw draw)
    {
        int large = draw.Between(1200, 1300);
        int smaller = draw.Between(1, 1199);
        return draw.OneOf<string>(
            Invariant($"({draw.Sign() * draw.ProperFraction()})^({draw.Sign() * large}/{draw.OneOf(1, 1, 2, 3)})"),
            Invariant($"({draw.ProperFraction()} + {draw.OneOf("I", "eps")})^({draw.Sign() * smaller})"),
            Invariant($"{draw.OneOf(large, smaller)}!"),
            Invariant($"Binomial[{draw.Sign() * large}, {smaller}]"),
            Invariant($"Pochhammer[{draw.Sign() * large}, {draw.Sign() * smaller}]"),
            Invariant($"Pochhammer[{draw.Sign() * draw.ProperFraction()}, {draw.Sign() * draw.Between(1, 100)}]")
        );
    }
}
