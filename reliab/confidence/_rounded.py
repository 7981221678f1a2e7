"""The good outcomes of parts in series, and a few more, from a convolution of rounded losses."""

from typing import Any

import numpy as np
from numpy.fft import irfft, rfft
from numpy.typing import NDArray

from reliab._checks import Array
from reliab.confidence._diagram import Diagram
from reliab.confidence._inputs import Counts, Mask
from reliab.confidence._outcomes import (
    AtLeastAsGood,
    NoFailures,
    TreeBuilder,
    logarithm,
    too_many,
    with_logarithms,
)

MAX_WORK = 7e8
"""Roughly the branches that all the rounds may visit, counting a convolution's cell as six."""


class Losses:
    """Each part's outcomes, with their losses of log reliability as shares of the budget."""

    def __init__(self, tree: TreeBuilder, parts: list[Counts]) -> None:
        self.tree, self.work = tree, 0
        best = np.log1p(-tree.best_score[0])
        budget = best - np.log1p(-tree.threshold)
        self.parts = []
        for part in parts:
            order = part[np.argsort(tree.most[part], kind="stable")]
            branches, _, scores = tree.grow(order, expand_last=True)
            self.parts.append((part, branches, np.clip((best - np.log1p(-scores)) / budget, 0, 1)))
        self.smallest = np.array([loss[loss > 1e-12].min(initial=1) for *_, loss in self.parts])

    def require(self, work: int) -> None:
        """Refuses unless this much of the allowance is left."""
        if self.work + work > MAX_WORK:
            raise too_many(self.tree.ordering)

    def spend(self, work: int) -> None:
        self.require(work)
        self.work += work


class RoundedOutcomes:
    """The outcomes that are good once each part's loss is rounded down to a whole cell."""

    def __init__(self, losses: Losses, cells: int) -> None:
        self.tested, self.most = losses.tree.ordering.tested, losses.tree.most
        self.spend, self._cells = losses.spend, cells
        self._parts = []
        for part, branches, loss in losses.parts:
            steps, classes = np.unique((loss * (cells - 1)).astype(np.int64), return_inverse=True)
            diagram = Diagram(branches, classes, self.tested)
            self._parts.append(
                (part, steps, _slopes_if_perfect(diagram, part, self.tested), diagram)
            )
        self.branches = sum(diagram.size for *_, diagram in self._parts)
        self.size = self.branches + 4 * cells * len(self._parts)

    def log_probability(self, q: Array) -> tuple[Array, Array]:
        """The logarithm and its gradient, at each column of failure probabilities."""
        return logarithm(*self.probability(q))

    def probability(self, q: Array) -> tuple[Array, Array]:
        chance, gradient = np.empty(q.shape[1]), np.empty(q.shape)
        width = max(1_000_000 // self.size, 4)
        for start in range(0, q.shape[1], width):
            batch = np.s_[start : start + width]
            chance[batch] = self._probability(q[:, batch], gradient[:, batch])
        return chance, gradient

    def _probability(self, q: Array, gradient: Array) -> Array:
        """Convolves the parts' losses, and goes back through them to fill in ``gradient``."""
        point = with_logarithms(q)
        total = np.zeros((q.shape[1], self._cells))
        total[:, 0] = 1.0
        steps: list[tuple[Any, ...]] = []
        for part, losses, _, diagram in self._parts:
            # A perfect part adds no loss, and most parts are perfect at most points.
            active = np.flatnonzero(q[part].any(axis=0))
            if not active.size:
                continue
            self.spend((diagram.size + 6 * self._cells) * len(active))
            masses, working = diagram.forward(*(rows[:, active] for rows in point))
            own = np.zeros((len(active), self._cells))
            own[:, losses] = masses.T
            spectra = self._spectrum(own), self._spectrum(total[active])
            total[active] = self._within_budget(spectra[0] * spectra[1])
            steps.append((part, losses, diagram, working, active, *spectra))
        fits = total.cumsum(axis=1)[:, ::-1]
        for part, losses, slopes, _ in self._parts:
            gradient[part] = slopes @ fits[:, losses].T
        worth = np.ones_like(total)
        for part, losses, diagram, working, active, own, before in reversed(steps):
            after = self._spectrum(worth[active])
            chances = self._within_budget(after * before.conj())[:, losses]
            slopes = np.empty((len(q), len(active)))
            diagram.backward(chances.T, working, slopes)
            gradient[np.ix_(part, active)] = slopes[part]
            worth[active] = self._within_budget(after * own.conj())
        return fits[:, 0]

    def _spectrum(self, rows: Array) -> NDArray[np.complex128]:
        return rfft(rows, 2 * self._cells)

    def _within_budget(self, spectrum: NDArray[np.complex128]) -> Array:
        return irfft(spectrum)[:, : self._cells]


def _slopes_if_perfect(diagram: Diagram, part: Counts, tested: Counts) -> Array:
    """How fast each component of a perfect part moves probability to the class of one failure."""
    one_failure = np.eye(len(tested), dtype=np.int64)[:, part]
    no_failure = np.zeros_like(one_failure)
    return (tested[part] * (diagram.classify(one_failure) - diagram.classify(no_failure))).T


class PartlyRounded:
    """The rounded outcomes, less those that are not good and fail only ``listed`` components."""

    def __init__(self, rounded: RoundedOutcomes, exact: AtLeastAsGood, listed: Mask) -> None:
        self.tested, self.most, self.size = rounded.tested, rounded.most, rounded.size + exact.size
        self._rounded, self._exact, self._listed = rounded, exact, listed[:, None]
        self._others = NoFailures(self.tested * ~listed)

    def log_probability(self, q: Array) -> tuple[Array, Array]:
        """The logarithm and its gradient, at each column of failure probabilities."""
        self._rounded.spend(self._exact.size * q.shape[1])
        face = q * self._listed
        chance, gradient = self._rounded.probability(face)
        log_exact, log_slope = self._exact.log_probability(face)
        extra = chance - np.exp(log_exact)
        extra_slope = (gradient - np.exp(log_exact) * log_slope) * self._listed
        if (off := (q != face).any(axis=0)).any():
            chance[off], gradient[:, off] = self._rounded.probability(q[:, off])
        log_clean, clean_slope = self._others.log_probability(q)
        clean = np.exp(log_clean)
        return logarithm(
            chance - clean * extra, gradient - clean * (extra_slope + extra * clean_slope)
        )
