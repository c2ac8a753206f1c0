import matplotlib
import pandas as pd
import pytest
from hypothesis import HealthCheck, settings

import chains
from chains.support import compiled
from solvers.flow import weighted_matching
from solvers.housing import best_adoptions, seats
from tests.chains.samples import GEDCOM, OMAR, OPOP, TABLE
from tests.paths import SHARED

matplotlib.use("Agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

DATA = SHARED / "data"


@pytest.fixture
def data():
    """Real public files, which their licences keep out of this repository."""
    if not DATA.is_dir():
        pytest.skip("the real data files in ../shared/data are absent")
    return DATA


@pytest.fixture
def file(tmp_path):
    def file(content, name="file.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return file


@pytest.fixture
def read(file):
    def read(content, year=1990, name="people.txt", **options):
        return chains.read(file(content, name), year=year, **options)

    return read


@pytest.fixture(params=["interpreted", "compiled"])
def both_kernels(request, monkeypatch):
    monkeypatch.setattr(compiled, "TOY", 0 if request.param == "compiled" else 10**9)
    for threshold in ("COMPILE_AFTER", "NUMBA_AFTER", "WAIT_FROM"):
        monkeypatch.setattr(compiled, threshold, 0)


@pytest.fixture(params=["small", "large"])
def both_methods(request, monkeypatch):
    """Force the methods for large input: room in place of seats, the auction, and pricing."""
    if request.param == "large":
        monkeypatch.setattr(seats, "SEAT_COPIES", -1)
        monkeypatch.setattr(weighted_matching, "SEATS_PER_EDGE", 0)
        monkeypatch.setattr(weighted_matching, "PATH_STEPS", 0)
        monkeypatch.setattr(weighted_matching, "FREE_STEPS", 0)
        monkeypatch.setattr(best_adoptions, "EVERY_PAIRING_UP_TO", 0)
        monkeypatch.setattr(best_adoptions, "NEAR_PAIRS", 1)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")


@pytest.fixture
def files(tmp_path):
    contents = {"a.ged": GEDCOM, "a.csv": TABLE, "a.opop": OPOP, "a.omar": OMAR}
    for name, content in contents.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    population = chains.read(tmp_path / "a.csv", year=1990)
    for name in ("a.json", "a.graphml"):
        chains.write(population, tmp_path / name)
    pd.read_csv(tmp_path / "a.csv").to_excel(tmp_path / "a.xlsx")
    return tmp_path
