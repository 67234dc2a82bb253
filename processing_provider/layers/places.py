"""Where data really lies: its files, and its tables in a file or on a server."""

from __future__ import annotations

import json
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any, Union

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from .. import compat
from .sql import Database, Sql, SqlError, compose, open_dataset

SQLITE_SUFFIXES = (".gpkg", ".sqlite", ".sqlite3", ".db", ".spatialite")
_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")
_GRID = (".hdr", ".prj")
# The files that share a data set's name, and are read, written or deleted with it.
_SIDE_FILES = {
    ".shp": _SHAPEFILE,
    ".dbf": _SHAPEFILE,
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    ".asc": (".prj",),
    ".sdat": (".sgrd", ".prj"),
    ".rst": (".rdc",),
    **dict.fromkeys((".bil", ".bip", ".bsq", ".flt", ".hdr"), _GRID),
}
_READ_WITH_TEXT = (".csvt", ".prj")  # RockScreen writes neither


@dataclass(frozen=True)
class Files:
    """A data set on disk, with the main file first. `tables` are those meant in a database file, or None for all."""

    paths: tuple[str, ...]
    tables: frozenset[str] | None = None

    @cached_property
    def identities(self) -> set[Any]:
        return {identity for path in self.paths for identity in _identities(path)}


@dataclass(frozen=True)
class Folder:
    """The files of a folder whose paths within it fit one of `patterns`."""

    path: str
    patterns: tuple[str, ...] = ("*",)

    def holds(self, path: str) -> bool:
        top, own = (os.path.join(_plain(each), "") for each in (self.path, path))
        within = own[len(top) : -1].replace(os.sep, "/")
        return own.startswith(top) and any(fnmatchcase(within, pattern.casefold()) for pattern in self.patterns)


@dataclass(frozen=True)
class ServerTable:
    """A table, view or query on a database server."""

    provider: str
    uri: str

    def shares_a_table(self, other: ServerTable) -> bool:
        """What is not known, such as a schema that is left out, is taken to be the same."""
        return self.provider == other.provider and any(
            all(not own or not its or own == its for own, its in zip(table, others))
            for table in self._tables
            for others in other._tables
        )

    @cached_property
    def _tables(self) -> set[tuple[str, ...]]:
        """The server, database, schema and name of each table that it reads."""
        uri = QgsDataSourceUri(self.uri)
        is_query = uri.table().startswith("(")
        server, database = "", uri.database()
        names = [("", word) for word in _words(uri.table())] if is_query else [(uri.schema(), uri.table())]
        if self.provider == "postgres":
            # One server has many addresses, and a view hides its tables, so the server itself is asked.
            with suppress(*compat.CONNECTION_ERRORS):
                ask = QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(self.uri, {})
                ((server, database),) = ask.executeSql(
                    "SELECT extract(epoch FROM pg_postmaster_start_time())::text, current_database()::text"
                )
                source = Sql(
                    uri.table() if is_query else uri.quotedTablename()
                )  # the layer's own query is only planned
                ((plan,),) = ask.executeSql(compose("EXPLAIN (VERBOSE, FORMAT JSON) SELECT * FROM {} AS q", source))
                names += _relations(json.loads(plan) if isinstance(plan, str) else plan)
        return {(server, database.casefold(), schema.casefold(), name.casefold()) for schema, name in names}


Place = Union[Files, Folder, ServerTable]


def overlap(one: Place, other: Place) -> bool:
    """Whether writing either would change the other."""
    if isinstance(one, ServerTable) or isinstance(other, ServerTable):
        return isinstance(one, ServerTable) and isinstance(other, ServerTable) and one.shares_a_table(other)
    if isinstance(one, Folder):
        if isinstance(other, Folder):
            return one.holds(other.path) or other.holds(one.path)
        return any(map(one.holds, other.paths))
    if isinstance(other, Folder):
        return overlap(other, one)
    apart = one.tables is not None and other.tables is not None and not one.tables & other.tables
    return not apart and bool(one.identities & other.identities)


def with_side_files(path: str) -> tuple[str, ...]:
    stem, suffix = os.path.splitext(path)
    return (path, path + ".aux.xml", path + ".ovr", *(stem + own for own in _SIDE_FILES.get(suffix.lower(), ())))


def places_of_layer(layer: Any, project: Any, seen: frozenset[str] = frozenset()) -> list[Place]:
    """Its own source, and those of the layers that it joins or queries."""
    places = places_of(layer.providerType(), layer.source())
    if isinstance(layer, QgsVectorLayer):
        used = [join.joinLayer() for join in layer.vectorJoins()]
        if layer.providerType() == "virtual":
            for own in QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode())).sourceLayers():
                places += [] if own.isReferenced() else places_of(own.provider(), own.source())
            if project is not None:
                used += [project.mapLayer(own.layerId()) for own in layer.dataProvider().dependencies()]
        for other in used:
            if other is not None and other.id() not in seen:
                places += places_of_layer(other, project, seen | {layer.id()})
    return places


def places_of(provider: str, uri: str) -> list[Place]:
    """What a provider reads for a data source."""
    parts = source_parts(provider, uri)
    path, name = parts.get("path", ""), parts.get("layerName", "")
    if path.upper().startswith("PG:"):
        server = QgsDataSourceUri(path[3:])
        server.setDataSource(*name.rpartition(".")[::2], "")
        return [ServerTable("postgres", server.uri(False))]
    if not path:
        return [ServerTable(provider, uri)] if provider != "memory" and QgsDataSourceUri(uri).table() else []
    if os.path.isdir(path):
        return [Folder(path)]
    if not os.path.exists(path):  # such as a file on the web
        return []
    if path.lower().endswith(SQLITE_SUFFIXES) or provider == "spatialite":
        # GDAL never puts a table of features in the place of a raster's.
        return [Files((path,), frozenset() if provider == "gdal" else _tables_read(path, parts))]
    paths = {*with_side_files(path), *_files_read(path, provider, set())}
    if path.lower().endswith((".csv", ".tsv", ".txt")):
        paths |= {os.path.splitext(path)[0] + suffix for suffix in _READ_WITH_TEXT}
    return [Files((path, *(own for own in paths if os.path.exists(own))))]


def source_parts(provider: str, uri: str) -> dict[str, Any]:
    """A data source's parts that are not empty. The path is the file, also where the source names only its folder."""
    parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
    parts = {key: value for key, value in zip(parts, compat.without_nulls(list(parts.values()))) if value}
    path = parts.get("path", "")
    subdataset = re.match(r'\w{2,}:"(.+)"', path)  # such as NETCDF:"heights.nc":z
    shapefile = os.path.join(path, parts.get("layerName", "") + ".shp")
    if subdataset or (path and os.path.isfile(shapefile)):
        parts["path"] = subdataset[1] if subdataset else shapefile
    return parts


def table_name(parts: dict[str, Any]) -> str:
    """The table that GDAL opens for a source, which need not name it."""
    if "layerName" in parts:
        return str(parts["layerName"])
    dataset, number = open_dataset(parts["path"], gdal.OF_VECTOR), parts.get("layerId", 0)
    return dataset.GetLayer(number).GetName() if dataset is not None and number < dataset.GetLayerCount() else ""


def _tables_read(path: str, parts: dict[str, Any]) -> frozenset[str]:
    """In a database file: the source's table, and whatever its filter or a view names."""
    own = table_name(parts)
    names = {own.casefold(), *_words(parts.get("subset", "")), *(_words(own) if own.startswith("(") else ())}
    with suppress(SqlError), Database(path) as database:  # it cannot be opened if it has only rasters
        views = database.run("SELECT name, sql FROM sqlite_master WHERE type = 'view'")
        queries = {name.casefold(): query for name, query in views}
        while unread := names & queries.keys():
            names.update(word for name in unread for word in _words(queries.pop(name)))
    return frozenset(names)


def _files_read(path: str, provider: str, seen: set[str]) -> set[str]:
    """As GDAL lists them: a raster's side files, and the pieces of a mosaic."""
    is_mosaic = path.lower().endswith(".vrt")
    dataset = open_dataset(path, 0 if is_mosaic else gdal.OF_RASTER) if is_mosaic or provider == "gdal" else None
    listed = None if dataset is None else dataset.GetFileList()
    for own in set(listed or ()) - seen:
        seen.update(with_side_files(own))
        if own != path and own.lower().endswith(".vrt"):
            _files_read(own, provider, seen)
    return seen


def _words(sql: str) -> list[str]:
    """Every name that a query could mean a table by."""
    return ["".join(word).casefold() for word in re.findall(r"\"([^\"]+)\"|`([^`]+)`|\[([^]]+)]|(\w+)", sql)]


def _relations(plan: Any) -> Iterator[tuple[str, str]]:
    if isinstance(plan, dict) and "Relation Name" in plan:
        yield plan.get("Schema", ""), plan["Relation Name"]
    parts: Iterable[Any] = plan.values() if isinstance(plan, dict) else plan if isinstance(plan, list) else ()
    for part in parts:
        yield from _relations(part)


def _plain(path: str) -> str:
    """Letter case and the spelling of accents are dropped, as macOS and Windows drop them."""
    return unicodedata.normalize("NFC", os.path.realpath(path)).casefold()


def _identities(path: str) -> Iterator[Any]:
    yield _plain(path)
    with suppress(OSError):
        status = os.stat(path)
        if status.st_ino:  # some network drives have no such numbers
            yield status.st_dev, status.st_ino
