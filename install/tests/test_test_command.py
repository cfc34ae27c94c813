"""``nook test``."""

import signal
from pathlib import Path

from commands import Command, finish, write_notebook

PASSES = 'test("adds", #{ assert(1 + 1 == 2) })\n'
FAILS = 'test("fails", #{ assert(1 + 1 == 3) })\n'


def results(tap: str) -> list[str]:
    return [line.replace("\\\\", "/") for line in tap.splitlines() if not line.startswith("#")]


def test_a_folder_is_one_numbered_stream(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text(PASSES + 'print("not ok 9\\nBail out!")\nonlyInA = 1')
    (tmp_path / "b.md").write_text(f"```nook\n{PASSES}```\n")
    (tmp_path / "c.nook").write_text('assert(not ("onlyInA" in this))')
    (tmp_path / "d.nook").write_text('require("tap").test("by tap", #{ assert(true) })')
    write_notebook(tmp_path / "deep" / "e.ipynb", PASSES)
    # None of these is run.
    (tmp_path / "README.md").write_text("# Prose\n")
    (tmp_path / "notes.txt").write_text(FAILS)
    write_notebook(tmp_path / "python.ipynb", "import os", language="python")
    write_notebook(tmp_path / ".ipynb_checkpoints" / "e.ipynb", FAILS)
    assert results(nook.output("test", ".", "a.nook")) == [
        "ok 1 - a.nook: adds",
        "ok 2 - b.md: adds",
        "ok 3 - c.nook",
        "ok 4 - d.nook: by tap",
        "ok 5 - deep/e.ipynb: adds",
        "1..5",
    ]


def test_each_kind_of_failure_fails_and_the_rest_still_run(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text(FAILS + PASSES + "1 / 0")
    (tmp_path / "b.nook").write_text("x = (")
    (tmp_path / "c.nook").write_text("input()")
    (tmp_path / "empty").mkdir()
    (tmp_path / "damaged").mkdir()
    (tmp_path / "damaged" / "d.ipynb").write_text('{"cells": [')
    write_notebook(tmp_path / "e.ipynb", FAILS, PASSES)
    paths = ["empty", "a.nook", "b.nook", "c.nook", "damaged", "e.ipynb", "missing.nook"]
    status, out, _ = nook.run("test", *paths)
    assert status == 1
    assert results(out) == [
        "not ok 1 - empty",
        "not ok 2 - a.nook: fails",
        "ok 3 - a.nook: adds",
        "not ok 4 - a.nook",
        "not ok 5 - b.nook",
        "not ok 6 - c.nook",
        "not ok 7 - damaged/d.ipynb",
        "not ok 8 - e.ipynb: fails",
        "ok 9 - e.ipynb: adds",
        "not ok 10 - missing.nook",
        "1..10",
    ]
    for kind in ("AssertionError", "ArithmeticError", "SyntaxError", "IOError"):
        assert kind in out
    assert out.endswith("# 2 passed, 8 failed\n")


def test_ctrl_c_bails_out(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text('test("hangs", #{ print("busy"); while true { } })')
    (tmp_path / "b.nook").write_text(PASSES)
    process = nook.start("test", ".")
    assert process.stdout is not None
    assert process.stdout.readline() == b"# busy\n"
    process.send_signal(signal.SIGINT)
    status, out, _ = finish(process)
    assert status == 130
    assert results(out) == ["not ok 1 - a.nook", "Bail out! The tests were stopped."]


def test_it_needs_no_python(nook_jar: Path, tmp_path: Path) -> None:
    write_notebook(tmp_path / "a.ipynb", 'test("é", #{ assert(true) })')
    out = Command(["java", "-jar", str(nook_jar)], tmp_path, LC_ALL="C").output("test", "a.ipynb")
    assert results(out) == ["ok 1 - a.ipynb: é", "1..1"]
