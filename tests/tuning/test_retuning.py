import math

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from reliab import lifetimes
from reliab.tuning import best_retuning, log_law, power_law, remaining_output

WEARS_OUT = lifetimes.weibull(shape=2, scale=1)


def rayleigh_work(level, age, law):
    return level * law(level) * math.sqrt(math.pi) / 2 * special.erfcx(age / law(level))


def test_shape_two_has_a_closed_form_even_where_survival_underflows():
    levels, ages = np.array([1e-9, 0.3, 1]), np.array([[0], [0.5], [100]])
    work = remaining_output(levels, ages, life=WEARS_OUT, law=log_law(2))
    assert work == approx(rayleigh_work(levels, ages, log_law(2)), rel=1e-8, abs=0)


def test_another_family_agrees_with_simulated_survivors():
    lives = 4 * np.random.default_rng(2).gamma(3, size=100_000)
    work = math.sqrt(0.5) * (lives[lives > 10] - 10)
    expected = remaining_output(0.5, 10, life=stats.gamma(3), law=power_law(2), work_rate=np.sqrt)
    assert work.mean() == approx(expected, abs=4 * work.std() / math.sqrt(work.size))


def test_a_unit_older_than_its_new_lifetime_does_no_work():
    work = remaining_output([0.25, 1], 2, life=stats.uniform(0, 1), law=power_law(1))
    assert work == approx([0.25, 0])
    assert remaining_output(1, [0, 1], life=WEARS_OUT, law=lambda s: 1 - s) == approx([0, 0])


@pytest.mark.parametrize("age", [0, 1, 30])
def test_the_best_level_is_that_of_a_fine_grid(age):
    levels = np.linspace(1e-5, 1, 100_000)
    expected = levels[rayleigh_work(levels, age, log_law(2)).argmax()]
    assert best_retuning(age, life=WEARS_OUT, law=log_law(2)).level == approx(expected, abs=1e-5)


@pytest.mark.parametrize(("shape", "direction"), [(0.5, 1), (1, 0), (3, -1)])
def test_the_direction_of_retuning_follows_the_hazard(shape, direction):
    best = best_retuning(2, life=lifetimes.weibull(shape, 1), law=log_law(3))
    assert np.sign(round(best.level - math.exp(1 / 3 - 1), 5)) == direction


def test_a_law_that_underflows():
    # With no ageing the output is s exp(-800 s) at any age, and it peaks at 1/800.
    best = best_retuning(1, life=lifetimes.exponential(1), law=lambda s: np.exp(-800 * s))
    assert best.level == approx(1 / 800, rel=1e-6)


def test_unbounded_and_restricted_retuning():
    assert best_retuning(0.6, life=WEARS_OUT, law=power_law(4)).kind == "unbounded"
    best = best_retuning(0.1, life=WEARS_OUT, law=log_law(2), bounds=(0, 0.3))
    assert (best.level, best.kind) == (0.3, "boundary")


def test_a_lifetime_with_array_parameters_broadcasts_but_has_no_one_best_level():
    lives = lifetimes.weibull([1, 2], 1)
    work = remaining_output(0.5, 1, life=lives, law=power_law(1))
    assert work == approx([1, rayleigh_work(0.5, 1, power_law(1))])
    with pytest.raises(TypeError, match="life must be a single lifetime"):
        best_retuning(1, life=lives, law=power_law(1))


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="age"):
        remaining_output(0.5, -1, life=WEARS_OUT, law=log_law(2))
    with pytest.raises(TypeError, match="age must be a single number"):
        best_retuning([1, 2], life=WEARS_OUT, law=log_law(2))
    with pytest.raises(TypeError, match="life"):
        remaining_output(0.5, 1, life=1000, law=log_law(2))
