"""The words on diagrams, in English and Japanese."""

from chains.language import Phrases

say = Phrases(
    {
        "full": ("Full propagation", "完全伝搬"),
        "partial": ("Partial propagation", "部分的伝搬"),
        "assignment": ("Best assignment", "最適な同居の割当"),
        "ideal_marriage": ("Ideal marriage", "理想結婚"),
        "adoption": ("Adoption", "完全養子"),
        "before": ("Before", "変更前"),
        "parent": ("parent unit", "親1組"),
        "child": ("child", "子1人"),
        "host": ("takes in a parent", "親と同居する子夫婦"),
        "home": ("lives with", "同居"),
        "alone": ("alone", "同居できない親"),
        "at_risk": ("at risk", "同居できない可能性"),
        "made": ("new marriage", "新しい結婚"),
        "undone": ("marriage undone", "解消される結婚"),
        "adopts": ("adopts", "養子"),
        "cut_off": ("parent not shown", "図の外の親"),
        "bottleneck": ("bottleneck", "子の不足する範囲"),
        "numbers": (
            "Above: parents' gross rates. Below: couples' gross rates.",
            "上段は親の総同居可能率、下段は子夫婦の総同居可能率。",
        ),
        "shares": (
            "Above: each parent's share of each child, and their sum. Below: couples' gross rates.",
            "上段は子ごとの親の取り分とその合計、下段は子夫婦の総同居可能率。",
        ),
        "arrow": (
            "The arrow marks parents who can be left alone although their rate is 1.",
            "矢印の親は、率が1であっても子と同居できないことがある。",
        ),
        "exercise": ("Find each value marked with a question mark.", "「?」の値を求めなさい。"),
        "short": (
            "Parents in the bottleneck: {parents}. Couples for them: {couples}.",
            "親{parents}組に対し、子夫婦は{couples}組しかない。",
        ),
        "first_step": ("1. {alone} is alone", "1. {alone}が同居できない"),
        "step": (
            "{number}. {mover} moves in; now {alone} is alone",
            "{number}. {mover}が同居し、{alone}が同居できなくなる",
        ),
        "figure 1": (
            "Figure 1. A shortage of children in one chain",
            "図1　ひとつの連鎖の中の子の不足",
        ),
        "figure 2": (
            "Figure 2. Like marries like: two chains",
            "図2　同類婚で連鎖が2つに分かれる場合",
        ),
        "figure 3": (
            "Figure 3. The same families in one chain",
            "図3　同じ家族がひとつの連鎖になる場合",
        ),
        "figure 4": (
            "Figure 4. With no only child, no parent falls short",
            "図4　一人っ子がいなければ子は不足しない",
        ),
        "figure 5": (
            "Figure 5. Two ways to marry when G is below 1",
            "図5　Gが1未満のときの2通りの結婚",
        ),
    }
)
