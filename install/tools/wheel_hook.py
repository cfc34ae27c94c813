"""Puts a fresh jar in the wheel, and the JupyterLab extension if it can be built."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise SystemExit("Nook has no editable install: install/run brings .venv up to date.")
        # Hatchling loads this file by its path, so its neighbours cannot be imported.
        jar = runpy.run_path(str(Path(self.root, "install", "tools", "jar.py")))
        try:
            jar["build"]()
        except jar["BuildError"] as error:
            raise SystemExit(str(error)) from None
        build_data["force_include"][str(jar["JAR"])] = "nook_kernel/nook.jar"
        duckdb = jar["JAR"].with_name("duckdb.jar")
        build_data["force_include"][str(duckdb)] = "nook_kernel/duckdb.jar"
        extension = runpy.run_path(str(Path(self.root, "install", "tools", "extension.py")))
        if extension["build_if_possible"]():
            place = "share/jupyter/labextensions/nook-lab"
            build_data["shared_data"][str(extension["BUILT"])] = place
