"""Sentences in English and Japanese."""

import string
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from chains.errors import listing, unknown

LANGUAGES = ("en", "ja")


class _Formatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        """Whole numbers get commas, and {n:child|children} gives the word for a count."""
        if "|" in format_spec:
            return format_spec.split("|")[value != 1]
        return format(value, format_spec or ("," if type(value) is int else ""))


class Phrases:
    """Each key has its English and its Japanese."""

    def __init__(self, pairs: Mapping[str, tuple[str, str]]) -> None:
        self.pairs = pairs

    def __call__(self, key: str, language: str, /, **values: object) -> str:
        """A key with no translation, such as a user's solver, stands for itself."""
        place = LANGUAGES.index(checked(language))
        return _Formatter().format(self.pairs[key][place], **values) if key in self.pairs else key


def checked(language: str) -> str:
    if language not in LANGUAGES:
        raise unknown("language", language, LANGUAGES)
    return language


def joined(items: Iterable[object], language: str, *, most: int = 8) -> str:
    """A list within a sentence, cut short if it is long."""
    if language == "en":
        return listing(items, most=most)
    rest = iter(items)
    shown, more = "、".join(map(str, islice(rest, most))), sum(1 for _ in rest)
    return f"{shown}ほか{more:,}組" if more else shown


def run_on(sentences: Iterable[str], language: str) -> str:
    return (" " if language == "en" else "").join(filter(None, sentences))
