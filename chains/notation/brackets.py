"""What stands in a family's brackets: its children's names and sexes, or their number."""

import re
from typing import NamedTuple

from chains.arrays import SEX_LABELS
from chains.errors import ChainsError, warn
from chains.notation.signs import LETTER, with_plain_signs
from chains.support import limits
from chains.vocabulary import NOTATION_SEXES, NUMBER_WORDS

_NAME = re.compile(rf"{LETTER}(?:{LETTER}|[0-9'’_. ])*")
_SEPARATOR = re.compile(r'"[^"]*"|([,;、・&]| and |(?<=[一-龯ァ-ヶー])と(?=[一-龯ァ-ヶ]))')
_SEX_LETTERS = re.compile(r"[MFmf男女?\s]+")
_NUMBERS = NUMBER_WORDS | {"no": 0, "none": 0, "なし": 0, "ひとり": 1, "ふたり": 2}
_NUMBERS |= {"twins": 2, "双子": 2, "triplets": 3}
_NUMBER = "|".join(["[0-9]{1,9}", *sorted(_NUMBERS, key=len, reverse=True)])
_COUNTED = re.compile(rf"(?P<count>{_NUMBER})(?:(?:\s+|(?<![a-z]))(?P<word>\D+))?")
_COUNTED_IN_JAPANESE = re.compile(rf"(?P<word>息子|娘|男|女|子供|子ども)(?P<count>{_NUMBER})人?")
_ONLY_SEXES_AND_NUMBERS = re.compile(r"(?:息子|[娘男女人MF0-9一二三四五六七八九十 ])+")
_WITH_SEX = re.compile(r'(?P<name>"[^"]+"|[^":()]+?)\s*(?::(?P<after>[^"]*)|\((?P<within>.*)\))')
_SEXES: dict[str, str | None] = {word: SEX_LABELS[code] for word, code in NOTATION_SEXES.items()}
_SEXES |= dict.fromkeys(("?", "child", "kid", "人", "子供", "子ども"))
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
    if len(listed) > 1 and any(re.fullmatch(_NUMBER, entry.lower()) for entry in listed):
        raise ChainsError(
            f"{place}: a number stands alone in brackets, as in Smith(2); for a child with no "
            "name write ?, as in Smith(Anna,?), and put a name like a number in quotes"
        )
    children = [child for entry in listed for child in _read_entry(entry, place)]
    if names := [child.name for child in children if child.name]:
        _check_doubts(text, listed, names, place)
    return children


def _check_doubts(text: str, listed: list[str], names: list[str], place: str) -> None:
    """Where a list with names could be read in two ways, say which is taken."""
    for entry in listed:
        if entry in ("M", "F", "m", "f") and any(re.fullmatch("[A-Za-z]", name) for name in names):
            raise ChainsError(
                f'{place}: {entry} could be a name or a sex; write "{entry}", son or daughter'
            )
        if entry in ("Son", "Man"):
            warn(f'{place}: {entry} is read as a sex; for a name, write "{entry}"')
    if len(listed) == 1 and " " in listed[0] and listed == names:
        warn(
            f"{place}: {listed[0]} is read as one child; for several put commas between them, "
            "and for one put the name in quotes"
        )
    if re.search("[ァ-ヶー]・[ァ-ヶ]", re.sub('"[^"]*"', "", text)):
        warn(f"{place}: the ・ is read as standing between two children; for one, use quotes")


def spelt_name(name: str) -> str:
    """A child's name, in quotes if it would otherwise be read as something else."""
    if " " in name or "・" in name:
        return f'"{name}"'
    try:
        is_plain = read_children(with_plain_signs(name), "") == [Child(name)]
    except ChainsError:
        is_plain = False
    return name if is_plain else f'"{name}"'


def _read_entry(entry: str, place: str) -> list[Child]:
    if entry.lower() in _SEXES:
        return [Child(sex=_SEXES[entry.lower()])]
    if _SEX_LETTERS.fullmatch(entry):
        return [Child(sex=_SEXES[letter]) for letter in "".join(entry.lower().split())]
    if (counted := _read_counted(entry.lower(), place)) is not None:
        return counted
    if with_sex := _WITH_SEX.fullmatch(entry):
        word = (with_sex["after"] or with_sex["within"] or "").strip()
        if word.lower() not in _SEXES:
            raise ChainsError(f"{place}: {word!r} is not a sex; write Anna:F or Tom:M")
        return [Child(_read_name(with_sex["name"], place), _SEXES[word.lower()])]
    return [Child(_read_name(entry, place))]


def _read_counted(entry: str, place: str) -> list[Child] | None:
    """The children of 2, two sons or 息子2人."""
    found = _COUNTED.fullmatch(entry) or _COUNTED_IN_JAPANESE.fullmatch(entry)
    if found is None:
        return None
    number = found["count"]
    word = (found["word"] or "child").strip()
    word = _PLURALS.get(word, word)
    may_be_a_name = number in _NUMBERS and word in ("男", "女")  # as 一男 is
    if word not in _SEXES or may_be_a_name:
        return None
    count = _NUMBERS[number] if number in _NUMBERS else int(number)
    limits.refuse_above(limits.NOTATION_CHILDREN, count, f"{place}: children")
    return [Child(sex=_SEXES[word])] * count


def _read_name(text: str, place: str) -> str:
    if re.fullmatch('"[^"]+"', text):
        return text[1:-1]
    if not _NAME.fullmatch(text):
        raise ChainsError(
            f'{place}: if {text} is one name, put it in quotes: "{text}". Marriages stand '
            "outside the brackets, as in Smith(Anna,Tom)-Jones(Ben)"
        )
    words = text.lower().split()
    has_a_sex = _PLURALS.keys() & words or (len(words) > 1 and _SEXES.keys() & words)
    if has_a_sex or _ONLY_SEXES_AND_NUMBERS.fullmatch(text):
        raise ChainsError(
            f"{place}: {text} is unclear; write Anna:F, or 2 sons,1 daughter, or quote a name"
        )
    return text
