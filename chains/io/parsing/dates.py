"""The year in a date, however it is spelt. Years are astronomical: 1 BC is 0, 18 BC is -17."""

import math
import re
import unicodedata
from typing import NamedTuple

TWO_DIGITS = "has no century"
NO_YEAR = "dates with no readable year"

_MONTHS = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC"
_QUALIFIERS = re.compile(
    r"\b(ABT|ABOUT|BEF|BEFORE|AFT|AFTER|CAL|EST|INT|CA?|CIRCA|BY|FROM|TO|BET|BETWEEN|AD|CE|POSS)\b"
)
_BC = re.compile(r"(?<![A-Z])B\.? ?C\.?(E\.?)?(?![A-Z])")
_TIME = re.compile(r"[T ]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([AP]M|Z|UTC|[+-]\d\d:?(\d\d)?)?$")
_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
_ERA_LETTERS = dict(zip("MTSHR", _ERAS.values(), strict=True))
_CALENDAR = re.compile(r"@#D([^@]*)@|\b(GREGORIAN|JULIAN|HEBREW|FRENCH_R)\b|(?<!\w)(_\w+)")
# The offset of a year's later part, and the months that fall before 1 January.
_OTHER_CALENDARS = {
    "FRENCH R": (1792, r"VEND|BRUM|FRIM|\b0?([1-9]|10) NIVO"),
    "HEBREW": (-3760, r"TSH|CSH|KSL"),
}


class Reading(NamedTuple):
    """A year, if there is one, and what the report should say of it."""

    year: int | None
    remark: str | None = None


def read_year(date: str, *, gedcom: bool = False) -> Reading:
    """A range gives its midpoint, rounded down; "about", "before" and "after" the year named.

    In GEDCOM "1 MAY 85" is in the year 85; in a table it has lost its century.

    >>> [read_year(date).year for date in ("BEF 876", "18 BC", "10 JAN", "BET 1900 AND 1903")]
    [876, -17, None, 1901]
    """
    if iso := re.fullmatch(r"([0-9]{3,4})(-[01][0-9]-[0-3][0-9])?", date):
        return Reading(int(iso[1]))
    text = unicodedata.normalize("NFKC", date[:200]).upper().strip()
    text = _TIME.sub("", re.sub("[\u2010-\u2015\u2212]", "-", text))
    text = " ".join(re.sub(r"\([^)]*\)?", " ", text).split()) or text.strip("()")
    first, *alternatives = re.split(r"\bOR\b", text)
    parts = [part.strip() for part in re.split(r"\bAND\b|\bTO\b|&| - |~|\.\.", first)]
    parts = [part for part in parts if re.search(r"\d|元年", part)]
    if len(parts) not in (1, 2):
        return Reading(None, NO_YEAR)
    # In "50 TO 40 BC" the era is written once.
    era_at_end = bool(_BC.search(parts[-1]) or (alternatives and _BC.search(alternatives[-1])))
    readings = [_dated(part, gedcom, era_at_end) for part in parts]
    years = [reading.year for reading in readings if reading.year is not None]
    remark = next((reading.remark for reading in readings if reading.remark), None)
    if not years or max(map(abs, years)) > 9999:
        return Reading(None, remark if remark == TWO_DIGITS else NO_YEAR)
    if alternatives:
        remark = "dates with alternatives, where the first was taken"
    return Reading(sum(years) // len(years), None if remark in (NO_YEAR, TWO_DIGITS) else remark)


def _dated(text: str, gedcom: bool, before_christ: bool) -> Reading:
    marked = _CALENDAR.search(text)
    calendar = (marked[marked.lastindex or 0] if marked else "GREGORIAN").replace("_", " ")
    text = _CALENDAR.sub(" ", text)
    before_christ = before_christ or bool(_BC.search(text))
    has_era = before_christ or bool(re.search(r"\bA\.?D\b", text))
    text = _BC.sub(" ", text).replace("A.D.", " ")
    text = _QUALIFIERS.sub(" ", text).strip(" .?+<>,")
    if calendar in _OTHER_CALENDARS:
        offset, autumn = _OTHER_CALENDARS[calendar]
        if not (year := re.search(r"\b(\d{1,4})$", text)):
            return Reading(None, NO_YEAR)
        converted = int(year[1]) + offset - bool(re.search(autumn, text))
        return Reading(converted, "Hebrew or French Republican dates, converted by their month")
    if calendar not in ("GREGORIAN", "JULIAN") or re.search(r"\b(A\.?H|A\.?M|BP|BE)\b", text):
        return Reading(None, NO_YEAR)
    reading = _numeric(text, gedcom) or _worded(text, gedcom, has_era)
    if reading.year is not None and before_christ:
        return Reading(1 - reading.year, reading.remark)
    if reading.year is not None and calendar == "JULIAN":
        return Reading(reading.year, reading.remark or "Julian dates, taken in the year written")
    return reading


def _numeric(text: str, gedcom: bool) -> Reading | None:
    if japanese := re.match(rf"({'|'.join(_ERAS)})? ?(\d+|元) ?年", text):
        year = 1 if japanese[2] == "元" else int(japanese[2])
        if not japanese[1] and year < 100:
            return Reading(None, TWO_DIGITS)
        return Reading(year + _ERAS.get(japanese[1], 0))
    if era := re.fullmatch(r"([MTSHR])(\d\d?)[./-]\d\d?[./-]\d\d?", text):
        return Reading(_ERA_LETTERS[era[1]] + int(era[2]))
    if triple := re.fullmatch(r"(-?\d{1,4})[-/. ] ?\d\d?[-/. ] ?(\d{1,4})", text):
        long = [part for part in triple.groups() if len(part.lstrip("-")) > 2]
        return Reading(int(long[0])) if len(long) == 1 else Reading(None, TWO_DIGITS)
    if compact := re.fullmatch(r"(\d{4})(0\d|1[0-2])([0-2]\d|3[01])(\.0)?", text):
        return Reading(int(compact[1]))
    if grouped := re.fullmatch(r"([12])[., '](\d{3})", text):
        return Reading(int(grouped[1] + grouped[2]))
    if month_first := re.fullmatch(r"(0?[1-9]|1[0-2])[-/.](\d{4})", text):
        return Reading(int(month_first[2]))
    if re.fullmatch(r"-?\d{1,9}([.,]\d+)?", text):
        return Reading(math.floor(float(text.replace(",", "."))))
    month_last = re.fullmatch(r"(\d{3,4})([-/])(0\d|1[0-2])", text)
    if month_last and not (gedcom and month_last[2] == "/"):
        return Reading(int(month_last[1]))
    return None


def _worded(text: str, gedcom: bool, has_era: bool) -> Reading:
    if pair := re.search(r"(?<![\d/-])(\d{3,4}) ?([-/]) ?(\d{1,4})$", text):
        first, mark, ending = int(pair[1]), pair[2], pair[3]
        second = int(pair[1][: max(0, len(pair[1]) - len(ending))] + ending)
        if second < first and len(ending) < min(3, len(pair[1])):  # 1699/00
            second += 10 ** len(ending)
        # The old year ran to 24 March, so only a date up to then has two years.
        late = re.search(_MONTHS.removeprefix("JAN|FEB|MAR|"), text)
        if mark == "/" and second == first + 1 and not late:
            return Reading(second, "dual years such as 1637/38, taken as the later year")
        return Reading((first + second) // 2)
    numbers = re.findall(r"\d+", text)
    long = [number for number in numbers if len(number) > 2]
    if len(long) == 1 and all(int(n) <= 31 for n in numbers if n not in long):
        return Reading(int(long[0]))
    short = re.fullmatch(rf"(?:(\d\d?)[-/ ]+)?(?:{_MONTHS})[A-Z]*[-/., ]+(\d\d?, )?(\d\d?)", text)
    if short and not (gedcom or has_era):
        return Reading(None, TWO_DIGITS)
    if short and (short[1] or short[2] or has_era or int(short[3]) > 31):
        return Reading(int(short[3]))
    return Reading(None, NO_YEAR)
