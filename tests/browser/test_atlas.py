"""The atlas, used as a reader would."""

import os

import pytest

import marriage_chains as mc

YEARS = [1960, 2000, 2050, 2100]


@pytest.fixture(scope="module")
def projection():
    return mc.project(["Eastern Asia", "Niger", "Nigeria", "Laos"], years=YEARS, progress=False)


@pytest.fixture(scope="module")
def atlas(projection, tmp_path_factory):
    return mc.write_atlas(projection, tmp_path_factory.mktemp("atlas") / "atlas.html")


def names(page, table):
    return page.locator(f"#{table} tbody th").all_inner_texts()


def column(page, place):
    return page.locator(f"#world tbody td:nth-child({place})").all_inner_texts()


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_sorting_by_any_year(visit, atlas, projection, size):
    page = visit(atlas, size)
    for year in (2100, 1960):
        page.select_option("#year-listed", str(year))
        shares = projection.elders.xs(year, level="year")["parents_net"].sort_values()
        shown = [float(text.rstrip("%")) for text in column(page, 3)]
        assert shown == pytest.approx(100 * shares.to_numpy(), abs=0.06)
    assert "Macao *" in names(page, "world") and page.locator("#held").is_visible()
    for _ in range(2):
        page.get_by_role("button", name="Women of 65+").click()
    assert names(page, "world")[0] == "China"
    page.select_option("#region", "Africa")
    assert names(page, "world") == ["Nigeria", "Niger"]
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_page_opens_on_a_few_well_known_countries(visit, tmp_path):
    usual = ["Japan", "China", "South Korea", "United States", "Nigeria"]
    world = mc.project(["Chad", *usual], progress=False)
    page = visit(mc.write_atlas(world, tmp_path / "atlas.html"))
    assert names(page, "numbers") == usual and page.input_value("#year-listed") == "2050"
    if "ATLAS_PICTURE" in os.environ:
        part = {"x": 80, "y": page.locator("#picker").bounding_box()["y"] - 8}
        clip = part | {"width": 1120, "height": 760}
        page.screenshot(path=os.environ["ATLAS_PICTURE"], full_page=True, clip=clip)


def test_picking_countries(visit, atlas):
    page = visit(atlas)
    for _ in range(6):
        page.locator("#picked button").first.click()
    assert "Add a country" in page.inner_text("#hint")
    for typed in ("Nigeria", "la", "Korea"):
        page.locator("#search").press_sequentially(typed)
        page.keyboard.press("Enter")
    assert "No country" in page.inner_text("#hint")
    page.locator("#world").get_by_label("Japan").check()
    assert names(page, "numbers") == ["Nigeria", "Laos", "Japan"]
    assert page.locator("#chart polyline").count() == page.locator("#chart polygon").count() == 3
    assert "Japan: In" in page.text_content("#sentences")


def test_the_chart_sets_the_year_and_follows_the_measure(visit, atlas):
    page = visit(atlas)
    page.locator("#chart svg").click(position={"x": 50, "y": 100})
    assert page.input_value("#year-listed") == "1960"
    heights = page.locator("#chart circle").first.get_attribute("cy")
    page.select_option("#measure", "losing")
    assert page.locator("#chart polygon").count() == 0
    assert page.locator("#chart circle").first.get_attribute("cy") != heights


def test_a_users_names_stay_text(visit, tmp_path):
    name = "</script><img src=x onerror=alert(1)>"
    births = mc.demography.Fertility([0] * 20 + [0.1] * 20, births="both")
    rates = mc.demography.rates_over_time(mc.demography.life_table(qx=[0.01] * 110), births)
    own = mc.project({name: rates}, progress=False)
    page = visit(mc.save(own, tmp_path / "own.html", language="ja"))
    assert names(page, "world") == [name]
    assert "NaN" not in page.inner_html("main")
