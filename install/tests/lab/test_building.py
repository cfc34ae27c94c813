"""The wheel has the extension where there is Node.js, and says so where there is none."""

import json
import os
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from commands import Command, Environment

pytest_plugins = ["lab_fixtures"]


@pytest.mark.usefixtures("extension")
def test_jupyter_finds_the_wheels_extension(installed: Environment) -> None:
    listing = installed.module("jupyterlab.labextensions").run("list")
    assert f"{installed.prefix}/share/jupyter/labextensions" in listing[1] + listing[2]
    package = installed.prefix / "share/jupyter/labextensions/nook-lab/package.json"
    about = json.loads(package.read_text())
    assert (package.parent / about["jupyterlab"]["_build"]["load"]).is_file()
    assert about["version"] in installed.command("nook").output("--version")


@pytest.mark.parametrize("node", [None, "v18.20.4"])
def test_with_no_fit_node_the_build_goes_on(
    project_root: Path, tmp_path: Path, node: str | None
) -> None:
    clone, programs = tmp_path / "clone", tmp_path / "programs"
    unbuilt = shutil.ignore_patterns("node_modules", "dist", "build", "target")
    shutil.copytree(project_root / "install", clone / "install", ignore=unbuilt)
    for name in ("pyproject.toml", "pom.xml", "README.md", "LICENSE", "NOTICE.md"):
        shutil.copy2(project_root / name, clone)
    (clone / "install" / "target").mkdir()
    for jar in (project_root / "install" / "target").glob("*.jar"):
        (clone / "install" / "target" / jar.name).touch()
    programs.mkdir()
    for name in ("node", "npm") if node else ():
        (programs / name).write_text(f"#!/bin/sh\necho {node}\n")
        os.chmod(programs / name, 0o755)
    hatchling = Command([sys.executable, "-m", "hatchling"], clone, PATH=str(programs))
    status, _, said = hatchling.run("build", "--target", "wheel")
    assert status == 0, said
    assert "Going on without Nook's JupyterLab extension: it needs Node.js 20.19" in said
    with zipfile.ZipFile(next((clone / "dist").glob("*.whl"))) as wheel:
        assert "nook_kernel/nook.jar" in wheel.namelist()
        assert not any("labextensions" in name for name in wheel.namelist())


def test_the_lock_file_names_no_registry(project_root: Path) -> None:
    lock = json.loads((project_root / "install" / "lab" / "package-lock.json").read_text())
    assert [name for name, package in lock["packages"].items() if "resolved" in package] == []
