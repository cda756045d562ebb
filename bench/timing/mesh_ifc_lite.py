"""Reads and meshes a model with ifc-lite's native engine. Arguments: MODEL THREADS REPORT."""

import json
import os
import sys
import time
from pathlib import Path

import ifclite_geom


def main() -> None:
    path, threads, report = sys.argv[1:]
    os.environ["RAYON_NUM_THREADS"] = threads
    start = time.perf_counter()
    meshes = ifclite_geom.geometry_data_buffers(Path(path).read_bytes())
    seconds = time.perf_counter() - start
    if meshes["element_count"] == 0:
        sys.exit("no element was meshed")
    Path(report).write_text(json.dumps({"timings": {"total": seconds}}))


if __name__ == "__main__":
    main()
