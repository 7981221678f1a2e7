"""Code cells for print: folded code is left out, and HTML outputs become TeX."""

import re
from collections.abc import Iterator
from typing import Any

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from tools.pdf._tables import Cell, Row, fitted_table
from tools.pdf._tex import command, erratum_label, tex


class PrintCells(SphinxPostTransform):
    # Before myst-nb picks one form of each output, and throws the HTML away.
    default_priority = 3
    formats = ("latex",)

    def run(self, **_: Any) -> None:
        for cell in _elements(self.document, "cell_code"):
            if cell.get("hide_mode") in ("all", "input"):
                for source in _elements(cell, "cell_code_source"):
                    source.parent.remove(source)
            if cell.get("hide_mode") == "all":
                # What a check prints means nothing without its code.
                for printed in list(cell.findall(nodes.literal_block)):
                    if "stream" in printed["classes"]:
                        printed.parent.remove(printed)
            errata: set[str] = set()
            for bundle in _elements(cell, "mime_bundle"):
                forms = {form["mime_type"]: form for form in _containers(bundle, "mime_type")}
                if "text/html" in forms and "image/png" not in forms:
                    html = BeautifulSoup(forms["text/html"].astext(), "html.parser")
                    if html.select(".audit, table"):
                        brief = cell.get("hide_mode") == "all" and not html.table
                        bundle.replace_self(list(_blocks(html, brief, errata)))


def _containers(root: nodes.Element, attribute: str) -> list[nodes.container]:
    return [node for node in root.findall(nodes.container) if attribute in node]


def _elements(root: nodes.Element, kind: str) -> list[nodes.container]:
    return [node for node in _containers(root, "nb_element") if node["nb_element"] == kind]


def _blocks(html: Tag, brief: bool, errata: set[str]) -> Iterator[nodes.Node]:
    """An audit's output or a data frame; ``brief`` keeps only the anchors and the errata."""
    title: list[nodes.Node] = []
    anchors: list[nodes.Node] = []
    for tag in html.select("span[id], p, table, summary"):
        if tag.name == "span":
            anchors.append(tex(f"\\auditanchor{{{tag['id']}}}"))
        elif tag.name == "table":
            head, body = _rows(tag, "thead"), _rows(tag, "tbody")
            yield fitted_table(head, body, [*anchors, *title] if title else [])
            anchors, title = [], []
        elif tag.name == "summary":
            if tag.text not in errata:
                errata.add(tag.text)
                name = f"erratum{{{erratum_label(tag.text)}}}"
                yield nodes.paragraph("", "", *command(name, _inline(tag)))
        elif tag.strong and html.table:
            title = _inline(tag)
        elif not brief:
            yield nodes.paragraph("", "", *command("auditnote", _inline(tag)))
    yield from anchors


def _rows(table: Tag, part: str) -> list[Row]:
    rows: list[Row] = []
    covered: set[tuple[int, int]] = set()
    for number, line in enumerate(table.select(f"{part} tr")):
        row: Row = []
        for tag in line.select("th, td"):
            while (number, len(row)) in covered:
                row.append(Cell([], ""))
            height = int(str(tag.get("rowspan", "1")))
            covered |= {(number + below, len(row)) for below in range(1, height)}
            text = BeautifulSoup(re.sub("<br/?>", "\n", str(tag)), "html.parser").text
            row.append(Cell(_inline(tag), text, int(str(tag.get("colspan", "1")))))
        rows.append(row)
    return rows


def _inline(parent: Tag) -> list[nodes.Node]:
    pieces: list[nodes.Node] = []
    for child in parent.children:
        if not isinstance(child, Tag):
            pieces.append(nodes.Text(child.text))
        elif child.name == "br":
            pieces.append(tex("\\linebreak{}"))
        elif "differing-value" in child.get_attribute_list("class"):
            # One box for each value, so that a narrow column can break between them.
            ours, printed = child.text.rsplit(" (printed", 1)
            for word in ours.split(" "):
                pieces += [*command("differs", [nodes.Text(word)]), nodes.Text(" ")]
            pieces += command("printedvalue", [nodes.Text(f"(printed{printed}")])
        elif "close-value" in child.get_attribute_list("class"):
            pieces += command("close", _inline(child))
        else:
            pieces += _inline(child)
    return pieces
