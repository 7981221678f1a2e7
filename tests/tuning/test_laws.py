import math

import numpy as np
import pytest
from pytest import approx

from reliab import tuning


def test_laws_at_a_level_where_the_logarithm_is_minus_one():
    level = 1 / math.e
    assert tuning.power_law(2, life=10)(level) == approx(10 * math.e**2)
    assert tuning.log_law(3, life=10)(level) == approx(40)
    assert tuning.mixed_law(2, 1, 0.5, life=10)(level) == approx(20 * math.e - 15)


def test_a_law_is_accepted_exactly_when_it_falls_with_the_level():
    rng = np.random.default_rng(1)
    depth = np.append(0, np.geomspace(1e-7, 60, 200))
    for weight, exponent, slope in rng.uniform([-1, 0.2, -2], [3, 2, 4], (300, 3)):
        lives = weight * np.exp(exponent * depth) + (1 - weight) * (1 + slope * depth)
        if np.all(np.diff(lives) >= 0):
            assert tuning.mixed_law(weight, exponent, slope)(np.exp(-depth)) == approx(lives)
        else:
            with pytest.raises(ValueError, match=r"weight|slope"):
                tuning.mixed_law(weight, exponent, slope)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tuning.mixed_law(2, 0.5, 3), "slope must be at most 1,"),
        (lambda: tuning.log_law(-1), "slope must be at least 0,"),
        (lambda: tuning.power_law(-1), "exponent"),
        (lambda: tuning.power_law(1, life=0), "life"),
        (lambda: tuning.power_law(1)(0), "level"),
        (lambda: tuning.log_law(2)(2), "level must be low enough"),
    ],
)
def test_bad_parameters_are_refused_with_the_valid_range(call, message):
    with pytest.raises(ValueError, match=message):
        call()
