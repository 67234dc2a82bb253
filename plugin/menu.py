"""The RockScreen entry in the Plugins menu."""

from __future__ import annotations

import string
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QMenu
from qgis.utils import OverrideCursor

from ..i18n import tr
from ..packages.loading import PackageError
from ..processing_provider import compat
from ..processing_provider.base import GROUPS, ICON
from ..processing_provider.models import SCREEN_CORRIDOR, load
from ..processing_provider.styles import result_styles
from .manual import Manual

MAIN_JOB = "rockscreen:screen_corridor"


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._menu = QMenu("&RockScreen", iface.pluginMenu())
        self._menu.setIcon(QIcon(ICON))
        self._manual = Manual(iface.mainWindow())
        self._panel: Any = None
        self._add_algorithms()
        self._menu.addSeparator()
        self._menu.addAction(tr("Why this class? Click on the map"), self._open_panel)
        self._menu.addAction(tr("Restore the styles of the selected layer"), self._restyle)
        self._menu.addAction(tr("Open the corridor model in the modeler"), self._open_model)
        self._menu.addSeparator()
        self._menu.addAction(tr("Load the example"), self._load_example)
        self._menu.addAction(tr("Manual"), self._manual.open_first_page)
        iface.pluginMenu().addMenu(self._menu)

    def remove(self) -> None:
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()
        self._manual.remove()
        if self._panel is not None:
            self._panel.remove()
            self._panel = None

    def _open_panel(self) -> None:
        from .panel.picking import Panel

        self._panel = self._panel or Panel(self._iface)
        self._panel.open()

    def _add_algorithms(self) -> None:
        """The first group stands in the menu itself, and each of the others in a submenu."""
        algorithms = QgsApplication.processingRegistry().providerById("rockscreen").algorithms()
        for place, (group, title) in enumerate(GROUPS.items()):
            menu = self._menu.addMenu(tr(title).lstrip(f"{string.digits} ")) if place else self._menu
            for algorithm in sorted(algorithms, key=lambda own: (own.id() != MAIN_JOB, own.displayName())):
                if algorithm.groupId() == group:
                    menu.addAction(f"{algorithm.displayName()}…", partial(_open, algorithm.id()))
            if not place:
                menu.addSeparator()

    def _load_example(self) -> None:
        from .example.layers import add_example

        # A new folder each time, since a project may still use the files of an earlier one.
        examples = Path(QgsApplication.qgisSettingsDirPath()) / "rockscreen"
        examples.mkdir(parents=True, exist_ok=True)
        try:
            with OverrideCursor(Qt.CursorShape.WaitCursor):
                _, group = add_example(QgsProject.instance(), Path(tempfile.mkdtemp(prefix="example-", dir=examples)))
        except PackageError as error:
            self._iface.messageBar().pushCritical("RockScreen", str(error))
            return
        self._iface.setActiveLayer(group.findLayers()[0].layer())
        # Later, once QGIS has given an empty project the CRS of its first layer.
        QTimer.singleShot(0, self._iface.zoomToActiveLayer)
        text = tr("The site is generated. Only the sizes, cavities and dips of blocks W01 to W22 were surveyed.")
        self._iface.messageBar().pushInfo("RockScreen", text)

    def _open_model(self) -> None:
        from processing.modeler.ModelerDialog import ModelerDialog

        model = QgsProcessingModelAlgorithm()
        load(model, SCREEN_CORRIDOR)  # with no source file, so that saving asks where to put the user's own copy
        dialog = ModelerDialog.create(model)
        compat.model_updated(dialog).connect(
            QgsApplication.processingRegistry().providerById("model").refreshAlgorithms
        )
        dialog.show()

    def _restyle(self) -> None:
        layer = self._iface.activeLayer()
        if isinstance(layer, QgsVectorLayer) and {"susc", "fos_min"} <= set(layer.fields().names()):
            result_styles.add_beside_own(layer)
            layer.triggerRepaint()
        else:
            self._iface.messageBar().pushInfo("RockScreen", tr("Select a layer that RockScreen has screened."))


def _open(algorithm: str) -> None:
    import processing  # a plugin itself, which may load after this one

    # Not execAlgorithmDialog: each waits for those opened after it, and then finds its own dialog deleted.
    dialog = processing.createAlgorithmDialog(algorithm)
    sip.transferto(dialog, dialog)  # Python would delete it at once. It deletes itself when it is closed
    dialog.show()
