"""The small arches by which one line passes another."""

from itertools import pairwise
from typing import Any

import numpy as np

from viz.diagram.geometry import Layout

_HOP = 4.5


def with_hops(layout: Layout) -> dict[tuple[str, Any], np.ndarray]:
    """Every path, by kind and key, with a small arch wherever it passes an unrelated line."""
    kinds = ("descents", "adoptions", "marriages", "stubs")
    paths = {(kind, key): path for kind in kinds for key, path in getattr(layout, kind).items()}
    owner = {(kind, key): (kind, key[0] if kind == "descents" else key) for kind, key in paths}
    uprights = [
        (owner[name], a[0], min(a[1], b[1]), max(a[1], b[1]))
        for name, path in paths.items()
        for a, b in pairwise(path.tolist())
        if a[0] == b[0]
    ]
    arch = np.linspace(np.pi, 0, 9)
    hopped = {}
    for name, path in paths.items():
        points = [path[0]]
        for (x0, y0), (x1, y1) in pairwise(path.tolist()):
            passed = {
                x
                for whose, x, low, high in (uprights if y0 == y1 else ())
                if whose != owner[name]
                and low < y0 < high
                and min(x0, x1) + 1 < x < max(x0, x1) - 1
            }
            for x in sorted(passed, reverse=x1 < x0):
                points += list(
                    np.column_stack(
                        [x + np.sign(x1 - x0) * _HOP * np.cos(arch), y0 + _HOP * np.sin(arch)]
                    )
                )
            points.append(np.array([x1, y1]))
        hopped[name] = np.array(points)
    return hopped
