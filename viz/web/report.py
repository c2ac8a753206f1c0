"""One offline page that answers the question for someone who does not program."""

import io
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import matplotlib
import networkx as nx
import numpy as np
import pandas as pd
from markupsafe import Markup, escape

from chains import ChainsError
from chains.arrays import NOBODY
from chains.io.parsing import disk
from chains.support import display, limits
from chains.support.arithmetic import as_fraction
from chains.support.guesses import guiding
from chains.support.language import Phrases
from solvers import Result, assignment
from solvers.analysis.account import Account
from solvers.analysis.arrangements import PlacesAccount, TurnsAccount, account_of
from solvers.analysis.description import leading, terms_of
from solvers.housing.working import Housing
from solvers.presentation.headings import in_words
from solvers.presentation.sentences import glossary
from viz import captions, plots
from viz.diagram import painting, selection, svg
from viz.diagram.scene import Subject
from viz.diagrams import scene_of
from viz.rendering import Sheet
from viz.rota_plot import calendar_of, first_rows
from viz.styles import style_named
from viz.web.templates import write_page

_NAMED, _DIAGRAMS, _DRAWN_PARENTS = 10, 12, 12
_LIST_BYTES, _LIST_ROWS, _CELL = 6_000_000, 20_000, 1000
_TERMS = ("unit", "couple", "chain", "G", "gross", "net", "at risk")
_say = Phrases(
    {
        "separator": ("; ", "、"),
        "could, not do": (
            "This is who could live together if each couple takes in one set of parents, not "
            "who does.",
            "子夫婦1組が親1組と同居するとした場合の可能性であり、実際の同居ではない。",
        ),
        "could, with room": (
            "This is who could live together with the room given to each couple, not who does.",
            "子夫婦ごとの受け入れ数のもとでの可能性であり、実際の同居ではない。",
        ),
        "shortages": ("Where couples are too few", "子夫婦が不足する連鎖"),
        "losses": ("Where parents lose out", "同居に至らない親のいる連鎖"),
        "losses drawn": (
            "Parents lose out in {n} {n:chain|chains}. Drawn here: {drawn}.",
            "同居に至らない親のいる連鎖は{n}個で、うち{drawn}個を示す。",
        ),
        "chosen": ("Lives with", "同居する相手"),
        "all drawn": ("{n} {n:chain has|chains have} a shortage.", "不足のある連鎖は{n}個である。"),
        "some drawn": (
            "{n} chains have a shortage. Drawn here: {drawn}, with those that leave the most "
            "alone first.",
            "不足のある連鎖は{n}個である。同居できない親の多い順に{drawn}個を示す。",
        ),
        "part": (
            "Part of a chain of {n} parent units, around {parent}",
            "親{n}組の連鎖のうち、{parent}の周辺",
        ),
        "whole": ("The chain of {parent}", "{parent}の連鎖"),
        "by age": ("By age", "年齢別"),
        "by children": ("By number of children", "子の数別"),
        "list": ("Who lives with whom", "だれがだれと同居するか"),
        "chances": ("Each one's chance", "親ごとの同居可能率"),
        "omitted": (
            "This list omits {n} of the {total} parent units, to keep the page small; those "
            "without a home come first. The table of parents (parents.csv) has them all.",
            "ページを小さく保つため、{total}組のうち{n}組を省略し、同居できない親を先に示す。"
            "親の表（parents.csv）には全員が含まれる。",
        ),
        "search": ("Find a name", "名前で検索"),
        "no match": ("Nobody matches.", "該当する人はいない。"),
        "parents": ("Parents", "親"),
        "outcome": ("Can live with", "同居できる相手"),
        "nobody": ("Nobody: {reason}", "なし：{reason}"),
        "adopted": ("{couple} (adopted)", "{couple}（養子）"),
        "chance": ("A child, with a chance of {chance}", "子（確率{chance}）"),
        "rota": ("The rota", "輪番表"),
        "rota of some": (
            "The calendar shows {shown} of the {n} parent units with a child. The table of the "
            "rota (rota.csv) has them all.",
            "子のいる親{n}組のうち{shown}組を示す。輪番の表（rota.csv）には全員が含まれる。",
        ),
        "in a place": ("{place} (a place)", "{place}（施設）"),
        "numbers": ("The numbers, by method", "方法別の数値"),
        "left out": ("Left out or assumed", "除外と仮定（英語）"),
        "nothing": ("Nothing.", "なし。"),
        "glossary": ("Glossary", "用語"),
    }
)


@guiding
def write_report(
    results: "Subject | Iterable[Result]",
    path: disk.PathLike,
    *,
    title: str = "Marriage chains",
    language: str = "en",
) -> Path:
    """Write one HTML page: the answer, the shortages, who lives with whom, and what was left out.

    The page tells of the best assignment if that is among the results, and otherwise of the first.

    Parameters
    ----------
    results : one or several, of one population; a population is solved by `assignment`
    path : the file to write
    title : the page's heading
    language : "en" or "ja"
    """
    results = _as_results(results, path)
    account = account_of(leading(results), language)
    say = partial(_in_language, language)
    voice = account.voice
    answer, *losses = account.headline()
    childless = account.childless
    total = len(account.net)
    placed = len(account.residents)
    rows = list(_rows(account))
    able = float(account.net.sum())
    notes = [
        *results[0].population.notes,
        *(f"{r.solver}: {note}" for r in results for note in r.notes),
    ]

    def more(parents: np.ndarray, shown: int) -> str:
        return voice.say("more", n=len(parents) - shown) * (len(parents) > shown)

    return write_page(
        "report.html",
        path,
        title=title,
        language=language,
        say=say,
        answer=answer,
        premise=say("could, not do" if _takes_one_each(account.result) else "could, with room"),
        losses=voice.run_on(losses),
        range=voice.run_on(account.range),
        conclusion=account.conclusion(),
        bar={
            "able": able,
            "placed": placed,
            "short": total - able - placed - len(childless),
            "childless": len(childless),
        },
        sections=[
            (
                "alone" if parents is account.short else "",
                heading.rstrip(":："),
                [(voice.parent_with_age(p)[:_CELL], tell(p)[:_CELL]) for p in parents[:_NAMED]],
                more(parents, _NAMED),
            )
            for heading, parents, tell in account.sections()
        ],
        childless=[
            (
                heading,
                [voice.parent_with_age(parent)[:_CELL] for parent in parents[:_NAMED]],
                more(parents, _NAMED),
            )
            for heading, parents in account.childless_by_fate()
        ],
        cautions=account.cautions,
        **_calendar(account),
        **_shortages(account),
        **_plot(account),
        list_heading=say("chances" if _gives_chances(account) else "list"),
        outcome_heading=say("chosen" if account.is_by_choice else "outcome"),
        rows=rows,
        omitted=say("omitted", n=total - len(rows), total=total) * (len(rows) < total),
        methods=[captions.say(result.solver, language) for result in results],
        numbers=_numbers(results, language),
        notes=notes,
        glossary=glossary([*_TERMS, *terms_of(results)], language),
    )


def _as_results(given: Any, path: disk.PathLike) -> list[Result]:
    if isinstance(given, Result):
        return [given]
    if isinstance(given, str | nx.Graph | pd.DataFrame) or not isinstance(given, Iterable):
        return [assignment(given)]
    results = list(given)
    if not results or not all(isinstance(result, Result) for result in results):
        raise ChainsError(f"{path}: there are no results to report")
    return results


def _numbers(results: list[Result], language: str) -> dict[str, list[str]]:
    """By measure, each result's value, or nothing."""
    summaries = [result.summary for result in results]
    keys = dict.fromkeys(key for summary in summaries for key in summary)
    return {
        in_words(key, language): [display.number(summary.get(key, "")) for summary in summaries]
        for key in keys
    }


def _takes_one_each(result: Result) -> bool:
    rules = Housing.of(result.working).rules
    return rules is None or bool((rules.capacity == 1).all())


def _in_language(language: str, key: str, **values: object) -> str:
    return _say(key, language, **values)


def _gives_chances(account: Account) -> bool:
    return account.result.home is None and not isinstance(account, TurnsAccount)


def _rows(account: Account) -> Iterator[tuple[str, str, bool]]:
    """Those without a home first, for as long as the page stays small."""
    others = np.flatnonzero(account.net >= 1 - 1e-12)
    in_order = np.concatenate([account.short, account.childless, account.residents, others])
    spent = 0
    for parent in in_order[:_LIST_ROWS].tolist():
        row = account.voice.parent_with_age(parent)[:_CELL], _outcome(account, parent)[:_CELL]
        spent += len(escape("".join(row)).encode("utf-8", "replace")) + 50
        if spent > _LIST_BYTES:
            return
        yield *row, not account.net[parent] and account.causes.is_short[parent]


def _outcome(account: Account, parent: int) -> str:
    voice, home, arrays = account.voice, account.result.home, account.arrays
    say = partial(_in_language, voice.language)
    if isinstance(account, PlacesAccount) and account.placing.place[parent] != NOBODY:
        return say("in a place", place=account.place_of(parent))
    if not account.net[parent]:
        reason = account.reason(parent) if arrays.sibship[parent] else voice.of_fate("why", parent)
        return say("nobody", reason=reason)
    if isinstance(account, TurnsAccount):
        return account.turns.year_of(voice, parent)
    if home is None:
        return say("chance", chance=as_fraction(account.net[parent]))
    couple = voice.couple(home[parent])
    is_own = len(arrays.own_children(parent, arrays.couple[home[parent]]))
    return couple if is_own else say("adopted", couple=couple)


def _calendar(account: Account) -> dict[str, Any]:
    total = int(np.count_nonzero(account.arrays.sibship))
    language = account.voice.language
    if not isinstance(account, TurnsAccount) or not total:
        return {"calendar": ""}
    parents = first_rows(account.result)
    canvas = calendar_of(account.result, parents, "screen", language, title="")
    of_some = _say("rota of some", language, n=total, shown=len(parents))
    return {
        "calendar": Markup(svg.markup(canvas, _say("rota", language))),
        "calendar_shown": of_some if len(parents) < total else "",
    }


def _shortages(account: Account) -> dict[str, Any]:
    losers = account.short[~account.causes.is_ruled_out[account.short]]
    if isinstance(account, PlacesAccount):
        losers = np.append(losers, account.lost_out)
    chain = account.arrays.chains.of_parent[losers]
    chains, first, alone = np.unique(chain, return_index=True, return_counts=True)
    worst_first = losers[first[np.argsort(-alone, kind="stable")]][: 2 * _DIAGRAMS]
    drawn = list(
        islice(filter(None, (_diagram(account, parent) for parent in worst_first)), _DIAGRAMS)
    )
    key = "all drawn" if len(drawn) == len(chains) else "some drawn"
    heading = "shortages"
    if account.is_by_choice:  # couples may be enough
        heading, key = "losses", "losses drawn"
    return {
        "diagrams_heading": _say(heading, account.voice.language),
        "diagrams": drawn,
        "diagrams_shown": _say(key, account.voice.language, n=len(chains), drawn=len(drawn)),
    }


def _diagram(account: Account, parent: int) -> tuple[str, Markup] | None:
    """A parent's whole chain, or as much around it as can be read."""
    population, arrays, language = account.result.population, account.arrays, account.voice.language
    chain = int(arrays.chains.of_parent[parent])
    node = population.parents[parent]
    size = int(np.count_nonzero(arrays.chains.of_parent == chain))
    parts: list[dict[str, Any]] = [
        {"chain": chain},
        *({"around": node, "steps": n} for n in (2, 1, 0)),
    ]
    for part in parts:
        shown, _ = selection.chosen_parents(
            population, part.get("chain"), part.get("around"), part.get("steps", 0)
        )
        if (
            shown.sum() <= _DRAWN_PARENTS
            and arrays.sibship[shown].sum() <= limits.READABLE_CHILDREN
        ):
            caption = _say(
                "whole" if "chain" in part else "part",
                language,
                n=size,
                parent=account.voice.parent(parent)[:_CELL],
            )
            canvas = painting.paint(
                scene_of(account.result, title="", language=language, **part), style_named("screen")
            )
            return caption, Markup(svg.markup(canvas, caption))
    return None


def _plot(account: Account) -> dict[str, Any]:
    result, language = account.result, account.voice.language
    if not len(account.net):
        return {"plot": ""}
    ages = result.population.parent_details.get("age", np.zeros(0))
    known = [age for age in ages[:100_000].tolist() if isinstance(age, int | float) and age == age]
    if known and len(known) == sum(
        age is not None and age == age for age in ages[:100_000].tolist()
    ):
        step = 5 if max(known) - min(known) < 40 else 10
        by = "age"
        bins = list(range(int(min(known)) // step * step, int(min(max(known), 100)) + 1, step))
    else:
        by = "children"
        bins = list(range(7))
    sheet = Sheet(figsize=(5.2, 3.2), layout="constrained")
    stream = io.StringIO()
    plots.by_group(result.by(by, bins=bins or None), ax=sheet.add_subplot(), language=language)
    with matplotlib.rc_context({"svg.hashsalt": "marriage-chains", "svg.fonttype": "path"}):
        undated = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        # A legend may be wider than the sheet.
        sheet.savefig(stream, format="svg", metadata=undated, bbox_inches="tight")
    heading = _say(f"by {by}", language)
    picture = stream.getvalue()
    picture = f'<svg role="img" aria-label="{heading}"' + picture.partition("<svg")[2]
    return {"plot_heading": heading, "plot": Markup(picture)}
