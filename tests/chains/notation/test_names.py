"""Notation with children's names, read and given back."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chains import ChainsError, ChainsWarning, build, parse

FAMILIES = {"Smith": ["Anna", "Tom"], "Jones": ["Ben"]}


@pytest.mark.parametrize(
    ("text", "marriage"),
    [
        ("Smith(Anna,Tom)-Jones(Ben)", ("Anna", "Ben")),
        ("Smith (Anna and Tom) = Jones1(Ben)", ("Anna", "Ben")),
        ("Ｓｍｉｔｈ（Ａｎｎａ，　Ｔｏｍ）－Ｊｏｎｅｓ（Ｂｅｎ）", ("Anna", "Ben")),
        ("Smith(Anna,Tom)[Tom]-Jones(Ben)", ("Tom", "Ben")),
        ("Smith(Anna,Tom), Jones(Ben), Tom-Ben", ("Tom", "Ben")),
        ("Smith(Anna,Tom), Jones(Ben)-Smith(Tom)", ("Tom", "Ben")),
        ("Smith(Anna,Tom), Jones(Ben), Anna-Tom", ("Anna", "Tom")),
    ],
)
def test_children_by_name(text, marriage):
    assert parse(text) == build(FAMILIES, [marriage])


@pytest.mark.parametrize("between", "、，・と")
@pytest.mark.parametrize("dash", "ー－−＝")
def test_a_japanese_keyboard(between, dash):
    population = parse(f"佐藤（メアリー{between}太郎）「太郎」{dash}鈴木（はなこ：女）")
    families = {"佐藤": ["メアリー", "太郎"], "鈴木": ["はなこ"]}
    assert population == build(families, [("太郎", "はなこ")], sex={"はなこ": "F"})


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("Smith(2)", "Smith2"),
        ("Smith(two)", "Smith2"),
        ("Smith(Twins)", "Smith2"),
        ("Smith(0 sons)", "Smith0"),
        ("Smith(two sons, no daughters)", "Smith(MM)"),
        ("田中（二人）", "田中2"),
        ("田中（娘二人）", "田中(FF)"),
        ("1-1\n 2\n", "1-1, 2"),
        ("Smith()", "Smith0"),
        ("Smith(2 children)", "Smith2"),
        ("Smith(son,Daughter)", "Smith(MF)"),
        ("Smith(2 sons, 1 daughter)", "Smith(MMF)"),
        ("佐藤（息子２人、娘）", "佐藤(MMF)"),
        ("佐藤（長男、長女）", "佐藤(MF)"),
        ("Smith(Anna(F), Tom: son)", "Smith(Anna:F,Tom:M)"),
    ],
)
def test_numbers_and_words_for_sexes(text, same):
    assert parse(text) == parse(same)


def test_one_name_in_two_families_is_two_people():
    population = parse("Smith(Anna,Kim)-Kim(Anna)")
    assert population.families == {"Smith": ("Anna (Smith)", "Kim (Smith)"), "Kim": ("Anna (Kim)",)}
    assert population.marriages == (("Anna (Smith)", "Anna (Kim)"),)


@pytest.mark.parametrize(
    ("text", "children"),
    [
        ("Smith(Anna Tom)", ("Anna Tom",)),
        ("Kim(Son,Min)", ("kim1", "Min")),
        ("田中（メアリー・アン）", ("メアリー", "アン")),
    ],
)
def test_a_doubtful_reading_is_told(text, children):
    with pytest.warns(ChainsWarning, match="is read as"):
        assert parse(text).children == children


def test_names_that_only_begin_like_numbers():
    names = ("Mary Ann", "Nom", "Tenzin", "Noman", "一郎", "三子")
    assert parse(f"Smith({','.join(names)})").children == names


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("Smith(Anna,Tom-Jones(Ben)", "character 6: this . is not closed"),
        ("Smith(Anna=Ben,Tom)", "outside the brackets"),
        ("Smith(Anna F,Tom M)", "Anna:F"),
        ("Smith(several sons)", "2 sons"),
        ("Smith(M2,F1)", "2 sons"),
        ("田中（息子２人娘１人）", "unclear"),
        ("田中（一男一女）", "unclear"),
        ("Smith(E,F,G)", "a name or a sex"),
        ("Smith(Anna), Jones(Ben), Ana-Ben", "did you mean Anna"),
        ("佐藤（ユカ）、鈴木（ケン）、ユカーケン", "write ＝"),
        ("Smith(Anna:34)", "not a sex"),
        ("Smith(Anna,2)", "stands alone"),
        ("Smith(Anna,Anna)", "two children called Anna"),
        ("Smith3(Anna,Tom)", "3 children but 2 names"),
        ("Smith(Anna)-Lee1, Smith(Tom)-Kim1", "list all its children"),
        ("Smith(Anna,Tom), Lee1-Tom-Kim1", "no unmarried child Tom"),
        ("Smith(Anna), Jones(Anna), Anna-Lee1", r"Smith\[Anna\] and Jones\[Anna\]"),
        ("Smith(999999999)", "above the limit"),
        ("family.json", "mc.read"),
    ],
)
def test_what_is_unclear_is_refused(text, advice):
    with pytest.raises(ChainsError, match=advice):
        parse(text)


@pytest.mark.parametrize(
    "text",
    [
        "Smith(Anna,Tom)-Jones(Ben)",
        "Smith(Anna,Tom)[Tom]-Jones(Ben)",
        "Smith(Anna:F,son,?)-Jones(Anna)",
        '佐藤(花子,太郎)-Lee("Son","Anne-Marie")',
        "(Anna)-2",
        "Smith(Anna,Tom), Jones(Ben), Sato2, Anna-Ben, Tom-Sato[2]",
        "Lee(Max)-Smith(Anna,Tom)-Jones(Ben,Kim)[Kim]",
        "(a2,a1)",
    ],
)
def test_names_come_back(text):
    assert parse(text).notation == text


def test_numbered_children_are_not_names():
    assert parse("1-2").add_child("A").remove_child("b2").notation == "2-1"


AWKWARD = [
    "M",
    "son",
    "2",
    "2 sons",
    "A",
    "Mary Ann",
    "x,y",
    "a (P)",
    "ー",
    "花と月",
    "[",
    "a:F",
    "two",
    "ア・イ",
]


@given(
    st.lists(st.sampled_from(AWKWARD) | st.text("aZé子ア-.' ()=", min_size=1), unique=True),
    st.randoms(),
)
def test_any_names_come_back(names, random):
    families = {"P": [], "Q r": [], "S-1": []}
    for name in names:
        families[random.choice(list(families))].append(name)
    sex = {name: random.choice(["M", "F", None]) for name in names}
    random.shuffle(names)
    population = build(families, list(zip(names[::2], names[1::2], strict=False)), sex=sex)
    again = parse(population.notation)
    assert again == population and again.parents == population.parents
