"""The projections of many countries, as one page."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from chains.demography import places
from chains.io.parsing import disk
from chains.support import checks
from chains.support.guesses import guiding
from chains.support.language import Phrases, run_on
from solvers import Projection
from solvers.aggregate.answer import Answer, year_ahead
from solvers.aggregate.answer_words import say as say_of_answer
from solvers.aggregate.answer_words import three_figures
from solvers.aggregate.projection import answer_of
from solvers.aggregate.yearly_tables import losing_out
from viz.classroom_words import NO_SCRIPT
from viz.web.templates import page_path, write_page

_FIRST_PICKED = ("Japan", "China", "South Korea", "United States", "Nigeria")
_MOST_PICKED = 6
_SHARED_WORDS = (
    "Year",
    "Country",
    "able",
    "Range",
    "childless",
    "losing",
    "women",
    "Sizes",
    "observed",
    "rule",
    "projected",
)
_WORDS = Phrases(
    {
        "title": ("Who will be able to live with a child?", "誰が子と同居できるのか"),
        "lead": (
            "A married couple has room for one set of parents, so parents compete with their "
            "children’s in-laws. This atlas follows women of 65 and over.",
            "子夫婦が同居できる親は1組だけなので、親は子の配偶者の親と競合します。"
            "このアトラスは65歳以上の女性を追います。",
        ),
        "add": ("Add a country", "国・地域を追加"),
        "not found": (
            "No country has that name. Pick one from the list.",
            "該当なし。一覧から選んでください。",
        ),
        "none picked": (
            "Add a country, or tick one below.",
            "国・地域を追加するか、下の表で選んでください。",
        ),
        "dropped": (
            "Six fit at a time, so the first has gone.",
            "同時に描けるのは6つなので、最初のものを外しました。",
        ),
        "remove": ("Remove", "外す"),
        "show": ("Show", "表示"),
        "chart": ("The picked countries over time", "選んだ国・地域の推移"),
        "in words": ("The picked countries in words", "選んだ国・地域の説明"),
        "ranking": ("All countries", "すべての国・地域"),
        "how to sort": (
            "Choose a year, and press a heading to sort. Tick up to six countries to draw them.",
            "年を選び、見出しを押すと並べ替えます。6つまで選んで図に描けます。",
        ),
        "Region": ("Region", "地域"),
        "everywhere": ("All regions", "すべての地域"),
        "women childless": ("Women with no living child", "生存する子のない女性"),
        "women losing": ("Women who lose out", "競合で同居できない女性"),
        "held": (
            "* Rests on rates from outside the data, which are taken from the nearest year.",
            "* データのない年の率を、最も近い年の値で代用しています。",
        ),
        "assumptions": ("Assumptions", "仮定（英語）"),
        "no script": NO_SCRIPT,
    }
)


@guiding
def write_atlas(projection: Projection, path: disk.PathLike, *, language: str = "en") -> Path:
    """Write a page, needing no network, on which a reader compares and ranks countries.

    Parameters
    ----------
    projection : from `mc.project`, such as `mc.project("all")`
    path : the HTML file to write
    language : "en" or "ja"
    """
    path = page_path(path, "the atlas")
    answer = answer_of(checks.given_by("project", Projection, projection), language)
    years = sorted(map(int, projection.elders.index.unique("year")))
    words = {key: _WORDS(key, language) for key in _WORDS.pairs}
    words |= {key: say_of_answer(key, language) for key in _SHARED_WORDS}
    data = {
        "years": years,
        "year": year_ahead(years),
        "projectedFrom": answer.projected_from,
        "countries": [_country(answer, key, years) for key in answer.elders],
        "picked": _first_picked(answer),
        "mostPicked": _MOST_PICKED,
        "words": words,
    }
    return write_page(
        "atlas.html",
        path,
        language=language,
        words=words,
        together=answer.together() if len(answer.elders) > 1 else [],
        grounds=run_on([answer.say("could"), answer.band("in a plot")], language),
        credits=run_on([answer.sizes(), answer.credits()], language),
        notes=projection.notes,
        data=data,
    )


def _country(answer: Answer, key: str | None, years: list[int]) -> dict[str, Any]:
    rows, basis = answer.elders[key], answer.bases[key]
    place = places.by_code().get(basis.country or 0)
    known_as = (place.un_name, place.en, place.ja, *place.other_names) if place else ()
    shares = {
        "able": rows["parents_net"],
        "low": rows["parents_net_low"],
        "high": rows["parents_net_high"],
        "childless": rows["childless"],
        "losing": losing_out(rows),
    }
    counts = {
        "women": rows["women"],
        "women childless": rows["women_childless"],
        "women losing": rows["women_losing_out"],
    }
    series = {name: values.round(4) for name, values in shares.items()}
    series |= {
        name: values.map(three_figures, na_action="ignore") for name, values in counts.items()
    }
    series["held"] = (rows["before_data"] | rows["after_data"]).astype(int)
    if basis.sizes == "rule":
        series["observed"] = rows["sizes_observed"].astype(int)
    return {
        "name": answer.name(key) or "—",
        "knownAs": known_as,
        "regions": [one.name(answer.language) for one in place.regions[:-1]] if place else [],
        "sentences": [*answer.of_country(key), answer.sizes(key)],
        "series": {name: _listed(values.reindex(years)) for name, values in series.items()},
    }


def _listed(values: pd.Series) -> list[float | None]:
    """Whole numbers without their point, and null for what is missing."""
    return [None if np.isnan(v) else int(v) if v == int(v) else v for v in values.tolist()]


def _first_picked(answer: Answer) -> list[int]:
    codes = [basis.country for basis in answer.bases.values()]
    usual = [places.named(name).code for name in _FIRST_PICKED]
    if set(usual) <= set(codes):
        return list(map(codes.index, usual))
    keys = list(answer.elders)
    return list(map(keys.index, answer.largest()[:_MOST_PICKED]))
