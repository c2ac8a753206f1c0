"""A population as the Python that builds it."""

from chains.notation.reading import parse
from chains.population import Population, all_details


def as_code(population: Population) -> str:
    """By notation where that loses nothing."""
    notation = population.notation
    if notation is not None and parse(notation) == population:
        return f"pop = mc.parse({notation!r})"
    families = {parent: list(children) for parent, children in population.families.items()}
    linked = {child for children in families.values() for child in children}
    options = {
        "marriages": list(population.marriages),
        "sex": dict(population.sex),
        "children": [child for child in population.children if child not in linked],
        "details": all_details(population),
    }
    arguments = [repr(families), *(f"{name}={value!r}" for name, value in options.items() if value)]
    return "\n".join(["pop = mc.build(", *(f"    {argument}," for argument in arguments), ")"])
