"""Cuts roads into segments, and ranks them by the rockfall and the screened features that can reach them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels.risk import update_factor
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.shapes import Shapes
from ....terrain.geometry.wkb import read_wkb
from ....terrain.grid.dem import Terrain
from ....terrain.road.routes import Routes
from ...catalogue.classes import LOW, UNKNOWN
from ...inputs.errors import InputError
from ..runout import Roadway, Runout, Sources, simulate
from ..sources import FoundSources, find_sources
from . import segment_table as columns
from .fall_log import Events, FallLog, LogFit, place_events
from .feature_falls import FeatureFalls, Hillside
from .feature_table import feature_table
from .features import Features, Screened, read_features
from .high_ground import under_unsearched_ground
from .hits import find_hits
from .ranking import BY_CLASS, BY_PROBABILITY, BY_ROCKFALL, rank_segments
from .result import Corridor
from .rockfall import Doubt, Rockfall, count_rockfall, under_unsimulated_faces
from .segments import CutRoad, cut_road, ground_heights
from .settings import Settings
from .site_remedies import remedy_columns
from .sites import find_sites
from .threats import sum_up
from .traffic import RoadTraffic, risk_columns, traffic_on

Progress = Callable[[float], None]


@dataclass(frozen=True)
class RockfallInputs:
    """All shapes are in the road's CRS."""

    sources: Sources | None = None
    search: dict[str, Any] | None = None  # keywords of `find_sources`, to find them where none are given
    hillside: Hillside = Hillside()  # noqa: RUF009
    traffic: RoadTraffic | None = None
    events: Events | None = None
    rasters: bool = False  # whether the passes are wanted
    executor: Any = None

    @property
    def wanted(self) -> bool:
        return self.sources is not None or self.search is not None


def rank_corridor(
    routes: Routes,
    terrain: Terrain,
    layers: Sequence[Screened],
    settings: Settings | None = None,
    inputs: RockfallInputs | None = None,
    progress: Progress = lambda share: None,
) -> Corridor:
    """The whole job. `terrain` is the DEM as seen from the road's CRS; its `dem.check` may raise to cancel."""
    settings, inputs = settings or Settings(), inputs or RockfallInputs()
    _check(layers, settings, inputs)
    road = cut_road(routes, terrain, settings.segment_length)
    segments = road.segments
    log = None if inputs.events is None else place_events(inputs.events, road)
    roadway = road.roadway(terrain, settings.road_width)
    split = 0.7 * inputs.wanted
    found, fallen = _let_rock_fall(terrain, roadway, inputs, lambda share: progress(split * share))

    features, shapes = _joined(layers, settings)
    frames = Frames.around(routes.crs, shapes)
    # Where nothing is known of a slope, the sources already stand for its rock.
    shedding = features.may_shed & (features.grade > LOW) & (features.assessed | (fallen is None))
    shedding &= bool(settings.trajectories)
    falls = FeatureFalls(terrain, road, roadway, inputs.hillside)
    findings, hits = find_hits(
        *(road, terrain, features, shapes, frames, settings, falls, shedding),
        lambda share: progress(split + (1 - split) * share),
    )
    threats = sum_up(segments, features, hits)
    unsimulated = under_unsimulated_faces(road, features, shapes, hits, shedding, fallen)
    unsearched = np.zeros(len(segments), bool)
    if found is not None:
        unsearched = under_unsearched_ground(road, terrain, found.search.distance, settings.reach_angle)
    rockfall = count_rockfall(road, fallen, unsimulated & (threats.counts[LOW] > 0), unsearched, found is not None)

    traffic = traffic_on(road, inputs.traffic)
    rule = _rule(features, fallen)
    ranking = rank_segments(segments, threats, rockfall, rockfall.grades(settings), traffic.weights(), rule)
    fit, falls_a_year = None, settings.rate * rockfall.arrive
    if log is not None:
        seen = (ranking.status != "no_dem") & ~segments.in_tunnel
        fit = LogFit.of(
            log.falls[seen], settings.years, rockfall.arrive[seen], ranking.rank[seen], segments.length[seen]
        )
        rockfall, falls_a_year, learnt = _learn(rockfall, log, fit, settings)
        weights = traffic.weights() * learnt
        ranking = rank_segments(segments, threats, rockfall, rockfall.grades(settings), weights, rule)
    falls_a_year = np.where((ranking.fall_grade == UNKNOWN) & ~rockfall.arrives, np.nan, falls_a_year)

    sites = find_sites(segments, ranking, threats, rockfall, features)
    sources = _governing_sources(road, terrain, rockfall, fallen)
    no_traffic = np.isnan(traffic.aadt) & np.isfinite(traffic.aadt).any()
    table = {
        **columns.class_columns(road, ranking, threats),
        **columns.governing_columns(threats, features, hits, [layer.parameter for layer in layers]),
        **columns.rockfall_columns(ranking, rockfall, sources),
        **risk_columns(falls_a_year, rockfall, segments, traffic, settings),
        "n_logged": np.full(len(segments), np.nan) if log is None else log.falls,
        "site": sites.of_segments(len(segments)),
        "why": columns.why_column(road, ranking, threats, rockfall, sources, features),
        "unchecked": columns.unchecked_column(threats, unsimulated),
        "note": columns.note_column(road, threats, rockfall, findings, no_traffic),
    }
    site_table = columns.site_table(sites, road, ranking, table)
    site_table.update(remedy_columns(sites, ranking, threats, features, fallen))
    return Corridor(
        *(road, terrain, settings, layers, features, shapes, frames, findings, hits, falls),
        *(found, fallen, rockfall, traffic, log, fit, ranking, threats.governing, sites),
        *(table, site_table, feature_table(features, findings, hits, table)),
    )


def _check(layers: Sequence[Screened], settings: Settings, inputs: RockfallInputs) -> None:
    if not layers and not inputs.wanted:
        text = tr("There is nothing to rank the road by. Give INPUT or SOURCES, or turn FIND_SOURCES on.")
        raise InputError(text)
    for name, given in (("RATE", np.isfinite(settings.rate)), ("EVENTS", inputs.events is not None)):
        if given and not inputs.wanted:
            text = tr("{name} is about rockfall, so it needs SOURCES. Give those, or turn FIND_SOURCES on.")
            raise InputError(text.format(name=name))
    if inputs.events is not None and np.isnan(settings.years):
        raise InputError(tr("EVENTS needs YEARS: how long the log has been kept."))


def _let_rock_fall(
    terrain: Terrain, roadway: Roadway, inputs: RockfallInputs, progress: Progress
) -> tuple[FoundSources | None, Runout | None]:
    found, sources, own = None, inputs.sources, inputs.hillside
    if sources is None and inputs.search is not None:
        watch = {"progress": lambda share: progress(0.2 * share), "executor": inputs.executor}
        found = find_sources(terrain, roadway, **inputs.search, **watch)
        sources = Sources.found(found)
    if sources is None:
        return None, None
    return found, simulate(
        *(sources, terrain, own.settings, roadway, own.barriers, own.forest),
        rasters=inputs.rasters,
        progress=lambda share: progress(0.2 + 0.8 * share),
        executor=inputs.executor,
    )


def _joined(layers: Sequence[Screened], settings: Settings) -> tuple[Features, Shapes]:
    layers = layers or [Screened("INPUT", np.zeros(0, np.int64), read_wkb([]), {"susc": []})]
    features = [read_features(number, layer, settings.section_width) for number, layer in enumerate(layers)]
    return Features.joined(features), Shapes.joined([layer.shapes for layer in layers])


def _rule(features: Features, fallen: Runout | None) -> str:
    if features.have_probabilities:
        return BY_PROBABILITY
    return BY_ROCKFALL if fallen is not None and (features.grade == UNKNOWN).all() else BY_CLASS


def _learn(
    rockfall: Rockfall, log: FallLog, fit: LogFit, settings: Settings
) -> tuple[Rockfall, np.ndarray, np.ndarray]:
    """The rockfall with the log's misses in doubt, the falls a year, and the factor by which the log changed those."""
    missed = (log.falls > 0) & ~rockfall.arrives & (rockfall.doubt == Doubt.NONE)
    rate = settings.rate if np.isfinite(settings.rate) else fit.rate if fit.counted else np.nan
    expected = rate * rockfall.arrive
    learnt = np.nan_to_num(update_factor(expected, log.falls, fit.years), nan=1.0)
    return replace(rockfall, doubt=np.where(missed, Doubt.LOGGED, rockfall.doubt)), expected * learnt, learnt


def _governing_sources(
    road: CutRoad, terrain: Terrain, rockfall: Rockfall, fallen: Runout | None
) -> columns.SourceFacts:
    size, reached = len(road.segments), np.flatnonzero(rockfall.source >= 0)
    facts = columns.SourceFacts(np.full(size, np.nan), np.full(size, "", object), np.full(size, np.nan))
    if fallen is not None and len(reached):
        rows = rockfall.source[reached]
        facts.id[reached], facts.name[reached] = fallen.sources.id[rows], fallen.sources.name[rows]
        z = ground_heights(terrain, Frames.around(road.routes.crs, fallen.sources.shapes.take(rows)))
        facts.rise[reached] = z - road.stations.z[road.station_at(reached, road.segments.middle[reached])]
    return facts
