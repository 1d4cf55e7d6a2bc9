using System.Text.Encodings.Web;
using System.Text.Json;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// What a table is a table of. It lies beside the table, is written once before the first row and never changes: how
/// far a run got is read from the table itself, so that no kill can leave the two out of step.
/// </summary>
/// <remarks>
/// Every later release must open this format, which docs/tool.md specifies. A new option becomes a new setting that is
/// absent at its default; anything else needs a new <see cref="Version"/>, and the old ones stay readable.
/// </remarks>
/// <param name="Expression">The text of the expression.</param>
/// <param name="Order">The last power of each point.</param>
/// <param name="Digits">The requested digits.</param>
/// <param name="Settings">The other options that can change the table, by name, unless at their default.</param>
/// <param name="PointsHash">The SHA-256 of the points file.</param>
/// <param name="Rows">The number of points in all shards together.</param>
/// <param name="Shard">The rows that this table holds.</param>
internal sealed record Manifest(
    string Expression,
    int Order,
    int Digits,
    IReadOnlyDictionary<string, string> Settings,
    string PointsHash,
    long Rows,
    Shard Shard
)
{
    private const string Format = "hyperprecision-table";

    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The release of the tool that started the table.</summary>
    public string Release { get; init; } = Tool.Release;

    /// <summary>The format of the table's lines.</summary>
    public TableVersion Version { get; init; } = TableVersion.Latest;

    public static string PathFor(string table) => table + ".manifest";

    /// <summary>Reads the manifest of a table, or returns null if there is none.</summary>
    public static Manifest? Load(string table)
    {
        string path = PathFor(table);
        if (!File.Exists(path))
            return null;

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            CheckFormat(document.RootElement, path);
            return FromJson(document.RootElement);
        }
        catch (Exception problem) when (IsDamage(problem))
        {
            throw ToolException.FileProblem(
                $"{path} is damaged, so what {table} holds is unknown. "
                    + "Restore it, or compute the table again with --overwrite."
            );
        }
    }

    public void Save(string table) => AtomicFile.Write(PathFor(table), WriteTo);

    /// <summary>
    /// What this table was made with that the other was not, or null if they are shards of the same scan.
    /// </summary>
    public string? Difference(Manifest other)
    {
        if (Expression != other.Expression)
            return $"another expression, {Input.Typography.Quote(Expression)}";
        if (Order != other.Order)
            return $"--order {Order}, not {other.Order}";
        if (Digits != other.Digits)
            return $"--digits {Digits}, not {other.Digits}";
        if (PointsHash != other.PointsHash || Rows != other.Rows)
            return "another points file";

        foreach (string name in Settings.Keys.Union(other.Settings.Keys))
        {
            string mine = Settings.GetValueOrDefault(name, "at its default");
            string theirs = other.Settings.GetValueOrDefault(name, "at its default");
            if (mine != theirs)
                return $"--{name} {mine}, not {theirs}";
        }

        return null;
    }

    private static void CheckFormat(JsonElement root, string path)
    {
        int version = root.GetProperty("version").GetInt32();
        if (Text(root.GetProperty("format")) != Format || version < 1)
            throw new FormatException();

        if (version > (int)TableVersion.Latest)
        {
            throw ToolException.FileProblem(
                $"{path} has version {version} of the format, from a later release. Update hyperprecision."
            );
        }
    }

    private static Manifest FromJson(JsonElement root)
    {
        var settings = new Dictionary<string, string>();
        foreach (JsonProperty setting in root.GetProperty("settings").EnumerateObject())
            settings.Add(setting.Name, Text(setting.Value));

        long rows = root.GetProperty("rows").GetInt64();
        if (rows is < 0 or > int.MaxValue)
            throw new FormatException();

        Shard shard = Shard.Parse(Text(root.GetProperty("shard"))) ?? throw new FormatException();
        return new(
            Expression: Text(root.GetProperty("expression")),
            Order: root.GetProperty("order").GetInt32(),
            Digits: root.GetProperty("digits").GetInt32(),
            Settings: settings,
            PointsHash: Text(root.GetProperty("points_sha256")),
            Rows: rows,
            Shard: shard
        )
        {
            Release = Text(root.GetProperty("release")),
            Version = (TableVersion)root.GetProperty("version").GetInt32(),
        };
    }

    private static string Text(JsonElement element) => element.GetString() ?? throw new FormatException();

    // In turn: no JSON, a wrong value, a missing key, a value of the wrong type, a setting that is there twice.
    private static bool IsDamage(Exception problem) =>
        problem
            is JsonException
                or FormatException
                or KeyNotFoundException
                or InvalidOperationException
                or ArgumentException;

    private void WriteTo(Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, Layout))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", (int)Version);
            json.WriteString("release", Release);
            json.WriteString("expression", Expression);
            json.WriteNumber("order", Order);
            json.WriteNumber("digits", Digits);

            json.WriteStartObject("settings");
            foreach (var (name, value) in Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal))
                json.WriteString(name, value);
            json.WriteEndObject();

            json.WriteString("points_sha256", PointsHash);
            json.WriteNumber("rows", Rows);
            json.WriteString("shard", Shard.ToString());
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }
}
