import csv
import math
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad
from statics_rockfall import BITS, GridBlock

from rockscreen.kernels import contact, rockfall
from rockscreen.kernels.orientation import apparent_dip
from rockscreen.kernels.rockfall import BACK, FRONT, HIGH, LEFT, RIGHT, SCENARIOS, factors, grade

SITE = {"unit_wt": 25, "cohesion": 70, "friction": 25, "sigma_c": 2300, "sigma_t": 2300 / 9, "water_fill": 1 / 3}
SITE |= {"kh": 0.05, "cav_front": 0, "cav_right": 0, "cav_back": 0, "cav_left": 0}
PLAIN = SITE | {"height": 10, "block_len": 6, "block_wid": 4, "free": FRONT, "face_az": 0, "dip": 0, "dip_dir": 0}
TAN_FRICTION = math.tan(math.radians(25))


def table(name):
    with open(Path(__file__).parents[1] / "data" / name, newline="") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return np.array([float(row[name] or "nan") for row in rows])


SURVEY = table("rockfall_published.csv")
NAMES = [row["block"] for row in SURVEY]
SURVEYED = SITE | {name: np.nan_to_num(column(SURVEY, name)) for name in PLAIN if name in SURVEY[0]}
SURVEYED["free"] = np.array([sum(BITS[side] for side in row["free_sides"].split(",")) for row in SURVEY])


def one(**changes):
    result = factors(**PLAIN | changes)
    assert result.valid[0]
    return {key: value[0] for key, value in result.fos.items()}


def random_blocks(seed, n, free=None):
    rng = np.random.default_rng(seed)
    ranges = {"height": (2, 25), "block_len": (2, 15), "block_wid": (2, 15), "face_az": (0, 360), "dip": (0, 35)}
    ranges |= {"dip_dir": (0, 360), "unit_wt": (20, 28), "cohesion": (0, 100), "friction": (10, 40), "kh": (0, 0.3)}
    ranges |= {"sigma_c": (300, 3000), "sigma_t": (0, 400), "water_fill": (0, 1)}
    blocks = {name: rng.uniform(*limits, n) for name, limits in ranges.items()}
    blocks["free"] = rng.integers(1, 16, n) if free is None else np.full(n, free)
    for side, bit in BITS.items():
        size = blocks["block_len" if side in ("left", "right") else "block_wid"]
        blocks[f"cav_{side}"] = size * rng.uniform(-0.1, 0.45, n).clip(0) * (blocks["free"] & bit > 0)
    return blocks


def moved(blocks, destination):
    """The same blocks with each side's cavity and freedom given to another side."""
    cavities = {f"cav_{new}": blocks[f"cav_{old}"] for old, new in destination.items()}
    free = sum((blocks["free"] & BITS[old] > 0) * BITS[new] for old, new in destination.items())
    return blocks | cavities | {"free": free}


def assert_same_factors(first, second, rtol=1e-8):
    assert first.valid.all()
    for key, value in first.fos.items():
        assert_allclose(second.fos[key], value, rtol=rtol, atol=1e-11 if rtol else 0, err_msg=key)


def test_published_table_agrees_but_for_seven_cells():
    fos = factors(**SURVEYED, published=True).fos
    different = set()
    for key in ("te_dry", "te_wet", "te_eq", "co_dry", "co_wet", "co_eq", "sl_dry", "sl_eq"):
        close = np.isclose(fos[key], column(SURVEY, f"pub_{key}"), rtol=0.02, atol=0.01, equal_nan=True)
        different |= {(NAMES[i], key) for i in np.flatnonzero(~close)}
    wrong_corner = {("W20", key) for key in ("te_dry", "te_wet", "co_dry", "co_wet", "co_eq")}
    assert different == wrong_corner | {("W14", "te_wet"), ("W06", "sl_eq")}
    for scenario in SCENARIOS:
        assert_allclose(fos[f"to_{scenario}"], column(SURVEY, f"pub_to_{scenario}"), rtol=0.1)


def test_whole_block_table():
    rows = table("rockfall_whole_block.csv")
    index = [NAMES.index(row["block"]) for row in rows]
    for key, value in factors(**SURVEYED).fos.items():
        assert_allclose(value[index], column(rows, f"fos_{key}"), rtol=0.005, err_msg=key)


@pytest.mark.parametrize(
    ("published", "counts"),
    [(False, [[8, 14, 0], [5, 16, 1], [0, 18, 4]]), (True, [[13, 9, 0], [8, 10, 4], [3, 16, 3]])],
)
def test_classes_of_the_surveyed_blocks(published, counts):
    fos = factors(**SURVEYED, published=published).fos
    assert [np.bincount(grade(fos, scenario), minlength=3).tolist() for scenario in SCENARIOS] == counts


@pytest.mark.parametrize("free", range(1, 16))
def test_against_grid_statics(free):
    blocks = random_blocks(free, 8, free)
    for published in (False, True):
        fos = factors(**blocks, published=published).fos
        for i in range(published, 8, 2):
            # With a gradient on one axis only, a cut follows the grid and is out by up to half a row of cells.
            expected = GridBlock({name: value[i] for name, value in blocks.items()}, published, cells=600).factors()
            for key, value in expected.items():
                assert_allclose(fos[key][i], value, rtol=1e-9 if key[:2] in ("te", "co") else 0.005, err_msg=key)


@pytest.mark.parametrize("published", [False, True])
def test_rotation_relabelling_and_mirroring(published):
    blocks = random_blocks(20, 3000)
    turned = blocks | {"face_az": blocks["face_az"] + 137.3, "dip_dir": (blocks["dip_dir"] + 137.3) % 360}
    relabelled = moved(blocks, {"right": "front", "back": "right", "left": "back", "front": "left"})
    relabelled |= {
        "face_az": blocks["face_az"] + 90,
        "block_len": blocks["block_wid"],
        "block_wid": blocks["block_len"],
    }
    mirrored = moved(blocks, {"right": "left", "left": "right", "front": "front", "back": "back"})
    mirrored["dip_dir"] = 2 * blocks["face_az"] - blocks["dip_dir"]
    for same in (turned, relabelled, mirrored):
        assert_same_factors(factors(**blocks, published=published), factors(**same, published=published))


def test_scaling_lengths_and_strengths_together_changes_nothing():
    blocks = random_blocks(21, 2000)
    scaled = ("height", "block_len", "block_wid", "cohesion", "sigma_c", "sigma_t", *(f"cav_{side}" for side in BITS))
    assert_same_factors(factors(**blocks), factors(**blocks | {name: 37 * blocks[name] for name in scaled}))


@pytest.mark.parametrize("name", ["cohesion", "friction", "sigma_c", "sigma_t"])
def test_more_strength_never_lowers_a_factor(name):
    blocks = random_blocks(22, 2000)
    weak, strong = factors(**blocks).fos, factors(**blocks | {name: 1.3 * blocks[name]}).fos
    assert not any((strong[key] < weak[key] * (1 - 1e-9)).any() for key in weak)
    assert any((strong[key] > weak[key] * 1.01).any() for key in weak)


def test_rows_are_independent_across_batches():
    blocks = random_blocks(23, 2 * rockfall.BATCH + 17)
    together = factors(**blocks)
    for rows in (np.random.default_rng(0).permutation(len(together.valid)), [5]):
        apart = factors(**{name: value[rows] for name, value in blocks.items()})
        for key, value in together.fos.items():
            assert_array_equal(apart.fos[key], value[rows])


def test_level_block_by_hand():
    fos, weight, thrust = one(), 25 * 10 * 6 * 4, 9.81 * (10 / 3) ** 2 * 6 / 2
    strength = weight * TAN_FRICTION + 70 * 24
    assert np.isnan([fos["te_dry"], fos["sl_dry"], fos["to_dry"]]).all()
    assert_allclose([fos["co_dry"], fos["sl_wet"], fos["sl_eq"]], [2300 / 250, strength / thrust, strength / 300])
    assert_allclose([fos["to_wet"], fos["to_eq"]], [weight * 2 / (thrust * 10 / 9), 4 / (0.05 * 10)])


def test_tension_starts_at_the_middle_third_and_toppling_at_half():
    assert np.isnan(one(block_wid=4.4, cav_front=1.1, sigma_t=0)["te_dry"])
    assert one(block_wid=4.4, cav_front=1.1001, sigma_t=0)["te_dry"] == 0
    assert one(cav_front=2, sigma_t=0)["to_dry"] == pytest.approx(1)


def test_without_water_or_shaking_every_scenario_is_dry():
    fos = factors(**random_blocks(24, 1000) | {"kh": 0, "water_fill": 0}).fos
    for key, value in fos.items():
        assert_allclose(value, fos[f"{key[:2]}_dry"], rtol=1e-12)


@pytest.mark.parametrize("turn", [90, -90, 270])
def test_a_dip_along_the_face_is_no_drive(turn):
    azimuth = np.arange(0, 360, 0.7)
    result = factors(**PLAIN | {"dip": 20, "face_az": azimuth, "dip_dir": (azimuth + turn) % 360, "kh": 0})
    assert result.valid.all()
    assert np.isnan([result.fos["sl_dry"], result.fos["sl_eq"]]).all()


def test_water_that_just_balances_the_dip_is_no_drive():
    dip = math.degrees(math.atan(9.81 * (10 / 3) ** 2 * 6 / 2 / 6000))
    assert np.isnan(one(dip=dip * (1 - 1e-15), dip_dir=180)["sl_wet"])
    assert one(dip=dip * 0.9, dip_dir=180)["sl_wet"] > 1


def test_a_block_lifted_off_its_base_is_high():
    result = factors(**PLAIN | {"block_wid": 0.5, "dip": 30, "water_fill": 1, "sigma_t": 10})
    assert result.fos["sl_wet"][0] == 0
    assert grade(result.fos, "wet")[0] == HIGH


def test_a_slab_that_the_earthquake_presses_down_does_not_topple():
    assert np.isnan(one(height=1, block_wid=20, dip=15, dip_dir=180)["to_eq"])


def test_a_cavity_frees_its_side():
    cavities = PLAIN | {"cav_left": 1, "cav_back": 0.5, "dip": 10, "dip_dir": 250}
    assert_same_factors(factors(**cavities | {"free": 0}), factors(**cavities | {"free": LEFT | BACK}), rtol=0)


def test_retreat_and_volume():
    result = factors(**PLAIN | {"cav_front": 1, "cav_left": [1.2, 3], "free": FRONT | RIGHT})
    assert_allclose([result.retreat, result.volume], [[0.25, 0.5], [240, 240]])


@pytest.mark.parametrize(
    "changes",
    [{name: bad} for name in PLAIN for bad in (np.nan, np.inf)]
    + [{name: -1} for name in PLAIN if name not in ("face_az", "dip_dir")]
    + [{"cav_front": 4}, {"cav_left": 4.2, "cav_right": 1.8}, {"cav_front": 5, "cav_left": 7}, {"free": 0}]
    + [{"free": 17}, {"height": 0}, {"dip": 90}, {"friction": 90}, {"water_fill": 1.1}],
    ids=str,
)
def test_impossible_blocks_are_not_graded(changes):
    result = factors(**PLAIN | changes)
    assert not result.valid[0]
    assert np.isnan([*result.fos.values(), result.retreat, result.volume]).all()
    assert grade(result.fos, "dry")[0] == rockfall.UNGRADED


@pytest.mark.parametrize("published", [False, True])
def test_absurd_inputs_give_an_answer_or_invalid(published):
    rng, blocks = np.random.default_rng(25), random_blocks(25, 60_000)
    extremes = [0, 5e-324, 1e-300, 1e-9, 1e-6, 1, 90 - 1e-13, 1e6, 1e12, 1e300, 1.7e308, -1, -1.7e308]
    for name, value in blocks.items():
        blocks[name] = np.where(rng.random(value.size) < 0.15, rng.choice(extremes, value.size), value)
    result = factors(**blocks, published=published)
    assert 0.2 < result.valid.mean() < 0.8
    for value in result.fos.values():
        assert not (np.isinf(value) | (value < 0)).any()
    for scenario in SCENARIOS:
        assert_array_equal(grade(result.fos, scenario) != rockfall.UNGRADED, result.valid)


def test_scenarios_and_no_rows():
    assert list(one(scenarios=["dry"], kh=np.nan, water_fill=np.nan)) == ["te_dry", "co_dry", "sl_dry", "to_dry"]
    assert factors(**PLAIN | {"height": []}).fos["to_eq"].shape == (0,)
    with pytest.raises(ValueError, match="scenarios"):
        factors(**PLAIN, scenarios=["snow"])


@pytest.mark.parametrize("cross", [0, 1e-300, 1e-14, -1e-10])
@pytest.mark.parametrize("axis", [0, 1])
def test_contact_integrals_as_one_gradient_vanishes(axis, cross):
    """p runs from −300 to 500: parted below u = −1/4, in tension up to −1/8, and yielding above 1/4."""
    rise = np.roll([[800.0], [cross]], axis, axis=0)
    base = contact.reaction(np.array([100.0]), rise, np.array([300.0]), np.array([100.0]))
    moment = quad(lambda u: -(100 + 800 * u) * u, -1 / 4, -1 / 8)[0]
    assert_allclose(np.concatenate(base[:3]), [300 * (3 / 16 + 1 / 4), 0.75, 6.25], rtol=1e-11)
    assert_allclose(base.tension_moment[:, 0], np.roll([moment, 0], axis), atol=1e-10)


def test_contact_integrals_of_a_cut_corner_and_of_uniform_pressures():
    """The tension on the first contact is a tetrahedron 30 high on legs of 1/2 and 1/4."""
    mean, rise = np.array([60.0, -5, -50, 900]), np.array([[60.0, 0, 0, 0], [-120, 0, 0, 0]])
    base = contact.reaction(mean, rise, np.full(4, 500.0), np.full(4, 40.0))
    assert_allclose(base[:3], [[60.625, 0, 0, 500], [1, 1, 0, 1], [0.625, 5, 0, 0]], atol=1e-12)
    assert_allclose(base.tension_moment[:, 0], [0.625 * (1 / 8 - 1 / 2), 0.625 * (1 / 2 - 1 / 16)])


def test_apparent_dip():
    assert_allclose(apparent_dip(45, 100, np.array([100, 280, 160])), [45, -45, math.degrees(math.atan(0.5))])
    assert apparent_dip(60, 123.3, 33.3) == 0
    assert np.isnan(apparent_dip(np.array([np.nan, 10]), np.array([90, np.nan]), 0)).all()
