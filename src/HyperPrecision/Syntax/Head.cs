namespace HyperPrecision.Syntax;

/// <summary>The kind of a <see cref="Node"/>. Constants and functions are named as in the input.</summary>
internal enum Head
{
    /// <summary>An exact value. Only the simplifier makes one that depends on ε.</summary>
    Number,

    /// <summary>A name that can be given a value. ε is one.</summary>
    Symbol,

    Pi,
    E,
    EulerGamma,
    I0,
    Infinity,

    Plus,
    Times,
    Power,
    List,

    /// <summary>A sum over one index. Its operands are the term, the index and the two limits.</summary>
    Sum,

    /// <summary>A product over one index. Its operands are those of a <see cref="Sum"/>.</summary>
    Product,

    /// <summary>
    /// A derivative by one variable, at a point. Its operands are the term, the variable, the point and the order.
    /// </summary>
    Derivative,

    /// <summary>A coefficient of an expansion, with the term, the variable, the centre and the power.</summary>
    SeriesCoefficient,

    /// <summary>
    /// <c>Normal[Series[f, {x, x0, n}]]</c>. Its operands are the term, its variable, the list <c>{x, x0}</c> and n.
    /// </summary>
    Truncation,

    /// <summary>The same without Normal. This head and the next two exist only while a text is read.</summary>
    Expansion,

    /// <summary>A formula with the digits and the options that a command asks for.</summary>
    Settings,

    /// <summary>A symbol and its value.</summary>
    Rule,

    /// <summary>The double factorial <c>n!!</c>.</summary>
    Factorial2,

    /// <summary>A call of a named hypergeometric function.</summary>
    Named,

    /// <summary>A call of one of the <see cref="SpecialFunctions"/>.</summary>
    Special,

    /// <summary>
    /// A call of a <see cref="Syntax.Primitive"/>, which only the definition of a special function makes.
    /// </summary>
    Primitive,

    /// <summary>Its operand, whose poles in ε are known to cancel.</summary>
    Regular,

    /// <summary>
    /// A Horn series, which is what the simplifier makes of sums and named functions. Its operands are the bases, then
    /// the arguments, then their drifts.
    /// </summary>
    Series,

    /// <summary>1 where the operand is at least 0, and 0 elsewhere: a finite upper limit, as a factor.</summary>
    UnitStep,

    /// <summary>A parameter η that tends to 0. Only a <see cref="Coefficient"/> binds it.</summary>
    SmallParameter,

    /// <summary>A Laurent coefficient. Its operands are a formula and the small parameter in it.</summary>
    Coefficient,

    /// <summary>A Taylor coefficient of a function in its operands. See <see cref="Syntax.Jet"/>.</summary>
    Jet,

    /// <summary>The coefficient of one power of ε in its operand. It does not depend on ε itself.</summary>
    EpsilonCoefficient,

    // The heads from Gamma to the end are the functions that a text may call by these names.
    Gamma,
    Factorial,
    Pochhammer,
    Binomial,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Sech,
    Csch,
    Re,
    Im,
}
