"""A feature's joint sets as a fact of its record, so that a later step needs no JOINT_SETS."""

from __future__ import annotations

import math
from urllib.parse import unquote

import numpy as np

from ....i18n import tr
from ...engine.case import Case
from ...engine.record.memory import escaped
from .columns import JT_DOMAIN, OF_A_SET
from .table import Domain, JointSet

SETS = "sets"  # the fact, as in "-|ok|J1/60/120/0/1/35|J2/...": the domain, the table's state, and each set
LONGEST_NAME = 24  # characters of a set's name that are kept, once escaped

_SOUND, _DOUBTFUL, _FAULTY = "ok", "doubt", "fault"


def written(case: Case, domains: list[Domain], place: np.ndarray, by_domain: bool, doubted: np.ndarray) -> np.ndarray:
    """`place` is each feature's among the `domains`, and `doubted` the rows that may lack a set."""
    sets = np.array(["".join(f"|{_set_text(own)}" for own in domain.sets) for domain in domains], object)
    faulty = np.array([bool(domain.fault) for domain in domains])[place]
    doubted = doubted | np.array([bool(domain.doubt) for domain in domains])[place]
    state = np.where(faulty, _FAULTY, np.where(doubted, _DOUBTFUL, _SOUND)).astype(object)
    return (_domain_marks(case) if by_domain else "-") + ("|" + state + sets[place])


def recalled(case: Case) -> tuple[list[Domain], np.ndarray]:
    """The domains that the features remember, and the place of each feature's among them."""
    places: dict[tuple[str | None, str], int] = {}
    keys = zip(case.measures.fact(SETS).tolist(), _domain_marks(case).tolist())
    place = np.array([places.setdefault(key, len(places)) for key in keys], int)
    return [_domain(*key) for key in places] or [Domain()], place


def _domain_marks(case: Case) -> np.ndarray:
    return np.array(["none" if math.isnan(code) else f"{int(code):x}" for code in case[JT_DOMAIN].tolist()], object)


def _set_text(own: JointSet) -> str:
    name = own.name
    while len(escaped(name)) > LONGEST_NAME:
        name = name[:-1]
    numbers = (own.dip, own.dip_dir, own.scatter, own.readings, *(own.own[spec.name] for spec in OF_A_SET))
    return "/".join([escaped(name), *("" if math.isnan(number) else f"{number:.9g}" for number in numbers)]).rstrip("/")


def _domain(text: str | None, mark: str) -> Domain:
    if text is None:
        return Domain()
    try:
        before, state, *sets = text.split("|")
        own = tuple(map(_read_set, sets))
    except ValueError:
        before, state, own = "-", _FAULTY, ()
    if before not in ("-", mark):
        return Domain(fault=tr("jt_domain has changed since its sets were recorded: give JOINT_SETS again"))
    text = tr("JOINT_SETS was incomplete for this feature in an earlier step: give it again")
    return Domain(own, text if state == _FAULTY else "", text if state == _DOUBTFUL else "")


def _read_set(text: str) -> JointSet:
    name, *cells = text.split("/")
    dip, dip_dir, scatter, readings, *own = (float(cell or "nan") for cell in (*cells, *[""] * len(OF_A_SET)))
    return JointSet(unquote(name), dip, dip_dir, scatter, int(readings), {s.name: v for s, v in zip(OF_A_SET, own)})
