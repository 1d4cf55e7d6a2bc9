using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Symbolic;

/// <summary>Finds the powers in an integer, so that its roots can be taken apart.</summary>
internal static class PerfectPowers
{
    /// <summary>The leading bits of a root that are guessed in doubles.</summary>
    private const int GuessedBits = 40;

    /// <summary>Lifts the guess above the rounding errors of its logarithm.</summary>
    private const double GuessMargin = 1e-8;

    /// <summary>Divides out every factor <c>divisor</c> and counts them, by repeated squaring.</summary>
    public static int DivideOut(ref BigInteger n, BigInteger divisor)
    {
        Debug.Assert(!n.IsZero && divisor > 1);
        if (!(n % divisor).IsZero)
            return 0;

        // Once the factors divisor² are gone, at most one is left.
        int count = 2 * DivideOut(ref n, divisor * divisor);
        if (!(n % divisor).IsZero)
            return count;

        n /= divisor;
        return count + 1;
    }

    /// <summary>The root of an integer above 1, if it is an integer.</summary>
    public static BigInteger? ExactRoot(BigInteger n, BigInteger degree)
    {
        Debug.Assert(n > 1 && degree >= 1);
        bool isRootBelowTwo = degree >= n.GetBitLength();
        if (isRootBelowTwo)
            return null;

        // From above, Newton's iteration in integers falls until it reaches the floor of the root.
        int k = (int)degree;
        BigInteger root = GuessFromAbove(n, k);
        while (true)
        {
            BigInteger next = ((k - 1) * root + n / BigInteger.Pow(root, k - 1)) / k;
            if (next >= root)
                break;
            root = next;
        }

        return BigInteger.Pow(root, k) == n ? root : null;
    }

    private static BigInteger GuessFromAbove(BigInteger n, int degree)
    {
        double log2Root = BigInteger.Log(n, 2) / degree;
        int shift = Math.Max(0, (int)log2Root - GuessedBits);
        double leading = Math.Pow(2, log2Root - shift) * (1 + GuessMargin) + 1;
        return new BigInteger(leading) << shift;
    }
}
