"""Bishop's method as a textbook has it, by thin vertical slices and bisection, and a dense search for comparison."""

import math

import numpy as np
from scipy.optimize import brentq

from rockscreen.kernels import soil
from rockscreen.kernels.circles import Slopes


def batter(horizontal):
    """The angle of a slope of `horizontal` to 1."""
    return math.degrees(math.atan(1 / horizontal))


def row(slopes, index):
    return {name: float(values[index]) for name, values in slopes.items()}


def seeded_slopes(count, seed):
    """Cuts and embankments of 15° to 80°, from sand to clay, with every kind of water and load."""
    rng = np.random.default_rng(seed)

    def sometimes(share, values, otherwise=0.0):
        return np.where(rng.random(count) < share, values, otherwise)

    height, face = np.exp(rng.uniform(np.log(3), np.log(60), count)), rng.uniform(15, 80, count)
    return {
        "height": height,
        "face_angle": face,
        "crest_ang": sometimes(0.4, rng.uniform(-10, face / 2)),
        "unit_wt": rng.uniform(16, 22, count),
        "soil_c": np.exp(rng.uniform(0, np.log(60), count)),
        "soil_phi": sometimes(0.9, rng.uniform(10, 42, count)),
        "firm_depth": height * sometimes(0.4, rng.uniform(0, 1, count), 2.0),
        "ru": sometimes(0.35, rng.uniform(0, 0.5, count)),
        "wt_depth": height * sometimes(0.35, rng.uniform(0, 1.4, count), np.nan),
        "surcharge": sometimes(0.4, rng.uniform(5, 40, count)),
        "load_from": sometimes(0.7, rng.uniform(0, 5, count)),
        "load_wid": sometimes(0.7, rng.uniform(3, 15, count), np.nan),
        "kh": sometimes(0.5, rng.uniform(0, 0.25, count)),
    }


def slice_edges(centre, radius, ends, count):
    """Narrower where the arc is steep."""
    angles = np.arcsin(np.clip((np.array(ends) - centre[0]) / radius, -1, 1))
    return centre[0] + radius * np.sin(np.linspace(*angles, count + 1))


def bishop(centre, radius, ends, ground, unit_wt, strength, pore_pressure=None, load=None, kh=0.0, count=4000):
    """`ground` and `load` are functions of x; `strength`, which gives c and φ, and `pore_pressure` of x and z."""
    edges = slice_edges(centre, radius, ends, count)
    x, width = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    z = centre[1] - np.sqrt(radius**2 - (x - centre[0]) ** 2)
    alpha, top = np.arcsin((x - centre[0]) / radius), ground(x)
    weight = unit_wt * (top - z) * width
    vertical = weight + (load(x) * width if load else 0)
    uplift = pore_pressure(x, z) * width if pore_pressure else 0
    moment = np.sum(vertical * (x - centre[0]) + kh * weight * (centre[1] - (top + z) / 2))
    cohesion, friction = strength(x, z)
    tan_phi = np.tan(np.radians(friction))

    def excess(factor):
        m_alpha = np.cos(alpha) * np.maximum(1 + np.tan(alpha) * tan_phi / factor, 0.2)
        shear = (cohesion * width + np.maximum(vertical - uplift, 0) * tan_phi) / m_alpha
        return radius * shear.sum() / factor - moment

    return brentq(excess, 1e-4, 1e4) if excess(1e-4) > 0 else 0.0


def plane_slope(slope):
    """The arguments of `bishop` after its circle, for a slope with the kernel's inputs."""
    s = {"crest_ang": 0, "ru": 0, "wt_depth": math.nan, "water_wt": 10, "surcharge": 0, "kh": 0, **slope}
    height, cot = s["height"], 1 / math.tan(math.radians(s["face_angle"]))
    run, start = height * cot, height * cot + s.get("load_from", 0)

    def ground(x):
        return np.where(x < run, np.maximum(x, 0) / cot, height + (x - run) * math.tan(math.radians(s["crest_ang"])))

    def pore_pressure(x, z):
        depth = ground(x) - z
        cover = np.clip(np.maximum(x, 0) - z * np.where(z > 0, cot, 1), 0, depth)
        at_crest = height - s["wt_depth"]
        table = np.where(x > run, ground(x) - s["wt_depth"], at_crest * (1 if at_crest < 0 else np.maximum(x, 0) / run))
        return np.fmax(s["ru"] * s["unit_wt"] * cover, s["water_wt"] * np.clip(table - z, 0, depth))

    return {
        "ground": ground,
        "unit_wt": s["unit_wt"],
        "strength": lambda x, z: (s["soil_c"], s["soil_phi"]),
        "pore_pressure": pore_pressure,
        "load": lambda x: s["surcharge"] * ((x > start) & ~(x > start + s.get("load_wid", math.nan))),
        "kh": s["kh"],
    }


def circle_of(circles, index):
    """The first arguments of `bishop`, from the kernel's circles."""
    own = circles.take(index)
    return (own.centre_x, own.centre_z), own.radius, (own.start_x, own.end_x)


def dense_search(section, material, face, points=14, starts=4, zooms=7):
    """The lowest factor on one section: a grid over all ends and bulges, then ever finer grids round its best cells."""
    with np.errstate(all="ignore"):
        slopes = Slopes(section, material)
        toe, crest, last = slopes.distance[[face.toe[0], face.crest[0], -1], 0]

        def factors(start, end, bulge):
            start, bulge = np.clip(start, 0, crest), np.clip(bulge, 0, 1)
            end = np.minimum(np.maximum(end, start + face.shortest[0]), last)
            rows = np.zeros(len(start), int)
            found = slopes.slices(rows, slopes.circles(rows, start, end, bulge)).factor()
            return np.fmin(np.where(end > toe, found, np.inf), np.inf), np.array([start, end, bulge])

        near = np.linspace(0, 1, points) ** 2
        on_face = np.linspace(toe, crest, points)
        corners = slopes.distance[:, 0]
        lower = np.unique(
            np.r_[toe * (1 - near), on_face, crest - face.shortest[0] * near[::3], corners[corners < crest]]
        )
        upper = np.unique(np.r_[on_face, crest + (last - crest) * near, corners[corners > toe]])
        grid = np.array([v.ravel() for v in np.meshgrid(lower, upper, np.linspace(0, 1, points // 2 + 1))])
        fos, trials = factors(*grid[:, grid[1] > grid[0]])
        # The best of each band of lower ends, so that no family is left out.
        band = np.searchsorted([toe - 1e-9, toe + 1e-9, (toe + crest) / 2], trials[0])
        best = trials[:, [np.where(band == each, fos, np.inf).argmin() for each in range(starts)]]
        around = np.array([v.ravel() for v in np.meshgrid(*[np.linspace(-1, 1, 5)] * 3)])
        for zoom in range(zooms):
            size = np.array([best[1] - best[0], best[1] - best[0], np.ones(starts)]) * 0.2 * 0.55**zoom
            found, trials = factors(*(best[:, :, None] + size[:, :, None] * around[:, None]).reshape(3, -1))
            best = trials.reshape(3, starts, -1)[:, np.arange(starts), found.reshape(starts, -1).argmin(axis=1)]
        return min(fos.min(), found.min())


def dense_soil_search(slope, **density):
    return dense_search(*soil.problem(**slope), **density)
