"""What there is to tell of turns, of places and staying alone, and of stable homes."""

import math

import numpy as np

from chains.arrays import NOBODY
from solvers.analysis import reasons
from solvers.analysis.account import Account, Section
from solvers.housing.placing import Placing
from solvers.housing.stable_homes import Stable
from solvers.housing.turns_working import Turns
from solvers.housing.working import Housing
from solvers.result import Result


def account_of(result: Result, language: str) -> Account:
    working = result.working
    if isinstance(working, Turns):
        return TurnsAccount(result, language, working)
    if isinstance(working, Placing):
        return PlacesAccount(result, language, working)
    if isinstance(working, Stable):
        return _StableAccount(result, language)
    if Housing.of(working).alone is not None:
        return _TotalAccount(result, language)
    return Account(result, language)


class TurnsAccount(Account):
    def __init__(self, result: Result, language: str, turns: Turns) -> None:
        super().__init__(result, language)
        self.turns = turns
        self.heading = self.voice.say("heading part")

    def headline(self) -> list[str]:
        say, short = self.voice.say, self.short
        all_year = int(np.count_nonzero(~self.causes.is_short))
        sentences = [say("turns answer", who=self._who(), n=all_year, share=self._share(all_year))]
        never = short[self.net[short] == 0]
        if len(never) < len(short):
            sentences.append(say("part of the year", n=len(short) - len(never)))
            sentences.append(say("at any time", n=self.result.summary["housed"]))
        return [*sentences, *self._losses(never, self.childless)]

    def conclusion(self) -> str:
        return self.voice.run_on(self.turns.heaviest(self.voice))

    def reason(self, parent: int) -> str:
        return reasons.chance(self.causes, self.voice, parent, year=self.year(parent))

    def year(self, parent: int) -> str:
        stays = self.turns.year_of(self.voice, parent)
        return self.voice.say("spends", stays=stays) if stays else self.voice.say("no turn")

    def _further(self) -> list[Section]:
        hosts = np.bincount(self.arrays.link_parent, self.turns.stays.part > 0, len(self.net))
        moving = np.flatnonzero((hosts > 1) & ~self.causes.is_short)
        return [Section(self.voice.say("heading moving"), moving, self.year)]


class _TotalAccount(Account):
    def headline(self) -> list[str]:
        say, housed = self.voice.say, self.result.summary["housed"]
        return [
            say("total answer", who=self._who(), n=housed, share=self._share(housed)),
            *self._losses(self.short, self.childless),
        ]


class PlacesAccount(Account):
    def __init__(self, result: Result, language: str, placing: Placing) -> None:
        super().__init__(result, language)
        self.placing = placing

    def headline(self) -> list[str]:
        say, summary = self.voice.say, self.result.summary
        housed = summary["housed"]
        key = "answer" if self.placing.alone is None else "total answer"
        losses = self._losses(self.short, self.childless)
        return [
            say(key, who=self._who(), n=housed, share=self._share(housed)),
            say(
                "in places" if losses else "none alone",
                n=len(self.residents),
                alone=len(self.short) + len(self.childless),
            ),
            *([say("of the alone"), *losses] if losses else []),
        ]

    def conclusion(self) -> str:
        room = sum(self.placing.places.capacity)
        key = "places used" if room == math.inf else "places needed"
        return self.voice.say(key, n=self.result.summary["places_needed"], room=room)

    def place_of(self, parent: int) -> str:
        return str(self.placing.places.ids[self.placing.place[parent]])

    def _further(self) -> list[Section]:
        return [Section(self.voice.say("heading places"), self.residents, self._why_there)]

    def _why_there(self, parent: int) -> str:
        say, rules = self.voice.say, self.placing.whole.rules
        if rules is not None and rules.fixed[parent] != NOBODY:
            return say("in, as fixed", place=self.place_of(parent))
        children = self.reason(parent) or say("has no child")
        return self.voice.run_on([say("in", place=self.place_of(parent)), children])


class _StableAccount(Account):
    def headline(self) -> list[str]:
        say, summary = self.voice.say, self.result.summary
        housed, fewer = summary["housed"], summary["fewer_housed"]
        return [
            say("stable answer", who=self._who(), n=housed, share=self._share(housed)),
            say("co-operation" if fewer else "no price", n=fewer),
            *self._losses(self.short, self.childless),
        ]
