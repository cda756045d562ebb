"""GeoPackage plans, as GDAL reads them."""

import contextlib
import json
import math
import sqlite3
import subprocess
import unittest

from program import HOUSE, ROOT, SHARED, ProgramTest

INSTITUTE = SHARED / "corpus/buildings/kit-institute-ifc4.ifc"
# Debian's GDAL is installed for Debian's own Python.
GDAL_PYTHON = "/usr/bin/python3"
READ_LAYERS = """
import json, sys
from osgeo import gdal, ogr, osr
from osgeo_utils.samples import validate_gpkg
gdal.UseExceptions()
validate_gpkg.check(sys.argv[1], extra_checks=True, warning_as_error=True)
globe = osr.SpatialReference()
globe.ImportFromEPSG(4326)
globe.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
layers = {}
file = ogr.Open(sys.argv[1])
for layer in file:
    system = layer.GetSpatialRef()
    if system is None:
        continue
    rows = layers[layer.GetName()] = []
    for feature in layer:
        rows.append(row := feature.items())
        if (shape := feature.GetGeometryRef()) is None:
            continue
        is_line = shape.GetDimension() == 1
        row |= {"epsg": system.GetAuthorityCode(None), "valid": shape.IsValid(),
                "box": shape.GetEnvelope(), "shape": shape.GetPoints() if is_line else None}
        if not is_line:
            row["area"] = shape.GetArea()
        if not system.IsLocal():
            shape.TransformTo(globe)
            row["place"] = shape.Centroid().GetPoint_2D()
print(json.dumps(layers))
"""


def reached_rooms(layers):
    reached = {link["fromRoom"] for link in layers["links"] if link["exit"]}
    for _ in layers["rooms"]:
        for link in layers["links"]:
            ends = {link["fromRoom"], link["toRoom"]} - {None}
            if ends & reached:
                reached |= ends
    return reached


class PlansTest(ProgramTest):
    def plans(self, *options, source=HOUSE):
        """The layers, once GDAL's validator has passed the file, and GEOS each shape."""
        path = self.convert("plans.gpkg", *options, source=source)
        words = [GDAL_PYTHON, "-c", READ_LAYERS, path]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        layers = json.loads(done.stdout)
        self.assertEqual(set(layers), {"buildings", "storeys", "rooms", "openings", "links"})
        for rows in layers.values():
            self.assertEqual([row["id"] for row in rows if row.get("valid") is False], [])
        return layers

    def test_the_house_has_its_paper_areas(self):
        layers = self.plans()
        (house,) = layers["buildings"]
        self.assertAlmostEqual(house["area"], 80 + 2 * math.pi, delta=0.02)
        self.assertAlmostEqual(house["footprintArea"], house["area"], delta=0.002)
        self.assertEqual([storey["level"] for storey in layers["storeys"]], [0, 1])
        self.assertAlmostEqual(layers["storeys"][0]["area"], 80 + 2 * math.pi, delta=0.02)
        for storey in layers["storeys"]:
            self.assertAlmostEqual(storey["area"], storey["grossFloorArea"], delta=0.005)
        expected = {
            "Hall": (0, 3.4 * 7.4),
            "Kitchen": (0, 2.6 * 7.4),
            "Living room": (0, 3.3 * 7.4 + 0.3 * 3.4 + math.pi * 1.7**2 / 2),
            "Landing": (1, 3.4 * 7.4),
            "Bedroom": (1, 5.9 * 7.4),
        }
        self.assertCountEqual([room["name"] for room in layers["rooms"]], expected)
        for room in layers["rooms"]:
            level, area = expected[room["name"]]
            self.assertEqual((room["level"], room["building"]), (level, house["id"]))
            self.assertEqual(room["storey"], layers["storeys"][level]["id"])
            self.assertAlmostEqual(room["area"], area, delta=0.02)

    def test_each_opening_is_one_feature_across_its_wall(self):
        openings = self.plans("--crs", "local")["openings"]
        self.assertCountEqual([one["type"] for one in openings], ["Window"] * 9 + ["Door"] * 4)
        doors = [one for one in openings if one["type"] == "Door" and one["exterior"]]
        self.assertCountEqual([(d["level"], d["clearWidth"]) for d in doors], [(0, 1), (1, 0.9)])
        for door in doors:  # Each face is drawn 2 cm thick.
            self.assertAlmostEqual(door["area"], door["clearWidth"] * (0.3 + 0.02), delta=0.001)
            self.assertEqual(door["sillHeight"], 0)

    def test_links_join_the_rooms_and_lead_out(self):
        layers = self.plans()
        names = {room["id"]: room["name"] for room in layers["rooms"]} | {None: "outside"}
        self.assertCountEqual(
            [
                (link["type"], *sorted(names[link[end]] for end in ("fromRoom", "toRoom")))
                for link in layers["links"]
            ],
            [
                ("door", "Hall", "outside"),
                ("door", "Landing", "outside"),
                ("door", "Hall", "Kitchen"),
                ("door", "Bedroom", "Landing"),
                ("closure", "Kitchen", "Living room"),
                ("closure", "Hall", "Landing"),
                ("stair", "Hall", "Landing"),
            ],
        )
        for link in layers["links"]:
            self.assertEqual(link["exit"], link["toRoom"] is None)
            corners = link["shape"]
            drawn = sum(map(math.dist, corners, corners[1:]))
            self.assertAlmostEqual(link["length"], drawn, delta=0.011)

    def test_ids_are_those_of_the_city_model(self):
        layers = self.plans()
        model = self.cityjson()
        for name in ("buildings", "storeys", "rooms"):
            for row in layers[name]:
                other = model["CityObjects"][row["id"]]["attributes"]
                self.assertEqual(row["ifcGlobalId"], other["ifcGlobalId"])
        ids = {e.get("{http://www.opengis.net/gml}id") for e in self.citygml().iter()}
        self.assertLessEqual({row["id"] for row in layers["openings"] + layers["links"]}, ids)

    def test_the_house_stands_at_one_place_in_every_system(self):
        (own,) = self.plans()["buildings"]
        self.assertEqual(own["epsg"], "6691")
        self.assertAlmostEqual(own["box"][2], 3949700, delta=0.001)  # The corner at the origin.
        # North first, in degrees with heights, and in three dimensions.
        for asked, written in (("6677", "6677"), ("6697", "6668"), ("4979", "4326")):
            with self.subTest(asked):
                (house,) = self.plans("--crs", f"EPSG:{asked}")["buildings"]
                self.assertEqual(house["epsg"], written)
                self.assertLess(math.dist(house["place"], own["place"]), 1e-7)

    def test_a_left_handed_map_and_one_in_feet(self):
        # Prague in Krovak's southing and westing, and Manhattan.
        for system, origin, place, unit in (
            ("5513", "743000,1043000,200", (14.42, 50.09), 1),
            ("2263", "301000,64000,10", (-73.99, 40.74), 1200 / 3937),
        ):
            with self.subTest(system):
                layers = self.plans("--source-crs", f"EPSG:{system}", "--origin", origin)
                (house,) = layers["buildings"]
                self.assertLess(math.dist(house["place"], place), 0.02)
                self.assertAlmostEqual(house["area"] * unit**2, 80 + 2 * math.pi, delta=0.02)

    def test_the_local_frame_has_no_system(self):
        (house,) = self.plans("--crs", "local")["buildings"]
        self.assertIsNone(house["epsg"])
        self.assertEqual((house["box"][0], house["box"][2]), (0, 0))

    def test_text_stays_text(self):
        source = self.edited({"'Kitchen'": "'''); DROP TABLE rooms; -- \\X2\\53F06240\\X0\\'"})
        names = [room["name"] for room in self.plans(source=source)["rooms"]]
        self.assertIn("'); DROP TABLE rooms; -- 台所", names)

    def test_the_bytes_are_the_same_at_any_thread_count(self):
        one, four = (self.convert(f"{n}.gpkg", "--threads", n).read_bytes() for n in "14")
        self.assertEqual(one, four)

    def test_a_lower_level_of_detail_has_the_footprint_and_says_so(self):
        for lod in "013":
            layers = self.plans("--lod", lod, "--report", "report.json")
            self.assertGreater(layers["buildings"][0]["area"], 86.2)
            self.assertEqual(layers["rooms"] + layers["storeys"] + layers["links"], [])
            self.assertIn("without LOD4", (self.folder / "report.json").read_text())

    def test_the_journal_of_a_replaced_file_does_not_damage_the_new_one(self):
        path = self.convert("plans.gpkg", "--lod", "1")
        with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as gis:
            gis.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (text)")
            self.assertTrue(path.with_name("plans.gpkg-wal").exists())
            self.assertEqual(len(self.plans()["rooms"]), 5)

    def test_a_model_with_no_building_is_refused(self):
        (self.folder / "old.gpkg").write_text("old")
        tunnel = ROOT / "datasets/tunnel-straight.ifc"
        done = self.run_program("convert", tunnel, "-o", "old.gpkg", status=1)
        self.assertIn("plans of buildings", done.stderr)
        self.assertEqual((self.folder / "old.gpkg").read_text(), "old")

    @unittest.skipUnless(INSTITUTE.exists(), "needs the corpus")
    def test_every_room_of_the_institute_that_has_a_door_is_reached(self):
        layers = self.plans(source=INSTITUTE)
        text = INSTITUTE.read_text()
        self.assertEqual(len(layers["rooms"]), text.count("= IFCSPACE("))
        doors = {link["ifcGlobalId"] for link in layers["links"] if link["type"] == "door"}
        self.assertEqual(len(doors), text.count("= IFCDOOR("))
        # The model gives its two lofts no door, hatch or opening.
        reached = reached_rooms(layers)
        cut_off = [room["ifcLongName"] for room in layers["rooms"] if room["id"] not in reached]
        self.assertCountEqual(cut_off, ["Dachboden-1", "Dachboden-2"])


if __name__ == "__main__":
    unittest.main()
