"""Draw the gallery of the README and docs: python examples/gallery.py FOLDER"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import marriage_chains as mc

SIZES = [7.8, 19.6, 51.7, 18.8, 1.9, 0.3]
folder, here = Path(sys.argv[1]), Path(__file__).parent
plt.switch_backend("Agg")

village = mc.read(here / "village.csv", year=2020)
large = mc.simulate(3000, SIZES, married=0.95, seed=0)
pictures = {f"figure-{number}": mc.paper_figure(number) for number in range(1, 6)}
pictures |= {
    "solvers": mc.side_by_side(mc.figure("2")),
    "ideal-marriage": mc.before_after(mc.ideal_marriage(mc.figure("2"))),
    "bottleneck": mc.draw(village, bottleneck="4+", title="A made-up village"),
    "rota": mc.plots.rota(mc.turns(mc.read(here / "village.csv", year=2020, elders=65))),
    "exercise": mc.paper_figure(3, exercise=True, language="ja"),
}

pictures["whole-population"], axes = plt.subplots(2, 3, figsize=(15.5, 8), layout="constrained")
example = {"married": 0.95, "parent_survival": 0.976}
mc.plots.by_size(mc.population_rates(SIZES, **example), ax=axes[0, 0])
mc.plots.by_fertility(SIZES, ax=axes[0, 1], **example)
mc.plots.chain_sizes(large, ax=axes[0, 2])
mc.plots.matrix("X", ax=axes[1, 0])
mc.plots.matrix("Y", ax=axes[1, 1])
age = np.arange(111)  # made-up rates
life = mc.demography.life_table(mx=0.0003 + 0.00001 * np.exp(0.105 * age))
births = mc.demography.Fertility(0.14 * np.exp(-((age - 29) ** 2) / 50) * (age > 14), births="both")
mc.plots.by_age(mc.rates_by_age(life, births), ax=axes[1, 2])

projection = mc.project(["Japan", "China", "South Korea"], years=range(1980, 2101, 5))
pictures["projection"] = mc.plots.countries(projection)

for name, picture in pictures.items():
    print(
        mc.save(
            picture,
            folder / f"{name}.png",
            dpi=130 if name.startswith(("figure", "projection")) else 100,
        )
    )
print(mc.shortage_gif(mc.figure("1"), folder / "shortage.gif"))
