namespace HyperPrecision.Continuation;

/// <summary>One system with its path, and how many of its first components go on from the end.</summary>
internal sealed record RoutePart(PathTransport Path, int Outputs);

/// <summary>What a transport does, as data. Each part starts from the outputs of the one before.</summary>
/// <param name="Start">The transport that leaves the origin.</param>
/// <param name="Parts">Its own path, and those after it.</param>
internal sealed record Route(RayTransport Start, RoutePart[] Parts)
{
    public Route Then(PathTransport path, int outputs) => this with { Parts = [.. Parts, new(path, outputs)] };
}
