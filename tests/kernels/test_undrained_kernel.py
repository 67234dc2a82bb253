"""The undrained kernel against published values, independent statics and a slow global search."""

from dataclasses import fields

import numpy as np
import pytest
import statics_undrained as statics

from rockscreen.kernels import undrained, undrained_search

UNIT = {"height": 1.0, "unit_wt": 1.0, "cu": 1.0, "cu_grad": 0.0, "slide_wid": np.nan, "firm_depth": 10.0, "kh": 0.0}
CUTTING = {
    "height": 8.0,
    "face_angle": 35.0,
    "unit_wt": 18.0,
    "cu": 25.0,
    "cu_grad": 1.5,
    "slide_wid": 20.0,
    "firm_depth": 16.0,
    "kh": 0.05,
}


def search(**inputs):
    return undrained.search(**{**UNIT, **inputs})


def mode_of(result):
    return undrained.MODES[result.mode[0]]


def pick(slopes, rows):
    return {name: values[rows] for name, values in slopes.items()}


def columns_of(result):
    own = [getattr(result, field.name) for field in fields(result) if field.name != "surface"]
    return own + [getattr(result.surface, field.name) for field in fields(result.surface)]


@pytest.fixture(scope="module")
def slopes():
    return statics.varied_slopes(200, seed=1)


@pytest.fixture(scope="module")
def found(slopes):
    return undrained.search(**slopes)


@pytest.fixture(scope="module")
def stored():
    table = np.genfromtxt(statics.TABLE, delimiter=",", names=True)
    return {name: table[name] for name in statics.INPUTS}, table["fos"]


# Shi, Luo and Wang (2025), Table 1: their value, then that of Park and Michalowski (2018).
@pytest.mark.parametrize(
    ("angle", "width", "shi", "park", "modes"),
    [
        (30, 0.5, 16.644, 16.645, ("toe", "below-toe")),  # a tie: they are 0.04% apart
        (30, 1, 10.792, 10.797, ("below-toe",)),
        (30, 3, 7.398, 7.389, ("below-toe",)),
        (45, 0.5, 12.812, 12.789, ("toe",)),
        (45, 1, 9.020, 9.021, ("below-toe",)),
        (45, 3, 6.795, 6.783, ("below-toe",)),
        (60, 0.5, 10.865, 10.860, ("toe",)),
        (60, 1, 7.821, 7.821, ("toe",)),
        (60, 3, 6.022, 6.022, ("toe",)),
    ],
)
def test_published_uniform_slopes(angle, width, shi, park, modes):
    result = search(face_angle=angle, slide_wid=width)
    assert result.stability_number[0] == pytest.approx(shi, rel=0.005)
    assert result.stability_number[0] == pytest.approx(park, rel=0.001)
    assert mode_of(result) in modes
    assert not result.on_firm[0] and not result.at_bound[0]


@pytest.mark.parametrize(("angle", "number"), [(15, 8.511), (45, 4.106), (75, 2.563)])
def test_published_plane_strain_with_no_strength_at_the_crest(angle, number):
    result = search(face_angle=angle, height=12, unit_wt=18, cu=0, cu_grad=2)
    assert result.stability_number[0] == pytest.approx(number, rel=5e-4)
    assert result.fos[0] == pytest.approx(number * 2 / 18, rel=5e-4)
    assert mode_of(result) == "toe"


@pytest.mark.parametrize(
    ("width", "m", "kh", "number", "mode"),
    [
        (0.5, 0.25, 0, 12.94, "face"),
        (0.5, 0.5, 0, 17.84, "face"),
        (5, 0.25, 0, 7.618, "toe"),
        (0.5, 0.25, 0.3, 7.73, "face"),
    ],
)
def test_rising_strength(width, m, kh, number, mode):
    result = search(face_angle=30, height=10, unit_wt=17, cu=m * 30, cu_grad=3, slide_wid=10 * width, kh=kh)
    assert result.stability_number[0] == pytest.approx(number, rel=0.001)
    assert mode_of(result) == mode


def test_classical_limits():
    # Taylor's vertical cut and infinitely deep circle, and the 45° wedge behind a vertical cut with cu = 0.
    assert search(face_angle=90).fos[0] == pytest.approx(3.831, rel=5e-4)
    assert search(face_angle=20, firm_depth=100).fos[0] == pytest.approx(5.52, rel=5e-4)
    assert search(face_angle=90, cu=0, cu_grad=1).fos[0] == pytest.approx(2, rel=0.001)


def test_an_earthquake_lengthens_a_gentle_slide_to_that_of_a_level_layer():
    # An endless, flat arc in a layer T thick holds two thirds of the layer: Fos = cu/(kh·γ·2T/3).
    result = search(face_angle=5, firm_depth=0, kh=0.5)
    surface = result.surface
    _, z = undrained.trace(result, 1, 5, points=2001)
    mean_depth = 1 - z.mean()
    assert 2 / 3 < mean_depth < 0.8  # a little more, since the arc leaves through the face
    assert result.fos[0] == pytest.approx(1 / (0.5 * mean_depth), rel=0.003)
    assert result.at_bound[0] and result.on_firm[0] and surface.setback[0] > 1000


def test_a_bottomless_earthquake_slide_is_on_the_bound():
    result = search(face_angle=30, firm_depth=np.inf, kh=0.1)
    assert result.at_bound[0] and not result.on_firm[0]
    assert 0 < result.fos[0] < 0.02


@pytest.mark.parametrize("width", [0.1, 1, 30])
def test_with_no_strength_at_the_crest_width_does_not_help(width):
    narrow, plane = (search(face_angle=45, cu=0, cu_grad=1, slide_wid=value) for value in (width, np.nan))
    assert narrow.fos[0] == pytest.approx(plane.fos[0], rel=0.001)
    assert mode_of(narrow) == "face" and narrow.vanishing[0] and not plane.vanishing[0]
    assert search(face_angle=45, cu=1e-6, cu_grad=1, slide_wid=width).fos[0] == pytest.approx(plane.fos[0], rel=0.01)


def test_with_no_strength_at_the_crest_the_largest_slide_that_fits_is_reported():
    result = search(face_angle=15, cu=0, cu_grad=1, firm_depth=0)
    assert result.fos[0] == pytest.approx(8.511, rel=5e-4)
    assert mode_of(result) == "face"
    assert undrained.trace(result, 1, 15, points=501)[1].min() == pytest.approx(0, abs=1e-4)


def test_the_firm_stratum_is_flagged_only_where_it_bounds_the_surface():
    result = search(face_angle=np.array([20, 20, 20, 75]), firm_depth=np.array([0, 0.5, 2, 2]))
    assert result.on_firm.tolist() == [True, True, True, False]
    assert result.mode.tolist() == [undrained.FACE, undrained.BELOW_TOE, undrained.BELOW_TOE, undrained.TOE]


def test_no_strength_gives_a_factor_of_zero():
    result = undrained.search(**{**CUTTING, "cu": 0, "cu_grad": 0})
    assert result.status[0] == undrained.OK and result.fos[0] == 0


def test_every_surface_is_admissible_and_has_its_factor_by_independent_statics(stored):
    slopes = stored[0]
    found = undrained.search(**slopes)
    assert (found.status == undrained.OK).all()
    assert set(found.mode) == {0, 1, 2}
    x, z = undrained.trace(found, slopes["height"], slopes["face_angle"])
    ends = (x + 1j * z)[:, [0, -1]]
    for row, (exit_point, entry) in enumerate(ends):
        half_angle = 2 * np.arctan(found.surface.bulge[row])
        expected = statics.factor(
            statics.one_slope(slopes, row), exit_point, entry, half_angle, found.surface.tube[row]
        )
        assert found.fos[row] == pytest.approx(expected, rel=1e-4), row


def test_the_search_matches_the_stored_global_search(stored):
    inputs, expected = stored
    assert expected.size == 100
    np.testing.assert_allclose(undrained.search(**inputs).fos, expected, rtol=0.005)


@pytest.mark.parametrize("row", [0, 37, 74])
def test_the_stored_global_search_can_be_repeated(stored, row):
    inputs, expected = stored
    assert statics.global_search(statics.one_slope(inputs, row), seeds=(3,)) == pytest.approx(expected[row], rel=0.001)


@pytest.mark.parametrize(
    "inputs",
    [
        {"face_angle": 78.3, "slide_wid": 463, "cu": 0.893, "cu_grad": 0.107, "firm_depth": 9.13, "kh": 0.082},
        {"face_angle": 5.8, "cu": 0.757, "cu_grad": 0.243, "firm_depth": 0.14, "kh": 0.16},
        {"face_angle": 43.6, "slide_wid": 72.3, "firm_depth": 0.302},
        {"face_angle": 87.243, "slide_wid": 0.6935, "firm_depth": 0.0467},
    ],
    ids=["deep or endless", "short or endless", "toe or just below", "hardly room below the toe"],
)
def test_slopes_with_rival_minima(inputs):
    assert search(**inputs).fos[0] <= statics.global_search({**UNIT, **inputs}, seeds=(1,)) * 1.002


def test_a_row_depends_on_nothing_else(slopes, found):
    for rows in (np.arange(199, 40, -1), np.array([7]), np.array([150, 150])):
        for again, first in zip(columns_of(undrained.search(**pick(slopes, rows))), columns_of(found)):
            np.testing.assert_array_equal(again, first[rows])


def test_units_do_not_matter(slopes, found):
    scales = {"height": 3.28, "slide_wid": 3.28, "firm_depth": 3.28, "cu": 20.9, "cu_grad": 20.9 / 3.28}
    scales["unit_wt"] = 20.9 / 3.28
    scaled = {name: values[:60] * scales.get(name, 1) for name, values in slopes.items()}
    np.testing.assert_allclose(undrained.search(**scaled).fos, found.fos[:60], rtol=1e-4)


@pytest.mark.parametrize(
    ("name", "times", "plus"),
    [("slide_wid", 1.3, 0), ("firm_depth", 1.5, 1), ("kh", 1, 0.03), ("cu", 0.8, 0), ("cu_grad", 0.8, 0)],
)
def test_more_room_more_shaking_or_less_strength_is_never_safer(slopes, found, name, times, plus):
    some = pick(slopes, slice(80))
    ratio = undrained.search(**{**some, name: some[name] * times + plus}).fos / found.fos[:80]
    assert ratio.max() < 1.001 and ratio.min() < 0.98


def test_a_very_wide_slide_is_in_plane_strain():
    wide, plane = undrained.search(**{**CUTTING, "slide_wid": np.array([1e5, np.nan])}).fos
    assert wide == pytest.approx(plane, rel=5e-4)


def test_evaluate_repeats_the_search(slopes, found):
    rows = np.tile(np.arange(200), 25)  # more than one batch
    np.testing.assert_allclose(
        undrained.evaluate(found.surface.take(rows), **pick(slopes, rows)), found.fos[rows], 1e-9
    )


def test_evaluate_stays_admissible_and_close_when_the_inputs_vary(slopes, found):
    rng = np.random.default_rng(2)
    spreads = {"height": 0.05, "face_angle": 0.05, "slide_wid": 0.1, "cu": 0.25, "cu_grad": 0.25}
    varied = {name: values * rng.lognormal(0, spreads.get(name, 0), 200) for name, values in slopes.items()}
    varied["face_angle"] = np.minimum(varied["face_angle"], 90)
    excess = undrained.evaluate(found.surface, **varied) / undrained.search(**varied).fos - 1
    assert excess.min() > -0.002
    assert np.median(excess) < 0.002 and np.percentile(excess, 95) < 0.03


@pytest.mark.parametrize("change", [{"slide_wid": 4.0}, {"firm_depth": 0.0}, {"slide_wid": np.nan}, {"face_angle": 60}])
def test_evaluate_cuts_a_surface_back_to_the_room_that_is_left(change):
    slope = {**CUTTING, "face_angle": 25, "cu_grad": 0}
    result = undrained.search(**slope)
    assert mode_of(result) == "below-toe"
    changed = {**slope, **change}
    assert undrained.evaluate(result.surface, **changed)[0] >= undrained.search(**changed).fos[0]


def test_evaluate_takes_one_surface_for_many_samples():
    result = undrained.search(**CUTTING)
    scale = np.array([1, 2, -1, np.nan])
    fos = undrained.evaluate(result.surface, **{**CUTTING, "cu": 25 * scale, "cu_grad": 1.5 * scale})
    np.testing.assert_allclose(fos, result.fos[0] * np.array([1, 2, np.nan, np.nan]))


def test_the_trace_is_an_arc_in_the_ground_above_the_firm_stratum(slopes, found):
    height, angle = slopes["height"][:, None], np.radians(slopes["face_angle"])[:, None]
    x, z = undrained.trace(found.surface, slopes["height"], slopes["face_angle"], points=201)
    assert x.shape == z.shape == (200, 201)
    below_face = x * np.sin(angle) - z * np.cos(angle)
    cover = np.maximum(np.minimum(height - z, below_face), -z)
    assert cover.min() > -1e-6 and np.abs(cover[:, [0, -1]]).max() < 1e-6
    clearance = (z.min(axis=1) + slopes["firm_depth"]) / (slopes["height"] + slopes["firm_depth"])
    assert clearance.min() > -1e-6 and clearance[found.on_firm].max() < 0.02
    steps = np.diff(x + 1j * z)
    turn = np.angle(steps[:, 1:] / steps[:, :-1]).sum(axis=1)
    np.testing.assert_allclose(turn, 4 * np.arctan(found.surface.bulge) * 199 / 200, rtol=1e-4)


@pytest.mark.parametrize(
    ("name", "value", "status"),
    [(name, -1, undrained.BAD_INPUT) for name in CUTTING]
    + [(name, np.nan, undrained.BAD_INPUT) for name in CUTTING if name != "slide_wid"]
    + [(name, 0, undrained.BAD_INPUT) for name in ("height", "unit_wt", "slide_wid")]
    + [("face_angle", 91, undrained.BAD_INPUT), ("cu", np.inf, undrained.BAD_INPUT)]
    + [(name, value, undrained.OUT_OF_RANGE) for name, value in (("face_angle", 0.5), ("slide_wid", 0.01), ("kh", 2))],
)
def test_a_bad_row_gets_a_status_and_no_number(name, value, status):
    result = undrained.search(**{**CUTTING, name: np.array([value, CUTTING[name]])})
    assert result.status.tolist() == [status, undrained.OK]
    assert np.isnan([result.fos[0], result.stability_number[0]]).all() and result.mode[0] == undrained.NO_MODE
    assert np.isnan(undrained.evaluate(result.surface, **CUTTING)).tolist() == [True, False]
    assert np.isnan(undrained.trace(result, 8, 35)[0]).all(axis=1).tolist() == [True, False]


def test_a_search_that_is_cut_short_gives_no_number(monkeypatch):
    monkeypatch.setattr(undrained_search, "_MOVES", [table[:3] for table in undrained_search._MOVES])
    result = undrained.search(**CUTTING)
    assert result.status[0] == undrained.NOT_CONVERGED
    assert np.isnan(result.fos[0]) and np.isnan(result.surface.bulge[0])


def test_no_rows():
    empty = {**CUTTING, "height": np.empty(0)}
    result = undrained.search(**empty)
    assert all(column.shape == (0,) for column in columns_of(result))
    assert undrained.evaluate(result.surface, **empty).shape == (0,)
    assert undrained.trace(result, empty["height"], 35)[0].shape == (0, 25)


def test_absurd_inputs_give_a_number_or_a_status():
    rng = np.random.default_rng(3)
    odd = np.array([0, -1, 5e-324, 1e-300, 1e-30, 1e-9, 1e-3, 1, 90, 1e6, 1e12, 1e30, 1.7e308, -1.7e308])
    inputs = statics.varied_slopes(600, seed=3)
    inputs = {name: np.where(rng.random(600) < 0.2, rng.choice(odd, 600), values) for name, values in inputs.items()}
    result = undrained.search(**inputs)
    computed = result.status == undrained.OK
    assert 100 < computed.sum() < 500 and undrained.NOT_CONVERGED not in result.status
    for values in (result.fos, result.stability_number):
        assert np.isfinite(values[computed]).all() and (values[computed] >= 0).all()
        assert np.isnan(values[~computed]).all()
    assert not np.isinf(undrained.evaluate(result.surface.take(rng.permutation(600)), **inputs)).any()
    assert not np.isinf(undrained.trace(result, inputs["height"], inputs["face_angle"])).any()
