"""The Processing models that come with RockScreen. They are edited in QGIS's modeler."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...i18n import N_, tr

SCREEN_CORRIDOR = str(Path(__file__).parent / "screen_corridor.model3")

# The names of the steps, boxes and comments in that file, listed here so that they are translated.
STEP_TEXTS = (
    *(N_("Find the slopes"), N_("Screen the slopes"), N_("Screen the blocks"), N_("Let rock fall, and rank the road")),
    *(N_("Road"), N_("Terrain"), N_("Ground"), N_("Rockfall"), N_("Risk"), N_("Ranking")),
    N_("Takes the mapped blocks. Without them it runs on an empty layer, which the ranking leaves out."),
)


def load(model: Any, path: str) -> None:
    """Read a model, with its steps in the user's language."""
    model.fromFile(path)
    for name in model.childAlgorithms():
        step = model.childAlgorithm(name)
        for part in (step, step.comment()):
            part.setDescription(tr(part.description()))
    for box in model.groupBoxes():
        box.setDescription(tr(box.description()))
        model.addGroupBox(box)
