using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>Prepares a computation for one prime field, or gives null at an unlucky prime.</summary>
internal delegate Probe? BlackBox(PrimeField field);

/// <summary>Where exact coefficients lie: in Q, with <c>i</c> or ε adjoined or not. The smaller, the fewer probes.</summary>
internal readonly record struct CoefficientDomain(bool HasI, bool HasEpsilon);

/// <summary>
/// Lifts a computation over prime fields to an exact one. The black box gives rows of rational functions of ε, each
/// row with an entry that is 1. The result has each row cleared of its denominators: <c>[row][entry][power of ε]</c>.
/// It is accepted only when it matches the black box at a prime and an ε that had no part in it.
/// </summary>
internal sealed class Reconstruction
{
    private readonly BlackBox blackBox;
    private readonly CoefficientDomain domain;
    private readonly Job job;
    private readonly EpsilonInterpolation interpolation;
    private readonly List<PrimeField> fields = [];
    private Row[] rows = [];
    private bool isSlow;

    private Reconstruction(BlackBox blackBox, CoefficientDomain domain, Job job)
    {
        (this.blackBox, this.domain, this.job) = (blackBox, domain, job);
        interpolation = new(domain.HasEpsilon, job);
    }

    public static GaussianInteger[][][] Lift(BlackBox blackBox, CoefficientDomain domain, Job job)
    {
        int unlucky = 0;
        int nextAttempt = 1;
        var state = new Reconstruction(blackBox, domain, job);
        foreach (PrimeField field in Primes.All.Take(Primes.MostUsed))
        {
            job.ThrowIfCancelled();
            bool complete = state.fields.Count > 0 && Array.TrueForAll(state.rows, row => row.Exact is not null);
            bool? holds =
                complete ? state.Check(field)
                : state.TryAdd(field) ? false
                : null;
            if (holds == true)
                return [.. state.rows.Select(row => row.Exact!)];
            if (holds is null && ++unlucky == Primes.MostUnlucky)
                break;
            if (holds == false && complete)
            {
                // A false fraction passed. The other rows no longer have residues for every prime, so start anew and go further.
                (state, nextAttempt) = (new(blackBox, domain, job), state.fields.Count + 1);
                if (++unlucky == Primes.MostUnlucky)
                    break;
            }
            else if (state.fields.Count >= nextAttempt)
            {
                state.Recover();
                nextAttempt = state.fields.Count + 1 + state.fields.Count / 6;
            }
        }
        throw new UnsupportedException(
            "The differential system of this series could not be reconstructed from its values modulo primes. Try slightly different parameters or arguments."
        );
    }

    private bool TryAdd(PrimeField field)
    {
        long start = Stopwatch.GetTimestamp();
        ulong[]?[]? image = Image(field);
        ulong[]?[]? mirrored = domain.HasI && image is not null ? Image(field.Conjugate) : image;
        if (image is null || mirrored is null)
            return false;
        if (fields.Count == 0)
        {
            rows = [.. image.Select(row => new Row(row!))];
            isSlow = Stopwatch.GetElapsedTime(start).TotalMilliseconds > 2; // decides on threads only, never on results
        }
        bool Fits(ulong[]?[] candidate) =>
            candidate.Length == rows.Length
            && rows.Zip(candidate)
                .All(pair => pair.First.Exact is not null || pair.First.Length == pair.Second!.Length);
        if (!Fits(image) || !Fits(mirrored))
            return false;

        // The images of a + b i are u = a + b I and v = a - b I.
        ulong half = field.Reduce((long)(field.Prime / 2 + 1));
        ulong halfOverI = field.Negate(field.Multiply(half, field.I));
        for (int r = 0; r < rows.Length; r++)
        {
            if (rows[r].Exact is not null)
                continue;
            int[] support = rows[r].Support;
            var residues = new ulong[domain.HasI ? 2 * support.Length : support.Length];
            for (int k = 0; k < support.Length; k++)
            {
                (ulong u, ulong v) = (image[r]![support[k]], mirrored[r]![support[k]]);
                residues[k] = field.ToInteger(field.Multiply(field.Add(u, v), half));
                if (domain.HasI)
                    residues[support.Length + k] = field.ToInteger(field.Multiply(field.Subtract(u, v), halfOverI));
            }
            rows[r].Residues.Add(residues);
        }
        fields.Add(field);
        return true;
    }

    private ulong[]?[]? Image(PrimeField field) =>
        blackBox(field) is Probe probe
            ? interpolation.Numerators(field, probe, row => fields.Count == 0 || rows[row].Exact is null, isSlow)
            : null;

    private void Recover()
    {
        var recovery = new RationalRecovery(fields, job);
        for (int r = 0; r < rows.Length; r++)
        {
            job.ThrowIfCancelled();
            Row row = rows[r];
            if (row.Exact is not null || recovery.TryRecover(row.Residues) is not (BigInteger[] numerators, _))
                continue;
            int stride = interpolation.Stride(r);
            row.Exact = new GaussianInteger[row.Length / stride][];
            Array.Fill(row.Exact, []);
            for (int k = row.Support.Length - 1; k >= 0; k--)
            {
                (int entry, int power) = Math.DivRem(row.Support[k], stride);
                if (row.Exact[entry].Length == 0)
                    row.Exact[entry] = new GaussianInteger[power + 1];
                row.Exact[entry][power] = new(
                    numerators[k],
                    domain.HasI ? numerators[row.Support.Length + k] : default
                );
            }
        }
    }

    /// <summary>Whether each exact row is a nonzero multiple of the black box's; null at an unlucky prime.</summary>
    private bool? Check(PrimeField field)
    {
        ulong epsilon = field.Sample(-2);
        ulong[][]? expected = blackBox(field)?.Invoke(epsilon);
        if (expected?.Length != rows.Length)
            return null;
        foreach ((Row row, ulong[] values) in rows.Zip(expected))
        {
            if (values.Length != row.Exact!.Length)
                return null;
            int unit = values.AsSpan().IndexOf(field.One);
            ulong scale = field.Evaluate(row.Exact[unit], epsilon);
            if (scale == 0)
                return null;
            for (int entry = 0; entry < values.Length; entry++)
            {
                if (field.Evaluate(row.Exact[entry], epsilon) != field.Multiply(values[entry], scale))
                    return false;
            }
        }
        return true;
    }

    private sealed class Row(ulong[] firstImage)
    {
        public int Length { get; } = firstImage.Length;

        /// <summary>The positions of the nonzero coefficients.</summary>
        public int[] Support { get; } =
        [.. Enumerable.Range(0, firstImage.Length).Where(index => firstImage[index] != 0)];

        /// <summary>For each prime, the real parts on the support, then the imaginary parts.</summary>
        public List<ulong[]> Residues { get; } = [];

        public GaussianInteger[][]? Exact { get; set; }
    }
}
