"""The words of the puzzles and of worked answers, in English and Japanese."""

from chains.support.language import Phrases

NO_SCRIPT = ("This page needs JavaScript.", "このページにはJavaScriptが必要です。")
TITLE = "Who can live with whom?", "誰が誰と同居できるか"
say = Phrases(
    {
        "parent": ("parent {name}", "親 {name}"),
        "child": ("child {name}", "子 {name}"),
        "G": (
            "G = {couples} {couples:couple|couples} / {parents} parent {parents:unit|units} = {g}",
            "G = 子夫婦{couples}組 / 親{parents}組 = {g}",
        ),
        "puzzles": TITLE,
        "rules": (
            "House as many parents as you can. Tap a parent (filled), then one of its children. A "
            "married couple, joined underneath, has room for one parent unit only. Press Check "
            "when you think that no more can be housed.",
            "できるだけ多くの親を同居させましょう。親（塗りつぶした丸）を選び、次にその子を選びます。"
            "下で結ばれた夫婦は、親1組としか同居できません。"
            "これ以上は無理だと思ったら「答え合わせ」を押してください。",
        ),
        "problem": ("Problem {n}", "問題{n}"),
        "check": ("Check", "答え合わせ"),
        "again": ("Start again", "やり直す"),
        "solution": ("Show a solution", "解答例"),
        "pick parent": ("Tap a parent first.", "先に親を選んでください。"),
        "pick child": ("Now tap a child of {name}.", "次に{name}の子を選んでください。"),
        "stranger": (
            "That is not a child or child-in-law of {name}.",
            "{name}の子でも、その配偶者でもありません。",
        ),
        "taken": (
            "That couple is taken: {name} lives there. Tap {name} to move them out.",
            "その夫婦はすでに{name}と同居しています。{name}を選ぶと別居します。",
        ),
        "count": ("Housed: {housed} of {parents}.", "親{parents}組のうち{housed}組が同居。"),
        "solved": ("Solved: {n} of {total}", "{total}問中{n}問正解"),
        "not best": (
            "Not the best yet: more can be housed. Someone may have to move.",
            "まだ最善ではありません。もっと同居できます。入れ替えも試しましょう。",
        ),
        "best": ("That is the best possible.", "これが最善です。"),
    }
)
