namespace HyperPrecision;

// The memory of the vector kernel.
internal static partial class Tuning
{
    /// <summary>The least doubles in a chunk of lane memory. One megabyte serves most calls.</summary>
    public const int LaneChunkDoubles = 1 << 17;

    /// <summary>A chunk has room for this many of the request that opens it, since more of that size follow.</summary>
    public const int RequestsPerLaneChunk = 4;

    /// <summary>A mantissa of up to this many bytes is unpacked on the stack, which saves an allocation.</summary>
    public const int MostMantissaBytesOnStack = 256;

    /// <summary>
    /// With more products a limb and row, short entries are cheaper in one lane, where they are sparse.
    /// </summary>
    public const int MostShortProductsInRows = 250;

    /// <summary>
    /// In rows, the unit of a component is raised to within this many bits of what another feeds into it.
    /// </summary>
    public const int FedComponentSlackBits = 4;
}
