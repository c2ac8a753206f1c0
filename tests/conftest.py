from pathlib import Path

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

from chains import compiled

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

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture
def data():
    """Real public files, which their licences keep out of this repository."""
    if not DATA.is_dir():
        pytest.skip("the real data files in ../shared/data are absent")
    return DATA


@pytest.fixture(params=["interpreted", "compiled"])
def both_kernels(request, monkeypatch):
    monkeypatch.setattr(compiled, "COMPILE_FROM", 0 if request.param == "compiled" else 10**9)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")
