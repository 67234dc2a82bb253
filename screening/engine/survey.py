"""One chunk of features: what was given for them, and what can be measured. Each thing is worked out once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from ...i18n import tr
from ...terrain.geometry.footprints import MAX_VERTICES, Box, Footprints, footprints
from ...terrain.geometry.frames import Frames
from ...terrain.geometry.outcome import Outcome
from ...terrain.geometry.shapes import LINE, NOTHING, POLYGON, Shapes
from ...terrain.geometry.wkb import read_wkb
from ...terrain.grid.dem import Sites
from ...terrain.measure.blocks import Blocks, measure_blocks
from ...terrain.measure.faces import Faces, crest_angles
from ...terrain.measure.other_faces import OtherFaces, other_faces
from ...terrain.measure.slope_breaks import DISTINCT_ANGLE
from ...terrain.measure.slopes import measure_slopes
from ...terrain.measure.tops import Tops
from ..catalogue.columns import Input
from ..catalogue.inputs import DIP, DIP_DIR, FACE_ANGLE, FACE_AZ
from ..inputs.attitudes import Near
from ..inputs.errors import InputError
from ..inputs.values import Reading, has_decimal_commas, read_cells, read_numbers
from .record.entries import Entry, Source
from .record.given import Given, entry_of, hidden_cells, with_remembered
from .record.memory import READINGS, SCATTER, Memory
from .study import Study

Cells = Mapping[str, "Sequence[Any] | np.ndarray"]

_UNIT_PLACES = np.array([0.1, 0.3, 0.7, 0.9])  # shares of a line at which the geology is looked up, besides its middle


class Survey:
    """`cells` has the inputs of `study.per_feature`, and `earlier` the result columns that the layer already has.

    `wkb` gives each feature's geometry with straight edges, or empty bytes.
    """

    def __init__(
        self,
        study: Study,
        ids: np.ndarray,
        wkb: Callable[[], Sequence[bytes]],
        cells: Cells,
        earlier: Cells | None = None,
    ) -> None:
        self.study, self.ids, self.size = study, ids, len(ids)
        self.earlier = earlier or {}
        self.checked_for: dict[str, np.ndarray] = {}  # by mechanism: its rows in this run, or in an earlier step
        self.is_block = np.zeros(self.size, bool)  # the features that are described as blocks
        self._wkb, self._cells = cache(wkb), cells
        self._shapes = _shapes_reader(self._wkb)
        self._readings: dict[str, Given] = {}
        self._mechanism = ""  # whose own remembered values are read
        self.memory = Memory(self.earlier, self.size, self._shapes, study.crs.geographic)
        self._counted: dict[tuple[str, str], np.ndarray] = {}
        unmeasured = np.full(self.size, Outcome.NO_DEM)
        self._blocks, self._tops, self._slopes = (
            Blocks.blank(unmeasured),
            Tops.blank(unmeasured),
            Faces.blank(unmeasured),
        )
        self._crests = np.full(self.size, np.nan)
        self._other_faces = dict.fromkeys(("faces", "hillsides"), OtherFaces.blank(np.zeros(0)))
        self._done = {name: np.zeros(self.size, bool) for name in ("blocks", "slopes", "crests", *self._other_faces)}

    def read(self, spec: Input) -> Reading:
        """An input from its parameter, its column or the record, and where those are empty from the geology layer."""
        return self._read(spec).reading

    def given(self, spec: Input) -> np.ndarray:
        """The rows that have something, right or wrong, for an input."""
        return ~self.read(spec).empty

    def recalled(self, spec: Input) -> np.ndarray:
        """The rows that have an input from their record."""
        return self._read(spec).recalled

    def own(self, *specs: Input) -> np.ndarray:
        """The rows that have any of these in a cell of their own, not from a constant or the geology layer."""
        specs = tuple(spec for spec in specs if spec.name in self._cells or spec.name in self.study.remembered)
        cells = [self.given(spec) & np.isin(self._read(spec).source, (Source.FORMULA, Source.COLUMN)) for spec in specs]
        return np.logical_or.reduce([np.zeros(self.size, bool), *cells])

    def entry(self, spec: Input) -> Entry:
        """What the record is to say of a given input."""
        if not self.study.offers(spec):
            return Entry.blank(self.size)
        hidden = None
        if spec.name in self.study.typed:
            hidden = hidden_cells(spec, self.study, self.memory).completed(self._geology(spec)).marked
        return entry_of(spec, self._read(spec), hidden, self.study, self.memory, self._mechanism)

    def count_given(self, spec: Input, rows: np.ndarray) -> None:
        """Add the given values on some rows to the log's tally."""
        given = self._read(spec)
        rows = rows & ~np.isnan(given.reading.values)
        from_geology, now = given.source == Source.GEOLOGY, rows & ~given.recalled
        self.count(spec, self.study.per_feature.get(spec.name, tr("parameter")), now & ~from_geology)
        self.count(spec, "GEOLOGY", now & from_geology)
        for source in np.unique(given.source[rows & given.recalled]).tolist():
            self.count(spec, Source(source).remembered, rows & given.recalled & (given.source == source))

    def lacks(self, source: Source) -> np.ndarray:
        """The rows that cannot be looked up in the DEM, the attitudes or the geology layer."""
        layers = {Source.ATTITUDES: self.study.attitudes, Source.GEOLOGY: self.study.geology}
        return np.ones(self.size, bool) if layers.get(source, self.study.terrain) is None else self.kind == NOTHING

    def as_seen_by(self, mechanism: str) -> Survey:
        """With the values that a mechanism was given in its own step, where another was given others since."""
        if not self.memory.sets_apart(mechanism):
            return self
        own = Survey(self.study, self.ids, self._wkb, self._cells, self.earlier)
        own.memory, own.units, own.checked_for, own.is_block = self.memory, self.units, self.checked_for, self.is_block
        own._mechanism, own._counted = mechanism, self._counted
        return own

    def count(self, spec: Input, source: str, rows: np.ndarray) -> None:
        """Add to the log's tally. A row counts once, however many mechanisms use the value."""
        counted = self._counted.setdefault((spec.name, source), np.zeros(self.size, bool))
        self.study.tally[spec, source] += int((rows & ~counted).sum())
        counted |= rows

    @property
    def _all_shapes(self) -> Shapes:
        return self._shapes()

    @property
    def kind(self) -> np.ndarray:
        return self._all_shapes.kind

    @cached_property
    def frames(self) -> Frames:
        return Frames.around(self.study.crs, self._all_shapes)

    @cached_property
    def shape_outcome(self) -> np.ndarray:
        """Whether each geometry can be measured."""
        return np.select(
            [self.kind == NOTHING, self._all_shapes.size > MAX_VERTICES, ~self.frames.valid],
            [Outcome.NO_GEOMETRY, Outcome.TOO_MANY_VERTICES, Outcome.OFF_CRS],
            Outcome.MEASURED,
        )

    @cached_property
    def shapes(self) -> Shapes:
        """The usable geometries, each in its own frame."""
        shapes = self._all_shapes
        return self.frames.localise(shapes.only(self.shape_outcome[shapes.path_row] == Outcome.MEASURED))

    @cached_property
    def footprints(self) -> Footprints:
        return footprints(self.shapes)

    @cached_property
    def outline_outcome(self) -> np.ndarray:
        """Whether each feature has an outline."""
        return np.select(
            [
                self.shape_outcome != Outcome.MEASURED,
                self.kind != POLYGON,
                self.footprints.parts == 0,
                self.footprints.crossed,
            ],
            [self.shape_outcome, Outcome.NOT_A_POLYGON, Outcome.NO_AREA, Outcome.CROSSED],
            Outcome.MEASURED,
        )

    @cached_property
    def places(self) -> Frames:
        """Where each feature is looked up in other layers: half-way along a line, else in its middle."""
        x, y = self.frames.x.copy(), self.frames.y.copy()
        lines = np.flatnonzero((self.kind == LINE) & (self.shape_outcome == Outcome.MEASURED))
        if len(lines):
            east, north = self.shapes.take(lines).along(np.array([0.5]))
            x[lines], y[lines] = self.frames.take(lines).to_layer(east[0], north[0])
        return Frames(self.study.crs, x, y, self.frames.ground)

    @cached_property
    def sites(self) -> Sites | None:
        return None if self.study.terrain is None else self.study.terrain.sites(self.frames)

    def dem_sites(self) -> Sites:
        """`sites`, for code that runs only where there is a DEM."""
        if self.sites is None:
            raise InputError(tr("This algorithm needs a DEM."))
        return self.sites

    @cached_property
    def attitudes(self) -> Any:
        """The mean of the readings near each feature; None if no attitudes are given or remembered."""
        if not self.study.has_attitudes:
            return None
        count, spread = (read_numbers(self.memory.fact(key)) for key in (READINGS, SCATTER))
        # The planes themselves are among the remembered inputs.
        before = Near(np.full(self.size, np.nan), np.full(self.size, np.nan), np.nan_to_num(count).astype(int), spread)
        if self.study.attitudes is None:
            return before
        near, lacking = self.study.attitudes.near(self.places), self.lacks(Source.ATTITUDES)
        return replace(
            near, count=np.where(lacking, before.count, near.count), spread=np.where(lacking, spread, near.spread)
        )

    def on_dem(self, outcome: np.ndarray) -> np.ndarray:
        """An outcome of the geometry, carried on to whether the DEM is there."""
        if self.sites is None:
            return np.where(outcome == Outcome.MEASURED, Outcome.NO_DEM, outcome)
        return np.where((outcome == Outcome.MEASURED) & ~self._touches, Outcome.OFF_DEM, outcome)

    def blocks(self, rows: np.ndarray) -> tuple[Blocks, Tops]:
        """Polygons as blocks on a cliff edge. The tables cover the chunk, and are filled in on `rows` at least."""
        new = self._claim("blocks", rows)
        if len(new):
            outcome = np.full(self.size, Outcome.NO_DEM)
            outcome[new] = self.on_dem(self.outline_outcome)[new]
            if self.sites is None:
                self._blocks.outcome[new] = self._tops.outcome[new] = outcome[new]
            else:
                blocks, tops = measure_blocks(self.sites, self.footprints, self.read(FACE_AZ).values, outcome)
                self._blocks.put(new, blocks.take(new))
                self._tops.put(new, tops.take(new))
        return self._blocks, self._tops

    def slopes(self, rows: np.ndarray) -> Faces:
        """The slope at each feature. A block on a cliff edge has the face that it has as a block."""
        new = self._claim("slopes", rows)
        if len(new):
            self._slopes.outcome[new] = self.on_dem(self.shape_outcome)[new]
            new = new[self._slopes.found[new]]
        if len(new) and self.sites is not None:
            blocks, _ = self.blocks(rows & (self.kind == POLYGON))
            # Not where the outline covers more slope than that face, as on a benched cut or a dump.
            whole = (blocks.found & (blocks.on_face == 0) & ~(blocks.rise > blocks.height))[new]
            self._slopes.put(new[whole], blocks.take(new[whole]))
            new = new[~whole]
            self._slopes.put(
                new, measure_slopes(self.sites, new, self.shapes.take(new), self.read(FACE_AZ).values[new])
            )
        return self._slopes

    def other_faces(self, rows: np.ndarray, hillsides: bool = False) -> OtherFaces:
        """The faces that each feature stands on or just behind, besides that of `slopes`. Smooth slopes have none."""
        kind = "hillsides" if hillsides else "faces"
        new = self._claim(kind, rows & self.slopes(rows).seen)
        if len(new):
            known = self.shapes.take(new), self._slopes.take(new), self._blocks.take(new)
            found = other_faces(self.dem_sites(), new, *known, self.read(FACE_AZ).values[new], hillsides)
            # A given angle is that of one face, and would make a wall of any far gentler slope that it was put on.
            given = np.minimum(self.read(FACE_ANGLE).values, self._slopes.angle)[found.rows]
            found = found.take(~(found.angle < given - DISTINCT_ANGLE))
            self._other_faces[kind] = OtherFaces.joined([self._other_faces[kind], found])
        return self._other_faces[kind].take(rows[self._other_faces[kind].rows])

    def in_other_units(self) -> Iterator[tuple[np.ndarray, Survey]]:
        """For lines that cross several geological units: their rows, and those features as if each lay in another."""
        geology = self.study.geology
        lines = np.flatnonzero((self.kind == LINE) & (self.shape_outcome == Outcome.MEASURED)) if geology else ()
        if geology is None or not len(lines):
            return
        x, y = self.frames.take(lines).to_layer(*self.shapes.take(lines).along(_UNIT_PLACES))
        seen = [self.units[lines], np.full(len(lines), -1)]
        for units in geology.units_at(x.ravel(), y.ravel()).reshape(x.shape):
            new = (units != np.array(seen)).all(axis=0)
            seen.append(units)
            if new.any():
                yield lines[new], self.trial(lines[new], units[new])

    def trial(self, rows: np.ndarray, units: np.ndarray) -> Survey:
        """Some of the features in the given geological units. What is done with them stays out of the log."""
        study = replace(self.study, tally=Counter(), site_defaults=set(), cautions=set())
        cells, earlier = ({k: [v[row] for row in rows] for k, v in own.items()} for own in (self._cells, self.earlier))
        trial = Survey(study, self.ids[rows], lambda: [self._wkb()[row] for row in rows], cells, earlier)
        trial.use_units(units)
        return trial

    def use_units(self, units: np.ndarray) -> None:
        self.units = units
        self._readings.clear()

    def crest_angles(self, rows: np.ndarray) -> np.ndarray:
        new = self._claim("crests", rows)
        if len(new) and self.sites is not None:
            self._crests[new] = crest_angles(self.sites, new, self.slopes(rows).take(new))
        return self._crests

    @cached_property
    def _touches(self) -> np.ndarray:
        radius = Box.enclosing(self.shapes, np.zeros(self.size)).radius
        return self.dem_sites().touches(radius)

    @cached_property
    def units(self) -> np.ndarray:
        """The geological unit of each feature, or -1."""
        geology = self.study.geology
        return np.full(self.size, -1) if geology is None else geology.units_at(self.places.x, self.places.y)

    @cached_property
    def _commas(self) -> bool:
        return has_decimal_commas(self._cells.values())

    def _claim(self, name: str, rows: np.ndarray) -> np.ndarray:
        new = np.flatnonzero(rows & ~self._done[name])
        self._done[name] |= rows
        return new

    def _read(self, spec: Input) -> Given:
        if spec.name not in self._readings:
            study, own = self.study, self._own_cells(spec)
            geology = self._geology(spec) if own.reading.empty.any() or spec.name in study.remembered else None
            if spec.name in study.remembered and spec.name not in study.typed:
                entry = self.memory.entry(spec, self._mechanism)
                if spec in (DIP, DIP_DIR):  # attitudes that are new in this run are meant to be used
                    entry = entry.where(self.lacks(Source.ATTITUDES) | self.memory.has(READINGS))
                self._readings[spec.name] = with_remembered(spec, own, geology, entry, self.memory, study)
            else:
                self._readings[spec.name] = own.completed(geology)
        return self._readings[spec.name]

    def _own_cells(self, spec: Input) -> Given:
        study = self.study
        if spec.name in self._cells:
            reading = read_cells(spec, self._cells[spec.name], study.units.get(spec.name), self._commas)
            return Given.now(reading, Source.COLUMN if spec.name in study.columns else Source.FORMULA)
        reading = Reading(np.full(self.size, study.constants.get(spec.name, np.nan)))
        return Given.now(reading, Source.PARAMETER if spec.name in study.constants else Source.NONE)

    def _geology(self, spec: Input) -> Given | None:
        geology = self.study.geology
        if geology is None or spec.name not in geology.readings:
            return None
        given = Given.now(geology.read(spec, self.units), Source.GEOLOGY)
        given.source[self.lacks(Source.GEOLOGY)] = Source.NONE
        return given


def _shapes_reader(wkb: Callable[[], Sequence[bytes]]) -> Callable[[], Shapes]:
    """It holds no survey, so that a chunk's memory is freed as soon as the chunk is done."""
    return cache(lambda: read_wkb(wkb()))
