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


@pytest.mark.parametrize("ending", ["csv", "xlsx", "html"])
def test_what_is_for_reading_is_not_taken_for_a_genealogy(subject, ending, tmp_path):
    with pytest.raises(mc.ChainsError, match=r"save it as \.json"):
        mc.read(mc.save(subject, tmp_path / f"p.{ending}"))


def test_a_workbook_has_the_summary_and_the_notes(tmp_path):
    shared = mc.assignment(mc.build({"A": ["Anna"], "B": ["Anna"]}))
    sheets = pd.read_excel(shared.save(tmp_path / "r.xlsx"), sheet_name=None)
    assert sheets["summary"]["housed"].tolist() == [1]
    assert sheets["notes"]["note"][0].startswith("Anna is one child")
    with pytest.raises(mc.ChainsError, match=r"result\.save"):
        shared.to_csv(tmp_path / "r.xlsx")


def test_sentences_are_not_taken_for_notation(tmp_path):
    assert "Of 3 parent units" in mc.save(mc.describe(POP), tmp_path / "d.csv").read_text("utf-8")
    for found in (mc.describe(POP), mc.compare(POP), mc.bottleneck(POP)):
        for name in ("d.html", "d.png"):
            with pytest.raises(mc.ChainsError, match="holds no population"):
                mc.save(found, tmp_path / name)


def test_a_series_is_written_as_a_table(tmp_path):
    (path,) = mc.write_tables({"net": BEST.parents["net"]}, tmp_path / "net.csv")
    assert pd.read_csv(path)["net"].tolist() == [0, 1, 1]


@pytest.mark.parametrize("style", ["screen", "slide"])
def test_a_diagram_saves_itself(style, tmp_path):
    diagram = POP.draw(style=style)
    diagram.savefig(tmp_path / "a.png", dpi=50)
    assert (
        Image.open(diagram.save(tmp_path / "b.png", dpi=50)).size
        == Image.open(tmp_path / "a.png").size
    )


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
    assert "Alone: Smith." in repr(BEST)
    assert BEST.to_csv().splitlines()[2] == "Jones,0,1,1.0,1.0,Ben,True,"
    assert len(pd.read_csv(BEST.to_csv(tmp_path / "c.csv", table="children"))) == 4
    with pytest.raises(mc.ChainsError, match=r"mc.assignment\(pop\).alone"):
        _ = POP.solve().alone
    assert not hasattr(POP.solve(), "alone")


def test_verify_and_bottleneck(subject):
    assert mc.verify(subject).optimal and mc.verify(subject).housed == 2
    assert mc.bottleneck(subject).parents == ("Smith", "Jones")


def test_verify_solves_a_population_by_its_options_and_a_result_keeps_its_own():
    assert mc.verify(POP, capacity=2).housed == mc.verify(POP, adoption=True).housed == 3
    assert mc.verify(BEST).proven == ("need",)
    assert mc.verify(BEST, capacity=2).falls_short == "housed"
    assert not mc.verify(mc.Result.from_assignment(POP, {"A": "a1"}))


def test_verify_reads_an_option_only_once():
    verdict = mc.verify("1, 1", forbid=zip("A", "a", strict=True))
    assert verdict.optimal and verdict.housed == 1


def test_explain_tells_of_every_parent(subject):
    each = [mc.explain(subject, parent) for parent in ("Smith", "Jones", "A")]
    assert mc.explain(subject) == "\n\n".join(each)


def test_explain_stops_after_thirty():
    assert mc.explain("1," * 32).endswith("2 more")


@pytest.mark.parametrize("draw", [mc.side_by_side, mc.shortage])
def test_figures_of_several_panels(subject, draw):
    assert sum("Anna" in [t.get_text() for t in ax.texts] for ax in draw(subject).axes) >= 2


def test_a_population_before_and_after_its_ideal_marriage():
    assert "Ideal marriage" in [t.get_text() for t in mc.before_after(NOTATION).axes[1].texts]


def test_pages_and_widgets(subject, tmp_path):
    assert "Anna" in mc.write_puzzles(subject, tmp_path / "p.html").read_text("utf-8")
    assert mc.assignment(mc.editor(subject)).population == POP
    assert mc.explore(subject).children[0].children[0].children[1].value.startswith("Smith(Anna)")


def test_one_panel_of_a_figure():
    texts = [text.get_text() for ax in mc.paper_figure("4b").axes for text in ax.texts]
    assert "(B)" in texts and "(A)" not in texts


@pytest.mark.parametrize("plot", sorted(set(mc.plots.__all__) - {"chain_sizes"}))
def test_a_plot_of_something_else_says_what_it_takes(plot):
    with pytest.raises(mc.ChainsError):
        getattr(mc.plots, plot)(BEST)
