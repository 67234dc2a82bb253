"""What all of RockScreen's algorithms share: names, help, errors, cancelling, the DEM and styling."""

from __future__ import annotations

import html
from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..i18n import N_, tr
from ..packages.loading import PackageError
from ..screening.catalogue.columns import Input
from ..screening.inputs.dem_rules import Z_UNITS, no_crs_warning
from ..screening.inputs.errors import Cancelled, InputError
from ..screening.mechanisms import Mechanism
from . import compat, manual
from .dialogs import create_dialog
from .feedback import check_cancelled, tell
from .layers.destinations import check_destinations
from .layers.spatial import QgisDem, small_block_cache
from .styles.storing import Styler, style_output

ICON = str(Path(__file__).parent.parent / "plugin" / "icon.svg")
# The toolbox sorts groups by name, so they are numbered.
GROUPS = {
    "start": N_("1 Start here"),
    "corridor": N_("2 Road corridors"),
    "mechanisms": N_("3 Single mechanisms"),
    "outlook": N_("4 Forecast, probability and remedies"),
    "survey": N_("5 Mapping and survey"),
}


class Named:
    """How an algorithm or a model presents itself. List it before the QGIS class, whose methods it overrides."""

    NAME: ClassVar[str]
    TITLE: ClassVar[str]
    GROUP: ClassVar[str]
    HELP: ClassVar[tuple[str, ...]]  # paragraphs of plain text; the first says what the algorithm is for
    MANUAL = ""  # the page that Help opens, such as guide/inputs.md#classes, if that is not named after it
    NEEDS = ""  # at the top of its dialog: what a run needs, where marking single boxes cannot say it

    def createInstance(self) -> Named:
        return type(self)()

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return tr(self.TITLE)

    def group(self) -> str:
        return tr(GROUPS[self.GROUP])

    def groupId(self) -> str:
        return self.GROUP

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def shortDescription(self) -> str:
        return tr(self.HELP[0])

    def paragraphs(self) -> list[str]:
        return [tr(paragraph) for paragraph in self.HELP]

    def shortHelpString(self) -> str:
        return "\n".join(html.escape(paragraph, quote=False) for paragraph in self.paragraphs())

    def helpUrl(self) -> str:
        return manual.address(self.MANUAL or manual.page_named(self.NAME))

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return create_dialog(self, parent)

    def needs(self) -> str:
        return tr(self.NEEDS) if self.NEEDS else ""

    def inputs(self) -> Sequence[Input]:
        """The inputs that get a box for a value, a field or a formula."""
        return ()

    def mechanisms(self) -> Sequence[Mechanism]:
        """Those that it may run."""
        return ()


class Algorithm(Named, QgsProcessingAlgorithm):
    """A subclass sets the constants of `Named`, adds its parameters in `initAlgorithm`, and works in `execute`."""

    def __init__(self) -> None:
        super().__init__()
        self.dem: QgisDem | None = None
        self._opened: list[QgisDem] = []  # every raster of heights
        self._stylers: dict[str, Styler] = {}

    def add(self, parameter: Any, help_text: str = "", advanced: bool = False) -> None:
        if help_text:
            parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | compat.ADVANCED)
        self.addParameter(parameter)

    def add_number(
        self, name: str, label: str, default: float, limits: tuple[float, float], help_text: str, advanced: bool = False
    ) -> None:
        """An integer parameter if `default` is an int, else a decimal one."""
        kind = compat.INTEGER if isinstance(default, int) else compat.DOUBLE
        self.add(QgsProcessingParameterNumber(name, label, kind, default, False, *limits), help_text, advanced)

    def add_dem(self, help_text: str, optional: bool = False) -> None:
        """DEM, with Z_UNIT and DEM_CRS. During a run it is `self.dem`."""
        self.add(QgsProcessingParameterRasterLayer("DEM", tr("Elevation model (DEM)"), optional=optional), help_text)
        self.add(
            QgsProcessingParameterEnum(
                "Z_UNIT", tr("Unit of the DEM's heights"), [tr("auto"), tr("metres"), tr("feet")], False, 0
            ),
            tr("Auto takes the unit that the file states, else feet if its CRS is in feet, else metres."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterCrs("DEM_CRS", tr("CRS of the DEM, if its file has none"), optional=True),
            tr("Assigns a CRS for this run. It does not reproject the DEM or change its file."),
            advanced=True,
        )

    def open_raster(self, parameters: dict, name: str, context: Any, feedback: Any) -> QgisDem | None:
        """A raster of heights. Call this from `prepare_run`."""
        layer = self.parameterAsRasterLayer(parameters, name, context)
        if layer is None:
            if compat.without_nulls([parameters.get(name)])[0]:
                raise InputError(self.invalidRasterError(parameters, name))
            return None
        crs = self.parameterAsCrs(parameters, "DEM_CRS", context)
        if name != "DEM" and layer.crs().isValid():
            crs = layer.crs()
        dem = QgisDem(name, layer, crs, Z_UNITS[self.parameterAsEnum(parameters, "Z_UNIT", context)], context)
        dem.check = lambda: check_cancelled(feedback)
        self._opened.append(dem)
        return dem

    def source(self, parameters: dict, name: str, context: Any) -> Any:
        """A feature source; None for an optional one that was not given."""
        source = self.parameterAsSource(parameters, name, context)
        if source is None and compat.without_nulls([parameters.get(name)])[0] not in (None, ""):
            raise InputError(self.invalidSourceError(parameters, name))
        return source

    def crs_for(self, name: str, source: Any, feedback: Any) -> Any:
        """The CRS of the main layer: its own, or with a warning the DEM's."""
        crs = source.sourceCrs()
        if crs.isValid():
            return crs
        if source.wkbType() != compat.wkb_type("NoGeometry"):
            feedback.pushWarning(no_crs_warning(name, None if self.dem is None else self.dem.crs.name))
        return crs if self.dem is None else self.dem.qgis_crs

    def style(self, output: str, styler: Styler) -> None:
        """Have an output layer styled, and the style stored with its file, once the run is over."""
        self._stylers[output] = styler

    def prepare_run(self, parameters: dict, context: Any, feedback: Any) -> None:
        """Runs in the main thread, before `execute`: the place to touch layers and the project."""

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        """The work. It may run in another thread, and may raise InputError or Cancelled."""
        raise NotImplementedError

    def prepareAlgorithm(self, parameters: dict, context: Any, feedback: Any) -> bool:
        # An error raised here would reach a script only as "there were errors", so it waits for the run.
        self._refusal: Exception | None = None
        try:
            check_destinations(self, parameters, context)
            if self.parameterDefinition("DEM") is not None:
                self.dem = self.open_raster(parameters, "DEM", context, feedback)
            self.prepare_run(parameters, context, feedback)
        except (InputError, PackageError) as error:
            self._refusal = error
        return True

    def processAlgorithm(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        try:
            if self._refusal is not None:
                raise self._refusal
            if self.dem is not None:
                feedback.pushInfo(self.dem.unit_note)
            with small_block_cache():
                outputs = self.execute(parameters, context, feedback)
            tell(feedback, [], [text for raster in self._opened for text in raster.warnings])
            return outputs
        except (InputError, Cancelled, PackageError) as error:
            self._stylers.clear()
            # A cancelled run is an error too: its output lacks features, and no later step may take it as complete.
            message = str(error) or tr("Cancelled. Any output is incomplete.")
        finally:
            self.dem, self._opened = None, []
        raise QgsProcessingException(message)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        for output, styler in self._stylers.items():
            style_output(output, styler, context, feedback)
        return {}
