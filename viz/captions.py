"""The words on figures, in English and Japanese."""

from chains.language import Phrases

# The labels of plots go by their English.
_LABELS = {
    "Parents": "親",
    "Children": "子",
    "Children in the family": "家族の子の数",
    "Net rate": "純同居可能率",
    "parent's share of a child": "子1人についての親の取り分",
    "couple's gross rate": "子夫婦の総同居可能率",
    "m, the spouse's sibship (∞: unmarried)": "m：配偶者のきょうだい数（∞は未婚）",
    "n, the child's own sibship": "n：本人のきょうだい数",
    "Earlier model": "以前のモデル",
    "Zeng": "Zengのモデル",
    "Mean number of children": "平均子ども数",
    "Parents' net rate": "親の純同居可能率",
    "Enough couples": "子夫婦が足りる",
    "Too few couples": "子夫婦が不足",
    "Parents in the chain": "連鎖に含まれる親の数",
    "Chains": "連鎖の数",
    "Year": "年",
    "Parents, partial propagation": "親：部分的伝搬",
    "Parents, best assignment": "親：最適な割当",
    "Parents, ideal marriage": "親：理想結婚",
    "Children, partial propagation": "子：部分的伝搬",
    "Mother's age": "母の年齢",
    "Marriages so far": "結婚の累計",
    "Households": "世帯数",
    "Can live with a child": "子と同居できる",
    "Lose out": "競合で同居できない",
    "No living child": "生存する子がいない",
    "Share of parent units": "親の割合",
    "net rate 1": "純同居可能率 1",
    "net rate below 1": "純同居可能率 1未満",
    "unknown": "不明",
}
say = Phrases(
    {
        "full": ("Full propagation", "完全伝搬"),
        "partial": ("Partial propagation", "部分的伝搬"),
        "assignment": ("Best assignment", "最適な同居の割当"),
        "ideal_marriage": ("Ideal marriage", "理想結婚"),
        "adoption": ("Adoption", "完全養子"),
        **{label: (label, japanese) for label, japanese in _LABELS.items()},
        "n children": ("{n} {n:child|children}", "子{n}人"),
        "sizes": (
            "{parents} {parents:parent|parents} and {couples} {couples:couple|couples}",
            "親{parents}組と子夫婦{couples}組",
        ),
        "groups": ("{name} (parent units in brackets)", "{name}（かっこ内は親の組数）"),
        "by age": ("Age", "年齢"),
        "by sex": ("Sex", "性別"),
        "by children": ("Number of children", "子の数"),
        "lottery": ("Fairest lottery", "最も公平な抽選"),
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
