using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The distance from a formal solution, cut after <c>N</c> terms, to a true one. In a system of degree <c>D</c> the
/// cut series leaves a residual of the order <c>u^(λ+N)</c> that is made of its last <c>D</c> terms alone, so no later
/// term has a say. Variation of constants integrates that residual against the other solutions, each from the side on
/// which it is small. Once <c>N</c> is past all exponents, the integrals are largest at <c>u = 1</c>, and
/// <code>|error| ≤ C (N + 1) Σ |h_n|   over the last D + 1 terms</code>
/// (Olver, Asymptotics and Special Functions, chapter 7). The factor <c>N + 1</c> covers his <c>χ(N) ~ √N</c> of a
/// Stokes line. This is an estimate, since <c>C</c>, the conditioning of the basis, is taken to be 16.
/// </summary>
/// <param name="degree"><c>D</c>.</param>
internal sealed class FormalTail(int degree)
{
    private const int ConditionBits = 4;

    private readonly Magnitude[] latest = new Magnitude[degree + 1];
    private int terms;

    public Magnitude Error => (Magnitude.Of(terms + 1) * latest.Aggregate((a, b) => a + b)).ScaleB(ConditionBits);

    /// <summary>Notes the norm of the next term.</summary>
    public void Add(Magnitude term)
    {
        latest[terms % latest.Length] = term;
        terms++;
    }
}
