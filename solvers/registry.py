"""Finding a solver by name, running it, and comparing several."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from importlib.metadata import EntryPoint, entry_points
from typing import TYPE_CHECKING, Any, TypeAlias

from chains import ChainsError
from chains.errors import listing, unknown, warn
from chains.graphs import PopulationLike, as_population
from chains.support.deferred import pd
from chains.support.guesses import guiding
from solvers.adoption import adoption
from solvers.assignment import assignment
from solvers.full import full
from solvers.ideal_marriage import ideal_marriage
from solvers.lottery import lottery
from solvers.partial import partial
from solvers.result import Result
from solvers.stable import stable
from solvers.turns import turns
from solvers.wishes.without_places import without_places

if TYPE_CHECKING:
    from chains.support.noted_table import NotedTable

Solver: TypeAlias = Callable[..., Result | Mapping[Any, Any]]

ENTRY_POINT_GROUP = "marriage_chains.solvers"
_RESERVED: tuple[Solver, ...] = (full, partial, assignment, ideal_marriage, adoption, lottery)
# Users may have given these names to solvers of their own first, and theirs then count.
_YIELDING: tuple[Solver, ...] = (turns, stable)
_registered: dict[str, Solver] = {solver.__name__: solver for solver in (*_RESERVED, *_YIELDING)}


@guiding
def register(name: str, solver: Solver) -> None:
    """Make a function known by name, to `solve`, `compare` and the explorer.

    It takes a population and keyword options. It returns a `Result`, or a mapping from each
    parent to the child it lives with.

    Parameters
    ----------
    name : a Python identifier
    solver : the function
    """
    if not isinstance(name, str) or not name.isidentifier() or not callable(solver):
        raise ChainsError("register: expected a name such as 'my_rule', then a function")
    if _registered.get(name) in _RESERVED:
        raise ChainsError(f"register: {name!r} is a built-in solver; choose another name")
    _registered[name] = solver


@guiding
def available() -> list[str]:
    """The built-in solvers' names, then the registered ones, then those of installed packages."""
    return list(dict.fromkeys([*_registered, *_installed()]))


@guiding
def solve(population: PopulationLike, solver: str | Solver = "partial", **options: Any) -> Result:
    """Run a solver, given by name or as a function, with its own keyword options.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    solver : a name or a function
    options : the solver's own

    Examples
    --------
    >>> import marriage_chains as mc
    >>> solve(mc.figure("2"), "assignment").summary["housed"]
    3
    """
    name, function = find(solver)
    for option in options:
        if not accepts(function, option):
            raise _no_such(f"option for {name}", option, {name: function})
    population = as_population(population)
    answer = function(population, **options)
    if isinstance(answer, Mapping):
        answer = Result.from_assignment(population, answer)
    if not isinstance(answer, Result):
        got = type(answer).__name__
        raise ChainsError(f"solver {name}: returned {got}, not a Result or a parent-child mapping")
    return answer if answer.solver == name else replace(answer, solver=name)


@guiding
def compare(
    population: PopulationLike, solvers: Iterable[str | Solver] | None = None, **options: Any
) -> NotedTable:
    """The summaries of several solvers, one to a row.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    solvers : names or functions; by default, all but `lottery`, `turns` and `stable`
    options : keywords, each for the solvers that take it

    Examples
    --------
    >>> import marriage_chains as mc
    >>> compare(mc.figure("2"))["parents_net"].to_dict()
    {'full': 0.75, 'partial': 0.75, 'assignment': 0.75, 'ideal_marriage': 1.0, 'adoption': 1.0}
    """
    from chains.support.noted_table import NotedTable

    results = solve_each(population, solvers, options)
    notes = [f"{result.solver}: {note}" for result in results for note in result.notes]
    return NotedTable.of(summary_table(results), "summary", [*notes, *results[0].population.notes])


def solve_each(
    population: PopulationLike, solvers: Iterable[str | Solver] | None, options: Mapping[str, Any]
) -> list[Result]:
    population, found, options = as_population(population), find_each(solvers), reusable(options)
    for option in options:
        if not any(accepts(function, option) for function in found.values()):
            raise _no_such("option", option, found)
    results = []
    for name, function in found.items():
        own = {option: value for option, value in options.items() if accepts(function, option)}
        if options.get("places") is not None and "places" not in own:
            own = without_places(population, own, options["places"])
        result = solve(population, function, **own)
        results.append(result if result.solver == name else replace(result, solver=name))
    return results


def _no_such(what: str, option: str, solvers: Mapping[str, Solver]) -> ChainsError:
    """The error for an option that none of these solvers takes."""
    takers = [one.__name__ for one in (*_RESERVED, *_YIELDING) if accepts(one, option)]
    if takers:
        return ChainsError(f"unknown {what} {option!r}; it is for {listing(takers)}")
    valid = dict.fromkeys(name for function in solvers.values() for name in _options(function))
    return unknown(what, option, valid)


def reusable(options: Mapping[str, Any]) -> dict[str, Any]:
    """Options that a second solver can read too: an iterator would be empty by then."""
    return {
        name: list(value) if isinstance(value, Iterator) else value
        for name, value in options.items()
    }


def summary_table(results: Iterable[Result]) -> pd.DataFrame:
    summaries = {result.solver: result.summary for result in results}
    table = pd.DataFrame(list(summaries.values()), index=pd.Index(list(summaries), name="solver"))
    for key in table:  # counts stay whole where other solvers leave a gap
        values = [summary.get(key) for summary in summaries.values()]
        if None in values and all(v is None or (type(v) is int and abs(v) < 2**63) for v in values):
            table[key] = pd.array(values, dtype="Int64")
    return table


def find(solver: str | Solver) -> tuple[str, Solver]:
    if callable(solver):
        inner = getattr(solver, "func", solver)  # of a functools.partial
        return getattr(inner, "__name__", type(inner).__name__), solver
    name = str(solver).replace("-", "_")
    if name in _registered and not _yields(name):
        return name, _registered[name]
    installed = _installed()
    if (
        name.lower() in ("optimal", "optimum", "best", "max_flow", "maxflow", "matching")
        and name not in installed
    ):
        raise ChainsError(
            f"unknown solver {solver!r}; the one that houses the most parents is 'assignment'"
        )
    if name not in installed:
        raise unknown("solver", solver, available())
    try:
        return name, installed[name].load()
    except Exception as error:
        raise ChainsError(f"solver {name}: its package failed to load ({error})") from error


def find_each(solvers: str | Solver | Iterable[str | Solver] | None) -> dict[str, Solver]:
    """Solvers by distinct names. One broken package does not stop a comparison of all."""
    chosen = [solvers] if isinstance(solvers, str) or callable(solvers) else solvers
    if chosen is not None and not isinstance(chosen, Iterable):
        raise ChainsError(
            "solvers: expected names, such as ['full', 'partial']; to set two populations or "
            "results side by side, use mc.before_after"
        )
    found: dict[str, Solver] = {}
    for solver in _by_default() if chosen is None else chosen:
        try:
            name, function = find(solver)
        except ChainsError as error:
            if chosen is not None:
                raise
            warn(str(error))
        else:
            found[f"{name}_{len(found) + 1}" if name in found else name] = function
    if not found:
        raise ChainsError("solvers: the list is empty")
    return found


def _by_default() -> list[str]:
    """Five of the built-in solvers, and all of the user's."""
    on_request = lottery, *_YIELDING
    return [n for n in available() if _registered.get(n) not in on_request or _yields(n)]


def _yields(name: str) -> bool:
    return _registered[name] in _YIELDING and name in _installed()


def accepts(function: Solver, option: str) -> bool:
    parameters = inspect.signature(function).parameters.values()
    return option in _options(function) or any(p.kind is p.VAR_KEYWORD for p in parameters)


def _options(function: Solver) -> list[str]:
    parameters = list(inspect.signature(function).parameters.values())[1:]
    return [p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]


def _installed() -> dict[str, EntryPoint]:
    return {entry.name.replace("-", "_"): entry for entry in entry_points(group=ENTRY_POINT_GROUP)}
