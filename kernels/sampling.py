"""Samples of uncertain inputs, and what their factors of safety say.

Every input is drawn as a standard normal score z, and mapped to its own distribution by equal probability. Means and
standard deviations have shape (n,), scores (samples,) and the samples (n, samples). All rows share the scores, so no
row depends on another.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..packages import CubicSpline, qmc, special

KEPT, NARROWED, CLIPPED = range(3)  # what became of a mean and its standard deviation

# Scores end here, at a probability of 1e-9: far past the reach of any number of samples that is allowed.
FARTHEST_SCORE = 6.0
# A standard deviation of more than this many times the distance to a limit comes from a tail so thin that hardly any
# sample lies in it: the samples would sit on the limit and show no spread.
WIDEST = 3.0
# With a standard deviation under this share of the distance to a limit, a beta distribution is a normal one.
NARROW = 0.01
# The scores at which a beta's quantiles are worked out. A spline through their logits is ten times quicker than
# working out each sample's.
KNOTS = np.linspace(-FARTHEST_SCORE, FARTHEST_SCORE, 33)
# Samples stay this share of a range inside its ends, at which a kernel may have no answer (a friction angle of 90°).
INSIDE = 1e-9
CONFIDENCE = 0.95
# Samples are compared in this many classes of each input, and the weakest class's worth stands in for rare failures.
CLASSES = 8
# Factors that differ by less than this share are the same.
LEVEL = 1e-9


@dataclass(frozen=True)
class Distribution:
    """Normal without limits, lognormal above `low`, and beta between `low` and `high`.

    `adverse` is 1 if more of the input weakens a slope, -1 if less does, and 0 if either may.
    """

    low: float = -math.inf
    high: float = math.inf
    adverse: int = 0

    def widest(self, mean: np.ndarray) -> np.ndarray:
        """The greatest standard deviation that keeps the mean. Beyond it a beta splits into a spike at either end."""
        below, above = np.maximum(mean - self.low, 0), np.maximum(self.high - mean, 0)
        widest = WIDEST * np.minimum(below, above)
        return widest if math.isinf(self.high) else np.minimum(widest, np.sqrt(below * above / 2))

    def fit(self, mean: np.ndarray, sd: np.ndarray) -> np.ndarray:
        """KEPT, or what is done where the mean is too near a limit for its spread.

        A normal distribution CLIPPED at that limit moves the mean away from it. That is allowed only if it does not
        make the slope safer; otherwise the mean stays and the spread is NARROWED.
        """
        away = np.where(mean - self.low <= self.high - mean, 1, -1)
        return np.select([~(sd > self.widest(mean)), away * self.adverse < 0], [KEPT, NARROWED], CLIPPED)

    def sample(self, mean: np.ndarray, sd: np.ndarray, scores: np.ndarray) -> np.ndarray:
        """Values that rise with the score. A row with no spread, or none that it can have, repeats its mean."""
        with np.errstate(all="ignore"):
            clipped = self.fit(mean, sd) == CLIPPED
            sd = np.where(clipped, sd, np.minimum(sd, self.widest(mean)))
            values = np.repeat(mean[:, None], scores.size, axis=1)
            varies = (sd > 0) & np.isfinite(mean)
            normal = varies & (clipped | (sd < NARROW * np.minimum(mean - self.low, self.high - mean)))
            top = self.high if math.isinf(self.high) else self.high - INSIDE * (self.high - self.low)
            values[normal] = np.clip(mean[normal, None] + sd[normal, None] * scores, self.low, top)
            rows = np.flatnonzero(varies & ~normal)
            if rows.size and math.isinf(self.high):
                values[rows] = self.low + _lognormal(mean[rows] - self.low, sd[rows], scores)
            elif rows.size:
                span = self.high - self.low
                values[rows] = self.low + span * _beta((mean[rows] - self.low) / span, sd[rows] / span, scores)
        return values


def _lognormal(mean: np.ndarray, sd: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """x = mean·exp(ζ·z − ζ²/2), with ζ² = ln(1 + (sd/mean)²)."""
    zeta = np.sqrt(np.log1p((sd / mean) ** 2))[:, None]
    return mean[:, None] * np.exp(zeta * (scores - zeta / 2))


def _beta(mean: np.ndarray, sd: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """Between 0 and 1, with shapes a = mean·ν and b = (1 − mean)·ν for ν = mean·(1 − mean)/sd² − 1."""
    distinct, which = np.unique(mean + 1j * sd, return_inverse=True)
    mean, sd = distinct.real[:, None], distinct.imag[:, None]
    # Mirrored so that the samples crowd towards 0, where floating point can tell them apart.
    side, near = np.where(mean > 0.5, -1.0, 1.0), np.maximum(np.minimum(mean, 1 - mean), INSIDE)
    size = np.clip(near / sd * (1 - near) / sd - 1, 1, 1 / (near * NARROW**2))
    a, b = near * size, (1 - near) * size
    # The far tail is taken from its own end: scipy 1.10 returns 1 for some probabilities that are close to 1.
    far = side * KNOTS > 1
    tail = np.where(far, -1.0, 1.0) * side
    quantiles = special.betaincinv(np.where(far, b, a), np.where(far, a, b), special.ndtr(tail * KNOTS))
    logits = tail * special.logit(np.clip(quantiles, np.finfo(float).tiny, 1 - np.finfo(float).eps))
    return np.clip(special.expit(CubicSpline(KNOTS, logits, axis=1)(scores)), INSIDE, 1 - INSIDE)[which.ravel()]


def normal_scores(inputs: int, samples: int, seed: int) -> np.ndarray:
    """Independent scores, (inputs, samples), from a scrambled Sobol sequence. Its first inputs are the most even."""
    points = qmc.Sobol(inputs, seed=seed).random_base2(math.ceil(math.log2(samples)))[:samples]
    return np.clip(special.ndtri(points.T), -FARTHEST_SCORE, FARTHEST_SCORE)


def correlated(scores: np.ndarray, leader: np.ndarray, correlation: float) -> np.ndarray:
    """Scores that have this correlation with `leader`: ρ·leader + √(1 − ρ²)·scores."""
    mixed = correlation * leader + math.sqrt(1 - correlation**2) * scores
    return np.clip(mixed, -FARTHEST_SCORE, FARTHEST_SCORE)


def sampling_error(share: np.ndarray, samples: int) -> np.ndarray:
    """From a share of the samples to the farther end of its Clopper–Pearson interval; NaN stays NaN.

    The interval is that of independent samples. Sobol samples are more even, so it errs on the wide side.
    """
    count = np.rint(np.minimum(share, 1 - share) * samples)  # the farther end is the one towards a half
    return special.betaincinv(count + 1, samples - count, (1 + CONFIDENCE) / 2) - count / samples


def weak_factor(factors: np.ndarray) -> np.ndarray:
    """The factor that bounds each row's weakest class of samples."""
    place = factors.shape[1] // CLASSES
    return np.partition(factors, place, axis=1)[:, place]


def most_telling(factors: np.ndarray, scores: np.ndarray, varied: np.ndarray) -> np.ndarray:
    """For each row, the input whose value says most about whether a sample fails; -1 if none changes the factor.

    That is the greatest first-order sensitivity index of failing, Var(P(fails | input)), from CLASSES equal classes
    of each input. It sees an effect that is not monotonic too, such as a dip direction's. Where fewer than one
    class's worth of samples fail, or stand, the threshold of 1 moves until that many do. `factors` are
    (n, samples), `scores` (inputs, samples), and `varied` (n, inputs) says which inputs have a spread.
    """
    factors = np.minimum(factors, 1 / LEVEL)
    ordered, tail = np.sort(factors, axis=1), factors.shape[1] // CLASSES
    threshold = np.clip(1, ordered[:, [tail]], ordered[:, [-tail]])
    weak = factors < threshold * (1 - LEVEL)
    weak = np.where(weak.any(axis=1, keepdims=True), weak, factors <= threshold * (1 + LEVEL))
    share = weak.mean(axis=1)
    index = np.zeros(varied.shape)
    for column in np.flatnonzero(varied.any(axis=0)):
        for members in np.array_split(np.argsort(scores[column]), CLASSES):
            index[:, column] += members.size * (weak[:, members].mean(axis=1) - share) ** 2
    return np.where(varied.any(axis=1) & (share < 1), np.where(varied, index, -1).argmax(axis=1), -1)
