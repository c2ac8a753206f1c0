"""Surveys of couples."""

import json
from functools import cache

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
import viz
from chains import ChainsError
from marriage_chains.app import run

SIZES, PATTERN = [0, 25, 45, 30], chains.Mixing.only_children(3)
THREE = pd.DataFrame(
    {
        "sex": ["M", "F", "M"],
        "weight": [2, 1, 1],
        "sibship": [1, 2, 4],
        "spouse_sibship": [2, 3, 1],
        "parents_alive": [1, 1, 0],
        "spouse_parents_alive": [1, 0, 1],
        "lives_with_parents": [1, 0, 0],
        "lives_with_spouse_parents": 0,
        "older_brothers": [0, 0, 2],
        "younger_brothers": [0, 1, 0],
        "spouse_older_brothers": 0,
        "spouse_younger_brothers": 0,
    }
)


def rates(table=THREE, **options):
    return solvers.survey_rates(table, **{"replicates": 0, **options})


def test_by_hand():
    found = rates()
    assert found.sides["couples_gross"].tolist() == pytest.approx([2 / 4, 2.5 / 4, 4.5 / 4])
    assert found.summary["couples_net"] == pytest.approx(3.5 / 4)  # the first is capped
    assert found.sides["realisation"].tolist() == pytest.approx([1, 0, 2 / 3.5])
    assert found.marriages.loc[[1, 3, 4], [2, 1]].to_numpy().tolist() == [
        [1.5, 0],
        [0.75, 0],
        [0, 0.75],
    ]
    # The second wife's parents now turn to her brother.
    assert rates(preference="eldest_son").sides["couples_gross"]["wife"] == pytest.approx(2 / 4)
    assert found.rules.loc[("eldest_son", "wife"), "couples_gross"] == pytest.approx(2 / 4)


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (THREE.assign(sibship=[0, 1, 3]).rename(columns={"sibship": "siblings"}), {}),
        (THREE.assign(sibship=[0, 1, 3], spouse_sibship=[1, 2, 0]), {"counts_self": False}),
        (THREE.assign(sibship=["1", "2", "4+"]), {}),
        (THREE.assign(sibship=[1, 2, 96]), {"top_code": {96: 4}}),
        (THREE.assign(sex=[1, 2, 1]), {"sex_codes": {1: "M", 2: "F"}}),
        (THREE.replace({c: {0: 2} for c in THREE if "parents" in c}), {"yes_no": (1, 2)}),
        (THREE.rename(columns={"weight": "w9"}), {"columns": {"weight": "w9"}}),
        (pd.concat([THREE, THREE[:1].assign(sibship=99)]), {"missing": [99]}),
        (
            THREE.drop(columns="parents_alive").assign(
                father_alive=["no", "yes", "no"], mother_alive=["yes", None, "no"]
            ),
            {},
        ),
    ],
)
def test_other_ways_to_say_the_same(table, options):
    pd.testing.assert_frame_equal(rates(table, **options).sides, rates().sides)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (THREE.assign(sibship=[1, 99, 2]), "row 1: '99' under 'sibship' is not a number of sib"),
        (THREE.assign(sibship=[1, 2, -8]), "declare it in `missing`"),
        (THREE.assign(sibship=[1, 2.5, 2]), "'2.5'"),
        (THREE.assign(sibship=[0, 1, 2]), "counts_self=False"),
        (THREE.assign(parents_alive=[1, 2, 1]), "yes_no"),
        (THREE.assign(sex=[1, 2, 1]), "sex_codes"),
        (THREE.assign(parents_alive="No, only mother"), "neither yes nor no"),
        (THREE.assign(parents_alive=["1", "X", "0"]), "neither yes nor no"),
        (THREE.assign(weight=[1, -1, 1]), "cannot be -1"),
        (THREE.rename(columns={"weight": "final_weight_16"}), "looks like a weight"),
        (THREE.rename(columns={"parents_alive": "father_alive"}), "'mother_alive'"),
        (THREE.assign(sibship=None), "no row is usable"),
    ],
)
def test_nothing_is_misread(table, message):
    with pytest.raises(ChainsError, match=message):
        rates(table)


def test_groups_and_their_difference():
    found = rates(THREE.assign(age=[30, 50, 60]), by="age", bins=[45])
    assert found.table["couples_net"].to_dict() == {"under 45": 1, "45+": 0.75}
    assert found.change("under 45", "45+") == pytest.approx((-1, -0.125, -0.875))
    assert [bar.get_height() for bar in viz.plots.realisation(found).patches] == [1, 0.75, 1, 0]
    assert str(rates(THREE.assign(year="2000.0"), by="year").table.index[0]) == "2000"
    assert len(rates(THREE.assign(year=2000), by=["year", "sex"]).table) == 2


@cache
def everyone():
    """Each married child of a simulated population, with parents who die at random."""
    arrays, rng = (
        chains.simulate(200_000, SIZES, married=0.9, mixing=PATTERN).arrays,
        np.random.default_rng(1),
    )
    family = arrays.link_parent[np.argsort(arrays.link_child)]
    own = np.flatnonzero(arrays.spouse >= 0)
    alive, table = rng.random(arrays.n_parents) < 0.8, pd.DataFrame(index=own)
    for side, who in (("", family[own]), ("spouse_", family[arrays.spouse[own]])):
        table[f"{side}sibship"], table[f"{side}parents_alive"] = arrays.sibship[who], alive[who] * 1
    return table


def true_net():
    table = everyone()
    pulls = (
        table["parents_alive"] / table["sibship"]
        + table["spouse_parents_alive"] / table["spouse_sibship"]
    )
    return pulls.clip(upper=1).mean()


def test_a_survey_recovers_its_population():
    found = rates(everyone().sample(40_000, random_state=0))
    assert found.summary["couples_net"] == pytest.approx(true_net(), abs=0.005)
    assert found.only_child_odds == pytest.approx(3, rel=0.1)
    assert found.estimate.sizes / found.estimate.sizes.sum() == pytest.approx(
        np.divide(SIZES, 100), abs=0.01
    )
    again = solvers.population_rates(**found.options, deaths="drawn")
    assert again.sides["couples_net"]["either"] == pytest.approx(true_net(), abs=0.005)
    assert len(chains.simulate(100, **found.options).parents) > 70


def test_intervals_cover_the_truth_if_they_know_the_clusters():
    hits, truth = np.zeros(2), true_net()
    for seed in range(150):  # each cluster holds the same answer five times
        sample = everyone().sample(150, random_state=seed, replace=True).assign(psu=range(150))
        for blind, columns in enumerate([{}, {"cluster": None}]):
            found = rates(
                pd.concat([sample] * 5), columns=columns, replicates=200, seed=seed
            ).summary
            hits[blind] += found["couples_net_low"] <= truth <= found["couples_net_high"]
    assert 0.9 <= hits[0] / 150 <= 0.99 and hits[1] / 150 < 0.75


def test_korea(data, capsys):
    path = data / "surveys/kgss_married.csv"
    assert run(["survey", str(path), "--missing", "-8", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    printed = {
        "couples": 1656,
        "couples_gross": 0.3761,
        "couples_net": 0.366,
        "observed": 0.1027,
        "realisation": 0.2805,
    }
    assert {key: round(found[key], 4) for key in printed} == printed
    assert (found["realisation_low"], found["realisation_high"]) == pytest.approx(
        (0.23, 0.33), abs=0.01
    )
    assert [round(found["sides"][s]["realisation"], 3) for s in ("husband", "wife")] == [
        0.441,
        0.111,
    ]
    years = rates(path, missing=[-8], by="year").table["couples_net"]
    assert years.round(4).to_dict() == {2006: 0.3467, 2016: 0.3959}


SKIPPED = pd.DataFrame(
    {
        "sibship": 2,
        "spouse_sibship": [4, 4, 4, None],
        "father_alive": [0, 0, None, 1],
        "mother_alive": [1, 1, 0, 0],
        "spouse_parents_alive": [1, 1, 1, 0],
        "lives_with_father": [None, None, 1, 0],
        "lives_with_mother": [1, 0, None, None],
        "lives_with_spouse_parents": [0, 0, 0, None],
    }
)


def test_a_question_that_was_rightly_skipped_is_an_answer():
    found = rates(SKIPPED).summary
    assert (found["couples"], found["observed"]) == (4, 2 / 4)
    assert found["couples_net"] == (3 / 4 * 3 + 1 / 2) / 4
    assert rates(SKIPPED.assign(father_alive=1)).summary["couples"] == 3


def test_does_not_apply_tells_which_parent_is_dead():
    table = SKIPPED[:2].drop(columns=["father_alive", "mother_alive"]).assign(parents_alive=1)
    assert rates(table.assign(lives_with_father="Not applicable")).summary["observed"] == 1 / 2
    for blank in (None, "NaN", "NULL", "#N/A"):  # only she who lives with her mother is known
        assert rates(table.assign(lives_with_father=blank)).summary["couples"] == 1


def living_with(seen, **columns):
    table = pd.DataFrame({"lives_with_parents": seen, "sibship": 4, "spouse_sibship": 4})
    return table.assign(
        parents_alive=1, spouse_parents_alive=1, lives_with_spouse_parents=0, **columns
    )


def interval(table, measure="observed", **options):
    summary = rates(table, **{"replicates": 4000, **options}).summary
    return summary[f"{measure}_low"], summary[f"{measure}_high"]


@pytest.mark.parametrize(("confidence", "most"), [(0.95, 0.08810), (0.8, 0.05594)])
def test_none_of_forty_may_be_some(confidence, most):
    """By hand: the share at which none of 40 has a chance of 2.5% or of 10%."""
    nobody = living_with([0] * 40)
    close = {"abs": 1e-5}
    assert interval(nobody, confidence=confidence) == pytest.approx((0, most), **close)
    assert interval(nobody, "realisation", confidence=confidence)[1] == pytest.approx(
        2 * most, **close
    )
    everybody = living_with([1] * 40)
    assert interval(everybody, confidence=confidence) == pytest.approx((1 - most, 1), **close)
    around_half = 0.5 - most / 2, 0.5 + most / 2
    assert interval(nobody, "couples_net", confidence=confidence) == pytest.approx(
        around_half, **close
    )


def test_few_cases_and_few_clusters():
    assert interval(living_with([1] + [0] * 39))[1] == pytest.approx(0.1316, abs=1e-4)
    ten_clusters = living_with([0] * 40, psu=np.arange(40) // 4)
    assert interval(ten_clusters)[1] == pytest.approx(1 - 0.025 ** (1 / 10))
    in_every_cluster = living_with([1] * 15 + [0] * 85, psu=np.arange(100) % 10)
    low, high = interval(in_every_cluster)  # each cluster has 10% or 20%
    assert 0.1 < low < 0.15 < high < 0.2


def stratified():
    """Two strata of 40 and 60 clusters of 5, in which about 20% and 80% coreside."""
    stratum = np.repeat([0, 1], [200, 300])
    cluster = np.append(np.arange(200), np.arange(300)) // 5
    seen = np.random.default_rng(0).random(500) < np.where(stratum, 0.8, 0.2)
    return living_with(seen * 1, strata=stratum, psu=cluster, weight=np.where(stratum, 1, 3))


def test_strata_give_the_textbooks_variance():
    table = stratified()
    mean = np.average(table["lives_with_parents"], weights=table["weight"])
    errors = (table["lives_with_parents"] - mean) * table["weight"] / table["weight"].sum()
    of_clusters = errors.groupby([table["strata"], table["psu"]]).sum().groupby(level=0)
    error = np.sqrt((of_clusters.var() * of_clusters.size()).sum())
    low, high = interval(table)
    assert (high - low) / 2 == pytest.approx(1.96 * error, rel=0.04)
    assert (high + low) / 2 == pytest.approx(mean, abs=0.1 * error)
    blind = interval(table.assign(psu=np.arange(500) // 5), columns={"stratum": None})
    assert blind[1] - blind[0] > 1.4 * (high - low)


def test_two_clusters_in_each_stratum():
    """Each stratum has one cluster of each kind, so the share drawn is binomial, of 100."""
    table = living_with([0, 1] * 100, strata=np.arange(200) // 2, psu=[1, 2] * 100)
    assert interval(table) == pytest.approx((0.40, 0.60), abs=0.011)


def test_a_stratum_of_one_cluster_is_pooled():
    table = stratified()
    table.loc[:4, "strata"] = 7
    assert "strata of one cluster, pooled with another for the intervals: 1" in rates(table).notes
    assert interval(table) == interval(stratified())


def test_replicates_have_a_limit():
    with pytest.raises(ChainsError, match="replicates: 1,000,000,000 is above the limit"):
        rates(replicates=10**9)
    with pytest.raises(ChainsError, match="replicates times groups"):
        rates(living_with([0] * 3000, town=range(3000)), by="town", replicates=1000)


def test_what_is_not_observed_has_no_interval():
    table = living_with([0] * 40).drop(columns=["lives_with_parents", "lives_with_spouse_parents"])
    assert np.isnan([*interval(table), *interval(table, "realisation")]).all()


def test_strata_that_part_yes_from_no_leave_some_doubt():
    low, high = interval(living_with([0, 1] * 20, strata=[0, 1] * 20))
    assert (low, high) == pytest.approx((0.338, 0.662), abs=1e-3)  # Clopper and Pearson's


def test_a_design_costs_no_couple():
    table = living_with([0, 1] * 20, stratum=["DK", "NS", None, "SE"] * 10, weight=1)
    assert rates(table).summary["couples"] == 40
    assert rates(table, by="stratum").table.index.tolist() == ["DK", "NS", "SE", "unknown"]
    with pytest.warns(chains.ChainsWarning, match="'weight' is used"):
        assert rates(table.assign(perwt=[1, 3] * 20)).summary["observed"] == 1 / 2


def test_not_in_the_household_is_no():
    table = living_with(["In household", *["Not in household"] * 3])
    assert rates(table).summary["observed"] == 1 / 4


def test_those_who_live_with_one_side_need_not_be_asked_about_the_other():
    table = living_with([1, 1, 0, 0]).assign(lives_with_spouse_parents=[None, 0, 0, None])
    found = rates(table).summary
    assert (found["couples"], found["observed"]) == (3, 2 / 3)
