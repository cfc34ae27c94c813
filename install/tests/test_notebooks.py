"""The project's notebooks, through the tools that people put notebooks through."""

import re
import sys
from pathlib import Path
from typing import Any

import nbformat
import pytest

from commands import Command, Environment, write_notebook

FOLDER = Path(__file__).resolve().parents[2] / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@pytest.fixture(scope="module", autouse=True)
def libraries(nook_command: list[str]) -> None:
    """Fetches what the notebooks import from Maven, since only a first import shows progress."""
    text = "".join(cell.source for path in NOTEBOOKS for cell in cells(path))
    imports = re.findall(r'import "maven:[^"]+"', text)
    Command(nook_command, FOLDER).output("-e", "\n".join(imports))


def tool(name: str, folder: Path) -> Command:
    return Command([sys.executable, "-m", name], folder, PYTEST_ADDOPTS=None)


def page_of(environment: Environment, *arguments: object) -> str:
    """What nbconvert makes of a notebook there, with our own environment's templates."""
    templates = str(Path(sys.prefix, "share", "jupyter"))
    return environment.module("nbconvert").output(
        "--to=html", "--stdout", *arguments, JUPYTER_PATH=templates
    )


def cells(path: Path) -> list[Any]:
    return list(nbformat.read(path, as_version=4).cells)


def essence(notebook: Path) -> list[Any]:
    return [(cell.cell_type, cell.source, cell.metadata.get("tags")) for cell in cells(notebook)]


def outputs(cell: Any) -> list[Any]:
    """A cell's outputs, with streams joined, since where a stream is cut depends on timing."""
    joined: list[Any] = []
    for output in cell.get("outputs", []):
        if output.output_type == "stream" and joined and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


@each_notebook
def test_nbconvert_gives_the_stored_outputs(path: Path, tmp_path: Path) -> None:
    tool("nbconvert", tmp_path).output("--execute", "--to=notebook", "--output-dir=.", path)
    for stored, fresh in zip(cells(path), cells(tmp_path / path.name), strict=True):
        assert outputs(fresh) == outputs(stored), stored.source


def test_the_tours_page_has_tables_and_highlighted_code(installed: Environment) -> None:
    page = page_of(installed, FOLDER / "tour.ipynb")
    assert "<details" in page
    assert '<span class="s2">' in page


def test_a_failed_test_fails_nbconvert(tmp_path: Path) -> None:
    path = write_notebook(tmp_path / "a.ipynb", 'test("adds", #{ assert(1 + 1 == 3) })')
    status, _, err = tool("nbconvert", tmp_path).run("--execute", "--to=html", path)
    assert status != 0
    assert "AssertionError" in err


def test_nbval_passes(tmp_path: Path) -> None:
    report = tool("pytest", tmp_path).output("--nbval", "-q", "-p", "no:cacheprovider", FOLDER)
    count = sum(cell.cell_type == "code" for path in NOTEBOOKS for cell in cells(path))
    assert f"\n{count} passed" in report


@each_notebook
def test_a_myst_round_trip_keeps_the_cells(path: Path, tmp_path: Path) -> None:
    jupytext = tool("jupytext", tmp_path)
    jupytext.output("--to=md:myst", "--output=there.md", path)
    jupytext.output("--to=ipynb", "--output=back.ipynb", "there.md")

    assert essence(tmp_path / "back.ipynb") == essence(path)


def test_a_myst_file_is_a_module(nook: Command, tmp_path: Path) -> None:
    code = ["function twice(x) { x * 2 }", 'fence = """\n```\n"""', 'print("only when run")']
    path = write_notebook(tmp_path / "tools.ipynb", *code)
    notebook = nbformat.read(path, as_version=4)
    notebook.cells[2].metadata.tags = ["skip-import"]
    nbformat.write(notebook, path)
    tool("jupytext", tmp_path).output("--to=md:myst", path)
    assert nook.output("run", "tools.md") == "only when run\n"
    importing = 'import { twice, fence } from "./tools.md"; print(twice(21), fence)'
    assert nook.output("-e", importing) == "42 ```\n"
