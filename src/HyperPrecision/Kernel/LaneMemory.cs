using System.Buffers;
using System.Diagnostics;
using System.Runtime.InteropServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// A stack of aligned memory for one thread's lane numbers. It lies in chunks, which are pinned arrays from the shared
/// pool, so the hot loops allocate nothing.
/// </summary>
internal sealed unsafe class LaneMemory : IDisposable
{
    /// <summary>The bytes of the widest vector.</summary>
    private const int Alignment = Lanes * sizeof(double);

    private readonly List<(double[] Array, GCHandle Pin)> chunks = [];

    // The top of the stack: the chunk in use, and the range of it that is free. All later chunks are free too.
    private int chunk = -1;
    private double* next;
    private double* end;

    /// <summary>Disposing of the scope frees all that was allocated since.</summary>
    public Scope Enter() => new(this, chunk, next, end);

    /// <summary>A number that is zero, with room for the given limbs.</summary>
    public LaneNumber Number(int capacity)
    {
        var number = new LaneNumber((Header*)Doubles(Size(capacity)));
        number.Head->Capacity = capacity;
        number.SetZero();

        // The padding after the limbs is written with them.
        const int PaddingDoubles = Padding * Stride;
        new Span<double>(number.Limbs - PaddingDoubles, PaddingDoubles).Clear();
        return number;
    }

    /// <summary>Uninitialised memory.</summary>
    public double* Doubles(int count)
    {
        Debug.Assert(count >= 0 && count % Lanes == 0, "Whole vectors keep the alignment.");
        while (count > end - next)
            OpenNextChunk(count);

        double* start = next;
        next += count;
        return start;
    }

    public void Dispose()
    {
        foreach ((double[] array, GCHandle pin) in chunks)
        {
            pin.Free();
            ArrayPool<double>.Shared.Return(array);
        }
        chunks.Clear();
    }

    /// <summary>A new chunk has room for the given doubles. One that an earlier scope left behind may not.</summary>
    private void OpenNextChunk(int count)
    {
        chunk++;
        if (chunk == chunks.Count)
        {
            int length = Math.Max(Tuning.LaneChunkDoubles, Tuning.RequestsPerLaneChunk * count);
            double[] array = ArrayPool<double>.Shared.Rent(length);
            chunks.Add((array, GCHandle.Alloc(array, GCHandleType.Pinned)));
        }

        nint start = chunks[chunk].Pin.AddrOfPinnedObject();
        nint alignedStart = (start + Alignment - 1) & -Alignment;
        next = (double*)alignedStart;
        end = (double*)start + chunks[chunk].Array.Length;
    }

    /// <summary>Remembers the top of the stack, and returns to it when disposed.</summary>
    public readonly ref struct Scope(LaneMemory memory, int chunk, double* next, double* end)
    {
        public void Dispose()
        {
            memory.chunk = chunk;
            memory.next = next;
            memory.end = end;
        }
    }
}
