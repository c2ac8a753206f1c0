"""One date, or the part of one that stands at an end of a range. Every token must fit."""

import math
import re
from dataclasses import dataclass, replace

from chains.io.parsing import date_words as words

DUAL = "dual years such as 1637/38, taken as the later year"
MASKED = "decades such as 197? or 1970s, taken at their middle"

_DAY, _MONTH = r"(?:[0-2]?\d|3[01]|[?_X]{1,2})", r"(?:0?\d|1[0-2]|[?_X]{1,2})"
_YEAR, _MARK = r"(\d{3,4}|\d{3}[?_X])", r"(?: ?[-/.] ?| )"
_NUMERIC = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}{_MARK}{_MONTH}{_MARK}{_DAY}\.?",
        rf"(-\d{{3,4}})-{_MONTH}-{_DAY}",
        rf"(?:{_DAY}{_MARK}{_MONTH}|{_MONTH}{_MARK}{_DAY}){_MARK}{_YEAR}",
        rf"{_MONTH}[-/.](\d{{4}})",
        r"(\d{4})(?:0\d|1[0-2])(?:[0-2]\d|3[01])?(?:\.0)?",
        r"(\d{3,4})(?:-(?:0\d|1[0-2])|M(?:0?\d|1[0-2])|[- ]?Q[1-4])",
        r"Q[1-4][ -]?(\d{4})",
    )
]
_TOKEN = re.compile(
    r"\d{3}[?_X]|\d{3}0'?S\b|(\d+)(?:ST|ND|RD|TH|ER|O)?(?![A-Z]\b)|[^\W\d_]+|[?_]+|\S"
)
_EASTERN = re.compile(
    rf"({'|'.join(words.JAPANESE_ERAS)}|[MTSHR]|西暦)? ?(\d{{1,4}}|元) ?[年년]"
    rf"(?: ?{_MONTH} ?[月월](?: ?{_DAY} ?[日일])?)?"
)
_ERAS = words.JAPANESE_ERAS | dict(zip("MTSHR", words.JAPANESE_ERAS.values(), strict=True))
_CALENDARS = {
    "GREGORIAN": words.MONTHS,
    "HEBREW": words.HEBREW_MONTHS,
    "FRENCH R": words.FRENCH_MONTHS,
}


@dataclass(frozen=True)
class Parts:
    """A year of one or two digits is `short`: it may be a day, or have lost its century.

    The true year may be up to `earlier` years before the one given, or `later` years after it.
    """

    year: int | None = None
    month: int | None = None
    day: int | None = None
    short: bool = False
    calendar: str | None = None
    remark: str | None = None
    earlier: int = 0
    later: int = 0


def read_parts(text: str, *, gedcom: bool) -> Parts | None:
    return _eastern(text) or _numeric(text, gedcom) or _worded(text)


def completed(ending: int, year: int) -> int:
    """The first year from `year` on that has this ending, as in 1346-48 or 1699/00."""
    step = 10 if ending < 10 and year % 10 < ending else 100
    return year + (ending - year) % step


def _year(digits: str) -> Parts | None:
    if re.fullmatch(r"-?\d{1,4}", digits):
        return Parts(int(digits), short=len(digits) < 3)
    if re.fullmatch(r"(1\d|20)\d([?_X]|0'?S)", digits) and not re.fullmatch(r"..00'?S", digits):
        return Parts(int(digits[:3]) * 10 + 4, remark=MASKED, earlier=4, later=5)
    return Parts(int(digits[:3])) if re.fullmatch(r"\d{3}\?", digits) else None


def _eastern(text: str) -> Parts | None:
    match = _EASTERN.fullmatch(text) or re.fullmatch(
        rf"([MTSHR])(\d\d?)[./-]{_MONTH}[./-]{_DAY}", text
    )
    if not match:
        return None
    year, era = 1 if match[2] == "元" else int(match[2]), _ERAS.get(match[1], 0)
    if era:
        return Parts(era + year) if 0 < year <= 64 else None
    return Parts(year) if year >= 100 else Parts(short=True)


def _numeric(text: str, gedcom: bool) -> Parts | None:
    for pattern in _NUMERIC:
        if match := pattern.fullmatch(text):
            parts = _year(match[1])
            month, day = _month_and_day(text)
            return parts and replace(parts, month=month, day=day)
    if re.fullmatch(rf"\d\d?{_MARK}\d\d?{_MARK}\d\d?", text):
        return Parts(short=True)
    if grouped := re.fullmatch(r"([12])[., '](\d{3})", text):
        return Parts(int(grouped[1] + grouped[2]))
    if re.fullmatch(r"-?\d{3,4}[.,]\d+", text):
        return Parts(math.floor(float(text.replace(",", "."))))
    if not gedcom and (match := re.fullmatch(r"(\d{3,4})/(0\d|1[0-2])", text)):
        return Parts(int(match[1]))
    if dual := re.fullmatch(r"(.*\d{3}) ?/ ?(\d{1,4})", text):
        old = read_parts(dual[1], gedcom=gedcom)
        # The old year ran to 24 March, so only a date up to then has two years.
        early = old and old.year and not old.calendar and (old.month or 1) <= 3
        if early and old and old.year and str(old.year + 1).endswith(dual[2]):
            # Without a month, "1815/16" often means one year or the other.
            return replace(old, year=old.year + 1, remark=DUAL, earlier=int(not old.month))
    return _year(text[1:].removesuffix("?") if text.startswith("'") else text)


def _month_and_day(text: str) -> tuple[int | None, int | None]:
    """Of a date in numbers, where their order is beyond doubt."""
    if year_first := re.fullmatch(r"\d{4}-(\d\d)-(\d\d)", text):
        return int(year_first[1]) or None, int(year_first[2]) or None
    if dotted := re.fullmatch(r"(\d\d?)\. ?(0?\d|1[0-2])\. ?\d{4}", text):
        return int(dotted[2]) or None, int(dotted[1]) or None
    return None, None


def _worded(text: str) -> Parts | None:
    tokens = [m[1] or m[0] for m in _TOKEN.finditer(text) if m[0] not in ",./-"]
    masks = [token for token in tokens if not token.strip("?_") or token in ("XX", "XXX")]
    tokens = [token for token in tokens if token not in masks]
    if masks and len(tokens) == 1 and len(tokens[0]) == 4 and text.endswith(tokens[0]):
        return _year(tokens[0])
    for calendar, months in _CALENDARS.items():
        if named := [place for place, token in enumerate(tokens) if token in months]:
            if calendar == "FRENCH R":
                tokens[-1] = str(words.ROMAN.get(tokens[-1], tokens[-1]))
            place, month = named[0], months[tokens[named[0]]]
            parts = _around_month(tokens[:place], tokens[place + 1 :], calendar)
            lost = masks and not text.endswith(tokens[-1]) and (not parts or parts.short)
            other = None if calendar == "GREGORIAN" else calendar
            return None if lost else parts and replace(parts, month=month, calendar=other)
    if len(tokens) == 3 and words.ROMAN.get(tokens[1], 13) <= 12 and len(tokens[2]) > 2:
        return _around_month(tokens[:1], tokens[2:], "GREGORIAN")
    return None


def _around_month(before: list[str], after: list[str], calendar: str) -> Parts | None:
    numbers = [_year(token) for token in (*before, *after)]
    known = [number for number in numbers if number]
    if len(known) < len(numbers) or len(known) > 2 or len(before) > 1:
        return None
    days = [n for n in known if n.short and (n.year or 0) <= 31]
    if len(known) == 2:
        day, year = known if known[0] in days else known[::-1]
        return replace(year, day=day.year) if day in days else None
    if known and (not days or (after and calendar == "FRENCH R")):
        return known[0]
    return Parts(day=known[0].year if known else None)
