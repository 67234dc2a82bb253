"""The panel itself: the rasters to use, the values to try, and the sheet."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from ...i18n import tr
from ...packages.loading import PackageError
from ...processing_provider import compat
from ...processing_provider.dialogs.preselection import likely_dems
from ...processing_provider.layers.spatial import QgisDem
from ...screening.catalogue.classes import factor_text
from ...screening.inputs.dem_rules import Z_UNITS
from ...screening.inputs.errors import InputError
from ...screening.jobs.explain.job import Explanation
from ...screening.jobs.explain.sheet import FeatureSheet
from ...screening.mechanisms import RASTERS
from ...screening.report.markup import tag
from ...screening.report.sheets.parts import badge
from .subject import Subject, project_context
from .trial_values import TrialValues
from .view import SheetView

TYPING_PAUSE, REMEDY_PAUSE = 150, 600  # ms after the last key until the factor, and then the remedies, are worked out


class SheetDock(QgsDockWidget):
    def __init__(self, parent: Any = None) -> None:
        super().__init__(tr("Why this class?"), parent)
        self.setObjectName("RockScreenSheet")
        self._subject: Subject | None = None
        self._job: Explanation | None = None
        self._opened: dict[str, QgisDem] | None = None
        self._dem_chosen = False  # by the user
        self.view, self.values, self.result = SheetView(), TrialValues(), QLabel()
        self.rasters = {name: _raster_box() for name in ("DEM", *(own.upper() for own in RASTERS))}
        self.z_unit, self.worked = QComboBox(), QComboBox()
        self._typing, self._remedying = _timer(self, self.refresh), _timer(self, self.add_remedies)
        self._lay_out()

        self.values.changed.connect(self._wait_for_more)
        self.worked.activated.connect(self.refresh)
        self.z_unit.activated.connect(self._reopen)
        for box in self.rasters.values():
            box.layerChanged.connect(self._reopen)
        self.rasters["DEM"].activated.connect(self._keep_dem)
        self.clear()

    def show_feature(self, layer: QgsVectorLayer, feature: QgsFeature) -> None:
        self._subject = None
        if not self._dem_chosen:
            dems = likely_dems(QgsProject.instance())
            self.rasters["DEM"].setLayer(dems[0] if len(dems) == 1 else None)
        self._subject = Subject(layer, feature)
        self.values.reset()
        self.worked.clear()
        self.view.verticalScrollBar().setValue(0)
        self.refresh()

    def clear(self) -> None:
        """Also lets go of the rasters' files."""
        self._typing.stop()
        self._remedying.stop()
        self._subject = self._job = self._opened = None
        self._trial.hide()
        self.view.show_message(tr("Click a screened feature, a site or a road segment on the map, or select one."))

    def refresh(self, *_: Any) -> None:
        self._typing.stop()
        self._remedying.stop()
        if self._subject is None:
            return
        try:
            self._job = self._subject.explained(
                self.values.typed, self.worked.currentData() or "", self._open_rasters()
            )
        except (InputError, PackageError) as error:
            self._job = None
            self._trial.show()
            self.result.setText(tag("b", tr("No result")))
            self.view.show_message(str(error))
            return
        (sheet,) = self._job.sheets
        self._trial.setVisible(isinstance(sheet, FeatureSheet))
        if isinstance(sheet, FeatureSheet):
            self._offer(sheet)
            self._remedying.start(REMEDY_PAUSE)
        self.view.show_sheet(sheet)

    def add_remedies(self) -> None:
        if self._job is not None:
            self._job.add_remedies()
            self.view.show_sheet(self._job.sheets[0])

    def _offer(self, sheet: FeatureSheet) -> None:
        self.values.offer(sheet)
        text = tr("with your values: factor {factor}") if self.values.typed else tr("factor {factor}")
        factor = text.format(factor=factor_text(sheet.factor) or "–")
        self.result.setText(tag("span", badge(sheet.susc, bool(sheet.unchecked)), " ", tag("b", factor)))
        if not self.worked.count():
            self.worked.addItem(tr("The one that governs"), "")
            for outcome in sheet.outcomes:
                self.worked.addItem(tr(outcome.mechanism.label), outcome.mechanism.name)
        used = {raster.name.upper() for outcome in sheet.outcomes for raster in outcome.mechanism.rasters}
        for name in self.rasters.keys() - {"DEM"}:
            for widget in (self.rasters[name], self._form.labelForField(self.rasters[name])):
                widget.setVisible(name in used)

    def _open_rasters(self) -> dict[str, QgisDem]:
        if self._opened is None:
            unit, no_crs = Z_UNITS[self.z_unit.currentIndex()], QgsCoordinateReferenceSystem()
            layers = {name: box.currentLayer() for name, box in self.rasters.items() if box.currentLayer() is not None}
            self._opened = {name: QgisDem(name, own, no_crs, unit, project_context()) for name, own in layers.items()}
        return self._opened

    def _reopen(self, *_: Any) -> None:
        self._opened = self._job = None
        self._wait_for_more()

    def _keep_dem(self, *_: Any) -> None:
        self._dem_chosen = True

    def _wait_for_more(self) -> None:
        self._remedying.stop()
        self._typing.start(TYPING_PAUSE)

    def _reset(self, *_: Any) -> None:
        self.values.reset()
        self.refresh()

    def _lay_out(self) -> None:
        self.z_unit.addItems([tr("auto"), tr("metres"), tr("feet")])
        self.z_unit.setToolTip(tr("Unit of the DEM's heights"))
        self.worked.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.result.setTextFormat(Qt.TextFormat.RichText)
        self.result.setWordWrap(True)
        reset = QPushButton(tr("Reset"))
        reset.clicked.connect(self._reset)

        self._form = QFormLayout()
        self._form.setVerticalSpacing(2)
        self._form.addRow(tr("DEM"), _side_by_side(self.rasters["DEM"], self.z_unit))
        for name, raster in RASTERS.items():
            self._form.addRow(tr(raster.label), self.rasters[name.upper()])
        self._form.addRow(tr("Work out"), self.worked)
        self._trial = QWidget()
        trial = QVBoxLayout(self._trial)
        trial.setContentsMargins(4, 4, 4, 0)
        trial.addLayout(self._form)
        trial.addWidget(QLabel(tr("Try other values. The layer is not changed.")))
        trial.addWidget(self.values, 1)
        trial.addLayout(_side_by_side(self.result, reset))

        splitter = QSplitter(Qt.Orientation.Vertical)
        for widget, share in ((self._trial, 1), (self.view, 2)):
            splitter.addWidget(widget)
            splitter.setStretchFactor(splitter.indexOf(widget), share)
        splitter.setSizes([240, 480])
        self.setWidget(splitter)


def _raster_box() -> QgsMapLayerComboBox:
    box = QgsMapLayerComboBox()
    box.setFilters(compat.RASTER_LAYERS)
    box.setAllowEmptyLayer(True)
    box.setLayer(None)
    return box


def _timer(parent: QWidget, action: Any) -> QTimer:
    timer = QTimer(parent)
    timer.setSingleShot(True)
    timer.timeout.connect(action)
    return timer


def _side_by_side(wide: QWidget, narrow: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.addWidget(wide, 1)
    layout.addWidget(narrow)
    return layout
