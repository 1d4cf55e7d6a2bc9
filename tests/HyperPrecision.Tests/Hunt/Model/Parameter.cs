namespace HyperPrecision.Tests.Hunt;

/// <summary><c>Constant + Slope ε</c>. It prints as input text, in brackets.</summary>
internal readonly record struct Parameter(ComplexRational Constant, ComplexRational Slope = default)
{
    public static Parameter Epsilon => new(0, 1);

    public bool DependsOnEpsilon => !Slope.IsZero;

    public bool IsInteger => !DependsOnEpsilon && Constant.IsInteger;

    public bool IsPoleOfGamma => IsInteger && Constant.Real.Sign <= 0;

    public static implicit operator Parameter(int value) => new(value);

    public static implicit operator Parameter(Rational value) => new(value);

    public static Parameter operator +(Parameter a, Parameter b) => new(a.Constant + b.Constant, a.Slope + b.Slope);

    public static Parameter operator -(Parameter a) => new(-a.Constant, -a.Slope);

    public static Parameter operator -(Parameter a, Parameter b) => a + -b;

    public static Parameter operator *(ComplexRational scale, Parameter a) => new(scale * a.Constant, scale * a.Slope);

    public override string ToString() => DependsOnEpsilon ? $"({Constant} + ({Slope}) eps)" : $"({Constant})";
}
