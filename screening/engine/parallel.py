"""Runs a slow kernel in slices: on several cores, and without keeping a cancel waiting.

The workers are threads, which numpy lets run side by side. Child processes are not safe inside QGIS.
"""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import fields, is_dataclass
from typing import Any, Callable, TypeVar

import numpy as np

from ...i18n import tr
from ..inputs.errors import InputError

MOST_THREADS = 2  # more would mostly wait for the interpreter's lock

_CHECK_EVERY = 0.1  # s
_AHEAD_ON_EXECUTOR = 32  # tasks: each holds a window of a DEM until its result is taken
_Result = TypeVar("_Result")


def in_slices(
    kernel: Callable[[slice], _Result], count: int, size: int, check: Callable[[], None], together: bool = True
) -> _Result:
    """`kernel` on slices of `count` rows, joined. It returns an array or a dataclass of them, rows first.

    Turn `together` off for a kernel whose arrays are so small that two threads would only take turns.
    """
    check()
    pool = ThreadPoolExecutor(threads() if together else 1)
    try:
        parts = [pool.submit(kernel, slice(first, first + size)) for first in range(0, max(count, 1), size)]
        while wait(parts, _CHECK_EVERY).not_done:
            check()
        return joined([part.result() for part in parts])
    finally:
        # After a cancel a slice that has begun runs to its end unheeded. It touches nothing but its own arrays.
        pool.shutdown(wait=False, cancel_futures=True)


def in_order(
    work: Callable[[Any], _Result], tasks: Iterable[Any], check: Callable[[], None], executor: Any = None
) -> Iterator[_Result]:
    """Like `map`, on threads or on an executor such as a Dask client. Only a few tasks are made ahead of their turn."""
    if executor is not None and not callable(getattr(executor, "submit", None)):
        raise InputError(tr("executor must have a method submit, as a Dask client or a process pool has."))
    pool = ThreadPoolExecutor(threads()) if executor is None else executor
    ahead, started = threads() + 1 if executor is None else _AHEAD_ON_EXECUTOR, deque[Any]()

    def oldest() -> _Result:
        done = threading.Event()
        started[0].add_done_callback(lambda future: done.set())
        check()
        while not done.wait(_CHECK_EVERY):
            check()
        return started.popleft().result()

    try:
        for task in tasks:
            started.append(pool.submit(work, task))
            if len(started) >= ahead:
                yield oldest()
        while started:
            yield oldest()
    finally:
        for future in started:
            future.cancel()
        if executor is None:
            pool.shutdown(wait=False)


def threads() -> int:
    """ROCKSCREEN_THREADS overrides the choice, for machines that already run one process a core."""
    setting = os.environ.get("ROCKSCREEN_THREADS", "")
    return max(int(setting), 1) if setting.isdecimal() else min(os.cpu_count() or 1, MOST_THREADS)


def rows_of(table: Any, rows: np.ndarray | slice) -> Any:
    """Some rows of an array, or of a dict or dataclass of arrays."""
    if isinstance(table, dict):
        return {name: rows_of(values, rows) for name, values in table.items()}
    if is_dataclass(table) and not isinstance(table, type):
        return type(table)(**{field.name: rows_of(getattr(table, field.name), rows) for field in fields(table)})
    return table[rows]


def joined(parts: list[Any]) -> Any:
    """Arrays, or dataclasses of them, end to end."""
    if is_dataclass(parts[0]):
        names = [field.name for field in fields(parts[0])]
        kind: Any = type(parts[0])
        return kind(**{name: joined([getattr(part, name) for part in parts]) for name in names})
    return np.concatenate(parts)
