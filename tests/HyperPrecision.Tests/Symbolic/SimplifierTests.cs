using HyperPrecision.Evaluation;

namespace HyperPrecision.Tests.Symbolic;

public class SimplifierTests
{
    [Theory]
    [InlineData("Sqrt[4] + 8^(1/3) + (9/4)^(-3/2)", "116/27")]
    [InlineData("Sqrt[-4] + Sqrt[-4 - I0]/2", "I")]
    [InlineData("(101^3 103^3)^(2/3)", "108222409")]
    [InlineData("2 (1 - Sqrt[2]) + Sqrt[8]", "2")]
    [InlineData("1/Sqrt[2] - Sqrt[2]/2 + Sqrt[6]/(Sqrt[2] Sqrt[3])", "1")]
    [InlineData("Sqrt[2 Pi]^2/Pi", "2")]
    [InlineData("(-1)^(1/3) (-1)^(2/3)", "-1")]
    [InlineData("I^(10^30 + 3) + 0^0", "1 - I")]
    [InlineData("Gamma[3] + 5! + 1/Gamma[0] + 7/(Gamma[2] Gamma[-3])", "122")]
    [InlineData("Gamma[2 + eps]/Gamma[eps]", "eps + eps^2")]
    [InlineData("(1 - eps^2)/(1 + eps)", "1 - eps")]
    [InlineData("Pochhammer[-3, 2] + Pochhammer[-3, 4] + Pochhammer[1/2, -2] + 1/Pochhammer[1, -1]", "22/3")]
    [InlineData("Binomial[5, 2] + Binomial[2, 5] + Binomial[5, -1] + Binomial[-3, 2]", "16")]
    [InlineData("Binomial[-1, -2] + Binomial[1/2, 2] + Binomial[10^6, 10^6 - 1]", "7999991/8")]
    [InlineData("Sin[Pi] + Cos[3 Pi] + Exp[I Pi/2] + Cot[Pi/2] + Cosh[I Pi] + Log[1]", "-2 + I")]
    [InlineData("Sin[Pi (3/2 + eps)]", "-Cos[eps*Pi]")]
    [InlineData("Sinh[I Pi/2 + 1]", "I*Cosh[1]")]
    [InlineData("Re[(1 + I eps)^2] + Im[(1 + I eps)^2]", "1 + 2*eps - eps^2")]
    [InlineData("Sum[k^2, {k, 1, 10}] + Sum[k, {k, 3, 2}] + Sum[1, {j, 1, 4}, {k, 1, j}]", "395")]
    [InlineData("a + 2 (b - a/2)", "2*b")]
    public void WhatIsExact_StaysExact(string formula, string simplified) =>
        new FormulaEvaluation(new(new()), new())
            .Simplifier.Simplify(Formula.Parse(formula).Node)
            .ToString()
            .Should()
            .Be(simplified);
}
