"""Each kind of problem, against answers worked by hand."""

import pytest
from hypothesis import given

import chains
from tests import slow
from viz.lesson import housing_questions as housing
from viz.lesson import rate_questions as rates
from viz.worked import Worked


def asked(kind, notation, seed=0):
    population = chains.parse(notation) if isinstance(notation, str) else notation
    return kind(Worked(population, "en"), seed)


def answers(question):
    return {row.subject: row.answer for row in question.rows()}


def test_g_of_each_chain_and_of_all():
    question = asked(rates.FindG, chains.figure(2))
    assert answers(question) == {"A’s chain": "1/2", "C’s chain": "3/2", "All together": "1"}
    assert not question.given().chain_of and len(question.blanks()[0]) == 3
    assert answers(asked(rates.FindG, "1-1, 0")) == {"A’s chain": "1/2", "C’s chain": "0"}


def test_shares_with_their_working():
    assert asked(rates.FindShares, "1-2").rows() == [
        ("A’s share of a", "1 / (1 + 1/2)", "2/3"),
        ("B’s share of b1", "(1/2) / (1/2 + 1)", "1/3"),
        ("B’s share of b2", "No other parent pulls.", "1"),
        ("Gross rate of A", "It has just the one share.", "2/3"),
        ("Gross rate of B", "1/3 + 1", "4/3"),
        ("Gross rate of a & b1", "1 + 1/2", "3/2"),
        ("Gross rate of b2", "It has just the one pull.", "1/2"),
    ]


@pytest.mark.parametrize("seed", range(8))
def test_exactly_one_number_is_wrong_and_the_key_names_it(seed):
    question = asked(rates.SpotTheError, chains.figure(1), seed)
    wrong, right = question.given(), question.solved()
    differences = [
        (number, getattr(right, field)[place])
        for field in ("shares", "parent_rates", "couple_rates")
        for place, number in getattr(wrong, field).items()
        if number != getattr(right, field)[place]
    ]
    assert differences == [tuple(row.answer for row in question.rows())]
    assert list(right.parent_rates.values()) == ["2/3", "5/6", "1", "5/6", "2/3"]


def test_homes_come_in_the_order_in_which_they_are_forced():
    rows = asked(housing.HouseTheMost, "A3-B2-C1").rows()
    assert rows[0] == ("C lives with", "It has only this couple.", "c")
    assert rows[1] == ("B lives with", "The rows above take its other couples.", "b1")
    assert rows[2].working == "No parent below could use this couple."
    assert rows[3].answer == "3 of 3"


def test_whoever_is_alone_is_told_why():
    rows = asked(housing.HouseTheMost, "1-1, 0").rows()
    assert [row[1:] for row in rows[1:3]] == [
        ("A and B share only 1 couple.", "nobody"),
        ("It has no child.", "nobody"),
    ]


def test_the_bottleneck():
    question = asked(housing.NameTheBottleneck, "2--2, 1-2-1")
    assert answers(question) == {"Parents": "C, D, E", "Couples": "c & d1\nd2 & e"}
    assert question.solved().highlighted == {"C", "D", "E", "c", "d1", "d2", "e"}
    assert not question.given().highlighted


def test_rivals_for_one_couple_are_one_bottleneck():
    population = chains.build({"A": ["a"], "B": ["b"], "C": ["b"]}, [("a", "b")])
    parents, couples = asked(housing.NameTheBottleneck, population).rows()
    assert parents == ("Parents", "2 of these 3 must be alone, and any may be.", "A, B, C")
    assert couples.answer == "a & b"


def test_each_bottleneck_has_boxes_and_is_listed_whole():
    question = asked(housing.NameTheBottleneck, "1-" + "2-" * 13 + "1, 1-1")
    assert "2 bottlenecks" in question.task() and len(question.blanks()) == 4
    assert ", ".join(row.answer for row in question.rows()[:2]) == ", ".join("ABCDEFGHIJKLMNO")


def test_a_swap_is_drawn_and_the_others_listed():
    question = asked(housing.MendByASwap, chains.figure(2))
    before, after, others = question.rows()
    assert (before.answer, after.answer) == ("3 of 4", "4 of 4")
    assert len(others.working.split("\n")) == 5
    assert len(question.solved().made) == 2 and not question.solved().alone


@pytest.mark.parametrize(
    ("kind", "notation"),
    [
        (housing.NameTheBottleneck, "2--2, 0"),
        (housing.MendByASwap, "1-2-1"),
        (rates.SpotTheError, "1"),
        (rates.FindG, "0"),
    ],
)
def test_what_cannot_be_asked(kind, notation):
    assert not asked(kind, notation).can_be_asked()


def test_namesakes_are_told_apart():
    details = {"x": {"name": "Anna"}, "y": {"name": "Anna"}}
    population = chains.build({"A": ["x", "y"]}, details=details)
    assert "A’s share of Anna [y]" in answers(asked(rates.FindShares, population))


@given(slow.populations(shared=0.3))
def test_bottlenecks_hold_just_those_who_can_be_left_out(population):
    families, couples = population.families, population.couples
    most = slow.most_housed(families, couples)
    with_child = [parent for parent in families if families[parent]]
    necks = asked(housing.NameTheBottleneck, population).bottlenecks
    spared = {p for p in with_child if slow.most_housed(families, couples, without=p) == most}
    assert {parent for neck in necks for parent in neck.parents} == spared
    assert sum(len(neck.parents) - len(neck.couples) for neck in necks) == len(with_child) - most
