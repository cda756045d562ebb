"""What the files tell beyond shapes: themes, the table of attributes, and objects with no solid."""

import csv
import json
import re
import unittest
import xml.etree.ElementTree as ET

from program import HOUSE, PLATEAU, ROOT, ProgramTest, objects, vertices

TUNNEL = ROOT / "datasets/tunnel-lined.ifc"
IN_TOKYO = ("--source-crs", "EPSG:6677", "--origin=-6000,-35000,3")
SITE = "2iLK0F9YVn27XA2gMne1hm"


def functions(root):
    return {
        room.findtext("{*}name"): room.findtext("{*}function")
        for room in root.iterfind(".//{*}Room")
    }


class Plot:
    """An IFC4 file in metres, of one site with no shape."""

    def __init__(self):
        self.lines = []
        origin = self.add("IFCCARTESIANPOINT((0.,0.,0.))")
        self.axes = self.add(f"IFCAXIS2PLACEMENT3D({origin},$,$)")
        self.placement = self.add(f"IFCLOCALPLACEMENT($,{self.axes})")
        self.context = self.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,{self.axes},$)")
        metre = self.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
        units = self.add(f"IFCUNITASSIGNMENT(({metre}))")
        project = self.root("IFCPROJECT", f"'P',$,$,$,$,({self.context}),{units}")
        self.site = self.product("IFCSITE", "Plot", project, "$", "$,.ELEMENT.,$,$,$,'7-3',$")

    def add(self, text):
        self.lines.append(f"#{len(self.lines) + 1}={text};")
        return f"#{len(self.lines)}"

    def root(self, entity, rest):
        return self.add(f"{entity}('{len(self.lines):022}',$,{rest})")

    def product(self, entity, name, parent, shape, rest):
        own = self.root(entity, f"'{name}',$,$,{self.placement},{shape},{rest}")
        if entity in ("IFCWALL", "IFCSLAB"):
            self.root("IFCRELCONTAINEDINSPATIALSTRUCTURE", f"$,$,({own}),{parent}")
        else:
            self.root("IFCRELAGGREGATES", f"$,$,{parent},({own})")
        return own

    def outline(self, x, inset=0):
        """4 by 3 from `x` on."""
        west, east, south, north = x + inset, x + 4 - inset, inset, 3 - inset
        corners = [(west, south), (east, south), (east, north), (west, north)]
        points = [self.add(f"IFCCARTESIANPOINT(({a:f},{b:f}))") for a, b in corners]
        return self.add(f"IFCPOLYLINE(({','.join([*points, points[0]])}))")

    def prism(self, x, bottom, top, hollow=False):
        profile = self.add(
            f"IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{self.outline(x)},({self.outline(x, 0.2)}))"
            if hollow
            else f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{self.outline(x)})"
        )
        base = self.add(f"IFCCARTESIANPOINT((0.,0.,{bottom:f}))")
        axes = self.add(f"IFCAXIS2PLACEMENT3D({base},$,$)")
        up = self.add("IFCDIRECTION((0.,0.,1.))")
        solid = self.add(f"IFCEXTRUDEDAREASOLID({profile},{axes},{up},{top - bottom:f})")
        return self.shape("'Body','SweptSolid'", solid)

    def footprint(self, x):
        return self.shape("'FootPrint','Curve2D'", self.outline(x))

    def shape(self, kind, item):
        drawn = self.add(f"IFCSHAPEREPRESENTATION({self.context},{kind},({item}))")
        return self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({drawn}))")

    def building(self, name, parent, composition="ELEMENT", shape="$"):
        return self.product("IFCBUILDING", name, parent, shape, f"$,.{composition}.,$,$,$")

    def hut(self, building, x):
        self.product("IFCSLAB", "Floor", building, self.prism(x, -0.2, 0), "$,.FLOOR.")
        self.product("IFCWALL", "Walls", building, self.prism(x, 0, 3, hollow=True), "$,$")
        self.product("IFCSLAB", "Roof", building, self.prism(x, 3, 3.2), "$,.ROOF.")

    def save(self, folder):
        path = folder / "plot.ifc"
        head = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        path.write_text(head + "\n".join(self.lines) + "\nENDSEC;\nEND-ISO-10303-21;\n")
        return path


class Themes(ProgramTest):
    def members(self, folder):
        return {
            path.parent.name: {
                member[0].tag.partition("}")[2]
                for member in ET.parse(path).iterfind("{*}cityObjectMember")
            }
            for path in folder.glob("udx/*/*.gml")
        }

    def test_the_site_leaves_the_file_of_the_buildings(self):
        folder = self.convert("set", *PLATEAU)
        expected = {"bldg": {"Building", "CityObjectGroup"}, "gen": {"GenericCityObject"}}
        self.assertEqual(self.members(folder), expected)
        site = ET.parse(next(folder.glob("udx/gen/*_gen_6697.gml"))).find(".//{*}GenericCityObject")
        self.assertTrue(
            site.find("{*}name").get("codeSpace").endswith("GenericCityObject_name.xml")
        )
        self.assertEqual(site.findtext("*[@name='ifcName']/{*}value"), "Plot")

    def test_a_single_file_keeps_the_site_as_land_use(self):
        land = self.citygml(*PLATEAU).find(".//{*}LandUse")
        self.assertEqual(land.findtext("*[@name='ifcGlobalId']/{*}value"), SITE)
        self.assertEqual(land.findtext(".//{*}geometrySrcDescLod3"), "500")
        self.assertIsNone(land.find("{*}ifcLandUseAttribute"))

    def test_a_lining_is_no_installation_of_its_tunnel(self):
        folder = self.convert("set", *PLATEAU, *IN_TOKYO, "--lod", "4.2", source=TUNNEL)
        self.assertEqual(self.members(folder), {"tun": {"Tunnel"}, "gen": {"GenericCityObject"}})
        text = next(folder.glob("udx/tun/*.gml")).read_text()
        self.assertNotIn("IfcStSegmentElement", text)
        self.assertIn("<tun:lod4MultiSurface>", text)

    def test_no_polygon_of_the_shell_is_an_installation_too(self):
        root = self.citygml(*PLATEAU, "--lod", "3")
        rings = [
            frozenset(re.findall(r"\S+ \S+ \S+", node.text))
            for node in root.iterfind(".//{*}Building//{*}lod3MultiSurface//{*}posList")
        ]
        loose = [
            frozenset(re.findall(r"\S+ \S+ \S+", node.text))
            for node in root.iterfind(".//{*}BuildingInstallation//{*}posList")
        ]
        self.assertTrue(rings and loose)
        self.assertEqual(set(rings) & set(loose), set())


class Table(ProgramTest):
    def table(self, source=HOUSE):
        self.run_program("inspect", source, "--attributes", "t.csv")
        with (self.folder / "t.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def notes(self, code):
        report = json.loads((self.folder / "r.json").read_bytes())
        return [note for note in report["diagnostics"] if note["code"] == code]

    def test_names_give_functions_and_the_report_says_so(self):
        found = functions(self.citygml(*PLATEAU, "--report", "r.json"))
        self.assertEqual(
            [found[name] for name in ("Hall", "Kitchen", "Bedroom")],
            ["SL_90_10", "SL_35_60", "SL_45_10"],
        )
        self.assertEqual({note["name"] for note in self.notes("function-guessed")}, set(found))
        self.assertEqual(set(functions(self.citygml()).values()), {None})

    def test_the_written_table_changes_nothing_until_it_is_edited(self):
        rows = self.table()
        self.assertEqual([row["Kind"] for row in rows], ["building"] + ["room"] * 5)
        self.assertEqual((rows[0]["Year"], rows[0]["Basis"]), ("2024", "IFC"))
        without = self.convert("a.gml", *PLATEAU).read_bytes()
        self.assertEqual(
            self.convert("b.gml", *PLATEAU, "--attributes", "t.csv").read_bytes(), without
        )

    def test_a_guess_in_the_table_is_a_guess_until_it_is_changed(self):
        self.table()
        path = self.folder / "t.csv"
        for count in (5, 4):
            self.convert("a.gml", *PLATEAU, "--attributes", "t.csv", "--report", "r.json")
            self.assertEqual(len(self.notes("function-guessed")), count)
            path.write_bytes(path.read_bytes().replace(b"SL_35_60", b"SL_20_15"))

    def test_a_section_is_counted_with_its_building(self):
        wing = "#9001=IFCBUILDING('0iU2VT4YQNS$MI2cOaSWGf',#5,'Wing',$,$,#39,$,$,.PARTIAL.,$,$,$);"
        link = "#9002=IFCRELAGGREGATES('0xu0_kkvaOKndaCAuR14$t',#5,$,$,#40,(#9001));"
        changes = {"#896=": f"{wing}\n{link}\n#896=", "#40,(#45,#49)": "#9001,(#45,#49)"}
        source = self.edited(changes)
        model = self.convert("a.gml", *PLATEAU, source=source)
        self.run_program("validate", model, "--profile", "plateau", "--source", source)

    def test_a_table_in_shift_jis_reaches_every_format(self):
        title = "部屋一覧,,\r\n,,\r\n室名,用途,建築年\r\n"
        text = title + "寝*,SL_20_15,\r\nHouse,411,令和2年\r\n蔵,SL_90_50,\r\n"
        (self.folder / "t.csv").write_bytes(text.encode("cp932"))
        root = self.citygml(*PLATEAU, "--attributes", "t.csv", "--report", "r.json")
        self.assertEqual(functions(root)["Bedroom"], "SL_20_15")
        self.assertEqual(root.findtext(".//{*}Building/{*}usage"), "411")
        self.assertEqual(root.findtext(".//{*}Building/{*}yearOfConstruction"), "2020")
        self.assertEqual(len(self.notes("function-guessed")), 4)
        self.assertRegex(self.notes("attributes-unmatched")[0]["message"], "1 of 3 .* line 6$")
        rooms = objects(self.cityjson("--attributes", "t.csv"), "BuildingRoom")
        self.assertIn("SL_20", [room["attributes"].get("class") for room in rooms])

    def test_a_tunnel_has_its_class_function_and_year(self):
        def use(*options):
            root = self.citygml(*PLATEAU, *IN_TOKYO, "--report", "r.json", *options, source=TUNNEL)
            names = ("class", "function", "yearOfConstruction")
            return [root.findtext(f".//{{*}}Tunnel/{{*}}{name}") for name in names]

        self.assertEqual(use(), ["1030", "90", "0001"])
        self.assertEqual(len(self.notes("plateau-tunnel-use")), 1)
        (row,) = (row for row in self.table(TUNNEL) if row["Kind"] == "tunnel")
        (self.folder / "t.csv").write_text(f"GlobalId,Function,Year\n{row['GlobalId']},1010,1998\n")
        self.assertEqual(use("--attributes", "t.csv"), ["1000", "1010", "1998"])
        self.assertEqual(self.notes("plateau-tunnel-use"), [])

    def test_a_name_is_no_formula_and_still_finds_its_room(self):
        source = self.edited({"'Kitchen'": "'=1+1,\"x\"'"})
        self.assertIn('\'=1+1,"x"', [row["Name"] for row in self.table(source)])
        (self.folder / "t.csv").write_text('Name,Function\n"\'=1+1,""x""",SL_40_20\n')
        found = functions(self.citygml("--attributes", "t.csv", source=source))
        self.assertEqual(found['=1+1,"x"'], "SL_40_20")

    def test_a_table_is_never_overwritten(self):
        path = self.folder / "t.csv"
        path.write_text("Name,Function\nHall,SL_90_20\n")
        self.run_program("inspect", HOUSE, "--attributes", path, status=2)
        words = ("-o", "a.gml", "--attributes", path, "--report", path)
        self.run_program("convert", HOUSE, *words, status=2)
        self.assertEqual(path.read_text(), "Name,Function\nHall,SL_90_20\n")

    def test_a_faulty_table_stops_a_batch_before_it_starts(self):
        (self.folder / "t.csv").write_text("Name,Function\nHall,lobby\n")
        done = self.run_program(
            "batch", HOUSE.parent, "-o", "out", "--attributes", "t.csv", status=1
        )
        self.assertIn("t.csv:2: 'lobby' is not a code", done.stderr)


class NothingLost(ProgramTest):
    def test_a_roof_of_slabs_keeps_its_type(self):
        (house,) = objects(self.cityjson(), "Building")
        self.assertEqual(house["attributes"]["roofType"], "GABLE_ROOF")
        self.assertEqual(self.citygml().findtext(".//{*}roofType"), "GABLE_ROOF")
        root = self.citygml(*PLATEAU)
        self.assertEqual(root.findtext(".//{*}roofType"), "1")
        self.assertEqual(root.findtext(".//{*}RoofSurface//{*}IfcRoof/{*}shapeType"), "23")

    def test_a_site_with_no_shape_a_complex_and_sections_are_told_of(self):
        plot = Plot()
        school = plot.building("School", plot.building("Campus", plot.site, "COMPLEX"))
        for name, x in (("West", 0), ("East", 4)):
            plot.hut(plot.building(name, school, "PARTIAL"), x)
        source = plot.save(self.folder)
        (building,) = objects(self.cityjson(source=source), "Building")
        told = building["attributes"]
        self.assertEqual((told["name"], told["ifcComplex.Name"]), ("School", "Campus"))
        self.assertEqual((told["ifcSection.Name"], told["ifcSection2.Name"]), ("West", "East"))
        self.assertEqual(told["ifcSite.LandTitleNumber"], "7-3")
        for options in ((), ("--citygml-version", "3"), (*PLATEAU, *IN_TOKYO)):
            words = set(self.citygml(*options, source=source).itertext())
            self.assertLessEqual({"Campus", "West", "East", "7-3"}, words, options)

    def test_a_detached_section_names_its_part(self):
        plot = Plot()
        school = plot.building("School", plot.site)
        for name, x in (("West", 0), ("East", 6)):
            plot.hut(plot.building(name, school, "PARTIAL"), x)
        parts = objects(self.cityjson(source=plot.save(self.folder)), "BuildingPart")
        self.assertEqual({part["attributes"]["name"] for part in parts}, {"West", "East"})

    def test_a_building_that_is_only_a_footprint_has_lod0(self):
        plot = Plot()
        plot.building("Planned", plot.site, shape=plot.footprint(10))
        source = plot.save(self.folder)
        model = self.cityjson(source=source)
        (building,) = model["CityObjects"].values()
        self.assertEqual([geometry["lod"] for geometry in building["geometry"]], ["0"])
        corners = sorted([round(value, 6) for value in point] for point in vertices(model))
        self.assertEqual(corners, [[10, 0, 0], [10, 3, 0], [14, 0, 0], [14, 3, 0]])
        root = self.citygml(*PLATEAU, *IN_TOKYO, source=source)
        self.assertIsNotNone(root.find(".//{*}lod0FootPrint"))
        self.assertEqual(root.findtext(".//{*}geometrySrcDescLod1"), "999")
        self.assertIsNone(root.find(".//{*}lodType"))

    def test_an_external_space_keeps_its_floor_and_name(self):
        plot = Plot()
        house = plot.building("House", plot.site)
        plot.hut(house, 0)
        plot.product("IFCSPACE", "Terrace", house, plot.prism(8, 0, 2), "$,.ELEMENT.,.EXTERNAL.,$")
        model = self.cityjson(source=plot.save(self.folder))
        (terrace,) = objects(model, "GenericCityObject")
        self.assertEqual(terrace["attributes"]["name"], "Terrace")
        ((ring,),) = terrace["geometry"][0]["boundaries"]
        points = [vertices(model)[i] for i in ring]
        turns = zip(points, points[1:] + points[:1], strict=True)
        self.assertAlmostEqual(sum(a[0] * b[1] - a[1] * b[0] for a, b in turns) / 2, 12)

    def test_a_line_of_a_sequence_has_one_root(self):
        hall = "#731"
        zone = (
            "#9001=IFCZONE('0000000000000000009001',$,'Flat',$,$,$);\n"
            f"#9002=IFCRELASSIGNSTOGROUP('0000000000000000009002',$,$,$,({hall}),$,#9001);\n"
        )
        source = self.edited({f"{hall}=": f"{zone}{hall}="})
        lines = self.convert("a.city.jsonl", "--lod", "4.2", source=source).read_bytes()
        _, *features = map(json.loads, lines.splitlines())
        for feature in features:
            roots = [name for name, item in feature["CityObjects"].items() if "parents" not in item]
            self.assertEqual(roots, [feature["id"]])
        self.assertEqual(objects(features[0], "BuildingUnit")[0]["attributes"]["name"], "Flat")


if __name__ == "__main__":
    unittest.main()
