"""What every module that takes a distribution must get right."""

from types import SimpleNamespace

import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from scipy import stats

from reliab import fitting, infogap, lifetimes, stress_strength, systems

SHAPE = 10**7
POINT = SHAPE - 5 * SHAPE**0.5


def gamma_below(shape, x):
    with mp.workdps(30):
        shape, x = mp.mpf(shape), mp.mpf(x)
        front = mp.exp(shape * mp.log(x) - x - mp.loggamma(shape + 1))
        return float(front * mp.hyp1f1(1, shape + 1, x, maxterms=10**6))


@pytest.fixture(scope="module")
def tail():
    return approx(gamma_below(SHAPE, POINT), rel=1e-9, abs=0)  # scipy's is 3% less.


@pytest.mark.parametrize(
    ("life", "t"),
    [
        (lifetimes.gamma(SHAPE, rate=2), POINT / 2),
        (stats.gamma(SHAPE), POINT),
        (stats.erlang(SHAPE, scale=4), 4 * POINT),
        (stats.chi2(2 * SHAPE), 2 * POINT),
        (stats.chi(2 * SHAPE), (2 * POINT) ** 0.5),
        (stats.nakagami(SHAPE), (POINT / SHAPE) ** 0.5),
    ],
)
def test_the_lower_tail_of_a_narrow_gamma_and_its_kin(life, t, tail):
    assert -np.expm1(-lifetimes.cumulative_hazard(life, t)) == tail
    assert lifetimes.conditional_failure(life, t, age=0) == tail
    assert systems.series("a").lifetime(life).cdf(t) == tail
    assert stress_strength.failure_probability(t, life) == tail
    assert infogap.probability_range(life, t, horizon=0)[0] == tail


@pytest.mark.parametrize("shape", [2e5, 1e7, 1e15])
@pytest.mark.parametrize("deviations", [3.9, 4.1, 5, 30])
def test_the_methods_of_a_narrow_gamma_life(shape, deviations):
    x = shape - deviations * shape**0.5
    with mp.workdps(40):
        k, step = mp.mpf(shape), shape**0.5 / deviations
        density = mp.exp((k - 1) * mp.log(x) - x - mp.loggamma(k))
        area = mp.quad(
            lambda back: mp.exp((k - 1) * mp.log1p(-back / x) + back), [0, 8 * step, 40 * step]
        )
    below, life = float(density * area), lifetimes.gamma(shape, rate=2)
    assert life.cdf(x / 2) == approx(below, rel=1e-10, abs=0)
    assert life.sf(x / 2) == approx(1 - below, rel=1e-14)
    assert life.pdf(x / 2) == approx(2 * float(density), rel=1e-10, abs=0)
    assert life.ppf(below) == approx(x / 2, rel=1e-14)
    assert life.isf(1 - 2**-30) == life.ppf(2**-30)
    assert systems.series("a").lifetime(life).cdf(x / 2) == approx(below, rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("method", "at"), [("pdf", 0), ("pdf", 2), ("cdf", 2), ("sf", 50), ("ppf", 1e-9), ("isf", 0.1)]
)
def test_ordinary_shapes_beside_a_narrow_gamma_are_scipy_s(method, at):
    mixed = getattr(lifetimes.gamma([0.5, 1, 3, SHAPE], rate=1), method)(at)
    assert mixed[:3] == approx(getattr(stats.gamma([0.5, 1, 3]), method)(at), rel=1e-13, abs=0)


def test_the_upper_tail_of_a_narrow_inverse_gamma(tail):
    assert stress_strength.failure_probability(stats.invgamma(SHAPE), 1 / POINT) == tail


@pytest.mark.parametrize("fraction", [2e-5, 1e-7, 1e-30])
def test_an_early_quantile_of_a_narrow_gamma_fit(fraction):
    fit = fitting.fit([1000.1, 1000.2, 1000.4, 1000.5], family="gamma")
    age = fit.quantile_interval(fraction).estimate
    reached = gamma_below(fit.params["shape"], age * fit.params["rate"])
    assert reached == approx(fraction, rel=1e-9, abs=0)


def test_a_bounded_life_with_no_support_method_ends_at_its_last_quantile():
    methods = "sf", "cdf", "pdf", "ppf", "isf", "mean", "rvs"
    life = SimpleNamespace(**{name: getattr(stats.uniform(0, 2), name) for name in methods})
    assert lifetimes.hazard(life, [-1, 1, 3]) == approx([0, 1, np.inf])
    assert lifetimes.mean_residual_life(life, [-1, 1, 3]) == approx([2, 0.5, 0])
    assert lifetimes.conditional_survival(life, [0.5, 3], age=1) == approx([0.5, 0])
