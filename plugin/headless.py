"""Starts QGIS, Processing and RockScreen for a script that runs outside QGIS."""

from __future__ import annotations

import os
import sys
from functools import cache
from typing import Any

from qgis.core import QgsApplication

from .entry import RockScreenPlugin


@cache
def start() -> tuple[Any, RockScreenPlugin]:
    """Returns the application and the plugin. After this, `processing.run("rockscreen:…", …)` works."""
    application = QgsApplication.instance()
    if application is None:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        application = QgsApplication([], False)
        application.initQgis()
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = RockScreenPlugin(None)
    plugin.initProcessing()
    return application, plugin
