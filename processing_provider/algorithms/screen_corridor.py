"""`rockscreen:screen_corridor`: the shipped model, with a fixed id and its texts in the user's language."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingModelAlgorithm

from ...i18n import N_, tr
from ...screening.inputs.errors import InputError
from ...screening.jobs.screen.job import ALL_UNKNOWN, NOTHING_SCREENED
from .. import compat
from ..base import Named
from ..feedback import StepsLog
from ..layers.destinations import check_destinations
from ..models import SCREEN_CORRIDOR, load
from .corridor import EMPTY_INPUT_2, RankCorridor
from .screen import Screen
from .sections import Sections

_HELP = (
    N_("From a road and a DEM to the places to inspect first, a ranked road and a report."),
    N_(
        "Only the road and the DEM are needed. It finds the steep faces, bounces blocks from them down the terrain, "
        "and ranks the road by what arrives. Cuts need a DEM with cells of 2 m or less."
    ),
    N_(
        "Geological units and mapped blocks add whether the slopes themselves are stable. Barriers, forest, traffic "
        "and a log of past falls are among the advanced parameters."
    ),
    N_("This is a Processing model. To change its steps or their other settings, open it from the RockScreen menu."),
)
# The other parameters take their label and help from the algorithm that they feed.
_TEXTS = {
    "corridor:SOURCES": (
        N_("Rockfall sources"),
        N_("Every source, with the share of its blocks that reach the road. It can be edited and given again."),
    ),
    "GEOLOGY": (
        N_("Geological units"),
        N_(
            "Polygons with strengths in the standard columns: ucs, gsi and mi for rock, soil_c and soil_phi for soil, "
            "cu for clay, or dip, dip_dir, cohesion and friction for bedding. The stability of a slope outside them is "
            "unknown."
        ),
    ),
    "BLOCKS": (
        N_("Mapped blocks or slopes"),
        N_("Outlines with their own columns, such as cav_front. They are screened and ranked with the sections."),
    ),
    "SOURCES": (
        N_("Your own rockfall sources"),
        N_("Instead of those that are found on the DEM: such as the sources of an earlier run, edited."),
    ),
    "corridor:SECTIONS": (
        N_("Screened sections"),
        N_("The slopes beside the road, with their factors, their class and where they reach the road."),
    ),
    "corridor:BLOCKS": (N_("Screened blocks"), N_("The same for the mapped blocks, if there are any.")),
}


class ScreenCorridor(Named, QgsProcessingModelAlgorithm):
    NAME = "screen_corridor"
    TITLE = N_("Screen a road corridor")
    GROUP = "start"
    MANUAL = "guide/corridor.md"
    NEEDS = N_(
        "The road and the DEM are enough for rockfall. Geological units or mapped blocks add the stability of slopes."
    )
    HELP = _HELP

    def __init__(self) -> None:
        super().__init__()
        load(self, SCREEN_CORRIDOR)
        steps = [RankCorridor(), Sections(), Screen()]
        for step in steps:
            step.initAlgorithm()
        for name, output in self.childAlgorithm("corridor").modelOutputs().items():
            # A model takes its outputs from the registry, which lacks this provider while that is being loaded.
            if self.parameterDefinition(f"corridor:{name}") is None:
                own = steps[0].parameterDefinition(output.childOutputName()).clone()
                own.setName(f"corridor:{name}")
                self.addParameter(own)
        for parameter in self.parameterDefinitions():
            _word(parameter, steps)
            if parameter.isDestination():
                parameter.setCreateByDefault(parameter.name() != "corridor:SECTIONS")  # which would crowd the map

    def checkParameterValues(self, parameters: dict, context: Any) -> tuple[bool, str]:
        """The step that writes an output would refuse it too, but only after the steps before it have run."""
        try:
            check_destinations(self, parameters, context)
        except InputError as error:
            return False, str(error)
        return super().checkParameterValues(parameters, context)

    def processAlgorithm(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        """A model's own error names only the step that failed."""
        log = StepsLog(feedback, _rewording(parameters))
        try:
            return super().processAlgorithm(parameters, context, log)
        except QgsProcessingException as error:
            message = log.last_error or str(error)
        raise QgsProcessingException(message)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        """A model names the layers that it loads after its outputs' ids. They get the labels instead."""
        labels = {own.name().split(":")[-1]: own.description() for own in self.destinationParameterDefinitions()}
        for layer in context.layersToLoadOnCompletion():
            details = context.layerToLoadOnCompletionDetails(layer)
            details.name = labels.get(details.name, details.name)
        return {}


def _rewording(parameters: dict) -> dict[str, str]:
    """A model cannot skip a step, which then complains of the lack of what is optional here."""
    blocks, geology = compat.without_nulls([parameters.get("BLOCKS"), parameters.get("GEOLOGY")])
    if blocks not in (None, ""):
        return {}
    instead = {tr(NOTHING_SCREENED): "", tr(EMPTY_INPUT_2): ""}
    if geology in (None, ""):
        instead[tr(ALL_UNKNOWN)] = tr(
            "Without geological units only rockfall is assessed. Whether the slopes themselves are stable is unknown."
        )
    return instead


def _word(parameter: Any, steps: list[Any]) -> None:
    if parameter.name() in _TEXTS:
        label, text = map(tr, _TEXTS[parameter.name()])
    else:
        own = next(filter(None, (step.parameterDefinition(parameter.name().split(":")[-1]) for step in steps)))
        label, text = own.description(), own.help()
        parameter.setMetadata({**parameter.metadata(), **own.metadata()})
        if parameter.type() == "enum":
            parameter.setOptions(own.options())
    parameter.setDescription(label)
    parameter.setHelp(text)


ALGORITHM = ScreenCorridor
