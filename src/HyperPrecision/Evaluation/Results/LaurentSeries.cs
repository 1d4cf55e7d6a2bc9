using System.Numerics;
using HyperPrecision.Evaluation;
using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision;

/// <summary>
/// A Laurent series in ε, known through <see cref="Order"/>, with an uncertainty on each coefficient. Immutable and
/// thread-safe. Arithmetic gives all the powers that its operands determine, and carries the uncertainties and flags
/// along. It cannot win back digits that cancel: <see cref="Digits"/> then drops. To keep them, expand the whole
/// formula.
/// </summary>
public sealed partial class LaurentSeries
{
    /// <summary>
    /// The series with its leading coefficients that cannot be told from zero: their uncertainty still counts in sums
    /// and products.
    /// </summary>
    private readonly BallSeries series;

    /// <summary>One for each coefficient of <see cref="series"/>, so with those leading zeros too.</summary>
    private readonly Coefficient[] coefficients;
    private readonly int requestedDigits;
    private readonly PathFacts facts;

    /// <summary>The coefficients that symmetry shows to be real. A small imaginary part does not.</summary>
    private readonly RealTerms real;

    /// <summary>
    /// The value is <see cref="series"/> times 10 to this power. It is 0 unless that is out of range.
    /// </summary>
    private readonly BigInteger decades;

    internal LaurentSeries(
        BallSeries series,
        int digits,
        PathFacts facts,
        RealTerms? real = null,
        BigInteger decades = default
    )
    {
        this.decades = decades;
        this.series = series;
        this.facts = facts;
        this.real = real ?? RealTerms.None;
        requestedDigits = digits;

        coefficients = new Coefficient[series.Coefficients.Length];
        for (int i = 0; i < coefficients.Length; i++)
        {
            Ball ball = series.Coefficients[i];
            if (!ball.Radius.IsFinite)
            {
                throw new PrecisionException(
                    "The operands do not determine any digit of the result. "
                        + "Expand them to more digits or to a higher order."
                );
            }
            coefficients[i] = new Coefficient(ball, digits) { Decades = decades };
        }

        Coefficient[] listed = [.. coefficients.SkipWhile(coefficient => coefficient.IsZero)];
        Coefficients = Array.AsReadOnly(listed);
    }

    /// <summary>
    /// The lowest power whose coefficient can be told from zero. It may be positive, and is <c>Order + 1</c> if there
    /// is none.
    /// </summary>
    public int LowestPower => Order + 1 - Coefficients.Count;

    /// <summary>The highest power that is known.</summary>
    public int Order => series.Order;

    /// <summary>
    /// The digits <c>D</c> that hold: each coefficient is right to <c>10^(1-D)</c> of its modulus, or of the largest
    /// modulus (1 if there is none) if it cannot be told from zero. This is the number asked for, unless arithmetic has
    /// lost some.
    /// </summary>
    public int Digits
    {
        get
        {
            // If no coefficient is listed, the result is a claim that all are zero, and they are measured against 1.
            bool isZero = Coefficients.Count == 0;
            IReadOnlyList<Coefficient> claimed = isZero ? coefficients : Coefficients;
            double log2Largest = isZero ? 0 : Coefficients.Max(coefficient => coefficient.WithoutDecades.Value.Log2);

            int digits = requestedDigits;
            foreach (Coefficient coefficient in claimed)
                digits = Math.Min(digits, DigitsOf(coefficient.WithoutDecades, log2Largest));
            return digits;
        }
    }

    /// <summary>The coefficients of the powers from <see cref="LowestPower"/> to <see cref="Order"/>.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>
    /// Whether a function had no limit at its singular target, so that its finite part was taken: the warning
    /// <c>finite-part</c>.
    /// </summary>
    public bool IsFinitePart => facts.HasFlag(PathFacts.FinitePart);

    /// <summary>
    /// Whether the leading coefficient of a divisor, a branch or a divergence was settled by taking a number for zero
    /// that could not be told from it: the warning <c>assumed-zero</c>. An expansion pursues such a number to 300
    /// digits at least. Arithmetic on results has only the digits of its operands.
    /// </summary>
    public bool AssumedZero => facts.HasFlag(PathFacts.AssumedZero);

    /// <summary>
    /// Whether the uncertainties follow from theorems and directed rounding alone, with no estimate and no assumption.
    /// <see cref="ExpandOptions.RequireProof"/> asks for that.
    /// </summary>
    public bool IsProved => !facts.HasFlag(PathFacts.Estimated) && !AssumedZero;

    /// <summary>
    /// The names of all warnings, as in JSON: <c>finite-part</c>, <c>assumed-zero</c> and <c>ambiguous-number</c>. The
    /// last says that a text such as <c>2e+1</c> was read as a number, 20, although <c>e</c> names ε or a symbol. Later
    /// releases may add names.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. NamesOfWarnings()];

    /// <summary>
    /// A bound on the modulus of each coefficient below <see cref="LowestPower"/>, which is the largest of their
    /// uncertainties. It is 0 if they vanish exactly. If no coefficient is listed, it bounds the whole result.
    /// </summary>
    public BigFloat OmittedBelow => LargestOmitted.Uncertainty;

    /// <summary>Whether a singular point lay on the path, so that the side on which it was passed mattered.</summary>
    public bool PassedSingularPoint => facts.HasFlag(PathFacts.PassedSingularPoint);

    /// <summary>Whether the path ended at a singular point.</summary>
    public bool TargetIsSingular => facts.HasFlag(PathFacts.TargetIsSingular);

    private Coefficient LargestOmitted =>
        coefficients
            .SkipLast(Coefficients.Count)
            .DefaultIfEmpty()
            .MaxBy(coefficient => coefficient.WithoutDecades.Uncertainty);

    /// <summary>The coefficient of <c>ε^power</c>; zero below <see cref="LowestPower"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The power is above <see cref="Order"/>.</exception>
    public Coefficient this[int power]
    {
        get
        {
            if (power > Order)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(power),
                    Invariant($"The series is known through eps^{Order} only. Expand it to order {power}.")
                );
            }
            return power < series.LowestPower ? default : coefficients[power - series.LowestPower];
        }
    }

    /// <summary>
    /// The terms as Mathematica input, such as <c>0.5150/eps + (0.529 - 4.194 I) - 1.098*^-30 eps</c>, in any culture.
    /// Each is right to a unit of its last digit. Zero terms and the remainder are left out, so the text is valid input
    /// again.
    /// </summary>
    public override string ToString() => Notation.Mathematica.Write(LowestPower, Coefficients);

    /// <summary>The terms and the order of the remainder, for the mathematics mode of LaTeX.</summary>
    public string ToLatex()
    {
        string terms = Notation.Latex.Write(LowestPower, Coefficients);
        return Invariant($@"{terms} + O(\varepsilon^{{{Order + 1}}})");
    }

    /// <summary>
    /// One line of JSON with the keys <c>coefficients</c>, <c>warnings</c>, <c>order</c>, <c>passed_singular_point</c>,
    /// <c>target_is_singular</c>, <c>proved</c> and <c>omitted_below</c>. A coefficient has its <c>power</c>, and
    /// <c>re</c>, <c>im</c> and <c>uncertainty</c> as the strings of <see cref="Coefficient.ToDecimalStrings"/>.
    /// </summary>
    public string ToJson()
    {
        IEnumerable<string> terms = Enumerable.Range(LowestPower, Coefficients.Count).Select(TermToJson);
        return JsonText.Object(
            ("coefficients", JsonText.Array(terms)),
            ("warnings", JsonText.Array(Warnings.Select(JsonText.String))),
            ("order", JsonText.Number(Order)),
            ("passed_singular_point", JsonText.Boolean(PassedSingularPoint)),
            ("target_is_singular", JsonText.Boolean(TargetIsSingular)),
            ("proved", JsonText.Boolean(IsProved)),
            ("omitted_below", JsonText.String(LargestOmitted.ToDecimalStrings().Uncertainty))
        );
    }

    private IEnumerable<string> NamesOfWarnings()
    {
        if (IsFinitePart)
            yield return "finite-part";
        if (AssumedZero)
            yield return "assumed-zero";
        if (facts.HasFlag(PathFacts.AmbiguousNumber))
            yield return "ambiguous-number";
    }

    private string TermToJson(int power)
    {
        (string real, string imaginary, string uncertainty) = this[power].ToDecimalStrings();
        return JsonText.Object(
            ("power", JsonText.Number(power)),
            ("re", JsonText.String(real)),
            ("im", JsonText.String(imaginary)),
            ("uncertainty", JsonText.String(uncertainty))
        );
    }

    /// <summary>The digits that hold for one coefficient. A zero is measured against the largest modulus.</summary>
    private int DigitsOf(Coefficient coefficient, double log2Largest)
    {
        if (!coefficient.IsZero)
            return PrintedCoefficient.LastPlace(coefficient).Digits;

        // Solve uncertainty = 10^(1-D) largest for D, less a bit: the uncertainty of a zero may double in print.
        double bitsBelowLargest = log2Largest - coefficient.Uncertainty.Log2 - 1;
        double digits = 1 + bitsBelowLargest * DecimalNumber.DigitsPerBit;
        return (int)Math.Clamp(digits, 0, requestedDigits);
    }
}
