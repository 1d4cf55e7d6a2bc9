using System.Numerics;

namespace HyperPrecision.Bounds;

/// <summary>
/// The directions of the indices in which some of the forms of a <see cref="TermGrowth"/> vanish. They are
/// <c>Basis_0 + Σ u_k Basis_k</c>, where only the first vector of the basis moves the outer index.
/// </summary>
internal sealed class Flat
{
    /// <summary>With more flats than this, following their saddles would take longer than the sum.</summary>
    private const int MostFlats = 200;

    private readonly long[][] basis;

    private Flat(TermGrowth growth, long[][] basis)
    {
        this.basis = basis;
        foreach (TermGrowth.Form form in growth.Forms.Where(form => form.Weight != 0 && !Annuls(form)))
            Forms.Add((form.Weight, Array.ConvertAll(basis, vector => Along(form, vector))));
        foreach (
            TermGrowth.Form form in growth.Forms.Where(form => form.Weight == 0 && form.Power > 0 && !Annuls(form))
        )
            Numerators.Add(Array.ConvertAll(basis, vector => Along(form, vector)));
    }

    /// <summary>The number of the coordinates u.</summary>
    public int Dimension => basis.Length - 1;

    /// <summary>The forms that have a weight and do not vanish, with their slopes along the basis.</summary>
    public List<(long Weight, long[] Slopes)> Forms { get; } = [];

    /// <summary>The slopes of the other forms that do not vanish, if they bring a positive power.</summary>
    public List<long[]> Numerators { get; } = [];

    /// <summary>By how much the first vector of the basis moves the outer index. It is not zero.</summary>
    public long OuterStep => basis[0][0];

    /// <summary>All flats whose saddles may be singular points. Null if they are too many.</summary>
    public static List<Flat>? All(TermGrowth growth)
    {
        int dimension = growth.Indices.Length;
        long[] Axis(int place) => [.. Enumerable.Range(0, dimension).Select(i => i == place ? 1L : 0L)];

        List<Flat> flats = [new(growth, [.. Enumerable.Range(0, dimension).Select(Axis)])];
        for (int next = 0; next < flats.Count; next++)
        {
            foreach (TermGrowth.Form form in growth.Forms)
            {
                if (flats[next].Cut(growth, form) is Flat cut && !flats.Exists(flat => flat.IsSame(cut, growth)))
                    flats.Add(cut);
            }
            if (flats.Count > MostFlats)
                return null;
        }

        return flats.FindAll(flat => !flat.IsSmooth(growth));
    }

    /// <summary>Whether an index is not 0 all over the flat.</summary>
    public bool Moves(int place) => Array.Exists(basis, vector => vector[place] != 0);

    /// <summary>The indices at a point of the flat, as multiples of the outer one.</summary>
    public Complex[] Direction(Complex[] point)
    {
        var direction = new Complex[basis[0].Length];
        for (int k = 0; k < basis.Length; k++)
        {
            for (int i = 0; i < direction.Length; i++)
                direction[i] += basis[k][i] * point[k] / OuterStep;
        }

        return direction;
    }

    /// <summary>The logarithm of the factor that a step along each vector of the basis brings, at some t.</summary>
    public Complex[] LogScales(Complex[] logScalesOfIndices, Complex logT)
    {
        var logScales = new Complex[basis.Length];
        for (int k = 0; k < basis.Length; k++)
        {
            for (int i = 0; i < logScalesOfIndices.Length; i++)
                logScales[k] += basis[k][i] * (logScalesOfIndices[i] + logT);
        }

        return logScales;
    }

    private static long Along(TermGrowth.Form form, long[] vector) =>
        form.Slopes.Zip(vector, (slope, entry) => slope * entry).Sum();

    private bool Annuls(TermGrowth.Form form) => Array.TrueForAll(basis, vector => Along(form, vector) == 0);

    /// <summary>
    /// Whether the terms go on smoothly across the flat. If the forms that vanish on it are independent, they do unless
    /// each has Gamma functions on both sides of the line.
    /// </summary>
    private bool IsSmooth(TermGrowth growth)
    {
        List<TermGrowth.Form> vanishing = growth.Forms.FindAll(Annuls);
        bool areIndependent = vanishing.Count == growth.Indices.Length - basis.Length;
        return areIndependent && !vanishing.TrueForAll(form => form.HasGammaAbove && form.HasGammaBelow);
    }

    private bool IsSame(Flat other, TermGrowth growth) =>
        growth.Forms.TrueForAll(form => Annuls(form) == other.Annuls(form));

    /// <summary>The flat in which one more form vanishes. Null if there is none that moves the outer index.</summary>
    private Flat? Cut(TermGrowth growth, TermGrowth.Form form)
    {
        if (basis.Skip(1).All(vector => Along(form, vector) == 0))
            return null;

        // Euclid's algorithm gathers the slope of the form in the last vector, which is then dropped. The first vector
        // comes last, so that it stays the only one to move the outer index.
        long[][] vectors = [.. basis];
        for (int k = Dimension - 1; k >= 0; k--)
        {
            while (Along(form, vectors[k]) != 0)
            {
                long quotient = Along(form, vectors[^1]) / Along(form, vectors[k]);
                long[] remainder = [.. vectors[^1].Zip(vectors[k], (last, entry) => last - quotient * entry)];
                vectors[^1] = vectors[k];
                vectors[k] = remainder;
            }
        }

        return new(growth, vectors[..^1]);
    }
}
