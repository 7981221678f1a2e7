"""What the library asks of a lifetime."""

from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from reliab._checks import Floats
from reliab._distributions import require_methods, support


@runtime_checkable
class Lifetime(Protocol):
    """The distribution of a time to failure.

    Every frozen continuous ``scipy.stats`` distribution is one, and so is any object with
    these methods. Where it also has ``logsf``, ``logpdf`` and ``support``, they are used.

    Examples
    --------
    >>> from scipy import stats
    >>> isinstance(stats.gompertz(0.1), Lifetime)
    True
    """

    def sf(self, t: ArrayLike, /) -> Floats:
        """Reliability: the probability of surviving past ``t``."""

    def cdf(self, t: ArrayLike, /) -> Floats:
        """The probability of failing by ``t``."""

    def pdf(self, t: ArrayLike, /) -> Floats:
        """The density of failure at ``t``."""

    def ppf(self, q: ArrayLike, /) -> Floats:
        """The age by which the fraction ``q`` has failed."""

    def isf(self, q: ArrayLike, /) -> Floats:
        """The age that the fraction ``q`` survives."""

    def mean(self) -> Floats:
        """The mean life."""

    def rvs(self, size: Any = None, random_state: Any = None) -> Floats:
        """Random lives."""


def require_lifetime(name: str, life: object) -> None:
    """Raise, naming the argument, unless ``life`` is a lifetime with valid parameters."""
    require_methods(
        name,
        life,
        ("sf", "cdf", "pdf", "ppf", "isf", "mean", "rvs"),
        "a continuous lifetime, such as lifetimes.weibull(2, 1000) or a frozen scipy.stats "
        "distribution",
    )
    if hasattr(life, "support"):
        with np.errstate(invalid="ignore"):
            ends = life.support()
        if any(np.isnan(end).any() for end in ends):
            raise ValueError(f"{name} has parameters that its distribution does not allow.")


def require_one_lifetime(name: str, life: object) -> None:
    """The same, for a question that cannot be asked of an array of lifetimes."""
    require_lifetime(name, life)
    if np.ndim(support(life)[0]):
        raise TypeError(f"{name} must be a single lifetime, but its parameters are arrays.")
