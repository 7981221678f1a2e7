"""The area under a curve of time that falls, except at known moments, on an unknown time scale."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev

from reliab._checks import Array
from reliab._numerics import chebyshev_basis
from reliab.degradation._monotone import LARGEST

_TOLERANCE = 1e-6
_MOST_EVEN_CELLS = 512
_MOST_PANELS = 20_000
_DEGREE = 16
# The two outliers show whether the time scale lies beyond the others.
_PROBES = np.array([1e-99, *np.logspace(-30, 30, 31), 1e99])
# Ages within exp(32) of the curve's own scale, or exp(128) if it has a heavy tail.
_REACHES = np.arcsinh([16.0, 64.0])


def area(curve: Callable[[Array], Array], renewals: Array, until: float, *, exact: bool) -> float:
    """The integral of ``curve`` from 0 to ``until``; infinite if the curve never falls to 0.

    Only an ``exact`` curve, whose tiny values keep their digits, is followed down a heavy tail.
    """
    edges = np.unique([0.0, *renewals[renewals < until], until])
    total = float(sum(_falling_area(curve, start, end, exact) for start, end in pairwise(edges)))
    # The ages of a new unit are no finer than the floating-point times at which it is installed.
    if total and edges.size > 2 and np.spacing(edges[-2]) * edges.size > _TOLERANCE * total / 2:
        starts = edges[1:-1]
        if np.spacing(starts) @ curve(starts) > _TOLERANCE * total / 2:
            raise ValueError(
                "A replacement comes so late, beside the unit's life, that floating-point times "
                "cannot follow the new unit. Add up the two lives separately."
            )
    return total


def _falling_area(curve: Callable[[Array], Array], start: float, end: float, exact: bool) -> float:
    def weighted(stretched: Array) -> Array:
        """The integrand in the logarithm of an age, stretched so that ``end`` is at infinity."""
        shrink = 1 / (1 + stretched / (end - start))
        times = np.clip(start + stretched * shrink, np.nextafter(start, end), np.nextafter(end, 0))
        return curve(np.minimum(times, LARGEST)) * stretched * shrink**2

    probes = _PROBES if end == np.inf else np.append(_PROBES[end - start > _PROBES], end - start)
    probed = weighted(probes)
    if not probed.any():
        return 0.0
    if end == np.inf and probed[-1] / probes[-1] >= 0.99 * probed[-2] / probes[-2] > 0:
        return np.inf
    scale = probes[probed.argmax()]

    def integrand(positions: Array) -> Array:
        return weighted(scale * np.exp(2 * np.sinh(positions))) * 2 * np.cosh(positions)

    for reach in _REACHES if exact and 1e-29 < scale < 1e29 else _REACHES[:1]:
        values = integrand(np.linspace(-reach, reach, 33))
        if max(values[0], values[-1]) <= _TOLERANCE * values.max():
            break
    else:
        raise out_of_reach()
    return _integrate(integrand, reach, values, floor=np.spacing(start))


def _integrate(
    integrand: Callable[[Array], Array], reach: float, values: Array, floor: float
) -> float:
    """The integral from ``-reach`` to ``reach``, given ``values`` on an even grid over that range.

    The trapezoid rule gains digits very fast on a smooth curve. At a kink, two of its answers can
    agree by chance, so we ask for a much closer agreement or for two in a row.
    """
    cells, change = values.size - 1, np.inf
    total = values.sum() * 2 * reach / cells
    while cells < _MOST_EVEN_CELLS:
        step = 2 * reach / cells
        midpoints = -reach + step * (np.arange(cells) + 0.5)
        previous, total = total, (total + step * integrand(midpoints).sum()) / 2
        earlier, change, cells = change, abs(total - previous), 2 * cells
        allowed = _TOLERANCE * total / 2 + floor
        if cells > 64 and min(100 * change, max(earlier, change)) <= allowed:
            return float(total)
    return _subdivide(integrand, reach, floor)


def _subdivide(integrand: Callable[[Array], Array], reach: float, floor: float) -> float:
    """The same integral by Chebyshev series on panels, halving those that hold a kink or a step.

    Evenly spaced nodes would fall into step with a daily or weekly pattern of use, and miss it.
    """
    nodes, to_series = chebyshev_basis(_DEGREE)

    def measure(centres: Array, radii: Array) -> Array:
        """A column for each panel: its centre, its radius, its area and the error in that."""
        positions = centres[:, None] + radii[:, None] * nodes
        series = integrand(positions.ravel()).reshape(positions.shape) @ to_series.T
        areas = chebyshev.chebval(1, chebyshev.chebint(series.T, lbnd=-1))
        return np.array([centres, radii, radii * areas, radii * abs(series[:, -6:]).sum(axis=1)])

    panels = measure(reach * np.arange(-31, 32, 2) / 32, np.full(32, reach / 32))
    while panels.shape[1] <= _MOST_PANELS and np.isfinite(panels).all():
        centres, radii, areas, errors = panels
        total = areas.sum()
        # The errors at different kinks have unrelated signs, so their squares add.
        if np.hypot.reduce(errors) <= _TOLERANCE * total + floor:
            return float(total)
        rough = errors >= errors.max() / 4
        half = np.repeat(radii[rough] / 2, 2)
        moved = np.repeat(centres[rough], 2) + half * np.resize([-1, 1], half.size)
        panels = np.hstack([panels[:, ~rough], measure(moved, half)])
    raise ValueError(
        "The level changes abruptly too many times to integrate over time. Give a nearer horizon "
        "with until=..., or replace a clock's many stops and starts by its mean speed."
    )


def out_of_reach() -> ValueError:
    return ValueError(
        "The level falls too slowly for a total over all time, or on a time scale outside "
        "1e-30 to 1e30. Give a horizon with until=..., or change the unit of time."
    )
