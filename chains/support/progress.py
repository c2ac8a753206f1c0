"""A progress bar that appears only once a job has proved long."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tqdm import tqdm

PATIENCE = 2.0  # seconds


def bar(job: str, total: int | None, *, shown: bool = True) -> "tqdm":
    """Use it in a `with` block, and call `update` with what has been done since."""
    from tqdm.auto import tqdm

    look = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}" if total else "{desc}: {elapsed}"
    return tqdm(
        desc=job,
        total=total,
        delay=PATIENCE,
        leave=False,
        bar_format=look,
        disable=not shown,
        miniters=0,
        mininterval=1,
    )
