"""The .html page, used with a mouse in headless Chromium."""

import cmath
import json
import math
import re
import unittest

from browser import CHROMIUM, Browser
from city_files import panel, write_cityjson
from program import HOUSE, ROOT, ProgramTest

# Points of the house in its local frame, which face the first view.
SOUTH_WALL = (9.5, 0, 0.5)
ROOF = (9, 1, 4.8)
MARKUP = """</script><img src=x onerror="document.title=1"><!--<script> &amp; {{model}} 'q'"""


@unittest.skipUnless(CHROMIUM, "Chromium is not on the PATH")
class Viewer(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *options, source=HOUSE):
        self.page = self.convert("a #1.html", *options, source=source)
        self.browser.open(self.page)

    def view(self, model, *options):
        self.page = self.folder / "page.html"
        self.run_program("view", model, "-o", self.page, *options)
        self.browser.open(self.page)

    def tearDown(self):
        """Every page runs without an error, and asks for no other file."""
        browser = self.browser
        self.assertEqual(browser.heard("Runtime.exceptionThrown"), [])
        logged = [event["entry"] for event in browser.heard("Log.entryAdded")]
        self.assertEqual([entry for entry in logged if entry["level"] == "error"], [])
        asked = [event["request"]["url"] for event in browser.heard("Network.requestWillBeSent")]
        self.assertEqual(asked, [self.page.resolve().as_uri()])

    def pixel(self, point):
        self.browser.settle()
        at = self.browser.evaluate(f"page.view.pixelOf(new THREE.Vector3{point})")
        return at["x"], at["y"]

    def colour(self, point):
        pixel = self.pixel(point)
        return self.browser.screenshot().getpixel(tuple(map(round, pixel)))

    def described(self):
        return self.browser.of("#description", "innerText")

    def click(self, point):
        self.browser.click(self.pixel(point))
        return self.described()

    def choose(self, name, value):
        self.browser.click(f"label:has([name={name}][value='{value}'])")

    def test_looking_round_the_house(self):
        self.open("--crs", "local", "--lod", "1,3,4.2")
        red, green, blue = self.colour(ROOF)
        self.assertGreater(red, 1.5 * max(green, blue))
        wall = self.click(SOUTH_WALL)
        for text in ("South wall", "IfcWall", "0tli45q1Rww$N5nEq99aq9", "IsExternal\ttrue"):
            self.assertIn(text, wall)

        self.browser.click("#shell")
        self.assertIn("room: Bedroom", self.click(ROOF))
        self.browser.click("#shell")

        self.browser.fill("#storey", "0")
        self.assertIn("Storey\t1F", self.click((1, 6, 0)))
        self.browser.fill("#storey", "")

        self.choose("level", 1)
        self.assertNotIn("Window", self.browser.of("#legend", "innerText"))

        before = self.pixel(SOUTH_WALL)
        self.browser.drag((500, 600), (600, 600))
        self.assertGreater(math.dist(self.pixel(SOUTH_WALL), before), 20)
        self.assertEqual(self.described(), "")  # A drag is not a click.

    def test_a_section_fills_walls_and_leaves_rooms_open(self):
        self.open("--crs", "local")
        self.choose("section", "across")  # Halfway along the ridge, which runs in x.
        x = self.browser.evaluate("page.view.cutters.section.plane.constant") - 1e-6
        self.assertLess(max(self.colour((x, 0.15, 2.7))), 90)
        self.assertGreater(max(self.colour((x, 4, 5))), 120)

        self.browser.click("#flip")
        self.assertIsNone(self.browser.evaluate("page.view.pixelOf(new THREE.Vector3(0, 0, 0))"))

    def test_closures_show_through_the_shell(self):
        self.open("--crs", "local")
        between_kitchen_and_living_room = (6.4, 4, 2)
        _, before, _ = self.colour(between_kitchen_and_living_room)
        self.browser.click("#closures")
        _, after, _ = self.colour(between_kitchen_and_living_room)
        self.assertLess(after, before - 15)

    def test_a_warning_is_marked_at_its_place_on_the_map(self):
        above_base = re.findall(
            r"(IFC(?:SLAB|SPACE)\((?!.*'Base').*,#\d+,)(#\d+)", HOUSE.read_text()
        )
        roofless = self.edited({start + shape: start + "$" for start, shape in above_base})
        self.open("--report", "r.json", source=roofless)
        findings = json.loads((self.folder / "r.json").read_bytes())["diagnostics"]
        warning = next(one for one in findings if one["code"] == "roof-missing")
        self.assertRegex(self.browser.of("#verdict", "innerText"), "Check: .*roof-missing")
        x, y, z = warning["place"]
        on_map = complex(388400, 3949700) + complex(x, y) * cmath.rect(1, math.radians(30))
        east, north, up = self.browser.evaluate("page.model.origin")
        self.assertIn(
            warning["message"], self.click((on_map.real - east, on_map.imag - north, z + 3.5 - up))
        )
        self.assertEqual(self.browser.of("#description .faint", "textContent"), warning["code"])

    def test_it_shows_the_verdict_and_what_to_type_in_the_local_frame(self):
        self.open()
        self.assertEqual(self.browser.of("#verdict", "innerText"), "Sure")
        x, y, z = SOUTH_WALL
        on_map = complex(388400, 3949700) + complex(x, y) * cmath.rect(1, math.radians(30))
        east, north, up = self.browser.evaluate("page.model.origin")
        text = self.click((on_map.real - east, on_map.imag - north, z + 3.5 - up))
        for flag, behind in (("--indoors", -0.3), ("--outdoors", 0.7)):
            typed = map(float, re.search(flag + r" (\S+)", text)[1].split(","))
            self.assertLess(math.dist(typed, (x, y + behind, z)), 0.05)

    def test_text_stays_text(self):
        name = "'" + MARKUP.replace("'", "''") + "'"
        names = ["'House'", "'1F'", "'South wall'", "'IsExternal'"]
        broken = {"'Hall wall',$,$,#124,#126": f"{name},$,$,#124,#99999"}
        self.open("--crs", "local", source=self.edited(dict.fromkeys(names, name) | broken))
        self.assertEqual(self.click(SOUTH_WALL).count(MARKUP), 3)
        self.assertEqual(self.browser.evaluate("document.title"), MARKUP)
        for selector in ("#title", "#storey [value='0']", "#warnings button"):
            self.assertEqual(self.browser.of(selector, "textContent"), MARKUP)
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('img,script').length"), 3)

    def text(self, selector):
        return self.browser.of(selector, "innerText")

    def choose_by_key(self, name, value):
        """For a control that may be scrolled out of sight."""
        self.browser.of(f"[name={name}][value={value}]", "click()")

    def check_the_kitchen(self):
        """It is 2.6 by 7.4 m and 2.6 m high, on the ground and under the bedroom."""
        self.choose_by_key("colour", "beyond")
        floor = (4.3, 0.8, 0)
        self.assertIn("Next room\tKitchen", self.click((5, 4, 2.8)))
        self.browser.click("#close")
        self.browser.fill("#storey", "0")
        red, green, blue = self.colour(floor)
        self.assertTrue(170 > red > green > blue, "the ground is brown")
        red, green, blue = self.colour((4, 7.7, 0.5))
        self.assertGreater(blue, 2 * red, "the outdoors is blue")
        described = self.click(floor)
        for row in (
            "Beyond\tground",
            "Thickness\t0.2 m",
            "Measures of Kitchen",
            f"Floor\t{2.6 * 7.4:.2f} m²",
            f"Volume\t{2.6 * 7.4 * 2.6:.2f} m³",
        ):
            self.assertIn(row, described)
        floors = 9.3 * 7.4 + 0.3 * 3.4 + math.pi * 1.7**2 / 2
        self.assertIn(f"Ground\n{floors:.1f} m²", self.text("#legend"))
        self.assertIn(f"Windows\t{8 * 1.2 * 1.2 + 0.8:.1f}", self.text("#measures"))
        self.assertIn("Measures of the storey", self.text("#measures"))

    def test_rooms_are_coloured_by_what_is_beyond_and_show_their_measures(self):
        self.open("--crs", "local", "--boundaries")
        self.check_the_kitchen()

    def test_a_file_shows_the_same(self):
        for name, *options in (["a.city.json"], ["a.gml"], ["b.gml", "--citygml-version", "3"]):
            with self.subTest(name):
                self.view(self.convert(name, "--crs", "local", "--boundaries", *options))
                self.check_the_kitchen()

    def test_the_shell_is_coloured_by_its_distance_beside_the_source(self):
        # From the south wall at its foot to 1 m before it at its head, so the distance is z / 2.
        leaning = [(0, 0, 0), (10, 0, 0), (10, -1, 2), (0, -1, 2)]
        self.view(write_cityjson(self.folder, {"a": panel(leaning)}), "--source", HOUSE)
        red, green, blue = self.colour((9.5, -0.3, 0.6))
        self.assertGreater(red, 2 * max(green, blue), "up to 50 cm is red")
        red, green, blue = self.colour((9.5, -0.7, 1.4))
        self.assertGreater(min(red, blue), 2 * green, "beyond is purple")
        clicked = re.search(r"From the source\t(\d+) mm", self.click((9.5, -0.3, 0.6)))
        self.assertAlmostEqual(int(clicked[1]), 300, delta=20)  # A pixel is about 3 cm.
        self.browser.click("#close")

        x, y = self.pixel(SOUTH_WALL)
        left, right = self.browser.evaluate("page.view.panes.map((pane) => pane.centre)")
        self.browser.click((x + right - left, y))
        self.assertRegex(self.described(), r"South wall\s+Source element")
        self.browser.click("#close")
        self.assertEqual(self.click((5, 0.2, 2.7)), "")
        self.choose_by_key("source", "together")
        self.assertIn("Source element", self.click((5, 0.2, 2.7)))

    def test_a_double_click_goes_to_one_building_of_many(self):
        walls = {x: [(x, 0, 0), (x + 8, 0, 0), (x + 8, 0, 6), (x, 0, 6)] for x in (0, 100)}
        self.view(write_cityjson(self.folder, {x: panel(wall) for x, wall in walls.items()}))
        x, y = self.pixel((104, 0, 3))
        self.browser.of("#canvas", f"ondblclick({{x: {x}, y: {y}}})")
        self.assertEqual(self.browser.evaluate("page.view.orbit.target.toArray()"), [104, 0, 3])

    def test_the_text_of_a_file_stays_text(self):
        attributes = {"name": MARKUP, "<b>": MARKUP, "beyond": "constructor", "volume": MARKUP}
        wall = panel([(0, 0, 0), (4, 0, 0), (4, 0, 3), (0, 0, 3)], attributes=attributes)
        self.view(write_cityjson(self.folder, {MARKUP: wall}))
        self.assertIn(f"<b>\t{MARKUP}", self.click((2, 0, 1)))
        self.assertIn(f"volume\t{MARKUP}", self.described())
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('img,script').length"), 3)

    def test_a_tunnel_shows_its_segments_without_the_shell(self):
        self.open("--lod", "4.2", source=ROOT / "datasets/tunnel-curved.ifc")
        middle = tuple(self.browser.evaluate("page.view.subject.center.toArray()"))
        self.assertIn("Feature\tTunnel\n", self.click(middle))
        self.browser.click("#shell")
        self.assertIn("TunnelConstructiveElement", self.click(middle))


if __name__ == "__main__":
    unittest.main()
