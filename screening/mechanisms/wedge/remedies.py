"""Draining and regrading a dump."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....terrain.measure.strips import Strips
from ...catalogue import inputs as i
from ...catalogue.remedies import BK_C, BK_PHI
from ...engine.case import Case
from ..remedies import Remedies


class Regrading(NamedTuple):
    """As the `solution` of a trial that is yet to be solved: the angle that its strips on the DEM are cut back to."""

    angle: np.ndarray  # over the chunk


class DumpRemedies(Remedies):
    water = (i.RU,)
    strengths = {BK_C: i.COHESION, BK_PHI: i.FRICTION}  # noqa: RUF012
    doubts_fail = False  # gaps in the DEM stay, whatever is done to the dump

    def cut_back(self, trial: Case, angle: np.ndarray) -> None:
        super().cut_back(trial, angle)
        trial.solution = Regrading(angle)


def regraded(strips: Strips, angle: np.ndarray) -> Strips:
    """Without the fill above a plane that rises from each toe at `angle`.

    The stations move apart as the face grows longer. Past a strip's end its ground stays level, and its base straight.
    """
    rise = np.tan(np.radians(angle))
    x = strips.x * np.fmax(np.tan(np.radians(strips.faces()[1])) / rise, 1)[:, None]
    ground, base = (
        np.reshape([np.interp(*own) for own in zip(x, strips.x, line)], x.shape)
        for line in (strips.ground, strips.base)
    )
    last_gradient = np.diff(strips.base[:, -2:]) / np.diff(strips.x[:, -2:])
    base += last_gradient * np.maximum(x - strips.x[:, -1:], 0)
    return replace(strips, x=x, ground=np.maximum(np.minimum(ground, x * rise[:, None]), base), base=base)
