"""`rockscreen:fieldpack`."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputFile,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
)

from ...i18n import N_, tr
from ...screening.fieldpack.folder import PATTERNS, PackFolder
from ...screening.fieldpack.sites import COUNT, COUNT_LIMITS, Visit, plan_visit
from ...screening.inputs.errors import InputError
from ...screening.mechanisms import MECHANISMS
from .. import compat
from ..base import Algorithm
from ..feedback import check_cancelled, tell
from ..fieldpack.map_layers import hillshade, map_layers
from ..fieldpack.project import PackProject
from ..fieldpack.tables import Writer
from ..layers.destinations import destination, is_temporary
from ..layers.reading import read_whole
from ..layers.spatial import crs_of

_FILES = {
    "SPREADSHEET": N_("Spreadsheet"),
    "GPX": N_("Waypoints for a GPS receiver"),
    "KML": N_("Waypoints for a phone"),
    "PDF": N_("Maps to print"),
    "SURVEY": N_("Survey"),
    "PROJECT": N_("Project with the layout"),
}


class FieldPack(Algorithm):
    NAME = "fieldpack"
    TITLE = N_("Make a field pack")
    GROUP = "corridor"
    HELP = (
        N_("Writes the first sites for a crew: a spreadsheet, GPX, KML, a PDF of maps, and a survey layer to fill in."),
        N_(
            "The PDF has an overview and a page for each site. To change it, open fieldpack.qgz in the pack's folder, "
            "edit its layout or add layers, save it, and run this again."
        ),
        N_("A file that has been changed, such as a survey that was filled in, is never replaced."),
    )

    def flags(self) -> Any:
        return super().flags() | compat.MAIN_THREAD  # as projects and layouts need

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Sites to inspect"), [compat.POINTS]),
            tr("Those of 'Screen a road corridor', or any points with a column rank. Select some to take only those."),
        )
        self.add_number("COUNT", tr("Number of sites"), COUNT, COUNT_LIMITS, tr("The best-ranked are taken."))
        self.add(
            QgsProcessingParameterFeatureSource("ROAD", tr("Road, for the maps"), [compat.LINES], optional=True),
            tr("The ranked road of the same run shows its classes and each site's stretch. Any other is a plain line."),
        )
        self.add_dem(tr("For a hillshade under the maps. The project refers to it, and holds no copy."), optional=True)
        self.add(
            QgsProcessingParameterFeatureSource(
                "SOURCES", tr("Rockfall sources, for the maps"), [compat.ANY_GEOMETRY], optional=True
            ),
            tr("With those of the same run, each site's map shows and names the face that sheds most."),
        )
        self.add(
            QgsProcessingParameterString("TITLE", tr("Title"), optional=True),
            tr("Such as the name of the road or of the survey."),
        )
        labels = [tr(label) for label in MECHANISMS.choice_labels]
        self.add(
            QgsProcessingParameterEnum("MECHANISMS", tr("Mechanisms to survey"), labels, True, None, True),
            tr("The survey layer gets the inputs of these; of all, if none is chosen. A script may give their names."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterFile("LAYOUT", tr("Your own layout"), extension="qpt", optional=True),
            tr("A layout template, such as a pack's layout with your firm's logo, saved by Layout > Save as Template."),
            advanced=True,
        )
        folder = QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder of the pack"))
        folder.setMetadata({"files": PATTERNS})
        self.add(folder, tr("It is created if need be. Copy all of it to a phone or tablet for QField."))
        for name, label in _FILES.items():
            self.addOutput(QgsProcessingOutputFile(name, tr(label)))

    def checkParameterValues(self, parameters: dict, context: Any) -> tuple[bool, str]:
        # QGIS would refuse the mechanisms' names; `execute` checks them.
        return super().checkParameterValues({**parameters, "MECHANISMS": [0]}, context)

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        sites, road, sources = (self.source(parameters, name, context) for name in ("INPUT", "ROAD", "SOURCES"))
        if sites is None:
            raise InputError(self.invalidSourceError(parameters, "INPUT"))
        visit = self._visit(sites, parameters, context)
        writer = Writer(visit, sites.sourceCrs(), context)
        ground = self.dem and hillshade(self.parameterAsRasterLayer(parameters, "DEM", context), self.dem)
        folder = PackFolder(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        project = PackProject(folder.last_edited("PROJECT"), self.parameterAsFile(parameters, "LAYOUT", context))
        check_cancelled(feedback)
        with folder, project:
            folder.write_lists(visit)
            paths = folder.place_for("SURVEY"), folder.place_for("BASEMAP")
            project.show(map_layers(writer, *paths, road, sources, ground), writer)
            project.save(folder.place_for("PROJECT"))
            project.export(folder.place_for("PDF"), feedback)
        warnings = [*visit.warnings, *folder.warnings()]
        if is_temporary(destination(parameters.get("OUTPUT"), context)):
            warnings.append(
                tr("The folder is a temporary one, which QGIS deletes. Copy it before the survey is filled in.")
            )
        tell(feedback, [visit.summary(), *project.info], warnings)
        return {
            "OUTPUT": str(folder.path),
            **{name: str(folder.written[name]) for name in _FILES if name in folder.written},
        }

    def _visit(self, sites: Any, parameters: dict, context: Any) -> Visit:
        whole = read_whole("INPUT", sites, sites.sourceCrs(), context)
        return plan_visit(
            whole.shapes,
            whole.cells,
            crs_of(sites.sourceCrs(), context),
            self.parameterAsInt(parameters, "COUNT", context),
            self.parameterAsString(parameters, "TITLE", context),
            compat.without_nulls([parameters.get("MECHANISMS")])[0],
        )


ALGORITHM = FieldPack
