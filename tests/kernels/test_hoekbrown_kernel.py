import dataclasses

import numpy as np
import pytest
import statics_hoekbrown as statics
from scipy.optimize import minimize_scalar
from statics_hoekbrown import CUT, ROCKS, Rock, Slices, row, seeded_slopes

from rockscreen.kernels import hoekbrown, hoekbrown_search
from rockscreen.kernels.hoekbrown import Surface, evaluate, rock_mass, trace
from rockscreen.kernels.hoekbrown_envelope import envelope, envelope_scale
from rockscreen.kernels.hoekbrown_search import INVALID_INPUT, MAX_REACH, NOT_CONVERGED, OK, search

HAMMAH = {**CUT, "height": 10, "face_angle": 45, "unit_wt": 25, "ucs": 30, "gsi": 5, "mi": 2, "disturb": 0}
LI = {**CUT, "unit_wt": 25, "gsi": 70, "mi": 15, "disturb": 0}  # γH is 1 MPa, so ucs is σci/γH.
STEEP_CUT = {**CUT, **ROCKS["weak"], "face_angle": 70}


def table(result):
    fields = dataclasses.asdict(result)
    return np.array([*fields.pop("surface").values(), *fields.values()], dtype=float)


def test_rock_mass_constants():
    assert np.ravel(rock_mass(50, 10, 0)) == pytest.approx([1.676772, 0.00386592, 0.505734], rel=2e-6)
    assert np.ravel(rock_mass(100, 17, 1)) == pytest.approx([17, 1, 0.5])
    assert np.isnan(rock_mass([101, 50, 50, np.nan], [10, 0, 10, 10], [0, 0, 3, 0])).all()


@pytest.mark.parametrize("gsi", [5, 40, 100])
def test_envelope_touches_the_mohr_circles_at_failure(gsi):
    ucs = 30_000
    mb, s, a = rock_mass(gsi, 12, 0.3)
    tensile = s * ucs / mb
    confinement = np.geomspace(1e-3 * tensile[0], 10 * ucs, 30)
    minor = np.geomspace(1e-4 * tensile[0], 11 * ucs, 100_000) - tensile
    major = minor + ucs * (mb * minor / ucs + s) ** a
    highest = [np.sqrt(((sigma - minor) * (major - sigma)).max()) for sigma in confinement - tensile]
    strength, tan_phi = envelope(confinement, envelope_scale(ucs, mb, a), a)
    assert strength == pytest.approx(highest, rel=1e-6)
    further = envelope(confinement * (1 + 1e-6), envelope_scale(ucs, mb, a), a)[0]
    assert tan_phi == pytest.approx((further - strength) / (1e-6 * confinement), rel=1e-5)


@pytest.mark.parametrize(
    ("slope", "published", "same_method"),
    [
        (HAMMAH, 1.153, 1.140),
        ({**LI, "face_angle": 15, "ucs": 0.026}, 1, 0.998),
        ({**LI, "face_angle": 30, "ucs": 0.075}, 1, 1.004),
        ({**LI, "face_angle": 45, "ucs": 0.176}, 1, 0.999),
        (STEEP_CUT, None, 1.060),
        ({**STEEP_CUT, "kh": 0.15}, None, 0.842),
    ],
)
def test_reference_values(slope, published, same_method):
    """Published: Hammah et al. (2005) and Li et al. (2008). Same method: computed apart from this kernel."""
    result = search(**slope)
    assert result.fos[0] == pytest.approx(same_method, rel=0.002)
    assert published is None or result.fos[0] == pytest.approx(published, rel=0.015)
    assert (result.status[0], result.fallback[0], result.at_reach_limit[0]) == (OK, False, False)


def test_stresses_satisfy_equilibrium_and_both_end_conditions():
    """The kernel's F and Δσ1 to Δσ4, put into stresses built here on 2,000 slices."""
    slopes = seeded_slopes(120, 11, faces=(5, 80))
    result = search(**slopes)
    scaled, _ = hoekbrown.make_slopes(*slopes.values())
    with np.errstate(all="ignore"):
        body = hoekbrown.sliding_body(scaled, result.surface.reach, result.surface.bulge)
        deltas = hoekbrown.stress_function(scaled, body).delta * slopes["unit_wt"] * slopes["height"]
    assert (~result.fallback).sum() > 80
    for i in np.flatnonzero(result.bishop_share == 0):
        slope, fos, (d1, d2, d3, d4) = row(slopes, i), result.fos[i], deltas[:, i]
        rock, body = Rock(**slope), Slices(slope, result.surface.reach[i], result.surface.bulge[i])
        first = np.maximum(body.sigma_0, 0)
        first_fos = rock.strength(first).sum() * body.base / body.driving
        f = 1 / np.maximum(1 + rock.tan_phi(first) * np.tan(body.alpha) / first_fos, 0.2)
        sigma = body.sigma_0 + d1 + d2 * body.t + d3 * np.sin(np.pi * body.t) + d4 * f * np.sin(2 * np.pi * body.t)
        sigma = np.maximum(sigma, -rock.tensile)
        weight = body.weight.sum()
        lacking = (body.support(sigma, rock.strength(sigma) / fos) - body.loads()) / weight
        assert np.abs(lacking / [1, 1, np.hypot(body.x[-1], body.z[-1])]).max() < 2e-3
        if not result.end_limited[i]:
            tau_a, tau_b = rock.strength([d1, d1 + d2]) / fos
            assert d1 == pytest.approx(tau_a * np.tan(body.face - body.alpha_a), rel=1e-4)
            assert d1 + d2 == pytest.approx(-tau_b * np.tan(body.alpha_b - body.crest), rel=1e-3)
            assert -rock.tensile <= d1 + d2 < 0 < d1


@pytest.mark.parametrize("slope", [HAMMAH, STEEP_CUT, {**STEEP_CUT, "face_angle": 55, "crest_ang": 20, "kh": 0.2}])
def test_agrees_with_the_sources_iteration_and_with_spencer(slope):
    result = search(**slope)
    rock, body = Rock(**slope), Slices(slope, result.surface.reach[0], result.surface.bulge[0], 400)
    assert result.fos[0] == pytest.approx(statics.source_iteration(rock, body), rel=0.002)
    assert result.fos[0] == pytest.approx(statics.spencer(rock, body), rel=0.02)


def test_search_is_within_half_a_percent_of_a_global_search():
    assert np.abs(statics.excess_over_global(seeded_slopes(100, 1))).max() < 0.005


@pytest.mark.parametrize("rock", ROCKS)
@pytest.mark.parametrize(("face", "kh", "within"), [(60, 0, 0.06), (80, 0, 0.06), (75, 0.15, 0.06), (90, 0, 0.005)])
def test_steep_cuts_agree_with_an_independent_bishop_search(rock, face, kh, within):
    slope = {**CUT, **ROCKS[rock], "face_angle": face, "kh": kh}
    assert search(**slope).fos[0] == pytest.approx(statics.bishop_search(slope), rel=within)


@pytest.mark.parametrize("rock", ROCKS)
@pytest.mark.parametrize(("crest", "kh"), [(0, 0), (30, 0.05), (-20, 0.2)])
def test_factor_falls_without_a_jump_as_the_face_steepens(rock, crest, kh):
    faces = np.linspace(60, 90, 121)
    result = search(**{**CUT, **ROCKS[rock], "face_angle": faces, "crest_ang": crest, "kh": kh})
    assert (result.status == OK).all()
    drops = -np.diff(result.fos)
    assert (drops[result.fos[:-1] > 0] > 0).all()
    assert (drops >= 0).all()
    assert drops[result.fos[:-1] > 0.5].max(initial=0) < 0.02 * result.fos[0]
    steep = faces + np.degrees(np.arctan(kh)) > 80
    assert ((result.bishop_share > 0) == steep).all()
    assert result.fallback[steep].all()


def test_a_vertical_face_without_friction_has_taylors_stability_number():
    """With GSI 100 and mi near 0 the rock is a Tresca material with c = σci/2, and F·γH/c is 3.83."""
    result = search(**{**LI, "face_angle": 90, "ucs": 2, "gsi": 100, "mi": 0.001})
    assert result.fos[0] == pytest.approx(3.83, rel=0.002)


@pytest.mark.parametrize("face", [60, 90])
def test_the_flattest_circle_is_a_sliding_wedge(face):
    """In strong rock the envelope is straight over the range of stress, so the mean stress gives the strength."""
    slope = {**CUT, **ROCKS["very strong"], "face_angle": face, "kh": 0.1}
    dip = np.arctan2(1, 1 / np.tan(np.radians(face)) + 0.7)
    per_length = 26 * 40 * 0.7 / 2 * np.sin(dip)
    normal, shear = per_length * (np.cos(dip) - 0.1 * np.sin(dip)), per_length * (np.sin(dip) + 0.1 * np.cos(dip))
    assert evaluate(Surface(0.7, 1e-4), **slope)[0] == pytest.approx(Rock(**slope).strength(normal) / shear, rel=1e-3)


def test_the_factor_is_zero_once_the_earthquake_pulls_a_slab_off():
    slope = {**STEEP_CUT, "face_angle": 90, "kh": 0.3}
    # The greatest mean tension, over γH, on a plane through the toe.
    pull = -minimize_scalar(
        lambda d: np.cos(d) * (np.cos(d) - 0.3 * np.sin(d)) / 2, bounds=(1, 1.57), method="bounded"
    ).fun
    height = Rock(**slope).tensile / (26 * pull)
    result = search(**{**slope, "height": [0.97 * height, 1.03 * height]})
    assert (result.status == OK).all()
    assert result.fos[0] > result.fos[1] == 0


def test_the_limit_on_end_stresses_keeps_the_search_from_a_false_minimum(monkeypatch):
    slope = {**CUT, "height": 458, "face_angle": 51, "ucs": 0.11, "gsi": 93, "mi": 15.3, "disturb": 1, "kh": 0.46}
    expected = statics.bishop_search(slope)
    assert search(**slope).fos[0] == pytest.approx(expected, rel=0.06)
    monkeypatch.setattr(hoekbrown, "END_STRESS_LIMIT", 1e9)
    assert search(**slope).fos[0] < 0.8 * expected


def test_an_end_condition_without_a_root_is_flagged():
    slope = {**CUT, **ROCKS["strong"], "face_angle": 70, "crest_ang": -20}
    result = search(**slope)
    body = Slices(slope, result.surface.reach[0], result.surface.bulge[0])
    assert body.alpha_b - body.crest > np.pi / 2
    assert (result.end_limited[0], result.fallback[0], result.bishop_share[0]) == (True, True, 0)


def test_rising_ground_lowers_the_factor_and_reaches_the_limit():
    result = search(**{**STEEP_CUT, "face_angle": 50, "crest_ang": [-30, 0, 20, 45]})
    assert (np.diff(result.fos) < 0).all()
    assert result.at_reach_limit.tolist() == [False, False, False, True]
    assert result.surface.reach[-1] == MAX_REACH


@pytest.mark.parametrize(("name", "factor"), [("ucs", 0.7), ("gsi", 0.8), ("height", 1.4), ("unit_wt", 1.2)])
def test_a_worse_input_lowers_the_factor(name, factor):
    slopes = seeded_slopes(100, 4)
    slopes["gsi"] = np.maximum(slopes["gsi"], 40)  # Below that, a rises so fast that it can outweigh mb at high stress.
    before, after = search(**slopes).fos, search(**{**slopes, name: slopes[name] * factor}).fos
    assert ((after < before) | (after == 0)).all()


def test_only_the_ratio_of_strength_to_weight_matters():
    slopes = seeded_slopes(50, 5)
    larger = {**slopes, "height": 4 * slopes["height"], "unit_wt": 2 * slopes["unit_wt"], "ucs": 8 * slopes["ucs"]}
    np.testing.assert_array_equal(table(search(**larger)), table(search(**slopes)))


def test_every_valid_slope_gets_a_factor_that_evaluate_repeats():
    slopes = seeded_slopes(1000, 6)
    limits = {"height": (1, 1000), "face_angle": (5, 90), "crest_ang": (-30, 4.9), "unit_wt": (25,), "ucs": (0.05, 400)}
    limits |= {"gsi": (5, 100), "mi": (1, 35), "disturb": (0, 1), "kh": (0, 0.5)}
    slopes = {name: np.append(slopes[name], corner) for name, corner in zip(limits, np.meshgrid(*limits.values()))}
    result = search(**slopes)
    assert (result.status == OK).all()
    np.testing.assert_array_equal(evaluate(result.surface, **slopes), result.fos)


def test_a_row_does_not_depend_on_the_others(monkeypatch):
    slopes = seeded_slopes(60, 7)
    slopes["gsi"][3] = np.nan
    whole = search(**slopes)
    for i in range(12):
        alone = search(**row(slopes, i))
        np.testing.assert_array_equal(table(alone)[:, 0], table(whole)[:, i])
        np.testing.assert_array_equal(evaluate(alone.surface, **row(slopes, i)), whole.fos[i])
    monkeypatch.setattr(hoekbrown_search, "SLOPES_AT_ONCE", 7)
    monkeypatch.setattr(hoekbrown, "BATCH", 101)
    backwards = search(**{name: values[::-1] for name, values in slopes.items()})
    np.testing.assert_array_equal(table(backwards)[:, ::-1], table(whole))


@pytest.mark.parametrize("face", [45, 85, 90])
def test_a_circle_that_did_not_converge_is_never_accepted(monkeypatch, face):
    monkeypatch.setattr(hoekbrown, "MAX_ITERATIONS", 1)
    slope = {**STEEP_CUT, "face_angle": face}
    result = search(**slope)
    assert result.status[0] == NOT_CONVERGED
    assert np.isnan([result.fos, result.surface.reach, evaluate(Surface(0.2, 0.5), **slope)]).all()


@pytest.mark.parametrize(
    "bad",
    [
        {"height": 0},
        {"height": -40, "ucs": -25},
        {"face_angle": 91},
        {"face_angle": 30, "crest_ang": 31},
        {"unit_wt": 0},
        {"ucs": np.inf},
        {"gsi": 101},
        {"mi": 0},
        {"disturb": 1.1},
        {"kh": -0.1},
        {"kh": np.nan},
    ],
)
def test_invalid_input_has_no_factor(bad):
    result = search(**{**STEEP_CUT, **bad})
    assert (result.status[0], result.fallback[0]) == (INVALID_INPUT, False)
    assert np.isnan([result.fos, evaluate(Surface(0.2, 0.5), **{**STEEP_CUT, **bad})]).all()


def test_any_finite_input_gives_an_answer_or_a_status():
    rng = np.random.default_rng(8)
    absurd = [0, -1, 1, 90, 1e-300, 1e300, -1e300, 1.7e308, 5e-324, 1e-3, 1e3, 60, -60]

    def spoil(values):
        return np.where(rng.random(1500) < 0.15, rng.choice(absurd, 1500), values)

    slopes = {name: spoil(values) for name, values in seeded_slopes(1500, 8).items()}
    result = search(**slopes)
    assert 200 < (result.status == OK).sum() < 1300
    assert (np.isnan(result.fos) == (result.status != OK)).all()
    surface = Surface(spoil(rng.random(1500)), spoil(rng.random(1500)))
    for fos in (result.fos, evaluate(surface, **slopes)):
        assert not (np.isinf(fos) | (fos < 0)).any()
    assert not np.isinf(trace(surface, slopes["height"], slopes["face_angle"], slopes["crest_ang"])).any()
    assert not np.isinf(rock_mass(slopes["gsi"], slopes["mi"], slopes["disturb"])).any()


def test_no_slopes():
    slopes = seeded_slopes(0, 0)
    result = search(**slopes)
    assert table(result).shape == (8, 0)
    assert evaluate(result.surface, **slopes).shape == (0,)
    assert trace(result.surface, [], [], [])[0].shape == (0, 25)


def test_trace_follows_the_circle_from_the_toe_to_the_ground_behind_the_crest():
    slopes = seeded_slopes(30, 9)
    surface = search(**slopes).surface
    x, z = trace(surface, slopes["height"], slopes["face_angle"], slopes["crest_ang"], points=11)
    assert x.shape == z.shape == (30, 11)
    for i in range(30):
        body = Slices(row(slopes, i), surface.reach[i], surface.bulge[i], count=5)
        np.testing.assert_allclose([x[i, 1::2], z[i, 1::2]], [body.x, body.z], atol=1e-7 * slopes["height"][i])
        assert (body.w > 0).all()
    assert not np.any([x[:, 0], z[:, 0]])
    assert z[:, -1] == pytest.approx(slopes["height"] * (1 + surface.reach * np.tan(np.radians(slopes["crest_ang"]))))
    assert np.isnan(trace(Surface(np.nan, np.nan), 10, 45, 0)).all()
