"""Generates the example site: a sandstone mesa with a road around it. Coordinates are metres from its middle."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...kernels.joint_sets import scattered
from ...packages import cKDTree, ndimage, nnls
from ...terrain.geometry.frames import azimuth_of, from_compass, heading, to_compass, turn

HALF_EAST, HALF_NORTH = 480, 470  # the DEM has 1 m cells
FOOT = 520.0  # the level of the weak bed under the cliff
SHORTEST_SIDE = 42.0
ROAD_HALF_WIDTH, EARTHWORKS = 4.0, 40.0  # from the centreline
# By domain: the dip and direction of each set, and the joints' properties.
JOINT_DOMAINS: dict[str, tuple[tuple[tuple[int, int], ...], dict[str, float]]] = {
    "Fault zone": (((52, 222), (64, 318), (8, 60)), {"jt_phi": 32, "jt_c": 5}),  # a wedge, and the bedding
    "Sandstone": (((90, 20), (3, 60)), {"jt_phi": 40, "jt_c": 150, "jt_space": 6, "jt_tens": 3000}),
}

Feature = tuple[np.ndarray, dict[str, Any]]  # vertices (n, 2) and attributes


@dataclass(frozen=True)
class Site:
    ground: np.ndarray
    features: list[Feature]
    geology: list[Feature]
    road: np.ndarray
    joints: list[Feature]  # compass readings, without vertices


def generate() -> Site:
    blocks = _surveyed_blocks()
    azimuths = np.array([block["face_az"] for block in blocks])
    heights = np.array([block["height"] for block in blocks])
    middles, rim = _rim(azimuths)
    east, north = np.meshgrid(np.arange(-HALF_EAST, HALF_EAST) + 0.5, np.arange(HALF_NORTH, -HALF_NORTH, -1) - 0.5)
    points = np.column_stack([east.ravel(), north.ravel()])

    beyond = np.max([from_compass(az, east - x, north - y)[1] for az, (x, y) in zip(azimuths, middles)], axis=0)
    distance = np.where(beyond > 0, cKDTree(rim).query(points)[0].reshape(east.shape), beyond)
    weights = [1 / (np.hypot(east - x, north - y) + 3) ** 4 for x, y in middles]
    cliff = sum(weight * height for weight, height in zip(weights, heights)) / sum(weights)
    hillside = np.interp(distance, [0, 28, 130, 600], [0, -18, -42, -56])
    rng = np.random.default_rng(2023)
    swell, grain = (ndimage.gaussian_filter(rng.normal(size=east.shape), size) for size in (35, 3))
    ground = FOOT + np.where(distance < 0, cliff - 0.04 * distance, hillside)
    ground += (2.2 * swell / swell.std() + 0.07 * grain / grain.std()) * np.clip(np.abs(distance) / 90, 0.05, 1)

    features = []
    for block, middle in zip(blocks, middles):
        # Each block stands proud of the rim, with its surveyed height and its top along the bedding.
        azimuth, length, width = block["face_az"], block["block_len"], block["block_wid"]
        right, out = from_compass(azimuth, east - middle[0], north - middle[1])
        fall = from_compass(block["dip_dir"], east - middle[0], north - middle[1])[1] * np.tan(np.radians(block["dip"]))
        on_top = (np.abs(right) < length / 2) & (out > -1) & (out < width)
        ground[on_top] = (FOOT + block["height"] - fall)[on_top]
        cells = {"name": block.pop("block"), "origin": "surveyed, at a generated place", "mechanisms": "rockfall"}
        features.append((_box(middle, azimuth, length, 0, width), {**cells, **block, "cohesion": 70, "friction": 25}))

    road = _road(rim)
    ground = _with_road(ground, points, road)

    def beside_road(bearing: float) -> tuple[np.ndarray, float]:
        """The point of the road on a bearing from the middle, and the azimuth from the hill towards it."""
        at = int(np.abs(turn(azimuth_of(*road.T), np.array(bearing))).argmin())
        along = road[at + 8] - road[at - 8]
        return road[at], float(azimuth_of(along[0], along[1]) - 90) % 360

    place, azimuth = beside_road(178)
    right, out = from_compass(np.array(azimuth), east - place[0], north - place[1])
    level = ground[int(HALF_NORTH - place[1]), int(HALF_EAST + place[0])]
    heap = level + np.minimum(0.62 * np.minimum(-out - 7, 58 - np.abs(right)), 19)
    ground = np.where((out > -90) & (out < 0), np.maximum(ground, heap), ground)

    def slope(name: str, outline: np.ndarray, mechanisms: str, **cells: float) -> Feature:
        return outline, {"name": name, "origin": "generated", "mechanisms": mechanisms, **cells}

    dump = {
        "fill_c": 3,
        "fill_phi": 35,
        "cohesion": 18,
        "friction": 11,
        "unit_wt": 19,
        "dip": 10,
        "dip_dir": round(azimuth),
    }
    features.append(slope("Spoil dump", _box(place, azimuth, 90, -62, -6), "wedge", **dump))
    for name, bearing, depth, mechanism, cells in (
        ("Clay cutting", 222, 34, "undrained", {"cu": 45, "cu_grad": 1, "unit_wt": 19, "slide_wid": 50}),
        ("Fractured cut", 268, 18, "hoekbrown", {"ucs": 12, "gsi": 25, "mi": 8, "disturb": 0.7}),
        ("Jointed cut", 259, 18, "joints", {"unit_wt": 24, "jt_domain": "Fault zone"}),
    ):
        place, azimuth = beside_road(bearing)
        features.append(slope(name, _box(place, azimuth, 50, -depth, -ROAD_HALF_WIDTH), mechanism, **cells))
    place, azimuth = beside_road(209)
    wet = {"soil_c": 8, "soil_phi": 30, "unit_wt": 19, "wt_depth": 3, "skin_wet": 0.5}
    features.append(slope("Wet soil cut", _box(place, azimuth, 24, -15, -ROAD_HALF_WIDTH), "soil", **wet))
    side = int(np.abs(azimuths - 226).argmin())
    for name, shift, dip_dir in (("Bedded slope A", 45, 226), ("Bedded slope B", -45, 40)):
        place = middles[side] + np.array(to_compass(azimuths[side], np.array(shift), np.array(0)))
        cells = {"dip": 14, "dip_dir": dip_dir, "cohesion": 90, "friction": 24}
        features.append(slope(name, _box(place, azimuths[side], 40, -25, 0), "fissure", **cells))
    side = int(np.abs(azimuths - 253).argmin())
    place = middles[side] + np.array(to_compass(azimuths[side], np.array(35), np.array(0)))
    features.append(
        slope("Unsurveyed block", _box(place, azimuths[side], 14, -9, 0), "rockfall", cohesion=70, friction=25)
    )
    return Site(ground.astype(np.float32), features, _geology(beside_road), road, _joint_readings())


def _surveyed_blocks() -> list[dict[str, Any]]:
    """In clockwise order of their faces."""
    with Path(__file__).with_name("surveyed_blocks.csv").open(encoding="utf-8") as file:
        blocks = [
            {name: cell if name in ("block", "free_sides") else float(cell) for name, cell in row.items() if cell}
            for row in csv.DictReader(file)
        ]
    return sorted(blocks, key=lambda block: block["face_az"])


def _joint_readings() -> list[Feature]:
    """Twenty of each set, in no order and to the nearest degree, as a scanline gives them."""
    rng = np.random.default_rng(1981)
    readings = []
    for domain, (sets, properties) in JOINT_DOMAINS.items():
        means = rng.permutation(np.repeat(np.array(sets, float), 20, axis=0))
        planes = np.round(scattered(means[:, 0], means[:, 1], np.array(8.0), *rng.random((2, len(means)))))
        cells = {"jt_domain": domain, **properties, "origin": "generated"}
        readings += [{"dip": dip, "dip_dir": direction, **cells} for dip, direction in planes.T.tolist()]
    return [(np.empty((0, 2)), reading) for reading in readings]


def _rim(azimuths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A convex outline with one side facing each azimuth: the middles of the sides, and points all along it."""
    along = np.array(heading(azimuths + 90))
    # Lengthen the sides, as evenly as will do, until the outline closes.
    closing = np.vstack([1e4 * along, np.eye(len(azimuths))])
    extra, _ = nnls(closing, np.concatenate([-1e4 * SHORTEST_SIDE * along.sum(axis=1), np.zeros(len(azimuths))]))
    sides = (along * (SHORTEST_SIDE + extra)).T
    corners = np.cumsum(sides, axis=0) - sides
    corners -= (corners.min(axis=0) + corners.max(axis=0)) / 2
    points = [corner + np.linspace(0, 1, int(np.hypot(*side)))[:, None] * side for corner, side in zip(corners, sides)]
    return corners + sides / 2, np.concatenate(points)


def _box(place: np.ndarray, azimuth: Any, length: float, back: float, front: float) -> np.ndarray:
    right, out = length / 2 * np.array([-1, 1, 1, -1, -1]), np.array([front, front, back, back, front])
    return place + np.column_stack(to_compass(azimuth, right, out))


def _road(rim: np.ndarray) -> np.ndarray:
    """Clockwise around the mesa, a vertex every metre: close under the cliff in the north and east."""
    bearing = np.arange(-68.0, 284, 0.1)
    order = np.argsort(azimuth_of(*rim.T))
    radius = np.interp(bearing, azimuth_of(*rim.T)[order], np.hypot(*rim.T)[order], period=360)
    radius += np.interp(bearing, [-68, 0, 60, 110, 165, 270, 284], [52, 45, 62, 50, 125, 120, 140])
    x, y = np.array(heading(bearing)) * ndimage.gaussian_filter1d(radius, 70, mode="nearest")
    run = np.concatenate([[0], np.cumsum(np.hypot(np.diff(x), np.diff(y)))])
    return np.column_stack([np.interp(np.arange(run[-1]), run, values) for values in (x, y)])


def _with_road(ground: np.ndarray, points: np.ndarray, road: np.ndarray) -> np.ndarray:
    """Cut and fill, with a deep, gentle cutting in the clay and a deep, steep one in the fractured rock."""
    bearing = azimuth_of(*road.T)
    clay, fractured = (np.exp(-((turn(bearing, np.array(middle)) / 13) ** 4)) for middle in (222, 268))
    level = ground[(HALF_NORTH - road[:, 1]).astype(int), (HALF_EAST + road[:, 0]).astype(int)]
    level = ndimage.gaussian_filter1d(ndimage.gaussian_filter1d(level, 25) - 5.5 * clay - 13 * fractured, 12)
    distance, nearest = cKDTree(road).query(points, distance_upper_bound=EARTHWORKS)
    aside = np.maximum(distance - ROAD_HALF_WIDTH, 0).reshape(ground.shape)
    nearest = np.minimum(nearest, len(road) - 1).reshape(ground.shape)
    cut = ndimage.gaussian_filter1d(1.2 - 0.6 * np.minimum(2 * clay, 1) + 1.2 * fractured, 10)
    return np.clip(ground, level[nearest] - 0.65 * aside, level[nearest] + cut[nearest] * aside)


def _geology(beside_road: Any) -> list[Feature]:
    """Sandstone everywhere, but for two smaller units along the road."""
    whole = _box(np.zeros(2), np.array(0), 2 * HALF_EAST, -HALF_NORTH, HALF_NORTH)
    units = [(whole, {"name": "Sandstone (generated)", "ucs": 45, "gsi": 55, "mi": 17, "jt_domain": "Sandstone"})]
    for name, bearing, cells in (
        ("Clay (generated)", 222, {"cu": 45, "cu_grad": 1, "unit_wt": 19}),
        ("Fault zone (generated)", 268, {"ucs": 12, "gsi": 25, "mi": 8, "disturb": 0.7, "jt_domain": "Fault zone"}),
    ):
        place, azimuth = beside_road(bearing)
        units.append((_box(place, azimuth, 150, -15, 45), {"name": name, **cells}))
    return units
