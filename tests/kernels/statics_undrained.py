"""Independent statics for the undrained kernel, and a slow global search. It shares no code with the kernel.

The kernel sweeps rays about the axis. Here the slide is cut into vertical slices across the axis instead: each slice of
a body of revolution is a plain circular slip, with a radius that falls off towards the ends.

Run this file to write data/undrained_global_search.csv again (some minutes).
"""

import csv
from pathlib import Path

import numpy as np
from scipy.optimize import differential_evolution, minimize

TABLE = Path(__file__).parents[1] / "data" / "undrained_global_search.csv"
INPUTS = ("height", "face_angle", "unit_wt", "cu", "cu_grad", "slide_wid", "firm_depth", "kh")
REFUSED = 1e9


def varied_slopes(count, seed):
    """Generated slopes across the valid range, its edges included."""
    rng = np.random.default_rng(seed)

    def mostly(values, *edges):
        pick = rng.random(count)
        for index, edge in enumerate(edges):
            values = np.where((pick >= 0.12 * index) & (pick < 0.12 * (index + 1)), edge, values)
        return values

    height = rng.uniform(3, 40, count)
    strength = rng.uniform(20, 200, count)  # at the level of the toe
    m = 10 ** rng.uniform(-2, 1, count)
    crest_share = mostly(m / (1 + m), 0.0, 1.0, 1.0)
    width = np.where(rng.random(count) < 0.7, 10 ** rng.uniform(-1, 1, count), 10 ** rng.uniform(1, 3, count))
    return {
        "height": height,
        "face_angle": mostly(5 + 85 * rng.random(count) ** 1.5, 90.0),
        "unit_wt": rng.uniform(15, 22, count),
        "cu": strength * crest_share,
        "cu_grad": strength * (1 - crest_share) / height,
        "slide_wid": height * mostly(width, np.nan),
        "firm_depth": height * mostly(10 ** rng.uniform(-1.5, 1.3, count), 0.0, 2.0),
        "kh": mostly(rng.uniform(0, 0.5, count), 0.0, 0.0, 0.05),
    }


def circle_through(start, end, half_angle):
    """The centre and radius of the arc that hangs below two points."""
    middle, half = (start + end) / 2, (end - start) / 2
    return middle + 1j * half / np.tan(half_angle), abs(half) / np.sin(half_angle)


def ground_of(slope, exit_point, entry):
    """The ground from the exit to the entry, as points x + iz from the toe."""
    edge = slope["height"] * (np.tan(np.radians(90 - slope["face_angle"])) + 1j)
    return [exit_point, 0j, edge, entry] if exit_point.real < 0 else [exit_point, edge, entry]


def nearest_ground(ground, centre):
    distances = []
    for a, b in zip(ground, ground[1:]):
        along = min(max(((centre - a) / (b - a)).real, 0), 1) if a != b else 0
        distances.append(abs(a + along * (b - a) - centre))
    return min(distances)


def slices(slope, ground, centre, radii):
    """For circles about the centre: the moment of the loads on the soil inside each, and the integral of cu·dθ."""
    moment, angle, run = np.zeros(radii.size, complex), np.zeros(radii.size), np.zeros(radii.size)
    for a, b in zip(ground, ground[1:]):
        if a == b:
            continue
        a, step = a - centre, b - a
        foot = -(a / step).real
        half = np.sqrt(np.maximum(radii**2 - abs(a + foot * step) ** 2, 0)) / abs(step)
        p, q = a + np.clip(foot - half, 0, 1) * step, a + np.clip(foot + half, 0, 1) * step
        # The sector between the rays through p and q, less the triangle of air above them.
        p_ray, q_ray = p / abs(p), q / abs(q)
        angle += np.angle(q_ray / p_ray)
        run += radii * (q_ray - p_ray).real
        moment += -1j * radii**3 / 3 * (q_ray - p_ray) - (p.conjugate() * q).imag / 2 * (p + q) / 3
    strength = (slope["cu"] + slope["cu_grad"] * (slope["height"] - centre.imag)) * angle + slope["cu_grad"] * run
    return slope["unit_wt"] * (moment.real - slope["kh"] * moment.imag), strength


_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


def factor(slope, exit_point, entry, half_angle, tube):
    """Fos of one mechanism, where `tube` is R over the slide's thickness; REFUSED or more if it is inadmissible."""
    centre, radius = circle_through(exit_point, entry, half_angle)
    ground = ground_of(slope, exit_point, entry)
    thickness = radius - nearest_ground(ground, centre)
    lowest = centre.imag - radius if centre.real > exit_point.real else exit_point.imag
    tube_radius = tube * thickness
    last = np.arccos(max(1 - 1 / tube, -1))
    insert = slope["slide_wid"] - 2 * tube_radius * np.sin(min(last, np.pi / 2))
    faults = [
        -slope["firm_depth"] - lowest,
        slope["height"] - centre.imag,
        abs(centre) - radius if exit_point.real < 0 else 0,
        0 if np.isnan(insert) else -insert,
        thickness - 2 * tube_radius,
    ]
    excess = sum(max(fault, 0) for fault in faults) / thickness
    if excess > 1e-6:
        return REFUSED * (1 + excess)

    work, strength = slices(slope, ground, centre, np.array([radius]))
    work, dissipation = work[0], strength[0] * radius**2
    if not np.isnan(insert):
        # Round the tube, in pieces that end where a slice meets a corner of the ground or leaves one of its lines.
        marks = [abs(point - centre) for point in ground[1:-1]]
        marks += [nearest_ground(pair, centre) for pair in zip(ground, ground[1:])]
        cuts = np.unique([0, last, *np.arccos(np.clip(1 - (radius - np.array(marks)) / tube_radius, -1, 1))])
        turn = _NODES * np.pi / 2
        psi = (cuts[:-1, None] + np.diff(cuts)[:, None] * (1 + np.sin(turn)) / 2).ravel()
        d_psi = (np.diff(cuts)[:, None] * _WEIGHTS * np.cos(turn) * np.pi / 4).ravel()
        radii = radius - tube_radius * (1 - np.cos(psi))
        end_work, end_strength = slices(slope, ground, centre, radii)
        work = work * insert + 2 * tube_radius * np.sum(end_work * np.cos(psi) * d_psi)
        dissipation = dissipation * insert + 2 * tube_radius * np.sum(end_strength * radii**2 * d_psi)
    return dissipation / work if work > 0 else REFUSED


def global_search(slope, seeds=(1, 2)):
    """The lowest factor, by scipy's differential evolution and a simplex polish on each kind of exit."""
    height = slope["height"]
    cot = np.tan(np.radians(90 - slope["face_angle"]))

    def log_factor(point, kind):
        place, setback, half_angle, flatness = np.exp(point)
        drop = place if kind == "face" else 1.0
        exit_point = height * (-place + 0j if kind == "below-toe" else (1 - drop) * (cot + 1j))
        entry = height * (cot + setback * drop + 1j)
        return np.log(factor(slope, exit_point, entry, half_angle, 0.5 + flatness))

    best = np.inf
    for kind, places in (("toe", (1, 2)), ("face", (1e-5, 1)), ("below-toe", (1e-3, 1)), ("below-toe", (1, 500))):
        if kind == "below-toe" and slope["firm_depth"] == 0:
            continue
        bounds = np.log([places, (1e-3, 1e3), (1e-3, np.pi / 2), (1e-3, 300)])
        for seed in seeds:
            found = differential_evolution(
                log_factor, bounds, args=(kind,), seed=seed, popsize=12, maxiter=150, tol=0, atol=1e-4, polish=False
            )
            polished = minimize(log_factor, found.x, args=(kind,), method="Nelder-Mead", bounds=bounds)
            best = min(best, found.fun, polished.fun)
    return float(np.exp(best))


def one_slope(slopes, row):
    return {name: float(slopes[name][row]) for name in INPUTS}


if __name__ == "__main__":
    slopes = {name: np.round(values, 4) for name, values in varied_slopes(100, seed=2025).items()}
    rows = [[*one_slope(slopes, row).values(), f"{global_search(one_slope(slopes, row)):.7g}"] for row in range(100)]
    with TABLE.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([[*INPUTS, "fos"], *rows])
