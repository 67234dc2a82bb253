"""How far the cavities of a block can grow before one of its factors of safety falls below 1.

The weak base wears back by the same depth g under every free side, as in Shi et al. (2023), NHESS 23, 3425, section
6.3. The answer is the least g with F(g) < 1. F is not monotonic, so it is scanned from g = 0 towards the depth at which
no contact is left, its dips are followed to their bottoms, and the first bracket is narrowed. Depths are in m.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from . import rockfall
from .arrays import as_columns
from .rockfall import Values

DAMAGE, COLLAPSE = rockfall.MODES[:2], rockfall.MODES[2:]
FALL = COLLAPSE + rockfall.LOOSE_MODES  # all that makes a block high

CROSSES = 0  # the factor passes through 1
ALREADY = 1  # it is below 1 before any growth
JUMPS = 2  # it drops past 1 in a step, as when a base without tensile strength first feels tension
WORN_AWAY = 3  # it is still above 1 when the last of the contact goes
INVALID = 4  # not computed: the inputs describe no block

# The scan, in shares of the depth that leaves no contact. It closes in on that depth, where the pressure is unbounded.
SCAN = np.concatenate([np.arange(40) / 40, 1 - 0.5 ** np.arange(6, 21)])
# A dip of the scan that stays above this factor is not followed: between two steps no factor falls and recovers so far.
SHALLOW_DIP = 1.5
# Each keeps two thirds of a dip's bracket, which ends under 0.002% of the whole depth wide.
DIP_NARROWINGS = 20
# A crossing is found once the factor is below 1 by no more than this.
TOLERANCE = 1e-6
# A smooth factor needs about five false positions. The bisections reach rounding error, so what is left is a jump.
FALSE_POSITIONS, BISECTIONS = 10, 40
# A factor that changes by less than this share is constant, and has no dip.
LEVEL = 1e-9

_CAVITIES = {
    "cav_front": (rockfall.FRONT, "block_wid"),
    "cav_back": (rockfall.BACK, "block_wid"),
    "cav_right": (rockfall.RIGHT, "block_len"),
    "cav_left": (rockfall.LEFT, "block_len"),
}


@dataclass(frozen=True)
class Crossing:
    """Just past the crossing, so that the block has failed at `depth`. Numbers are NaN where `status` is INVALID."""

    status: np.ndarray
    depth: np.ndarray  # added to every free side's cavity
    ratio: np.ndarray  # the retreat ratio then: the largest cavity depth over the block's size in that direction


class Growth:
    """Blocks whose cavities grow. `blocks` are the arguments of `rockfall.factors`.

    `from_zero` starts them without cavities. `pause` is called between the steps of a search, and may raise to end it.
    """

    def __init__(
        self,
        blocks: Mapping[str, Values],
        published: bool = False,
        scenarios: Sequence[str] = rockfall.SCENARIOS,
        from_zero: bool = False,
        pause: Callable[[], None] = lambda: None,
    ) -> None:
        columns = as_columns(*blocks.values())
        given = self._given = dict(zip(blocks, columns))
        self._published, self._scenarios, self._pause = published, scenarios, pause
        self.valid = rockfall.factors(**given, published=published, scenarios=scenarios).valid
        sides = np.where(self.valid, given["free"], 0).astype(int)
        self._grows = {name: (sides & bit > 0) | (given[name] > 0) for name, (bit, _) in _CAVITIES.items()}
        given["free"] = sum(self._grows[name] * bit for name, (bit, _) in _CAVITIES.items())
        if from_zero:
            given.update(dict.fromkeys(_CAVITIES, np.zeros(self.valid.size)))

        def room(size: str) -> np.ndarray:
            names = [name for name, (_, own) in _CAVITIES.items() if own == size]
            return (given[size] - sum(given[name] for name in names)) / sum(self._grows[name] for name in names)

        with np.errstate(all="ignore"):
            self.limit = np.where(self.valid, np.minimum(room("block_len"), room("block_wid")), np.nan)

    def factors(self, rows: np.ndarray, depth: np.ndarray, modes: Sequence[str]) -> np.ndarray:
        """Each mode's factor in each scenario, (factors, rows), at an added depth. NaN where there is none."""
        given = {name: column[rows] for name, column in self._given.items()}
        given.update(self._cavities(rows, depth))
        fos = rockfall.factors(**given, published=self._published, scenarios=self._scenarios).every
        return np.array([fos[f"{mode}_{scenario}"] for scenario in self._scenarios for mode in modes])

    def ratio(self, rows: np.ndarray, depth: np.ndarray) -> np.ndarray:
        """The retreat ratio at an added depth."""
        cavities = self._cavities(rows, depth)
        return np.max([cavities[name] / self._given[size][rows] for name, (_, size) in _CAVITIES.items()], axis=0)

    def first_crossing(self, modes: Sequence[str]) -> Crossing:
        """The least added depth at which a factor of these modes is below 1 in any scenario."""
        status = np.full(self.valid.size, INVALID, np.int8)
        depth, ratio = np.full((2, self.valid.size), np.nan)
        valid = np.flatnonzero(self.valid)
        for start in range(0, valid.size, rockfall.BATCH):
            rows = valid[start : start + rockfall.BATCH]
            status[rows], share = self._close_in(rows, *self._scan(rows, modes), modes)
            depth[rows] = share * self.limit[rows]
            ratio[rows] = self.ratio(rows, depth[rows])
        return Crossing(status, depth, ratio)

    def _cavities(self, rows: np.ndarray, depth: np.ndarray) -> dict[str, np.ndarray]:
        return {name: self._given[name][rows] + depth * grows[rows] for name, grows in self._grows.items()}

    def _at(self, rows: np.ndarray, share: np.ndarray | float, modes: Sequence[str]) -> np.ndarray:
        """`factors` at a share of the limit, with a failure that cannot occur as the safest of factors."""
        self._pause()
        return np.fmin(self.factors(rows, share * self.limit[rows], modes), rockfall.LARGEST)

    def _scan(self, rows: np.ndarray, modes: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
        """The shares that bracket each first crossing: the block stands at one, and has failed at the other."""
        stands, fails = np.zeros(rows.size), np.ones(rows.size)
        live = np.arange(rows.size)
        last = np.full((len(modes) * len(self._scenarios), rows.size), np.inf)
        falling = np.zeros(last.shape, bool)
        dips = []
        for step, share in enumerate(SCAN):
            now = self._at(rows[live], share, modes)
            factor, place = np.nonzero(falling & (now > last * (1 + LEVEL)) & (last < SHALLOW_DIP))
            dips.append(np.array([live[place], factor, np.full(place.size, step)]))
            failed = now.min(axis=0) < 1
            stands[live[failed]], fails[live[failed]] = SCAN[max(step - 1, 0)], share
            falling = now < last * np.where(falling, 1 + LEVEL, 1 - LEVEL)  # a level step may straddle a dip
            live, falling, last = live[~failed], falling[:, ~failed], now[:, ~failed]
            if not live.size:
                break

        block, factor, end = np.concatenate(dips, axis=1)
        if block.size:
            start = SCAN[np.maximum(end - 2, 0)]
            bottom = self._failing_bottom(rows[block], factor, start, SCAN[end], modes)
            np.fmin.at(fails, block, bottom)
            first = bottom == fails[block]
            stands[block[first]] = start[first]
        return stands, fails

    def _failing_bottom(
        self, rows: np.ndarray, factor: np.ndarray, start: np.ndarray, end: np.ndarray, modes: Sequence[str]
    ) -> np.ndarray:
        """A share at which each dip is below 1, by ternary search; NaN if it has none."""
        failing, each = np.full(rows.size, np.nan), np.arange(rows.size)
        for _ in range(DIP_NARROWINGS):
            trials = np.array([2 * start + end, start + 2 * end]) / 3
            near, far = (self._at(rows, share, modes)[factor, each] for share in trials)
            failing = np.fmin(failing, np.select([near < 1, far < 1], trials, np.nan))
            start, end = np.where(near < far, [start, trials[1]], [trials[0], end])
        return failing

    def _close_in(
        self, rows: np.ndarray, stands: np.ndarray, fails: np.ndarray, modes: Sequence[str]
    ) -> tuple[np.ndarray, np.ndarray]:
        """The status, and the share just past the crossing: by false position (Illinois), and then by bisection."""
        status = np.select([fails == 0, fails == 1], [ALREADY, WORN_AWAY], CROSSES)
        live = np.flatnonzero(status == CROSSES)

        def overload(share: np.ndarray) -> np.ndarray:
            """1/F − 1, which is close to linear in the depth, measured from the middle of the tolerance."""
            lowest = self._at(rows[live], share, modes).min(axis=0)
            return 1 / np.maximum(lowest, rockfall.SMALLEST) - 1 - TOLERANCE / 2

        under, over, failed_last = overload(stands[live]), overload(fails[live]), np.ones(live.size, bool)
        for step in range(FALSE_POSITIONS + BISECTIONS):
            if not live.size:
                break
            part = np.clip(under / (under - np.maximum(over, 0)), 0, 1) if step < FALSE_POSITIONS else 0.5
            trial = stands[live] + part * (fails[live] - stands[live])
            now = overload(trial)
            failed = now > -TOLERANCE / 2
            stands[live[~failed]], fails[live[failed]] = trial[~failed], trial[failed]
            stale = np.where((failed == failed_last) & (step > 0), 0.5, 1.0)
            under, over = np.where(failed, [under * stale, now], [now, over * stale])
            live, under, over, failed_last = (v[~failed | (now > TOLERANCE / 2)] for v in (live, under, over, failed))
        status[live] = JUMPS
        # Clear of the step, so that rounding the depth cannot put the block back on its safe side.
        fails[live] += TOLERANCE * (1 - fails[live])
        return status, fails
