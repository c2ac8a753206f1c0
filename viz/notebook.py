"""The diagram that a small population or result shows by itself."""

from viz.diagrams import panels, scene_of
from viz.output import image_html
from viz.scene import Subject


def diagram_html(subject: Subject) -> str:
    return image_html(panels([scene_of(subject, title="")], "screen"), "Diagram of marriage chains")
