namespace HyperPrecision.Tests.Hunt;

/// <summary>Calls of named functions whose operands move with small parameters, and their judgement.</summary>
internal static class MovingCall
{
    private const int Order = 2;

    private static readonly (string Name, int Parameters, int Arguments)[] Functions =
    [
        ("Hypergeometric1F1", 2, 1),
        ("Hypergeometric2F1", 3, 1),
        ("Hypergeometric2F1", 3, 1),
        ("Hypergeometric2F1", 3, 1),
        ("AppellF1", 4, 2),
        ("HornG2", 4, 2),
    ];

    /// <summary>Each operand is a number, often an integer, plus what moves it.</summary>
    public static string Draw(Draw draw, Func<string> moveParameter, Func<string> moveArgument)
    {
        (string name, int parameters, int arguments) = draw.OneOf(Functions);
        List<string> operands = [];
        for (int i = 0; i < parameters; i++)
        {
            // An integer that stays one could make a term infinite, or stop the series before it is.
            string motion = moveParameter();
            bool isInteger = motion.Contains("eps", StringComparison.Ordinal) && draw.Chance(50);
            operands.Add($"{(isInteger ? draw.Between(-2, 2) : draw.Over(7, -2, 3))} + {motion}");
        }

        // With these denominators no two arguments are equal or reciprocal, and none is 1.
        for (int i = 0; i < arguments; i++)
            operands.Add($"{draw.Over(i == 0 ? 11 : 13, -3, 4)} + {moveArgument()}");
        return $"{name}[{string.Join(", ", operands)}]";
    }

    /// <summary>Compares an expansion, summed at a small ε, with a formula in which ε is that number.</summary>
    public static void CompareAtSmallEpsilon(Trial trial, string expanded, string atNumber)
    {
        Answer answer = trial.Ask(expanded, digits: 22, order: Order);
        if (answer.Result is null)
        {
            Trial.Require(answer.Message.Contains("side of a cut", StringComparison.Ordinal), answer.Message);
            trial.Reach(Outcome.Excused);
            return;
        }

        // The first term that is left out is estimated as 10^5 times the largest coefficient.
        Rational epsilon = Hunt.Draw.PowerOfTen(-8);
        Enclosure value = answer.Value();
        Ball sum = value.At(epsilon).Widen(value.Largest * 100_000 * ((Ball)epsilon).Pow(Order + 1).Size);
        trial.Compare(sum, trial.Value($"({atNumber}) /. eps -> {epsilon}", digits: 22, order: 0), sharpDigits: 19);
    }
}
