"""The puzzle page, from a file."""

import pytest

import chains
import viz
from tests.viz.inspection import NAMED


def tap(page, *names):
    for name in names:
        kind = "parent" if name.isupper() else "child"
        page.get_by_role("button", name=f"{kind} {name}", exact=True).click()
    return page.get_by_role("status").inner_text()


def press(page, button):
    page.get_by_role("button", name=button).click()
    return page.get_by_role("status").inner_text()


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_solving_figure_1(visit, tmp_path, size):
    page = visit(viz.write_puzzles(chains.figure(1), tmp_path / "p.html"), size)
    assert "parent first" in tap(page, "a")
    assert tap(page, "B", "a") == "Housed: 1 of 5."  # a child-in-law will do
    assert "taken: B lives there" in tap(page, "A", "a")
    assert "not a child" in tap(page, "e")
    assert "Not the best" in press(page, "Check")
    tap(page, "B", "b2", "A", "a", "D", "d1", "E", "e")
    assert page.locator(".home").count() == 4
    assert "best possible.\nC is alone because 5 parents" in press(page, "Check")
    assert press(page, "Start again") == "Housed: 0 of 5."
    assert "4 of 5" in press(page, "Show a solution")
    assert page.locator("#progress").inner_text() == "Solved: 0 of 1"
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.locator(".mc-target").first.bounding_box()["width"] >= 30


def test_by_keyboard(visit, tmp_path):
    page = visit(viz.write_puzzles("1", tmp_path / "p.html", language="ja"))
    for key in ("Tab", "Enter", "Tab", "Space"):
        page.keyboard.press(key)
    assert "最善です" in page.get_by_role("status").inner_text()


def test_hostile_names_stay_text(visit, tmp_path):
    title = "</script><img src=x onerror=alert(1)>"
    page = visit(viz.write_puzzles({title: NAMED}, tmp_path / "p.html"))
    assert page.locator("h2").inner_text() == title
    page.get_by_role("button", name="parent Wilhelmina").click()
    page.get_by_role("button", name="child <script>alert(1)</script>").click()
    assert "1 of 2" in page.get_by_role("status").inner_text()
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 2)


def test_rings_and_the_bottleneck(visit, tmp_path):
    page = visit(viz.write_puzzles(chains.figure(2), tmp_path / "p.html"))
    rings, lights = page.locator("section .alone"), page.locator("section .bottleneck")

    def places(marks):
        return {(m.get_attribute("cx"), m.get_attribute("cy")) for m in marks.all()}

    def people(*names):
        return {p for name in names for p in places(page.locator(f"[data-key=\"'{name}'\"]"))}

    assert rings.count() == 4
    tap(page, "A", "a", "C", "c1", "D", "d2")
    assert (rings.count(), lights.count()) == (1, 0)
    press(page, "Check")
    assert places(rings) == people("B") and places(lights) == people("A", "B", "a", "b")
    tap(page, "C")
    assert (rings.count(), lights.count()) == (2, 0)


def test_progress_outlasts_a_reload_and_stays_with_its_own_set(visit, tmp_path):
    page = visit(viz.write_puzzles(["1-1", "X2-Y1"], tmp_path / "p.html"))
    for name in ("parent A", "child a", "parent X", "child x2"):
        page.get_by_role("button", name=name, exact=True).click()
    page.get_by_role("button", name="Check").first.click()
    page.reload()
    first, second = page.get_by_role("status").all_inner_texts()
    assert "B is alone" in first and second == "Housed: 1 of 2."
    assert page.locator("#progress").inner_text() == "Solved: 1 of 2"
    page.goto(viz.write_puzzles(["1-2"], tmp_path / "other.html").as_uri())
    assert page.get_by_role("status").inner_text() == "Housed: 0 of 2."


def test_without_storage_it_still_works(visit, tmp_path):
    page = visit(viz.write_puzzles("1", tmp_path / "p.html"))
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw Error() }})")
    page.reload()
    assert "best possible" in tap(page, "A", "a")
