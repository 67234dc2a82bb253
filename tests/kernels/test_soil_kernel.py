"""Bishop's circles and the shallow slip against published values, and the statics and dense search of statics_soil."""

from dataclasses import replace

import numpy as np
import pytest
import statics_soil as statics
from scipy.optimize import minimize
from statics_soil import batter, bishop, circle_of, plane_slope, row, seeded_slopes

from rockscreen.kernels import circle_search, soil
from rockscreen.kernels.circle_search import MODES
from rockscreen.kernels.circles import Circles, Slopes
from rockscreen.kernels.profiles import main_stations


def slope(height, face_angle, unit_wt, soil_c, soil_phi, **more):
    return {"firm_depth": 2 * height, **{k: v for k, v in locals().items() if k != "more"}, **more}


EMBANKMENT = slope(8, batter(1.5), 19, 8, 30)
ROAD = {"surcharge": 20, "load_from": 1, "load_wid": 7}
FREDLUND = slope(40, batter(2), 120, 600, 20, water_wt=62.4)  # feet and pounds
LIFT = 6 / np.tan(np.radians(55))
BENCHED = slope(12, batter((2 * LIFT + 6) / 12), 19, 8, 30)
BENCH = np.array([[[LIFT / (2 * LIFT + 6), 0.5], [(LIFT + 6) / (2 * LIFT + 6), 0.5]]])


@pytest.fixture(scope="module")
def seeded():
    slopes = seeded_slopes(100, 0)
    return slopes, soil.search(**slopes)


def on_circle(section, material, centre, radius):
    """The factor of a circle that is given by its centre."""
    x = np.linspace(centre[0] - radius, centre[0] + radius, 400_001)[1:-1]
    ground = np.interp(x, section.x[0], section.ground[0])
    a, b = np.flatnonzero(centre[1] - np.sqrt(radius**2 - (x - centre[0]) ** 2) < ground)[[0, -1]]
    circle = Circles(*np.array([[x[a], ground[a], x[b], ground[b], *centre, radius, 0]]).T)
    with np.errstate(all="ignore"):
        return Slopes(section, material).equilibrium(np.zeros(1, int), circle).fos[0]


@pytest.mark.parametrize(
    ("inputs", "published", "same_method", "mode"),
    [
        (slope(10, batter(2), 20, 3, 19.6), 0.987, 0.985, "toe"),  # ACADS 1(a)
        (slope(20, batter(1.5), 18.82, 41.65, 15), 1.41, 1.404, None),  # Arai and Tagyo
        # Pockoski and Duncan, in feet and pounds
        (slope(50, batter(2), 120, 300, 30, wt_depth=10, water_wt=62.4, firm_depth=25), 1.293, 1.289, "below-toe"),
        (slope(31, batter(4), 16, 12.5, 20, ru=0.35, firm_depth=7.75), 1.34, 1.335, None),  # Bishop and Morgenstern
        (slope(10, batter(2), 20, 10, 20, firm_depth=0), 1.38, 1.378, None),
        (slope(100, batter(3), 124.8, 312, 30, wt_depth=0, water_wt=62.4, firm_depth=0), 1.20, 1.201, None),
        (slope(10, 30, 17, 10, 20), None, 1.326, None),
        (slope(25, batter(3), 20, 25, 30, kh=0.432), 0.991, 0.991, None),  # Loukidis and others
        (slope(10, 90, 20, 200, 0), 3.83, 3.831, "toe"),  # Taylor
        (slope(10, 60, 20, 200, 0), 5.24, 5.247, "toe"),
        (EMBANKMENT, None, 1.573, "toe"),
        ({**EMBANKMENT, "crest_ang": 15}, None, 1.558, None),
        ({**EMBANKMENT, "wt_depth": 4}, None, 1.389, None),
        ({**EMBANKMENT, **ROAD}, None, 1.514, None),
        ({**EMBANKMENT, **ROAD, "wt_depth": 4, "kh": 0.1}, None, 1.117, None),
        (slope(8, 65, 19, 20, 30, ru=0.3), None, 1.105, None),
        (BENCHED, None, 1.202, None),
        ({**BENCHED, "corners": BENCH}, None, 1.144, "toe"),
    ],
)
def test_searched_reference_values(inputs, published, same_method, mode):
    """The same method's values were computed apart from this kernel."""
    found = soil.search(**inputs)
    assert found.fos[0] == pytest.approx(same_method, rel=0.001)
    assert published is None or found.fos[0] == pytest.approx(published, rel=0.005)
    assert mode in (None, MODES[found.mode[0]])


def test_fredlund_and_krahn_on_their_circle():
    section, material, _ = soil.problem(**FREDLUND)
    wet = soil.problem(**FREDLUND, ru=0.25).soil
    with_line = replace(section, water=np.maximum(section.x, 0) * 20 / 140)
    found = [on_circle(*each, (20, 70), 80) for each in ((section, material), (section, wet), (with_line, material))]
    assert found == pytest.approx([2.080, 1.766, 1.834], rel=0.005)
    assert found == pytest.approx([2.076, 1.759, 1.829], rel=0.001)


def test_sharma_with_a_surcharge():
    section, material, _ = soil.problem(**slope(12, 45, 20, 0, 36, surcharge=40))
    section = replace(
        section, ground=np.where(section.x < 0, section.x, section.ground)
    )  # its arc dips under the front
    assert on_circle(section, material, (-16.41, 30.264), 34.426) == pytest.approx(0.764, rel=0.002)


def test_shallow_slips():
    textbook = {"slope": 15, "skin_depth": 6, "unit_wt": 17.8, "soil_c": 10, "soil_phi": 20, "water_wt": 9.81}
    assert soil.shallow_slip(**textbook, skin_wet=1).fos == pytest.approx([0.984], abs=0.001)
    bank = {"skin_depth": 1, "unit_wt": 19, "soil_c": 4, "soil_phi": 32}
    found = soil.shallow_slip(slope=batter(1.5), **bank, skin_wet=[1, 0.5], kh=[0, 0.1])
    assert found.fos == pytest.approx([0.9001, 0.9429], abs=0.0001)
    factors = soil.shallow_slip(slope=np.arange(91), **bank, ru=0.3).fos
    assert np.isnan(factors[0])
    assert (np.diff(factors[1:]) <= 0).all()


@pytest.mark.parametrize(("ru", "kh"), [(0, 0), (0.3, 0), (0.2, 0.15)])
def test_without_cohesion_the_circle_thins_to_the_infinite_slope(ru, kh):
    sand = {"unit_wt": 19, "soil_c": 0, "soil_phi": 35, "ru": ru, "kh": kh}
    circle = soil.search(height=10, face_angle=[15, 25, 35], firm_depth=20, **sand)
    assert circle.fos == pytest.approx(soil.shallow_slip(slope=[15, 25, 35], skin_depth=1, **sand).fos, rel=0.002)


def test_critical_circles_agree_with_thin_slices(seeded):
    slopes, found = seeded
    expected = [bishop(*circle_of(found.circle, i), **plane_slope(row(slopes, i))) for i in range(100)]
    assert found.fos == pytest.approx(expected, rel=0.004)
    assert set(found.mode) == {0, 1, 2}


def test_the_search_is_within_one_percent_of_a_dense_one(seeded):
    slopes, found = seeded
    assert found.fos == pytest.approx([statics.dense_soil_search(row(slopes, i)) for i in range(100)], rel=0.01)


@pytest.mark.parametrize("index", range(8))
def test_moving_the_centre_finds_nothing_weaker(seeded, index):
    """With none of the kernel's geometry: circles by their centre and lower end, from the kernel's own as a start."""
    slopes, found = seeded
    inputs = row(slopes, index)
    own, (centre, _, (start, _)) = plane_slope(inputs), circle_of(found.circle, index)
    last = inputs["height"] * (soil.REACH + 1 / np.tan(np.radians(inputs["face_angle"])))

    def factor(point):
        radius = np.hypot(point[0] - point[2], point[1] - own["ground"](point[2]))
        x = np.linspace(point[2], point[0] + radius, 2000)[1:-1]
        z = point[1] - np.sqrt(radius**2 - (x - point[0]) ** 2)
        end = (z > own["ground"](x)).argmax()
        if not end or not 0 < x[end] < last or z[:end].min() < -inputs["firm_depth"] or x[end] - point[2] < 2:
            return 1e3
        return (
            bishop(point[:2], radius, (point[2], x[end]), **own, count=200) if point[2] > -3 * inputs["height"] else 1e3
        )

    first = np.array([*centre, start]) + 0.1 * inputs["height"] * np.array(
        [[0, 1, 0], [-1, 1, 0], [0, 2, 0], [0, 1, 1]]
    )
    lowest = minimize(factor, first[0], method="Nelder-Mead", options={"initial_simplex": first, "maxfev": 150}).fun
    assert 0.99 * found.fos[index] < lowest < 1.1 * found.fos[index]


def test_the_terms_add_up_and_the_surface_gives_the_factor_back(seeded):
    slopes, found = seeded
    assert soil.evaluate(found.surface, **slopes).fos == pytest.approx(found.fos, rel=1e-6)
    rows = np.flatnonzero(found.fos > 0)
    with np.errstate(all="ignore"):
        slices = Slopes(*soil.problem(**slopes)[:2]).slices(rows, found.circle.take(rows))
    assert slices.resistance(found.fos[rows]) == pytest.approx(found.driving[rows], rel=1e-6)
    x, z = found.circle.trace(2000)
    depth = np.transpose([plane_slope(row(slopes, i))["ground"](x[:, i]) - z[:, i] for i in range(100)])
    assert found.area == pytest.approx((np.diff(x, axis=0) * (depth[1:] + depth[:-1]) / 2).sum(axis=0), rel=0.001)
    assert depth.min() > -1e-6
    assert (z.min(axis=0) > -slopes["firm_depth"] - 1e-6).all()


def test_another_score_finds_the_circle_that_needs_most_support():
    """ACADS 1(a) at a factor of 1.35, with level support spread evenly over the face: 171 kN/m, computed apart."""
    problem = soil.problem(**slope(10, batter(2), 20, 3, 19.6))

    def relief(rows, circles, slices):
        low, high = np.maximum(circles.start_z, 0), np.minimum(circles.end_z, 10)
        lacking = slices.total(slices.driving) - slices.resistance(np.full(len(rows), 1.35))
        return -lacking * circles.radius * 10 / ((high - low) * (circles.centre_z - (low + high) / 2))

    circle, rows = circle_search.search(*problem, score=relief).circle, np.zeros(1, int)
    with np.errstate(all="ignore"):
        assert -relief(rows, circle, Slopes(*problem[:2]).slices(rows, circle)) == pytest.approx([171.0], rel=0.005)


@pytest.mark.parametrize(
    ("name", "by"),
    [("soil_c", -0.9), ("ru", 0.1), ("kh", 0.05), ("surcharge", 10), ("firm_depth", 3), ("face_angle", 4)],
)
def test_a_worse_input_never_helps(seeded, name, by):
    """But for the third decimal of slopes that are far from standing: a load also presses wet soil together."""
    slopes, found = seeded
    assert (soil.search(**{**slopes, name: slopes[name] + by}).fos <= 1.002 * found.fos + 0.001).all()


def test_a_higher_water_table_never_helps():
    factors = soil.search(**EMBANKMENT, wt_depth=np.r_[np.linspace(0, 16, 65), np.nan]).fos
    assert (np.diff(factors) > -1e-4).all()
    assert np.diff(factors).argmax() == 0  # no jump, as where it passes the toe
    assert factors[0] < 0.6 * factors[-1]


def test_units_do_not_matter():
    wet = {**EMBANKMENT, **ROAD, "wt_depth": 4, "water_wt": 10, "kh": 0.1}
    scale = dict.fromkeys(("height", "firm_depth", "wt_depth", "load_from", "load_wid"), 3.28)
    scale |= {"unit_wt": 6.37, "water_wt": 6.37, "soil_c": 3.28 * 6.37, "surcharge": 3.28 * 6.37}
    feet = {name: value * scale.get(name, 1) for name, value in wet.items()}
    assert soil.search(**feet).fos == pytest.approx(soil.search(**wet).fos, rel=1e-5)


def test_a_slope_does_not_depend_on_its_neighbours(seeded):
    slopes, found = seeded
    assert [soil.search(**row(slopes, i)).fos[0] for i in (0, 41, 99)] == found.fos[[0, 41, 99]].tolist()
    assert soil.search(**{name: values[:0] for name, values in slopes.items()}).fos.shape == (0,)


@pytest.mark.parametrize("name", ["height", "face_angle", "unit_wt", "soil_c", "soil_phi", "firm_depth", "ru", "kh"])
def test_an_impossible_input_has_no_factor(name):
    found = soil.search(**{**EMBANKMENT, name: [np.nan, -1, np.inf, EMBANKMENT.get(name, 0)]})
    assert found.valid.tolist() == [False, False, False, True]
    assert found.fos == pytest.approx([np.nan, np.nan, np.nan, 1.573], rel=0.001, nan_ok=True)


def test_soil_without_strength_has_a_factor_of_0():
    assert soil.search(**slope(8, [30, 90], 19, 0, [0, 30])).fos == pytest.approx([0, 0], abs=0.02)


def test_benched_profiles_agree_with_thin_slices_and_a_dense_search():
    rng, slopes = np.random.default_rng(2), seeded_slopes(12, 3)
    slopes |= {"face_angle": rng.uniform(18, 40, 12), "wt_depth": np.full(12, np.nan)}
    run = np.cumsum(rng.uniform(0.2, 1, (12, 5)), axis=1)
    rise = np.cumsum(rng.uniform(0.2, 1, (12, 5)) * [1, 0, 1, 0, 1], axis=1)
    corners = np.stack([run / run[:, -1:], rise / rise[:, -1:]], axis=2)[:, :-1]
    found = soil.search(**slopes, corners=corners)
    for i in range(12):
        problem = soil.problem(**row(slopes, i), corners=corners[[i]])
        assert found.fos[i] == pytest.approx(statics.dense_search(*problem), rel=0.01)
        x, ground = problem.section.x[0], problem.section.ground[0]
        air_x = np.unique(np.r_[x, np.linspace(x[1], x[6], 1500)])[:, None]

        def pore_pressure(at, z, i=i, x=x, ground=ground, air_x=air_x):
            way = (abs(air_x - at) + abs(np.interp(air_x, x, ground) - z)).min(axis=0)
            return slopes["ru"][i] * slopes["unit_wt"][i] * np.minimum(way, np.interp(at, x, ground) - z)

        own = {"ground": lambda at, x=x, ground=ground: np.interp(at, x, ground), "pore_pressure": pore_pressure}
        expected = bishop(*circle_of(found.circle, i), **{**plane_slope(row(slopes, i)), **own}, count=600)
        assert found.fos[i] == pytest.approx(expected, rel=0.005)


def test_a_noisy_profile_is_reduced_to_its_corners():
    x = np.arange(41.0)[None]
    z = np.interp(x, [0, 10, 18, 40], [0, 8, 8, 20]) + np.random.default_rng(0).uniform(-0.05, 0.05, x.shape)
    assert main_stations(x, z[None], np.array([0.4]), 6).tolist() == [[0, 10, 18, 40, 40, 40]]
    assert len(set(main_stations(x, z[None], np.array([0.0]), 6)[0])) == 6
