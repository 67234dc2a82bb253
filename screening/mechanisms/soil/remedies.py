"""Supporting, draining and flattening a soil slope."""

from __future__ import annotations

import numpy as np

from ....i18n import tr
from ....kernels import soil as kernel
from ....kernels.soil_support import SoilSupport, largest_force
from ...catalogue import inputs as i
from ...catalogue.remedies import BK_C, BK_PHI
from ...engine.case import Case
from ...engine.notes import Notes
from ...engine.parallel import in_slices, rows_of
from ..remedies import Remedies
from ..support import Support, largest
from . import columns as c

FULL_DRAWDOWN = 2.0  # slope heights by which full drainage lowers a water table: to well under the toe

_SLICE = 256


class SoilRemedies(Remedies):
    water, also_drained = (i.RU, c.SKIN_WET), (c.WT_DEPTH,)
    strengths = {BK_C: c.SOIL_C, BK_PHI: c.SOIL_PHI}  # noqa: RUF012

    def support(self, rows: np.ndarray) -> Support:
        return FaceSupport(self.case, rows)

    def is_wet(self) -> np.ndarray:
        return super().is_wet() | ~np.isnan(self.case[c.WT_DEPTH])

    def drain(self, trial: Case, share: np.ndarray) -> None:
        super().drain(trial, share)
        trial[c.WT_DEPTH][:] += FULL_DRAWDOWN * np.nan_to_num(trial[i.HEIGHT]) * share

    def dry_out(self, trial: Case, rows: np.ndarray) -> None:
        super().dry_out(trial, rows)
        trial[c.WT_DEPTH][rows] = np.nan


class FaceSupport(Support):
    """For the circles. A shallow slip passes between the anchors."""

    horizontal = True

    def __init__(self, case: Case, rows: np.ndarray) -> None:
        results, target = case.results, case[i.REQ_FOS]
        self.needs_facing = rows & (np.fmin(results["fos_skin"], results["fos_sk_eq"]) < target)
        self._circles = rows & (np.fmin(results["fos_soil"], results["fos_so_eq"]) < target)
        found = []
        for faces in (case.solution.planes, case.solution.profiles):
            for critical, shaken in ((faces.static, False), (faces.shaken, True)):
                wanted = self._circles[faces.rows] & (critical.fos < target[faces.rows])
                wanted &= (case[i.KH][faces.rows] > 0) | (not shaken)
                own = _search(case, faces.rows[wanted], faces.corners[wanted], shaken)
                found.append((faces.rows[wanted], own.force, own.behind))
        row, *table = map(np.concatenate, zip(*found))
        self._force, self._behind = largest(row, np.array(table), case.size)

    def force(self, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        return np.where(self.needs_facing & ~self._circles, np.nan, self._force)

    def holds(self, force: np.ndarray, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        return force >= self._force

    def least(self) -> np.ndarray:
        return np.tile(np.where(self.needs_facing | self._circles, np.nan, 0), (3, 1))

    def remark(self, notes: Notes, rows: np.ndarray, force: np.ndarray) -> None:
        text = tr("the anchors must reach past a circle that comes out {behind:.1f} m behind the crest")
        notes.remark(rows & self._circles & (force > 0), text, behind=self._behind)
        notes.remark(rows & self.needs_facing, tr("anchors do not hold the shallow slip, which needs a facing"))


def _search(case: Case, rows: np.ndarray, corners: np.ndarray, shaken: bool) -> SoilSupport:
    if not len(rows):
        return SoilSupport(np.zeros(0), np.zeros(0))
    arguments, target = {"corners": corners, **case.arguments(rows, *c.OF_CIRCLES)}, case[i.REQ_FOS][rows]
    arguments[i.KH.name] = arguments[i.KH.name] * shaken

    def run(part: slice) -> SoilSupport:
        return largest_force(kernel.problem(**rows_of(arguments, part)), target[part])

    return in_slices(run, len(rows), _SLICE, case.survey.study.check, together=False)
