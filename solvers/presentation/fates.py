"""What is said of the children whom a genealogy records, and of the doubt that they leave."""

import numpy as np

from chains import Population
from chains.snapshot_origin import Fate

_WHY = {
    Fate.NONE_RECORDED: ("no child is recorded", "子の記録がない"),
    Fate.ALL_DIED: ("all children have died", "子がすべて死亡している"),
    Fate.UNKNOWN: ("a child's fate is unknown", "生死不明の子がいる"),
    Fate.NOT_COUNTED: (
        "a living child is too young, or not observed",
        "生存する子が年少か観察対象外である",
    ),
}


def fates_of(population: Population) -> np.ndarray:
    if population.origin is None or population.origin.fates is None:
        return np.zeros(len(population.parents), dtype=np.int8)
    return population.origin.fates


def _forms(fate: Fate, english: str, japanese: str) -> dict[str, tuple[str, str]]:
    return {
        f"why {fate.name}": (english, japanese),
        f"heading {fate.name}": (f"{english.capitalize()}:", f"{japanese}親："),
        f"sentence {fate.name}": (f"{english.capitalize()}.", f"{japanese}。"),
        f"cause {fate.name}": (f"For {{n}}, {english}.", f"{japanese}のは{{n}}組である。"),
    }


OF_FATES = {
    **{key: pair for fate, why in _WHY.items() for key, pair in _forms(fate, *why).items()},
    "why UNTOLD": ("no living child", "生存する子がいない"),
    "heading UNTOLD": ("With no living child:", "生存する子のいない親："),
    "sentence UNTOLD": ("Has no living child.", "生存する子はいない。"),
    "cause UNTOLD": ("{n} {n:has|have} no living child.", "生存する子がいないのは{n}組である。"),
    "no child, because": (
        "{parent} has no child to live with: {why}.",
        "{parent}には同居できる子がいない（{why}）。",
    ),
    "range": (
        "The range is {low} to {high} ({low_share:.0%} to {high_share:.0%}){of}, as {n} "
        "{n:child|children} of theirs {n:is|are} not proven alive or dead.",
        "生死を確認できない子が{n}人いるため、{of}{low}組から{high}組"
        "（{low_share:.0%}〜{high_share:.0%}）の幅がある。",
    ),
    "of the best": (" for the best assignment", "最適な割当には"),
    "with a recorded child": (
        "Among the {n} with a recorded child, the rate is {share:.0%}.",
        "子の記録がある{n}組に限ると{share:.0%}である。",
    ),
}
