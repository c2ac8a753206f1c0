"""To and from networkx."""

import math
import os
import sys
from collections.abc import Hashable
from numbers import Real
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeGuard

from chains import stored_origin
from chains.building import build
from chains.errors import ChainsError
from chains.node_ids import details_by_id
from chains.notation.reading import parse
from chains.population import Population
from chains.support.deferred import is_frame, is_missing
from chains.support.findings import is_findings
from chains.support.guesses import guiding

if TYPE_CHECKING:  # elsewhere it is imported when used, as it is slow to load
    import networkx as nx


class HasPopulation(Protocol):
    """A result, or the editor."""

    @property
    def population(self) -> Population: ...


PopulationLike: TypeAlias = "Population | HasPopulation | nx.Graph | str"
ORIGIN = "marriage_chains_origin"  # an attribute of the graph
_ADVICE: dict[type, str] = {
    int: "for a figure of the paper, use mc.figure",
    dict: "for a mapping of families, use mc.build",
    os.PathLike: "for a file, use mc.read",
    list: "give one at a time; mc.before_after draws two",
}


def to_networkx(population: Population) -> "nx.Graph":
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from((parent, {"kind": "parent"}) for parent in population.parents)
    graph.add_nodes_from((child, {"kind": "child"}) for child in population.children)
    nx.set_node_attributes(graph, dict(population.sex), "sex")
    nx.set_node_attributes(graph, details_by_id(population.parents, population.parent_details))
    nx.set_node_attributes(graph, details_by_id(population.children, population.child_details))
    for parent, family in population.families.items():
        for order, child in enumerate(family, start=1):
            graph.add_edge(parent, child, kind="descent", order=order)
    graph.add_edges_from(population.marriages, kind="marriage")
    if population.origin is not None:  # a graph is there to be edited
        graph.graph[ORIGIN] = stored_origin.for_graph(population, population.origin.edited())
    return nx.freeze(graph)


@guiding
def from_networkx(graph: "nx.Graph") -> Population:
    """Make a population from any networkx graph whose nodes have a `kind`.

    `kind` is "parent" or "child". Children may have a `sex`, and descent edges a birth `order`.
    An edge's own `kind`, "descent" or "marriage", is optional. Other node attributes are kept.

    Parameters
    ----------
    graph : directed or not

    Examples
    --------
    >>> import marriage_chains as mc
    >>> from_networkx(mc.figure("1").graph) == mc.figure("1")
    True
    """
    if not _is_graph(graph):
        raise ChainsError(f"expected a networkx graph, got {type(graph).__name__}")
    families: dict[Hashable, dict[Hashable, float]] = {}
    sex: dict[Hashable, Any] = {}
    details = {}
    for node, attributes in graph.nodes(data=True):
        kind = attributes.get("kind")
        if kind == "parent":
            families[node] = {}
        elif kind == "child":
            sex[node] = _stated(attributes, "sex")
        elif kind is None:
            raise ChainsError(
                f"{node!r}: has no node kind. Give every node one, as in graph.add_node({node!r}, "
                "kind='parent') or kind='child'; edges then join parent to child and spouse "
                "to spouse"
            )
        else:
            raise ChainsError(f"{node!r}: unknown node kind {kind!r}; valid: parent, child")
        if rest := {k: v for k, v in attributes.items() if k not in ("kind", "sex")}:
            details[node] = rest

    marriages = []
    for one, other, attributes in graph.edges(data=True):
        place = f"edge {one!r} - {other!r}"
        if one in families and other in families:
            raise ChainsError(f"{place}: joins two parents; a parent node is already a whole unit")
        kind = "descent" if one in families or other in families else "marriage"
        if attributes.get("kind", kind) != kind:
            raise ChainsError(f"{place}: has kind {attributes['kind']!r}, but its ends mean {kind}")
        if kind == "marriage":
            marriages.append((one, other))
            continue
        order = _stated(attributes, "order")
        if not isinstance(order, Real | None):
            raise ChainsError(f"{place}: order must be a number, got {order!r}")
        parent, child = (one, other) if one in families else (other, one)
        earlier = families[parent].setdefault(child, math.inf)
        if order is not None and earlier not in (math.inf, order):
            raise ChainsError(f"{place}: parallel edges give the orders {earlier:g} and {order}")
        families[parent][child] = earlier if order is None else float(order)
    in_order = {parent: _eldest_first(kids) for parent, kids in families.items()}
    population = build(in_order, marriages, sex=sex, children=sex, details=details)
    if ORIGIN in graph.graph:
        return stored_origin.from_graph(population, graph.graph[ORIGIN])
    return population


def _stated(attributes: dict[str, Any], key: str) -> Any:
    """Graphs made from tables have NaN where nothing is known."""
    return None if is_missing(attributes.get(key)) else attributes[key]


def _eldest_first(orders: dict[Hashable, float]) -> list[Hashable]:
    """Children with no order come last."""
    return sorted(orders, key=orders.__getitem__)


def as_population(subject: PopulationLike) -> Population:
    if isinstance(subject, Population):
        return subject
    if isinstance(subject, str) and not is_findings(subject):
        return parse(subject)
    if _is_graph(subject):
        return from_networkx(subject)
    if isinstance(held := getattr(subject, "population", None), Population):
        return held
    advice = next((f"; {text}" for kind, text in _ADVICE.items() if isinstance(subject, kind)), "")
    if is_frame(subject):
        advice = "; for a table of people, use mc.read"
    if is_findings(subject):
        raise ChainsError(
            f"this {type(subject).__name__} holds no population; save it as .xlsx or .csv, or give "
            "the population or its result instead"
        )
    raise ChainsError(
        "expected a result, a population, notation such as '1-2-1' or a networkx graph, got "
        f"{type(subject).__name__}{advice}"
    )


def _is_graph(subject: object) -> "TypeGuard[nx.Graph]":
    """Whoever has a graph has imported networkx."""
    return "networkx" in sys.modules and isinstance(subject, sys.modules["networkx"].Graph)
