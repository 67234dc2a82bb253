"""The `rockscreen` provider."""

from __future__ import annotations

import pkgutil
from importlib import import_module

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
        for entry in pkgutil.iter_modules(algorithms.__path__):
            module = import_module(f"{algorithms.__name__}.{entry.name}")
            for kind in getattr(module, "ALGORITHMS", None) or [module.ALGORITHM]:
                self.addAlgorithm(kind())
