"""RockScreen: regional slope screening for QGIS. Importing this package does not import QGIS."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """The entry that QGIS calls. `iface` is None in `qgis_process` and in scripts."""
    from .plugin import entry

    return entry.RockScreenPlugin(iface)
