"""Dates, however they are spelt."""

import pytest

from chains.io.parsing.dates import read_year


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
