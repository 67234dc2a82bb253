"""Reads the layers of a runout: sources, barriers and forest. `cells` are columns by the layer's own names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ....i18n import tr
from ....terrain.geometry.shapes import LINE, POLYGON, Shapes
from ...catalogue.runout import AREA, BARRIER_HEIGHT, CAPACITY, DIAMETER, DROP, PLAN_AREA, SOURCES, SRC_ID, STEMS
from ...inputs.column_names import Matches, find_column, match_columns
from ...inputs.errors import InputError
from ...inputs.values import Reading, read_cells, read_numbers
from ..sources import FoundSources

NAME_COLUMNS = ("name", "label")
UNLIMITED = ("unlimited", "inf", "infinite", "∞", "ditch")  # what a capacity may be instead of a number

_GIVEN = (AREA, PLAN_AREA, DROP)  # what a source may have
_REQUIRED = {"BARRIERS": (BARRIER_HEIGHT, CAPACITY), "FOREST": (STEMS, DIAMETER)}
_LARGEST_ID = 2**31 - 1
_NO_LIMIT = 1e30  # kJ

Cells = Mapping[str, Any]


@dataclass(frozen=True)
class Sources:
    """Points, lines or polygons that release blocks. NaN stands for what is to be measured or assumed."""

    shapes: Shapes
    id: np.ndarray  # whole numbers. A source's random numbers depend on its own
    feature: np.ndarray  # its id in the layer that it was read from, or -1
    name: np.ndarray  # text, which may be empty
    area: np.ndarray  # m² of face
    plan_area: np.ndarray  # m² that the polygon had when `area` was measured
    drop: np.ndarray  # m
    azimuth: np.ndarray  # in which blocks set off, instead of down the fall line
    fewest: np.ndarray  # blocks, instead of the setting
    mapped: np.ndarray  # whether it counts in the rasters and the sample of paths
    problem: np.ndarray  # text: what was wrong with its cells, or empty

    def __len__(self) -> int:
        return len(self.id)

    @classmethod
    def of(cls, shapes: Shapes, **given: Any) -> Sources:
        """Any other field may be given, as one value or one for each shape."""
        count = len(shapes)
        usual = {"id": np.arange(1, count + 1), "feature": -1, "name": "", "problem": "", "mapped": True}
        kinds = {"id": np.int64, "feature": np.int64, "name": object, "problem": object, "mapped": bool}
        values = {**dict.fromkeys((field.name for field in fields(cls)[1:]), np.nan), **usual, **given}
        return cls(shapes, **{name: np.full(count, own, kinds.get(name, float)) for name, own in values.items()})

    @classmethod
    def found(cls, found: FoundSources) -> Sources:
        """These give the same paths as the layer of `found` would."""
        return cls.of(found.shapes(), id=found.table["src_id"], area=found.table["area"])

    @classmethod
    def joined(cls, parts: Sequence[Sources]) -> Sources:
        columns = (np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)[1:])
        return cls(Shapes.joined([part.shapes for part in parts]), *columns)


@dataclass(frozen=True)
class BarrierLines:
    shapes: Shapes
    height: np.ndarray  # m
    capacity: np.ndarray  # kJ
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class ForestStands:
    shapes: Shapes
    stems: np.ndarray  # per hectare
    diameter: np.ndarray  # m
    warnings: Sequence[str] = ()


def layer_columns(parameter: str, names: Sequence[str]) -> Matches:
    """The columns of SOURCES, BARRIERS or FOREST that are used. Pass on its `info` and `warnings`."""
    if parameter not in _REQUIRED:
        found = match_columns(parameter, names, _GIVEN, [own.name for own in SOURCES if own not in _GIVEN])
        labels = {name: find_column(names, name) for name in (SRC_ID.name, *NAME_COLUMNS)}
        found.columns.update({name: column for name, column in labels.items() if column is not None})
        return found
    found = match_columns(parameter, names, _REQUIRED[parameter])
    for spec in _REQUIRED[parameter]:
        if spec.name not in found.columns:
            text = tr("{name} needs a column {column}: {meaning}. Its columns are: {columns}.")
            raise InputError(
                text.format(name=parameter, column=spec.name, meaning=spec.alias, columns=", ".join(names))
            )
    return found


def read_sources(ids: np.ndarray, shapes: Shapes, cells: Cells) -> Sources:
    """One source for every feature. A cell that cannot be read counts as empty, and is named in `problem`."""
    found, nothing = layer_columns("SOURCES", list(cells)), np.full(len(ids), np.nan)
    own = {name: cells[column] for name, column in found.columns.items()}
    readings = {spec.name: read_cells(spec, own.get(spec.name, nothing), found.units.get(spec.name)) for spec in _GIVEN}
    problem, name = np.full((2, len(ids)), "", object)
    for reading in readings.values():
        problem[list(reading.problems)] = list(reading.problems.values())
    for column in (own[key] for key in reversed(NAME_COLUMNS) if key in own):
        texts = np.array(["" if cell is None or cell != cell else str(cell).strip() for cell in column], object)
        name = np.where(texts == "", name, texts)
    numbers = read_numbers(own[SRC_ID.name]) if SRC_ID.name in own else np.asarray(ids, float)
    values = {key: reading.values for key, reading in readings.items()}
    return Sources.of(shapes, id=_distinct(numbers), feature=ids, name=name, problem=problem, **values)


def read_barriers(ids: np.ndarray, shapes: Shapes, cells: Cells) -> BarrierLines:
    """A barrier whose height or capacity is not known protects nothing, so it is left out with a warning."""
    readings = _readings("BARRIERS", cells)
    rows, warnings = _usable("BARRIERS", ids, shapes.kind == LINE, tr("it is not a line"), readings)
    return BarrierLines(shapes.take(rows), readings[0].values[rows], readings[1].values[rows], warnings)


def read_forest(ids: np.ndarray, shapes: Shapes, cells: Cells) -> ForestStands:
    """A stand whose stems or diameter are not known is left out with a warning."""
    readings = _readings("FOREST", cells)
    rows, warnings = _usable("FOREST", ids, shapes.kind == POLYGON, tr("it is not a polygon"), readings)
    return ForestStands(shapes.take(rows), readings[0].values[rows], readings[1].values[rows], warnings)


def _readings(parameter: str, cells: Cells) -> list[Reading]:
    found, readings = layer_columns(parameter, list(cells)), []
    for spec in _REQUIRED[parameter]:
        own = cells[found.columns[spec.name]]
        if spec is CAPACITY:
            own = [_NO_LIMIT if str(cell).strip().lower() in UNLIMITED else cell for cell in own]
        readings.append(read_cells(spec, own, found.units.get(spec.name)))
    return readings


def _distinct(numbers: np.ndarray) -> np.ndarray:
    """A polygon that was drawn by hand has no number, and one that was split shares its own. They get new ones."""
    whole = np.flatnonzero((numbers == np.floor(numbers)) & (np.abs(numbers) <= _LARGEST_ID))
    kept = np.zeros(len(numbers), bool)
    kept[whole[np.unique(numbers[whole], return_index=True)[1]]] = True
    return np.where(kept, numbers, numbers[kept].max(initial=0) + np.cumsum(~kept)).astype(np.int64)


def _usable(
    parameter: str, ids: np.ndarray, right_kind: np.ndarray, wrong_kind: str, readings: Sequence[Reading]
) -> tuple[np.ndarray, list[str]]:
    """The rows that have their geometry and values, and a warning of the others. A layer with none is refused."""
    usable = right_kind & np.isfinite([reading.values for reading in readings]).all(axis=0)
    if not len(usable):
        return np.flatnonzero(usable), [tr("{name} has no features, and is left out.").format(name=parameter)]
    if usable.all():
        return np.flatnonzero(usable), []
    row, why = int(np.argmin(usable)), wrong_kind
    for spec, reading in zip(_REQUIRED[parameter], readings):
        if right_kind[row] and np.isnan(reading.values[row]):
            why = reading.problems.get(row) or tr("{name} is empty").format(name=spec.name)
            if spec is CAPACITY and row not in reading.problems:
                why = tr("capacity is empty: for a ditch or an embankment write unlimited, or a large number")
    if not usable.any():
        text = tr("No feature of {name} can be used. Feature {id}: {why}.")
        raise InputError(text.format(name=parameter, id=ids[row], why=why))
    text = tr("Features of {name} that were left out: {count}. The first is feature {id}: {why}.")
    return np.flatnonzero(usable), [text.format(name=parameter, count=(~usable).sum(), id=ids[row], why=why)]
