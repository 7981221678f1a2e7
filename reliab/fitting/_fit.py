"""Maximum-likelihood fits and their likelihood-ratio intervals."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from reliab import _checks
from reliab._checks import Array, Floats
from reliab._results import Result, describe
from reliab.fitting._data import LifeData, informative_rows, life_data
from reliab.fitting._existence import NoEstimateError, require_estimate
from reliab.fitting._families import FAMILIES
from reliab.fitting._likelihood import Likelihood, likelihood_of
from reliab.fitting._region import Quantity, Region

_SHAPES = 1e-6, 1e6


@dataclass(frozen=True)
class Interval(Result):
    """An estimate and its two-sided confidence interval, which unpacks as ``low, high``.

    Either end alone is a one-sided limit at confidence ``(1 + confidence) / 2``.

    Examples
    --------
    >>> low, high = fit([5, 40, 300, 400, 400], failed=[1, 1, 1, 0, 0]).interval("shape")
    >>> round(low, 3), round(high, 3)
    (0.19, 1.1)
    """

    estimate: Floats
    low: Floats
    high: Floats
    confidence: Floats
    method: str = "likelihood ratio"

    def __iter__(self) -> Iterator[Floats]:
        return iter((self.low, self.high))

    def __getitem__(self, end: int) -> Floats:
        return (self.low, self.high)[end]

    def __len__(self) -> int:
        return 2

    def __str__(self) -> str:
        if np.ndim(self.estimate):
            return super().__str__()
        estimate, low, high = map(describe, (self.estimate, self.low, self.high))
        return f"{estimate} ({100 * self.confidence:.10g}% {self.method} interval {low} to {high})"


@dataclass(frozen=True, eq=False)
class Fit(Result):
    """The likeliest member of a family, as ``fit`` returns it.

    An interval holds the values that a likelihood-ratio test would not reject. It needs no
    standard error, never leaves the quantity's range, and is approximate when failures are few.

    Attributes
    ----------
    family : str
        The family's name.
    params : dict
        The parameters, named as in ``reliab.lifetimes``.
    log_likelihood : float
        The maximum, with densities in the data's unit of time.
    aicc : float
        Akaike's criterion corrected for the number of units; lower is better. It is infinite
        unless there are at least two more units than estimated parameters.
    failures, suspensions : int
        The numbers of units.
    fixed : tuple of str
        The parameter that was fixed, if any.
    data : LifeData
        The data.

    Examples
    --------
    >>> result = fit([12, 25, 31, 47, 58, 20, 60, 60], failed=[1, 1, 1, 1, 1, 0, 0, 0])
    >>> result.failures, round(result.params["shape"], 3)
    (5, 1.954)
    >>> round(float(result.distribution.sf(10)), 4)
    0.9645
    """

    family: str
    params: dict[str, float]
    log_likelihood: float
    aicc: float
    failures: int
    suspensions: int
    fixed: tuple[str, ...] = field(repr=False)
    data: LifeData = field(repr=False)
    _likelihood: Likelihood = field(repr=False)
    _peak: tuple[float, float] = field(repr=False)
    _regions: dict[float, Region] = field(repr=False, default_factory=dict)

    @cached_property
    def distribution(self) -> Any:
        """The fitted lifetime, as a frozen ``scipy.stats`` distribution."""
        from reliab import lifetimes  # Deferred, since scipy.stats is slow to import.

        return getattr(lifetimes, self.family)(**self.params)

    def interval(self, name: str, confidence: ArrayLike = 0.9) -> Interval:
        """The interval for the parameter ``name``.

        Examples
        --------
        >>> result = fit([12, 25, 31, 47, 58, 20, 60, 60], failed=[1, 1, 1, 1, 1, 0, 0, 0])
        >>> print(result.interval("shape"))
        1.95369 (90% likelihood ratio interval 0.953424 to 3.42154)
        """
        family, axis = FAMILIES[self.family], self._likelihood.axis
        _checks.choice("name", name, self.params)
        if name in self.fixed:
            raise ValueError(f"{name} was fixed at {self.params[name]:g}, so it has no interval.")
        if name == family.location_name:
            return self._interval(
                np.zeros(()),
                confidence,
                lambda _: family.position,
                lambda y: family.from_location(axis, y),
            )
        levels = _checks.probability("confidence", confidence)
        with np.errstate(all="ignore"):
            shapes = [self._region(level).shapes for level in levels.flat]
            ends = family.from_shape(axis, np.reshape(shapes, (*levels.shape, 2)))
        return _ordered(np.full(levels.shape, self.params[name]), ends, levels)

    def quantile_interval(self, fraction: ArrayLike, confidence: ArrayLike = 0.9) -> Interval:
        """The interval for the age by which ``fraction`` of units fail: 0.1 gives the B10 life.

        Examples
        --------
        >>> result = fit([12, 25, 31, 47, 58, 20, 60, 60], failed=[1, 1, 1, 1, 1, 0, 0, 0])
        >>> print(result.quantile_interval(0.1))
        17.2859 (90% likelihood ratio interval 5.19963 to 30.4534)
        """
        standard = self._likelihood.standard

        def quantile(fraction: float) -> Quantity:
            return lambda shape, location: (
                location + standard.quantile(fraction, shape) / standard.stretch(shape)
            )

        fractions = _checks.probability("fraction", fraction)
        return self._interval(fractions, confidence, quantile, self._likelihood.axis.time)

    def reliability_interval(self, time: ArrayLike, confidence: ArrayLike = 0.9) -> Interval:
        """The interval for the probability of surviving past ``time``.

        Examples
        --------
        >>> result = fit([12, 25, 31, 47, 58, 20, 60, 60], failed=[1, 1, 1, 1, 1, 0, 0, 0])
        >>> print(result.reliability_interval(10))
        0.96448 (90% likelihood ratio interval 0.813887 to 0.997186)
        """
        times = _checks.non_negative("time", time)
        return self._interval(times, confidence, self._log_odds, special.expit)

    def unreliability_interval(self, time: ArrayLike, confidence: ArrayLike = 0.9) -> Interval:
        """The interval for the probability of failing by ``time``, accurate when it is tiny.

        Examples
        --------
        >>> result = fit([12, 25, 31, 47, 58, 20, 60, 60], failed=[1, 1, 1, 1, 1, 0, 0, 0])
        >>> print(result.unreliability_interval(10))
        0.0355199 (90% likelihood ratio interval 0.00281388 to 0.186113)
        """
        times = _checks.non_negative("time", time)
        return self._interval(times, confidence, self._log_odds, lambda odds: special.expit(-odds))

    def _log_odds(self, time: float) -> Quantity:
        """The log odds of survival, from which both probabilities follow with all their digits."""
        standard, y = self._likelihood.standard, self._likelihood.axis.y(np.array([time]))

        def log_odds(shape: float, location: float) -> float:
            z = standard.stretch(shape) * (y - location)
            odds = standard.above(z, shape)[0] - standard.below(z, shape)[0]
            return min(max(odds.item(), -1e300), 1e300)

        return log_odds

    def _region(self, confidence: float) -> Region:
        if confidence not in self._regions:
            free = len(self.params) - len(self.fixed) == 2
            self._regions[confidence] = Region(self._likelihood, self._peak[0], free, confidence)
        return self._regions[confidence]

    def _interval(
        self,
        points: Array,
        confidence: ArrayLike,
        quantity_at: Callable[[float], Quantity],
        convert: Callable[[Array], Array],
    ) -> Interval:
        levels = _checks.probability("confidence", confidence)
        points, each_level = _checks.broadcast(values=points, confidence=levels)
        found = np.empty((*points.shape, 3))
        with np.errstate(all="ignore"):
            for index in np.ndindex(points.shape):
                quantity = quantity_at(points.item(index))
                ends = self._region(each_level.item(index)).range_of(quantity)
                found[index] = quantity(*self._peak), *ends
            found = convert(found)
        return _ordered(found[..., 0], found[..., 1:], levels)


def _ordered(estimate: Array, ends: Array, confidence: Array) -> Interval:
    return Interval(*map(_checks.unwrap, (estimate, ends.min(-1), ends.max(-1), confidence)))


def fit(
    times: Any,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    family: str = "weibull",
    shape: float | None = None,
) -> Fit:
    r"""Fit a lifetime to censored data by maximum likelihood.

    A failure at :math:`t` contributes :math:`f(t)` to the likelihood, a suspension :math:`R(t)`,
    and a failure between inspections :math:`R(a) - R(b)`. The location is solved for at each
    shape, and the shape is the root of the profile's slope. No starting values are needed, and the
    unit of time does not matter.

    Parameters
    ----------
    times : array_like, LifeData or scipy.stats.CensoredData
        Each unit's age at failure or suspension. Use either class for inspections.
    failed : array_like, optional
        True or 1 for a failure, false or 0 for a suspension. By default all failed.
    counts : array_like, optional
        The number of units in each row.
    family : {"weibull", "exponential", "gamma", "lognormal", "normal"}
        The family to search.
    shape : float, optional
        Fixes the Weibull or gamma shape, or the lognormal ``sigma``.

    Raises
    ------
    NoEstimateError
        If the likelihood has no maximum.

    Examples
    --------
    >>> result = fit([500, 300, 700, 900], failed=[1, 0, 0, 0])
    >>> {name: round(value, 4) for name, value in result.params.items()}
    {'shape': 2.4918, 'scale': 1147.1346}
    """
    model = FAMILIES[_checks.choice("family", family, FAMILIES)]
    fixed = _fixed_parameter(family, shape)
    data = life_data(times, failed, counts)
    rows = informative_rows(data)
    estimated = len(model.names) - len(fixed)
    require_estimate(model, *rows, free_shape=estimated == 2)
    with np.errstate(all="ignore"):
        likelihood = likelihood_of(model, *rows)
        if estimated == 2:
            best_shape = likelihood.best_shape()
        else:
            best_shape = 1 / fixed["sigma"] if "sigma" in fixed else fixed.get("shape", 1.0)
        peak = best_shape, likelihood.best_location(best_shape)
        params = model.params(likelihood.axis, *peak) | fixed
        height = float(likelihood.at(*peak).value)
    _require_representable(model.title, params)
    spare = float(rows[2].sum()) - estimated - 1
    penalty = 2 * estimated * (1 + (estimated + 1) / spare) if spare > 0 else inf
    return Fit(
        family=family,
        params=params,
        log_likelihood=height,
        aicc=penalty - 2 * height,
        failures=data.failures,
        suspensions=data.suspensions,
        fixed=tuple(fixed),
        data=data,
        _likelihood=likelihood,
        _peak=peak,
    )


def checked_shape(shape: float) -> float:
    values = _checks.positive("shape", shape)
    low, high = _SHAPES
    _checks.require("shape", values, (values >= low) & (values <= high), f"from {low} to {high:g}")
    return _checks.single("shape", values)


def _fixed_parameter(family: str, shape: float | None) -> dict[str, float]:
    if shape is None:
        return {}
    if family in ("exponential", "normal"):
        raise ValueError(f"shape cannot be fixed: the {family} family has none.")
    return {"sigma" if family == "lognormal" else "shape": checked_shape(shape)}


def _require_representable(title: str, params: dict[str, float]) -> None:
    for name, value in params.items():
        too_large = abs(value) > (700 if name == "mu" else 1e300)
        if too_large or (name in ("scale", "rate") and value < 1e-300):
            raise NoEstimateError(
                f"No usable {title} fit exists: the fraction failed changes so slowly with age "
                f"that {name} is out of floating-point range.",
                "Fix a shape with less scatter, or fit the exponential family.",
            )
