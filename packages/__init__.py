"""What RockScreen uses of scipy and shapely.

Each is imported when first used, so that a missing, old or broken package stops only the runs that need it.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from .loading import load


class _Deferred:
    """Stands for a module, or for a function or class in it."""

    def __init__(self, module: str, member: str = "") -> None:
        self._module, self._member = module, member

    @cached_property
    def _target(self) -> Any:
        module = load(self._module)
        return getattr(module, self._member) if self._member else module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # asked by tools that only look, such as copy and pytest
            raise AttributeError(name)
        return getattr(self._target, name)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._target(*arguments, **keywords)


cdist: Any = _Deferred("scipy.spatial.distance", "cdist")
cKDTree: Any = _Deferred("scipy.spatial", "cKDTree")
connected_components: Any = _Deferred("scipy.sparse.csgraph", "connected_components")
ConvexHull: Any = _Deferred("scipy.spatial", "ConvexHull")
coo_matrix: Any = _Deferred("scipy.sparse", "coo_matrix")
csr_matrix: Any = _Deferred("scipy.sparse", "csr_matrix")
CubicSpline: Any = _Deferred("scipy.interpolate", "CubicSpline")
ndimage: Any = _Deferred("scipy.ndimage")
nnls: Any = _Deferred("scipy.optimize", "nnls")
qmc: Any = _Deferred("scipy.stats.qmc")
special: Any = _Deferred("scipy.special")

Polygon: Any = _Deferred("shapely.geometry", "Polygon")
shapely: Any = _Deferred("shapely")
vectorized: Any = _Deferred("shapely.vectorized")  # of shapely 1.8
