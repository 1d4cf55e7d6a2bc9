using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>Vectors of upper bounds, component by component.</summary>
internal static class Magnitudes
{
    public static Magnitude[] Sum(Magnitude[] a, Magnitude[] b)
    {
        var sum = new Magnitude[a.Length];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = a[i] + b[i];
        return sum;
    }

    public static Magnitude[] Sum(List<Magnitude[]> vectors, int length)
    {
        var sum = new Magnitude[length];
        foreach (Magnitude[] vector in vectors)
        {
            for (int i = 0; i < length; i++)
                sum[i] += vector[i];
        }
        return sum;
    }

    public static Magnitude[] Larger(Magnitude[] a, Magnitude[] b)
    {
        var larger = new Magnitude[a.Length];
        for (int i = 0; i < larger.Length; i++)
            larger[i] = Magnitude.Max(a[i], b[i]);
        return larger;
    }
}
