namespace HyperPrecision.Cli.Tables;

/// <summary>
/// The versions of the format, by their number in the manifest. A table keeps the one that it began in.
/// </summary>
internal enum TableVersion
{
    /// <summary>A line ends with its status.</summary>
    One = 1,

    /// <summary>The columns <c>omitted_below</c> and <c>warnings</c> follow the status.</summary>
    Two = 2,

    Latest = Two,
}
