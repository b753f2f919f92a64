"""Sphinx's settings for the manual. `make docs` builds it."""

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
maximum_signature_line_length = 80

autodoc_typehints = "none"  # the docstrings give the types in words
autodoc_member_order = "groupwise"
napoleon_use_ivar = True
napoleon_use_rtype = False

plot_formats = [("png", 110)]
plot_include_source = True
plot_html_show_formats = plot_html_show_source_link = False

html_theme = "furo"
html_title = f"edapac {release}"
html_show_sourcelink = html_copy_source = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
