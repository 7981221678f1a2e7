"""The causes that the errata give for the differences in Nayak and Roy's Table 1."""

from importlib.resources import files

import pandas as pd
import pytest
from pytest import approx
from scipy.special import gamma


@pytest.fixture(scope="module")
def printed():
    path = files("reliab.audit") / "sources" / "nayak-roy-2015" / "table-1.csv"
    with path.open(encoding="utf-8") as file:
        table = pd.read_csv(file, dtype=str).map(float)
    return table.set_index("λ")


def shortened(rate):
    """The paper's formula (9), with 1/6 as 0.16666 and 1/3 as 0.3333."""
    half_gap = gamma(5 / 6) / 2**0.5 * 9**0.16666 / 25**0.3333 * rate**0.16666
    return {"midpoint": 1 - half_gap, "half-gap": half_gap}


def test_shortened_exponents_rebuild_all_but_four_numbers(printed):
    unexplained = {
        (rate, column)
        for rate, row in printed.iterrows()
        for column, value in shortened(rate).items()
        if abs(row[column] - value) > 1e-6
    }
    last_row = {(1e-11, "midpoint"), (1e-11, "half-gap")}
    assert unexplained == {(3e-4, "midpoint"), (4e-5, "midpoint"), *last_row}


def test_two_rows_do_not_add_up_to_one(printed):
    # One unit in the sixth decimal is rounding.
    assert list(printed.index[abs(printed.sum(axis=1) - 1) > 1.5e-6]) == [3e-4, 4e-5]


def test_the_last_row_belongs_to_a_ten_times_smaller_rate(printed):
    assert printed.loc[1e-11].to_dict() == approx(shortened(1e-12), abs=5e-7)
