"""Constructive elements, services and the outlines of storeys. Answers: datasets/README.md."""

import json
import math
import os
import shutil
import subprocess
import unittest
from collections import Counter

from program import HOUSE, PLATEAU, SHARED, ProgramTest, objects, vertices

FLAG = "--constructive-elements"
THREE = ("--citygml-version", "3")
ELEMENTS = {"IfcWall": 11, "IfcSlab": 7, "IfcColumn": 2}


def box(number, entity, name, corner, size, storey=True):
    """Lines of STEP for an element of the ground floor. Metres; it takes ten numbers."""
    x, y, z, dx, dy, dz = (1000.0 * value for value in (*corner, *size))
    lines = [
        f"IFCCARTESIANPOINT(({x + dx / 2},{y + dy / 2},{z}))",
        f"IFCAXIS2PLACEMENT3D(#{number},$,$)",
        f"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{dx},{dy})",
        "IFCDIRECTION((0.,0.,1.))",
        f"IFCEXTRUDEDAREASOLID(#{number + 2},#{number + 1},#{number + 3},{dz})",
        f"IFCSHAPEREPRESENTATION(#CONTEXT,'Body','SweptSolid',(#{number + 4}))",
        f"IFCPRODUCTDEFINITIONSHAPE($,$,(#{number + 5}))",
        f"{entity}('{number:022}',$,'{name}',$,$,#60,#{number + 6},$,$)",
    ]
    if storey:
        lines.append(
            f"IFCRELCONTAINEDINSPATIALSTRUCTURE('{number + 1:022}',$,$,$,(#{number + 7}),#STOREY)"
        )
    return "".join(f"#{number + i}={line};\n" for i, line in enumerate(lines))


def parts(number, whole, *members):
    listed = ",".join(f"#{member}" for member in members)
    return f"#{number}=IFCRELAGGREGATES('{number:022}',$,$,$,#{whole},({listed}));\n"


def area_vector(ring):
    pairs = list(zip(ring, ring[1:] + ring[:1], strict=True))
    return [
        sum(a[i] * b[k] - a[k] * b[i] for a, b in pairs) / 2 for i, k in ((1, 2), (2, 0), (0, 1))
    ]


def rings(model, polygons):
    points = vertices(model)
    return [[points[i] for i in ring] for polygon in polygons for ring in polygon]


def volume(model, feature):
    (solid,) = feature["geometry"]
    (shell,) = solid["boundaries"]
    faces = rings(model, shell)
    return sum(a * b for r in faces for a, b in zip(area_vector(r), r[0], strict=True)) / 3


def by_name(model, kind):
    return {each["attributes"]["name"]: each for each in objects(model, kind)}


class ConstructiveElements(ProgramTest):
    def house_with(self, lines):
        text = HOUSE.read_text().splitlines()
        for word, entity in (
            ("#CONTEXT", "=IFCGEOMETRICREPRESENTATIONCONTEXT("),
            ("#STOREY", "'1F'"),
        ):
            lines = lines.replace(word, next(one for one in text if entity in one).split("=")[0])
        return self.edited({"DATA;": "DATA;\n" + lines})

    def test_cityjson_has_each_once_with_its_paper_volume(self):
        model = self.cityjson(FLAG, "--crs", "local", "--lod", "3,4.2")
        elements = by_name(model, "BuildingConstructiveElement")
        self.assertEqual(Counter(e["attributes"]["ifcClass"] for e in elements.values()), ELEMENTS)
        self.assertEqual(set(by_name(model, "BuildingInstallation")), {"Stair", "Balcony railing"})
        for name, expected, share in [
            ("South wall", (10 * 2.8 - 3 * 1.2 * 1.2) * 0.3, 1e-6),
            ("Floor", (9.4 * 7.4 - 3) * 0.2, 1e-6),
            ("Balcony", 0.9, 1e-6),
            ("South column", math.pi * 0.1**2 * 2.8, 0.06),  # Facets 4 mm inside a radius of 0.1.
        ]:
            self.assertAlmostEqual(volume(model, elements[name]), expected, delta=share * expected)
        bears = {name: e["attributes"].get("isStructuralElement") for name, e in elements.items()}
        self.assertEqual(
            [bears[n] for n in ("South wall", "Hall wall", "Base")], [True, False, None]
        )
        (parent,) = elements["West gable"]["parents"]
        self.assertEqual(model["CityObjects"][parent]["attributes"]["name"], "2F")

    def test_the_shell_and_the_rooms_stay_as_they_are(self):
        def shapes(model):
            solids = objects(model, "Building") + objects(model, "BuildingRoom")
            return [rings(model, each["geometry"][0]["boundaries"][0]) for each in solids]

        self.assertEqual(shapes(self.cityjson(FLAG)), shapes(self.cityjson()))

    def test_they_come_at_any_level(self):
        model = self.cityjson(FLAG, "--lod", "1")
        self.assertEqual(len(objects(model, "BuildingConstructiveElement")), 20)
        self.assertEqual(objects(model, "BuildingInstallation"), [])
        self.assertEqual(len(objects(model, "BuildingStorey")), 2)

    def test_no_solid_stands_where_val3dity_expects_a_building_part(self):
        building = next(one for one in HOUSE.read_text().splitlines() if "=IFCBUILDING(" in one)
        wall = box(90000, "IFCWALL", "Screen", (7, 1, 0), (1, 0.2, 2))
        source = self.house_with(wall.replace("#STOREY", building.split("=")[0]))
        model = self.cityjson(FLAG, "--lod", "3", source=source)
        (whole,) = objects(model, "Building")
        children = [model["CityObjects"][child] for child in whole["children"]]
        self.assertIn("Screen", [child["attributes"]["name"] for child in children])
        self.assertEqual({g["type"] for c in children for g in c["geometry"]}, {"MultiSurface"})

    def test_services_are_installations_in_one_piece(self):
        source = self.house_with(
            box(90000, "IFCAIRTERMINAL", "Vent", (5, 4, 2.4), (0.4, 0.4, 0.1))
            + box(90010, "IFCPIPESEGMENT", "Drain", (5, -2, 0.3), (0.1, 2.5, 0.1))
        )
        model = self.cityjson(FLAG, "--report", "report.json", source=source)
        names = [each["attributes"]["name"] for each in objects(model, "BuildingInstallation")]
        self.assertEqual(sorted(names), ["Balcony railing", "Drain", "Stair", "Vent"])
        found = by_name(model, "BuildingInstallation")
        (room,) = found["Vent"]["parents"]
        self.assertEqual(model["CityObjects"][room]["attributes"]["name"], "Kitchen")
        self.assertEqual(found["Drain"]["attributes"]["relationToConstruction"], "outside")
        report = json.loads((self.folder / "report.json").read_bytes())
        self.assertEqual(
            (report["counts"]["constructive_elements"], report["counts"]["installations"]), (20, 4)
        )
        self.assertNotIn("class-not-written", [note["code"] for note in report["diagnostics"]])
        self.assertNotIn("Vent", by_name(self.cityjson(source=source), "BuildingInstallation"))

    def test_a_wall_that_is_also_given_in_layers_is_written_once(self):
        part = "IFCBUILDINGELEMENTPART"
        source = self.house_with(
            box(90000, "IFCWALL", "Screen", (7, 1, 0), (1, 0.2, 2))
            + box(90010, part, "Front", (7, 1, 0), (1, 0.1, 2), storey=False)
            + box(90020, part, "Back", (7, 1.1, 0), (1, 0.1, 2), storey=False)
            + parts(90030, 90007, 90017, 90027)
            + box(90040, "IFCWALL", "Counter", (7, 6, 0), (1, 0.2, 1))
            + box(90050, part, "Top", (7, 6, 1), (1, 0.3, 0.1), storey=False)
            + parts(90060, 90047, 90057)
        )
        names = set(by_name(self.cityjson(FLAG, source=source), "BuildingConstructiveElement"))
        self.assertEqual(
            names & {"Screen", "Front", "Back", "Counter", "Top"},
            {"Front", "Back", "Counter", "Top"},
        )

    def test_citygml_3_has_them_in_the_building_and_its_storeys(self):
        root = self.citygml(FLAG, *THREE)
        elements = root.findall(".//{*}Building/*/{*}BuildingConstructiveElement")
        self.assertEqual(len([e for e in elements if e.find("{*}lod3Solid") is not None]), 20)
        links = root.findall(".//{*}Storey/{*}buildingConstructiveElement")
        self.assertEqual(
            sorted(link.get("{http://www.w3.org/1999/xlink}href") for link in links),
            sorted("#" + e.get("{http://www.opengis.net/gml/3.2}id") for e in elements),
        )
        self.assertEqual(len(root.findall(".//{*}Storey/{*}buildingInstallation")), 2)
        verdict = json.loads(self.run_program("validate", "out.gml", "--json").stdout)
        self.assertEqual(verdict["solids"], {"total": 26, "valid": 26})

    @unittest.skipUnless((SHARED / "schemas").exists(), "../shared is absent")
    def test_citygml_3_is_schema_valid(self):
        path, schema = self.convert("a.gml", FLAG, *THREE), SHARED / "schemas/citygml3.xsd"
        lint = subprocess.run(
            ["xmllint", "--nonet", "--noout", "--schema", schema, path],
            env=os.environ | {"XML_CATALOG_FILES": str(SHARED / "schemas/catalog.xml")},
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(lint.returncode, 0, lint.stderr[-500:])

    def test_a_format_without_them_is_refused(self):
        for output, *more in [("a.gml",), ("a.glb",), ("a.html",), ("a.brep",), ("set", *PLATEAU)]:
            done = self.run_program("convert", HOUSE, "-o", output, FLAG, *more, status=2)
            self.assertIn(FLAG, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_batch_has_them(self):
        (self.folder / "in").mkdir()
        shutil.copy(HOUSE, self.folder / "in")
        self.assertIn(FLAG, self.run_program("batch", "in", "-o", "two", FLAG, status=2).stderr)
        self.run_program("batch", "in", "-o", "three", FLAG, *THREE)
        (written,) = (self.folder / "three").rglob("*.gml")
        self.assertEqual(written.read_bytes(), self.convert("a.gml", FLAG, *THREE).read_bytes())


class StoreyOutlines(ProgramTest):
    def test_cityjson_has_them_at_lod0(self):
        model = self.cityjson("--crs", "local")
        for name, level in ("1F", 0), ("2F", 2.8):
            storey = by_name(model, "BuildingStorey")[name]
            (outline,) = storey["geometry"]
            self.assertEqual((outline["type"], outline["lod"]), ("MultiSurface", "0"))
            faces = rings(model, outline["boundaries"])
            self.assertEqual({round(z, 4) for ring in faces for _, _, z in ring}, {level})
            area = sum(area_vector(ring)[2] for ring in faces)
            self.assertAlmostEqual(area, storey["attributes"]["grossFloorArea"], delta=0.002)
            if name == "1F":
                self.assertAlmostEqual(area, 80 + 2 * math.pi, delta=0.02)

    def test_citygml_has_them_except_in_plateau(self):
        path = ".//{*}CityObjectGroup/{*}geometry/{*}MultiSurface"
        self.assertEqual(len(self.citygml().findall(path)), 2)
        self.assertEqual(self.citygml(*PLATEAU).findall(path), [])
        self.assertEqual(len(self.citygml(*THREE).findall(".//{*}Storey/{*}lod0MultiSurface")), 2)


if __name__ == "__main__":
    unittest.main()
