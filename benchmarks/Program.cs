using HyperPrecision.Benchmarks;
using HyperPrecision.Benchmarks.Sections;

if (args is [SpeedSection.PeakMemoryFlag, string id])
    return SpeedSection.PrintPeakMemory(id);

OrderedDictionary<string, Action<Report>> sections = new()
{
    ["kernel"] = KernelSection.Run,
    ["speed"] = SpeedSection.Run,
    ["proofs"] = ProofSection.Run,
    ["mpmath"] = MpmathSection.Run,
    ["arb"] = ArbSection.Run,
    ["sweep"] = SweepSection.Run,
    ["digits"] = DigitsSection.Run,
    ["formulas"] = FormulasSection.Run,
    ["systems"] = SystemsSection.Run,
    ["tool"] = ToolSection.Run,
};
if (!args.All(sections.ContainsKey))
{
    Console.Error.WriteLine(
        $"Usage: benchmarks/run [SECTION...]\nThe sections are {string.Join(", ", sections.Keys)}. With none, all run."
    );
    return 2;
}

var report = new Report(Console.Out);
report.Paragraph(Machine.Describe());
foreach (string name in args.Length > 0 ? args : [.. sections.Keys])
    report.Attempt(name, () => sections[name](report));
return report.Close();
