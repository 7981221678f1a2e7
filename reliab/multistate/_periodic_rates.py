"""Markov chains whose rates repeat. One period is integrated from each state, and then reused."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from reliab._checks import Array
from reliab.multistate import _constant_rates, _varying_rates
from reliab.multistate._varying_rates import Rates

# Multiples of the golden ratio spread evenly, and miss the round times at which rates switch.
PHASES = np.arange(1, 41) * (np.sqrt(5) - 1) / 2 % 1
PERIODS_LATER = (1, 1000)
MISMATCH = 1e-6
SCAN_POINTS = 2000  # enough to find one minute in a day


def require_period(rates: Rates, period: float) -> None:
    """Raise if the rates are seen not to repeat, as when they also age."""
    for later in PERIODS_LATER:
        gap = largest = np.zeros(())
        for phase in PHASES:
            first, again = rates(phase * period), rates((phase + later) * period)
            gap, largest = np.maximum(gap, abs(again - first)), np.maximum(largest, first)
        if (gap > MISMATCH * largest).any():
            raise ValueError(
                f"period is {period:.12g}, but the rates do not repeat: they differ between the "
                f"first period and the one that starts at t = {later * period:.6g}."
            )


def turning_points(rates: Rates, period: float) -> Array:
    """Times on both sides of each place where a rate starts to rise or to fall.

    One of them lies inside any pulse that the scan meets, so a solver that stops there sees it.
    """
    times = period * (np.arange(SCAN_POINTS) + PHASES[0]) / SCAN_POINTS
    before, heading, found = rates(times[0]), np.zeros(()), []
    for earlier, time in pairwise(times):
        now = rates(time)
        direction = np.sign(now - before) * (abs(now - before) > 1e-9 * before)
        if ((direction != 0) & (direction != heading)).any():
            found += [earlier, time]
        before, heading = now, direction
    return np.array(found)


def evolve(rates: Rates, start: Array, times: Array, breaks: Array, period: float) -> Array:
    """The distribution at each of the finite ``times``, one row a time."""
    with np.errstate(over="ignore", invalid="ignore"):
        whole, rest = np.divmod(times, period)
    if not np.isfinite(whole).all():
        raise ValueError("t holds more periods than a floating-point number can count.")
    ends = np.append(rest, period)
    # Indexed by the state at the start of a period, the time within it, and the state then.
    paths = np.array(
        [_varying_rates.evolve(rates, row, ends, breaks) for row in np.eye(len(start))]
    )
    at_last_start = _constant_rates.repeat(start, paths[:, -1], whole)
    return np.einsum("ti,itj->tj", at_last_start, paths[:, :-1])


def mean_time_within(
    rates: Rates, start: Array, inside: NDArray[np.bool_], breaks: Array, period: float
) -> float:
    """The mean time until the chain is first outside ``inside``, which no rate may lead back to.

    A period begun in state i spends a mean time T_i inside, and ends in j with probability P_ij.
    The means solve m_i = T_i + sum_j P_ij m_j, as do those of the constant rates P_ij / T_i.
    """
    equivalent = np.zeros((len(start),) * 2)
    for state in np.flatnonzero(inside):
        certain = 1.0 * (np.arange(len(start)) == state)
        ends, spent = _varying_rates.follow_until(rates, certain, period, inside, breaks)
        equivalent[state] = ends / spent
    np.fill_diagonal(equivalent, 0)
    return _constant_rates.mean_time_within(equivalent, start, inside)
