using HyperPrecision;
using HyperPrecision.Samples;

OrderedDictionary<string, Action<Session>> samples = new()
{
    ["bubble"] = Bubble.Run,
    ["sunset"] = Sunset.Run,
    ["banana"] = Banana.Run,
    ["angular"] = Angular.Run,
    ["cosmology"] = Cosmology.Run,
    ["holography"] = Holography.Run,
    ["box"] = ConformalBox.Run,
};

string[] words = [.. args.Where(word => word != "--small")];
if (words is not ([_] or [_, "--output", _]) || !(words[0] == "all" || samples.ContainsKey(words[0])))
{
    Console.Error.WriteLine(
        $"""
        Usage: dotnet run -c Release --project samples -- NAME [--small] [--output FOLDER]
          NAME      {string.Join(", ", samples.Keys)} or all
          --small   fewer points and coarse pictures
          --output  where the pictures go; by default artifacts/samples
        """
    );
    return 2;
}

var session = new Session(
    isSmall: args.Contains("--small"),
    folder: words is [_, _, string folder] ? folder : Path.Combine("artifacts", "samples")
);
try
{
    foreach (string name in words[0] == "all" ? [.. samples.Keys] : words[..1])
        samples[name](session);
}
catch (Exception error) when (error is HyperPrecisionException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
Console.WriteLine($"\n{session.Agreements} passed, {session.Disagreements} failed");
return session.Disagreements == 0 ? 0 : 1;
