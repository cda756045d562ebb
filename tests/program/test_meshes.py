"""The house and the tunnels as .glb and .obj."""

import json
import math
import re
import struct
import unittest
from dataclasses import dataclass

import numpy as np
from program import HOUSE, ROOT, ProgramTest, vertices

TUNNEL = ROOT / "datasets/tunnel-straight.ifc"


@dataclass
class Patch:
    owner: dict  # Its feature's id and extras.
    own: dict
    material: str
    triangles: np.ndarray  # Metres east, north and up from the origin.


def read_glb(path, scene=None):
    """Its position, and the patches of one scene."""
    data = path.read_bytes()
    magic, version, size, length = struct.unpack_from("<4s3I", data)
    assert (magic, version, size) == (b"glTF", 2, len(data))
    gltf, buffer = json.loads(data[20 : 20 + length]), data[28 + length :]

    def numbers(index, kind, width):
        accessor = gltf["accessors"][index]
        start = gltf["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        count = accessor["count"] * width
        rows = np.frombuffer(buffer, kind, count, start + accessor["byteOffset"]).reshape(-1, 3)
        if "min" in accessor:  # The bounds are of the numbers as stored.
            bounds = [rows.min(axis=0), rows.max(axis=0)]
            np.testing.assert_allclose([accessor["min"], accessor["max"]], bounds, rtol=1e-14)
        return rows

    patches = []
    shown = gltf["scenes"][gltf["scene"] if scene is None else scene]
    for owner in (gltf["nodes"][i] for i in shown["nodes"]):
        for node in (gltf["nodes"][i] for i in owner["children"]):
            (mesh,) = gltf["meshes"][node["mesh"]]["primitives"]
            points = numbers(mesh["attributes"]["POSITION"], "<f4", 3).astype(float)
            points = (points + owner["translation"])[:, [0, 2, 1]] * [1, -1, 1]
            labels = [one["extras"] | {"id": one["name"]} for one in (owner, node)]
            material = gltf["materials"][mesh["material"]]["name"]
            patches.append(Patch(*labels, material, points[numbers(mesh["indices"], "<u4", 1)]))
    return gltf["asset"]["extras"], patches


def read_obj(path):
    """The same, in single precision as most programs read it."""
    position = label = {}
    points, patches, materials = [], [], []
    for line in path.read_text().split("\n")[:-1]:
        word, rest = line.split(" ", 1)
        if word == "#":
            label.update(json.loads(rest))
        elif word == "mtllib":
            materials = re.findall(r"newmtl (\w+)\nKd", (path.parent / rest).read_text())
        elif word == "o":
            owner = label = {"id": rest}
        elif word == "g":
            patches.append(Patch(owner, label := {"id": rest}, "", []))
        elif word == "usemtl":
            assert rest in materials
            patches[-1].material = rest
        elif word == "v":
            points.append([float(np.float32(number)) for number in rest.split()])
        else:
            assert word == "f"
            patches[-1].triangles.append([points[int(number) - 1] for number in rest.split()])
    return position, patches


def triangles(patches, kind=None):
    return np.concatenate([p.triangles for p in patches if kind in (None, p.owner["type"])])


def volume(patches, kind):
    return np.linalg.det(triangles(patches, kind)).sum() / 6


class Meshes(ProgramTest):
    def each(self, check, *options, source=HOUSE):
        for name, read in (("a b.glb", read_glb), ("a b.obj", read_obj)):
            with self.subTest(name):
                check(*read(self.convert(name, *options, source=source)))

    def test_the_shell_faces_out_and_rooms_face_in(self):
        def check(position, patches):
            self.assertEqual((position["crs"], position["origin"]), ("local", [0, 0, 0]))
            self.assertAlmostEqual(volume(patches, "Building"), 482.170 + 0.9, delta=0.1)
            self.assertAlmostEqual(volume(patches, "BuildingRoom"), -373.18, delta=0.1)
            shell = [patch.material for patch in patches if patch.owner["type"] == "Building"]
            self.assertEqual((shell.count("Window"), shell.count("Door")), (9, 2))

        self.each(check, "--crs", "local")

    def test_they_hold_the_measures_and_what_lies_beyond(self):
        def check(extras, patches):
            plan = 80 + 2 * np.pi
            (house,) = extras["buildings"]
            self.assertAlmostEqual(house["footprintArea"], plan, delta=0.02)
            self.assertIn(house, [patch.owner for patch in patches])
            ground_floor, _ = extras["storeys"]
            self.assertAlmostEqual(ground_floor["grossFloorArea"], plan, delta=0.02)
            self.assertEqual(ground_floor["building"], house["id"])
            kitchen = [patch for patch in patches if patch.owner.get("name") == "Kitchen"]
            self.assertAlmostEqual(kitchen[0].owner["volume"], 2.6 * 7.4 * 2.6)
            (floor,) = (patch.own for patch in kitchen if patch.own["type"] == "FloorSurface")
            self.assertEqual((floor["beyond"], floor["thickness"]), ("ground", 0.2))

        self.each(check, "--boundaries")

    def test_tunnels(self):
        def check(_, patches):
            for kind, area in [
                ("Tunnel", 2.65**2),
                ("TunnelHollowSpace", -(2.37**2)),
                ("TunnelConstructiveElement", 2.65**2 - 2.37**2),
            ]:
                self.assertAlmostEqual(
                    volume(patches, kind) / (math.pi * area * 12), 1, delta=0.005
                )

        self.each(check, "--lod", "4.2", source=TUNNEL)

    def test_precision_survives_map_coordinates(self):
        for crs in ("EPSG:6691", "EPSG:6697"):
            model = self.cityjson("--crs", crs)
            # The outline of a storey is not drawn.
            drawn = [o for o in model["CityObjects"].values() if o["type"] != "BuildingStorey"]
            boundaries = [geometry["boundaries"] for o in drawn for geometry in o["geometry"]]
            used = sorted({int(number) for number in re.findall(r"\d+", str(boundaries))})
            exact = np.array(vertices(model))[used]

            def check(position, patches, exact=exact):
                wanted = (exact - position["origin"]) * position["metresPerUnit"]
                found = np.unique(triangles(patches).reshape(-1, 3), axis=0)
                apart = np.linalg.norm(wanted[:, None] - found, axis=2)
                self.assertLess(max(apart.min(axis=0).max(), apart.min(axis=1).max()), 2e-5)
                self.assertAlmostEqual(volume(patches, "Building"), 483.07, delta=0.5)

            self.each(check, "--crs", crs)

    def test_ids_are_those_of_citygml(self):
        ids = set(re.findall(r'gml:id="([^"]+)"', self.convert("a.gml").read_text()))

        def check(_, patches):
            self.assertEqual({one["id"] for p in patches for one in (p.owner, p.own)} - ids, set())
            names = {patch.own.get("ifcGlobalId"): patch.own.get("name") for patch in patches}
            self.assertEqual(names["0tli45q1Rww$N5nEq99aq9"], 'a"\nv 1 2 3\\')

        self.each(check, source=self.edited({"South wall": r'a"\X\0Av 1 2 3\\'}))

    def test_each_level_is_a_scene_of_the_glb(self):
        path = self.convert("a.glb", "--lod", "1,3,4")
        block, shell, full = (read_glb(path, scene)[1] for scene in range(3))
        self.assertNotIn("Window", {patch.material for patch in block})
        self.assertEqual({"Window", "FloorSurface"} & {p.material for p in shell}, {"Window"})
        self.assertIn("FloorSurface", {patch.material for patch in full})
        self.assertEqual(len(read_glb(path)[1]), len(full))

    def test_obj_says_that_it_holds_one_level(self):
        done = self.run_program("convert", HOUSE, "-o", "a.obj", "--lod", "1,3")
        self.assertIn("one-level-only", done.stderr)
        self.assertEqual(self.run_program("convert", HOUSE, "-o", "a.obj").stderr, "")


class Brep(ProgramTest):
    def test_the_shell_and_each_room_is_a_solid(self):
        text = self.convert("house.brep").read_text()
        self.assertIn("CASCADE Topology", text)
        self.assertEqual(text.splitlines().count("So"), 1 + 5)


if __name__ == "__main__":
    unittest.main()
