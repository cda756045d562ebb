"""The .html page, used with a mouse in headless Chromium."""

import cmath
import json
import math
import re
import unittest

from browser import CHROMIUM, Browser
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

    def test_a_tunnel_shows_its_segments_without_the_shell(self):
        self.open("--lod", "4.2", source=ROOT / "datasets/tunnel-curved.ifc")
        middle = tuple(self.browser.evaluate("page.view.subject.center.toArray()"))
        self.assertIn("Feature\tTunnel\n", self.click(middle))
        self.browser.click("#shell")
        self.assertIn("TunnelConstructiveElement", self.click(middle))


if __name__ == "__main__":
    unittest.main()
