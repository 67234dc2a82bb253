"""The traffic on each segment, and with a rate of falls its yearly risk."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....kernels import risk
from ....packages import cKDTree
from ....terrain.geometry.covering import along_paths
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import LINE, Shapes
from ....terrain.road.routes import in_space
from ...catalogue.corridor import AADT, SPEED
from ...engine.study import Study
from ...engine.survey import Cells, Survey
from ...inputs.values import Reading
from .rockfall import Rockfall
from .segments import CutRoad, Segments
from .settings import Settings

_POINT_SPACING = 4.0  # m: less than two carriageways lie apart


@dataclass(frozen=True)
class Traffic(Rows):
    """Per segment. NaN where it is not known."""

    aadt: np.ndarray
    speed: np.ndarray

    def exposure(self, settings: Settings) -> np.ndarray:
        return risk.exposure(self.aadt, np.nan_to_num(self.speed, nan=SPEED.number), settings.vehicle_length)

    def weights(self) -> np.ndarray:
        """What traffic multiplies the order by. A road whose traffic is not known counts as the busiest."""
        weights = self.aadt / np.nan_to_num(self.speed, nan=SPEED.number)
        return np.nan_to_num(weights, nan=np.fmax.reduce(weights, initial=1.0))


@dataclass(frozen=True)
class RoadTraffic:
    """The features of ROAD, with their traffic."""

    shapes: Shapes
    aadt: Reading
    speed: Reading

    @classmethod
    def read(cls, study: Study, shapes: Shapes, cells: Cells) -> RoadTraffic:
        """`study` knows where AADT and SPEED come from, and `cells` has those that differ between features."""
        survey = Survey(study, np.arange(len(shapes)), list, cells)
        return cls(shapes, survey.read(AADT), survey.read(SPEED))

    def warnings(self) -> list[str]:
        problems = [*self.aadt.problems.values(), *self.speed.problems.values()]
        text = tr("Features of ROAD whose traffic cannot be read, and counts as not given: {count}. The first: {why}.")
        return [text.format(count=len(problems), why=problems[0])] if problems else []


def traffic_on(road: CutRoad, given: RoadTraffic | None) -> Traffic:
    """That of the feature under the middle of each segment."""
    segments, crs = road.segments, road.routes.crs
    if given is None:
        return Traffic(*np.full((2, len(segments)), np.nan))
    frames = Frames.around(crs, given.shapes)
    usable = frames.valid & (given.shapes.kind == LINE)
    row, east, north = along_paths(frames.localise(given.shapes.only(usable[given.shapes.path_row])), _POINT_SPACING)
    lines = cKDTree(in_space(crs, *frames.take(row).to_layer(east, north)))
    nearest = row[lines.query(in_space(crs, *road.routes.point(segments.route, segments.middle)))[1]]
    return Traffic(given.aadt.values[nearest], given.speed.values[nearest])


def risk_columns(
    falls_a_year: np.ndarray, rockfall: Rockfall, segments: Segments, traffic: Traffic, settings: Settings
) -> dict[str, np.ndarray]:
    hits = falls_a_year * traffic.exposure(settings)
    mean_harm = rockfall.index * segments.length / np.where(rockfall.arrives, rockfall.arrive, 1)
    lethality = mean_harm if np.isnan(settings.lethality) else settings.lethality
    return {
        "falls_yr": falls_a_year,
        "p_hit": risk.yearly_chance(hits),
        "p_fatal": risk.yearly_chance(hits * lethality),
    }
