"""The toys with sliders: two families' pulls on one couple, and a whole population."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

import solvers
from chains import Mixing, Population, parse
from chains.demography.size_rule import with_mean
from chains.support.arithmetic import as_fraction
from solvers.paper import BIRTHS
from viz.diagram import painting
from viz.diagram.canvas import Canvas
from viz.diagram.seating import Block
from viz.styles import THEMED
from viz.web.tour.tap_toys import compact_scene
from viz.web.tour.toys import Slider, SliderToy, View

_SOFT = THEMED.series[2]


class Pulls(SliderToy):
    """A child of A has married one of B. Any other child is unmarried."""

    start = (0, 0)
    goal = (0, 2)
    _SIZES = (1, 2, 3, 4)
    _BAR_WIDTH, _BAR_TOP, _BAR_BOTTOM = 170.0, -24.0, -40.0

    def sliders(self) -> list[Slider]:
        sizes = list(map(str, self._SIZES))
        return [Slider(self.say("children of", name=name), sizes) for name in "AB"]

    def share_of_a(self, state: tuple[int, int]) -> Fraction:
        shares = np.asarray(solvers.partial(self._population(state), exact=True).link_share)
        return Fraction(shares[0])

    def view(self, state: tuple[int, int]) -> View:
        population = self._population(state)
        of_a, of_b = population.families.values()
        scene = compact_scene(population, [Block("A", of_a[::-1]), Block("B", of_b)])
        pulls = {parent: Fraction(1, len(own)) for parent, own in population.families.items()}
        scene.shares = {link: as_fraction(pulls[link[0]]) for link in scene.cast.descents}
        drawn = painting.paint(scene, THEMED)
        layout = painting.measure(scene).layout
        for link, colour in zip((("A", of_a[0]), ("B", of_b[0])), THEMED.series, strict=False):
            width = 1 + 4 * float(pulls[link[0]])
            drawn.line(layout.descents[link], width=width, color=colour, layer=3)

        canvas = Canvas(THEMED)  # with the couple in the middle, whatever the families' sizes
        middle = (layout.nodes[of_a[0]] + layout.nodes[of_b[0]]) / 2
        canvas.include(mark.moved(-middle) for mark in drawn.marks)
        share = self.share_of_a(state)
        self._add_bar(canvas, share)
        a, b = (as_fraction(pulls[parent]) for parent in "AB")
        return View(canvas, self.say("pulls", a=a, b=b), state == self.goal)

    def _population(self, state: tuple[int, int]) -> Population:
        return parse("-".join(str(self._SIZES[position]) for position in state))

    def _add_bar(self, canvas: Canvas, share: Fraction) -> None:
        left, right = -self._BAR_WIDTH / 2, self._BAR_WIDTH / 2
        cut = left + float(share) * self._BAR_WIDTH
        ends = ("A", left, "left", share), ("B", right, "right", 1 - share)
        for (name, end, side, own), colour in zip(ends, THEMED.series, strict=False):
            canvas.rectangle((end, self._BAR_BOTTOM), (cut, self._BAR_TOP), colour, gid="bar")
            words = self.say("share of", name=name, share=as_fraction(own))
            canvas.text((end, self._BAR_BOTTOM - 3), words, 9, ha=side, va="top", color=colour)


class Outcome(NamedTuple):
    sizes: np.ndarray  # the shares of parents with 0, 1, 2, ... children
    g: float
    losing: float  # the share who cannot live with a child


class WholePopulation(SliderToy):
    """The paper's family sizes, without the childless, moved to another mean. Everyone marries."""

    _MEANS = tuple(tenths / 10 for tenths in range(11, 31))
    _HOMOGAMY = (0.0, 0.25, 0.5, 0.75, 1.0)
    start = (len(_MEANS) - 1, 0)
    goal = (_MEANS.index(2), 0)
    homogamous = (_MEANS.index(2), len(_HOMOGAMY) - 1)
    _DOT_PITCH, _BAR_PITCH, _TALLEST_BAR = 13.0, 28.0, 95.0

    def sliders(self) -> list[Slider]:
        between = [self.say("partly alike", share=share) for share in self._HOMOGAMY[1:-1]]
        return [
            Slider(self.say("mean size"), [f"{mean:.1f}" for mean in self._MEANS]),
            Slider(self.say("who marries"), [self.say("at random"), *between, self.say("alike")]),
        ]

    def outcome(self, state: tuple[int, int]) -> Outcome:
        mean, homogamy = self._MEANS[state[0]], self._HOMOGAMY[state[1]]
        (sizes,) = with_mean(np.zeros(1), np.array([BIRTHS[1:]], float), np.array([mean]))
        summary = solvers.population_rates(sizes, mixing=Mixing.blend(homogamy)).summary
        return Outcome(sizes, summary["G"], 1 - summary["parents_net"])

    def view(self, state: tuple[int, int]) -> View:
        sizes, g, losing = self.outcome(state)
        canvas = Canvas(THEMED)
        self._add_sizes(canvas, sizes)
        self._add_parents(canvas, round(100 * losing))
        status = self.say("lose out", losing=losing, g=g, by_g=max(0, 1 - g))
        return View(canvas, status, state[0] == self.goal[0])

    def _add_sizes(self, canvas: Canvas, sizes: np.ndarray) -> None:
        shares = {"1": sizes[1], "2": sizes[2], "3": sizes[3], "4+": sizes[4:].sum()}
        for place, (label, share) in enumerate(shares.items()):
            x = (place - 4.3) * self._BAR_PITCH
            top = 10 + share * self._TALLEST_BAR
            canvas.rectangle((x - 10, 10), (x + 10, top), _SOFT)
            canvas.text((x, top + 2), f"{share:.0%}", 9, va="bottom")
            canvas.text((x, 2), label, 9)
        canvas.text((-2.8 * self._BAR_PITCH, -15), self.say("family sizes"), 9, color=_SOFT)

    def _add_parents(self, canvas: Canvas, losing: int) -> None:
        good, bad = THEMED.series[:2]
        for number in range(100):
            centre = self._DOT_PITCH * np.array([number % 10, number // 10])
            if number < losing:
                canvas.node(centre, 4.2, color=bad, width=1.8, gid="losing")
            else:
                canvas.node(centre, 5, fill=good, width=0)
        canvas.text((4.5 * self._DOT_PITCH, -15), self.say("100 parents"), 9, color=_SOFT)
