"""The editor and the explorer, for Jupyter. They need the `explorer` extra."""

import re
from collections.abc import Callable
from html import escape
from typing import Any

import pandas as pd

import chains
import solvers
from chains import ChainsError, Mixing, Population
from chains.graphs import PopulationLike, as_population
from chains.node_ids import spouses_of
from chains.notation.figures import FIGURES
from chains.support.guesses import guiding
from solvers.paper import BIRTHS, EXAMPLE
from solvers.registry import accepts, find
from solvers.wishes.preferences import PRESETS
from viz import plots
from viz.notebook import diagram_html
from viz.rendering import Sheet, image_html
from viz.web.templates import table_html

_OWN = "your own"


@guiding
def editor(population: PopulationLike = "1", *, language: str = "en", show: str = "homes") -> Any:
    """A widget in which to build a chain by clicking. Its `population` is the result.

    Parameters
    ----------
    population : what to start from; a population, its notation or its networkx graph
    language : "en" or "ja"
    show : what is drawn at first: "homes" (who lives with whom), "fractions" or "nothing"
    """
    try:
        from viz.web.editor.widget import Editor
    except ImportError:
        raise ChainsError("editor: needs anywidget; install the 'explorer' extra") from None
    return Editor(as_population(population), language, show)


@guiding
def explore(notation: PopulationLike = FIGURES["1"]) -> Any:
    """Two panels of widgets: one for a chain, and one for a whole population.

    Parameters
    ----------
    notation : such as "1-2-1" or "1-1, 3---3"; or a population that has a notation
    """
    text = notation if isinstance(notation, str) else as_population(notation).notation
    if text is None:
        raise ChainsError("explore: this population has no notation; use mc.editor(population)")
    try:
        import ipywidgets
    except ImportError:
        raise ChainsError("explore: needs ipywidgets; install the 'explorer' extra") from None
    panels = [_chain_panel(ipywidgets, text), _population_panel(ipywidgets)]
    return ipywidgets.Tab(children=panels, titles=["A chain", "A population"])


def _chain_panel(widgets: Any, notation: str) -> Any:
    figure = widgets.Dropdown(description="Figure", options=[*FIGURES, _OWN])
    controls = {
        "notation": widgets.Text(notation, description="Chain", continuous_update=False),
        "solver": widgets.Dropdown(
            description="Solver", options=solvers.available(), value="partial"
        ),
        "survival": _slider(widgets, "Parents alive", 1.0),
        "preference": widgets.Dropdown(description="Preference", options=list(PRESETS)),
        "strength": _slider(widgets, "Strength", 1.0),
    }

    def follow(_: object = None) -> None:
        if FIGURES.get(figure.value) != controls["notation"].value:
            named = (name for name, text in FIGURES.items() if text == controls["notation"].value)
            figure.value = next(named, _OWN)
        function = find(controls["solver"].value)[1]
        graded = accepts(function, "preference")
        controls["survival"].disabled = not accepts(function, "parent_survival")
        controls["preference"].disabled = not (graded or accepts(function, "scores"))
        controls["strength"].disabled = not graded or controls["preference"].value == "equal"

    def pick(change: Any) -> None:
        controls["notation"].value = FIGURES.get(change.new, controls["notation"].value)

    follow()
    figure.observe(pick, "value")
    for control in controls.values():
        control.observe(follow, "value")
    return _panel(widgets, controls, _chain_html, figure)


def _chain_html(
    notation: str, solver: str, survival: float, preference: str, strength: float
) -> str:
    population, function = chains.parse(notation), find(solver)[1]
    options: dict[str, Any] = {"parent_survival": survival}
    remark = ""
    if preference != "equal":
        if not population.sex:
            population, remark = _with_sexes(population), "<p>Sexes are made up for this view.</p>"
        options["scores"] = preference
        options["preference"] = (
            preference if strength == 1 else {PRESETS[preference]: 1 / (1 - strength)}
        )
    result = solvers.solve(
        population, solver, **{k: v for k, v in options.items() if accepts(function, k)}
    )
    sizes = ("parents", "children", "couples", "chains", "G")
    means = {key: [value] for key, value in result.summary.items() if key not in sizes}
    diagram = diagram_html(result)
    return (
        diagram
        + remark
        + table_html(pd.DataFrame(means, index=["summary"]))
        + table_html(result.parents)
    )


def _with_sexes(population: Population) -> Population:
    """Sons and daughters alternate in each family, as far as their marriages allow."""
    spouse = spouses_of(population.marriages)
    sex: dict[Any, str] = {}
    for children in population.families.values():
        for child in (child for child in children if child not in sex):
            known = [sex.get(sibling) for sibling in children]
            sex[child] = "M" if known.count("M") <= known.count("F") else "F"
            if child in spouse:
                sex[spouse[child]] = "F" if sex[child] == "M" else "M"
    return chains.build(population.families, population.marriages, sex=sex)


def _population_panel(widgets: Any) -> Any:
    patterns = ["random", "homogamous", "blend", "only children"]
    controls = {
        "sizes": widgets.Text(
            " ".join(map(str, BIRTHS[:-1])), description="Sizes 0, 1, ...", continuous_update=False
        ),
        "married": _slider(widgets, "Married", EXAMPLE["married"]),
        "survival": _slider(widgets, "Parents alive", EXAMPLE["parent_survival"]),
        "pattern": widgets.Dropdown(description="Pattern", options=patterns),
        "homogamy": _slider(widgets, "Homogamy", 0.5),
        "odds": widgets.FloatLogSlider(
            0.2, min=-2, max=2, description="Odds ratio", continuous_update=False
        ),
    }

    def follow(_: object = None) -> None:
        controls["homogamy"].disabled = controls["pattern"].value != "blend"
        controls["odds"].disabled = controls["pattern"].value != "only children"

    follow()
    controls["pattern"].observe(follow, "value")
    return _panel(widgets, controls, _population_html)


def _population_html(
    sizes: str, married: float, survival: float, pattern: str, homogamy: float, odds: float
) -> str:
    mixing = {"blend": Mixing.blend(homogamy), "only children": Mixing.only_children(odds)}
    weights = re.findall(r"[^\s,;]+", sizes)
    rates = solvers.population_rates(
        weights, married=married, parent_survival=survival, mixing=mixing.get(pattern, pattern)
    )
    sheet = Sheet(figsize=(5.6, 3.2), layout="constrained")
    plots.by_size(rates, ax=sheet.add_subplot())
    return (
        image_html(sheet, "Net rate by family size")
        + table_html(rates.ladder.to_frame().T)
        + table_html(rates.by_size)
    )


def _slider(widgets: Any, label: str, value: float) -> Any:
    look = {"readout_format": ".3f", "continuous_update": False}
    return widgets.FloatSlider(value, min=0, max=1, step=0.001, description=label, **look)


def _panel(widgets: Any, controls: dict[str, Any], html: Callable[..., str], *leading: Any) -> Any:
    view = widgets.HTML()

    def refresh(_: object = None) -> None:
        try:
            body = html(**{name: control.value for name, control in controls.items()})
        except ChainsError as error:
            body = f'<p style="color:#b00">{escape(str(error))}</p>'
        view.value = f'<div class="jp-RenderedHTMLCommon rendered_html">{body}</div>'

    for control in controls.values():
        control.observe(refresh, "value")
    every = [*leading, *controls.values()]
    for control in every:
        control.style.description_width = "95px"
    refresh()
    return widgets.VBox([widgets.Box(every, layout={"flex_flow": "row wrap"}), view])
