"""The lifetime output of a unit whose level drifts down to 0, by adaptive quadrature.

The variable is the depth x = ln(start / level), in which a power law's singularity at level 0
becomes an exponential tail. Survival to a depth needs the integral of the hazard down to it, so
each panel is integrated cumulatively, by Clenshaw-Curtis rules. scipy's integrators would need
one inner integral for every point of the outer one.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.polynomial import chebyshev
from scipy import special

from reliab._checks import Array
from reliab._numerics import chebyshev_basis
from reliab.tuning._calls import LevelFunction, evaluate, product

Densities: TypeAlias = Callable[[Array, Array], tuple[Array, Array, Array]]
"""From levels and starting levels to work per depth, exposure per depth, and work per exposure."""

_TOLERANCE = 1e-10
# How far rounding a level can move its depth.
_BLUR = 8 * np.finfo(float).eps
# Nothing survives such a hazard, and an infinite one would turn the sums into NaN.
_FATAL = 1e200
# A fall, as a fraction of the start, that is tiny but far above the rounding of levels.
_FIRST_FALL = 1e-8
_DEPTHS = (32, 64, 128, 256, 512)
_SPLITS_A_ROUND = 4
_ROUNDS = 100
_BLOCK = 256

_NODES, _TO_SERIES = chebyshev_basis(16)
_CUMULATIVE = chebyshev.chebval(_NODES, chebyshev.chebint(_TO_SERIES, lbnd=-1))


def time_per_level(drift: LevelFunction, present: Array, start: Array) -> Array:
    """The drift law, with an integrable pole at the start replaced by its mean over the first fall.

    Such a pole is no stall: the level ``1 - t**2`` sets off from rest, but does set off.
    """
    time = evaluate("drift", drift, present, start)
    at_rest = np.isin(start, start[(present == start) & np.isinf(time)])
    first = at_rest & (present > start * (1 - _FIRST_FALL))
    if not first.any():
        return time
    tops = start[first]
    near, far = (evaluate("drift", drift, tops * (1 - k * _FIRST_FALL), tops) for k in (1, 2))
    time = time.copy()
    with np.errstate(divide="ignore", invalid="ignore"):
        order = np.log2(near / far)
        time[first] = np.where((order > 1e-6) & (order < 1 - 1e-6), near / (1 - order), np.inf)
    return time


def drifting_output(densities: Densities, starts: Array, shape: float) -> Array:
    """The integral over depth of the work density times ``exp(-exposure**shape)``."""
    flat = starts.ravel()
    output = np.empty(flat.size)
    for first in range(0, flat.size, _BLOCK):
        block = slice(first, first + _BLOCK)
        output[block] = _to_level_zero(densities, flat[block], shape)
    return output.reshape(starts.shape)


def _to_level_zero(densities: Densities, starts: Array, shape: float) -> Array:
    """Go deeper until the rest of the integral is negligible, geometric or divergent."""
    output = np.empty(starts.size)
    pending = np.arange(starts.size)
    for depth in _DEPTHS:
        body, ends = _to_depth(densities, starts[pending], shape, depth)
        with np.errstate(all="ignore"):
            decay = np.log(ends[:, :-1] / ends[:, 1:]) / (depth / 4)
            tails = np.where(ends[:, -1:] > 0, ends[:, -1:] / decay, 0.0)
            total = body + tails[:, 1]
            vanishes = (ends[:, -1] == 0) | (decay > 1e-12).all(axis=1)
            settled = vanishes & (np.abs(tails[:, 0] - tails[:, 1]) <= _TOLERANCE * total)
            steady = (np.abs(decay[:, 0] - decay[:, 1]) < 1e-12) | (depth == _DEPTHS[-1])
        diverges = np.isinf(body) | (~vanishes & steady & (decay[:, 1] <= 1e-12))
        output[pending] = np.where(diverges, np.inf, total)
        pending = pending[~(settled | diverges)]
        if not pending.size:
            return output
    raise ValueError(
        f"The output from level {starts[pending[0]]:.6g} converges too slowly to compute: "
        "drift makes the unit linger near level 0."
    )


def _to_depth(densities: Densities, starts: Array, shape: float, depth: int) -> tuple[Array, Array]:
    """The integral down to ``depth``, and the integrand at 1/2, 3/4 and all of that depth."""
    body, ends = np.empty(starts.size), np.empty((starts.size, 3))
    marks = np.array([depth / 2, 3 * depth / 4, depth])
    first_edges = np.concatenate([[0], 2.0 ** np.arange(-1, np.log2(depth) - 1), marks])
    edges = np.tile(first_edges, (starts.size, 1))
    pending = np.arange(starts.size)
    for _ in range(_ROUNDS):
        integrand, parts, errors = _panels(densities, starts[pending], shape, edges)
        body[pending] = parts.sum(axis=1)
        for column, mark in enumerate(marks):
            panel = (edges[:, 1:] >= mark).argmax(axis=1)
            ends[pending, column] = integrand[np.arange(pending.size), panel, -1]
        rough = errors.sum(axis=1) > _TOLERANCE * np.abs(body[pending])
        pending, edges, errors = pending[rough], edges[rough], errors[rough]
        if not pending.size:
            return body, ends
        worst = np.argsort(errors, axis=1)[:, -_SPLITS_A_ROUND:]
        middles = np.take_along_axis((edges[:, :-1] + edges[:, 1:]) / 2, worst, axis=1)
        edges = np.sort(np.hstack([edges, middles]), axis=1)
    raise ValueError(
        f"The output from level {starts[pending[0]]:.6g} did not converge: "
        "drift, sudden or work_rate changes too abruptly, or overflows, near or below that level."
    )


def _panels(
    densities: Densities, starts: Array, shape: float, edges: Array
) -> tuple[Array, Array, Array]:
    """The integrand at every node, and each panel's integral and estimated error."""
    half = np.diff(edges)[..., None] / 2
    depths = edges[:, :-1, None] + half * (_NODES + 1)
    start = np.broadcast_to(starts[:, None, None], depths.shape)
    work, hazard, held = densities(start * np.exp(-depths), start)
    hazard = np.minimum(hazard, _FATAL)

    within = np.maximum(half * (hazard @ _CUMULATIVE), 0.0)
    within[..., 0] = 0.0
    before = np.zeros(half.shape)
    before[:, 1:, 0] = np.cumsum(within[:, :-1, -1], axis=1)
    with np.errstate(over="ignore"):
        integrand = product(work, np.exp(-((before + within) ** shape)))
        entering, leaving = before[..., 0] ** shape, (before + within)[..., -1] ** shape

    # The mean exposure still to come, on entering a panel and on leaving it.
    ahead, left = special.gamma(1 + 1 / shape) * special.gammaincc(1 / shape, [entering, leaving])
    at_worst = np.take_along_axis(held, hazard.argmax(axis=-1)[..., None], axis=-1)[..., 0]
    # Where drift stalls, every survivor may fail between two nodes, unseen by the rule.
    last = (left < _TOLERANCE**2 * ahead) & (at_worst > 0) & np.isfinite(at_worst)

    # Very deep, such a stall is the drift law overflowing: a climbing integrand would climb on.
    deep = np.where(edges[:, :-1] >= _DEPTHS[0], integrand[..., 0], 0.0)
    climbing = (deep > 0) & (deep == np.maximum.accumulate(deep, axis=1))
    cut_short = (half[..., 0] < 1e-3) & (hazard[..., -1] == _FATAL)
    infinite = np.where(last, cut_short & climbing, np.isinf(integrand).any(axis=-1))
    overflowed = infinite.any(axis=-1)
    integrand[np.isinf(integrand)] = integrand[overflowed] = 0.0
    parts = half[..., 0] * (integrand @ _CUMULATIVE[:, -1])
    parts[last] = at_worst[last] * ahead[last]
    onward = np.cumsum(np.abs(parts)[:, ::-1], axis=1)[:, ::-1]
    exposure_error = np.minimum(_roughness(hazard, half), 1.0)
    # No splitting removes the error that comes from rounding the levels.
    noise = _BLUR * np.ptp(integrand, axis=-1) * (_BLUR * hazard.max(axis=-1) < _TOLERANCE)
    errors = np.maximum(_roughness(integrand, half) - noise, 0.0) + exposure_error * onward
    errors[last] = _last_panel_error(
        work[last], hazard[last], held[last], half[last], ahead[last], np.exp(-entering[last])
    )
    parts[overflowed], errors[overflowed] = np.inf, 0.0
    return integrand, parts, errors


def _last_panel_error(
    work: Array, hazard: Array, held: Array, half: Array, ahead: Array, survival: Array
) -> Array:
    """The error in treating a panel that nothing survives as a unit held at one of its nodes."""
    exposed = hazard * half > _TOLERANCE
    most = held.max(axis=-1, where=exposed, initial=0.0)
    least = held.min(axis=-1, where=exposed, initial=np.inf)
    unexposed_work = work.max(axis=-1, where=~exposed, initial=0.0)
    width = 2 * half[:, 0]
    return ahead * (most - least + width * least) + width * product(survival, unexposed_work)


def _roughness(values: Array, half: Array) -> Array:
    """The size of the last Chebyshev terms of each panel's integral."""
    return half[..., 0] * np.abs(values @ _TO_SERIES[-2:].T).sum(axis=-1)
