"""Road layers as authorities keep them: drawn twice, with arcs, M values, tunnels, galleries and bridges."""

import geopandas
import numpy as np
import pytest
from helpers import CRS, X0, Y0, Log, layer_of, process, rows_of, write_dem
from osgeo import ogr
from qgis.core import QgsProcessingException
from shapely.geometry import LineString

from rockscreen import api
from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.inputs.road_structures import read_structures
from rockscreen.screening.inputs.roads import RoadColumns, read_road, road_summary, road_warnings
from rockscreen.terrain.geometry.frames import Crs
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.road.routes import BRIDGE, GALLERY, OPEN, TUNNEL
from rockscreen.terrain.road.structures import portals


def text_of(points):
    kind = "LINESTRING M" if len(points[0]) == 3 else "LINESTRING"
    return f"{kind} ({', '.join(' '.join(map(str, point)) for point in points)})"


def road(*features, chainage="ground", **cells):
    """Features are WKT or lists of points, with M as a third value."""
    texts = [each if isinstance(each, str) else text_of(each) for each in features]
    shapes = read_wkb([bytes(ogr.CreateGeometryFromWkt(text).ExportToIsoWkb()) for text in texts], m_as_z=True)
    columns = RoadColumns.among(list(cells), "name" if "name" in cells else None, None)
    return read_road(shapes, Crs(), cells, columns, chainage)


def spans_of(routes):
    return [(round(a, 1), round(b, 1)) for a, b in zip(routes.ch_from, routes.ch_to)]


def x_at(routes, route, chainage):
    return pytest.approx(routes.point(np.array([route]), np.array([float(chainage)]))[0][0], abs=0.01)


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize(
    ("features", "repeated"),
    [
        ([[(0, 0), (260, 0)], [(0, 0), (260, 0)]], 260),
        ([[(0, 0), (260, 0)], [(260, 0.2), (70, 0.1), (0, -0.2)]], 260),
        ([[(0, 0), (260, 0)]] * 3, 520),
        ([[(0, 0), (100, 0)], [(100, 0), (260, 0)], [(0, 0), (260, 0)]], 260),
        ([[(0, 0), (150, 0)], [(97, 0), (260, 0)]], 53),
        ([[(0, 0), (103, 0)], [(100, 0), (260, 0)]], 3),
        ([[(0, 0), (260, 0)], [(40, 0), (48, 0)]], 8),
        ([[(0, 0), (260, 0), (0, 0)]], 260),
    ],
)
def test_a_stretch_that_is_drawn_twice_counts_once(features, repeated, named):
    routes = road(*features, **({"name": ["A"] * len(features)} if named else {}))
    assert spans_of(routes) == [(0, 260)]
    assert [line.split()[0] for line in road_warnings(routes)] == [str(repeated)]


@pytest.mark.parametrize("seed", range(3))
def test_a_winding_road_is_the_same_with_parts_of_it_drawn_again(seed):
    rng = np.random.default_rng(seed)
    turn = np.cumsum(rng.normal(0, 0.25, 150))
    points = np.cumsum(rng.uniform(1, 25, (150, 1)) * np.column_stack([np.cos(turn), np.sin(turn)]), axis=0).tolist()
    routes = road(points[:90], points[60:], points[10:30][::-1])
    assert np.column_stack([routes.x, routes.y]) == pytest.approx(np.array(points), abs=1e-4)


def test_an_arc_continues_the_road():
    routes = road("MULTILINESTRING ((0 0, 130 0))", "MULTICURVE (CIRCULARSTRING (130 0, 195 -2, 260 0))")
    assert (spans_of(routes), road_warnings(routes)) == ([(0, 260.1)], [])


def test_other_lines_stay():
    main = [(0, 0), (260, 0)]
    slip_road = [(100 + 200 * np.sin(angle), 200 - 200 * np.cos(angle)) for angle in np.linspace(0, 0.6, 30)]
    for other in ([(0, 6), (260, 6)], [(90, -50), (110, 50)], slip_road):
        routes = road(main, other)
        assert (routes.length.sum(), road_warnings(routes)) == (pytest.approx(260 + LineString(other).length), [])
    for routes in (road(main, [(0, 1.5), (260, 1.5)]), road(main, main, name=["A1", "E60"])):
        assert spans_of(routes) == [(0, 260)] * 2
        assert ["260 m of ROAD lie within" in line for line in road_warnings(routes)] == [True]


@pytest.mark.parametrize("metres", [1, 1000, 0.3048, 1609.344])
def test_chainage_follows_m_values_in_any_unit_and_direction(metres):
    line = [(260, 0, 12_262 / metres), (100, 0, 12_100 / metres), (0, 0, 12_000 / metres)]
    routes = road(line, chainage="m")
    assert (spans_of(routes), x_at(routes, 0, 12_181)) == ([(12_000, 12_262)], 180)
    assert spans_of(road(line)) == [(0, 260)]
    assert "M values are not used" in road_summary(road(line))


def test_a_chainage_equation_starts_a_new_route():
    pieces = [(0, 0, 500), (100, 0, 600)], [(100, 0, 600.4), (150, 0, 650)], [(150, 0, 2000), (260, 0, 2110)]
    routes = road(*pieces, chainage="m", tunnel=["no", "yes", "no"])
    assert (spans_of(routes), x_at(routes, 1, 2000), road_warnings(routes)) == ([(500, 650), (2000, 2110)], 150, [])
    assert portals(routes)[1] == pytest.approx([600, 650])
    both_ways = road([(0, 0, 100), (100, 0, 0)], [(100, 0, 0), (260, 0, 160)], chainage="m")
    assert sorted(spans_of(both_ways)) == [(0, 100), (0, 160)]
    assert ["repeat" in line for line in road_warnings(both_ways)] == [True]


def test_rounded_m_values_lose_no_road():
    routes = road([(x, 0, round(12 + x / 1000, 2)) for x in range(0, 1001, 4)], chainage="m")
    assert (len(routes), routes.x[0], routes.x[-1]) == (1, 0, 1000)
    assert [routes.ch_from[0], routes.ch_to[0]] == pytest.approx([12_000, 13_000], abs=5)


def test_m_values_of_no_use_are_named():
    routes = road([(0, 0, 70), (50, 0, 120)], [(0, 90, 0), (50, 90, 0)], chainage="m", name="AB")
    assert spans_of(routes) == [(70, 120), (0, 50)]
    assert ["from 0: 'B'" in line for line in road_warnings(routes)] == [True]
    for line in ([(0, 0), (50, 0)], [(0, 0, 1.7e9), (50, 0, 1.7e9 + 4)]):
        with pytest.raises(InputError, match="no M values that follow its length"):
            road(line, chainage="m")


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        ({"tunnel": "T", "bridge": "F"}, TUNNEL),
        ({"tunnel": None, "bridge": "viaduct"}, BRIDGE),
        ({"tunnel": "avalanche_protector"}, GALLERY),
        ({"tunnel": "yes", "covered": "yes"}, GALLERY),
        ({"tunnel": "culvert"}, OPEN),
        ({"Tunnel": 1.0}, TUNNEL),
        ({"is_bridge": True}, BRIDGE),
        ({"other_tags": '"lanes"=>"2","tunnel"=>"yes"'}, TUNNEL),
        ({"other_tags": '"tunnel:name"=>"yes","bridge"=>"no"'}, OPEN),
        ({"structure": "Rock shed"}, GALLERY),
        ({"structure": "no tunnel"}, OPEN),
        ({"KUNSTBAUTE": "Brücke"}, BRIDGE),
        ({"类型": "隧道"}, TUNNEL),
    ],
)
def test_structures_as_they_are_recorded(cells, kind):
    kinds, unknown = read_structures({name: [cell] for name, cell in cells.items()}, 1)
    assert (kinds.tolist(), unknown) == ([kind], [])


@pytest.mark.parametrize("text", ["Tunnel approach", "tunnel portal cut", "proposed tunnel", "隧道口", "桥头路基"])
def test_road_that_is_only_named_after_a_structure_is_open(text):
    kinds, unknown = read_structures({"structure": [text, "Cut-and-cover tunnel"]}, 2)
    assert (kinds.tolist(), unknown) == ([OPEN, TUNNEL], [f"structure = {text}"])


def test_structures_lie_at_their_chainages_however_they_are_drawn():
    pieces = [(0, 0), (260, 0)], [(150, 0), (100, 0)], [(200, 0), (230, 0)], [(260, 0), (300, 0)]
    routes = road(*pieces, structure=[None, "tunnel", "bridge", "ford"])
    at = np.array([99.0, 101, 149, 151, 215, 280])
    assert spans_of(routes) == [(0, 300)]
    assert routes.structure_at(np.zeros(6, int), at).tolist() == [OPEN, TUNNEL, TUNNEL, OPEN, BRIDGE, OPEN]
    assert "structure = ford" in road_warnings(routes)[-1]


@pytest.fixture(scope="module")
def ridge(tmp_path_factory):
    """40 m high, with flanks of 39° that start 50 m to the east and west of the origin."""
    path = tmp_path_factory.mktemp("ridge") / "dem.tif"
    return write_dem(path, lambda east, north: 500 + np.maximum(40 - 0.8 * np.abs(east), 0), 2.0, 200.0)


def through(portal):
    ends = ((-130, -portal), (-portal, portal), (portal, 130))
    return [[(X0 + east, Y0) for east in pair] for pair in ends]


@pytest.mark.usefixtures("qgis")
@pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")
@pytest.mark.parametrize("portal", [58, 50, 35, 10])
def test_the_slopes_above_portals_are_found_wherever_those_are_drawn(ridge, portal):
    features = [{"wkt": text_of(line), "kind": kind} for line, kind in zip(through(portal), ("", "Tunnel", ""))]
    rows = rows_of(process("sections", ROAD=features, DEM=ridge, ROAD_STRUCTURE="kind")["OUTPUT"])
    assert [(round(row["face_az"]), row["position"]) for row in rows] == [(270, "above"), (90, "above")]
    assert [row["height"] for row in rows] == pytest.approx([40, 40], abs=1.5)
    assert all("portal" in row["sec_note"] for row in rows)
    frame = geopandas.GeoDataFrame({"tunnel": list("FTF")}, geometry=list(map(LineString, through(portal))), crs=CRS)
    assert api.sections(frame, ridge)["height"].tolist() == [row["height"] for row in rows]


@pytest.mark.usefixtures("qgis")
def test_the_grade_betrays_a_tunnel_that_is_not_marked(ridge):
    unmarked, marked = Log(), Log()
    features = [{"wkt": text_of(line), "tunnel": flag} for line, flag in zip(through(50), "FTF")]
    process("sections", marked, ROAD=features, DEM=ridge, DISTANCE=50)
    process("sections", unmarked, ROAD=[{"wkt": own["wkt"]} for own in features], DEM=ridge, DISTANCE=50)
    assert ["climbs at up to 39°: road 1, 70 to 190 m" in line for line in unmarked.warnings] == [True]
    assert marked.warnings == []
    with pytest.raises(QgsProcessingException, match="All of ROAD is in tunnels"):
        process("sections", ROAD=features[1:2], DEM=ridge)


@pytest.mark.usefixtures("qgis")
def test_sections_go_by_the_authoritys_chainage_in_qgis_and_api(ridge):
    line = [(X0 + 60, Y0 + 130, 12_260), (X0 + 60, Y0 - 130, 12_000)]
    layer = layer_of([{"wkt": text_of(line), "bridge": "yes"}], "LineStringM")
    rows = rows_of(process("sections", ROAD=layer, DEM=ridge, SPACING=100, DISTANCE=50, ROAD_CHAINAGE=1)["OUTPUT"])
    assert [(row["chainage"], row["side"]) for row in rows] == [(at, "left") for at in (12_000, 12_100, 12_200)]
    assert all("under a bridge" in row["sec_note"] for row in rows)
    plain = LineString([point[:2] for point in line])
    frame = geopandas.GeoDataFrame({"km_a": [12.26], "km_b": [12.0]}, geometry=[plain], crs=CRS)
    sections = api.sections(frame, ridge, spacing=100, distance=50, road_chainage=("km_a", "km_b"))
    assert sections["chainage"].tolist() == [row["chainage"] for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        "MULTICURVE (CIRCULARSTRING (0 0, 65 -2, 130 0))",
        "CIRCULARSTRING Z (0 0 1, 10 10 2, 20 0 3, 30 -10 4, 25 -1 5)",
        "COMPOUNDCURVE ((0 0, 10 0), CIRCULARSTRING (10 0, 20 10, 10 20), (10 20, 0 20))",
        "MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (0 0, 70 0, 0 0), (30 0, 40 0, 40 9, 30 0)))",
        "CIRCULARSTRING (0 0, 5 0, 9 0)",
    ],
)
@pytest.mark.parametrize("order", [ogr.wkbNDR, ogr.wkbXDR])
def test_arcs_have_the_length_and_extent_that_gdal_gives_them(text, order):
    geometry = ogr.CreateGeometryFromWkt(text)
    shapes = read_wkb([b"", bytes(geometry.ExportToIsoWkb(order))])
    length = np.hypot(shapes.x[shapes.following] - shapes.x, shapes.y[shapes.following] - shapes.y).sum()
    fine = geometry.GetLinearGeometry(0.1)
    assert length == pytest.approx((fine.Boundary() if "POLYGON" in text else fine).Length(), rel=1e-4)
    assert [shapes.x.min(), shapes.x.max(), shapes.y.min(), shapes.y.max()] == pytest.approx(
        fine.GetEnvelope(), abs=0.05
    )
    assert shapes.path_hole.tolist() == ([False, True] if "POLYGON" in text else [False])
