"""Read a source's folder: its items, printed values and errata."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from reliab import _checks

SOURCES = Path(__file__).with_name("sources")

AUTHORS = {
    "ben-haim-notes": "Ben-Haim",
    "varner-1975": "Varner",
    "soms-1988": "Soms",
    "nayak-roy-2015": "Nayak and Roy",
    "bendell-1982": "Bendell",
}
"""The sources, in the book's order."""

# The kinds of item whose id carries the source's own number. Other ids are ours.
_NUMBERED = {"appendix", "eq", "figure", "lemma", "proposition", "table", "theorem"}
_NOUNS = {"eq": "equation", "def": "definitions", "exercise": "questions"}


@dataclass(frozen=True)
class Place:
    item: str
    where: str
    printed: str
    computed: str


@dataclass(frozen=True)
class Erratum:
    """One cause, and every place where it makes the print differ from us."""

    title: str
    cause: str
    confirmed_by: str
    places: tuple[Place, ...]
    consequence: str = ""


@dataclass(frozen=True)
class PrintedTable:
    corner: str
    rows: list[str]
    columns: list[str]
    cells: list[list[str]]


class Catalogue:
    """All that we hold of one source."""

    def __init__(self, name: str) -> None:
        self.name = _checks.choice("source", name, sorted(AUTHORS))
        self.author = AUTHORS[name]
        self._folder = SOURCES / name
        self._tables = [path.stem.partition("--") for path in self._folder.glob("*.csv")]
        self.items: dict[str, str] = _read_yaml(self._folder / "items.yml")
        errata = self._folder / "errata.yml"
        self.errata = [_erratum(errata, entry) for entry in _read_yaml(errata) or []]
        self.explained: dict[tuple[str, str], tuple[Place, Erratum]] = {}
        for erratum in self.errata:
            for place in erratum.places:
                self.require_item(place.item)
                if (place.item, place.where) in self.explained:
                    raise ValueError(f"The errata list {place.item}, {place.where} twice.")
                self.explained[place.item, place.where] = place, erratum

    def require_item(self, item: str) -> None:
        if item not in self.items:
            hint = _checks.suggestion(item, self.items)
            raise ValueError(f"{self.name} has no item {item!r}.{hint}")

    def parts(self, item: str) -> set[str]:
        """The parts of ``item`` that have printed values; the unnamed one is ``""``."""
        return {part for owner, _, part in self._tables if owner == item}

    def cite(self, item: str) -> str:
        """Name an item with its author, since the book numbers its own tables and figures."""
        self.require_item(item)
        kind, _, number = item.partition("-")
        noun = _NOUNS.get(kind, kind)
        if kind not in _NUMBERED or not any(map(str.isdigit, number)):
            return f"{self.author}'s {noun}"
        plural = "s" if "-" in number else ""
        return f"{self.author}'s {noun.capitalize()}{plural} {number.replace('-', '–')}"

    def printed(self, item: str, part: str) -> PrintedTable:
        self.require_item(item)
        path = self._folder / (f"{item}--{part}.csv" if part else f"{item}.csv")
        if part not in self.parts(item):
            raise ValueError(f"{self.name} has no printed values in {path.name}.")
        with path.open(encoding="utf-8", newline="") as file:
            header, *body = [[cell.strip() for cell in row] for row in csv.reader(file) if row]
        for number, row in enumerate(body, start=2):
            if len(row) != len(header):
                raise ValueError(f"{path.name}, row {number}: {len(row)} cells, not {len(header)}.")
        rows = [row[0] for row in body]
        return PrintedTable(header[0], rows, header[1:], [row[1:] for row in body])


def _read_yaml(path: Path) -> Any:
    # The base loader keeps every scalar as text, so .90 keeps its last digit.
    loader = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader
    return yaml.load(path.read_text(encoding="utf-8"), Loader=loader)


def _erratum(path: Path, entry: dict[str, Any]) -> Erratum:
    title = entry.get("title", "an entry")
    for field in ("title", "cause", "confirmed_by", "places"):
        if not entry.get(field):
            raise ValueError(f"{path.name}: {title!r} has no {field}.")
    try:
        places = tuple(Place(**place) for place in entry.pop("places"))
        return Erratum(places=places, **entry)
    except TypeError as error:
        raise ValueError(f"{path.name}: {title!r} has a wrong field ({error}).") from None
