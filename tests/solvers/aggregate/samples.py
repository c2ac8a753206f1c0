"""Inputs that several tests share."""

from chains import Mixing

SIZES = [7.8, 19.6, 51.7, 18.8, 1.9, 0.3]
AVOIDING = Mixing.only_children(0.1)
