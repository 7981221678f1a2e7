"""Checks of the arguments that give a value for each component."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reliab import _checks
from reliab._checks import Array
from reliab.systems._arguments import in_order, is_named

Counts: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
PerComponent: TypeAlias = Mapping[str, ArrayLike] | ArrayLike
"""A value for each component's name, or one value for all."""


def labelled(argument: str, values: Any, names: tuple[str, ...]) -> list[tuple[str, Any]]:
    """Each component's value, with the label that an error message should give it."""
    if not is_named(values):
        return [(argument, values)] * len(names)
    labels = [f"{argument}[{name!r}]" for name in names]
    return list(zip(labels, in_order(argument, values, names), strict=True))


def read_tests(tests: Mapping[str, tuple[int, int]], names: tuple[str, ...]) -> tuple[Counts, ...]:
    """The numbers of tests and of failures, in the order of ``names``."""
    if not is_named(tests):
        raise TypeError(f"tests must map each name to (tested, failed), got {tests!r:.60}.")
    rows = []
    for name, (label, pair) in zip(names, labelled("tests", tests, names), strict=True):
        if not isinstance(pair, tuple | list | np.ndarray) or np.shape(pair) != (2,):
            raise TypeError(f"{label} must be a pair (tested, failed), got {pair!r:.60}.")
        tested = _checks.count(f"{label}: tested", pair[0], minimum=0)
        failed = _checks.count(f"{label}: failed", pair[1], minimum=0)
        if failed > tested:
            raise ValueError(
                f"tests: {name!r} has {failed} failures in {tested} tests. "
                "Each pair is (tested, failed)."
            )
        rows.append((tested, failed))
    return tuple(np.array(rows, dtype=np.int64).T)


def read_tested(tested: PerComponent, names: tuple[str, ...]) -> Counts:
    given = labelled("tested", tested, names)
    return np.array([_checks.count(label, value, minimum=0) for label, value in given])


def read_reliabilities(reliabilities: PerComponent, names: tuple[str, ...]) -> Array:
    """The reliabilities at their common shape, with the components along a new first axis."""
    given = labelled("reliabilities", reliabilities, names)
    checked = {label: _checks.probability(label, value, closed=True) for label, value in given}
    arrays = dict(zip(checked, _checks.broadcast(**checked), strict=True))
    return np.stack([arrays[label] for label, _ in given])
