"""A result's answer in sentences: how many can live with a child, who cannot, and why."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from chains import Population
from chains.graphs import PopulationLike
from chains.support import checks
from chains.support.guesses import guiding
from solvers.analysis.account import Account
from solvers.analysis.arrangements import account_of
from solvers.analysis.explanation import Explanation
from solvers.assignment import assignment
from solvers.housing.stable_working import Stable
from solvers.housing.working import Housing
from solvers.result import Result

if TYPE_CHECKING:
    from solvers.aggregate.projection import Projection


@guiding
def describe(
    subject: "Result | PopulationLike | Projection", *, language: str = "en", most: int = 10
) -> Explanation:
    """The answer in sentences, by name. A population is solved by `assignment`.

    Parameters
    ----------
    subject : a population, a result or a projection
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
    if not isinstance(subject, Result | Population | str):  # those need not wait for pandas
        from solvers.aggregate.projection import Projection, answer_of

        if isinstance(subject, Projection):
            answer = answer_of(subject, language)
            return Explanation("\n".join([*answer.sentences(), answer.credits()]).strip())
    account = account_of(subject if isinstance(subject, Result) else assignment(subject), language)
    return Explanation("\n".join(lines_of(account, most)))


def lines_of(account: Account, most: int) -> list[str]:
    voice = account.voice
    answer, *losses = account.headline()
    paragraphs = [[answer, *account.range], losses] if account.range else [[answer, *losses]]
    lines = list(filter(None, [*map(voice.run_on, paragraphs), account.conclusion()]))
    for heading, parents, tell in account.sections() if most else ():
        lines.append(heading)
        lines += [f"- {voice.parent_with_age(p)}: {tell(p)}" for p in parents[:most]]
        if len(parents) > most:
            lines.append(f"- {voice.say('more', n=len(parents) - most)}")
    for heading, parents in account.childless_by_fate() if most else ():
        names = [voice.parent_with_age(parent) for parent in parents[:most]]
        if len(parents) > most:
            names.append(voice.say("more", n=len(parents) - most))
        listed = f" {'; '.join(names)}." if voice.language == "en" else "、".join(names)
        lines.append(heading + listed)
    return [*lines, *account.cautions]


def leading(results: Sequence[Result]) -> Result:
    """The result to tell of, among several: who can live with whom as things are."""
    return next((result for result in results if result.solver == "assignment"), results[0])


def terms_of(results: Sequence[Result]) -> list[str]:
    """Their solvers, and the options that change what those do, for a glossary."""
    workings = [Housing.of(result.working) for result in results]
    terms = [result.solver for result in results]
    if any(working.place is not None for working in workings):
        terms.append("places")
    if any(working.alone is not None and not isinstance(working, Stable) for working in workings):
        terms.append("alone")
    return terms
