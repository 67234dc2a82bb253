"""`rockscreen:corridor`."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterString,
)

from ...i18n import N_, tr
from ...screening.catalogue.corridor import LOG_RESULTS, REACH, RISK_SETTINGS, SOURCE_RESULTS
from ...screening.catalogue.runout import SRC_ID
from ...screening.inputs.errors import InputError
from ...screening.inputs.roads import road_warnings
from ...screening.jobs.corridor.feature_falls import Hillside
from ...screening.jobs.corridor.feature_table import reach_layout, source_layout
from ...screening.jobs.corridor.features import Screened, columns_read
from ...screening.jobs.corridor.job import RockfallInputs, rank_corridor
from ...screening.jobs.corridor.result import Corridor
from ...screening.jobs.corridor.settings import LIMITS, Settings
from ...screening.report import Titles, check_report_path, read_logo, write_report
from ...screening.report.appearance import shown_states
from .. import compat
from ..base import Algorithm
from ..feedback import check_cancelled, stage, tell
from ..layers.corridor_outputs import Writer
from ..layers.reading import read_whole
from ..parameters import runout
from ..parameters.roads import add_road, read_routes
from ..parameters.traffic import add_events, add_traffic, read_events, read_traffic
from ..styles import corridor_styles
from ..styles.stacking import stack_layers
from ..styles.storing import Styler

EMPTY_INPUT_2 = N_("INPUT_2 has no features, and is left out.")

_COPIES = {"INPUT": "FEATURES", "INPUT_2": "FEATURES_2"}
_FROM_THE_TOP = ("SITES", "FEATURES_2", "OUTPUT", "FEATURES", "SOURCE_REACH", "PASSES")  # on the map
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
_EVERYDAY = ("segment_length",)


class RankCorridor(Algorithm):
    NAME = "corridor"
    TITLE = N_("Rank road segments")
    GROUP = "corridor"
    MANUAL = "guide/corridor.md#corridor-alone"
    NEEDS = N_("Also give screened features or rockfall sources, or tick the box that finds the sources.")
    HELP = (
        N_("Ranks a road's segments by the rockfall and the screened features that reach them, and writes a report."),
        N_(
            "Give rockfall sources or have them found, give screened features, or both. Blocks bounce from the sources "
            "down the DEM and are counted at the road. A feature reaches it by an energy line, by its own blocks, or "
            "by carrying it."
        ),
        N_(
            "Neighbouring segments with one cause become a site to inspect. Traffic, and a rate or a log of falls, "
            "add the yearly risk. The column status tells a segment that nothing reaches from one that has no DEM."
        ),
    )

    def __init__(self) -> None:
        super().__init__()
        self._stacked: list[str] = []

    def initAlgorithm(self, config: Any = None) -> None:
        add_road(self)
        self.add_dem(tr("Bare-earth heights of the road and the slopes above it. Cuts need cells of 2 m or less."))
        self._add_features()
        runout.add_sources(self, optional=True)
        self.add(
            QgsProcessingParameterBoolean(
                "FIND_SOURCES", tr("Find the sources on the DEM, if none are given"), False, True
            ),
            tr("As 'Find rockfall sources' does, with the settings among the advanced parameters."),
        )
        for name, (label, text) in _SETTINGS.items():
            default = getattr(Settings, name)
            self.add_number(name.upper(), tr(label), default, LIMITS[name], tr(text), name not in _EVERYDAY)
        runout.add_obstacles(self, advanced=True)
        add_traffic(self)
        add_events(self)
        for spec in RISK_SETTINGS:
            runout.add_setting(self, spec, advanced=True)
        # A rate may be a few in ten million, which the usual six decimals of a box would round away.
        self.parameterDefinition("RATE").setMetadata({"widget_wrapper": {"decimals": 10}})
        runout.add_runout_settings(self, advanced=True)
        runout.add_search_settings(self, advanced=True)
        self._add_letterhead()
        self._add_outputs()

    def _add_letterhead(self) -> None:
        self.add(
            QgsProcessingParameterString("TITLE", tr("Title of the report"), optional=True),
            tr("Such as the name of the road or of the survey."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterString("AUTHOR", tr("Author of the report"), optional=True),
            tr("A person or a firm, named under the title."),
            advanced=True,
        )
        pictures = "PNG, JPEG, SVG (*.png *.jpg *.jpeg *.svg)"
        self.add(
            QgsProcessingParameterFile("LOGO", tr("Logo of the report"), optional=True, fileFilter=pictures),
            tr("A PNG, JPEG or SVG picture of up to 2 MB. It is stored inside the report."),
            advanced=True,
        )

    def _add_features(self) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Screened features"), [compat.ANY_GEOMETRY], optional=True),
            tr("Points, lines or polygons with the column susc, such as the output of 'Screen blocks and slopes'."),
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "INPUT_2", tr("More screened features"), [compat.ANY_GEOMETRY], optional=True
            ),
            tr("A second layer, since block outlines and section lines cannot share one. An empty one is left out."),
        )
        self.add(
            QgsProcessingParameterBoolean("TRAJECTORIES", tr("Let blocks fall from the screened features"), True, True),
            tr("A rock feature that is not low then also reaches the segments that 1% of its blocks get to."),
            advanced=True,
        )

    def _add_outputs(self) -> None:
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Ranked road"), compat.LINES),
            tr("The whole road in segments, each with its class, its cause and its rank."),
        )
        self.add(
            QgsProcessingParameterFeatureSink("SITES", tr("Sites to inspect"), compat.POINTS, None, True, True),
            tr("One point for each stretch that has one cause, with its rank, its name and its coordinates."),
        )
        self.add(
            QgsProcessingParameterFeatureSink(
                "SOURCE_REACH", tr("Rockfall sources"), compat.ANY_GEOMETRY, None, True, False
            ),
            tr("Every source, with the share of its blocks that reach the road. It can be edited and given again."),
        )
        self.add(
            QgsProcessingParameterRasterDestination("PASSES", tr("Rockfall passes"), None, True, False),
            tr("Where the blocks from the sources go, as a raster on the DEM's grid."),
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
            tr("One HTML file with the sites, a map, charts, paths, sections and the assumptions. It prints on A4."),
        )
        for name, label in LOG_RESULTS.items():
            self.addOutput(QgsProcessingOutputNumber(f"LOG_{name.upper()}", tr(label)))

    def prepare_run(self, parameters: dict, context: Any, feedback: Any) -> None:
        self._dem_name = self.parameterAsRasterLayer(parameters, "DEM", context).name() if self.dem else ""

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        if self.dem is None:
            raise InputError(self.invalidRasterError(parameters, "DEM"))
        settings = self._settings(parameters, context)
        report = self.parameterAsFileOutput(parameters, "REPORT", context)
        if report:
            check_report_path(report)
        logo = read_logo(self.parameterAsFile(parameters, "LOGO", context)) if report else ""
        passes = runout.raster_path(self, parameters, "PASSES", context)

        routes, crs = read_routes(self, parameters, context, feedback)
        cautions = road_warnings(routes)
        given = self._screened_sources(parameters, context, feedback)
        layers = [self._screened(name, source, crs, context, feedback, cautions) for name, source in given.items()]
        inputs = self._rockfall_inputs(parameters, crs, context, feedback, bool(passes))
        terrain = self.dem.terrain(crs, context)
        corridor = rank_corridor(routes, terrain, layers, settings, inputs, stage(feedback, 0, 85))

        outputs = self._write(corridor, given, Writer(self, parameters, context, feedback, crs))
        if passes and corridor.fallen is not None:
            outputs["PASSES"] = runout.write_runout_raster(
                self,
                "PASSES",
                passes,
                corridor.fallen,
                within=corridor.searched_distance,
                progress=stage(feedback, 87, 96),
            )
        self._stacked = [outputs[name] for name in _FROM_THE_TOP if name in outputs]
        if report:
            title, author = (self.parameterAsString(parameters, name, context) for name in ("TITLE", "AUTHOR"))
            road = self.source(parameters, "ROAD", context).sourceName()
            write_report(report, corridor, Titles(title, road, self._dem_name, cautions, author, logo))
            outputs["REPORT"] = report
        feedback.setProgress(100)
        tell(feedback, corridor.summary(), corridor.warnings())
        return {**outputs, **{f"LOG_{name.upper()}": value for name, value in corridor.numbers().items()}}

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        outputs = super().postProcessAlgorithm(context, feedback)
        stack_layers(self._stacked, context)
        return outputs

    def _settings(self, parameters: dict, context: Any) -> Settings:
        return Settings(
            **{name: self.parameterAsDouble(parameters, name.upper(), context) for name in _SETTINGS},
            **runout.given_settings(self, RISK_SETTINGS, parameters, context),
            trajectories=self.parameterAsBoolean(parameters, "TRAJECTORIES", context),
        )

    def _screened_sources(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        given = {name: self.source(parameters, name, context) for name in _COPIES}
        if given["INPUT_2"] is not None and given["INPUT_2"].featureCount() == 0:
            given["INPUT_2"] = None  # a model cannot skip the step that feeds it
            feedback.pushInfo(tr(EMPTY_INPUT_2))
        return {name: source for name, source in given.items() if source is not None}

    def _screened(self, name: str, source: Any, crs: Any, context: Any, feedback: Any, cautions: list[str]) -> Screened:
        columns = list(columns_read(name, source.fields().names()).values())
        if not source.sourceCrs().isValid():
            cautions.append(tr("{name} has no CRS, and is taken to be in that of the road.").format(name=name))
            feedback.pushWarning(cautions[-1])
        whole = read_whole(name, source, crs, context, columns)
        check_cancelled(feedback)
        return Screened(name, whole.ids, whole.shapes, whole.cells, source.sourceName())

    def _rockfall_inputs(
        self, parameters: dict, crs: Any, context: Any, feedback: Any, rasters: bool
    ) -> RockfallInputs:
        seek = self.parameterAsBoolean(parameters, "FIND_SOURCES", context)
        obstacles = runout.read_obstacles(self, parameters, crs, context, feedback)
        return RockfallInputs(
            sources=runout.read_source_layer(self, parameters, crs, context, feedback),
            search=runout.read_search_settings(self, parameters, context) if seek else None,
            hillside=Hillside(runout.read_runout_settings(self, parameters, context), *obstacles),
            traffic=read_traffic(self, parameters, crs, context, feedback),
            events=read_events(self, parameters, crs, context, feedback),
            rasters=rasters,
        )

    def _write(self, corridor: Corridor, given: dict[str, Any], writer: Writer) -> dict[str, Any]:
        """The vector outputs, styled."""
        outputs = {"OUTPUT": writer.road(corridor), "SITES": writer.sites(corridor)}
        classes = ["susc", *["susc_fall"] * (corridor.fallen is not None)]
        legends = {name: shown_states(corridor, name) for name in classes[:: -1 if corridor.by_rockfall else 1]}
        stylers: dict[str, Styler] = {
            # With sites, the segments' own ranks would only mix with their numbers.
            "OUTPUT": partial(corridor_styles.ranked_road, legends=legends, labels=outputs["SITES"] is None),
            "SITES": partial(corridor_styles.sites, by_rockfall=corridor.by_rockfall),
            "SOURCE_REACH": corridor_styles.reaching_sources,
            **dict.fromkeys(_COPIES.values(), corridor_styles.reaching_features),
        }
        for number, (name, source) in enumerate(given.items()):
            layout, ids = reach_layout(source.fields().names()), corridor.layers[number].ids
            outputs[_COPIES[name]] = writer.copy(_COPIES[name], source, layout, REACH, ids, corridor.reach_of(number))
        if corridor.found is not None:
            outputs["SOURCE_REACH"] = writer.found_sources(corridor.found, corridor.source_table())
        elif corridor.fallen is not None:
            source = self.source(writer.parameters, "SOURCES", writer.context)
            layout, ids = source_layout(source.fields().names()), corridor.fallen.sources.feature
            columns = (SRC_ID, *SOURCE_RESULTS)
            outputs["SOURCE_REACH"] = writer.copy("SOURCE_REACH", source, layout, columns, ids, corridor.source_table())
        for name, output in outputs.items():
            if output is not None:
                self.style(output, stylers[name])
        return {name: output for name, output in outputs.items() if output is not None}


ALGORITHM = RankCorridor
