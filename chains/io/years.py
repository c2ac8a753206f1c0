"""The released path of `read_year`."""

from chains.io.parsing.dates import read_year

__all__ = ["read_year"]
