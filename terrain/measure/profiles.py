"""Finds a face, by its crest and its foot, on profiles that run downhill.

Profiles are arrays (samples, m). Places along them are in samples, and gradients in metres of drop per sample.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_FAR = np.float32(1e9)
_CLEAR_SAMPLES = 3  # of gentle ground that show a face has ended, where the data end soon after
# The line of a face is taken between these shares of its drop, clear of the corners that a DEM rounds off.
_FACE_LINE = (0.2, 0.8)


@dataclass(frozen=True)
class Span:
    """The samples between which a face lies."""

    crest: np.ndarray
    foot: np.ndarray
    unfinished: np.ndarray  # the profile ended before the face clearly did
    nodata: np.ndarray  # the face runs into nodata


@dataclass(frozen=True)
class Corners:
    """Crest and foot between the samples."""

    crest_at: np.ndarray
    crest_z: np.ndarray
    foot_at: np.ndarray
    foot_z: np.ndarray


def pick(values: np.ndarray, index: np.ndarray) -> np.ndarray:
    """One sample of each profile."""
    return values[np.clip(index, 0, len(values) - 1), np.arange(values.shape[1])]


def greatest_fall(
    z: np.ndarray, samples: np.ndarray, gradient: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Crest and foot of the stretch that drops most in excess of `gradient`, and that excess.

    `z` has the heights of some `samples` only. Nodata is passed over.
    """
    level = z + samples.astype(np.float32)[:, None] * gradient.astype(np.float32)
    highest = np.fmax.accumulate(level, axis=0)
    excess = np.fmax(highest - level, 0)
    foot = excess.argmax(axis=0)
    return samples[(level == pick(highest, foot)).argmax(axis=0)], samples[foot], pick(excess, foot)


def grow(z: np.ndarray, seed: np.ndarray, gradient: np.ndarray, ledge: np.ndarray, first: np.ndarray | int = 0) -> Span:
    """The face through the step from sample `seed` to the next.

    It is the stretch that drops most in excess of `gradient`. Gentler ground is crossed only while it costs less than
    a level ledge `ledge` samples wide would. The crest is not sought before sample `first`.
    """
    last = len(z) - 1
    place = np.arange(len(z), dtype=np.float32)[:, None]
    excess = (pick(z, seed) - z) - place * gradient.astype(np.float32)
    allowance = (gradient * ledge).astype(np.float32)
    foot, open_below, void_below = _advance(excess, seed + 1, allowance)
    behind = int(seed.max(initial=0))
    upward = np.where(place[: behind + 1] < first, -_FAR, -excess[: behind + 1])[::-1]
    crest, open_above, void_above = _advance(upward, behind - seed, allowance)
    return Span(behind - crest, np.minimum(foot, last), open_below | open_above, void_below | void_above)


def _advance(gain: np.ndarray, start: np.ndarray, allowance: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Where the gain peaks before it first falls back by the allowance; whether it never did; whether it met nodata."""
    skipped = int(start.min(initial=len(gain) - 1))
    place = np.arange(skipped, len(gain))[:, None]
    gain = np.where(place < start, -_FAR / 2, gain[skipped:])
    peak = np.maximum.accumulate(gain, axis=0)  # NaN from the first nodata on
    going = np.logical_and.accumulate(peak - gain <= allowance, axis=0)
    stop = going.sum(axis=0)
    end = (peak < pick(peak, stop - 1)).sum(axis=0)
    never = stop == len(gain)
    void = ~never & np.isnan(pick(gain, stop)) & (stop - end <= _CLEAR_SAMPLES)
    return end + skipped, never, void


def crossing(z: np.ndarray, level: np.ndarray, span: Span) -> np.ndarray:
    """Where a face first comes down to a level."""
    below = (z <= level) & (np.arange(len(z))[:, None] > span.crest)
    after = np.where(below.any(axis=0), below.argmax(axis=0), span.foot)
    upper, lower = pick(z, after - 1), pick(z, after)
    return after - 1 + np.clip((upper - level) / np.maximum(upper - lower, 1e-6), 0, 1)


def corners(z: np.ndarray, span: Span, gradient: np.ndarray) -> Corners:
    """Sharpen the corners: each is where the line of the face meets the line of the ground beyond it."""
    top, bottom = pick(z, span.crest), pick(z, span.foot)
    high, low = (top - share * (top - bottom) for share in _FACE_LINE)
    high_at, low_at = crossing(z, high, span), crossing(z, low, span)
    fall = (high - low) / np.maximum(low_at - high_at, 1e-3)

    def corner(index: np.ndarray, outwards: int) -> tuple[np.ndarray, np.ndarray]:
        own, near, far = (pick(z, index + outwards * steps) for steps in (0, 1, 3))
        ground_fall = outwards * (near - far) / 2
        # The end sample is often a little way round the corner; the next is on true ground, unless that is steep too.
        gentle = (np.abs(ground_fall) < gradient) & (np.abs(near - own) < gradient)
        ground_fall = np.where(gentle, ground_fall, 0)
        ground = np.where(gentle, near + outwards * ground_fall, own)
        gap = high - fall * (index - high_at) - ground
        shift = outwards * np.clip(outwards * gap / np.maximum(fall - ground_fall, 1e-6), -1.5, 1)
        return index + shift, ground - ground_fall * shift

    crest_at, crest_z = corner(span.crest, -1)
    foot_at, foot_z = corner(span.foot, 1)
    return Corners(crest_at, crest_z, np.maximum(foot_at, crest_at), foot_z)
