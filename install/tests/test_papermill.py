"""Papermill works once the wheel is installed."""

import json
from pathlib import Path

import nbformat

from commands import Environment, printed, write_notebook

VALUES = {
    "quotes": "say \"hi\" and 'bye' \\n \\",
    "template": "${n} costs $5",
    "wide": "🐧 é 日本 👩‍👩‍👧 “curly”\u00a0\u2028\ufeff",
    "controls": 'a\nb\r\n\tc\x001\x7f"""',
    "empty": "",
    "numbers": [0, -7, 10**30, 2.5, -1e-7, 1e22, 3.0],
    "yes": True,
    "no": False,
    "nothing": None,
    "nested": [[], {}, [1, [None]], {"n": 1, "_id": 2, "if": 3, "two words": {"${x}": [True]}}],
    "größe": 1,
}


def notebook(path: Path, parameters: str, code: str) -> Path:
    written = nbformat.read(write_notebook(path, parameters, code), as_version=4)
    written.cells[0].metadata.tags = ["parameters"]
    nbformat.write(written, path)
    return path


def test_a_parameter_replaces_its_default(installed: Environment, tmp_path: Path) -> None:
    path = notebook(tmp_path / "in.ipynb", "n = 1", "print(n * 2)")
    status, _, err = installed.module("papermill").run(path, tmp_path / "out.ipynb", "-p", "n", 21)
    assert status == 0, err
    assert "unknown parameter" not in err
    assert printed(tmp_path / "out.ipynb") == "42\n"


def test_every_kind_of_value_arrives_the_same(installed: Environment, tmp_path: Path) -> None:
    code = f"""
    print(toJson([{", ".join(VALUES)}]))
    assert(endless == [float("inf"), -float("inf")] and odd != odd)
    assert(parent(nested[3]) == null)
    """
    path = notebook(tmp_path / "in.ipynb", "n = 1", code)
    python = installed.command("python", "-c")
    python.output(
        "import math, papermill, sys\n"
        f"values = {VALUES!a}\n"
        "more = dict(endless=(math.inf, -math.inf), odd=math.nan)\n"
        "papermill.execute_notebook(*sys.argv[1:], parameters=values | more)",
        path,
        tmp_path / "out.ipynb",
    )
    # As text, so that 3.0 is not 3 and true is not 1.
    assert repr(json.loads(printed(tmp_path / "out.ipynb"))) == repr(list(VALUES.values()))


def test_papermill_lists_the_parameters(installed: Environment, tmp_path: Path) -> None:
    parameters = '// How many.\nn = 1\nurl = "http://example.org" // Where from.\nn == 2'
    path = notebook(tmp_path / "in.ipynb", parameters, "n")
    listing = " ".join(installed.module("papermill").output("--help-notebook", path).split())
    assert listing.endswith(
        "n: Unknown type (default 1) How many. "
        'url: Unknown type (default "http://example.org") Where from.'
    )


def test_a_failing_cell_fails_the_run(installed: Environment, tmp_path: Path) -> None:
    path = notebook(tmp_path / "in.ipynb", "n = 1", "1 / n")
    status, _, err = installed.module("papermill").run(path, tmp_path / "out.ipynb", "-p", "n", 0)
    assert status == 1
    assert "ArithmeticError" in err
