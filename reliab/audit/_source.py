"""The calls with which a chapter audits its source."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from reliab.audit import _display, _errata, _statements, _tables
from reliab.audit._catalogue import Catalogue
from reliab.audit._verdicts import Finding


@dataclass
class _Item:
    # Keyed by the check, so that running a cell twice counts it once.
    checks: dict[tuple[str, str], list[Finding]] = field(default_factory=dict)
    status: str = "reproduced"
    remark: str = ""

    @property
    def findings(self) -> list[Finding]:
        return [finding for findings in self.checks.values() for finding in findings]


class Source:
    """One chapter's audit of one source.

    Each method takes the id of an item of the source, shows what it found, and raises
    ``AuditError`` unless the errata list exactly the values that differ.

    Parameters
    ----------
    name
        ``"varner-1975"``, ``"soms-1988"``, ``"nayak-roy-2015"``, ``"ben-haim-notes"`` or
        ``"bendell-1982"``.

    Examples
    --------
    >>> from reliab import robustness
    >>> varner = Source("varner-1975")
    >>> error = robustness.safe_time_error(shape=1, p=[0.9, 0.99], n=3)
    >>> varner.formula("theorem-3.2", "no error at shape 1", printed=0, computed=error,
    ...                by="the closed form", atol=1e-15)
    Varner's Theorem 3.2, no error at shape 1: agrees with the closed form in 2 cases.
    >>> rises = robustness.safe_time_error(2, p=0.9) > robustness.safe_time_error(1.5, p=0.9)
    >>> varner.claim("theorem-3.3", "the error grows", holds=rises, by="two shapes")
    Varner's Theorem 3.3, the error grows: holds in 1 case (two shapes).
    >>> varner.figure("figure-2", chosen="shape 3")
    Varner's Figure 2: two ways to measure the error. Redrawn; we chose shape 3.
    >>> varner.covered("eq-2.3-2.4", "the definition")
    Varner's Equations 2.3–2.4: the Weibull life. Covered by the definition.
    >>> varner.unrecoverable("figure-case-i", "The drawing is lost.")
    Varner's figure: case I. The drawing is lost.
    >>> varner.summary()
    Audit against Varner: 5 items; of 2 values and statements, 2 agree.
    """

    def __init__(self, name: str) -> None:
        self._catalogue = Catalogue(name)
        self._items: dict[str, _Item] = {}

    def table(self, item: str, computed: pd.DataFrame, *, part: str = "") -> None:
        """Show a computed table, marking each value that the source prints otherwise.

        Rows and columns are matched by their labels, as text. A cell holds a number, an ``int``
        (compared exactly), a label, ``None`` for a blank, or a tuple of these.

        Examples
        --------
        >>> import numpy as np
        >>> n, p = np.arange(1, 11), [".90", ".95", ".975", ".99", ".999"]
        >>> logs = np.log(1 - (1 - np.array(p, float)) ** (1 / n[:, None]))
        >>> frame = pd.DataFrame(logs, index=n, columns=p)
        >>> Source("varner-1975").table("appendix-3", frame)  # doctest: +ELLIPSIS
        Varner's Appendix 3: ...
        Against the print: 49 agree, 1 is close (dotted).
        """
        self._tabulate(item, computed, part, by_row_only=False)

    def numbers(self, item: str, computed: Mapping[str, object], *, part: str = "") -> None:
        """Show named numbers or labels, marking each that the source prints otherwise.

        Examples
        --------
        >>> from scipy.special import digamma
        >>> ours = {"ψ(1)": digamma(1), "least p": math.exp(-math.exp(digamma(1)))}
        >>> Source("varner-1975").numbers("theorem-3.1", ours)
        Varner's Theorem 3.1: the series error rises with the shape
        quantity    value
            ψ(1)  -0.5772
         least p  0.57038
        Against the print: 1 agrees, 1 is close (dotted).
        """
        column = pd.Series(list(computed.values()), index=list(computed), dtype=object)
        self._tabulate(item, column.to_frame("value"), part, by_row_only=True)

    def formula(
        self,
        item: str,
        name: str,
        *,
        printed: ArrayLike,
        computed: ArrayLike,
        by: str,
        at: Mapping[str, ArrayLike] | None = None,
        rtol: ArrayLike = 1e-9,
        atol: ArrayLike = 0.0,
    ) -> None:
        """Compare the values of a printed formula with those ``computed`` ``by`` another route.

        They agree if ``|printed - computed| <= atol + rtol * |computed|`` in every case.
        ``at`` maps variables to their values in the cases, to name a counterexample.
        """
        finding, cases = _statements.compare_formula(name, printed, computed, at, rtol, atol)
        if finding.verdict == "agrees":
            outcome = f"agrees with {by} in {_plural(cases, 'case')}"
        else:
            case = f" at {finding.at}" if finding.at else ""
            outcome = f"as printed gives {finding.printed}{case}, but {by} gives {finding.shown}"
        self._state(item, finding, outcome)

    def claim(
        self,
        item: str,
        name: str,
        *,
        holds: ArrayLike,
        by: str,
        at: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        """Record whether a statement ``holds`` in each case tested ``by`` some route."""
        finding, cases = _statements.compare_claim(name, holds, at)
        outcome = (
            f"holds in {_plural(cases, 'case')}" if finding.verdict == "agrees" else finding.shown
        )
        self._state(item, finding, f"{outcome} ({by})")

    def figure(self, item: str, *, chosen: str = "") -> None:
        """Record that a figure was drawn; ``chosen`` names what we had to choose to draw it."""
        if chosen:
            self._remark(item, "redrawn", f"Redrawn; we chose {chosen}.")
        else:
            self._remark(item, "reproduced", "Drawn from what the source specifies.")

    def covered(self, item: str, by: str) -> None:
        """Record what covers an item that is prose, a review question or a repeat."""
        self._remark(item, "reproduced", f"Covered by {by}.")

    def unrecoverable(self, item: str, reason: str) -> None:
        """Record why an item cannot be rebuilt from our copy."""
        if not reason.strip():
            raise ValueError("reason must say why the item cannot be recovered.")
        self._remark(item, "unrecoverable", reason)

    def summary(self) -> None:
        """Sum up the chapter's audit in a line, and hand its records to the report.

        Raises ``AuditError`` if an item has printed values or errata that no check looked at.
        """
        for item, entry in self._items.items():
            for part in sorted(self._catalogue.parts(item)):
                if ("printed", part) not in entry.checks:
                    skipped = f"{item}, {part}" if part else item
                    raise _errata.AuditError(f"The printed values of {skipped} were not checked.")
            _errata.require_visited(self._catalogue, item, {one.where for one in entry.findings})
        findings = [finding for entry in self._items.values() for finding in entry.findings]
        line = f"Audit against {self._catalogue.author}: {_plural(len(self._items), 'item')}"
        if findings:
            line += f"; of {len(findings):,} values and statements, {_display.tally(findings)}"
        _display.show(_display.note(f"{line}."), [self._record(item) for item in self._items])

    def _tabulate(self, item: str, computed: pd.DataFrame, part: str, by_row_only: bool) -> None:
        printed = self._catalogue.printed(item, part)
        cells = _tables.compare_table(printed, computed, part, by_row_only=by_row_only)
        findings = [finding for row in cells for cell in row for finding in cell.findings]
        if computed.index.name and computed.columns.name:
            printed = replace(printed, corner=f"{computed.index.name} \\ {computed.columns.name}")
        subject = self._catalogue.items[item] + (f" ({part})" if part else "")
        title = f"{self._catalogue.cite(item)}: {subject}"
        tally = _display.tally(findings).replace("close", "close (dotted)")
        view = _display.table(title, printed, cells) + _display.note(f"Against the print: {tally}.")
        self._enter(item, ("printed", part), findings, view)

    def _state(self, item: str, finding: Finding, outcome: str) -> None:
        view = _display.note(f"{self._catalogue.cite(item)}, {finding.where}: {outcome}.")
        self._enter(item, ("statement", finding.where), [finding], view)

    def _remark(self, item: str, status: str, remark: str) -> None:
        title = f"{self._catalogue.cite(item)}: {self._catalogue.items[item]}"
        self._enter(item, ("remark", ""), [], _display.note(f"{title}. {remark}"))
        self._items[item].status, self._items[item].remark = status, remark

    def _enter(
        self, item: str, check: tuple[str, str], findings: list[Finding], view: _display.View
    ) -> None:
        self._catalogue.require_item(item)
        _errata.require_explained(self._catalogue, item, findings)
        checks = self._items.setdefault(item, _Item()).checks
        checks[check] = findings
        if check == next(iter(checks)):
            view = _display.anchor(self._catalogue.name, item) + view
        differing = [finding for finding in findings if finding.verdict == "differs"]
        errata = [self._catalogue.explained[item, finding.where][1] for finding in differing]
        _display.show(view + _display.errata_notes(errata))

    def _record(self, item: str) -> dict[str, Any]:
        entry = self._items[item]
        verdicts = [finding.verdict for finding in entry.findings]
        record = {
            "source": self._catalogue.name,
            "id": item,
            "status": entry.status,
            "agrees": verdicts.count("agrees"),
            "close": verdicts.count("close"),
            "differs": [
                self._difference(item, finding)
                for finding in entry.findings
                if finding.verdict == "differs"
            ],
        }
        if entry.remark:
            record["reason" if entry.status == "unrecoverable" else "note"] = entry.remark
        return record

    def _difference(self, item: str, finding: Finding) -> dict[str, Any]:
        erratum = self._catalogue.explained[item, finding.where][1]
        # JSON has no infinity.
        infinite = finding.computed in (math.inf, -math.inf)
        return {
            "where": f"{finding.where}, at {finding.at}" if finding.at else finding.where,
            "printed": finding.printed,
            "computed": finding.shown if infinite else finding.computed,
            "shown": finding.shown,
            "erratum": erratum.title,
            "cause": erratum.cause,
            "confirmed_by": erratum.confirmed_by,
        }


def _plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
