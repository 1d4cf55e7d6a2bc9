namespace HyperPrecision.Tests.Hunt;

/// <summary>The random numbers of one seed. A seed leans to one kind of parameter, so that degeneracies meet.</summary>
internal sealed class Draw
{
    private readonly Random random;
    private readonly int integerPercent;
    private readonly int complexPercent;

    public Draw(int seed)
    {
        // Neighbouring seeds of Random give correlated sequences, so the seed is scrambled.
        random = new(unchecked((int)((ulong)seed * 0x9E3779B97F4A7C15 >> 33)));
        integerPercent = OneOf(0, 30, 60, 100);
        complexPercent = OneOf(0, 0, 0, 40);
        EpsilonPercent = OneOf(0, 0, 30, 60, 100);
        ExtremePercent = OneOf(0, 0, 0, 0, 30);
    }

    /// <summary>The share of parameters that depend on ε.</summary>
    public int EpsilonPercent { get; set; }

    /// <summary>The share of parameters that are large or nearly integers.</summary>
    public int ExtremePercent { get; set; }

    public static Rational PowerOfTen(int exponent) => new Rational(10, 1).Pow(exponent);

    public int Between(int low, int high) => random.Next(low, high + 1);

    public bool Chance(int percent) => random.Next(100) < percent;

    public int Sign() => OneOf(-1, 1);

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];

    /// <summary>Draws again until the condition holds.</summary>
    public static T Until<T>(Func<T> draw, Func<T, bool> holds)
    {
        T drawn = draw();
        while (!holds(drawn))
            drawn = draw();
        return drawn;
    }

    /// <summary>Of either sign, and not zero.</summary>
    public Rational Fraction(int largest)
    {
        int denominator = OneOf(3, 4, 5, 7, 10);
        return new(Sign() * Between(1, largest * denominator), denominator);
    }

    /// <summary>
    /// Strictly between two integers, and no integer. A sum of such numbers over different primes is none either.
    /// </summary>
    public Rational Over(int prime, int low, int high) =>
        Between(low, high - 1) + new Rational(Between(1, prime - 1), prime);

    /// <summary>Strictly between 0 and 1.</summary>
    public Rational ProperFraction() => Over(OneOf(2, 3, 5, 7, 11), 0, 1);

    /// <summary>The number, plus a multiple of ε as often as this seed has one.</summary>
    public Parameter PerhapsWithEpsilon(ComplexRational constant)
    {
        if (!Chance(EpsilonPercent))
            return new(constant);
        ComplexRational rareSlope = Chance(complexPercent) ? ComplexRational.I : 3;
        return new(constant, OneOf<ComplexRational>(1, 1, -1, 2, -2, Fraction(3), rareSlope));
    }

    public Parameter Parameter(int large = 120)
    {
        ComplexRational constant = Fraction(3);
        if (Chance(integerPercent))
            constant = Chance(65) ? Between(-3, 4) : Over(2, -3, 4);

        if (Chance(ExtremePercent))
        {
            Rational nearlyInteger = Between(-3, 3) + Sign() * PowerOfTen(-Between(3, 3 + large / 3));
            constant = Chance(50) ? constant + Between(-large, large) : nearlyInteger;
        }

        if (Chance(complexPercent))
            constant += ComplexRational.I * Fraction(2);
        return PerhapsWithEpsilon(constant);
    }

    /// <summary>One argument for a function that is singular at 1, but not 0 or 1.</summary>
    public ComplexRational Argument()
    {
        if (Chance(80))
        {
            return Until(
                () => OneOf(RealCoordinate(), ComplexCoordinate(), RoundCoordinate()),
                x => x != 1 && !x.IsZero
            );
        }

        ComplexRational direction = OneOf<ComplexRational>(1, -1, ComplexRational.I);
        return Chance(50) ? 1 + Nudge(25) : direction * PowerOfTen(Sign() * Decades(30));
    }

    public ComplexRational RealCoordinate() => Fraction(OneOf(1, 1, 5, 30));

    public ComplexRational ComplexCoordinate() => new(Chance(85) ? Fraction(4) : 0, Chance(85) ? Fraction(3) : 0);

    public ComplexRational RoundCoordinate()
    {
        var half = new Rational(1, 2);
        return OneOf<ComplexRational>(1, 1, -1, -1, 2, -2, 4, half, -half, half * half, ComplexRational.I, 0);
    }

    /// <summary>
    /// The precision that a value can need is the product of its exponents and these decades, so only one of them is
    /// extreme.
    /// </summary>
    public int Decades(int most) => Between(2, ExtremePercent > 0 ? Math.Min(most, 5) : most);

    public ComplexRational Nudge(int mostDigits) =>
        OneOf(1, -1, ComplexRational.I, new ComplexRational(1, -1)) * PowerOfTen(-Decades(mostDigits));
}
