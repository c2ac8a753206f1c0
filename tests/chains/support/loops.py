"""Kernels for the tests, in a module that the compiler's process can import."""

import math

import numpy as np

from chains.support.compiled import DONE, STOP, helper, kernel

RIGHT_ANGLE = 90


@helper
def _angle(sine: float) -> int:
    return round(RIGHT_ANGLE * math.asin(sine) / (math.pi / 2))


@kernel
def sum_angles(sines: np.ndarray) -> int:
    total = 0
    for sine in sines:
        total += _angle(sine)
    return total


@kernel
def write_at(values: np.ndarray, place: int) -> None:
    values[place] = 1


@kernel
def count_up(values: np.ndarray, times: int, watch: np.ndarray) -> None:
    for _ in range(times):
        if watch[STOP]:
            return
        values[0] += 1


@kernel
def endless(values: np.ndarray, watch: np.ndarray) -> None:
    while not watch[STOP]:
        for place in range(len(values)):
            values[place] = math.asin(values[place])
        watch[DONE] += 1
