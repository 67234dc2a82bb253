"""The attribute form of a survey layer. It uses only what QField has too, and refers to no other layer."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsOptionalExpression,
    QgsProperty,
    QgsPropertyCollection,
    QgsValueMapFieldFormatter,
    QgsVectorLayer,
)

from ...i18n import tr
from ...screening.catalogue.columns import Column, FormSection, Input
from ...screening.jobs import template
from ...screening.jobs.template import DATE, NAME, PHOTO, REMARKS, SURVEYOR, Entry
from ...screening.mechanisms import MECHANISMS
from .. import compat

_DESIGNED = compat.enum("Qgis.AttributeFormLayout.DragAndDrop", "QgsEditFormConfig.EditorLayout.TabLayout")
_NOT_NULL, _EXPRESSION = (
    compat.enum(f"QgsFieldConstraints.Constraint.Constraint{name}") for name in ("NotNull", "Expression")
)
_HARD, _SOFT = (
    compat.enum(f"QgsFieldConstraints.ConstraintStrength.ConstraintStrength{name}") for name in ("Hard", "Soft")
)
_ALIAS = compat.enum("QgsEditFormConfig.DataDefinedProperty.Alias")
_HINT_WIDTH = 32  # characters: QGIS does not wrap a label, and a long one pushes its box off a small screen
_DAY = "yyyy-MM-dd"
_WIDGETS: dict[Column, tuple[str, dict[str, Any]]] = {
    NAME: ("TextEdit", {"IsMultiline": False}),
    SURVEYOR: ("TextEdit", {"IsMultiline": False}),
    REMARKS: ("TextEdit", {"IsMultiline": True}),
    DATE: ("DateTime", {"field_format": _DAY, "display_format": _DAY, "calendar_popup": True, "allow_null": True}),
    # Shown as a picture, for which QField offers the camera, and stored relative to the project.
    PHOTO: (
        "ExternalResource",
        {"DocumentViewer": 1, "RelativeStorage": 1, "FileWidget": True, "FileWidgetButton": True},
    ),
}


def set_survey_form(
    layer: QgsVectorLayer, mechanisms: Sequence[str], geometry: str, briefing: Sequence[Column] = ()
) -> None:
    """A value out of range cannot be saved. A needed cell left empty only warns: laboratory results come later.

    `briefing` are further columns, which the surveyor only reads.
    """
    entries = template.entries(mechanisms, geometry)
    widgets = {**_WIDGETS, **{column: _WIDGETS[REMARKS if column.kind is str else NAME] for column in briefing}}
    for column, widget in widgets.items():
        index = layer.fields().lookupField(column.name)
        layer.setFieldAlias(index, column.alias)
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup(*widget))
    today = QgsDefaultValue(f"format_date(now(), '{_DAY}')")
    layer.setDefaultValueDefinition(layer.fields().lookupField(DATE.name), today)
    layer.setDisplayExpression(QgsExpression.quotedColumnRef(NAME.name))

    # Without this column, a slope in a layer that has cavities would count as a block that nobody has looked under.
    kind = Entry(MECHANISMS, FormSection("", ()), tuple(mechanisms), tuple(mechanisms))
    for entry in (kind, *entries):
        _set_field(layer, entry, mechanisms)
    if len(mechanisms) == 1:
        only = QgsDefaultValue(QgsExpression.quotedString(mechanisms[0]))
        layer.setDefaultValueDefinition(layer.fields().lookupField(MECHANISMS.name), only)

    form = layer.editFormConfig()
    form.clearTabs()
    form.setLayout(_DESIGNED)
    for entry in (kind, *entries):  # a list beside its label would be too wide for a small screen
        form.setLabelOnTop(layer.fields().lookupField(entry.spec.name), bool(entry.spec.choices))
        if entry.needed_by and entry.needed_by != entry.used_by:
            form.setDataDefinedFieldProperties(entry.spec.name, _label_by_mechanism(entry))
    for column in briefing:
        form.setReadOnly(layer.fields().lookupField(column.name), True)
        form.setLabelOnTop(layer.fields().lookupField(column.name), column.kind is str)
    root = form.invisibleRootContainer()
    first = [entry for entry in entries if entry.needed_by or entry.spec.everyday or entry.section.leads]
    survey = _container(root, tr("Survey (* needed)"), box=False)
    _add_fields(layer, survey, [column.name for column in (NAME, *briefing, DATE, SURVEYOR, MECHANISMS)])
    _add_sections(layer, survey, first, mechanisms)
    more = _container(root, tr("Optional"), box=False)
    _add_sections(layer, more, [entry for entry in entries if entry not in first], mechanisms)
    _add_fields(layer, _container(root, tr("Remarks, photo"), box=False), (REMARKS.name, PHOTO.name))
    layer.setEditFormConfig(form)


def _set_field(layer: QgsVectorLayer, entry: Entry, mechanisms: Sequence[str]) -> None:
    spec = entry.spec
    index = layer.fields().lookupField(spec.name)
    layer.setFieldAlias(index, _label(entry))
    if entry.needed_by == entry.used_by:
        layer.setFieldConstraint(index, _NOT_NULL, _SOFT)
    if spec.choices:
        lines = [{_line(spec, words): ",".join(words)} for words in template.choices(spec, mechanisms)]
        empty = {tr("(empty)"): QgsValueMapFieldFormatter.NULL_VALUE}
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("ValueMap", {"map": [empty, *lines]}))
        return
    # Not a spin box: that swallows the digits that would pass its limit, so that 2300 silently becomes 230.
    layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("TextEdit", {"IsMultiline": False}))
    if spec.is_name:
        return
    layer.setConstraintExpression(index, _range_check(spec), f"{spec.title}: {spec.allowed}. {tr(spec.help)}")
    layer.setFieldConstraint(index, _EXPRESSION, _HARD)


def _line(spec: Input, words: Sequence[str]) -> str:
    """Several mechanisms go by their bare names: the longest line sets the width of the form."""
    bare = spec is MECHANISMS and len(words) > 1
    return " + ".join(word if bare else tr(spec.choice_labels[spec.choices.index(word)]) for word in words)


def _label(entry: Entry) -> str:
    """The alias says that a cell is needed, or else what an empty one means."""
    if entry.needed_by == entry.used_by:
        return _needed_label(entry.spec)
    if entry.needed_by:
        text = tr("{label}\nwith {mechanisms} it must be filled in")
        return text.format(label=_optional_label(entry.spec), mechanisms=", ".join(entry.needed_by))
    return _optional_label(entry.spec)


def _needed_label(spec: Input) -> str:
    return f"{spec.alias} *\n{tr(spec.hint)}" if spec.hint else f"{spec.alias} *"


def _optional_label(spec: Input) -> str:
    label = tr("{alias}\nif empty: {fallback}").format(alias=spec.alias, fallback=_fallback(spec))
    alias, _, hint = label.partition("\n")
    return f"{alias}\n{textwrap.fill(hint, _HINT_WIDTH)}"


def _label_by_mechanism(entry: Entry) -> QgsPropertyCollection:
    """For a cell that only some of its mechanisms need: the label follows those that are chosen for the feature."""
    needed, optional, either = (
        QgsExpression.quotedString(text)
        for text in (_needed_label(entry.spec), _optional_label(entry.spec), _label(entry))
    )
    cases = f'WHEN {_is_any_of(entry.needed_by)} THEN {needed} WHEN "{MECHANISMS.name}" IS NOT NULL THEN {optional}'
    properties = QgsPropertyCollection()
    properties.setProperty(_ALIAS, QgsProperty.fromExpression(f"CASE {cases} ELSE {either} END"))
    return properties


def _is_any_of(mechanisms: Sequence[str]) -> str:
    return " OR ".join(f"\"{MECHANISMS.name}\" ILIKE '%{name}%'" for name in mechanisms)


def _fallback(spec: Input) -> str:
    plain = isinstance(spec.default, (int, float)) and not spec.otherwise
    return f"{spec.default:.3g}" if plain else spec.fallback


def _range_check(spec: Input) -> str:
    cell = QgsExpression.quotedColumnRef(spec.name)
    return f"{cell} IS NULL OR ({cell} {'>' if spec.above_low else '>='} {spec.low!r} AND {cell} <= {spec.high!r})"


def _add_sections(layer: QgsVectorLayer, tab: Any, entries: Sequence[Entry], mechanisms: Sequence[str]) -> None:
    """A box for each section. It shows when the feature's mechanisms use it, and never hides a value."""
    for title, group in groupby(entries, lambda entry: entry.section.title):
        own = list(group)
        box = _container(tab, tr(title), box=True)
        _add_fields(layer, box, [entry.spec.name for entry in own])
        users = [name for name in mechanisms if any(name in entry.used_by for entry in own)]
        if len(users) < len(mechanisms):
            reasons = [_is_any_of(users), *(f'"{entry.spec.name}" IS NOT NULL' for entry in own)]
            box.setVisibilityExpression(QgsOptionalExpression(QgsExpression(" OR ".join(reasons))))


def _container(parent: Any, title: str, box: bool) -> QgsAttributeEditorContainer:
    container = QgsAttributeEditorContainer(title, parent)
    if hasattr(container, "setType"):
        container.setType(compat.enum(f"Qgis.AttributeEditorContainerType.{'GroupBox' if box else 'Tab'}"))
    else:
        container.setIsGroupBox(box)
    parent.addChildElement(container)
    return container


def _add_fields(layer: QgsVectorLayer, container: Any, names: Sequence[str]) -> None:
    for name in names:
        index = layer.fields().lookupField(name)
        container.addChildElement(QgsAttributeEditorField(layer.fields().at(index).name(), index, container))
