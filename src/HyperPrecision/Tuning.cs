namespace HyperPrecision;

/// <summary>
/// The numbers that only tune speed, in one file for each folder that uses them. They choose a method, the length of a
/// step or a first guess. No digit rests on them: with other values a call takes another time, and keeps its promise.
/// The numbers on which digits do rest are in <c>Bounds/</c>.
/// </summary>
internal static partial class Tuning;
