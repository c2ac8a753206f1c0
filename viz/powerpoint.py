"""Slides as PowerPoint's own shapes and text. It needs the `slides` extra."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_LINE
from pptx.enum.lang import MSO_LANGUAGE_ID
from pptx.enum.shapes import MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Length, Pt

from viz.diagram.canvas import Mark
from viz.diagram.pages import Page, Placed
from viz.lettering import printable
from viz.rendering import render
from viz.speaker_notes import notes_of
from viz.styles import SLIDE

_TITLE_ONLY, _BLANK = 5, 6  # among the default layouts
_SHAPES = {"circle": MSO_SHAPE.OVAL, "square": MSO_SHAPE.RECTANGLE, "diamond": MSO_SHAPE.DIAMOND}
_ALIGN = {"left": PP_ALIGN.LEFT, "center": PP_ALIGN.CENTER, "right": PP_ALIGN.RIGHT}
_LANGUAGES = {"en": MSO_LANGUAGE_ID.ENGLISH_UK, "ja": MSO_LANGUAGE_ID.JAPANESE}
_FONT = "Arial"  # on every machine, and no wider than the one that the labels were measured in
_PICTURE_MARGIN = 20.0  # points


def deck(slides: Sequence[Page | Figure], dpi: float) -> bytes:
    """A figure that is not made of marks goes in as a picture."""
    presentation = _widescreen()
    for slide in slides:
        if isinstance(slide, Page):
            _add_page(presentation, slide)
        else:
            _add_picture(presentation, slide, dpi)
    stream = io.BytesIO()
    presentation.save(stream)
    return stream.getvalue()


def _widescreen() -> Any:
    """The default template is 4:3. Its layouts are widened too, for slides that are added later."""
    presentation: Any = Presentation()
    stretch = Pt(SLIDE[0]) / presentation.slide_width
    presentation.slide_width, presentation.slide_height = map(Pt, SLIDE)
    sheets = [presentation.slide_master, *presentation.slide_layouts]
    boxes = [(s, s.left, s.top, s.width, s.height) for sheet in sheets for s in sheet.placeholders]
    for shape, left, top, width, height in boxes:
        _place(shape, round(left * stretch), top, round(width * stretch), height)
    properties = presentation.core_properties
    properties.title = properties.last_modified_by = properties.comments = ""
    return presentation


def _place(shape: Any, *box: int) -> None:
    shape.left, shape.top, shape.width, shape.height = box


def _add_picture(presentation: Any, figure: Figure, dpi: float) -> None:
    size = figure.get_size_inches() * 72
    if not np.allclose(size, SLIDE):
        size *= min(np.subtract(SLIDE, 2 * _PICTURE_MARGIN) / size)
    corner = (SLIDE - size) / 2
    slide = presentation.slides.add_slide(presentation.slide_layouts[_BLANK])
    picture = io.BytesIO(render(figure, "png", dpi=dpi))
    slide.shapes.add_picture(picture, *map(Pt, corner), *map(Pt, size))


def _add_page(presentation: Any, page: Page) -> None:
    layout = presentation.slide_layouts[_TITLE_ONLY if page.heading else _BLANK]
    slide = presentation.slides.add_slide(layout)
    language = page.scenes[0].language
    for part in page.parts:
        if part.role == "heading":
            _set_title(slide.shapes.title, part, page.heading, language)
        elif part.role == "key":
            group = slide.shapes.add_group_shape()
            group.name = "key"
            _add_marks(group.shapes, part, language)
        else:
            _add_marks(slide.shapes, part, language)
    lines = "\n\n".join(notes_of(page.scenes)).split("\n")
    slide.notes_slide.notes_text_frame.text = "\n".join(map(printable, lines))


def _set_title(title: Any, part: Placed, text: str, language: str) -> None:
    (mark,) = part.canvas.marks
    margin = part.top
    _place(title, *map(Pt, (margin, margin, SLIDE[0] - 2 * margin, part.canvas.size[1])))
    _write(title, mark, 1, language, text=printable(text))
    title.text_frame.word_wrap = True


def _add_marks(shapes: Any, part: Placed, language: str) -> None:
    """A name inside a node becomes that shape's own text, so that the two move together."""
    node = None
    holders = {}
    for mark in part.canvas.marks:  # a node is drawn just before its name
        if mark.gid in ("parent", "child", "host", "elsewhere"):
            node = mark
        elif mark.gid == "inner-name":
            holders[id(node)] = mark
    for mark in part.canvas.in_layers():
        if mark.gid == "inner-name":
            continue
        if mark.shape == "text":
            shape = shapes.add_textbox(*_box(mark, part))
            _write(shape, mark, part.zoom, language)
        else:
            shape = _outline(shapes, mark, part)
            _colour(shape, mark, part.zoom)
        if id(mark) in holders:
            _write(shape, holders[id(mark)], part.zoom, language)
        words = (mark.gid or mark.shape).replace("-plain", ""), mark.name or mark.text
        shape.name = " ".join(printable(" ".join(words)).split())


def _on_slide(points: Any, part: Placed) -> list[tuple[Length, Length]]:
    left, _, _, top = part.canvas.box
    return [
        (Pt(part.left + part.zoom * (x - left)), Pt(part.top + part.zoom * (top - y)))
        for x, y in points
    ]


def _box(mark: Mark, part: Placed) -> tuple[int, int, int, int]:
    """Left, top, width and height."""
    left, bottom, right, top = mark.extent
    (x, y), (far_x, far_y) = _on_slide([(left, top), (right, bottom)], part)
    return x, y, far_x - x, far_y - y


def _outline(shapes: Any, mark: Mark, part: Placed) -> Any:
    if mark.shape in _SHAPES:
        return shapes.add_shape(_SHAPES[mark.shape], *_box(mark, part))
    start, *rest = _on_slide(mark.points, part)
    path = shapes.build_freeform(*start)
    return path.add_line_segments(rest, close=mark.shape == "polygon").convert_to_shape()


def _colour(shape: Any, mark: Mark, zoom: float) -> None:
    # The theme would add a shadow, and LibreOffice ignores `shape.shadow`.
    shape.element.remove(shape.element.xpath("p:style")[0])
    if mark.fill:
        shape.fill.solid()
        shape.fill.fore_color.rgb = _rgb(mark.fill)
    else:
        shape.fill.background()
    if not (mark.color and mark.width):
        shape.line.fill.background()
        return
    shape.line.color.rgb = _rgb(mark.color)
    shape.line.width = Pt(mark.width * zoom)
    if mark.dashes:
        is_dotted = mark.dashes[0] <= mark.dashes[1]
        shape.line.dash_style = MSO_LINE.ROUND_DOT if is_dotted else MSO_LINE.SQUARE_DOT


def _write(shape: Any, mark: Mark, zoom: float, language: str, text: str = "") -> None:
    frame = shape.text_frame
    frame.text = text or mark.text
    frame.word_wrap = False
    frame.auto_size = MSO_AUTO_SIZE.NONE
    frame.vertical_anchor = MSO_ANCHOR.MIDDLE
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    for paragraph in frame.paragraphs:
        paragraph.alignment = _ALIGN[mark.align[0]]
        for run in paragraph.runs:
            run.font.name = _FONT
            run.font.size = Pt(round(2 * mark.size * zoom) / 2)
            run.font.color.rgb = _rgb(mark.color or "black")
            run.font.language_id = _LANGUAGES[language]


def _rgb(colour: str) -> RGBColor:
    return RGBColor.from_string(to_hex(colour)[1:].upper())
