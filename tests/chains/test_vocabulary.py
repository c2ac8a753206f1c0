"""Every reader knows the same words."""

import pandas as pd
import pytest

import chains
import solvers
from chains import demography, vocabulary
from tests.chains.samples import family, gedcom, person

COUPLES = pd.DataFrame(
    {"sibship": [1, 4], "spouse_sibship": 2, "parents_alive": 1, "spouse_parents_alive": 1}
)
SEXES = [("homme", "femme"), ("Männlich", "W"), ("hombre", "mujer"), ("男性", "女")]


@pytest.mark.parametrize(("man", "woman"), [*SEXES, ("H", "M"), ("H", "F"), ("1. Male", "(2) F")])
def test_sexes_in_tables(man, woman):
    people = pd.DataFrame({"id": [1, 2, 3], "mother": [0, 1, 1], "sexe": [woman, man, woman]})
    assert dict(chains.read(people).sex) == {2: "M", 3: "F"}
    sides = solvers.survey_rates(COUPLES.assign(sexe=[man, woman]), replicates=0).sides
    assert sides["couples_gross"]["husband"] == (1 + 1 / 2) / 2
    rates = pd.DataFrame({"age": [*range(100)] * 2, "sexe": [man] * 100 + [woman] * 100})
    rates["qx"] = [0.06] * 100 + [0.05] * 100
    assert demography.read_life_table(rates, sex="female").at_exact(1) == 0.95


@pytest.mark.parametrize(("man", "woman"), SEXES)
def test_sexes_in_gedcom_and_in_python(read, man, woman):
    records = person(1, woman, 1920), person(2, man, 1950), person(3, woman, 1952)
    assert dict(read(gedcom(*records, family("F", None, 1, [2, 3]))).sex) == {"2": "M", "3": "F"}
    built = chains.build({"A": [2, 3]}, sex={2: man, 3: woman})
    assert dict(built.sex) == {2: "M", 3: "F"}


def test_a_word_that_could_be_a_name_stays_one_in_notation():
    assert chains.parse("Smith(H,Mann)").families == {"Smith": ("H", "Mann")}


@pytest.mark.parametrize(("yes", "no"), [("oui", "non"), ("Ja", "Nein"), ("0. Yes", "1. No")])
@pytest.mark.parametrize("weight", ["perwt", "poids", "finalwt"])
def test_yes_no_and_weights(yes, no, weight):
    survey = COUPLES.assign(parents_alive=[yes, no], **{weight: [3, 1]})
    assert solvers.survey_rates(survey, replicates=0).summary["couples_net"] == (3 + 1 / 2) / 4
    people = pd.DataFrame(
        {"id": [1, 2, 3], "mother": [0, 1, 1], "alive": [yes, yes, no], "hh": 1, weight: 3}
    )
    found = chains.read(people)
    assert found.children == (2,) and found.parent_details["weight"].tolist() == [3]


@pytest.mark.parametrize("word", ["DK NA", "DK/Refused", "-8. Don't know", "(98) No answer", "NIU"])
def test_words_for_no_answer(word):
    assert vocabulary.says_missing(word)


@pytest.mark.parametrize("word", ["12na", "5 or more", "Nsimba", "No"])
def test_words_that_say_something(word):
    assert not vocabulary.says_nothing(word)


def test_parents_settle_h_and_m():
    herd = pd.DataFrame(
        {"id": [1, 2, 3], "sex": list("MHM"), "father": [0, 0, 1], "mother": [0, 0, 2]}
    )
    assert dict(chains.read(herd).sex) == {3: "M"}


def test_ages_in_words():
    people = pd.DataFrame({"id": [1, 2], "mother": ["Mother not in household", "1"]})
    population = chains.read(people.assign(age=["30+", "6 months"]))
    assert (population.parent_details["age"][0], population.child_details["age"][0]) == (30, 0)
    assert "ages of 30 or more, taken as exactly that: 1" in population.notes
