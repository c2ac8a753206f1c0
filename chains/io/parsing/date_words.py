"""The words that a date may hold, in capitals and without accents."""

import re
import unicodedata


def plain(text: str) -> str:
    """Capitals, with no accents and one kind of dash."""
    parts = unicodedata.normalize("NFKD", text.upper())
    bare = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", parts))
    return re.sub("[\u2010-\u2015\u2212]", "-", bare)


def _words(text: str) -> frozenset[str]:
    return frozenset(plain(text).split())


def _numbered(text: str) -> dict[str, int]:
    return {word: n for n, words in enumerate(text.split(","), 1) for word in _words(words)}


MONTHS = _numbered(
    """jan january janv janvier januar jänner januari enero ene gennaio gen janeiro styczeń
    stycznia января январь,
    feb february febr févr fév février februar februari febrero febbraio fevereiro luty lutego
    февраля февраль,
    mar march mars märz maerz mrz maart mrt marts marzo março marzec marca марта март,
    apr april avr avril abril abr aprile kwiecień kwietnia апреля апрель,
    may mai mei maj mayo maggio mag maio maja мая май,
    jun june juin juni junio giugno giu junho czerwiec czerwca июня июнь,
    jul july juil juillet juli julio luglio lug julho lipiec lipca июля июль,
    aug august août augustus augusti agosto ago sierpień sierpnia августа август,
    sep sept september septembre septiembre settembre set setembro wrzesień września сентября
    сентябрь,
    oct october octobre okt oktober octubre ottobre ott outubro out październik października
    октября октябрь,
    nov november novembre noviembre novembro listopad listopada ноября ноябрь,
    dec december décembre dez dezember des desember diciembre dic dicembre dezembro grudzień
    grudnia декабря декабрь"""
)
HEBREW_MONTHS = _numbered(  # from the new year, in autumn
    """tsh tishri tishrei, csh cheshvan heshvan, ksl kislev, tvt tevet, shv shevat shvat, adr adar,
    ads, nsn nisan nissan, iyr iyar iyyar, svn sivan, tmz tammuz tamuz, aav, ell elul"""
)
FRENCH_MONTHS = _numbered(
    """vend vendémiaire, brum brumaire, frim frimaire, nivo nivôse, pluv pluviôse, vent ventôse,
    germ germinal, flor floréal, prai prairial, mess messidor, ther thermidor, fruc fructidor,
    comp"""
)
ROMAN = _numbered("i, ii, iii, iv, v, vi, vii, viii, ix, x, xi, xii, xiii, xiv")

BEFORE = _words("bef before by < vor avant av antes prima voor før före przed до ante")
AFTER = _words("aft after > nach après ap después depois dopo na etter efter po после post")
UNTIL = _words("to until till bis tot hasta até")
FROM = _words("from since")
JOINING = UNTIL | _words("and & ~ .. und et à au en y e al och og til i do ja és и по")
OR = _words("or oder ou o oppure eller lub или")
ROUGH = _words(
    """abt about around approx approximately cal calc calculated est estimated c ca cir circa
    poss possibly prob probably maybe ? ~ + um etwa gegen vers env environ hacia aprox cerca
    verso omstreeks rond omkring omkr około ok около ок"""
)
# These leave the year as it is: guesses, openings of a range, weekdays, seasons and fillers.
NEUTRAL = ROUGH | _words(
    """either bet btw between zwischen zw entre tussen tra fra mellan mellem mellom między
    между von van du dal desde från od
    mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday
    early mid late soon spring summer autumn fall winter qtr quarter
    in on of the le an en am im de del di il nel den г года год r roku"""
)
JAPANESE_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
