"""The civil year of a Hebrew or French Republican date."""

import datetime

from pyluach.dates import HebrewDate

# The day in September on which each year of the Republic began, from 1792.
_FRENCH_NEW_YEAR = (22, 22, 22, 23, 22, 22, 22, 23, 23, 23, 23, 24, 23, 23)
_MID_MONTH, _SPRING = 15, 8


def hebrew_year(year: int, month: int | None, day: int | None) -> int | None:
    """Months count from Tishri, with the second Adar as 7. A bare year gives its longer part."""
    month = month or _SPRING
    from_nisan = month - 7 if month > 7 else month + 6
    try:
        return int(HebrewDate(year, from_nisan, day or _MID_MONTH).to_greg().year)
    except ValueError:
        return None


def french_year(year: int, month: int | None, day: int | None) -> int | None:
    if not 1 <= year <= len(_FRENCH_NEW_YEAR) or (day or 1) > 30:
        return None
    days = 30 * ((month or _SPRING) - 1) + (day or _MID_MONTH) - 1
    new_year = datetime.date(1791 + year, 9, _FRENCH_NEW_YEAR[year - 1])
    return (new_year + datetime.timedelta(days)).year
