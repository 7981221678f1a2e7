"""Markov chains whose rates change with time, integrated in log time.

With s = ln t the rates become t q(t), which vanish at t = 0 even where q is an infinite power of
t, and the solver needs no unit of time. We call t q(t) the pace.
"""

import warnings
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise
from math import fsum
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import LSODA

from reliab._checks import Array
from reliab.multistate import _constant_rates
from reliab.multistate._rhythm import Rhythm

Rates: TypeAlias = Callable[[float], Array]

EARLIEST, LATEST = np.log(1e-280), np.log(1e60)
NEGLIGIBLE = 1e-20
RELATIVE_ERROR, ABSOLUTE_ERROR = 1e-11, 1e-42
# The longest steps in log time. Coarse ones only cross the long approach from t = 0.
FINE_STEP, COARSE_STEP = 0.02, 0.5
MOST_STEPS = 200_000
NODES, WEIGHTS = np.polynomial.legendre.leggauss(8)


def evolve(rates: Rates, start: Array, times: Array, breaks: Array) -> Array:
    """The distribution at each of the finite ``times``, one row a time."""
    result = np.tile(start, (len(times), 1))
    later = np.flatnonzero(times > 0)
    if not later.size:
        return result
    later = later[np.argsort(times[later])]
    logs, done = np.log(times[later]), 0
    for solver in _steps(rates, start, logs[0], logs[-1], breaks):
        if logs[done] <= solver.t:
            reached = int(np.searchsorted(logs, solver.t, side="right"))
            result[later[done:reached]] = solver.dense_output()(logs[done:reached]).T
            done = reached
        if done == len(logs):
            break
    # An empty state can come out below zero by the solver's tolerance.
    result = np.maximum(result, 0)
    return result / result.sum(axis=1, keepdims=True)


def mean_time_within(
    rates: Rates, start: Array, inside: NDArray[np.bool_], trapped: NDArray[np.bool_], breaks: Array
) -> float:
    """The integral of the probability of ``inside``, which no rate may lead back to.

    It is infinite if any probability reaches the ``trapped`` states, which lead nowhere outside.
    """
    total = 0.0
    for solver in _steps(rates, start, -50.0, LATEST, breaks):
        if solver.y[trapped].sum() > NEGLIGIBLE:
            return np.inf
        total += _time_within(solver, inside)
        left = solver.y[inside].sum()
        if left < NEGLIGIBLE:
            if left * np.exp(solver.t) < 1e-8 * total:
                return float(total)
            break
    raise ValueError(
        "The mean time to failure is infinite, or its integral converges too slowly to compute: "
        f"the reliability is still {left:.3g} at t = {np.exp(solver.t):.3g}."
    )


def follow_until(
    rates: Rates, start: Array, end: float, inside: NDArray[np.bool_], breaks: Array
) -> tuple[Array, float]:
    """The distribution at time ``end``, and the mean time spent ``inside`` until then."""
    total = 0.0
    for solver in _steps(rates, start, np.log(end), np.log(end), breaks):
        total += _time_within(solver, inside)
    return np.maximum(solver.y, 0), total


def _time_within(solver: LSODA, inside: NDArray[np.bool_]) -> float:
    """The integral over time of the probability of ``inside``, across the solver's last step."""
    half = (solver.t - solver.t_old) / 2
    logs = solver.t_old + half * (1 + NODES)
    return half * WEIGHTS @ (np.exp(logs) * solver.dense_output()(logs)[inside].sum(axis=0))


def _steps(rates: Rates, start: Array, first: float, last: float, breaks: Array) -> Iterator[LSODA]:
    """The solver after each step, from before log time ``first`` up to ``last``."""

    def pace(log_time: float) -> Array:
        time = np.exp(log_time)
        return time * rates(time)

    log_breaks = np.log(breaks[breaks > 0])
    begin, state = _leave_zero(pace, start, min(first, 0.0, *log_breaks) - 30)
    fine_from = min(last, 0.0) - 10
    edges = np.unique([begin, fine_from, last, *log_breaks[log_breaks < last]])
    taken = 0
    for low, high in pairwise(edges):
        longest = FINE_STEP if low >= fine_from else COARSE_STEP
        for solver in _stretch(pace, state, low, high, longest):
            taken += 1
            if taken > MOST_STEPS:
                raise ValueError(
                    f"The rates change too often to follow: {MOST_STEPS:,} steps reached only "
                    f"t = {np.exp(solver.t):.6g}. If they repeat, give the model their period."
                )
            yield solver
            state = solver.y


def _stretch(pace: Rates, state: Array, low: float, high: float, longest: float) -> Iterator[LSODA]:
    """The solver after each step up to ``high``, restarted at a stall or a new rhythm."""
    margin = 4 * np.spacing(max(abs(low), abs(high), 1.0))

    @lru_cache(maxsize=1)
    def inner_pace(log_time: float) -> Array:
        # A rate that jumps at either end must be read on this side of the jump.
        return pace(min(max(log_time, low + margin), high - margin))

    def slope(log_time: float, probabilities: Array) -> Array:
        # Net flows summed exactly, so that a fast exchange cannot round away a slow leak.
        flows = probabilities[:, None] * inner_pace(log_time)
        return np.array([fsum(row) for row in (flows.T - flows).tolist()])

    def jacobian(log_time: float, _: Array) -> Array:
        paces = inner_pace(log_time)
        return paces.T - np.diag(paces.sum(axis=1))

    # A hop is the shortest step that rounding in log time leaves meaningful.
    here, hop, rhythm = low, 16 * margin, Rhythm(low, inner_pace(low))

    def allowed() -> float:
        return max(min(longest, rhythm.longest_step()), 1000 * hop)

    while here < high:
        cap = allowed()
        solver = LSODA(
            slope, here, state, high, jac=jacobian, first_step=min(hop, high - here),
            max_step=cap, rtol=RELATIVE_ERROR, atol=ABSOLUTE_ERROR,
        )  # fmt: skip
        step: LSODA | _Hop = solver
        for _ in _progress(solver):
            yield solver
            rhythm.observe(solver.t, inner_pace(solver.t))
            if solver.status == "finished" or not cap / 1.5 < allowed() < 4 * cap:
                break
        else:
            # No step is short enough for the tolerance at a jump, so cross it with frozen rates.
            end = solver.t + hop
            step = _Hop(solver.t, min(end, high), np.maximum(solver.y, 0), inner_pace(end))
            yield step
        here, state = step.t, step.y


def _progress(solver: LSODA) -> Iterator[None]:
    """Pauses after each step that moves on, and ends when the solver fails or stalls."""
    stalls = 0
    while stalls < 200:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "lsoda", UserWarning)
            solver.step()
        if solver.status == "failed":
            return
        stalls = stalls + 1 if solver.t == solver.t_old else 0
        if not stalls:
            yield


class _Hop:
    """One step of rounding length with constant rates, in the form of a solver's step."""

    def __init__(self, low: float, high: float, state: Array, paces: Array) -> None:
        self.t_old, self.t = low, high
        self.y = _constant_rates.evolve(paces, state, np.array([high - low]))[0]

    def dense_output(self) -> Callable[[Array], Array]:
        return lambda logs: np.tile(self.y[:, None], len(logs))


def _leave_zero(pace: Rates, start: Array, log_time: float) -> tuple[float, Array]:
    """A log time no later than the given one, and the distribution there."""
    while pace(log_time).max() > NEGLIGIBLE:
        if log_time < EARLIEST:
            return log_time, _follow_powers(pace, start, log_time)
        log_time -= 10
    return log_time, start


def _follow_powers(pace: Rates, start: Array, log_time: float) -> Array:
    """The distribution at a time too early for floats to halve, each rate continued as a power."""
    now, later, latest = (pace(log_time + shift) for shift in (0, 10, 20))
    active = now > NEGLIGIBLE
    with np.errstate(divide="ignore", invalid="ignore"):
        powers = np.log(later[active] / now[active]) / 10
        drift = np.log(latest[active] / later[active]) / 10 - powers
        settled = (powers > 1e-6) & (now[active] * np.abs(drift) < 1e-11 * powers**3)
    if not settled.all():
        raise ValueError(
            "A rate grows too fast towards t = 0: its integral from 0 must be finite. If "
            "it still matters at t = 1e-280, it must be one power t**(a - 1) there, with a > 0."
        )

    def continued(earlier: float) -> Array:
        paces = np.zeros_like(now)
        paces[active] = now[active] * np.exp(powers * (earlier - log_time))
        return paces

    begin = log_time - (np.log(now[active] / NEGLIGIBLE) / powers).max()
    *_, solver = _stretch(continued, start, begin, log_time, COARSE_STEP / powers.min())
    return solver.y
