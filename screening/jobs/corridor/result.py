"""A ranked road, and what the log and the report say of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.shapes import Shapes
from ....terrain.grid.dem import Terrain
from ....terrain.reach.energy_lines import Stations
from ....terrain.road.routes import Routes
from ...catalogue.corridor import LOG_RESULTS
from ...catalogue.results import read_unchecked
from ...catalogue.runout import SOURCE_DISTANCE
from ...engine.notes import or_null
from ...inputs.roads import grade_warnings
from ..runout import Runout
from ..sources import FoundSources
from .fall_log import FallLog, LogFit
from .feature_falls import FeatureFalls
from .features import Features, Screened
from .hits import Findings, Hits
from .ranking import BY_PROBABILITY, BY_ROCKFALL, Ranking
from .rockfall import Doubt, Rockfall
from .segments import CutRoad, Segments, road_name, stretch_text
from .settings import Settings
from .sites import Sites
from .traffic import Traffic

_STRETCHES_LISTED = 10


@dataclass(frozen=True)
class Corridor:
    """Tables hold arrays by column name, with NaN or None for NULL."""

    road: CutRoad
    terrain: Terrain
    settings: Settings
    layers: Sequence[Screened]
    features: Features  # of all layers, one after the other
    shapes: Shapes
    frames: Frames  # one for each of them
    findings: Findings
    hits: Hits
    feature_falls: FeatureFalls
    found: FoundSources | None  # the sources, if they were sought on the DEM
    fallen: Runout | None  # None without sources
    rockfall: Rockfall
    traffic: Traffic  # per segment
    log: FallLog | None
    fit: LogFit | None
    ranking: Ranking
    governing: np.ndarray  # per segment: a place in `hits`, or -1
    sites: Sites
    table: dict[str, np.ndarray]  # the SEGMENTS columns
    site_table: dict[str, np.ndarray]  # the SITES columns
    reach: dict[str, np.ndarray]  # the REACH columns, for `features`

    @property
    def routes(self) -> Routes:
        return self.road.routes

    @property
    def segments(self) -> Segments:
        return self.road.segments

    @property
    def stations(self) -> Stations:
        return self.road.stations

    @property
    def by_probability(self) -> bool:
        return self.ranking.rule == BY_PROBABILITY

    @property
    def by_rockfall(self) -> bool:
        return self.ranking.rule == BY_ROCKFALL

    @property
    def searched_distance(self) -> float:
        """Metres from the road within which the passes speak of all the ground."""
        return self.found.search.distance if self.found is not None else SOURCE_DISTANCE.number

    def lines(self) -> Shapes:
        """The geometry of each segment."""
        return self.routes.cut(self.segments.route, self.segments.ch_from, self.segments.ch_to)

    def reach_of(self, layer: int) -> dict[str, np.ndarray]:
        """The REACH columns of one layer's features, in its own order."""
        return {name: values[self.features.layer == layer] for name, values in self.reach.items()}

    def source_table(self) -> dict[str, np.ndarray]:
        """The SOURCE_REACH columns. There must be sources."""
        fallen = self.fallen
        if fallen is None:
            return {}
        best = np.full(len(fallen.sources), np.nan)
        np.fmin.at(best, fallen.arrivals.source, self.ranking.rank[fallen.arrivals.segment])
        own = {"src_id": fallen.sources.id, "area": fallen.area, "p_road": fallen.p_road, "reach_rank": best}
        return {**(self.found.table if self.found is not None else {}), **own, "src_note": or_null(fallen.notes())}

    def unchecked_lengths(self) -> dict[str, float]:
        """Metres of road on which each id of `unchecked` stands."""
        lengths: Counter[str] = Counter()
        for cell, length in zip(self.table["unchecked"], self.segments.length.tolist()):
            lengths.update(dict.fromkeys(read_unchecked(cell), length))
        return dict(lengths.most_common())

    def numbers(self) -> dict[str, float | None]:
        """What a log gave, by the names of LOG_RESULTS."""
        fit = self.fit
        values = {} if fit is None else {name: float(getattr(fit, name)) for name in LOG_RESULTS}
        return {name: values[name] if np.isfinite(values.get(name, np.nan)) else None for name in LOG_RESULTS}

    @property
    def rule(self) -> str:
        if self.by_rockfall:
            text = tr(
                "No slope has strengths to class it, so segments are ranked by rockfall alone: the face whose blocks "
                "arrive, weighed by their energy."
            )
        elif self.by_probability:
            text = tr(
                "Segments are ranked by the greatest probability of failure that reaches them. Where one is missing, "
                "the class stands in for it: high as 1, unknown as 0.5, moderate as 0.1 and low as 0.001."
            )
        else:
            text = tr(
                "Segments are ranked by their worst class (high, unknown, moderate, low). Within it a segment takes "
                "the better of its places by the factor against failure and by the rockfall that arrives."
            )
        weighed = self.fallen is not None and np.isfinite(self.traffic.aadt).any()
        return f"{text} {tr('Rockfall is weighed by traffic.')}" if weighed else text

    def summary(self) -> list[str]:
        texts = [
            *(self.found.summary() if self.found is not None else ()),
            *(self.fallen.summary() if self.fallen and len(self.fallen.sources) else ()),
        ]
        if len(self.features.id):
            reach = self.reach["reach"]
            text = tr("{total} features: {yes} reach the road, {no} do not, {unknown} are undecided.")
            texts.append(
                text.format(total=len(reach), **{own: (reach == own).sum() for own in ("yes", "no", "unknown")})
            )
        status = self.table["status"]
        text = tr(
            "{total} segments: high {high}, unknown {unknown}, moderate {moderate}, low {low}, nothing reaches "
            "{clear}, no DEM {no_dem}."
        )
        others = {name: (status == name).sum() for name in ("clear", "no_dem")}
        texts.append(text.format(total=len(status), **others, **self._counts("susc")))
        if self.fallen is not None:
            text = tr("By rockfall alone: high {high}, unknown {unknown}, moderate {moderate}, low {low}.")
            texts.append(text.format(**self._counts("susc_fall")))
        texts += [tr("Sites to inspect: {count}.").format(count=len(self.sites)), self.rule]
        return [*texts, *(self.log.info if self.log else ()), *self.risk_summary()]

    def risk_summary(self) -> list[str]:
        texts, falls, hits = self.fit.summary() if self.fit else [], self.table["falls_yr"], self.table["p_hit"]
        if self.fit is not None and np.isfinite(self.settings.rate):
            texts.append(tr("RATE was given, so it is used instead of the log's rate."))
        if np.isfinite(falls).any():
            texts.append(tr("Falls onto the road: {falls:.2g} a year.").format(falls=np.nansum(falls)))
        if np.isfinite(hits).any():
            text = tr("Yearly chance that a moving vehicle is hit: {hit:.2g}. That the hit is fatal: {fatal:.2g}.")
            hit, fatal = (1 - np.nanprod(1 - self.table[name]) for name in ("p_hit", "p_fatal"))
            texts.append(text.format(hit=hit, fatal=fatal))
        return texts

    def warnings(self) -> list[str]:
        own = [
            *(self.found.warnings() if self.found is not None else ()),
            *(self.fallen.source_warnings() if self.fallen else ()),
        ]
        empty = tr("{name} has no features, so nothing in it reaches the road.")
        own += [
            empty.format(name=layer.parameter) for layer in self.layers if not len(layer.ids) and self.found is None
        ]
        if self.fallen is not None and self.found is None and not len(self.fallen.sources):
            own.append(empty.format(name="SOURCES"))
        own += grade_warnings(self.routes, self.terrain) if self.segments.too_steep.any() else []
        return list(dict.fromkeys([*own, *self._counted_warnings(), *self._log_warnings()]))

    def _counts(self, column: str) -> dict[str, int]:
        on_dem = self.table["status"] != "no_dem"
        return {name: ((self.table[column] == name) & on_dem).sum() for name in ("high", "unknown", "moderate", "low")}

    def _counted_warnings(self) -> list[str]:
        linked, doubt = np.isin(np.arange(len(self.features.id)), self.hits.row), self.rockfall.doubt
        unknown = self.table["susc_fall"] == "unknown"
        counted = (
            (
                tr(
                    "Features that have no usable geometry, and so could threaten any segment, clear ones too: {count}."
                ),
                self.findings.outcome != Outcome.MEASURED,
            ),
            (
                tr("Features whose reach is undecided for gaps in the DEM, and that count as reaching: {count}."),
                (self.reach["reach"] == "unknown") & linked,
            ),
            (
                tr("Features that are off the DEM and far from the road, and mark no segment: {count}."),
                self.findings.off_dem & ~linked,
            ),
            (tr("Features that have no class, and count as unknown: {count}."), ~self.features.classed),
            (tr("Segments that lack DEM under or close beside them: {count}."), self.segments.unseen),
            (
                tr("Segments under blocks that ran off the DEM, and may reach them: {count}."),
                (doubt == Doubt.LOST) & unknown,
            ),
            (
                tr("Segments under a face that the DEM lacks in part, so that their rockfall is unknown: {count}."),
                (doubt == Doubt.FACE_HIDDEN) & unknown,
            ),
            (
                tr(
                    "Segments under a steep rock face whose rockfall was not simulated, so that they cannot be low: "
                    "{count}. Give SOURCES on those faces, or turn FIND_SOURCES on."
                ),
                (doubt == Doubt.NOT_SIMULATED) & unknown,
            ),
            (
                tr(
                    "Segments under a mountain side that goes on rising past the ground searched for sources: {count}. "
                    "More rock may arrive there than was counted. Raise SOURCE_DISTANCE."
                ),
                doubt == Doubt.UNSEARCHED,
            ),
        )
        return [text.format(count=rows.sum()) for text, rows in counted if rows.any()]

    def _log_warnings(self) -> list[str]:
        if self.log is None:
            return []
        texts, missed = list(self.log.warnings), np.flatnonzero((self.log.falls > 0) & ~self.rockfall.arrives)
        if len(missed):
            text = tr("Logged falls where no block arrives, which the rate leaves out: {count:.0f}. At: {where}.")
            ends = zip(*(self.table[name][missed[:_STRETCHES_LISTED]] for name in ("road_id", "ch_from", "ch_to")))
            where = [f"{road_name(road)}, {stretch_text(first, last)}" for road, first, last in ends]
            more = ["…"] * (len(missed) > _STRETCHES_LISTED)
            texts.append(text.format(count=self.log.falls[missed].sum(), where="; ".join(where + more)))
        if self.fit is not None and not self.fit.counted and np.isnan(self.settings.rate):
            texts.append(tr("No logged fall lies where blocks arrive, so there is no rate and no yearly risk."))
        return texts
