"""Wedges and toppling columns worked out one at a time, by other routes than the kernels', and with none of their code.

A wedge is the convex hull of the corners that five half-spaces leave, in the map's own frame. Its joints' reactions are
the non-negative ones that leave the least force unbalanced (Gauss's principle), so no rule of contact is written down.
"""

from itertools import combinations, product

import numpy as np
from scipy.optimize import brentq, nnls
from scipy.spatial import ConvexHull

DOWN = np.array([0.0, 0.0, -1.0])


def normal(dip, direction):
    dip, direction = np.radians([dip, direction])
    strike = np.array([-np.cos(direction), np.sin(direction), 0])
    down_dip = np.array([np.sin(direction) * np.cos(dip), np.cos(direction) * np.cos(dip), -np.sin(dip)])
    return np.cross(down_dip, strike)


def corners(outward, offsets):
    triples = np.array(list(combinations(range(len(offsets)), 3)))
    triples = triples[np.abs(np.linalg.det(outward[triples])) > 1e-12]
    points = np.linalg.solve(outward[triples], offsets[triples][..., None])[..., 0]
    return points[(points @ outward.T <= offsets + 1e-7).all(axis=1)]


def block(joints, height, face_angle, crest_ang, face_az, crack_x):
    """The corners, and the outward normals and offsets of joints, face, top and crack. None if there is no wedge."""
    face, top, out = normal(face_angle, face_az), normal(crest_ang, face_az), normal(90, face_az)
    crest = -height * DOWN - out * height / np.tan(np.radians(face_angle))
    offsets, far = np.array([0, 0, 0, top @ crest, crack_x - out @ crest]), 1e7
    for signs in product((1, -1), repeat=2):
        outward = np.array([*(sign * normal(*joint) for sign, joint in zip(signs, joints)), face, top, -out])
        points = corners(np.vstack([outward, np.eye(3), -np.eye(3)]), np.append(offsets, [far] * 6))
        if np.abs(points).max() < far / 2:
            on_line = points[(np.abs(points @ outward[:2].T) < 1e-7).all(axis=1)]
            heel = on_line[np.linalg.norm(on_line, axis=1).argmax()]
            return (points, outward, offsets, heel) if heel[2] > 0 or top @ heel > 0 else None
    return None


def wedge(joints, cohesion, friction, persistence, slope):
    """Volume and, wet, dry and shaken, the factor and the joints in contact. None if there is no wedge."""
    height, crack_x = slope["height"], slope["crack_x"]
    shape = height, slope["face_angle"], slope["crest_ang"], slope["face_az"]
    found = block(joints, *shape, 2 * height if np.isnan(crack_x) else crack_x)
    if found is None or abs(found[1][0] @ found[1][1]) > np.cos(np.radians(1)):
        return None
    points, outward, offsets, heel = found
    lies_on = np.abs(points @ outward.T - offsets) < 1e-7

    def span(these):
        return np.linalg.norm(these[:, None] - these, axis=2).max()

    widest = 10 * height if np.isnan(slope["slide_wid"]) else slope["slide_wid"]
    limits = [limit / span(points[lies_on[:, joint]]) for joint, limit in enumerate(persistence)]
    scale = min(1, widest / span(points[lies_on[:, 2] & lies_on[:, 3]]), *limits)
    hull = ConvexHull(points * scale)
    if hull.volume < 0.1:
        return None
    a, b, c = hull.points[hull.simplices].swapaxes(0, 1)
    belongs = (hull.equations[:, :3] @ outward.T).argmax(axis=1)
    areas = np.bincount(belongs, np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2, 5)

    def solve(load):
        reactions, _ = nnls(outward[:2].T, load)
        motion, touching = load - reactions @ outward[:2], reactions > 0
        if touching.all() and motion @ heel > 0:  # back into the slope
            return np.nan, touching, -heel
        strength = touching @ (np.array(cohesion) * areas[:2] + reactions * np.tan(np.radians(friction)))
        return strength / np.linalg.norm(motion), touching, motion

    weight = slope["unit_wt"] * hull.volume
    cover = (offsets[3] - outward[3] @ heel) / outward[3][2]
    pressure = slope["water_wt"] * slope["fill"] ** 3 * scale * max(cover / 3, heel[2] / 6)
    water = -pressure * sum(areas[side] * outward[side] for side in (0, 1, 4))
    dry = solve(weight * DOWN)
    level = (dry[2] if dry[1].any() else -heel) * [1, 1, 0]
    shaken = solve(weight * (DOWN + slope["kh"] * level / np.linalg.norm(level)))
    return hull.volume, [each[:2] for each in (solve(weight * DOWN + water), dry, shaken)]


def toppling_friction(height, face_angle, crest_ang, lean, width, kh):
    """The friction that Goodman and Bray's columns need, from the equilibrium of each in the map's frame."""
    face, crest, lean = np.radians([face_angle, crest_ang, lean])
    base, up = np.array([np.cos(lean), np.sin(lean)]), np.array([-np.sin(lean), np.cos(lean)])
    edge, gravity = np.array([height / np.tan(face), height]), np.array([-kh, -1])

    def tall(distance):
        def above_ground(y):
            x, z = distance * base + y * up
            return max(z * np.cos(face) - x * np.sin(face), z - height - (x - edge[0]) * np.tan(crest))

        return brentq(above_ground, 0, 100 * height, xtol=1e-12) if above_ground(0) < 0 else 0.0

    def turning(at, force):
        return at[0] * force[1] - at[1] * force[0]

    count = int((edge @ base + 2 * height) / width)
    heights = [tall(n * width) for n in range(count + 2)]

    def fails(mu):
        push = 0.0
        for n in range(count, 0, -1):
            y, behind, ahead = heights[n], min(heights[n : n + 2]), min(heights[n - 1 : n + 1])
            weight, pushed, held = y * width * gravity, -push * (base + mu * up), base + mu * up
            moment = turning(width / 2 * base + y / 2 * up, weight) + turning(width * base + behind * up, pushed)
            excess = -(weight + pushed) @ base + mu * (weight + pushed) @ up
            if n == 1:
                return moment > 0 or excess > 0
            if y > 0:
                push = max(moment / -turning(ahead * up, held), excess / max(held @ base - mu * held @ up, 1e-6), 0)
        return False

    if not fails(0.01) or fails(100):
        return np.inf if fails(0.01) else np.nan
    return np.exp(brentq(lambda log: fails(np.exp(log)) - 0.5, np.log(0.01), np.log(100), xtol=1e-7))
