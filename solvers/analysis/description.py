"""A result's answer in sentences: how many can live with a child, who cannot, and why."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from chains import Population
from chains.building import numbered
from chains.graphs import PopulationLike
from chains.households import is_roster, omits_those_apart
from chains.snapshot_origin import MANY_YOUNG, YOUNG
from chains.support import checks
from chains.support.guesses import guiding
from solvers.analysis import reasons
from solvers.analysis.explanation import Explanation
from solvers.analysis.observation import observed
from solvers.assignment import assignment
from solvers.housing.causes import CAUSES, RIVALS, Obstacle
from solvers.presentation.voice import Voice
from solvers.result import Result, causes_of

_RIVALS = {
    Obstacle.IN_LAWS: "in-laws",
    Obstacle.OTHER_PARENT: "other parent",
    Obstacle.IN_LAWS | Obstacle.OTHER_PARENT: "any rivals",
}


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
    most = checks.whole(most, "most")
    account = Account(subject if isinstance(subject, Result) else assignment(subject), language)
    voice, short, childless = account.voice, account.short, account.childless
    lines = [voice.run_on(account.headline())]
    if most and len(short):
        lines.append(account.heading)
        lines += [f"- {voice.parent_with_age(p)}: {account.reason(p)}" for p in short[:most]]
        if len(short) > most:
            lines.append(f"- {voice.say('more', n=len(short) - most)}")
    if most and len(childless):
        names = [voice.parent_with_age(p) for p in childless[:most]]
        if len(childless) > most:
            names.append(voice.say("more", n=len(childless) - most))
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
        self.causes = causes_of(result)
        self.net = self.causes.net
        self.childless = np.flatnonzero((arrays.sibship == 0) & (self.net == 0))
        short = np.flatnonzero((arrays.sibship > 0) & self.causes.is_short)
        self.short = short[np.argsort(self.net[short], kind="stable")]
        self.is_roster = is_roster(result.population)
        if self.is_roster or result.solver == "observed":  # neither tells why anyone is alone
            self.childless = self.short = short[:0]
        self.heading = self.voice.say("heading short" if result.home is None else "heading alone")

    def headline(self) -> list[str]:
        """The answer, and then the number lost to each cause."""
        say, result = self.voice.say, self.result
        if result.solver == "observed" or self.is_roster:
            return self._as_recorded()
        able = float(self.net.sum())
        share = able / len(self.net) if len(self.net) else 0.0
        if share not in (0, 1):
            share = min(max(share, 0.01), 0.99)  # never a false "100%"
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

    def reason(self, parent: int) -> str:
        """What has become of each of a parent's children, or whom it competes with."""
        if self.result.home is None:
            return reasons.chance(self.causes, self.voice, parent)
        return reasons.fates(self.causes, self.voice, parent, before=self.result.before)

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

    def _who(self) -> str:
        say, origin = self.voice.say, self.result.population.origin
        who = say("parents", n=len(self.net))
        if origin and origin.elders is not None:
            who = say("elders", n=len(self.net), age=origin.elders)
        if origin and origin.year is not None:
            who = say("in year", who=who, year=origin.year)
        return who

    def _as_recorded(self) -> list[str]:
        say, population = self.voice.say, self.result.population
        seen = self.result if self.result.solver == "observed" else observed(population)
        housed, share = seen.summary["housed"], seen.summary["parents_net"]
        return [
            say("observed answer", who=self._who(), n=housed, share=share),
            say("bare roster") * omits_those_apart(population),
            say("roster") * self.is_roster,
        ]

    def _losses(self, *groups: np.ndarray) -> list[str]:
        """How many of these parents are alone for each cause."""
        counts = Counter(self.causes.of_parent[np.concatenate(groups)])
        childless = counts.pop("no child", 0)
        sentences = []
        if childless and counts["in-laws"]:
            sentences.append(self.voice.say("losses", childless=childless, n=counts.pop("in-laws")))
        elif childless:
            sentences.append(self.voice.say("cause: no child", n=childless))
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
