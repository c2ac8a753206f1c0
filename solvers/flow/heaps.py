"""Many heaps of bids in one array, each with its lowest bid on top.

A heap begins at the place `top`, and holds `size` bids so far.
"""

import numpy as np

from chains.support.compiled import helper


@helper
def replace_lowest(
    bid: np.ndarray, bidder: np.ndarray, top: int, size: int, offer: int, parent: int
) -> None:
    at = 0
    while 2 * at + 1 < size:  # down the heap
        below = 2 * at + 1
        below += int(below + 1 < size and bid[top + below + 1] < bid[top + below])
        if bid[top + below] >= offer:
            break
        bid[top + at], bidder[top + at] = bid[top + below], bidder[top + below]
        at = below
    bid[top + at], bidder[top + at] = offer, parent


@helper
def push(bid: np.ndarray, bidder: np.ndarray, top: int, size: int, offer: int, parent: int) -> None:
    at = size
    while at > 0 and bid[top + (at - 1) // 2] > offer:  # up the heap
        above = (at - 1) // 2
        bid[top + at], bidder[top + at] = bid[top + above], bidder[top + above]
        at = above
    bid[top + at], bidder[top + at] = offer, parent
