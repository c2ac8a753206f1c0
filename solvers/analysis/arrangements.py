"""What there is to tell of turns, of places and staying alone, and of stable homes."""

import math

import numpy as np

from chains.arrays import NOBODY
from solvers.analysis import reasons
from solvers.analysis.account import Account, Section
from solvers.housing.causes import RIVALS
from solvers.housing.placing import Placing
from solvers.housing.stable_working import Stable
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
        sentences = [self._answer("turns answer")]
        all_year = int(np.count_nonzero(~self.causes.is_short))
        never = short[self.net[short] == 0]
        if len(never) < len(short):
            key = "part of the year" if all_year else "only part of the year"
            sentences.append(say(key, all_year=all_year, n=len(short) - len(never)))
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
        return [self._answer("total answer"), *self._losses(self.short, self.childless)]


class PlacesAccount(Account):
    def __init__(self, result: Result, language: str, placing: Placing) -> None:
        super().__init__(result, language)
        self.placing = placing

    def headline(self) -> list[str]:
        say = self.voice.say
        key = "fixed answer" if self._is_fixed(self.residents).any() else "answer"
        if self.is_by_choice:
            key = "total answer"
        losses = self._losses(self.short, self.childless)
        return [
            self._answer(key),
            say(
                "in places" if losses else "none alone",
                n=len(self.residents),
                alone=len(self.short) + len(self.childless),
            ),
            *([say("of the alone"), *losses] if losses else []),
        ]

    def conclusion(self) -> str:
        """More room leaves nobody alone only if all may use it, and none would decline."""
        say, needed = self.voice.say, self.result.summary["places_needed"]
        room = sum(self.placing.places.capacity)
        if self.placing.admission.is_open_to_all and not self.is_by_choice:
            return say("places used" if room == math.inf else "places needed", n=needed, room=room)
        sentences = [say("with no child", n=needed)]
        if len(self.residents) < min(room, needed):
            sentences.append(say("room declined" if self.is_by_choice else "room unused"))
        elif len(self.residents) == room:
            sentences.append(say("places full"))
        return self.voice.run_on(sentences)

    @property
    def lost_out(self) -> np.ndarray:
        """The residents whom rivals keep from a child, and no child has room for."""
        links = self.arrays.links_of(self.residents[~self._is_fixed(self.residents)])
        parent, obstacles = self.arrays.link_parent[links], self.causes.obstacles(links)
        return np.setdiff1d(parent[(obstacles & RIVALS) > 0], parent[obstacles == 0])

    def place_of(self, parent: int) -> str:
        return str(self.placing.places.ids[self.placing.place[parent]])

    def _further(self) -> list[Section]:
        return [Section(self.voice.say("heading places"), self.residents, self._why_there)]

    def _why_there(self, parent: int) -> str:
        say = self.voice.say
        place = self.place_of(parent)
        if self._is_fixed(parent):
            return say("in, as fixed", place=place)
        sentences = [
            say("in", place=place),
            self.reason(parent) or self.voice.of_fate("sentence", parent),
        ]
        links = self.arrays.links_from(parent)
        if not self.causes.obstacles(links).all():
            sentences.append(say("no higher total with a child"))
        return self.voice.run_on(sentences)

    def _is_fixed(self, parents: np.ndarray | int) -> np.ndarray:
        return self.placing.admission.rules.fixed[parents] != NOBODY


class _StableAccount(Account):
    def headline(self) -> list[str]:
        fewer = self.result.summary["fewer_housed"]
        return [
            self._answer("stable answer"),
            self.voice.say("co-operation" if fewer else "no price", n=fewer),
            *self._losses(self.short, self.childless),
        ]
