"""What is drawn while the site is built: the gallery's pictures, the tour and a sample lesson."""

import ast
import logging
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from docutils import nodes

import marriage_chains as mc

_GALLERY = "docs/how-to-draw"


def _add_pictures(app: Any, page: nodes.document) -> None:
    """Each block of plain Python runs, and its last line's picture goes beside it."""
    if app.env.docname != _GALLERY:
        return
    plt.switch_backend("Agg")
    names: dict[str, Any] = {}
    for number, block in enumerate(list(page.findall(nodes.literal_block))):
        if block.get("language") != "python" or block.astext().startswith(">>>"):
            continue
        figure = _run(block.astext(), names)
        if figure is None:
            continue
        folder = Path(app.srcdir, "pictures", str(number))
        mc.save(figure, folder / f"picture-{number}.png", dpi=130)
        plt.close("all")
        _set_beside(block, sorted(folder.iterdir(), key=lambda path: (len(path.name), path)), app)


def _run(code: str, names: dict[str, Any]) -> Any:
    """The value of the last line, if it is an expression."""
    module = ast.parse(code)
    last = module.body.pop() if isinstance(module.body[-1], ast.Expr) else None
    exec(compile(module, _GALLERY, "exec"), names)
    return eval(ast.unparse(last), names) if last else None


def _set_beside(block: nodes.literal_block, paths: list[Path], app: Any) -> None:
    """The paragraph before the block stays with it, and describes the pictures."""
    paragraph = block.previous_sibling()
    section = block.parent
    words, pictures = nodes.container(), nodes.container()
    section.replace(block, nodes.container("", words, pictures, classes=["pictured"]))
    section.remove(paragraph)
    words += [paragraph, block]
    for path in paths:
        uri = f"/{path.relative_to(app.srcdir).as_posix()}"
        pictures += nodes.image(uri=uri, alt=paragraph.astext())


def _write_samples(app: Any, error: Exception | None) -> None:
    if error is None:
        mc.write_tour(app.outdir / "tour.html")
        mc.write_tour(app.outdir / "tour-ja.html", language="ja")
        mc.write_lesson(app.outdir / "lesson")


def setup(app: Any) -> None:
    for name in "chains", "fontTools":  # a package of the theme turns on all logging
        logging.getLogger(name).setLevel(logging.WARNING)
    app.connect("doctree-read", _add_pictures, priority=400)  # before Sphinx collects the images
    app.connect("build-finished", _write_samples)
