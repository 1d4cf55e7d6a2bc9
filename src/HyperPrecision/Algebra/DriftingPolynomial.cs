using System.Diagnostics;
using static HyperPrecision.Numbers.DensePolynomial<HyperPrecision.Algebra.GaussianInteger>;

namespace HyperPrecision.Algebra;

/// <summary>
/// <c>S(t, δ) = Σ δ^k ByPowerOfDelta[k](t)</c>: a polynomial in <c>t</c> whose roots move with a real number <c>δ</c>.
/// All the parts have one length, so some may end in zeros. The first is not zero.
/// </summary>
internal sealed record DriftingPolynomial(GaussianInteger[][] ByPowerOfDelta)
{
    public bool Moves => ByPowerOfDelta.Length > 1;

    /// <summary><c>S(t, 0)</c>.</summary>
    public GaussianInteger[] AtRest => Trim(ByPowerOfDelta[0]);

    /// <summary><c>∂S/∂t</c> at <c>δ = 0</c>. It vanishes at the multiple roots of <see cref="AtRest"/>.</summary>
    public GaussianInteger[] Slope => [.. AtRest.Select((a, k) => a * k).Skip(1)];

    /// <summary>
    /// A simple root moves with the velocity <c>-S_δ/S_t</c>. This is <c>-S_δ conj(S_t)</c>, a positive multiple of
    /// that at a real root.
    /// </summary>
    public GaussianInteger[] Velocity
    {
        get
        {
            GaussianInteger[] negatedConjugate = Array.ConvertAll(Slope, z => new GaussianInteger(-z.Re, z.Im));
            return Moves ? Product(ByPowerOfDelta[1], negatedConjugate) : [];
        }
    }

    /// <summary>Whether 1 is a root for all <c>δ</c>.</summary>
    public bool KeepsRootAtOne => Array.TrueForAll(ByPowerOfDelta, part => ExactPolynomial.HasRoot(part, 1));

    /// <summary>A constant multiple of <c>S(t, δ)</c> at a given <c>δ</c>.</summary>
    public GaussianInteger[] At(Rational delta)
    {
        GaussianInteger[] CoefficientOf(int n) => Array.ConvertAll(ByPowerOfDelta, part => part[n]);
        return ExactPolynomial.AtEpsilon(
            [.. Enumerable.Range(0, ByPowerOfDelta[0].Length).Select(CoefficientOf)],
            delta
        );
    }

    /// <summary>
    /// The roots at <c>δ = 0</c> of <c>gcd(S, conj S)</c>. A simple real root stays real as <c>δ</c> grows if and only
    /// if it is among them.
    /// </summary>
    public GaussianInteger[] RealFactorAtRest(Job job)
    {
        Probe RealFactor(PrimeField field) =>
            delta => [field.Gcd(ImageAt(field, delta), ImageAt(field.Conjugate, delta))];

        return ExactPolynomial.AtEpsilon(LiftInDelta(RealFactor, job), Rational.Zero);
    }

    /// <summary>
    /// A polynomial in <c>δ</c>, not zero, that vanishes wherever two distinct ones meet among 0, 1, the roots of
    /// <c>S</c> and their conjugates. It is the discriminant of <c>U</c>, the squarefree part of
    /// <c>t (t - 1) S conj(S)</c>, with the leading coefficient of that product.
    /// </summary>
    public GaussianInteger[] Collisions(Job job)
    {
        Probe Discriminant(PrimeField field) =>
            delta =>
                [
                    [field.One, DiscriminantAt(field, delta)],
                ];

        return LiftInDelta(Discriminant, job)[1];
    }

    /// <summary>One row of real rational functions, in which <c>δ</c> has the place of ε.</summary>
    private GaussianInteger[][] LiftInDelta(BlackBox row, Job job)
    {
        CheckSites sites = new Fingerprint("drifting roots").Add(ByPowerOfDelta).Sites();
        return Reconstruction.Lift(row, new CoefficientDomain(HasI: false, HasEpsilon: true), sites, job)[0];
    }

    /// <summary>
    /// For <c>U = c u</c> with a monic <c>u</c> of degree <c>n</c>, the discriminant is <c>± c^(2n-2) Π u'(root)</c>.
    /// That product is the determinant of the multiplication by <c>u'</c> modulo <c>u</c>.
    /// </summary>
    private ulong DiscriminantAt(PrimeField field, ulong delta)
    {
        ulong[] withConjugate = field.Product(ImageAt(field, delta), ImageAt(field.Conjugate, delta));
        ulong[] product = field.Product(withConjugate, field.FromRoots([0, field.One]));
        ulong[] u = field.Monic(field.SquarefreePart(product));
        int degree = u.Length - 1;
        Debug.Assert(degree >= 2);

        ulong[][] multiples = ModularMatrix.Create(degree, degree);
        ulong[] multiple = [.. u.Select((a, k) => field.Multiply(a, field.Reduce(k))).Skip(1)];
        foreach (ulong[] row in multiples)
        {
            multiple.CopyTo(row, 0);
            multiple = field.DivRem(field.Product([0, field.One], multiple), u).Remainder;
        }
        return field.Multiply(field.Power(product[^1], 2 * degree - 2), field.Determinant(multiples));
    }

    private ulong[] ImageAt(PrimeField field, ulong delta)
    {
        var image = new ulong[ByPowerOfDelta[0].Length];
        for (int k = ByPowerOfDelta.Length - 1; k >= 0; k--)
        {
            for (int n = 0; n < image.Length; n++)
                image[n] = field.MultiplyAdd(image[n], delta, field.Reduce(ByPowerOfDelta[k][n]));
        }
        return ModularPolynomial.Trim(image);
    }
}
