using System.Buffers;
using System.Runtime.InteropServices;

namespace HyperPrecision.Kernel;

/// <summary>A stack of aligned memory for one thread's lane numbers, on pooled arrays, so the hot loops allocate nothing.</summary>
internal sealed unsafe class LaneMemory : IDisposable
{
    private const int ChunkDoubles = 1 << 17;
    private const int Alignment = 64;

    private readonly List<(double[] Array, GCHandle Pin)> chunks = [];
    private int chunk = -1;
    private double* next;
    private double* end;

    /// <summary>Disposing of the scope frees all that was allocated since.</summary>
    public Scope Enter() => new(this, chunk, next, end);

    /// <summary>A number that is zero.</summary>
    public LaneNumber Number(int capacity)
    {
        var number = new LaneNumber((LaneNumber.Header*)Doubles(LaneNumber.Size(capacity)));
        number.Head->Capacity = capacity;
        number.SetZero();
        new Span<double>(
            number.Limbs - LaneNumber.Padding * LaneNumber.Stride,
            LaneNumber.Padding * LaneNumber.Stride
        ).Clear();
        return number;
    }

    /// <summary>Uninitialised. <paramref name="count"/> is a multiple of 8, which keeps the alignment.</summary>
    public double* Doubles(int count)
    {
        while (count > end - next)
            OpenNextChunk(count);
        next += count;
        return next - count;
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

    private void OpenNextChunk(int count)
    {
        if (++chunk == chunks.Count)
        {
            double[] array = ArrayPool<double>.Shared.Rent(Math.Max(ChunkDoubles, 4 * count));
            chunks.Add((array, GCHandle.Alloc(array, GCHandleType.Pinned)));
        }
        nint start = chunks[chunk].Pin.AddrOfPinnedObject();
        next = (double*)((start + Alignment - 1) & -Alignment);
        end = (double*)start + chunks[chunk].Array.Length;
    }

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
