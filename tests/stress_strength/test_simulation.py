import math

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from reliab.stress_strength import simulate

BAR = {"force": stats.lognorm(0.3), "area": stats.lognorm(0.4)}


def pressure(force, area):
    return force / area


def test_errors_are_honest_and_beat_plain_sampling():
    truth = special.ndtr(-1 / np.hypot(0.5, 0.2))
    strength = stats.lognorm(0.2, scale=np.e)
    runs = [simulate(pressure, BAR, strength, samples=2**14, rng=seed) for seed in range(20)]
    scores = np.array([(run.value - truth) / run.standard_error for run in runs])
    assert 0.5 < np.sqrt(np.mean(scores**2)) < 1.7
    assert all(run.upper_limit > truth and not run.is_upper_limit for run in runs)
    assert np.std([run.value for run in runs]) < 0.7 * np.sqrt(truth / 2**14)


def test_no_failure_gives_an_upper_limit():
    estimate = simulate(pressure, BAR, 1e6, samples=1000, confidence=0.9, rng=0)
    assert (estimate.failures, estimate.samples, estimate.is_upper_limit) == (0, 1024, True)
    assert estimate.value == estimate.upper_limit == approx(1 - 0.1 ** (1 / 1024))
    assert estimate.standard_error > 0


def test_certain_failure():
    estimate = simulate(pressure, BAR, 0, samples=256, rng=0)
    assert estimate.value == estimate.upper_limit == 1


def test_a_seed_repeats_the_result():
    first, again, other = (simulate(pressure, BAR, 2, rng=seed) for seed in (1, 1, 2))
    assert first == again != other


def test_fixed_variables_and_several_blocks():
    estimate = simulate(pressure, {"force": stats.uniform(), "area": 2}, 0.4, samples=2**19, rng=0)
    assert estimate.value == approx(0.2, abs=4 * estimate.standard_error)


def test_an_undefined_stress_names_the_sample():
    variables = {"energy": stats.norm(1, 1), "mass": 2}
    with np.errstate(invalid="ignore"), pytest.raises(ValueError, match=r"energy=-\S+, mass=2\."):
        simulate(lambda energy, mass: np.sqrt(2 * energy / mass), variables, 3, rng=0)


@pytest.mark.parametrize("scalar", [lambda load: math.fabs(load), lambda load: max(load, 0.0)])
def test_a_function_of_single_numbers_is_told_the_remedy(scalar):
    variables = {"load": stats.uniform()}
    with pytest.raises((TypeError, ValueError), match=r"numpy\.vectorize"):
        simulate(scalar, variables, 0.75, rng=0)
    estimate = simulate(np.vectorize(scalar), variables, 0.75, samples=1024, rng=0)
    assert estimate.value == approx(0.25, abs=4 * estimate.standard_error)


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"stress": stats.norm()}, TypeError, "stress must be a function"),
        ({"stress": lambda force, area: force * np.nan}, ValueError, "result of stress"),
        ({"stress": lambda force, area: force > area}, TypeError, "result of stress"),
        ({"stress": lambda force, area: force.max()}, ValueError, "one value for each sample"),
        ({"variables": [stats.norm()]}, TypeError, "variables must map"),
        ({"variables": {}}, ValueError, "at least one"),
        ({"variables": {**BAR, "area": "3"}}, TypeError, r"variables\['area'\]"),
        ({"strength": stats.norm([1, 2])}, TypeError, "strength must be one"),
        ({"samples": 10}, ValueError, "samples must be at least 256"),
        ({"samples": 1e12}, ValueError, "samples must be at most"),
        ({"confidence": 95}, ValueError, "confidence"),
    ],
)
def test_bad_arguments_are_named(changes, error, message):
    with pytest.raises(error, match=message):
        simulate(**{"stress": pressure, "variables": BAR, "strength": 2, **changes})
