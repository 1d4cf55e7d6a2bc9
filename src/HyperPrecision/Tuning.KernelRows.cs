namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>With more products a limb and row, short entries are cheaper in one lane, where they are sparse.</summary>
    public const int MostShortProductsInRows = 250;

    /// <summary>In rows, the unit of a component is raised to within this many bits of what another feeds into it.</summary>
    public const int FedComponentSlackBits = 4;
}
