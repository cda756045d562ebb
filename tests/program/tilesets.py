"""Reads 3D Tiles, and asserts the rules of the standard and of its two glTF extensions."""

import itertools
import json
import re
import struct

import numpy as np

NUMBERS = {5123: "<u2", 5125: "<u4", 5126: "<f4"}


def places_of(points):
    """Longitudes and latitudes in radians, and heights, of earth-centred points on WGS 84."""
    radius, squared = 6378137, 6.69437999014e-3
    x, y, z = points.T
    from_axis = np.hypot(x, y)
    latitude = np.arctan2(z, from_axis)
    for _ in range(8):
        normal = radius / np.sqrt(1 - squared * np.sin(latitude) ** 2)
        latitude = np.arctan2(z + squared * normal * np.sin(latitude), from_axis)
    return np.stack([np.arctan2(y, x), latitude, from_axis / np.cos(latitude) - normal], axis=1)


class Content:
    """A .glb file: its earth-centred `points`, its `triangles`, and `tables` of rows by class."""

    def __init__(self, path):
        data = path.read_bytes()
        (size,) = struct.unpack_from("<I", data, 12)
        assert (28 + size) % 8 == 0
        self.gltf, self.buffer = json.loads(data[20 : 20 + size]), data[28 + size :]
        metadata = self.gltf["extensions"]["EXT_structural_metadata"]
        classes = metadata["schema"]["classes"]
        tables = metadata["propertyTables"]
        self.tables = {one["class"]: self.rows(one, classes[one["class"]]) for one in tables}

        (node,) = self.gltf["nodes"]
        primitives = self.gltf["meshes"][node["mesh"]]["primitives"]
        self.triangles = sum(len(self.numbers(one["indices"])) // 3 for one in primitives)
        local = np.concatenate([self.numbers(one["attributes"]["POSITION"]) for one in primitives])
        x, y, z = (local.reshape(-1, 3) + np.array(node["translation"], float)).T
        self.points = np.stack([x, -z, y], axis=1)

        used = [set() for _ in tables]
        for primitive in primitives:
            for ids in primitive["extensions"]["EXT_mesh_features"]["featureIds"]:
                own = set(self.numbers(primitive["attributes"][f"_FEATURE_ID_{ids['attribute']}"]))
                assert len(own) == ids["featureCount"]
                used[ids["propertyTable"]] |= own
        assert used == [set(range(table["count"])) for table in tables]

    def view(self, number):
        view = self.gltf["bufferViews"][number]
        assert view["byteOffset"] % 8 == 0
        return self.buffer[view["byteOffset"] :][: view["byteLength"]]

    def numbers(self, number):
        accessor = self.gltf["accessors"][number]
        return np.frombuffer(self.view(accessor["bufferView"]), NUMBERS[accessor["componentType"]])

    def rows(self, table, schema):
        rows = [{} for _ in range(table["count"])]
        assert table["properties"].keys() == schema["properties"].keys()
        for name, column in table["properties"].items():
            assert re.fullmatch("[a-zA-Z_][a-zA-Z0-9_]*", name)
            kind, data = schema["properties"][name], self.view(column["values"])
            if kind["type"] == "STRING":
                ends = np.frombuffer(self.view(column["stringOffsets"]), "<u4")
                assert ends[-1] == len(data)
                values = [data[a:b].decode() for a, b in itertools.pairwise(ends)]
            else:
                assert (kind["type"], kind["componentType"]) == ("SCALAR", "FLOAT64")
                values = np.frombuffer(data, "<f8")
            for row, value in zip(rows, values, strict=True):
                if value != kind["noData"]:
                    row[name] = value
        return rows

    def objects(self, kind):
        return [row for row in self.tables["object"] if row["type"] == kind]


class Tileset:
    """`tiles` are those with glTF, parents first, and `files` all that the tileset refers to."""

    def __init__(self, path):
        self.tiles, self.files = [], set()
        self.read(path, None)

    def read(self, path, parent):
        tileset = json.loads(path.read_bytes())
        assert tileset["asset"]["version"] == "1.1"
        assert tileset["geometricError"] >= tileset["root"]["geometricError"]
        self.visit(tileset["root"], path.parent, parent)

    def visit(self, tile, folder, parent):
        assert tile["refine"] in ("ADD", "REPLACE")
        low, high = self.corners(tile)
        if parent:
            assert 0 <= tile["geometricError"] <= parent["geometricError"]
            outer_low, outer_high = self.corners(parent)
            assert all(outer_low <= low) and all(high <= outer_high)
        file = folder / tile["content"]["uri"]
        self.files.add(file)
        if file.suffix == ".json":
            assert "children" not in tile
            self.read(file, tile)
            return
        tile["shown"] = Content(file)
        places = places_of(tile["shown"].points)
        assert (low <= places).all() and (places <= high).all()
        self.tiles.append(tile)
        assert "children" not in tile or (tile["children"] and tile["geometricError"] > 0)
        for child in tile.get("children", []):
            self.visit(child, folder, tile)

    @staticmethod
    def corners(tile):
        west, south, east, north, low, high = tile["boundingVolume"]["region"]
        return np.array([west, south, low]), np.array([east, north, high])

    def showing(self, kind):
        return [tile for tile in self.tiles if tile["shown"].objects(kind)]
