"""The columns of the ranked road and of its sites."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import N_, tr
from ....kernels.risk import yearly_chance
from ....terrain.geometry.outcome import Outcome
from ....terrain.road.dem_gaps import ROADSIDE_WIDTH
from ....terrain.road.routes import BRIDGE, GALLERY, STRUCTURES
from ...catalogue.classes import CLASSES, LOW, NOT_RUN, UNKNOWN, class_names
from ...catalogue.corridor import RUNOUT_UNCHECKED
from ...engine.notes import Notes, or_null
from .features import Features
from .hits import WAYS, Findings, Hits
from .ranking import Ranking
from .rockfall import FEW_BLOCKS, Doubt, Rockfall
from .segments import CutRoad, road_name, stretch_text
from .sites import Sites
from .threats import Threats

_DOUBTS = {
    Doubt.GAP: N_("The DEM has a gap under or beside the road"),
    Doubt.LOST: N_("Rock may arrive: falling blocks ran off the DEM above the road"),
    Doubt.SOURCE_UNSEEN: N_("Rock may arrive: a source nearby is off the DEM"),
    Doubt.NOT_SIMULATED: N_("A steep rock face stands above the road, and its rockfall was not simulated"),
    Doubt.TOO_STEEP: N_("The DEM is too steep here for a road: a tunnel or a bridge, or a misplaced line"),
    Doubt.UNSEARCHED: N_("Rock may arrive from higher up the mountain than sources were sought"),
    Doubt.FACE_HIDDEN: N_("Rock may arrive: the DEM lacks part of a face above the road"),
    Doubt.NO_SOURCE: N_("Rockfall is not known: none of the sources could be simulated"),
    Doubt.LOGGED: N_("Falls were logged here that the simulation does not explain"),
}
_CLASS_WORDS = (N_("low"), N_("moderate"), N_("unknown"), N_("high"))


@dataclass(frozen=True)
class SourceFacts:
    """Per segment, of its governing source."""

    id: np.ndarray
    name: np.ndarray
    rise: np.ndarray  # m of its middle above the road


def class_columns(road: CutRoad, ranking: Ranking, threats: Threats) -> dict[str, np.ndarray]:
    return {
        "road_id": road.routes.road_id[road.segments.route],
        "ch_from": road.segments.ch_from,
        "ch_to": road.segments.ch_to,
        "rank": ranking.rank,
        "susc": class_names(ranking.grade),
        "status": ranking.status,
        "rank_by": ranking.rank_by,
        "structure": or_null(np.array(STRUCTURES, object)[road.segments.structure]),
        **{f"n_{name}": count for name, count in zip(CLASSES, threats.counts)},
        **{name: getattr(threats, name) for name in ("fos_min", "fos_fail", "volume", "pf")},
    }


def governing_columns(threats: Threats, features: Features, hits: Hits, layers: Sequence[str]) -> dict[str, np.ndarray]:
    def text(values: np.ndarray, rows: np.ndarray = threats.feature) -> np.ndarray:
        return or_null(np.append(values, np.array([""], object))[rows])

    return {
        "gov_id": np.append(features.id.astype(float), np.nan)[threats.feature],
        "gov_layer": text(np.array(layers, object)[features.layer]),
        "gov_name": text(features.name),
        "gov_mode": text(features.mode),
        "gov_how": text(WAYS[hits.way], threats.governing),
    }


def rockfall_columns(ranking: Ranking, rockfall: Rockfall, sources: SourceFacts) -> dict[str, np.ndarray]:
    """A zero would say that nothing arrives, so it is left out where that is not known."""
    unknown = np.where((ranking.fall_grade == UNKNOWN) & ~rockfall.arrives, np.nan, 0)
    return {
        "susc_fall": class_names(ranking.fall_grade),
        "fall_index": rockfall.index + unknown,
        "arrive": rockfall.arrive + unknown,
        "n_paths": rockfall.count,
        **{name: getattr(rockfall, name) for name in ("e50", "e95", "h95")},
        "src_id": sources.id,
        "src_share": rockfall.source_share,
    }


def unchecked_column(threats: Threats, unsimulated: np.ndarray) -> np.ndarray:
    lists = ([*own, *[RUNOUT_UNCHECKED] * lacking] for own, lacking in zip(threats.unchecked, unsimulated.tolist()))
    return or_null(np.array([",".join(names) for names in lists], object))


def why_column(
    road: CutRoad, ranking: Ranking, threats: Threats, rockfall: Rockfall, sources: SourceFacts, features: Features
) -> np.ndarray:
    """The cause of each segment's class in a sentence; None where nothing reaches it."""
    why = np.full(len(ranking.rank), None, object)
    for at in np.flatnonzero(ranking.grade != NOT_RUN).tolist():
        falling, feature = ranking.by_rockfall[at], threats.feature[at]
        if ranking.status[at] == "no_dem" or (road.segments.unseen[at] and threats.grade[at] < UNKNOWN and not falling):
            why[at] = tr(_DOUBTS[Doubt.GAP])
        elif falling and ranking.fall_grade[at] == UNKNOWN:
            why[at] = tr(_DOUBTS[Doubt(rockfall.doubt[at])])
        elif falling:
            why[at] = _rockfall_sentence(at, ranking, rockfall, sources)
        else:
            why[at] = _feature_sentence(features, feature, threats.grade[at] == UNKNOWN and threats.undecided[at] > 0)
    return why


def _rockfall_sentence(at: int, ranking: Ranking, rockfall: Rockfall, sources: SourceFacts) -> str:
    source = sources.name[at] or tr("source {id:.0f}").format(id=sources.id[at])
    if sources.rise[at] >= 1:
        source = tr("{source} ({rise:.0f} m above the road)").format(source=source, rise=sources.rise[at])
    if ranking.fall_grade[at] == LOW:
        text = tr("A few stones from {source} reach the road")
    elif rockfall.source_share[at] >= 0.5:
        text = tr("Rock or debris falls from {source}, with hard hits of {energy:.0f} kJ")
    else:
        text = tr("Rock or debris falls from several faces, most from {source}, with hard hits of {energy:.0f} kJ")
    return text.format(source=source, energy=max(rockfall.e95[at], 1))


def _feature_sentence(features: Features, row: int, undecided: bool) -> str:
    name, why = features.name[row], features.why[row] or tr(_CLASS_WORDS[features.grade[row]])
    if not features.assessed[row] and features.is_section[row]:
        if np.isnan(features.height[row] + features.face_angle[row]):
            return tr("A slope beside the road was not assessed")
        text = tr("A slope {height:.0f} m high at {angle:.0f}° was not assessed")
        return text.format(height=features.height[row], angle=features.face_angle[row])
    if undecided and features.grade[row] > UNKNOWN:
        return tr("{name} may reach the road across a gap in the DEM: {why}").format(name=name, why=why)
    return f"{name}: {why}"


def note_column(
    road: CutRoad, threats: Threats, rockfall: Rockfall, findings: Findings, no_traffic: np.ndarray
) -> np.ndarray:
    segments, notes = road.segments, Notes(np.ones(len(road.segments), bool))
    notes.remark(segments.gap > 0, tr("no DEM under {share:.0%} of it"), share=np.maximum(segments.gap, 0.01))
    notes.remark(segments.bare, tr("the DEM lacks ground within {distance:g} m of it").format(distance=ROADSIDE_WIDTH))
    text = tr("features counted although their reach is undecided: {count:.0f}")
    notes.remark(threats.undecided > 0, text, count=threats.undecided)
    unplaced = (findings.outcome != Outcome.MEASURED).sum()
    text = tr("features with no place on the map, which could be here: {count}").format(count=unplaced)
    notes.remark(np.full(len(segments), unplaced > 0), text)
    notes.remark(rockfall.doubt == Doubt.LOST, tr("falling blocks ran off the DEM above it, and may reach it"))
    notes.remark(rockfall.doubt == Doubt.SOURCE_UNSEEN, tr("a source nearby is off the DEM"))
    notes.remark(rockfall.doubt == Doubt.NOT_SIMULATED, tr("rockfall from a steep face above it was not simulated"))
    notes.remark(rockfall.doubt == Doubt.UNSEARCHED, tr("the mountain side goes on rising past SOURCE_DISTANCE"))
    notes.remark(rockfall.doubt == Doubt.FACE_HIDDEN, tr("the DEM lacks part of a face above it, so more may fall"))
    notes.remark(rockfall.doubt == Doubt.NO_SOURCE, tr("none of the sources could be simulated"))
    notes.remark(rockfall.doubt == Doubt.LOGGED, tr("falls were logged where no block arrives"))
    notes.remark(segments.too_steep, tr("the DEM is too steep here for a road"))
    notes.remark(segments.structure == GALLERY, tr("in a gallery, whose roof was not counted as protection"))
    notes.remark(segments.structure == BRIDGE, tr("on a bridge, which was taken as the ground under it"))
    text = tr("rockfall figures are rough: only {count:.0f} blocks arrive")
    notes.remark(rockfall.arrives & (rockfall.count < FEW_BLOCKS), text, count=rockfall.count)
    notes.remark(no_traffic & rockfall.arrives, tr("no traffic is given, so it is ranked as the busiest road"))
    return or_null(notes.texts())


def site_table(sites: Sites, road: CutRoad, ranking: Ranking, segments: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """A site lies at the middle of its best-ranked segment, and has that one's class and cause."""
    routes, worst = road.routes, sites.worst
    ch_from, ch_to = segments["ch_from"][sites.first], segments["ch_to"][sites.last]
    x, y = routes.point(road.segments.route[worst], road.segments.middle[worst])
    lon, lat = routes.crs.to_lonlat(x, y) if routes.crs.to_lonlat and len(x) else np.full((2, len(x)), np.nan)
    places = zip(segments["road_id"][worst], ch_from.tolist(), ch_to.tolist())

    def over_site(reduce: np.ufunc, values: np.ndarray) -> np.ndarray:
        return np.array([reduce.reduce(values[a : b + 1]) for a, b in zip(sites.first, sites.last)], float)

    def chance(name: str) -> np.ndarray:
        with np.errstate(divide="ignore"):
            return yearly_chance(over_site(np.add, -np.log1p(-segments[name])))

    copied = (
        "road_id",
        "susc",
        "susc_fall",
        "why",
        "unchecked",
        "src_id",
        "gov_id",
        "gov_layer",
        "gov_name",
        "rank_by",
    )
    return {
        **{name: segments[name][worst] for name in copied},
        "rank": np.arange(1, len(sites) + 1),
        "name": np.array([f"{road_name(name)}, {stretch_text(*ends)}" for name, *ends in places], object),
        "cause": np.where(ranking.by_rockfall[worst], "rockfall", "feature").astype(object),
        "ch_from": ch_from,
        "ch_to": ch_to,
        "length": ch_to - ch_from,
        "seg_rank": segments["rank"][worst],
        "fos_fail": over_site(np.fmin, segments["fos_fail"]),
        **{name: over_site(np.fmax, segments[name]) for name in ("fall_index", "e95")},
        **{name: over_site(np.add, segments[name]) for name in ("falls_yr", "n_logged")},
        **{name: chance(name) for name in ("p_hit", "p_fatal")},
        **{"x": x, "y": y, "lon": lon, "lat": lat},
    }
