"""The tour's screens. On each the reader guesses, tries a toy, and only then is told."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from chains import Population, figure, parse
from chains.support.arithmetic import as_fraction
from viz.web.tour import slider_toys, tap_toys
from viz.web.tour.toys import Toy
from viz.web.tour.words import say
from viz.web.tour.world_toy import World
from viz.worked import g_of


@dataclass(frozen=True)
class Screen:
    name: str  # the start of its keys in the table of words
    toys: Sequence[Toy]
    options: Sequence[str]
    answer: str  # one of the options, as the solvers have it
    legend: Sequence[str] = ()
    numbers: Mapping[str, object] = field(default_factory=dict)  # for its words
    credits: str = ""


def screens(language: str) -> list[Screen]:
    of_the_paper = _only_children, _shortage, _same_g, _ideal_marriage, _pulls, _rates, _population
    return [make(language) for make in (*of_the_paper, _world)]


def _only_children(language: str) -> Screen:
    toy = tap_toys.OustSomeone(parse("1-1"), language)
    options = [say(key, language) for key in ("neither", "just one", "both")]
    answer = options[toy.worked.counts["housed"]]
    return Screen("only", [toy], options, answer, ["parent", "child", "home", "alone"])


def _shortage(language: str) -> Screen:
    population = figure("1")
    toy = tap_toys.PassTheRing(population, language)
    options = [say(key, language) for key in ("yes", "no")]
    answer = options[0 if toy.worked.best.parents["at_risk"]["C"] else 1]
    return Screen("shortage", [toy], options, answer, ["home", "alone"], _sizes(population))


def _same_g(language: str) -> Screen:
    toys = [
        tap_toys.FillTheHomes(figure(name), language, say(f"village {name}", language))
        for name in ("2", "3")
    ]
    has_room = tuple(not toy.worked.best.alone for toy in toys)
    keys = {(True, True): "in both", (True, False): "in the first", (False, True): "in the second"}
    options = [say(key, language) for key in keys.values()]
    short, roomy = (_sizes(chain)["g"] for chain in figure("2").split())
    numbers = _sizes(figure("2")) | {"short": short, "roomy": roomy}
    answer = say(keys[has_room[0], has_room[1]], language)
    return Screen("same", toys, options, answer, ["home", "alone", "bottleneck"], numbers)


def _ideal_marriage(language: str) -> Screen:
    population = figure("5A")
    toy = tap_toys.SwapSpouses(population, language)
    now = toy.worked.counts["housed"]
    options = [str(count) for count in range(now, len(population.parents) + 1)]
    numbers = _sizes(population) | {"now": now, "ideal": toy.ideal}
    return Screen("ideal", [toy], options, str(toy.ideal), ["home", "alone", "made"], numbers)


def _pulls(language: str) -> Screen:
    toy = slider_toys.Pulls(language)
    share = as_fraction(toy.share_of_a(toy.goal))
    return Screen("pulls", [toy], ["1/4", "1/2", "3/4"], share, numbers={"share": share})


def _rates(language: str) -> Screen:
    toy = tap_toys.AddUpShares(figure("1"), language)
    rates = toy.worked.rates
    b, c = (rates.parents["gross"][parent] for parent in "BC")
    options = [say(key, language) for key in ("B better", "the same", "C better")]
    answer = options[1 if b == c else 0 if b > c else 2]
    numbers = {"mean": as_fraction(rates.summary["parents_net"])}
    return Screen("rates", [toy], options, answer, numbers=numbers)


def _population(language: str) -> Screen:
    toy = slider_toys.WholePopulation(language)
    random, alike = (100 * toy.outcome(state).losing for state in (toy.goal, toy.homogamous))
    counts = [0, 10, 25]
    nearest = min(counts, key=lambda count: abs(count - random))
    options = [say("about", language, n=n) if n else say("none", language) for n in counts]
    numbers = {"random": round(random), "alike": round(alike)}
    return Screen("population", [toy], options, options[counts.index(nearest)], numbers=numbers)


def _world(language: str) -> Screen:
    toy = World(language)
    before, after = toy.alone(toy.start), toy.alone(toy.goal)
    options = [toy.name(country) for country in ("Japan", "South Korea", "United States")]
    worst = max(options, key=after.__getitem__)
    numbers = {"country": worst, "before": before[worst], "after": after[worst]}
    return Screen("world", [toy], options, worst, numbers=numbers, credits=toy.answer.credits())


def _sizes(population: Population) -> dict[str, object]:
    return {
        "parents": len(population.parents),
        "couples": len(population.couples),
        "g": as_fraction(g_of(population)),
    }
