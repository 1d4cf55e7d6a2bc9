using System.Text.Json.Nodes;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Cases;

public class ReferenceTests
{
    private static readonly string[] ProvedFiles = ["complex", "core", "reported", "singular"];

    private static readonly Dictionary<string, JsonNode> Cases = Directory
        .GetFiles(Path.Combine(AppContext.BaseDirectory, "Cases"), "*.jsonl")
        .SelectMany(File.ReadLines)
        .Select(line => JsonNode.Parse(line)!)
        .ToDictionary(entry => (string)entry["id"]!);

    public static TheoryData<string> WithValues => [.. Cases.Keys.Where(id => Cases[id]["error"] is null)];

    /// <summary>The cases of the <see cref="ProvedFiles"/> that have a value.</summary>
    public static TheoryData<string> WithProofs =>
        [
            .. ProvedFiles
                .SelectMany(name => File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Cases", $"{name}.jsonl")))
                .Select(line => (string)JsonNode.Parse(line)!["id"]!)
                .Where(id => Cases[id]["error"] is null),
        ];

    public static TheoryData<string> WithErrors => [.. Cases.Keys.Where(id => Cases[id]["error"] is not null)];

    [Theory, MemberData(nameof(WithValues))]
    public void EveryDigit_IsRight_AndVouchedFor(string id) => Check(Cases[id], Expand(Cases[id]));

    [Theory, MemberData(nameof(WithProofs))]
    public void AProof_HoldsTheValue_UnlessAZeroHasToBeAssumed(string id)
    {
        LaurentSeries result;
        try
        {
            result = Expand(Cases[id], requireProof: true);
        }
        catch (PrecisionException)
        {
            Expand(Cases[id]).AssumedZero.Should().BeTrue();
            return;
        }
        result.IsProved.Should().BeTrue();
        Check(Cases[id], result);
    }

    [Theory, MemberData(nameof(WithErrors))]
    public void WhatHasNoValue_IsRefused(string id) =>
        FluentActions
            .Invoking(() => Expand(Cases[id]))
            .Should()
            .Throw<HyperPrecisionException>()
            .Which.GetType()
            .Name.Should()
            .BeEquivalentTo($"{Cases[id]["error"]}Exception");

    private static void Check(JsonNode entry, LaurentSeries result)
    {
        var expected = entry["coefficients"]!
            .AsArray()
            .ToDictionary(c => (int)c!["power"]!, c => new ComplexRational(Number(c!["re"]), Number(c["im"])));
        if (entry["assumed_zero"] is not null)
            result.AssumedZero.Should().BeTrue();
        result.IsFinitePart.Should().Be((string?)entry["warning"] == "finite-part");
        result
            .LowestPower.Should()
            .Be(
                expected
                    .Where(pair => !pair.Value.IsZero)
                    .Select(pair => pair.Key)
                    .DefaultIfEmpty(result.Order + 1)
                    .Min()
            );

        // Moduli are compared as squares, which are exact.
        Rational unit = new Rational(10, 1).Pow(2 - 2 * (int)entry["digits"]!);
        Rational largest = expected.Values.Max(value => value.Norm);
        foreach ((int power, ComplexRational value) in expected)
        {
            Coefficient actual = result[power];
            Rational allowed = unit * (value.IsZero ? largest : value.Norm);
            Rational uncertainty = actual.Uncertainty.ToRational().Pow(2);
            Rational error = (new BigComplex(actual.Real, actual.Imaginary).ToRational() - value).Norm;
            uncertainty.Should().BeLessThanOrEqualTo(allowed, $"power {power}");
            error
                .Should()
                .BeLessThanOrEqualTo(
                    uncertainty + allowed / 100_000_000,
                    $"power {power}, allowing for the reference's own rounding"
                );
            if (value.Imaginary.IsZero)
                actual.Imaginary.IsZero.Should().BeTrue($"power {power} is real");
        }
    }

    private static Rational Number(JsonNode? text) => Rational.Parse((string)text!);

    private static LaurentSeries Expand(JsonNode entry, bool requireProof = false) =>
        Hypergeometric.HypFunctionExpand(
            (string)entry["expression"]!,
            (int)entry["order"]!,
            (int)entry["digits"]!,
            new()
            {
                RequireProof = requireProof,
                IDelta = (string?)entry["idelta"] == "+I" ? IDelta.PlusI : IDelta.MinusI,
                Contour = (string?)entry["contour"] switch
                {
                    null => Contour.Ray,
                    "half-circle" => Contour.HalfCircle,
                    string waypoint => Contour.Through(Rational.Parse(waypoint)),
                },
            }
        );
}
