"""The editor as an anywidget. Only `editor` imports this, as the package is an extra."""

import uuid
from typing import Any, NoReturn

import anywidget
import traitlets
from IPython.display import DisplayHandle, display

from chains import ChainsError, Population
from chains.graphs import PopulationLike, as_population
from chains.support.guesses import unknown_name
from viz.web.editor import pictures
from viz.web.editor.editing import Editing
from viz.web.templates import source

_WIDGET = "application/vnd.jupyter.widget-view+json"


class Editor(anywidget.AnyWidget):
    _esm = "".join(map(source, ("drawing.js", "editor_parts.js", "editor_files.js", "editor.js")))
    _css = source("drawing.css") + source("editor.css")
    view = traitlets.Dict().tag(sync=True)
    mark = traitlets.Unicode().tag(sync=True)  # ties the editor to its still

    def __init__(self, population: Population, language: str, show: str) -> None:
        self._editing = Editing(population, language, show)
        self._still: DisplayHandle | None = None
        super().__init__(view=self._editing.view, mark=uuid.uuid4().hex)
        self.on_msg(self._receive)

    @property
    def population(self) -> Population:
        """The population as it stands. Setting it loads another."""
        return self._editing.population

    @population.setter
    def population(self, population: PopulationLike) -> None:
        self._act("load", as_population(population))
        if self._editing.complaint:
            raise ChainsError(self._editing.complaint)

    def _receive(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if message["action"] == "picture":
            self.send({"picture": "family.png"}, [pictures.png(self._editing.state)])
            self._act("select", None)
        else:
            self._act(message["action"], message.get("value"))

    def _act(self, action: str, value: Any) -> None:
        before = self._editing.state.appearance
        self._editing.act(action, value)
        self.view = self._editing.view
        if self._still is not None and self._editing.state.appearance != before:
            self._still.update(self._still_output(), raw=True)

    def _ipython_display_(self) -> None:
        """A notebook does not store a widget, so a second output keeps up with it as a picture."""
        live = {"model_id": self.model_id, "version_major": 2, "version_minor": 0}
        display({_WIDGET: live, "text/plain": ""}, raw=True)
        self._still = self._still or DisplayHandle()
        self._still.display(self._still_output(), raw=True)

    def _still_output(self) -> dict[str, str]:
        summary, code = self.view["summary"], self.view["code"]
        return pictures.still(self._editing.state, summary, code, self.mark)

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        offered = [known for known in dir(self.population) if not known.startswith("_")]
        calls = {known: f"editor.population.{known}" for known in offered}
        calls |= dict.fromkeys(("population", "pop", "value", "result"), "editor.population")
        raise unknown_name("editor", name, calls)

    def __repr__(self) -> str:
        return "The editor needs a running notebook."
