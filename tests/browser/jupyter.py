"""A JupyterLab of the tests' own on this machine, and a user's hands in it."""

import json
import os
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import nbformat
from playwright.sync_api import expect

SLOW = 60_000  # milliseconds to wait for a kernel
FOLDERS = (
    "JUPYTER_RUNTIME_DIR",
    "JUPYTER_CONFIG_DIR",
    "JUPYTERLAB_WORKSPACES_DIR",
    "JUPYTER_DATA_DIR",
)


class Server(NamedTuple):
    folder: Path
    url: str
    token: str


@contextmanager
def serving(folder):
    environment = os.environ | dict.fromkeys(FOLDERS, str(folder / "own"))
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    flags = "--no-browser --allow-root --ip=127.0.0.1 --port=0 --LabApp.news_url=None"
    flags += " --LabApp.extension_manager=readonly --log-level=ERROR"
    command = [sys.executable, "-m", "jupyterlab", *flags.split()]
    with subprocess.Popen(command, cwd=folder, env=environment) as server:
        try:
            while not (
                found := [p for p in folder.glob("own/jpserver-*.json") if p.stat().st_size]
            ):
                assert server.poll() is None
                time.sleep(0.2)
            about = json.loads(found[0].read_text())
            yield Server(folder, about["url"], about["token"])
        finally:
            server.terminate()


class Notebook:
    def __init__(self, page, server, name):
        self.page, self.server, self.name = page, server, name
        self.path = server.folder / f"{name}.ipynb"
        self.editor = page.locator(".mc-editor")
        self.cells = page.locator(".jp-Notebook .jp-Cell")

    @classmethod
    @contextmanager
    def opened(cls, browser, server, cells, **options):
        faults = []
        page = browser.new_page(**{"viewport": {"width": 1400, "height": 1100}} | options)
        page.on("dialog", lambda d: d.accept() if d.type == "beforeunload" else faults.append(d))
        page.route(
            lambda url: url.startswith("http") and "//127.0.0.1:" not in url,
            lambda route: (faults.append(route.request.url), route.abort()),
        )
        notebook = cls(page, server, uuid.uuid4().hex[:8])
        document = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        document.metadata.kernelspec = {"name": "python3", "display_name": "Python"}
        nbformat.write(document, notebook.path)
        notebook.visit()
        yield notebook
        page.close()
        assert not faults

    def visit(self):
        place = f"lab/workspaces/{self.name}/tree/{self.path.name}"
        self.page.goto(f"{self.server.url}{place}?token={self.server.token}")
        self.wait_for_kernel()

    def wait_for_kernel(self):
        expect(self.page.get_by_text("(ipykernel) | Idle")).to_be_attached(timeout=SLOW)

    def run(self, cell):
        self.cells.nth(cell).locator(".cm-content").click()
        self.page.keyboard.press("Control+Enter")

    def start_editor(self, cell=0):
        self.run(cell)
        expect(self.editor).to_have_attribute("data-turn", "0", timeout=SLOW)
        expect(self.editor).to_be_visible()

    def save_by_keys(self):
        def is_the_save(answer):
            return answer.request.method == "PUT" and self.path.name in answer.url

        with self.page.expect_response(is_the_save):
            self.page.keyboard.press("Control+s")

    def restart_kernel(self):
        self.page.get_by_role("menuitem", name="Kernel").click()
        self.page.locator(".lm-Menu [data-command='kernelmenu:restart']").click()
        with self.page.expect_response(lambda answer: "/restart" in answer.url, timeout=SLOW):
            self.page.locator(".jp-Dialog .jp-mod-accept").click()
        self.wait_for_kernel()

    def button(self, name):
        return self.editor.get_by_role("button", name=name, exact=True)

    @contextmanager
    def turns(self, count=1):
        """Wait until Python has answered so many actions."""
        turn = int(self.editor.get_attribute("data-turn"))
        yield
        expect(self.editor).to_have_attribute("data-turn", str(turn + count), timeout=SLOW)

    def click(self, *names):
        for name in names:
            with self.turns():
                self.button(name).click()

    def press(self, key):
        with self.turns():
            self.page.keyboard.press(key)

    def name_it(self, name, after):
        """Click, and type at once, as a quick typist does."""
        with self.turns(3):
            self.button(after).click()
            self.page.keyboard.type(name + "\n")

    def choose(self, option):
        with self.turns():
            self.editor.get_by_label("What to show").select_option(label=option)

    def download(self, button):
        with self.page.expect_download(timeout=SLOW) as coming:
            self.button(button).click()
        path = self.server.folder / f"{self.name}-{coming.value.suggested_filename}"
        coming.value.save_as(path)
        return path

    def places(self):
        """Where each person is, within the editor."""
        frame = self.editor.bounding_box()
        places = {}
        for target in self.editor.locator(".mc-target").all():
            box = target.bounding_box()
            x = box["x"] + box["width"] / 2 - frame["x"]
            y = box["y"] + box["height"] / 2 - frame["y"]
            places[target.get_attribute("aria-label")] = round(x), round(y)
        return places
