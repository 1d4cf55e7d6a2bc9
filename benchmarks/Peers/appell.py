"""Times one Appell function in mpmath: appell.py "AppellF1[1/2, 1, 1, 3, 1/3, -2]" DIGITS LIMIT_SECONDS

Prints "value SECONDS RE IM", "refuses" or "late". With no arguments, prints the versions.
"""
import re
import signal
import statistics
import sys
import time
from fractions import Fraction

import gmpy2
import mpmath


class Late(BaseException):
    """No Exception, so that mpmath cannot catch it."""


def on_alarm(*_):
    raise Late


def measure(expression, digits, limit):
    name, *fractions = re.findall(r"[^\[\], ]+", expression)
    function = getattr(mpmath, name.lower())
    with mpmath.workdps(digits + 10):
        arguments = [mpmath.mpf(x.numerator) / x.denominator for x in map(Fraction, fractions)]
    mpmath.mp.dps = digits

    def timed():
        signal.alarm(limit)
        start = time.perf_counter()
        value = function(*arguments)
        seconds = time.perf_counter() - start
        signal.alarm(0)
        return seconds, value

    # The first call generates mpmath's summation code, so it counts only where that is negligible.
    calls = [timed()]
    if calls[0][0] < 1:
        calls = []
        while len(calls) < 3 or sum(seconds for seconds, _ in calls) < 0.2:
            calls.append(timed())
    (value,) = {value for _, value in calls}
    parts = (mpmath.nstr(part, digits + 5) for part in (value.real, value.imag))
    return " ".join(["value", repr(statistics.median(seconds for seconds, _ in calls)), *parts]) if mpmath.isfinite(value) else "refuses"


if len(sys.argv) == 1:
    print(f"mpmath {mpmath.__version__} with gmpy2 {gmpy2.version()}")
else:
    signal.signal(signal.SIGALRM, on_alarm)
    try:
        print(measure(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
    except Late:
        print("late")
    except (ValueError, ArithmeticError, NotImplementedError, mpmath.libmp.NoConvergence):
        print("refuses")
