"""The cheapest test campaign that demonstrates a reliability, if nothing fails."""

from dataclasses import dataclass

import numpy as np
import scipy  # Loads scipy.optimize, which is slow to import, only when a plan needs it.
from scipy import special

from reliab import _checks
from reliab._checks import Array, Floats
from reliab._results import Result
from reliab.confidence._inputs import PerComponent, labelled, read_reliabilities
from reliab.confidence._limit import lower_limit
from reliab.confidence._outcomes import NoFailures
from reliab.confidence._search import deceptive_points
from reliab.confidence._structure import Structure
from reliab.systems import System

_ROUNDS = 60
_INTEGER_WORK = 2000
_MAX_NODES = 300
_MAX_TESTS = 1e9


@dataclass(frozen=True)
class Plan(Result):
    """A campaign that succeeds if no test fails, as ``plan`` returns it.

    Attributes
    ----------
    tested : dict
        The number of tests of each component.
    cost : float
        The cost of those tests.
    gap : float
        No plan is cheaper than ``cost - gap``. It is 0 unless the search was cut short.
    limit : float
        The exact lower limit if nothing fails; at least ``target``.
    target, confidence : float
        The reliability to be demonstrated, and the confidence level.

    Examples
    --------
    >>> from reliab import systems
    >>> plan(systems.series("a", "b"), target=0.9).tested
    {'a': 22, 'b': 22}
    """

    tested: dict[str, int]
    cost: float
    gap: float
    limit: float
    target: float
    confidence: float

    def pass_probability(self, reliabilities: PerComponent) -> Floats:
        """The chance that no test fails, given each component's true reliability or one for all.

        Examples
        --------
        >>> from reliab import systems
        >>> round(plan(systems.series("a", "b"), target=0.9).pass_probability(0.99), 4)
        0.6426
        """
        rows = read_reliabilities(reliabilities, tuple(self.tested))
        return _checks.unwrap(np.exp(sum(map(special.xlogy, self.tested.values(), rows))))


def plan(
    system: System, target: float, confidence: float = 0.9, *, costs: PerComponent = 1.0
) -> Plan:
    r"""The cheapest numbers of tests whose exact lower limit reaches ``target`` if none fails.

    Every system no better than the target must pass with probability at most :math:`\alpha`:
    :math:`-\sum_i m_i \ln p_i \ge -\ln\alpha`. That is linear in the numbers of tests
    :math:`m_i`, so we solve an integer programme, add the systems that slip through its
    solution as further constraints, and repeat.

    Parameters
    ----------
    system : System
        Any system of independent components.
    target : float
        The system reliability to demonstrate.
    confidence : float
        The confidence level, :math:`1 - \alpha`.
    costs : mapping or float
        The cost of one test of each component, or one cost for all.

    Returns
    -------
    Plan

    Examples
    --------
    >>> from reliab import systems
    >>> pair = systems.parallel("pump", "spare")
    >>> plan(pair, target=0.999, costs={"pump": 5, "spare": 1}).tested
    {'pump': 16, 'spare': 80}
    """
    structure = Structure(system)
    target = _checks.single("target", _checks.probability("target", target))
    confidence = _checks.confidence_level(confidence)
    given = labelled("costs", costs, structure.names)
    prices = np.array([_checks.single(name, _checks.positive(name, c)) for name, c in given])

    tests, least = _Planner(structure, target, confidence, prices / prices.min()).solve()
    tested = dict(zip(structure.names, tests.astype(int).tolist(), strict=True))
    limit = lower_limit(system, {name: (m, 0) for name, m in tested.items()}, confidence).value
    cost = float(prices @ tests)
    gap = cost - least * prices.min()
    return Plan(tested, cost, float(gap) if gap > 1e-9 * cost else 0.0, limit, target, confidence)


class _Planner:
    """Kelley's cutting planes: first with fractional numbers of tests, then with whole ones."""

    def __init__(self, structure: Structure, target: float, confidence: float, prices: Array):
        self.structure, self.target, self.confidence = structure, target, confidence
        self.prices = prices
        self.needed = -np.log1p(-confidence)
        self.hazards = np.zeros((0, len(prices)))

    def solve(self) -> tuple[Array, float]:
        """The best plan found, and a lower bound on the cost of any plan."""
        even = np.ones_like(self.prices)
        best = np.ceil(even / self._strength(even))
        if best[0] > _MAX_TESTS:
            raise ValueError(f"target {self.target!r} needs over {_MAX_TESTS:.0e} tests.")
        least = 0.0
        # Integer programmes slow down quickly as components are added.
        for whole, rounds in ((False, _ROUNDS), (True, 1 + _INTEGER_WORK // len(even) ** 2)):
            tests = -even
            for _ in range(rounds):
                previous, (tests, bound) = tests, self._cheapest(whole)
                if np.array_equal(previous, tests):
                    break
                least = max(least, bound)
                strength = self._strength(tests)
                if strength > 1e-3:
                    enough = np.ceil(tests / min(strength + 1e-12, 1.0))
                    best = enough if self.prices @ enough < self.prices @ best else best
                if strength > 1 - (1e-12 if whole else 1e-3) or self.prices @ best <= least:
                    break
        return self._topped_up(tests, best), least

    def _topped_up(self, tests: Array, best: Array) -> Array:
        """``tests`` with single tests added until it is enough, if that beats ``best``."""
        tests = tests.copy()
        for _ in range(2 * len(tests)):
            if self.prices @ tests >= self.prices @ best:
                break
            if self._strength(tests) > 1 - 1e-12:
                return tests
            weakest = self.hazards[np.argmin(self.hazards @ tests)]
            tests[np.argmax(weakest / self.prices)] += 1
        return best

    def _strength(self, tests: Array) -> float:
        """The tests as a multiple of what they must be. Notes the systems that come nearest."""
        # The search must be free to move an untested component, too.
        outcomes = NoFailures(np.maximum(tests, 1e-13))
        q = deceptive_points(self.structure, outcomes, 1 - self.target, self.confidence)
        hazards = -np.log1p(-np.minimum(q.T, 1 - 1e-16))
        strengths = hazards @ tests / self.needed
        order = np.argsort(strengths, kind="stable")
        near = hazards[order[strengths[order] < 1.02 * max(1, strengths.min())]]
        # One test of a very poor component is enough, and no whole number does less.
        near = np.minimum(near, self.needed)
        outlines = np.round(10 * np.sqrt(near / near.max(axis=1, keepdims=True)))
        distinct = np.sort(np.unique(outlines, axis=0, return_index=True)[1])
        self.hazards = np.vstack([self.hazards, near[distinct[: 2 * len(tests)]]])
        return float(strengths.min())

    def _cheapest(self, whole: bool) -> tuple[Array, float]:
        scale = self.hazards.max(axis=1)
        result = scipy.optimize.milp(
            self.prices,
            constraints=(self.hazards / scale[:, None], self.needed / scale, np.inf),
            integrality=whole,
            options={"mip_rel_gap": 0, "node_limit": _MAX_NODES},
        )
        if result.x is None:
            raise ArithmeticError(f"The search for a plan failed: {result.message}")
        if whole:
            return np.round(result.x), result.mip_dual_bound
        return np.maximum(result.x, 0.0), result.fun
