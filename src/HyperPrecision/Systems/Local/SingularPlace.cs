namespace HyperPrecision.Systems;

/// <summary>A point of the ray at which the system is analysed. It is <c>s = 0</c> in the local variable.</summary>
internal enum SingularPlace
{
    /// <summary><c>s = t</c>.</summary>
    Origin,

    /// <summary><c>s = 1 - t</c>.</summary>
    Target,
}
