"""Set any table so that it fits the page: long cells wrap, and then TeX shrinks the type."""

import re
from dataclasses import dataclass

from docutils import nodes

from tools.pdf._tex import command, tex

_LINE_CHARACTERS = 98
_EM_PER_CHARACTER = 0.54
_NUMBER = re.compile(r"[-−+\[(]?[\d.∞](?!\S* [a-z]{2})")


@dataclass(frozen=True)
class Cell:
    content: list[nodes.Node]
    text: str
    """What it reads, with a newline at each forced break; only for measuring."""
    span: int = 1


Row = list[Cell]


def fitted_table(head: list[Row], body: list[Row], title: list[nodes.Node]) -> nodes.paragraph:
    count = max(sum(cell.span for cell in row) for row in head + body)
    heads, bodies = _columns(head, count), _columns(body, count)
    columns = [top + rest for top, rest in zip(heads, bodies, strict=True)]
    spec = "".join(map(_column_type, columns, bodies, _widths(columns)))
    pieces = [tex(f"\\fittedtable{{{spec}}}{{"), *title, tex("}{")]
    pieces += [*_rows(head, "tablehead"), tex("}{"), *_rows(body, "tablecell"), tex("}")]
    return nodes.paragraph("", "", *pieces)


def _columns(rows: list[Row], count: int) -> list[list[str]]:
    columns: list[list[str]] = [[] for _ in range(count)]
    for row in rows:
        place = 0
        for cell in row:
            if cell.span == 1:
                columns[place].append(cell.text)
            place += cell.span
    return columns


def _longest(texts: list[str], separators: str) -> int:
    return max((len(part) for text in texts for part in re.split(separators, text)), default=0)


def _widths(columns: list[list[str]]) -> list[int]:
    """In characters: the widest columns give way first, but none below its longest word."""
    limits = [(_longest(texts, "[ \n]"), _longest(texts, "\n")) for texts in columns]
    for cap in range(_LINE_CHARACTERS, 9, -1):
        widths = [max(word, min(line, cap)) for word, line in limits]
        if sum(widths) + 2 * (len(widths) - 1) <= _LINE_CHARACTERS:
            break
    return widths


def _column_type(texts: list[str], body: list[str], width: int) -> str:
    filled = [text for text in body if text]
    numeric = sum(bool(_NUMBER.match(text)) for text in filled) >= 0.7 * len(filled)
    if all(len(text) <= width and "\n" not in text for text in texts):
        return "r" if numeric else "l"
    return f"{'N' if numeric else 'P'}{{{(width + 1) * _EM_PER_CHARACTER:.1f}em}}"


def _rows(rows: list[Row], style: str) -> list[nodes.Node]:
    pieces: list[nodes.Node] = []
    for row in rows:
        for place, cell in enumerate(row):
            content = command(style, cell.content)
            if cell.span > 1:
                content = command(f"multicolumn{{{cell.span}}}{{c}}", content)
            pieces += [tex("&"), *content] if place else content
        pieces.append(tex("\\tabularnewline\n"))
    return pieces
