"""The last toy: real countries' projections, year by year."""

import numpy as np

import solvers
from chains.demography import places
from solvers.aggregate.projection import answer_of
from viz.diagram.canvas import Canvas
from viz.styles import THEMED
from viz.web.tour.toys import Slider, SliderToy, View

_COUNTRIES = ("Japan", "South Korea", "China", "United States", "Sweden", "Nigeria")
_YEARS = tuple(range(2000, 2101, 10))
_ROW, _FULL_BAR = 19.0, 170.0


class World(SliderToy):
    """For each country, a bar of those who cannot live with a child."""

    start = (_YEARS.index(2020),)
    goal = (_YEARS.index(2080),)

    def __init__(self, language: str) -> None:
        super().__init__(language)
        projection = solvers.project(_COUNTRIES, years=_YEARS, ages=[75], progress=False)
        self.answer = answer_of(projection, language)

    def sliders(self) -> list[Slider]:
        return [Slider(self.answer.say("Year"), list(map(str, _YEARS)))]

    def alone(self, state: tuple[int]) -> dict[str, float]:
        """By the country's everyday name."""
        return {
            self.answer.name(key): 1 - rows["parents_net"][_YEARS[state[0]]]
            for key, rows in self.answer.elders.items()
        }

    def name(self, country: str) -> str:
        return places.named(country).name(self.language)

    def view(self, state: tuple[int]) -> View:
        year, (_, losing, childless) = _YEARS[state[0]], THEMED.series
        scale = _FULL_BAR / 0.5
        canvas = Canvas(THEMED)
        for place, (key, rows) in enumerate(self.answer.elders.items()):
            y = -place * _ROW
            ends = scale * np.array([rows["childless"][year], 1 - rows["parents_net"][year]])
            canvas.text((-5, y), self.answer.name(key), 9, ha="right")
            canvas.rectangle((0, y - 6), (ends[0], y + 6), childless)
            canvas.rectangle((ends[0] + 0.8, y - 6), (ends[1] + 0.8, y + 6), losing)
            canvas.text((ends[1] + 4, y), f"{ends[1] / scale:.0%}", 9, ha="left")
        for x, word, colour in ((-60, "childless", childless), (50, "losing", losing)):
            canvas.rectangle((x, _ROW - 4), (x + 8, _ROW + 4), colour)
            canvas.text((x + 11, _ROW), self.answer.say(word), 9, ha="left")
        status = self.say("world projected" if year > 2020 else "world past", year=str(year))
        return View(canvas, status, state[0] >= self.goal[0])
