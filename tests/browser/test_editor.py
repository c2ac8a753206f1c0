"""The editor, in a JupyterLab of the test's own on this machine."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

HOSTILE = "<img src=x onerror=alert(1)>"
CELLS = [
    "import chains, solvers, viz\neditor = viz.editor()\neditor",
    'print("G is", solvers.full(editor.population, exact=True).summary["G"],\n'
    "      editor.population.notation)",
    f"editor.population = chains.build({{{HOSTILE!r}: ['</svg><b>']}})",
]


@pytest.fixture
def lab(browser, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python"}
    nbformat.write(notebook, tmp_path / "editor.ipynb")
    folders = (
        "JUPYTER_RUNTIME_DIR",
        "JUPYTER_CONFIG_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
        "JUPYTER_DATA_DIR",
    )
    environment = os.environ | dict.fromkeys(folders, str(tmp_path / "own"))
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    flags = "--no-browser --allow-root --ip=127.0.0.1 --port=0 --LabApp.news_url=None"
    flags += " --LabApp.extension_manager=readonly"
    command = [sys.executable, "-m", "jupyterlab", *flags.split()]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            while not (
                found := [p for p in tmp_path.glob("own/jpserver-*.json") if p.stat().st_size]
            ):
                assert server.poll() is None
                time.sleep(0.2)
            about, faults = json.loads(found[0].read_text()), []
            page = browser.new_page(viewport={"width": 1200, "height": 1100})
            page.on("dialog", faults.append)
            page.route(
                lambda url: url.startswith("http") and "//127.0.0.1:" not in url,
                lambda route: (faults.append(route.request.url), route.abort()),
            )
            page.goto(f"{about['url']}lab/tree/editor.ipynb?token={about['token']}")
            expect(page.get_by_text("(ipykernel) | Idle")).to_be_visible(timeout=60_000)
            yield page
            page.close()
            assert not faults
        finally:
            server.terminate()


def run(page, cell):
    page.locator(".jp-Cell .cm-content").nth(cell).click()
    page.keyboard.press("Control+Enter")


def test_building_figure_1(lab):
    run(lab, 0)
    editor = lab.locator(".mc")
    expect(editor).to_be_visible(timeout=40_000)

    def use(*names, key=None):
        for name in names:
            turn = int(editor.get_attribute("data-turn"))
            button = editor.get_by_role("button", name=name, exact=True)
            button.press(key) if key else button.click()
            expect(editor).to_have_attribute("data-turn", str(turn + 1), timeout=20_000)

    use(*["Add family", "Add child"] * 3, "Add family")
    use("child a", "child b", "child b2", "child c", "child c2", "child d")
    use("child d2", "child e", key="Enter")
    expect(editor).to_contain_text("houses 4 of 5")
    use("child a", "child b")
    expect(editor).to_contain_text("houses 5 of 5")
    use("Undo")
    editor.locator(".mc-number", has_text="5/6").first.hover()
    expect(editor.locator(".mc-working")).to_contain_text("1/3 + 1/2 = 5/6")
    if picture := os.environ.get("EDITOR_PICTURE"):
        editor.screenshot(path=picture)
    run(lab, 1)
    expect(lab.get_by_text("G is 4/5 1-2-2-2-1")).to_be_visible(timeout=20_000)

    run(lab, 2)
    expect(editor).to_contain_text("</svg><b>", timeout=20_000)
    use(f"parent {HOSTILE}")
    expect(editor.get_by_role("status")).to_contain_text(HOSTILE)
    assert editor.locator("img, b").count() == 0
