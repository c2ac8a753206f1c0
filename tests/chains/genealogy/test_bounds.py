"""Lives as bounds. The expected years are worked out by hand, or are those of a known truth."""

import io
import random
from math import inf

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from tests.chains.samples import event, family, gedcom, person

MOTHER = person("m", "F", 1825, *event("DEAT", 1910))


def with_son(*lines, birth=1855, more=()):
    return gedcom(MOTHER, person("s", "M", birth, *lines), family("F", None, "m", ["s"]), *more)


def bounds_of(genealogy, who):
    return tuple(genealogy.proof.bounds.year[:4, list(genealogy.ids).index(who)])


@pytest.mark.parametrize(
    ("lines", "died"),
    [
        ([], (1855, 1978)),
        (["1 DEAT Y", *event("CENS", 1901)], (1901, 1978)),
        (event("RESI", "FROM 1880 TO 1905"), (1905, 1978)),
        ([*event("DEAT", "AFT 1890"), *event("PROB", 1903)], (1890, 1903)),
        (event("DEAT", "189?"), (1890, 1899)),
        (["1 DEAT", "2 AGE 30y"], (1883, 1888)),
        (["1 DEAT", "2 AGE STILLBORN"], (1855, 1855)),
        (["1 DEAT", "2 CAUS Stillbirth"], (1855, 1855)),
        (event("DEAT", "INFANT"), (1855, 1856)),
        (["1 DEAT", "2 AGE <1y"], (1855, 1856)),
        ([*event("BURI", 1950), *event("BURI", 1860)], (1855, 1860)),
        ([*event("DEAT", 1860), *event("DEAT", 1930)], (1860, 1930)),
        ([*event("DEAT", 1860), *event("DEAT", 1930), "2 _PRIM Y"], (1930, 1930)),
        ([*event("DEAT", 1860), "2 _PROOF disproven"], (1855, 1978)),
        ([*event("DEAT", 1860), *event("CENS", 1901)], (1860, 1860)),
        (event("DEAT", 2930), (1855, 1978)),
        (["1 BAPL", "2 STAT STILLBORN"], (1855, 1855)),
        (["1 ENDL", "2 STAT CHILD"], (1855, 1863)),
        (event("DEAT", "died young"), (1855, 1873)),
        ([*event("WILL", 1902), "2 TYPE Proved"], (1855, 1902)),
        (event("WILL", 1902), (1902, 1978)),
    ],
)
def test_every_fact_bounds_the_death(file, lines, died):
    assert bounds_of(chains.read_genealogy(file(with_son(*lines))), "s")[2:] == died


@pytest.mark.parametrize(
    ("lines", "born", "year"),
    [
        ([], (1835, 1890), None),
        (event("CHR", 1856), (1835, 1856), 1856),
        ([*event("BAPM", 1873), "2 AGE 18y"], (1853, 1856), 1855),
        (event("CHRA", 1873), (1835, 1873), None),
        ([*event("CHR", 1873), *event("MARR", 1875)], (1835, 1873), None),
        ([*event("DEAT", 1930), "2 AGE 75y"], (1852, 1857), 1855),
        (event("BIRT", 55), (1835, 1890), None),
    ],
)
def test_every_fact_bounds_the_birth(file, lines, born, year):
    genealogy = chains.read_genealogy(file(with_son(*lines, birth=None)))
    assert bounds_of(genealogy, "s")[:2] == born
    assert np.nan_to_num(genealogy.birth[1]) == (year or 0)


@pytest.mark.parametrize("estimate_dates", [False, True])
@pytest.mark.parametrize(
    ("lines", "birth", "children"),
    [
        (["1 DEAT Y", *event("CENS", 1901)], 1855, ("s",)),
        (event("DEAT", 1930), None, ("s",)),
        (["1 DEAT", "2 AGE STILLBORN"], None, ()),
        (["1 DEAT Y", *event("PROB", 1899)], 1855, ()),
    ],
)
def test_what_is_proven_holds_whatever_the_options(read, lines, birth, children, estimate_dates):
    text = with_son(*lines, birth=birth)
    population = read(text, 1900, elders=65, estimate_dates=estimate_dates, max_age=30)
    assert population.families == {"m+": children}


def test_several_facts_outvote_a_mistyped_birth(file, read):
    events = *event("CHR", 1860), *event("CENS", 1901), *event("DEAT", 1930)
    genealogy = chains.read_genealogy(file(with_son(*events, birth=1960)))
    assert bounds_of(genealogy, "s") == (1835, 1860, 1930, 1930)
    assert genealogy.lives.at["s", "problem"].startswith("not used: birth 1960")
    # Against a death alone it stands, but proves nothing.
    undecided = read(with_son(*event("DEAT", 1930), birth=1960), 1900, elders=65)
    found = solvers.certainty(undecided)
    assert (found["housed"], found["housed_high"], found["fate_unknown"]) == (0, 1, 1)


@pytest.mark.parametrize(
    ("lines", "is_married"),
    [
        ([*event("DIV", "MAR 1880"), *event("MARR", "NOV 1880")], True),
        ([*event("DIV", "NOV 1880"), *event("MARR", "MAR 1880")], False),
        ([*event("DIV", 1880), *event("MARR", 1880)], False),
        ([*event("MARR", 1880), *event("DIV", 1875)], True),
        ([*event("MARR", 1880), *event("MARR", 1905)], True),
        ([*event("MARR", 1880), *event("MARR", 1905), "2 _PRIM Y"], False),
    ],
)
def test_which_of_a_pairs_events_counts(read, lines, is_married):
    text = with_son(more=[person("w", "F", 1856), family("G", "s", "w", [], *lines)])
    assert bool(read(text, 1900).marriages) == is_married


def test_a_column_of_stillbirths(read):
    text = "id,mother,birth,death,stillborn\n1,,1825,1910,0\n2,1,1855,,1\n3,1,1857,,0\n"
    assert read(text, 1900).families == {"1+": (3,)}


@pytest.mark.parametrize(
    "text",
    [
        "id,mother,death,age\n1,,1910,85\n2,1,1930,75\n",
        "id,mother,birth,age\n1,,1825,85\n2,1,1855,2\n",
    ],
)
def test_an_age_that_may_be_the_age_at_death(read, text):
    with pytest.warns(chains.ChainsWarning, match="age_at_death=age"):
        read(text, 1900)


def census(*more):
    """Of 1880 or soon after: a mother, her son, and a birth in each of the last twenty years."""
    births = [1800, 1830, *range(1861, 1881), *more]
    table = pd.DataFrame({"id": range(1, len(births) + 1), "birth": births, "mother": 0})
    table.loc[1, "mother"] = 1
    return table.assign(hh=table["id"])


@pytest.mark.parametrize("slip", [(), (1949,)])
@pytest.mark.parametrize(("year", "open_children"), [(1880, 0), (1885, 0), (1886, 1)])
def test_a_list_of_the_living_holds_only_near_its_last_date(slip, year, open_children):
    genealogy = chains.read_genealogy(census(*slip))
    assert bounds_of(genealogy, 2)[2] == 1881
    for population in (
        genealogy.snapshot(year, elders=65),
        chains.read(census(*slip), year=year, elders=65),
    ):
        assert solvers.certainty(population)["open_children"] == open_children


def test_a_lowered_max_age_holds_after_the_lists_last_date():
    assert chains.read(census(), year=1880, max_age=80).parents == ("1+",)
    with pytest.raises(chains.ChainsError, match="at 80 or more"):
        chains.read(census(), year=1881, max_age=80)


def test_someone_proven_alive_may_have_no_age(read):
    population = read(with_son(*event("DEAT", 1930), birth=None), 1900)
    assert population.child_details["age"].tolist() == [None]
    assert "proven alive, but of unknown age: 1 (s)" in repr(population.report)


@pytest.mark.parametrize("wild", ["74", "2839", "3 MAY 05", "1574"])
def test_one_wild_date_moves_nobody_else(file, wild):
    def estimates(date):
        grandchild = [person("g", "F", date), family("G", "s", None, ["g"])]
        text = with_son(*event("DEAT", 1930), birth=None, more=grandchild)
        return chains.read_genealogy(file(text))._with_estimates

    found = estimates(wild)
    assert found.birth[:2].tolist() == estimates(None).birth[:2].tolist() == [1825, 1853]
    assert f"{wild!r}, line 21" in repr(found.report) or "else: 1 (g, line 18" in repr(found.report)


def test_the_dead_had_died_when_the_file_was_written(file):
    text = with_son("1 DEAT Y").replace("0 HEAD", "0 HEAD\n1 DATE 5 OCT 1919")
    assert bounds_of(chains.read_genealogy(file(text)), "s")[2:] == (1855, 1919)


@pytest.mark.parametrize(
    ("cells", "children"),
    [
        (("1910", "9998", ""), ()),
        (("1910", "unknown", ""), ()),
        (("1910", "Don't know", ""), ()),
        (("1910", "stillborn", ""), ()),
        (("1910", "not applicable", ""), (2,)),
        (("1910", "9998", "9998"), (2,)),
    ],
)
def test_a_code_for_unknown_beside_blanks_is_not_life(read, cells, children):
    text = "id,mother,birth,death\n1,,1825,{}\n2,1,1855,{}\n3,,1850,{}\n".format(*cells)
    assert read(text, 1900, elders=65).families == {"1+": children}


def test_a_declared_code_beside_blanks_leaves_the_life_open(file):
    text = "id,mother,birth,death\n1,,1825,\n2,1,1855,1111\n"
    genealogy = chains.read_genealogy(file(text), missing=[1111])
    assert bounds_of(genealogy, 2)[2:] == (1855, 1978)
    assert "does not know whether they live: 1 (2)" in repr(genealogy.snapshot(1900, elders=65))


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("id,mother,age\n1,,101\n2,1,70\n", None),
        ("household,id,mother,birth\n7,1,,1919\n7,2,1,1950\n", 2020),
        ("id,mother,birth,alive\n1,,1919,yes\n2,1,1950,yes\n", 2020),
        ("id,mother,birth,year\n1,,1919,2020\n2,1,1950,2020\n", None),
    ],
)
def test_someone_listed_is_alive_at_101(read, text, year):
    assert read(text, year).families == {"1+": (2,)}


def test_a_wild_year_in_a_table_is_reported_and_not_used(file):
    text = "id,mother,birth,death\n1,,1925,\n2,1,1950,\n3,1,1952,2893\n"
    genealogy = chains.read_genealogy(file(text))
    assert "not used: 1 (death 2893, line 4)" in repr(genealogy.report)
    assert genealogy.years == (1925, 1952) and bounds_of(genealogy, 3)[3] < inf


def true_population(chance):
    """Four generations, with every birth, death and wedding known."""
    people = {}
    couples = []

    def new(sex, birth, adult=False):
        length = chance.randint(45, 104) if adult else chance.choice([0, 1, *range(2, 105, 3)])
        people[len(people) + 1] = sex, birth, birth + length
        return len(people)

    waiting = [new(chance.choice("MF"), chance.randint(1700, 1720), True) for _ in range(4)]
    for own in waiting:
        sex, birth, death = people[own]
        wedding = birth + chance.randint(16, 35)
        if wedding > death or birth > 1800:
            continue
        spouse = new("MF"[sex == "M"], wedding - chance.randint(16, 35), True)
        husband, wife = (own, spouse) if sex == "M" else (spouse, own)
        last = min(people[wife][2], people[wife][1] + 48, people[husband][2] + 1)
        births = [chance.randint(wedding, last) for _ in range(chance.randint(0, 4))]
        children = [new(chance.choice("MF"), year) for year in births]
        couples.append((husband, wife, children, wedding))
        waiting += children
    return people, couples


def blurred(chance, year):
    early, late = year - chance.randint(0, 9), year + chance.randint(0, 9)
    vague = [f"ABT {year + chance.randint(-3, 3)}", f"BEF {late}", f"AFT {early}"]
    return chance.choice([None] * 5 + [year, *vague, f"BET {early} AND {late}", f"{year // 10}?"])


def as_gedcom(chance, people, couples):
    def maybe(tag, year, *more):
        date = blurred(chance, year)
        return [*event(tag, date), *more] if date else []

    records = []
    for key, (sex, birth, death) in people.items():
        census = chance.randint(birth, death)
        lines = [
            *maybe("BIRT", birth),
            *maybe("CHR", chance.randint(birth, min(death, birth + 20))),
            *maybe("CENS", census, f"2 AGE {max(0, census - birth - chance.randint(0, 1))}y"),
            *maybe("DEAT", death, f"2 AGE {max(0, death - birth - chance.randint(0, 1))}y"),
            *maybe(chance.choice(["BURI", "PROB"]), death + chance.choice([0, 0, 1, 30])),
        ]
        kept = lines if chance.random() < 0.6 else chance.choice([[], ["1 DEAT Y"]])
        records.append(person(key, sex, None, *kept))
    for number, (*members, wedding) in enumerate(couples):
        records.append(family(f"F{number}", *members, *maybe("MARR", wedding)))
    return gedcom(*records)


def as_table(chance, people, couples):
    table = pd.DataFrame(index=pd.Index(people, name="id"), columns=["father", "mother"])
    for husband, wife, children, _ in couples:
        table.loc[children] = husband, wife
    table["sex"] = [sex for sex, _, _ in people.values()]
    table["birth"] = [blurred(chance, birth) for _, birth, _ in people.values()]
    table["death"] = [blurred(chance, death) for _, _, death in people.values()]
    return table.astype(object).to_csv().replace(".0,", ",")


def as_list_of_the_living(chance, people, couples):
    """Made in the year of the last birth, with the dead marked and most dates hidden."""
    table = pd.read_csv(io.StringIO(as_table(chance, people, couples)), dtype=str)
    now = max(birth for _, birth, _ in people.values())
    table["birth"] = [chance.choice([birth, None]) for _, birth, _ in people.values()]
    table["death"] = [chance.choice([d, None]) if d <= now else None for *_, d in people.values()]
    table.loc[[birth == now for _, birth, _ in people.values()], "birth"] = now
    table["alive"] = [int(death > now) for *_, death in people.values()]
    return table.to_csv(index=False)


@pytest.mark.parametrize("written", [as_gedcom, as_table, as_list_of_the_living])
@pytest.mark.parametrize("seed", range(25))
def test_hiding_dates_never_excludes_the_truth(file, written, seed):
    chance = random.Random(seed)
    people, couples = true_population(chance)
    genealogy = chains.read_genealogy(file(written(chance, people, couples)))
    bounds = genealogy.proof.bounds
    _, birth, death = zip(*(people[int(key)] for key in genealogy.ids), strict=True)
    estimated = genealogy._with_estimates
    for (low, high), *every in (
        (bounds.birth, birth, genealogy.birth, estimated.birth),
        (bounds.death, death, genealogy.death, estimated.death),
    ):
        for years in map(np.array, every):
            assert not ((years < low) | (years > high)).any()
    assert not (estimated.death < estimated.birth).any()
    assert not len(genealogy.proof.overruled.person) and not genealogy.proof.doubted.any()
    assert np.isfinite(bounds.year).mean() > 0.9  # bounds that said nothing would pass the rest
