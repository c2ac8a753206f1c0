"""The answer in sentences, by name, and by group."""

import pickle

import pytest
from hypothesis import given

import chains
import solvers
from chains import ChainsError
from solvers.presentation import sentences
from tests import slow

NAMES = {
    "A": "Goro Aoki & Hana Aoki",
    "B": "Kiku Baba",
    "C": "Nobu Chiba",
    "a": "Aiko",
    "b": "Bunta",
    "x": "Aiko",
}
NAMED = chains.build(
    {"A": ["a"], "B": ["b"], "C": [], "D": ["x"]},
    [("a", "b")],
    details={
        node: {"name": name} | ({"age": 70 + 9 * "ABC".index(node)} if node.isupper() else {})
        for node, name in NAMES.items()
    },
)
ANSWER = solvers.assignment(NAMED, need=["B"])


def test_the_answer_comes_first_and_then_who_and_why():
    assert solvers.describe(ANSWER).splitlines() == [
        "Of 4 parent units, 2 (50%) can live with a child. 1 has no living child, and 1 "
        "loses out to in-laws.",
        "Alone although they have a child:",
        "- Goro Aoki & Hana Aoki (70): Aiko [a] is married to Bunta, and they take in Kiku Baba.",
        "With no living child: Nobu Chiba (88).",
    ]
    assert "親4組のうち、子と同居できるのは2組（50%）" in solvers.describe(ANSWER, language="ja")
    mean = solvers.describe(solvers.partial(NAMED))
    assert "2.0 (50%) on average" in mean and "chance is 1/2, as it competes with Kiku Baba" in mean


@pytest.mark.parametrize(
    ("result", "said"),
    [
        (
            solvers.assignment(chains.build({"A": ["a"], "B": ["a"]})),
            "with a child. 1 loses out to a child's other parent",
        ),
        (
            solvers.assignment(chains.parse("1"), forbid=[("A", "a")]),
            "1 is alone because living with a child is forbidden",
        ),
        (solvers.assignment(chains.parse("1"), capacity=0), "a has no room"),
        (
            solvers.Result.from_assignment(chains.parse("1"), {}),
            "1 is alone although a child has room",
        ),
        (solvers.adoption(chains.figure(2)), "For 1 of them the child is adopted"),
        (solvers.ideal_marriage(chains.figure(2)), "That takes 2 changed marriages"),
        (solvers.assignment(chains.parse("1-1" + ", 1" * 300)), "301 (99%)"),
    ],
    ids=range(7),
)
def test_each_cause_is_told_truly(result, said):
    assert said in solvers.describe(result)


@given(slow.populations(shared=0.3))
def test_everyone_can_be_described_and_explained_in_both_languages(population):
    for result in (solvers.solve(population, name) for name in solvers.available()):
        for node in (population.parents[0], population.children[0]):
            assert not solvers.explain(result, node, language="ja").isascii()
        assert solvers.describe(result).startswith(f"Of {len(population.parents)} parent unit")


def test_both_languages_have_every_sentence():
    for english, japanese in (*sentences.say.pairs.values(), *sentences.gloss.pairs.values()):
        assert english.isascii() and not japanese.isascii()


@pytest.mark.parametrize(
    ("options", "parent", "said"),
    [
        ({"forbid": [("A", "a")]}, "A", "A is alone because living with a = b is forbidden."),
        (
            {"need": ["A"]},
            "A",
            "A lives with a = b. Its couples are too few for all who claim them, so it could "
            "be left out if need did not count.",
        ),
        ({"need": ["A"]}, "B", "Who is left out follows from need."),
        ({"fix": [("A", "a")]}, "A", "A lives with a = b, as fixed."),
        ({"fix": [("A", "a")]}, "B", "with room left for 0. A is fixed with a = b."),
    ],
)
def test_explanations_hold_under_options(options, parent, said):
    assert said in solvers.explain(solvers.assignment(chains.parse("1-1"), **options), parent)


def test_people_are_found_and_called_by_name():
    for name in ("Hana Aoki", "goro", "Goro Aoki & Hana Aoki"):
        assert solvers.explain(ANSWER, name) == solvers.explain(ANSWER, "A")
    assert "(Goro Aoki & Hana Aoki and Kiku Baba) share" in repr(
        solvers.bottleneck(NAMED, "Kiku Baba")
    )
    assert solvers.explain(ANSWER, "Bunta").startswith("Aiko [a] = Bunta takes in Kiku Baba.")
    with pytest.raises(ChainsError, match=r"could be 'a' .* and 'x'"):
        solvers.explain(ANSWER, "Aiko")
    assert ANSWER.parents.loc["B", "lives_with_name"] == "Bunta"
    assert ANSWER.children.loc["a", "spouse_name"] == "Bunta"


def test_rates_by_group():
    table = ANSWER.by("age", bins=[75, 85])
    assert table.index.tolist() == ["under 75", "75-84", "85+", "unknown"]
    assert (table["parents_net"].tolist(), table["childless"].tolist()) == (
        [0, 1, 0, 1],
        [0, 0, 1, 0],
    )
    by_size = solvers.partial(chains.figure(1)).by("children")
    assert by_size["parents_net"].to_dict() == pytest.approx({1: 2 / 3, 2: (5 / 6 + 1 + 5 / 6) / 3})
    with pytest.raises(ChainsError, match="unknown detail 'town'"):
        ANSWER.by("town")


def test_a_result_scored_by_a_function_can_still_be_pickled():
    result = solvers.assignment(NAMED, scores=lambda parent, child: 1)
    assert pickle.loads(pickle.dumps(result)).summary == result.summary


def test_both_readings_of_a_file_with_many_gaps(data):
    path = data / "gedcom" / "royal92.ged"
    said = solvers.describe(chains.read(path, year=1900, elders=65))
    assert said.startswith("Of 29 people or couples aged 65 or over in 1900, 19 (66%) can live")
    assert "houses 19 of 29 (66%) if they are left out, and" in said
    assert "46 of these units are under 60" in solvers.describe(chains.read(path, year=1900))
