namespace HyperPrecision.Horn;

/// <summary>The exact value <c>Constant + Slope ε</c>.</summary>
internal readonly record struct Parameter(ComplexRational Constant, ComplexRational Slope = default)
{
    public bool DependsOnEpsilon => !Slope.IsZero;

    public bool IsReal => Constant.IsReal && Slope.IsReal;

    /// <summary>Whether the value is one integer for all ε.</summary>
    public bool IsInteger => Slope.IsZero && Constant.IsInteger;

    public static Parameter operator +(Parameter a, Parameter b) => new(a.Constant + b.Constant, a.Slope + b.Slope);

    public static Parameter operator -(Parameter a, Parameter b) => new(a.Constant - b.Constant, a.Slope - b.Slope);

    public static Parameter operator +(Parameter a, long shift) => a with { Constant = a.Constant + shift };

    public static Parameter operator /(Parameter a, int divisor) =>
        divisor == 1 ? a : new(a.Constant / divisor, a.Slope / divisor);

    public override string ToString() => DependsOnEpsilon ? $"{Constant} + ({Slope}) eps" : Constant.ToString();
}
