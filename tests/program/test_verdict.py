"""The verdict on a building, and how a user overrules what led to it."""

import csv
import json
import re
import shutil
import unittest

from program import HOUSE, ProgramTest, objects


class Verdict(ProgramTest):
    def roofless(self):
        above_base = re.findall(
            r"(IFC(?:SLAB|SPACE)\((?!.*'Base').*,#\d+,)(#\d+)", HOUSE.read_text()
        )
        return self.edited({start + shape: start + "$" for start, shape in above_base})

    def verdict(self, source, *options):
        done = self.run_program("convert", source, "-o", "a.gml", "--report", "r.json", *options)
        return done.stdout, json.loads((self.folder / "r.json").read_bytes())

    def test_a_whole_house_is_sure(self):
        summary, report = self.verdict(HOUSE)
        self.assertIn("; sure; ", summary)
        self.assertEqual(report["verdict"], "sure")
        (building,) = report["buildings"]
        self.assertIn(f"IFCBUILDING('{building['guid']}'", HOUSE.read_text())
        self.assertEqual((building["verdict"], building["reasons"]), ("sure", []))

    def test_what_the_report_says_to_type_reverses_the_decision(self):
        source = self.roofless()
        summary, report = self.verdict(source)
        self.assertRegex(summary, r"; check \(.*roof-missing.*\); ")
        self.assertEqual(report["verdict"], "check")
        guesses = [r for r in report["buildings"][0]["reasons"] if r["code"] == "roof-missing"]
        words = [word for guess in guesses for word in guess["message"].split()[-2:]]
        self.assertEqual(words[0], "--outdoors")

        _, report = self.verdict(source, *words)
        places = [d["place"] for d in report["diagnostics"] if d["code"] == "roof-missing"]
        self.assertNotIn(guesses[0]["place"], places)
        self.assertNotIn("overruling-idle", [d["code"] for d in report["diagnostics"]])

    def test_the_ground_can_be_given(self):
        def height(*options):
            (building,) = objects(self.cityjson(*options), "Building")
            return building["attributes"]["measuredHeight"]

        self.assertAlmostEqual(height("--ground", "-0.1") - height("--ground", "1"), 1.1)

    def test_a_wrong_place_is_named(self):
        for place, cause in (("1,2", "x,y,z"), ("nowhere", "no space has the GlobalId 'nowhere'")):
            done = self.run_program("convert", HOUSE, "-o", "a.gml", "--indoors", place, status=2)
            self.assertIn(cause, done.stderr)

    def test_a_batch_lists_the_verdicts(self):
        (self.folder / "in").mkdir()
        shutil.copy(HOUSE, self.folder / "in/a.ifc")
        shutil.copy(self.roofless(), self.folder / "in/b.ifc")
        for _ in ("converted", "taken up"):
            self.run_program("batch", "in", "-o", "out")
            with (self.folder / "out/summary.csv").open(newline="") as table:
                verdicts = [row["verdict"] for row in csv.DictReader(table)]
            self.assertEqual(verdicts, ["sure", "check"])


if __name__ == "__main__":
    unittest.main()
