using System.Text.Json;
using ExtendedNumerics;

namespace HyperPrecision.Tests.Hunt;

/// <summary>The errors with which the library declines to give a value.</summary>
[Flags]
internal enum Refusal
{
    None = 0,
    Undefined = 1,
    Divergent = 2,
    Unsupported = 4,
    Precision = 8,
}

/// <summary>What the library says to one call: a result or a refusal. Any other exception passes through.</summary>
internal sealed record Answer(LaurentSeries? Result, Refusal Refusal, string Message)
{
    /// <summary>No draw has a deeper pole.</summary>
    private const int DeepestPower = -20;

    public static Answer Of(Func<LaurentSeries> call)
    {
        try
        {
            return new(call(), Refusal.None, "");
        }
        catch (HyperPrecisionException error) when (RefusalOf(error) != Refusal.None)
        {
            return new(null, RefusalOf(error), error.Message);
        }
    }

    /// <summary>
    /// The bound that the result states for the coefficients that it leaves out in front, if it states one.
    /// </summary>
    public Magnitude? OmittedBelow()
    {
        using var json = JsonDocument.Parse(Result!.ToJson());
        if (
            !json.RootElement.TryGetProperty("omitted_below", out JsonElement bound)
            || bound.ValueKind == JsonValueKind.Null
        )
            return null;
        return ((Ball)Rational.Parse(bound.ToString())).UpperBound;
    }

    /// <summary>
    /// The coefficients as balls. Those that are left out in front are zero within their stated bound.
    /// </summary>
    /// <param name="fromPower">
    /// A power from which on that bound is wanted, even if the result has not looked so low.
    /// </param>
    public Enclosure Value(int fromPower = 0)
    {
        LaurentSeries result = Result!;
        Magnitude? omitted = OmittedBelow();

        int lowest = DeepestPower;
        while (lowest < Math.Min(fromPower, result.LowestPower) && result[lowest].Uncertainty.IsZero)
            lowest++;

        Ball At(int power) =>
            power < result.LowestPower && omitted is Magnitude bound
                ? default(Ball).Widen(bound)
                : BallOf(result[power]);
        return Enclosure.Of(lowest, result.Order, At);
    }

    private static Ball BallOf(Coefficient coefficient)
    {
        Ball centre = BallOf(coefficient.Real) + ComplexRational.I * BallOf(coefficient.Imaginary);
        return centre.Widen(BallOf(coefficient.Uncertainty).UpperBound);
    }

    private static Ball BallOf(BigFloat number)
    {
        BigDecimal exact = number.ToBigDecimal();
        return Ball.Quotient(exact.Mantissa, 0, 1) * ((Ball)10).Pow(exact.Exponent);
    }

    private static Refusal RefusalOf(HyperPrecisionException error) =>
        error switch
        {
            UndefinedException => Refusal.Undefined,
            DivergentException => Refusal.Divergent,
            UnsupportedException => Refusal.Unsupported,
            PrecisionException => Refusal.Precision,
            _ => Refusal.None,
        };
}
