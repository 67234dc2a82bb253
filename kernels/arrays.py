"""How every kernel takes its inputs, and adds them up."""

from __future__ import annotations

from typing import Union

import numpy as np

Values = Union[np.ndarray, float]


def as_columns(*values: Values) -> list[np.ndarray]:
    """The values as float arrays of one shape, at least (1,). They may be views of the inputs: do not write to them."""
    return list(np.broadcast_arrays(*(np.atleast_1d(np.asarray(value, dtype=float)) for value in values)))


def column_sums(values: np.ndarray) -> np.ndarray:
    """Adds the rows of a 2D array one after another, so that a column's last digit does not depend on the others.

    numpy's own sum takes another order for a lone column, and for an array that is stored column by column.
    """
    return np.ascontiguousarray(values).sum(axis=0) if values.shape[1] > 1 else values.cumsum(axis=0)[-1]
