namespace HyperPrecision.Series;

/// <summary>The argument <c>Value + Drift · I0</c>, where <c>I0 = iδ</c> and <c>δ → 0+</c>.</summary>
internal readonly record struct Argument(ComplexRational Value, ComplexRational Drift = default);

/// <summary>
/// The sum over all <c>m ≥ 0</c> of <c>Π Factors(m) · Π x_i^(m_i)/m_i!</c>, with exact data. The factorials are
/// implied: a summand without <c>1/m!</c> has the factor <c>(1)_m</c>.
/// </summary>
internal sealed record SeriesAtPoint(IReadOnlyList<HornFactor> Factors, IReadOnlyList<Argument> Arguments);
