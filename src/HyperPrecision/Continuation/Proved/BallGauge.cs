using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// A change of basis <c>p_i s^(e_i) y_i = Σ_k s^k W_(k,i) x</c> in balls. For a ball around ε = 0, a finite result
/// shows too that the change is holomorphic there.
/// </summary>
/// <param name="change">The change.</param>
/// <param name="epsilon">The values of ε.</param>
/// <param name="bits">The precision.</param>
internal sealed class BallGauge(PolynomialSystem change, Ball epsilon, int bits)
{
    /// <summary><c>e_i</c>.</summary>
    public int Shift(int row) => Divisor(row).Power;

    /// <summary>
    /// <c>Σ_k W_(k,i) x_k / p_i</c>, where the operand gives a component of <c>x_k</c> for each power.
    /// </summary>
    public Ball Apply(int row, Func<int, int, Ball> operand)
    {
        var sum = new BallSum(bits);
        foreach (SystemTerm term in change.Rows[row].Where(term => !term.IsLeft))
            sum.AddProduct(Evaluate(term.Coefficient), operand(term.Power, term.Column));
        return Ball.Divide(sum.ToBall(), Evaluate(Divisor(row).Coefficient), bits);
    }

    /// <summary>The image of a vector at one value of <c>s</c>.</summary>
    public Ball[] At(BigComplex s, Ball[] x)
    {
        Ball[] powers = Powers(s, change.Degree, bits);
        return [.. Enumerable.Range(0, x.Length).Select(Component)];

        Ball Component(int row)
        {
            Ball shifted = Apply(row, (power, column) => Ball.Multiply(powers[power], x[column], bits));
            return Ball.Divide(shifted, powers[Shift(row)], bits);
        }
    }

    /// <summary><c>1, s, ..., s^highest</c>.</summary>
    public static Ball[] Powers(BigComplex s, int highest, int bits)
    {
        var powers = new Ball[highest + 1];
        powers[0] = Ball.One;
        for (int k = 1; k <= highest; k++)
            powers[k] = Ball.Multiply(powers[k - 1], Ball.Exact(s), bits);
        return powers;
    }

    private SystemTerm Divisor(int row) => Array.Find(change.Rows[row], term => term.IsLeft);

    private Ball Evaluate(GaussianInteger[] polynomial)
    {
        Ball value = Ball.Exact(polynomial[^1].ToBigComplex());
        for (int k = polynomial.Length - 2; k >= 0; k--)
            value = Ball.Add(Ball.Multiply(value, epsilon, bits), Ball.Exact(polynomial[k].ToBigComplex()), bits);
        return value;
    }
}
