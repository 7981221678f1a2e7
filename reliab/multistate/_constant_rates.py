"""Markov chains with constant rates, solved without subtraction.

``rates[i, j]`` is the rate from state i to state j, with zeros on the diagonal. A generator's
diagonal would round a slow rate away beside a fast one, so no routine here relies on it.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

from reliab._checks import Array

BATCH_ENTRIES = 2**20  # of the transition matrices held at once
MOST_TERMS = 60  # the next is below 1e-80


@contextmanager
def _within_range() -> Iterator[None]:
    try:
        with np.errstate(divide="raise", over="raise", invalid="raise"):
            yield
    except FloatingPointError:
        raise ValueError(
            "The rates are too extreme: the calculation leaves the range of floating-point numbers."
        ) from None


def reachable(links: NDArray[np.bool_], sources: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The states that some path leads to from ``sources``, themselves included."""
    found = sources
    while not np.array_equal(wider := found | links[found].any(axis=0), found):
        found = wider
    return found


@_within_range()
def evolve(rates: Array, start: Array, times: Array) -> Array:
    """The distribution at each of the finite ``times``, one row a time."""
    if not rates.any():
        return np.tile(start, (len(times), 1))
    batch = max(1, BATCH_ENTRIES // rates.size)
    result = np.empty((len(times), len(start)))
    for first in range(0, len(times), batch):
        result[first : first + batch] = start @ _transitions(rates, times[first : first + batch])
    return result


def _transitions(rates: Array, times: Array) -> Array:
    """Transition matrices, by uniformisation over a short step and repeated squaring.

    Every term is non-negative, so small entries keep their relative accuracy. Rescaling the rows
    after each squaring stops rounding errors from doubling with the step.
    """
    size = len(rates)
    exits = rates.sum(axis=1)
    fastest = exits.max()
    jump = (rates + np.diag(fastest - exits)) / fastest

    # Mantissas and exponents apart, since rate times time may overflow.
    (time_part, time_power), (rate_part, rate_power) = np.frexp(times), np.frexp(fastest)
    squarings = np.where(times > 0, np.maximum(time_power + rate_power, 0), 0)
    jumps_expected = np.ldexp(time_part * rate_part, time_power + rate_power - squarings)

    # A state may lie size - 1 jumps away, and needs 20 terms beyond its first.
    power, weight = np.eye(size), np.ones((len(times), 1, 1))
    matrices = weight * power
    for order in range(1, min(size + 20, MOST_TERMS)):
        power, weight = power @ jump, weight * jumps_expected[:, None, None] / order
        matrices += weight * power
    matrices = _rescaled(matrices)
    for done in range(squarings.max()):
        unfinished = squarings > done
        half = matrices[unfinished]
        matrices[unfinished] = _rescaled(half @ half)
    return matrices


@_within_range()
def repeat(start: Array, step: Array, counts: Array) -> Array:
    """The distribution after each of ``counts`` steps with the transition matrix ``step``."""
    rows = np.tile(start, (len(counts), 1))
    while counts.any():
        counts, odd = np.divmod(counts, 2)
        rows[odd == 1] = rows[odd == 1] @ step
        step = _rescaled(step @ step)
    return rows


def _rescaled(matrices: Array) -> Array:
    return matrices / matrices.sum(axis=-1, keepdims=True)


@_within_range()
def limit(rates: Array, start: Array) -> Array:
    """The distribution in the long run: each closed class keeps what flows into it."""
    _, labels = connected_components(rates > 0, connection="strong")
    leaves = ((rates > 0) & (labels[:, None] != labels)).any(axis=1)
    transient = np.isin(labels, labels[leaves])
    closed = np.unique(labels[~transient])
    # A lone closed class gets everything, however long that takes.
    arrived = (
        _drain(rates, start, transient)[0] if len(closed) > 1 else ~transient / (~transient).sum()
    )
    result = np.zeros(len(start))
    for members in labels == closed[:, None]:
        result[members] = arrived[members].sum() * _stationary(rates[members][:, members])
    return result


@_within_range()
def mean_time_within(rates: Array, start: Array, inside: NDArray[np.bool_]) -> float:
    """The mean time until the chain is first outside ``inside``; infinite if it may never be."""
    links = (rates > 0) & inside[:, None]
    visited = reachable(links, start > 0) & inside
    if (visited & ~reachable(links.T, ~inside)).any():
        return np.inf
    return _drain(rates, start, visited)[1]


def _drain(rates: Array, start: Array, passing: NDArray[np.bool_]) -> tuple[Array, float]:
    """Where the chain first stands outside ``passing``, and the mean time that this takes.

    Each passing state in turn is cut out, and its arrivals are sent straight on.
    """
    rates, mass, elapsed = rates.copy(), start.copy(), 0.0
    # Time spent in the states cut out so far, per unit of time in each remaining one, plus 1.
    stretch = np.ones(len(start))
    for state in np.flatnonzero(passing):
        rates[state, state] = 0
        total = rates[state].sum()
        onward, stay = rates[state] / total, stretch[state] / total
        elapsed += mass[state] * stay
        stretch += rates[:, state] * stay
        mass += mass[state] * onward
        rates += np.outer(rates[:, state], onward)
        mass[state] = rates[state] = rates[:, state] = 0
    return mass, float(elapsed)


def _stationary(rates: Array) -> Array:
    """The stationary distribution of one closed class, by state reduction (the GTH algorithm)."""
    rates, size = rates.copy(), len(rates)
    exits = np.ones(size)
    for last in range(size - 1, 0, -1):
        exits[last] = rates[last, :last].sum()
        rates[:last, :last] += np.outer(rates[:last, last], rates[last, :last] / exits[last])
    weights = np.ones(size)
    for state in range(1, size):
        weights[state] = weights[:state] @ rates[:state, state] / exits[state]
        # Rescaled as we go: the ratios along a long chain can overflow.
        weights[: state + 1] /= weights[: state + 1].sum()
    return weights
