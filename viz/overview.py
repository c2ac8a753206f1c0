"""A chain too large for a diagram, as a map of its parents."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

import solvers
from chains import ChainsError
from chains.support import limits
from chains.support.arithmetic import as_fraction
from chains.support.guesses import guiding
from solvers import Result
from viz.charts import Chart
from viz.diagram.scene import Subject
from viz.diagram.selection import chain_number
from viz.lettering import font


@guiding
def overview(
    subject: Subject,
    *,
    chain: int | str = "largest",
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """One dot for each parent of a chain, joined where two compete for a couple.

    Parents with a net rate below 1 are crosses. A population is solved by `partial`.

    Parameters
    ----------
    subject : a population or a result
    chain : its number, or "largest"
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    result = subject if isinstance(subject, Result) else solvers.partial(subject)
    arrays = result.population.arrays
    number = chain_number(arrays, chain)
    parents = np.flatnonzero(arrays.chains.of_parent == number)
    limits.refuse_above(limits.OVERVIEW_PARENTS, len(parents), "parents in an overview")
    if not len(parents):
        raise ChainsError(f"chain {number}: has no parent")
    links = np.flatnonzero(arrays.chains.of_parent[arrays.link_parent] == number)
    links = links[np.argsort(arrays.link_couple[links], kind="stable")]
    ends = np.searchsorted(parents, arrays.link_parent[links])
    same_couple = np.diff(arrays.link_couple[links]) == 0
    rivals = np.column_stack([ends[:-1], ends[1:]])[same_couple]
    points, above = _radial(rivals, len(parents))

    chart = Chart(ax, style, language, (6.0, 6.4))
    ax, dot = chart.ax, float(np.clip(6000 / len(parents), 2, 30)) * chart.style.scale
    in_tree = (above[rivals] == rivals[:, ::-1]).any(axis=1)
    for chosen, colour in ((~in_tree, "#DDDDDD"), (in_tree, "#888888")):
        ax.add_collection(
            LineCollection(list(points[rivals[chosen]]), colors=colour, linewidths=0.5, zorder=1)
        )
    x, y = points.T
    short = result.parents_gross[parents].astype(float) < 1 - 1e-12
    ax.scatter(
        x[~short],
        y[~short],
        s=dot,
        color=chart.style.ink,
        linewidths=0,
        label=chart.say("net rate 1"),
    )
    ax.scatter(
        x[short],
        y[short],
        s=1.5 * dot,
        color=chart.style.series[1],
        marker="x",
        linewidths=1,
        label=chart.say("net rate below 1"),
    )
    couples = int(np.count_nonzero(arrays.chains.of_couple == number))
    sizes = chart.say("sizes", parents=len(parents), couples=couples)
    ax.set_title(f"{sizes}, G = {as_fraction(couples / len(parents))}", **chart.words)
    ax.legend(
        prop=font(chart.font_size),
        frameon=False,
        ncols=2,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
    )
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    return ax


def _radial(edges: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Rings around the middle of a longest route; each branch gets an angle by its leaves."""
    graph = csr_array((np.ones(len(edges)), tuple(edges.T)), shape=(count, count))
    far = breadth_first_order(graph, 0, directed=False)[0][-1]
    order, above = breadth_first_order(graph, far, directed=False)
    route = [order[-1]]
    while route[-1] != far:
        route.append(above[route[-1]])
    order, above = breadth_first_order(graph, route[len(route) // 2], directed=False)
    leaves, depth, start, used = np.zeros((4, count))
    for node in order[:0:-1]:
        leaves[node] = max(leaves[node], 1)
        leaves[above[node]] += leaves[node]
    for node in order[1:]:
        depth[node], start[node] = depth[above[node]] + 1, start[above[node]] + used[above[node]]
        used[above[node]] += leaves[node]
    angle = 2 * np.pi * (start + leaves / 2) / max(leaves[order[0]], 1)
    return np.column_stack([depth * np.sin(angle), depth * np.cos(angle)]), above
