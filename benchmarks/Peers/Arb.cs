using System.Runtime.InteropServices;

namespace HyperPrecision.Benchmarks.Peers;

/// <summary>The few functions of Arb that are needed, under their C names. A C <c>slong</c> is a <see cref="long"/>.</summary>
internal static unsafe partial class Arb
{
    /// <summary><c>sizeof(arb_struct)</c> on 64-bit systems. A complex ball is two of them.</summary>
    public const int BallSize = 48;

    /// <summary>The flag of <see cref="arb_get_str"/> for the digits of the midpoint alone.</summary>
    public const ulong MidpointOnly = 3;

    private const string Library = "flint-arb";

    /// <summary>Arb is a library of its own up to version 2.23, and part of FLINT from version 3.</summary>
    private static readonly nint Handle = NativeLibrary.TryLoad("libflint-arb.so", out nint handle)
        ? handle
        : NativeLibrary.Load("libflint.so");

    static Arb() =>
        NativeLibrary.SetDllImportResolver(typeof(Arb).Assembly, (name, _, _) => name == Library ? Handle : 0);

    public static string Version =>
        NativeLibrary.TryGetExport(Handle, "arb_version", out nint text)
            ? $"Arb {Marshal.PtrToStringUTF8(*(nint*)text)}"
            : "Arb in FLINT 3";

    [LibraryImport(Library)]
    public static partial nint _acb_vec_init(long length);

    [LibraryImport(Library)]
    public static partial void _acb_vec_clear(nint balls, long length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int arb_set_str(nint ball, string text, long bits);

    /// <summary>The marshaller frees the text.</summary>
    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial string arb_get_str(nint ball, long digits, ulong flags);

    [LibraryImport(Library)]
    public static partial void arb_div(nint result, nint left, nint right, long bits);

    [LibraryImport(Library)]
    [SuppressGCTransition]
    public static partial void arb_approx_dot(
        nint result,
        nint initial,
        int subtract,
        nint left,
        long leftStep,
        nint right,
        long rightStep,
        long length,
        long bits
    );

    [LibraryImport(Library)]
    public static partial long acb_rel_accuracy_bits(nint ball);

    [LibraryImport(Library)]
    public static partial void acb_hypgeom_2f1(nint result, nint a, nint b, nint c, nint z, int flags, long bits);
}
