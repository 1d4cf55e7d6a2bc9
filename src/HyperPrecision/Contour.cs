namespace HyperPrecision;

/// <summary>
/// A path of <c>t</c> from 0 to 1 in the complex plane. A series with arguments <c>x</c> is continued along <c>t x</c>.
/// </summary>
public sealed class Contour
{
    private Contour(ComplexRational[] waypoints) => Waypoints = waypoints;

    /// <summary>The straight segment.</summary>
    public static Contour Ray { get; } = new([]);

    /// <summary>
    /// The half circle on the side of <see cref="ExpandOptions.IDelta"/>, as in version 1.0 of the Mathematica package.
    /// </summary>
    public static Contour HalfCircle { get; } = new([]);

    /// <summary>The values of <c>t</c> between the start and 1 at which the segments meet.</summary>
    internal IReadOnlyList<ComplexRational> Waypoints { get; }

    /// <summary>
    /// The value of <c>t</c> at which the segments start: 0, except for a line that misses the origin.
    /// </summary>
    internal ComplexRational Start { get; private init; }

    /// <summary>These segments in the variable <c>(1 + t)/2</c>.</summary>
    internal Contour FromMidpoint => new([.. Waypoints.Select(t => (1 + t) / 2)]) { Start = new Rational(1, 2) };

    /// <summary>The straight segment from a start other than 0.</summary>
    internal static Contour StraightFrom(ComplexRational start) => new([]) { Start = start };

    /// <summary>
    /// Straight segments from 0 through the waypoints to 1. A singular point on a segment is left on the left-hand
    /// side for <see cref="IDelta.MinusI"/> and on the right-hand side for <see cref="IDelta.PlusI"/>, as on the ray.
    /// </summary>
    /// <param name="waypoints">Values of <c>t</c>. None may be a singular point.</param>
    public static Contour Through(params ComplexRational[] waypoints)
    {
        ArgumentNullException.ThrowIfNull(waypoints);
        return waypoints.Length == 0 ? Ray : new Contour([.. waypoints]);
    }
}
