"""The editor's diagram where no click reaches it: in a saved notebook, and as a download."""

import base64
from html import escape

from viz.diagram import painting, svg
from viz.diagrams import panels
from viz.rendering import render
from viz.styles import style_named
from viz.web.editor.state import State
from viz.web.editor.view import scene_for

# The still hides while its editor runs. With no editor, JupyterLab's complaint above it hides.
_STYLE = """
body:has(.mc-editor-{mark}) .mc-still-{mark} {{ display: none; }}
.jp-OutputArea-child:has(+ * .mc-still-{mark}):not(:has(.mc-editor)) {{ display: none; }}
"""


def png(state: State) -> bytes:
    return render(panels([scene_for(state)], "screen"), "png")


def still(state: State, summary: str, code: str, mark: str) -> dict[str, str]:
    """A notebook's output, by media type. `mark` ties it to its editor."""
    canvas = painting.paint(scene_for(state), style_named("screen"))
    picture = svg.document(canvas, state.say("editor"))
    encoded = base64.b64encode(picture.encode("utf-8", "replace")).decode()
    html = (
        f'<style>{_STYLE.format(mark=mark)}</style><div class="mc-still-{mark}">'
        f'<img alt="{escape(state.say("editor"))}" src="data:image/svg+xml;base64,{encoded}">'
        f"<p>{escape(summary)}</p><p>{escape(state.say('still'))}</p>"
        f"<pre>{escape(code)}</pre></div>"
    )
    return {"text/html": html, "image/svg+xml": picture, "text/plain": code}
