"""A table as a dataclass of arrays."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

_Rows = TypeVar("_Rows", bound="Rows")


@dataclass(frozen=True)
class Rows:
    """Arrays of one length."""

    def take(self: _Rows, rows: np.ndarray | slice) -> _Rows:
        return type(self)(*(values[rows] for values in vars(self).values()))

    @classmethod
    def joined(cls: type[_Rows], parts: list[_Rows]) -> _Rows:
        return cls(*(np.concatenate([vars(part)[name] for part in parts]) for name in vars(parts[0])))
