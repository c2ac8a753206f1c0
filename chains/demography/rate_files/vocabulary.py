"""The headings, ages and sexes that publishers of rates write."""

import re
from typing import NamedTuple

from chains import vocabulary
from chains.arrays import FEMALE, MALE
from chains.vocabulary import fold, tidy

DIMENSIONS = {
    "age": "age ages agegroup agegrp ageclass agegroups ageinterval agex agelabel ardy dim2 "
    "年齢 年齢階級 年齢x x",
    "year": "year time period timeperiod timelabel cohort 年 年次",
    "sex": f"{vocabulary.SEX_HEADINGS} dim1",
    # Codes come before names, which a region may share with a country.
    "country": "locid locationid countrycode iso3 iso3code iso2 iso2code spatialdimvaluecode "
    "country location geo geotime geotimeperiod popname 国 code area name",
    "indicator": "indicator indicatorname indicde measure gho",
    "variant": "variant",
}
# Beside the words of every reader: both sexes together, and the names of HMD's files.
_OF_RATES = {
    "female": "fltper fltcoh",
    "male": "mltper mltcoh",
    "total": "t total totals both bothsexes btsx 総数 男女計 bltper bltcoh",
}
_SEX_NAMES = {FEMALE: "female", MALE: "male"}
SEXES = {word: _SEX_NAMES[sex] for word, sex in vocabulary.SEXES.items()}
SEXES |= {word: sex for sex, words in _OF_RATES.items() for word in words.split()}
_MEASURES = {
    "mx": r"n?mx|mxn|(agespecific|central)?(death|mortality)rates?(mxn?)?|nmxagespecific.*|asdr|"
    r"agespecific(death|mortality)rates?(mxn|by).*",
    "qx": r"n?qx|qxn|probdeath|(nqx)?probabilityofdying.*|死亡確率|死亡率n?qx",
    "px": r"n?px|pxn|probsurv|probabilityofsurviving.*|生存率(n?px)?",
    "lx": r"lx|(numberof)?survivors(lx)?(complete|abridged)?|"
    r"lxnumberofpeopleleftalive.*|生存数(lx)?",
    "Lx": r"nlx|lxn|pylived|nlxpersonyears.*|numberofpersonyearslived.*|定常人口(n?lx)?",
    "mx or qx": r"死亡率",
    "ex": r"ex|lifexp|(ex)?expectationoflife.*|lifeexpectancy|平均余命(ex)?",
    "asfr": r"asfr|n?fx|fertility(rates?)?|agespecificfertilityrates?|birthrates?|出生率|"
    r"fertilityratesbyageofmother.*",
    "": r"|x|y|yr|values?|obsvalue|numeric|factvaluenumeric|rates?",
    "other": r"n?[adst]x|[ads]xn|asmfr|pasfr|deaths|births|population|exposures?|n|.*(id|span|"
    r"start)",
}
# Birth rates by order: for each woman at the parity before, for each woman, or not said.
_ORDERS = {
    "conditional": r"m(\d\d?)p?x?",
    "asfr": r"asfr(\d\d?)(?:p|plus)?",
    "order": r"(?:parity|order)(\d\d?)p?x?",
}
_AGE = re.compile(
    r"(?:ages?|y|years)?[_ ]*(?P<sign>lt|<|under|less than|ge|>=|≥)?[_ ]*(?P<first>\d{1,3})(?:\.0)?"
    r" ?歳? ?(?:(?:-|~|〜|to) ?(?P<last>\d{1,3}))? ?(?:years?|yrs?|y|歳|年)? ?"
    r"(?P<end>\+|plus|(?:and|or) (?:over|older|more|above)|以上|~|〜|-|以下|未満)?(?: years?)?"
)
_NO_AGE = re.compile(r"total|all( ages)?|総数|合計|unk(nown)?|不詳|\d+ ?(週|[かヶカ]?月|日)")


class Series(NamedTuple):
    """What a column's heading says of its numbers. The measure "?" is one not known."""

    column: int
    measure: str
    year: str | None = None
    sex: str | None = None


class Age(NamedTuple):
    first: int
    last: int | None = None  # if stated
    is_open: bool = False

    @property
    def width(self) -> int:
        return (self.last or self.first) - self.first + 1


def measure_of(name: str) -> str:
    if re.fullmatch(r"n?Lx|L\(x(, ?n)?\)", tidy(name)):  # lx and Lx differ only in case
        return "Lx"
    return next((m for m, pattern in _MEASURES.items() if re.fullmatch(pattern, fold(name))), "?")


def series_of(column: int, heading: str) -> Series:
    for kind, pattern in _ORDERS.items():
        if order := re.fullmatch(pattern, fold(heading)):
            return Series(column, f"{kind} {int(order[1])}")
    if (measure := measure_of(heading)) != "?":
        return Series(column, measure)
    years = re.search(r"(?<!\d)(\d{4})(?:\.0$|\s*[-\u2013._/]\s*(\d{4}))?(?!\d)年?", tidy(heading))
    rest = tidy(heading).replace(years[0], " ") if years else tidy(heading)
    words = re.findall(r"[男女]|[^\W_男女]+", re.sub(r"(?<=x)(?=[FM]$)|(?i: sexes)", " ", rest))
    sexes = [word for word in words if word.lower() in SEXES]
    name = " ".join(word for word in words if word not in sexes)
    year = "-".join(filter(None, years.groups())) if years else None
    measure = measure_of(name) if len(sexes) < 2 else "?"
    return Series(column, measure, year, SEXES[sexes[0].lower()] if len(sexes) == 1 else None)


def sexes_in(cells: list[str]) -> dict[str, str | None]:
    """What each word of a column of sexes means."""
    known = zip(cells, vocabulary.sexes_of(cells), strict=True)
    return {cell: _SEX_NAMES[sex] if sex else SEXES.get(fold(cell)) for cell, sex in known}


def sex_named(text: str) -> str | None:
    """The one sex that a title or a file's name speaks of."""
    spaced = re.sub(
        r"(?<=[mqpl]x)([FM])(?![a-z])", lambda m: " women " if m[1] == "F" else " men ", text
    )
    words = re.findall(
        r"男女計|[男女]|[a-z]{3,}", spaced.lower().replace("both sexes", "bothsexes")
    )
    found = {
        SEXES[word]
        for word in words
        if word in SEXES and word not in ("both", "man", "mann", "frau")
    }
    found -= {"total"} if len(found) > 1 else set()
    return found.pop() if len(found) == 1 else None


def age_of(cell: str) -> Age | None:
    """Raises ValueError for what is neither an age nor a row to pass over, such as a total."""
    text = re.sub("[\u2010-\u2015]", "-", tidy(cell).lower())
    if _NO_AGE.fullmatch(text):
        return None
    if text == "y_open":
        return Age(-1, None, True)
    if not (match := _AGE.fullmatch(text)):
        raise ValueError(cell)
    first = int(match["first"])
    if match["sign"] in ("lt", "<", "under", "less than") or match["end"] == "未満":
        return Age(0, 0) if first == 1 else Age(first - 1, first - 1)
    if match["last"]:
        return Age(first, int(match["last"]))
    youngest = match["end"] in ("-", "以下") and first < 40  # HFD's "12-" is 12 and under
    return Age(first, None, bool(match["sign"] or match["end"]) and not youngest)
