"""The chart of docs/performance.md."""

from collections.abc import Sequence

import viz
from benchmarks.timing import Row
from viz.rendering import Sheet


def draw(rows: Sequence[Row], path: str) -> None:
    sheet = Sheet(figsize=(8.4, 0.9 + 0.4 * len(rows)), layout="constrained")
    ax = sheet.add_subplot(xscale="log", xlabel="Seconds (logarithmic; further left is faster)")
    for place, row in enumerate(rows):
        ours, theirs = row.ours.seconds, row.theirs.seconds
        ax.plot([ours, theirs], [place, place], color="#BBBBBB", zorder=1)
        ax.scatter(ours, place, color="#0072B2", label=None if place else "marriage-chains")
        ax.scatter(theirs, place, color="#D55E00", marker="s", label=None if place else "peer")
        right = max(ours, theirs), place
        ax.annotate(row.peer, right, (7, 0), textcoords="offset points", va="center", size=8)
    ax.set_yticks(range(len(rows)), [row.job for row in rows], size=9)
    ax.set(ylim=(len(rows) - 0.5, -0.5), xlim=(None, 60 * ax.get_xlim()[1]))
    ax.spines[["top", "right"]].set_visible(False)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, frameon=False)
    viz.save(sheet, path, dpi=130)
