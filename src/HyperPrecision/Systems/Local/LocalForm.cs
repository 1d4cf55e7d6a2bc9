namespace HyperPrecision.Systems;

/// <summary>What the solutions of a ray system look like near a point <c>s = 0</c>.</summary>
internal abstract record LocalForm
{
    private LocalForm() { }

    /// <summary>The solutions are Frobenius series <c>s^λ Σ c_nk s^n log^k s</c>, with exactly known λ.</summary>
    public sealed record Regular(LocalSystem System) : LocalForm;

    /// <summary>Some solutions behave like <c>exp(1/s)</c>, as at the origin of some confluent series.</summary>
    public sealed record Irregular : LocalForm;

    /// <summary>The point is regular, but some exponent is not <c>a + b ε</c> with complex rational a and b.</summary>
    public sealed record IrrationalExponents : LocalForm;
}
