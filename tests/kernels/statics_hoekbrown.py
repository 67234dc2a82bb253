"""Statics for the Hoek–Brown tests, written apart from the kernel: in metres and kPa, on many thin slices.

`scripts/python tests/kernels/statics_hoekbrown.py` prints the comparisons that docs/methods/hoekbrown.md quotes.
"""

import numpy as np
from scipy.ndimage import minimum_filter
from scipy.optimize import brentq, minimize

from rockscreen.kernels import hoekbrown, hoekbrown_search


def seeded_slopes(count, seed, faces=(5, 97)):
    """Slopes across the whole valid range. Faces drawn above 90° become vertical, so that those are well covered."""
    rng = np.random.default_rng(seed)
    face = np.minimum(rng.uniform(*faces, count), 90)
    return {
        "height": np.exp(rng.uniform(0, np.log(1000), count)),
        "face_angle": face,
        "crest_ang": np.where(rng.random(count) < 0.4, 0, rng.uniform(-30, np.minimum(45, face - 1))),
        "unit_wt": rng.uniform(18, 30, count),
        "ucs": np.exp(rng.uniform(np.log(0.05), np.log(400), count)),
        "gsi": rng.uniform(5, 100, count),
        "mi": rng.uniform(1, 35, count),
        "disturb": rng.random(count),
        "kh": np.where(rng.random(count) < 0.4, 0, rng.uniform(0, 0.5, count)),
    }


def row(slopes, i):
    return {name: float(values[i]) for name, values in slopes.items()}


class Rock:
    """The envelope as a fine table of the points where Mohr's circles at failure touch it."""

    def __init__(self, ucs, gsi, mi, disturb, **_):
        ucs = 1000 * ucs
        mb = mi * np.exp((gsi - 100) / (28 - 14 * disturb))
        s = np.exp((gsi - 100) / (9 - 3 * disturb))
        a = 1 / 2 + (np.exp(-gsi / 15) - np.exp(-20 / 3)) / 6
        self.tensile = s * ucs / mb
        bracket = s * np.geomspace(1e-9, 1e14, 60_000)
        diameter = ucs * bracket**a
        gradient = 1 + a * mb * bracket ** (a - 1)
        sin_phi, cos_phi = (gradient - 1) / (gradient + 1), 2 * np.sqrt(gradient) / (gradient + 1)
        self.sigma = (bracket - s) * ucs / mb + diameter / (gradient + 1)
        self.tau = diameter / 2 * cos_phi
        self.tangent = sin_phi / cos_phi

    def strength(self, sigma):
        return np.interp(sigma, self.sigma, self.tau, left=0)

    def tan_phi(self, sigma):
        return np.interp(sigma, self.sigma, self.tangent)


class Slices:
    """The body above a circle from the ground at x = `start` (0 is the toe) to the ground `reach` heights behind the
    crest, cut into slices with bases of equal length."""

    def __init__(self, slope, reach, bulge, count=2000, start=0.0):
        self.kh, height = slope["kh"], slope["height"]
        self.face, self.crest = np.radians([slope["face_angle"], slope["crest_ang"]])
        x_crest = height / np.tan(self.face)

        def ground(x):
            return np.where(
                x < x_crest, np.maximum(x, 0) / x_crest * height, height + (x - x_crest) * np.tan(self.crest)
            )

        x_b = x_crest + reach * height
        lower, upper = complex(start, ground(start)), complex(x_b, ground(x_b))
        half_angle = bulge * (np.pi / 2 - abs(np.angle(upper - lower)))
        self.centre = (lower + upper) / 2 + 1j * (upper - lower) / 2 / np.tan(half_angle)
        self.radius = abs(lower - self.centre)
        turn = np.linspace(0, 2 * half_angle, 2 * count + 1)
        points = self.centre + (lower - self.centre) * np.exp(1j * turn)
        inclination = np.angle(1j * (points - self.centre))
        self.alpha_a, self.alpha_b, self.alpha = inclination[0], inclination[-1], inclination[1::2]
        self.x, self.z = points[1::2].real, points[1::2].imag
        self.t = (self.x - start) / (x_b - start)
        self.dx, self.base = np.diff(points[::2].real), self.radius * 2 * half_angle / count
        self.top = ground(self.x)
        self.w = slope["unit_wt"] * (self.top - self.z)
        self.weight = self.w * self.dx
        self.sigma_0 = self.w * (1 - self.kh * np.tan(self.alpha)) / (1 + np.tan(self.alpha) ** 2)
        arms = self.x - self.centre.real + self.kh * (self.centre.imag - (self.top + self.z) / 2)
        self.driving = (self.weight * arms).sum() / self.radius

    def support(self, sigma, tau):
        """Horizontal force, vertical force and moment about the toe of stresses on the circle."""
        f_x = (tau * np.cos(self.alpha) - sigma * np.sin(self.alpha)) * self.base
        f_z = (tau * np.sin(self.alpha) + sigma * np.cos(self.alpha)) * self.base
        return np.array([f_x.sum(), f_z.sum(), (self.x * f_z - self.z * f_x).sum()])

    def loads(self):
        """What `support` must equal."""
        moment = self.weight * (self.x - self.kh * (self.top + self.z) / 2)
        return np.array([self.kh * self.weight.sum(), self.weight.sum(), moment.sum()])


def source_iteration(rock, body):
    """The stress-function method as its source iterates it, with f updated at every pass and no limits."""
    t, tan_alpha = body.t, np.tan(body.alpha)
    sigma = np.maximum(body.sigma_0, 0)
    fos = rock.strength(sigma).sum() * body.base / body.driving
    lower, upper = np.tan(body.face - body.alpha_a), np.tan(body.alpha_b - body.crest)
    for _ in range(500):
        sigma_a = brentq(lambda s, f: s - rock.strength(s) / f * lower, 0, rock.sigma[-1], (fos,), maxiter=500)
        sigma_b = brentq(lambda s, f: s + rock.strength(s) / f * upper, -rock.tensile, 0, (fos,))
        tan_phi = rock.tan_phi(sigma)
        cohesion = rock.strength(sigma) - sigma * tan_phi
        new = body.sigma_0 + sigma_a + (sigma_b - sigma_a) * t
        for equation, wave in ((1, np.sin(np.pi * t)), (2, np.sin(2 * np.pi * t) / (1 + tan_phi * tan_alpha / fos))):
            lacking = body.loads() - body.support(new, (cohesion + new * tan_phi) / fos)
            new = new + wave * lacking[equation] / body.support(wave, wave * tan_phi / fos)[equation]
        new_fos = body.support(0, cohesion + new * tan_phi)[0] / (body.loads() - body.support(new, 0))[0]
        if abs(new_fos / fos - 1) < 1e-7 and abs(new - sigma).max() < 1e-5 * abs(sigma).max():
            return new_fos
        sigma, fos = (sigma + new) / 2, (fos + new_fos) / 2
    return np.nan


def _by_moments(rock, body, theta):
    """The factor that balances moments with inter-slice forces inclined at `theta`, and the force left over."""
    across = body.weight * (np.cos(theta) - body.kh * np.sin(theta)) / body.base
    cos, sin = np.cos(body.alpha - theta), np.sin(body.alpha - theta)

    def stresses(fos):
        low, high = np.zeros(cos.size, dtype=int), np.full(cos.size, rock.sigma.size - 1)
        for _ in range(16):
            middle = (low + high) // 2
            above = rock.sigma[middle] * cos + rock.tau[middle] / fos * sin > across
            low, high = np.where(above, low, middle), np.where(above, middle, high)
        under, over = (rock.sigma[i] * cos + rock.tau[i] / fos * sin - across for i in (low, low + 1))
        share = np.clip(np.divide(under, under - over, out=np.zeros(cos.size), where=under != over), 0, 1)
        sigma, tau = (table[low] * (1 - share) + table[low + 1] * share for table in (rock.sigma, rock.tau))
        return sigma, tau / fos

    def surplus(log_fos):
        return np.log(stresses(np.exp(log_fos))[1].sum() * body.base / body.driving)

    if surplus(-10) < 0:
        return 0.0, np.nan
    fos = np.exp(brentq(surplus, -10, 16, xtol=1e-8))
    f_x, f_z, _ = body.support(*stresses(fos)) - body.loads()
    return fos, f_x * np.cos(theta) + f_z * np.sin(theta)


def bishop(rock, body):
    return _by_moments(rock, body, 0.0)[0]


def spencer(rock, body):
    """Spencer's factor; NaN where no inclination of the inter-slice forces balances the forces too."""
    angles = np.linspace(0, min(np.pi / 2 + body.alpha_a, np.pi / 2) - 0.02, 19)
    left_over = np.array([_by_moments(rock, body, theta)[1] for theta in angles])
    crossings = np.flatnonzero(left_over[:-1] * left_over[1:] < 0)
    if not crossings.size:
        return np.nan
    theta = brentq(lambda v: _by_moments(rock, body, v)[1], *angles[crossings[0] : crossings[0] + 2], xtol=1e-5)
    return _by_moments(rock, body, theta)[0]


def bishop_search(slope, below_toe=False):
    """Bishop's lowest factor over toe circles, or also over those that come out in front of the toe."""
    rock = Rock(**slope)

    def factor(point):
        size, bulge, ahead = (1 + np.sin([*point, -np.pi / 2][:3])) / 2  # Bounds would flatten the simplex.
        body = Slices(slope, 2 * 5e-5 ** (1 - size), 0.01 + 0.99 * bulge, 80, -5 * ahead * slope["height"])
        return bishop(rock, body) if body.driving > 0 and body.w.min() >= 0 else 1e12

    def descend(bulge):
        start = min(([size, bulge] for size in (-0.5, -0.1, 0.2, 0.5, 0.8, 1.4)), key=factor)
        start = [*start, -1.2] if below_toe else start
        simplex = np.vstack([start, start + 0.2 * np.eye(len(start))])
        options = {"xatol": 0.02, "fatol": np.inf, "initial_simplex": simplex}
        return minimize(factor, start, method="Nelder-Mead", options=options).fun

    return min(descend(-0.4), descend(1.2))  # Flat and deep circles can each hold a minimum.


def global_search(slope):
    """The kernel's lowest factor by brute force: 9,600 circles that leave the toe or the face, then finer and finer
    grids about the four best local minima. A circle that leaves the face is a toe circle of the slope above it."""
    low = np.array([0, np.log(hoekbrown_search.MIN_REACH), hoekbrown_search.MIN_BULGE])
    high = np.array([0.6, np.log(hoekbrown_search.MAX_REACH), 1])

    def factors(points):
        above = 1 - points[:, 0]
        circles = hoekbrown.Surface(np.exp(points[:, 1]) / above, points[:, 2])
        fos = hoekbrown.evaluate(circles, **{**slope, "height": slope["height"] * above})
        return np.where(np.isnan(fos), np.inf, fos)

    def grid(*shape):
        return np.stack(np.meshgrid(*(np.linspace(0, 1, n) for n in shape), indexing="ij"), axis=-1).reshape(-1, 3)

    shape = (4, 80, 30)
    points = low + (high - low) * grid(*shape)
    fos = factors(points)
    minima = np.flatnonzero(fos == minimum_filter(fos.reshape(shape), 3, mode="nearest").ravel())
    lowest = fos.min()
    for best in points[minima[np.argsort(fos[minima])[:4]]]:
        for level in range(5):
            near = np.clip(
                best + (high - low) / (np.array(shape) - 1) * (3 * grid(3, 7, 7) - 1.5) / 3**level, low, high
            )
            values = factors(near)
            best, lowest = near[values.argmin()], min(lowest, values.min())
    return lowest


def excess_over_global(slopes):
    """How far the search's factor is above the global search's, as a share of it; 0 where both are 0."""
    found = hoekbrown_search.search(**slopes).fos
    lowest = np.array([global_search(row(slopes, i)) for i in range(found.size)])
    return (found - lowest) / np.maximum(lowest, 1e-12)


#: Generated rock masses, from very weak to very strong, for a 40 m cut.
CUT = {"height": 40, "crest_ang": 0, "unit_wt": 26, "kh": 0}
ROCKS = {
    "very weak": {"ucs": 2, "gsi": 15, "mi": 10, "disturb": 1},
    "weak": {"ucs": 25, "gsi": 35, "mi": 10, "disturb": 0.7},
    "strong": {"ucs": 100, "gsi": 60, "mi": 25, "disturb": 0},
    "very strong": {"ucs": 400, "gsi": 95, "mi": 30, "disturb": 0},
}


def main():
    def span(ratios):
        return f"{np.nanmin(ratios) - 1:+.2%} to {np.nanmax(ratios) - 1:+.2%} ({np.isfinite(ratios).sum()} slopes)"

    print("Against the global search:", span(1 + excess_over_global(seeded_slopes(100, 1))))
    slopes = seeded_slopes(200, 2)
    result = hoekbrown_search.search(**slopes)
    ratios = {name: np.full(200, np.nan) for name in ("source iteration", "Spencer", "Bishop search")}
    for i in np.flatnonzero(result.fos > 0):
        slope = row(slopes, i)
        rock, body = Rock(**slope), Slices(slope, result.surface.reach[i], result.surface.bulge[i], 400)
        if not result.fallback[i]:
            with np.errstate(all="ignore"):
                try:
                    ratios["source iteration"][i] = result.fos[i] / source_iteration(rock, body)
                except ValueError:  # It diverged so far that an end condition lost its root.
                    ratios["source iteration"][i] = np.nan
        ratios["Spencer"][i] = result.fos[i] / spencer(rock, body)
        ratios["Bishop search"][i] = result.fos[i] / bishop_search(slope)
    steep = result.bishop_share > 0
    print("Against the source's iteration:", span(ratios.pop("source iteration")))
    for name, values in ratios.items():
        print(f"Against {name}:", span(values[~steep]), "steep:", span(values[steep]))

    gentle = seeded_slopes(40, 3, faces=(5, 45))
    gentle["crest_ang"][:] = gentle["kh"][:] = 0
    toe, deep = (np.array([bishop_search(row(gentle, i), below) for i in range(40)]) for below in (False, True))
    gain = np.minimum(deep / toe, 1)
    print("Circles below the toe, F < 3:", span(gain[toe < 3]), "others:", span(gain[toe >= 3]))
    for name, rock in ROCKS.items():
        cuts = [{**CUT, **rock, "face_angle": face} for face in (60, 70, 80, 85, 90)]
        print(name, *(f"{hoekbrown_search.search(**c).fos[0]:.4g} ({bishop_search(c):.4g})" for c in cuts), sep=" | ")


if __name__ == "__main__":
    main()
