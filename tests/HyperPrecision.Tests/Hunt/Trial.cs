namespace HyperPrecision.Tests.Hunt;

/// <summary>How a draw ends.</summary>
internal enum Outcome
{
    /// <summary>Nothing was found wrong, but nothing was shown right either.</summary>
    Open,

    /// <summary>The library refused, in a way that the contract allows for this draw.</summary>
    Excused,

    /// <summary>
    /// A value agreed with a sharp reference, or an error was the one that the draw knew to be right.
    /// </summary>
    Confirmed,
    Failed,
}

/// <summary>
/// One seed of the hunt: what it draws, the calls that it makes, and the rules by which they are judged.
/// </summary>
internal sealed class Trial
{
    /// <summary>A proof takes no shortcut to a far point, and so can need any number of terms.</summary>
    private const long TermsOfAProof = 100_000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    /// <summary>
    /// The contract pursues a whole result of 0 at least this far, so only a smaller value may come as a bound.
    /// </summary>
    private static readonly Magnitude DeepZero = Magnitude.PowerOfTen(-300);

    /// <summary>A reference that holds zero and is this narrow counts as sharp.</summary>
    private static readonly Magnitude SharpZero = Magnitude.PowerOfTen(-60);

    private readonly List<string> calls = [];
    private ComplexRational waypoint;

    public Trial(int seed)
    {
        Draw = new(seed);
        Order = Draw.Chance(3) ? 7 : Draw.OneOf(0, 0, 1, 1, 2, 3);
        Digits = Draw.OneOf(3, 8, 12, 16, 16, 20, 30);
        Options = new() { IDelta = Draw.OneOf(IDelta.MinusI, IDelta.PlusI), ParallelRun = false };
    }

    public Draw Draw { get; }

    public int Order { get; set; }

    public int Digits { get; set; }

    /// <summary>So many that the error of a reference does not hide that of the value under test.</summary>
    public int MoreDigits => 2 * Digits + 8;

    public ExpandOptions Options { get; set; }

    public IReadOnlyList<string> Calls => calls;

    public Outcome Outcome { get; private set; }

    /// <summary>The first value of a draw is asked for again with a proof, which confirms it or is refused.</summary>
    public Outcome Proof { get; private set; }

    /// <summary>The latest result, with its flags.</summary>
    public LaurentSeries? Latest { get; private set; }

    public static void Require(bool holds, string finding)
    {
        if (!holds)
            throw new FindingException(finding);
    }

    /// <summary>The contour through one point, which the report of a failure then names.</summary>
    public Contour Through(ComplexRational point)
    {
        waypoint = point;
        return Contour.Through(point);
    }

    /// <summary>
    /// Makes a call. A result must have the digits that were asked for; what it says is for the caller to judge.
    /// </summary>
    public Answer Ask(string text, int digits, ExpandOptions? options = null, int? order = null)
    {
        options ??= Options;
        calls.Add($"{text}  order {order ?? Order} digits {digits} {Describe(options)}");

        Answer answer = Call(text, order ?? Order, digits, options);

        Latest = answer.Result;
        if (Latest is null)
            calls[^1] += $" is {answer.Refusal}";
        else
            Require(Keeps(answer.Value(), digits), $"fewer digits than promised: {Latest.ToJson()}");

        if (Latest is not null && Proof == Outcome.Open)
            Proof = Prove(text, order ?? Order, digits, options, answer);
        return answer;
    }

    /// <summary>The value of a formula that must have one.</summary>
    public Enclosure Value(string text, int digits, ExpandOptions? options = null, int? order = null)
    {
        Answer answer = Ask(text, digits, options, order);
        Require(answer.Result is not null, $"refused as {answer.Refusal}: {answer.Message}");
        return answer.Value();
    }

    /// <summary>The formula must have this value, or one of the errors that the contract allows for it.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="truth">Its value; null if the reference was too dear, which leaves the draw open.</param>
    /// <param name="allowed">The errors that are allowed.</param>
    public void Expect(string text, Enclosure? truth, Refusal allowed = Refusal.None)
    {
        Answer answer = Ask(text, Digits);
        if (answer.Result is null)
        {
            Require(allowed.HasFlag(answer.Refusal), $"refused as {answer.Refusal}: {answer.Message}");
            Reach(Outcome.Excused);
            return;
        }

        if (truth is null)
            return;
        truth = truth.Through(Order);
        Enclosure value = answer.Value(truth.LowestPower);

        bool isFalseZero = answer.Result.Coefficients.Count == 0 && !truth.LargestCertain.IsZero;
        if (isFalseZero)
        {
            bool isStatedBound = truth.Largest < DeepZero && answer.OmittedBelow() is not null;
            Require(isStatedBound, $"0 in the place of a value of size {truth.Largest}");
            RequireAgreement(value, truth);
            Reach(Outcome.Excused);
            return;
        }

        Compare(value, truth);
    }

    /// <summary>
    /// The formula has no value. It must get the right error, or one that the contract allows in its place.
    /// </summary>
    public void ExpectRefusal(string text, Refusal right, Refusal allowed = Refusal.None)
    {
        Answer answer = Ask(text, Digits);
        Require(answer.Result is null, $"{answer.Result} in the place of the error {right}");
        Require(
            (right | allowed).HasFlag(answer.Refusal),
            $"{answer.Refusal} in the place of {right}: {answer.Message}"
        );
        Reach(right.HasFlag(answer.Refusal) ? Outcome.Confirmed : Outcome.Excused);
    }

    /// <summary>
    /// Both must have the same value, or both none. Only values confirm a draw, and only if the reference is narrow
    /// enough to show a wrong digit among those asked for, or among the first <paramref name="sharpDigits"/>.
    /// </summary>
    public void Compare(Enclosure? value, Enclosure? reference, int? sharpDigits = null)
    {
        Require(value is null == reference is null, "only one route has a value");
        if (value is null || reference is null)
            return;
        RequireAgreement(value, reference);

        reference = reference.Through(value.Order);
        Magnitude size = reference.LargestCertain;
        Magnitude tolerance = size.IsZero ? SharpZero : size * Magnitude.PowerOfTen(1 - (sharpDigits ?? Digits));
        if (reference.WidestRadius < tolerance)
            Reach(Outcome.Confirmed);
    }

    public void Reach(Outcome outcome) => Outcome = outcome > Outcome ? outcome : Outcome;

    private static Answer Call(string text, int order, int digits, ExpandOptions options)
    {
        using var timeout = new CancellationTokenSource(Patience);
        return Answer.Of(() =>
            Hypergeometric.HypFunctionExpand(text, order, digits, options, cancellationToken: timeout.Token)
        );
    }

    private static void RequireAgreement(Enclosure value, Enclosure reference)
    {
        string? disagreement = value.Disagreement(reference);
        Require(disagreement is null, $"wrong value: {disagreement}");
    }

    /// <summary>
    /// Whether each radius is below <c>10^(1-digits)</c> of its coefficient, or of the largest if its own is zero.
    /// </summary>
    private static bool Keeps(Enclosure value, int digits)
    {
        Magnitude largest = value.Largest.IsZero ? 1 : value.Largest;
        Magnitude tolerance = Magnitude.PowerOfTen(1 - digits);
        return value.Coefficients.All(ball => ball.Radius < tolerance * (ball.HasZeroCentre ? largest : ball.Size));
    }

    /// <summary>
    /// The proved value has fewer digits than the usual one, so that one is the sharper, and shows a ball that misses.
    /// </summary>
    private Outcome Prove(string text, int order, int digits, ExpandOptions options, Answer usual)
    {
        if (usual.Result!.IsProved)
            return Outcome.Confirmed;

        calls.Add("the same with a proof, at half the digits");
        Answer proved;
        try
        {
            Limits budget = options.Limits with { MaxTerms = TermsOfAProof };
            proved = Call(text, order, (digits + 1) / 2, options with { RequireProof = true, Limits = budget });
        }
        catch (LimitException)
        {
            return Outcome.Excused;
        }

        if (proved.Result is null)
        {
            bool namesStep = proved.Message.StartsWith("There is no proof", StringComparison.Ordinal);
            Require(namesStep, $"a proof is refused as {proved.Refusal}: {proved.Message}");
            return Outcome.Excused;
        }

        Require(proved.Result.IsProved, "a result that was to be proved is not");
        RequireAgreement(proved.Value(), usual.Value());
        return Outcome.Confirmed;
    }

    private string Describe(ExpandOptions options)
    {
        List<string> words = [options.IDelta.ToString()];
        if (options.Contour == Contour.HalfCircle)
            words.Add("HalfCircle");
        else if (options.Contour != Contour.Ray)
            words.Add($"through {waypoint}");
        if (options.SummedBoundary)
            words.Add("SummedBoundary");
        if (options.FinitePart)
            words.Add("FinitePart");
        return string.Join(' ', words);
    }

    private sealed class FindingException(string message) : Exception(message);
}
