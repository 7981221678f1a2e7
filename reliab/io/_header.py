"""Which row is the header, and which of its columns has each role."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from reliab import _checks
from reliab.io._files import Cell, Grid, Row
from reliab.io._headings import Heading, Role, heading
from reliab.io._words import listed, quoted, tidy

HEADER_ROWS = 100
_WIDEST = 1000


@dataclass(frozen=True)
class Layout:
    """The roles that a reader knows, and the sets of them that are enough."""

    roles: Mapping[str, Role]
    enough: Sequence[tuple[str, ...]]
    needs: str


@dataclass(frozen=True)
class Header:
    """A row that may be the header: its headings, each role's candidates, and the row below."""

    grid: Grid
    number: int
    headings: list[Heading]
    candidates: dict[str, list[int]]
    complete: bool
    fully_split: bool
    below: Row

    @property
    def merit(self) -> tuple[bool, int, bool, bool, int]:
        """A title can hold a column's name too, but is seldom followed by numbers."""
        numbers_follow = any(
            _is_numeric(self.below[place])
            for places in self.candidates.values()
            for place in places
            if place < len(self.below)
        )
        named = sum(bool(one.text) and not _is_numeric(one.text) for one in self.headings)
        return self.complete, len(self.candidates), numbers_follow, self.fully_split, named


def _is_numeric(cell: object) -> bool:
    text = str(cell).strip()
    return text[:1].isdigit() and not text.strip("0123456789.,eE+-% ")


def checked_choices(layout: Layout, columns: Mapping[str, str | int] | None) -> dict[str, str]:
    if not isinstance(columns, Mapping | None):
        raise TypeError(f"columns must map each role to a heading, got {columns!r:.60}.")
    return {
        _checks.choice("The role in --column", role, layout.roles): tidy(text or "")
        for role, text in (columns or {}).items()
    }


def find_header(name: str, grids: list[Grid], layout: Layout, choices: dict[str, str]) -> Header:
    found, errors = [], []
    for grid in grids:
        try:
            found += _best_header(grid, layout, choices)
        except ValueError as error:
            # Text split at the wrong separator need not even be well formed.
            errors.append(error)
    sheets = [quoted(one.grid.sheet) for one in found if one.complete and one.grid.sheet]
    if len(sheets) > 1:
        raise ValueError(
            f"{name}: sheets {listed(sheets)} could each hold the data. Choose with --sheet NAME."
        )
    best = max(found, key=lambda one: one.merit, default=None)
    if best and best.complete:
        return best
    if errors:
        raise errors[0]
    if best is None:
        raise ValueError(f"{name} is empty.")
    raise _incomplete(name, best, layout, choices)


def _best_header(grid: Grid, layout: Layout, choices: dict[str, str]) -> list[Header]:
    top = enumerate(islice(grid.rows(), 3 * HEADER_ROWS), start=1)
    filled = [(number, row) for number, row in top if any(str(cell).strip() for cell in row)]
    headers: list[Header] = []
    for index, (number, row) in enumerate(filled[:HEADER_ROWS]):
        if headers and _is_numeric(row[0]):
            continue
        headings = [heading(cell) for cell in row[:_WIDEST]]
        candidates = _candidates(headings, layout, choices)
        wanted = {role for role, text in choices.items() if text}
        complete = any(candidates.keys() >= wanted.union(roles) for roles in layout.enough)
        below = filled[index + 1][1] if index + 1 < len(filled) else []
        # "Time, h;Status" splits at a comma too, but a semicolon is left over.
        fully_split = not any(mark in str(cell) for cell in row for mark in ";\t")
        headers.append(Header(grid, number, headings, candidates, complete, fully_split, below))
    if not any(one.candidates for one in headers):
        return headers[:1]
    return [max(headers, key=lambda one: one.merit)]


def _candidates(
    headings: list[Heading], layout: Layout, choices: dict[str, str]
) -> dict[str, list[int]]:
    found = {role: _chosen(headings, text) for role, text in choices.items() if text}
    claimed = {place for places in found.values() for place in places}
    for role, known in layout.roles.items():
        for names in [] if role in choices else [known.names, *known.fallback.split(", ")]:
            places = [i for i, one in enumerate(headings) if one.is_one_of(names)]
            if places := [place for place in places if place not in claimed]:
                found[role] = places
                claimed.update(places)
                break
    return {role: found[role] for role in layout.roles if found.get(role)}


def _chosen(headings: list[Heading], text: str) -> list[int]:
    exact = [i for i, one in enumerate(headings) if one.text.casefold() == text.casefold()]
    if text.isdecimal() and len(text) < 5:
        place = int(text) - 1
        titled = 0 <= place < len(headings) and not _is_numeric(headings[place].text)
        return [place] if titled else []
    return exact or [i for i, one in enumerate(headings) if one.is_one_of(heading(text).words)]


def _incomplete(name: str, header: Header, layout: Layout, choices: dict[str, str]) -> ValueError:
    where = f"{place_of(name, header)}, row {header.number}"
    texts = [one.text for one in header.headings if one.text]
    has = f"The row has {listed(map(quoted, texts))}."
    if not header.candidates and any(map(_is_numeric, texts)):
        return ValueError(f"{where}: found no header. Add a row that names {layout.needs}.")
    for role, text in choices.items():
        if text and role not in header.candidates:
            hint = _checks.suggestion(text, texts)
            return ValueError(f"{where}: there is no column {quoted(text)}. {has}{hint}")
    gaps = ([role for role in roles if role not in header.candidates] for roles in layout.enough)
    role = min(gaps, key=len)[0]
    return ValueError(
        f"{where}: found no {role} column. {has} The file needs {layout.needs}. "
        f"Name the column with --column {role}=NAME."
    )


def place_of(name: str, header: Header) -> str:
    return f"{name}, sheet {quoted(header.grid.sheet)}" if header.grid.sheet else name


def assign(name: str, header: Header, layout: Layout, choices: dict[str, str]) -> dict[str, int]:
    """Each role's one column. Where there is doubt, the user has to choose."""
    where, headings = place_of(name, header), header.headings
    places: dict[str, int] = {}
    for role, (first, *others) in header.candidates.items():
        if others:
            rivals = listed(f"{i + 1} ({quoted(headings[i].text)})" for i in [first, *others])
            raise ValueError(
                f"{where}: columns {rivals} could each be the {role}. "
                f"Choose with --column {role}=NAME, or give the column's number."
            )
        if first in places.values():
            raise ValueError(f"{where}: --column gives {quoted(headings[first].text)} two roles.")
        places[role] = first
    return places


def require_no_lookalike(
    name: str, header: Header, role: str, known: Role, spare: Mapping[int, Counter[Cell]]
) -> None:
    """Refuse to go without an optional column that may be there under another name."""
    for place, cells in spare.items():
        one = header.headings[place]
        resembles = known.resembles is not None and known.resembles(one, cells)
        if resembles or one.is_one_of(known.doubtful):
            title = quoted(one.text) if one.text else place + 1
            claim = known.claim.format(role=role, number=place + 1)
            raise ValueError(
                f"{place_of(name, header)}: is column {title} the {role}? If so, add {claim}. "
                f"If the file has no {role}, add --column {role}="
            )
