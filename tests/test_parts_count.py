import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reliab import lifetimes, parts_count, systems

PARTS = {"pump": (260, 1), "valve": (95, 2), "spare": (40, 0)}


def test_agrees_with_a_series_of_exponential_lives():
    rates = {"pump": 260e-6, "inlet": 95e-6, "outlet": 95e-6}
    life = systems.series(*rates).lifetime({n: lifetimes.exponential(r) for n, r in rates.items()})
    hours = np.array([0, 1e-12, 720, 1e5])
    prediction = parts_count.predict(PARTS, hours)
    assert prediction.reliability == approx(life.sf(hours), rel=1e-12, abs=0)
    assert prediction.unreliability == approx(life.cdf(hours), rel=1e-12, abs=0)
    assert prediction.mean_life == approx(life.mean())


def test_shares_are_the_chances_of_failing_first():
    lives = np.random.default_rng(0).exponential(1 / np.array([260, 95, 95]), (100_000, 3))
    pump_first = np.mean(lives.argmin(axis=1) == 0)
    expected = {"pump": pump_first, "valve": 1 - pump_first, "spare": 0}
    assert parts_count.predict(PARTS, 1).shares == approx(expected, abs=0.006)


def test_rates_broadcast():
    prediction = parts_count.predict({"a": ([1, 2, 3], 2), "b": (4, 1)}, hours=[[1], [2]])
    assert prediction.rate.tolist() == [6, 8, 10]
    assert prediction.reliability.shape == (2, 3)


@pytest.mark.parametrize(
    ("parts", "hours", "error", "message"),
    [
        ({}, 1, ValueError, "at least one"),
        ([(1, 1)], 1, TypeError, "parts must map"),
        ({"a": 5}, 1, TypeError, r"parts\['a'\]"),
        ({"a": {5, 2}}, 1, TypeError, r"parts\['a'\]"),
        ({"a": np.array(5)}, 1, TypeError, r"parts\['a'\]"),
        ({"a": (5, 2, 1)}, 1, TypeError, r"parts\['a'\]"),
        ({"a": pd.Series({"quantity": 2, "rate": 5})}, 1, TypeError, r"parts\['a'\]"),
        ({"a": (-1, 1)}, 1, ValueError, "rate of 'a'"),
        ({"a": (np.nan, 1)}, 1, ValueError, "rate of 'a'"),
        ({"a": (1, 1.5)}, 1, ValueError, "quantity of 'a'"),
        ({"a": (0, 1)}, 1, ValueError, "total rate"),
        ({"a": (1e308, 10)}, 1, ValueError, "total rate"),
        (PARTS, -1, ValueError, "hours"),
    ],
)
def test_bad_input(parts, hours, error, message):
    with pytest.raises(error, match=message):
        parts_count.predict(parts, hours)
