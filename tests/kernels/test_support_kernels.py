"""Anchor forces against published values, and put back into statics that share nothing with their closed forms."""

import numpy as np
import pytest
import statics_fissure
import statics_soil
from test_joints_kernel import published_wedge, random_sites, towards

from rockscreen.kernels import fissure, joint_bodies, joint_slab, joint_support, joint_toppling, joint_wedge, soil
from rockscreen.kernels.circles import Slopes
from rockscreen.kernels.joint_wedge import UP
from rockscreen.kernels.roots import Walk, first_change, margin_of
from rockscreen.kernels.slab_support import SlidingBodies
from rockscreen.kernels.soil_support import largest_force

WALK = Walk(16, 20, 1e-9)


def root(factor, start, end, target=1.0, walk=WALK):
    def margin(rows, values):
        return margin_of(factor(values), target)

    start, end = np.array([[start], [end]], float)
    return first_change(margin, start, end, margin(None, start), walk)[0]


def test_the_first_change_is_found_from_its_passing_side():
    assert 0 <= root(lambda x: x**3, 0, 5) - 1 < 1e-6
    assert 0 <= 1 - root(lambda x: 2 - x, 0, 5) < 1e-6
    assert root(lambda x: 1 - np.cos(x), 0, 20) == pytest.approx(np.pi / 2)
    assert 0 <= 30 - root(lambda x: np.where(x > 30, 0.5, np.nan), 80, 10) < 1e-5  # a jump to "cannot occur"
    assert np.isnan(root(lambda x: 0.9 + 0 * x, 0, 1))


def test_a_smooth_factor_takes_few_trials():
    trials = []
    root(lambda x: trials.append(x) or 0.5 / np.tan(np.radians(x)), 80, 10, 1.35, Walk(4, 8, 4e-4))
    assert len(trials) <= 10


def body(dip, friction, target, deficit):
    numbers = np.array([[dip], [0], [np.tan(np.radians(friction))], [target], [np.ravel(deficit)[0]]])
    return SlidingBodies(np.zeros(1, int), *numbers, np.ones(1, bool))


def slab_body(forces, slab, cohesion, friction, target):
    deficit = target * forces.driving - cohesion * slab.base - forces.normal * np.tan(np.radians(friction))
    return body(slab.dip[0], friction, target, deficit)


def test_kliches_slab():
    section = joint_slab.Section.along_dip(*np.array([[30.0], [50], [0], [35]]), 0)
    slab, tan = joint_slab.shape(section, np.array([9.0])), np.tan(np.radians(30))
    own = joint_slab.balance(slab, unit_wt=2.79, cohesion=7, tan_friction=tan, fill=0.51, water_wt=0.981, kh=0.1)
    loaded = own._replace(
        driving=own.driving + 37 * np.sin(np.radians(35)), normal=own.normal + 37 * np.cos(np.radians(35))
    )
    anchored = slab_body(loaded, slab, 7, 30, 1.5)
    assert anchored.force(30) == pytest.approx(111, abs=0.5)
    assert anchored.least()[:2, 0] == pytest.approx([79.8, -13.9], abs=0.1)


def test_rocplane_inverted():
    section = joint_slab.Section.along_dip(*np.array([[33.0], [65], [0], [55]]), 0)
    slab = joint_slab.shape(section, section.outcrop)
    forces = joint_slab.balance(slab, unit_wt=26, cohesion=0, tan_friction=np.tan(np.radians(35)))
    assert slab_body(forces, slab, 0, 35, 0.519).force(25) == pytest.approx(100, abs=0.2)


def test_sau_mau_ping_shaken_and_wet():
    section = joint_slab.Section.along_dip(*np.array([[60.0], [50], [0], [35]]), 0)
    whole, cut = joint_slab.shape(section, section.outcrop), joint_slab.shape(section, section.worst_fissure)

    def forces(slab, fill=1, cohesion=100, friction=35):
        tan = np.tan(np.radians(friction))
        return joint_slab.balance(slab, unit_wt=27, cohesion=cohesion, tan_friction=tan, fill=fill, kh=0.08)

    for slab, fill, force, least in ((whole, 1, 8310, 7533), (cut, 0.9, 4786, 4339)):
        anchored = slab_body(forces(slab, fill), slab, 100, 35, 1.5)
        assert [anchored.force(15)[0], anchored.least()[0, 0]] == pytest.approx([force, least], abs=1)
        assert anchored.least()[1] == pytest.approx(-9.98, abs=0.005)
    assert root(lambda share: forces(cut, 1 - share).fos, 0, 1, 1.0655) == pytest.approx(0.1, abs=5e-4)
    assert root(lambda c: forces(whole, cohesion=c).fos, 0, 16_200) == pytest.approx(131.76, abs=0.005)
    assert root(lambda phi: forces(whole, friction=phi).fos, 0, 75) == pytest.approx(50.56, abs=0.005)


def test_an_anchor_that_pulls_down_the_dip_is_no_remedy():
    assert np.isnan(body(70, 20, 1.5, 100).force(45))
    assert not body(70, 20, 1.5, -100)._replace(fails=np.zeros(1, bool)).holds(1000, 45)


def test_the_force_for_the_fissure_holds_every_fissure_and_just_so():
    rng, lifted = np.random.default_rng(5), 0
    for _ in range(150):
        ranges = {"height": (3, 40), "face_angle": (60, 90), "crest_ang": (-5, 20), "bedding_dip": (-5, 50)}
        ranges |= {"unit_wt": (18, 27), "cohesion": (0, 30), "friction": (10, 40), "crack_fill": (0.5, 1)}
        s = {name: rng.uniform(*ends) for name, ends in ranges.items()} | {"req_fos": rng.uniform(1, 2)}
        s |= {"crack_min": 0.1 * s["height"], "crack_max": 10 * s["height"]}
        water, kh, plunge = rng.integers(4), rng.uniform(0, 0.2), rng.uniform(-10, 30)
        deficit = fissure.largest_deficit(**s, water=water, kh=kh, crack_x=np.nan)
        free, tan = statics_fissure.sweep(s, fissure.WATER_MODELS[water], kh, 2001), np.tan(np.radians(s["friction"]))
        if not (free["fos"] < s["req_fos"]).any():
            continue
        force = body(s["bedding_dip"], s["friction"], s["req_fos"], deficit).force(plunge)
        pull = force * np.exp(-1j * np.radians(plunge + s["bedding_dip"]))  # up the dip, and out of the base
        left = free["force"] - np.minimum(free["normal"], 0) * tan - s["req_fos"] * pull.real + pull.imag * tan
        assert -1e-4 * force < left.max() <= 0
        lifted += (free["normal"] < 0).any()
    assert lifted > 10


def test_wyllie_and_mahs_least_force():
    wedge = published_wedge([(45, 105), (70, 235)], (65, 185), (12, 195), 103.817, ((70, 165), 40))
    load = -160 * wedge.volume * UP + joint_wedge.water_force(wedge, 62.5 * wedge.head, 62.5 * wedge.head)
    strength = np.array([[500.0], [1000]]), np.tan(np.radians([[20], [30]]))
    force, plunge, trend = joint_support.LoadedWedges(np.zeros(1, int), wedge, load, *strength, np.array([1.5])).least()
    assert force * wedge.width == pytest.approx(3.4307e6, rel=2e-4)
    assert [plunge[0], trend[0] % 360] == pytest.approx([-6.98, 349.43], abs=0.01)


def test_goodman_and_brays_anchor():
    layers = joint_toppling.Layers.of(93.301, 56.565, 3.435, 30, 10, step=1)
    toe = joint_toppling.toe_forces(joint_toppling.Columns.of(layers), 0.65)
    columns = joint_support.ToeColumns(np.zeros(1, int), 30, 0.65, 25 * toe.shear, 25 * toe.moment / toe.height)
    assert columns.force(0) == pytest.approx(2013, abs=0.5)


def test_seeded_wedges_and_slabs_reach_their_target():
    slopes, sets = random_sites(4, 500, 3)
    target = np.linspace(1, 2, 500)
    wedges, loaded = joint_bodies.wedges(slopes, sets), joint_support.loaded_wedges(slopes, sets, target)
    inward = np.tile([[15.0], [180]], len(loaded.slope))
    force, least = loaded.force(*inward), loaded.least()
    assert (force > 0).sum() > 300
    assert not (least[0] > force * (1 + 1e-6)).any()

    def factors(size, plunge, trend):
        ways = np.hstack([towards(*way) for way in zip(plunge, trend)])
        pulls = np.split(size * loaded.shape.width * ways, 3, axis=1)
        return np.hstack([wedges.balance(*own, pull).fos for own, pull in zip([(1, 0), (0, 0), (0, 1)], pulls)])

    for size, *way in ((force, *inward), least):
        assert not (factors(size, *way) < loaded.target)[size > 0].any()
        assert (factors(0.999 * size, *way) < loaded.target)[size > 0].mean() > 0.99

    slabs, bodies = joint_bodies.slabs(slopes, sets), joint_support.sliding_slabs(slopes, sets, target)
    for size, plunge in ((bodies.force(15), np.full(len(bodies.slope), 15)), bodies.least()[:2]):
        cases = zip([(1, 0), (0, 0), (0, 1)], np.split(size, 3), np.split(plunge, 3))
        anchored = [slabs.balance(*own, pull, angle) for own, pull, angle in cases]
        fos, closed = np.hstack([own.fos for own in anchored]), np.hstack([own.normal > 0 for own in anchored])
        assert (size > 0).sum() > 100
        assert not (fos < bodies.target)[size > 0].any()
        exact = (size > 0) & closed & ~np.isnan(fos)
        assert fos[exact] == pytest.approx(bodies.target[exact])


def test_sharmas_slope_with_even_support():
    problem = soil.problem(height=12, face_angle=45, unit_wt=20, soil_c=0, soil_phi=36, surcharge=40, firm_depth=0)
    found = largest_force(problem, np.array([1.5]))
    assert found.force == pytest.approx(266, rel=0.01)


def test_no_circle_of_a_seeded_soil_slope_needs_more_support():
    slopes, count, rng = statics_soil.seeded_slopes(30, 8), 4000, np.random.default_rng(1)
    problem, target = soil.problem(**slopes), np.full(30, 1.4)
    force = largest_force(problem, target).force
    assert (force > 0).sum() > 15
    with np.errstate(all="ignore"):
        ground = Slopes(problem.section, problem.soil)
        for row in np.flatnonzero(force >= 0):
            rows, (toe, crest, last) = np.full(count, row), ground.distance[[1, 2, -1], row]
            start = np.where(rng.random(count) < 0.4, toe, rng.uniform(0, crest, count))
            end = rng.uniform(np.maximum(start, toe) + 2, last)
            circles = ground.circles(rows, start, np.minimum(end, last), rng.uniform(0, 1, count))
            slices, height = ground.slices(rows, circles), slopes["height"][row]
            # The moment of fifty even loads, of which a circle carries those between its ends.
            z = (np.arange(50)[:, None] + 0.5) / 50 * height
            carried = (z > circles.start_z) & ((z < circles.end_z) | (end > crest))
            moment = (force[row] / 50 * (circles.centre_z - z) * carried).sum(axis=0)
            share = (slices.total(slices.driving) - moment / circles.radius) / slices.resistance(target[rows])
            assert np.nanmax(share[carried.sum(axis=0) > 25]) < 1.01
            assert force[row] == 0 or np.nanmax(share) > 0.9


def test_a_dense_search_drains_the_embankment_as_the_remedy_does():
    slope = {"height": 8, "face_angle": statics_soil.batter(1.5), "unit_wt": 19, "soil_c": 8, "soil_phi": 30}
    short, enough = (
        statics_soil.dense_soil_search(slope | {"firm_depth": 16, "wt_depth": 4 + 16 * share}, zooms=12)
        for share in (0.076, 0.0775)
    )
    assert short < 1.5 < enough
