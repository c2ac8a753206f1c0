"""The words of the puzzles and the lesson, in English and Japanese."""

from chains.support.language import Phrases

say = Phrases(
    {
        "parent": ("parent {name}", "親 {name}"),
        "child": ("child {name}", "子 {name}"),
        "G": (
            "G = {couples} {couples:couple|couples} / {parents} parent {parents:unit|units} = {g}",
            "G = 子夫婦{couples}組 / 親{parents}組 = {g}",
        ),
        "puzzles": ("Who can live with whom?", "誰が誰と同居できるか"),
        "rules": (
            "House as many parents as you can. Tap a parent (filled), then one of its children. A "
            "married couple, joined underneath, has room for one parent unit only.",
            "できるだけ多くの親を同居させましょう。親（黒丸）を押し、次にその子を押します。"
            "下で結ばれた夫婦は、親1組としか同居できません。",
        ),
        "problem": ("Problem {n}", "問題{n}"),
        "check": ("Check", "答え合わせ"),
        "again": ("Start again", "やり直す"),
        "solution": ("Show a solution", "解答例"),
        "pick parent": ("Tap a parent first.", "先に親を押してください。"),
        "pick child": ("Now tap a child of {name}.", "次に{name}の子を押してください。"),
        "stranger": (
            "That is not a child or child-in-law of {name}.",
            "{name}の子でも、その配偶者でもありません。",
        ),
        "taken": (
            "That couple is taken: {name} lives there. Tap {name} to move them out.",
            "その夫婦はすでに{name}と同居しています。{name}を押すと別居します。",
        ),
        "count": ("Housed: {housed} of {parents}.", "親{parents}組のうち{housed}組が同居。"),
        "not best": (
            "Not the best yet: more can be housed. Someone may have to move.",
            "まだ最善ではありません。もっと同居できます。入れ替えも試しましょう。",
        ),
        "best": ("That is the best possible.", "これが最善です。"),
        "worksheet": (
            "Who can live with whom? Worksheet, set {seed}",
            "誰が誰と同居できるか　問題用紙（セット{seed}）",
        ),
        "key": (
            "Who can live with whom? Key, set {seed}",
            "誰が誰と同居できるか　解答（セット{seed}）",
        ),
        "terms": (
            "A filled circle is a parent unit and an open one a child. A line underneath joins a "
            "married couple, and an unmarried child counts as a couple. A couple can take in one "
            "unit. A chain is all the families that marriages connect. A parent of n children "
            "pulls on each with 1/n. Its share of a child is its pull over all the pulls on that "
            "couple, and its gross rate is the sum of its shares. A couple's gross rate is the "
            "sum of the pulls on it.",
            "黒丸は親1組、白丸は子です。下の線は夫婦を表し、未婚の子も1組と数えます。"
            "夫婦は親1組とだけ同居できます。結婚でつながる家族の全体を連鎖といいます。"
            "子がn人の親は、各子を1/nの力で引きます。"
            "親の取り分は、その夫婦にかかる力の合計に対する自分の力の割合で、"
            "取り分の合計が親の総同居可能率です。夫婦の総同居可能率は、かかる力の合計です。",
        ),
        "ask G": (
            "(a) Find G, the couples for each parent unit, in each chain.",
            "(a) 各連鎖のG（親1組あたりの子夫婦数）を求めなさい。",
        ),
        "ask rates": (
            "(b) Find the shares and gross rates marked with a question mark.",
            "(b) 「?」の取り分と総同居可能率を求めなさい。",
        ),
        "ask homes": (
            "(c) House as many parents as you can. If anyone must be alone, say why.",
            "(c) できるだけ多くの親を同居させなさい。同居できない親がいれば理由を述べなさい。",
        ),
        "one way": (
            "(c) {housed} of {parents} can be housed. One way is drawn.",
            "(c) 親{parents}組のうち{housed}組が同居できる。図はその一例。",
        ),
    }
)
