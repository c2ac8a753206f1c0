"""What stands in a family's brackets: its children's names and sexes, or their number."""

import re
from typing import NamedTuple

from chains.arrays import SEX_LABELS
from chains.building import SEX_WORDS
from chains.errors import ChainsError, warn
from chains.notation.signs import LETTER, with_plain_signs
from chains.support import limits

_NAME = re.compile(rf"{LETTER}(?:{LETTER}|[0-9'’_. ])*")
_SEPARATOR = re.compile(r'"[^"]*"|([,;、・&]| and |(?<=[一-龯ァ-ヶー])と(?=[一-龯ァ-ヶ]))')
_SEX_LETTERS = re.compile(r"[MFmf男女?\s]+")
_COUNTED = re.compile(r"(?P<count>[0-9]{1,9})\s*(?P<word>\D*)")
_COUNTED_IN_JAPANESE = re.compile(r"(?P<word>息子|娘|男|女)(?P<count>[0-9]{1,9})人?")
_WITH_SEX = re.compile(r'(?P<name>"[^"]+"|[^":()]+?)\s*(?::(?P<after>[^"]*)|\((?P<within>.*)\))')
_SEXES: dict[str, str | None] = {word: SEX_LABELS[code] for word, code in SEX_WORDS.items()}
_SEXES |= dict.fromkeys(("?", "child", "kid", "人"))
_PLURALS = {"children": "child", "kids": "kid", "men": "man", "women": "woman"}
_PLURALS |= {f"{word}s": word for word in ("son", "daughter", "boy", "girl", "male", "female")}


class Child(NamedTuple):
    name: str | None = None
    sex: str | None = None


def entries(text: str) -> list[str]:
    """The items of a list, of which a quoted one may hold a separator."""
    marked = _SEPARATOR.sub(lambda found: "\0" if found[1] else found[0], text)
    return [entry.strip() for entry in marked.split("\0") if entry.strip()]


def read_children(text: str, place: str) -> list[Child]:
    """The children in a pair of round brackets, eldest first."""
    listed = entries(text)
    if len(listed) > 1 and any(entry.isdecimal() for entry in listed):
        raise ChainsError(
            f"{place}: a number stands alone in brackets, as in Smith(2); for a child with no "
            "name write ?, as in Smith(Anna,?)"
        )
    children = [child for entry in listed for child in _read_entry(entry, place)]
    if len(listed) == 1 and " " in listed[0] and listed[0] == children[0].name:
        warn(
            f"{place}: {listed[0]} is read as one child; for several put commas between them, "
            "and for one put the name in quotes"
        )
    return children


def spelt_name(name: str) -> str:
    """A child's name, in quotes if it would otherwise be read as something else."""
    try:
        is_plain = " " not in name and read_children(with_plain_signs(name), "") == [Child(name)]
    except ChainsError:
        is_plain = False
    return name if is_plain else f'"{name}"'


def _read_entry(entry: str, place: str) -> list[Child]:
    if entry.lower() in _SEXES:
        return [Child(sex=_SEXES[entry.lower()])]
    if _SEX_LETTERS.fullmatch(entry):
        return [Child(sex=_SEXES[letter]) for letter in "".join(entry.lower().split())]
    if counted := _COUNTED.fullmatch(entry) or _COUNTED_IN_JAPANESE.fullmatch(entry):
        word = counted["word"].lower() or "child"
        word = _PLURALS.get(word, word)
        if word in _SEXES:
            count = int(counted["count"])
            limits.refuse_above(limits.NOTATION_CHILDREN, count, f"{place}: children")
            return [Child(sex=_SEXES[word])] * count
    if with_sex := _WITH_SEX.fullmatch(entry):
        word = (with_sex["after"] or with_sex["within"] or "").strip()
        if word.lower() not in _SEXES:
            raise ChainsError(f"{place}: {word!r} is not a sex; write Anna:F or Tom:M")
        return [Child(_read_name(with_sex["name"], place), _SEXES[word.lower()])]
    return [Child(_read_name(entry, place))]


def _read_name(text: str, place: str) -> str:
    if re.fullmatch('"[^"]+"', text):
        return text[1:-1]
    if not _NAME.fullmatch(text):
        raise ChainsError(
            f'{place}: if {text} is one name, put it in quotes: "{text}". Marriages stand '
            "outside the brackets, as in Smith(Anna,Tom)-Jones(Ben)"
        )
    words = text.lower().split()
    if _PLURALS.keys() & words or (len(words) > 1 and _SEXES.keys() & words):
        raise ChainsError(
            f"{place}: {text} mixes a name and a sex; write Anna:F, or 2 sons, or put a name "
            "in quotes"
        )
    return text
