"""The columns of a survey layer, and which of them a surveyor must fill in."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from numbers import Integral
from typing import Any

from ...i18n import N_, tr
from ..catalogue.columns import Column, FormSection, Input
from ..catalogue.inputs import SHARED_FORM
from ..inputs.errors import InputError
from ..inputs.values import read_constant
from ..mechanisms import INPUTS, MECHANISM_NAMES, MECHANISMS, all_mechanisms

GEOMETRIES = ("polygon", "line", "point", "none")

NAME = Column("name", N_("Name"), "", N_("Your own name or number for the feature."), str)
# Text in the order year, month, day, which every format keeps and which sorts.
DATE = Column("date", N_("Date"), "", N_("Of the visit, such as 2025-06-30."), str)
SURVEYOR = Column("surveyor", N_("Surveyor"), "", N_("Who made the visit."), str)
PHOTO = Column("photo", N_("Photo"), "", N_("The path of a picture, from the project's folder."), str)
REMARKS = Column("remarks", N_("Remarks"), "", N_("Free text. RockScreen does not read it."), str)

# The heading of the inputs that are in no section of the form.
OTHER = N_("Weight, earthquake and margin")


@dataclass(frozen=True)
class Entry:
    """An input column of a survey layer."""

    spec: Input
    section: FormSection
    used_by: tuple[str, ...]
    needed_by: tuple[str, ...]  # the mechanisms that an empty cell makes unknown, even with a DEM


def template_columns(mechanisms: Any = None) -> tuple[Column, ...]:
    """The columns of an empty survey layer. `mechanisms` is anything that `read_mechanisms` takes."""
    inputs = (entry.spec for entry in entries(read_mechanisms(mechanisms)))
    return (NAME, MECHANISMS, *inputs, REMARKS, DATE, SURVEYOR, PHOTO)


def read_mechanisms(value: Any) -> tuple[str, ...]:
    """From text such as "rockfall,fissure", or a list of names or of places in MECHANISM_NAMES. Nothing means all."""
    items = value if isinstance(value, (list, tuple, set)) else [value]
    text = ",".join(str(int(item) if isinstance(item, Integral) else item) for item in items if item is not None)
    if not text.strip():
        return MECHANISM_NAMES
    places = {str(place): name for place, name in enumerate(MECHANISM_NAMES)}
    bits = int(read_constant(MECHANISMS, re.sub(r"[\w.-]+", lambda word: places.get(word[0], word[0]), text)))
    return tuple(name for bit, name in enumerate(MECHANISM_NAMES) if bits >> bit & 1)


def entries(mechanisms: Sequence[str], geometry: str = "polygon") -> list[Entry]:
    """The inputs of some mechanisms, in the order of the form.

    A strength that follows from another, as sigma_t does, is left out: with a column of its own it would have to be
    filled in on every feature, since an empty strength cell never becomes a default.
    """
    if geometry not in GEOMETRIES:
        raise InputError(tr("GEOMETRY must be one of {choices}.").format(choices=", ".join(GEOMETRIES)))
    chosen = [mechanism for mechanism in all_mechanisms() if mechanism.name in mechanisms]
    found = []
    for section in _form_sections():
        for spec in section.inputs:
            users = [mechanism for mechanism in chosen if spec in mechanism.inputs and spec not in mechanism.off_form]
            if users and not (spec.strength and spec.otherwise):
                needing = [mechanism for mechanism in users if mechanism.must_be_surveyed(spec, geometry)]
                found.append(Entry(spec, section, *(tuple(each.name for each in some) for some in (users, needing))))
    return found


def _form_sections() -> list[FormSection]:
    """Every input under a heading, in the order of the columns."""
    own = [section for mechanism in all_mechanisms() for section in mechanism.form]
    sections = sorted([*SHARED_FORM, *own], key=lambda section: not section.leads)
    listed = {spec for section in sections for spec in section.inputs}
    return [*sections, FormSection(OTHER, tuple(spec for spec in INPUTS.values() if spec not in listed))]


def choices(spec: Input, mechanisms: Sequence[str]) -> list[tuple[str, ...]]:
    """The lines of an input's drop-down list. Where several may be chosen, each sensible combination is a line."""
    if spec is MECHANISMS:
        # A feature is of rock or of soil: the mechanisms of the other material are not run on it.
        chosen = [mechanism for mechanism in all_mechanisms() if mechanism.name in mechanisms]
        materials = [[each.name for each in chosen if each.for_rock == rock] for rock in (True, False)]
        return sorted((subset for names in materials for subset in _subsets(names) if subset), key=len)
    if spec.first_always:
        return [(spec.choices[0], *others) for others in _subsets(spec.choices[1:])]
    return [(choice,) for choice in spec.choices]


def _subsets(names: Sequence[str]) -> list[tuple[str, ...]]:
    return [subset for size in range(len(names) + 1) for subset in combinations(names, size)]
