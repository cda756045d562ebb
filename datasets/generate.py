#!/usr/bin/env python3
"""Writes the models of this folder, or checks that they are what it would write."""

import argparse
import math
import sys
from pathlib import Path

from generator.bridge import bridge
from generator.campus import FEWEST_ELEMENTS, campus
from generator.house import house
from generator.mined_tunnels import clothoid_tunnel, twin_tunnel
from generator.pier import pier
from generator.project import MapPosition
from generator.step import StepFile
from generator.tunnel_works import tunnel_works
from generator.tunnels import lined_tunnel, proxy_tunnel, shield_tunnel

TOKYO_UTM = MapPosition(
    "EPSG:6691", "JGD2011 / UTM zone 54N", 388_400.0, 3_949_700.0, 3.5, math.radians(30)
)
TOKYO_PLANE = MapPosition(
    "EPSG:6677",
    "JGD2011 / Japan Plane Rectangular CS IX",
    -6_000.0,
    -35_000.0,
    3.5,
    math.radians(30),
)


def models() -> list[StepFile]:
    return [
        house("house.ifc", "IFC4", TOKYO_UTM),
        house("house-ifc2x3.ifc", "IFC2X3", TOKYO_PLANE),
        shield_tunnel("tunnel-straight.ifc", count=10),
        shield_tunnel("tunnel-curved.ifc", count=20, taper=(2, 0, 0)),
        proxy_tunnel("tunnel-proxies.ifc", count=4, taper=(2, 0, 0)),
        lined_tunnel("tunnel-lined.ifc", count=6, taper=(2, 0, 0)),
        tunnel_works("tunnel-works.ifc"),
        clothoid_tunnel("tunnel-clothoid.ifc"),
        twin_tunnel("tunnel-twin.ifc"),
        pier("pier.ifc"),
        bridge("bridge.ifc", TOKYO_PLANE),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="write nothing; fail if any differs")
    mode.add_argument("--straight", type=int, metavar="RINGS", help="print a tunnel instead")
    mode.add_argument("--curved", type=int, metavar="RINGS", help="print one that winds")
    mode.add_argument("--building", type=int, metavar="ELEMENTS", help="print a large building")
    parser.add_argument("--seed", type=int, default=1, help="which building; default: 1")
    args = parser.parse_args()
    if args.building is not None:
        if args.building < FEWEST_ELEMENTS:
            parser.error(f"--building takes at least {FEWEST_ELEMENTS} elements")
        sys.stdout.writelines(campus(args.building, args.seed).pieces())
        return 0
    if args.straight or args.curved:
        taper = (0, 20, 0) if args.curved else None
        tunnel = shield_tunnel("tunnel.ifc", args.straight or args.curved, taper, bend=100)
        sys.stdout.write(tunnel.text())
        return 0

    folder = Path(__file__).parent
    expected = {folder / model.name: model.text().encode("ascii") for model in models()}
    if not args.check:
        for path, content in expected.items():
            path.write_bytes(content)
        return 0

    found = {path: path.read_bytes() for path in folder.glob("*.ifc")}
    stale = sorted(path for path in expected | found if expected.get(path) != found.get(path))
    for path in stale:
        print(f"{path} is not what the generator writes", file=sys.stderr)
    return 1 if stale else 0


if __name__ == "__main__":
    sys.exit(main())
