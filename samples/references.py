"""Prints the values that the banana and cosmology samples are checked against. Needs mpmath.

They are integrals over Bessel functions, which share neither a formula nor code with the samples.
"""
from mpmath import besselk, besseli, exp, expjpi, gamma, hyp2f2, mp, mpf, nstr, pi, quad, sin, sqrt, fprod, fsum, workdps

mp.dps = 25


def banana(p2, squared_masses):
    """The banana in two dimensions, in position space: -(-2)^N times the integral of x I0(p x) K0(m_1 x) ... K0(m_{N+1} x)."""
    p, masses = sqrt(p2), [sqrt(m2) for m2 in squared_masses]

    def lines(x):
        return x * fprod(besselk(0, m * x) for m in masses)

    if p < sum(masses):
        decay = sum(masses) - p
        return -(-2) ** (len(masses) - 1) * quad(lambda x: besseli(0, p * x) * lines(x), [x / decay for x in (0, 1, 4, 16, 64)])

    # Above the threshold I0 outgrows the rest. With I0(z) = (K0(-z) - K0(z))/(i pi), p + i0 turns the growing part upwards.
    assert p > sum(masses) + 1, "the path suits points well above the threshold"
    turn = expjpi(0.75)
    near = quad(lambda x: besseli(0, p * x) * lines(x), [0, 0.1, 1])
    growing = quad(lambda s: turn * besselk(0, -p * (1 + s * turn)) * lines(1 + s * turn), [0, 0.5, 1, 2, 4, 8, 16, 32, 64])
    falling = quad(lambda x: besselk(0, p * x) * lines(x), [1, 2, 4, 8, 16])
    return -(-2) ** (len(masses) - 1) * (near + (growing - falling) / (1j * pi))


def mixed_propagator(x, mu):
    """A massive line from a vertex at conformal time i x, with its other end integrated over both branches of the contour."""
    def head(nu):  # the integral of exp(-t) I_nu(t) / sqrt(t) from 0 to x
        return (x / 2) ** nu * sqrt(x) / (nu + 0.5) / gamma(1 + nu) * hyp2f2(nu + 0.5, nu + 0.5, 2 * nu + 1, nu + 1.5, -2 * x)

    with workdps(mp.dps + 10 + int(x)):
        nu = 1j * mu
        whole = sqrt(pi / 2) * gamma(0.5 + nu) * gamma(0.5 - nu)  # the same integral of K_nu, from 0 to infinity
        k, k_head = besselk(nu, x), pi / 2 * (head(-nu) - head(nu)) / sin(pi * nu)
        # On the rotated contour the Hankel function of the later time is 2 I_nu + weight K_nu, up to a factor.
        weight = -2j / pi * exp(-pi * mu)
        later, later_head = 2 * besseli(nu, x) + weight * k, 2 * head(nu) + weight * k_head
        return x ** 1.5 * ((k * later_head + later * (whole - k_head)) / 2 - k * whole / pi)


def sigma(u, v, mu):
    """The in-in integral over the time of the middle vertex, by the trapezoidal rule in its logarithm."""
    step = mpf(1) / 8
    times = (exp(n * step) / (1 + u + v) for n in range(-220, 35))
    return -2 * step * fsum(exp(-x) / x * mixed_propagator(u * x, mu) * mixed_propagator(v * x, mu) for x in times).real / (u * v) ** 2


def shape(k1, k2, k3, mu=2):
    channels = [(k1 / k2, k3 / k2), (k2 / k3, k1 / k3), (k3 / k1, k2 / k1)]
    return fsum(u * v * sigma(u, v, mu) for u, v in channels) / (3 * sigma(1, 1, mu))


if __name__ == "__main__":
    print("three loops:", nstr(banana(64, [2, 3, 5, 1]), 20))
    print("four loops:", nstr(banana(4, [1, 2, 3, 5, 400]), 20))
    print("sigma(1, 6/5):", nstr(sigma(1, mpf(6) / 5, 2), 20))
    print("shape(1, 4/5, 1/2):", nstr(shape(1, mpf(4) / 5, mpf(1) / 2), 20))
    print("shape(1, 1, 1/100):", nstr(shape(1, 1, mpf(1) / 100), 20))
