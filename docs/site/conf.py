"""Sphinx settings. `make docs` copies this folder, the README, docs/ and examples/ into one."""

import inspect
import re
import sys
from importlib.metadata import version as installed
from pathlib import Path
from typing import Any

import marriage_chains

project = html_title = "marriage-chains"
release = installed(project)
sys.path.insert(0, str(Path(__file__).parent))
extensions = [
    "myst_nb",
    "pictures",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.napoleon",
]
exclude_patterns = ["README.md", "docs/site", "templates", "**/.ipynb_checkpoints"]
templates_path = ["templates"]
html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_show_copyright = False
myst_enable_extensions = ["html_image"]
myst_heading_anchors = 3
nb_execution_timeout = 300
nb_execution_raise_on_error = True
default_role = "literal"
autodoc_typehints = "none"
napoleon_use_ivar = True
# These differ from a function's name only in case, which some file systems ignore.
autosummary_filename_map = {
    name: f"{name}-class" for name in ("marriage_chains.Estimate", "marriage_chains.Bottleneck")
}


def _as_numpydoc(
    _app: Any, _what: str, _name: str, _obj: Any, _opts: Any, lines: list[str]
) -> None:
    """Our docstrings give a description after the colon, where numpydoc expects a type."""
    text = re.sub(r"(?m)^(\w[\w, ]*) : ", r"\1\n    ", "\n".join(lines))
    lines[:] = text.split("\n")


def _make_importable() -> None:
    """Autodoc imports `marriage_chains.plots` and the like, which are only attributes."""
    modules: list[tuple[str, Any]] = [("marriage_chains", marriage_chains)]
    for path, module in modules:
        sys.modules[path] = module
        members = ((f"{path}.{name}", getattr(module, name)) for name in module.__all__)
        modules += [(name, member) for name, member in members if inspect.ismodule(member)]


def setup(app: Any) -> None:
    _make_importable()
    app.connect("autodoc-process-docstring", _as_numpydoc, priority=0)
