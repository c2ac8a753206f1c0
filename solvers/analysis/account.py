"""The parts of a description, which `describe` and the report each set out in their own way."""

from collections import Counter
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chains import ChainsError, Population
from chains.building import numbered
from chains.households import is_roster, linking_of, omits_those_apart, weights_of
from chains.snapshot_origin import MANY_YOUNG, YOUNG, Fate, Linking
from solvers.analysis import reasons
from solvers.analysis.certainty import certainty
from solvers.analysis.observation import observed
from solvers.assignment import assignment
from solvers.housing.causes import CAUSES, RIVALS, Obstacle
from solvers.housing.working import Housing
from solvers.presentation.voice import Voice
from solvers.result import Result, causes_of

_RIVALS = {
    Obstacle.IN_LAWS: "in-laws",
    Obstacle.OTHER_PARENT: "other parent",
    Obstacle.IN_LAWS | Obstacle.OTHER_PARENT: "any rivals",
}


def _never_falsely_whole(share: float) -> float:
    """A share that reads as "0%" or "100%" only if it is."""
    return share if share in (0, 1) else min(max(share, 0.01), 0.99)


def _weighted_mean(values: np.ndarray, weights: np.ndarray) -> float | None:
    is_counted = (weights > 0) & ~np.isnan(values)
    if not is_counted.any():
        return None
    return _never_falsely_whole(float(np.average(values[is_counted], weights=weights[is_counted])))


class Section(NamedTuple):
    """A list of parents under a heading."""

    heading: str
    parents: np.ndarray
    tell: Callable[[int], str]


class Account:
    """What there is to tell of a result.

    Attributes
    ----------
    childless : the parents who are alone with no child
    residents : those in places
    short : those with a child who are alone, or may be, the worst off first
    """

    def __init__(self, result: Result, language: str) -> None:
        self.result = result
        self.voice = Voice(result.population, language)
        self.arrays = arrays = result.population.arrays
        self.causes = causes_of(result)
        self.net = self.causes.net
        self.childless = np.flatnonzero(
            (arrays.sibship == 0) & (self.net == 0) & self.causes.is_short
        )
        short = np.flatnonzero((arrays.sibship > 0) & self.causes.is_short)
        self.short = short[np.argsort(self.net[short], kind="stable")]
        self.residents = np.flatnonzero(Housing.of(result.working).in_places(len(self.net)))
        self.is_roster = is_roster(result.population)
        self.tells_what_is_recorded = self.is_roster or result.solver == "observed"
        if self.tells_what_is_recorded:  # and so not why anyone is alone
            self.childless = self.short = short[:0]
        self.is_by_choice = Housing.of(result.working).is_by_choice
        heading = "heading by choice" if self.is_by_choice else "heading alone"
        self.heading = self.voice.say("heading short" if result.home is None else heading)

    def headline(self) -> list[str]:
        """The answer, and then the number lost to each cause."""
        say, result = self.voice.say, self.result
        if self.tells_what_is_recorded:
            return self._as_recorded()
        able = float(self.net.sum())
        share = self._share(able)
        if result.home is None:
            return [say("mean answer", who=self._who(), n=able, share=share), *self._mean_losses()]
        means = {
            "by adoption": result.extras.get("adoptions"),
            "by re-pairing": result.extras.get("marriages_changed"),
        }
        return [
            say("answer", who=self._who(), n=round(able), share=share),
            *(say(key, n=n) for key, n in means.items() if n),
            *self._losses(self.short, self.childless),
        ]

    @cached_property
    def range(self) -> list[str]:
        """How far the answer for a genealogy's elders rests on what the file does not prove."""
        say, population = self.voice.say, self.result.before or self.result.population
        origin = population.origin
        if origin is None or origin.fates is None or self.tells_what_is_recorded:
            return []
        sentences = []
        if origin.doubt is not None:
            found = certainty(population)
            low, high = found["housed_low"], found["housed_high"]
            is_best = self.result.solver == "assignment" and self.net.sum() == found["housed"]
            sentence = say(
                "range",
                low=low,
                high=high,
                low_share=self._share(low),
                high_share=self._share(high),
                n=found["open_children"],
                of="" if is_best else say("of the best"),
            )
            if low < high:
                sentences.append(sentence)
        is_recorded = (origin.fates != Fate.NONE_RECORDED) | (population.arrays.sibship > 0)
        if is_recorded.any() and not is_recorded.all():
            share = _never_falsely_whole(float(self.net[is_recorded].mean()))
            sentences.append(say("with a recorded child", n=int(is_recorded.sum()), share=share))
        return sentences

    def childless_by_fate(self) -> list[tuple[str, np.ndarray]]:
        """The childless under their headings."""
        fates = self.voice.fates[self.childless]
        groups = [self.childless[fates == fate] for fate in np.unique(fates)]
        return [(self.voice.of_fate("heading", group[0]), group) for group in groups]

    def conclusion(self) -> str:
        """A paragraph to follow the headline, if there is more to say of the whole."""
        return ""

    def sections(self) -> list[Section]:
        """The lists that have anyone in them, but for that of the childless."""
        every = [Section(self.heading, self.short, self.reason), *self._further()]
        return [section for section in every if len(section.parents)]

    def _further(self) -> list[Section]:
        return []

    def _answer(self, key: str) -> str:
        housed = self.result.summary["housed"]
        return self.voice.say(key, who=self._who(), n=housed, share=self._share(housed))

    def _share(self, able: float) -> float:
        return _never_falsely_whole(able / len(self.net) if len(self.net) else 0.0)

    def reason(self, parent: int) -> str:
        """What has become of each of a parent's children, or whom it competes with."""
        if self.result.home is None:
            return reasons.chance(self.causes, self.voice, parent)
        return reasons.fates(self.causes, self.voice, parent, before=self.result.before)

    @cached_property
    def cautions(self) -> list[str]:
        population = self.result.before or self.result.population
        origin = population.origin
        if origin is None:
            return []
        found = []
        if not self.tells_what_is_recorded:
            found += self._weighted("unweighted", self.net)
        if origin.elders is None and "age" in population.parent_details:
            ages = population.parent_details["age"].astype(float)  # an added parent has none
            young = int((ages < YOUNG).sum())
            if young and young >= MANY_YOUNG * len(ages):
                found.append(self.voice.say("young", young=young, age=YOUNG))
        if origin.other_reading is not None:
            own = self._housed(population)
            other = self._housed(numbered(origin.other_reading))
            strict, estimated = (other, own) if origin.estimated else (own, other)
            if strict != estimated:
                found.append(self.voice.say("readings", strict=strict, estimated=estimated))
        return found

    def _housed(self, population: Population) -> str:
        summary = assignment(population).summary
        return self.voice.say(
            "out of", n=summary["housed"], total=summary["parents"], share=summary["parents_net"]
        )

    def _who(self, count: int | None = None) -> str:
        count = len(self.net) if count is None else count
        say, origin = self.voice.say, self.result.population.origin
        who = say("parents", n=count)
        if origin and origin.elders is not None:
            who = say("elders", n=count, age=origin.elders)
        if origin and origin.year is not None:
            who = say("in year", who=who, year=origin.year)
        return who

    def _as_recorded(self) -> list[str]:
        say, population = self.voice.say, self.result.population
        if linking_of(population) == Linking.ONLY_MINORS:
            return [say("only minors")]
        seen = self.result if self.result.solver == "observed" else observed(population)
        is_known = seen.working.columns()["household_known"]
        housed, known = seen.summary["housed"], int(is_known.sum())
        share = _never_falsely_whole(housed / max(known, 1))
        sentences = [say("observed answer", who=self._who(known), n=housed, share=share)]
        if known < len(is_known):
            sentences.append(say("no household", n=len(is_known) - known))
        sentences += self._weighted("weighted", np.where(is_known, seen.parents_gross > 0, np.nan))
        persons = population.origin and population.origin.persons
        if persons and len(persons.unit):
            total, together = len(persons.unit), int(persons.with_child.sum())
            share = _never_falsely_whole(together / total)
            sentences.append(say("by person", n=together, total=total, share=share))
            weighted = _weighted_mean(persons.with_child, persons.weight)
            if "weight" in population.parent_details and weighted is not None:
                sentences.append(say("weighted", share=weighted))
        if omits_those_apart(population):
            sentences.append(say("bare roster"))
        if self.is_roster:
            sentences.append(say("roster"))
        return sentences

    def _weighted(self, phrase: str, rates: np.ndarray) -> list[str]:
        try:
            weights = weights_of(self.result.population)
        except ChainsError:  # someone's own detail of that name, which weighs nothing
            return []
        share = None if weights is None else _weighted_mean(rates, weights)
        return [] if share is None else [self.voice.say(phrase, share=share)]

    def _losses(self, *groups: np.ndarray) -> list[str]:
        """How many of these parents are alone for each cause."""
        parents = np.concatenate(groups)
        counts = Counter(self.causes.of_parent[parents])
        counts.pop("no child", 0)
        by_fate = Counter(self.voice.fates[parents[self.causes.of_parent[parents] == "no child"]])
        sentences = []
        if set(by_fate) == {Fate.UNTOLD} and counts["in-laws"]:
            childless = by_fate.pop(Fate.UNTOLD)
            sentences.append(self.voice.say("losses", childless=childless, n=counts.pop("in-laws")))
        for fate in sorted(by_fate):
            sentences.append(self.voice.say(f"cause {Fate(fate).name}", n=by_fate[fate]))
        return sentences + [self.voice.say(f"cause: {c}", n=counts[c]) for c in CAUSES if counts[c]]

    def _mean_losses(self) -> list[str]:
        """Rivals take a part of a parent's chance; rules alone take all of it."""
        say, short = self.voice.say, self.short
        cause = self.causes.of_parent[short]
        competes = (cause == "in-laws") | (cause == "other parent")
        unexplained = cause == "passed over"
        sentences = self._losses(short[~competes & ~unexplained], self.childless)
        if competes.any():
            links = self.arrays.links_of(short[competes])
            kinds = Obstacle(int(np.bitwise_or.reduce(self.causes.obstacles(links)))) & RIVALS
            lost = float((1 - self.net[short[competes]]).sum())
            sentences.append(say("mean losses", n=lost, rivals=say(_RIVALS[kinds])))
        if unexplained.any():
            sentences.append(say("mean others", n=float((1 - self.net[short[unexplained]]).sum())))
        return sentences
