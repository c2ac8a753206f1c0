"""The methods with which a population, a result or a figure draws and saves itself."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chains.support.guesses import Guiding, guiding
from chains.support.hooks import hook

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Saving:
    @guiding
    def save(self, path: str | PathLike[str], **options: Any) -> Path:
        """Write the diagram, the tables or the population, as `mc.save` does.

        Parameters
        ----------
        path : the file to write, such as family.png, family.xlsx or family.json
        options : those of `mc.save`
        """
        return hook("save")(self, path, **options)


class Shortcuts(Saving, Guiding):
    @guiding
    def draw(self, **options: Any) -> "Axes":
        """The diagram, as `mc.draw` gives it.

        Parameters
        ----------
        options : those of `mc.draw`
        """
        return hook("draw")(self, **options)
