"""What is said of turns, of places and staying alone, and of stable homes."""

OF_TURNS = {
    "turns answer": (
        "Of {who}, {n} ({share:.0%}) can live with a child all year.",
        "{who}のうち、一年を通じて子と同居できるのは{n}組（{share:.0%}）である。",
    ),
    "part of the year": (
        "By taking turns, {n} more can for part of it.",
        "ほかに{n}組が、輪番により一年の一部を子と同居できる。",
    ),
    "at any time": (
        "At any one time, {n} {n:has|have} a home.",
        "どの時点でも、同居している親は{n}組である。",
    ),
    "heading part": (
        "Alone for all or part of the year although they have a child:",
        "子がいても一年の全部または一部を同居できない親：",
    ),
    "heading moving": ("With a home all year, by turns:", "輪番で一年を通じて同居できる親："),
    "all year with": ("all year with {couple}", "{couple}と通年"),
    "share with": ("{share} of the year with {couple}", "{couple}と一年の{share}"),
    "all year": ("{parent} all year", "{parent}と通年"),
    "for a share": ("{parent} for {share} of the year", "{parent}と一年の{share}"),
    "spends": ("It spends {stays}.", "同居するのは{stays}である。"),
    "parent spends": ("{parent} spends {stays}.", "{parent}が同居するのは{stays}である。"),
    "couple hosts": ("{couple} takes in {stays}.", "{couple}が同居するのは{stays}である。"),
    "no turn": ("It has no turn with any child.", "どの子とも同居する期間がない。"),
    "competes": ("It competes with {parents}.", "{parents}と競合する。"),
    "too few": (
        "{n} parent {n:unit|units} ({parents}) {n:has|have} only {m} {m:couple|couples} "
        "({couples}) to stay with",
        "親{n}組（{parents}）の同居先は子夫婦{m}組（{couples}）しかない",
    ),
    "no longer": (
        "More time for it would mean less for a parent who {reason}, as {few}.",
        "{few}ため、その期間を延ばせば、{reason}親の期間が短くなる。",
    ),
    "has no more": ("has no more", "期間が同じかより短い"),
    "has no more, or is needier": (
        "has no more, or is needier",
        "期間が同じかより短い親、または必要度のより高い",
    ),
    "carries most": (
        "{couples} {n:carries|carry} most: a load of {load}, where 1 is one parent unit all year.",
        "負担が最も重いのは{couples}で、親1組との通年の同居を1として{load}である。",
    ),
    "all carry alike": (
        "Each of the {n} couples carries a load of {load}, where 1 is one parent unit all year.",
        "子夫婦{n}組の負担はみな等しく、親1組との通年の同居を1として{load}である。",
    ),
    "cannot be less": (
        "The greatest load cannot be less without leaving a parent alone for longer, as {few}.",
        "{few}ため、親の同居期間を縮めずに最大の負担を軽くすることはできない。",
    ),
    "cannot be lighter": (
        "Less for it would mean more for a couple that carries at least as much, or more time "
        "alone for a parent, as {few}.",
        "{few}ため、この負担を軽くすれば、負担が同じかより重い子夫婦の負担が増えるか、"
        "親の同居期間が縮む。",
    ),
    "can take no more": ("{couples} can take no more.", "{couples}にはこれ以上の余裕がない。"),
}
