namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Decimal numbers as Mathematica prints them: broken over lines, and with marks of precision or accuracy.
/// </summary>
internal static class NumberSpelling
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        int whole = draw.Between(0, 99);
        int head = draw.Between(100, 999);
        int tail = draw.Between(100, 999);
        int exponent = draw.OneOf(0, draw.Between(-9, 9));

        string lineBreak = draw.OneOf("", "\\\n", "\\\n     ", "\\\r\n  ");
        string mark = draw.OneOf("", "`", "`20", "`15.95", "``12.5", "``-21.5");
        string power = exponent == 0 ? "" : $"*^{(Rational)exponent}";

        Rational value = (whole + new Rational(1000 * head + tail, 1_000_000)) * Draw.PowerOfTen(exponent);
        trial.Expect($"1 + {whole}.{head}{lineBreak}{tail}{mark}{power}", (Ball)(1 + value));
    }
}
