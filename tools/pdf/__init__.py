"""The book as a PDF: a Sphinx extension for the LaTeX builder, and the command that runs it."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from tools.pdf._cells import PrintCells
from tools.pdf._pages import arrange

__all__ = ["setup"]

_ELEMENTS = {
    "papersize": "a4paper",
    "pointsize": "11pt",
    "extraclassoptions": "openany",
    "babel": r"\usepackage[british]{babel}",
    "fontenc": r"\usepackage{mathpazo}\usepackage[no-math]{fontspec}",
    "fontpkg": "",
    "fncychap": "",
    "fvset": r"\fvset{fontsize=\small}",
    # The prose says "the next figure", so figures stay where they are.
    "figure_align": "H",
    "preamble": r"\usepackage{reliab}",
    "makeindex": "",
    "printindex": "",
}


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _configure)
    app.add_post_transform(PrintCells)
    app.connect("doctree-resolved", arrange)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _configure(_: Sphinx, config: Config) -> None:
    config.latex_elements = _ELEMENTS | config.latex_elements
    config.latex_additional_files = [str(Path(__file__).with_name("reliab.sty"))]
    config.latex_domain_indices = False
    config.latex_show_urls = "footnote"
    config.latex_use_xindy = False
