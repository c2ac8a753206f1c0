"""The HTML report. tests/browser tries it in Chromium."""

import re

import chains
import solvers
import viz
from tests.viz.inspection import NAMED


def page(tmp_path, results, **options):
    return viz.write_report(results, tmp_path / "r.html", **options).read_text(encoding="utf-8")


def test_the_report_is_self_contained_and_escaped(tmp_path):
    text = page(tmp_path, [solvers.assignment(NAMED)], title="<i>")
    assert text.count("<script") == 1 and "<i>" not in text and "&lt;script&gt;" in text
    assert "廣嶋" in text and not re.search(r"""src=|href="[^#]|url\([^#]|@import""", text)


def test_only_chains_with_a_shortage_are_drawn_and_everyone_is_listed(tmp_path):
    population = chains.parse("1-1, 3---3, 1-2-1" + ", 2" * 300)
    text = page(tmp_path, [solvers.solve(population, name) for name in ("full", "assignment")])
    assert re.findall(r"<figcaption>The chain of (\w+)", text) == ["A", "E"]
    assert text.count("<tr><td>") == 305 and text.count('<tr class="alone">') == 2
    assert "omits" not in text and "同居できる" in page(
        tmp_path, solvers.partial(population), language="ja"
    )


def test_a_large_population_says_what_it_omits(tmp_path):
    text = page(
        tmp_path, solvers.assignment(chains.simulate(100_000, [8, 20, 52, 20], married=0.95))
    )
    assert "omits 80,000 of the 100,000" in text and "Drawn here: 12" in text
    assert len(text.encode()) < 10_000_000


def test_long_names_cannot_make_the_page_large(tmp_path):
    parents = {f"{'&' * 900}{n}": [] for n in range(3000)}
    assert len(page(tmp_path, solvers.assignment(chains.build(parents)))) < 10_000_000
