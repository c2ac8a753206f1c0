"""What a wrong guess at a name or a call is told: in one line, which call works."""

import difflib
import functools
import inspect
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, ClassVar, NoReturn, ParamSpec, TypeVar

from chains.errors import ChainsError

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

# Our name for a thing, and what other libraries or everyday English call it.
_OTHER_WORDS = {
    "add_child": "add_son add_daughter add_children add_kid birth",
    "add_family": "add_parent add_parents",
    "alone": "unhoused homeless lonely unassigned unmatched left stranded",
    "assignment": "assign best optimal optimum match matching max maxflow",
    "build": "create make new family",
    "child": "name",
    "divorce": "remove_marriage unmarry separate",
    "draw": "plot show display visualize visualise render diagram view picture slide slides",
    "editor": "edit widget",
    "explain": "why working",
    "families": "children_of siblings",
    "graph": "to_networkx to_graph networkx nx nodes edges",
    "lives_with": "homes assignments pairs",
    "marriages": "spouse spouses spouse_of",
    "marry": "add_marriage add_couple wed connect",
    "need": "priority priorities",
    "notation": "to_notation to_string",
    "parse": "from_notation from_string notation chain",
    "read": "load open import from_file from_csv from_json from_gedcom",
    "remove_child": "remove delete drop",
    "remove_parent": "remove_family remove delete drop die kill",
    "save": "export dump store write savefig to",
    "scores": "preference preferences prefer weights wishes",
    "solve": "run fit optimize optimise compute calculate analyse analyze",
    "summary": "rate rates stats statistics info to_dict",
    "tables": "table df frame dataframe to_frame to_df to_dataframe to_pandas",
    "turns": "rota rotation rotate",
    "verify": "check validate blocking blocking_pairs",
}
# Functions that people try as methods.
_FOR_ANY_SUBJECT = (
    *("full", "partial", "assignment", "ideal_marriage", "adoption", "lottery", "compare"),
    *("turns", "stable"),
    *("describe", "explain", "bottleneck", "verify", "what_would_help", "shortage", "editor"),
)
_MOST_SUGGESTIONS = 2


class UnknownName(ChainsError, AttributeError):
    """A name that is not there. `hasattr` still answers False."""


class WrongCall(ChainsError, TypeError):
    """Arguments that do not fit. Code that catches Python's own error still does."""


def unknown_name(owner: str, name: str, calls: Mapping[str, str]) -> UnknownName:
    """`calls` gives, for each name that may have been meant, what to write."""
    meant = _meant(name, list(calls))[:_MOST_SUGGESTIONS]
    if not meant:
        return UnknownName(f"{owner} has no {name!r}; dir({owner}) lists what it has")
    advice = " or ".join(calls[known] for known in meant)
    return UnknownName(f"{owner} has no {name!r}; try {advice}")


def _meant(guess: str, names: list[str]) -> list[str]:
    """The likeliest first: by the whole guess, its spelling, and then each of its words."""

    def by_meaning(word: str) -> list[str]:
        return [name for name in names if word in (name, *_OTHER_WORDS.get(name, "").split())]

    found = by_meaning(guess.lower()) or difflib.get_close_matches(guess, names, cutoff=0.85)
    if found:
        return found
    for word in guess.lower().split("_"):
        found += by_meaning(word)
    found += [name for name in names if guess.lower() in name.split("_")]
    return list(dict.fromkeys(found)) or difflib.get_close_matches(guess, names, cutoff=0.7)


class Guiding:
    """A base for what beginners hold, which answers a wrong guess at what it can do."""

    _called: ClassVar[str]  # in advice
    _parts: ClassVar[str]  # what there is to count, index or loop over

    def _calls(self) -> dict[str, str]:
        """What to write for each name that may be meant."""
        calls = {name: f"mc.{name}({self._called})" for name in _FOR_ANY_SUBJECT}
        for name in dir(self):
            if not name.startswith("_"):
                brackets = "(...)" if callable(getattr(type(self), name, None)) else ""
                calls[name] = f"{self._called}.{name}{brackets}"
        return calls

    def _no_list(self) -> WrongCall:
        return WrongCall(f"{self._called} is not a list or a mapping; try {self._parts}")

    if not TYPE_CHECKING:  # which would otherwise pass every misspelling

        def __getattr__(self, name: str) -> object:
            if name.startswith("_") or hasattr(type(self), name):
                return object.__getattribute__(self, name)  # for Python's own error
            raise unknown_name(self._called, name, self._calls())

        def __getitem__(self, _: object) -> NoReturn:
            raise self._no_list()

        def __len__(self) -> NoReturn:
            raise self._no_list()

        def __bool__(self) -> bool:  # or Python would ask for the length
            return True


def guiding(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Make arguments that do not fit a function an error that shows how it is called."""

    @functools.wraps(function)
    def guided(*arguments: Arguments.args, **options: Arguments.kwargs) -> Answer:
        try:
            return function(*arguments, **options)
        except TypeError as error:
            began = error.__traceback__ is not None and error.__traceback__.tb_next is not None
            if began:
                raise
            raise _wrong_call(function, arguments, options) from None

    return guided


def _wrong_call(
    function: Callable[..., object], arguments: tuple[object, ...], options: Mapping[str, object]
) -> WrongCall:
    signature = inspect.signature(function)
    parameters = [one for one in signature.parameters.values() if one.name != "self"]
    names = [one.name for one in parameters]
    takes_any = any(one.kind is one.VAR_KEYWORD for one in parameters)
    strays = [] if takes_any else [option for option in options if option not in names]
    cause = "the arguments do not fit"
    if strays:
        close = _meant(strays[0], names)
        cause = f"has no option {strays[0]!r}" + (f" (did you mean {close[0]!r}?)" if close else "")
    else:
        try:
            signature.bind(*arguments, **options)
        except TypeError as error:
            cause = str(error)
    usage = ", ".join(_spelt(one) for one in parameters)
    return WrongCall(f"{function.__name__}: {cause}; call {function.__name__}({usage})")


def _spelt(parameter: inspect.Parameter) -> str:
    if parameter.kind is parameter.VAR_KEYWORD:
        return "..."
    if parameter.kind is parameter.KEYWORD_ONLY:
        return f"{parameter.name}=..."
    return parameter.name if parameter.default is parameter.empty else f"[{parameter.name}]"
