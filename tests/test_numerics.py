"""A user's function means the same whether it was written for arrays or for single numbers."""

import math

import numpy as np
import pytest
from pytest import approx

from reliab import lifetimes, tuning


@pytest.mark.parametrize(
    ("hazard", "spent_by_two"),
    [
        (lambda t: np.max([t, t**0]), 1 + 1.5),
        (lambda t: np.sum([t, t**2]), 2 + 8 / 3),
        (lambda t: np.linalg.norm([3 * t, 4 * t]), 10),
    ],
)
def test_a_hazard_that_would_pool_an_array_of_ages(hazard, spent_by_two):
    life = lifetimes.from_hazard(hazard)
    assert life.sf([0, 2]) == approx([1, math.exp(-spent_by_two)], rel=1e-10)


@pytest.mark.parametrize(
    "law",
    [
        lambda s: np.max([1 - s, 0 * s]),
        lambda s: math.exp(-2 * s),
        lambda s: 1 - s if s < 0.9 else 0,
    ],
)
def test_a_law_written_for_one_level_at_a_time(law):
    # Both s (1 - s) and s exp(-2 s) peak at one half.
    assert tuning.best_level(sudden=law).level == approx(0.5, rel=1e-6)


def test_a_law_that_changes_its_argument_does_no_harm():
    def law(level):
        level *= 2
        return level

    assert tuning.lifetime_output([1.0, 3.0], sudden=law) == approx([2, 18])


def test_a_failure_names_the_function_and_the_place():
    with pytest.raises(ValueError, match=r"sudden failed at 0\.25"):
        tuning.lifetime_output([1, 0.25], sudden=lambda s: math.sqrt(s - 0.5))
