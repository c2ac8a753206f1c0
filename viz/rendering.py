"""Figures as files and as HTML."""

import base64
import io
from html import escape
from pathlib import Path
from typing import Any, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from chains.errors import unknown
from chains.io.parsing import disk
from chains.support.shortcuts import Saving

# No dates, so that a figure's bytes change only when the figure does.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
}
_MOST_PIXELS = 60e6


class Diagram(Axes, Saving):
    """The Axes that `draw` makes. It fills its figure, so people take it for the figure."""

    @property
    def slides(self) -> list[Figure]:
        return slides_of(cast(Figure, self.figure))

    def savefig(self, *arguments: Any, **options: Any) -> None:
        cast(Figure, self.figure).savefig(*arguments, **options)


class Sheet(Figure, Saving):
    """A figure that shows itself in a notebook, once, without pyplot."""

    further: "tuple[Sheet, ...]" = ()

    @property
    def slides(self) -> "list[Sheet]":
        """This figure, and those that it runs on to."""
        return [self, *self.further]

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=110)

    def _repr_html_(self) -> str | None:
        return "".join(image_html(s, "Slide") for s in self.slides) if self.further else None


def write_figure(figure: Figure, path: Path, *, dpi: float = 300) -> Path:
    for slide, target in zip(slides_of(figure), paths_of(figure, path), strict=False):
        disk.write_bytes(target, render(slide, disk.ending(path), dpi=dpi))
    return path


def paths_of(figure: Figure, path: Path) -> list[Path]:
    """Further slides are the pages of a PDF, or else files beside the first."""
    count = 1 if disk.ending(path) == "pdf" else len(slides_of(figure))
    return [path, *(path.with_stem(f"{path.stem}-{number}") for number in range(2, count + 1))]


def slides_of(figure: Figure) -> list[Figure]:
    return getattr(figure, "slides", [figure])


def render(figure: Figure, kind: str, *, dpi: float = 200) -> bytes:
    if kind not in _METADATA:
        raise unknown("figure format", kind, _METADATA)
    width, height = figure.get_size_inches()
    dpi = min(dpi, (_MOST_PIXELS / (width * height)) ** 0.5, 60_000 / max(width, height))
    stream = io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": 42, "svg.hashsalt": "marriage-chains"}):
        if kind == "pdf":
            with PdfPages(stream, metadata=_METADATA[kind]) as pdf:
                for page in slides_of(figure):
                    pdf.savefig(page, dpi=dpi, facecolor="white")
        else:
            figure.savefig(
                stream, format=kind, dpi=dpi, metadata=_METADATA[kind], facecolor="white"
            )
    return stream.getvalue()


def image_html(figure: Figure, description: str) -> str:
    data = base64.b64encode(render(figure, "png", dpi=160)).decode()
    size = f"width:{figure.get_figwidth() * 96:.0f}px;max-width:100%"
    return f'<img alt="{escape(description)}" style="{size}" src="data:image/png;base64,{data}">'
