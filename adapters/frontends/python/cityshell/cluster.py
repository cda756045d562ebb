"""`cityshell batch` on a Dask cluster whose machines share a file system.

Each task runs the program on one project. It writes every file whole and skips finished work, so
Dask may run a task any number of times. A PLATEAU data set is then joined on the client, in order
of name, so that its ids do not depend on which task ended first.
"""

import csv
import os
import re
import shutil
import subprocess
import tempfile
import uuid
from collections.abc import Callable, Sequence
from importlib import metadata
from pathlib import Path

from distributed import Client, KilledWorker, as_completed

from ._errors import Error, InputError, OutputError, UsageError
from ._model import PathLike

__all__ = ["batch"]

_Row = dict[str, str]

_IFC_ENDINGS = (".ifc", ".ifczip")
_DONE, _WRONG_USAGE, _FAULTS_FOUND = 0, 2, 3  # The program's exit statuses.


def batch(
    folder: PathLike,
    output: PathLike,
    *,
    scheduler: str,
    arguments: Sequence[str] = (),
    merge: PathLike | None = None,
    threads: int = 1,
    progress: Callable[[_Row], object] | None = None,
) -> list[_Row]:
    """Converts the projects in `folder`, and returns the rows of `summary.csv` in `output`.

    `scheduler` is the address of a running Dask scheduler. `arguments` go to `cityshell batch`, as
    in ["--crs", "EPSG:6697"]. `threads` is for each project. `progress` hears of each row as it
    comes. A project that fails is a row that says so, and raises nothing.
    """
    if isinstance(arguments, str):
        raise TypeError("arguments is a list of words, not one string")
    output = Path(output).absolute()
    words = ["-o", str(output), "--jobs=1", f"--threads={threads}", *arguments]
    options = {word.split("=")[0] for word in arguments}
    is_data_set = "--profile" in options
    if merge is not None and "--format" not in options:
        is_tileset = Path(merge).name.lower() == "tileset.json"
        words.append("--format=tiles" if is_tileset else "--format=city.jsonl")
    tasks = _tasks(Path(folder).absolute())

    results: list[tuple[list[Path], list[_Row]]] = []
    with Client(scheduler, set_as_default=False) as client:
        step = ["--step=convert"] if is_data_set else []
        futures = client.map(_run, tasks, words=[*words, *step], pure=False)
        entries_of = dict(zip(futures, tasks, strict=True))
        for future in as_completed(futures, loop=client.loop):
            try:
                rows = future.result()
            except KilledWorker as error:
                rows = [_lost(entry, error) for entry in entries_of[future]]
            results.append((entries_of[future], rows))
            future.release()
            if progress:
                for row in rows:
                    progress(row)

    table = sorted((row for _, rows in results for row in rows), key=_name_order)
    if is_data_set:
        joined = _run([entry for task in tasks for entry in task], [*words, "--step=join"])
        failed = {row["project"]: row for row in table if not row.get("output")}
        table = [failed.get(row["project"], row) for row in joined]
    _write_table(table, output / "summary.csv")
    converted = [
        e for entries, rows in results if any(r.get("output") for r in rows) for e in entries
    ]
    if merge is not None and converted:
        _run(converted, [*words, f"--merge={Path(merge).absolute()}"])
    return table


def _holds_ifc(entry: Path) -> bool:
    if entry.name.startswith("."):
        return False
    if not entry.is_dir():
        return entry.suffix.lower() in _IFC_ENDINGS
    try:
        return any(_holds_ifc(e) for e in entry.iterdir() if not (e.is_symlink() and e.is_dir()))
    except OSError:
        return True  # Its project fails, and says why.


def _tasks(folder: Path) -> list[list[Path]]:
    """The projects in `folder`. Those whose names may clash stay together, to be told apart."""
    try:
        entries = sorted(folder.iterdir())
    except OSError as error:
        raise InputError(f"{folder}: cannot read: {error.strerror}") from error
    groups: dict[str, list[Path]] = {}
    for entry in filter(_holds_ifc, entries):
        groups.setdefault(re.sub(r"(?i)(\.ifc|\.ifczip)+$", "", entry.name), []).append(entry)
    if not groups:
        raise InputError(f"{folder}: holds no .ifc or .ifczip file")
    return list(groups.values())


def _program() -> str:
    """The `cityshell` that was installed with this package, or else the one on the PATH."""
    for distribution in metadata.distributions(name="cityshell"):
        for file in distribution.files or ():
            if file.name == "cityshell" and (path := Path(file.locate())).is_file():
                return str(path)
    if found := shutil.which("cityshell"):
        return found
    raise Error("the cityshell program is not installed")


def _run(entries: list[Path], words: list[str]) -> list[_Row]:
    """Runs the program on a folder of links to `entries`."""
    with tempfile.TemporaryDirectory(prefix="cityshell-") as scratch:
        for entry in entries:
            Path(scratch, entry.name).symlink_to(entry)
        summary = Path(scratch, ".summary.csv")
        command = [_program(), "batch", scratch, f"--summary={summary}", "--quiet", *words]
        ended = subprocess.run(command, capture_output=True, errors="replace", check=False)
        if ended.returncode not in (_DONE, _FAULTS_FOUND):
            kind = UsageError if ended.returncode == _WRONG_USAGE else Error
            raise kind(ended.stderr.strip() or f"cityshell ended with status {ended.returncode}")
        with summary.open(newline="", encoding="utf-8", errors="surrogateescape") as file:
            rows = list(csv.DictReader(file))
    for row in rows:
        row["message"] = row["message"].replace(scratch, str(entries[0].parent))
    return rows


def _lost(entry: Path, error: Exception) -> _Row:
    name = entry.name if entry.is_dir() else entry.stem
    shown = re.sub(r"^(?= *[-=+@\t\r\n'\uff1d\uff0b\uff0d\uff20])", "'", name)
    return {"project": shown, "status": "crashed", "message": str(error)}


def _name_order(row: _Row) -> bytes:
    """The program's order, which is of names without the mark that keeps a formula text."""
    return os.fsencode(row["project"].removeprefix("'"))


def _write_table(rows: list[_Row], path: Path) -> None:
    fullest = max(rows, key=len)
    columns = list(fullest)
    for row in rows:
        row.update({column: "" for column in columns if column not in row})
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("w", newline="", encoding="utf-8", errors="surrogateescape") as file:
            writer = csv.DictWriter(file, columns)
            writer.writeheader()
            writer.writerows(rows)
        draft.replace(path)
    except OSError as error:
        raise OutputError(f"{path}: cannot write: {error.strerror}") from error
