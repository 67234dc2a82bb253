"""`rockscreen:sections`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCategorizedSymbolRenderer, QgsProcessingParameterFeatureSink, QgsRendererCategory

from ...i18n import N_, tr
from ...screening.catalogue.sections import SECTIONS, SETTINGS
from ...screening.inputs.errors import InputError
from ...screening.jobs.sections import SectionJob
from .. import compat
from ..base import Algorithm
from ..layers.writing import Sink, fields_of, lines_wkb, rows_of
from ..parameters.roads import add_road, read_routes
from ..styles.storing import set_aliases, set_styles
from ..styles.symbols import COLOURS, symbol


class Sections(Algorithm):
    NAME = "sections"
    TITLE = N_("Sections: slopes beside a road")
    GROUP = "corridor"
    HELP = (
        N_("Finds the slopes that rise or fall from a road, and draws each as a line from its toe to its crest."),
        N_(
            "Each slope is measured down its true dip. The lines have height, face_angle, crest_ang and face_az, so "
            "they can be screened as they are. The view from the road ends at a ridge, a valley or another road."
        ),
        N_(
            "A slope that runs off the DEM has an empty height. Where the road itself has no DEM there are no "
            "sections, which does not mean that it is safe: the log lists those chainages."
        ),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        add_road(self)
        self.add_dem(tr("Bare ground. Cuts and fills need cells of about 2 m or less."))
        for spec in SETTINGS:
            self.add_number(spec.parameter, spec.alias, float(spec.default or 0), (spec.low, spec.high), tr(spec.help))
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Sections"), compat.LINES),
            tr("One 3D line per slope and station, in the road's CRS, with heights in metres."),
        )

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        if self.dem is None:
            raise InputError(tr("This algorithm needs a DEM."))
        routes, crs = read_routes(self, parameters, context, feedback)
        settings = {spec.name: self.parameterAsDouble(parameters, spec.parameter, context) for spec in SETTINGS}
        job = SectionJob(routes, self.dem.terrain(crs, context), **settings)
        with Sink(
            self, parameters, "OUTPUT", context, fields_of(SECTIONS), compat.wkb_type("LineStringZ"), crs
        ) as sink:
            for lines in job.lines():
                sink.add_new(lines_wkb(lines.x, lines.y, lines.z), rows_of(SECTIONS, lines.columns, len(lines.rows)))
                feedback.setProgress(100 * job.progress)
        for text in job.summary():
            feedback.pushInfo(text)
        for text in job.warnings():
            feedback.pushWarning(text)
        self.style(sink.id, _style)
        return {"OUTPUT": sink.id}


def _style(layer: Any) -> None:
    """Colours that none of the classes has, since a section is not screened yet."""
    entries = (
        ("above", "#8c510a", tr("Above the road")),
        ("below", "#01857a", tr("Below the road")),
        ("unknown", COLOURS["unknown"], tr("Height unknown")),
    )
    categories = [
        QgsRendererCategory(value, symbol(layer, colour, value == "unknown", 0.5), label)
        for value, colour, label in entries
    ]
    renderer = QgsCategorizedSymbolRenderer("""if("height" IS NULL, 'unknown', "position")""", categories)
    set_styles(layer, {tr("Position"): renderer}, lambda: set_aliases(layer, SECTIONS))


ALGORITHM = Sections
