"""The README, the docs and the notebooks run, and the reference is complete."""

import doctest
import inspect
import json
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import marriage_chains as mc
from marriage_chains.app import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if re.search(r"(?m)^(>>>|\$ marriage-chains) ", p.read_text("utf-8"))],
    ids=lambda p: p.name,
)
def test_examples_and_commands_on_a_page(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(
        str(page), False, encoding="utf-8", optionflags=doctest.NORMALIZE_WHITESPACE
    )
    commands = re.findall(r"^\$ marriage-chains (.*)", page.read_text("utf-8"), re.MULTILINE)
    assert (tried or commands) and not failed
    for command in commands:
        assert run(shlex.split(command)) == 0, command


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def public_names():
    modules = [("marriage_chains", mc)]
    for path, module in modules:
        for name in module.__all__:
            if inspect.ismodule(value := getattr(module, name)):
                modules.append((f"{path}.{name}", value))
            else:
                yield f"{path}.{name}", value


def test_the_reference_lists_every_public_name():
    listed = set(
        re.findall(r"^   ([\w.]+)$", (ROOT / "docs" / "reference.md").read_text("utf-8"), re.M)
    )
    assert listed == {name for name, _ in public_names()}


def test_every_public_function_documents_its_parameters():
    for name, value in public_names():
        members = [m for key, m in inspect.getmembers(value) if not key.startswith("_")]
        for function in members if inspect.isclass(value) else [value]:
            if inspect.isfunction(function) or inspect.ismethod(function):
                entries = re.findall(r"^([\w, ]+) : ", inspect.getdoc(function), re.MULTILINE)
                wanted = set(inspect.signature(function).parameters) - {"self"}
                assert wanted == set(re.findall(r"\w+", " ".join(entries))), (name, function)


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.ipynb")), ids=lambda p: p.stem)
def test_a_notebook_runs_and_shows_a_figure(path, monkeypatch):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(path, as_version=4)
    nbclient.NotebookClient(
        notebook, timeout=300, resources={"metadata": {"path": path.parent}}
    ).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not [output.text for output in outputs if "Warning" in output.get("text", "")]


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.ipynb")), ids=lambda p: p.stem)
def test_a_notebook_reads_on_a_code_host(path):
    text = path.read_text("utf-8")
    cells = json.loads(text)["cells"]
    assert cells[0]["source"][0].strip().endswith("?")
    assert cells[-1]["source"][0].startswith("## Exercises")
    assert "image/png" in text and len(text) < 250_000


def test_pages_and_notebooks_use_the_one_import():
    for path in [*PAGES, *(ROOT / "examples").glob("*.ipynb")]:
        text = path.read_text("utf-8")
        assert not re.search(r"(import|from) (chains|solvers|viz)\b", text), path.name


def test_the_gallery_runs_and_its_long_chain_is_split():
    text = (ROOT / "docs" / "how-to-draw.md").read_text("utf-8")
    names, slides = {}, []
    for block in re.findall(r"```python\n([^>].*?)```", text, re.DOTALL):
        *before, last = block.splitlines()
        exec("\n".join([*before, f"shown = {last}"]), names)
        slides.append(len(getattr(names["shown"], "slides", [None])))
    assert [count for count in slides if count > 1] == [2]
