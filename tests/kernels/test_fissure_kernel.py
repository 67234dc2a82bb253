import csv
import math
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from statics_fissure import outcrop, statics, sweep

from rockscreen.kernels import fissure
from rockscreen.kernels.fissure import BLOCKED, CRACK, DRAINED, DRY, OK, WATER_MODELS, analyse, block

WUDANG = {"height": 6.7, "face_angle": 90, "crest_ang": 13.1, "bedding_dip": 16, "unit_wt": 24.1, "cohesion": 21.95}
WUDANG |= {"friction": 6.35, "water": DRAINED, "crack_fill": 1, "crack_x": np.nan, "crack_min": 3.35, "crack_max": 67}
WUDANG |= {"req_fos": 1.35, "kh": 0.05}
FACTORS = ("fos", "fos_dry", "fos_eq", "fos_at_force")
LENGTHS = ("fos_x", "x", "depth")
NUMBERS = (*FACTORS, *LENGTHS, "force", "pressure")


def random_slopes(seed, n):
    rng = np.random.default_rng(seed)
    height, face = rng.uniform(3, 60, n), rng.uniform(30, 110, n).clip(max=90)
    return {
        "height": height,
        "face_angle": face,
        "crest_ang": rng.uniform(-15, 28, n),
        "bedding_dip": face * rng.uniform(-0.05, 0.95, n).clip(0),
        "unit_wt": rng.uniform(15, 28, n),
        "cohesion": rng.uniform(-10, 150, n).clip(0),
        "friction": rng.uniform(0, 45, n),
        "water": rng.integers(0, 4, n),
        "crack_fill": rng.uniform(0, 1.5, n).clip(max=1),
        "crack_x": np.full(n, np.nan),
        "crack_min": height * 10 ** rng.uniform(-2.5, 0, n),
        "crack_max": height * rng.uniform(1, 10, n),
        "req_fos": rng.uniform(1, 1.6, n),
        "kh": rng.uniform(0, 0.3, n),
    }


def test_published_table():
    with open(Path(__file__).parents[1] / "data" / "fissure_published.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    table = {name: np.array([float(row[name]) for row in rows]) for name in rows[0] if name != "water"}
    force, fos = table.pop("pub_force"), table.pop("pub_fos")
    table |= {"water": [WATER_MODELS.index(row["water"]) for row in rows], "crack_max": 10 * table["height"]}
    result = analyse(**WUDANG | table | {"crest_ang": 10, "bedding_dip": 30, "unit_wt": 25, "crack_min": 0})
    sliver = fos <= 0.12
    assert (sliver.sum(), len(rows)) == (8, 100)
    assert_allclose(result.force[~sliver], force[~sliver], rtol=0, atol=1)
    assert_allclose(result.fos_at_force[~sliver], fos[~sliver], rtol=0, atol=0.011)
    assert result.lift_off[sliver].all()
    assert (result.x[sliver] < 1.4).all()


def test_wudang_searched():
    result = analyse(**WUDANG | {"water": [DRAINED, CRACK, DRY]})
    assert_allclose(result.x, [51.61, 49.49, 57.86], rtol=0, atol=0.005)
    assert_allclose([result.fos_at_force[2], result.fos[2], result.fos_x[2]], [1.06, 0.91, 3.35], rtol=0, atol=0.005)


def test_wudang_mapped():
    mapped = {"water": [DRAINED, CRACK, DRY], "crack_x": 50.95, "req_fos": 1, "crack_min": np.nan, "crack_max": 1}
    result = analyse(**WUDANG | mapped)
    expected = [[0.93, 0.99, 1.03], [132.71, 16.32, -60.94], [133.79, 16.45, -61.44]]
    assert_allclose([result.fos, result.force, result.pressure], expected, rtol=0, atol=0.005)
    assert_array_equal([result.x, result.fos_x], 50.95)
    assert_array_equal(result.fos, result.fos_at_force)


def test_priest():
    slope = {"height": 30, "face_angle": 60, "crest_ang": 0, "bedding_dip": 30, "unit_wt": 25, "water": DRAINED}
    result = block(**slope, cohesion=20, friction=30, crack_fill=0.25, crack_x=15 / math.sqrt(3), water_weight=9.81)
    assert_allclose([result.fos[0], result.depth[0]], [1.049, 15], rtol=0, atol=0.0005)


def test_sau_mau_ping():
    slope = {"height": 60, "face_angle": 50, "crest_ang": 0, "bedding_dip": 35, "unit_wt": 27, "water": DRAINED}
    result = block(**slope, cohesion=100, friction=35, crack_fill=0.9, crack_x=15.336, kh=0.08)
    assert result.fos[0] == pytest.approx(1.0655, abs=0.00005)


def test_dry_fissure_stands_where_hoek_and_bray_put_it():
    result = analyse(**WUDANG | {"face_angle": 60, "bedding_dip": 30, "crest_ang": 0, "water": DRY, "crack_min": 0})
    cot_face, cot_bedding = 1 / math.sqrt(3), math.sqrt(3)
    assert result.fos_x[0] == pytest.approx(6.7 * (math.sqrt(cot_face * cot_bedding) - cot_face))


def test_extremes_against_brute_force():
    """No trial fissure is worse than the one reported, and that one lies in the range with the reported values."""
    slopes = random_slopes(1, 600)
    result = analyse(**slopes)
    assert (result.status == OK).all()
    at_parting = 0
    for i, water in enumerate(np.take(WATER_MODELS, slopes["water"])):
        s = {name: value[i] for name, value in slopes.items()}
        trials = sweep(s, water, points=4001)
        weakest, heaviest = statics(s, result.fos_x[i], water), statics(s, result.x[i], water)
        start, stop = np.minimum([s["crack_min"], s["crack_max"]], outcrop(s))
        for x in (result.x[i], np.nan_to_num(result.fos_x[i], nan=start)):
            assert start * (1 - 1e-9) <= x <= stop * (1 + 1e-9)
        lowest = np.fmin.reduce(trials["fos"])
        assert np.isnan(lowest) == np.isnan(result.fos[i])
        assert not result.fos[i] > lowest * (1 + 1e-9) + 1e-12
        assert result.force[i] >= trials["force"].max() - 1e-9 * trials["weight"].max()
        assert_allclose(
            [result.fos[i], result.fos_at_force[i], result.force[i], result.pressure[i], result.depth[i]],
            [weakest["fos"], heaviest["fos"], heaviest["force"], heaviest["pressure"], heaviest["depth"]],
            rtol=1e-8,
            atol=1e-8,
        )
        for found, kh in ((result.fos_dry[i], 0), (result.fos_eq[i], s["kh"])):
            assert_allclose(found, np.fmin.reduce(sweep(s, "dry", kh, points=4001)["fos"]), rtol=1e-6)
        at_parting += abs(heaviest["normal"]) < 1e-9 * heaviest["weight"]
    assert at_parting > 5
    assert 50 < result.lift_off.sum() < 550


def test_bedding_into_the_slope_against_brute_force():
    slopes = random_slopes(7, 300)
    slopes["bedding_dip"] = -np.random.default_rng(7).uniform(0, 20, 300)
    result = analyse(**slopes)
    assert 50 < (result.status == OK).sum() < 280
    for i, water in enumerate(np.take(WATER_MODELS, slopes["water"])):
        s = {name: value[i] for name, value in slopes.items()}
        for found, model, kh in ((result.fos[i], water, 0), (result.fos_eq[i], "dry", s["kh"])):
            assert_allclose(found, np.fmin.reduce(sweep(s, model, kh, points=2001)["fos"]), rtol=1e-3, atol=1e-9)


def test_block_with_water_and_earthquake_against_statics():
    slopes = random_slopes(2, 200)
    slopes["crack_x"] = analyse(**slopes).x / 2
    del slopes["crack_min"], slopes["crack_max"]
    result = block(**slopes)
    for i, water in enumerate(np.take(WATER_MODELS, slopes["water"])):
        s = {name: value[i] for name, value in slopes.items()}
        expected = statics(s, s["crack_x"], water, s["kh"])
        for name in ("fos", "force", "pressure", "depth"):
            assert_allclose(getattr(result, name)[i], expected[name], rtol=1e-8)
        assert result.lift_off[i] == (expected["normal"] < 0)


def test_steep_bedding_slides_as_a_whole_wedge():
    result = analyse(**WUDANG | {"bedding_dip": 70, "crest_ang": 0})
    dip = math.radians(70)
    weight = 24.1 * 6.7**2 / math.tan(dip) / 2
    resisting = 21.95 * 6.7 / math.sin(dip) + weight * math.cos(dip) * math.tan(math.radians(6.35))
    assert (result.status[0], result.shortened[0]) == (OK, True)
    assert_allclose([result.fos[0], result.x[0]], [resisting / (weight * math.sin(dip)), 6.7 / math.tan(dip)])
    assert result.depth[0] == pytest.approx(0, abs=1e-12)
    assert not analyse(**WUDANG).shortened[0]


def test_level_bedding_is_driven_only_by_water_or_the_earthquake():
    result = analyse(**WUDANG | {"bedding_dip": 0, "crest_ang": 0, "water": [CRACK, DRY], "kh": [0.05, 0]})
    weight = 24.1 * 6.7 * 3.35
    resisting = 21.95 * 3.35 + weight * math.tan(math.radians(6.35))
    assert_array_equal(result.status, OK)
    assert_allclose(result.fos, [resisting / (10 * 6.7**2 / 2), np.nan])
    assert_allclose(result.fos_eq, [resisting / (0.05 * weight), np.nan])
    assert np.isnan(result.fos_dry).all()
    assert result.force[1] == pytest.approx(-resisting)


def test_a_sliver_fails_when_wet_and_has_the_limiting_factor_when_dry():
    result = analyse(**WUDANG | {"crack_min": 0})
    dip = math.radians(16)
    limit = 21.95 / (24.1 * 6.7 * math.sin(dip) * math.cos(dip)) + math.tan(math.radians(6.35)) / math.tan(dip)
    assert_allclose([result.fos[0], result.fos_dry[0]], [0, limit], atol=1e-8)
    assert result.lift_off[0]


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"bedding_dip": -45}, fissure.INTO_SLOPE),
        ({"bedding_dip": 90}, fissure.NO_DAYLIGHT),
        ({"bedding_dip": 40, "face_angle": 40}, fissure.NO_DAYLIGHT),
        ({"crack_min": 70}, fissure.EMPTY_RANGE),
        ({"face_angle": 13.1}, fissure.STEEP_CREST),
        ({"crack_x": 125}, fissure.BEYOND_OUTCROP),
        ({"bedding_dip": -5, "cohesion": np.nan}, fissure.BAD_INPUT),
        *(({name: np.nan}, fissure.BAD_INPUT) for name in WUDANG if name != "crack_x"),
        *(({name: bad}, fissure.BAD_INPUT) for name in WUDANG for bad in (-91, np.inf)),
        *((bad, fissure.BAD_INPUT) for bad in ({"water": 4}, {"face_angle": 91}, {"height": 0}, {"crack_fill": 1.1})),
    ],
    ids=str,
)
def test_slopes_without_a_factor_say_why(changes, status):
    result = analyse(**WUDANG | changes)
    assert result.status[0] == status
    assert np.isnan([getattr(result, name) for name in NUMBERS]).all()
    assert not (result.lift_off | result.shortened).any()


def test_scaling_lengths_and_cohesion_together():
    slopes = random_slopes(3, 3000)
    small = analyse(**slopes)
    large = analyse(**slopes | {name: 7 * slopes[name] for name in ("height", "cohesion", "crack_min", "crack_max")})
    for name in NUMBERS:
        scale = 1 if name in FACTORS else 7 if name in LENGTHS else 49
        assert_allclose(getattr(large, name), scale * getattr(small, name), rtol=1e-6, atol=1e-9, err_msg=name)


def test_more_water_or_shaking_never_helps():
    slopes = random_slopes(4, 3000)
    results = [analyse(**slopes | {"water": water}) for water in (BLOCKED, DRAINED, CRACK, DRY)]
    for wetter, drier in zip(results, results[1:]):
        assert not (wetter.fos > drier.fos * (1 + 1e-9) + 1e-12).any()
        assert (wetter.fos < drier.fos).mean() > 0.5
    assert_allclose(results[-1].fos, results[0].fos_dry, rtol=1e-9)
    assert not (results[0].fos_eq > results[0].fos_dry).any()


def test_rows_are_independent_across_batches():
    slopes = random_slopes(5, 2 * fissure.BATCH + 17)
    together = analyse(**slopes)
    for rows in (np.random.default_rng(0).permutation(len(together.fos)), [5], []):
        apart = analyse(**{name: value[rows] for name, value in slopes.items()})
        for name, value in vars(together).items():
            assert_array_equal(getattr(apart, name), value[rows])


def test_absurd_inputs_give_an_answer_or_a_status():
    rng, slopes = np.random.default_rng(6), random_slopes(6, 100_000)
    extremes = [0, 5e-324, 1e-300, 1e-9, 1e-6, 1, 90 - 1e-13, 90, 1e6, 1e12, 1e300, 1.7e308, -1, -90 + 1e-13, -1.7e308]
    for name, value in slopes.items():
        slopes[name] = np.where(rng.random(value.size) < 0.15, rng.choice(extremes, value.size), value)
    result = analyse(**slopes)
    computed = result.status == OK
    assert 0.1 < computed.mean() < 0.8
    for name in ("x", "force", "pressure", "depth"):
        assert_array_equal(np.isfinite(getattr(result, name)), computed)
    for name in FACTORS:
        value = getattr(result, name)
        assert not (np.isinf(value) | (value < 0)).any()
        assert np.isfinite(value[computed & (slopes["bedding_dip"] > 1e-6)]).all()
