namespace HyperPrecision.Numbers;

/// <summary>
/// At this precision a question is open, such as whether a divisor is zero. The message says so to the user, should
/// more bits not help.
/// </summary>
internal sealed class UndecidedException(string message) : ArithmeticException(message);
