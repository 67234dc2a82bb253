"""Reference statics for one sliding block, from its corner points and force vectors. Shares nothing with the kernel."""

import numpy as np


def outcrop(s):
    """How far behind the crest edge the bedding meets the crest, by intersecting the two lines."""
    bedding, crest, face = np.radians([s["bedding_dip"], s["crest_ang"], s["face_angle"]])
    if bedding <= crest:
        return np.inf
    edge = s["height"] * np.array([np.cos(face) / np.sin(face), 1])
    lengths = np.linalg.solve([[np.cos(bedding), -np.cos(crest)], [np.sin(bedding), -np.sin(crest)]], edge)
    return lengths[1] * np.cos(crest)


def statics(s, x, water, kh=0.0):
    """Forces for fissures at `x`. Points are complex numbers: the real axis runs into the slope from the toe."""
    bedding, crest, face, friction = np.radians([s["bedding_dip"], s["crest_ang"], s["face_angle"], s["friction"]])
    up_dip = np.exp(1j * bedding)
    edge = s["height"] / np.sin(face) * np.exp(1j * face)
    top = edge + x / np.cos(crest) * np.exp(1j * crest)
    foot = top.real / up_dip.real * up_dip
    weight = s["unit_wt"] * ((foot.conj() * top).imag + (top.conj() * edge).imag) / 2

    water_weight = s.get("water_weight", 10.0)
    depth = top.imag - foot.imag
    head = 0.0 if water == "dry" else s["crack_fill"] * depth
    head_at_foot, head_at_toe = {"blocked": (head, np.maximum(head + foot.imag, 0)), "drained": (head, 0)}.get(
        water, (0, 0)
    )
    uplift = water_weight * (head_at_foot + head_at_toe) / 2 * abs(foot)

    total = -1j * weight - kh * weight - water_weight * head**2 / 2 + 1j * up_dip * uplift
    driving, normal = -(total / up_dip).real, -(total / up_dip).imag
    resisting = s["cohesion"] * abs(foot) + np.where(normal > 0, normal * np.tan(friction), 0)
    driven = driving > 1e-11 * weight
    return {
        "fos": np.where(driven, resisting / np.where(driven, driving, 1), np.nan),
        "force": s["req_fos"] * driving - resisting,
        "pressure": (driving - resisting) * np.cos(friction) / np.cos(bedding - friction),
        "depth": depth,
        "normal": normal,
        "weight": weight,
    }


def sweep(s, water, kh=0.0, points=20001):
    """The statics at closely spaced fissures over the whole range."""
    start, stop = np.minimum([s["crack_min"], s["crack_max"]], outcrop(s))
    x = np.concatenate([np.linspace(start, stop, points), np.geomspace(start, stop, points)])
    return statics(s, x, water, kh)
