using HyperPrecision.Tests.Hunt;

/// <summary>Lets <see cref="SameBitsTests"/> run this assembly in a child process. The runtime fixes the names, and that there is no namespace.</summary>
internal static class StartupHook
{
    public static void Initialize() => Console.Write(SameBitsTests.Report());
}
