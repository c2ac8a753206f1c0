"""GraphML, for Gephi, igraph, Cytoscape and the like."""

import io
import json
import re
import warnings
from typing import Any

from chains import stored_origin
from chains.errors import ChainsError
from chains.graphs import ORIGIN, from_networkx
from chains.io import typed_values
from chains.population import Population

_TYPED_ID = "typed_id"  # GraphML ids are text, so any other id is kept here as JSON
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MISSING = ("", "NA", "NaN", "nan", "None")


def to_graphml(population: Population) -> bytes:
    import networkx as nx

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
        graph.graph[ORIGIN] = stored_origin.for_graph(population, population.origin)
    stream = io.BytesIO()
    nx.write_graphml_xml(graph, stream)
    return stream.getvalue()


def from_graphml(text: str, source: str) -> Population:
    import networkx as nx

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
        return from_networkx(nx.relabel_nodes(graph, ids))
    except (ValueError, TypeError) as error:
        raise ChainsError(f"{source}: {error}") from None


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
