"""The exact limit of a long series whose good outcomes are too many to list.

An outcome of parts in series is good when the parts' losses of log reliability fit a budget.
Rounding the losses down admits every good outcome and a few more, so the worst case can only get
worse. If it meets the constraint without the extra outcomes too, it is the exact worst case.
That is usual, because most parts are perfect there, and the others can be listed without rounding.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from reliab._checks import Array
from reliab.confidence._inputs import Counts, Mask
from reliab.confidence._orderings import Ordering
from reliab.confidence._outcomes import AtLeastAsGood, TooManyOutcomesError, TreeBuilder, too_many
from reliab.confidence._rounded import Losses, PartlyRounded, RoundedOutcomes
from reliab.confidence._search import Search, least_reliable, limit_search
from reliab.confidence._structure import Structure

_CELLS = (256, 2048, 2048, 4096, 4096, 8192, 8192, 8192)
"""The steps into which each round divides the budget."""
_AGREEMENT = 1e-10
_PASSES = 200
"""For each component, roughly the passes through the parts that even a short search takes."""
_EASILY_LISTED = 1e11
"""The most that the listed components' numbers of possible counts should multiply to."""


def least_reliable_series(ordering: Ordering, failed: Counts, confidence: float) -> Array:
    """The worst case, as from ``least_reliable``. Refuses unless the rounding had no effect."""
    structure, tree = ordering.structure, TreeBuilder(ordering, failed)
    if ordering.score(ordering.tested[:, None])[0] <= tree.threshold:
        return np.ones(len(failed))
    parts = structure.blocks(in_series=True)
    # The convolution is good to 1e-16 absolutely, which is too little for a tiny risk.
    if ordering.name == "failures" or len(parts) < 3 or confidence > 0.999999:
        raise too_many(ordering)
    # The plain ordering can give a perfect score, which leaves no budget to divide.
    if tree.threshold == 0:
        raise too_many(ordering)
    losses = Losses(tree, parts)
    # A failure that is rounded to nothing always joins the worst case, so its part must be listed.
    if (losses.smallest * _CELLS[-1] < 1).sum() > 2:
        raise too_many(ordering)
    bound = 1.0
    with suppress(TooManyOutcomesError):
        for q, is_exact in _rounds(losses, failed, confidence):
            if is_exact:
                return q
            bound = float(structure.unreliability(q))
    raise too_many(ordering, _progress(bound))


def _progress(unreliability: float) -> str:
    """What a search that was cut short can still offer, rounded down."""
    digits = 3 - math.floor(math.log10(unreliability))
    limit = 1 - math.ceil(unreliability * 10**digits) / 10**digits
    if limit <= 0:
        return ""
    return f"The exact limit is at least {limit:.{digits}f}, which is safe to state in its place. "


def _rounds(losses: Losses, failed: Counts, confidence: float) -> Iterator[tuple[Array, bool]]:
    """Each round's worst case, and whether it is exact. One that is not errs on the safe side."""
    tree, ordering = losses.tree, losses.tree.ordering
    structure = ordering.structure
    members = np.array([np.isin(np.arange(len(failed)), part) for part, *_ in losses.parts]).T
    listed = used = np.zeros(len(failed), dtype=bool)
    peaks, bounds, exact = None, np.empty(0), None
    best, record = np.zeros(len(failed)), -np.inf
    for cells in _CELLS:
        rounded = RoundedOutcomes(losses, cells)
        if peaks is None:
            losses.require(_PASSES * len(failed) * rounded.branches)
        outcomes = rounded if exact is None else PartlyRounded(rounded, exact, listed)
        search = limit_search(structure, outcomes, confidence)
        peaks, heights = search.maxima() if peaks is None else _refined(search, peaks, bounds)
        if heights.max() < record + _AGREEMENT:
            yield best, True
            return
        yield peaks[:, heights.argmax()], False
        # A climb stops early only if it expects to close under a tenth of the gap to the best.
        bounds = heights + (heights.max() - heights) / 5
        if cells == _CELLS[0]:
            continue
        top = search.summit(peaks, heights)
        shares = structure.unreliability(members * top[:, None])
        used_before, used = used, members @ (shares > 1e-11 * shares.max())
        if exact is not None and listed[used].all():
            yield top * used, True
            return
        if np.log1p(tree.most[listed | used]).sum() < np.log(_EASILY_LISTED):
            listed = listed | used
        elif cells == _CELLS[-1] and (used == used_before).all():
            listed = used
        else:
            continue
        exact = AtLeastAsGood(ordering, failed, listed)
        q = _least_reliable_face(structure, exact, listed, confidence)
        if (height := float(np.log(structure.unreliability(q)))) > record:
            best, record = q, height
            peaks, bounds = np.column_stack([peaks, q]), np.append(bounds, np.inf)


def _least_reliable_face(
    structure: Structure, outcomes: AtLeastAsGood, listed: Mask, confidence: float
) -> Array:
    """The worst case in which only the ``listed`` components can fail."""
    face = _Face(structure, outcomes, listed)
    return face.filled(least_reliable(face, face, confidence))


class _Face(Structure):
    """A system and its good outcomes, as functions of the ``listed`` components alone."""

    def __init__(self, whole: Structure, outcomes: AtLeastAsGood, listed: Mask) -> None:
        super().__init__(whole.system)
        self._outcomes, self._listed = outcomes, listed
        self.tested, self.most = outcomes.tested[listed], outcomes.most[listed]
        # Overstated, to leave time for the other rounds.
        self.size = 4 * outcomes.size

    def filled(self, q: Array) -> Array:
        whole = np.zeros((len(self._listed), *q.shape[1:]))
        whole[self._listed] = q
        return whole

    def unreliability(self, q: Array) -> Array:
        return super().unreliability(self.filled(q))

    def gradient(self, q: Array) -> Array:
        return super().gradient(self.filled(q))[self._listed]

    def log_probability(self, q: Array) -> tuple[Array, Array]:
        value, gradient = self._outcomes.log_probability(self.filled(q))
        return value, gradient[self._listed]


def _refined(search: Search, peaks: Array, bounds: Array) -> tuple[Array, Array]:
    """Climbs again from the peaks whose heights, with coarser rounding, could still be best."""
    found, heights = np.empty((len(peaks), 0)), np.empty(0)
    chosen = np.arange(len(bounds)) == bounds.argmax()
    while chosen.any():
        new, reached = search.problem.climb(*search.place(peaks[:, chosen]))
        found, heights = np.hstack([found, new]), np.append(heights, reached)
        peaks, bounds = peaks[:, ~chosen], bounds[~chosen]
        chosen = bounds > heights.max()
    found, heights = search.with_other_cuts(found, heights)
    return np.hstack([found, peaks]), np.append(heights, np.minimum(bounds, heights.max() - 1e-9))
