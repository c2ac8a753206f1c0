"""How much of the answer for a genealogy's elders its dates prove."""

import numpy as np

from chains import ChainsError, Population
from chains.arrays import Arrays
from chains.building import numbered
from chains.households import CAVEATS, is_roster, linking_of
from chains.snapshot_origin import Fate
from chains.support.guesses import guiding
from solvers.assignment import assignment


@guiding
def certainty(population: Population) -> dict[str, int]:
    """The number of parent units that the best assignment houses, as a range.

    Parameters
    ----------
    population : a snapshot that was taken with `elders`, and not edited since

    Returns
    -------
    dict
        `parents` and `housed`; `housed_low` and `housed_high`, with the `open_children` all dead
        and all alive; and of the units with no living child, `no_child_recorded`,
        `all_children_died` and `fate_unknown`.
    """
    origin = getattr(population, "origin", None)
    if origin is None or origin.fates is None or not origin.is_unedited:
        raise ChainsError(
            "certainty: needs a population as it was read from a genealogy with `elders`, such as "
            "mc.read('family.ged', year=1900, elders=65)"
        )
    if is_roster(population):
        raise ChainsError(f"certainty: {CAVEATS[linking_of(population)]}")
    housed = low = high = _housed(population.arrays)
    if origin.doubt is not None:
        low = _housed(origin.doubt.if_dead)
        high = _housed(origin.doubt.if_alive)
    by_fate = np.bincount(origin.fates, minlength=len(Fate)).tolist()
    return {
        "parents": len(population.parents),
        "housed": housed,
        "housed_low": low,
        "housed_high": high,
        "open_children": origin.doubt.children if origin.doubt else 0,
        "no_child_recorded": by_fate[Fate.NONE_RECORDED],
        "all_children_died": by_fate[Fate.ALL_DIED],
        "fate_unknown": by_fate[Fate.UNKNOWN],
    }


def _housed(arrays: Arrays) -> int:
    return int(assignment(numbered(arrays)).summary["housed"])
