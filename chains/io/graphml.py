"""GraphML, for Gephi, igraph, Cytoscape and the like."""

import io
import json
import re
import warnings
from dataclasses import replace
from typing import Any

import networkx as nx

from chains.errors import ChainsError, warn
from chains.graphs import from_networkx
from chains.io import stored_origin, typed_values
from chains.population import Population

_TYPED_ID = "typed_id"  # GraphML ids are text, so any other id is kept here as JSON
_ORIGIN = "marriage_chains_origin"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MISSING = ("", "NA", "NaN", "nan", "None")


def to_graphml(population: Population) -> bytes:
    graph, names = nx.Graph(), {}
    taken = {node for node in population.graph if isinstance(node, str)}
    for node, attributes in population.graph.nodes(data=True):
        name, stored = str(node), {k: _scalar(node, k, v) for k, v in attributes.items()}
        if not isinstance(node, str):
            while name in taken:
                name += "'"
            taken.add(name)
            stored[_TYPED_ID] = json.dumps(typed_values.encode(node))
        names[node] = _scalar(node, "id", name)
        graph.add_node(name)
        graph.nodes[name].update(stored)
    edges = population.graph.edges(data=True)
    graph.add_edges_from((names[one], names[other], data) for one, other, data in edges)
    if population.origin is not None:
        stored = {"nodes": list(names.values()), "origin": stored_origin.encode(population.origin)}
        graph.graph[_ORIGIN] = json.dumps(stored)
    stream = io.BytesIO()
    nx.write_graphml_xml(graph, stream)
    return stream.getvalue()


def from_graphml(text: str, source: str) -> Population:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # an untyped key is read as text
            graph = nx.parse_graphml(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    except Exception as error:  # networkx passes on whatever its XML parser or a cast raises
        raise ChainsError(f"{source}: is not readable GraphML ({error})") from None
    ids = {}
    try:
        for node, attributes in graph.nodes(data=True):
            _fill(attributes, graph.graph.get("node_default", {}))
            stored = attributes.pop(_TYPED_ID, None)
            ids[node] = node if stored is None else typed_values.decode(json.loads(stored))
        for *_, attributes in graph.edges(data=True):
            _fill(attributes, graph.graph.get("edge_default", {}))
        if len(set(ids.values())) < len(ids):
            raise ChainsError(f"two nodes have the same {_TYPED_ID}")
        population = from_networkx(nx.relabel_nodes(graph, ids))
        return _with_origin(population, graph, source)
    except (ValueError, TypeError) as error:
        raise ChainsError(f"{source}: {error}") from None


def _with_origin(population: Population, graph: nx.Graph, source: str) -> Population:
    """The origin goes by places, which another program may have changed."""
    if _ORIGIN not in graph.graph:
        return population
    stored = json.loads(graph.graph[_ORIGIN])
    if not isinstance(stored, dict) or stored.get("nodes") != list(graph):
        warn(f"{source}: its nodes have changed, so its year and its dead ancestors are not read")
        return population
    sizes = len(population.parents), len(population.children)
    return replace(population, origin=stored_origin.decode(stored.get("origin"), *sizes))


def _fill(attributes: dict[str, Any], defaults: dict[str, Any]) -> None:
    """Apply the file's defaults, and drop what other programs write for a missing value."""
    for key, value in (defaults | attributes).items():
        attributes[key] = value
        if value != value or value == "" or (key in ("sex", "order") and value in _MISSING):
            del attributes[key]


def _scalar(node: object, key: str, value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    if not isinstance(value, str | int | float) or _NOT_IN_XML.search(str(value)):
        raise ChainsError(f"{node!r}: GraphML cannot hold its {key}, {value!r}; save as JSON")
    return value
