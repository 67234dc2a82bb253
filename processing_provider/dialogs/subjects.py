"""Under which heading each advanced parameter stands, and what the catalogue says of a parameter."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...i18n import N_, tr
from ...screening.catalogue import inputs as shared
from ...screening.catalogue.columns import Input
from ...screening.catalogue.corridor import AADT, SPEED
from ...screening.catalogue.runout import PATH_COUNT, RUNOUT_SETTINGS, SEARCH_SETTINGS
from ...screening.mechanisms import INPUTS, SPREADS, Mechanism, all_mechanisms

_SPREAD = "_SD"


def _names(*specs: Input) -> tuple[str, ...]:
    return tuple(spec.parameter for spec in specs)


# In the order in which they are shown. The mechanisms' own come between the two.
_GROUND = {
    N_("Geological units and bedding readings"): ("GEOLOGY", "ATTITUDES", "ATTITUDE_DISTANCE", "CONVENTION"),
    N_("Shape of the slope"): _names(
        shared.HEIGHT, shared.FACE_ANGLE, shared.FACE_AZ, shared.CREST_ANG, shared.FIRM_DEPTH
    ),
    N_("Bedding or weak base"): _names(shared.DIP, shared.DIP_DIR, shared.COHESION, shared.FRICTION),
    N_("Weight, water, earthquake and required factor"): _names(
        shared.UNIT_WT, shared.RU, shared.WATER_WT, shared.KH, shared.REQ_FOS
    ),
}
_SETTINGS = {
    N_("Rockfall sources"): ("SOURCES", *_names(*SEARCH_SETTINGS)),
    N_("Barriers and forest"): ("BARRIERS", "FOREST"),
    N_("Falling blocks"): ("TRAJECTORIES", *_names(*RUNOUT_SETTINGS, PATH_COUNT)),
    N_("Sampling"): ("CORRELATION", "SEED"),
    N_("Traffic, past falls and risk"): ("AADT", "SPEED", "VEHICLE_LENGTH", "LETHALITY", "EVENTS", "YEARS", "RATE"),
    N_("Road"): ("ROAD_WIDTH", "ROAD_STRUCTURE", "ROAD_CHAINAGE"),
    N_("Slopes beside the road"): ("SPACING", "DISTANCE"),
    N_("Reach and ranking"): (
        "SEGMENT_LENGTH", "REACH_ANGLE", "CONE_ANGLE", "SECTION_WIDTH", "FALL_HIGH", "FALL_MODERATE",
    ),
    N_("Report"): ("TITLE", "AUTHOR", "LOGO", "LAYOUT"),
    N_("Mechanisms"): ("MECHANISMS",),
    N_("Earlier runs"): ("FORGET",),
    N_("Unit and CRS of the DEM"): ("Z_UNIT", "DEM_CRS"),
}  # fmt: skip
OTHER = N_("Other settings")


def specs_of(algorithm: Any) -> dict[str, Input]:
    """The inputs behind the boxes that take a value, a field or a formula, by parameter."""
    known = {spec.parameter: spec for spec in (*INPUTS.values(), *SPREADS, AADT, SPEED, *algorithm.inputs())}
    boxes = [own.name() for own in algorithm.parameterDefinitions() if own.type() == "expression"]
    return {name: known[name] for name in boxes if name in known}


def by_subject(names: Sequence[str], mechanisms: Sequence[Mechanism]) -> dict[str, list[str]]:
    """Parameters under translated headings, each spread after its input. `mechanisms` are the algorithm's own."""
    mechanisms = mechanisms or all_mechanisms()
    subjects = {**_GROUND, **{own.title: _parameters_of(own, mechanisms) for own in mechanisms}, **_SETTINGS}
    # A name such as SEED or LATERAL_LIMIT has several meanings: it goes where most of its neighbours are.
    sizes = {title: len(set(members) & set(names)) for title, members in subjects.items()}
    groups: dict[str, list[str]] = {title: [] for title in (*subjects, OTHER)}
    for name in names:
        fitting = [title for title, members in subjects.items() if name.removesuffix(_SPREAD) in members]
        groups[max(fitting, key=sizes.__getitem__, default=OTHER)].append(name)
    for title, members in subjects.items():
        groups[title] = [name for own in members for name in (own, own + _SPREAD) if name in groups[title]]
    return {tr(title): members for title, members in groups.items() if members}


def _parameters_of(mechanism: Mechanism, mechanisms: Sequence[Mechanism]) -> tuple[str, ...]:
    """Those that are its own, leaving out what it only borrows."""
    others = [spec for other in mechanisms if other is not mechanism for spec in other.inputs]
    own = [spec for spec in mechanism.inputs if spec not in mechanism.off_form or spec not in others]
    declared: list[Any] = [*mechanism.tables, *mechanism.rasters, *own, *mechanism.options]
    names = [each.name.upper() for each in declared]
    return tuple(name for name in dict.fromkeys(names) if not any(name in members for members in _GROUND.values()))
