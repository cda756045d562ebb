"""Measures, boundaries and ways in each format, against the answers in datasets/README.md."""

import json
import math
import unittest

from program import PLATEAU, ProgramTest, objects

WALL = "#78=IFCPROPERTYSET('1MMeKmwmihgVYlo0v8ji8O',#5,'Pset_WallCommon',$,(#76,#77));"


def measures(feature):
    """Its own generic measures, in CityGML 2.0 or 3.0."""
    own = feature.findall("{*}measureAttribute") + feature.findall("*/{*}MeasureAttribute")
    return {
        each.get("name") or each.findtext("{*}name"): (
            float(each.findtext("{*}value")),
            each.find("{*}value").get("uom"),
        )
        for each in own
    }


def room_surfaces(model):
    for room in objects(model, "BuildingRoom"):
        yield from room["geometry"][0]["semantics"]["surfaces"]


class Measures(ProgramTest):
    def test_cityjson_has_the_paper_values(self):
        model = self.cityjson()
        house = objects(model, "Building")[0]["attributes"]
        self.assertAlmostEqual(house["footprintArea"], 80 + 2 * math.pi, delta=0.02)
        self.assertAlmostEqual(house["volume"], 482.17, delta=1)  # The balcony may be in it.
        self.assertAlmostEqual(house["windowArea"], 8 * 1.44 + 0.8, delta=0.25)
        floors = [s["attributes"]["grossFloorArea"] for s in objects(model, "BuildingStorey")]
        self.assertAlmostEqual(floors[0], 80 + 2 * math.pi, delta=0.02)
        self.assertAlmostEqual(house["grossFloorArea"], sum(floors), delta=0.002)
        rooms = {r["attributes"]["name"]: r["attributes"] for r in objects(model, "BuildingRoom")}
        self.assertEqual(rooms["Kitchen"]["volume"], 50.024)
        self.assertEqual(rooms["Kitchen"]["floorArea"], 19.24)
        self.assertEqual(rooms["Kitchen"]["clearHeight"], 2.6)
        self.assertEqual(rooms["Landing"]["floorArea"], 22.16)  # Less the stairwell.

    def test_each_citygml_has_them_with_units(self):
        kitchen = {"volume": (50.024, "m3"), "floorArea": (19.24, "m2"), "clearHeight": (2.6, "m")}
        for options, room, storey in (
            ((), "Room", "CityObjectGroup"),
            (PLATEAU, "Room", "CityObjectGroup"),
            (("--citygml-version", "3"), "BuildingRoom", "Storey"),
        ):
            with self.subTest(options):
                root = self.citygml(*options)
                self.assertIn(kitchen, [measures(r) for r in root.iterfind(f".//{{*}}{room}")])
                for kind, name in (("Building", "footprintArea"), (storey, "grossFloorArea")):
                    value, unit = measures(root.find(f".//{{*}}{kind}"))[name]
                    self.assertAlmostEqual(value, 80 + 2 * math.pi, delta=0.02)
                    self.assertEqual(unit, "m2")

    def test_a_source_property_of_the_same_name_stays_in_its_set(self):
        source = self.edited({"'YearOfConstruction'": "'volume'"})
        house = objects(self.cityjson(source=source), "Building")[0]["attributes"]
        self.assertEqual(house["Pset_BuildingCommon.volume"], "2024")
        self.assertAlmostEqual(house["volume"], 482.17, delta=1)


class Boundaries(ProgramTest):
    def test_each_surface_tells_what_is_beyond(self):
        model = self.cityjson("--boundaries")
        kinds = set()
        for surface in room_surfaces(model):
            kinds.add(surface["beyond"])
            self.assertEqual("thickness" in surface, surface["beyond"] != "solid")
            if surface["beyond"] == "room":
                self.assertEqual(
                    model["CityObjects"][surface["beyondRoom"]]["type"], "BuildingRoom"
                )
            if surface["beyond"] == "ground":
                self.assertEqual(surface["thickness"], 0.2)
            if surface["type"] == "Window":
                self.assertEqual((surface["beyond"], surface["uValue"]), ("outdoors", 1.3))
        self.assertLessEqual({"room", "ground", "outdoors", "solid"}, kinds)

        for version in "23":
            root = self.citygml("--boundaries", "--citygml-version", version)
            told = [e for e in root.iter() if "beyond" in (e.get("name"), e.text)]
            self.assertEqual(len(told), len(list(room_surfaces(model))))

    def test_a_wall_tells_its_layers_in_metres(self):
        wall = next(
            line.split(",")[-2].strip("()")
            for line in self.edited({}).read_text().splitlines()
            if "IFCRELDEFINESBYPROPERTIES" in line and line.endswith(",#78);")
        )
        layers = f"""
            #90001=IFCMATERIAL('Brick',$,$);
            #90002=IFCMATERIALLAYER(#90001,175.,$,$,$,$,$);
            #90003=IFCMATERIALLAYER($,125.,$,'Air; still',$,$,$);
            #90004=IFCMATERIALLAYERSET((#90002,#90003),$,$);
            #90005=IFCRELASSOCIATESMATERIAL('0000000000000000000001',$,$,$,({wall}),#90004);"""
        model = self.cityjson("--boundaries", source=self.edited({WALL: WALL + layers}))
        told = {(s.get("materialLayers"), s.get("layerThicknesses")) for s in room_surfaces(model)}
        self.assertEqual(told, {(None, None), ("Brick; Air, still", "0.175 0.125")})


class Ways(ProgramTest):
    def test_the_stair_joins_the_floors_and_every_room_is_reached(self):
        model = self.cityjson("--report", "report.json")
        (stair,) = (
            item["attributes"]["connectsRooms"].split()
            for item in objects(model, "BuildingInstallation")
            if "connectsRooms" in item["attributes"]
        )
        names = [model["CityObjects"][room]["attributes"]["name"] for room in stair]
        self.assertEqual(sorted(names), ["Hall", "Landing"])
        report = json.loads((self.folder / "report.json").read_text())
        self.assertNotIn("room-unreached", [note["code"] for note in report["diagnostics"]])

    def test_the_outer_doors_have_their_widths(self):
        shell = objects(self.cityjson(), "Building")[0]["geometry"][0]["semantics"]["surfaces"]
        self.assertEqual(sorted(s["clearWidth"] for s in shell if s["type"] == "Door"), [0.9, 1])


if __name__ == "__main__":
    unittest.main()
