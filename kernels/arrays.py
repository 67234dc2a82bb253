"""How every kernel takes its inputs."""

from __future__ import annotations

from typing import Union

import numpy as np

Values = Union[np.ndarray, float]


def as_columns(*values: Values) -> list[np.ndarray]:
    """The values as float arrays of one shape, at least (1,). They may be views of the inputs: do not write to them."""
    return list(np.broadcast_arrays(*(np.atleast_1d(np.asarray(value, dtype=float)) for value in values)))
