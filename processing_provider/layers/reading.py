"""Reads features into columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsWkbTypes

from ...i18n import tr
from ...screening.inputs.errors import InputError
from ...terrain.geometry.shapes import Shapes
from ...terrain.geometry.wkb import read_wkb
from .. import compat
from .spatial import transform_between

MAX_WHOLE_LAYER = 2_000_000  # features of a layer that is held in memory at once
_PLAIN_TYPES = range(1, 7)  # points, lines, polygons and their multi types


@dataclass
class Chunk:
    """Some features of one layer."""

    features: list[QgsFeature]
    names: list[str]
    may_curve: bool

    @cached_property
    def attributes(self) -> list[list[Any]]:
        return [feature.attributes() for feature in self.features]

    @cached_property
    def ids(self) -> np.ndarray:
        return np.array([feature.id() for feature in self.features], np.int64)

    def column(self, name: str) -> list[Any]:
        """One field's cells, with None for NULL."""
        index = self.names.index(name)
        return compat.without_nulls([row[index] for row in self.attributes])

    def wkb(self) -> list[bytes]:
        """The geometries, with curves as short straight edges."""
        geometries = [feature.geometry() for feature in self.features]
        if self.may_curve:
            geometries = [own if own.isNull() else QgsGeometry(own.constGet().segmentize()) for own in geometries]
        return [geometry.asWkb().data() for geometry in geometries]


def chunks(source: Any, size: int) -> Iterator[Chunk]:
    """Every feature, those with invalid geometries too, whatever the Processing settings say of them."""
    features = source.getFeatures(QgsFeatureRequest(), compat.SKIP_VALIDITY_CHECKS)
    names = source.fields().names()
    may_curve = int(QgsWkbTypes.flatType(source.wkbType())) not in _PLAIN_TYPES
    while some := list(islice(features, size)):
        yield Chunk(some, names, may_curve)


@dataclass(frozen=True)
class WholeLayer:
    ids: np.ndarray
    shapes: Shapes
    cells: dict[str, list[Any]]


def read_whole(
    name: str, source: Any, crs: Any, context: Any, columns: Sequence[str] | None = None, m_as_z: bool = False
) -> WholeLayer:
    """A supporting layer, with its geometries in `crs`. One without a CRS is taken to be in that."""
    if source.featureCount() > MAX_WHOLE_LAYER:
        text = tr("{name} has more than {limit} features. Clip it to the study area.")
        raise InputError(text.format(name=name, limit=MAX_WHOLE_LAYER))
    ids: list[int] = []
    wkb: list[bytes] = []
    cells: dict[str, list[Any]] = {column: [] for column in (source.fields().names() if columns is None else columns)}
    for chunk in chunks(source, 20_000):
        ids += chunk.ids.tolist()
        wkb += chunk.wkb()
        for column, values in cells.items():
            values += chunk.column(column)
    shapes, own = read_wkb(wkb, m_as_z), source.sourceCrs()
    if own.isValid() and crs.isValid() and own != crs and len(shapes.x):
        transform = transform_between(own, crs, context)
        if transform is None:
            raise InputError(tr("QGIS cannot transform {name} to the CRS of the other data.").format(name=name))
        shapes = shapes.transformed(transform)
    return WholeLayer(np.array(ids, np.int64), shapes, cells)
