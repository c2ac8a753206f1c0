"""The HTML report."""

import solvers
import viz
from tests.viz.inspection import NAMED


def test_the_report_is_self_contained_and_escaped(tmp_path):
    path = viz.write_report([solvers.assignment(NAMED)], tmp_path / "r.html", title="<i>")
    page = path.read_text(encoding="utf-8")
    assert (
        "<script" not in page and "<i>" not in page and "&lt;script&gt;" in page and "廣嶋" in page
    )
    assert page.count("src=") == page.count('src="data:') == 1
