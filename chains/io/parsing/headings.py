"""The headings that tables of people and of unions go by."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from chains.errors import ChainsError, listing, unknown
from chains.io.parsing.tables import Table, fold

_MARRIAGE = (
    "marriage marriagedate marriageyear dateofmarriage yearofmarriage married marrdate marryear "
    "marr mdate myear dom yom udated udate uniondate unionyear wedding 結婚 結婚年 婚姻 婚姻年 "
    "結婚年月日 婚姻年月日 結婚日"
)
_DIVORCE = "divorce divorcedate divorceyear dateofdivorce divorced div 離婚 離婚年 離婚日"
_PERSONS = ("id", "father", "mother", "spouse", "husband", "wife")  # whose heading may add "id"
PEOPLE = {
    "id": "id person individual indiv ind iid pid ego subject identifier 個人 本人 人物 番号",
    "father": "father dad fa pa pat fid sire pop padre vater père pere 父 父親",
    "mother": "mother mom mum mo ma mat mid dam madre mutter mère mere 母 母親",
    "spouse": "spouse partner spid 配偶者",
    "sex": "sex gender sexe sexo geschlecht 性別 性",
    "birth": "birth birthdate birthyear dateofbirth yearofbirth born birthday dob yob bdate bdated "
    "byear byr birthyr 生年 出生 出生年 生年月日 出生年月日 誕生日",
    "death": "death deathdate deathyear dateofdeath yearofdeath died dod yod ddate ddated dyear "
    "dyr deathyr 没年 死亡 死亡年 没年月日 死亡年月日 死亡日",
    "marriage": _MARRIAGE,
    "divorce": _DIVORCE,
    "name": "name fullname personname 氏名 名前",
    "given_name": "firstname givenname givennames forename given 名",
    "surname": "surname lastname familyname 姓",
}
UNIONS = {
    "husband": "husband husb spouse1 partner1 person1 id1 man male hpid 夫",
    "wife": "wife spouse2 partner2 person2 id2 woman female wpid 妻",
    "marriage": _MARRIAGE + " start startyear startdate begin from year date",
    "divorce": _DIVORCE + " end endyear enddate to",
}


@dataclass(frozen=True)
class Headings:
    """The usual names for each role, and the user's own, which come first."""

    usual: Mapping[str, str]
    own: Mapping[str, str | None]

    def __post_init__(self) -> None:
        for role in self.own:
            if role not in self.usual:
                raise unknown("column role", role, self.usual)

    def candidates(self, row: Sequence[str]) -> dict[str, list[int]]:
        """For each role, the columns that match it best."""
        folded = [fold(cell) for cell in row]
        if "iid" in folded:  # in PLINK's tables, FID is the family and PID the father
            folded = [{"fid": "family", "pid": "pat"}.get(name, name) for name in folded]
        bare = [re.sub(r"^id|(id|番号|no|nr)$", "", name) for name in folded]
        taken = {fold(name) for name in self.own.values() if name is not None}
        found = {}
        for role, names in self.usual.items():
            if role in self.own:
                wanted = [] if self.own[role] is None else [fold(self.own[role])]
                ranks = {c: 0 for c, cell in enumerate(row) if fold(cell) in wanted}
            else:
                order = {name: rank for rank, name in enumerate(names.split())}
                forms = zip(folded, bare if role in _PERSONS else folded, strict=True)
                # Beside "father_id", a column called "father" holds names.
                ranks = {
                    c: 2 * order.get(full, order.get(short, 0)) + (full in order)
                    for c, (full, short) in enumerate(forms)
                    if (full in order or short in order) and fold(row[c]) not in taken
                }
            if ranks:
                found[role] = [c for c, rank in ranks.items() if rank == min(ranks.values())]
        return found

    def columns(self, table: Table, required: Sequence[str]) -> dict[str, int]:
        found = self.candidates(table.headings)
        named = [role for role, name in self.own.items() if name is not None]
        for role in (*named, *required):
            if role not in found:
                what = repr(self.own[role]) if role in named else f"for {role!r}"
                present = listing(map(repr, table.headings), most=20)
                raise ChainsError(
                    f"{table.source}: no column {what} among {present}; "
                    f"name one with columns={{{role!r}: HEADING}} or --column {role}=HEADING"
                )
        for role, (first, *others) in found.items():
            if others:
                both = f"{table.headings[first]!r} and {table.headings[others[0]]!r}"
                raise ChainsError(f"{table.source}: both {both} could be the {role} column")
        return {role: columns[0] for role, columns in found.items()}

    def recognise(self, row: Sequence[str]) -> int:
        found = len(self.candidates(row[:500])) if len(row) > 1 else 0
        return found if found > 1 else 0
