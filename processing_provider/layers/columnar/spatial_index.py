"""The spatial index and the extent of a GeoPackage table that was filled by SQL."""

from __future__ import annotations

from contextlib import suppress

from ..sql import Database, Sql, SqlError, compose, literal

INDEX_PARTS = ("node", "parent", "rowid")  # the tables that hold an R-tree
_BOX = "ST_MinX({shape}), ST_MaxX({shape}), ST_MinY({shape}), ST_MaxY({shape})"
_EXTENT = "min(ST_MinX({shape})), max(ST_MaxX({shape})), min(ST_MinY({shape})), max(ST_MaxY({shape}))"
_HOLDS = (
    "+i.minx <= ST_MinX({shape}) AND +i.maxx >= ST_MaxX({shape}) "
    "AND +i.miny <= ST_MinY({shape}) AND +i.maxy >= ST_MaxY({shape})"
)


def fill_index(database: Database, table: str, column: str, may_copy: bool) -> None:
    """Building an index takes as long as all the rest. So the input's, in the snapshot `run`, serves if it fits."""
    index, shape = f"rtree_{table}_{column}", compose("t.{}", column)
    rows = compose("main.{0} AS t WHERE {1} IS NOT NULL AND NOT ST_IsEmpty({1})", table, shape)
    extent = compose("SELECT {} FROM {}", compose(_EXTENT, shape=shape), rows)
    if database.has_table(index):
        if not (may_copy and _copy_index(database, index, table, shape, database.count("{}", rows))):
            boxes = compose(_BOX, shape=shape)
            database.run(compose("INSERT INTO main.{} SELECT t._rowid_, {} FROM {}", index, boxes, rows))
        extent = compose("SELECT min(minx), max(maxx), min(miny), max(maxy) FROM main.{}", index)
    recording = "UPDATE main.gpkg_contents SET (min_x, max_x, min_y, max_y) = ({}) WHERE table_name = {} COLLATE NOCASE"
    database.run(compose(recording, extent, literal(table)))


def _copy_index(database: Database, index: str, table: str, shape: Sql, count: int) -> bool:
    """It is kept only if it has exactly the table's `count` geometries, each in a box that holds it."""
    root = "SELECT length(data) AS size FROM {}.{} WHERE nodeno = 1"
    if database.run(compose(root, "run", "index_node")) != database.run(compose(root, "main", f"{index}_node")):
        return False
    database.run("SAVEPOINT copying")
    with suppress(SqlError):  # some builds of SQLite forbid writing these tables
        for part in INDEX_PARTS:
            database.run(
                compose("INSERT OR REPLACE INTO main.{} SELECT * FROM run.{}", f"{index}_{part}", f"index_{part}")
            )
        joined = "main.{} AS i CROSS JOIN main.{} AS t ON t._rowid_ = i.id WHERE {}"
        holding = database.count(joined, index, table, compose(_HOLDS, shape=shape))
        if holding == database.count("main.{}", index) == count:
            return True
    database.run("ROLLBACK TO copying")
    return False
