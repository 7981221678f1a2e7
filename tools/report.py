"""The reproduction report, from the records that the executed chapters carry."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import nbformat

from reliab.audit import AuditError
from reliab.audit._catalogue import AUTHORS, Catalogue, Erratum
from reliab.audit._display import RECORD_KEY, anchor_name

Record = dict[str, Any]


def read_records(notebook: Path, page: str) -> list[Record]:
    """The audit records in an executed notebook, each marked with its ``page``."""
    return [
        {"source": record["source"], "id": record["id"], "page": page, **record}
        for cell in nbformat.read(notebook, as_version=4).cells
        for output in cell.get("outputs", [])
        for record in output.get("metadata", {}).get(RECORD_KEY, [])
    ]


def load_catalogues() -> dict[str, Catalogue]:
    return {name: Catalogue(name) for name in AUTHORS}


def in_order(records: list[Record], catalogues: Mapping[str, Catalogue]) -> list[Record]:
    """One record an item, in the sources' order; raises if an item has none, or several."""
    expected = [(name, item) for name, source in catalogues.items() for item in source.items]
    counts = Counter((record["source"], record["id"]) for record in records)
    wrong = [f"{' '.join(key)}: {counts[key]} chapters" for key in expected if counts[key] != 1]
    if wrong:
        raise AuditError("\n".join(["Each item must be audited by one chapter.", *wrong]))
    return sorted(records, key=lambda record: expected.index((record["source"], record["id"])))


def markdown(records: list[Record], catalogues: Mapping[str, Catalogue]) -> str:
    by_source = {name: [one for one in records if one["source"] == name] for name in catalogues}
    totals = [_totals(catalogues[name].author, own) for name, own in by_source.items()]
    header = ["source", "items", "figures redrawn", "unrecoverable", "agree", "close", "differ"]
    blocks = ["## Totals", _table(header, [*totals, _totals("**all**", records)])]

    blocks.append("## Differences that change a conclusion")
    for name, catalogue in catalogues.items():
        blocks += _consequences(catalogue, by_source[name])

    for name, catalogue in catalogues.items():
        blocks += [f"## {catalogue.author}", *_source_section(catalogue, by_source[name])]
    return "\n\n".join(blocks)


def _totals(title: str, records: list[Record]) -> list[object]:
    statuses = Counter(record["status"] for record in records)
    values = [sum(column) for column in zip(*map(_counts, records), strict=True)]
    numbers = [len(records), statuses["redrawn"], statuses["unrecoverable"], *values]
    return [title, *(f"{number:,}" for number in numbers)]


def _counts(record: Record) -> tuple[int, int, int]:
    return record["agrees"], record["close"], len(record["differs"])


def _consequences(catalogue: Catalogue, records: list[Record]) -> Iterator[str]:
    by_item = {record["id"]: record for record in records}
    for erratum in catalogue.errata:
        if erratum.consequence:
            record = by_item[erratum.places[0].item]
            item = _link(record, catalogue.cite(record["id"]))
            chapter = f"{{doc}}`/{record['page'].removesuffix('.html')}`"
            yield f"- {_text(erratum.consequence)} See {item} in {chapter}."


def _source_section(catalogue: Catalogue, records: list[Record]) -> Iterator[str]:
    rows = [
        [
            _link(record),
            _text(f"{catalogue.items[record['id']]} {_bracketed_remark(record)}"),
            record["status"],
            *(count or "" for count in _counts(record)),
        ]
        for record in records
    ]
    header = ["item", "subject", "status", "agree", "close", "differ"]
    yield _folded(f"All {len(records)} items", _table(header, rows))
    for erratum in catalogue.errata:
        yield _erratum(erratum, records)


def _bracketed_remark(record: Record) -> str:
    remark = record.get("reason") or record.get("note")
    return f"({remark})" if remark else ""


def _erratum(erratum: Erratum, records: list[Record]) -> str:
    rows = [
        [_link(record), *(_text(difference[key]) for key in ("where", "printed", "shown"))]
        for record in records
        for difference in record["differs"]
        if difference["erratum"] == erratum.title
    ]
    body = [
        _text(erratum.cause),
        f"Second route: {_text(erratum.confirmed_by)}",
        _table(["item", "where", "our copy reads", "computed"], rows),
    ]
    return _folded(_text(erratum.title), "\n\n".join(body))


def _folded(title: str, body: str) -> str:
    return f":::{{dropdown}} {title}\n{body}\n:::"


def _link(record: Record, text: str = "") -> str:
    # The report is two folders below the site's root.
    target = f"../../{record['page']}#{anchor_name(record['source'], record['id'])}"
    return f"[{_text(text or record['id'])}]({target}){{.external}}"


def _table(header: list[str], rows: Iterable[list[Any]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def _text(plain: str) -> str:
    return re.sub(r"([\\`*_{}\[\]<>|$&#])", r"\\\1", plain.strip())
