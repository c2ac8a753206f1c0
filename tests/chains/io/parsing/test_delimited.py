"""Long text tables."""

import pytest

from chains import ChainsError
from chains.support import limits
from tests.chains.samples import TABLE


def test_files_above_the_limit_are_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    with pytest.raises(ChainsError, match="above the limit of 10"):
        read(TABLE)


def test_a_long_table_whose_ids_turn_to_text_at_the_end(read):
    rows = "".join(f"{person},,\n" for person in range(1, 400_000))
    population = read(f"id,father,mother\n{rows}x,1,2\n007,7,\n", None)
    assert population.families == {"1+2": ("x",), "7+": ("007",)}


def test_a_long_row_deep_in_a_long_table_is_found(read):
    for place in (262_142, 262_143, 262_144):  # pandas parses in blocks of this many rows
        rows = [f"{person},,\n" for person in range(1, 263_000)]
        rows[place] = "x,Smith, Jr,2\n"
        with pytest.raises(ChainsError, match=f"line {place + 2}: has 4 cells"):
            read("id,father,mother\n" + "".join(rows), None)
