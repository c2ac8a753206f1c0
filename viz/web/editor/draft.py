"""A population in the editor, with where each family stands."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from chains import Population
from chains.building import child_names, has_made_up_name
from chains.notation.families import with_family
from viz.diagram import seating
from viz.diagram.seating import Block
from viz.diagrams import scene_of
from viz.web.drawings import key_of


@dataclass(frozen=True)
class Draft:
    population: Population
    blocks: tuple[Block, ...]
    keys: Mapping[Hashable, str]  # what the page calls each; a click may cross with a renaming

    @classmethod
    def tidy(cls, population: Population, keys: Mapping[Hashable, str]) -> "Draft":
        """In the order with the fewest crossings, as `draw` has it."""
        blocks = seating.as_drawn(scene_of(population).cast)
        return cls(population, tuple(blocks), _keys(population, keys))

    def edited(self, population: Population) -> "Draft":
        """Everyone keeps their place. A new child joins its siblings; a new family comes last."""
        placed = {node for block in self.blocks for node in (block.parent, *block.children)}
        newcomers = [Block(parent, ()) for parent in population.parents if parent not in placed]
        blocks = []
        for parent, children in (*self.blocks, *newcomers):
            staying = [child for child in children if child in population.children]
            born = [child for child in population.families.get(parent, ()) if child not in placed]
            head = parent if parent in population.families else None
            if head is not None or staying:
                blocks.append(Block(head, (*staying, *born)))
        return Draft(population, tuple(blocks), _keys(population, self.keys))

    def renamed(self, names: Mapping[Hashable, Hashable]) -> "Draft":
        blocks = (
            Block(names.get(parent, parent), tuple(names.get(child, child) for child in children))
            for parent, children in self.blocks
        )
        keys = {names.get(node, node): key for node, key in self.keys.items()}
        return Draft(self.population.rename(names), tuple(blocks), keys)

    def following(self, parent: Hashable, name: Hashable) -> dict[Hashable, Hashable]:
        """New ids for the children who are called after a parent that is now called `name`.

        Those whom nobody has named are numbered in birth order. There are none if one of the new
        ids is someone else's.
        """
        children = self.population.families.get(parent, ())
        suffix = with_family("", parent)
        names: dict[Hashable, Hashable] = {}
        for child, numbered in zip(children, child_names(name, len(children)), strict=True):
            if has_made_up_name(parent, child):
                names[child] = numbered
            elif isinstance(child, str) and child.endswith(suffix):
                names[child] = with_family(child.removesuffix(suffix), name)
        others = {*self.population.parents, *self.population.children, name} - set(names)
        return names if others.isdisjoint(names.values()) else {}


def _keys(population: Population, known: Mapping[Hashable, str]) -> dict[Hashable, str]:
    keys = {}
    taken = set(known.values())
    for node in (*population.parents, *population.children):
        key = known.get(node) or key_of(node)
        while node not in known and key in taken:  # by someone who has been renamed since
            key += "+"
        keys[node] = key
    return keys
