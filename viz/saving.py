"""Figures as files and as HTML."""

import base64
import io
from html import escape
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from chains import checks
from chains.errors import unknown
from chains.io.parsing import disk

# No dates, so that a figure's bytes change only when the figure does.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
}
_MOST_PIXELS = 60e6


class Sheet(Figure):
    """A figure that shows itself in a notebook, once, without pyplot."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=110)


def save(figure: Figure | Axes, path: disk.PathLike, *, dpi: float = 300) -> Path:
    """Write a figure, or the figure of an Axes, as PNG, SVG or PDF with its fonts embedded.

    Parameters
    ----------
    figure : a Figure or an Axes
    path : its ending sets the format
    dpi : dots to the inch, for PNG
    """
    whole: Any = figure.figure if isinstance(figure, Axes) else figure
    kind = Path(path).suffix.lower().lstrip(".")
    return disk.write_bytes(
        path, render(whole.figure, kind, dpi=checks.whole(dpi, "dpi", least=10))
    )


def render(figure: Figure, kind: str, *, dpi: float = 200) -> bytes:
    if kind not in _METADATA:
        raise unknown("figure format", kind, _METADATA)
    width, height = figure.get_size_inches()
    dpi = min(dpi, (_MOST_PIXELS / (width * height)) ** 0.5, 60_000 / max(width, height))
    stream = io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": 42, "svg.hashsalt": "marriage-chains"}):
        figure.savefig(stream, format=kind, dpi=dpi, metadata=_METADATA[kind], facecolor="white")
    return stream.getvalue()


def image_html(figure: Figure, description: str) -> str:
    data = base64.b64encode(render(figure, "png", dpi=160)).decode()
    size = f"width:{figure.get_figwidth() * 96:.0f}px;max-width:100%"
    return f'<img alt="{escape(description)}" style="{size}" src="data:image/png;base64,{data}">'
