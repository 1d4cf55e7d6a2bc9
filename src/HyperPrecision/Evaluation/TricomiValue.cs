using HyperPrecision.Continuation;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// One <see cref="Primitive.TricomiU"/> of a formula. Its asymptotic series has only so many digits, and the working
/// precision is not known before the formula is evaluated. So the choice between that series and the convergent ones
/// is made here, at each pass.
/// </summary>
internal sealed class TricomiValue(Node call, FormulaEvaluation evaluation)
{
    /// <summary>
    /// The simplifier mirrors a <c>z</c> whose angle is below -3. So if a disc around <c>z</c> meets the cut and is
    /// this narrow beside its modulus, <c>z</c> is on the cut or above it. Of a wider disc that is not known.
    /// </summary>
    private static readonly Magnitude WidestDisc = Magnitude.PowerOfTwo(-5);

    private FormulaExpander? convergent;

    /// <summary>See <see cref="FormulaExpander.Scale"/>.</summary>
    public double Scale => convergent?.Scale ?? 0;

    public Enclosure Enclose(Enclosure[] operands, int order, int bits, bool isAmple)
    {
        BallSeries[] series = Array.ConvertAll(operands, operand => operand.Series);
        BallSeries z = series[2];
        if (z.Order >= 0 && z[0].Radius * z[0].ReciprocalBound > WidestDisc)
            throw new UndecidedException($"Too many digits cancel in the argument {call[2]}. Simplify it.");

        Job job = evaluation.Job;
        if (TricomiAtInfinity.TryEvaluate(series[0], series[1], z, CutSide.Above, bits, job) is BallSeries value)
        {
            bool isReal = z[0].Mid.Re.Sign > 0 && Array.TrueForAll(operands, operand => operand.Real.AreAll);
            PathFacts facts = operands.Aggregate(PathFacts.None, (all, operand) => all | operand.Facts);
            return new(isReal ? SeriesFunctions.Re(value) : value, RealTerms.AllIf(isReal), facts);
        }

        Simplifier simplifier = evaluation.Simplifier;
        convergent ??= new(
            simplifier.Simplify(new SpecialDefinitions(simplifier).ConvergentTricomi(call[0], call[1], call[2])),
            evaluation
        );

        // The two terms are larger than U by about exp(Re z). Bits that are still missing are left to the next pass.
        double lostBits = z.Order < 0 ? 0 : z[0].Mid.Re.ToDouble() * Math.Log2(Math.E);
        return convergent.Enclose(
            order,
            bits + (int)Math.Clamp(lostBits, 0, Tuning.MostTricomiBitsPerBit * bits),
            isAmple
        );
    }
}
