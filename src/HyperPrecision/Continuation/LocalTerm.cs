using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The term <c>s^Exponent (log s)^Log</c> of one output, at the distance <c>s</c> from a singular target.
/// </summary>
internal sealed record LocalTerm(int Output, Parameter Exponent, int Log)
{
    /// <summary>
    /// Roughly the logarithm to base 2 of its coefficient, once the term has been found in a function.
    /// </summary>
    public long Log2Coefficient { get; init; }

    /// <summary>An exponential that multiplies the term. Its variable then takes the place of <c>s</c>.</summary>
    public Oscillation? Oscillation { get; init; }

    /// <summary>Whether the term stands for all those with an exponential that grows.</summary>
    public bool Grows { get; init; }

    public bool HasExponential => Oscillation is not null || Grows;

    public bool IsConstant => Log == 0 && Exponent == default && !HasExponential;

    /// <summary>What the presence of the term says about the function.</summary>
    public TargetKind Kind
    {
        get
        {
            if (Persists(Exponent) && !IsConstant)
                return TargetKind.FinitePart;
            return Log > 0 || !Exponent.IsInteger || HasExponential ? TargetKind.Singular : TargetKind.Regular;
        }
    }

    /// <summary>Whether the term has no limit, and no choice of ε gives it one.</summary>
    public bool Diverges => Kind == TargetKind.FinitePart && !Exponent.DependsOnEpsilon;

    /// <summary>Whether a term with this exponent fails to vanish at <c>s = 0</c> for small ε.</summary>
    public static bool Persists(Parameter exponent) => exponent.Constant.Real.Sign <= 0;

    public override string ToString()
    {
        int root = Oscillation?.Ramification ?? 1;
        var inS = new Parameter(Exponent.Constant / root, Exponent.Slope / root);
        string power = Exponent == default ? "" : $"s^({Readable(inS)})";
        if (Oscillation is not null)
            power = (root == 1 ? "Exp[I c/s]" : $"Exp[I c/s^(1/{root})]") + power;

        return Log switch
        {
            0 => power,
            1 => $"{power}Log[s]",
            _ => $"{power}Log[s]^{Log}",
        };
    }

    /// <summary>A long fraction, such as the stand-in of an irrational number, is shown by a few digits.</summary>
    private static string Readable(Parameter exponent)
    {
        const int LongestFractionBits = 24;
        const int Digits = 6;
        const int Bits = 64;
        if (exponent.DependsOnEpsilon || exponent.Constant.Height <= LongestFractionBits)
            return exponent.ToString();

        string real = Rounded(exponent.Constant.Real);
        Rational imaginary = exponent.Constant.Imaginary;
        return imaginary.Sign switch
        {
            0 => real,
            > 0 => $"{real} + {Rounded(imaginary)} I",
            < 0 => $"{real} - {Rounded(-imaginary)} I",
        };

        static string Rounded(Rational x) =>
            x.IsZero ? "0" : DecimalNumber.WithDigits(Ball.FromRational(x, Bits).Mid.Re, Digits).ToString();
    }
}
