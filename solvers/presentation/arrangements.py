"""What is said of turns, of places and staying alone, and of stable homes."""

OF_TURNS = {
    "turns answer": (
        "Of {who}, {n} ({share:.0%}) can live with a child at any one time.",
        "{who}のうち、同時に子と同居できるのは{n}組（{share:.0%}）である。",
    ),
    "part of the year": (
        "By taking turns, {all_year} {all_year:has|have} a home all year, and {n} for part of it.",
        "輪番により、{all_year}組が通年、{n}組が一年の一部を子と同居する。",
    ),
    "only part of the year": (
        "By taking turns, {n} have a home for part of the year.",
        "輪番により、{n}組が一年の一部を子と同居する。",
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
    "spends": ("Spends {stays}.", "同居するのは{stays}である。"),
    "parent spends": ("{parent} spends {stays}.", "{parent}が同居するのは{stays}である。"),
    "couple hosts": ("{couple} takes in {stays}.", "{couple}が同居するのは{stays}である。"),
    "no turn": ("Has no turn with any child.", "どの子とも同居する期間がない。"),
    "never has a turn": (
        "{parent} has no turn with any child.",
        "{parent}はどの子とも同居する期間がない。",
    ),
    "competes": ("Competes with {parents}.", "{parents}と競合する。"),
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
        "負担が最も重いのは{couples}で、負担は{load}（親1組との通年の同居が1）である。",
    ),
    "all carry alike": (
        "Each of the {n} couples carries a load of {load}, where 1 is one parent unit all year.",
        "子夫婦{n}組の負担はみな等しく、{load}（親1組との通年の同居が1）である。",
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

OF_PLACES = {
    "in places": (
        "{n} {n:lives|live} in {n:a place|places} outside the family, and {alone} "
        "{alone:is|are} alone.",
        "施設に入るのは{n}組、同居も入居もしないのは{alone}組である。",
    ),
    "none alone": (
        "{n} {n:lives|live} in {n:a place|places} outside the family, and nobody is alone.",
        "施設に入るのは{n}組で、住まいのない親はいない。",
    ),
    "of the alone": ("Of those alone,", "後者の内訳は次のとおり。"),
    "places needed": (
        "To leave nobody alone, places need room for {n} {n:unit|units}; they "
        "have room for {room}.",
        "全員に住まいを用意するには施設に{n}組分の定員が必要で、現在の定員は{room}組分である。",
    ),
    "places used": (
        "To leave nobody alone, places need room for {n} {n:unit|units}.",
        "全員に住まいを用意するには施設に{n}組分の定員が必要である。",
    ),
    "with no child": (
        "In all, {n} {n:lives|live} with no child.",
        "子と同居しない親は合わせて{n}組である。",
    ),
    "room unused": (
        "The room that is left is no use to those alone: it is forbidden to them, or too far away.",
        "施設の空きは、残る親には禁止されているか遠すぎる。",
    ),
    "room declined": (
        "The room that is left scores less for those alone than staying so, or is barred to them.",
        "施設の空きは、残る親にとって入居しない場合より得点が低いか、入居が認められていない。",
    ),
    "fixed answer": (
        "Of {who}, {n} ({share:.0%}) {n:lives|live} with a child.",
        "{who}のうち、子と同居するのは{n}組（{share:.0%}）である。",
    ),
    "heading by choice": ("Alone although they have a child:", "子がいても同居しない親："),
    "total answer": (
        "Of {who}, {n} ({share:.0%}) {n:lives|live} with a child where the total score is highest.",
        "{who}のうち、合計得点が最も高い割当で子と同居するのは{n}組（{share:.0%}）である。",
    ),
    "heading places": ("In a place:", "施設に入る親："),
    "in": ("Lives in {place}.", "{place}に入る。"),
    "in, as fixed": ("Lives in {place}, as fixed.", "指定どおり{place}に入る。"),
    "lives in": ("{parent} lives in {place}.", "{parent}は{place}に入る。"),
    "fixed in a place": (
        "{parent} lives in {place}, as fixed.",
        "{parent}は指定どおり{place}に入る。",
    ),
    "places full": ("Every place is full.", "施設はすべて満員である。"),
    "places barred": (
        "Each place with room is forbidden to it, or too far away.",
        "空きのある施設は、禁止されているか遠すぎる。",
    ),
    "places barred or declined": (
        "Each place with room scores less for it than staying alone, or is barred to it.",
        "空きのある施設は、同居しない場合より得点が低いか、入居が認められていない。",
    ),
    "cause: prefers alone": (
        "{n} would rather stay alone than live with a child.",
        "子との同居より別居を選ぶのは{n}組である。",
    ),
    "child declined": (
        "Living with {child} scores less than staying alone.",
        "{child}との同居は、同居しない場合より得点が低い。",
    ),
    "declined": (
        "{parent} would rather stay alone than live with {couples}.",
        "{parent}は{couples}との同居より別居を選ぶ。",
    ),
    "all declined": (
        "{parent} is alone because that scores more than living with {couples}.",
        "{couples}との同居より得点が高いため、{parent}は同居しない。",
    ),
    "alone by total": (
        "{parent} is alone, as no assignment that houses it has a higher total score.",
        "同居させても合計得点は高くならないため、{parent}は同居しない。",
    ),
    "no higher total": (
        "No assignment that gives {parent} a home has a higher total score.",
        "{parent}に住まいを割り当てても、合計得点は高くならない。",
    ),
    "no higher total with a child": (
        "No assignment that puts it with a child has a higher total score.",
        "子と同居させても、合計得点は高くならない。",
    ),
}

OF_STABLE_HOMES = {
    "stable answer": (
        "Of {who}, {n} ({share:.0%}) {n:lives|live} with a child if both "
        "sides follow their wishes.",
        "{who}のうち、親と子夫婦がそれぞれの希望に従う場合に子と同居するのは{n}組（{share:.0%}）である。",
    ),
    "co-operation": (
        "Co-operation would house {n} more.",
        "協力すれば、同居はあと{n}組増える。",
    ),
    "no price": ("Co-operation would house no more.", "協力しても同居は増えない。"),
    "first choice": (
        "It would not rather have any other couple that is open to it.",
        "同居できる子夫婦のうち、これより望む相手はいない。",
    ),
    "prefers others": (
        "{parent} would rather be with {couple}, who would rather have {guests}.",
        "{parent}は{couple}との同居を望むが、{couple}は{guests}を望む。",
    ),
    "lost a tie": (
        "{parent} would rather be with {couple}, but lost a tie there; they take in {guests}.",
        "{parent}は{couple}との同居を望むが、同点で選ばれず、{guests}が同居する。",
    ),
    "more refusals": (
        "{n} more {n:couple turns|couples turn} it away.",
        "ほかに{n}組の子夫婦にも受け入れられない。",
    ),
}
