"""The programs that the benchmark runs, and the models that it generates."""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from timing.process import Command

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CACHE = ROOT / "build/bench"
PYTHON = CACHE / "venv/bin/python"
WEB_IFC = CACHE / "node_modules/web-ifc"


def _output(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def install_peers() -> str:
    """Installs the newest releases unless some are there, and returns their versions."""
    if not PYTHON.with_name("pip").exists():
        _output(sys.executable, "-m", "venv", CACHE / "venv")
    packages = "ifcopenshell", "ifclite-geom"
    _output(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", *packages)
    if not WEB_IFC.exists():
        _output("npm", "install", "--no-audit", "--no-fund", "--prefix", CACHE, "web-ifc")
    asking = "import importlib.metadata, sys; print(importlib.metadata.version(sys.argv[1]))"
    ifcopenshell, ifc_lite = (_output(PYTHON, "-c", asking, package) for package in packages)
    web_ifc = json.loads((WEB_IFC / "package.json").read_bytes())["version"]
    node = _output("node", "-v")
    return f"ifc-lite {ifc_lite}, web-ifc {web_ifc} on Node.js {node}, IfcOpenShell {ifcopenshell}"


def generated(elements: int) -> Path:
    return _generate(f"campus-{elements}", f"--building={elements}")


def generated_tunnel(rings: int) -> Path:
    return _generate(f"tunnel-{rings}", f"--curved={rings}")


def _generate(name: str, option: str) -> Path:
    """A model is kept until the generator changes."""
    model = CACHE / f"{name}.ifc"
    changed = max(source.stat().st_mtime for source in ROOT.glob("datasets/**/*.py"))
    if not model.exists() or model.stat().st_mtime < changed:
        CACHE.mkdir(parents=True, exist_ok=True)
        unfinished = model.with_suffix(".part")
        with unfinished.open("wb") as out:
            words = [sys.executable, str(ROOT / "datasets/generate.py"), option]
            subprocess.run(words, stdout=out, check=True)
        unfinished.replace(model)
    return model


@dataclass(frozen=True)
class Programs:
    program: Path
    threads: int
    scratch: Path

    @property
    def output(self) -> Path:
        return self.scratch / "model.gml"

    @property
    def report(self) -> Path:
        return self.scratch / "report.json"

    def version(self) -> str:
        return _output(self.program, "--version")

    def cityshell(self, model: Path, lods: str, threads: int | None = None) -> Command:
        options = ["--lod", lods, "--threads", str(threads or self.threads), "--quiet"]
        files: list[str | Path] = [model, "-o", self.output, "--report", self.report]
        return Command([self.program, "convert", *files, *options], self.report, self.output)

    def start_up(self) -> Command:
        return Command([self.program, "--version"])

    def peers(self, model: Path) -> dict[str, Command]:
        threads = str(self.threads)
        words: dict[str, list[str | Path]] = {
            "ifc-lite": [PYTHON, HERE / "mesh_ifc_lite.py", model, threads],
            "web-ifc": ["node", HERE / "mesh_web_ifc.cjs", WEB_IFC, model],
            "IfcOpenShell": [PYTHON, HERE / "mesh_ifcopenshell.py", model, threads],
        }
        return {
            peer: Command([*start, self.report], self.report, is_peer=True)
            for peer, start in words.items()
        }
