"""Renaming, adding whole families, and the child whom two families share."""

import pytest

import marriage_chains as mc
from tests.paths import ROOT

POP = mc.parse("Smith(Anna:F,Tom)-Jones(Ben)")


def test_rename_keeps_marriages_and_sexes():
    assert POP.rename({"Anna": "Anne", "Jones": "Lee"}) == mc.parse("Smith(Anne:F,Tom)-Lee(Ben)")
    assert POP.rename({"Anna": "Tom", "Tom": "Anna"}) == mc.parse("Smith(Tom:F,Anna)-Jones(Ben)")
    assert POP.rename("Tom", 7).families["Smith"] == ("Anna", 7)


def test_in_a_genealogy_a_name_changes_the_name_and_an_id_the_id():
    village = mc.read(ROOT / "examples" / "village.csv", year=2020)
    renamed = village.rename({"Aiko": "Ai", 12: "B"})
    assert renamed.marriages[0] == (11, "B")
    assert renamed.child_details["name"][:2].tolist() == ["Ai", "Bunta"]
    assert "in 2020" in mc.describe(renamed)


def test_add_family():
    assert POP.add_family("Lee", 2) == mc.parse("Smith(Anna:F,Tom)-Jones(Ben), Lee2")
    assert POP.add_family("Lee").families["Lee"] == ()
    wider = POP.add_family("Lee", ["Kim"], sex={"Kim": "daughter"}).marry("Tom", "Kim")
    assert wider == mc.parse("Jones(Ben)-Smith(Anna:F,Tom)-Lee(Kim:F)")


@pytest.mark.parametrize(
    ("attempt", "advice"),
    [
        (lambda: POP.rename({"Anna": "Ben"}), "has this id already"),
        (lambda: POP.rename({"Anna": "Jones"}), "has this id already"),
        (lambda: POP.rename({"Ana": "Anne"}), "did you mean 'Anna'"),
        (lambda: POP.rename({"Anna": None}), "missing value"),
        (lambda: POP.rename("Anna", " "), "cannot be empty"),
        (lambda: POP.add_child("Smith", ["Sue", "Jo"]), "once for each"),
        (lambda: POP + POP, "add_family"),
        (lambda: POP.rename("Anna"), r"rename\('Anna', 'Anne'\)"),
        (lambda: POP.add_family("Smith", 1), "add_child"),
        (lambda: POP.add_family("Lee(Kim)"), "a name and then the children"),
        (lambda: POP.add_family(2), "a name and then the children"),
        (lambda: POP.marry("Tom", "lee").add_family("Lee", 1), "'lee' is taken"),
    ],
)
def test_what_cannot_be_done(attempt, advice):
    with pytest.raises(mc.ChainsError, match=advice):
        attempt()


def test_one_name_in_two_families_is_pointed_out():
    annas = mc.build({"Smith": ["Anna", "Tom"], "Jones": ["Anna"]})
    for subject in (annas, mc.assignment(annas), POP.add_family("Lee", ["Anna"])):
        for shown in (repr(subject), subject._repr_html_()):
            assert "Anna is one child with 2 parent units, Smith and " in shown
    assert annas.remove_parent("Jones").notes == ()


def test_a_genealogys_shared_children_are_no_slip(read):
    apart = read("id,father,mother,birth,spouse\nf,,,1930,w\nw,,,1930,f\nm,,,1930,\nc,f,m,1960,\n")
    assert len(apart.parents) == 2 and "one child with" not in repr(apart)


def test_a_name_typed_twice_into_a_genealogy_is_pointed_out():
    village = mc.read(ROOT / "examples" / "village.csv", year=2020)
    assert (
        "Anna is one child" in village.add_family("X", ["Anna"]).add_family("Y", ["Anna"]).notes[-1]
    )


def test_edits_take_a_genealogys_names():
    village = mc.read(ROOT / "examples" / "village.csv", year=2020, elders=65)
    assert village.add_child("Goro Aoki", "Zed").families["1+2"] == (11, "Zed")
    assert village.divorce("Aiko").marry("Bunta", "Etsu") == village.divorce(11).marry(12, 21)
    assert village.remove_parent("Kiku Baba") == village.remove_parent("4+")
    assert village.remove_child("Den") == village.remove_child(17)


@pytest.mark.parametrize(
    ("attempt", "told"),
    [
        (lambda: POP.add_child("smith", "Sue"), "did you mean 'Smith'"),
        (lambda: POP.add_child("Smiht"), "did you mean 'Smith'"),
        (lambda: POP.add_child("Smith", "son"), "the child's name"),
        (lambda: POP.add_family("Lee", ["daughter"]), "the child's name"),
        (lambda: POP.add_child("Smith", 2), "not as a number"),
    ],
)
def test_an_edit_that_may_be_meant_otherwise(attempt, told):
    with pytest.warns(mc.ChainsWarning, match=told):
        attempt()
