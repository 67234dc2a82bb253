"""A job adds result columns to features, a chunk at a time. QGIS and `api` both drive it through this interface."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..catalogue.columns import Column, Input
from .case import Case, Lines
from .study import Study
from .survey import Survey

QUICK_CHUNK, SEARCHED_CHUNK = 20_000, 1000  # features


@dataclass
class Sheet:
    """One chunk's results by column name. A float array has NaN for NULL; an object array has None."""

    columns: dict[str, np.ndarray]
    lines: list[Lines] = field(default_factory=list)
    cases: dict[str, Case] = field(default_factory=dict)  # by mechanism, for jobs that build on the screening


class Job(ABC):
    inputs: tuple[Input, ...] = ()  # what parameters, columns and the geology layer may give
    tables: tuple[str, ...] = ()  # the names of the supporting tables of its mechanisms
    reads: tuple[str, ...] = ()  # result columns of earlier runs that go to `Survey.earlier`, if the layer has them
    marks: tuple[str, ...] = ()  # a layer with all these columns is an earlier output, whose results may be replaced
    # Results that outputs of version 0.1 lack. Unless a layer has them all, a column of such a name is the user's own.
    later_marks: tuple[str, ...] = ()
    whole_sets: tuple[tuple[str, ...], ...] = ()  # likewise, further results that are only ever written together
    line_columns: tuple[Column, ...] = ()
    with_lines = False
    chunk_size = QUICK_CHUNK

    @abstractmethod
    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        """Check the run as a whole, and say which columns it writes. `surveys` reads the layer, if that is needed."""

    @abstractmethod
    def run(self, survey: Survey) -> Sheet:
        """Every planned column, for every feature of the chunk."""

    def retired(self) -> Sequence[str]:
        """Columns of an earlier output that this run outdates without writing them."""
        return ()

    def summary(self) -> list[str]:
        """Closing lines for the log, once every chunk has run."""
        return []

    def warnings(self) -> list[str]:
        """What is wrong with the results as a whole, once every chunk has run."""
        return []
