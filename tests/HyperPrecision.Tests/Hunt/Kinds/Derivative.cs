namespace HyperPrecision.Tests.Hunt;

/// <summary>A derivative by a symbol in several parameters and arguments, against a central difference.</summary>
internal static class Derivative
{
    public static void Run(Trial trial)
    {
        string call = MovingCall.Draw(
            trial.Draw,
            moveParameter: () => trial.Draw.OneOf("0", "eps", "t", "eps - 2 t", "t + t^2 - eps"),
            moveArgument: () => trial.Draw.OneOf("0", "0", "t")
        );

        // The step is far below ε, which is generic while the derivative is taken.
        string above = $"({call} /. t -> 10^-36)";
        string below = $"({call} /. t -> -10^-36)";
        (int order, string difference) = trial.Draw.OneOf(
            (1, $"({above} - {below}) 10^36/2"),
            (2, $"({above} + {below} - 2 ({call} /. t -> 0)) 10^72")
        );
        MovingCall.CompareAtSmallEpsilon(
            trial,
            expanded: $"D[t^2 + t + {call}, {{t, {order}}}] /. t -> 0",
            $"{order} + {difference}"
        );
    }
}
