"""Which column of a table of people, or of unions, plays which role."""

import re
from collections.abc import Sequence

import numpy as np

from chains.errors import ChainsError, listing
from chains.io.parsing import ids
from chains.io.parsing.headings import Headings, OwnHeadings, rivals
from chains.io.parsing.labels import distinct_words
from chains.io.parsing.tables import Table
from chains.io.person_table import several_spouses
from chains.io.person_table.several_spouses import Columns
from chains.io.person_table.unused import check_unused
from chains.support.notes import Notes
from chains.vocabulary import (
    ALIVE,
    DEAD,
    SEX_HEADINGS,
    WEIGHT_HEADINGS,
    WEIGHTS_OF_BODIES,
    fold,
    says,
)

EXPECTED = "id, father and mother (name other headings with `columns` or --column)"
EXPECTED_UNIONS = "husband and wife (name other headings with `union_columns` or --union-column)"
RELATIVES = ("father", "mother", "spouse")
LINE_NUMBERS = "pernum lineno line linenumber hvidx"
_EVENTS = ("birth", "baptism", "death", "burial", "marriage", "divorce")


def _dated(*nouns: str) -> str:
    forms = (
        "{}",
        "{}date",
        "{}year",
        "{}yr",
        "dateof{}",
        "yearof{}",
        "year{}",
        "{}in",
        "{}cmc",
        "cmc{}",
    )
    return " ".join(form.format(noun) for noun in nouns for form in forms) + " "


_MARRIAGE = _dated("marriage", "married", "marr", "wedding") + (
    "mdate myear dom yom udated udate uniondate unionyear yrmarr "
    "結婚 結婚年 婚姻 婚姻年 結婚年月日 婚姻年月日 結婚日"
)
_DIVORCE = _dated("divorce", "divorced", "div", "separation", "separated")
_DIVORCE += _dated("annulled", "annulment", "marriageend", "unionend", "endofmarriage")
_DIVORCE += "scheidung 離婚 離婚年 離婚日"
_PEOPLE = {
    "id": "id person individual indiv ind iid pid ego subject identifier "
    f"{LINE_NUMBERS} 個人 本人 人物 番号",
    "father": "father dad fa pa pat fid sire pop poploc pidf padre vater père pere 父 父親",
    "mother": "mother mom mum mo ma mat mid dam momloc pidm madre mutter mère mere 母 母親",
    "spouse": "spouse spouses partner partners spid sploc pids 配偶者",
    "sex": SEX_HEADINGS,
    "birth": _dated("birth", "born") + "birthday dob yob bdate bdated byear byr "
    "生年 出生 出生年 生年月日 出生年月日 誕生日",
    "baptism": _dated("baptism", "baptised", "baptized", "christening", "christened") + "洗礼",
    "age": "age ageyears 年齢",
    "death": _dated("death", "died")
    + "dead deceased isdead isdeceased dod yod ddate ddated dyear dyr "
    "没年 死亡 死亡年 没年月日 死亡年月日 死亡日",
    "burial": _dated("burial", "buried") + "埋葬",
    "age_at_death": "ageatdeath deathage agedeath 没年齢",
    "stillborn": "stillborn stillbirth isstillborn 死産",
    "alive": "alive isalive living isliving stillalive 存命 生存",
    "marriage": _MARRIAGE,
    "divorce": _DIVORCE,
    "year": "year syear surveyyear censusyear interviewyear waveyear yearofsurvey 調査年",
    "enter": _dated("enter", "entry") + "enterage entryage",
    "exit": _dated("exit") + "exitage lastseen",
    "event": "event exitevent exitreason exittype",
    "family": "family famid ped pedigree 家系",
    "household": "household hh hhid hid serial 世帯",
    "weight": WEIGHT_HEADINGS,
    "resident": "resident coresident isresident inhousehold livesinhousehold liveshere",
    "elsewhere": "elsewhere liveselsewhere nonresident noncoresident",
    "sample": "sample country",
    "name": "name fullname personname 氏名 名前",
    "given_name": "firstname givenname givennames forename given 名",
    "surname": "surname lastname familyname 姓",
}
_UNIONS = {
    "husband": "husband husb spouse1 partner1 person1 id1 man male hpid 夫",
    "wife": "wife spouse2 partner2 person2 id2 woman female wpid 妻",
    "marriage": _MARRIAGE + " start startyear startdate begin from year date",
    "divorce": _DIVORCE + " end endyear enddate to",
}
_WITH_ID = ("id", *RELATIVES, "husband", "wife", "family", "household")


def people_headings(own: OwnHeadings) -> Headings:
    return Headings(_PEOPLE, own, _WITH_ID)


def union_headings(own: OwnHeadings) -> Headings:
    return Headings(_UNIONS, own, _WITH_ID)


def union_columns(table: Table, headings: Headings) -> Columns:
    return _settled(table, headings.columns(table, ("husband", "wife"), "union_columns"))


def people_columns(table: Table, headings: Headings, kept: list[int], notes: Notes) -> Columns:
    found = headings.columns(table, ("id",))
    _sort_out_people(table, found, headings)
    if "father" not in found and "mother" not in found:
        present = listing(map(repr, table.headings), most=20)
        raise ChainsError(f"{table.source}: expected {EXPECTED}, found {present}")
    found = several_spouses.in_columns(table, found, headings)
    if "spouse" not in found:  # a date says nothing without the other party
        found = {role: c for role, c in found.items() if role not in ("marriage", "divorce")}
    for column, heading in enumerate(table.headings):
        if re.search("status|state|vital|event|生死", fold(heading)) and "exit" not in found:
            if any(says(f"{ALIVE}|{DEAD}", word) for word in distinct_words(table, column)[1]):
                found |= {} if "alive" in {*found, *headings.own} else {"alive": [column]}
        elif fold(heading) == "status" and "event" not in headings.own:
            found.setdefault("event", [column])
    if "household" not in found:
        found = {role: c for role, c in found.items() if role not in ("resident", "elsewhere")}
    if "weight" not in headings.own:
        found = _without_weights_of_bodies(table, found)
    if "exit" not in found:
        found = {role: c for role, c in found.items() if role not in ("enter", "event")}
    found = _settled(table, found, several=["household"] if headings.lists("household") else [])
    check_unused(table, found, headings, kept, notes)
    return found


def _without_weights_of_bodies(table: Table, found: Columns) -> Columns:
    """A plain "weight" is a sampling weight only beside households, and with no better rival."""
    weights = found.get("weight", [])
    sampling = [c for c in weights if fold(table.headings[c]) not in WEIGHTS_OF_BODIES]
    if sampling:
        return found | {"weight": sampling}
    if "household" in found:
        return found
    return {role: own for role, own in found.items() if role != "weight"}


def _sort_out_people(table: Table, found: Columns, headings: Headings) -> None:
    """Of rival columns, those that share ids count: beside "father_id", "father" has names."""
    short = [c for c in found.get("father", ()) if fold(table.headings[c]) == "fid"]
    short = [] if "father" in headings.own else short
    if not short and all(len(found.get(role, ())) < 2 for role in ("id", *RELATIVES)):
        return
    columns = [c for role in ("id", *RELATIVES) for c in found.get(role, ())]
    codes = dict(zip(columns, ids.read_ids([(table, c) for c in columns])[1], strict=True))

    def meets(column: int, others: list[int]) -> bool:
        own = codes[column][codes[column] >= 0]
        return any(np.isin(own, codes[other]).any() for other in others)

    for column in short:  # FID is a family's id where everyone has one and it names nobody
        if (codes[column] >= 0).all() and not meets(column, found["id"]):
            found["father"].remove(column)
            found.setdefault("family", [column])
    if not found.get("father", True):
        del found["father"]
    relatives = [c for role in RELATIVES for c in found.get(role, ())]
    for role in {"id", *RELATIVES} & set(found):
        others = relatives if role == "id" else found["id"]
        if not headings.lists(role):
            found[role] = [c for c in found[role] if meets(c, others)] or found[role]


def _settled(table: Table, found: Columns, several: Sequence[str] = ()) -> Columns:
    """One column for each role, but for events and those that may have `several`."""
    settled = {}
    for role, (first, *others) in found.items():
        if role.split()[0] in _EVENTS or role in several:
            settled[role] = [first, *others]
            continue
        for other in others:
            if (table.text(first) != table.text(other)).any():
                raise rivals(table, role, first, other)
        settled[role] = [first]
    return settled


def relatives(columns: Columns) -> list[str]:
    """The roles that name other people, further spouses among them."""
    return [role for role in columns if role.startswith(RELATIVES)]
