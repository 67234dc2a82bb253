"""From cells to polygons and back, against shapely."""

import numpy as np
import pytest
import shapely.wkb
from hillsides import box, shapes_of
from scipy import ndimage

from rockscreen.terrain.geometry.outlines import areas, outlines, runs_inside
from rockscreen.terrain.geometry.wkb import read_wkb, write_wkb


@pytest.mark.parametrize("share", [0.2, 0.45, 0.6, 0.85])
def test_random_cells_give_valid_polygons_that_hold_just_them(share):
    cells = np.random.default_rng(3).random((40, 50)) < share
    (groups, count), (parts, _) = ndimage.label(cells, np.ones((3, 3))), ndimage.label(cells)
    owner = np.zeros(parts.max() + 1, int)
    owner[parts] = groups - 1
    blobs = write_wkb(outlines(parts, owner, count))
    polygons = [shapely.wkb.loads(blob) for blob in blobs]
    assert all(polygon.is_valid for polygon in polygons)
    shapes = read_wkb(blobs)
    assert [polygon.area for polygon in polygons] == np.bincount(groups.ravel())[1:].tolist() == areas(shapes).tolist()

    back = np.zeros_like(groups)
    for feature, row, first, last in np.array(runs_inside(shapes.moved(shapes.x - 0.5, shapes.y - 0.5)), int).T:
        back[row, first:last] += feature + 1
    assert (back == groups).all()


def test_parts_that_overlap_count_once_and_a_twisted_ring_whole():
    twice = f"MULTIPOLYGON ({box(0.5, 0.5, 4.5, 4.5)[8:]}, {box(2.5, 0.5, 6.5, 4.5)[8:]})"
    feature, _, first, last = runs_inside(shapes_of(twice, "POLYGON ((0.2 0, 40.2 40, 40.2 0, 0.2 40, 0.2 0))"))
    assert np.bincount(feature, last - first).tolist() == [24, 800]
