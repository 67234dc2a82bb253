"""`rockscreen:corridor`."""

from __future__ import annotations

import struct
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
)

from ...i18n import N_, tr
from ...screening.catalogue.corridor import REACH, SEGMENTS
from ...screening.inputs.errors import InputError
from ...screening.inputs.roads import road_warnings
from ...screening.jobs.corridor.features import Screened, columns_read
from ...screening.jobs.corridor.job import LIMITS, Corridor, Settings, rank_corridor, reach_layout
from ...screening.report import Sources, check_report_path, write_report
from .. import compat
from ..base import Algorithm
from ..feedback import check_cancelled
from ..layers.reading import chunks, read_whole
from ..layers.writing import CopySink, Sink, fields_of, rows_of
from ..parameters.roads import add_road, read_routes
from ..styles import corridor_styles

_COPIES = {"INPUT": "FEATURES", "INPUT_2": "FEATURES_2"}
_CHUNK = 5000
_LINE = 2  # in well-known binary
_SETTINGS = {
    "reach_angle": (
        N_("Reach angle (°)"),
        N_("The slope of the energy line. 32° suits rockfall; a lower angle reaches farther, as large slides do."),
    ),
    "segment_length": (N_("Segment length (m)"), N_("The road is cut at multiples of this chainage.")),
    "cone_angle": (
        N_("Cone half-angle (°)"),
        N_("How far material may stray to either side of the fall direction. 180° allows every direction."),
    ),
    "road_width": (N_("Road width (m)"), N_("Material has reached the road when it gets to its near edge.")),
    "section_width": (
        N_("Road that a section line stands for (m)"),
        N_("0 takes the spacing of the sections from their layer, and gives other lines no width."),
    ),
}
_EVERYDAY = ("reach_angle", "segment_length")


class RankCorridor(Algorithm):
    NAME = "corridor"
    TITLE = N_("Rank road segments")
    GROUP = "corridor"
    HELP = (
        N_("Finds the screened features that can reach a road, ranks its segments, and writes a report."),
        N_(
            "A feature reaches the road if an energy line from its top passes above the road, inside a cone about "
            "the fall direction and with no ridge in between. A slope that carries the road counts too."
        ),
        N_(
            "Segments are ranked by class and lowest factor, or by probability where the layers have it. The column "
            "status tells a segment that nothing reaches from one that only unknown features reach, or that has no DEM."
        ),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        add_road(self)
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Screened features"), [compat.ANY_GEOMETRY]),
            tr("Points, lines or polygons with the column susc, such as the output of 'Screen blocks and slopes'."),
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "INPUT_2", tr("More screened features"), [compat.ANY_GEOMETRY], optional=True
            ),
            tr("A second layer, since block outlines and section lines cannot share one. An empty one is left out."),
        )
        self.add_dem(tr("Bare-earth heights of the road, the features and the ground between them."))
        for name, (label, text) in _SETTINGS.items():
            default = getattr(Settings, name)
            self.add_number(name.upper(), tr(label), default, LIMITS[name], tr(text), name not in _EVERYDAY)
        self.add(
            QgsProcessingParameterString("TITLE", tr("Title of the report"), optional=True),
            tr("Such as the name of the road or of the survey."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Ranked road"), compat.LINES),
            tr("The whole road in segments, each with its status, worst class, governing feature and rank."),
        )
        for name, label in (
            ("FEATURES", tr("Features with their reach")),
            ("FEATURES_2", tr("More features with their reach")),
        ):
            self.add(
                QgsProcessingParameterFeatureSink(name, label, compat.ANY_GEOMETRY, None, True, False),
                tr("Every feature of that layer, with whether, how and where it reaches the road."),
            )
        self.add(
            QgsProcessingParameterFileDestination("REPORT", tr("Report"), "HTML (*.html)", None, True, True),
            tr("One HTML file with a map, charts, the ranked table, sections and the assumptions. It prints on A4."),
        )

    def prepare_run(self, parameters: dict, context: Any, feedback: Any) -> None:
        self._dem_name = self.parameterAsRasterLayer(parameters, "DEM", context).name() if self.dem else ""

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        if self.dem is None:
            raise InputError(self.invalidRasterError(parameters, "DEM"))
        settings = Settings(**{name: self.parameterAsDouble(parameters, name.upper(), context) for name in _SETTINGS})
        report = self.parameterAsFileOutput(parameters, "REPORT", context)
        if report:
            check_report_path(report)
        sources = {name: self.source(parameters, name, context) for name in _COPIES}
        sources = {name: source for name, source in sources.items() if source is not None}
        if "INPUT_2" in sources and sources["INPUT_2"].featureCount() == 0:
            del sources["INPUT_2"]  # a model cannot skip the step that feeds it
            feedback.pushInfo(tr("INPUT_2 has no features, and is left out."))
        if "INPUT" not in sources:
            raise InputError(self.invalidSourceError(parameters, "INPUT"))
        columns = {name: list(columns_read(name, own.fields().names()).values()) for name, own in sources.items()}

        routes, crs = read_routes(self, parameters, context, feedback)
        layers, cautions = [], road_warnings(routes)
        for name, source in sources.items():
            if not source.sourceCrs().isValid():
                cautions.append(tr("{name} has no CRS, and is taken to be in that of the road.").format(name=name))
                feedback.pushWarning(cautions[-1])
            whole = read_whole(name, source, crs, context, columns[name])
            layers.append(Screened(name, whole.ids, whole.shapes, whole.cells, source.sourceName()))
            check_cancelled(feedback)
        terrain = self.dem.terrain(crs, context)
        corridor = rank_corridor(routes, terrain, layers, settings, lambda share: feedback.setProgress(85 * share))

        outputs = {"OUTPUT": self._write_road(corridor, crs, parameters, context, feedback)}
        for number, (name, source) in enumerate(sources.items()):
            outputs.update(self._copy(corridor, number, _COPIES[name], source, parameters, context, feedback))
        if report:
            title = self.parameterAsString(parameters, "TITLE", context)
            road = self.source(parameters, "ROAD", context).sourceName()
            write_report(report, corridor, Sources(title, road, self._dem_name, cautions))
            outputs["REPORT"] = report
        feedback.setProgress(100)
        for text in corridor.warnings():
            feedback.pushWarning(text)
        for text in corridor.summary():
            feedback.pushInfo(text)
        return outputs

    def _write_road(self, corridor: Corridor, crs: Any, parameters: dict, context: Any, feedback: Any) -> str:
        lines = corridor.lines()
        points = np.split(np.column_stack([lines.x, lines.y]).astype("<f8"), lines.path_start[1:])
        kind = compat.wkb_type("LineString")
        with Sink(self, parameters, "OUTPUT", context, fields_of(SEGMENTS), kind, crs) as sink:
            if not sink.wanted:
                raise InputError(self.invalidSinkError(parameters, "OUTPUT"))
            for first in range(0, len(points), _CHUNK):
                check_cancelled(feedback)
                part = slice(first, first + _CHUNK)
                wkb = [struct.pack("<BII", 1, _LINE, len(own)) + own.tobytes() for own in points[part]]
                sink.add_new(wkb, rows_of(SEGMENTS, {k: v[part] for k, v in corridor.table.items()}, len(wkb)))
        self.style(sink.id, corridor_styles.ranked_road)
        return sink.id

    def _copy(
        self, corridor: Corridor, number: int, name: str, source: Any, parameters: dict, context: Any, feedback: Any
    ) -> dict[str, str]:
        layout = reach_layout(source.fields().names())
        with CopySink(self, parameters, name, context, source, layout, REACH) as sink:
            if not sink.wanted:
                return {}
            for text in layout.warnings():
                feedback.pushWarning(text)
            # By id, since a database need not return its rows in the same order twice.
            values, ids = corridor.reach_of(number), corridor.layers[number].ids
            order = np.argsort(ids, kind="stable")
            repeats, done = (np.diff(ids[order]) == 0).any(), 0
            for chunk in chunks(source, _CHUNK):
                check_cancelled(feedback)
                rows = done + np.arange(len(chunk.ids))
                if not repeats:
                    rows = order[np.minimum(np.searchsorted(ids, chunk.ids, sorter=order), len(ids) - 1)]
                sink.copy(chunk, {column: cells[rows] for column, cells in values.items()})
                done += len(rows)
        self.style(sink.id, corridor_styles.reaching_features)
        return {name: sink.id}


ALGORITHM = RankCorridor
