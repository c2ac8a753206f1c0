"""Whatever draws, saves, explains or verifies takes a result, a population or notation alike."""

import matplotlib.pyplot as plt
import pandas as pd
import pytest
from PIL import Image

import marriage_chains as mc

NOTATION = "Smith(Anna)-Jones(Ben), 2"
POP = mc.parse(NOTATION)
BEST = mc.assignment(POP, need=["Jones"])


@pytest.fixture(params=["notation", "population", "graph", "result"])
def subject(request):
    yield {"notation": NOTATION, "population": POP, "graph": POP.graph, "result": BEST}[
        request.param
    ]
    plt.close("all")


@pytest.mark.parametrize("save", [mc.save, mc.write])
def test_every_ending(subject, save, tmp_path):
    assert Image.open(save(subject, tmp_path / "x.PNG")).width > 500
    assert save(subject, tmp_path / "x.pdf").read_bytes().startswith(b"%PDF")
    assert "2 (67%) can live with a child" in save(subject, tmp_path / "x.html").read_text("utf-8")
    for read, ending in ((pd.read_csv, "csv"), (pd.read_excel, "xlsx")):
        table = read(save(subject, tmp_path / f"x.{ending}"))
        assert list(table["parent"].unique()) == ["Smith", "Jones", "A"]


def test_a_populations_table_is_not_misread_as_a_genealogy(tmp_path):
    for ending in ("csv", "xlsx"):
        with pytest.raises(mc.ChainsError, match=r"\.json"):
            mc.read(POP.save(tmp_path / f"p.{ending}"))


def test_json_of_a_result_says_what_it_holds(tmp_path):
    assert mc.read(mc.save(NOTATION, tmp_path / "p.json")) == POP
    with pytest.warns(mc.ChainsWarning, match="not its result"):
        assert mc.read(BEST.save(tmp_path / "r.json")) == POP


def test_save_takes_the_options_of_draw(tmp_path):
    slide = Image.open(BEST.save(tmp_path / "s.png", style="slide", language="ja", dpi=72))
    assert slide.size == (960, 540)
    with pytest.raises(mc.ChainsError, match="style: applies only"):
        mc.save(POP.draw(), tmp_path / "s.png", style="slide")


def test_a_population_and_a_result_lead_on(tmp_path):
    assert POP.solve().solver == "partial"
    assert POP.solve("assignment", need=["Smith"]).alone == ("Jones",)
    assert mc.assignment("1-1, 0", need=["A"]).alone == ("B", "C")
    assert "Anna" in [text.get_text() for text in POP.draw().texts]
    assert "Best assignment" in [text.get_text() for text in BEST.draw().texts]
    assert BEST.to_csv().splitlines()[2] == "Jones,0,1,1.0,1.0,Ben,True"
    assert len(pd.read_csv(BEST.to_csv(tmp_path / "c.csv", table="children"))) == 4
    with pytest.raises(mc.ChainsError, match=r"mc.assignment\(pop\).alone"):
        _ = POP.solve().alone
