"""Reference statics for one block, side by side on a grid of contact cells. Shares nothing with the kernel."""

import itertools
import math

import numpy as np

BITS = {"front": 1, "right": 2, "back": 4, "left": 8}
NORMALS = {"front": (0, 1), "right": (1, 0), "back": (0, -1), "left": (-1, 0)}
OPPOSITE = {"front": "back", "back": "front", "left": "right", "right": "left"}


class GridBlock:
    """Plan coordinates run from the block's centre: x to the right, y to the front."""

    def __init__(self, values, published=False, cells=300):
        self.v, self.published = values, published
        self.free = [side for side, bit in BITS.items() if int(values["free"]) & bit or values[f"cav_{side}"] > 0]
        self.size = {side: values["block_len" if side in ("left", "right") else "block_wid"] for side in BITS}
        self.edge = {side: self.size[side] / 2 - values[f"cav_{side}"] for side in BITS}
        self.length = {side: self.edge[side] + self.edge[OPPOSITE[side]] for side in BITS}
        self.area = self.length["front"] * self.length["right"]
        steps = (np.arange(cells) + 0.5) / cells
        self.x = (steps * self.length["left"] - self.edge["left"])[:, None]
        self.y = (steps * self.length["back"] - self.edge["back"])[None, :]
        self.cell = self.area / cells**2
        self.cos_dip = math.cos(math.radians(values["dip"]))
        plan = self.area * self.cos_dip if published else values["block_len"] * values["block_wid"]
        self.weight = values["unit_wt"] * values["height"] * plan

    def dip_along(self, direction):
        """In radians, from the base's normal in east, north and up."""
        dip, dip_dir, face = np.radians([self.v["dip"], self.v["dip_dir"], self.v["face_az"]])
        front, right = np.array([math.sin(face), math.cos(face)]), np.array([math.cos(face), -math.sin(face)])
        heading = direction[0] * right + direction[1] * front
        return math.atan2(math.sin(dip) * (heading @ [math.sin(dip_dir), math.cos(dip_dir)]), math.cos(dip))

    def water(self, side, lever):
        """The force towards `side` and its moment, by summing the hydrostatic pressure up the opposite joint."""
        theta = self.dip_along(NORMALS[side])
        top = self.v["water_fill"] * self.v["height"]
        nodes, weights = np.polynomial.legendre.leggauss(3)
        level = (nodes + 1) / 2 * top
        force = 9.81 * (top - level) * weights / 2 * top * self.area / self.length[side]
        return force.sum(), (force * math.cos(theta) * (level + lever * math.sin(theta))).sum()

    def pressure(self, wet, shaken, kh):
        """The plane of pressure that balances the normal force and both moments, as a function of x and y."""
        normal, gradient = self.weight * self.cos_dip, np.zeros(2)
        centre = np.array([self.x.mean(), self.y.mean()])
        for side, outward in NORMALS.items():
            theta = self.dip_along(outward)
            overhang = -centre @ outward
            moment = self.weight * max(overhang, 0) * math.cos(theta)
            if side in wet:
                force, turning = self.water(side, self.length[side] / 2)
                normal, moment = normal - force * math.sin(theta), moment + turning
            if side in shaken:
                normal -= kh * self.weight * math.sin(theta)
                moment += kh * self.weight * (self.v["height"] / 2 - overhang * math.sin(theta))
            gradient += np.multiply(outward, moment / (self.area * self.length[side] ** 2 / 12))
        return lambda x, y: normal / self.area + gradient[0] * (x - centre[0]) + gradient[1] * (y - centre[1])

    def drive(self, wet, kh):
        pull = np.array([self.weight * math.tan(self.dip_along(axis)) for axis in ((1, 0), (0, 1))])
        for side in wet:
            pull += np.multiply(NORMALS[side], self.water(side, 0)[0])
        allowed = sum((max(pull @ NORMALS[side], 0) * np.array(NORMALS[side]) for side in self.free), np.zeros(2))
        paths = [allowed / np.hypot(*allowed)] if allowed.any() else [NORMALS[side] for side in self.free]
        return max((pull @ path + kh * self.weight) * math.cos(self.dip_along(path)) for path in paths)

    def toppling(self, side, tension, wet, shaken, kh):
        theta, size, cavity = self.dip_along(NORMALS[side]), self.size[side], self.v[f"cav_{side}"]
        lever = self.edge[side] - NORMALS[side][0] * self.x - NORMALS[side][1] * self.y
        holding = self.weight * (1 - cavity / size) * math.cos(theta) * (size - cavity) / 2
        holding += (tension * lever).sum() * self.cell
        tipping = self.weight * cavity / size * math.cos(theta) * cavity / 2
        if side in wet:
            tipping += self.water(side, size - cavity)[1]
        if side in shaken:
            tipping += kh * self.weight * (self.v["height"] / 2 + self.edge[side] * math.sin(theta))
        return holding / tipping if tipping > 0 else math.nan

    def load_case(self, wet=(), shaken=(), kh=0.0):
        v, plane = self.v, self.pressure(wet, shaken, kh)
        corners = [
            plane(x, y)
            for x in (self.edge["right"], -self.edge["left"])
            for y in (self.edge["front"], -self.edge["back"])
        ]
        p = plane(self.x, self.y)
        intact = p >= -v["sigma_t"]
        stress = math.tan(math.radians(v["friction"])) * p.clip(0, v["sigma_c"])
        strength = (stress + v["cohesion"] * (intact | self.published)).sum() * self.cell
        if p.mean() < -v["sigma_t"]:
            strength = 0.0
        drive = self.drive(wet, kh)
        tension = np.where(intact & (p < 0), -p, 0)
        return [
            v["sigma_t"] / -min(corners) if min(corners) < 0 else math.nan,
            v["sigma_c"] / max(corners) if max(corners) > 0 else math.nan,
            strength / drive if drive > 1e-9 * self.weight else math.nan,
            np.fmin.reduce([self.toppling(side, tension, wet, shaken, kh) for side in self.free]),
        ]

    def factors(self):
        choices = [[s for s in pair if s in self.free] or [None] for pair in (("left", "right"), ("front", "back"))]
        cases = {
            "dry": self.load_case(),
            "wet": self.load_case(wet=[side for side in self.free if OPPOSITE[side] not in self.free]),
            "eq": np.fmin.reduce([self.load_case(shaken=s, kh=self.v["kh"]) for s in itertools.product(*choices)]),
        }
        return {f"{m}_{name}": f for name, case in cases.items() for m, f in zip(("te", "co", "sl", "to"), case)}
