"""A population as the Python that builds it."""

import ast

from chains.notation.reading import parse
from chains.population import Population, all_details


def as_code(population: Population) -> str | None:
    """By notation where that loses nothing, not even the order that decides ties.

    There is none for a snapshot, whose origin only a file keeps, or for values such as dates.
    """
    if population.origin is not None:
        return None
    notation = population.notation
    if notation is not None and _is_same(parse(notation), population):
        return f"pop = mc.parse({notation!r})"
    families = {parent: list(children) for parent, children in population.families.items()}
    by_family = dict.fromkeys(child for children in families.values() for child in children)
    children = list(population.children)
    options = {
        "marriages": list(population.marriages),
        "sex": dict(population.sex),
        "children": [] if children == list(by_family) else children,
        "details": all_details(population),
    }
    if not _is_literal([families, options]):
        return None
    arguments = [repr(families), *(f"{name}={value!r}" for name, value in options.items() if value)]
    return "\n".join(["pop = mc.build(", *(f"    {argument}," for argument in arguments), ")"])


def _is_same(one: Population, other: Population) -> bool:
    return one == other and [*one.parents, *one.children] == [*other.parents, *other.children]


def _is_literal(value: object) -> bool:
    try:
        return bool(ast.literal_eval(repr(value)) == value)
    except (ValueError, SyntaxError):
        return False
