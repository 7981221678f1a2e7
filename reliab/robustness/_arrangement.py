"""A system of identical components, seen through their common cumulative hazard."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import elementwise

from reliab import _checks
from reliab._checks import Array
from reliab._numerics import log_complement
from reliab.systems import System

Arrangement: TypeAlias = str | System


def component_count(n: ArrayLike | None, arrangement: Arrangement) -> Array:
    """Check the pair of arguments that describe the system, and return its size."""
    if isinstance(n, str | System):
        raise TypeError(
            f"n must be a number of components, got {n!r:.60}. Give that as arrangement=..."
        )
    if not isinstance(arrangement, System):
        _checks.choice("arrangement", arrangement, ("series", "parallel"))
        if n is None and arrangement == "parallel":
            raise TypeError("Give n, the number of components in parallel.")
        return _checks.counts("n", 1 if n is None else n).astype(float)
    size = len(arrangement.components)
    sizes = _checks.counts("n", size if n is None else n)
    _checks.require("n", sizes, sizes == size, f"left out, or the system's size ({size})")
    return sizes.astype(float)


def allowed_hazard(p: ArrayLike, n: ArrayLike | None, arrangement: Arrangement) -> Array:
    """The cumulative hazard ``a`` of each component when the system's reliability is ``p``."""
    required, size = _checks.broadcast(
        p=_checks.probability("p", p), n=component_count(n, arrangement)
    )
    if isinstance(arrangement, System):
        return _solve_for_hazard(arrangement, required, size)
    return (_in_series if arrangement == "series" else _in_parallel)(required, size)


def outcome(hazard: Array, size: Array, arrangement: Arrangement) -> tuple[Array, Array]:
    """Reliability and unreliability when each component has this cumulative hazard."""
    if isinstance(arrangement, System):
        names = arrangement.components
        return (
            arrangement.reliability(dict.fromkeys(names, np.exp(-hazard))),
            arrangement.unreliability(dict.fromkeys(names, -np.expm1(-hazard))),
        )
    if arrangement == "series":
        return np.exp(-size * hazard), -np.expm1(-size * hazard)
    log_all_fail = size * log_complement(-hazard)
    return -np.expm1(log_all_fail), np.exp(log_all_fail)


def _in_series(p: Array, n: Array) -> Array:
    return -np.log(p) / n


def _in_parallel(p: Array, n: Array) -> Array:
    # For so small a p, each component need only survive with p/n, which may underflow.
    return np.where(p < 1e-200, np.log(n) - np.log(p), -log_complement(np.log1p(-p) / n))


def _solve_for_hazard(system: System, p: Array, size: Array) -> Array:
    def shortfall(log_hazard: Array, p: Array) -> Array:
        works, fails = outcome(np.exp(log_hazard), size, system)
        return np.where(p < 0.5, p - works, fails - (1 - p))

    # No coherent system is worse than its components in series, or better than in parallel.
    bracket = np.log(_in_series(p, size)) - 1, np.log(_in_parallel(p, size)) + 1
    found = elementwise.find_root(
        shortfall, bracket, args=(p,), tolerances={"xatol": 1e-16, "fatol": 0}
    )
    if not np.all(found.success):
        raise ValueError("No component reliability gives this arrangement the reliability p.")
    return np.exp(found.x)
