"""The editor, in a real JupyterLab."""

import os
from contextlib import ExitStack

import pytest
from PIL import Image
from playwright.sync_api import expect

import marriage_chains as mc
from tests.browser.jupyter import SLOW, Notebook, serving

HOSTILE = "<img src=x onerror=alert(1)>"
FAMILIES = {
    "Smith": ["Anna", "Tom"],
    "Jones": ["Ben"],
    "Dodd": ["Kim", "Jo"],
    "Sato": ["Hana"],
    "Lee": ["Max"],
    "Okafor": ["Ada", "Obi"],
}
MARRIAGES = [("Anna", "Ben"), ("Tom", "Ada"), ("Obi", "Kim"), ("Jo", "Max")]
EIGHT = "Smith(Anna,Tom), Jones(Ben), 2, 1, Lee(Kim,Jo), 1, 2, Okafor(Ada,Obi)"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def lab(browser, server):
    with ExitStack() as stack:

        def lab(arguments="", *cells, **options):
            first = f"import marriage_chains as mc\neditor = mc.editor({arguments})\neditor"
            opened = Notebook.opened(browser, server, [first, *cells], **options)
            notebook = stack.enter_context(opened)
            notebook.start_editor()
            return notebook

        yield lab


def shown_population(notebook):
    names = {"mc": mc}
    exec(notebook.editor.locator(".mc-code").inner_text(), names)
    return names["pop"]


def test_a_named_family_outlives_its_kernel(lab):
    wanted = mc.build(FAMILIES, MARRIAGES, sex={"Obi": "M"})
    notebook = lab("", "print(editor.population.families)")
    for parent, (eldest, *younger) in FAMILIES.items():
        notebook.name_it(parent, after="parent A" if parent == "Smith" else "Add family")
        notebook.name_it(eldest, after=f"child {parent.lower()}")
        for child in younger:
            notebook.name_it(child, after="Add child")
    notebook.click("Son", *(f"child {child}" for pair in MARRIAGES for child in pair), "Tidy")
    # Five parents share four couples, and Sato has an unmarried child.
    expect(notebook.editor).to_contain_text("at best 5 of 6")
    assert shown_population(notebook) == wanted
    if picture := os.environ.get("EDITOR_PICTURE"):
        notebook.editor.screenshot(path=picture)
    assert Image.open(notebook.download("Download picture")).width > 1000
    notebook.save_by_keys()

    notebook.restart_kernel()
    saved = notebook.download("Save")
    assert mc.read(saved) == wanted

    notebook.visit()
    still = notebook.page.get_by_role("img", name="Diagram of marriage chains")
    expect(still).to_be_visible()
    complaint = notebook.page.get_by_text("model not found")
    expect(complaint).to_be_attached(timeout=SLOW)
    expect(complaint).to_be_hidden()
    expect(notebook.page.locator("img ~ pre")).to_contain_text("Okafor(Ada,Obi:M)")

    notebook.start_editor()
    expect(still).to_be_hidden()
    notebook.click("Restore")
    assert shown_population(notebook) == wanted
    notebook.click("Undo")
    with notebook.turns(), notebook.page.expect_file_chooser() as asking:
        notebook.button("Open").click()
        asking.value.set_files(saved)
    assert shown_population(notebook) == wanted
    notebook.run(1)
    expect(notebook.page.get_by_text("'Okafor': ('Ada', 'Obi')")).to_be_visible(timeout=SLOW)


def test_keys_stay_inside(lab):
    notebook = lab("'Smith(Anna,Tom)-Jones(Ben)'", "2")
    keyboard = notebook.page.keyboard
    notebook.cells.nth(1).locator(".cm-content").click()
    notebook.editor.locator(".mc-summary").click()
    keyboard.type("ddxam", delay=100)  # to JupyterLab: delete, cut, insert, make Markdown
    notebook.click("child Tom")
    notebook.press("Delete")
    keyboard.type("dd", delay=100)
    expect(notebook.editor.get_by_role("textbox")).to_be_hidden()
    assert shown_population(notebook) == mc.parse("Smith(Anna)-Jones(Ben)")
    keyboard.press("Control+z")
    notebook.button("child Tom").focus()
    with notebook.turns(2):
        keyboard.type("Thomas\n")
    notebook.click("child Thomas")
    with notebook.turns(3):
        notebook.button("child Ben").dblclick()
        keyboard.type("Bo\n")
    with notebook.turns():
        keyboard.type("never mind")
        keyboard.press("Escape")
    assert shown_population(notebook) == mc.parse("Smith(Anna,Thomas)-Jones(Bo)")
    expect(notebook.cells).to_have_count(2)


def test_nobody_moves_and_the_working_is_at_its_number(lab):
    notebook = lab(f"{EIGHT!r}, show='fractions'")
    before = notebook.places()
    notebook.click("child Anna", "child Obi", "child Tom", "child Jo", "child Ben", "child Ada")
    assert notebook.places() == before
    for number in notebook.editor.locator(".mc-number").all():
        number.hover()
        tip, box = notebook.editor.get_by_role("tooltip").bounding_box(), number.bounding_box()
        assert tip["x"] <= box["x"] + box["width"] / 2 <= tip["x"] + tip["width"]
        gap = max(tip["y"] - box["y"] - box["height"], box["y"] - tip["y"] - tip["height"])
        assert 0 <= gap < 10
    notebook.editor.locator(".mc-number", has_text="5/6").first.hover()
    expect(notebook.editor.get_by_role("tooltip")).to_contain_text("1/3 + 1/2 = 5/6")
    notebook.choose("Show the families only")
    assert notebook.places() == before and not notebook.editor.locator(".mc-number").count()
    notebook.click("Tidy")
    assert notebook.places() != before


def test_a_click_ends_one_name_and_begins_the_next(lab):
    notebook = lab()
    with notebook.turns(2):
        notebook.button("Add family").click()
        notebook.page.keyboard.type("Wu")
    with notebook.turns(4):
        notebook.button("child b").click()
        notebook.page.keyboard.type("Mei\n")
    assert shown_population(notebook) == mc.parse("A1, Wu(Mei)")


def test_later_work_does_not_overwrite_a_backup(lab):
    notebook = lab()
    for name in ("First", "Second"):
        notebook.name_it(name, after="parent A")
        notebook.start_editor()
    notebook.editor.get_by_label("Earlier work").select_option(label="First (1 child, 0 married)")
    notebook.click("Restore")
    assert shown_population(notebook) == mc.parse("First1")


def test_by_finger_on_a_tablet(lab):
    notebook = lab(repr(EIGHT), has_touch=True, viewport={"width": 820, "height": 1180})
    for target in notebook.editor.locator("button, select, .mc-target").all():
        box = target.bounding_box()
        assert min(box["width"], box["height"]) >= 44
    with notebook.turns(2):
        notebook.button("child Anna").tap()
        notebook.button("child Obi").tap()
    assert shown_population(notebook).marriages == (("Anna", "Obi"),)


def test_hostile_names_stay_text(lab):
    notebook = lab("", f"editor.population = mc.build({{{HOSTILE!r}: ['</svg><b>']}})")
    notebook.run(1)
    expect(notebook.editor).to_contain_text("</svg><b>", timeout=SLOW)
    notebook.click(f"parent {HOSTILE}")
    expect(notebook.editor.get_by_role("status")).to_contain_text(HOSTILE)
    assert notebook.editor.locator("img, b").count() == 0
