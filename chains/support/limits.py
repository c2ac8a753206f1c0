"""The largest inputs that are accepted. docs/formats.md gives the reasons."""

from chains.errors import ChainsError

FILE_BYTES = 1_000_000_000
FAMILIES = 30_000_000
CHILDREN = 100_000_000
HOUSEHOLD_CHILDREN = 20_000_000
FAMILY_SIZE = 100
NOTATION_CHILDREN = 5_000_000
DIAGRAM_PARENTS = 100
DIAGRAM_CHILDREN = 400
READABLE_PARENTS = 30  # what is drawn without being asked for
READABLE_CHILDREN = 100
OVERVIEW_PARENTS = 100_000
SCORE_CALLS = 20_000_000
PERIODS = 100_000
ROTA_CELLS = 200_000_000
YEARS = 5_000
REPLICATES = 100_000
GROUP_REPLICATES = 2_000_000


def refuse_above(limit: int, size: float, what: str, *, advice: str = "") -> None:
    if size > limit:
        tail = f"; {advice}" if advice else ""
        raise ChainsError(f"{what}: {int(size):,} is above the limit of {limit:,}{tail}")
