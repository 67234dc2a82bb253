import numpy as np
import pytest
import statics_joints as statics
from numpy.testing import assert_allclose, assert_array_equal

from rockscreen.kernels import fissure, joint_slab, joint_toppling, joint_wedge, joints, kinematics
from rockscreen.kernels import joint_bodies as bodies
from rockscreen.kernels.joint_bodies import Sets, Slopes, take
from rockscreen.kernels.joint_toppling import Columns, Layers
from rockscreen.kernels.joint_wedge import UP, Ground
from rockscreen.kernels.joints import DRY, MODES, QUAKE, WET

SLOPE = {"height": 20, "face_angle": 65, "crest_ang": 0, "face_az": 180, "unit_wt": 26, "fill": 0.5, "water_wt": 10}
SLOPE |= {"kh": 0.1, "crack_x": np.nan, "slide_wid": np.nan, "lateral_limit": 20, "toppling_limit": 20}
SET = {"friction": 30, "cohesion": 0, "tension": 0, "spacing": 0, "persistence": np.inf, "scatter": 0}


def site(planes, **given):
    """One slope with some sets, each as (dip, direction)."""
    dip, dip_dir = np.transpose(planes)
    own = {"dip": dip, "dip_dir": dip_dir} | {name: given.pop(name, value) for name, value in SET.items()}
    sets = Sets(**{name: np.broadcast_to(value, len(planes))[:, None].astype(float) for name, value in own.items()})
    return Slopes(**{name: np.array([value], float) for name, value in (SLOPE | given).items()}), sets


def analyse(planes, **given):
    return take(joints.analyse(*site(planes, **given)), 0)


def random_sites(seed, count, sets):
    rng = np.random.default_rng(seed)

    def sometimes(low, high, otherwise, size=count):
        return np.where(rng.random(size) < 0.5, rng.uniform(low, high, size), otherwise)

    ranges = {"height": (3, 60), "face_angle": (40, 90), "crest_ang": (-20, 35), "face_az": (0, 360)}
    ranges |= {"unit_wt": (20, 28), "fill": (0, 1), "water_wt": (9.8, 10), "kh": (0, 0.3)}
    slopes = Slopes(
        **{name: rng.uniform(*limits, count) for name, limits in ranges.items()},
        crack_x=sometimes(1, 30, np.nan),
        slide_wid=sometimes(5, 100, np.nan),
        lateral_limit=np.full(count, 20.0),
        toppling_limit=np.full(count, 20.0),
    )
    size = sets, count
    planes = rng.uniform(5, 90, size), rng.uniform(0, 360, size), rng.uniform(15, 45, size)
    strengths = sometimes(0, 80, 0, size), sometimes(0, 3000, 0, size)
    return slopes, Sets(*planes, *strengths, sometimes(0.2, 5, 0, size), sometimes(5, 80, np.inf, size), np.zeros(size))


@pytest.fixture(scope="module")
def generated():
    slopes, sets = random_sites(1, 1500, 4)
    return slopes, sets, joints.analyse(slopes, sets)


def unit(*attitude):
    return statics.normal(*attitude)[:, None]


def published_wedge(planes, face, top, height, crack=None):
    """Under an upper slope of any attitude. `crack` is its attitude, and its distance along the first joint's trace."""
    normals, level = np.array([unit(*plane) for plane in planes]), Ground.facing_north(*np.ones((4, 1)))
    crest = height * (UP - unit(90, face[1]) / np.tan(np.radians(face[0])))
    ground = level._replace(face=unit(*face), top=unit(*top), top_offset=unit(*top)[:, 0] @ crest)
    ground = ground._replace(crack=unit(90, face[1]), crack_offset=np.array([-1e6]))
    assert joint_wedge.forms(normals, ground).all()
    wedge = joint_wedge.shape(normals, ground)
    if crack is None:
        return wedge
    trace = wedge.heel - wedge.front[0]
    opens = wedge.front[0] + crack[1] * trace / np.linalg.norm(trace)
    crack = unit(*crack[0])
    return joint_wedge.shape(normals, ground._replace(crack=crack, crack_offset=crack[:, 0] @ opens))


def balance(wedge, load, cohesion, friction):
    return joint_wedge.balance(wedge, load, np.array(cohesion)[:, None], np.tan(np.radians(friction))[:, None])


def towards(plunge, trend):
    return unit(plunge + 90, trend)


def test_wyllie_and_mahs_wedge_with_a_crack():
    wedge = published_wedge([(45, 105), (70, 235)], (65, 185), (12, 195), 103.817, ((70, 165), 40))
    assert wedge.front[0, 2] == pytest.approx(100, abs=0.001)
    assert wedge.volume == pytest.approx(176_701, abs=2)
    dry, strength = -160 * wedge.volume * UP, ([500, 1000], [20, 30])
    wet = dry + joint_wedge.water_force(wedge, 62.5 * wedge.head, 62.5 * wedge.head)
    assert balance(wedge, wet, *strength).fos == pytest.approx(1.1378, abs=5e-5)
    assert balance(wedge, dry, *strength).fos == pytest.approx(1.736, abs=5e-4)
    anchored = wet + 3.4307e6 * towards(-6.98, 349.43)
    assert balance(wedge, anchored, *strength).fos == pytest.approx(1.5, abs=1e-4)


def test_priests_wedge_on_both_joints():
    wedge = published_wedge([(47, 203), (52, 287)], (60, 230), (5, 225), 6.7475)
    load = -26 * wedge.volume * UP + 180 * towards(70, 168) + joint_wedge.water_force(wedge, np.array([[5], [15]]), 0)
    found = balance(wedge, load, [10, 20], [40, 35])
    assert (found.contact, wedge.volume) == (joint_wedge.BOTH, pytest.approx(45.20, abs=0.005))
    assert found.fos == pytest.approx(1.4966, abs=5e-5)


def test_priests_wedge_on_one_joint():
    wedge = published_wedge([(74, 65), (41, 186)], (65, 134), (11, 122), 6.8082)
    load = -25 * wedge.volume * UP + joint_wedge.water_force(wedge, np.array([[25], [15]]), 0)
    found = balance(wedge, load, [15, 5], [32, 40])
    assert (found.contact, wedge.volume) == (joint_wedge.SECOND, pytest.approx(81.74, abs=0.005))
    assert found.fos == pytest.approx(0.8493, abs=5e-5)


def test_published_wedges_of_friction_alone():
    kumsar = analyse([(45, 195), (70, 105)], face_angle=70, face_az=160, fill=0)
    assert kumsar.wedge == pytest.approx(0.7123, abs=5e-5)
    shaken = analyse([(50, 119), (50, 241)], face_angle=70, friction=35, kh=0.2365)
    assert_allclose(shaken.lowest[[DRY, QUAKE]], [1.6325, 1], atol=1e-4)


@pytest.mark.parametrize(
    ("given", "scenario", "fos", "volume"),
    [
        ({}, DRY, 2.2088, 1681.9),
        ({}, WET, 2.1166, 1681.9),
        ({}, QUAKE, 1.8211, 1681.9),
        ({"fill": 1}, WET, 1.4715, 1681.9),
        ({"fill": 1, "persistence": 10}, WET, 4.3962, 15.39),
        ({"fill": 1, "crack_x": 5}, WET, 1.1740, 1005.0),
        ({"crest_ang": 35}, DRY, 1.9555, 6297.6),
    ],
)
def test_a_wedge_with_water_an_earthquake_and_limits(given, scenario, fos, volume):
    found = analyse([(45, 105), (70, 235)], **{"cohesion": 25, "face_az": 185, "crest_ang": 10} | given)
    assert found.lowest[scenario] == pytest.approx(fos, abs=5e-5)
    assert (MODES[found.mode], found.volume) == ("wedge", pytest.approx(volume, rel=3e-4))


def test_water_lifts_a_thin_wedge_off():
    found = analyse([(65, 150), (65, 210)], cohesion=10, face_angle=70, height=10, unit_wt=25, fill=1)
    assert found.lowest[DRY] == pytest.approx(1.3440, abs=5e-5)
    assert (found.wedge, MODES[found.mode], found.scenario) == (0, "lift-off", WET)


def test_wedges_agree_with_separate_statics():
    slopes, sets = random_sites(2, 1300, 2)
    slopes.fill[::3] = 1  # for enough that lift off
    wedges = bodies.wedges(slopes, sets)
    balances = [wedges.balance(wet=True), wedges.balance(), wedges.balance(shaken=True)]
    places = {slope: place for place, slope in enumerate(wedges.slope.tolist())}
    for row in range(len(slopes.height)):
        own = take(sets, row)
        planes = list(zip(own.dip, own.dip_dir))
        expected = statics.wedge(planes, own.cohesion, own.friction, own.persistence, take(slopes, row)._asdict())
        assert (expected is not None) == (row in places), row
        if expected is not None:
            assert wedges.shape.volume[places[row]] == pytest.approx(expected[0], rel=1e-8)
            for found, (fos, touching) in zip(balances, expected[1]):
                assert found.fos[places[row]] == pytest.approx(fos, rel=1e-8, nan_ok=True), row
                assert found.closed[:, places[row]].tolist() == touching.tolist(), row
    assert len(places) >= 500
    assert np.bincount(balances[0].contact).min() >= 10
    assert min((wedges.scale < 1).sum(), (wedges.scale == 1).sum(), (wedges.shape.crack_area > 0).sum()) >= 100


@pytest.mark.parametrize("change", ["turned", "mirrored", "swapped"])
def test_nothing_depends_on_the_compass_or_the_order_of_the_sets(generated, change):
    slopes, sets, before = generated
    order = np.array([2, 0, 3, 1] if change == "swapped" else [0, 1, 2, 3])
    sign, turn = (-1 if change == "mirrored" else 1), (change == "turned") * np.linspace(0, 360, len(slopes.height))
    sets = Sets(*(column[order] for column in sets._replace(dip_dir=(sign * sets.dip_dir + turn) % 360)))
    after = joints.analyse(slopes._replace(face_az=(sign * slopes.face_az + turn) % 360), sets)
    for name in ("wedge", "plane", "toppling", "lowest", "volume", "mode", "scenario"):
        assert_allclose(getattr(after, name), getattr(before, name), rtol=1e-8, err_msg=name)
    assert_array_equal(np.sort(np.append(order, -1)[after.sets], axis=0), np.sort(before.sets, axis=0))
    assert set(before.mode.tolist()) == {-1, *range(len(MODES))}


def test_a_similar_slope_has_the_same_factors(generated):
    slopes, sets, _ = generated
    found = []
    for size in (100, 1000):  # both so large that no wedge is too small to count
        lengths = {name: size * getattr(slopes, name) for name in ("height", "crack_x", "slide_wid")}
        own = {name: size * getattr(sets, name) for name in ("cohesion", "tension", "spacing", "persistence")}
        found.append(
            joints.analyse(take(slopes._replace(**lengths), slice(300)), take(sets._replace(**own), slice(300)))
        )
    assert_allclose(found[0].lowest, found[1].lowest, rtol=1e-7)


@pytest.mark.parametrize("name", ["friction", "cohesion", "tension"])
def test_stronger_joints_never_lower_a_factor(generated, name):
    slopes, sets, before = generated
    after = joints.analyse(slopes, sets._replace(**{name: getattr(sets, name) * 1.2}))
    assert not (after.lowest < before.lowest).any()
    assert (after.lowest > before.lowest).any()


def test_a_slope_does_not_depend_on_the_others_or_on_absent_sets(generated):
    slopes, sets, together = generated
    padded = Sets(*(np.insert(column, 1, np.nan, axis=0) for column in sets))
    for rows in (slice(7, 8), slice(100, 140), slice(0, 0)):
        assert_array_equal(joints.analyse(take(slopes, rows), take(padded, rows)).lowest, together.lowest[:, rows])


@pytest.mark.parametrize(
    "planes",
    [
        [(50, 140), (50.5, 140.5)],
        [(80, 160), (80, 200)],
        [(50, 40), (50, 320)],
        [(0, 0), (60, 120)],
        [(90, 120), (90, 240)],
    ],
    ids=["parallel", "steeper than the face", "into the slope", "level", "vertical"],
)
def test_joints_that_cut_out_no_wedge(planes):
    assert np.isnan(analyse(planes).wedge)


def test_a_release_joint_along_the_dip_gives_no_cohesion_however_the_site_is_turned():
    for turn in range(0, 360, 7):
        found = analyse([(90, 60 + turn), (40, 150 + turn)], cohesion=[500, 0], face_az=180 + turn, fill=0, kh=0)
        assert (MODES[found.mode], found.sets.tolist()) == ("wedge-one", [1, 0])
        assert found.wedge == pytest.approx(np.tan(np.radians(30)) / np.tan(np.radians(40)))


def test_support_on_a_wedge():
    wedges = bodies.wedges(*site([(45, 195), (70, 105)], face_angle=70, face_az=160, height=10))
    assert wedges.shape.width == pytest.approx(14.13, abs=0.005)
    assert wedges.balance(support=1358.5 * towards(15, 180)).fos == pytest.approx(1.35, abs=1e-4)


def test_support_does_not_give_an_open_joint_its_cohesion_back():
    found = []
    for cohesion in (0, 100):
        wedges = bodies.wedges(*site([(65, 150), (65, 210)], cohesion=cohesion, face_angle=70, height=10, fill=1))
        found.append(wedges.balance(wet=True, support=2000 * towards(0, 180)))
    assert found[0].closed.all()
    assert_array_equal(found[0].resisting, found[1].resisting)


def test_sau_mau_ping():
    section = joint_slab.Section.along_dip(*np.array([[60.0], [50], [0], [35]]), 0)
    given = {"unit_wt": 27, "cohesion": 100, "tan_friction": np.tan(np.radians(35)), "kh": 0.08}
    whole, cut = joint_slab.shape(section, section.outcrop), joint_slab.shape(section, section.worst_fissure)
    assert joint_slab.balance(whole, fill=1, **given).fos == pytest.approx(0.8184, abs=5e-5)
    assert joint_slab.balance(cut, fill=0.9, **given).fos == pytest.approx(1.0655, abs=5e-5)
    assert joint_slab.balance(whole, fill=1, support=8310, plunge=15, **given).fos == pytest.approx(1.5, abs=1e-4)


def test_an_oblique_slab():
    given = {"cohesion": 25, "face_angle": 70, "crest_ang": 10}
    assert_allclose(analyse([(40, 195)], **given).lowest, [0.7484, 0.9049, 0.7570], atol=5e-5)
    assert analyse([(40, 195)], persistence=10, **given).lowest[DRY] == pytest.approx(1.0992, abs=5e-5)
    assert MODES[analyse([(40, 200)], **given).mode] == "plane"
    assert np.isnan(analyse([(40, 201)], **given).lowest).all()


def test_slabs_agree_with_the_fissure_kernel():
    slopes, sets = random_sites(3, 400, 1)
    sets = sets._replace(dip_dir=slopes.face_az[None], persistence=np.full((1, 400), np.inf))
    slabs = bodies.slabs(slopes, sets)
    own, cut = slabs.slopes, slabs.shape.depth > 0
    behind = slabs.shape.base * np.cos(np.radians(slabs.shape.dip)) - own.height / np.tan(np.radians(own.face_angle))
    expected = fissure.block(
        **{name: getattr(own, name) for name in ("height", "face_angle", "crest_ang", "unit_wt", "kh")},
        **{"bedding_dip": slabs.joints.dip, "cohesion": slabs.joints.cohesion, "friction": slabs.joints.friction},
        **{"water": fissure.DRAINED, "crack_fill": own.fill, "crack_x": behind, "water_weight": own.water_wt},
    )
    assert cut.sum() > 200
    assert_allclose(slabs.balance(wet=True, shaken=True).fos[cut], expected.fos[cut], rtol=1e-8)


def test_slabs_and_slip_begin_where_the_kinematic_raster_says():
    slopes, sets = random_sites(4, 4000, 1)
    slopes = slopes._replace(face_az=np.round(slopes.face_az), crest_ang=0 * slopes.height, fill=0 * slopes.height)
    rise = -np.tan(np.radians(slopes.face_angle))
    east, north = rise * np.sin(np.radians(slopes.face_az)), rise * np.cos(np.radians(slopes.face_az))
    sets = Sets(*(np.full((1, 4000), value, float) for value in (62, 117.3, *SET.values())))
    limits = {"friction": 30, "planar_limit": 20, "toppling_limit": 20}
    least = kinematics.least_slopes(dip=np.array([62.0]), dip_dir=np.array([117.3]), **limits)
    marked, found = kinematics.failures(least, rise_east=east, rise_north=north), joints.analyse(slopes, sets)
    assert_array_equal(found.plane < 1, marked == kinematics.PLANAR)
    stacks = bodies.stacks(slopes, sets)
    slips = stacks.slope[joint_toppling.slip_factor(stacks.layers(), np.tan(np.radians(30))) < 1]
    assert_array_equal(slips, np.flatnonzero(marked == kinematics.TOPPLING))
    assert min(len(slips), (found.plane < 1).sum()) > 100


def test_goodman_and_brays_columns():
    layers = Layers.of(93.301, 56.565, 3.435, 30, 10, step=1)
    assert (Columns.of(layers).height > 0).sum() == 16
    tan_friction = np.tan(np.radians([38.15, 38.66]))
    assert_allclose(joint_toppling.block_factor(layers, tan_friction), [1.0000, 1.0184], atol=1e-4)
    assert 25 * joint_toppling.toe_forces(Columns.of(layers), 0.7855).largest_push == pytest.approx(4837, abs=1)
    level = layers._replace(step=np.zeros(1))
    assert joint_toppling.block_factor(level, tan_friction[0]) == pytest.approx(0.918, abs=5e-4)
    toe = joint_toppling.toe_forces(Columns.of(layers), 0.65)
    assert 25 * toe.shear / (np.cos(np.radians(30)) + 0.65 * np.sin(np.radians(30))) == pytest.approx(2013, abs=1)


@pytest.mark.parametrize(
    ("height", "face_angle", "lean", "spacing", "friction", "mode", "given", "fos"),
    [
        (9.85, 58.65, 26, 1.6, 31, "block", {}, 0.765),  # Alejano and Alonso: 0.76
        (260, 55, 20, 20, 40, "block", {}, 0.897),  # Lorig and Varona: 1.13 by distinct elements
        (260, 55, 20, 20, 40, "flexural", {}, 1.198),  # and 1.3
        (30.5, 78, 30, 5.08, 39, "flexural", {}, 0.772),  # Pritchard and Savigny: 0.76
        (20, 60, 20, 2, 35, "block", {}, 0.7483),
        (20, 60, 20, 2, 35, "block", {"kh": 0.1}, 0.7240),
        (20, 60, 20, 0, 35, "block", {}, 0.7008),
        (20, 60, 20, 2, 35, "flexural", {}, 0.8345),
        (20, 60, 20, 2, 35, "flexural", {"tension": 5000}, 1.9405),
    ],
)
def test_toppling(height, face_angle, lean, spacing, friction, mode, given, fos):
    planes = [(90 - lean, 0), *[(lean, 180)] * (mode == "block")]
    given = {"height": height, "face_angle": face_angle, "spacing": spacing, "friction": friction, "kh": 0} | given
    stacks = bodies.stacks(*site(planes, **given))
    assert stacks.cross_jointed.tolist() == [mode == "block"]
    assert stacks.fos(shaken=True) == pytest.approx(fos, abs=5e-4 if round(fos, 3) == fos else 6e-5)


def test_columns_agree_with_separate_statics():
    rng = np.random.default_rng(5)
    height, face = rng.uniform(5, 60, 60), rng.uniform(45, 89, 60)
    given = height, face, rng.uniform(-10, 30, 60), rng.uniform(0, 40, 60), height / rng.uniform(1.5, 12, 60)
    kh = rng.uniform(-0.2, 0.2, 60).clip(0)
    expected = [statics.toppling_friction(*row) for row in zip(*given, kh)]
    assert_allclose(joint_toppling.limiting_friction(Layers.of(*given, kh)), expected, rtol=1e-5)
    assert np.isfinite(expected).sum() > 45


def test_up_to_45_degrees_the_factor_says_whether_the_columns_stand():
    """Beyond that, Goodman and Bray's equations no longer gain steadily from friction."""
    layers = bodies.stacks(*random_sites(9, 3000, 4)).layers(shaken=True)
    columns, limit = Columns.of(layers), joint_toppling.limiting_friction(layers)
    for friction in np.linspace(0.1, 0.99, 12):
        assert not (joint_toppling.toe_forces(columns, friction).fails & ~(limit > friction)).any()


def test_which_sets_topple():
    assert np.isnan(analyse([(70, 21)]).toppling)
    assert np.isnan(analyse([(44, 0)]).toppling)
    assert np.isnan(analyse([(60, 0)], face_angle=30).toppling)
    assert analyse([(70, 20)]).toppling < 1
    one, other = (analyse([(90, direction)], face_angle=90) for direction in (0, 180))
    assert np.isnan(one.toppling)  # upright columns stand until they are shaken
    assert one.lowest[QUAKE] == other.lowest[QUAKE] < 1
    assert np.isnan(analyse([(85, 0)], spacing=8, tension=100, kh=0).toppling)  # no tension at the root


@pytest.mark.parametrize(("samples", "within"), [(joints.SAMPLES, 0.015), (2**14, 0.003)])
def test_scatter(samples, within):
    two = joints.shares(*site([(45, 105), (70, 235)], face_az=185, scatter=10, fill=0), samples=samples)
    assert_allclose([two.formed[0], two.fails[0]], [1, 0.115], atol=within)
    one = joints.shares(*site([(35, 180)], friction=40, face_angle=60, scatter=10, fill=0), samples=samples)
    assert_allclose([one.formed[0], one.fails[0]], [0.887, 0.245], atol=within)


def test_scatter_does_not_depend_on_the_compass_the_order_of_the_sets_or_the_other_slopes():
    slopes, sets = random_sites(6, 20, 3)
    sets = sets._replace(scatter=np.full((3, 20), 12.0))
    before = joints.shares(slopes, sets)
    moved = Sets(*(column[::-1] for column in sets._replace(dip_dir=sets.dip_dir + 77)))
    assert_array_equal(joints.shares(slopes._replace(face_az=slopes.face_az + 77), moved), before)
    assert_array_equal(joints.shares(take(slopes, slice(5, 6)), take(sets, slice(5, 6))), take(before, slice(5, 6)))
    assert ((before.fails > 0) & (before.fails < before.formed)).sum() > 10
