"""Each stated cause is true: lift it, and the parent can be housed."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings

import chains
import solvers
import viz
from solvers.housing.causes import CAUSES
from tests.solvers.problems import Problem
from tests.solvers.samples import SEEDS, homes

RULES = {"fixed", "no room", "too far", "forbidden"}


def lifted(problem, parent, rules):
    """The options without these rules, and with this parent first in need."""
    options = problem.options | {"need": [parent]}
    if "fixed" in rules:
        options["fix"] = ()
    if "no room" in rules:
        options["capacity"] = {child: max(1, room) for child, room in options["capacity"].items()}
    if "forbidden" in rules:
        options["forbid"] = [pair for pair in options["forbid"] if pair[0] != parent]
    if "too far" in rules and isinstance(options.get("scores"), solvers.Distance):
        options["scores"] = replace(options["scores"], max_distance=None)
    return options


def lives_with_own_child(problem, parent, options):
    within = {k: v for k, v in options.items() if k not in ("childless", "age_gap")}
    families = problem.population.families
    if any(child not in families[one] for one, child in dict(within.get("fix", ())).items()):
        # A fixed adoption takes its place out of the families' reach.
        ((adopter, child),) = within.pop("fix").items()
        host = problem.couple[child][0]
        within["capacity"] = within["capacity"] | {host: within["capacity"][host] - 1}
        within["forbid"] = within["forbid"] + [(adopter, own) for own in families[adopter]]
    return parent in homes(solvers.assignment(problem.population, **within))


def rivals(problem, parent, cause):
    """Each child of the parent, with each other parent that is related to it in that way."""
    families = problem.population.families
    for child in families[parent]:
        for other, theirs in families.items():
            is_in_law = child not in theirs and set(theirs) & set(problem.couple[child])
            if other != parent and (is_in_law if cause == "in-laws" else child in theirs):
                yield child, other


def check_rules(problem, parent, cause):
    def is_housed_without(rules):
        return lives_with_own_child(problem, parent, lifted(problem, parent, rules))

    assert not is_housed_without(set())
    if cause == "several rules":
        assert is_housed_without(RULES)
        assert not any(is_housed_without({rule}) for rule in RULES)
    else:
        assert is_housed_without({cause})


def test_lifting_the_cause_houses_the_parent():
    seen = Counter()
    for seed in range(700):
        problem = Problem(seed, adopting=seed % 7 == 0, parents=5, children=5)
        solver = solvers.adoption if seed % 7 == 0 else solvers.assignment
        result = solver(problem.population, **problem.options)
        made = homes(result)
        for parent, cause in result.parents["why_alone"].items():
            seen[cause] += 1
            assert (cause is None) == (parent in made)
            if cause == "no child":
                assert not problem.population.families[parent]
            elif cause in ("in-laws", "other parent"):
                # The parent can take such a rival's place, and nobody else has to move.
                assert any(
                    {p: c for p, c in made.items() if p != rival} | {parent: child} in problem.every
                    for child, rival in rivals(problem, parent, cause)
                    if made.get(rival) in problem.couple[child]
                )
            elif cause:
                check_rules(problem, parent, cause)
                said = solvers.explain(result, parent)
                assert "is alone because living with" not in said or cause == "forbidden"
                assert "is alone because it lives too far" not in said or cause == "too far"
    # No best answer has the first two, and the third needs a score for staying alone.
    assert set(seen) == {None, *CAUSES} - {"passed over", "adopter", "prefers alone"}


@settings(max_examples=300)
@given(SEEDS)
def test_in_a_lottery_the_rivals_named_are_those_who_take_its_places(seed):
    problem = Problem(seed, scored=False, parents=6, children=5)
    result = solvers.lottery(problem.population, **problem.options)
    best, lines = problem.best(), solvers.describe(result).splitlines()
    for parent, (chance, cause) in result.parents[["net", "why_alone"]].iterrows():
        assert (cause is None) == (chance == 1)
        if cause in ("in-laws", "other parent"):
            (line,) = (line for line in lines if line.startswith(f"- {parent} "))
            assert any(
                made.get(rival) in problem.couple[child] and f" {rival}" in line
                for child, rival in rivals(problem, parent, cause)
                for made in best
                if parent not in made
            )
        elif cause not in (None, "no child"):
            check_rules(problem, parent, cause)


@settings(max_examples=400)
@given(SEEDS)
def test_a_tie_is_told_from_need_and_from_scores(seed):
    problem = Problem(seed, adopting=seed % 2, parents=5, children=4)
    solver = solvers.adoption if seed % 2 else solvers.assignment
    result = solver(problem.population, **problem.options)
    made = homes(result)

    def could_differ(parent, aims):
        """Whether it fares otherwise in some assignment that is as good by the first aims."""
        equals = [h for h in problem.every if problem.merit(h)[:aims] == problem.merit(made)[:aims]]
        return any((parent in other) != (parent in made) for other in equals)

    for parent in problem.population.parents:
        said = solvers.explain(result, parent)
        tie, by_scores = could_differ(parent, 4), could_differ(parent, 3)
        if "It is a tie" in said or "another best assignment leaves it out" in said:
            assert tie
        if "follows from scores" in said or "if scores did not count" in said:
            assert by_scores and not tie
        if "follows from need" in said or "if need " in said:
            assert could_differ(parent, 2) and not by_scores


SINGLES = chains.build({"A": ["a"], "B": ["b"], "C": []})
FAR = solvers.Distance({"A": (0, 0), "B": (0, 0), "a": (100, 0)}, max_distance=5)


@pytest.mark.parametrize(
    ("result", "cause", "counted", "told"),
    [
        (solvers.lottery("1-1", capacity=0), "no room", "2 are alone because a", "a has no room"),
        (solvers.lottery("1-1", forbid=[("A", "a")]), "forbidden", "1 is alone", "is forbidden"),
        (solvers.assignment("1-1", scores=FAR), "too far", "2 are alone", "a lives too far"),
        (
            solvers.adoption(SINGLES, childless=True, fix=[("C", "a")]),
            "fixed",
            "1 is kept out by a fixed pairing",
            "a is fixed to live with C",
        ),
        (
            solvers.assignment("1", forbid=[("A", "a")], capacity=0),
            "several rules",
            "several constraints",
            "Living with a is forbidden. a has no room.",
        ),
    ],
    ids=range(5),
)
def test_in_laws_are_not_blamed_for_a_rule(result, cause, counted, told):
    headline, _, first, *_ = solvers.describe(result).splitlines()
    assert result.parents.loc["A", "why_alone"] == cause
    assert counted in headline and "in-laws" not in headline
    assert told in first


def test_too_far_is_not_called_forbidden():
    said = solvers.explain(solvers.assignment("1-1", scores=FAR), "A")
    assert said.startswith("A is alone because it lives too far from a = b.")


@pytest.mark.parametrize(("score", "said"), [(1, "It is a tie"), (2, "follows from scores")])
def test_equal_scores_decide_nothing(score, said):
    result = solvers.assignment("1-1", scores=[("A", "a", score), ("B", "b", 1)])
    assert said in solvers.explain(result, "B")


def test_one_who_loses_every_draw_to_need_is_told_to_whom():
    said = solvers.explain(solvers.lottery("1-1", need=["B"]), "A")
    assert said.startswith("A is alone in every draw. Its chance is 0, as it competes with B.")


def test_an_in_law_who_always_lives_elsewhere_is_no_rival():
    population = chains.build({"P": ["a"], "Q": ["a"], "R": ["b", "c"]}, [("a", "b")])
    said = solvers.describe(solvers.lottery(population))
    assert "1.0 lose out to a child's other parent." in said
    assert "- P: Its chance is 1/2, as it competes with Q." in said


def test_a_stranger_in_a_hand_made_assignment_is_no_in_law():
    result = solvers.Result.from_assignment(SINGLES, {"C": "a"})
    assert "1 loses out to someone who adopts" in solvers.describe(result)


def test_explain_names_every_rule_that_bars_a_child():
    said = solvers.explain(solvers.assignment("1-1", fix=[("B", "b")], forbid=[("A", "a")]), "A")
    assert "Living with a is forbidden. a is fixed to live with B." in said


def test_an_in_law_who_wants_another_child_is_no_rival():
    families = {"A": ["a"], "B": ["b1", "b2"], "C": ["a"]}
    population = chains.build(families, [("a", "b1")], sex={"a": "M", "b1": "F", "b2": "M"})
    said = solvers.describe(solvers.partial(population, preference="sons"))
    assert "in-laws" not in said and "- A: Its chance is 1/2, as it competes with C." in said


def test_a_changed_marriage_is_not_told_as_a_fact():
    families = {"M": ["k"], "F": ["k"], "I": ["s"], "C": ["c1", "c2"], "D": ["d1", "d2"]}
    population = chains.build(families, [("k", "s"), ("c1", "d1")])
    assert "k would marry" in solvers.describe(solvers.ideal_marriage(population))


def test_a_barred_adoption_is_not_put_down_to_room():
    population = chains.parse("1-1, 2")
    forbid = [(parent, child) for parent in "AB" for child in ("c1", "c2")]
    barred = solvers.adoption(population, forbid=forbid, need=["B"])
    assert "Some couples have room, but `forbid`" in solvers.explain(barred, "A")
    assert "No couple has room left" in solvers.explain(solvers.adoption("1-1", need=["B"]), "A")


def test_the_plot_and_the_report_keep_rules_apart_from_rivals(tmp_path):
    result = solvers.assignment("1-1, 1, 1", forbid=[("C", "c")], capacity={"d": 2})
    bars = viz.plots.by_group(result.by("children")).containers
    heights = {bar.get_label(): bar[0].get_height() for bar in bars}
    assert (heights["Lose out"], heights["Kept out by constraints"]) == (0.25, 0.25)
    page = viz.write_report(result, tmp_path / "report.html").read_text("utf-8")
    assert "1 chain has a shortage" in page and "takes in one set" not in page
