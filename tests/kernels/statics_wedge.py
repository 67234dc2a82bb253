"""The double wedge worked another way, sharing no code with the kernel, and seeded sections to try both on.

Weights are shoelace areas of polygons, forces are resolved in x and z, the factor is found by stepping down and
bisecting, and the critical surfaces by trying dense grids.
"""

import numpy as np


def shoelace(x, z):
    return abs(np.sum(x * np.roll(z, -1, axis=-1) - z * np.roll(x, -1, axis=-1), axis=-1)) / 2


class Dump:
    def __init__(self, x, ground, base, *, unit_wt, fill_c, fill_phi, cohesion, friction, kh, min_length=0.0):
        points = []
        for point in np.column_stack([x, ground, base]).astype(float):
            if points:
                before, after = points[-1][1] - points[-1][2], point[1] - point[2]
                if before * after < 0:
                    points.append((points[-1] * after - point * before) / (after - before))
            points.append(point)
        self.x, self.ground, base = np.transpose(points)
        self.base = np.minimum(base, self.ground)
        self.bare = self.ground - self.base <= 1e-9 * self.x[-1]
        self.outline_x = np.r_[0, self.x, 11 * self.x[-1]]
        self.outline_z = np.r_[self.base[0], self.ground, self.ground[-1]]
        self.unit_wt, self.fill_c, self.base_c, self.kh, self.min_length = unit_wt, fill_c, cohesion, kh, min_length
        self.fill_tan, self.base_tan = np.tan(np.radians([fill_phi, friction]))

    def toe(self, heel_x):
        return self.x[self.bare & (self.x <= heel_x)].max(initial=0.0)

    def floor(self, x):
        return np.interp(x, self.x, self.base)

    def ray(self, heel_x, angles):
        """Where rays from the heel first cross the outline: x, z, and the outline's segment."""
        px, pz = self.outline_x - heel_x, self.outline_z - self.floor(heel_x)
        dx, dz = np.cos(angles)[:, None], np.sin(angles)[:, None]
        side = dx * pz - dz * px
        share = side[:, :-1] / (side[:, :-1] - side[:, 1:])
        distance = (px[:-1] + share * np.diff(px)) * dx + (pz[:-1] + share * np.diff(pz)) * dz
        distance = np.where((share >= 0) & (share <= 1) & (distance > 1e-9 * self.x[-1]), distance, np.inf)
        nearest = np.where(np.isfinite(distance.min(axis=1)), distance.min(axis=1), np.nan)
        return heel_x + nearest * dx[:, 0], self.floor(heel_x) + nearest * dz[:, 0], distance.argmin(axis=1)

    def area_before(self, heel_x, x, z, segment):
        """The area of the polygon toe, outline, (x, z), heel, base."""
        toe = self.toe(heel_x)
        start = int(np.searchsorted(self.outline_x, toe))
        used = np.arange(start, len(self.outline_x)) <= segment[:, None]
        under = np.r_[heel_x, self.x[(self.x >= toe) & (self.x < heel_x)][::-1]]
        ones = np.ones((len(x), 1))
        return shoelace(
            np.hstack([np.where(used, self.outline_x[start:], x[:, None]), ones * under]),
            np.hstack([np.where(used, self.outline_z[start:], z[:, None]), ones * self.floor(under)]),
        )

    def block(self, area, dip, length, c, tan):
        weight = self.unit_wt * area
        drive = weight * (np.sin(dip) + self.kh * np.cos(dip))
        normal = np.maximum(weight * (np.cos(dip) - self.kh * np.sin(dip)), 0)
        return np.where(drive > 1e-9 * weight, (c * length + normal * tan) / drive, np.inf)

    def open_crack(self, heel_x):
        toe = self.toe(heel_x - 1e-9 * self.x[-1])
        if heel_x - toe < max(self.min_length - 1e-9, 1e-9):
            return np.inf
        inside = (self.x >= toe) & (self.x < heel_x)
        x = np.r_[self.x[inside], heel_x]
        top = np.r_[self.ground[inside], np.interp(heel_x, self.x, self.ground)]
        area = shoelace(np.r_[x, x[::-1]], np.r_[top, self.floor(x)[::-1]])
        run, rise = heel_x - toe, self.floor(heel_x) - self.floor(toe)
        if area < 1e-12 * self.x[-1] ** 2:
            return np.inf
        return float(self.block(area, np.arctan2(rise, run), np.hypot(run, rise), self.base_c, self.base_tan))

    def forces(self, fos, w1, w2, a1, a2, theta, l1, l2, l3):
        """Normal forces on BD, on BM as each wedge needs it, and on AB, and whether neither wedge is locked."""

        def reaction(normal, along, tan):
            return [n + s * tan / fos for n, s in zip(normal, along)]

        up_scarp, up_base, up_face = (np.cos(a1), np.sin(a1)), (np.cos(a2), np.sin(a2)), (-np.cos(theta), np.sin(theta))
        r1 = reaction((-up_scarp[1], up_scarp[0]), up_scarp, self.fill_tan)
        r2 = reaction((-up_base[1], up_base[0]), up_base, self.base_tan)
        r3 = reaction((up_face[1], -up_face[0]), up_face, self.fill_tan)  # on the active wedge
        c1, c2, c3 = self.fill_c * l1 / fos, self.base_c * l2 / fos, self.fill_c * l3 / fos
        # Active: n1·r1 + n·r3 = load1. Passive: n2·r2 − n·r3 = load2.
        load1 = [w1 * g - c1 * s - c3 * f for g, s, f in zip((self.kh, 1), up_scarp, up_face)]
        load2 = [w2 * g - c2 * s + c3 * f for g, s, f in zip((self.kh, 1), up_base, up_face)]

        def cross(a, b):
            return a[0] * b[1] - a[1] * b[0]

        det1, det2 = cross(r3, r1), cross(r3, r2)
        normals = cross(r3, load1) / det1, cross(load1, r1) / det1, cross(r2, load2) / det2, cross(r3, load2) / det2
        return (*normals, (det1 > 0) & (det2 > 0))

    def fails(self, fos, body):
        _, pushed, held, _, free = self.forces(fos, *body)
        return free & (pushed > held)

    def wedges(self, heel_x, scarp_angles, interface_angles, ceiling=1e3, near=False):
        """The factor for each pair of angles (degrees); inf where inadmissible or above the ceiling."""
        with np.errstate(all="ignore"):
            return self._wedges(heel_x, np.radians(scarp_angles), np.radians(interface_angles), ceiling, near)

    def _wedges(self, heel_x, a1, theta, ceiling, near):
        result = np.full((len(a1), len(theta)), np.inf)
        nearest = self.x[abs(self.x - heel_x).argmin()]
        heel_x = nearest if abs(nearest - heel_x) < 1e-12 * self.x[-1] else heel_x
        toe, heel_z = self.toe(heel_x), self.floor(heel_x)
        dx, dz, segment = self.ray(heel_x, a1)
        l1, whole = np.hypot(dx - heel_x, dz - heel_z), self.area_before(heel_x, dx, dz, segment)
        allowed = dx - toe >= self.min_length
        if heel_x == toe:
            j = int(np.searchsorted(self.x, toe, side="right"))
            if j == len(self.x):
                return result
            start = self.ground[j - 1]
            face = np.pi / 2 if start > heel_z + 1e-9 else np.arctan2(self.ground[j] - start, self.x[j] - toe)
            allowed &= (a1 < face - 1e-8) & (a1 >= np.arctan2(self.base[j] - heel_z, self.x[j] - toe))
            result[allowed] = self.block(whole, a1, l1, self.fill_c, self.fill_tan)[allowed, None]
            return result
        mx, mz, segment = self.ray(heel_x, np.pi - theta)
        l3, front = np.hypot(mx - heel_x, mz - heel_z), self.area_before(heel_x, mx, mz, segment)
        a2, l2 = np.arctan2(heel_z - self.floor(toe), heel_x - toe), np.hypot(heel_z - self.floor(toe), heel_x - toe)
        w1, w2 = self.unit_wt * (whole[:, None] - front), self.unit_wt * front
        body = (w1, w2, a1[:, None], a2, theta, l1[:, None], l2, l3)
        found = (allowed & (a1 >= a2))[:, None] & (w1 > 0) & (mx >= toe) & self.fails(ceiling, body)
        if not found.any():
            return result
        body = [np.broadcast_to(v, found.shape)[found] for v in body]
        high = np.full(found.sum(), float(ceiling))
        step, bisections = (1.0002, 40) if near else (1.15, 10)
        while True:
            lower = self.fails(high / step, body) & (high > (0.99 * ceiling if near else 1e-4))
            if not lower.any():
                break
            high[lower] /= step
        low = high / step
        for _ in range(bisections):
            middle = (low + high) / 2
            fails = self.fails(middle, body)
            low, high = np.where(fails, low, middle), np.where(fails, middle, high)
        n1, pushed, held, n2, _ = self.forces(high, *body)
        is_root = self.forces(low, *body)[4]  # else the bracket closed on a pole
        result[found] = np.where(
            is_root & (np.minimum(np.minimum(n1, n2), np.minimum(pushed, held)) >= 0), high, np.inf
        )
        return result

    def fos_near(self, guess, heel_x, scarp_angle, interface_angle):
        """One mechanism's factor to rounding error, from steps fine enough to tell a root from a pole beside it."""
        if scarp_angle == interface_angle == 90:
            return self.open_crack(heel_x)
        return self.wedges(heel_x, [scarp_angle], [interface_angle], guess * (1 + 1e-6), near=True)[0, 0]

    def brute_force(self, heel_count=30):
        """The lowest factor on a grid of heels, 1° scarps and 3° interfaces, then on finer grids around the best."""
        length = self.x[-1]
        share = np.r_[np.linspace(0, 1, heel_count), np.geomspace(0.002, 1, heel_count)]
        heels = np.unique(np.r_[self.x, share * length])
        scarps, interfaces = np.linspace(0.5, 89.99, 90), np.linspace(3, 90, 30)
        cracks = np.unique(np.r_[heels, np.linspace(0, length, 100), self.x[self.bare] + self.min_length])
        with np.errstate(all="ignore"):
            crack = min(self.open_crack(x) for x in cracks[cracks <= length])

        def best_at(heel_x, scarps, interfaces, ceiling):
            fos = self.wedges(heel_x, scarps, interfaces, ceiling)
            i, j = np.unravel_index(fos.argmin(), fos.shape)
            return fos[i, j], heel_x, scarps[i], interfaces[j]

        lowest = min(crack, 1e3, *(best_at(x, scarps[::6], interfaces[5::6], 30)[0] for x in heels[:: len(heels) // 5]))
        trials = []
        for heel_x in heels:
            trials.append(best_at(heel_x, scarps, interfaces, 1.05 * lowest + 1e-9))
            lowest = min(lowest, trials[-1][0])
        best = min(trials)
        for toe in np.unique(np.r_[0, self.x[self.bare]]):
            lowest = min(lowest, best_at(toe, np.linspace(0, 89.99, 1500), interfaces[:1], lowest)[0])
        i = int(np.searchsorted(heels, best[1]))
        gap = np.diff(heels[max(i - 1, 0) : i + 2]).max()
        for zoom in (1, 4):
            around = np.linspace(-1, 1, 25) / zoom
            finer = np.clip(best[2] + 4 * around, 0, 89.99), np.clip(best[3] + 8 * around, 1, 90)
            nearby = np.clip(best[1] + gap * around[::3], 0, length)
            best = min(best, *(best_at(x, *finer, 1.01 * lowest + 1e-9) for x in nearby))
        return min(lowest, best[0])


def seeded_materials(rng):
    """From loose waste on soft clay to cemented fill on rock, with the awkward zeros each given a fair share."""
    return {
        "unit_wt": rng.uniform(14, 24),
        "fill_c": rng.choice([0, rng.uniform(0, 10), rng.uniform(0, 50), rng.uniform(50, 300)]),
        "fill_phi": rng.uniform(15, 45),
        "cohesion": rng.choice([0, rng.uniform(1, 30), rng.uniform(10, 150)]),
        "friction": rng.choice([rng.uniform(3, 15), rng.uniform(3, 25), rng.uniform(20, 45)]),
        "kh": rng.choice([0, 0, 0.05, rng.uniform(0, 0.5)]),
    } | ({"cohesion": rng.uniform(10, 150), "friction": 0.0} if rng.random() < 0.15 else {})


def seeded_slope(rng):
    face = rng.choice([rng.uniform(15, 40), rng.uniform(25, 65), rng.uniform(60, 90), 90], p=[0.4, 0.45, 0.1, 0.05])
    return {
        "height": np.exp(rng.uniform(np.log(3), np.log(200))),
        "face_angle": face,
        "crest_ang": rng.choice([0, rng.uniform(-20, 12)]),
        "base_dip": rng.uniform(-10, min(20, face - 3)),
    }


def seeded_profile(rng, kind, stations=60):
    """A generated DEM profile: "rough", "benched" or "heap". Half of them have an uneven base."""
    height, face = np.exp(rng.uniform(np.log(5), np.log(150))), np.tan(np.radians(rng.uniform(20, 45)))
    run = height / face
    x = np.linspace(0, run * rng.uniform(2.2, 4), stations)
    base = x * np.tan(np.radians(rng.uniform(-5, 10)))
    ground = np.minimum(x * face, height)
    if kind == "benched":
        berm = rng.uniform(0.15, 0.6) * run
        ground = np.interp(x, [0, run / 2, run / 2 + berm, run + berm], [0, height / 2, height / 2, height])
    if kind == "heap":
        ground = base + np.maximum(np.minimum(ground, (0.93 * x[-1] - x) * face), 0)

    def noise(size):
        return size * height * np.r_[0, rng.normal(size=stations - 1)]

    ground = ground + noise(rng.uniform(0.002, 0.015)) + np.cumsum(noise(0.005))
    if rng.random() < 0.5:
        base = base + noise(0.005) + 0.06 * height * np.sin(x / run * rng.uniform(1, 6)) * rng.choice([-1, 1])
    return x, ground, base
