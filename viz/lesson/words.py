"""The words of the worksheet and its key, in English and Japanese."""

from chains.support.language import Phrases
from viz.classroom_words import TITLE

_PAGE = {
    "title": TITLE,
    "worksheet": ("Worksheet", "問題用紙"),
    "key": ("Key", "解答"),
    "set": ("set {seed}", "セット{seed}"),
    "name": ("Name", "氏名"),
    "date": ("Date", "日付"),
    "question": ("Question", "問い"),
    "working": ("Working", "考え方"),
    "answer": ("Answer", "答え"),
    "&": (" & ", "・"),
    ",": (", ", "、"),
    ";": (";  ", "、"),
    "titled": ("{kind}: {title}", "{kind}：{title}"),
    "continued": ("Problem {n}, continued", "問題{n}（続き）"),
    "squares": ("Squares are sons, and open circles daughters.", "四角は息子、白丸は娘です。"),
}
_OPENING = {
    "introduction": (
        "When a child marries, two sets of parents hope to live with the same couple, and a couple "
        "has room for only one. So parents who have a child may still be left alone.",
        "子が結婚すると、2組の親が同じ子夫婦との同居を望みます。しかし、子夫婦が同居できる親は"
        "1組だけです。そのため、子がいても同居できない親が生じます。",
    ),
    "parent unit": ("parent unit", "親1組"),
    "parent unit is": ("father and mother, or one of them", "父と母、またはその一方"),
    "child": ("child", "子"),
    "child is": ("below its parents", "親の下に描く"),
    "couple": ("couple", "子夫婦"),
    "couple is": ("two children who have married", "結婚した2人の子"),
    "siblings": ("siblings", "きょうだい"),
    "siblings is": ("under one bracket", "上の線で結ぶ"),
    "unmarried": ("unmarried child", "未婚の子"),
    "unmarried is": ("counts as one couple", "子夫婦1組と数える"),
    "chain": ("chain", "連鎖"),
    "chain is": (
        "A chain is all the families that marriages connect. Here there are two.",
        "結婚でつながる家族の全体を連鎖といいます。この図には2つあります。",
    ),
    "example": ("Worked example", "例題"),
    "term": ("Term", "用語"),
    "rule": ("Rule", "求め方"),
    "here": ("In this example", "この例では"),
    "term G": ("G", "G"),
    "rule G": (
        "A chain’s couples, divided by its parent units.",
        "連鎖の子夫婦の組数を、親の組数で割る。",
    ),
    "term pull": ("Pull", "引く力"),
    "rule pull": (
        "A parent of n children pulls on each with 1/n.",
        "子がn人の親は、各子を1/nの力で引く。",
    ),
    "pulls with": ("{name} pulls with {pull}", "{name}の力は{pull}"),
    "term share": ("Share", "取り分"),
    "rule share": (
        "A parent’s pull, divided by all the pulls on that couple. It stands beside the line.",
        "自分の力を、その子夫婦にかかる力の合計で割る。図では線の横の数。",
    ),
    "term parent rate": ("Parent’s gross rate", "親の総同居可能率"),
    "rule parent rate": (
        "The sum of its shares. It stands above.",
        "取り分の合計。図では親の上の数。",
    ),
    "term couple rate": ("Couple’s gross rate", "子夫婦の総同居可能率"),
    "rule couple rate": (
        "The sum of the pulls on it. It stands below.",
        "かかる力の合計。図では子夫婦の下の数。",
    ),
    "term homes": ("Housed", "同居"),
    "rule homes": (
        "Living with a child. A thick line leads to the shaded couple, and a ring means alone.",
        "子夫婦と住むこと。図では太線と網かけ。同居できない親は破線で囲む。",
    ),
    "at most": ("At most {count} can be housed.", "同居できるのは最大で{count}。"),
    "term bottleneck": ("Bottleneck", "ボトルネック"),
    "rule bottleneck": (
        "Parents who between them have too few couples, so that any one may be left alone.",
        "子夫婦が足りない親の集まり。そのどの親も、同居できないことがある。",
    ),
}
_QUESTIONS = {
    "G": ("Find G", "Gを求める"),
    "ask G": ("Find G for each chain.", "それぞれの連鎖のGを求めなさい。"),
    "ask G of all": (
        "Find G for each chain, and for all the families together.",
        "それぞれの連鎖のGと、全体のGを求めなさい。",
    ),
    "shares": ("Find the shares", "取り分を求める"),
    "ask shares": (
        "Find each parent’s share of each child, and then the gross rates.",
        "子ごとの親の取り分を求め、次に総同居可能率を求めなさい。",
    ),
    "homes": ("House the most", "できるだけ多く同居させる"),
    "ask homes": (
        "House as many parent units as you can. Thicken the line from each to its home.",
        "できるだけ多くの親を同居させなさい。同居する子への線を太くなぞりなさい。",
    ),
    "bottleneck": ("Name the bottleneck", "ボトルネックを見つける"),
    "ask bottleneck": (
        "Not every parent who has a child can be housed here. Name the bottleneck: all those who "
        "may be left out, and the couples that they compete for.",
        "子がいるのに同居できない親が必ず生じます。そうなりうる親すべて（ボトルネック）と、"
        "その親たちが競合する子夫婦を答えなさい。",
    ),
    "ask bottlenecks": (
        "There are {n} bottlenecks here. For each, name all the parents who may be left out, and "
        "the couples that they compete for.",
        "ボトルネックが{n}か所あります。それぞれについて、同居できなくなりうる親すべてと、"
        "その親たちが競合する子夫婦を答えなさい。",
    ),
    "swap": ("Mend it by one swap", "1回の交換で改善する"),
    "ask swap": (
        "Let two married couples exchange spouses, so that more parents can be housed. Siblings "
        "may not marry.",
        "2組の夫婦の間で配偶者を交換して、同居できる親を増やしなさい。きょうだい婚は不可。",
    ),
    "ask swap of sexes": (
        "Let two spouses of the same sex change places, so that more parents can be housed. "
        "Siblings may not marry.",
        "同性の2人の配偶者を入れ替えて、同居できる親を増やしなさい。きょうだい婚は不可。",
    ),
    "error": ("Spot the error", "誤りを見つける"),
    "ask error": (
        "Exactly one of these shares and gross rates is wrong. Ring it, and correct it.",
        "図の取り分と総同居可能率のうち、1つだけが誤りです。丸で囲んで直しなさい。",
    ),
}
_ANSWERS = {
    "chain of": ("{parent}’s chain", "{parent}の連鎖"),
    "all together": ("All together", "全体"),
    "G of": ("{what}: G =", "{what}：G ="),
    "couples over parents": (
        "{couples} {couples:couple|couples} / {parents} parent {parents:unit|units}",
        "子夫婦{couples}組 / 親{parents}組",
    ),
    "share of": ("{parent}’s share of {child}", "{parent}の取り分（{child}）"),
    "rate of": ("Gross rate of {name}", "{name}の総同居可能率"),
    "no rival": ("No other parent pulls.", "ほかに引く親がいない。"),
    "no child": ("It has no child.", "子がいない。"),
    "no parent": ("It has no parent.", "親がいない。"),
    "one share": ("It has just the one share.", "取り分は1つだけ。"),
    "one pull": ("It has just the one pull.", "かかる力は1つだけ。"),
    "wrong number": ("Wrong number", "誤っている数"),
    "should be": ("The number that I ringed should be", "丸で囲んだ数の正しい値"),
    "only the pull": (
        "{subject}. This is the pull, not yet divided by all the pulls on the couple.",
        "{subject}。引く力のままで、力の合計で割っていない。",
    ),
    "counts parents": (
        "{subject}. This counts the parent units, and does not add their pulls.",
        "{subject}。力を合計せずに、親の組数を数えている。",
    ),
    "lives with": ("{name} lives with", "{name}の同居相手"),
    "nobody": ("nobody", "なし"),
    "housed": ("Number housed", "同居できる親の数"),
    "n of": ("{n} of {total}", "{total}組中{n}組"),
    "one couple": ("It has only this couple.", "子夫婦はこの1組だけ。"),
    "one couple left": (
        "The rows above take its other couples.",
        "ほかの子夫婦は上の行の親と同居。",
    ),
    "nobody else wants": ("No parent below could use this couple.", "下の行の親とは競合しない。"),
    "a free choice": ("This is one of its choices.", "選択肢の1つ。"),
    "other ways": ("Any way that houses as many is right.", "同数が同居すれば、どの割当も正解。"),
    "too few": (
        "{names} share only {couples} {couples:couple|couples}.",
        "{names}に対して子夫婦は{couples}組しかない。",
    ),
    "its parents": ("Parents", "親"),
    "its couples": ("Couples", "子夫婦"),
    "any of them": (
        "{n} of these {parents} must be alone, and any may be.",
        "{parents}組中{n}組は同居できず、どの親もそうなりうる。",
    ),
    "all they have": (
        "These parents have no other couple.",
        "この親たちに、ほかの子夫婦はいない。",
    ),
    "new couple 1": ("First new couple", "新しい夫婦1"),
    "new couple 2": ("Second new couple", "新しい夫婦2"),
    "housed before": ("Housed before", "交換前の同居数"),
    "housed after": ("Housed after", "交換後の同居数"),
    "as drawn": ("New couples, as drawn: {couples}", "図の新しい夫婦：{couples}"),
    "other swaps": ("Other swaps as good", "同じ結果になる交換"),
    "more swaps": ("and {n} more", "ほか{n}通り"),
}
say = Phrases(_PAGE | _OPENING | _QUESTIONS | _ANSWERS)
