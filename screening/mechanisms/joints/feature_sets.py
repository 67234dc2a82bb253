"""The joint sets of each feature: those of its domain, completed with its own values, and its own bedding."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....kernels.joint_bodies import Sets, Slopes, take
from ....kernels.kinematics import can_topple
from ...catalogue import inputs as i
from ...catalogue.inputs import COHESION, DIP, DIP_DIR, FACE_ANGLE, FACE_AZ, FRICTION
from ...engine import terrain_inputs
from ...engine.case import Case
from ..fissure import CRACK_X
from ..undrained import SLIDE_WID
from . import columns as c
from . import remembered
from .columns import JT_C, JT_DOMAIN, JT_PERSIST, JT_PHI, JT_SCATTER, JT_SPACE, JT_TENS, OF_A_SET, TOPPLING_LIMIT
from .table import NO_SETS, Domain, JointSets

BEDDING = "bedding"  # the name of the set that a feature's own dip makes
# The field of `Sets` that each input gives, and its value where neither a set nor the feature has one.
FIELDS = {
    JT_PHI: ("friction", np.nan),
    JT_C: ("cohesion", 0.0),
    JT_TENS: ("tension", 0.0),
    JT_SPACE: ("spacing", 0.0),
    JT_PERSIST: ("persistence", np.inf),
    JT_SCATTER: ("scatter", 0.0),
}
# In the order of the fields of `Slopes`.
_OF_A_SLOPE = (
    *(i.HEIGHT, FACE_ANGLE, i.CREST_ANG, FACE_AZ, i.UNIT_WT, c.JT_FILL, i.WATER_WT, i.KH),
    *(CRACK_X, SLIDE_WID, c.LATERAL_LIMIT, TOPPLING_LIMIT),
)


@dataclass(frozen=True)
class FeatureSets:
    """(sets, features). The last set is the bedding."""

    sets: Sets
    names: np.ndarray


def gather_sets(case: Case, table: JointSets) -> FeatureSets:
    """Also fails the features that have no set, or an incomplete one."""
    if table is NO_SETS:
        domains, place = remembered.recalled(case)
        case.facts[remembered.SETS] = case.measures.fact(remembered.SETS)
    else:
        domains, (place, unplaced) = [table.everywhere, *table.domains.values()], _domain_of(case, table)
        case.facts[remembered.SETS] = remembered.written(case, domains, place, bool(table.domains), unplaced)
    faults, doubts = (np.array([getattr(own, name) for own in domains], object)[place] for name in ("fault", "doubt"))
    case.notes.fail(faults != "", "{fault}", fault=faults)
    case.doubt(doubts != "", "{doubt}", doubt=doubts)

    names, given = _tabulated(domains)
    names, given = names[:, place], {name: values[:, place] for name, values in given.items()}
    joints = _completed(case, given)
    lacking = np.isnan(joints.friction) & ~np.isnan(joints.dip) & case.empty(JT_PHI)
    if lacking.any():
        text = tr("jt_phi missing or empty, for the set {name}")
        case.notes.fail(lacking.any(axis=0), text, name=names[lacking.argmax(axis=0), np.arange(case.size)])

    _gather_bedding(case)
    sets = with_bedding(joints, case.values)
    none = np.isnan(sets.dip).all(axis=0)
    if table.domains:
        case.notes.fail(none & case.empty(JT_DOMAIN), tr("jt_domain missing or empty"))
        case.notes.fail(none & ~np.isnan(case[JT_DOMAIN]), tr("JOINT_SETS has no set for this jt_domain"))
    else:
        case.notes.fail(none, tr("no joint set: give JOINT_SETS, or the bedding's dip, dip_dir and friction"))
        case.notes.remark(np.isnan(joints.dip).all(axis=0), tr("no JOINT_SETS, so only the bedding was tried"))
    return FeatureSets(sets, np.vstack([names, np.full(case.size, BEDDING, object)]))


def with_bedding(joints: Sets, values: Mapping[str, np.ndarray]) -> Sets:
    """Add the set that a dip and a friction angle make. Beds have no scatter, and run on without end."""
    dip = values[DIP.name]
    dip_dir = np.where(dip == 0, np.nan_to_num(values[DIP_DIR.name]), values[DIP_DIR.name])
    bedding = Sets(
        dip=np.where(np.isnan(dip_dir + values[FRICTION.name]), np.nan, dip),
        dip_dir=dip_dir,
        friction=values[FRICTION.name],
        cohesion=np.nan_to_num(values[COHESION.name]),
        tension=np.nan_to_num(values[JT_TENS.name]),
        spacing=np.nan_to_num(values[JT_SPACE.name]),
        persistence=np.full(len(dip), np.inf),
        scatter=np.zeros(len(dip)),
    )
    return Sets(*(np.vstack(both) for both in zip(joints, bedding)))


def slopes_of(values: Mapping[str, np.ndarray]) -> Slopes:
    return Slopes(*(values[spec.name] for spec in _OF_A_SLOPE))


def kernel_arguments(case: Case, rows: np.ndarray) -> tuple[Slopes, Sets]:
    """Some rows, as the kernels take them."""
    return slopes_of(case.arguments(rows, *_OF_A_SLOPE)), take(case.solution.sets, rows)


def _domain_of(case: Case, table: JointSets) -> tuple[np.ndarray, np.ndarray]:
    """From 1 for the table's domains, and 0 where only the sets without one hold; and where that is in doubt."""
    places = {code: place for place, code in enumerate(table.domains, 1)}
    place = np.array([places.get(code, 0) for code in case[JT_DOMAIN].tolist()], int)
    doubted = case.empty(JT_DOMAIN) & bool(table.domains)
    if table.domains:
        text = tr("no jt_domain, so only the sets without a domain were used")
        case.doubt(case.empty(JT_DOMAIN), text)
        text = tr("JOINT_SETS does not name this jt_domain, so only the sets without a domain were used")
        unlisted = (place == 0) & ~case.empty(JT_DOMAIN)
        if JT_DOMAIN.name in case.survey.study.constants:  # it may be the misspelt name of a field
            case.doubt(unlisted, text)
            doubted |= unlisted
        else:
            case.notes.remark(unlisted, text)
    return place, doubted


def _tabulated(domains: list[Domain]) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """The sets' names and numbers as (sets, domains)."""
    shape = max(len(domain.sets) for domain in domains), len(domains)
    names = np.full(shape, "", object)
    numbers = {name: np.full(shape, np.nan) for name in ("dip", "dip_dir", "scatter", *(own.name for own in OF_A_SET))}
    for column, domain in enumerate(domains):
        for row, own in enumerate(domain.sets):
            names[row, column] = own.name
            for name, value in {"dip": own.dip, "dip_dir": own.dip_dir, "scatter": own.scatter, **own.own}.items():
                numbers[name][row, column] = value
    return names, numbers


def _completed(case: Case, given: Mapping[str, np.ndarray]) -> Sets:
    """A set's own value comes first, then the feature's, then the default."""
    present, fields = ~np.isnan(given["dip"]), {}
    for spec, (field, default) in FIELDS.items():
        own, fallback = given[spec.name], given["scatter"] if spec is JT_SCATTER else default
        fields[field] = np.where(np.isnan(own), np.where(np.isnan(case[spec]), fallback, case[spec]), own)
        has_own = present.any(axis=0) & ~(np.isnan(own) & present).any(axis=0)
        text = tr("{name} not used: every set has its own").format(name=spec.name)
        case.notes.remark(has_own & ~case.empty(spec), text)
        case.survey.count(spec, "JOINT_SETS", case.active & ~np.isnan(own).all(axis=0))
        defaulted = case.empty(spec) & present.any(axis=0) & ~has_own & (spec is not JT_PHI)
        case.survey.count(spec, tr("default: {value}").format(value=spec.fallback), defaulted)
    return Sets(given["dip"], given["dip_dir"], **fields)


def _gather_bedding(case: Case) -> None:
    """Neither a dip fitted to the DEM nor another site's default strength makes a set."""
    if case.survey.attitudes is not None:
        terrain_inputs.base_attitude(case, fit_top=False)
    case.waive(DIP_DIR, case[DIP] == 0)
    lacking = ~case.empty(DIP) & case.empty(DIP_DIR, FRICTION)
    case.notes.remark(lacking, tr("the bedding is not one of the sets, for lack of dip_dir or friction"))
    # A bedding slide leaves the toppling of its beds to this mechanism, so they must not drop out here unseen.
    topples = can_topple(
        dip=case[DIP],
        dip_dir=case[DIP_DIR],
        friction=np.full(case.size, FRICTION.default),
        slope=case[FACE_ANGLE],
        aspect=case[FACE_AZ],
        limit=case[TOPPLING_LIMIT],
    )
    case.doubt(lacking & topples, tr("the beds dip steeply into the slope and may topple: give friction"))
