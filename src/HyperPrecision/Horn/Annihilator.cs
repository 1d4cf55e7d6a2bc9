namespace HyperPrecision.Horn;

/// <summary><c>a + Offset + Slopes · θ</c>, where <c>a</c> is the base of a factor, or 0 if there is none.</summary>
internal sealed record ThetaForm(int? Factor, int Offset, int[] Slopes);

/// <summary>
/// The operator <c>h(θ) - x^u g(θ)</c> for the shift <c>u</c>, which annihilates a series whose coefficients obey
/// <c>h(m + u) A(m + u) = g(m) A(m)</c> (arXiv:2605.30216, section 2.2). Both polynomials are products of linear
/// forms; a missing <c>G</c> is zero.
/// </summary>
internal sealed record Annihilator(int[] Shift, ThetaForm[] H, ThetaForm[]? G)
{
    public int Degree => Math.Max(H.Length, G?.Length ?? 0);

    /// <summary>
    /// Reads <c>g</c> and <c>h</c> off the ratio <c>A(m + u) / A(m)</c>. The factorials stay factors of their own even
    /// where they cancel: they are what ends the sum at <c>m = 0</c>.
    /// </summary>
    public static Annihilator ForShift(IReadOnlyList<FactorShape> factors, int[] shift)
    {
        List<ThetaForm> h = [];
        List<ThetaForm> g = [];
        for (int f = 0; f < factors.Count; f++)
            Include(factors[f], factor: f, constant: 0);

        // m_i! is (1)_(m_i).
        for (int i = 0; i < shift.Length; i++)
        {
            int[] slopes = IndexVectors.Unit(shift.Length, i);
            Include(new FactorShape(FactorKind.Pochhammer, slopes, InDenominator: true), factor: null, constant: 1);
        }
        return new Annihilator(shift, [.. h], [.. g]);

        void Include(FactorShape shape, int? factor, int constant)
        {
            int step = (int)shape.At(shift);
            foreach ((int offset, bool inDenominator) in shape.Ratio(step))
            {
                // The ratio is written in m, but h is taken at m + u.
                if (inDenominator)
                    h.Add(new ThetaForm(factor, constant + offset - step, shape.Slopes));
                else
                    g.Add(new ThetaForm(factor, constant + offset, shape.Slopes));
            }
        }
    }

    /// <summary><c>θ (θ - 1) ... (θ - last)</c>, for a series that is a polynomial in one variable.</summary>
    public static Annihilator ForLastIndex(int dimension, int variable, int last)
    {
        int[] slopes = IndexVectors.Unit(dimension, variable);
        var h = new ThetaForm[last + 1];
        for (int k = 0; k <= last; k++)
            h[k] = new ThetaForm(Factor: null, Offset: -k, slopes);
        return new Annihilator(Shift: new int[dimension], h, G: null);
    }

    /// <summary>For two operators of one series, which their shifts tell apart, or else their variables.</summary>
    public bool IsSameAs(Annihilator other)
    {
        if (!Shift.AsSpan().SequenceEqual(other.Shift))
            return false;

        bool isForLastIndex = G is null;
        return !isForLastIndex || H[0].Slopes.AsSpan().SequenceEqual(other.H[0].Slopes);
    }
}
