"""Writes the layers of a ranked road."""

from __future__ import annotations

import struct
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...screening.catalogue.columns import Column
from ...screening.catalogue.corridor import SEGMENTS, SITES, SOURCE_REACH
from ...screening.engine.output_columns import Layout
from ...screening.inputs.errors import InputError
from ...screening.jobs.corridor.result import Corridor
from ...screening.jobs.sources import FoundSources
from ...terrain.geometry.shapes import LINE, POINT
from ...terrain.geometry.wkb import write_wkb
from .. import compat
from ..feedback import check_cancelled, tell
from .reading import chunks
from .writing import CopySink, Sink, fields_of, write_table

_CHUNK = 5000


@dataclass(frozen=True)
class Writer:
    """Each method returns the id of its output, or None if that is skipped."""

    algorithm: Any
    parameters: dict
    context: Any
    feedback: Any
    crs: Any

    def road(self, corridor: Corridor) -> str:
        lines = corridor.lines()
        points = np.split(np.column_stack([lines.x, lines.y]).astype("<f8"), lines.path_start[1:])
        wkb = [struct.pack("<BII", 1, LINE, len(own)) + own.tobytes() for own in points]
        output = self._new("OUTPUT", "LineString", lambda rows: [wkb[row] for row in rows], SEGMENTS, corridor.table)
        if output is None:
            raise InputError(self.algorithm.invalidSinkError(self.parameters, "OUTPUT"))
        return output

    def sites(self, corridor: Corridor) -> str | None:
        table = corridor.site_table
        wkb = [struct.pack("<BIdd", 1, POINT, x, y) for x, y in zip(table["x"], table["y"])]
        return self._new("SITES", "Point", lambda rows: [wkb[row] for row in rows], SITES, table)

    def found_sources(self, found: FoundSources, table: Mapping[str, np.ndarray]) -> str | None:
        return self._new(
            "SOURCE_REACH", "MultiPolygon", lambda rows: write_wkb(found.shapes(rows)), SOURCE_REACH, table
        )

    def copy(
        self, name: str, source: Any, layout: Layout, columns: Sequence[Column], ids: np.ndarray,
        values: Mapping[str, np.ndarray],
    ) -> str | None:  # fmt: skip
        """Every feature of a source, with the values of the row that has its id."""
        with CopySink(self.algorithm, self.parameters, name, self.context, source, layout, columns) as sink:
            if not sink.wanted:
                return None
            tell(self.feedback, [], layout.warnings())
            # By id, since a database need not return its rows in the same order twice.
            order = np.argsort(ids, kind="stable")
            repeats, done = (np.diff(ids[order]) == 0).any(), 0
            for chunk in chunks(source, _CHUNK):
                check_cancelled(self.feedback)
                rows = done + np.arange(len(chunk.ids))
                if not repeats:
                    rows = order[np.minimum(np.searchsorted(ids, chunk.ids, sorter=order), len(ids) - 1)]
                sink.copy(chunk, {column: cells[rows] for column, cells in values.items()})
                done += len(rows)
        return sink.id

    def _new(
        self,
        name: str,
        kind: str,
        wkb_of: Callable[[np.ndarray], Sequence[bytes]],
        columns: Sequence[Column],
        table: Mapping[str, np.ndarray],
    ) -> str | None:
        fields, geometry = fields_of(columns), compat.wkb_type(kind)
        with Sink(self.algorithm, self.parameters, name, self.context, fields, geometry, self.crs) as sink:
            if not sink.wanted:
                return None
            write_table(sink, wkb_of, columns, table, self.feedback)
        return sink.id
