"""Dates, however they are spelt."""

import calendar
import datetime
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chains.io.parsing.ages import read_age
from chains.io.parsing.dates import read_date, read_year


@pytest.mark.parametrize(
    ("date", "year"),
    {
        "18 BC": -17, "18 B.C.": -17, "15 MAR 44 BCE": -43, "BET 50 AND 41 BC": -45, "4 AD": 4,
        "10 JAN": None, "JAN 10": None, "10 janvier": None, "(unknown)": None, "3rd century": None,
        "BEF 876": 876, "ABT 45": 45, "1 MAY 85": 85, "AFT MAR 1900": 1900, "3 mars 1900": 1900,
        "BET 1 JAN 1900 AND 1903": 1901, "FROM 1900 TO 1905": 1902, "1346-48": 1347,
        "INT 1900 (aged 30 in 1930)": 1900, "1076 or 1088": 1076, "1250 75": None,
        "12 MAR 1637/38": 1638, "1 FEB 1699/00": 1700, "1056/1060": 1058,
        "@#DJULIAN@ 1 MAR 1700": 1700, "@#DFRENCH R@ 2 PLUV 1": 1793, "FRENCH_R 18 BRUM 8": 1799,
        "@#DHEBREW@ 1 TSH 5700": 1939, "HEBREW 5 IYR 5708": 1948, "@#DROMAN@ 753": None,
        "_MAYAN 1900": None, "1400 AH": None,
    }.items(),
)  # fmt: skip
def test_years(date, year):
    assert read_year(date, gedcom=True).year == year


@pytest.mark.parametrize(
    ("date", "year"),
    {
        "BET 3 AND 4 JAN 2001": 2001, "3-4 JAN 2001": 2001, "3 or 4 JAN 2001": 2001,
        "BET JAN AND MAR 2001": 2001, "BET 30 DEC AND 2 JAN 2001": 2000, "JAN-MAR 1900": 1900,
        "BET MAY 2011 AND 14": 2012, "BET 1998 AND 02": 2000, "BET 3 JAN 2001 AND 5": None,
        "BET 3 AND 2001": None, "BET 95 AND 105": 100, "BET 10 BC AND 11 AD": 1,
        "1900-01-02 - 1902-03-04": 1901, "1900/1902": 1901, "45 or 44 BC": -44,
        "197?": 1974, "197X": 1974, "1970s": 1974, "3 MAY 197_": 1974, "19??": None, "19XX": None,
        "1900s": None, "876?": 876, "1976?": 1976, "1?76": None, "5 MAY 19??": None,
        "??.??.1970": 1970, "?? MAY 1970": 1970, "1970-00-00": 1970, "00.00.0000": None, "0": None,
        "zwischen 1969 und 1971": 1970, "entre 1969 et 1971": 1970, "de 1969 à 1971": 1970,
        "tussen 1969 en 1971": 1970, "entre 1969 y 1971": 1970, "tra il 1969 e il 1971": 1970,
        "mellan 1969 och 1971": 1970, "między 1969 i 1971": 1970, "en 1970": 1970,
        "vor 1970": 1970, "3. März 1970": 1970, "1er août 1970": 1970, "3 de mayo de 1970": 1970,
        "3 XI 1970": 1970, "May 3rd, 1970": 1970, "03MAY1970": 1970, "44 v. Chr.": -43,
        "3 SVN 5730": 1970, "23 TVT 5730": 1970, "22 TVT 5730": 1969, "5730": None,
        "10 NIVO 8": 1799, "11 NIVO 8": 1800, "18 brumaire an VIII": 1799, "3 FRUC 1801": None,
        "昭和60年4月1日": 1985, "1970年頃": 1970, "民国60年": None, "1970년 3월": 1970,
        "1400 (AH)": None, "1191 (or '41?)": 1191,
        "1200 (or '05)": 1200, "1970 Tarsus": None, "aged 70 in 1970": None,
        "32 JAN 1970": None, "13/13/1970": None, "10 years after 1970": None, "#1970": None,
    }.items(),
)  # fmt: skip
def test_every_token_counts(date, year):
    assert read_year(date, gedcom=True).year == year


SPELLINGS = [
    "{d} {M} {y}", "{M} {d}, {y}", "{y}-{m:02}-{d:02}", "{d}.{m}.{y}", "{m}/{d}/{y}", "{M} {y}",
    "{y}{m:02}{d:02}", "{y}", "{y}年{m}月{d}日", "{d}-{M}-{y}", "{y} {M} {d}", "{d:02}{M}{y}",
    "BET {d} AND {e} {M} {y}", "{d}-{e} {M} {y}", "vom {d}. bis {e}. {M} {y}", "{d}/{e} {M} {y}",
    "entre le {d} et le {e} {M} {y}", "{M} {d}-{e}, {y}", "{d} or {e} {M} {y}", "{d} {M} - DEC {y}",
]  # fmt: skip
AROUND = ["", "ABT ", "bef. ", "um ", "c.", "Sunday ", "?", " 10:30", " (?)", " Paris", " 7", " x"]


@settings(max_examples=3000)
@given(
    st.dates(datetime.date(1000, 1, 1), datetime.date(2100, 1, 1)),
    st.sampled_from(SPELLINGS),
    st.sampled_from(AROUND),
    st.booleans(),
)
def test_a_spelt_date_gives_its_own_year_or_none(date, spelling, extra, gedcom):
    parts = {"y": date.year, "m": date.month, "d": date.day, "e": min(date.day + 2, 31)}
    text = spelling.format(M=calendar.month_abbr[date.month], **parts)
    text = text + extra if extra.startswith(" ") else extra + text
    year = read_year(text, gedcom=gedcom).year
    assert year in (date.year, None)
    if not extra and spelling in SPELLINGS[:14]:
        assert year == date.year


@pytest.mark.parametrize(
    ("date", "limits"),
    {
        "3 MAY 1900": (1900, 1900), "ABT 1900": (1895, 1905), "BEF 1900": (-inf, 1900),
        "AFT MAR 1900": (1900, inf), "BET 1900 AND 1903": (1900, 1903), "197?": (1970, 1979),
        "19??": (1900, 1999), "1900 or 1902": (1900, 1902), "1815/16": (1815, 1816),
        "2 FEB 1637/38": (1638, 1638), "10 JAN": (-inf, inf),
    }.items(),
)  # fmt: skip
def test_the_limits_of_a_date(date, limits):
    found = read_date(date, gedcom=True)
    assert (found.low, found.high) == limits


@pytest.mark.parametrize(
    ("age", "limits"),
    {
        "50": (48, 53), "50y": (48, 53), "12y": (11, 14), "2y 6m": (2, 3), "6m": (0, 1),
        "STILLBORN": (0, 0), "INFANT": (0, 1), "<8y": (0, 8), "CHILD": (0, 8), ">80y": (80, inf),
        "fifty": (-inf, inf), "500y": (-inf, inf), "": (-inf, inf),
    }.items(),
)  # fmt: skip
def test_the_calendar_years_that_an_age_allows(age, limits):
    assert read_age(age)[1:] == limits
