"""The diagram that a small population or result shows by itself."""

from viz.diagram.scene import Subject
from viz.diagrams import panels, scene_of
from viz.rendering import image_html


def diagram_html(subject: Subject) -> str:
    return image_html(panels([scene_of(subject, title="")], "screen"), "Diagram of marriage chains")
