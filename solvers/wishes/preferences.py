"""Parents' preferences among their children, by sex and birth order (Hirosima, footnote 11)."""

from collections.abc import Callable, Mapping
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np

from chains import ChainsError
from chains.arrays import MALE, SEX_LABELS, Arrays
from chains.errors import unknown, warn
from chains.support import checks

Preference: TypeAlias = str | Mapping[Any, float] | Callable[[str | None, int], float]

# The one trait that each preset wants.
PRESETS = {"equal": None, "eldest_son": "eldest_son", "sons": "M", "daughters": "F"}


def link_weights(arrays: Arrays, preference: Preference) -> np.ndarray:
    """How much each parent wants each of its children, by descent link."""
    order = np.arange(len(arrays.link_child)) - arrays.offsets[arrays.link_parent] + 1
    sex = arrays.sex[arrays.link_child]
    if callable(preference):
        kinds, kind = np.unique(order * 3 + sex, return_inverse=True)
        traits = [(SEX_LABELS[code % 3], code // 3) for code in kinds.tolist()]
        return np.array([_weight(preference(*trait), trait) for trait in traits])[kind]

    def having(trait: Any) -> np.ndarray:
        if isinstance(trait, Integral) and int(trait) > 0:
            return order == trait
        if isinstance(trait, tuple) and len(trait) == 2 and trait[0] in ("M", "F"):
            return having(trait[0]) & having(checks.whole(trait[1], "birth order", least=1))
        if trait not in ("M", "F", "eldest_son"):
            valid = ("M", "F", "eldest_son", "a birth order from 1", "(sex, birth order)")
            raise unknown("trait", trait, valid)
        if len(sex) and not sex.any():
            warn("no child's sex is recorded, so a preference by sex changes nothing")
        if trait != "eldest_son":
            return sex == SEX_LABELS.index(trait)
        sons_before = np.append(0, np.cumsum(sex == MALE))
        return (sex == MALE) & (sons_before[:-1] == sons_before[arrays.offsets[arrays.link_parent]])

    weights = np.ones(len(order))
    if isinstance(preference, Mapping):
        for trait, weight in preference.items():
            weights[having(trait)] *= _weight(weight, trait)
        return weights
    name = preference_name(str(preference))
    if name not in PRESETS:
        raise unknown("preference", preference, PRESETS)
    return weights if PRESETS[name] is None else weights * having(PRESETS[name])


def preference_name(preference: Preference) -> str:
    """A preset's name, the weights spelt out, or "own" for a function."""
    if isinstance(preference, Mapping):
        return ", ".join(f"{trait} ×{float(weight):g}" for trait, weight in preference.items())
    return "own" if callable(preference) else preference.replace(" ", "_").replace("-", "_")


def _weight(value: Any, trait: object) -> float:
    weight = checks.finite(value, f"preference for {trait!r}")
    if not 0 <= weight <= 1e50:
        raise ChainsError(f"preference for {trait!r}: {value!r} is not between 0 and 1e50")
    return weight
