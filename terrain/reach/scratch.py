"""Arrays that wait in a temporary file once they are too many for memory."""

from __future__ import annotations

import tempfile
import weakref

import numpy as np

_IN_MEMORY = 32 * 2**20  # bytes


class Scratch:
    """The file has no name, and goes when this object does."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._end = 0
        weakref.finalize(self, self._file.close)

    def write(self, values: np.ndarray, at: int | None = None) -> int:
        """Over an earlier array of the same size, or else at the end. Returns the place."""
        if at is None:
            at, self._end = self._end, self._end + values.nbytes
        self._file.seek(at)
        self._file.write(values.tobytes())
        return at

    def read(self, at: int, count: int, kind: np.dtype) -> np.ndarray:
        """The result cannot be changed."""
        self._file.seek(at)
        return np.frombuffer(self._file.read(count * kind.itemsize), kind)
