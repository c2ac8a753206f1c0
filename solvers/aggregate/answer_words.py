"""What is said of a projection, in English and Japanese."""

from chains.support.language import Phrases

say = Phrases(
    {
        "named": ("{name}: {text}", "{name}：{text}"),
        "together": ("These {n} countries together", "これら{n}か国・地域の合計"),
        "first year": (
            "In {year}, {share} of women aged 65 and over can live with a child{range}.",
            "{year}年には、65歳以上の女性の{share}{range}が子と同居できる。",
        ),
        "later year": (
            "In {year} the share is {share}{range}.",
            "{year}年には{share}{range}となる。",
        ),
        "range": (" (range {span})", "（幅は{span}）"),
        "span": ("{low} to {high}", "{low}〜{high}"),
        "in people": (
            "Of all {women} women of that age, {childless} have no living child, and {losing} lose "
            "out to in-laws.",
            "全{women}のうち、{childless}には生存する子がなく、{losing}は子の配偶者の親との競合で"
            "同居できない。",
        ),
        "in shares": (
            "Of all women of that age, {childless} have no living child, and {losing} lose out to "
            "in-laws.",
            "全体の{childless}には生存する子がなく、{losing}は子の配偶者の親との競合で同居できない。",
        ),
        "extremes": (
            "In {year} the share is lowest in {lowest}, and highest in {highest}.",
            "{year}年に最も低いのは{lowest}、最も高いのは{highest}である。",
        ),
        "with share": ("{name} ({share})", "{name}（{share}）"),
        "could": (
            "This is who could live with a child, not who does.",
            "これは同居できる割合であり、実際に同居している割合ではない。",
        ),
        "sizes observed": (
            "Family sizes rest on observations for women born in about {cohorts}, and on a fitted "
            "rule for the rest.",
            "子ども数の分布は、おおむね{cohorts}年生まれでは観測値に、それ以外では推定式による。",
        ),
        "childless observed": (
            "Childlessness is observed for women born in about {cohorts}; all else about family "
            "sizes follows a fitted rule.",
            "無子割合はおおむね{cohorts}年生まれで観測値があり、それ以外の子ども数の分布は推定式による。",
        ),
        "sizes mixed": (
            "Family sizes rest on observations in {n} of the countries, for some cohorts, and "
            "otherwise on a fitted rule.",
            "子ども数の分布は、{n}か国・地域の一部の世代では観測値に、それ以外では推定式による。",
        ),
        "sizes rule": (
            "Family sizes follow a rule fitted to many countries.",
            "子ども数の分布は、多くの国の観測値に当てはめた推定式による。",
        ),
        "sizes poisson": (
            "Family sizes are assumed Poisson.",
            "子ども数はポアソン分布に従うと仮定した。",
        ),
        "sizes childless": (
            "In every cohort, the share who never give birth is as given, or more if births are "
            "too few. Mothers' family sizes follow a fitted rule.",
            "無子割合は全世代で指定された値（出生が足りなければそれ以上）とし、母の子ども数の分布は"
            "推定式による。",
        ),
        "sizes by order": (
            "Family sizes follow the birth rates by order.",
            "子ども数の分布は出生順位別の出生率による。",
        ),
        "sizes given": ("Family sizes are as given.", "子ども数の分布は指定された値による。"),
        "sizes given by cohort": (
            "Family sizes are as given for the cohorts listed, and follow a fitted rule beyond.",
            "子ども数の分布は、指定された世代ではその値に、それ以外では推定式による。",
        ),
        "band of sizes": (
            "The {band} allows for errors in family sizes.",
            "{band}は子ども数の分布の誤差を表す。",
        ),
        "band of variants": (
            "The {band} spans the UN's low and high fertility.",
            "{band}は国連の出生低位・高位推計に対応する。",
        ),
        "band of both": (
            "The {band} allows for errors in family sizes, and for the UN's low and high "
            "fertility.",
            "{band}は子ども数の分布の誤差と、国連の出生低位・高位推計を見込む。",
        ),
        "in text": ("range", "幅"),
        "in a plot": ("shading", "網かけ"),
        "early": (
            "Some rates are not known before {first}. Figures marked * rest on earlier births, for "
            "which the first known rates stand in, and may be far off.",
            "{first}年より前は一部の率がない。* の値はそれ以前の出生を最初の年の率で代用しており、"
            "大きく外れることがある。",
        ),
        "early in some": (
            "Figures marked * rest on births from before the rates begin, and may be far off.",
            "* の値は率のない時期の出生を代用値で補っており、大きく外れることがある。",
        ),
        "late": (
            "Some rates end in {last}, and are held for later years.",
            "一部の率は{last}年で終わり、以後はその値を用いた。",
        ),
        "split": (
            "From {first} to {last}, observed coresidence went from {before} to {after}. Ability "
            "went from {able_before} to {able_after}, which accounts for {ability:+.1f} points; "
            "the other {choice:+.1f} are choice.",
            "{first}年から{last}年に、同居率は{before}から{after}になった。同居可能率は"
            "{able_before}から{able_after}になり、変化のうち{ability:+.1f}ポイントを説明する。"
            "残る{choice:+.1f}ポイントは選択による。",
        ),
        "realised": (
            "In {year}, {share} of those able to live with a child did so.",
            "{year}年には、同居できる人の{share}が実際に同居していた。",
        ),
        "more flags": (
            "For every year and age, and the assumptions, use --out DIR or --json.",
            "すべての年・年齢の値と仮定は --out DIR または --json で得られる。",
        ),
        "source UN": (
            "Computed from UN World Population Prospects 2024 (CC BY 3.0 IGO), {variant} "
            "fertility, in five-year series derived from the annual ones.",
            "国連 World Population Prospects 2024（CC BY 3.0 IGO）出生{variant}推計の、各年値から"
            "作られた5年値により計算。",
        ),
        "source Gapminder": (
            "Before 1950: Gapminder (CC BY 4.0).",
            "1950年より前は Gapminder（CC BY 4.0）。",
        ),
        "source sizes": (
            "Family sizes: Human Fertility Database (CC BY 4.0), ONS (OGL), DHS, OECD and others.",
            "子ども数は Human Fertility Database（CC BY 4.0）、ONS（OGL）、DHS、OECD ほか。",
        ),
        "source files": ("Computed from {files}.", "{files}により計算。"),
        "projected": ("projected →", "将来推計 →"),
        "low": ("low", "低位"),
        "medium": ("medium", "中位"),
        "high": ("high", "高位"),
        "Year": ("Year", "年"),
        "Country": ("Country", "国・地域"),
        "able": ("Can live with a child", "同居できる"),
        "Range": ("Range", "幅"),
        "childless": ("No living child", "生存する子なし"),
        "losing": ("Lose out to in-laws", "競合で同居できない"),
        "women": ("Women of 65+", "65歳以上の女性"),
        "Sizes": ("Sizes", "子ども数"),
        "observed": ("observed", "観測値"),
        "rule": ("rule", "推定式"),
        "at age": ("at {age}", "{age}歳"),
        "by age": ("Women who can live with a child, by age", "年齢別の同居できる割合"),
        "by country": (
            "Women of 65 and over who can live with a child",
            "同居できる65歳以上の女性",
        ),
        "largest": (
            "Women of 65 and over who can live with a child, where they are most numerous",
            "同居できる65歳以上の女性（その数が多い国・地域）",
        ),
    }
)


def percent(share: float) -> str:
    return f"{share:.0%}"


def three_figures(count: float) -> int:
    """Which is more than a projection knows."""
    return round(float(f"{count:.3g}"))


def people(count: float, language: str) -> str:
    rounded = three_figures(count)
    if language == "ja":
        if rounded >= 10**8:
            return f"{rounded / 10**8:g}億人"
        return f"{rounded / 10**4:,g}万人" if rounded >= 10**4 else f"{rounded:,}人"
    if rounded >= 10**9:
        return f"{rounded / 10**9:.2f} billion"
    if rounded >= 10**6:
        return f"{rounded / 10**6:.{0 if rounded >= 10**8 else 1}f} million"
    return f"{rounded:,}"
