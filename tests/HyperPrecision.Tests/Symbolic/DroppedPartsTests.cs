using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

public class DroppedPartsTests
{
    private const string WithHiddenZero = " /. h -> Sin[1]^2 + Cos[1]^2 - 1";

    [Theory]
    [InlineData("0/h")]
    [InlineData("h/h")]
    [InlineData("h^2/Sqrt[h]")]
    [InlineData("1/h - 1/h")]
    [InlineData("0 Log[h]")]
    [InlineData("0 Gamma[h - 2]")]
    [InlineData("Gamma[h]/Gamma[h]")]
    [InlineData("1^(1/h)")]
    [InlineData("(1/h)^0")]
    [InlineData("Pochhammer[1/h, 0]")]
    [InlineData("Binomial[1/h, -1]")]
    [InlineData("I0/h")]
    public void AMissingValue_IsNotCancelled(string formula) =>
        ShouldFail(formula + WithHiddenZero, typeof(PrecisionException), "cannot be told");

    [Theory]
    [InlineData("1 + h - h + 0 Sqrt[h] + 0/Gamma[h]", "1")]
    [InlineData("(h + 10^-50)/(h + 10^-50)", "1")]
    [InlineData("Gamma[h + eps]/Gamma[h + eps]", "1")]
    [InlineData("Log[eps]/Log[eps] + eps^eps/eps^eps", "2")]
    public void WhatHasAValue_Cancels(string formula, string expected) =>
        Formula.Parse(formula + WithHiddenZero).ShouldEqual(expected);
}
