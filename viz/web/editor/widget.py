"""The editor as an anywidget. Only `viz.editor` imports this, as the package is an extra."""

from typing import Any

import anywidget
import traitlets

from chains import ChainsError, Population
from chains.graphs import PopulationLike, as_population
from viz.web.editor.editing import Editing
from viz.web.templates import source


class Editor(anywidget.AnyWidget):
    _esm = source("drawing.js") + source("editor.js")
    _css = source("drawing.css")
    view = traitlets.Dict().tag(sync=True)

    def __init__(self, population: Population, language: str) -> None:
        self._editing = Editing(population, language)
        super().__init__(view=self._editing.view)
        self.on_msg(self._receive)

    @property
    def population(self) -> Population:
        """The population as it stands. Setting it loads another."""
        return self._editing.population

    @population.setter
    def population(self, population: PopulationLike) -> None:
        self._receive(self, {"action": "load", "value": as_population(population)}, ())
        if self._editing.complaint:
            raise ChainsError(self._editing.complaint)

    def _receive(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        self._editing.act(message["action"], message.get("value"))
        self.view = self._editing.view

    def __repr__(self) -> str:
        return "The editor needs a running notebook."
