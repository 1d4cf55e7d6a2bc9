namespace HyperPrecision.Tests.Hunt;

/// <summary><c>Value + Drift I0</c>. It prints as input text, in brackets.</summary>
internal readonly record struct Argument(ComplexRational Value, Rational Drift = default)
{
    public static implicit operator Argument(int value) => new(value);

    public static implicit operator Argument(Rational value) => new(value);

    public static implicit operator Argument(ComplexRational value) => new(value);

    /// <summary>With <c>i δ</c> in the place of <c>I0</c>.</summary>
    public Argument At(Rational delta) => new(Value + ComplexRational.I * Drift * delta);

    public override string ToString() => Drift.IsZero ? $"({Value})" : $"({Value} + ({Drift}) I0)";
}
