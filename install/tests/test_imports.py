"""The project's Python modules import one another in one direction only."""

import ast
import graphlib
from pathlib import Path

import pytest


def imported(path: Path) -> set[str]:
    """Every name in a module's imports, those inside functions too."""
    names: set[str] = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = (node.module or "").removeprefix("nook_kernel").lstrip(".")
            names |= {module} if module else {alias.name for alias in node.names}
        elif isinstance(node, ast.Import):
            names |= {alias.name.removeprefix("nook_kernel.") for alias in node.names}
    return names


@pytest.mark.parametrize("folder", ["install/python", "install/tools", "install/tests", "bench"])
def test_imports_form_no_circle(project_root: Path, folder: str) -> None:
    modules = {path.stem: imported(path) for path in (project_root / folder).rglob("*.py")}
    graph = {name: (uses & modules.keys()) - {name} for name, uses in modules.items()}
    assert any(graph.values())
    graphlib.TopologicalSorter(graph).prepare()  # Raises CycleError, which names the circle.
