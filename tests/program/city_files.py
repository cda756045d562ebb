"""Small CityJSON files, as another tool might write them."""

import json


def panel(*rings, kind="Building", lod="2", **members):
    """An object with one polygon for each ring of points."""
    geometry = {"type": "MultiSurface", "lod": lod, "boundaries": [[ring] for ring in rings]}
    return {"type": kind, "geometry": [geometry], **members}


def write_cityjson(folder, objects, **members):
    """A point is a tuple, in metres, wherever an index would stand."""
    vertices = []

    def indexed(value):
        if isinstance(value, tuple):
            vertices.append([round(1000 * axis) for axis in value])
            return len(vertices) - 1
        if isinstance(value, dict):
            return {key: indexed(item) for key, item in value.items()}
        return [indexed(item) for item in value] if isinstance(value, list) else value

    model = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [0.001] * 3, "translate": [0, 0, 0]},
        "CityObjects": indexed(objects),
        "vertices": vertices,
        **members,
    }
    path = folder / "other.city.json"
    path.write_text(json.dumps(model))
    return path
