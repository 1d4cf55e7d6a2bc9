namespace HyperPrecision.Syntax;

/// <summary>
/// What the definitions of the special functions need besides Horn series and elementary functions. Each is holomorphic
/// in all its operands wherever a definition calls it: poles and cuts have been split off before.
/// </summary>
internal enum Primitive
{
    /// <summary><c>log Γ(z)</c>, for <c>Re z &gt; 0</c>.</summary>
    LogGamma,

    /// <summary><c>ψ(z)</c>, for <c>Re z &gt; 0</c>.</summary>
    Digamma,

    /// <summary><c>(s - 1) ζ(s, a)</c>, for <c>Re a &gt; 0</c>.</summary>
    ZetaWithoutPole,

    /// <summary><c>U(a, b, z)</c> for a large z. The negative axis is reached from above, however z moves.</summary>
    TricomiU,
}
