from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from reliab import _checks, lifetimes, robustness


@pytest.mark.parametrize(
    "value",
    [
        pd.Series([1, 2], index=[7, 3]),
        pd.Series([1, 2], dtype="Int64"),
        [Decimal(1), Decimal(2)],
        np.ma.array([1, 2], mask=False),
        np.array([1, 2], dtype=np.uint8),
    ],
)
def test_numbers_pass_in_any_container(value):
    assert _checks.real("t", value).tolist() == [1.0, 2.0]


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, "t has masked values"),
        (pd.Series([True, 2], dtype=object), TypeError, "t must be a number"),
        (Decimal("NaN"), ValueError, "t must be a finite number"),
        ([[1], [1, 2]], ValueError, "rectangular"),
        ("12", TypeError, "t must be a number"),
    ],
)
def test_what_only_looks_like_numbers_is_refused(value, error, message):
    with pytest.raises(error, match=message):
        _checks.real("t", value)


@pytest.mark.parametrize("function", [robustness.safe_time_error, robustness.robust_shapes])
def test_a_word_is_not_taken_for_true(function):
    with pytest.raises(TypeError, match="relative must be True or False"):
        function(1.2, 0.9, relative="no")


@pytest.mark.parametrize(("seed", "error"), [("one", TypeError), (-1, ValueError)])
@pytest.mark.parametrize("argument", ["rng", "random_state"])
def test_a_bad_seed_is_named(seed, error, argument):
    with pytest.raises(error, match=f"{argument} must be"):
        lifetimes.from_hazard(lambda t: 1).rvs(**{argument: seed})
