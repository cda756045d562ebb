"""The expected values are those of datasets/README.md."""

import json
import re
import subprocess
import sys
import threading
from pathlib import Path

import cityshell
import ifcopenshell
import numpy as np
import pytest

HOUSE = Path(__file__).resolve().parents[2] / "datasets/house.ifc"


def program(*words):
    return subprocess.run(["cityshell", *words], capture_output=True, check=True).stdout


def enclosed_volume(solid):
    rings = [ring for s in solid.surfaces for polygon in s.polygons for ring in polygon]
    return (
        sum(np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) @ ring[0] for ring in rings) / 6
    )


@pytest.mark.parametrize("read", [str, Path, Path.read_bytes, lambda path: [path]])
def test_any_kind_of_source_gives_what_the_program_writes(read, tmp_path):
    cityshell.convert(read(HOUSE), tmp_path / "a.gml")
    program("convert", HOUSE, "-o", tmp_path / "b.gml")
    assert (tmp_path / "a.gml").read_bytes() == (tmp_path / "b.gml").read_bytes()


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"lod": "1,3", "detail": "3.0"}, "--lod 1,3 --detail 3.0"),
        ({"chord_tolerance": 0.02}, "--chord-tolerance 0.02"),
        ({"property_sets": False}, "--no-property-sets"),
        (
            {"roles": {"IfcSpace": "other"}, "derive_rooms": True},
            "--role IfcSpace=other --derive-rooms",
        ),
        (
            {"source_crs": "EPSG:6677", "origin": (1, 2, 3), "rotation": 40, "crs": "EPSG:6697"},
            "--source-crs EPSG:6677 --origin 1,2,3 --rotation 40 --crs EPSG:6697",
        ),
        (
            {"plateau": cityshell.Plateau("13101", 7, "2024-03-01")},
            "--profile plateau --city-code 13101 --building-serial 7 --creation-date 2024-03-01",
        ),
    ],
)
def test_keywords_are_the_options_of_the_program(keywords, words, tmp_path):
    cityshell.convert(HOUSE, tmp_path / "a.gml", **keywords)
    program("convert", HOUSE, "-o", tmp_path / "b.gml", *words.split())
    assert (tmp_path / "a.gml").read_bytes() == (tmp_path / "b.gml").read_bytes()


def test_a_data_set_is_added_to_as_by_the_program(tmp_path):
    lists = tmp_path / "lists"
    lists.mkdir()
    (lists / "Room_class.xml").write_text("<list/>")
    for east, update in (
        (0, "none"),
        (50, "none"),
        (99, {"0iU2VT4YQNS$MI2cOaSWGe": "12208-bldg-1"}),
    ):
        plateau = cityshell.Plateau("12208", update=update, resources=lists)
        place = {"source_crs": "EPSG:6677", "origin": (east, 300, 0)}
        cityshell.convert(HOUSE, tmp_path / "a", plateau=plateau, **place)
        words = f"--profile plateau --city-code 12208 --source-crs EPSG:6677 --origin {east},300,0"
        wanted = "none" if update == "none" else "12208-bldg-1"
        extras = ["--update", wanted, "--resources", lists]
        program("convert", HOUSE, "-o", tmp_path / "b", *words.split(), *extras)
    ours, theirs = (
        {path.relative_to(root): path.read_bytes() for path in root.rglob("*.*ml")}
        for root in (tmp_path / "a", tmp_path / "b")
    )
    assert ours == theirs
    assert Path("codelists/Room_class.xml") in ours
    assert b"".join(ours.values()).count(b"<uro:buildingID>") == 2


def test_the_table_of_attributes_goes_into_a_data_set_that_is_checked(tmp_path):
    table, root = tmp_path / "rooms.csv", tmp_path / "set"
    program("inspect", HOUSE, "--attributes", table)
    assert cityshell.attribute_table(HOUSE).encode() == table.read_bytes()

    table.write_text("Name,Function\nHall,SL_25_10\n")
    plateau = cityshell.Plateau("13101", interior_ifc_attributes=True)
    text = (
        cityshell.convert(HOUSE, attributes=table, plateau=plateau).write(root).files[0].read_text()
    )
    assert text.count(">SL_25_10<") == 1
    assert "ifcIntBuildingInstallationAttribute" in text

    other = HOUSE.with_name("house-ifc2x3.ifc")
    own, both = (cityshell.validate(root, plateau=True, sources=s) for s in (HOUSE, [HOUSE, other]))
    assert "C-bldg-02" not in json.dumps(own)
    assert "C-bldg-02" in json.dumps(both)


def test_an_open_ifcopenshell_file_is_taken_with_its_edits():
    file = ifcopenshell.open(HOUSE)
    next(space for space in file.by_type("IfcSpace") if space.Name == "Hall").Name = "玄関"
    rooms = {room.space.name: room for room in cityshell.convert(file).buildings[0].rooms}
    assert rooms["玄関"].solid.volume == pytest.approx(65.416, rel=1e-3)


def test_rooms_and_surfaces_are_arrays():
    (house,) = cityshell.convert(HOUSE, crs="local").buildings
    rooms = {room.space.name: room.solid for room in house.rooms}
    assert enclosed_volume(rooms["Kitchen"]) == pytest.approx(50.024)
    closures = [s for s in rooms["Kitchen"].surfaces if s.kind == "closure"]
    assert sum(s.area for s in closures) == pytest.approx(19.24)
    assert closures[0].element is None
    assert {"interior-wall", "floor", "ceiling"} < {s.kind for s in rooms["Kitchen"].surfaces}

    (shell,) = house.shells
    ground = sum(s.area for s in shell.surfaces if s.kind == "ground")
    assert ground == pytest.approx(86.283, rel=1e-3)
    hosts = [shell.surfaces[s.host].kind for s in shell.surfaces if s.kind == "window"]
    assert sorted(hosts) == ["roof"] + 8 * ["wall"]
    assert sum(opening.surface.kind == "door" for opening in house.openings) == 4


def test_validate_and_compare_give_the_json_of_the_program(tmp_path):
    path, report = tmp_path / "house.gml", tmp_path / "report.json"
    written = cityshell.convert(HOUSE).write(path, citygml_version=3, report=report)
    assert written.files == [path]
    assert b"citygml/3.0" in path.read_bytes()
    assert json.loads(report.read_bytes())["counts"]["rooms"] == 5
    assert cityshell.validate(path) == json.loads(program("validate", path, "--json"))
    assert cityshell.compare(HOUSE, path) == json.loads(program("compare", HOUSE, path, "--json"))


def test_a_broken_element_is_a_diagnostic():
    broken = HOUSE.read_bytes().replace(b"#845,#847,", b"#845,#999999,")
    lost = [d for d in cityshell.convert(broken).diagnostics if d.outcome in ("skipped", "failed")]
    assert [(d.element.class_name, d.element.name) for d in lost] == [("IfcStair", "Stair")]


def test_errors_are_exceptions(tmp_path):
    with pytest.raises(cityshell.InputError, match="absent"):
        cityshell.convert(tmp_path / "absent-\udcff.ifc")
    with pytest.raises(cityshell.InputError):
        cityshell.validate(HOUSE)
    with pytest.raises(cityshell.OutputError):
        cityshell.convert(HOUSE, tmp_path / "absent/house.gml")
    with pytest.raises(cityshell.UsageError, match="lod"):
        cityshell.convert(HOUSE, lod="7")
    with pytest.raises(TypeError, match="origin"):
        cityshell.convert(HOUSE, origin=(1, 2))
    with pytest.raises(TypeError, match="int"):
        cityshell.convert(5)


@pytest.mark.parametrize("threads", [None, 1, 2])
def test_an_exception_from_progress_cancels(threads, tmp_path):
    def cancel(stage, done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cityshell.convert(HOUSE, tmp_path / "house.gml", progress=cancel, threads=threads)
    assert list(tmp_path.iterdir()) == []


def test_progress_comes_to_the_thread_that_hears_ctrl_c(tmp_path):
    """Eight buildings are derived side by side, and Python handles signals on its main thread."""
    head, rest = HOUSE.read_text().split("DATA;")
    data, tail = rest.split("ENDSEC;")
    data = data.replace("IFCLOCALPLACEMENT($,", "IFCLOCALPLACEMENT(#9001,")
    data += "#9001=IFCLOCALPLACEMENT($,#9002);#9002=IFCAXIS2PLACEMENT3D(#9003,$,$);"
    plot = "#9003=IFCCARTESIANPOINT(({}.,0.,0.));"
    copies = [re.sub(r"#(\d+)", rf"#\g<1>{i}", data + plot.format(50000 * i)) for i in range(8)]
    street = tmp_path / "street.ifc"
    street.write_text(f"{head}DATA;{''.join(copies)}ENDSEC;{tail}")
    calls = []
    cityshell.convert(street, progress=lambda name, _: calls.append((name, threading.get_ident())))
    assert calls.count(("shell", threading.main_thread().ident)) == 8


def test_other_threads_run_during_a_conversion():
    """With forced switches off, the other thread runs only if the conversion releases the GIL."""
    stages, seen, begun = [], [], threading.Event()

    def progress(stage, done):
        stages.append(stage)
        begun.set()

    other = threading.Thread(target=lambda: begun.wait() and seen.append(len(stages)))
    other.start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        for _ in range(20):
            if not seen:
                cityshell.convert(HOUSE, progress=progress)
        assert seen
    finally:
        sys.setswitchinterval(interval)
        begun.set()
        other.join()


def test_a_building_has_a_verdict_that_can_be_overruled():
    (house,) = cityshell.convert(HOUSE).buildings
    assert (house.verdict, house.reasons) == ("sure", [])

    shaped = r"(IFC(?:SLAB|SPACE)\((?!.*'Base').*,#\d+,)#\d+"
    roofless = re.sub(shaped, r"\1$", HOUSE.read_text()).encode()
    (closed,) = cityshell.convert(roofless).buildings
    assert closed.verdict == "check"
    places = [reason.place for reason in closed.reasons if reason.code == "roof-missing"]
    (opened,) = cityshell.convert(roofless, outdoors=places).buildings
    assert opened.shells[0].volume < closed.shells[0].volume / 2
    with pytest.raises(cityshell.UsageError, match="no space has"):
        cityshell.convert(HOUSE, indoors=["nowhere"])
