using HyperPrecision.Systems;

namespace HyperPrecision;

/// <summary>What the exponents of a derivative refer to.</summary>
public enum DerivativeKind
{
    /// <summary>The Euler operators <c>θ_i = x_i ∂/∂x_i</c>.</summary>
    Theta,

    /// <summary>The partial derivatives <c>∂/∂x_i</c>.</summary>
    Ordinary,
}

/// <summary>A list of derivatives of a function, each given by one exponent for each variable. Immutable.</summary>
public sealed class DerivativeBasis
{
    internal DerivativeBasis(OperatorBasis elements)
    {
        Elements = elements;
        Exponents = Array.AsReadOnly(Array.ConvertAll(elements.Exponents, Array.AsReadOnly));
    }

    /// <summary>Whether the elements are θ-monomials or ordinary derivatives.</summary>
    public DerivativeKind Kind => Elements.IsOrdinary ? DerivativeKind.Ordinary : DerivativeKind.Theta;

    /// <summary>
    /// The exponents of each element, in the order of the variables. All zero is the function itself.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> Exponents { get; }

    internal OperatorBasis Elements { get; }

    /// <summary>θ-monomials: <c>Theta([0, 0], [1, 0], [1, 1])</c> is <c>F, θ_x F, θ_x θ_y F</c>.</summary>
    /// <param name="exponents">For each element, one exponent for each variable.</param>
    /// <exception cref="ArgumentException">
    /// There is no element, an exponent is negative, or the elements differ in length.
    /// </exception>
    public static DerivativeBasis Theta(params IReadOnlyList<int>[] exponents) => Create(exponents, isOrdinary: false);

    /// <summary>Ordinary derivatives: <c>Ordinary([0, 0], [1, 0], [1, 1])</c> is <c>F, ∂F/∂x, ∂²F/∂x∂y</c>.</summary>
    /// <inheritdoc cref="Theta"/>
    public static DerivativeBasis Ordinary(params IReadOnlyList<int>[] exponents) =>
        Create(exponents, isOrdinary: true);

    /// <summary>
    /// The list as Mathematica input, such as <c>{F, Theta[1, 0][F]}</c> or <c>{F, Derivative[1, 0][F]}</c>.
    /// </summary>
    public override string ToString() => MathematicaText.Basis(this, variables: null);

    private static DerivativeBasis Create(IReadOnlyList<int>[] exponents, bool isOrdinary)
    {
        ArgumentNullException.ThrowIfNull(exponents);
        int[][] copy = Array.ConvertAll(exponents, alpha => alpha?.ToArray() ?? []);

        int variables = copy.Length > 0 ? copy[0].Length : 0;
        bool IsValid(int[] alpha) => alpha.Length == variables && alpha.Min() >= 0;
        if (variables == 0 || !Array.TrueForAll(copy, IsValid))
        {
            throw new ArgumentException(
                "A basis needs at least one element, and each element one exponent of 0 or more for each variable.",
                nameof(exponents)
            );
        }
        return new DerivativeBasis(new OperatorBasis(copy, isOrdinary));
    }
}
