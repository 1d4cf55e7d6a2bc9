using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// <c>Constant + Slopes · m</c> on the lattice of all <c>m ≥ 0</c>, with integer slopes and a simplified constant. Its
/// signs are told only if the constant is an integer, since only then can it meet a pole of the Gamma function.
/// </summary>
internal sealed record LatticeForm(Node Constant, BigInteger[] Slopes)
{
    /// <summary>The value in the first term, at <c>m = 0</c>, if it is an integer.</summary>
    public BigInteger? FirstInteger => Constant.AsInteger;

    public bool IsInteger => FirstInteger is not null;

    public bool Rises => Array.Exists(Slopes, slope => slope > 0);

    public bool Falls => Array.Exists(Slopes, slope => slope < 0);

    public bool IsConstant => !Rises && !Falls;

    public bool IsAlwaysPositive => FirstInteger > 0 && !Falls;

    public bool IsNeverPositive => FirstInteger <= 0 && !Rises;

    /// <summary>Whether an integer form changes its sign, and keeps the new one however the indices grow.</summary>
    public bool ChangesSignOnce => !IsAlwaysPositive && !IsNeverPositive && !(Rises && Falls);
}
