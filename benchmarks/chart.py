"""The chart of docs/performance.md."""

from collections.abc import Mapping

import numpy as np
from matplotlib.ticker import NullFormatter

import viz
from benchmarks.timing import Step
from viz.rendering import Sheet

_COLUMNS = 3


def draw(sweeps: Mapping[str, list[Step]], path: str) -> None:
    rows = -(-len(sweeps) // _COLUMNS)
    sheet = Sheet(figsize=(8.4, 0.8 + 1.75 * rows), layout="constrained")
    axes = sheet.subplots(rows, _COLUMNS, sharex=True, sharey=True, squeeze=False)
    for ax, (name, steps) in zip(axes.flat, sweeps.items(), strict=False):
        families, ours, cold, peer = np.array(steps).T
        ax.loglog(families, ours, "o-", color="#0072B2", ms=3, label="marriage-chains")
        ax.loglog(families, cold, ":", color="#0072B2", label="its first run on a machine")
        ax.loglog(families, peer, "s-", color="#D55E00", ms=3, label="the fastest peer")
        ax.set_title(name, size=10)
        ax.set_xticks([10, 1_000, 100_000], ["10", "1,000", "100,000"])
        ax.set_yticks([0.1, 0.3, 1, 3, 10], ["0.1", "0.3", "1", "3", "10"])
        ax.yaxis.set_minor_formatter(NullFormatter())
        ax.grid(axis="y", color="#E5E5E5")
        ax.spines[["top", "right"]].set_visible(False)
    sheet.supxlabel("Families", size=10)
    sheet.supylabel("Seconds in a fresh process, imports included", size=10)
    lines = axes[0, 0].get_lines()
    sheet.legend(handles=lines, loc="outside upper center", ncols=3, frameon=False)
    viz.save(sheet, path, dpi=130)
