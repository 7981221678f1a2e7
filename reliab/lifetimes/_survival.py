"""Any lifetime's survival, with its digits kept where the lifetime's own ``sf`` loses them."""

from functools import cached_property

import numpy as np

from reliab._checks import Array
from reliab._distributions import mended_tail
from reliab.lifetimes._from_density import DensityCurves
from reliab.lifetimes._functions import has_closed_forms
from reliab.lifetimes._numerical import NumericalLifetime
from reliab.lifetimes._protocol import Lifetime

_TAIL = 1e-4
_PROBES = np.array([0.5, 1, 2, 10, 1e3, 1e9])
"""Steps into the tail, in units of the distance from the median to its start."""
_FARTHEST = 1e250
"""Beyond this, the integral of a power-law tail would overflow the age."""


class Survival:
    """``life.sf``, but from the density in the tail if ``life`` finds it as ``1 - cdf``."""

    def __init__(self, life: Lifetime) -> None:
        self._life = life

    def __call__(self, t: Array) -> Array:
        values = np.array(mended_tail(self._life, "sf", t), dtype=float)
        tail = np.isnan(values)
        if (values < _TAIL).any() and self._loses_digits:
            tail |= values < _TAIL
        if tail.any():
            mended = self._from_density(t[tail])
            values[tail] = np.where(np.isnan(mended), values[tail], mended)
        return values

    @cached_property
    def _loses_digits(self) -> bool:
        """The density's integral is slow, so it is used only if it differs at a few late ages."""
        if has_closed_forms(self._life) or isinstance(self._life, NumericalLifetime):
            return False
        with np.errstate(all="ignore"):
            median, start = self._life.isf(0.5), self._life.isf(_TAIL)
            ages = start + (start - median) * _PROBES
            own, mended = mended_tail(self._life, "sf", ages), self._from_density(ages)
        return bool((abs(own - mended) > 1e-9 * mended + 1e-290).any())

    def _from_density(self, t: Array) -> Array:
        """NaN where the density cannot tell."""
        result = np.full(t.size, np.nan)
        with np.errstate(all="ignore"):
            curves = DensityCurves(self._life, t=t)
            z = curves.standardise(t)
            (inside,) = np.nonzero(z < np.minimum(curves.high, _FARTHEST))
            result[inside] = np.exp(-curves.cumulative_hazard(z[inside], inside))
        return result
