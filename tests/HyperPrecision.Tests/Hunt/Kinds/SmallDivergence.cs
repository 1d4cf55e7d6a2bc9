namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Singular targets where an exponent shows that there is no limit, but the divergent term has a tiny coefficient.
/// </summary>
internal static class SmallDivergence
{
    public static void Run(Trial trial)
    {
        string text = trial.Draw.OneOf(Appell, LargeParameters, TinyNumerator)(trial.Draw);
        trial.ExpectRefusal(text, Refusal.Divergent);
    }

    /// <summary>
    /// At <c>x = 1</c>, F1 has the term <c>(1 - x)^(c-a-b1) (1 - y)^-b2 Γ(c) Γ(a + b1 - c)/(Γ(a) Γ(b1))</c>, or a
    /// logarithm with the like coefficient.
    /// </summary>
    private static string Appell(Draw draw)
    {
        Rational a = draw.Over(2, 0, 2);
        Rational c = draw.Over(3, 1, 3) + 1;
        Rational b1 = c - a + Excess(draw);
        return $"AppellF1[{a}, {b1}, {draw.Between(20, 100)}, {c}, 1, -{draw.OneOf(9, 100, 1000)}]";
    }

    /// <summary>
    /// The late terms are <c>m^(excess - 1) Π Γ(lower)/Π Γ(upper)</c>, and one large numerator makes that tiny.
    /// </summary>
    private static string LargeParameters(Draw draw)
    {
        int count = draw.Between(2, 3);
        int size = draw.Between(30, 80);
        Rational large = count * (size - 1) + Excess(draw);
        Parameter[] upper = [.. Enumerable.Repeat<Parameter>(1, count), large];
        return Series.Pfq(upper, [.. Enumerable.Repeat<Parameter>(size, count)], 1).ToString();
    }

    /// <summary>The coefficient holds <c>1/Γ(a)</c>, with <c>a</c> next to a pole.</summary>
    private static string TinyNumerator(Draw draw)
    {
        int pole = -draw.Between(0, 2);
        int size = draw.Between(30, 120);
        Rational c = draw.Over(3, 0, 3);
        Rational b = c - pole + draw.Over(5, 0, 2);
        return $"Hypergeometric2F1[{pole} + {draw.OneOf("10", "E")}^-{size}, {b}, {c}, 1]";
    }

    /// <summary>The power of the divergence; 0 is a logarithm.</summary>
    private static Rational Excess(Draw draw) => draw.OneOf(0, 1, 2, draw.Over(5, 0, 2));
}
