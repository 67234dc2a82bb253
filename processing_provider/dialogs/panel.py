"""The form: one line for each parameter, and the advanced ones folded up by subject."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from processing.gui.ParametersPanel import ParametersPanel
from qgis.core import QgsProcessingContext, QgsProcessingParameters, QgsProject
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from ...i18n import tr
from ...screening.mechanisms import MECHANISM_NAMES
from .. import compat
from . import hints
from .choice_list import ChoiceList
from .preselection import first_choice
from .subjects import by_subject, specs_of

LABEL_WIDTH, BOX_WIDTH = 36, 72  # in characters of average width
ROW_SPACING = 4  # px


@dataclass
class Row:
    label: QLabel | None  # a tick box is its own label
    widget: Any
    needed: bool


class GuidedPanel(ParametersPanel):
    """QGIS makes and reads the boxes. Once it has made them all, they are moved to their places."""

    def initWidgets(self) -> None:
        self.rows: dict[str, Row] = {}
        self.groups: dict[str, tuple[QgsCollapsibleGroupBoxBasic, list[str]]] = {}
        self._specs = specs_of(self.algorithm())
        super().initWidgets()
        parameters = [own for own in self.algorithm().parameterDefinitions() if own.name() in self.wrappers]
        self.rows = {own.name(): self._row(own) for own in parameters}
        self._place(parameters)
        self._at_start = {name: self._value(name) for _, names in self.groups.values() for name in names}
        for parameter in parameters:
            self._preselect(parameter)
            wrapper = self.wrappers[parameter.name()]
            if parameter.type() == "source" or parameter.name() == "FORGET":
                wrapper.widgetValueHasChanged.connect(self._update_hints)
            if parameter.name() in self._at_start:
                wrapper.widgetValueHasChanged.connect(self._update_headings)
        self._update_hints()

    def setParameters(self, parameters: dict) -> None:
        super().setParameters(parameters)
        for row in self.rows.values():
            if isinstance(row.widget, ChoiceList):
                row.widget.follow_box()
        self._update_headings()

    def _row(self, parameter: Any) -> Row:
        name, wrapper = parameter.name(), self.wrappers[parameter.name()]
        spec, label, widget = self._specs.get(name), wrapper.wrappedLabel(), wrapper.wrappedWidget()
        needed = hints.is_needed(parameter, spec, self.algorithm().mechanisms())
        if label is not None:
            text = _without_mechanism(parameter.description()) if spec is None else spec.alias
            label.setTextFormat(Qt.TextFormat.PlainText)
            label.setWordWrap(False)
            label.setText(f"{text} *" if needed else text)
            label.setStyleSheet("QLabel { font-weight: bold }" if needed else "")
        if isinstance(widget, QCheckBox):
            widget.setText(parameter.description())
        _on_one_line(parameter, widget)
        if spec is not None and spec.choices:
            widget = ChoiceList(spec, wrapper, self.processing_context)
        return Row(label, widget, needed)

    def _place(self, parameters: Sequence[Any]) -> None:
        outputs = [own for own in parameters if own.isDestination()]
        outputs.sort(key=lambda own: (not own.createByDefault(), bool(own.flags() & compat.OPTIONAL)))
        advanced = [own for own in parameters if own.flags() & compat.ADVANCED and not own.isDestination()]
        everyday = [own for own in parameters if own not in outputs and own not in advanced]
        labels = (self.rows[own.name()].label for own in (*everyday, *outputs))
        width = max((label.sizeHint().width() for label in labels if label is not None), default=0)
        starred = tr("* Needed.") * any(row.needed for row in self.rows.values())
        self.guidance = QLabel(f"{starred} {self.algorithm().needs()}".strip(), self)
        self.guidance.setWordWrap(True)
        self.guidance.setTextFormat(Qt.TextFormat.PlainText)
        column = self.findChild(QScrollArea).widget().layout()  # what is left in it is the advanced group
        for spacer in filter(None, (column.itemAt(place).spacerItem() for place in range(column.count()))):
            spacer.changeSize(0, 0, QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Expanding)
        column.insertWidget(0, self.guidance)
        column.insertWidget(1, self._form(QWidget(self), [own.name() for own in everyday], width))
        column.insertWidget(2, QLabel("<b>{}</b>".format(tr("Outputs")), self))
        column.insertWidget(3, self._form(QWidget(self), [own.name() for own in outputs], width))
        subjects = by_subject([own.name() for own in advanced], self.algorithm().mechanisms())
        for title, names in subjects.items():
            group = self._form(QgsCollapsibleGroupBoxBasic(title), names, 0)
            group.setCollapsed(len(subjects) > 1)
            self.addParameterWidget(advanced[0], group, 0)
            self.groups[title] = (group, names)

    def _form(self, holder: Any, names: Sequence[str], label_width: int) -> Any:
        """Labels to the left of their boxes. Without `label_width` they wrap, so that no group widens the dialog."""
        grid, character = QGridLayout(holder), self.fontMetrics().averageCharWidth()
        grid.setVerticalSpacing(ROW_SPACING)
        grid.setColumnStretch(1, 1)
        if label_width:
            grid.setContentsMargins(0, 0, 0, 0)
            grid.setColumnMinimumWidth(0, label_width)
            grid.setColumnMinimumWidth(1, BOX_WIDTH * character)
        for place, name in enumerate(names):
            row = self.rows[name]
            grid.addWidget(row.widget, place, 1)
            if row.label is not None:
                grid.addWidget(row.label, place, 0)
            if row.label is not None and not label_width:
                row.label.setWordWrap(True)
                row.label.setFixedWidth(LABEL_WIDTH * character)
        return holder

    def _preselect(self, parameter: Any) -> None:
        if parameter.type() in ("raster", "source") and not parameter.flags() & compat.OPTIONAL:
            wrapper = self.wrappers[parameter.name()]
            layer = first_choice(parameter, wrapper.parameterValue())
            if layer is not None:
                wrapper.setParameterValue(layer, self.processing_context)

    def _update_hints(self, *_: Any) -> None:
        specs = list(self._specs.values())
        parents = {name: self.algorithm().parameterDefinition(name).parentLayerParameterName() for name in self._specs}
        context = QgsProcessingContext()  # it owns the layers that are opened from files
        context.setProject(QgsProject.instance())
        layers = {name: self._layer(name, context) for name in {*parents.values(), "GEOLOGY"}}
        columns = {name: hints.columns_in(layer, specs) for name, layer in layers.items()}
        remembers = "FORGET" in self.wrappers and not self._value("FORGET") and hints.has_record(layers.get("INPUT"))
        for name, spec in self._specs.items():
            row = self.rows[name]
            column, in_geology = columns[parents[name]].get(spec.name), spec.name in columns["GEOLOGY"]
            text = hints.hint(spec, column, in_geology, row.needed, remembers)
            for edit in self.wrappers[name].wrappedWidget().findChildren(QLineEdit):
                edit.setPlaceholderText(text)
            if isinstance(row.widget, ChoiceList):
                row.widget.set_hint(text)

    def _update_headings(self, *_: Any) -> None:
        """A folded group says how many of its values were changed, so that none acts unseen."""
        for title, (group, names) in self.groups.items():
            count = sum(self._value(name) != self._at_start[name] for name in names)
            group.setTitle(tr("{title} ({count} set)").format(title=title, count=count) if count else title)

    def _value(self, name: str) -> Any:
        value = compat.without_nulls([self.wrappers[name].parameterValue()])[0]
        return None if value == "" else value

    def _layer(self, name: str, context: Any) -> Any:
        if name not in self.wrappers or self._value(name) is None:
            return None
        definition = self.algorithm().parameterDefinition(name)
        return QgsProcessingParameters.parameterAsVectorLayer(definition, {name: self._value(name)}, context)


def _without_mechanism(label: str) -> str:
    """The heading names the mechanism here. The batch dialog and the modeler have none, so the label does."""
    for name in MECHANISM_NAMES:
        label = label.removeprefix(tr("{mechanism}: {label}").format(mechanism=name, label=""))
    return label


def _on_one_line(parameter: Any, widget: Any) -> None:
    """Move the tick box from under a layer's or an output's box to its right, and let long names be cut short."""
    for box in widget.findChildren(QComboBox):
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for button in widget.findChildren(QToolButton):
        button.setIconSize(button.iconSize().boundedTo(QSize(1, 1) * widget.fontMetrics().height()))
    tick, layout = widget.findChild(QCheckBox), widget.layout()
    if tick is None or layout is None or layout.indexOf(tick) < 0:
        return
    tick.setToolTip(tick.text())
    tick.setText(tr("Add to the map") if parameter.isDestination() else tr("Selected only"))
    tick.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    if isinstance(layout, QGridLayout):
        layout.removeWidget(tick)
        layout.addWidget(tick, 0, layout.columnCount())
    else:
        layout.setDirection(QHBoxLayout.Direction.LeftToRight)
