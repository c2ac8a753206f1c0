"""A solved population on the terminal: one screen of it, or everything."""

from __future__ import annotations

import math
import unicodedata
from dataclasses import replace
from typing import TYPE_CHECKING

import typer

from marriage_chains.cli import printing

if TYPE_CHECKING:
    from chains.support.notes import Report
    from solvers import Result

_COLUMNS = 100
_ROWS_OF_SENTENCES = 14
_ROWS_OF_HOUSEHOLDS = 9
_NOTES = 2
_BRIEF = ["parents_net", "parents_gross", "couples_net", "couples_gross", "housed", "score"]
_WORDS = {
    "sizes": (
        "{parents} parent {parents:unit|units}, {couples} {couples:couple|couples}, {chains} "
        "{chains:chain|chains}. Net is the chance of having someone to live with, and gross is "
        "how many.",
        "親{parents}組、子夫婦{couples}組、連鎖{chains}個。純同居可能率は同居の相手がいる確率、"
        "総同居可能率はその数である。",
    ),
    "rest": (
        "--verbose prints the rest{notes}; --out DIR writes a report.",
        "残り{notes}は --verbose で表示し、報告書は --out DIR で書き出す。",
    ),
    "more notes": (", with {n} more {n:note|notes}", "（ほかの注記{n}件など）"),
}


def print_results(
    results: list[Result], *, as_json: bool, single: bool, verbose: bool, language: str = "en"
) -> None:
    if as_json:
        printing.print_json(
            results[0].summary if single else {r.solver: r.summary for r in results}
        )
    else:
        print_sentences(results, verbose, language)
        typer.echo()
        _print_numbers(results, verbose, language)
    notes = (f"{result.solver}: {note}" for result in results for note in result.notes)
    printing.print_notes("Notes:", notes, aside=as_json)


def print_sentences(results: list[Result], verbose: bool, language: str) -> None:
    """In brief, with as many names as fit."""
    from chains.households import has_households
    from solvers.analysis.arrangements import account_of
    from solvers.analysis.description import leading, lines_of

    account = account_of(leading(results), language)
    room = _ROWS_OF_SENTENCES
    if has_households(results[0].population):
        room -= _ROWS_OF_HOUSEHOLDS
    for most in (10,) if verbose else (10, 3, 1, 0):
        lines = lines_of(account, most)
        if sum(map(_rows, lines)) <= room:
            break
    typer.echo("\n".join(lines))


def _rows(line: str) -> int:
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in line)
    return math.ceil((len(line) + wide) / _COLUMNS)


def _print_numbers(results: list[Result], verbose: bool, language: str) -> None:
    from solvers.analysis.description import terms_of
    from solvers.presentation.headings import in_words
    from solvers.registry import summary_table

    table = summary_table(results).astype(object)
    if verbose:
        table = table.T
    else:
        typer.echo(_say("sizes", language, **results[0].summary))
        table = table[[key for key in _BRIEF if key in table]]
    printing.print_table(table.rename(lambda key: in_words(key, language)), language=language)
    if verbose:
        terms = ["unit", "couple", "chain", "G", "gross", "net", *terms_of(results)]
        printing.print_terms(terms, language)


def print_report(report: Report, *, as_json: bool, verbose: bool, language: str = "en") -> None:
    """In brief, only the notes that come first, and where the rest is."""
    if verbose or as_json:
        printing.print_notes("Left out or assumed:", report, aside=as_json)
        return
    first = [replace(note, examples=()) for note in report if note.touches != 0][:_NOTES]
    printing.print_notes("Left out or assumed:", first, aside=False)
    hidden = len(report) - len(first)
    more = _say("more notes", language, n=hidden) if hidden else ""
    typer.echo("\n" + _say("rest", language, notes=more))


def _say(key: str, language: str, **values: object) -> str:
    from chains.support.language import Phrases

    return Phrases(_WORDS)(key, language, **values)
