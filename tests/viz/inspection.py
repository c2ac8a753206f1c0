"""What a diagram shows, read back from its artists."""

import io
from itertools import combinations, pairwise

import numpy as np
from matplotlib.transforms import Bbox

import chains


def marked(artists, *gids):
    return [artist for artist in artists if (artist.get_gid() or "").startswith(gids)]


def words(figure):
    return " ".join(text.get_text() for ax in figure.axes for text in ax.texts).replace("\n", " ")


def nodes_of(ax):
    """Each node's centre, by the name written in it."""
    centres = np.array([patch.center for patch in marked(ax.patches, "parent", "child", "host")])
    texts = marked(ax.texts, "inner-name")
    return {
        t.get_text(): centres[np.hypot(*(centres - t.get_position()).T).argmin()] for t in texts
    }


def nearest(nodes, point):
    return min(nodes, key=lambda name: np.hypot(*(nodes[name] - point)))


def links_of(ax, *kinds):
    nodes = nodes_of(ax)
    ends = (line.get_xydata()[[0, -1]] for line in marked(ax.lines, *kinds))
    return sorted(sorted(nearest(nodes, end) for end in pair) for pair in ends)


def pairs(items):
    return sorted(sorted(map(str, pair)) for pair in items)


def check_clean(ax):
    """No label is clipped, or touches another, a node or a line; no two links run together."""
    ax.figure.savefig(io.BytesIO(), format="png", dpi=ax.figure.dpi)
    labels = [(t, t.get_window_extent()) for t in ax.texts if t.get_text()]
    for text, box in labels:
        assert ax.figure.bbox.contains(*box.min) and ax.figure.bbox.contains(*box.max), text
    for (one, a), (other, b) in combinations(labels, 2):
        assert not a.overlaps(b), (one, other)
    nodes = [patch.get_window_extent() for patch in marked(ax.patches, "parent", "child", "host")]
    assert not any(a.overlaps(b) for a, b in combinations(nodes, 2))
    lines = marked(ax.lines, "descents", "marriages", "adoptions", "stubs")
    paths = [line.get_path().transformed(ax.transData) for line in lines]
    for text, box in labels:
        if text.get_gid() != "inner-name":
            assert not box.count_overlaps(nodes), text
            assert not any(path.intersects_bbox(box, filled=False) for path in paths), text
    runs = []  # the straight stretches, with the point that their link starts from
    for line in lines:
        points = line.get_xydata().round(6)
        runs += [
            (tuple(points[0]), Bbox([np.minimum(a, b), np.maximum(a, b)]))
            for a, b in pairwise(points)
            if (a == b).any()
        ]
    starts, boxes = (
        np.array([start for start, _ in runs]),
        np.array([box.extents for _, box in runs]),
    )
    for start, (left, low, right, high) in zip(starts, boxes, strict=True):
        touches = (
            (boxes[:, 0] <= right)
            & (left <= boxes[:, 2])
            & (boxes[:, 1] <= high)
            & (low <= boxes[:, 3])
        )
        assert (starts[touches] == start).all()


NAMED = chains.build(
    {
        "廣嶋": ["Ba$$in", r"$\alpha$"],
        "Wilhelmina Alexandrina of Saxe-Coburg": ["<script>alert(1)</script>"],
    },
    [("Ba$$in", "<script>alert(1)</script>")],
)
