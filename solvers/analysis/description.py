"""A result's answer in sentences: how many can live with a child, who cannot, and why."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from chains import Population
from chains.arrays import NOBODY, mask_of
from chains.building import numbered
from chains.graphs import PopulationLike
from chains.households import is_roster, omits_those_apart
from chains.snapshot_origin import MANY_YOUNG, YOUNG
from chains.support import checks
from chains.support.arithmetic import as_fraction
from chains.support.guesses import guiding
from solvers.analysis.explanation import Explanation
from solvers.analysis.observation import observed
from solvers.assignment import assignment
from solvers.housing.working import Housing
from solvers.presentation.voice import Voice
from solvers.result import Result
from solvers.wishes.constraints import no_rules, pair_keys

_CHILDREN_TOLD = 3


@guiding
def describe(
    subject: "Result | PopulationLike", *, language: str = "en", most: int = 10
) -> Explanation:
    """The answer in sentences, by name. A population is solved by `assignment`.

    Parameters
    ----------
    subject : a population or a result
    language : "en" or "ja"
    most : how many parents to name in each list

    Examples
    --------
    >>> import marriage_chains as mc
    >>> describe(mc.parse("1-1, 0"))  # doctest: +NORMALIZE_WHITESPACE
    Of 3 parent units, 1 (33%) can live with a child.
    1 has no living child, and 1 loses out to in-laws.
    Alone although they have a child:
    - A: a is married to b, and they take in B.
    With no living child: C.
    """
    account, most = (
        Account(subject if isinstance(subject, Result) else assignment(subject), language),
        checks.whole(most, "most"),
    )
    voice, lines = account.voice, [account.voice.run_on(account.headline())]
    if most and len(account.short):
        lines.append(account.heading)
        lines += [
            f"- {voice.parent_with_age(p)}: {account.reason(p)}" for p in account.short[:most]
        ]
        lines += [f"- {voice.say('more', n=len(account.short) - most)}"] * (
            len(account.short) > most
        )
    if most and len(account.childless):
        names = [voice.parent_with_age(p) for p in account.childless[:most]]
        names += [voice.say("more", n=len(account.childless) - most)] * (
            len(account.childless) > most
        )
        listed = f" {'; '.join(names)}." if language == "en" else "、".join(names)
        lines.append(voice.say("heading childless") + listed)
    return Explanation("\n".join([*lines, *account.cautions()]))


def leading(results: Sequence[Result]) -> Result:
    """The result to tell of, among several: who can live with whom as things are."""
    return next((result for result in results if result.solver == "assignment"), results[0])


class Account:
    """The parts of a description, which the report sets out in its own way.

    Attributes
    ----------
    childless : the parents who are alone with no child
    short : those with a child who are alone, or may be, the worst off first
    """

    def __init__(self, result: Result, language: str) -> None:
        self.result, self.voice = result, Voice(result.population, language)
        self.arrays = arrays = result.population.arrays
        self.net = np.minimum(result.parents_gross.astype(float), 1)
        self.childless = np.flatnonzero((arrays.sibship == 0) & (self.net == 0))
        short = np.flatnonzero((arrays.sibship > 0) & (self.net < 1 - 1e-12))
        self.short = short[np.argsort(self.net[short], kind="stable")]
        self.is_roster = is_roster(result.population)
        if self.is_roster or result.solver == "observed":  # neither tells why anyone is alone
            self.childless = self.short = short[:0]
        self.rules = Housing.of(result.working).rules or no_rules(arrays)
        self.heading = self.voice.say("heading short" if result.home is None else "heading alone")

    def headline(self) -> list[str]:
        say, origin, total = self.voice.say, self.result.population.origin, len(self.net)
        who = (
            say("parents", n=total)
            if not origin or origin.elders is None
            else say("elders", n=total, age=origin.elders)
        )
        who = (
            who if not origin or origin.year is None else say("in year", who=who, year=origin.year)
        )
        able, counts = float(self.net.sum()), {"childless": len(self.childless)}
        share = able / total if total else 0.0
        share = share if share in (0, 1) else min(max(share, 0.01), 0.99)  # never a false "100%"
        if self.result.solver == "observed" or self.is_roster:
            seen = (
                self.result
                if self.result.solver == "observed"
                else observed(self.result.population)
            )
            return [
                say(
                    "observed answer",
                    who=who,
                    n=seen.summary["housed"],
                    share=seen.summary["parents_net"],
                ),
                say("bare roster") * omits_those_apart(self.result.population),
                say("roster") * self.is_roster,
            ]
        if self.result.home is None:
            several = len(np.unique(self.arrays.link_child)) < len(self.arrays.link_child)
            losses = float((1 - self.net[self.short]).sum())
            rivals = say("any rivals" if several else "in-laws")
            return [
                say("mean answer", who=who, n=able, share=share),
                say("mean losses", n=losses, rivals=rivals, **counts),
            ]
        causes, extras = self._causes(self.result.home), self.result.extras
        means = {
            "by adoption": extras.get("adoptions"),
            "by re-pairing": extras.get("marriages_changed"),
        }
        return [
            say("answer", who=who, n=round(able), share=share),
            *(say(key, n=n) for key, n in means.items() if n),
            say("losses", n=causes.pop("in-laws"), **counts),
            *(say(cause, n=n) for cause, n in causes.items() if n),
        ]

    def reason(self, parent: int) -> str:
        """What has become of each of a parent's children, or whom it competes with."""
        voice, children = self.voice, self.arrays.children_of(parent)
        if self.result.home is None:
            rivals = dict.fromkeys(
                p for child in children for p in self._claimants(child) if p != parent
            )
            values = {
                "chance": as_fraction(self.net[parent]),
                "parents": voice.join(map(voice.parent, rivals)),
            }
            return voice.say("chance" if rivals else "bare chance", **values)
        sentences = [self._fate(parent, child) for child in children[:_CHILDREN_TOLD]]
        more = len(children) - _CHILDREN_TOLD
        return voice.run_on([*sentences, voice.say("more children", n=more) * (more > 0)])

    def cautions(self) -> list[str]:
        population = self.result.before or self.result.population
        origin = population.origin
        if origin is None:
            return []
        found = []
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

    def _causes(self, home: np.ndarray) -> dict[str, int]:
        arrays, housed = self.arrays, np.flatnonzero(home != NOBODY)
        links = np.flatnonzero(mask_of(self.short, arrays.n_parents)[arrays.link_parent])
        links = links[self.rules.allows(arrays.link_parent[links], arrays.link_couple[links])]
        parent, child, couple = (
            a[links] for a in (arrays.link_parent, arrays.link_child, arrays.link_couple)
        )
        guests = np.bincount(arrays.couple[home[housed]], minlength=arrays.n_couples)[couple]
        # Guests who are this child's own parents, whichever spouse the assignment names.
        stays = (home[arrays.link_parent] != NOBODY) & (
            arrays.couple[home[arrays.link_parent]] == arrays.link_couple
        )
        own = np.bincount(arrays.link_child[stays], minlength=arrays.n_children)[child]
        cause = np.zeros(arrays.n_parents, dtype=int)
        for rank, applies in enumerate(
            (own > 0, guests > own, guests < self.rules.capacity[couple]), 1
        ):
            cause[parent[applies]] = rank
        counts = np.bincount(cause[self.short], minlength=4).tolist()
        return dict(
            zip(("constraints", "other parent", "in-laws", "passed over"), counts, strict=True)
        )

    def _fate(self, parent: int, child: int) -> str:
        voice, couple, spouse = self.voice, self.arrays.couple[child], self.arrays.spouse[child]
        values = {"child": voice.child(child)}
        if pair_keys(np.array(parent), couple, self.arrays.n_couples) in self.rules.barred:
            return voice.say("child forbidden", **values)
        guests = self._claimants(child)
        if len(guests) < self.rules.capacity[couple] or not guests:
            return voice.say(
                "child free" if self.rules.capacity[couple] else "child full", **values
            )
        values["parents"] = voice.join(map(voice.parent, guests))
        if spouse == NOBODY:
            return voice.say("single child", **values)
        return voice.say("married child", spouse=voice.child(spouse), **values)

    def _claimants(self, child: int) -> list[int]:
        couples, parents = self._by_couple
        start, stop = np.searchsorted(
            couples, self.arrays.couple[child] + np.arange(2, dtype=np.int32)
        )
        return list(parents[start:stop])

    @cached_property
    def _by_couple(self) -> tuple[np.ndarray, np.ndarray]:
        """The parents who live with each couple, or under rates, who have a claim on it."""
        parents, couples, home = self.arrays.link_parent, self.arrays.link_couple, self.result.home
        if home is not None:
            parents = np.flatnonzero(home != NOBODY)
            couples = self.arrays.couple[home[parents]]
        order = np.argsort(couples, kind="stable")
        return couples[order], parents[order]
