using System.Numerics;

namespace HyperPrecision.Bounds;

/// <summary>
/// One solution u of <c>t y Π L^(Weight Slopes_1) = 1</c>, where <c>L = Slopes_0 + Slopes_1 u</c>, as t moves. It makes
/// the outer sum singular where <c>s t x Π L^(Weight Slopes_0) = 1</c>. See <see cref="OuterSingularities"/>.
/// </summary>
/// <param name="growth">The growth of a series in two indices.</param>
/// <param name="logY">The logarithm of y.</param>
/// <param name="pole">The form that vanishes for <c>t → 0</c>.</param>
/// <param name="root">Which of the solutions that start there it is.</param>
internal sealed class Saddle(TermGrowth growth, Complex logY, TermGrowth.Form pole, int root)
{
    /// <summary>From a good start Newton's method needs fewer. More would mean that another solution is near.</summary>
    private const int MostIterations = 6;

    /// <summary>The error of the logarithms at which the iteration stops.</summary>
    private const double Accuracy = 1e-11;

    private readonly List<TermGrowth.Form> forms = growth.Forms.FindAll(form => form.Weight != 0);

    /// <summary>The continuous logarithm of each form. Unlike u, they stay accurate near the zero of a form.</summary>
    private Complex[] logForms = [];

    /// <summary>u.</summary>
    public Complex Direction { get; private set; }

    /// <summary>The continuous logarithm of s.</summary>
    public Complex LogPlace { get; private set; }

    private double DirectionAtPole => -(double)pole.Slopes[0] / pole.Slopes[1];

    private double Order => pole.Weight * pole.Slopes[1];

    /// <summary>The value of <c>ln|t|</c> at which the vanishing form has a small modulus.</summary>
    public double TimeOfForm(double modulus) => -LogOfOtherFactors().Real - Order * Math.Log(modulus);

    /// <summary>Finds the solution at a t so small that the other forms have hardly moved.</summary>
    public bool TryStart(Complex logT)
    {
        Complex logOfPole = (new Complex(0, Math.Tau * root) - logT - LogOfOtherFactors()) / Order;
        Complex offset = Complex.Exp(logOfPole) / pole.Slopes[1];
        Direction = DirectionAtPole + offset;
        logForms = [.. forms.Select(form => form == pole ? logOfPole : LogNearPole(form, offset))];
        return TryMove(logT, longestStep: 1);
    }

    /// <summary>Moves to another t by Newton's method, unless the step is too long to be sure of the solution.</summary>
    public bool TryMove(Complex logT, double longestStep)
    {
        Complex[] moved = [.. logForms];
        Complex direction = Direction;
        Complex firstDerivative = Derivative(moved);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            // Between two solutions the derivative vanishes, so it may change only little.
            Complex derivative = Derivative(moved);
            bool isNear = (derivative / firstDerivative - 1).Magnitude < 2 * longestStep;
            if (!isNear)
                return false;

            Complex error = logT + logY + LogOfForms(moved, index: 1) - new Complex(0, Math.Tau * root);
            Complex correction = -error / derivative;
            direction += correction;
            for (int j = 0; j < moved.Length; j++)
            {
                moved[j] += Complex.Log(1 + forms[j].Slopes[1] * correction * Complex.Exp(-moved[j]));
                bool isShort = (moved[j] - logForms[j]).Magnitude <= longestStep;
                if (!isShort)
                    return false;
            }

            if (error.Magnitude < Accuracy)
            {
                logForms = moved;
                Direction = direction;
                LogPlace = -(logT + growth.LogScales[0] + LogOfForms(moved, index: 0));
                return true;
            }
        }

        return false;
    }

    private Complex LogNearPole(TermGrowth.Form form, Complex offset)
    {
        double atPole = form.At([1, DirectionAtPole]);
        return Complex.Log(atPole) + Complex.Log(1 + form.Slopes[1] * offset / atPole);
    }

    /// <summary>The logarithm of the ratio along the inner index at the pole, without t and the vanishing form.</summary>
    private Complex LogOfOtherFactors()
    {
        Complex sum = logY;
        foreach (TermGrowth.Form form in forms.Where(form => form != pole))
            sum += form.Weight * form.Slopes[1] * LogNearPole(form, offset: 0);
        return sum;
    }

    /// <summary>The share of the forms in the logarithm of the ratio along an index.</summary>
    private Complex LogOfForms(Complex[] logs, int index)
    {
        Complex sum = 0;
        for (int j = 0; j < logs.Length; j++)
            sum += forms[j].Weight * forms[j].Slopes[index] * logs[j];
        return sum;
    }

    /// <summary>The derivative by u of the logarithm of the ratio along the inner index.</summary>
    private Complex Derivative(Complex[] logs)
    {
        Complex sum = 0;
        for (int j = 0; j < logs.Length; j++)
            sum += forms[j].Weight * Math.Pow(forms[j].Slopes[1], 2) * Complex.Exp(-logs[j]);
        return sum;
    }
}
