"""With the wheel installed and nothing configured, Pygments and jupytext know Nook."""

from pathlib import Path

import nbformat

from commands import Environment, write_notebook
from test_notebooks import NOTEBOOKS, essence, page_of

# `not` is a word only to Nook's lexer.
COLOURED = '<span class="ow">not</span>'


def test_nbconvert_colours_with_the_lexer_that_the_kernel_names(
    installed: Environment, tmp_path: Path
) -> None:
    path = write_notebook(tmp_path / "a.ipynb", "not true")
    assert COLOURED in page_of(installed, "--execute", path)


def test_pygments_knows_a_script_by_its_name(installed: Environment, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text("not true")
    assert COLOURED in installed.module("pygments").output("-f", "html", tmp_path / "a.nook")


def test_the_notebooks_name_that_lexer() -> None:
    named = {nbformat.read(path, 4).metadata.language_info.pygments_lexer for path in NOTEBOOKS}
    assert named == {"nook"}


def test_a_percent_round_trip_keeps_the_cells(installed: Environment, tmp_path: Path) -> None:
    copies = [tmp_path / path.name for path in NOTEBOOKS]
    for path, copy in zip(NOTEBOOKS, copies, strict=True):
        copy.write_bytes(path.read_bytes())
    installed.module("jupytext").output("--to=auto:percent", *copies)
    for copy in copies:
        copy.unlink()
    installed.module("jupytext").output(
        "--to=ipynb", *(copy.with_suffix(".nook") for copy in copies)
    )
    for path, copy in zip(NOTEBOOKS, copies, strict=True):
        assert essence(copy) == essence(path)
        assert nbformat.read(copy, 4).metadata.kernelspec.name == "nook"


def test_a_percent_script_runs_as_its_notebook_does(installed: Environment, tmp_path: Path) -> None:
    code = ["n = 4 // it's four", "print(7\n  %n)", 'print("""\n// %%\n""")']
    path = write_notebook(tmp_path / "a.ipynb", *code)
    jupytext, nook = installed.module("jupytext"), installed.command("nook")
    jupytext.output("--to=auto:percent", path)
    assert nook.output("run", tmp_path / "a.nook") == "3\n// %%\n"
    jupytext.output("--to=ipynb", "--output", tmp_path / "back.ipynb", tmp_path / "a.nook")
    assert essence(tmp_path / "back.ipynb") == essence(path)


def test_python_starts_without_loading_any_of_it(installed: Environment) -> None:
    loaded = installed.command("python").output("-c", "import sys; print(*sys.modules)")
    assert [name for name in loaded.split() if "nook" in name or "jupytext" in name] == []
