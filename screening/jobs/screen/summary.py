"""The columns that sum a feature up, over this run's mechanisms and those of earlier steps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from ....i18n import tr
from ....terrain.geometry.frames import turn
from ...catalogue.columns import Input
from ...catalogue.inputs import FACE_AZ, HEIGHT
from ...catalogue.results import USED
from ...engine.case import Case
from ...mechanisms import INPUTS


def lowest_factor(factors: Mapping[str, np.ndarray], size: int) -> tuple[np.ndarray, np.ndarray]:
    """The lowest of some factors, and its key. Of equal ones the first governs."""
    lowest, which = np.full(size, np.inf), np.full(size, -1)
    for index, values in enumerate(factors.values()):
        which[values < lowest] = index
        lowest = np.fmin(lowest, values)
    return np.where(which < 0, np.nan, lowest), np.array([*factors, None], object)[which]


def used_values(cases: Iterable[Case], size: int) -> dict[str, np.ndarray]:
    """The `used_` columns. Where two mechanisms measured different faces, the later one says so in its note."""
    used = {column.name: np.full(size, np.nan) for column in USED}
    for case in cases:
        if HEIGHT.name in case.values and FACE_AZ.name in case.values:
            height, azimuth = case[HEIGHT], case[FACE_AZ]
            other = np.abs(used[HEIGHT.recorded_in] - height) > 1e-6
            other |= np.abs(turn(used[FACE_AZ.recorded_in], azimuth)) > 1e-6
            text = tr("used a slope {height:.1f} m high, facing {azimuth:.0f}°")
            case.notes.remark(other, text, height=height, azimuth=azimuth)
        for name, values in case.values.items():
            if column := INPUTS[name].recorded_in:
                np.copyto(used[column], values, where=case.active & np.isnan(used[column]))
    for spec in INPUTS.values():
        if spec.recorded_in and spec.several:
            used[spec.recorded_in] = _in_words(spec, used[spec.recorded_in])
    return used


def _in_words(spec: Input, masks: np.ndarray) -> np.ndarray:
    """Bit masks of several choices as text such as front,right; None for none."""
    texts = [spec.choice_words(mask) or None for mask in range(2 ** len(spec.choices))]
    return np.array(texts, object)[np.nan_to_num(masks).astype(int)]
