"""Turns, places and stable homes in diagrams, calendars, reports and on the command line."""

import json
from itertools import combinations

import pandas as pd
import pytest

import marriage_chains as mc
from marriage_chains.app import run

POP = mc.parse("Smith(Anna)-Jones(Ben,Cleo,Dan), Lee0")


def texts(ax, gid=None):
    return [text.get_text() for text in ax.texts if gid in (None, text.get_gid())]


def test_the_diagram_has_the_shares_and_the_loads():
    ax = mc.turns(POP).draw()
    assert texts(ax, "share") == ["1", "1/2", "1/2"]
    assert sorted(texts(ax, "couple-rate")) == ["1", "1/2", "1/2"]
    assert sum(line.get_gid() == "descents-home" for line in ax.lines) == 3
    exercise = mc.turns(POP).draw(exercise=True)
    assert texts(exercise, "share") == ["?"] * 4
    assert not any(line.get_gid() == "descents-home" for line in exercise.lines)


def test_the_calendar_has_a_bar_for_each_stay():
    ax = mc.plots.rota(mc.turns("Smith(Anna)-Jones(Ben), Ito(Jo,Kim,Lu), Lee0"))
    assert texts(ax, "parent") == ["Smith", "Jones", "Ito"]
    assert texts(ax, "period")[::11] == ["Jan", "Dec"]
    assert texts(ax, "stay") == [
        "Anna and Ben",
        "alone",
        "alone",
        "Ben and Anna",
        "Jo",
        "Kim",
        "Lu",
    ]
    centres = [text.get_position()[0] for text in ax.texts if text.get_gid() == "stay"]
    assert [x / centres[0] for x in centres] == pytest.approx([1, 3, 1, 3, 2 / 3, 2, 10 / 3])


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("style", ["screen", "slide"])
def test_long_names_in_short_stays_do_not_overlap(language, style):
    family = mc.build({"$P$": [f"Wolfeschlegelstein {n}" for n in range(12)]})
    ax = mc.plots.rota(mc.turns(family), language=language, style=style)
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert "(L) Wolfeschlegelstein 11" in texts(ax) and "$P$" in texts(ax)


def test_a_resident_is_not_drawn_as_alone():
    result = mc.assignment(POP, places={"Sunrise": 1}, forbid=[("Smith", "Anna")], need=["Lee"])
    ax = result.draw()
    assert sum(line.get_gid() == "placed" for line in ax.lines) == 1
    assert sum(patch.get_gid() == "alone" for patch in ax.patches) == 1
    assert any("In Sunrise: Lee." in text for text in texts(ax))
    assert not any("Lee" in text for text in texts(result.draw(labels=None)))


def test_the_plot_by_group_shows_residents_apart():
    ax = mc.plots.by_group(
        mc.assignment("1-1, 0, 0", places={"H": 2}, need=["A", "B", "C"]).by("children")
    )
    heights = {bars.get_label(): [bar.get_height() for bar in bars] for bars in ax.containers}
    assert heights == {
        "Can live with a child": [0, 0.5],
        "In a place": [0.5, 0.5],
        "Lose out": [0, 0],
        "No living child": [0.5, 0],
    }


@pytest.mark.parametrize(
    ("result", "english", "japanese"),
    [
        (mc.turns(POP), "1/2 of the year with Cleo", "輪番表"),
        (mc.assignment(POP, places={"<b>": 1}), "&lt;b&gt; (a place)", "&lt;b&gt;（施設）"),
        (mc.assignment(POP, alone={"Smith": 1}), "1 would rather stay alone", "別居を選ぶ"),
        (mc.stable(POP, couple_scores=[("Jones", "Ben", 1)]), "would house 1 more", "あと1組"),
    ],
    ids=["turns", "places", "alone", "stable"],
)
def test_reports_slides_and_workbooks(result, english, japanese, tmp_path):
    assert english in result.save(tmp_path / "en.html").read_text("utf-8")
    assert japanese in result.save(tmp_path / "ja.html", language="ja").read_text("utf-8")
    assert result.save(tmp_path / "deck.pptx").read_bytes().startswith(b"PK")
    assert set(result.tables) <= set(pd.read_excel(result.save(tmp_path / "t.xlsx"), None))


def test_stable_homes_are_not_reported_as_a_shortage(tmp_path):
    result = mc.stable("1-2", couple_scores=[("B", "b1", 1)])
    page = result.save(tmp_path / "r.html").read_text("utf-8")
    assert "Parents lose out in 1 chain" in page and "shortage" not in page


def test_the_report_draws_the_shortage_that_fills_a_place(tmp_path):
    page = mc.assignment("1-1, 2", places={"H": 1}).save(tmp_path / "r.html").read_text("utf-8")
    assert "1 chain has a shortage" in page and "In H: A." in page


def test_the_command_line(tmp_path, file, capsys):
    def summary(*arguments):
        assert run(["analyse", "1-2, 0", "--json", *map(str, arguments)]) == 0
        return json.loads(capsys.readouterr().out)

    five = summary("--places", file("place,capacity\nH,3\n", "places.csv"))
    assert len(five) == 5 and five["assignment"]["in_places"] == 1
    assert summary("--alone", "-2")["assignment"]["score"] == -2
    theirs = file("parent,child,score\nB,b1,1\n", "theirs.csv")
    assert summary("--solver", "stable", "--couple-scores", theirs)["fewer_housed"] == 1
    assert summary("--solver", "turns", "--periods", 4, "--out", tmp_path)["greatest_load"] == 1
    assert list(pd.read_csv(tmp_path / "rota.csv")) == ["parent", "1", "2", "3", "4"]
    assert (tmp_path / "rota.png").exists()
    assert run(["analyse", "1-2", "--periods", "4"]) == 1
    assert "it is for turns" in capsys.readouterr().err
