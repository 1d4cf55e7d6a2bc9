namespace HyperPrecision.Samples;

/// <summary>Values for a picture.</summary>
internal static class Scan
{
    /// <summary>A real function with no ε at many points, on all cores. Each point lists the values of the given symbols.</summary>
    public static double[] Values(Formula function, string[] symbols, IEnumerable<Formula[]> points) =>
        [
            .. Prepare(function)
                .EvaluateMany(points.Select(point => symbols.Zip(point).ToDictionary()), order: 0, digits: 6)
                .Select(result => result.Succeeded ? (double)result.Value[0] : throw result.Error),
        ];
}
