using System.Numerics;
using System.Runtime.Intrinsics;

namespace HyperPrecision.Kernel;

/// <summary>
/// As many doubles as one instruction handles. The kernels are written once, over this interface, and the runtime
/// compiles them for each implementation. The default value is zero in every element.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    /// <summary>The number of elements, which divides <see cref="LaneNumber.Lanes"/>.</summary>
    static abstract int Width { get; }

    /// <summary>The largest element.</summary>
    double Largest { get; }

    static abstract T Broadcast(double value);

    static abstract T Load(double* source);

    /// <summary>
    /// <c>a b + c</c>, fused or not. Callers keep <c>a b</c> exact, so the bits are the same either way.
    /// </summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary><c>max(magnitude, |value|)</c> in each element.</summary>
    static abstract T LargerMagnitude(T magnitude, T value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    void Store(double* target);
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> value = value;

    public static int Width => 8;

    public double Largest
    {
        get
        {
            Vector256<double> half = Vector256.MaxNative(value.GetLower(), value.GetUpper());
            Vector128<double> quarter = Vector128.MaxNative(half.GetLower(), half.GetUpper());
            return double.MaxNative(quarter[0], quarter[1]);
        }
    }

    public static WideLanes Broadcast(double value) => new(Vector512.Create(value));

    public static WideLanes Load(double* source) => new(Vector512.Load(source));

    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    public static WideLanes LargerMagnitude(WideLanes magnitude, WideLanes value) =>
        new(Vector512.MaxNative(magnitude.value, Vector512.Abs(value.value)));

    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a.value + b.value);

    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a.value - b.value);

    public static WideLanes operator -(WideLanes a) => new(-a.value);

    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a.value * b.value);

    public void Store(double* target) => value.Store(target);
}

/// <summary>AVX2, Arm64 and any other vector unit.</summary>
internal readonly unsafe struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    private readonly Vector<double> value = value;

    public static int Width => Vector<double>.Count;

    public double Largest
    {
        get
        {
            double largest = value[0];
            for (int i = 1; i < Width; i++)
                largest = double.MaxNative(largest, value[i]);
            return largest;
        }
    }

    public static PortableLanes Broadcast(double value) => new(new Vector<double>(value));

    public static PortableLanes Load(double* source) => new(Vector.Load(source));

    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(a.value, b.value, c.value));

    public static PortableLanes LargerMagnitude(PortableLanes magnitude, PortableLanes value) =>
        new(Vector.MaxNative(magnitude.value, Vector.Abs(value.value)));

    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a.value + b.value);

    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a.value - b.value);

    public static PortableLanes operator -(PortableLanes a) => new(-a.value);

    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a.value * b.value);

    public void Store(double* target) => value.Store(target);
}

/// <summary>No vectors: the plain twin of the others, and the fallback.</summary>
internal readonly unsafe struct SingleLane(double value) : ILanes<SingleLane>
{
    private readonly double value = value;

    public static int Width => 1;

    public double Largest => value;

    public static SingleLane Broadcast(double value) => new(value);

    public static SingleLane Load(double* source) => new(*source);

    public static SingleLane MultiplyAdd(SingleLane a, SingleLane b, SingleLane c) =>
        new(double.MultiplyAddEstimate(a.value, b.value, c.value));

    public static SingleLane LargerMagnitude(SingleLane magnitude, SingleLane value) =>
        new(double.MaxNative(magnitude.value, Math.Abs(value.value)));

    public static SingleLane operator +(SingleLane a, SingleLane b) => new(a.value + b.value);

    public static SingleLane operator -(SingleLane a, SingleLane b) => new(a.value - b.value);

    public static SingleLane operator -(SingleLane a) => new(-a.value);

    public static SingleLane operator *(SingleLane a, SingleLane b) => new(a.value * b.value);

    public void Store(double* target) => *target = value;
}
