import csv
import json
import os
import re
import signal
import subprocess
from pathlib import Path

import cityshell
import pytest
from cityshell.cluster import batch
from distributed import Client, LocalCluster

HOUSE = Path(__file__).resolve().parents[2] / "datasets/house.ifc"
HOUSES = 12
OPTIONS = ["--crs", "local"]


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with (
        LocalCluster(
            host="127.0.0.1",
            n_workers=2,
            threads_per_worker=1,
            dashboard_address="127.0.0.1:0",
            worker_dashboard_address="127.0.0.1:0",
            local_directory=str(tmp_path_factory.mktemp("dask")),
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture
def city(tmp_path):
    folder = tmp_path / "city"
    (folder / "house0").mkdir(parents=True)
    (folder / "notes").mkdir()
    (folder / "house0/part.ifc").write_bytes(HOUSE.read_bytes())
    for number in range(HOUSES - 1):
        (folder / f"house{number}.ifc").write_bytes(HOUSE.read_bytes())
    (folder / "=broken.ifc").write_text("not IFC")
    return folder


def table_of(folder):
    with (folder / "summary.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def without_costs(rows):
    return [row | {"cpu_seconds": "", "peak_mb": ""} for row in rows]


def test_a_merge_may_be_a_tileset(client, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/house.ifc").write_bytes(HOUSE.read_bytes())
    merged = tmp_path / "tileset.json"
    (row,) = batch(
        tmp_path / "in", tmp_path / "out", scheduler=client.scheduler.address, merge=merged
    )
    assert row["output"] == "house.tiles/tileset.json"
    assert json.loads(merged.read_bytes())["asset"]["version"] == "1.1"


def test_a_killed_worker_loses_and_doubles_nothing(client, city, tmp_path):
    victim = next(iter(client.run(os.getpid).values()))
    heard = []

    def kill_midway(row):
        heard.append(row["project"])
        if len(heard) == 3:
            os.kill(victim, signal.SIGKILL)

    out, merged = tmp_path / "out", tmp_path / "city.city.jsonl"
    job = {"scheduler": client.scheduler.address, "arguments": OPTIONS, "merge": merged}
    rows = batch(city, out, progress=kill_midway, **job)

    assert victim not in client.run(os.getpid, on_error="ignore").values()
    assert sorted(heard) == sorted(row["project"] for row in rows)
    assert [row["status"] for row in rows] == ["failed"] + HOUSES * ["done"]
    assert rows == table_of(out)
    features = [json.loads(line) for line in merged.read_text().splitlines()[1:]]
    objects = [item for feature in features for item in feature["CityObjects"].items()]
    assert len({name for name, _ in objects}) == len(objects)
    assert sum(value["type"] == "Building" for _, value in objects) == HOUSES

    alone, merged_alone = tmp_path / "alone", tmp_path / "alone.city.jsonl"
    command = ["cityshell", "batch", city, "-o", alone, "--merge", merged_alone, *OPTIONS]
    assert subprocess.run(command, capture_output=True, check=False).returncode == 3
    assert without_costs(rows) == without_costs(table_of(alone))
    assert merged.read_bytes() == merged_alone.read_bytes()

    times = {path: path.stat().st_mtime_ns for path in out.glob("*.jsonl")}
    assert len(times) == HOUSES
    assert without_costs(batch(city, out, **job)) == without_costs(rows)
    assert {path: path.stat().st_mtime_ns for path in out.glob("*.jsonl")} == times


def test_a_data_set_is_the_one_that_a_single_machine_makes(client, city, tmp_path):
    options = ["--profile", "plateau", "--city-code", "13101", "--lod", "3"]
    out, alone = tmp_path / "out", tmp_path / "alone"
    rows = batch(city, out, scheduler=client.scheduler.address, arguments=options)
    command = ["cityshell", "batch", city, "-o", alone, *options]
    assert subprocess.run(command, capture_output=True, check=False).returncode == 3
    assert without_costs(rows) == without_costs(table_of(alone))

    def delivered(root):
        files = [*root.glob("udx/*/*"), *root.glob("metadata/*")]
        return {path.relative_to(root): path.read_bytes() for path in files}

    assert delivered(out) == delivered(alone)
    serials = re.findall(rb">13101-bldg-(\d+)<", b"".join(delivered(out).values()))
    assert list(map(int, serials)) == list(range(1, HOUSES + 1))


def test_wrong_usage_is_raised(client, city, tmp_path):
    with pytest.raises(cityshell.UsageError, match="--lod"):
        batch(city, tmp_path / "out", scheduler=client.scheduler.address, arguments=["--lod", "7"])
