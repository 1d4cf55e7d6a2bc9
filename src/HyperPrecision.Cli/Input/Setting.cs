using System.Globalization;
using System.Text.RegularExpressions;

namespace HyperPrecision.Cli.Input;

/// <summary>
/// Reads the value of a setting, which is spelled the same on the command line and in a batch file. A wrong one is a
/// <see cref="FormatException"/>.
/// </summary>
internal static partial class Setting
{
    public static int Order(string text) => (int)Whole(text, -int.MaxValue, int.MaxValue);

    public static int Count(string text) => (int)Whole(text, 1, int.MaxValue);

    /// <summary>
    /// Takes 12.0 and 1e3 too. A number beyond the range becomes its end, where it meets the library's limits.
    /// </summary>
    public static long Whole(string text, long least, long most)
    {
        string ascii = Typography.ToAscii(text);
        bool isNumber = double.TryParse(ascii, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsInteger(value))
            throw new FormatException($"{Typography.Quote(text)} is not a whole number.");
        if (least > 0 && value < least)
            throw new FormatException($"{Typography.Quote(text)} is too small. Give at least {least}.");

        return Math.Clamp(long.CreateSaturating(value), least, most);
    }

    public static TimeLimit Seconds(string text)
    {
        string ascii = Typography.ToAscii(text);
        bool isNumber = double.TryParse(ascii, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        if (!isNumber || double.IsNaN(seconds) || seconds <= 0)
            throw new FormatException($"{Typography.Quote(text)} is no time. Give seconds above 0, such as 60 or 0.5.");

        return new(Math.Min(seconds, TimeLimit.MostSeconds));
    }

    public static bool Switch(string text) =>
        Plain(text) switch
        {
            "true" => true,
            "false" => false,
            _ => throw new FormatException($"{Typography.Quote(text)} is neither true nor false."),
        };

    public static IDelta Side(string text) =>
        Plain(text) switch
        {
            "-i" => IDelta.MinusI,
            "+i" or "i" => IDelta.PlusI,
            _ => throw new FormatException(
                $"{Typography.Quote(text)} is no side. Give -I to pass singular points below, or +I to pass them above."
            ),
        };

    public static Contour Path(string text) =>
        Plain(text) switch
        {
            "ray" => Contour.Ray,
            "half-circle" or "halfcircle" or "half_circle" => Contour.HalfCircle,
            _ => Contour.Through(Waypoints(text)),
        };

    /// <summary>One spelling for all texts that mean the same path.</summary>
    public static string PathName(string text)
    {
        Contour path = Path(text);
        if (path == Contour.Ray)
            return "ray";
        if (path == Contour.HalfCircle)
            return "half-circle";

        return string.Join(", ", Waypoints(text).Select(WaypointName));
    }

    public static DecimalMarks Mark(string text) =>
        Plain(text) switch
        {
            "point" or "." => DecimalMarks.Point,
            "comma" or "," => DecimalMarks.Comma,
            _ => throw new FormatException($"{Typography.Quote(text)} is no decimal mark. Give point or comma."),
        };

    private static string WaypointName(ComplexRational t)
    {
        char sign = t.Imaginary.Sign < 0 ? '-' : '+';
        return $"{t.Real} {sign} {t.Imaginary.Abs()} I";
    }

    private static ComplexRational[] Waypoints(string text)
    {
        string[] waypoints = Plain(text).Trim('{', '}').Split(',');
        return Array.ConvertAll(waypoints, waypoint => Complex(waypoint.Trim()) ?? throw NoContour(text));
    }

    private static FormatException NoContour(string text) =>
        new(
            $"{Typography.Quote(text)} is no contour. Give ray, half-circle, or waypoints such as \"1/2 + I/3, 1 + I\"."
        );

    /// <summary>Reads a sum of terms such as 1/2, -0.3, i/3, 2*i/3 and 2/3 i.</summary>
    private static ComplexRational? Complex(string text)
    {
        var sum = ComplexRational.Zero;
        foreach (string term in TermStart().Split(text))
        {
            GroupCollection parts = Term().Match(term).Groups;
            bool isImaginary = parts["unit"].Success;
            string factor = parts["factor"].Value;
            if (isImaginary && factor.Length == 0)
                factor = "1";

            string withoutUnit = parts["sign"].Value + factor + parts["divisor"].Value;
            if (!Rational.TryParse(withoutUnit, out Rational coefficient))
                return null;

            sum += isImaginary ? new ComplexRational(0, coefficient) : coefficient;
        }

        return sum;
    }

    /// <summary>The place before a sign, unless that starts the text or an exponent.</summary>
    [GeneratedRegex("(?<=[^e])(?=[+-])")]
    private static partial Regex TermStart();

    [GeneratedRegex(
        @"^(?<sign>[+-]?)(?>\s*)(?<factor>[-+.0-9e/]*)(?>\s*\*?\s*)((?<unit>[ij])(?<divisor>/[0-9]+)?\s*)?\z"
    )]
    private static partial Regex Term();

    private static string Plain(string text) => Typography.ToAscii(text).Trim().ToLowerInvariant();
}
