"""A population in the editor, with where each family stands."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from chains import Population
from chains.building import child_names, has_made_up_name
from viz.diagram import seating
from viz.diagram.seating import Block
from viz.diagrams import scene_of


@dataclass(frozen=True)
class Draft:
    population: Population
    blocks: tuple[Block, ...]

    @classmethod
    def tidy(cls, population: Population) -> "Draft":
        """In the order with the fewest crossings, as `draw` has it."""
        groups = seating.groups(scene_of(population).cast, None)
        blocks = (
            Block(family.parent, tuple(seat.child for seat in family.seats))
            for group in groups
            for family in group
        )
        return cls(population, tuple(blocks))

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
        return Draft(population, tuple(blocks))

    def renamed(self, names: Mapping[Hashable, Hashable]) -> "Draft":
        blocks = (
            Block(names.get(parent, parent), tuple(names.get(child, child) for child in children))
            for parent, children in self.blocks
        )
        return Draft(self.population.rename(names), tuple(blocks))

    def fresh_numbers(self, parent: Hashable, name: Hashable) -> dict[Hashable, Hashable]:
        """New ids for the children whom nobody has named: after `name`, and in birth order.

        There are none if one of those ids is someone else's.
        """
        children = self.population.families.get(parent, ())
        both = zip(children, child_names(name, len(children)), strict=True)
        names: dict[Hashable, Hashable] = {
            child: fresh for child, fresh in both if has_made_up_name(parent, child)
        }
        others = {*self.population.parents, *self.population.children, name} - set(names)
        return names if others.isdisjoint(names.values()) else {}
