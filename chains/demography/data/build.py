"""Makes the bundled data: python -m chains.demography.data.build FOLDER.

FOLDER holds wpp2024/ and history/, with the files that CREDITS.md lists.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from chains.demography import places, size_rule
from chains.demography.data import earlier_rates, observed_sizes, packed
from chains.demography.rate_files.wpp_folder import Folder
from chains.io.parsing import disk


def build(sources: Path) -> None:
    target = Path(__file__).parent
    folder = Folder(sources / "wpp2024", "medium")
    history = pd.read_csv(sources / "history" / "before_1950.csv")
    codes = [place.code for place in places.named("World").countries]
    periods = {
        code: earlier_rates.carried_back(
            folder.periods_of(code), history[history["country_code"] == code]
        )
        for code in codes
    }
    women = _women(sources / "wpp2024" / "population.csv", codes)
    disk.write_bytes(target / packed.FILE, packed.pack(periods, women))
    # These take each cohort's mean from the rates just written.
    sizes = observed_sizes.five_year_means(pd.read_csv(sources / "history" / "family_sizes.csv"))
    disk.write_bytes(target / size_rule.FILE, sizes.to_csv(index=False).encode())


def _women(path: Path, codes: list[int]) -> dict[int, np.ndarray]:
    thousands = pd.read_csv(path).pivot(
        index=["country_code", "year"], columns="age", values="female"
    )
    return {code: 1000 * thousands.loc[code].loc[packed.COUNTED_YEARS].to_numpy() for code in codes}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    build(Path(sys.argv[1]))
