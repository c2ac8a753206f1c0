"""The words that every reader knows: for sex, yes and no, life, no answer, and weights."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from chains.arrays import FEMALE, MALE, UNRECORDED


def _by_sex(male: str, female: str) -> dict[str, int]:
    return dict.fromkeys(male.split(), MALE) | dict.fromkeys(female.split(), FEMALE)


_EVERYDAY = _by_sex("m male man boy 男 男性", "f female woman girl 女 女性")
_SONS_AND_DAUGHTERS = _by_sex(
    "son 男の子 息子 長男 次男 二男 三男 四男", "daughter 女の子 娘 長女 次女 二女 三女 四女"
)
NOTATION_SEXES = _EVERYDAY | _SONS_AND_DAUGHTERS  # the further words could be names
SEXES = _EVERYDAY | _by_sex(
    "males men boys masculine h homme hommes masculin hombre hombres homem masculino maschio "
    "mann männer männlich mle 남 남자 남성 муж мужской",
    "females women girls feminine w femme femmes féminin feminin mujer mujeres mulher femenino "
    "feminino femmina frau frauen weiblich vrouw fmle 여 여자 여성 жен женский",
)
_OF_A_PERSON = SEXES | _SONS_AND_DAUGHTERS | _by_sex("husband 夫", "wife 妻")
_NEITHER_SEX = ("", "u", "x", "other", "diverse", "divers", "nonbinary", "intersex")

SEX_HEADINGS = "sex gender sexe sexo sesso geschlecht 性別 性"
WEIGHTS_OF_BODIES = ("weight", "wt", "poids", "gewicht", "peso")  # these may be either kind
WEIGHT_HEADINGS = (
    "weight weights wt wgt finalwt pweight perwt personweight sampleweight samplingweight poids "
    "gewicht peso ウェイト 乗率 가중치 权重"
)
# With the weights of DHS, EU-SILC, SHARE, HRS, SOEP and Understanding Society.
_LIKE_A_WEIGHT = re.compile(
    r"weight|wgh?t|wt\d*$|^wt|^pond|expansion|^f(ac(tor)?)?exp|^fac(tor)?\d*$|^mult(iplier)?$|^вес$"
    r"|^h?v005$|^(rb050|db090|pb040)$|^c[ch][ih]ww\d|\dwt(resp|hh)|[ph]hrf$|^(ind|psn|hhd)\w{4}[xl]w$"
)
_OF_A_BODY = re.compile(r"birth|body|over|under|kg|lbs|pounds|grams")

YES = r"y(es)?|t(rue)?|ja?|oui|s[ií]m?|да|はい|有|あり|예|네|是"
NO = r"no?|f(alse)?|nein|non|não|нет|いいえ|無|아니[오요]|否"
AT_HOME = r"(lives |living )?in (the |this )?household|present|(co.?)?resident"
AWAY = r"not (present|(living )?in (the |this )?household)|(lives |living )?elsewhere|non.?resident"
ALIVE = r"(still )?(alive|living|surviving)|censored|vivante?|lebt|存命|生存|健在"
DEAD = r"dead|died|death|deceased|décédée?|verstorben|死亡|故人?"

_BLANK = r"|[-.*\u2013\u2014_:]+|\.[a-z]|#?n\.?/?a\.?|<na>|na[nt]|nul+|none|#null!|\\n"
_NOT_ASKED = (
    r"not (applicable|asked|in universe|in sample|present)\b.*|(\w+ )?not in (the )?household\b.*"
    r"|inapplicable.*|does not apply|niu\b.*|n/a\b.*|blank|(valid |legitimate )?skip(ped( on .*)?)?"
    r"|iap|nap|trifft nicht zu|非該当|なし"
)
_NOT_ANSWERED = (
    r"missing.*|refus(ed|al).*|do(n.?t| not|es not) know.*|(dk|rf|nsp|ns)(\W+(na|nr|nc|rf|ref\w*))*"
    r"|no (answer|response|data|information)\b.*|not (available|stated|reported|recorded|sure"
    r"|ascertained)|inconsistent|proxy|keine angabe|wei(ss|ß) nicht|ne sait pas|no sabe"
    r"|無回答|わからない"
)
_ALSO_NAMES = ("dk", "ns", "nsp", "rf", "iap", "nap")  # as of Denmark, or Nova Scotia
_UNKNOWN = r"\?+|unknown|unk\.?|not known|unbekannt|inconnue?|不明|不詳"
NUMBER_WORDS = {
    word: number
    for words in (
        "zero one two three four five six seven eight nine ten",
        "零 一 二 三 四 五 六 七 八 九 十",
    )
    for number, word in enumerate(words.split())
}
_NOUGHT = r"none|no (siblings?|brothers?|sisters?).*|(less than|under|<) ?(1|one)( year.*)?|なし"
_AMOUNT = re.compile(
    r"(?P<number>-?\d+(\.\d+)?)( ?(years?( old)?|yrs?|y|siblings?|brothers?|children|人|歳))?"
    r"(?P<more> ?(\+|(or|and) (more|over|older|above)|以上))?"
    r"( years?| siblings| brothers)?( \(.*\))?"
)
_CODE_IN_FRONT = re.compile(r"[\[(]?-?\d+[\]).:=]? *(?:- )?(?=[^\W\d])")


def tidy(cell: str) -> str:
    plain = cell if cell.isascii() else unicodedata.normalize("NFKC", cell).replace("\u200b", "")
    return plain.strip()


def fold(heading: object) -> str:
    """A heading without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", str(heading)).casefold())


def says(pattern: str, cell: str) -> bool:
    """Whether a cell is one of these words, in any case, and perhaps after a code: "1. Yes"."""
    return bool(re.fullmatch(pattern, _bare(cell)))


def _bare(cell: str) -> str:
    word = tidy(cell).lower()
    code = _CODE_IN_FRONT.match(word)
    is_set_apart = code is not None and not code[0][-1].isdigit()  # unlike the id "12na"
    return word[code.end() :] if code and is_set_apart else word


def says_missing(cell: str) -> bool:
    """Whether a cell is blank, or says that there is no answer."""
    return says(f"{_BLANK}|{_NOT_ASKED}|{_NOT_ANSWERED}", cell)


def says_not_asked(cell: str) -> bool:
    """Whether a cell says in words that the question did not apply."""
    return says(_NOT_ASKED, cell)


def says_no_answer(cell: str) -> bool:
    """Whether a cell says that the question applied, and was not answered."""
    return says(_NOT_ANSWERED, cell)


def says_unknown(cell: str) -> bool:
    """Whether a cell says that there is something, which is not known."""
    return says(_UNKNOWN, cell)


def says_nothing(cell: str) -> bool:
    return says_missing(cell) or says_unknown(cell)


class Amount(NamedTuple):
    number: float
    or_more: bool = False


def amount_in(label: str) -> Amount | None:
    """The number in a label such as "None", "Two", "(03) 3", "5 or more" or "90 (top code)"."""
    if says(_NOUGHT, label):
        return Amount(0)
    word = re.sub(r"^[\[(]?\d+([\]):=] *|\. +)", "", tidy(label).lower())
    first, space, rest = word.partition(" ")
    if first in NUMBER_WORDS:
        word = f"{NUMBER_WORDS[first]}{space}{rest}"
    if above := re.fullmatch(r"(more than|over|>) ?(\d+)", word):
        return Amount(int(above[2]) + 1, or_more=True)
    match = _AMOUNT.fullmatch(word)
    return Amount(float(match["number"]), bool(match["more"])) if match else None


def names_nothing(cell: str) -> bool:
    """The same for an id, a place or a group, where a few letters may well be a name."""
    return says_nothing(cell) and tidy(cell).lower() not in _ALSO_NAMES


def sex_of(cell: str) -> int | None:
    """None if the word is not known."""
    word = fold(_bare(cell))
    if word in _OF_A_PERSON:
        return _OF_A_PERSON[word]
    return UNRECORDED if word in _NEITHER_SEX or says_nothing(cell) else None


def sexes_of(column: Iterable[str]) -> list[int | None]:
    """For the words of one column. In Spanish and Portuguese, M beside H is a woman."""
    cells = list(column)
    letters = {fold(cell) for cell in cells}
    is_iberian = "h" in letters and letters.isdisjoint(("f", "w"))
    return [FEMALE if is_iberian and fold(cell) == "m" else sex_of(cell) for cell in cells]


def looks_like_a_weight(heading: str) -> bool:
    name = fold(heading)
    return bool(_LIKE_A_WEIGHT.search(name)) and not _OF_A_BODY.search(name)
