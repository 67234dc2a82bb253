"""Single blocks against the closed forms for a point that slides with friction, and for a bounce."""

import numpy as np
import pytest

from rockscreen.kernels.trajectory import (
    GRAVITY,
    LONGEST_STEP,
    LOST,
    MOTION,
    MOVING,
    STOPPED,
    Ground,
    Rules,
    advance,
    mixed,
    uniform,
)

MU, SLOPE = np.tan(np.radians(20)), np.tan(np.radians(40))
SMOOTH, WITH_DRAG = Rules(0, 0, np.inf), Rules(0, 0, 25)
# Metres per column and per row, the skew of the rows, and the direction of the fall line.
GRIDS = [(0.5, 0.5, 0, 0), (1, 1, 0, 30), (2, 2, 0, 45), (5, 5, 0, 0), (5, 5, 0, 200), (1.4, 2, 0.3, 110)]


def follow(profile, rules, grid=GRIDS[1], speed=0.0, drop=0.0, farthest=130):
    """Distance down the fall line, height and speed after each step of one block, and its fate."""
    across, down, skew, turn = grid
    cos, sin, half = np.cos(np.radians(turn)), np.sin(np.radians(turn)), int(260 / across)

    def distance(column, row):
        return (across * column + skew * down * row) * cos + down * row * sin

    heights = profile(distance(*np.meshgrid(np.arange(-half, half), np.arange(-half, half))))
    ground, block = Ground(heights.astype(np.float32), -half, -half), np.zeros(1, MOTION)
    block["z"], block["vx"], block["vy"], block["friction"] = profile(0.0) + drop, speed * cos, speed * sin, MU
    block["column_per_x"], block["row_per_y"], block["column_per_y"] = 1 / across, 1 / down, -skew / across
    track = [(0.0, block["z"][0], speed)]
    while True:
        leg = advance(block, ground, rules)
        steps = np.arange(leg.taken[0])
        track += zip(distance(*leg.place(steps + 1, 0)), leg.z[steps + 1, 0], np.sqrt(leg.speed2[steps, 0]))
        if leg.fate[0] != MOVING or track[-1][0] > farthest:
            return (*np.array(track).T, leg.fate[0])


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (SMOOTH, np.sqrt(2 * GRAVITY * 100 * (SLOPE - MU))),
        (WITH_DRAG, np.sqrt(625 * (SLOPE / MU - 1) * (1 - np.exp(-2 * GRAVITY * MU * 100 / 625)))),
    ],
)
def test_the_speed_after_100_m_of_a_plane(grid, rules, expected):
    distance, _, speed, _ = follow(lambda s: -SLOPE * s, rules, grid)
    assert np.interp(100, distance, speed) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize(("rules", "expected"), [(SMOOTH, 56.0), (WITH_DRAG, 43.3)])
def test_the_stopping_distance_on_level_ground(grid, rules, expected):
    distance, _, _, fate = follow(lambda s: 0 * s, rules, grid, speed=20)
    assert fate == STOPPED
    assert distance[-1] == pytest.approx(expected, rel=0.025)


@pytest.mark.parametrize("grid", [(0.5, 0.5, 0, 0), (1, 1, 0, 0), (2, 2, 0, 0), (5, 5, 0, 0)])
def test_a_bend_costs_speed_that_an_energy_line_would_keep(grid):
    distance, *_ = follow(lambda s: -SLOPE * np.minimum(s, 50), SMOOTH, grid)
    kept = np.cos(np.radians(40)) - MU * np.sin(np.radians(40))
    assert distance[-1] - 50 == pytest.approx(kept**2 * 50 * (SLOPE - MU) / MU, abs=1.0)


def test_a_drop_rebounds_by_the_square_of_the_restitution():
    _, z, _, fate = follow(lambda s: 0 * s, Rules(0.25, 0, np.inf), drop=20)
    assert z[np.argmax(z < 1e-3) :].max() == pytest.approx(1.25, abs=0.05)
    assert fate == STOPPED


def test_a_block_is_lost_at_its_last_place_on_the_ground():
    distance, z, _, fate = follow(lambda s: np.where(s < 30, -SLOPE * s, np.nan), SMOOTH)
    assert fate == LOST
    assert 27 < distance[-1] < 30
    assert np.isfinite(z).all()


def test_a_fast_block_does_not_pass_through_a_wall():
    distance, z, *_ = follow(lambda s: np.where(s < 10, 0.0, 15.0), SMOOTH, (0.25, 0.25, 0, 0), speed=40)
    assert distance.max() < 10.5
    assert z.max() < 15


@pytest.mark.parametrize("roughness", [0.3, 1.5])
def test_energy_never_rises_and_steps_stay_short(roughness):
    rng = np.random.default_rng(1)
    column, row = np.meshgrid(np.arange(400), np.arange(400))
    heights = 0.9 * row + 8 * np.sin(column / 9) * np.cos(row / 13) + rng.normal(0, roughness, row.shape)
    ground, blocks = Ground(heights.astype(np.float32)), np.zeros(500, MOTION)
    blocks["column"], blocks["row"] = rng.uniform(150, 250, 500), rng.uniform(250, 300, 500)
    blocks["z"] = ground.height(blocks["column"], blocks["row"]) + 5
    blocks["dice"], blocks["friction"], blocks["column_per_x"], blocks["row_per_y"] = mixed(np.arange(500)), 0.2, 1, 1
    total = blocks["z"].copy()
    for _ in range(3):
        leg = advance(blocks, ground, Rules())
        assert (np.hypot(np.diff(leg.x, axis=0), np.diff(leg.y, axis=0)) <= LONGEST_STEP).all()
        after = blocks["z"] + (blocks["vx"] ** 2 + blocks["vy"] ** 2 + blocks["vz"] ** 2) / (2 * GRAVITY)
        moving = leg.fate == MOVING
        assert (after <= total + 1e-3)[moving].all()  # a millimetre for the rounding of float32
        blocks, total = blocks[moving], after[moving]
    assert len(blocks)


def test_the_hash_is_splitmix64_and_its_numbers_are_uniform():
    assert mixed(0)[0] == 0xE220A8397B1DCDAF  # the generator's first number from the seed 0
    numbers = uniform(7, np.arange(100_000))
    assert np.histogram(numbers, 10, (0, 1))[0] == pytest.approx(10_000, rel=0.04)
    assert abs(np.corrcoef(numbers, uniform(8, np.arange(100_000)))[0, 1]) < 0.015
