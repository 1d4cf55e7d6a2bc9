using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>The points <c>Origin + Σ k_j Generators_j</c> for all integers <c>k ≥ 0</c>, each met once.</summary>
internal sealed record LatticeCone(BigInteger[] Origin, BigInteger[][] Generators)
{
    /// <summary>Cuts that leave nothing make no cone, so the cuts need a limit of their own.</summary>
    private const int MostCutsPerCone = 20;

    /// <summary>
    /// The lattice points <c>m ≥ 0</c> in some half-spaces, as disjoint cones. Null if that takes too many.
    /// </summary>
    /// <remarks>
    /// This is Elliott's reduction. If a face rises along one generator and falls along another, the cone is cut along
    /// their sum. As in Euclid's algorithm the slopes shrink, until all have one sign.
    /// </remarks>
    public static List<LatticeCone>? Partition(int dimension, List<HalfSpace> faces, int mostCones)
    {
        BigInteger[][] axes = [.. Enumerable.Range(0, dimension).Select(i => Axis(dimension, i))];
        Stack<LatticeCone> waiting = new([new LatticeCone(new BigInteger[dimension], axes)]);
        List<LatticeCone> cones = [];
        for (int cuts = 0; waiting.TryPop(out LatticeCone? cone); cuts++)
        {
            if (cones.Count >= mostCones || cuts > MostCutsPerCone * mostCones)
                return null;

            if (faces.Find(face => !cone.LiesIn(face)) is not HalfSpace crossed)
            {
                cones.Add(cone);
                continue;
            }

            foreach (LatticeCone part in cone.CutTowards(crossed))
                waiting.Push(part);
        }

        return cones;
    }

    /// <summary>Whether one coordinate grows by the same amount along all generators.</summary>
    public bool IsEvenIn(int coordinate) =>
        Array.TrueForAll(Generators, generator => generator[coordinate] == Generators[0][coordinate]);

    /// <summary>
    /// The same points as cones that are even in a coordinate, which must grow along every generator. Each generator is
    /// stretched to the least common multiple, and there is one cone for each choice of residues.
    /// </summary>
    public IEnumerable<LatticeCone> EvenIn(int coordinate)
    {
        BigInteger common = 1;
        foreach (BigInteger[] generator in Generators)
            common *= generator[coordinate] / BigInteger.GreatestCommonDivisor(common, generator[coordinate]);

        IEnumerable<LatticeCone> cones = [this];
        foreach ((int j, BigInteger[] generator) in Generators.Index())
            cones = cones.SelectMany(cone => cone.ResidueClasses(j, common / generator[coordinate]));
        return cones;
    }

    private static BigInteger[] Axis(int dimension, int coordinate)
    {
        var axis = new BigInteger[dimension];
        axis[coordinate] = 1;
        return axis;
    }

    private static BigInteger[] Add(BigInteger[] a, BigInteger[] b) => [.. a.Zip(b, BigInteger.Add)];

    private static BigInteger Along(HalfSpace face, BigInteger[] vector) =>
        face.Slopes.Zip(vector, BigInteger.Multiply).Aggregate(BigInteger.Zero, BigInteger.Add);

    private bool LiesIn(HalfSpace face) =>
        Along(face, Origin) >= face.Bound && Array.TrueForAll(Generators, generator => Along(face, generator) >= 0);

    /// <summary>Parts that are nearer to lying on one side of the face; none if the cone lies outside it.</summary>
    private LatticeCone[] CutTowards(HalfSpace face)
    {
        BigInteger[] slopes = Array.ConvertAll(Generators, generator => Along(face, generator));
        bool rises = Array.Exists(slopes, slope => slope > 0);
        bool falls = Array.Exists(slopes, slope => slope < 0);
        if (!rises && Along(face, Origin) < face.Bound)
            return [];

        int up = Array.IndexOf(slopes, slopes.Max());
        int down = Array.IndexOf(slopes, slopes.Min());
        if (rises && falls)
        {
            // Either k_up ≥ k_down, or k_down > k_up.
            BigInteger[] diagonal = Add(Generators[up], Generators[down]);
            return [WithGenerator(down, diagonal), ShiftedAlong(down).WithGenerator(up, diagonal)];
        }

        // Either k_j = 0, or k_j > 0.
        int j = rises ? up : down;
        return [ShiftedAlong(j), this with { Generators = [.. Generators[..j], .. Generators[(j + 1)..]] }];
    }

    private IEnumerable<LatticeCone> ResidueClasses(int j, BigInteger modulus)
    {
        BigInteger[] stretched = Array.ConvertAll(Generators[j], entry => entry * modulus);
        LatticeCone shifted = this;
        for (BigInteger residue = 0; residue < modulus; residue++)
        {
            yield return shifted.WithGenerator(j, stretched);
            shifted = shifted.ShiftedAlong(j);
        }
    }

    private LatticeCone ShiftedAlong(int j) => this with { Origin = Add(Origin, Generators[j]) };

    private LatticeCone WithGenerator(int j, BigInteger[] generator) =>
        this with
        {
            Generators = [.. Generators[..j], generator, .. Generators[(j + 1)..]],
        };
}
