"""The double-wedge kernel against quoted values, closed forms, and the statics and brute force of statics_wedge."""

from dataclasses import fields

import numpy as np
import pytest
from statics_wedge import Dump, seeded_materials, seeded_profile, seeded_slope

from rockscreen.kernels.wedge import Mechanism, Mode, Section, Status, evaluate, quasi_3d, simple_section
from rockscreen.kernels.wedge_search import MAX_STATIONS, search

# The dump of Chen et al. (2024): its height, waste and clay.
CHEN = {"unit_wt": 19.62, "fill_c": 1, "fill_phi": 35, "cohesion": 40, "friction": 8, "kh": 0}
# Hoek's spoil pile, as quoted in software verification.
HOEK = {"unit_wt": 15.7, "fill_c": 100, "fill_phi": 42, "cohesion": 10, "friction": 6, "kh": 0}
PILE_X = np.array([0, 111.4, 229.545])
PILE = Section(PILE_X, np.array([0, 76.5, 13.68]), PILE_X * 6.4 / 108)
PILE_SURFACES = Mechanism(108, np.degrees(np.arctan2(67 - 6.4, 128 - 108)), 63.5)


def tan(degrees):
    return np.tan(np.radians(degrees))


def slope(height=130.6, face_angle=30, crest_ang=0, base_dip=8):
    return simple_section(height=height, face_angle=face_angle, crest_ang=crest_ang, base_dip=base_dip)


def columns(rows):
    return {name: np.array([row[name] for row in rows], dtype=float) for name in rows[0]}


def seeded_slopes(count, seed):
    rng = np.random.default_rng(seed)
    materials = columns([seeded_materials(rng) for _ in range(count)])
    return simple_section(**columns([seeded_slope(rng) for _ in range(count)])), materials


def seeded_profiles(count, seed):
    rng = np.random.default_rng(seed)
    materials = columns([seeded_materials(rng) for _ in range(count)])
    lines = np.array([seeded_profile(rng, ("rough", "benched", "heap")[i % 3]) for i in range(count)])
    return Section(*lines.transpose(1, 0, 2)), materials


def rows_of(section, materials, rows):
    return Section(section.x[rows], section.ground[rows], section.base[rows]), {
        k: v[rows] for k, v in materials.items()
    }


def dump_of(section, materials, row):
    section, materials = rows_of(section, materials, row)
    return Dump(section.x, section.ground, section.base, **materials)


def assert_same(result, other, rows=...):
    for field in fields(result):
        np.testing.assert_array_equal(getattr(result, field.name)[rows], getattr(other, field.name), field.name)


def test_hoeks_spoil_pile():
    result = evaluate(PILE, PILE_SURFACES, **HOEK)
    assert result.fos[0] == pytest.approx(1.198, abs=0.001)
    assert (result.status[0], result.mode[0]) == (Status.OK, Mode.DOUBLE_WEDGE)
    assert search(PILE, **HOEK).fos[0] < result.fos[0]


@pytest.mark.parametrize(("face", "dip", "fos", "scarp", "interface"), [(25, 3, 1.020, 54, 73), (30, 8, 0.792, 60, 74)])
def test_the_papers_materials_searched(face, dip, fos, scarp, interface):
    result = search(slope(face_angle=face, base_dip=dip), **CHEN)
    assert result.fos[0] == pytest.approx(fos, abs=0.0005)
    assert result.scarp_angle[0] == pytest.approx(scarp, abs=0.5)
    assert result.interface_angle[0] == pytest.approx(interface, abs=0.5)
    assert not result.at_far_end[0]


def test_points_area_and_sliding_force_of_a_wedge_worked_by_hand():
    # Face z = x up to 10, level base, B at 10: M (5, 5), D (20, 10). Passive wedge 25 m², active wedge 25 + 50 m².
    result = evaluate(slope(10, 45, 0, 0), Mechanism(10, 45, 45), **{**CHEN, "cohesion": 5})
    points = [result.heel_z, result.interface_x, result.interface_z, result.scarp_x, result.scarp_z]
    assert np.ravel(points) == pytest.approx([0, 5, 5, 20, 10])
    assert result.area[0] == pytest.approx(100)
    assert result.sliding_force[0] == pytest.approx(19.62 * 75 * np.sqrt(0.5))


def check_against_brute_force(section, materials):
    result = search(section, **materials)
    assert (result.status == Status.OK).all()
    for row, fos in enumerate(result.fos):
        dump = dump_of(section, materials, row)
        assert fos <= 1.005 * dump.brute_force() + 1e-9, row
        # Nor is it too low: the other statics give its mechanism the same factor, with no surface in tension.
        dump.min_length *= 1 - 1e-9
        surfaces = result.heel_x[row], result.scarp_angle[row], result.interface_angle[row]
        assert dump.fos_near(fos, *surfaces) == pytest.approx(fos, rel=1e-6, abs=1e-9), row
    assert set(result.mode) == {Mode.DOUBLE_WEDGE, Mode.TOE_PLANE, Mode.OPEN_CRACK}


def test_search_matches_brute_force_on_100_slopes():
    check_against_brute_force(*seeded_slopes(100, seed=1))


def test_search_matches_brute_force_on_rough_benched_and_heaped_profiles():
    section, materials = seeded_profiles(60, seed=2)
    check_against_brute_force(section, {**materials, "min_length": 3.1 * section.x[:, 1] * (np.arange(60) % 2)})


def test_fixed_surfaces_take_the_root_that_weakening_meets_first():
    section, materials = seeded_profiles(300, seed=3)
    rng = np.random.default_rng(3)
    surfaces = rng.uniform(0.05, 0.7, 300) * section.x[:, -1], rng.uniform(25, 88, 300), rng.uniform(25, 90, 300)
    result = evaluate(section, Mechanism(*surfaces), **materials)
    expected = np.array(
        [dump_of(section, materials, i).wedges(x, [a], [t])[0, 0] for i, (x, a, t) in enumerate(zip(*surfaces))]
    )
    wedge = result.mode == Mode.DOUBLE_WEDGE
    assert 100 < wedge.sum() < 280
    np.testing.assert_array_equal(wedge, np.isfinite(expected))
    np.testing.assert_allclose(result.fos[wedge], expected[wedge], rtol=2e-4)


@pytest.mark.parametrize("face", [40, 60, 90])
def test_a_strong_base_leaves_culmanns_plane(face):
    height = 4 * 20 * np.sin(np.radians(face)) * np.cos(np.radians(25)) / (18 * (1 - np.cos(np.radians(face - 25))))
    result = search(slope(height, face, 0, 0), unit_wt=18, fill_c=20, fill_phi=25, cohesion=500, friction=45, kh=0)
    assert result.mode[0] == Mode.TOE_PLANE
    assert result.fos[0] == pytest.approx(1, abs=1e-4)
    assert result.scarp_angle[0] == pytest.approx((face + 25) / 2, abs=0.1)


@pytest.mark.parametrize("kh", [0, 0.2, 0.5])
def test_cohesionless_fill_on_a_strong_base_is_the_infinite_slope(kh):
    result = search(slope(), **{**CHEN, "fill_c": 0, "friction": 45, "kh": kh})
    assert result.fos[0] == pytest.approx(tan(35) / tan(30 + np.degrees(np.arctan(kh))), rel=1e-4)


def test_min_length_passes_over_a_steep_cell_at_the_toe():
    x = np.array([0, 0.5, 40, 200])
    section = Section(x, np.array([0, 1, 20, 20]), 0 * x)
    loose = {**CHEN, "fill_c": 0, "cohesion": 0, "friction": 15}
    assert search(section, **loose).fos[0] == pytest.approx(tan(35) / 2, rel=1e-4)
    result = search(section, **loose, min_length=10)
    assert result.scarp_x[0] >= 10 - 1e-9
    assert result.fos[0] > 0.9
    assert search(section, **loose, min_length=500).status[0] == Status.NO_MECHANISM


def test_cohesive_fill_slides_off_behind_an_open_crack():
    section, materials = slope(20, 35, 0, 10), {**CHEN, "unit_wt": 20, "fill_c": 150, "cohesion": 0}
    result = search(section, **materials)
    assert result.mode[0] == Mode.OPEN_CRACK
    assert result.fos[0] == pytest.approx(tan(8) / tan(10))
    assert result.area[0] == pytest.approx(20**2 / 2 * (1 / tan(10) - 1 / tan(35)))
    # Rejecting tension and no more would call this slope stable.
    dump, angles = Dump(section.x[0], section.ground[0], section.base[0], **materials), np.arange(1.0, 91)
    assert min(dump.wedges(x, angles, angles, 3).min() for x in range(0, 113, 2)) == pytest.approx(1.41, abs=0.01)
    fixed = evaluate(section, Mechanism(30, 60, 75), **materials)
    assert (fixed.mode[0], fixed.fos[0]) == (Mode.OPEN_CRACK, pytest.approx(result.fos[0]))


def test_no_strength_gives_zero():
    assert search(slope(), **{**CHEN, "cohesion": 0, "friction": 0}).fos[0] == 0
    assert search(slope(), **{**CHEN, "fill_c": 0, "fill_phi": 0}).fos[0] == 0


def test_ordinary_inputs_always_get_an_answer():
    for section, materials in (seeded_slopes(1000, seed=4), seeded_profiles(300, seed=5)):
        assert (search(section, **materials).status == Status.OK).all()


def test_statuses():
    section = slope(height=[20, 20, -1, np.nan, 20, 20], base_dip=[5, 40, 5, 5, 5, 5])
    result = search(section, **{**CHEN, "fill_phi": [35, 35, 35, 35, 90, 35], "cohesion": [9, 9, 9, 9, 9, np.nan]})
    assert list(result.status) == [Status.OK, Status.NO_BODY] + [Status.INVALID] * 4
    assert np.isnan(result.fos[1:]).all()
    assert result.area[1] == result.sliding_force[1] == 0
    assert np.isnan(result.sliding_force[2:]).all()
    assert search(Section([0, 20, 10], [0, 5, 5], [0, 0, 0]), **CHEN).status[0] == Status.INVALID
    # Fill whose surface falls away from the toe has nothing to drive it towards the toe.
    assert search(Section([0, 50, 100], [0, -5, -40], [0, -20, -40]), **CHEN).status[0] == Status.NO_MECHANISM
    impossible = Mechanism([-1, 1e5, 100, 100, np.nan], [60, 60, 5, 60, 60], [70, 70, 70, 120, 70])
    assert (evaluate(slope(), impossible, **CHEN).status == Status.NO_MECHANISM).all()


def test_a_section_cut_short_is_flagged():
    x = np.array([0, 100.0])
    assert search(Section(x, x * tan(30), x * tan(8)), **CHEN).at_far_end[0]
    assert not search(Section([0, 30, 60], [0, 20, 0], [0, 0, 0]), **{**HOEK, "kh": 0.5}).at_far_end[0]


def test_the_same_shape_gives_the_same_factor_however_it_is_drawn():
    expected = search(slope(), **CHEN)
    run = 130.6 / tan(30)
    for x in (
        np.array([0, run, 5000]),
        np.unique(np.r_[run, np.linspace(0, 1200, 90)]),
    ):  # the base runs out of the crest
        ground, base = np.minimum(x * tan(30), 130.6), x * tan(8)
        assert search(Section(x, ground, base), **CHEN).fos == pytest.approx(expected.fos, rel=1e-4)
    # Bare ground in front of the toe adds no strength, and the datum does not matter.
    x, ground, base = np.r_[0, x + 50], np.r_[0, ground] + 900, np.r_[3, base] + 900
    moved = search(Section(x, ground, base), **CHEN)
    assert moved.fos == pytest.approx(expected.fos, rel=1e-4)
    assert (moved.toe_x[0], moved.toe_z[0]) == pytest.approx((50, 900))
    cliff = search(Section([0, 400], [20, 20], [0, 0]), **HOEK)
    assert cliff.fos == pytest.approx(search(slope(20, 90, 0, 0), **HOEK).fos)


def test_an_uneven_base_slides_on_the_chord_with_the_true_area():
    x, ground = np.array([0, 5, 10, 50]), np.array([0, 5, 10, 10])
    result = evaluate(Section(x, ground, np.array([0, -2, 1, 1])), Mechanism(10, 90, 90), **CHEN)
    weight, dip = 19.62 * (50 + 7.5), np.arctan(0.1)
    assert result.fos[0] == pytest.approx((40 * np.hypot(10, 1) + weight * np.cos(dip) * tan(8)) / weight / np.sin(dip))


def test_scaling():
    section, materials = seeded_slopes(60, seed=6)
    expected = search(section, **materials)
    larger = {**materials, "unit_wt": 2 * materials["unit_wt"], **{c: 8 * materials[c] for c in ("fill_c", "cohesion")}}
    result = search(Section(4 * section.x, 4 * section.ground, 4 * section.base), **larger)
    np.testing.assert_allclose(result.fos, expected.fos, rtol=1e-9)
    np.testing.assert_allclose(result.sliding_force, 32 * expected.sliding_force, rtol=1e-9)
    stronger = {c: 2 * materials[c] for c in ("fill_c", "cohesion")}
    stronger |= {phi: np.degrees(np.arctan(2 * tan(materials[phi]))) for phi in ("fill_phi", "friction")}
    np.testing.assert_allclose(search(section, **materials | stronger).fos, 2 * expected.fos, rtol=1e-3)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("fill_c", np.linspace(0, 600, 25)),
        ("fill_phi", np.linspace(10, 50, 25)),
        ("cohesion", np.linspace(0, 200, 25)),
        ("friction", np.linspace(0, 45, 25)),
        ("kh", np.linspace(0.5, 0, 25)),
    ],
)
def test_more_strength_or_less_shaking_never_lowers_the_factor(name, values):
    fos = search(slope(height=40), **{**CHEN, "cohesion": 15, name: values}).fos
    assert (np.diff(fos) > -1e-4).all()
    assert fos[-1] > 1.05 * fos[0]


def test_rows_do_not_depend_on_each_other_or_on_padding():
    section, materials = seeded_profiles(75, seed=7)
    together = search(section, **materials)
    order = np.random.default_rng(7).permutation(75)
    for rows in (order, order[:1], order[1:4]):
        part, inputs = rows_of(section, materials, rows)
        assert_same(together, search(part, **inputs), rows)
    padded = Section(*(np.pad(v, ((0, 0), (0, 9)), mode="edge") for v in (section.x, section.ground, section.base)))
    assert_same(together, search(padded, **materials))


def test_samples_share_a_geometry():
    section, materials = seeded_slopes(20, seed=8)
    found = search(section, **materials)
    samples = materials["friction"][:, None] * np.array([0.8, 1.0, 1.2])
    result = evaluate(section, found.mechanism, **{**materials, "friction": samples})
    assert_same(result, found, np.s_[:, 1])
    assert_same(result, evaluate(section, found.mechanism, **{**materials, "friction": samples[:, 0]}), np.s_[:, 0])


def test_no_rows_and_too_many_stations():
    result = search(slope(height=np.empty(0)), **CHEN)
    assert result.fos.shape == result.status.shape == (0,)
    assert np.isnan(quasi_3d(result.fos, result.sliding_force, 1, 1, np.empty(0, int), 2)).all()
    x = np.arange(MAX_STATIONS + 1.0)
    with pytest.raises(ValueError, match="at most"):
        search(Section(x, x, 0 * x), **CHEN)


def test_absurd_inputs_give_an_answer_or_a_status():
    rng, count = np.random.default_rng(9), 1500

    def spoil(values, share):
        size = rng.choice([0, 1e-320, 1e-300, 1e-8, 89.999999, 90, 1e8, 1e300, 1.7e308], values.shape)
        return np.where(rng.random(values.shape) < share, size * rng.choice([1, 1, -1], values.shape), values)

    materials = {k: spoil(v, 0.15) for k, v in columns([seeded_materials(rng) for _ in range(count)]).items()}
    simple = simple_section(**{k: spoil(v, 0.2) for k, v in columns([seeded_slope(rng) for _ in range(count)]).items()})
    x = np.cumsum(rng.choice([0.0, 1, 30], (count, 6)) * (np.arange(6) > 0), axis=1)
    jagged = Section(spoil(x, 0.03), *spoil(rng.normal(0, 20, (2, count, 6)), 0.05))
    for section in (simple, jagged):
        fixed = evaluate(section, Mechanism(*spoil(rng.uniform(0, 90, (3, count)), 0.2)), **materials)
        for result in (search(section, **materials, min_length=spoil(np.zeros(count), 0.1)), fixed):
            ok = result.status == Status.OK
            assert 0 < ok.sum() < count
            assert all(np.isfinite(getattr(result, field.name)[ok]).all() for field in fields(result))
            assert (result.fos[ok] >= 0).all()
            assert (result.area[ok] > 0).all()
            assert np.isnan(result.fos[~ok]).all()
    assert not np.isinf(quasi_3d(*spoil(np.ones((4, count)), 0.3), np.arange(count) // 3, count)).any()


def test_a_prismatic_body_has_its_sections_factor():
    result = search(slope(height=np.full(5, 130.6)), **CHEN)
    widths = [1, 2, 3, 4, 5]
    assert quasi_3d(result.fos, result.sliding_force, widths, 1, np.zeros(5, int), 1) == pytest.approx(result.fos[:1])


@pytest.mark.parametrize(
    ("fos", "force", "expected"),
    [
        ([1, 2], [30, 10], (1 * 30 * 2 + 2 * 10 * 4 * 1.1) / (30 * 2 + 10 * 4)),
        ([1.5, np.nan], [30, 0], 1.5),  # a strip without a body
        ([1.5, np.nan], [30, np.nan], np.nan),  # a strip that was not computed
        ([np.nan, np.nan], [0, 0], np.nan),
        ([1.5, 40], [30, -5], 1.5),  # a strip without sliding force cannot raise the factor
        ([1.5, 0.5], [30, -5], (1.5 * 2 + 0.5 * 4 * 1.1) / 6),  # but can lower it
        ([1.5, 0.5], [0, -5], (1.5 * 2 + 0.5 * 4 * 1.1) / 6),
    ],
)
def test_quasi_3d(fos, force, expected):
    result = quasi_3d([fos[0], 7, fos[1]], [force[0], 1, force[1]], [2, 1, 4], [1, 1, 1.1], [1, 0, 1], 3)
    np.testing.assert_allclose(result, [7, expected, np.nan])
