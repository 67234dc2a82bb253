"""Cuts roads into segments, and ranks them by the screened features that can reach them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....i18n import tr
from ....terrain.geometry.footprints import MAX_VERTICES
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import Shapes, spans
from ....terrain.grid.dem import Terrain
from ....terrain.reach.energy_lines import STATION_SPACING, UNDECIDED, Links, Rule, Stations, find_reach
from ....terrain.road.dem_gaps import roadside_gaps
from ....terrain.road.routes import Routes, in_space
from ...catalogue.classes import UNKNOWN
from ...catalogue.corridor import REACH
from ...engine.output_columns import Layout, free_name
from ...inputs.errors import InputError
from ...inputs.values import read_setting
from .features import Features, Screened, read_features
from .tables import Findings, Hits, Segments, feature_table, segment_table

MAX_LENGTH = 10_000_000.0  # m of road
MAX_SEGMENTS = 500_000
LIMITS = {
    "reach_angle": (5.0, 80.0),
    "cone_angle": (1.0, 180.0),
    "road_width": (0.0, 100.0),
    "segment_length": (5.0, 100_000.0),
    "section_width": (0.0, 1000.0),
}
SHORTEST_SEGMENT = 0.1  # of the segment length: a shorter end of a route joins its neighbour

_FEATURES_AT_ONCE, _STATIONS_AT_ONCE = 500, 100_000


@dataclass(frozen=True)
class Settings(Rule):
    segment_length: float = 50.0  # m
    section_width: float = 0.0  # m of road that a section stands for; 0 takes it from the layer

    def __post_init__(self) -> None:
        for name, limits in LIMITS.items():
            read_setting(name.upper(), getattr(self, name), limits)


@dataclass(frozen=True)
class Corridor:
    """The result. Tables hold arrays by column name, with NaN or None for NULL."""

    routes: Routes
    terrain: Terrain
    layers: Sequence[Screened]
    settings: Settings
    segments: Segments
    stations: Stations
    features: Features  # of all layers, one after the other
    frames: Frames  # one for each of them
    findings: Findings
    hits: Hits
    table: dict[str, np.ndarray]  # the SEGMENTS columns
    governing: np.ndarray  # per segment: a place in `hits`, or -1
    reach: dict[str, np.ndarray]  # the REACH columns, for `features`

    def lines(self) -> Shapes:
        """The geometry of each segment."""
        return self.routes.cut(self.segments.route, self.segments.ch_from, self.segments.ch_to)

    def reach_of(self, layer: int) -> dict[str, np.ndarray]:
        """The REACH columns of one layer's features, in its own order."""
        return {name: values[self.features.layer == layer] for name, values in self.reach.items()}

    @property
    def by_probability(self) -> bool:
        return bool(np.isfinite(self.features.pf).any())

    @property
    def rule(self) -> str:
        if self.by_probability:
            return tr(
                "Segments are ranked by the greatest probability of failure that reaches them. Where one is missing, "
                "the class stands in for it: high as 1, unknown as 0.5, moderate as 0.1 and low as 0.001."
            )
        return tr(
            "Segments are ranked by the worst class that reaches them (high, unknown, moderate, low), then by the "
            "lowest factor against failure in that class, the number of features in it, and the volume."
        )

    def summary(self) -> list[str]:
        status, susc, reach = self.table["status"], self.table["susc"], self.reach["reach"]
        counts = {
            name: ((susc == name) & (status != "no_dem")).sum() for name in ("high", "unknown", "moderate", "low")
        }
        segments = tr(
            "{total} segments: high {high}, unknown {unknown}, moderate {moderate}, low {low}, nothing reaches "
            "{clear}, no DEM {no_dem}."
        )
        features = tr("{total} features: {yes} reach the road, {no} do not, {unknown} are undecided.")
        return [
            features.format(total=len(reach), **{name: (reach == name).sum() for name in ("yes", "no", "unknown")}),
            segments.format(
                total=len(susc), clear=(status == "clear").sum(), no_dem=(status == "no_dem").sum(), **counts
            ),
            self.rule,
        ]

    def warnings(self) -> list[str]:
        linked = np.isin(np.arange(len(self.features.id)), self.hits.row)
        undecided = self.reach["reach"] == "unknown"
        counted = (
            (
                tr(
                    "Features that have no usable geometry, and so could threaten any segment, clear ones too: {count}."
                ),
                (self.findings.outcome != Outcome.MEASURED).sum(),
            ),
            (
                tr("Features whose reach is undecided for gaps in the DEM, and that count as reaching: {count}."),
                (undecided & linked).sum(),
            ),
            (
                tr("Features that are off the DEM and far from the road, and mark no segment: {count}."),
                (self.findings.off_dem & ~linked).sum(),
            ),
            (tr("Features that have no class, and count as unknown: {count}."), (~self.features.classed).sum()),
            (tr("Segments that lack DEM under or close beside them: {count}."), self.segments.unseen.sum()),
        )
        texts = [text.format(count=count) for text, count in counted if count]
        empty = tr("{name} has no features, so nothing in it reaches the road.")
        return texts + [empty.format(name=layer.parameter) for layer in self.layers if not len(layer.ids)]


def rank_corridor(
    routes: Routes,
    terrain: Terrain,
    layers: Sequence[Screened],
    settings: Settings | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Corridor:
    """The whole job. `terrain` is the DEM as seen from the road's CRS; its `dem.check` may raise to cancel."""
    settings = settings or Settings()
    features = Features.joined([read_features(n, layer, settings.section_width) for n, layer in enumerate(layers)])
    segments, stations, along = _cut(routes, terrain, settings.segment_length)
    centres = np.concatenate([layer.shapes.centres() for layer in layers], axis=1)
    frames = Frames.at(routes.crs, *centres)
    size = np.concatenate([layer.shapes.size for layer in layers])
    outcome = np.select(
        [size == 0, size > MAX_VERTICES, ~frames.valid],
        [Outcome.NO_GEOMETRY, Outcome.TOO_MANY_VERTICES, Outcome.OFF_CRS],
        Outcome.MEASURED,
    )
    findings = Findings(outcome, *np.zeros((3, len(size)), bool))

    found, done, bodies = [Links.none()], 0, features.bodies
    for number, layer in enumerate(layers):
        usable = np.flatnonzero((features.layer == number) & (outcome == Outcome.MEASURED))
        if len(usable):  # neighbours share their reads of the DEM
            nearest = stations.group_tree.query(in_space(routes.crs, *centres[:, usable]))[1]
            usable = usable[np.argsort(nearest, kind="stable")]
        for first in range(0, len(usable), _FEATURES_AT_ONCE):
            terrain.dem.check()
            rows = usable[first : first + _FEATURES_AT_ONCE]
            own = frames.take(rows)
            shapes = own.localise(layer.shapes.take(rows - np.searchsorted(features.layer, number)))
            reach = find_reach(terrain, own, shapes, bodies.take(rows), stations, settings)
            found.append(replace(reach.links, row=rows[reach.links.row]))
            for name in ("off_dem", "turned", "all_round"):
                getattr(findings, name)[rows] = getattr(reach, name)
            done += len(rows)
            progress(done / len(size))

    hits = _hits(Links.joined(found), features, routes, segments, stations, along)
    table, governing = segment_table(routes, segments, features, findings, hits, [own.parameter for own in layers])
    reach_columns = feature_table(features, findings, hits, table)
    return Corridor(
        *(routes, terrain, layers, settings, segments, stations, features, frames, findings, hits),
        *(table, governing, reach_columns),
    )


def reach_layout(names: Sequence[str]) -> Layout:
    """How the REACH columns join a layer's own: those of an earlier run are replaced, and the user's are renamed."""
    written, lower = {column.name for column in REACH}, {name.lower() for name in names}
    clashing, taken = [name for name in names if name.lower() in written], written | lower
    if {"reach", "reach_note"} <= lower:
        return Layout(clashing, {})
    return Layout([], {name: free_name(name, taken) for name in clashing})


@dataclass(frozen=True)
class _Along(Rows):
    """The chainages between which each station stands for its road."""

    ch_from: np.ndarray
    ch_to: np.ndarray


def _cut(routes: Routes, terrain: Terrain, length: float) -> tuple[Segments, Stations, _Along]:
    """Segments end on multiples of their length, so that their chainages are round."""
    if routes.length.sum() > MAX_LENGTH:
        text = tr("ROAD is longer than {limit:g} km. Select a part of it, and check its CRS.")
        raise InputError(text.format(limit=MAX_LENGTH / 1000))
    first = np.floor(routes.ch_from / length + SHORTEST_SEGMENT)
    count = np.maximum(np.ceil(routes.ch_to / length - SHORTEST_SEGMENT) - first, 1).astype(np.int64)
    if count.sum() > MAX_SEGMENTS:
        text = tr("The road would have more than {limit} segments. Raise SEGMENT_LENGTH, or select a part of ROAD.")
        raise InputError(text.format(limit=MAX_SEGMENTS))
    route, within = spans(count)
    ch_from = np.where(within == 0, routes.ch_from[route], (first[route] + within) * length)
    ch_to = np.where(within == count[route] - 1, routes.ch_to[route], (first[route] + within + 1) * length)

    points = np.maximum(np.ceil((ch_to - ch_from) / STATION_SPACING - 1e-6), 1).astype(np.int64)
    segment, within = spans(points)
    step = ((ch_to - ch_from) / points)[segment]
    begin = ch_from[segment] + within * step
    x, y = routes.point(route[segment], begin + step / 2)
    z = np.full(len(x), np.nan)
    for start in range(0, len(x), _STATIONS_AT_ONCE):
        part = slice(start, start + _STATIONS_AT_ONCE)
        sites = terrain.sites(Frames.at(routes.crs, x[part], y[part]))
        for patch in sites.patches(np.arange(len(x[part])), 0.0):
            here = np.zeros(len(patch.entries))
            between = patch.sample(here, here)
            # A road that was clipped to the DEM ends in the outer half of a cell.
            z[start + patch.entries] = np.where(np.isnan(between), patch.nearest(here, here)[2], between)
    if np.isnan(z).all():
        raise InputError(tr("No part of ROAD lies on the DEM. Check that they cover the same ground, and their CRSs."))
    gap = np.bincount(segment, np.isnan(z)) / points
    bare = roadside_gaps(routes, terrain, route[segment], begin, begin + step) & ~np.isnan(z)
    segments = Segments(route, ch_from, ch_to, gap, np.bincount(segment, bare) > 0)
    return segments, Stations(routes.crs, x, y, z, segment), _Along(begin, begin + step)


def _hits(
    links: Links, features: Features, routes: Routes, segments: Segments, stations: Stations, along: _Along
) -> Hits:
    """One entry for each feature and segment, once a link is widened to the stretch that its feature stands for."""
    route, half = segments.route[stations.segment[links.station]], features.stretch[links.row] / 2
    ch_from = np.maximum(along.ch_from[links.first] - half, routes.ch_from[route])
    ch_to = np.minimum(along.ch_to[links.last] + half, routes.ch_to[route])
    shift = np.cumsum(routes.length + 1) - routes.ch_to  # lays all routes along one rising scale
    scale, slack = segments.ch_from + shift[segments.route], np.minimum(1e-3, (ch_to - ch_from) / 4)
    first, last = (np.searchsorted(scale, end + shift[route], "right") - 1 for end in (ch_from + slack, ch_to - slack))
    link, within = spans(last - first + 1)
    segment, row, way = first[link] + within, links.row[link], links.way[link]

    borrowed = segment != stations.segment[links.station[link]]
    order = np.lexsort((links.distance[link], -np.nan_to_num(links.energy[link]), borrowed, way, segment, row))
    link, segment, row, way = link[order], segment[order], row[order], way[order]
    starts = np.flatnonzero((np.diff(row, prepend=-1) != 0) | (np.diff(segment, prepend=-1) != 0))
    low = np.maximum(np.minimum.reduceat(ch_from[link], starts), segments.ch_from[segment[starts]])
    high = np.minimum(np.maximum.reduceat(ch_to[link], starts), segments.ch_to[segment[starts]])
    best = links.take(link[starts])
    # What may not get there cannot make a segment high; but neither can it make it worse than its own class.
    grade = np.where(best.way == UNDECIDED, np.minimum(features.grade[best.row], UNKNOWN), features.grade[best.row])
    return Hits(**vars(best), segment=segment[starts], ch_from=low, ch_to=high, grade=grade)
