"""A progress bar that appears only once a job has proved long."""

import time
from typing import Any, Self

PATIENCE = 2.0  # seconds
_WITH_TOTAL = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
_WITHOUT_TOTAL = "{desc}: {elapsed}"


class Bar:
    """Use it in a `with` block, and call `update` with what has been done since."""

    def __init__(self, job: str, total: int | None) -> None:
        self._job, self._total = job, total
        self._start = time.time()
        self._shown: Any = None
        self.done = 0

    def update(self, more: int = 1) -> None:
        self.done += more
        if self._shown is not None:
            self._shown.update(more)
        elif time.time() - self._start >= PATIENCE:
            self._show()

    def _show(self) -> None:
        from tqdm.auto import tqdm  # only now, as most jobs take less time than this import

        self._shown = tqdm(
            desc=self._job,
            total=self._total,
            initial=self.done,
            leave=False,
            bar_format=_WITH_TOTAL if self._total else _WITHOUT_TOTAL,
            miniters=0,
            mininterval=1,
        )
        self._shown.start_t = self._start
        self._shown.refresh()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown is not None:
            self._shown.close()
