using HyperPrecision.Evaluation;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

public class SummandAnalysisTests
{
    [Theory]
    [InlineData("2^m/Gamma[m - 2]", "0", "8 E^2")]
    [InlineData("1/m!", "-5", "E")]
    [InlineData("Gamma[m - 1] (-3)^m/m!", "2", "4 Log[4] - 3")]
    [InlineData("Gamma[eps + m] (-3)^(m - eps)/m!", "0", "Gamma[eps] (-12)^-eps")]
    [InlineData("Binomial[2 m, m] (-2)^m", "0", "1/3")]
    [InlineData("(2 m)! (-2)^m/m!^2", "0", "1/3")]
    [InlineData("Binomial[-3, m] 3^m", "0", "1/64")]
    [InlineData("Binomial[1/2 + eps, m] 3^m", "0", "4^(1/2 + eps)")]
    [InlineData("Binomial[m, 40]/5^m", "0", "5/4^41")]
    [InlineData("Pochhammer[m, 2]/2^m", "0", "8")]
    [InlineData("(-1)^m Exp[-2 m] Sqrt[2]^m", "0", "1/(1 + Sqrt[2]/E^2)")]
    [InlineData("(x^m/m!)^2 m! /. x -> 3", "0", "E^9")]
    [InlineData("1/m^2", "1", "Pi^2/6")]
    [InlineData("1/m - 1/(m + 1)", "1", "1")]
    [InlineData("(-1)^m/m - (-1)^m/(m + 1)", "1", "1 - 2 Log[2]")]
    [InlineData("1/(4 m^2 - 1)", "1", "1/2")]
    [InlineData("1/(m^4 + 4 m^3 + 6 m^2 + 4 m + 1)", "0", "Pi^4/90")]
    [InlineData("1/(m^2 - eps^2)", "1", "(1 - Pi eps Cot[Pi eps])/(2 eps^2)")]
    [InlineData("1/(m^2 + 2)", "1", "(Pi Sqrt[2] Coth[Pi Sqrt[2]] - 1)/4")]
    [InlineData("(m^3 + eps m^2 + Pi m + 1)/m!", "0", "E (6 + 2 eps + Pi)")]
    [InlineData("(1 + eps m)^2/2^m", "0", "2 + 4 eps + 6 eps^2")]
    [InlineData("(2^m + 3^m)^2/m!", "0", "E^4 + 2 E^6 + E^9")]
    [InlineData("Pochhammer[1/3, m/2] 2^m/m!", "0", "3.6228773432558950973833946848291")] // mpmath's nsum
    [InlineData("2^-m Sum[1/k, {k, 1, m}]", "1", "2 Log[2]")]
    [InlineData("Sum[Binomial[m, n] 3^-n, {n, 0, m}]/5^m", "0", "15/11")]
    [InlineData("Sum[1, {n, 0, m/2}]/2^m", "0", "8/3")]
    [InlineData("Sum[1/n!, {n, m, Infinity}]/2^m", "0", "2 E - Sqrt[E]")]
    [InlineData("Hypergeometric2F1[m, 1, 1, 1/5]/(4^m m!)", "0", "Exp[5/16]")]
    [InlineData("(1/(m + 2))^0 Sin[m]^0 Gamma[m + 1/2]^0/2^m", "0", "2")]
    [InlineData("1/m! + Sum[Log[0], {n, 1, -m}]", "0", "E")]
    public void ASingleSum_HasItsClosedForm(string term, string from, string expected) =>
        Sum(term, ("m", from, Infinity)).ShouldEqual(expected, order: 2);

    [Theory]
    [InlineData("1/(n! (m - n)!)", "E^2")]
    [InlineData("1/(m! n! Gamma[m + n - 1]) (m + n)!", "4 E^2")]
    [InlineData("Pochhammer[-m, n]/(5^m 3^n n!)", "15/13")]
    [InlineData("Pochhammer[m, n]/(5^m 3^n n!)", "10/7")]
    [InlineData("Pochhammer[3 - m, n]/(5^m 3^n n!)", "405/104")]
    [InlineData("1/(Gamma[m - n] Gamma[n - m])", "0")]
    [InlineData("1/((m - n - 2)! (n - m + 2)! n!)", "E")]
    [InlineData("(m^2 - n m + 1)/(m! n!)", "2 E^2")]
    [InlineData("(m + n + 2)!/(m! n! 3^m 5^n (m^2 + 2 m n + n^2 + 3 m + 3 n + 2))", "15/7")]
    [InlineData("Pochhammer[1/3, m/2 + n] (2/3)^m (-3/2)^n/(m! n!)", "0.89326078675720035214920912367479")] // mpmath's nsum, with n summed in closed form
    public void ADoubleSum_HasItsClosedForm(string term, string expected) => Sum(term, "m", "n").ShouldEqual(expected);

    [Fact]
    public void ALongFiniteSum_IsATerminatingSeries() =>
        Formula.Parse("Sum[1/(k (k + 1)), {k, 1, 1500}]").ShouldEqual("1500/1501");

    [Theory]
    [InlineData("Gamma[m - 1]/(2^m m!)", typeof(UndefinedException), "Gamma[m - 1]")]
    [InlineData("Gamma[m - 1]/(2^m Gamma[m - 2])", typeof(UndefinedException), "Gamma[-1]")]
    [InlineData("Gamma[3 - m]/2^m", typeof(UndefinedException), "infinite")]
    [InlineData("1/(2^m (m - 3))", typeof(UndefinedException), "infinite")]
    [InlineData("(1/(m - 2))^0/2^m", typeof(UndefinedException), "infinite")]
    [InlineData("Gamma[2 - m]^0/2^m", typeof(UndefinedException), "infinite")]
    [InlineData("Log[0]/Gamma[-m]", typeof(UndefinedException), "Log[0]")]
    [InlineData("Sum[Gamma[0]/Gamma[-n], {n, 1, m}]", typeof(UndefinedException), "Gamma[0]")]
    [InlineData("Log[m + 1]/2^m", typeof(UnsupportedException), "Log[m + 1]")]
    [InlineData("2^(-m^2)", typeof(UnsupportedException), "2^(-m^2)")]
    [InlineData("Sqrt[m]/2^m", typeof(UnsupportedException), "Sqrt[m]")]
    [InlineData("1/Gamma[1 + Pi m]", typeof(UnsupportedException), "rational slopes")]
    [InlineData("1/(2^m + 1)", typeof(UnsupportedException), "2^m + 1")]
    [InlineData("1/(m^3 + 2)", typeof(UnsupportedException), "m^3 + 2")]
    [InlineData(
        "Sum[Pochhammer[m - n, 2 n - 2 m]/(m! n!)^3, {n, 0, Infinity}]",
        typeof(UndefinedException),
        "infinite"
    )]
    [InlineData("1/(m - 10^9)!", typeof(LimitException), "splits")]
    [InlineData("(m + 1)^(10^9)", typeof(LimitException), "factors")]
    [InlineData("(m^2 + 1)^200", typeof(LimitException), "polynomial")]
    public void AnyOtherSum_IsAClearError(string term, Type error, string messagePart) =>
        ShouldFail($"Sum[{term}, {{m, 0, Infinity}}]", error, messagePart);

    [Fact]
    public void FreeSymbols_AreGeneric()
    {
        Node sum = Formula
            .Parse("Sum[Gamma[a + m - n] x^(m + c) (-y)^n/((b + 2 m + 2 n) m!), {m, 0, Infinity}, {n, 0, Infinity}]")
            .Node;
        Simplifier simplifier = new FormulaEvaluation(new(new()), new()).Simplifier;
        HornTerm term = SummandAnalysis.Terms(sum, simplifier).Single();
        term.Shapes.Select(shape => $"{shape.Kind} {string.Join(' ', shape.Slopes)} {shape.Sign}")
            .Should()
            .Equal("Pochhammer 1 -1 1", "Linear 1 1 -1", "Pochhammer 0 1 1");
        term.Bases.Concat(term.Arguments)
            .Select(node => simplifier.Simplify(node).ToString())
            .Should()
            .Equal("a", "1/2*b", "1", "x", "-y");
        simplifier
            .Simplify(term.Prefactor / Formula.Parse("Gamma[a] x^c").Node)
            .AsRational.Should()
            .Be(new Rational(1, 2));
    }
}
