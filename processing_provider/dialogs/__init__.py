"""The algorithms' dialog: QGIS's own boxes, laid out by subject, with lists, hints and the warnings of a run.

It changes no parameter, so the batch dialog, the modeler and scripts see the algorithms as QGIS shows any other.
"""

from __future__ import annotations

import traceback
from typing import Any

from qgis.core import Qgis, QgsMessageLog


def create_dialog(algorithm: Any, parent: Any) -> Any:
    """None if it cannot be built on this version of QGIS, which then shows its plain dialog."""
    try:
        from .dialog import GuidedDialog  # it needs the Processing plugin and a screen, which a script may lack

        return GuidedDialog(algorithm.create(), parent)  # a copy, since a dialog deletes its algorithm
    except Exception:
        QgsMessageLog.logMessage(traceback.format_exc(), "RockScreen", Qgis.MessageLevel.Warning)
        return None
