"""SOCSIM's files."""

import pytest

import chains
from chains import ChainsError


def test_socsim_years_and_final_state(files):
    genealogy = chains.read_genealogy(files / "a.opop", final_year=2000)
    assert genealogy.snapshot(1969).parents == ("1+2", "3+4")
    assert genealogy.snapshot(1970).parents == ("1+2", "4+")
    assert chains.read(files / "a.opop").families == {"2+": (5,)}
    with pytest.raises(ChainsError, match="final_year"):
        chains.read(files / "a.opop", year=1990)
    with pytest.raises(ChainsError, match="covers 1920 to 2000"):
        genealogy.snapshot(2001)
    (files / "a.omar").unlink()
    with pytest.raises(ChainsError, match=r"a\.omar: not found"):
        chains.read(files / "a.opop")
