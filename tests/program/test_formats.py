"""What the house looks like in each format, and where it stands."""

import json
import math
import os
import re
import subprocess
import unittest
import xml.etree.ElementTree as ET

from program import HOUSE_2X3, PLATEAU, SHARED, ProgramTest, objects, vertices

EVERYTHING = ("--lod", "0,1,2,3,4.2")
needs_schemas = unittest.skipUnless((SHARED / "schemas").exists(), "../shared is absent")


def zone_nine(latitude, longitude):
    """Easting and northing in EPSG:6677, by Krüger's series on GRS 80."""
    n = 1 / (2 * 298.257222101 - 1)
    radius = 0.9999 * 6378137 / (1 + n) * (1 + n**2 / 4 + n**4 / 64)
    alphas = (n / 2 - 2 * n**2 / 3 + 5 * n**3 / 16, 13 * n**2 / 48 - 3 * n**3 / 5, 61 * n**3 / 240)
    e = 2 * math.sqrt(n) / (1 + n)

    def project(phi, lam):
        t = math.sinh(math.atanh(math.sin(phi)) - e * math.atanh(e * math.sin(phi)))
        xi, eta = math.atan2(t, math.cos(lam)), math.atanh(math.sin(lam) / math.hypot(1, t))
        terms = list(zip((2, 4, 6), alphas, strict=True))
        return (
            radius * (eta + sum(a * math.cos(k * xi) * math.sinh(k * eta) for k, a in terms)),
            radius * (xi + sum(a * math.sin(k * xi) * math.cosh(k * eta) for k, a in terms)),
        )

    east, north = project(math.radians(latitude), math.radians(longitude - (139 + 50 / 60)))
    return east, north - project(math.radians(36), 0)[1]


def positions(node):
    numbers = [float(x) for ring in node.iterfind(".//{*}posList") for x in ring.text.split()]
    return [numbers[i : i + 3] for i in range(0, len(numbers), 3)]


def count(root, name):
    return len(root.findall(f".//{{*}}{name}"))


class CityJson(ProgramTest):
    def test_the_building_has_its_attributes(self):
        (building,) = objects(self.cityjson(), "Building")
        attributes = building["attributes"]
        self.assertEqual(attributes["measuredHeight"], 7.25)  # From the terrain at -0.2.
        self.assertEqual(
            (attributes["storeysAboveGround"], attributes["storeysBelowGround"]), (2, 0)
        )
        self.assertEqual(attributes["yearOfConstruction"], 2024)
        self.assertEqual(attributes["Pset_BuildingCommon.YearOfConstruction"], "2024")
        self.assertEqual(building["address"][0]["locality"], "千代田区")
        (bare,) = objects(self.cityjson("--no-property-sets"), "Building")
        self.assertFalse([key for key in bare["attributes"] if key.startswith("Pset_")])

    def test_the_height_is_the_same_at_every_level(self):
        for lod in "012":
            (building,) = objects(self.cityjson("--lod", lod), "Building")
            self.assertEqual(building["attributes"]["measuredHeight"], 7.25)
            self.assertEqual([geometry["lod"] for geometry in building["geometry"]], [lod])

    def test_openings_have_parents_and_doors_name_rooms(self):
        model = self.cityjson()
        surfaces = objects(model, "Building")[0]["geometry"][0]["semantics"]["surfaces"]
        openings = [s for s in surfaces if s["type"] in ("Window", "Door")]
        hosts = sorted(surfaces[s["parent"]]["type"] for s in openings)
        self.assertEqual(hosts, ["RoofSurface"] + ["WallSurface"] * 10)
        for door in (s for s in openings if s["type"] == "Door"):
            self.assertEqual(model["CityObjects"][door["connectsRooms"]]["type"], "BuildingRoom")

    def test_the_tree_is_consistent_and_each_vertex_is_used(self):
        model = self.cityjson(*EVERYTHING)
        items = model["CityObjects"]
        down = {(name, child) for name in items for child in items[name].get("children", [])}
        up = {(parent, name) for name in items for parent in items[name].get("parents", [])}
        self.assertEqual(down, up)
        rings = str([g["boundaries"] for item in items.values() for g in item["geometry"]])
        used = {int(index) for index in re.findall(r"\d+", rings)}
        self.assertEqual(used, set(range(len({tuple(v) for v in model["vertices"]}))))

    def test_a_sequence_holds_the_same(self):
        whole = self.cityjson(*EVERYTHING)
        lines = self.convert("a.city.jsonl", *EVERYTHING).read_bytes().splitlines()
        head, *features = map(json.loads, lines)
        self.assertEqual((head["transform"], head["CityObjects"]), (whole["transform"], {}))
        self.assertEqual(
            [n for f in features for n in f["CityObjects"]], list(whole["CityObjects"])
        )
        points = {tuple(v) for feature in features for v in feature["vertices"]}
        self.assertEqual(points, {tuple(v) for v in whole["vertices"]})

    @needs_schemas
    def test_both_forms_are_schema_valid(self):
        import jsonschema

        whole, feature = (
            json.loads((SHARED / f"schemas/cityjson/{name}.min.schema.json").read_bytes())
            for name in ("cityjson", "cityjsonfeature")
        )
        jsonschema.validate(self.cityjson(*EVERYTHING), whole)
        head, *lines = self.convert("a.city.jsonl", *EVERYTHING).read_bytes().splitlines()
        jsonschema.validate(json.loads(head), whole)
        for line in lines:
            jsonschema.validate(json.loads(line), feature)


class CityGml(ProgramTest):
    @needs_schemas
    def test_every_kind_is_schema_valid(self):
        kinds = [(2, "--lod", lod) for lod in ("0", "1", "2", "3", "4.2", EVERYTHING[1])]
        (self.folder / "t.csv").write_text("Name,Class,Function\n*,3001,411\n*,,SL_45_10\n")
        full = (*EVERYTHING, "--attributes", "t.csv")
        kinds += [(2, *full, *PLATEAU), (3, *full, "--citygml-version", "3")]
        for version, *options in kinds:
            schema = SHARED / f"schemas/citygml{version}.xsd"
            lint = subprocess.run(
                [
                    "xmllint",
                    "--nonet",
                    "--noout",
                    "--schema",
                    schema,
                    self.convert("a.gml", *options),
                ],
                env=os.environ | {"XML_CATALOG_FILES": str(SHARED / "schemas/catalog.xml")},
                capture_output=True,
                text=True,
                check=False,
            )
            self.assertEqual(lint.returncode, 0, f"{options}: {lint.stderr[-500:]}")

    def test_each_level_of_lod4_adds_its_kinds(self):
        kinds = (
            "Room",
            "CityObjectGroup",
            "LandUse",
            "IntBuildingInstallation",
            "BuildingFurniture",
        )
        for lod, expected in [
            ("3", [0, 0, 1, 0, 0]),
            ("4", [5, 2, 1, 0, 0]),
            ("4.1", [5, 2, 1, 1, 0]),
            ("4.2", [5, 2, 1, 1, 2]),
        ]:
            root = self.citygml("--lod", lod, *PLATEAU)
            self.assertEqual([count(root, kind) for kind in kinds], expected, lod)

    def test_version_three_has_storeys_rooms_and_filling_surfaces(self):
        root = self.citygml("--citygml-version", "3")
        self.assertEqual((count(root, "Storey"), count(root, "BuildingRoom")), (2, 5))
        windows = root.findall(".//{*}Building/{*}boundary/*/{*}fillingSurface/{*}WindowSurface")
        self.assertEqual(len(windows), 9)

    def test_a_plateau_folder_is_named_by_the_mesh(self):
        # By the zone's origin and scale, the house is at 35°41'04" N, 139°46'01" E.
        folder = self.convert("set", *PLATEAU, source=HOUSE_2X3)
        root = ET.parse(folder / "udx/bldg/53394621_bldg_6697.gml").getroot()
        self.assertEqual(root.findtext(".//{*}buildingID"), "13101-bldg-5")
        self.assertEqual(root.findtext(".//{*}creationDate"), "2024-01-01")
        self.assertEqual((count(root, "lod0RoofEdge"), count(root, "lod1Solid")), (1, 1))

    @needs_schemas
    def test_plateau_codes_are_in_their_lists(self):
        coded = self.citygml(*EVERYTHING, *PLATEAU).findall(".//*[@codeSpace]")
        codes = {(node.get("codeSpace").removeprefix("../../"), node.text) for node in coded}
        self.assertGreater(len(codes), 10)
        for path, code in codes:
            names = ET.parse(SHARED / "plateau" / path).iterfind(".//{*}Definition/{*}name")
            self.assertIn(code, [name.text for name in names], path)

    def test_plateau_has_no_installations_without_the_shell(self):
        self.assertEqual(count(self.citygml(*PLATEAU, "--lod", "2"), "BuildingInstallation"), 0)


class Position(ProgramTest):
    def test_the_worked_example_of_the_bim_manual(self):
        stated = {
            "Eastings": -4455656.4945,
            "Northings": -31308673.1689,
            "OrthogonalHeight": 1920.0,
            "XAxisAbscissa": 0.2526,
            "XAxisOrdinate": 0.9683,
            "Scale": 0.9999,
        }
        text = HOUSE_2X3.read_text()
        found = {re.search(rf"('{name}',\$,\w+\()[^)]*", text): v for name, v in stated.items()}
        source = self.edited({m[0]: f"{m[1]}{value}" for m, value in found.items()}, HOUSE_2X3)
        placed = positions(self.citygml("--crs", "EPSG:6697", source=source))
        on_map = [(*zone_nine(latitude, longitude), z) for latitude, longitude, z in placed]

        cos, sin = (0.9999 * v / math.hypot(0.2526, 0.9683) for v in (0.2526, 0.9683))
        for x, y, z in [(0, 0, -0.2), (10, 0, -0.2), (10, 8, -0.2), (-0.3, 4, 7.05)]:
            corner = (
                -4455.6564945 + x * cos - y * sin,
                -31308.6731689 + x * sin + y * cos,
                1.92 + z,
            )
            self.assertLess(min(math.dist(corner, point) for point in on_map), 0.001)
        origin = zone_nine(35.7177907, 139.7840858)
        self.assertLess(math.dist(origin, (-4455.6564945, -31308.6731689)), 0.01)

    def test_gml_follows_the_official_axis_order_and_cityjson_is_east_first(self):
        self.assertIn([-35000, -6000, 3.3], positions(self.citygml(source=HOUSE_2X3)))
        points = vertices(self.cityjson(source=HOUSE_2X3))
        self.assertLess(min(math.dist(point, (-6000, -35000, 3.3)) for point in points), 1e-6)

    def test_options_move_and_turn_the_house(self):
        options = ("--source-crs", "EPSG:25832", "--origin=500000,5400000,100", "--rotation", "90")
        model = self.cityjson(*options)
        self.assertTrue(model["metadata"]["referenceSystem"].endswith("/EPSG/0/25832"))
        corner = (500000 - 8, 5400000 + 10, 100 - 0.2)
        self.assertLess(min(math.dist(point, corner) for point in vertices(model)), 1e-6)


if __name__ == "__main__":
    unittest.main()
