import math

import numpy as np
import pytest
from pytest import approx

from reliab.tuning import best_level, fit_law, log_law, mixed_law, power_law


@pytest.mark.parametrize("slope", [1.001, 1.5, 4, 1000])
def test_logarithmic_law_has_a_closed_form(slope):
    best = best_level(sudden=log_law(slope))
    assert best.level == approx(math.exp(1 / slope - 1), rel=1e-7)
    assert best.output == approx(slope * best.level, rel=1e-7)
    assert best.kind == "interior"


def test_drift_that_remembers_its_start_has_a_closed_form():
    best = best_level(drift=lambda level, start: 1 - 3 * np.log(level) - 5 * np.log(start))
    assert best.level == approx(math.exp(-3 / 16), rel=1e-6)


def test_no_level_on_a_fine_grid_beats_the_optimum():
    rng = np.random.default_rng(3)
    levels = np.geomspace(1e-12, 1, 20_000)
    for _ in range(60):
        weight, exponent = rng.uniform(1, 50), rng.uniform(0.05, 0.99)
        law = mixed_law(weight, exponent, rng.uniform(0.7, 1) * exponent * weight / (weight - 1))
        assert best_level(sudden=law).output == approx(np.max(levels * law(levels)), rel=1e-6)


def test_the_higher_of_two_peaks_wins_even_when_it_is_narrow():
    def life(s):
        return (np.exp(-(((s - 0.7) / 0.2) ** 2)) + 1.1 * np.exp(-((np.log(s / 1e-4)) ** 2))) / s

    assert best_level(sudden=life).level == approx(1e-4, rel=1e-5)


@pytest.mark.parametrize(
    ("law", "bounds", "level"),
    [
        (power_law(0.5), (0, 1), 1),
        (power_law(1), (0, 1), 1),
        (log_law(1), (0, 1), 1),
        (power_law(3), (0.2, 0.9), 0.2),
        (power_law(0.5), (10, 240), 240),
        # A peak near 0.09 is lower than the end.
        (mixed_law(3, 0.7, 1), (0, 1), 1),
    ],
)
def test_an_optimum_at_an_end_says_so(law, bounds, level):
    best = best_level(sudden=law, bounds=bounds)
    assert (best.level, best.kind) == (level, "boundary")


@pytest.mark.parametrize(
    "laws",
    [
        {"sudden": power_law(1.001)},
        {"sudden": power_law(50)},
        {"sudden": mixed_law(1e-4, 1.01, 3)},
        {"sudden": lambda s: (1 - np.log(s)) / s},
        {"sudden": lambda s: np.exp(1 / s)},
        {"drift": power_law(2)},
        {"drift": lambda level, start: start**-2.1},
    ],
)
def test_unbounded_output_has_no_best_level(laws):
    best = best_level(**laws)
    assert (best.level, best.output, best.kind) == (None, np.inf, "unbounded")


@pytest.mark.parametrize("law", [mixed_law(3, 1, 1), lambda s: (3 - s**0.05) / s])
def test_a_finite_limit_at_level_zero(law):
    best = best_level(sudden=law)
    assert (best.level, best.output, best.kind) == (0, approx(3), "boundary")


def test_overflow_is_not_taken_for_unbounded_output():
    with pytest.raises(ValueError, match="overflows at level"):
        best_level(sudden=power_law(30), bounds=(1e-12, 1))


def test_the_unit_of_time_does_not_matter():
    levels = [best_level(sudden=log_law(2, life=life)).level for life in (1e-30, 1e30)]
    assert levels == approx([math.exp(-0.5)] * 2, rel=1e-7)


def test_an_optimum_beyond_the_data_says_so():
    law = log_law(2)
    for levels, outside in [([0.5, 0.8, 1], False), ([0.7, 0.8, 1], True), ([0.2, 0.5], True)]:
        assert best_level(sudden=fit_law(levels, law(levels), form="log")).outside_data is outside
    assert best_level(sudden=law).outside_data is None
    steep = fit_law([0.5, 1], [8, 1])
    assert best_level(sudden=steep).outside_data is True
    assert best_level(sudden=steep, bounds=steep.data_range).outside_data is False


@pytest.mark.parametrize("bounds", [(1, 0), (0.5, 0.5), (-1, 1), (0, np.inf), (0, 1, 2), 1])
def test_bad_bounds(bounds):
    with pytest.raises(ValueError, match="bounds"):
        best_level(sudden=log_law(2), bounds=bounds)
