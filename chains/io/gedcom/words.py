"""What programs write for the events and ties that matter here."""

import re
from enum import IntEnum

from chains.io.parsing.date_words import plain
from chains.vocabulary import ALIVE, NO, YES, says


class Kind(IntEnum):
    UNKNOWN = 0
    OTHER = 1
    BIRTH = 2
    BAPTISM = 3
    DEATH = 4
    BURIAL = 5
    ADOPTION = 6
    WEDDING = 7
    PARTNERS = 8
    PRELUDE = 9  # an engagement, banns, a licence or a contract
    ENDING = 10
    FILING = 11
    UNWED = 12
    BY_BIRTH = 13
    NOT_PARENT = 14
    UNSTATED = 15
    SIGN_OF_LIFE = 16  # only the living take part
    AFTER_DEATH = 17
    STILL_LIVING = 18  # a death that is denied


TAGS = {
    Kind.BIRTH: "BIRT",
    Kind.BAPTISM: "CHR BAPM",
    Kind.DEATH: "DEAT",
    Kind.BURIAL: "BURI CREM _FUN _FNRL _INTE",
    Kind.ADOPTION: "ADOP",
    Kind.WEDDING: "MARR _MARR_CIVIL _MARR_RELIGIOUS",
    Kind.PARTNERS: "_COML _PRTN _PARTNERS _COHAB",
    Kind.PRELUDE: "ENGA MARB MARL MARC MARS _MBON _MARI",
    Kind.ENDING: "DIV ANUL SEP SEPA _SEP _SEPA _SEPR _DIV _ANUL",
    Kind.FILING: "DIVF",
    Kind.UNWED: "_NMR _NMAR _UMR _UNMARRIED",
    Kind.NOT_PARENT: "_FOST",
    Kind.SIGN_OF_LIFE: "RESI CENS OCCU EDUC GRAD CONF FCOM BARM BASM BLES CHRA EMIG IMMI NATU "
    "ORDN RETI WILL _MILT",
    Kind.AFTER_DEATH: "PROB _OBIT",
}
# How a source is named in a table of lives.
NAMES = {
    "RESI": "residence",
    "CENS": "census",
    "OCCU": "occupation",
    "EDUC": "education",
    "GRAD": "graduation",
    "CONF": "confirmation",
    "CHRA": "adult baptism",
    "EMIG": "emigration",
    "IMMI": "immigration",
    "WILL": "will",
    "PROB": "probate",
}
# The kind of these is in their TYPE or their value.
TYPED = ("EVEN", "FACT", "_EVENT", "_EVEN", "_STAT", "_MSTAT", "_STATUS", "_MEND")
HARMLESS_IN_A_FAMILY = """HUSB WIFE CHIL NCHI NO RESN RESI CENS SLGS SUBM NOTE SNOTE SOUR OBJE
    REFN RIN UID EXID CHAN CREA ASSO RFN _UID _UPD _CRE _CREA _FSFTID _MARRIED _PREF
    _PRIMARY _NONE"""

_VOID = (
    r"(MARRIAGE )?(DECLARED )?(NULL( AND VOID)?|VOID(ED)?|INVALID)( MARRIAGE)?"
    r"|(DECREE OF )?NULLITY|NICHTIG(KEIT)?|無効"
)
_EVENTS = {
    Kind.ENDING: r"DIVORCED?|DIVORCIO|DIVORZIO|(EHE|ECHT)?SCHEID[IU]NG|GESCHE?IE?DEN|"
    r"SKILSM[AI]SS[AE]"
    r"|(LEGAL(LY)? )?SEPARAT(ED|ION)|SEPAREE?S?|SEPARACION|SEPARAZIONE|TRENNUNG|GETRENNT"
    r"|(MARRIAGE )?ANN?ULL?(ED|MENT|ATION|IERUNG)|DISSOL(VED|UTION)|EX PARTNERS?|離婚|別居"
    rf"|{_VOID}",
    Kind.FILING: r"DIVORCE FIL(ED|ING)",
    Kind.UNWED: r"(NEVER|NOT|UN) ?(MARRIED|WED)|NOT? MARRIAGE|NOMEN|SINGLE|NON MARIES?|"
    r"UNVERHEIRATET"
    r"|NICHT VERHEIRATET|未婚",
    Kind.PARTNERS: r"(DOMESTIC |CIVIL |REGISTERED |LIFE |UNMARRIED )?PARTNERS?(HIP)?|CIVIL UNION|"
    r"PACS"
    r"|COHABIT(ATION|ING|ANTS?)|COMMON LAW( MARRIAGE)?|LIVING TOGETHER|CONCUBINAGE|UNION LIBRE"
    r"|SAMBO(ER)?|SAMENWONEND|LEBENSGEMEINSCHAFT",
    Kind.PRELUDE: r"ENGAGE(D|MENT)|BETROTH(AL|ED)|FIANCAILLES|VERLOBUNG|AUFGEBOT|ONDERTROUW"
    r"|(MARRIAGE )?(BANN?S?|LICEN[CS]E|CONTRACT|BOND|SETTLEMENT|INTENTION)|婚約",
    Kind.WEDDING: r"((CIVIL|CHURCH|RELIGIOUS) )?(MARRIAGE|WEDDING)|MARIAGE|HEIRAT|TRAUUNG|結婚",
    Kind.BIRTH: r"BIRTH",
    Kind.BAPTISM: r"BAPTISM|CHRISTENING",
    Kind.DEATH: r"DEATH|DECEASED|DIED|STILL ?B(IRTH|ORN)",
    Kind.BURIAL: r"BURIAL|FUNERAL|CREMATION|INTERMENT",
    Kind.ADOPTION: r"ADOPT(ED|ION)",
    Kind.NOT_PARENT: r"FOSTER(ED|ING| CHILD| CARE)?",
    Kind.SIGN_OF_LIFE: r"RESIDENCE|CENSUS|ADULT (BAPTISM|CHRISTENING)|CONFIRMATION",
    Kind.AFTER_DEATH: r"PROBATED?|(WILL )?PROVED|OBITUARY"
    r"|RE ?(BURIAL|BURIED|INTERMENT|INTERRED)|EXHUMATION",
    Kind.OTHER: r"|(CURRENTLY )?MARRIED|WIDOW(ED|ER)?|DEATH OF (ONE |A )?SPOUSE|UNKNOWN",
}
_TIES = {
    Kind.NOT_PARENT: r"(STEP|FOSTER|GOD|STIEF|PFLEGE).*|(LEGAL )?(GUARDIAN(SHIP)?|WARD)|SEAL(ED|"
    r"ING)"
    r"|SPONSOR(ED)?|DISPROV(EN|ED)|RADA|RELATED|NONE|OTHER|里子|継子",
    Kind.ADOPTION: r"ADOP.*|養子",
    Kind.BY_BIRTH: r"BIRTH|NATURAL|BIOLOGICAL|GENETIC|(IL)?LEGITIMATE|実子",
    Kind.UNSTATED: r"|UNKNOWN|PROVEN|CHALLENGED|PRIVATE|TWIN|TRIPLET|STILLBORN",
}


def event_kind(words: str) -> Kind:
    return _kind(re.sub(r"(?i)^myheritage:rel_", "", words), _EVENTS)


def tie_kind(words: str) -> Kind:
    return _kind(words, _TIES)


def is_void(words: str) -> bool:
    return _kind(words, {Kind.ENDING: _VOID}) == Kind.ENDING


def affirms(value: str) -> bool:
    """Of a line that marks a fact as primary. It may have no value."""
    return says(f"|{YES}|1|proven", value)


def disproves(value: str) -> bool:
    return value.strip().upper() in ("DISPROVEN", "DISPROVED")


def denies(value: str) -> bool:
    """As in "DIV N", and in a death whose date is "Living"."""
    return says(f"{NO}|{ALIVE}", value.strip(" ()"))


def _kind(words: str, patterns: dict[Kind, str]) -> Kind:
    text = " ".join(re.split(r"[\W_]+", plain(words[:100]))).strip()
    return next((k for k, pattern in patterns.items() if re.fullmatch(pattern, text)), Kind.UNKNOWN)
