"""Chains in one line of text."""

import pytest

import chains
from chains import ChainsError


@pytest.mark.parametrize(
    ("notation", "message"),
    [
        ("1-1-1", "character 5: family B has more marriages than children"),
        ("1-", "at the end"),
        ("", "at the end"),
        ("-1", "character 1"),
        ("1 2", "expected a dash or a comma"),
        ("1-A", "needs a size"),
        ("A1, A2", "already has size 1"),
        ("1.5", "unexpected '.'"),
        ("99999999999", "above the limit"),
    ],
)
def test_bad_notation(notation, message):
    with pytest.raises(ChainsError, match=message):
        chains.parse(notation)


def test_notation_makes_cycles_and_childless_parents():
    assert chains.parse("A2-2-2-A").marriages == (("a1", "b1"), ("a2", "c2"), ("b2", "c1"))
    assert chains.parse(" 0 ; 1 ").families == {"A": (), "B": ("b",)}
