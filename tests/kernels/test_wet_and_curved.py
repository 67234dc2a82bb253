"""Pore pressure in the Hoek–Brown and double-wedge kernels, and circles through a dump and its foundation."""

import numpy as np
import pytest
import statics_hoekbrown
from scipy.optimize import brentq, minimize
from statics_soil import batter, bishop, circle_of, dense_search, row
from statics_wedge import seeded_profile

from rockscreen.kernels import circle_search, hoekbrown_search, wedge, wedge_circles, wedge_search

ROCK = {"height": 40, "crest_ang": 0, "unit_wt": 26, "ucs": 25, "gsi": 35, "mi": 10, "disturb": 0.7, "kh": 0}


def wet_bishop(rock, slope, reach, bulge, count):
    """The thin slices of statics_hoekbrown, less the water's uplift. The whole weight still drives them."""
    body = statics_hoekbrown.Slices(slope, reach, bulge, count)
    cover = np.clip(body.x - body.z * np.where(body.z > 0, 1 / np.tan(body.face), 1), 0, body.top - body.z)
    body.weight = body.weight - slope["ru"] * slope["unit_wt"] * cover * body.dx
    return statics_hoekbrown.bishop(rock, body)


def test_those_slices_give_the_published_factor_of_a_curved_envelope():
    """Jiang and others: τ = 1.4·σ′^0.8 with ru 0.3, as quoted in software verification."""
    soil = statics_hoekbrown.Rock(1, 50, 10, 0)
    soil.sigma = np.geomspace(1e-6, 1e4, 60_000)
    soil.tau = 1.4 * soil.sigma**0.8
    slope = {"height": 20, "face_angle": batter(4), "crest_ang": 0, "unit_wt": 20, "kh": 0, "ru": 0.3}
    found = minimize(lambda v: wet_bishop(soil, slope, *abs(v), 100), [0.3, 0.4], method="Nelder-Mead", tol=0.003)
    assert found.fun == pytest.approx(1.66, rel=0.01)


def test_hoek_brown_with_ru():
    """Computed apart from this kernel."""
    found = hoekbrown_search.search(**ROCK, face_angle=[45, 45, 70, 70], ru=[0.2, 0.4, 0.2, 0.4])
    assert found.fos == pytest.approx([1.389, 0.860, 0.780, 0.415], rel=0.001)


def test_wet_rock_agrees_with_thin_slices_and_weakens_with_ru():
    slopes = {**statics_hoekbrown.seeded_slopes(20, 4, (20, 80)), "kh": np.zeros(20), "ru": np.linspace(0.02, 0.5, 20)}
    found = hoekbrown_search.search(**slopes)
    for i, circle in enumerate(zip(found.surface.reach, found.surface.bulge)):
        own = row(slopes, i)
        assert found.fos[i] == pytest.approx(wet_bishop(statics_hoekbrown.Rock(**own), own, *circle, 1000), rel=0.01)
    wetter = hoekbrown_search.search(**{**slopes, "ru": slopes["ru"] + 0.1}).fos
    assert np.where(found.fos > 0, wetter < found.fos, wetter == 0).all()


@pytest.fixture(scope="module")
def dumps():
    rng = np.random.default_rng(0)

    def some(low, high, share=1.0):
        return rng.uniform(low, high, 30) * (rng.random(30) < share)

    shape = {"height": some(5, 60), "face_angle": some(18, 42), "crest_ang": some(-5, 8), "base_dip": some(-5, 14)}
    fill = {"unit_wt": some(17, 21), "fill_c": some(0, 20, 0.6), "fill_phi": some(25, 40), "ru": some(0.05, 0.45)}
    base = {"cohesion": some(5, 60), "friction": some(0, 30, 0.8), "kh": some(0, 0.15, 0.5)}
    return wedge.simple_section(**shape), fill | base, shape["height"] * some(0, 2, 0.7)


def wet_wedges(section, m, found, i):
    """Both wedges in effective stresses, as four equations in four forces, with the pore pressures summed up."""
    a, b, d, top = (
        np.array([getattr(found, f"{name}_x")[i], getattr(found, f"{name}_z")[i]])
        for name in ("toe", "heel", "scarp", "interface")
    )
    share = (np.arange(2000)[:, None] + 0.5) / 2000

    def surface(start, end):
        x, z = (start + share * (end - start)).T
        depth, length = (np.interp(x, section.x[i], section.ground[i]) - z).mean(), np.hypot(*(end - start))
        along = (end - start) / length
        water = m["ru"] * m["unit_wt"] * depth * length
        return along, np.array([-along[1], along[0]]), length, water, m["unit_wt"] * depth * abs(end - start)[0]

    def force(own, c, phi, factor, side=1):
        """On the wedge above a surface: per unit of effective normal force, and the rest."""
        along, normal, length, water, _ = own
        return side * normal + along * np.tan(
            np.radians(phi)
        ) / factor, side * normal * water + along * c * length / factor

    base, scarp, face = surface(a, b), surface(b, d), surface(b, top)
    load = np.array([m["kh"], 1])

    def mismatch(factor):
        n1, rest1 = force(scarp, m["fill_c"], m["fill_phi"], factor)
        n2, rest2 = force(base, m["cohesion"], m["friction"], factor)
        n3, rest3 = force(face, m["fill_c"], m["fill_phi"], factor, -1)
        pushed = np.linalg.solve(np.transpose([n3, n1]), (scarp[4] + face[4]) * load - rest1 - rest3)[0]
        held = np.linalg.solve(np.transpose([-n3, n2]), (base[4] - face[4]) * load - rest2 + rest3)[0]
        return (pushed - held) * np.linalg.det([n3, n1]) * np.linalg.det([n3, n2])  # without the poles

    return brentq(mismatch, 0.9999 * found.fos[i], 1.01 * found.fos[i])


def test_wet_wedges_are_in_equilibrium(dumps):
    section, materials, _ = dumps
    found = wedge_search.search(section, **materials)
    rows = np.flatnonzero((found.mode == wedge.Mode.DOUBLE_WEDGE) & (found.scarp_x < section.x[:, -1]))
    assert len(rows) > 10
    assert found.fos[rows] == pytest.approx([wet_wedges(section, row(materials, i), found, i) for i in rows], rel=1e-5)


def test_wet_sand_slides_as_an_infinite_slope():
    section = wedge.simple_section(height=20, face_angle=25, crest_ang=0, base_dip=0)
    found = wedge_search.search(section, unit_wt=19, fill_c=0, fill_phi=35, cohesion=500, friction=40, kh=0, ru=0.3)
    beta, phi = np.radians([25, 35])
    assert found.fos == pytest.approx([(1 - 0.3 / np.cos(beta) ** 2) * np.tan(phi) / np.tan(beta)], rel=0.002)


def test_a_wetter_dump_is_never_safer(dumps):
    section, materials, _ = dumps
    factors = np.array([wedge_search.search(section, **{**materials, "ru": ru}).fos for ru in (0, 1e-6, 0.2, 0.4, 0.6)])
    assert factors[1] == pytest.approx(factors[0], rel=1e-3)
    assert (np.diff(factors, axis=0) < 0.002).all()


@pytest.mark.parametrize(
    ("height", "horizontal", "unit_wt", "fill_phi", "depth", "published", "straight"),
    [(20, 2.5, 125, 35, 20, 0.75, 1.54), (10, 2, 123, 36, 30, 1.31, 1.45)],
)
def test_fills_on_soft_clay(height, horizontal, unit_wt, fill_phi, depth, published, straight):
    """Duncan and Wright (2005), in feet and pounds, as quoted in software verification."""
    section = wedge.simple_section(height=height, face_angle=batter(horizontal), crest_ang=0, base_dip=0)
    materials = {"unit_wt": unit_wt, "fill_c": 0, "fill_phi": fill_phi, "cohesion": 300, "friction": 0, "kh": 0}
    found = circle_search.search(*wedge_circles.problem(section, **materials, firm_depth=depth, crest=np.ones(1, int)))
    assert found.fos == pytest.approx([published], rel=0.02)
    assert wedge_search.search(section, **materials).fos == pytest.approx([straight], abs=0.005)


def check_circles(section, materials, firm_depth, crest, within):
    found = circle_search.search(*wedge_circles.problem(section, **materials, firm_depth=firm_depth, crest=crest))
    for i in range(len(crest)):
        m, one = row(materials, i), wedge.Section(section.x[[i]], section.ground[[i]], section.base[[i]])
        problem = wedge_circles.problem(one, **m, firm_depth=firm_depth[i], crest=crest[[i]])
        assert found.fos[i] < (1 + within) * dense_search(*problem)
        ground, base = (
            lambda x, line=line, stations=problem.section.x[0]: np.interp(x, stations, line[0])
            for line in (problem.section.ground, problem.section.base)
        )

        def strength(x, z, m=m, base=base):
            return np.where(z < base(x), [[m["cohesion"]], [m["friction"]]], [[m["fill_c"]], [m["fill_phi"]]])

        def pore_pressure(x, z, m=m, ground=ground):
            return m["ru"] * m["unit_wt"] * (ground(x) - z)

        expected = bishop(*circle_of(found.circle, i), ground, m["unit_wt"], strength, pore_pressure, kh=m["kh"])
        assert found.fos[i] == pytest.approx(expected, rel=0.004)
        x, z = (line[:, i] for line in found.circle.trace(500))
        assert (z < ground(x) + 1e-6).all()
        assert (z > base(x) - firm_depth[i] - 1e-6).all()


def test_circles_through_two_layers_agree_with_thin_slices_and_a_dense_search(dumps):
    check_circles(*dumps, np.ones(30, int), 0.01)


def test_circles_through_rough_heaps(dumps):
    rng = np.random.default_rng(1)
    lines = np.array([seeded_profile(rng, ("rough", "benched", "heap")[i % 3]) for i in range(15)])
    section, crest = wedge_circles.simplified(wedge.Section(*lines.transpose(1, 0, 2)))
    materials = {name: values[:15] for name, values in dumps[1].items()}
    check_circles(section, {**materials, "ru": np.zeros(15)}, dumps[2][:15], crest, 0.02)
