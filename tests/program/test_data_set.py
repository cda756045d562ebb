"""`convert` into a PLATEAU data set: adding, replacing, and updating a published city model."""

import fcntl
import json
import re
import resource
import signal
import subprocess
import time
import unittest
import xml.etree.ElementTree as ET

from data_sets import (
    BUILDING_GUID,
    CITY,
    EAST_FILE,
    GML_ID,
    NORTH,
    WEST_FILE,
    DataSetTest,
    at,
    degrees,
    published_building,
)
from program import HOUSE, HOUSE_2X3, PROGRAM, ROOT

TUNNEL = ROOT / "datasets/tunnel-straight.ifc"


class Converting(DataSetTest):
    def add(self, east, *options, source=HOUSE, output="set", height=0, status=0):
        """Returns the codes in the report, or else the error."""
        words = [source, "-o", output, *CITY, *at(east, height), "--report", "r.json", *options]
        done = self.run_program("convert", *words, status=status)
        if status != 0:
            return done.stderr
        return {n["code"] for n in json.loads((self.folder / "r.json").read_bytes())["diagnostics"]}

    def refused(self, east, *options, status=1, **keywords):
        before = self.contents()
        error = self.add(east, *options, status=status, **keywords)
        self.assertEqual(self.contents(), before)
        return error

    def plots(self):
        return [v for v in self.every("stringAttribute[@name='ifcClass']/*") if v.text == "IfcSite"]


class Adding(Converting):
    def test_a_new_building_gets_the_next_serial_and_the_same_one_keeps_its_own(self):
        self.assertIn("data-set-added", self.add(0))
        first = (self.root / "udx/bldg" / WEST_FILE).read_text()
        self.add(100, source=HOUSE_2X3)
        both = self.contents()
        members = first[first.index("<core:cityObjectMember") : first.index("\n</core:CityModel")]
        self.assertIn(members, both[f"udx/bldg/{WEST_FILE}"].decode())
        self.assertIn("data-set-replaced", self.add(0))
        self.assertEqual(self.contents(), both)

        self.add(0, "--lod", "3", source=self.edited({"#5,'House',$,$,#39": "#5,'Home',$,$,#39"}))
        self.assertEqual(self.eastings(), {1: 0, 2: 100})
        self.assertEqual([b.findtext("{*}name") for b in self.every("Building")], ["Home", "House"])
        self.assertEqual((len(self.every("Room")), len(self.every("CityObjectGroup"))), (5, 2))
        self.assert_sound()

    def test_serials_follow_the_highest_in_any_file_or_the_one_given(self):
        self.publish(published_building(7, 600, 610), name=EAST_FILE)
        self.add(0)
        self.add(100, "--building-serial", "7", source=HOUSE_2X3)
        self.add(200, "--building-serial", "3", "--update", "none")
        self.add(300, "--update", "none", source=self.with_building_id("12208-bldg-55"))
        self.assertEqual(self.eastings(), {7: 600, 8: 0, 9: 100, 3: 200, 55: 300})

    def test_two_houses_from_one_template_are_two(self):
        self.add(0)
        self.assertIn("data-set-added", self.add(100, source=self.twin()))
        both = self.contents()
        self.add(100, source=self.twin()), self.add(0)
        self.assertEqual(self.contents(), both)
        self.assertEqual((self.eastings(), len(self.plots())), ({1: 0, 2: 100}, 2))
        self.assert_sound()

    def test_another_house_on_the_same_spot_replaces_nothing_unless_it_is_told_to(self):
        self.add(0)
        self.assertIn("data-set-overlap", self.add(0, source=HOUSE_2X3))
        self.assertEqual(self.eastings(), {1: 0, 2: 0})
        self.add(100, "--update", "12208-bldg-1", source=self.twin())
        self.assertEqual(self.eastings(), {1: 100, 2: 0})
        self.assert_sound()

    def test_a_corrected_position_takes_the_building_and_its_site_to_the_next_mesh(self):
        for lod in ("4", "1"):
            with self.subTest(lod):
                self.add(0, "--lod", lod)
                self.assertIn("data-set-moved", self.add(600, "--lod", lod))
                self.assertEqual({p.name[:8] for p in self.root.glob("udx/*/*")}, {EAST_FILE[:8]})
                self.assertEqual(self.eastings(), {1: 600})

    def test_one_design_built_twice(self):
        self.add(0), self.add(100, "--update", "none")
        both = self.contents()
        self.add(100, "--update", "none"), self.add(100), self.add(0)
        self.assertEqual(self.contents(), both)
        self.assertRegex(self.refused(300), "bldg-1 .*300 m away.*bldg-2 .*200 m away")
        self.assertEqual(len(self.plots()), 2)
        self.assert_sound()

    def test_a_tunnel_replaces_itself(self):
        self.add(0, source=TUNNEL), self.add(0)
        both = self.contents()
        self.add(0, source=TUNNEL)
        self.assertEqual(self.contents(), both)
        self.assertEqual(len(self.every("Tunnel")), 1)

    def test_a_file_of_its_own_is_an_output_like_any_other(self):
        self.add(0, output="a.gml"), self.add(100, output="a.gml", source=HOUSE_2X3)
        self.assertEqual(len(ET.parse(self.folder / "a.gml").findall(".//{*}Building")), 1)
        self.assertIn("--update needs", self.add(0, "--update", "x", output="a.gml", status=2))

    def test_a_city_code_of_another_prefecture(self):
        self.assertNotIn("plateau-city-code", self.add(0))
        for code in ("27127", "13401"):  # Osaka, and the island of Hachijo.
            words = [HOUSE, "-o", "a.gml", "--profile=plateau", "--city-code", code, *at(0)]
            self.assertIn(f"city code {code} is in", self.run_program("convert", *words).stderr)


class Accidents(Converting):
    def start(self, east, **options):
        words = [PROGRAM, "convert", HOUSE, "-o", self.root, *CITY, *at(east), "--update", "none"]
        run = subprocess.Popen([*words, "--quiet", "--threads=1"], **options)
        self.addCleanup(run.kill)
        return run

    def test_runs_at_the_same_time_lose_nothing(self):
        runs = [self.start(40 * i) for i in range(8)]
        self.assertEqual([run.wait() for run in runs], [0] * 8)
        eastings = self.eastings()
        self.assertEqual(sorted(eastings), list(range(1, 9)))
        self.assertEqual(sorted(eastings.values()), list(range(0, 320, 40)))
        self.assert_sound()

    def test_a_run_waits_for_the_lock(self):
        self.root.mkdir()
        with (self.root / ".cityshell-lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            run = self.start(0)
            time.sleep(2)
            self.assertEqual((run.poll(), self.contents()), (None, {}))
        self.assertEqual((run.wait(), self.eastings()), (0, {1: 0}))

    def test_a_run_that_cannot_finish_writing_changes_nothing(self):
        self.add(0), self.add(100, source=HOUSE_2X3)
        before = self.contents()
        limit = len(before[f"udx/bldg/{WEST_FILE}"])

        def limit_file_size():
            signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

        run = self.start(200, preexec_fn=limit_file_size, stderr=subprocess.DEVNULL)
        self.assertNotEqual(run.wait(), 0)
        self.assertEqual(self.contents(), before)
        self.add(200, "--update", "none")
        self.assertEqual(self.eastings(), {1: 0, 2: 100, 3: 200})
        self.assert_sound()

    def test_a_move_that_was_cut_short_is_finished(self):
        self.add(0)
        west = self.root / "udx/bldg" / WEST_FILE
        left = west.read_bytes()
        self.add(600)
        moved = self.contents()
        west.write_bytes(left)
        self.add(600)
        self.assertEqual(self.contents(), moved)

    def test_files_that_cannot_be_added_to_stay_as_they_are(self):
        path = self.publish(published_building(1, 100, 110))
        whole = path.read_bytes()
        for content, cause in [
            (whole[:-100], "not well-formed"),
            (whole.replace(b"uro/3.2", b"uro/2.0"), "i-UR 2.0"),
            (whole.replace(b"0/6697", b"0/6677"), "not EPSG:6697"),
            (whole.replace(b"utf-8", b"Shift_JIS"), "Shift_JIS"),
        ]:
            with self.subTest(cause):
                path.write_bytes(content)
                self.assertRegex(self.refused(0), f"{WEST_FILE}.*{cause}")


class Updating(Converting):
    NEIGHBOURS = (published_building(4, -30, -20), published_building(6, 40, 50))

    def street(self, *roof_levels, **options):
        middle = published_building(5, 0, 10, roof_levels)
        return self.publish(self.NEIGHBOURS[0], middle, self.NEIGHBOURS[1], **options)

    def updated(self):
        return next(b for b in self.every("Building") if b.get(GML_ID) == "old5")

    def sources(self):
        quality = self.updated().find(".//{*}DataQualityAttribute")
        return {item.tag[-1]: item.text for item in quality if "geometrySrcDesc" in item.tag}

    def test_all_that_was_published_stays_byte_for_byte(self):
        for iur in ("3.2", "3.1"):
            with self.subTest(iur):
                path = self.street(2, iur=iur)
                before = path.read_bytes()
                codes = self.add(0.5, "--lod", "2,3,4.1")
                self.assertEqual({c for c in codes if "data-set" in c}, {"data-set-updated"})
                after = path.read_bytes()
                # What is added starts on a line of its own, and all published lines end in CR LF.
                added = rb"(?s)(?<!\r)\n( +)<([\w:]+)[ >](?:[^\n]*</\2>|.*?\n\1</\2>)"
                unmade = b"\r\n\t\t\t<u:geometrySrcDescLod3>999</u:geometrySrcDescLod3>"
                head, tail = before.split(b"'old5'")
                rest = head + b"'old5'" + tail.replace(unmade, b"", 1)
                self.assertEqual(re.sub(added, b"", after), rest)

                building = self.updated()
                self.assertEqual(self.sources(), {"1": "000", "3": "500", "4": "500"})
                self.assertEqual(
                    [t.text for t in building.findall(".//{*}lodType")], ["3.3", "4.1"]
                )
                levels = ["lod1Solid", "lod2MultiSurface", "lod3Solid", "Room"]
                self.assertEqual(
                    [len(building.findall(f".//{{*}}{n}")) for n in levels], [1, 1, 1, 5]
                )
                self.assertEqual(set(re.findall(rb"iur/uro/(3\.\d)", after)), {iur.encode()})
                self.assert_sound()
                self.add(0.5, "--lod", "2,3,4.1")
                self.assertEqual(path.read_bytes(), after)

    def test_a_later_run_takes_back_the_levels_that_it_lacks(self):
        self.street()
        self.add(0, "--lod", "2,3,4"), self.add(0, "--lod", "3")
        self.assertEqual(self.sources(), {"1": "000", "2": "999", "3": "500", "4": "999"})
        self.assertEqual([t.text for t in self.every("lodType")], ["3.3"])
        self.assertEqual(self.every("Room") + self.every("CityObjectGroup"), [])
        self.assertEqual(self.updated().findtext("{*}name"), "<役場>")
        self.assert_sound()

    def test_a_building_on_free_ground_is_new(self):
        path = self.street()
        before = path.read_bytes()
        self.add(10.5)  # Its balcony reaches 1 m over the neighbour.
        self.assertEqual(sorted(self.eastings()), [4, 5, 6, 7])
        end = before.index(b"\r\n</CityModel>")
        self.assertTrue(path.read_bytes().startswith(before[:end]))
        self.assertTrue(path.read_bytes().endswith(before[end:]))
        self.assert_sound()

    def test_an_ambiguous_match_lists_the_candidates(self):
        self.publish(published_building(4, -5, 5), published_building(5, 5, 15))
        error = self.refused(0)
        # Up to the edge of the roof, and the rest of the balcony: 5.3 * 8 + 1.2 * 3.
        self.assertIn("12208-bldg-4 (old4; 46 of its 80 m2", error)
        self.assertIn("12208-bldg-5 (old5; 4", error)
        self.assertIn("bldg-5 (old5; 22 of", self.refused(13))  # 2.3 * 8 + 1.2 * 3
        self.assertIn("no building old9", self.refused(0, "--update", "old9"))
        self.assertIn("GlobalId", self.refused(0, "--update", "x=old5", status=2))
        self.assertIn("data-set-overlap", self.add(0, "--update", f"{BUILDING_GUID}=old5"))
        self.assertEqual(len(self.updated().findall(".//{*}Room")), 5)

    def test_the_building_id_in_the_ifc_decides(self):
        self.publish(published_building(4, -5, 5), published_building(5, 5, 15))
        source = self.with_building_id("12208-bldg-5")
        self.assertIn("stands elsewhere", self.refused(100, source=source))
        self.add(0, source=source)
        self.assertEqual(len(self.updated().findall(".//{*}Room")), 5)

    def test_published_detail_is_replaced_only_on_request(self):
        self.street(2, 3)
        self.assertIn("already has LOD3", self.refused(0))
        self.add(0, "--lod", "4")
        self.assertEqual(len(self.every("ParameterizedTexture")), 2)
        self.assertIn("data-set-levels-replaced", self.add(0, "--update", "12208-bldg-5"))
        self.assertEqual(
            [t[1].get("uri") for t in self.every("ParameterizedTexture")], ["#roof5-2"]
        )
        self.assertIn("another IFC", self.refused(0, source=HOUSE_2X3))
        self.assert_sound()

    def test_a_poor_fit_gets_a_warning_and_the_envelope_grows(self):
        self.publish(published_building(5, 0, 3))
        self.assertLessEqual({"data-set-outline", "data-set-height"}, self.add(0, height=60))
        self.assert_sound()

    def test_a_building_that_is_nothing_but_its_lod3(self):
        bare = re.sub(
            r"(?s)<g:name>.*</b:lod1Solid>|<u:.*</u:\w+>", "", published_building(5, 0, 10, [3])
        )
        self.publish(bare, "<cityObjectMember><b:Building g:id='blank'/></cityObjectMember>")
        self.assertIn("no building blank", self.refused(0, "--update", "blank"))
        self.add(0, "--update", "old5")
        self.assertEqual(len(self.updated().findall("{*}lod1Solid")), 1)
        self.assert_sound()

    def test_a_published_file_may_be_the_output(self):
        inside = self.street()
        self.publish(published_building(70, 600, 610), name=EAST_FILE)
        alone = self.folder / "alone.gml"
        alone.write_bytes(inside.read_bytes())
        for path, serial in ((alone, 7), (inside, 71)):
            self.add(0, output=path), self.add(100, output=path, source=HOUSE_2X3)
            model = ET.parse(path)
            ids = [node.text for node in model.findall(".//{*}buildingID")]
            self.assertEqual(ids, [f"12208-bldg-{n}" for n in (4, 5, 6, serial)])
            self.assertEqual(len(model.findall(".//{*}Room")), 10)
        self.assertEqual(set(self.contents()), {f"udx/bldg/{n}" for n in (WEST_FILE, EAST_FILE)})
        self.assertIn(EAST_FILE, self.refused(600, output=inside, source=self.twin()))
        self.assertIn("data-set-mesh", self.add(700, "--update=none", output=inside))


class Correcting(Converting):
    def setUp(self):
        super().setUp()
        self.path = self.publish(published_building(4, 0, 10), published_building(5, 100, 110))

    def rooms(self):
        return [len(building.findall(".//{*}Room")) for building in self.every("Building")]

    def test_a_model_leaves_the_published_building_that_it_was_on(self):
        for east, options, rooms in [
            (100, (), [0, 5]),
            (100, ("--update", "old5"), [0, 5]),
            (200, (), [0, 0, 5]),
        ]:
            with self.subTest((east, options)):
                self.add(0)
                self.assertIn("data-set-withdrawn", self.add(east, *options))
                self.assertEqual((self.rooms(), len(self.plots())), (rooms, 1))
                left = ET.tostring(self.every("Building")[0], encoding="unicode")
                self.assertNotRegex(left, "(?i)ifc|lod[34][SM]|lodType|>500<.*SrcDescLod")
                self.assert_sound()
                self.assertNotIn("data-set-withdrawn", self.add(east, *options))

    def test_a_building_that_was_added_by_mistake_goes(self):
        self.add(600)
        self.assertIn("data-set-withdrawn", self.add(100, "--update", "12208-bldg-5"))
        self.assertEqual((self.rooms(), len(self.plots())), ([0, 5], 1))
        self.assertEqual({p.name[:8] for p in self.root.glob("udx/*/*")}, {WEST_FILE[:8]})
        self.assert_sound()

    def test_one_design_may_update_two_buildings(self):
        self.add(0), self.add(100, "--update", "old5", "--update", "none")
        self.add(0), self.add(100)
        self.assertEqual(self.rooms(), [5, 5])
        self.assertRegex(self.refused(200), "more than once.*bldg-4.*bldg-5")

    def test_what_cannot_be_told_stays_and_is_named(self):
        self.add(0)
        self.assertIn("data-set-same-source", self.add(100, "--lod", "1"))
        self.assertEqual(self.rooms(), [5, 0])
        done = self.run_program("convert", HOUSE, "-o", "set", *CITY, *at(100), "--lod", "1")
        self.assertIn("12208-bldg-5 has all the levels", done.stdout)

    def test_the_publishers_own_ifc_attributes_stay(self):
        own = b"<u:ifcBuildingAttribute><u:IfcProject><u:name>Theirs</u:name></u:IfcProject>"
        own += b"</u:ifcBuildingAttribute>"
        end = b"</u:buildingIDAttribute>"
        self.path.write_bytes(self.path.read_bytes().replace(end, end + own, 1))
        self.add(0)
        once = self.path.read_bytes()
        self.assertIn(own, once)
        self.add(0)
        self.assertEqual(self.path.read_bytes(), once)
        self.add(100)
        kept = self.every("Building")[0].findall("{*}ifcBuildingAttribute")
        self.assertEqual([one.findtext(".//{*}name") for one in kept], ["Theirs"])

    def test_a_site_stays_as_long_as_one_of_its_buildings(self):
        neighbour = self.edited({BUILDING_GUID: "0iU2VT4YQNS$MI2cOaSWGf"})
        # The same plot, and a house of other elements.
        guids = r"(?<=\(')[\w$]{3}(?=[\w$]{19}',#5,(?!'Plot'))"
        neighbour.write_text(re.sub(guids, "0zz", neighbour.read_text()))
        self.add(200), self.add(200, source=neighbour)
        self.assertEqual((len(self.rooms()), len(self.plots())), (4, 1))
        self.add(300, source=neighbour)
        self.assertEqual(len(self.plots()), 2)
        self.assert_sound()
        self.add(300)
        self.assertEqual(len(self.plots()), 1)

    def test_a_rerun_says_what_becomes_of_the_building_id(self):
        self.add(200, "--building-serial", "4")
        self.assertNotIn("data-set-serial-kept", self.add(200, "--building-serial", "4"))
        self.assertIn("data-set-serial-kept", self.add(200, "--building-serial", "20"))
        words = [HOUSE, "-o", "set", "--profile=plateau", "--city-code=12280", *at(200)]
        error = self.run_program("convert", *words).stderr
        self.assertIn("12208-bldg-6 becomes 12280-bldg-1", error)

    def test_validate_holds_a_building_id_against_the_city(self):
        path = self.convert("a.gml", *CITY, *at(0))
        text = path.read_text()
        for prefix, city, status in [
            ("12280", "12208", 3),
            ("13102", "13101", 3),
            ("14100", "14103", 0),  # Yokohama, and one of its wards.
        ]:
            edited = text.replace("12208-bldg", f"{prefix}-bldg").replace(">12208<", f">{city}<")
            path.write_text(edited)
            done = self.run_program("validate", path, "--profile", "plateau", status=status)
            self.assertEqual("is not of its city" in done.stdout, status != 0)

    def test_the_name_of_a_city_model_goes_unless_the_file_is_anothers(self):
        self.add(600)
        own = self.root / "udx/bldg" / EAST_FILE
        for path, gml in ((own, "gml"), (self.path, "g")):
            box = f"<{gml}:boundedBy>"
            path.write_text(path.read_text().replace(box, f"<{gml}:name>X</{gml}:name>{box}", 1))
        self.assertNotIn("data-set-model-name", self.add(650, "--update", "none"))
        self.assertIn("data-set-model-name", self.add(200, "--update", "none"))
        self.assertEqual([model.findtext("{*}name") for model in self.models()[:2]], ["X", None])

    def test_an_output_within_a_data_set_does_it_no_harm(self):
        before = self.contents()
        error = self.run_program("convert", HOUSE, "-o", self.path, status=2).stderr
        self.assertIn("is not overwritten", error)
        for inside in ("set/udx", "set/udx/bldg/", "set/udx/a.gml"):
            self.assertIn("give its root", self.refused(0, output=inside, status=2))
        self.run_program("batch", HOUSE.parent, "-o", "set/udx", *CITY, status=2)
        self.assertEqual(self.contents(), before)

        self.add(600, output=f"set/udx/bldg/{EAST_FILE}")
        self.assertEqual(self.eastings(), {4: 0, 5: 100, 6: 600})
        self.assert_sound()
        self.convert("set/udx/bldg/plain.gml"), self.convert("set/udx/bldg/plain.gml")


class Attachments(Converting):
    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def test_the_lists_and_schemas_in_use_are_copied(self):
        for name in ("Room_class", "Building_lodType", "Bridge_class"):
            self.write(f"mlit/codelists/3.2/{name}.xml", f"<{name}/>")
        for version in ("3.1", "3.2"):
            space = f"https://www.geospatial.jp/iur/uro/{version}"
            self.write(f"xsd/{version}/urbanObject.xsd", f'<schema targetNamespace="{space}"/>')
        own = self.write("set/codelists/Building_lodType.xml", "<own/>")
        words = [HOUSE, "-o", "set", *CITY, *at(0), "--resources", "mlit", "--resources", "xsd"]
        self.run_program("convert", *words, "--report", "r.json")

        files = self.contents()
        self.assertEqual(files["codelists/Room_class.xml"], b"<Room_class/>")
        self.assertIn(b"uro/3.2", files["schemas/iur/uro/3.2/urbanObject.xsd"])
        self.assertNotIn("codelists/Bridge_class.xml", files)
        self.assertEqual(own.read_text(), "<own/>")
        notes = json.loads((self.folder / "r.json").read_bytes())["diagnostics"]
        missing = next(note["message"] for note in notes if note["code"] == "data-set-resources")
        self.assertIn("codelists/Common_localPublicAuthorities.xml", missing)
        self.assertNotIn("Room_class", missing)
        self.assertIn("nowhere", self.refused(0, "--resources", "nowhere"))

    def test_the_names_of_generic_objects_join_the_list_of_the_city(self):
        path = self.root / "codelists/GenericCityObject_name.xml"

        def codes():
            return [name.text for name in ET.parse(path).iterfind(".//{*}Definition/{*}name")]

        self.add(0)
        ours = codes()
        self.assertIn(self.every("GenericCityObject")[0].findtext("{*}name"), ours)
        entry = "<dictionaryEntry><Definition><name>20</name></Definition></dictionaryEntry>"
        path.write_text(f'<Dictionary xmlns="http://www.opengis.net/gml">{entry}</Dictionary>')
        self.add(0), self.add(0)
        self.assertEqual(codes(), ["20", *ours])

    def test_the_metadata_follows_the_data_and_keeps_what_the_user_adds(self):
        root = "12208_noda-shi_city_2025_citygml_1"
        self.write(
            "lists/Common_localPublicAuthorities.xml",
            "<l><d><description>千葉県野田市</description><name>12208</name></d></l>",
        )
        self.add(0, "--lod", "3", "--resources", "lists", output=root)
        path = self.folder / root / "metadata/udx_12208_city_2025.xml"
        path.write_text(path.read_text().replace("<status>", "<purpose>防災</purpose><status>"))
        self.add(600, "--creation-date", "2025-06-01", output=root, source=HOUSE_2X3)

        metadata = ET.parse(path)
        for name, value in {
            "title": "3D都市モデル_12208_city_2025",
            "organisationName": "千葉県野田市",
            "purpose": "防災",
            "dateStamp": "2025-06-01",
        }.items():
            self.assertEqual(metadata.findtext(f".//{{*}}{name}"), value)
        self.assertIn("LOD4", [word.text for word in metadata.findall(".//{*}keyword")])
        # Each plot reaches from (-5, -4) to (15, 12).
        (south, west), (north, east) = degrees(-5, NORTH - 4), degrees(615, NORTH + 12)
        sides = list(metadata.find(".//{*}EX_GeographicBoundingBox"))[1:]
        for side, expected in zip(sides, (west, east, south, north), strict=True):
            self.assertAlmostEqual(float(side.text), expected, delta=2e-6)

    def test_published_metadata_stays(self):
        theirs = self.write("set/metadata/udx_12208_city_2023.xml", "<MD_Metadata/>")
        self.add(0)  # The house was exported in January 2024, which is in the fiscal year 2023.
        self.assertEqual(theirs.read_text(), "<MD_Metadata/>")
        self.assertIn("metadata/udx_12208_city_2023_bim.xml", self.contents())


if __name__ == "__main__":
    unittest.main()
