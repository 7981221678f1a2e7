import math

import mpmath
import numpy as np
import pytest
from pytest import approx
from scipy import special

from reliab.tuning import lifetime_output, log_law, power_law

LEVELS = np.array([1e-6, 0.01, 0.4, 1.0])


def simulate(start, sudden, drift, shape, rng, units=4000, steps=400):
    """Work of units that step down a fine ladder until their exposure passes a Weibull draw."""
    levels = start * (1 - (np.arange(steps) + 0.5) / steps)
    stays = rng.exponential(drift(levels, start) * start / steps, (units, steps))
    used = stays / sudden(levels)
    allowed = rng.weibull(shape, (units, 1)) / special.gamma(1 + 1 / shape)
    share = np.clip((allowed - (used.cumsum(axis=1) - used)) / used, 0, 1)
    return (levels * stays * share).sum(axis=1)


@pytest.mark.parametrize("shape", [0.5, 1, 3])
def test_both_mechanisms_agree_with_simulation(shape):
    def drift(level, start):
        return 2 - np.log(level) + 1 / start

    sudden = power_law(0.7)
    work = simulate(0.8, sudden, drift, shape, np.random.default_rng(5))
    expected = lifetime_output(0.8, sudden=sudden, drift=drift, shape=shape)
    assert work.mean() == approx(expected, abs=4 * work.std() / math.sqrt(work.size))


def test_sudden_failure_alone_is_rate_times_life():
    work = lifetime_output([[0.25], [1]], sudden=power_law(1, life=8), work_rate=np.sqrt)
    assert work == approx(np.array([[16], [8]]))


@pytest.mark.parametrize("exponent", [0, 1, 1.9, 1.999])
def test_drift_under_a_power_law_however_singular(exponent):
    exact = LEVELS ** (2 - exponent) / (2 - exponent)
    assert lifetime_output(LEVELS, drift=power_law(exponent)) == approx(exact, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "drift", [power_law(2), power_law(2.001), power_law(40), lambda s: (1 - np.log(s)) / s**2]
)
def test_a_divergent_integral_is_infinite(drift):
    assert lifetime_output(0.5, drift=drift) == np.inf


def test_a_tail_that_is_not_geometric():
    # The integral of s**-0.9 * -ln s over (0, 1) is 1 / 0.1**2.
    assert lifetime_output(
        1, drift=lambda s: -np.log(s) * s**-0.9, work_rate=lambda s: 1
    ) == approx(100, rel=1e-9)


@pytest.mark.parametrize("slowness", [1e-6, 1, 1e3, 1e12])
def test_hazards_from_negligible_to_overwhelming(slowness):
    work = lifetime_output(LEVELS, sudden=power_law(1), drift=power_law(1, life=slowness))
    assert work == approx(-np.expm1(-slowness * LEVELS), rel=1e-9, abs=0)


@pytest.mark.parametrize("shape", [0.3, 1, 2, 40])
def test_without_drift_to_speak_of_only_the_mean_life_matters(shape):
    work = lifetime_output(0.5, sudden=log_law(2), drift=lambda s: 1e13, shape=shape)
    assert work == approx(0.5 * (1 + 2 * math.log(2)), rel=1e-8)


def test_both_mechanisms_against_mpmath():
    def integrand(s):
        exposure = 3 * (0.7**0.3 - s**0.3) / 0.3
        return s**-0.2 * 3 * mpmath.exp(-mpmath.sqrt(2 * exposure))

    work = lifetime_output(0.7, sudden=power_law(0.5), drift=power_law(1.2, life=3), shape=0.5)
    assert work == approx(float(mpmath.re(mpmath.quad(integrand, [0, 0.3, 0.7]))), rel=1e-9)


def test_sudden_failure_can_make_a_divergent_drift_finite():
    # With a constant hazard and work rate, the work is the mean life.
    work = lifetime_output(0.9, sudden=lambda s: 5, drift=power_law(30), work_rate=lambda s: 1)
    assert work == approx(5, rel=1e-9)


def test_a_divergence_that_outlasts_floating_point():
    # The exposure never exceeds 3 / 0.1, so some units survive to do the integral of s**-1.8.
    assert (
        lifetime_output(1, sudden=power_law(1.9), drift=power_law(2.8, life=3), shape=0.5) == np.inf
    )


def test_laws_with_steps_and_corners():
    work = lifetime_output([0.2, 0.9], drift=lambda s: np.where(s < 0.3, 4.0, 1.0))
    assert work == approx([0.08, 0.18 + 0.36], rel=1e-9)
    work = lifetime_output(1, drift=lambda s: np.interp(s, [0.5, 1], [2, 1]))
    assert work == approx(0.25 + 13 / 24, rel=1e-9)


@pytest.mark.parametrize("stall", [1e15, 1e30, np.inf])
@pytest.mark.parametrize("shape", [0.5, 1, 3])
def test_a_level_that_stops_falling_works_on_until_sudden_failure(stall, shape):
    # The level is 1 - t/2 until t = 1 and then stays at 1/2; the life is Weibull with mean 5.
    def rate_among_survivors(t):
        return max(1 - t / 2, 0.5) * mpmath.exp(-((t * math.gamma(1 + 1 / shape) / 5) ** shape))

    exact = float(mpmath.quad(rate_among_survivors, [0, 1, 10, 100, mpmath.inf]))
    found = lifetime_output(
        [1, 0.4], sudden=lambda s: 5, drift=lambda s: np.where(s < 0.5, stall, 2), shape=shape
    )
    assert found == approx([exact, 0.4 * 5], rel=1e-8)


@pytest.mark.parametrize("life", [0, 1e-30])
def test_a_level_below_which_the_unit_fails_at_once(life):
    # The integral of 2 s exp(-0.4 (1 - s)) from 1/2 to 1.
    found = lifetime_output(1, sudden=lambda s: np.where(s < 0.5, life, 5), drift=lambda s: 2)
    assert found == approx(10 * math.exp(-0.2) - 7.5, rel=1e-8)


def test_a_start_just_above_the_level_at_which_work_stops():
    starts = 0.2 + np.array([1e-15, 1e-12, 1e-9, 1e-3, 0.5])
    net = lifetime_output(starts, drift=lambda s: 2, work_rate=lambda s: np.maximum(s - 0.2, 0))
    assert net == approx((starts - 0.2) ** 2, rel=1e-8, abs=1e-22)
    scrapped = lifetime_output(starts, drift=lambda s: np.where(s < 0.2, 0, 2))
    assert scrapped == approx(starts**2 - 0.04, rel=1e-8, abs=1e-15)


def test_a_vectorised_scalar_law_still_gets_the_start():
    drift = np.vectorize(lambda level, start: math.sqrt(level) / start)
    assert lifetime_output(0.25, drift=drift) == approx(0.05)


def test_many_levels_keep_their_shape():
    levels = np.linspace(0.1, 1, 600).reshape(2, 300)
    assert lifetime_output(levels, drift=power_law(1)) == approx(levels)
    assert lifetime_output([], drift=power_law(1)).shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({}, TypeError, "sudden=, as drift="),
        ({"sudden": 1000}, TypeError, "sudden must be a function"),
        ({"drift": str}, TypeError, "drift must return one number"),
        ({"drift": lambda s: s - 0.2}, ValueError, "drift must be zero or more"),
        ({"sudden": lambda s: np.sqrt(s - 1)}, ValueError, "got nan at level 0.5"),
        ({"sudden": power_law(1), "shape": 0}, ValueError, "shape"),
        ({"sudden": power_law(1), "work_rate": np.log}, ValueError, "work_rate"),
        ({"drift": lambda s: 2 + np.sin(1e7 * s)}, ValueError, "did not converge"),
    ],
)
def test_bad_arguments_are_named(arguments, error, message):
    with pytest.raises(error, match=message):
        lifetime_output(0.5, **arguments)


@pytest.mark.parametrize("power", [1.1, 2, 5])
@pytest.mark.parametrize("start", [0.37, 1])
def test_a_level_that_sets_off_from_rest_does_fall(power, start):
    def drift(level, start):
        """The level is start * (1 - t**power)."""
        return (1 - level / start) ** (1 / power - 1) / (power * start)

    assert lifetime_output(start, drift=drift) == approx(start * power / (power + 1), rel=1e-8)
    exact = mpmath.quad(lambda t: start * (1 - t**power) * mpmath.exp(-t), [0, 1])
    both = lifetime_output(start, drift=drift, sudden=power_law(0))
    assert both == approx(float(exact), rel=1e-8)


@pytest.mark.parametrize("drift", [lambda s: 1 / (1 - s), lambda s: np.where(s < 1, 1, np.inf)])
def test_a_level_that_never_sets_off_is_held_at_the_start(drift):
    assert lifetime_output(1, drift=drift) == np.inf
    assert lifetime_output(1, drift=drift, sudden=power_law(2, life=7)) == approx(7, rel=1e-9)
