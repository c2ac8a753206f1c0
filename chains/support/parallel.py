"""Many tasks, here or through an executor, such that one failure loses none of the rest."""

from collections.abc import Callable, Generator, Mapping
from concurrent.futures import as_completed
from contextlib import closing
from typing import Any, TypeVar

Key = TypeVar("Key")


def run_all(
    job: Callable[..., Any],
    tasks: Mapping[Key, tuple[Any, ...]],
    executor: Any,
    *,
    progress: bool,
    unit: str,
) -> tuple[dict[Key, Any], dict[Key, BaseException]]:
    """What finished and what failed, also after Ctrl-C. If nothing finished, it raises why."""
    from tqdm.auto import tqdm

    executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
    finished: dict[Key, Any] = {}
    failed: dict[Key, BaseException] = {}
    try:
        with closing(_outcomes(job, tasks, executor)) as outcomes:
            for key, outcome in tqdm(outcomes, total=len(tasks), disable=not progress, unit=unit):
                (failed if isinstance(outcome, BaseException) else finished)[key] = outcome
    except KeyboardInterrupt:
        if not finished:
            raise
    if not finished:
        raise next(failed[key] for key in tasks if key in failed)
    return finished, failed


def _outcomes(
    job: Callable[..., Any], tasks: Mapping[Key, tuple[Any, ...]], executor: Any
) -> Generator[tuple[Key, Any], None, None]:
    futures = {}
    try:
        for key, task in tasks.items():
            try:
                if executor is None:
                    yield key, job(*task)
                else:
                    futures[executor.submit(job, *task)] = key
            except Exception as error:
                yield key, error
        for future in as_completed(futures):
            key = futures.pop(future)
            try:
                yield key, future.result()
            except Exception as error:
                yield key, error
    except KeyboardInterrupt:
        for future, key in futures.items():  # finished, but not yet collected
            if future.done() and not future.cancelled() and future.exception() is None:
                yield key, future.result()
        raise
    finally:
        for future in futures:
            future.cancel()
