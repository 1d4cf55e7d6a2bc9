using System.Reflection;
using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public class NamedFunctionTests
{
    private static readonly Formula[] Parameters = ["3/11", "5/11", "7/11", "13/11", "17/11", "19/11", "23/11"];

    // Direct sums of the defining series in mpmath.
    [Theory]
    [InlineData("Hypergeometric0F1", "1.036810925717017806446")]
    [InlineData("Hypergeometric1F1", "1.006026331210773185087")]
    [InlineData("Hypergeometric2F1", "1.001959149563135442642")]
    [InlineData("AppellF1", "1.000074909106379823798")]
    [InlineData("AppellF2", "1.000303123564406265939")]
    [InlineData("AppellF3", "0.9988183276996505598366")]
    [InlineData("AppellF4", "1.0012413020130135092")]
    [InlineData("HornG1", "0.9990994649669005660813")]
    [InlineData("HornG2", "0.9805080201568805844105")]
    [InlineData("HornG3", "0.9954290809939917200408")]
    [InlineData("HornH1", "1.003692976369661290686")]
    [InlineData("HornH2", "1.007731835148205598378")]
    [InlineData("HornH3", "1.004264888315039864447")]
    [InlineData("HornH4", "1.004851869976920083877")]
    [InlineData("HornH5", "0.9924188265202993410381")]
    [InlineData("HornH6", "0.9964377153541788676728")]
    [InlineData("HornH7", "1.005647752363323526915")]
    [InlineData("HumbertPhi1", "0.9990992642937985967321")]
    [InlineData("HumbertPhi2", "0.999546663287563284969")]
    [InlineData("HumbertPhi3", "0.9913657111776882584745")]
    [InlineData("HumbertPsi1", "1.00040959516452633109")]
    [InlineData("HumbertPsi2", "1.003096327331989425826")]
    [InlineData("HumbertXi1", "0.9989151271438917348032")]
    [InlineData("HumbertXi2", "0.9914963270331389762802")]
    [InlineData("LauricellaSaranFE", "1.000804421550741656723")]
    [InlineData("LauricellaSaranFF", "1.000710449475310252606")]
    [InlineData("LauricellaSaranFG", "1.001071470278485129088")]
    [InlineData("LauricellaSaranFK", "0.9997503896263291892317")]
    [InlineData("LauricellaSaranFM", "0.9998979995038954285122")]
    [InlineData("LauricellaSaranFN", "1.001447684429724351479")]
    [InlineData("LauricellaSaranFP", "1.000950869145802162265")]
    [InlineData("LauricellaSaranFR", "0.9995695008287077255582")]
    [InlineData("LauricellaSaranFS", "1.000975140527401187229")]
    [InlineData("LauricellaSaranFT", "0.9997537945471062377415")]
    public void TheTypedCallTheTextAndTheCataloguedSeries_HaveOneValue(string name, string expected)
    {
        MethodInfo method = typeof(Hypergeometric).GetMethod(name)!;
        Dictionary<string, Formula> values = method
            .GetParameters()
            .ToDictionary(
                parameter => parameter.Name!,
                parameter =>
                    parameter.Name switch
                    {
                        "x" => "1/100",
                        "y" => "-1/150",
                        "z" => "1/200",
                        _ => Parameters[parameter.Position],
                    }
            );
        var typed = (Formula)method.Invoke(null, [.. values.Values])!;
        NamedFunction entry = NamedFunction.Get(name);

        Formula.Parse(entry.Call).Substitute(values).ToString().Should().Be(typed.ToString());
        typed.ShouldEqual(expected);
        Formula.Parse(entry.Series).Substitute(values).ShouldEqual(expected);
    }

    [Fact]
    public void FunctionsOfLists_ReduceToThoseOfFixedSize()
    {
        (Formula a, Formula b, Formula c, Formula d, Formula e, Formula x, Formula y) = (
            "1/3",
            "2/5",
            "3/7",
            "9/4",
            "6/5",
            "-3",
            "1/2"
        );
        HypergeometricPFQ([a, b], [c], x).ShouldEqual(Hypergeometric2F1(a, b, c, x));
        HypergeometricPFQ([], [], x).ShouldEqual(Exp(x));
        LauricellaFA([a, b, c], [d, e], [x, y]).ShouldEqual(AppellF2(a, b, c, d, e, x, y));
        LauricellaFB([a, b, c, d], [e], [x, y]).ShouldEqual(AppellF3(a, b, c, d, e, x, y));
        LauricellaFC([a, b], [c, d], [x, y]).ShouldEqual(AppellF4(a, b, c, d, x, y));
        LauricellaFD([a, b, c], [d], [x, y]).ShouldEqual(AppellF1(a, b, c, d, x, y));
        KampeDeFeriet([a], [b], [c], [], [d], [e], x, y).ShouldEqual(AppellF2(a, b, c, d, e, x, y));
        KampeDeFeriet([], [a, c], [b, d], [e], [], [], x, y).ShouldEqual(AppellF3(a, b, c, d, e, x, y));
    }

    [Fact]
    public void EveryEntry_HasATypedCall() =>
        NamedFunction
            .All.Should()
            .HaveCount(40)
            .And.OnlyContain(entry => typeof(Hypergeometric).GetMethod(entry.Name) != null);

    [Fact]
    public void AnUnknownName_SuggestsTheNearest()
    {
        NamedFunction.Get("appellf4").Call.Should().Be("AppellF4[a, b, c1, c2, x, y]");
        Assert.Throws<SyntaxException>(() => NamedFunction.Get("LauricelaFD")).Message.Should().Contain("LauricellaFD");
    }
}
