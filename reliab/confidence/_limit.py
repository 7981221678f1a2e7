"""A lower confidence limit for a system, from pass-or-fail tests of its components."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from reliab import _checks
from reliab._results import Result
from reliab.confidence import _approximations
from reliab.confidence._inputs import Counts, read_tests
from reliab.confidence._long_series import least_reliable_series
from reliab.confidence._orderings import ORDERINGS, Ordering
from reliab.confidence._outcomes import TooManyOutcomesError, at_least_as_good
from reliab.confidence._search import least_reliable
from reliab.confidence._structure import Structure
from reliab.systems import System

METHODS = ("buehler", "lindstrom-madden", "maximus")


@dataclass(frozen=True)
class Limit(Result):
    """A lower confidence limit on a system's reliability, as ``lower_limit`` returns it.

    Attributes
    ----------
    value : float
        The lower limit on the reliability.
    unreliability : float
        The upper limit on the unreliability, ``1 - value``, computed directly.
    confidence : float
        The confidence level.
    method : str
        The method used.
    exact : bool
        False for an approximation, whose true confidence may be below the stated one.
    ordering : str or None
        How an exact limit ranked the outcomes.
    worst_case : dict or None
        For an exact limit, component reliabilities at which the system's equals ``value``.

    Examples
    --------
    >>> from reliab import systems
    >>> limit = lower_limit(systems.series("a", "b"), {"a": (10, 0), "b": (50, 0)})
    >>> print(limit)
    Limit
      value          0.794328
      unreliability  0.205672
      confidence     0.9
      method         buehler
      exact          True
      ordering       laplace
      worst_case     a: 0.794328, b: 1
    """

    value: float
    unreliability: float
    confidence: float
    method: str
    exact: bool
    ordering: str | None
    worst_case: dict[str, float] | None


def lower_limit(
    system: System,
    tests: Mapping[str, tuple[int, int]],
    confidence: float = 0.9,
    *,
    method: str = "buehler",
    ordering: str = "laplace",
) -> Limit:
    r"""Lower confidence limit on a system's reliability, from tests of its components.

    Buehler's exact limit is the least system reliability over all component reliabilities at
    which a result at least as good as ours has probability at least :math:`\alpha`, one minus
    the confidence (Soms 1988, section 1). We enumerate those results, and search for the
    minimum by Newton's method from a fixed set of starting points.

    Parameters
    ----------
    system : System
        Any system of independent components.
    tests : mapping
        ``(tested, failed)`` for each component. An untested component is ``(0, 0)``.
    confidence : float
        The confidence level.
    method : {"buehler", "lindstrom-madden", "maximus"}
        The last two are approximations. Lindstrom-Madden needs a series system, and Maximus
        needs tests with no failures.
    ordering : {"laplace", "jeffreys", "plus-four", "plain", "failures"}
        What "at least as good" means to the exact method; ties count. The first four rank a
        result by the system's reliability at (passed + c)/(tested + 2c), with c = 1, 1/2, 2 and
        0. The last ranks it by the total number of failures. Each gives a valid limit,
        provided that it is chosen before the results are seen.

    Returns
    -------
    Limit

    Raises
    ------
    ValueError
        If there are too many results to enumerate. The message says what to use instead, and
        gives a slightly lower limit that is safe to state if the search had found one.

    Examples
    --------
    >>> from reliab import systems
    >>> voters = systems.k_of_n(2, "a", "b", "c")
    >>> limit = lower_limit(voters, {"a": (20, 1), "b": (25, 0), "c": (30, 1)})
    >>> round(limit.value, 7)
    0.9868525
    """
    structure = Structure(system)
    tested, failed = read_tests(tests, structure.names)
    confidence = _checks.confidence_level(confidence)
    _checks.choice("method", method, METHODS)
    _checks.choice("ordering", ordering, ORDERINGS)
    if method == "buehler":
        return exact_limit(Ordering(structure, tested, ordering), confidence, failed)
    if method == "lindstrom-madden":
        pair = _approximations.lindstrom_madden(structure, tested, failed[:, None], confidence)
        value, complement = pair[0].item(), pair[1].item()
    elif failed.any():
        raise ValueError(
            'method "maximus" is offered only for tests with no failures, but '
            f'{structure.names[failed.argmax()]!r} has {failed.max()}. Use method="buehler".'
        )
    else:
        value, complement = _approximations.maximus(structure, tested, confidence)
    return Limit(value, complement, confidence, method, False, None, None)


def exact_limit(ordering: Ordering, confidence: float, failed: Counts) -> Limit:
    structure = ordering.structure
    outcomes = None
    with suppress(TooManyOutcomesError):
        outcomes = at_least_as_good(ordering, failed)
    if outcomes is None:
        q = least_reliable_series(ordering, failed, confidence)
    else:
        q = least_reliable(structure, outcomes, confidence)
    worst_case = dict(zip(structure.names, (1 - q).tolist(), strict=True))
    complement = float(structure.unreliability(q))
    value = 1 - complement if complement < 0.5 else float(structure.reliability(1 - q))
    return Limit(value, complement, confidence, "buehler", True, ordering.name, worst_case)
