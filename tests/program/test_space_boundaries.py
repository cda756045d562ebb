"""`compare` against space boundaries that are drawn into the house, some of them wrongly.

The kitchen reaches from x = 3.8 to 6.4 m and y = 0.3 to 7.7 m, and is 2.6 m high.
"""

import json
import unittest

from program import HOUSE, ProgramTest

KITCHEN, BEDROOM = "#746", "#803"
BASE, FLOOR, SOUTH_WALL, NORTH_WINDOW = "#63", "#403", "#75", "#234"
LEVEL, UPRIGHT = "(0.,0.,1.)", "(0.,-1.,0.)"
FLOOR_AREA, WALL_AREA, WINDOW_AREA = 2.6 * 7.4, 2.6 * 2.6, 1.2 * 1.2


def guid(number):
    return f"{number:022}"


def boundary(number, space, element, side, corner, normal, size, other=None, kind="2a"):
    """A rectangle in its space's coordinates, whose first edge runs along x."""
    first = 10000 + 100 * number
    width, height = (1000.0 * metres for metres in size)
    lines = [
        f"IFCCARTESIANPOINT({tuple(1000.0 * metres for metres in corner)})",
        f"IFCDIRECTION({normal})",
        "IFCDIRECTION((1.,0.,0.))",
        "IFCAXIS2PLACEMENT3D(#{0},#{1},#{2})",
        "IFCPLANE(#{3})",
        *(
            f"IFCCARTESIANPOINT({point})"
            for point in ((0.0, 0.0), (width, 0.0), (width, height), (0.0, height))
        ),
        "IFCPOLYLINE((#{5},#{6},#{7},#{8},#{5}))",
        "IFCCURVEBOUNDEDPLANE(#{4},#{9},())",
        "IFCCONNECTIONSURFACEGEOMETRY(#{10},$)",
        f"IFCRELSPACEBOUNDARY2NDLEVEL('{guid(number)}',#5,'2ndLevel','{kind}',{space},{element},"
        f"#{{11}},.PHYSICAL.,.{side}.,$,{f'#{10012 + 100 * other}' if other else '$'})",
    ]
    ids = range(first, first + len(lines))
    return "".join(f"#{i}={line.format(*ids)};\n" for i, line in zip(ids, lines, strict=True))


BOUNDARIES = [
    boundary(1, KITCHEN, BASE, "EXTERNAL_EARTH", (3.8, 0.3, 0), LEVEL, (2.6, 7.4)),
    boundary(2, KITCHEN, FLOOR, "INTERNAL", (3.8, 0.3, 2.6), LEVEL, (2.6, 7.4), other=3),
    # Wrong: 2 m of this one are over the living room.
    boundary(3, BEDROOM, FLOOR, "INTERNAL", (3.8, 0.3, 0), LEVEL, (4.6, 7.4), other=2),
    # Wrong in its side. It is in the middle of its wall, and has no hole for the window.
    boundary(4, KITCHEN, SOUTH_WALL, "INTERNAL", (3.8, 0.15, 0), UPRIGHT, (2.6, 2.6)),
    # Wrong in its element.
    boundary(5, KITCHEN, NORTH_WINDOW, "EXTERNAL", (4.4, 0, 0.9), UPRIGHT, (1.2, 1.2)),
    # Wrong in its place, which is the middle of the room.
    boundary(6, KITCHEN, SOUTH_WALL, "INTERNAL", (4, 4, 0), UPRIGHT, (1, 1), kind="2b"),
]


class SpaceBoundaries(ProgramTest):
    def source(self, *more):
        end = "ENDSEC;\nEND-ISO"
        return self.edited({end: "".join([*BOUNDARIES, *more]) + end})

    def compare(self, *files):
        return json.loads(self.run_program("compare", *files, "--json").stdout)

    def check(self, found):
        def near(value, expected):
            self.assertAlmostEqual(value, expected, delta=0.005 * expected)

        bedroom = 4.6 * 7.4
        judged = 2 * FLOOR_AREA + bedroom + WALL_AREA
        near(found["stated_area"], judged + WINDOW_AREA + 1)
        near(found["stated_area_unmet"], 1)
        near(found["side"]["area"], judged)
        near(found["side"]["agreement"], 1 - (WALL_AREA - WINDOW_AREA) / judged)
        near(found["element"]["agreement"], 1 - WINDOW_AREA / judged)
        near(found["room"]["agreement"], 2 * FLOOR_AREA / (FLOOR_AREA + bedroom))
        near(found["areas"]["ground"]["earth"], FLOOR_AREA)
        self.assertEqual(
            [(one["guid"], one["name"], one["stated"], one["beyond"]) for one in found["disputes"]],
            [
                (guid(4), "Kitchen", "internal", "outdoors"),
                (guid(6), "Kitchen", "material", "none"),
            ],
        )
        near(found["disputes"][0]["area"], WALL_AREA - WINDOW_AREA)
        near(found["disputes"][0]["place"][1], 0.3)

    def test_every_format_gives_the_figures_on_paper(self):
        source = self.source()
        for name, *options in (["a.city.json"], ["a.gml"], ["b.gml", "--citygml-version", "3"]):
            with self.subTest(name):
                model = self.convert(name, "--boundaries", *options)
                self.check(self.compare(source, model)["boundaries"])
        text = self.run_program("compare", source, model).stdout
        self.assertRegex(text, r"Agreement on the side: 93\.\d\d %")
        self.assertIn(f'"Kitchen" has outdoors beyond, but is internal in {guid(4)}', text)

    def test_parts_of_a_project_give_each_boundary_once(self):
        source = self.source()
        again = self.folder / "again.ifc"
        again.write_bytes(source.read_bytes())
        model = self.convert("a.city.json", "--boundaries")
        self.check(self.compare(HOUSE, source, again, model)["boundaries"])

    def test_a_broken_boundary_is_told_and_costs_only_itself(self):
        broken = BOUNDARIES[0].replace("#101", "#201").replace("PLANE(#20104", "PLANE(#99999")
        result = self.compare(self.source(broken), self.convert("a.city.json", "--boundaries"))
        self.check(result["boundaries"])
        self.assertIn("unread-space-boundary", [one["code"] for one in result["diagnostics"]])

    def test_nothing_is_told_unless_both_have_boundaries(self):
        split = self.convert("a.city.json", "--boundaries")
        self.assertIsNone(self.compare(HOUSE, split)["boundaries"])
        self.assertIsNone(self.compare(self.source(), self.convert("a.city.json"))["boundaries"])


if __name__ == "__main__":
    unittest.main()
