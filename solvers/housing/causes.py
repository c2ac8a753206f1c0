"""Why each parent is alone, or may be. Tables, sentences and reports all read it here."""

from enum import IntFlag, auto
from functools import cached_property

import numpy as np

from chains.arrays import NOBODY, Arrays
from solvers.housing.working import Housing
from solvers.presentation.working import Working
from solvers.wishes.constraints import among, no_rules, pair_keys


class Obstacle(IntFlag):
    """What keeps a parent from one of its children: rivals, or else rules, or nothing at all."""

    IN_LAWS = auto()
    OTHER_PARENT = auto()
    ADOPTER = auto()
    FIXED = auto()
    NO_ROOM = auto()
    TOO_FAR = auto()
    FORBIDDEN = auto()
    DECLINED = auto()


RIVALS = Obstacle.IN_LAWS | Obstacle.OTHER_PARENT | Obstacle.ADOPTER
# A rule is named only if no other bars that child too, so that lifting it would open a home.
_NAMES = {
    Obstacle.IN_LAWS: "in-laws",
    Obstacle.OTHER_PARENT: "other parent",
    Obstacle.ADOPTER: "adopter",
    Obstacle.FIXED: "fixed",
    Obstacle.NO_ROOM: "no room",
    Obstacle.TOO_FAR: "too far",
    Obstacle.FORBIDDEN: "forbidden",
    Obstacle.DECLINED: "prefers alone",
}
# A parent's cause is the first here that holds for any of its children.
CAUSES = ("passed over", *_NAMES.values(), "several rules", "no child")
RULES = ("fixed", "no room", "too far", "forbidden", "prefers alone", "several rules")
_NOT_SHORT = len(CAUSES)


class Causes:
    """The causes in an assignment, or under rates if there is no `home`.

    Attributes
    ----------
    net : each parent's chance of a home
    is_short : whether that is below 1, for one who is in no place
    """

    def __init__(
        self, arrays: Arrays, gross: np.ndarray, home: np.ndarray | None, working: Working
    ) -> None:
        self._arrays, self._home, self._working = arrays, home, working
        self._rules = Housing.of(working).rules or no_rules(arrays)
        self.net = np.minimum(gross.astype(float), 1)
        self.is_short = (self.net < 1 - 1e-12) & ~Housing.of(working).in_places(len(gross))

    @property
    def is_ruled_out(self) -> np.ndarray:
        """Whether rules, and no rival, keep each parent from its children."""
        return np.isin(self._places, [CAUSES.index(rule) for rule in RULES])

    @cached_property
    def of_parent(self) -> np.ndarray:
        """One of `CAUSES`, or None for a parent who is sure of a home."""
        return np.array([*CAUSES, None], dtype=object)[self._places]

    @cached_property
    def _places(self) -> np.ndarray:
        arrays = self._arrays
        place = np.where(self.is_short, CAUSES.index("no child"), _NOT_SHORT)
        links = np.flatnonzero(self.is_short[arrays.link_parent])
        np.minimum.at(place, arrays.link_parent[links], cause_of(self.obstacles(links)))
        return place

    def obstacles(self, links: np.ndarray) -> np.ndarray:
        """For each of these descent links, every rule that bars it, or else every kind of rival."""
        rules = self.rules_against(links)
        return np.where(rules, rules, self._rivals[links])

    def rules_against(self, links: np.ndarray) -> np.ndarray:
        arrays, rules = self._arrays, self._rules
        couple = arrays.link_couple[links]
        keys = pair_keys(arrays.link_parent[links], couple, arrays.n_couples)
        no_room = rules.capacity[couple] == 0
        found = np.where(no_room, Obstacle.NO_ROOM, 0)
        found[~no_room & (self._room[couple] == 0)] |= Obstacle.FIXED
        found[np.isin(keys, rules.forbidden)] |= Obstacle.FORBIDDEN
        if rules.too_far is not None:
            found[np.isin(keys, rules.too_far)] |= Obstacle.TOO_FAR
        if rules.declined is not None:
            found[np.isin(keys, rules.declined)] |= Obstacle.DECLINED
        return found

    def guests(self, couple: int) -> list[int]:
        """The parents who live with a couple, fixed or not; under rates, those who may."""
        n_parents = self._arrays.n_parents
        first = int(couple) * n_parents
        start, stop = np.searchsorted(self._guests, [first, first + n_parents])
        return (self._guests[start:stop] - first).tolist()

    @cached_property
    def _rivals(self) -> np.ndarray:
        """By link. They are counted by couple and by child, as one home may have thousands."""
        arrays = self._arrays
        child, couple = arrays.link_child, arrays.link_couple
        couples, parents = np.divmod(self._guests, max(1, arrays.n_parents))
        movable = self._rules.fixed[parents] == NOBODY
        guests = np.bincount(couples[movable], minlength=arrays.n_couples)
        keys = pair_keys(couple, arrays.link_parent, arrays.n_parents)
        stays = among(keys, self._guests[movable])
        own = np.bincount(child[stays], minlength=arrays.n_children)
        kin = _distinct(keys[stays])  # a unit may have both spouses
        related = np.bincount(kin // max(1, arrays.n_parents), minlength=arrays.n_couples)

        found = np.zeros(len(child), dtype=int)
        found[related[couple] > own[child]] |= Obstacle.IN_LAWS
        found[own[child] > stays] |= Obstacle.OTHER_PARENT
        found[guests[couple] > related[couple]] |= Obstacle.ADOPTER
        if self._home is not None:
            found[guests[couple] < self._room[couple]] = 0
        return found

    @cached_property
    def _room(self) -> np.ndarray:
        return self._rules.room(self._arrays)

    @cached_property
    def _guests(self) -> np.ndarray:
        """The sorted keys of couples with their guests."""
        arrays, home = self._arrays, self._home
        links = np.zeros(0, dtype=int)
        if home is None:
            home = self._rules.fixed
            links = np.flatnonzero(self._working._claims(arrays))
        housed = np.flatnonzero(home != NOBODY)
        couples = np.append(arrays.couple[home[housed]], arrays.link_couple[links])
        parents = np.append(housed, arrays.link_parent[links])
        return _distinct(pair_keys(couples, parents, arrays.n_parents))


def _distinct(keys: np.ndarray) -> np.ndarray:
    """In order. For keys that seldom repeat, this is many times as fast as `np.unique`."""
    keys = np.sort(keys)
    return keys[np.diff(keys, prepend=NOBODY) != 0]


def cause_of(obstacles: np.ndarray) -> np.ndarray:
    """The place in `CAUSES` that each link would give its parent."""
    holds = [obstacles == 0]
    for kind in _NAMES:
        holds.append((obstacles & kind) > 0 if kind in RIVALS else obstacles == kind)
    return np.select(holds, range(len(holds)), default=CAUSES.index("several rules"))
