"""All that the solvers say in words."""

from collections.abc import Iterable

from chains.support.language import Phrases
from solvers.presentation import arrangements
from solvers.presentation.fates import OF_FATES

say = Phrases(
    {
        # One parent or couple
        "rates": ("gross {gross}, net {net}", "総同居可能率 {gross}、純同居可能率 {net}"),
        "no working": ("{solver} gives no working.", "{solver}は計算過程を示さない。"),
        "no child": ("{parent} has no child.", "{parent}には子がいない。"),
        "no parent": ("{couple} has no parent.", "{couple}には親がいない。"),
        "lives with": ("{parent} lives with {couple}.", "{parent}は{couple}と同居する。"),
        "adopts": ("{parent} adopts {couple}.", "{parent}は{couple}を養子にする。"),
        "is fixed": (
            "{parent} lives with {couple}, as fixed.",
            "{parent}は指定どおり{couple}と同居する。",
        ),
        "at risk": (
            "{parent} lives with {couple}, but is at risk: another best assignment leaves it out.",
            "{parent}は{couple}と同居するが、同じく最適な別の割当では同居できない。",
        ),
        "at risk but for": (
            "Its couples are too few for all who claim them, so it could be left out if "
            "{aims} did not count.",
            "子夫婦が不足しているため、{aims}を考慮しなければ同居できないことがある。",
        ),
        "need": ("need", "必要度"),
        "scores": ("scores", "得点"),
        "takes in": ("{couple} takes in {parents}.", "{couple}は{parents}と同居する。"),
        "takes in nobody": ("{couple} takes in nobody.", "{couple}はどの親とも同居しない。"),
        "childless": ("{parent} has no child to live with.", "{parent}には同居できる子がいない。"),
        "only": ("only {n} {n:couple|couples} ({couples})", "{n}組の子夫婦（{couples}）"),
        "room": (", with room left for {n}", "（残る受け入れ枠は{n}組）"),
        "alone": (
            "{parent} is alone because it has {only}.",
            "{parent}には{only}しかいないため、同居できない。",
        ),
        "shares": (
            "{parent} is alone because {n} parents ({parents}) share {only}.",
            "親{n}組（{parents}）に対して{only}しかいないため、{parent}は同居できない。",
        ),
        "all forbidden": (
            "{parent} is alone because living with {couples} is forbidden.",
            "{couples}との同居が禁止されているため、{parent}は同居できない。",
        ),
        "all too far": (
            "{parent} is alone because it lives too far from {couples}.",
            "{couples}が遠くに住むため、{parent}は同居できない。",
        ),
        "all barred": (
            "{parent} is alone because no child is open to it.",
            "同居できる子がいないため、{parent}は同居できない。",
        ),
        "too far": ("{parent} lives too far from {couples}.", "{parent}は{couples}から遠すぎる。"),
        "forbidden": (
            "{parent} is forbidden to live with {couples}.",
            "{parent}と{couples}の同居は禁止されている。",
        ),
        "fixed there": (
            "{parent} is fixed with {couple}.",
            "{parent}は{couple}との同居が指定されている。",
        ),
        "chosen by": (
            "Who is left out follows from {aims}.",
            "どの親が同居できないかは{aims}で決まる。",
        ),
        "tie": (
            "It is a tie: another assignment, as good by {aims}, houses {parent}.",
            "これは同点であり、{aims}の点で同等の別の割当では{parent}が同居できる。",
        ),
        "could be housed": (
            "{parent} is alone, though another assignment could house it.",
            "{parent}は同居していないが、別の割当なら同居できる。",
        ),
        "may not adopt": (
            "The childless adopt only with `childless`.",
            "子のない親が養子をとるには`childless`の指定が必要である。",
        ),
        "none to adopt": (
            "No couple has room left for an adoption.",
            "養子にできる子夫婦も残っていない。",
        ),
        "barred from adopting": (
            "Some couples have room, but `forbid`, `age_gap`, `max_distance` or the rule against "
            "adopting oneself or an ancestor bars each.",
            "余裕のある子夫婦はいるが、`forbid`、`age_gap`、`max_distance`、"
            "または本人や祖先を養子にしない規則のため、養子にできない。",
        ),
        "sizes": (
            "{couples} {couples:couple|couples} and {parents} {parents:parent|parents}",
            "子夫婦{couples}組と親{parents}組",
        ),
        "parent's chain": (
            "{parent}'s chain has {sizes}: {working}",
            "{parent}の連鎖には{sizes}がいる：{working}",
        ),
        "couple's chain": (
            "The chain of {couple} has {sizes}: {working}",
            "{couple}の連鎖には{sizes}がいる：{working}",
        ),
        "pulls": (
            "{parent}'s share of each child is its pull over all the pulls on that child's couple:",
            "{parent}の子ごとの取り分は、その子夫婦を引く力の合計に占める自分の力の割合である：",
        ),
        "in all": ("in all", "合計"),
        "pulled by": ("{couple} is pulled by {parents}:", "{couple}を引く親は{parents}である："),
        "no rival": ("no rival, so", "競合する親がいないので"),
        "unwanted": (
            "nobody prefers this couple, so equal pulls decide:",
            "どの親も選好しないので、均等な力で分けて",
        ),
        "over deaths": (
            "{contest} with all alive; on average over rivals' deaths,",
            "全員が生存なら{contest}、競合する親の死亡を平均して",
        ),
        "gave way": (
            "{parent} is alone because no exchange of homes would house more.",
            "組み替えても同居は増えないため、{parent}は同居できない。",
        ),
        "always housed": (
            "{parent} is housed in every draw.",
            "{parent}はどの抽選結果でも同居できる。",
        ),
        "never housed": (
            "{parent} is alone in every draw.",
            "{parent}はどの抽選結果でも同居できない。",
        ),
        "block": (
            "{n} parents ({parents}) share {places} {places:place|places} equally, so each "
            "has the chance {chance}.",
            "親{n}組（{parents}）が{places}組分の枠を均等に分けるので、確率は{chance}である。",
        ),
        "same in every draw": (
            "{couple} takes in as many in every draw.",
            "{couple}が同居する親の数は抽選によらない。",
        ),
        "with": ("{parent} with {couple}", "{parent}と{couple}"),
        "certain": (
            "In every best assignment: {pairs}.",
            "どの最適な割当にも含まれる同居：{pairs}",
        ),
        "none certain": (
            "No pairing is in every best assignment.",
            "どの最適な割当にも含まれる同居はない。",
        ),
        "helpful": (
            "One more parent is housed if any one of these takes in a further unit: {couples}.",
            "次のどれかがもう1組の親を受け入れれば、同居が1組増える：{couples}",
        ),
        "none helpful": (
            "No couple could house one more parent by taking in a further unit.",
            "受け入れを増やしても同居は増えない。",
        ),
        # The answer
        "parents": ("{n} parent {n:unit|units}", "親{n}組"),
        "elders": (
            "{n} {n:person or couple|people or couples} aged {age} or over",
            "{age}歳以上の単身者・夫婦{n}組",
        ),
        "in year": ("{who} in {year:d}", "{year:d}年の{who}"),
        "answer": (
            "Of {who}, {n} ({share:.0%}) can live with a child.",
            "{who}のうち、子と同居できるのは{n}組（{share:.0%}）である。",
        ),
        "observed answer": (
            "Of {who}, {n} ({share:.0%}) {n:is|are} recorded as living with a child.",
            "{who}のうち、{n}組（{share:.0%}）が子と同居している。",
        ),
        "no household": (
            "That leaves out {n} with no recorded household.",
            "世帯が不明の{n}組は除いた。",
        ),
        "by person": (
            "By person, {n} of {total} ({share:.0%}) {n:lives|live} with a child of their own.",
            "個人単位では、{total}人中{n}人（{share:.0%}）が自分の子と同居している。",
        ),
        "weighted": (
            "With the weights, the share is {share:.0%}.",
            "ウェイトをかけると{share:.0%}である。",
        ),
        "unweighted": (
            "These figures count each unit once. With the weights, {share:.0%} can live with a "
            "child.",
            "以上はウェイトをかけない値である。ウェイトをかけると{share:.0%}が子と同居できる。",
        ),
        "only minors": (
            "The file links only minors to their parents, so it cannot tell which elders live "
            "with a child, nor which could.",
            "このファイルは未成年の子だけを親と結んでいるため、同居率も同居可能率も求められない。",
        ),
        "bare roster": (
            "That is everyone, as only those with a linked child count as parents; give `elders`.",
            "子と結ばれた人だけを親と数えるため全員になる。`elders`を指定すること。",
        ),
        "roster": (
            "Nearly all the file's links lie within households, so it cannot tell who could.",
            "このファイルはほぼ同じ世帯の人だけを結んでいるため、同居可能率は求められない。",
        ),
        "mean answer": (
            "Of {who}, {n:,.1f} ({share:.0%}) on average can live with a child.",
            "{who}のうち、子と同居できるのは平均{n:,.1f}組（{share:.0%}）である。",
        ),
        "by adoption": ("For {n} of them the child is adopted.", "うち{n}組は養子との同居である。"),
        "by re-pairing": (
            "That takes {n} changed {n:marriage|marriages}.",
            "これは{n}件の結婚を組み替えた場合である。",
        ),
        "losses": (
            "{childless} {childless:has|have} no living child, and {n} {n:loses|lose} out to "
            "in-laws.",
            "生存する子がいないのは{childless}組、子の配偶者の親との競合で同居できないのは{n}組である。",
        ),
        "mean losses": (
            "On average, {n:,.1f} lose out to {rivals}.",
            "{rivals}との競合で同居できないのは平均{n:,.1f}組である。",
        ),
        "mean others": (
            "On average, {n:,.1f} are alone although no other parent claims a child of theirs.",
            "競合する親がいないのに同居できないのは平均{n:,.1f}組である。",
        ),
        "in-laws": ("in-laws", "子の配偶者の親"),
        "other parent": ("a child's other parent", "子のもう一方の親"),
        "any rivals": ("in-laws or a child's other parent", "子の配偶者の親または子のもう一方の親"),
        "cause: in-laws": (
            "{n} {n:loses|lose} out to in-laws.",
            "子の配偶者の親との競合で同居できないのは{n}組である。",
        ),
        "cause: other parent": (
            "{n} {n:loses|lose} out to a child's other parent.",
            "子のもう一方の親との競合で同居できないのは{n}組である。",
        ),
        "cause: adopter": (
            "{n} {n:loses|lose} out to someone who adopts a child of theirs.",
            "子がほかの親の養子になるため同居できないのは{n}組である。",
        ),
        "cause: fixed": (
            "{n} {n:is|are} kept out by a fixed pairing.",
            "ほかの親との同居が指定されているため同居できないのは{n}組である。",
        ),
        "cause: no room": (
            "{n} {n:is|are} alone because a child has no room.",
            "子に受け入れる余裕がないため同居できないのは{n}組である。",
        ),
        "cause: too far": (
            "{n} {n:is|are} alone because a child lives too far away.",
            "子が遠くに住むため同居できないのは{n}組である。",
        ),
        "cause: forbidden": (
            "{n} {n:is|are} alone because living with a child is forbidden.",
            "子との同居が禁止されているため同居できないのは{n}組である。",
        ),
        "cause: several rules": (
            "{n} {n:is|are} kept out by several constraints at once.",
            "複数の制約が重なって同居できないのは{n}組である。",
        ),
        "cause: passed over": (
            "{n} {n:is|are} alone although a child has room.",
            "子に余裕があるのに同居していないのは{n}組である。",
        ),
        "heading alone": ("Alone although they have a child:", "子がいても同居できない親："),
        "heading short": (
            "The most likely to be alone although they have a child:",
            "子がいても同居できない可能性の高い親：",
        ),
        "more": ("and {n} more", "ほか{n}組"),
        "aged": ("{name} ({age})", "{name}（{age}歳）"),
        "aged about": ("{name} (about {age})", "{name}（推定{age}歳）"),
        "married child": (
            "{child} is married to {spouse}, and they take in {parents}.",
            "{child}は{spouse}と結婚しており、{parents}と同居する。",
        ),
        "re-paired child": (
            "{child} would marry {spouse}, and they would take in {parents}.",
            "組み替え後の{child}は{spouse}と結婚し、{parents}と同居する。",
        ),
        "single child": ("{child} takes in {parents}.", "{child}は{parents}と同居する。"),
        "child forbidden": (
            "Living with {child} is forbidden.",
            "{child}との同居は禁止されている。",
        ),
        "child too far": ("{child} lives too far away.", "{child}は遠くに住んでいる。"),
        "child fixed": (
            "{child} is fixed to live with {parents}.",
            "{child}は{parents}との同居が指定されている。",
        ),
        "child full": ("{child} has no room.", "{child}には受け入れる余裕がない。"),
        "child free": ("{child} has room.", "{child}には受け入れる余裕がある。"),
        "more children": (
            "There {n:is|are} {n} more {n:child|children}.",
            "子はほかに{n}人いる。",
        ),
        "chance": (
            "Its chance is {chance}, as it competes with {parents}.",
            "{parents}と競合するため、同居できる確率は{chance}である。",
        ),
        "bare chance": ("Its chance is {chance}.", "同居できる確率は{chance}である。"),
        "young": (
            "{young} of these units are under {age}, and the childless are not counted. For "
            "the paper's question about the old, give elders=65 (--elders 65).",
            "このうち{young}組は{age}歳未満で、子のない人は数えていない。"
            "高齢者についての問いには elders=65（--elders 65）を指定する。",
        ),
        "readings": (
            "Many people in the file lack dates. The best assignment houses {strict} if they "
            "are left out, and {estimated} if their dates are estimated (estimate_dates).",
            "日付のない人が多い。最適な割当で同居できるのは、その人々を除くと{strict}、日付を推定すると（estimate_dates）{estimated}である。",
        ),
        "out of": ("{n} of {total} ({share:.0%})", "{total}組中{n}組（{share:.0%}）"),
        **arrangements.OF_TURNS,
        **OF_FATES,
        **arrangements.OF_PLACES,
        **arrangements.OF_STABLE_HOMES,
    }
)

gloss = Phrases(
    {
        "unit": (
            "parent unit: an older couple, or one older person alone",
            "親1組：親世代の夫婦、または単身の親",
        ),
        "couple": (
            "couple: a child and their spouse (written a = b), or an unmarried child",
            "子夫婦：子とその配偶者（a = b と書く）、または未婚の子",
        ),
        "chain": (
            "chain: families tied together by their children's marriages",
            "連鎖：子の結婚でつながった家族の集まり",
        ),
        "gross": (
            "gross: how many couples a parent unit can expect to have available, or units a couple",
            "総同居可能率（gross）：同居の相手として期待できる子夫婦または親の数",
        ),
        "net": (
            "net: the gross rate capped at 1; the chance of having someone to live with",
            "純同居可能率（net）：総同居可能率を1で打ち切った値で、同居の相手がいる確率",
        ),
        "G": (
            "G: couples for each parent unit with a child; below 1, some must be alone",
            "G：子のいる親1組あたりの子夫婦の数。1未満なら同居できない親が必ず出る",
        ),
        "at risk": (
            "at risk: left out by some assignment that houses as many as possible",
            "同居できない可能性：同居が最も多くなる割当のどれかで同居できないこと",
        ),
        "giant share": (
            "giant share: the share of parents in one vast chain, which forms once branching "
            "passes 1",
            "巨大連鎖の割合（giant share）：分岐数が1を超えると生じる巨大な連鎖に属する親の割合",
        ),
        "Zeng": (
            "Zeng: a model that shares out couples over the whole population, by its G",
            "Zeng：人口全体のGによって子夫婦を配分するモデル",
        ),
        "earlier": (
            "earlier: Hirosima's earlier model, in which one child is enough",
            "earlier：子が1人いれば足りるとする廣嶋の以前のモデル",
        ),
        "full": (
            "full: a whole chain pools its couples",
            "完全伝搬（full）：連鎖全体で子夫婦を分け合う",
        ),
        "partial": (
            "partial: families give way only to their own in-laws, as in the paper",
            "部分的伝搬（partial）：子の配偶者の親とだけ譲り合う（論文の方法）",
        ),
        "assignment": (
            "assignment: who lives with whom, if as many as possible are housed",
            "割当（assignment）：同居する親が最も多くなる組み合わせ",
        ),
        "lottery": (
            "lottery: each parent's chance of a home, if the fairest draw picks an assignment",
            "抽選（lottery）：最も公平な抽選で割当を選ぶときの同居の確率",
        ),
        "turns": (
            "turns: parents divide the year among their children; a parent's net rate is its "
            "share of the year with a home, and a couple's gross rate is its load",
            "輪番（turns）：親が一年を分けて子の家を回る。親の純同居可能率は同居する期間の割合、"
            "子夫婦の総同居可能率はその負担",
        ),
        "stable": (
            "stable: homes that no parent and couple would both leave for each other",
            "安定（stable）：互いに今の相手より望み合う親と子夫婦の組がない割当",
        ),
        "alone": (
            "alone: with a score for staying alone, the assignment has the highest total score, "
            "and may house fewer than it could",
            "別居の得点（alone）：これを与えると割当は合計得点を最大にし、同居が最多になるとは限らない",
        ),
        "places": (
            "place: a home outside the family, such as a care home; in_places counts its "
            "residents, and places_needed all who live with no child",
            "施設（place）：介護施設など家族の外の住まい。in_places は入居する親の数、"
            "places_needed は子と同居しない親の数",
        ),
        "ideal_marriage": (
            "ideal marriage: the same, if people had married with their parents in mind",
            "理想結婚（ideal_marriage）：親の同居を考えて結婚した場合の割当",
        ),
        "adoption": (
            "adoption: the same, if spare couples took in unrelated parents",
            "養子（adoption）：余った子夫婦が他人の親と同居する場合の割当",
        ),
    }
)


def glossary(terms: Iterable[str], language: str = "en") -> list[str]:
    """A line for each of these terms that has one."""
    return [gloss(term, language) for term in terms if term in gloss.pairs]
