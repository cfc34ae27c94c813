"""Runs programs for the tests, as a user would from a shell."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from typing import Any

import nbformat

# Only against hangs.
PATIENCE = 600


class Command:
    """A program and its folder. Keyword arguments set variables, or with None unset them."""

    def __init__(self, words: list[str], folder: Path, **variables: str | None) -> None:
        self.words = words
        self.folder = folder
        self.variables = variables

    def start(
        self, *arguments: object, stdout: Any = subprocess.PIPE, merged: bool = False, **extra: Any
    ) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            [*self.words, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment(**extra),
            stdin=subprocess.PIPE,
            stdout=stdout,
            stderr=subprocess.STDOUT if merged else subprocess.PIPE,
        )

    def environment(self, **extra: str | None) -> dict[str, str]:
        variables = {**os.environ, **self.variables, **extra}
        return {name: value for name, value in variables.items() if value is not None}

    def run(self, *arguments: object, stdin: str = "", **extra: Any) -> tuple[int, str, str]:
        """The exit status, standard output and standard error."""
        return finish(self.start(*arguments, **extra), stdin)

    def output(self, *arguments: object, **extra: Any) -> str:
        """The standard output of a run that must succeed."""
        status, out, err = self.run(*arguments, **extra)
        assert status == 0, out + err
        return out


def finish(process: "subprocess.Popen[bytes]", stdin: str = "") -> tuple[int, str, str]:
    with process:
        try:
            out, err = process.communicate(stdin.encode(), timeout=PATIENCE)
        finally:
            process.kill()
    return process.returncode, (out or b"").decode(), (err or b"").decode()


class Environment:
    """A virtual environment under an awkward path. It borrows Jupyter, but not Nook, from ours."""

    def __init__(self, parent: Path) -> None:
        self.folder = parent
        self.prefix = parent / "Zoë's café env"
        venv.create(self.prefix, symlinks=os.name != "nt")
        self.programs = self.prefix / Path(sysconfig.get_path("scripts")).name
        ours = Path(sysconfig.get_path("purelib"))
        (self.prefix / ours.relative_to(sys.prefix) / "borrowed.pth").write_text(str(ours))

    def command(self, program: str, *words: str) -> Command:
        return Command(
            [str(self.programs / program), *words], self.folder, PYTHONPATH=None, JUPYTER_PATH=None
        )

    def module(self, name: str) -> Command:
        return self.command("python", "-m", name)

    def install(self, source: object) -> None:
        self.module("pip").output("install", "--ignore-installed", "--no-deps", source)

    def execute(self, code: str, **variables: str | None) -> str:
        """What a notebook of one cell prints under nbconvert."""
        path = write_notebook(self.folder / "one.ipynb", code)
        self.module("nbconvert").output(
            "--execute", "--to=notebook", "--inplace", path, **variables
        )
        return printed(path)


def write_notebook(path: Path, *cells: str, language: str = "nook") -> Path:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": language, "language": language, "display_name": "Nook"}
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)
    return path


def printed(path: Path) -> str:
    cells = nbformat.read(path, as_version=4).cells
    return "".join(output.get("text", "") for cell in cells for output in cell.get("outputs", []))
