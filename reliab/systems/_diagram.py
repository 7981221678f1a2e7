"""A reduced, ordered binary decision diagram held in arrays, and its probability."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reliab._checks import Array

Nodes: TypeAlias = NDArray[np.intp]

FAILS, WORKS = 0, 1
MAX_NODES = 10_000_000
_VALUES_AT_ONCE = 2**21
_CASES_IN_CACHE = 2048


class TooLargeError(ValueError):
    """A structure, or a request about it, is past a stated limit."""


class Arithmetic(NamedTuple):
    """How to combine alternatives (add) and joint requirements (multiply)."""

    add: np.ufunc
    multiply: np.ufunc
    zero: float
    one: float


PROBABILITIES = Arithmetic(np.add, np.multiply, 0.0, 1.0)
LOGARITHMS = Arithmetic(np.logaddexp, np.add, -np.inf, 0.0)
# A system lasts as long as its best path, and a path as long as its worst component.
LIVES = Arithmetic(np.maximum, np.minimum, -np.inf, np.inf)


class Layer(NamedTuple):
    """The nodes that ask about one component, and where each answer leads."""

    component: int
    nodes: slice
    low: Nodes
    high: Nodes


@dataclass(frozen=True, eq=False)
class Diagram:
    """Nodes 0 and 1 are the verdicts. The rest follow layer by layer, up to the root."""

    layers: list[Layer]

    @property
    def size(self) -> int:
        return self.layers[-1].nodes.stop if self.layers else 2

    def node_values(self, p: Array, q: Array, verdict: int, arithmetic: Arithmetic) -> Array:
        """The chance of ending at ``verdict``, with a row for each node and a column for each case.

        ``p`` and ``q`` have a row for each component. Nothing is subtracted, so the smallest
        results keep their digits.
        """
        add, multiply, zero, one = arithmetic
        values = np.empty((self.size, p.shape[1]))
        values[verdict], values[1 - verdict] = one, zero
        for component, nodes, low, high in self.layers:
            if_works, if_fails = values.take(high, axis=0), values.take(low, axis=0)
            multiply(if_works, p[component], out=if_works)
            multiply(if_fails, q[component], out=if_fails)
            add(if_works, if_fails, out=values[nodes])
        return values

    def evaluate(
        self, p: Array, q: Array, verdict: int, arithmetic: Arithmetic = PROBABILITIES
    ) -> Array:
        """The root's value in each case."""
        result = np.empty(p.shape[1])
        # A small diagram is several times faster on runs of cases that stay in the cache.
        for cases in batches(p.shape[1], max(self.size, _VALUES_AT_ONCE // _CASES_IN_CACHE)):
            result[cases] = self.node_values(p[:, cases], q[:, cases], verdict, arithmetic)[-1]
        # p + q may round to just above 1.
        return np.minimum(result, arithmetic.one, out=result)

    def splice(self, inner: "dict[int, Diagram]") -> "Diagram":
        """Replace some components by whole diagrams, whose own components appear nowhere else."""
        layers, size = [], 2
        moved = np.arange(self.size)
        for component, nodes, low, high in self.layers:
            # Each node of this layer gets a copy of the inner diagram, which ends at its children.
            part = inner.get(component) or _of_one(component)
            copies = np.empty((part.size, len(low)), dtype=np.intp)
            copies[FAILS], copies[WORKS] = moved[low], moved[high]
            for layer in part.layers:
                span = slice(size, size + len(layer.low) * len(low))
                copies[layer.nodes] = np.arange(span.start, span.stop).reshape(-1, len(low))
                ends = copies[layer.low].ravel(), copies[layer.high].ravel()
                layers.append(Layer(layer.component, span, *ends))
                size = span.stop
            moved[nodes] = copies[-1]
        return Diagram(layers)

    def dual(self) -> "Diagram":
        def swap_verdicts(nodes: Nodes) -> Nodes:
            return np.where(nodes <= WORKS, 1 - nodes, nodes)

        return Diagram(
            [
                Layer(component, nodes, swap_verdicts(high), swap_verdicts(low))
                for component, nodes, low, high in self.layers
            ]
        )


def _of_one(component: int) -> Diagram:
    return Diagram([Layer(component, slice(2, 3), np.array([FAILS]), np.array([WORKS]))])


def batches(cases: int, nodes: int) -> Iterator[slice]:
    """Runs of cases, short enough that a value for each node and case fits in memory."""
    step = max(1, _VALUES_AT_ONCE // nodes)
    return (slice(start, start + step) for start in range(0, cases, step))
