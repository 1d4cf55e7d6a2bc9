using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.Intrinsics.X86;
using static System.FormattableString;

namespace HyperPrecision.Tests.Hunt;

/// <summary>A result is the same to the last bit, uncertainty included, whatever the threads, the vector instructions and the culture.</summary>
public sealed class SameBitsTests
{
    /// <summary>One for each way through the engine.</summary>
    private static readonly (string Text, int Order, int Digits)[] Inputs =
    [
        ("AppellF2[2, 3/2, 1 + eps, 4, -1 - eps, 3, 11/3]", 6, 20),
        ("AppellF4[1/3, 0.4, 9/7, 1.5, 2 + I, -3]", 0, 30),
        ("HornH5[1/3, 1/5 + I, 3/2, 2 + I0, -1/3 - I0]", 0, 16),
        ("Hypergeometric2F1[1/3, 2/5, 9/7, 1/2 + 7 I/8]", 0, 200),
        ("HypergeometricPFQ[{1, 1, eps}, {2 - eps, 3 eps}, 1]", 2, 20),
        ("HumbertPhi2[1/2, eps, 3/2, 1/10, -1/5]", 1, 12),
        (
            "Gamma[eps] (-2.5 - I0)^eps Hypergeometric2F1[1, eps, 2 - eps, Sqrt[2]] + AppellF1[-3, 1/2, eps, 2, 5, 7]",
            1,
            16
        ),
    ];

    private static readonly Lazy<string[]> OneByOne = new(() => All(new() { ParallelRun = false }));

    /// <summary>What a child process prints: the instructions that it may use, then its results.</summary>
    internal static string Report() =>
        string.Join('\n', All(new()).Prepend($"AVX-512 {Avx512F.IsSupported}, vectors {Vector.IsHardwareAccelerated}"));

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(16)]
    public void Threads_ChangeNoBit(int? threads) => All(new() { MaxThreads = threads }).Should().Equal(OneByOne.Value);

    [Fact]
    public async Task CallsAtOnce_EqualCallsOneByOne()
    {
        PreparedFunction[] shared = Array.ConvertAll(Inputs, input => Hypergeometric.Prepare(input.Text));
        string[] Run(int thread) =>
            thread % 2 == 0
                ? All(new())
                :
                [
                    .. shared.Zip(Inputs, (function, input) =>
                        Bits(function.Evaluate(new Dictionary<string, Formula>(), input.Order, input.Digits))
                    ),
                ];

        string[][] results = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(thread =>
                    Task.Factory.StartNew(
                        () => Run(thread),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );

        results.Should().AllSatisfy(result => result.Should().Equal(OneByOne.Value));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512", "AVX-512 False")]
    [InlineData("DOTNET_EnableHWIntrinsic", "vectors False")]
    public async Task VectorInstructions_ChangeNoBit(string switchedOff, string effect)
    {
        string assembly = typeof(SameBitsTests).Assembly.Location;
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [assembly])
        {
            Environment = { [switchedOff] = "0", ["DOTNET_STARTUP_HOOKS"] = assembly },
            RedirectStandardOutput = true,
        };
        using Process child = Process.Start(start)!;
        string[] lines = (await child.StandardOutput.ReadToEndAsync()).Split('\n');
        await child.WaitForExitAsync();

        lines[0].Should().Contain(effect);
        lines.Skip(1).Should().Equal(OneByOne.Value);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void Culture_ChangesNoBitAndNoText(string name)
    {
        // The signs are set as well, as a machine may lack the data of a culture.
        var culture = (CultureInfo)
            (
                Array.Find(CultureInfo.GetCultures(CultureTypes.SpecificCultures), known => known.Name == name)
                ?? CultureInfo.InvariantCulture
            ).Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "\u2212");
        (string[] expected, CultureInfo before) = (OneByOne.Value, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = culture;
        try
        {
            All(new()).Should().Equal(expected);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string[] All(ExpandOptions options) =>
        Array.ConvertAll(Inputs, input =>
            Bits(Hypergeometric.HypFunctionExpand(input.Text, input.Order, input.Digits, options))
        );

    private static string Bits(LaurentSeries series) =>
        $"{series} {series.ToJson()} {series.ToLatex()} "
        + string.Join(
            ' ',
            series
                .Coefficients.SelectMany(coefficient =>
                    new[] { coefficient.Real, coefficient.Imaginary, coefficient.Uncertainty }
                )
                .Select(part => Invariant($"{part.Mantissa}*2^{part.Exponent}"))
        );
}
