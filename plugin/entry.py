"""What QGIS loads and unloads."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from ..i18n import tr
from ..packages.loading import PackageError, is_too_old, load
from .translation import Translation


class RockScreenPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Any = None
        self._menu: Any = None
        self._translation = Translation()

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        self._translation.install()
        if fault := _fault_of("numpy"):
            self._report(tr("RockScreen cannot start. {why}").format(why=fault), Qgis.MessageLevel.Critical)
            return
        from ..processing_provider.provider import RockScreenProvider

        provider = RockScreenProvider()
        if QgsApplication.processingRegistry().addProvider(provider):
            self._provider = provider

    def initGui(self) -> None:
        self.initProcessing()
        if self._provider is None:
            return
        for text in _limitations():
            self._report(text, Qgis.MessageLevel.Warning)
        if self._iface is not None:
            from .menu import Menu

            self._menu = Menu(self._iface)

    def unload(self) -> None:
        if self._menu is not None:
            self._menu.remove()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("rockscreen")
        self._provider = self._menu = None
        self._translation.remove()
        _name_modules()

    def _report(self, text: str, level: Any) -> None:
        QgsMessageLog.logMessage(text, "RockScreen", level)
        if self._iface is None:
            print(text, file=sys.stderr)
        else:
            self._iface.messageBar().pushMessage("RockScreen", text, level, 0)


def _limitations() -> list[str]:
    """What cannot be done with the packages that this QGIS has."""
    texts = []
    if fault := _fault_of("scipy.spatial"):
        text = tr("Only blocks and slopes can be screened, and not all of them: no roads, runout or probability. {why}")
        texts.append(text.format(why=fault))
    elif is_too_old("scipy.stats.qmc") and (fault := _fault_of("scipy.stats.qmc")):
        texts.append(tr("Probabilities and the scatter of joints cannot be computed. {why}").format(why=fault))
    if fault := _fault_of("shapely.geometry"):
        texts.append(tr("Layers of geological units cannot be read. {why}").format(why=fault))
    return texts


def _fault_of(module: str) -> str:
    try:
        load(module)
    except PackageError as error:
        return str(error)
    return ""


def _name_modules() -> None:
    """QGIS unloads only the modules that were named to `__import__`. The rest would outlive an upgrade."""
    package = __name__.partition(".")[0]
    for name in [name for name in sys.modules if name.startswith(f"{package}.")]:
        __import__(name)
