"""The spatial index and the extent of a GeoPackage table that was filled by SQL."""

from __future__ import annotations

from contextlib import suppress

from ..sql import Database, SqlError, literal, quoted

INDEX_PARTS = ("node", "parent", "rowid")  # the tables that hold an R-tree


def fill_index(database: Database, table: str, column: str, may_copy: bool) -> None:
    """Building an index takes as long as all the rest. So the input's, in the snapshot `run`, serves if it fits."""
    name, rows, shape = f"rtree_{table}_{column}", f"main.{quoted(table)} AS t", f"t.{quoted(column)}"
    index = f"main.{quoted(name)}"
    box = f"ST_MinX({shape}), ST_MaxX({shape}), ST_MinY({shape}), ST_MaxY({shape})"
    extent = (
        f"SELECT min(ST_MinX({shape})), max(ST_MaxX({shape})), min(ST_MinY({shape})), max(ST_MaxY({shape})) FROM {rows}"  # nosec B608
    )
    if database.has_table(name):
        if not (may_copy and _copy_index(database, name, rows, shape)):
            database.run(f"INSERT INTO {index} SELECT t._rowid_, {box} FROM {rows} WHERE {_is_indexed(shape)}")  # nosec B608
        extent = f"SELECT min(minx), max(maxx), min(miny), max(maxy) FROM {index}"  # nosec B608
    database.run(
        f"UPDATE main.gpkg_contents SET (min_x, max_x, min_y, max_y) = ({extent}) "  # nosec B608
        f"WHERE table_name = {literal(table)} COLLATE NOCASE"
    )


def _copy_index(database: Database, name: str, rows: str, shape: str) -> bool:
    """It is kept only if it has exactly the table's rows, each in a box that holds its geometry."""
    index, root = f"main.{quoted(name)}", "SELECT length(data) AS size FROM {} WHERE nodeno = 1"
    if database.run(root.format("run.index_node")) != database.run(root.format(f"main.{quoted(name + '_node')}")):
        return False
    database.run("SAVEPOINT copying")
    with suppress(SqlError):  # some builds of SQLite forbid writing these tables
        for part in INDEX_PARTS:
            database.run(f"INSERT OR REPLACE INTO main.{quoted(f'{name}_{part}')} SELECT * FROM run.index_{part}")  # nosec B608
        holding = database.count(
            f"{index} AS i CROSS JOIN {rows} ON t._rowid_ = i.id WHERE +i.minx <= ST_MinX({shape}) "
            f"AND +i.maxx >= ST_MaxX({shape}) AND +i.miny <= ST_MinY({shape}) AND +i.maxy >= ST_MaxY({shape})"
        )
        if holding == database.count(index) == database.count(f"{rows} WHERE {_is_indexed(shape)}"):
            return True
    database.run("ROLLBACK TO copying")
    return False


def _is_indexed(shape: str) -> str:
    return f"{shape} IS NOT NULL AND NOT ST_IsEmpty({shape})"
