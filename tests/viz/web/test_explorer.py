"""The explorer's controls."""

import pytest

import viz


def test_the_explorer_follows_its_controls():
    pytest.importorskip("ipywidgets")
    (controls, view), (numbers, rates) = (
        (panel.children[0].children, panel.children[1]) for panel in viz.explore().children
    )
    figure, notation, solver, survival, preference, _ = controls
    assert "0.8000" in view.value and "<img" in view.value
    figure.value = "2"
    assert notation.value == "1-1, 3---3" and "0.7500" in view.value
    survival.value = 0.5
    assert "0.8750" in view.value
    solver.value, preference.value = "adoption", "sons"
    assert survival.disabled and "adoptions" in view.value
    notation.value = "1-<"
    assert figure.value == "your own" and "unexpected &#x27;&lt;" in view.value
    numbers[0].value, numbers[1].value, numbers[2].value = "0 1", 1, 1
    assert "0.5000" in rates.value
