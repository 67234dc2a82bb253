"""Anchoring, draining and flattening a jointed face."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....i18n import tr
from ....kernels import joint_support as kernel
from ....kernels.joint_bodies import Sets, Slopes
from ....kernels.roots import margin_of
from ...catalogue.columns import Input
from ...catalogue.inputs import FACE_AZ, REQ_FOS
from ...catalogue.remedies import BK_C, BK_PHI
from ...engine.case import Case
from ...engine.notes import Notes
from ..fissure import CRACK_X
from ..remedies import Remedies
from ..support import SlabSupport, Support, all_hold, largest
from . import columns as c
from .feature_sets import FIELDS, kernel_arguments

INTO_FACE = 180.0  # as a trend from the azimuth of the face


class JointRemedies(Remedies):
    water, on_the_ground = (c.JT_FILL,), (CRACK_X,)
    strengths = {BK_C: c.JT_C, BK_PHI: c.JT_PHI}  # noqa: RUF012
    doubts_fail = False

    def margin(self, trial: Case) -> np.ndarray:
        """The scatter takes most of the time, so it is drawn only where the mean planes hold."""
        margin = margin_of(self.mechanism.solved_factor(trial), self.target)
        scattered = trial.ready & (margin >= 0) & ~np.isnan(self.case.results["jt_fails"])
        return np.where(scattered, super().margin(trial.again(scattered)), margin) if scattered.any() else margin

    def solved_margin(self, solved: Case) -> np.ndarray:
        margin = super().solved_margin(solved)
        return np.where((margin >= 0) & (solved.results["jt_fails"] >= c.OFTEN), np.nan, margin)

    def support(self, rows: np.ndarray) -> Support:
        by_scatter = rows & np.isnan(self.solved_margin(self.case))
        return JointSupport(self.case, rows, *kernel_arguments(self.case, np.flatnonzero(rows)), by_scatter)

    def set_strength(self, trial: Case, spec: Input, values: np.ndarray) -> None:
        """Every set gets the same."""
        sets = trial.solution.sets
        same = {FIELDS[spec][0]: np.broadcast_to(values, sets.dip.shape)}
        trial.solution = replace(trial.solution, sets=sets._replace(**same))


class JointSupport(Support):
    """For the bodies of the mean planes, of which `slopes` and `sets` have the `rows`."""

    def __init__(self, case: Case, rows: np.ndarray, slopes: Slopes, sets: Sets, by_scatter: np.ndarray) -> None:
        """The rows `by_scatter` are below their target although those bodies hold."""
        self._case, self._by_scatter = case, by_scatter
        arguments, row = (slopes, sets, case[REQ_FOS][rows]), np.flatnonzero(rows)
        wedges, slabs = kernel.loaded_wedges(*arguments), kernel.sliding_slabs(*arguments)
        columns = kernel.toe_columns(*arguments)
        self._wedges = wedges._replace(slope=row[wedges.slope])
        self._slabs = SlabSupport(slabs._replace(slope=row[slabs.slope]), case.size)
        self._columns = columns._replace(slope=row[columns.slope])
        self._topples = np.bincount(self._columns.slope, minlength=case.size) > 0

    def force(self, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        wedges = self._wedges.force(*self._direction(plunge, trend))
        of_wedges = largest(self._wedges.slope, wedges[None], self._case.size)[0]
        force = np.max([of_wedges, self._slabs.force(plunge, trend), self._of_columns(plunge)], axis=0)
        return np.where(self._by_scatter, np.nan, force)

    def holds(self, force: np.ndarray, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        row = self._wedges.slope
        wedges = all_hold(row, self._wedges.holds(force[row], *self._direction(plunge, trend)), self._case.size)
        return wedges & self._slabs.holds(force, plunge, trend) & (force >= self._of_columns(plunge))

    def least(self) -> np.ndarray:
        wedges, slabs = largest(self._wedges.slope, self._wedges.least(), self._case.size), self._slabs.least()
        wedges[0, np.isnan(wedges[0])] = np.inf  # it has a least force, but no closed form for that
        force, plunge, trend = np.where(wedges[0] > slabs[0], wedges, slabs)
        return np.array([np.where(self._topples, np.nan, force), plunge, trend + self._case[FACE_AZ]])

    def remark(self, notes: Notes, rows: np.ndarray, force: np.ndarray) -> None:
        wedges, size, sized = self._wedges, self._case.size, rows & (force > 0)
        loose = ~wedges.holds(*np.zeros((3, len(wedges.slope))))
        width = largest(wedges.slope[loose], wedges.shape.width[None, loose], size)[0]
        text = tr("a wedge {width:.1f} m wide takes {total:.0f} kN in all")
        notes.remark(sized & (width > 0), text, width=width, total=np.ceil(force * width))
        notes.remark(sized & self._topples, tr("against toppling, spread the anchors over the lower face"))
        scatters = self._case.results["jt_fails"] > 0
        notes.remark(sized & scatters, tr("the support is for the mean planes, and scattered joints may need more"))
        text = tr("the mean planes hold and only scattered joints slide, so anchors must be sized on the face")
        notes.remark(rows & self._by_scatter, text)

    def _direction(self, plunge: np.ndarray, trend: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each wedge, as the kernel takes it."""
        row = self._wedges.slope
        return plunge[row], np.nan_to_num(trend - self._case[FACE_AZ], nan=INTO_FACE)[row]

    def _of_columns(self, plunge: np.ndarray) -> np.ndarray:
        row = self._columns.slope
        return largest(row, self._columns.force(plunge[row])[None], self._case.size)[0]
