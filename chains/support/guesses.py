"""What a wrong guess at a name or a call is told: in one line, which call works."""

import difflib
from collections.abc import Mapping

from chains.errors import ChainsError

# Our name for a thing, and what other libraries or everyday English call it.
_OTHER_WORDS = {
    "add_child": "add_son add_daughter add_children add_kid birth",
    "add_family": "add_parent add_parents",
    "alone": "unhoused homeless lonely unassigned unmatched left stranded",
    "assignment": "assign best optimal optimum match matching max maxflow",
    "build": "create make new family",
    "divorce": "remove_marriage unmarry separate",
    "draw": "plot show display visualize visualise render diagram view picture slide slides",
    "editor": "edit widget",
    "explain": "why working",
    "graph": "to_networkx to_graph networkx nx nodes edges",
    "lives_with": "homes assignments pairs",
    "marry": "add_marriage add_couple wed connect",
    "notation": "to_notation to_string",
    "parse": "from_notation from_string notation chain",
    "read": "load open import from_file from_csv from_json from_gedcom",
    "remove_child": "remove delete drop",
    "remove_parent": "remove_family remove delete drop die kill",
    "save": "export dump store write savefig to",
    "solve": "run fit optimize optimise compute calculate analyse analyze",
    "summary": "rate rates stats statistics info to_dict",
    "tables": "table df frame dataframe to_frame to_df to_dataframe to_pandas",
    "verify": "check validate",
}
_MOST_SUGGESTIONS = 2


class UnknownName(ChainsError, AttributeError):
    """A name that is not there. `hasattr` still answers False."""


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
    return list(dict.fromkeys(found)) or difflib.get_close_matches(guess, names, cutoff=0.7)
