"""Where royal92.ged in 1900 differs from the independent answers, which go by births alone."""

import chains

# Neither has a birth year. Each had a child before 1900, and died after it.
PROVEN = {
    "I787+": "Louisa Jane Russell",  # a son in 1838; died in 1905
    "I2530+": "Peter_I",  # a son in 1888; died in 1921
}


def without_the_proven(population):
    """Three more are proven, and change no figure.

    Bertram Cartland joins his wife's unit. Margaret Alice Bridgeman and John Emery have no
    recorded parent, and no child yet.
    """
    names = dict(zip(population.parents, population.parent_details["name"], strict=True))
    assert names["I787+"] == PROVEN["I787+"] and names.get("I2530+", "Peter_I") == "Peter_I"
    families = {unit: kids for unit, kids in population.families.items() if unit not in PROVEN}
    children = {child for kids in families.values() for child in kids}
    marriages = [pair for pair in population.marriages if children.intersection(pair)]
    return chains.build(families, marriages)
