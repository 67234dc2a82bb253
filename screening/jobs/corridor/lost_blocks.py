"""The road that blocks might have reached, had the DEM not ended under them."""

from __future__ import annotations

import numpy as np

from ....packages import cKDTree
from ....terrain.reach.energy_lines import BLIND_RANGE, Stations
from ....terrain.reach.shadows import SHADOW_ANGLE
from ....terrain.road.routes import in_space
from ..runout import Lost

_CLUSTER = 10.0  # m: a source's blocks that were lost this close together are tested as one, from the highest
_CLUSTERS_AT_ONCE = 2000


def threatened(lost: Lost, stations: Stations) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A source, a station under its lost blocks, and their weight. Each cluster counts once for each segment."""
    place = in_space(stations.crs, lost.x, lost.y)
    order = np.argsort(-lost.z, kind="stable")
    keys = np.column_stack([lost.source, np.floor(place / _CLUSTER)])[order]
    _, first, cluster = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    highest, weight = order[first], np.bincount(cluster.ravel(), lost.weight[order], len(first))

    found = [np.zeros((2, 0), np.int64)]
    for start in range(0, len(highest), _CLUSTERS_AT_ONCE):
        some = highest[start : start + _CLUSTERS_AT_ONCE]
        pairs = cKDTree(place[some]).sparse_distance_matrix(stations.tree, BLIND_RANGE, output_type="ndarray")
        pairs = pairs[lost.z[some][pairs["i"]] - stations.z[pairs["j"]] > pairs["v"] * np.tan(np.radians(SHADOW_ANGLE))]
        pairs = pairs[np.argsort(pairs["v"], kind="stable")]
        nearest = np.unique(pairs["i"] + 1j * stations.segment[pairs["j"]], return_index=True)[1]
        found.append(np.array([start + pairs["i"][nearest], pairs["j"][nearest]]))
    cluster, station = np.concatenate(found, axis=1)
    return lost.source[highest[cluster]], station, weight[cluster]
