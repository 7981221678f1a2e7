"""One container for every kind of censoring, checked once on entry."""

import sys
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reliab import _checks
from reliab._checks import Array

# Between these, the ratio of any two times is an ordinary floating-point number.
SHORTEST, LONGEST = 1e-100, 1e100


class LifeData:
    """What is known of each unit: that its life lies between ``low`` and ``high``.

    Parameters
    ----------
    low, high : array_like
        One pair a row. They are equal for a failure at a known time. ``high`` is ``inf`` for a
        suspension, and ``low`` is 0 or ``-inf`` for a unit found failed at its first inspection.
    counts : array_like, optional
        The number of units in each row, which may be 0. One by default.

    Attributes
    ----------
    failures : int
        Units that failed, at a known time or not.
    suspensions : int
        Units still working when last seen.

    Examples
    --------
    >>> from math import inf
    >>> LifeData(low=[0, 2, 50, 3000], high=[2, 50, 3000, inf], counts=[3, 4, 5, 2])
    <LifeData of 14 units: 12 failed, 2 suspended>
    """

    low: Array
    high: Array
    counts: Array
    failures: int
    suspensions: int

    def __init__(self, low: ArrayLike, high: ArrayLike, counts: ArrayLike | None = None) -> None:
        low = _column("low", low)
        high = _column("high", high, len(low))
        _check_times("low", np.where(low == -np.inf, 0, low))
        _check_times("high", np.where(high == np.inf, 0, high))
        _check_rows("high", high, high >= low, "at least low")
        _check_rows("high", high, high > 0, "positive")
        self._store(low, high, counts)

    def _store(self, low: Array, high: Array, counts: ArrayLike | None) -> None:
        self.low, self.high = low, high
        if counts is None:
            self.counts = np.ones(len(low))
        else:
            self.counts = values = _column("counts", counts, len(low))
            whole = (values >= 0) & (values <= 2**53) & (values == np.floor(values))
            _check_rows("counts", values, whole, "a whole number from 0 to 2**53")
        self.failures = int(self.counts @ (high < np.inf))
        self.suspensions = int(self.counts @ (high == np.inf))
        if not self.failures + self.suspensions:
            raise ValueError("counts must include at least one unit, but all are 0.")
        for column in self.low, self.high, self.counts:
            column.flags.writeable = False

    def __repr__(self) -> str:
        units = self.failures + self.suspensions
        return f"<LifeData of {units} units: {self.failures} failed, {self.suspensions} suspended>"


def life_data(times: Any, failed: ArrayLike | None, counts: ArrayLike | None) -> LifeData:
    """The data, from any of the forms that the public functions take."""
    if states_censoring(times):
        if failed is not None or counts is not None:
            raise TypeError(f"failed and counts cannot be given with a {type(times).__name__}.")
        return times if isinstance(times, LifeData) else _from_scipy(times)
    times = _column("times", times)
    _check_times("times", times)
    high = times if failed is None else np.where(_flags(failed, len(times)), times, np.inf)
    _check_rows("times", times, high > 0, "positive for a failure")
    data = LifeData.__new__(LifeData)
    data._store(times, high, counts)
    return data


def states_censoring(times: object) -> bool:
    """Whether ``times`` is a ``LifeData`` or a ``CensoredData``, rather than bare numbers."""
    # A CensoredData cannot exist unless scipy.stats, which is slow to import, is loaded.
    from_scipy = getattr(sys.modules.get("scipy.stats"), "CensoredData", LifeData)
    return isinstance(times, (LifeData, from_scipy))


def informative_rows(data: LifeData) -> tuple[Array, Array, Array]:
    """``low``, ``high`` and ``counts`` without empty rows and units that never ran."""
    keep = (data.counts > 0) & ((data.low > 0) | (data.high < np.inf))
    if keep.all():
        return data.low, data.high, data.counts
    return data.low[keep], data.high[keep], data.counts[keep]


def _from_scipy(data: Any) -> LifeData:
    # CensoredData has no public way to read its values.
    exact, left, right, between = data._uncensored, data._left, data._right, data._interval
    low = np.concatenate([exact, np.full(len(left), -np.inf), right, between[:, 0]])
    high = np.concatenate([exact, left, np.full(len(right), np.inf), between[:, 1]])
    return LifeData(low, high)


def _column(name: str, value: ArrayLike, rows: int | None = None) -> Array:
    """A private copy of one column. NaN passes, so that a later check can name its row."""
    values = _array(name, value)
    if values.dtype.kind != "f":
        values = _checks.real(name, values, allow_inf=True)
    if values.ndim != 1:
        raise ValueError(f"{name} must be a list with one value a row, got shape {values.shape}.")
    if rows is not None and len(values) != rows:
        raise ValueError(f"{name} must have one value for each of {rows} rows, got {len(values)}.")
    if not len(values):
        raise ValueError(f"{name} is empty.")
    return values.astype(float)


def _array(name: str, value: ArrayLike) -> NDArray[Any]:
    if np.ma.is_masked(value):
        raise ValueError(f"{name} has masked values. Remove those rows or fill them in.")
    try:
        return np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} must be a list with one value a row.") from None


def _flags(failed: ArrayLike, rows: int) -> NDArray[np.bool_]:
    values = _array("failed", failed)
    requirement = "1 for a failure or 0 for a suspension"
    # pandas leaves True and False as objects in a column that has, or once had, a gap.
    if values.ndim == 1 and values.dtype.kind in "OU":
        for index, value in enumerate(values.tolist()):
            if not isinstance(value, Real | np.bool_):
                raise TypeError(_bad_row("failed", requirement, index, f"{value!r:.40}"))
        values = values.astype(float)
    flags = _column("failed", values.view(np.uint8) if values.dtype == bool else values, rows)
    is_failure = flags == 1
    _check_rows("failed", flags, is_failure | (flags == 0), requirement)
    return is_failure


def _check_times(name: str, times: Array) -> None:
    if not SHORTEST <= times.min() <= times.max() <= LONGEST:
        _check_rows(name, times, np.isfinite(times) & (times >= 0), "finite and not negative")
        in_range = (times == 0) | ((times >= SHORTEST) & (times <= LONGEST))
        _check_rows(name, times, in_range, f"0, or from {SHORTEST:g} to {LONGEST:g}")


def _check_rows(name: str, values: Array, valid: NDArray[np.bool_], requirement: str) -> None:
    if not valid.all():
        index = int(valid.argmin())
        raise ValueError(_bad_row(name, requirement, index, f"{values[index]:.12g}"))


def _bad_row(name: str, requirement: str, index: int, shown: str) -> str:
    return f"{name} must be {requirement}, but row {index + 1} (index {index}) has {shown}."
