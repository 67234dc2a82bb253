"""The columns of a survey layer, and which of them a surveyor must fill in."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from numbers import Integral
from typing import Any

from ...i18n import N_, tr
from ..catalogue import inputs as i
from ..catalogue.columns import Column, Input
from ..inputs.errors import InputError
from ..inputs.values import read_constant
from ..mechanisms import all_mechanisms

GEOMETRIES = ("polygon", "line", "point", "none")

NAME = Column("name", N_("Name"), "", N_("Your own name or number for the feature."), str)
REMARKS = Column("remarks", N_("Remarks"), "", N_("Free text. RockScreen does not read it."), str)

# The order of the columns, and their headings in the form. An input that is not listed goes under OTHER.
SECTIONS = {
    N_("Cavities (left and right as seen from the block, looking out)"): i.CAVITIES,
    N_("Face"): (i.HEIGHT, i.FACE_AZ),
    N_("Slope"): (i.FACE_ANGLE, i.CREST_ANG),
    N_("Bedding or weak base"): (i.DIP, i.DIP_DIR, i.COHESION, i.FRICTION),
    N_("Block"): (i.SIGMA_C, i.BLOCK_LEN, i.BLOCK_WID, i.FREE_SIDES, i.WATER_FILL),
    N_("Fissure"): (i.WATER, i.CRACK_FILL, i.CRACK_X, i.CRACK_MIN, i.CRACK_MAX, i.WATER_WT),
    N_("Dump or fill"): (i.FILL_C, i.FILL_PHI),
    N_("Clay"): (i.CU, i.CU_GRAD, i.SLIDE_WID, i.FIRM_DEPTH),
    N_("Rock mass"): (i.UCS, i.GSI, i.MI, i.DISTURB),
}
OTHER = N_("Weight, earthquake and margin")


@dataclass(frozen=True)
class Entry:
    """An input column of a survey layer."""

    spec: Input
    section: str
    used_by: tuple[str, ...]
    needed_by: tuple[str, ...]  # the mechanisms that an empty cell makes unknown, even with a DEM


def template_columns(mechanisms: Any = None) -> tuple[Column, ...]:
    """The columns of an empty survey layer. `mechanisms` is anything that `read_mechanisms` takes."""
    return (NAME, i.MECHANISMS, *(entry.spec for entry in entries(read_mechanisms(mechanisms))), REMARKS)


def read_mechanisms(value: Any) -> tuple[str, ...]:
    """From text such as "rockfall,fissure", or a list of names or of places in MECHANISM_NAMES. Nothing means all."""
    items = value if isinstance(value, (list, tuple, set)) else [value]
    text = ",".join(str(int(item) if isinstance(item, Integral) else item) for item in items if item is not None)
    if not text.strip():
        return i.MECHANISM_NAMES
    places = {str(place): name for place, name in enumerate(i.MECHANISM_NAMES)}
    bits = int(read_constant(i.MECHANISMS, re.sub(r"[\w.-]+", lambda word: places.get(word[0], word[0]), text)))
    return tuple(name for bit, name in enumerate(i.MECHANISM_NAMES) if bits >> bit & 1)


def entries(mechanisms: Sequence[str], geometry: str = "polygon") -> list[Entry]:
    """The inputs of some mechanisms, in the order of the form.

    A strength that follows from another, as sigma_t does, is left out: with a column of its own it would have to be
    filled in on every feature, since an empty strength cell never becomes a default.
    """
    if geometry not in GEOMETRIES:
        raise InputError(tr("GEOMETRY must be one of {choices}.").format(choices=", ".join(GEOMETRIES)))
    chosen = [mechanism for mechanism in all_mechanisms() if mechanism.name in mechanisms]
    sections = {spec: title for title, specs in SECTIONS.items() for spec in specs}
    found = []
    for spec in dict.fromkeys([*sections, *i.INPUTS.values()]):
        users = tuple(mechanism.name for mechanism in chosen if spec in mechanism.inputs)
        if users and not (spec.strength and spec.otherwise):
            needing = tuple(name for name in users if _needed(spec, name, geometry))
            found.append(Entry(spec, sections.get(spec, OTHER), users, needing))
    return found


def choices(spec: Input, mechanisms: Sequence[str]) -> list[tuple[str, ...]]:
    """The lines of an input's drop-down list. Where several may be chosen, each sensible combination is a line."""
    if spec is i.MECHANISMS:
        # A feature is of rock or of soil: the mechanisms of the other material are not run on it.
        chosen = [mechanism for mechanism in all_mechanisms() if mechanism.name in mechanisms]
        materials = [[each.name for each in chosen if each.for_rock == rock] for rock in (True, False)]
        return sorted((subset for names in materials for subset in _subsets(names) if subset), key=len)
    if spec is i.FREE_SIDES:
        return [(i.SIDES[0], *others) for others in _subsets(i.SIDES[1:])]
    return [(choice,) for choice in spec.choices]


def _subsets(names: Sequence[str]) -> list[tuple[str, ...]]:
    return [subset for size in range(len(names) + 1) for subset in combinations(names, size)]


def _needed(spec: Input, mechanism: str, geometry: str) -> bool:
    outlined = geometry == "polygon"
    face_measured = outlined if mechanism == "rockfall" else geometry != "none"
    if spec in (i.DIP, i.DIP_DIR):
        return mechanism == "wedge" or not outlined
    if spec in (i.BLOCK_LEN, i.BLOCK_WID):
        return not outlined
    if spec is i.HEIGHT:
        return not face_measured
    if spec is i.FACE_AZ:  # it only serves to turn the dip into the section
        return not face_measured and mechanism in ("rockfall", "fissure", "wedge")
    return spec.strength or spec is i.CAV_FRONT
