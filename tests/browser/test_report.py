import pytest

import chains
import solvers
import viz
from marriage_chains.app import run
from tests.paths import ROOT

HOSTILE = ["</script><script>alert(1)</script>", '"><img src=x onerror=alert(1)>', "{{ 7 * 7 }}"]


def in_first_screen(page, selector):
    box = page.locator(selector).first.bounding_box()
    return box["y"] + box["height"] <= page.viewport_size["height"]


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_the_first_screen_tells_who_is_alone_and_why(visit, data, tmp_path, size):
    royal = str(data / "gedcom" / "royal92.ged")
    assert (
        run(
            [
                "analyse",
                royal,
                "--year",
                "1900",
                "--elders",
                "65",
                "--solver",
                "assignment",
                "--out",
                str(tmp_path),
            ]
        )
        == 0
    )
    page = visit(tmp_path / "report.html", size)
    assert "19 (66%) can live with a child" in page.inner_text(".answer")
    assert "Bowes-Lyon" in page.inner_text("#alone") and "they take in" in page.inner_text("#alone")
    assert "Franz Josef" in page.inner_text("#childless")
    assert in_first_screen(page, "#alone") and in_first_screen(page, "#childless")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_no_number_is_cut_on_a_phone(visit, tmp_path):
    results = [solvers.solve("1-2-1, 3", name) for name in solvers.compare("1").index]
    page = visit(viz.write_report(results, tmp_path / "r.html"), "phone")
    assert "_" not in page.inner_text(".numbers")
    fits = "c => c.scrollWidth <= c.clientWidth && c.getBoundingClientRect().right <= innerWidth"
    cells = page.locator(".numbers td:visible").evaluate_all(f"cells => cells.map({fits})")
    assert len(cells) > 50 and all(cells)


@pytest.fixture
def village(tmp_path):
    population = chains.read(ROOT / "examples" / "village.csv", year=2020, elders=65)
    return viz.write_report(solvers.assignment(population), tmp_path / "village.html")


def test_the_list_can_be_searched(visit, village):
    page = visit(village, "phone")
    page.fill("#search", "doi osamu")
    assert page.locator("#people tbody tr:visible td:first-child").all_inner_texts() == [
        "Osamu Doi & Sumi Doi (80)"
    ]
    page.fill("#search", "zzz")
    assert page.is_visible("#no-match")


def test_it_reads_without_scripts_and_prints(visit, village):
    page = visit(village, java_script_enabled=False)
    assert page.locator("#people tbody tr:visible").count() == 5 and not page.is_visible("#search")
    assert page.locator("figure svg:visible").count() == 2
    assert page.pdf().startswith(b"%PDF")


def test_hostile_names_stay_text(visit, tmp_path):
    one, other, child = HOSTILE
    population = chains.build({one: [child], other: ["b"]}, [(child, "b")])
    page = visit(viz.write_report(solvers.assignment(population), tmp_path / "r.html", title=one))
    assert page.title() == one and all(name in page.inner_text("#people") for name in HOSTILE)
    assert page.locator("script").count() == 1 and page.locator("img").count() == 0
