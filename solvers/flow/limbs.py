"""Integers of any size, for kernels.

A number is a row of limbs, least significant first; only the last is signed.
"""

import numpy as np

from chains.support.compiled import helper

BITS = 60
_MASK = (1 << BITS) - 1


def as_limbs(weight: np.ndarray) -> np.ndarray:
    limbs = np.empty((len(weight), int(weight.max()).bit_length() // BITS + 1), dtype=np.int64)
    for limb in range(limbs.shape[1] - 1):
        limbs[:, limb] = weight & _MASK
        weight = weight >> BITS
    limbs[:, -1] = weight
    return limbs


@helper
def less(a: np.ndarray, i: int, b: np.ndarray, j: int) -> bool:
    limb = a.shape[1] - 1
    while limb > 0 and a[i, limb] == b[j, limb]:  # down the limbs
        limb -= 1
    return bool(a[i, limb] < b[j, limb])


@helper
def copy(out: np.ndarray, o: int, a: np.ndarray, i: int) -> None:
    for limb in range(out.shape[1]):
        out[o, limb] = a[i, limb]


@helper
def add(out: np.ndarray, o: int, sign: int, a: np.ndarray, i: int) -> None:
    """out[o] += sign * a[i]"""
    carry = 0
    top = out.shape[1] - 1
    for limb in range(top):
        total = out[o, limb] + sign * a[i, limb] + carry
        out[o, limb] = total & _MASK
        carry = total >> BITS
    out[o, top] += sign * a[i, top] + carry
