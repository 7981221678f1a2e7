import math

import numpy as np
import pytest
from pytest import approx
from scipy import special
from scipy.integrate import quad

from reliab import lifetimes
from reliab.lifetimes import from_hazard


@pytest.mark.parametrize("shape", [0.05, 0.5, 1, 3, 40])
@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_a_power_of_age_gives_the_weibull_in_any_unit(shape, scale):
    life = from_hazard(lambda t: shape / scale * (t / scale) ** (shape - 1))
    exact = lifetimes.weibull(shape, scale)
    spent = np.array([1e-12, 1e-3, 1, 50, 1e4, 1e8])
    ages = scale * spent ** (1 / shape)
    for function in (lifetimes.cumulative_hazard, lifetimes.mean_residual_life):
        assert function(life, ages) == approx(function(exact, ages), rel=1e-9, abs=0)
    assert life.cdf(ages[0]) == approx(-math.expm1(-1e-12), rel=1e-11, abs=0)
    assert life.logpdf(ages) == approx(exact.logpdf(ages), rel=1e-10)
    assert life.ppf([1e-12, 0.5]) == approx(exact.ppf([1e-12, 0.5]), rel=1e-10, abs=0)
    assert life.isf(1e-200) == approx(exact.isf(1e-200), rel=1e-10, abs=0)
    assert life.mean() == approx(exact.mean(), rel=1e-10, abs=0)


def test_bathtub():
    def survival(t):
        return np.exp(-0.02 * t**0.5 - 0.002 * t - 100 * (t / 500) ** 5)

    life = from_hazard(lambda t: 0.01 / t**0.5 + 0.002 + (t / 500) ** 4)
    ages = np.array([0, 1e-3, 10, 300])
    assert life.sf(ages) == approx(survival(ages), rel=1e-12)
    assert life.mean() == approx(quad(survival, 0, 1000, epsrel=1e-12)[0], rel=1e-10)
    assert life.pdf([-1, 0, np.inf]).tolist() == [0, np.inf, 0]


def test_random_staircases_need_no_breaks():
    rng = np.random.default_rng(2)
    for _ in range(5):
        knots = np.append(0, np.cumsum(rng.uniform(1, 3, 5)))
        rates = rng.uniform(0.05, 0.5, 6)
        life = from_hazard(lambda t, k=knots, r=rates: r[np.searchsorted(k, t, "right") - 1])
        spent = np.append(0, np.cumsum(rates[:-1] * np.diff(knots)))
        ages = rng.uniform(0, knots[-1], 20)
        assert -life.logsf(ages) == approx(np.interp(ages, knots, spent), rel=1e-11)
        mean = -np.diff(np.exp(-spent), append=0) @ (1 / rates)
        assert life.mean() == approx(mean, rel=1e-10)


def test_a_brief_burst_is_found_from_its_breaks():
    life = from_hazard(lambda t: 1e-4 + 100 * (abs(t - 700) < 0.005), breaks=[699.995, 700.005])
    assert life.sf(1000) == approx(math.exp(-1.1), rel=1e-9)


def test_functions_of_one_number_and_constants():
    assert from_hazard(lambda t: 0.25).mean() == approx(4, rel=1e-12)
    delayed = from_hazard(lambda t: 0 if t < 5 else 0.5)
    assert delayed.ppf(0.5) == approx(5 + 2 * math.log(2), rel=1e-11)
    gompertz = from_hazard(math.exp)
    assert gompertz.mean() == approx(math.e * special.exp1(1), rel=1e-11)
    assert lifetimes.cumulative_hazard(gompertz, 1000) == np.inf
    assert gompertz.sf(1000) == gompertz.pdf(1000) == 0


def test_a_formula_that_loses_its_digits_near_zero():
    life = from_hazard(lambda t: 1 - np.exp(-t))
    assert life.sf(2) == approx(math.exp(-1 - math.exp(-2)), rel=1e-12)
    assert life.mean() == approx(math.e - 1, rel=1e-11)


def test_a_life_with_a_last_day():
    life = from_hazard(lambda t: 1 / (10 - t), longest=10)
    assert life.sf([2, 9.999, 10, 11]) == approx([0.8, 1e-4, 0, 0], rel=1e-10)
    assert life.isf([0.3, 1e-30, 0]) == approx([7, 10, 10])
    assert (life.mean(), life.var()) == approx((5, 100 / 12), rel=1e-10)
    assert lifetimes.mean_residual_life(life, [4, 10]) == approx([3, 0], rel=1e-10)


def test_some_units_never_fail():
    life = from_hazard(lambda t: np.exp(-t))
    assert life.sf(1e6) == approx(math.exp(-1), rel=1e-12)
    assert life.ppf([0.5, 0.7]) == approx([-math.log(1 - math.log(2)), np.inf])
    assert life.mean() == lifetimes.mean_residual_life(life, 1) == np.inf


@pytest.mark.parametrize(
    ("hazard", "error", "message"),
    [
        (0.01, TypeError, "hazard must be a function"),
        (lambda t: None, TypeError, "one number at each point"),
        (lambda t: [1, 2], TypeError, "one number at each point"),
        (lambda t: 1 - t, ValueError, "zero or more, got -"),
        (lambda t: np.sqrt(t - 1), ValueError, "got nan"),
        (lambda t: 1 / t, ValueError, "finite integral"),
        (lambda t: t**-9, ValueError, "finite integral"),
        (lambda t: np.random.default_rng(0).random(t.shape), ValueError, "too rough"),
    ],
)
def test_faulty_hazards_are_refused(hazard, error, message):
    with pytest.raises(error, match=message):
        from_hazard(hazard).mean()


def test_log_density_survives_underflow():
    # The hazard 2t gives f(t) = 2t exp(-t^2).
    found = lifetimes.from_hazard(lambda t: 2 * t).logpdf([-1, 1, 100, np.inf])
    assert found == approx([-np.inf, np.log(2) - 1, np.log(200) - 1e4, -np.inf], rel=1e-12)


@pytest.mark.parametrize(("on", "off"), [(2e-4, 1e-5), (2e-7, 0)])
@pytest.mark.parametrize("hours", [0.5, 1, 8])
def test_a_daily_duty_cycle_is_followed_for_a_year(hours, on, off):
    life = from_hazard(lambda t: np.where((t - 9.3) % 24 < hours, on, off))
    days = np.array([10, 200, 365])
    expected = days * (hours * on + (24 - hours) * off)
    assert lifetimes.cumulative_hazard(life, 24 * days) == approx(expected, rel=1e-9, abs=0)


def test_too_many_cycles_are_refused():
    life = from_hazard(lambda t: np.where(t % 24 < 1, 2e-4, 1e-5))
    with pytest.raises(ValueError, match="give its average over a cycle"):
        life.sf(1e6)
