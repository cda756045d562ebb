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
    _output(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "ifcopenshell")
    if not WEB_IFC.exists():
        _output("npm", "install", "--no-audit", "--no-fund", "--prefix", CACHE, "web-ifc")
    ifcopenshell = _output(PYTHON, "-c", "import ifcopenshell; print(ifcopenshell.version)")
    web_ifc = json.loads((WEB_IFC / "package.json").read_bytes())["version"]
    return f"IfcOpenShell {ifcopenshell}, web-ifc {web_ifc} on Node.js {_output('node', '-v')}"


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

    def ifcopenshell(self, model: Path) -> Command:
        script = HERE / "mesh_ifcopenshell.py"
        words: list[str | Path] = [PYTHON, script, model, str(self.threads), self.report]
        return Command(words, self.report, is_peer=True)

    def web_ifc(self, model: Path) -> Command:
        return Command(["node", HERE / "mesh_web_ifc.cjs", WEB_IFC, model], is_peer=True)
