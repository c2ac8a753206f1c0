"""Words for the keys of summaries and tables, where people and not programs read them."""

from chains.support.language import Phrases

_say = Phrases(
    {
        "parents": ("parent units", "親の数"),
        "children": ("children", "子の数"),
        "couples": ("couples", "子夫婦の数"),
        "chains": ("chains", "連鎖の数"),
        "childless": ("no child", "子なし"),
        "parents_net": ("parents' net", "親の純同居可能率"),
        "parents_gross": ("parents' gross", "親の総同居可能率"),
        "couples_net": ("couples' net", "子夫婦の純同居可能率"),
        "couples_gross": ("couples' gross", "子夫婦の総同居可能率"),
        "children_net": ("children's net", "子の純同居可能率"),
        "children_gross": ("children's gross", "子の総同居可能率"),
        "housed": ("housed", "同居する親"),
        "housed_upper_bound": ("housed at most", "同居する親の上限"),
        "marriages_changed": ("marriages changed", "組み替えた結婚"),
        "adoptions": ("adoptions", "養子縁組"),
        "adoptions_not_younger": ("adopted who are no younger", "年下でない養子"),
        "greatest_load": ("heaviest load", "最大の負担"),
        "fewer_housed": ("fewer housed than at best", "最適な割当との差"),
        "in_places": ("in places", "施設に入る親"),
        "childless_in_places": ("in places, no child", "施設に入る子のない親"),
        "places_needed": ("places needed", "必要な施設の枠"),
        "ruled_out": ("kept out by rules", "制約で同居できない親"),
        "at_risk": ("at risk", "同居できない可能性"),
        "score": ("total score", "合計得点"),
        "observed": ("do", "同居率"),
        "at_best": ("could at best", "最適な割当"),
        "realisation": ("realisation", "実現率"),
        "realisation_low": ("from", "下限"),
        "realisation_high": ("to", "上限"),
        "people": ("people", "人数"),
        "by_person": ("do, by person", "個人単位の同居率"),
        "full": ("full", "完全伝搬"),
        "partial": ("partial", "部分的伝搬"),
        "assignment": ("assignment", "割当"),
        "ideal_marriage": ("ideal marriage", "理想結婚"),
        "adoption": ("adoption", "養子"),
        "lottery": ("lottery", "抽選"),
        "turns": ("turns", "輪番"),
        "stable": ("stable", "安定"),
    }
)


def in_words(key: object, language: str = "en") -> str:
    """A key that is not listed only loses its underscores."""
    return _say(str(key), language).replace("_", " ")
