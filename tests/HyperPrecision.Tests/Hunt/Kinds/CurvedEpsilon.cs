namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A named function with curves in ε as its parameters and arguments. Its expansion at a small ε is compared with the
/// call at that number, which needs no expansion.
/// </summary>
internal static class CurvedEpsilon
{
    public static void Run(Trial trial)
    {
        string call = MovingCall.Draw(
            trial.Draw,
            moveParameter: () => trial.Draw.OneOf("0", "eps", "eps^2", "-eps/(1 + eps)", "2 eps - eps^3"),
            moveArgument: () => trial.Draw.OneOf("0", "eps", "-eps", "eps^2", "eps/(2 - eps)", "I eps")
        );
        MovingCall.CompareAtSmallEpsilon(trial, expanded: call, atNumber: call);
    }
}
