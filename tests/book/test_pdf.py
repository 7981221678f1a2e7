"""The PDF command, as far as it can be tested without TeX."""

import re
import subprocess
import sys

from docutils import nodes

from tools.chapter_rules import ROOT
from tools.pdf import __main__ as pdf
from tools.pdf._pages import _keep_headings
from tools.pdf._tables import Cell, fitted_table
from tools.pdf._tex import erratum_label


def test_without_tex_it_stops_and_names_the_packages_of_the_manual(tmp_path):
    command = [sys.executable, "-m", "tools.pdf"]
    run = subprocess.run(
        command, cwd=ROOT, env={"PATH": str(tmp_path)}, capture_output=True, text=True, check=False
    )
    assert (run.returncode, run.stdout) == (1, "")
    named = re.search("--no-install-recommends (.*)", run.stderr)[1].split()
    manual = (ROOT / "docs/pdf.md").read_text(encoding="utf-8").replace("\\\n", "")
    assert "texlive-xetex" in named
    assert named == re.search("--no-install-recommends (.*)", manual)[1].split()


def test_only_what_is_missing_is_named(tmp_path, monkeypatch):
    for program in ("latexmk", "xelatex", "fc-list", "kpsewhich"):
        (tmp_path / program).write_text('#!/bin/sh\ncase "$1" in texgyre*) ;; *) echo found; esac')
        (tmp_path / program).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert pdf.missing_packages() == ["fonts-texgyre"]


def test_faults_that_a_reader_would_notice_are_listed_once():
    lost = "Missing character: There is no ∩ (U+2229) in font"
    wide = r"Overfull \hbox (31.2pt too wide) detected at line 9"
    slight = r"Overfull \hbox (0.4pt too wide) detected at line 12"
    assert pdf.faults("\n".join([lost, slight, lost, wide])) == [lost, wide]


def test_only_the_long_column_of_a_table_wraps():
    row = [Cell([nodes.Text(text)], text) for text in ("pump", "word " * 40, "0.25")]
    assert re.match(r"\\fittedtable\{lP\{[\d.]+em\}r\}", fitted_table([], [row], []).astext())


def test_empty_cells_do_not_decide_how_a_column_is_aligned():
    rows = [[Cell([], "Wear"), Cell([], "3")], *[[Cell([], ""), Cell([], "")]] * 9]
    assert fitted_table([], rows, []).astext().startswith(r"\fittedtable{lr}")


def test_only_a_heading_above_a_box_asks_for_room():
    def section(*children):
        return nodes.section("", *children)

    boxed = section(nodes.title(text="Exercises"), nodes.target(), nodes.admonition())
    prose = section(nodes.title(text="The model"), nodes.paragraph())
    solution = section(nodes.paragraph(), nodes.container())
    book = nodes.container("", prose, boxed, solution)
    _keep_headings(book)
    assert [child.astext().startswith(r"\room") for child in book] == [False, True, False, False]


def test_an_erratum_keeps_its_label_when_its_quotes_are_curled():
    assert (
        erratum_label("Table 3's β") == erratum_label("Table 3’s β") != erratum_label("Table 3's η")
    )
