using System.Globalization;
using Xunit.Abstractions;
using static System.FormattableString;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The hunt for wrong digits, errors that an uncertainty does not cover, refusals and hangs. Each seed draws one input and
/// compares two independent routes to its value. For a long run, or to repeat one seed:
/// <code>HUNT_DRAWS=20000 HUNT_FIRST_SEED=0 dotnet test tests/HyperPrecision.Tests -c Release --filter HuntTests --logger "console;verbosity=detailed"</code>
/// </summary>
public sealed class HuntTests(ITestOutputHelper output)
{
    private const int QuickDraws = 400;

    [Fact]
    public void IndependentRoutes_AgreeWithinTheirUncertainties()
    {
        (int first, int draws) = (Setting("HUNT_FIRST_SEED", 0), Setting("HUNT_DRAWS", QuickDraws));
        (int calls, int compared, int irregular) = (0, 0, 0);
        List<string> failures = [];
        foreach (int seed in Enumerable.Range(first, draws))
        {
            var trial = new Trial(seed);
            Action<Trial> route = SeriesRoutes.All[seed % SeriesRoutes.All.Length];
            try
            {
                route(trial);
            }
            catch (Trial.KnownLimitException)
            {
                irregular++;
            }
            catch (Exception failure)
            {
                failures.Add(
                    Invariant(
                        $"seed {seed}, {route.Method.Name}: {failure.GetType().Name}: {failure.Message}\n    {string.Join("\n    ", trial.Calls)}"
                    )
                );
                output.WriteLine(failures[^1]);
            }
            (calls, compared) = (calls + trial.Calls.Count, compared + Math.Sign(trial.Checks));
        }

        output.WriteLine(
            Invariant(
                $"{draws} draws from seed {first}: {calls} calls, {compared} draws confirmed, {irregular} at irregular singular points, {failures.Count} failed."
            )
        );
        string.Join('\n', failures).Should().BeEmpty();
        if (draws >= QuickDraws)
            compared.Should().BeGreaterThan(draws * 3 / 4, "a draw whose routes have no value tests little");
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is string text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
