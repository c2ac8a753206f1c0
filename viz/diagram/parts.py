"""A scene that is too large for one slide, as several. A cut line ends at a stand-in."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from viz.captions import say
from viz.diagram import seating
from viz.diagram.scene import Scene
from viz.diagram.seating import Cast, Family, Node

_WHOLE_UP_TO = 8  # families; a chain this small shrinks rather than be cut
Run = list[Family]


def plan(scene: Scene, fits: Callable[[Scene], bool]) -> list[set[Node]]:
    """Who goes on each slide. Chains share one where they fit; one that fits nowhere is cut."""
    # Any stand-in is measured with a two-digit part, and with a name.
    elsewhere = dict.fromkeys([*scene.cast.parents, *scene.cast.children], 99)

    def run_fits(run: Run) -> bool:
        return fits(_part(scene, _members(run), elsewhere))

    whole: list[Run] = []
    cut: list[list[Run]] = []  # each chain, family by family
    for chain in seating.groups(scene.cast, scene.order):
        if len(chain) <= _WHOLE_UP_TO or run_fits(chain):
            whole.append(chain)
        else:
            cut.append([[family] for family in chain])
    runs = [run for pieces in (*cut, whole) for run in _packed(pieces, run_fits)]
    if cut and len(cut) + bool(whole) > 1:
        # The end of a cut chain shares a slide only if that saves one.
        shared = _packed([piece for pieces in (*cut, whole) for piece in pieces], run_fits)
        runs = min(runs, shared, key=len)
    return list(map(_members, runs))


def split(scene: Scene, members: Sequence[set[Node]]) -> list[Scene]:
    if len(members) == 1:
        return [scene]
    part_of = {node: number for number, nodes in enumerate(members, 1) for node in nodes}
    return [_part(scene, nodes, part_of) for nodes in members]


def _packed(pieces: Sequence[Run], fits: Callable[[Run], bool]) -> list[Run]:
    """The fewest runs of neighbouring pieces; and about equal ones, if those fit too."""
    greedy: list[Run] = []
    for piece in pieces:
        if greedy and fits(greedy[-1] + piece):
            greedy[-1] = greedy[-1] + piece
        else:
            greedy.append(piece)
    if len(greedy) < 2:
        return greedy
    ends = np.cumsum([0, *(len(_members(piece)) for piece in pieces)])
    cuts = {
        int(np.abs(ends - share).argmin()) for share in np.linspace(0, ends[-1], len(greedy) + 1)
    }
    even = [
        [family for piece in pieces[start:stop] for family in piece]
        for start, stop in pairwise(sorted(cuts))
    ]
    return even if all(map(fits, even)) else greedy


def _members(run: Run) -> set[Node]:
    parents = {family.parent for family in run if family.parent is not None}
    return parents | {seat.child for family in run for seat in family.seats}


def _part(scene: Scene, own: set[Node], part_of: dict[Node, int]) -> Scene:
    """These people, with a stand-in for everyone whom a line joins them to."""

    def touching(links: Sequence[tuple[Node, Node]]) -> list[tuple[Node, Node]]:
        return [link for link in links if own.intersection(link)]

    whole = scene.cast
    descents, marriages, adoptions = map(
        touching, (whole.descents, whole.marriages, whole.adoptions)
    )
    links = [*descents, *marriages, *adoptions]
    drawn = own.union(*links)
    cast = Cast(
        parents=[parent for parent in whole.parents if parent in drawn],
        children=[child for child in whole.children if child in drawn],
        descents=descents,
        marriages=marriages,
        adoptions=adoptions,
        cut_off=[child for child in whole.cut_off if child in own],
        stand_ins=[child for child in whole.children if child in drawn - own],
    )
    cut_ends = {node for link in links if not own.issuperset(link) for node in link}
    serials = enumerate([*whole.parents, *whole.children], 1)
    names = scene.names or {node: f"#{serial}" for serial, node in serials if node in cut_ends}
    return replace(
        scene,
        cast=cast,
        peers=(),
        order=None if scene.order is None else [p for p in scene.order if p in cast.parents],
        elsewhere={node: say("see part", scene.language, n=part_of[node]) for node in drawn - own},
        names={node: name for node, name in names.items() if node in drawn},
        chain_of={parent: chain for parent, chain in scene.chain_of.items() if parent in drawn},
        parent_rates={parent: rate for parent, rate in scene.parent_rates.items() if parent in own},
        shares={link: share for link, share in scene.shares.items() if link in descents},
        couple_rates={
            pair: rate for pair, rate in scene.couple_rates.items() if own.intersection(pair)
        },
    )
