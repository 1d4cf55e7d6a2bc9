using System.Text.RegularExpressions;

namespace HyperPrecision.Cli.Input;

/// <summary>The decimal marks that a file uses.</summary>
[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
}

/// <summary>
/// Reads numbers as people and their programs write them. Text that could mean two numbers is refused with a
/// <see cref="FormatException"/>, and so is text such as 2024-03-01 or 1 1/2, which would be a valid formula by
/// accident.
/// </summary>
/// <param name="marks">The decimal marks of the file.</param>
/// <param name="declared">
/// Whether the user named the mark. Only then does the other one certainly group thousands.
/// </param>
internal sealed partial class NumberText(DecimalMarks marks, bool declared)
{
    private const string Unsigned = @"(?>([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][+-]?[0-9]+)?)";
    private const string Real = $@"{Unsigned}(\s*/\s*{Unsigned})?";
    private const string Imaginary = $@"(({Unsigned}\s*\*?\s*)?[ijIJ](/{Unsigned})?|{Real}(\s*\*\s*|\s+)[ijIJ])";
    private const string Complex = $@"(({Real}\s*[+-]\s*)?{Imaginary}|{Imaginary}\s*[+-]\s*{Real})";

    public static bool StartsLikeNumber(string cell) => NumberStart().IsMatch(Typography.ToAscii(cell));

    /// <summary>
    /// The marks that this cell proves to be decimal marks. 1,234 proves nothing, while 1,25 and 1.234,5 do.
    /// </summary>
    public static DecimalMarks Evidence(string cell)
    {
        if (HasBrackets(cell))
            return DecimalMarks.None;

        var found = DecimalMarks.None;
        foreach (Match numeral in Numeral().Matches(Typography.ToAscii(cell)))
        {
            int last = numeral.Value.AsSpan().LastIndexOfAny('.', ',');
            if (last >= 0 && !MayBeGrouped(numeral))
                found |= MarkOf(numeral.Value[last]);
        }

        return found;
    }

    /// <summary>Returns the cell in its clean spelling, and the same as input for <see cref="Formula"/>.</summary>
    public (string Clean, string Formula) Read(string cell)
    {
        // The apostrophe is how spreadsheets, and the tables of this tool, mark a cell as text.
        string text = Typography.ToAscii(cell).TrimStart('\'');
        if (text.Length == 0)
            throw new FormatException("the cell is empty. Give a number.");
        if (!HasBrackets(text))
            text = Numeral().Replace(text, WithDecimalPoint);

        if (Number().IsMatch(text))
        {
            // Python writes the imaginary unit as j, and Fortran an exponent with d.
            string clean = text.Trim('(', ')').ToLowerInvariant().Replace('j', 'i').Replace('d', 'e');
            return (clean.TrimStart('+'), clean.Replace("i", " I", StringComparison.Ordinal));
        }

        if (ImaginaryDenominator().IsMatch(text))
        {
            throw new FormatException(
                $"in {Typography.Quote(cell)} the imaginary unit may be above or below the line. Write it as in 7i/8."
            );
        }

        bool looksLikeFormula = text.Any(c => char.IsLetter(c) || c is '^' or '*');
        if (!looksLikeFormula || FormulaByAccident().IsMatch(text))
            throw NotANumber(cell);

        return (text, text);
    }

    public static FormatException NotANumber(string cell) =>
        new($"{Typography.Quote(cell)} is not a number. Write it as in -0.25, 1.5e-3, 3/7, 2+3i or Sqrt[2].");

    /// <summary>The numeral without thousands separators, and with a point as its decimal mark.</summary>
    private string WithDecimalPoint(Match match)
    {
        string numeral = match.Value;
        if (numeral.Any(char.IsWhiteSpace))
            return WithoutGroupingSpaces(numeral);

        int lastMark = numeral.AsSpan().LastIndexOfAny('.', ',');
        if (lastMark < 0)
            return numeral;

        DecimalMarks mark = MarkOf(numeral[lastMark]);
        string whole = numeral[..lastMark];
        string fraction = numeral[(lastMark + 1)..];
        bool isOnlyMark = whole.All(char.IsAsciiDigit);
        bool isOtherThanDeclared = declared && mark != marks;

        // As in 1,234 and 1.234.567, the last mark may separate thousands.
        if (MayBeGrouped(match))
        {
            if (!isOnlyMark || isOtherThanDeclared)
                return Digits(numeral);

            // In a file that shows no decimal mark, a point is taken for one.
            bool isDecimal = mark == marks || (mark == DecimalMarks.Point && marks == DecimalMarks.None);
            if (!isDecimal)
            {
                throw new FormatException(
                    $"{Typography.Quote(numeral)} may have a decimal mark or a thousands separator. "
                        + "Say which mark is decimal with --decimal comma or --decimal point."
                );
            }
        }

        if (isOtherThanDeclared)
        {
            throw new FormatException(
                $"{Typography.Quote(numeral)} has another decimal mark than --decimal names. Correct one of them."
            );
        }

        // Marks before the decimal one must be of the other kind, and separate thousands.
        bool repeatsMark = whole.Contains(numeral[lastMark], StringComparison.Ordinal);
        bool isWellFormed = isOnlyMark || (Grouped().IsMatch(whole) && !repeatsMark);
        return isWellFormed ? $"{Digits(whole)}.{fraction}" : throw NotANumber(numeral);
    }

    // Where spaces separate thousands, either mark is decimal.
    private static string WithoutGroupingSpaces(string numeral)
    {
        if (!SpaceGrouped().IsMatch(numeral))
            throw NotANumber(numeral);

        return string.Concat(numeral.Where(c => !char.IsWhiteSpace(c))).Replace(',', '.');
    }

    private static bool MayBeGrouped(Match numeral) =>
        !numeral.Groups["exponent"].Success && Grouped().IsMatch(numeral.Value);

    private static string Digits(string numeral) => string.Concat(numeral.Where(char.IsAsciiDigit));

    private static DecimalMarks MarkOf(char mark) => mark == '.' ? DecimalMarks.Point : DecimalMarks.Comma;

    /// <summary>In a function call, commas separate arguments.</summary>
    private static bool HasBrackets(string text) => text.Contains('[', StringComparison.Ordinal);

    [GeneratedRegex(@"^['+\-(.,\s]*[0-9]")]
    private static partial Regex NumberStart();

    /// <summary>Digits with the marks and the no-break or thin spaces between them.</summary>
    [GeneratedRegex(
        @"[.,]?[0-9]([0-9]|[.,\u00A0\u2009\u202F](?=[0-9]))*(?=(?<exponent>[eEdD][+-]?[0-9])?)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Numeral();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}((,[0-9]{3})+|(\.[0-9]{3})+)\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[0-9]{1,3}(\s[0-9]{3})+([.,][0-9]+)?\z")]
    private static partial Regex SpaceGrouped();

    /// <summary>
    /// Python puts complex numbers in brackets. Around a real number, they are an accountant's minus sign.
    /// </summary>
    [GeneratedRegex($@"^([+-]?\s*({Real}|{Complex})|\([+-]?{Complex}\))\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Number();

    [GeneratedRegex(@"/[0-9.]+[ij]")]
    private static partial Regex ImaginaryDenominator();

    /// <summary>
    /// Two numbers side by side, which would be multiplied; an exponent cut short, which would be Euler's number; an
    /// accountant's minus.
    /// </summary>
    [GeneratedRegex(@"[0-9.]\s+[0-9.]|[0-9.]E(?![a-zA-Z^]|[+-]?[0-9])|^\([0-9.]+[eE][+-]?[0-9]+\)\z")]
    private static partial Regex FormulaByAccident();
}
