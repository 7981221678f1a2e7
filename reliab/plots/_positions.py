"""Checks the places that a user gives for the nodes of a drawing."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from reliab import _checks
from reliab._checks import Array

Positions: TypeAlias = Mapping[Any, tuple[float, float]]


def checked_positions(positions: Positions, names: Sequence[Hashable], noun: str) -> Array:
    """A row (x, y) for each of ``names``, no two alike. ``noun`` is what errors call a name."""
    if not hasattr(positions, "keys"):
        raise TypeError(f"positions must map each {noun} to (x, y), got {positions!r:.60}.")
    points = np.empty((len(names), 2))
    for row, name in enumerate(names):
        if name not in positions:
            raise ValueError(f"positions has no place for the {noun} {name!r}.")
        point = _checks.real(f"positions[{name!r}]", positions[name])
        if point.shape != (2,):
            raise ValueError(f"positions[{name!r}] must be a pair (x, y).")
        points[row] = point
    if len(np.unique(points, axis=0)) < len(names):
        raise ValueError(f"positions puts two {noun}s in the same place.")
    return points
