using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace HyperPrecision.Cli.Tests.Manual;

/// <summary>Compiles and runs a block as the Program.cs of a new console project, which sees the public API only.</summary>
internal static class CSharpExample
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using HyperPrecision;
        global using static HyperPrecision.Hypergeometric;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')
                    is ["System" or "netstandard" or "ExtendedNumerics", ..]
                        or ["HyperPrecision", "dll"]
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Returns what is wrong with the example, or null.</summary>
    /// <param name="code">The program.</param>
    /// <param name="shownOutput">What the page shows as its standard output and standard error.</param>
    public static string? Fault(string code, string shownOutput)
    {
        var compilation = CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(Usings), CSharpSyntaxTree.ParseText(code)],
            References,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)
        );
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        if (!result.Success)
            return string.Join(
                '\n',
                result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            );

        return FaultOfRun(Assembly.Load(image.ToArray()), shownOutput);
    }

    private static string? FaultOfRun(Assembly program, string shownOutput)
    {
        TextWriter output = Console.Out;
        TextWriter error = Console.Error;
        using var screen = new StringWriter();
        Console.SetOut(screen);
        Console.SetError(screen);
        try
        {
            object? status = program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
            if (status is not (null or 0))
                return $"It returns {status}.";

            string printed = screen.ToString().ReplaceLineEndings("\n");
            return printed == shownOutput ? null : $"Its output is in fact\n```text output\n{printed}```";
        }
        catch (TargetInvocationException thrown)
        {
            return $"It throws {thrown.InnerException}";
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(error);
        }
    }
}
