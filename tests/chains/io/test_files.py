"""Every format through the one way in."""

import random
import warnings

import pytest

import chains
import solvers
from chains import ChainsError
from tests.chains.samples import FAMILY, structure
from tests.mangling import mangle, mangle_sheet


def test_one_family_gives_one_answer_in_every_format(files):
    found = [chains.read(files / name, year=1990) for name in ("a.ged", "a.csv", "a.xlsx")]
    found += [chains.read(files / name) for name in ("a.json", "a.graphml")]
    found.append(chains.read(files / "a.opop", year=1990, final_year=2000))
    for population in found:
        assert repr(structure(population)).replace("'", "") == repr(structure(FAMILY)).replace(
            "'", ""
        )
        expected = solvers.compare(FAMILY)  # which has no ages, and so a column fewer
    assert solvers.compare(population)[expected.columns].equals(expected)


@pytest.mark.parametrize(
    "name", ["a.csv", "a.ged", "a.opop", "a.omar", "a.json", "a.graphml", "a.xlsx"]
)
def test_mangled_files_give_a_result_or_our_error(files, name, rounds=150):
    original, rng, refused = (files / name).read_bytes(), random.Random(name), 0
    for _ in range(rounds):
        (files / name).write_bytes((mangle_sheet if name == "a.xlsx" else mangle)(original, rng))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", chains.ChainsWarning)
                year = rng.choice([None, 1990]) if name in ("a.csv", "a.ged", "a.xlsx") else None
                population = chains.read(files / name.replace("omar", "opop"), year=year)
        except ChainsError:
            refused += 1
        else:
            assert solvers.verify(population, solvers.assignment(population))
    assert refused < rounds


@pytest.mark.filterwarnings("ignore::chains.ChainsWarning")
def test_every_real_file_is_analysed_or_explained(data):
    childless = {"remarriage1.ged", "same-sex-marriage.ged"}
    for path in [*data.glob("gedcom/*"), *data.glob("tables/*"), *data.glob("socsim/*.opop")]:
        if path.name in childless:
            with pytest.raises(ChainsError, match="no living parent has a living child"):
                chains.read(path)
        else:
            result = solvers.ideal_marriage(chains.read(path))
            assert solvers.verify(result.population, result)
            assert result.summary["housed"] == result.summary["housed_upper_bound"]
