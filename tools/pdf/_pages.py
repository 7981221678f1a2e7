"""Turn the site's pages into a book: preface, parts, appendices, and links with page numbers."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.latex.nodes import thebibliography
from sphinx.ext.autosummary import autosummary_table
from sphinx_exercise.nodes import exercise_latex_number_reference, solution_node

from tools.pdf._tables import Cell, Row, fitted_table
from tools.pdf._tex import command, erratum_label, tex

_AUDIT_LINK = re.compile(r"\.html#(audit-.+)")
_FONT_OR_ACCENT = re.compile(r"\\(?:math[a-z]+|(?:over|under)line|bar|check|hat)\b")
_ABOUT_PRINT = (
    "This is the printed form of a website, and numbers its chapters, figures, equations and "
    "exercises as the site does. Code that the site folds away, for checks and for drawing, is "
    "left out; the tables that it computes are kept, and each erratum that it finds gets a line. "
    "A figure with a slider appears at one setting. The notebooks hold all the code."
)


def arrange(app: Sphinx, book: nodes.document, _: str) -> None:
    if app.builder.format != "latex":
        return
    _divide(book)
    _return_bibliography(book)
    _unbox_solutions(book)
    _unfold(book)
    _keep_headings(book)
    for link in list(book.findall(nodes.reference)):
        _give_page_number(link)
    for names in book.findall(autosummary_table):
        for row in names.findall(nodes.row):
            _add_page(next(row.findall(nodes.reference)))
    for table in list(book.findall(nodes.table)):
        head, body = _rows(table, nodes.thead), _rows(table, nodes.tbody)
        table.replace_self(fitted_table(head, body, []))


def _divide(book: nodes.document) -> None:
    """The first page is the preface, and the last group of the contents is the appendices."""
    first_page = next(book.findall(nodes.section))
    for section in [child for child in first_page.children if isinstance(child, nodes.section)]:
        heading, *rest = section.children
        section.replace_self([nodes.rubric("", "", *heading.children), *rest])
    first_page.insert(1, tex("\\preface\n"))
    groups = [child for child in first_page.children if isinstance(child, nodes.compound)]
    about = [nodes.rubric(text="In print"), nodes.paragraph(text=_ABOUT_PRINT), tex("\\parts\n")]
    first_page.insert(first_page.index(groups[0]), about)
    first_page.insert(first_page.index(groups[-1]), tex("\\appendices\n"))
    for part in groups[0].children:
        for chapters in list(part.findall(nodes.compound)):
            if chapters.next_node(addnodes.start_of_file):
                chapters.insert(0, _list_of_chapters(chapters))


def _list_of_chapters(chapters: nodes.compound) -> nodes.paragraph:
    lines = nodes.paragraph()
    for page in chapters.findall(addnodes.start_of_file):
        title = next(page.findall(nodes.title))
        lines += tex(f"\\chapterline{{{page['docname']}:{title.parent['ids'][0]}}}{{")
        lines += [nodes.Text(title.astext()), tex("}")]
    return lines


def _return_bibliography(book: nodes.document) -> None:
    """Sphinx moves the list of works to the very end, which would leave its own page empty."""
    pages = {page["docname"]: page for page in book.findall(addnodes.start_of_file)}
    for works in list(book.findall(thebibliography)):
        works.parent.remove(works)
        pages[next(works.findall(nodes.citation))["docname"]].append(works)


def _unbox_solutions(book: nodes.document) -> None:
    """A long table cannot break across pages inside a box."""
    for solution in list(book.findall(solution_node)):
        title, *rest = solution.children
        heading = nodes.paragraph("", "", *command("solution", [nodes.Text(title.astext())]))
        solution.replace_self(nodes.container("", heading, *rest, tex("\\solved\n")))


def _unfold(book: nodes.document) -> None:
    for box in list(book.findall(nodes.container)):
        if box.get("design_component") == "dropdown" and box["has_title"]:
            title = box.children[0]
            name = f"unfolded{{{erratum_label(title.astext())}}}"
            box[0] = nodes.paragraph("", "", *command(name, title.children))


def _keep_headings(book: nodes.document) -> None:
    """TeX keeps a heading with a paragraph or a list, but not with a box or a table."""
    for section in list(book.findall(nodes.section)):
        shown = [child for child in section.children if not isinstance(child, nodes.Invisible)]
        titled = len(shown) > 1 and isinstance(shown[0], nodes.title)
        if titled and not isinstance(shown[1], nodes.paragraph | nodes.bullet_list):
            section.parent.insert(section.parent.index(section), tex("\\room{13}\n"))


def _give_page_number(link: nodes.reference) -> None:
    address = link.get("refuri", "")
    if audited := _AUDIT_LINK.search(address):
        pieces = command(f"auditlink{{{audited[1]}}}", link.children)
        link.parent.replace(link, pieces)
    elif any({"std-ref", "doc"} & set(words["classes"]) for words in link.findall(nodes.inline)):
        _add_page(link)


def _add_page(link: nodes.reference) -> None:
    if isinstance(link, exercise_latex_number_reference):
        label = f"exercise:{link['refid']}"
    elif "refid" in link:
        page = link.parent
        while "docname" not in page:
            page = page.parent
        label = f"{page['docname']}:{link['refid']}"
    else:
        name, _, anchor = link["refuri"].removeprefix("%").partition("#")
        label = f"{name}:{anchor or ':doc'}"
    link.parent.insert(link.parent.index(link) + 1, tex(f"\\onpage{{{label}}}"))


def _rows(table: nodes.table, part: type[nodes.Element]) -> list[Row]:
    return [
        [_cell(entry) for entry in row.findall(nodes.entry)]
        for group in table.findall(part)
        for row in group.findall(nodes.row)
    ]


def _cell(entry: nodes.entry) -> Cell:
    content = [child for block in entry.children for child in block.children]
    return Cell(content, "".join(map(_as_read, content)))


def _as_read(node: nodes.Node) -> str:
    """Text about as long as the node is when printed."""
    if isinstance(node, nodes.math):
        symbols = re.sub(r"\\[a-zA-Z]+", "xx", _FONT_OR_ACCENT.sub("", node.astext()))
        return re.sub(r"[{}_^ ]", "", symbols)
    if isinstance(node, nodes.raw):
        return " (p.000)" if node.astext().startswith(("\\onpage", "\\auditlink")) else ""
    if isinstance(node, nodes.literal):
        return re.sub(r"\S{6}", r"\g<0>x", node.astext())
    return node if isinstance(node, nodes.Text) else "".join(map(_as_read, node.children))
