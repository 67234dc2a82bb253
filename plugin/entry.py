"""What QGIS loads and unloads."""

from __future__ import annotations

import importlib.util
import sys
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from ..i18n import tr
from .translation import Translation

REQUIRED_PACKAGES = ("numpy", "scipy", "shapely")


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
        missing = [name for name in REQUIRED_PACKAGES if importlib.util.find_spec(name) is None]
        if missing:
            self._report_missing(missing)
            return
        from ..processing_provider.provider import RockScreenProvider

        provider = RockScreenProvider()
        if QgsApplication.processingRegistry().addProvider(provider):
            self._provider = provider

    def initGui(self) -> None:
        self.initProcessing()
        if self._provider is not None and self._iface is not None:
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

    def _report_missing(self, names: list[str]) -> None:
        text = tr(
            "RockScreen needs Python packages that this QGIS lacks: {names}. Install them with the OSGeo4W setup on "
            "Windows or the package manager on Linux ({packages}), then restart QGIS."
        ).format(names=", ".join(names), packages=" ".join(f"python3-{name}" for name in names))
        QgsMessageLog.logMessage(text, "RockScreen", Qgis.MessageLevel.Critical)
        if self._iface is None:
            print(text, file=sys.stderr)
        else:
            self._iface.messageBar().pushCritical("RockScreen", text)


def _name_modules() -> None:
    """QGIS unloads only the modules that were named to `__import__`. The rest would outlive an upgrade."""
    package = __name__.partition(".")[0]
    for name in [name for name in sys.modules if name.startswith(f"{package}.")]:
        __import__(name)
