"""Run the notebooks and store their outputs, kept small: python examples/refresh.py"""

import base64
import io
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from chains.io.parsing import disk

WIDGET = "application/vnd.jupyter.widget-view+json"


def fewer_colours(png: str) -> str:
    stream = io.BytesIO()
    with Image.open(io.BytesIO(base64.b64decode(png))) as image:
        image.convert("RGB").quantize(32, Image.Quantize.MAXCOVERAGE).save(
            stream, "PNG", optimize=True
        )
    return base64.b64encode(stream.getvalue()).decode()


for path in sorted(Path(__file__).parent.glob("*.ipynb")):
    notebook = nbformat.read(path, as_version=4)
    quiet = {"record_timing": False, "store_widget_state": False}
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}, **quiet).execute()
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        # Widgets need a kernel, and progress bars are noise.
        cell.outputs = [
            o for o in cell.outputs if WIDGET not in o.get("data", {}) and o.get("name") != "stderr"
        ]
        for data in (output.get("data", {}) for output in cell.outputs):
            # Code hosts drop pictures inside HTML, so a diagram is stored as a picture.
            if "image/svg+xml" in data:
                data.pop("text/html", None)
            if "base64," in data.get("text/html", ""):
                data["image/png"] = data.pop("text/html").split("base64,")[1].split('"')[0]
            if "image/png" in data:
                data["image/png"] = fewer_colours(data["image/png"])
    print(disk.write_bytes(path, (nbformat.writes(notebook) + "\n").encode()))
