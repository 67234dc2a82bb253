"""The `sections` job: slopes beside a road, as lines that `screen` takes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...kernels.orientation import wrapped
from ...terrain.geometry.frames import Frames
from ...terrain.geometry.outcome import Outcome
from ...terrain.grid.dem import MAX_WINDOW, Terrain
from ...terrain.measure.slope_breaks import Limits
from ...terrain.road.routes import BRIDGE, GALLERY, Routes
from ...terrain.road.search_lines import SearchLines, search_lines
from ...terrain.road.sections import FURTHEST, Roadside, RoadsideSections
from ...terrain.road.structures import near_portal, outside_tunnels
from ..catalogue.inputs import HEIGHT
from ..catalogue.sections import SETTINGS
from ..engine.case import Lines
from ..engine.notes import Notes
from ..engine.terrain_inputs import CREST_MARGIN, CREST_RANGE, RESOLVED_RUN
from ..inputs.errors import InputError
from ..inputs.roads import grade_warnings, stretches_in_words
from ..inputs.values import read_constant

MAX_STATIONS = 250_000
MAX_LENGTH = 5_000_000.0  # m of road
COARSE_CELL = 5.0  # m: coarser cells cannot show an ordinary cut or fill
_SAMPLES_AT_ONCE = 150_000  # along one side of the stations that are surveyed together


class SectionJob:
    """Settings are those of the catalogue, by their lower-case names. The log is complete once `lines` has run."""

    def __init__(self, routes: Routes, terrain: Terrain, **settings: float) -> None:
        given = {spec.name: read_constant(spec, settings.pop(spec.name, spec.default)) for spec in SETTINGS}
        if settings:
            raise InputError(tr("There is no input called {names}.").format(names=", ".join(sorted(settings))))
        self._terrain, self._distance = terrain, given["distance"]
        self._limits = Limits(given["min_height"], given["min_angle"])
        if routes.length.sum() > MAX_LENGTH:
            text = tr("ROAD is longer than {limit:.0f} km. Check its CRS, or run it in parts.")
            raise InputError(text.format(limit=MAX_LENGTH / 1000))
        self._whole_road = routes
        self._grade_warnings = grade_warnings(routes, terrain)
        self._routes = routes = outside_tunnels(routes, terrain)
        if not len(routes):
            raise InputError(tr("All of ROAD is in tunnels, so it has no slopes beside it."))
        count = routes.count_stations(given["spacing"]).sum()
        if count > MAX_STATIONS:
            text = tr("SPACING gives {count:.0f} stations, and the limit is {limit}. Widen it, or run ROAD in parts.")
            raise InputError(text.format(count=count, limit=MAX_STATIONS))
        self._route, self._chainage = routes.stations(given["spacing"])

        sites = terrain.sites(Frames.at(routes.crs, *routes.point(self._route, self._chainage)))
        on_raster = sites.touches(0.0)
        if not on_raster.any():
            raise InputError(tr("ROAD lies outside the DEM. Check the CRS of both."))
        if not sites.fits(self._distance + 100)[on_raster].all():
            text = tr("DISTANCE spans more than {limit} cells of the DEM. Shorten it, or use a coarser DEM.")
            raise InputError(text.format(limit=MAX_WINDOW // 2))
        self._cell = float(np.median(sites.cell[on_raster]))
        self._batch = int(np.clip(_SAMPLES_AT_ONCE * sites.step[on_raster].min() / self._distance, 16, 256))
        self._off_dem, self._lacks_ground = np.zeros((2, len(self._route)), bool)
        self._counts: Counter[str] = Counter()
        self.progress = 0.0  # from 0 to 1

    def lines(self) -> Iterator[Lines]:
        """The sections in batches, each from toe to crest, with the columns of `SECTIONS`. Rows are stations."""
        roadside = Roadside(self._routes, self._terrain, self._distance, self._limits)
        searched = search_lines(self._routes, self._route, self._chainage)
        self._counts.clear()
        for first in range(0, len(self._route), self._batch):
            self._terrain.dem.check()
            own = searched.take(slice(*np.searchsorted(searched.station, [first, first + self._batch])))
            surveyed = roadside.survey(own)
            self._off_dem[own.station[surveyed.off_dem & own.square]] = True
            lacking = surveyed.lacks_ground | (surveyed.off_dem & ~own.square)
            self._lacks_ground[own.station[lacking & ~own.past_end]] = True
            lines = self._lines(own.take(surveyed.sections.line), surveyed)
            self._counts.update(lines.columns["position"].tolist())
            self._counts["unmeasured"] += int(np.isnan(lines.columns["height"]).sum())
            self.progress = min((first + self._batch) / len(self._route), 1.0)
            yield lines

    def summary(self) -> list[str]:
        text = tr("Stations: {stations}. Sections above the road: {above}. Below it: {below}.")
        left_out = tr("Slopes lower than {height:g} m or gentler than {angle:g}° were left out.")
        return [
            text.format(stations=len(self._route), above=self._counts["above"], below=self._counts["below"]),
            left_out.format(height=self._limits.height, angle=self._limits.angle),
        ]

    def warnings(self) -> list[str]:
        texts = [*self._grade_warnings]
        if self._off_dem.any():
            text = tr("The road has no DEM at {count} stations, so their slopes are unknown, not absent: {where}.")
            texts.append(text.format(count=self._off_dem.sum(), where=self._stretches(self._off_dem)))
        if self._lacks_ground.any():
            text = tr("The DEM lacks ground within DISTANCE of {count} stations, where slopes may be missed: {where}.")
            texts.append(text.format(count=self._lacks_ground.sum(), where=self._stretches(self._lacks_ground)))
        if self._counts["unmeasured"]:
            text = tr("Sections with no height, as the DEM does not show the whole slope: {count}. See sec_note.")
            texts.append(text.format(count=self._counts["unmeasured"]))
        if self._cell > COARSE_CELL:
            text = tr(
                "The DEM's cells are {cell:.0f} m wide: cuts and fills will be missed, and faces look too gentle."
            )
            texts.append(text.format(cell=self._cell))
        return texts

    def _stretches(self, stations: np.ndarray) -> str:
        """The chainages of some stations, in words."""
        continued = stations[1:] & stations[:-1] & (np.diff(self._route) == 0)
        firsts = np.flatnonzero(stations & ~np.r_[False, continued])
        lasts = np.flatnonzero(stations & ~np.r_[continued, False])
        return stretches_in_words(self._routes, self._route[firsts], self._chainage[firsts], self._chainage[lasts])

    def _note_structures(self, notes: Notes, searched: SearchLines) -> None:
        road, whole = self._routes.road[searched.route], self._whole_road
        at_portal = searched.past_end & near_portal(whole, road, searched.chainage)
        notes.remark(at_portal, tr("above a tunnel's portal"))
        notes.remark(searched.past_end & ~at_portal, tr("beyond the end of the road"))
        structure = self._routes.structure_at(searched.route, searched.chainage)
        notes.remark(structure == GALLERY, tr("the road is in a gallery"))
        notes.remark(structure == BRIDGE, tr("seen from the ground under a bridge"))

    def _lines(self, searched: SearchLines, surveyed: RoadsideSections) -> Lines:
        """`searched` has one entry per section."""
        found, station = surveyed.sections, searched.station
        whole = found.found & (found.height <= HEIGHT.high)
        angle = found.angle.round(2)
        crest = np.minimum(np.clip(np.nan_to_num(found.crest_angle), *CREST_RANGE), np.maximum(angle - CREST_MARGIN, 0))

        notes = Notes(np.ones(len(station), bool))
        text = tr("height unknown: the slope runs into nodata or off the DEM")
        notes.fail(found.outcome == Outcome.NODATA, text)
        text = tr("height unknown: the slope is longer than {length:.0f} m or higher than {height:.0f} m")
        notes.fail(~whole & ~notes.failed, text.format(length=FURTHEST, height=HEIGHT.high))
        notes.remark(found.run_cells < RESOLVED_RUN, tr("the face may be steeper than the DEM can show"))
        notes.remark(found.bridged > 0, tr("measured across a gap in the DEM"))
        notes.remark(found.at_road > 0, tr("ends at another stretch of road"))
        self._note_structures(notes, searched)
        notes.remark(found.overall > 0, tr("overall slope, with a steeper face in it"))
        notes.remark(np.isnan(found.crest_angle), tr("crest taken as level"))
        text = tr("the ground behind the crest slopes at {raw:.0f}°, taken as {used:.0f}°")
        notes.remark(np.abs(found.crest_angle - crest) > 0.5, text, raw=found.crest_angle, used=crest)

        columns = {
            "road_id": self._routes.road_id[self._route[station]],
            "chainage": self._chainage[station].round(3),
            "side": np.array(["left", "right"], object)[searched.right.astype(int)],
            "position": np.where(found.sign > 0, "above", "below").astype(object),
            "offset": found.offset.round(2),
            "height": np.where(whole, found.height.round(2), np.nan),
            "face_angle": angle,
            "crest_ang": np.where(whole, crest.round(2) + 0.0, np.nan),
            "face_az": wrapped(found.azimuth.round(2)),
            "height_min": np.where(whole, np.nan, found.height.round(2)),
            "sec_note": notes.texts(),
        }
        ends = np.array([[1.0], [0.0]])
        x, y = surveyed.frames.to_layer(*found.ahead(ends * found.run))
        return Lines(station, x, y, found.crest_z - ends * found.height, columns)
