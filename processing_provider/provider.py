"""The `rockscreen` provider."""

from __future__ import annotations

import pkgutil

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import algorithms
from .base import ICON


class RockScreenProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "rockscreen"

    def name(self) -> str:
        return "RockScreen"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for module in (m for m in pkgutil.iter_modules(algorithms.__path__) if m.name != "single"):
            # QGIS unloads only the modules that came in through __import__, which importlib bypasses.
            self.addAlgorithm(__import__(f"{algorithms.__name__}.{module.name}", fromlist=["ALGORITHM"]).ALGORITHM())
