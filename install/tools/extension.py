"""Builds the JupyterLab extension with npm, for the scripts and for the wheel."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "lab"
BUILT = SOURCE / "dist"
OLDEST_NODE = (20, 19)

_INPUTS = ("*.json", "src/*", "style/*")


class UnavailableError(Exception):
    """The extension could not be built. The message says why."""


def build_if_possible() -> bool:
    """Tells whether the extension is built. Nook works without it, so a failure is only told of."""
    try:
        build()
    except UnavailableError as error:
        print(f"Going on without Nook's JupyterLab extension: {error}", file=sys.stderr, flush=True)
        return False
    return True


def build() -> None:
    """Builds the extension, unless that was done with the sources as they are."""
    if state() == _digest(*_INPUTS):
        return
    _install()
    print("Building the JupyterLab extension...", flush=True)
    shutil.rmtree(SOURCE / "build", ignore_errors=True)
    _npm("run", "build")
    (SOURCE / "build" / "done").write_text(_digest(*_INPUTS))


def state() -> str:
    """Stands for the sources that were last built, and is empty if none were."""
    done = SOURCE / "build" / "done"
    return done.read_text() if done.exists() and BUILT.is_dir() else ""


def lint() -> None:
    """Runs tsc, ESLint and Prettier."""
    _install(with_types=True)
    _npm("run", "lint")


def _install(with_types: bool = False) -> None:
    """JupyterLab's own packages are most of the download, and only the type check reads them."""
    done = SOURCE / "node_modules" / ".done"
    whole = _digest("package-lock.json")
    wanted = whole if with_types else f"{whole} without peers"
    if not done.exists() or done.read_text() not in (whole, wanted):
        _npm("ci", "--include=dev", "--include=peer" if with_types else "--omit=peer")
        done.write_text(wanted)


def _digest(*patterns: str) -> str:
    files = sorted(path for pattern in patterns for path in SOURCE.glob(pattern))
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in files)).hexdigest()


def _npm(*arguments: str) -> None:
    node, npm = shutil.which("node"), shutil.which("npm")
    needs = "it needs Node.js {}.{} or newer, with npm".format(*OLDEST_NODE)
    if node is None or npm is None:
        raise UnavailableError(f"{needs}, on the PATH.")
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    if tuple(map(int, re.findall(r"\d+", version))) < OLDEST_NODE:
        raise UnavailableError(f"{needs}, and {node} is {version or 'broken'}.")
    environment = {**os.environ, "NO_COLOR": "1"}
    ended = subprocess.run([npm, *arguments], cwd=SOURCE, env=environment, capture_output=True)
    if ended.returncode != 0:
        said = (ended.stdout + ended.stderr).decode(errors="replace")
        raise UnavailableError(f"`npm {' '.join(arguments)}` failed in {SOURCE}:\n{said}")
