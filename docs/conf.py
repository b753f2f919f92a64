"""Sphinx's settings for the manual. `make docs` builds it."""

import dataclasses

from sphinx.application import Sphinx

import edapac

project = "edapac"
release = edapac.__version__
copyright = "2026 The edapac developers"

extensions = [
    "matplotlib.sphinxext.plot_directive",
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
]
myst_heading_anchors = 3
smartquotes = False  # they would turn --flags into dashes
default_role = "literal"
toc_object_entries_show_parents = "hide"
maximum_signature_line_length = 80

autodoc_typehints = "none"  # the docstrings give the types in words
autodoc_default_options = {"members": True}
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_param = napoleon_use_rtype = False

plot_formats = [("png", 110)]
plot_include_source = True
plot_html_show_formats = plot_html_show_source_link = False

html_theme = "furo"
html_title = f"edapac {release}"
html_show_sourcelink = html_copy_source = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]


def _without_constructor(app: object, kind: str, name: str, item: object, *_: object) -> object:
    """Users read results, and never build them."""
    return ("", None) if dataclasses.is_dataclass(item) or item is edapac.Grouped else None


def _untyped(app: object, kind: str, name: str, item: object, _: object, lines: list[str]) -> None:
    """Napoleon takes what precedes a property's first colon for its type, so give it none."""
    if kind == "property" and lines and ":" in lines[0]:
        lines[0] = f": {lines[0]}"


def setup(app: Sphinx) -> None:
    app.connect("autodoc-process-signature", _without_constructor)
    app.connect("autodoc-process-docstring", _untyped, priority=400)
