"""The `rockscreen` provider."""

from __future__ import annotations

import pkgutil
from functools import cache
from importlib import import_module

from qgis.core import QgsProcessingProvider
from qgis.PyQt import sip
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
                algorithm = kind()
                if self.addAlgorithm(algorithm):
                    algorithm.setProvider(_lasting_provider())


class _LastingProvider(RockScreenProvider):
    """What the algorithms name as their provider.

    QGIS deletes the registered one when the plugin is reloaded, upgraded or turned off. Copies of its algorithms live
    on in open dialogs, models and running tasks, and would crash QGIS as soon as they asked it for anything.
    """

    def loadAlgorithms(self) -> None:
        """It is never registered, and has none."""


@cache
def _lasting_provider() -> _LastingProvider:
    provider = _LastingProvider()
    sip.transferto(provider, provider)  # as its own owner it stays when this module is gone
    return provider
