"""The model as data. The expected values are those of datasets/README.md."""

import json
import math
import subprocess
from pathlib import Path

import cityshell
import numpy as np
import pytest

DATASETS = Path(__file__).resolve().parents[2] / "datasets"
HOUSE = DATASETS / "house.ifc"
PLAN = 80 + 2 * math.pi


def faceted(value):
    """Facets lie within 4 mm of a curve."""
    return pytest.approx(value, rel=3e-3)


def plan_area(polygons):
    rings = [ring for polygon in polygons for ring in polygon]
    return sum(np.cross(ring, np.roll(ring, -1, axis=0))[:, 2].sum() for ring in rings) / 2


def by_name(items):
    return {item.element.name: item for item in items if item.element}


@pytest.fixture(scope="module")
def model():
    return cityshell.convert(
        HOUSE, lod="0,1,2,4.2", crs="local", boundaries=True, constructive_elements=True
    )


@pytest.fixture(scope="module")
def house(model):
    return model.buildings[0]


@pytest.fixture(scope="module")
def kitchen(house):
    return next(room for room in house.rooms if room.space.name == "Kitchen")


def test_levels_storeys_and_measures(house, kitchen):
    assert abs(plan_area(house.footprint)) == faceted(PLAN)
    assert abs(plan_area(house.roof_edge)) > 10.6 * 8.8
    assert house.lod1[0].volume > house.lod2[0].volume
    assert (house.measures.volume, house.measures.footprint_area) == faceted((482.17, PLAN))
    assert house.measures.window_area == faceted(8 * 1.2 * 1.2 + 0.8)
    lower, upper = house.storeys
    assert (plan_area(lower.outline), lower.gross_floor_area) == faceted((PLAN, PLAN))
    assert (upper.element.name, upper.elevation) == ("2F", pytest.approx(2.8))
    measures = kitchen.measures
    assert (measures.floor_area, measures.clear_height) == pytest.approx((2.6 * 7.4, 2.6))


def test_what_lies_beyond(house, kitchen):
    areas = {}
    for surface in kitchen.solid.surfaces:
        beyond = surface.beyond
        name = house.rooms[beyond.room].space.name if beyond.kind == "room" else beyond.kind
        areas[name] = areas.get(name, 0) + surface.area
        if surface.kind == "window":
            assert (beyond.thickness, beyond.u_value) == pytest.approx((0.3, 1.3))
    sides = dict.fromkeys(("Hall", "Living room", "Bedroom", "ground"), 7.4 * 2.6)
    assert areas == pytest.approx(sides | {"outdoors": 2 * 2.6 * 2.6})
    assert house.shells[0].surfaces[0].beyond is None


def test_layers():
    layers = b"""#90001=IFCMATERIAL('Brick',$,$);#90002=IFCMATERIALLAYER(#90001,100.,$,$,$,$,$);
        #90003=IFCMATERIALLAYERSET((#90002),$,$);
        #90004=IFCRELASSOCIATESMATERIAL('0000000000000000000001',$,$,$,(#127),#90003);"""
    text = HOUSE.read_bytes().replace(b"DATA;", b"DATA;" + layers)
    (house,) = cityshell.convert(text, boundaries=True).buildings
    told = {tuple(s.beyond.layers) for room in house.rooms for s in room.solid.surfaces}
    assert told == {(), (cityshell.MaterialLayer("Brick", 0.1),)}


def test_ways_through(house):
    ways, names = by_name(house.ways), [room.space.name for room in house.rooms]
    exits = {name: way.clear_width for name, way in ways.items() if way.is_exit}
    assert exits == pytest.approx({"Front door": 1, "Balcony door": 0.9})
    stair = ways["Stair"]
    assert stair.kind == "stair"
    assert {names[stair.room], names[stair.other_room]} == {"Hall", "Landing"}
    assert stair.middle[0] == pytest.approx(3.2)


def test_installations_furniture_elements_and_the_plot(model, house):
    indoors = {name: shape.is_indoors for name, shape in by_name(house.installations).items()}
    assert indoors == {"Stair": True, "Balcony railing": False}
    bed = by_name(house.furniture)["Bed"]
    assert (house.rooms[bed.room].space.name, bed.storey.name) == ("Bedroom", "2F")
    assert by_name(house.constructive_elements)["Base"].volume == pytest.approx(10 * 8 * 0.2)
    (plot,) = model.site_objects
    assert (plot.kind, plan_area(plot.polygons)) == ("land", pytest.approx(20 * 16))


def test_attributes_and_property_sets(model, house, kitchen):
    assert model.attributes(house.element)["storeysAboveGround"] == 2
    assert model.attributes(kitchen.space)["ifcLongName"] == "台所"
    sets = model.property_sets(kitchen.space)
    assert sets["Pset_SpaceCommon"]["PubliclyAccessible"] is False
    assert sets["Qto_SpaceBaseQuantities"]["NetVolume"] == pytest.approx(50.024)
    assert model.attributes(None) == model.property_sets(cityshell.Element("no", "", "")) == {}


def test_constructive_elements_are_written_as_by_the_program(tmp_path):
    ours, theirs = tmp_path / "a.city.json", tmp_path / "b.city.json"
    model = cityshell.convert(HOUSE, ours, constructive_elements=True)
    subprocess.run(
        ["cityshell", "convert", HOUSE, "-o", theirs, "--constructive-elements"], check=True
    )
    assert ours.read_bytes() == theirs.read_bytes()
    types = [each["type"] for each in json.loads(ours.read_bytes())["CityObjects"].values()]
    assert types.count("BuildingConstructiveElement") == 11 + 7 + 2
    with pytest.raises(cityshell.UsageError, match="citygml-version 3"):
        model.write(tmp_path / "a.gml")


@pytest.mark.parametrize("name", ["plans.gpkg", "tileset.json"])
@pytest.mark.parametrize("lod", ["1,3,4.1", "1,2"])
def test_plans_and_tiles_are_written_as_by_the_program(name, lod, tmp_path):
    ours, theirs = tmp_path / "a", tmp_path / "b"
    ours.mkdir()
    theirs.mkdir()
    assert ours / name in cityshell.convert(HOUSE, lod=lod).write(ours / name).files
    subprocess.run(["cityshell", "convert", HOUSE, "-o", theirs / name, "--lod", lod], check=True)

    def content(root):
        return {p.relative_to(root): p.read_bytes() for p in root.rglob("*") if p.is_file()}

    assert content(ours) == content(theirs)


def test_a_tunnel():
    (tunnel,) = cityshell.convert(
        DATASETS / "tunnel-straight.ifc", lod="0,2,4.2", crs="local"
    ).tunnels
    assert (len(tunnel.lod1), len(tunnel.lod2)) == (0, 1)
    assert (tunnel.shells[0].volume, tunnel.hollows[0].volume) == faceted((264.742, 211.752))
    assert sum(segment.volume for segment in tunnel.constructive_elements) == faceted(52.9899)


def test_a_bridge():
    (bridge,) = cityshell.convert(DATASETS / "bridge.ifc", lod="0,1,2,3", crs="local").bridges
    assert abs(plan_area(bridge.footprint)) == faceted(40 * 8)
    assert (bridge.lod1[0].volume, bridge.lod2[0].volume) == faceted((2176, 480))
    girders = [
        each.shape.volume for each in bridge.constructive_elements if each.function == "girder"
    ]
    assert (girders, len(bridge.installations)) == (faceted([28.8, 28.8]), 2)


def test_values_can_be_made_as_in_version_0_2():
    element = cityshell.Element("guid", "IfcWall", "Name")
    solid = cityshell.Solid([cityshell.Surface("wall", element, [], 0.0, None)], 0.0, [])
    building = cityshell.Building(element, [solid], [cityshell.Room(element, None, solid)], [])
    assert (building.verdict, building.storeys) == ("sure", [])
