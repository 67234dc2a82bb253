"""The window: its size, and what it says when a run ends."""

from __future__ import annotations

from typing import Any

from processing.gui.AlgorithmDialog import AlgorithmDialog
from qgis import utils
from qgis.PyQt.QtCore import QRect, QSize
from qgis.PyQt.QtWidgets import QScrollArea, QSplitter

from .open_buttons import OpenButtons
from .panel import GuidedPanel
from .run_warnings import RunWarnings

HELP_WIDTH = 280  # px
SLACK = 12  # px: the folded advanced group is a little higher once it is drawn
ROOM_FOR_ADVANCED = 560  # px: the least height of a dialog that has advanced settings to unfold
WINDOW_FRAME = QSize(16, 40)  # px, for the title bar and borders, whose size is known only once they are drawn


class GuidedDialog(AlgorithmDialog):
    def __init__(self, algorithm: Any, parent: Any) -> None:
        super().__init__(algorithm, parent=parent if utils.iface is None else utils.iface.mainWindow())
        # QGIS remembers a window's size by this name, which all other Processing dialogs share.
        self.setObjectName(f"RockScreen_{algorithm.name()}")
        self._sized = False
        self.warnings = RunWarnings(self, algorithm.displayName())
        self.open_buttons = OpenButtons(self.buttonBox())
        self.algorithmFinished.connect(self._show_outcome)

    def getParametersPanel(self, algorithm: Any, parent: Any) -> GuidedPanel:
        return GuidedPanel(parent, algorithm)

    def createFeedback(self) -> Any:
        feedback = super().createFeedback()
        self.warnings.listen_to(feedback)
        self.open_buttons.clear()
        return feedback

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        if not self._sized:
            self._sized = True
            self._fit_everyday_part()

    def screen_area(self) -> QRect:
        return self.windowHandle().screen().availableGeometry()

    def _show_outcome(self, successful: bool, results: dict[str, Any]) -> None:
        """The warnings go to the main window too, since the dialog may close when its run ends."""
        self.showLog()  # QGIS does not after a run on the main thread, such as a model's, not even for an error
        if successful:
            self.open_buttons.offer(self.algorithm(), results)
            self.warnings.show([self.messageBar(), *([] if utils.iface is None else [utils.iface.messageBar()])])

    def _fit_everyday_part(self) -> None:
        """Grow until nothing needs scrolling, as far as the screen allows."""
        area, splitter = self.mainWidget().findChild(QScrollArea), self.findChild(QSplitter)
        if area is None or splitter is None:
            return
        self.layout().activate()
        around = self.size() - QSize(splitter.width(), area.height())
        bar = (
            2 * area.verticalScrollBar().sizeHint().width()
        )  # it comes with the advanced groups, and they are indented
        form = area.widget().sizeHint() + QSize(bar, 0)
        form.setHeight(area.widget().heightForWidth(form.width() - bar) + SLACK)
        form_width = form.width() + splitter.widget(0).width() - area.width()
        help_width = HELP_WIDTH if splitter.sizes()[-1] else 0  # the user may have folded the help away
        wanted = around + QSize(form_width + splitter.handleWidth() + help_width, form.height())
        wanted = wanted.expandedTo(QSize(0, ROOM_FOR_ADVANCED if self.mainWidget().groups else 0))
        screen = self.screen_area()
        self.resize(self.size().expandedTo(wanted).boundedTo(screen.size() - WINDOW_FRAME))
        self.layout().activate()
        splitter.setSizes([splitter.width() - splitter.handleWidth() - help_width, help_width])
        room = screen.size() - WINDOW_FRAME - self.size()
        self.move(
            min(max(self.x(), screen.left()), screen.left() + room.width()),
            min(max(self.y(), screen.top()), screen.top() + room.height()),
        )
