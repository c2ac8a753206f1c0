"""The year in a date and its limits. A date is understood whole, or it gives no year.

Years are astronomical: 1 BC is 0, and 18 BC is -17.
"""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from chains.io.parsing import calendars
from chains.io.parsing import date_words as words
from chains.io.parsing.single_dates import Parts, completed, read_parts

TWO_DIGITS = "has no century"
NO_YEAR = "dates with no readable year"
BOUNDED = '"before" and "after" dates, taken at face value'
LAST_YEAR = 2999

_COMMON = re.compile(
    r"(ABT )?(?:(?:([12]?\d|3[01]) )?(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC) )?"
    r"([12]\d{3})"
)
_ISO = re.compile(r"([12]\d{3})-(0\d|1[0-2])-([0-2]\d|3[01])")
_MASKED_CENTURY = re.compile(r"(?:.*[ ./])?(1\d|20)(?:\?\?|__|XX)")
_TIME = re.compile(r"[T ]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([AP]M|Z|UTC|[+-]\d\d:?(\d\d)?)?$")
_BC = re.compile(
    r"(?<![A-Z])(B\.? ?C\.?(E\.?)?|V\.? ?CHR\.?|AV\.? ?J\.?-?C\.?|A\.? ?C\.?)(?![A-Z])|紀元前"
)
_AD = re.compile(
    r"(?<![A-Z])(A\.? ?D\.?|C\.?E\.?|N\.? ?CHR\.?|APR?\.? ?J\.?-?C\.?|D\.? ?C\.?)(?![A-Z])"
)
_CALENDAR = re.compile(r"@#D([^@]*)@|\b(GREGORIAN|JULIAN|HEBREW|FRENCH_R)\b")
_WORD = re.compile(r"(?<![^\W\d])([^\W\d_]+)\.?|([<>~+&]|\.\.|(?:^|(?<=\d{4})|(?<= ))\?(?![?./-]))")
_EASTERN_WORDS = {"頃": " ABT ", "ごろ": " ABT ", "以前": " BEF ", "以降": " AFT ", "〜": "~"}
_CONVERTERS = {"HEBREW": calendars.hebrew_year, "FRENCH R": calendars.french_year}
_WIDE, _TOO_WIDE = 20, 200
_ABOUT = 5  # the years by which "about" may be off


class Reading(NamedTuple):
    """A year, if there is one, and what the report should say of it."""

    year: int | None
    remark: str | None = None


class Date(NamedTuple):
    """The year to use, and the first and the last in which it can truly have been."""

    year: int | None
    remarks: tuple[str, ...] = ()
    low: float = -math.inf
    high: float = math.inf
    is_period: bool = False  # FROM low TO high
    month: int | None = None
    day: int | None = None


class _End(NamedTuple):
    """One end of a range, or one alternative."""

    parts: Parts
    era: int  # -1 for BC, 1 for AD, 0 if not stated
    qualifiers: frozenset[str]  # such as BEF and ABT


def read_year(date: str, *, gedcom: bool = False) -> Reading:
    """A range gives its midpoint, rounded down; "about", "before" and "after" the year named.

    In GEDCOM "1 MAY 85" is in the year 85; in a table it has lost its century.

    >>> [read_year(date).year for date in ("BEF 876", "18 BC", "10 JAN", "BET 1900 AND 1903")]
    [876, -17, None, 1901]
    """
    found = read_date(date, gedcom=gedcom)
    return Reading(found.year, next(iter(found.remarks), None))


def read_date(date: str, *, gedcom: bool = False) -> Date:
    if common := _COMMON.fullmatch(date):
        about, day, month, digits = common.groups()
        year = int(digits)
        if about:
            return Date(year, (), year - _ABOUT, year + _ABOUT)
        return Date(year, (), year, year, False, words.MONTHS.get(month), int(day or 0) or None)
    if iso := _ISO.fullmatch(date):
        year = int(iso[1])
        return Date(year, (), year, year, False, int(iso[2]) or None, int(iso[3]) or None)
    if len(date) > 200:
        return Date(None, (NO_YEAR,))
    text = _TIME.sub("", words.plain(date).strip())
    # GEDCOM's INT gives a date, and then in brackets the words that it was read from.
    text = re.sub(r"^INT\b([^(]*)\(.*", r"\1", text).removeprefix("INT ")
    for word, meaning in _EASTERN_WORDS.items():
        text = text.replace(word, meaning)
    text = " ".join(re.sub(r"[()\[\]]", " ", text).split())
    if (century := _MASKED_CENTURY.fullmatch(text)) and not _qualifiers(text):
        start = 100 * int(century[1])
        return Date(None, (NO_YEAR,), start, start + 99)
    first, *others = re.split(rf" (?:{'|'.join(words.OR)}) ", text)
    return _alternatives(first, others, gedcom) if others else _date_or_range(text, gedcom)


def _qualifiers(text: str) -> set[str]:
    return set(re.findall(r"\w+|[<>]", text)) & (words.BEFORE | words.AFTER | words.UNTIL)


def _alternatives(first: str, others: list[str], gedcom: bool) -> Date:
    found, head, tail = _date_or_range(first, gedcom), _end(first, gedcom), _end(others[-1], gedcom)
    if head and tail:  # "3 or 4 JAN 1900" and "45 or 44 BC" share their endings
        whole = head.parts.year is not None and not head.parts.short
        shared = (head._replace(era=head.era or tail.era),) if whole else _shared(head, tail)
        found = _settled(shared[0], gedcom) if shared else Date(None)
    elif (head and head.parts.short) or (any(map(_BC.search, others)) and not _BC.search(first)):
        found = Date(None)
    if any(not _end(other, gedcom) and not _date_or_range(other, gedcom).year for other in others):
        found = Date(None)
    if found.year is None:
        return Date(None, (NO_YEAR,))
    every = [found]
    for other in others:
        end = _end(other, gedcom)
        pair = _shared(head, end) if head and end else None
        every.append(_settled(pair[1], gedcom) if pair else _date_or_range(other, gedcom))
    return Date(
        found.year,
        ("dates with alternatives, where the first was taken",),
        min(date.low for date in every),
        max(date.high for date in every),
    )


def _date_or_range(text: str, gedcom: bool) -> Date:
    if end := _end(text, gedcom):
        return _settled(end, gedcom)
    cuts = [m for m in _WORD.finditer(text) if (m[1] or m[2]) in words.JOINING]
    readings = set()
    for cut in cuts or re.finditer("[-/]", text):
        left, right = _end(text[: cut.start()], gedcom), _end(text[cut.end() :], gedcom)
        if left and right and (shared := _shared(left, right)):
            readings.add(tuple(_settled(end, gedcom) for end in shared))
    if len(readings) != 1:
        return Date(None, (NO_YEAR,))
    first, last = readings.pop()
    if first.year is None or last.year is None or abs(last.year - first.year) > _TOO_WIDE:
        return Date(None, (NO_YEAR,))
    remarks = [remark for remark in (*first.remarks, *last.remarks) if remark != BOUNDED]
    if abs(last.year - first.year) > _WIDE:
        remarks.append(f"ranges of more than {_WIDE} years, taken at their middle")
    return Date(
        (first.year + last.year) // 2,
        tuple(dict.fromkeys(remarks)),
        *_range_limits(first, last),
        is_period=text.startswith("FROM "),
    )


def _range_limits(first: Date, last: Date) -> tuple[float, float]:
    """In "after 1900 and before 1903", each end closes the side that the other leaves open."""
    limits = [limit for limit in (first.low, first.high, last.low, last.high) if abs(limit) < 1e9]
    return min(limits), max(limits)


def _end(text: str, gedcom: bool) -> _End | None:
    marks = [(m[1] or m[2] or "").replace("_", " ") for m in _CALENDAR.finditer(text)]
    text, before_christ = _BC.subn(" ", _CALENDAR.sub(" ", text))
    text, since_christ = _AD.subn(" ", text)
    qualifiers = set()

    def without(match: re.Match[str]) -> str:
        word = match[1] or match[2]
        leading = not re.search(r"\d", text[: match.start()])
        outside = leading or not re.search(r"\d", text[match.end() :])
        if outside and (word in words.BEFORE | words.AFTER or (leading and word in words.UNTIL)):
            qualifiers.add(word)
            return " "
        inside_a_range = not outside and word in words.JOINING
        if word in words.ROUGH and not inside_a_range:
            qualifiers.add(word)
        return " " if word in words.NEUTRAL | words.FROM and not inside_a_range else match[0]

    bare = " ".join(_WORD.sub(without, text).split()).strip(" ,.")
    parts = read_parts(bare.removesuffix("?") if before_christ else bare, gedcom=gedcom)
    if not parts or len(marks) > 1 or before_christ + since_christ > 1:
        return None
    if marks and marks[0] != "GREGORIAN":
        other_months = parts.month and parts.calendar != marks[0] and marks[0] != "JULIAN"
        if marks[0] not in (*_CONVERTERS, "JULIAN") or other_months:
            return None
        parts = replace(parts, calendar=parts.calendar or marks[0])
    return _End(parts, since_christ - before_christ, frozenset(qualifiers))


def _shared(left: _End, right: _End) -> tuple[_End, _End] | None:
    """Fill in what one end leaves to the other: a month, a year, a century or an era."""
    one, other = left.parts, right.parts
    lone_number = one.short and one.month is None and one.year is not None
    if lone_number and other.day and (one.year or 0) <= 31:
        one = replace(other, day=one.year)
    elif one.year is None and one.month and other.month and other.year is not None:
        one = replace(one, year=other.year - (one.month > other.month), short=other.short)
    elif other.year is None and one.month and other.month and one.year is not None:
        if not one.day and other.day:  # in "MAY 2011 AND JUN 14", 14 may be a day or a year
            return None
        other = replace(other, year=one.year + (other.month < one.month), short=one.short)
    elif other.short and not one.short and one.year and other.year is not None:
        if one.day and not other.month:  # a day, or a year?
            return None
        if not (left.era or right.era) or one.year > 200:
            sign = -1 if min(left.era, right.era) < 0 else 1
            year = (
                completed(other.year, one.year) if sign > 0 else one.year // 100 * 100 + other.year
            )
            other = replace(other, year=year, short=False)
            if abs(year - one.year) > 2 * _WIDE:
                return None
    era = left.era or right.era
    return left._replace(parts=one, era=era), right._replace(parts=other)


def _settled(end: _End, gedcom: bool) -> Date:
    parts, year = end.parts, end.parts.year
    if year is None and end.era and parts.month and parts.day:  # "MAR 12 BC"
        year = parts.day
    is_before = bool(end.qualifiers & (words.BEFORE | words.UNTIL))
    is_after = bool(end.qualifiers & words.AFTER)
    remarks = [BOUNDED] if is_before or is_after else []
    if parts.remark:
        remarks.append(parts.remark)
    if year and parts.calendar in _CONVERTERS:
        year = None if end.era else _CONVERTERS[parts.calendar](year, parts.month, parts.day)
        year = year if year and year > 0 else None
        remarks.append("Hebrew or French Republican dates, converted")
    elif parts.short and not end.era and not (gedcom and year is not None):
        return Date(None, (NO_YEAR if gedcom else TWO_DIGITS,))
    elif parts.calendar == "JULIAN":
        remarks.append("Julian dates, taken in the year written")
    if not year or abs(year) > (9999 if end.era < 0 else LAST_YEAR):
        return Date(None, (NO_YEAR,))
    if end.era < 0:
        year = 1 - year
    doubt = _ABOUT if end.qualifiers & words.ROUGH else 0
    low = -math.inf if is_before else year - parts.earlier - doubt
    high = math.inf if is_after else year + parts.later + doubt
    if low != high or parts.calendar in _CONVERTERS:
        return Date(year, tuple(remarks), low, high)
    return Date(year, tuple(remarks), low, high, month=parts.month, day=parts.day)
