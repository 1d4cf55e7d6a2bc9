using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Environments;

namespace HyperPrecision.Benchmarks;

/// <summary>The hardware and the runtime that the figures belong to.</summary>
internal static class Machine
{
    public static string Describe()
    {
        string processor = HostEnvironmentInfo.GetCurrent().Cpu.Value.ProcessorName ?? "Unknown processor";
        int vectorBits =
            Vector512.IsHardwareAccelerated ? 512
            : Vector.IsHardwareAccelerated ? 64 * Vector<double>.Count
            : 64;
        double gibibytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Math.ScaleB(1, 30);
        return $"{processor} ({RuntimeInformation.ProcessArchitecture}), {Environment.ProcessorCount} cores, {vectorBits}-bit vectors, {gibibytes:F0} GiB; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.";
    }
}
