using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

/// <summary>The identities of arXiv:2605.30216, sections 5.2 and 5.3, at random points. Most of them lie on cuts.</summary>
public class IdentityTests
{
    public static TheoryData<int> Seeds => FormulaChecks.Seeds(6);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PfaffsTransformation(int seed)
    {
        var random = new Random(seed);
        (Formula a, Formula b, Formula c) = (
            random.NextFraction(3, 7) + Eps,
            random.NextFraction(3, 5),
            random.Next(-1, 3) - 2 * Eps
        );
        Formula z = OnEitherSide(random, 11) + (seed % 5 == 0 ? I : 0);
        Hypergeometric2F1(a, b, c, z)
            .ShouldEqual(Pow(1 - z, -a) * Hypergeometric2F1(a, c - b, c, z / (z - 1)), order: 2, digits: 30);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheConnectionOfF3WithF2(int seed)
    {
        var random = new Random(seed);
        (Formula a1, Formula a2, Formula b1, Formula b2) = (
            random.NextFraction(2, 3),
            random.NextFraction(2, 5),
            random.NextFraction(2, 7),
            random.NextFraction(2, 11)
        );
        Formula c = random.NextFraction(2, 13),
            side = 1 + (seed % 2 == 0 ? I0 : -I0);
        (Formula x, Formula y) = (Argument(random, 17) * side, Argument(random, 19) * side);

        // With b1 - a1 = ε, the terms have poles that cancel.
        if (seed % 3 == 0)
            b1 = a1 + Eps;
        Formula Term(Formula l, Formula m, Formula r, Formula s) =>
            Pow(-x, -l)
            * Pow(-y, -m)
            * Gamma(c)
            * Gamma(r - l)
            * Gamma(s - m)
            / (Gamma(r) * Gamma(s) * Gamma(c - l - m))
            * AppellF2(l + m - c + 1, l, m, l - r + 1, m - s + 1, 1 / x, 1 / y);
        (Term(a1, a2, b1, b2) + Term(a1, b2, b1, a2) + Term(b1, a2, a1, b2) + Term(b1, b2, a1, a2)).ShouldEqual(
            AppellF3(a1, a2, b1, b2, c, x, y)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheRelationOfF3WithF1_WithEachArgumentOnItsOwnSide(int seed)
    {
        var random = new Random(seed);
        (Formula a1, Formula a2, Formula b, Formula c) = (
            random.NextFraction(2, 3),
            random.NextFraction(2, 5) + Eps,
            random.NextFraction(2, 7),
            random.NextFraction(3, 11)
        );
        (Formula x, Formula y) = (OnEitherSide(random, 13), OnEitherSide(random, 17));
        AppellF3(a1, a2, b, c - b, c, x, y)
            .ShouldEqual(Pow(1 - y, -a2) * AppellF1(b, a1, a2, c, x, y / (y - 1)), order: 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheReductionsToLogarithms_WithEachArgumentOnItsOwnSide(int seed)
    {
        var random = new Random(seed);
        (Formula x, Formula y, Formula z) = (
            OnEitherSide(random, 7),
            OnEitherSide(random, 11),
            OnEitherSide(random, 13)
        );
        (Formula lx, Formula ly, Formula lz, Formula xy, Formula xz) = (
            Log(1 - x),
            Log(1 - y),
            Log(1 - z),
            x * y - x - y,
            x * z - x - z
        );
        AppellF1(1, 1, 1, 2, x, y).ShouldEqual((ly - lx) / (x - y));
        AppellF3(1, 1, 1, 1, 2, x, y).ShouldEqual((lx + ly) / xy);

        // In these two, the paper misprints the signs of the terms in y and z.
        LauricellaFD([1, 1, 1, 1], [2], [x, y, z])
            .ShouldEqual(-x * lx / ((x - y) * (x - z)) + y * ly / ((x - y) * (y - z)) + z * lz / ((x - z) * (z - y)));
        LauricellaSaranFS(1, 1, 1, 1, 1, 2, x, y, z)
            .ShouldEqual(-x * lx / (xy * xz) + y * ly / (xy * (y - z)) - z * lz / (xz * (y - z)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheReductionsOfF2AndF4_OnTheSideOfIDelta(int seed)
    {
        var random = new Random(seed);
        (Formula x, Formula y) = (Argument(random, 7), Argument(random, 11));
        (IDelta iDelta, Formula t) = seed % 2 == 0 ? (IDelta.MinusI, 1 - I0) : (IDelta.PlusI, 1 + I0);
        var options = new ExpandOptions { IDelta = iDelta };
        (Formula lx, Formula ly, Formula l) = (Log(1 - t * x), Log(1 - t * y), Log(1 - t * x / (1 - t * y)));
        HypFunctionExpand(AppellF2(1, 1, 1, 2, 2, x, y), 0, 20, options)
            .ShouldEqual(lx / y - lx / (x * y) - l / x - l / y + l / (x * y) - ly / y, 20, $"F2 at {x}, {y}");

        // The root of 1 - 2x + x² - 2y - 2xy + y² is continued factor by factor.
        Formula root = Sqrt(1 - t * (x + y + 2 * Sqrt(x * y))) * Sqrt(1 - t * (x + y - 2 * Sqrt(x * y)));
        HypFunctionExpand(AppellF4(1, 1, 1, 1, x, y), 0, 20, options).ShouldEqual(1 / root, 20, $"F4 at {x}, {y}");
    }

    private static Formula Argument(Random random, int prime) => 2 + random.NextFraction(4, prime);

    private static Formula OnEitherSide(Random random, int prime) =>
        Argument(random, prime) + (random.Next(2) == 0 ? I0 : -2 * I0);
}
