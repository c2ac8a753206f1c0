"""A projection in sentences, short tables, plots and the command."""

import json
from dataclasses import replace

import pandas as pd
import pytest

import marriage_chains as mc
from marriage_chains.app import run
from solvers.aggregate.answer_words import people

JAPAN = mc.project("JP", years=[2000, 2025, 2050])
PAIR = mc.project(["KOR", "Chad"], years=[2000, 2025, 2050], progress=False)


def with_elders(projection, **columns):
    return replace(projection, elders=projection.elders.assign(**columns))


def test_sentences_give_the_tables_numbers():
    made_up = with_elders(
        JAPAN,
        parents_net=[0.9, 0.8, 0.7],
        parents_net_low=0.65,
        parents_net_high=0.85,
        women=2e7,
        women_childless=3_140_000,
        women_losing_out=860_400,
    )
    now, later, grounds, credits = mc.describe(made_up).splitlines()
    assert now == (
        "Japan: In 2025, 80% of women aged 65 and over can live with a child (range 65% to 85%). "
        "Of all 20.0 million women of that age, 3.1 million have no living child, and 860,000 lose "
        "out to in-laws."
    )
    assert later.startswith("In 2050 the share is 70%")
    assert "1943–1982" in grounds and "low and high fertility" in grounds
    assert "CC BY 3.0 IGO" in credits and "derived" in credits and "Gapminder" in credits
    assert mc.describe(made_up, language="ja").startswith("日本：2025年には、65歳以上の女性の80%")


def test_countries_add_up_by_their_women():
    made_up = with_elders(
        PAIR, women=[300] * 3 + [100] * 3, women_childless=40, women_losing_out=10
    )
    told = mc.describe(made_up)
    assert told.startswith("South Korea: In 2025") and "\nChad: In 2025" in told
    assert (
        "together: In 2025, 75% of" in told and "Of all 400 women of that age, 80 have no" in told
    )


def test_scenarios_of_one_country_are_not_added_up():
    rates = {one: mc.demography.read_wpp(country="JP", variant=one) for one in ("low", "high")}
    told = mc.describe(mc.project(rates, years=[2100], progress=False))
    assert told.startswith("low: In 2100") and "together" not in told


def test_an_assumption_of_some_countries_names_them():
    notes = mc.project(["JP", "Macao"], years=[2000], progress=False).notes
    assert sum(note.startswith("Macao: The rates of 1950") for note in notes) == 1
    assert sum(note.startswith("Rates: United Nations") for note in notes) == 1


def test_rates_of_ones_own_claim_no_source_and_no_counts():
    births = mc.demography.Fertility([0] * 25 + [0.1] * 10, births="both")
    rates = mc.demography.rates_over_time(
        mc.demography.life_table(qx=[0] * 120), births, sex_ratio=1
    )
    found = mc.project({"<b>": rates}, married=1, sizes=[1, 4], progress=False)
    assert mc.describe(found).splitlines() == [
        "<b>: In 2000, 40% of women aged 65 and over can live with a child. Of all women of that "
        "age, 20% have no living child, and 40% lose out to in-laws.",
        "This is who could live with a child, not who does. Family sizes are as given.",
    ]
    assert "<b>" not in found._repr_html_()


def test_figures_from_before_the_rates_are_marked():
    births = mc.demography.Fertility([0] * 20 + [0.1] * 20, births="both")
    life = mc.demography.life_table(qx=[0.01] * 110)
    found = mc.project(mc.demography.rates_over_time(life, {2021: births}), years=[2021, 2120])
    first, later, grounds, _ = mc.describe(found).splitlines()
    assert "%* of women" in first and "*" not in later
    assert "not known before 2021" in grounds and "held for later years" in grounds


@pytest.mark.parametrize(
    ("count", "english", "japanese"),
    [
        (87.4, "87", "87人"),
        (12_345, "12,300", "1.23万人"),
        (999_900, "1.0 million", "100万人"),
        (20_660_000, "20.7 million", "2,070万人"),
        (1_312_000_000, "1.31 billion", "13.1億人"),
    ],
)
def test_people(count, english, japanese):
    assert (people(count, "en"), people(count, "ja")) == (english, japanese)


@pytest.mark.parametrize("plot", [mc.plots.by_year, mc.plots.left_alone, mc.plots.lexis])
def test_plots_name_country_and_source_and_mark_the_projection(plot):
    ax = plot(PAIR, country="KR")
    words = " ".join(text.get_text() for text in ax.texts).replace("\n", " ")
    assert ax.get_title() == "South Korea"
    assert "World Population Prospects" in words and "projected" in words
    assert list(ax.lines[-1].get_xdata()) == [2024, 2024]


def test_the_shading_is_the_band():
    heights = mc.plots.by_year(JAPAN).collections[0].get_paths()[0].vertices[:, 1]
    assert set(heights) == {*JAPAN.elders["parents_net_low"], *JAPAN.elders["parents_net_high"]}


def test_a_plot_refuses_another_country():
    with pytest.raises(mc.ChainsError, match="unknown country 'Peru'"):
        mc.plots.by_year(JAPAN, country="Peru")


def test_the_command_answers_first(capsys, tmp_path):
    assert run(["project", "--country", "Ivory Coast", "--out", str(tmp_path)]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("Côte d'Ivoire: In 2025") and "_" not in printed
    assert len(printed.splitlines()) < 20
    assert len(pd.read_csv(tmp_path / "by_year_and_age.csv")) == 186


def test_json_holds_every_age_and_the_people(capsys):
    assert run(["project", "--country", "JP", "--years", "2025:2050:25", "--json"]) == 0
    records = json.loads(capsys.readouterr().out)
    assert len(records) == 12
    assert records[-1]["elders"]["women"] == pytest.approx(JAPAN.elders["women"][2050])


def test_many_countries_get_an_atlas(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(["project", "--country", "South America", "--years", "2025"]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("These 14 countries together") and len(printed.splitlines()) < 25
    assert "range" not in printed
    assert "Uruguay" in (tmp_path / "atlas.html").read_text("utf-8")


def test_a_projection_is_saved_only_as_a_page(tmp_path):
    with pytest.raises(mc.ChainsError, match="for a picture use"):
        mc.save(JAPAN, tmp_path / "japan.png")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("", "give --country"),
        ("--country JP --births daughters", "needs both"),
        ("--country JP --male-mortality m.txt", "needs both"),
        ("--country JP --country KR --observed seen.csv", "single country"),
        ("--country JP --sizes poisson --childless 0.1", "only one of"),
    ],
)
def test_flags_that_contradict(flags, message, capsys):
    assert run(["project", *flags.split()]) != 0
    assert message in capsys.readouterr().err
