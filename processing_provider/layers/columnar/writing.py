"""Fills a GeoPackage output from a plain table and its results, by SQL."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputLayerDefinition

from ....i18n import tr
from ....screening.catalogue.columns import Column
from ....screening.engine.output_columns import Layout
from ....screening.inputs.errors import InputError
from ..destinations import destination, place_of_sink
from ..places import Files, source_parts, table_name
from ..reading import Chunk
from ..snapshot import column_names
from ..sql import Database, Sql, SqlError, compose, literal
from ..writing import CopySink
from .reading import PlainTable
from .spatial_index import fill_index


def takes_columns(value: Any, context: Any) -> bool:
    """Whether an output parameter is skipped, or is a new table of a GeoPackage."""
    if isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping():  # appends to a layer
        return False
    target = destination(value, context)
    place = place_of_sink(target)
    if not isinstance(place, Files):
        return not target
    is_named = place.tables is not None or not target.startswith("ogr:")
    return is_named and place.paths[0].lower().endswith(".gpkg") and not target.startswith("spatialite:")


class ColumnSink(CopySink):
    """QGIS creates the table, just as on the general path. Its rows arrive at the end, in one transaction."""

    def __init__(
        self, algorithm: Any, parameters: dict, name: str, context: Any, table: PlainTable, layout: Layout,
        columns: Sequence[Column], check: Callable[[], None],
    ) -> None:  # fmt: skip
        super().__init__(algorithm, parameters, name, context, table.source, layout, columns)
        self._table, self._check = table, check
        kept = [own for own in table.source.fields().names() if own not in layout.replaced]
        self._cells = {layout.renamed.get(own, own): compose("c.{}", table.snapshot.cell(own)) for own in kept}
        with self._reported():
            self._results = table.snapshot.new_results(columns)
        self._cells.update((own.name, compose("r.{}", cell)) for own, cell in zip(columns, self._results.cells))

    def key_options(self, source: Any, fields: Any) -> list[str]:
        return [] if source.fields().names()[0] == "fid" else super().key_options(source, fields)

    def copy(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        with self._reported():
            self._results.add(chunk.ids, values)

    def __exit__(self, failure: type | None, *details: object) -> None:
        wanted = self.wanted
        super().__exit__(failure, *details)
        if wanted and failure is None:
            parts = source_parts("ogr", self.id)
            name = table_name(parts)
            with self._reported(), Database(parts["path"], update=True) as database:
                database.attach(self._table.snapshot.path, "run")
                with database.transaction(), _without_insert_triggers(database, name):
                    self._fill(database, name)

    def _fill(self, database: Database, name: str) -> None:
        its_row = compose("table_name = {} COLLATE NOCASE", literal(name))
        geometry = database.run(compose("SELECT column_name, srs_id FROM main.gpkg_geometry_columns WHERE {}", its_row))
        cells = {**self._cells, **{column: self._geometry_in(crs_id) for column, crs_id in geometry}}
        if not {own.lower() for own in cells} <= {own.lower() for own in column_names(database, "main", name)}:
            raise SqlError(tr("it lacks some of its columns"))
        inserting = (
            "INSERT INTO main.{} ({}) SELECT {} FROM run.{} AS r CROSS JOIN run.cells AS c ON c.id = r.id "
            "WHERE r.id {} ORDER BY r.id"
        )
        for batch in self._results.batches():
            self._check()
            database.run(compose(inserting, name, cells.keys(), cells.values(), self._results.name, batch))
        count = database.count("main.{}", name)
        if count != database.count("run.cells"):
            raise SqlError(tr("it lacks some of its rows"))
        if database.has_table("gpkg_ogr_contents"):
            database.run(compose("UPDATE main.gpkg_ogr_contents SET feature_count = {} WHERE {}", count, its_row))
        for column, _ in geometry:
            self._check()
            fill_index(database, name, column, self._table.has_index)

    def _geometry_in(self, crs_id: int) -> Sql:
        """Each geometry's header names its CRS, by a number that is the file's own."""
        cell, own = compose("c.{}", self._table.geometry), struct.pack("<i", crs_id)
        if self._table.crs_ids <= {own}:
            return cell
        return compose("CAST(substr({0}, 1, 4) || {1} || substr({0}, 9) AS BLOB)", cell, own)

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except SqlError as error:
            raise InputError(tr("{name} could not be written: {why}").format(name=self.name, why=error)) from None


@contextmanager
def _without_insert_triggers(database: Database, table: str) -> Iterator[None]:
    """They count and index the rows one by one."""
    query = "SELECT name, sql FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = {} AND sql LIKE {}"
    triggers = database.run(compose(query, literal(table), literal("% AFTER INSERT ON %")))
    for name, _ in triggers:
        database.run(compose("DROP TRIGGER main.{}", name))
    yield
    for _, statement in triggers:
        database.run(statement)
