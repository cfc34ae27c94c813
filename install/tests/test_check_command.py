"""``nook check``, and warnings on the command line."""

from pathlib import Path

from commands import Command, write_notebook

HALVES = 'print("ran")\nhalf = 9 // 2\nwriteText("x", "ran.txt")\n'


def test_check_gives_the_warnings_of_a_run_and_runs_nothing(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text(HALVES)
    status, out, warned = nook.run("check", "a.nook")
    assert (status, out) == (1, "")
    assert warned.startswith("Warning: a.nook, line 2, column 10: ")
    assert warned.count("\n") == 1
    assert not (tmp_path / "ran.txt").exists()
    assert nook.run("run", "a.nook", merged=True) == (0, warned + "ran\n", "")


def test_check_reads_every_cell_of_every_file(nook: Command, tmp_path: Path) -> None:
    cells = ["found = false", "x = (", "each([1], #{ found = true })", "y = 0121"]
    write_notebook(tmp_path / "deep" / "a.ipynb", *cells)
    write_notebook(tmp_path / "python.ipynb", "n = 9 // 2", language="python")
    (tmp_path / "b.md").write_text("# Trip\n\n```nook\nstart = 2024-12-25\n```\n")
    (tmp_path / "c.nook").write_bytes(b"x = '\xe9'")
    status, _, said = nook.run("check", ".")
    assert status == 1
    assert said.count("SyntaxError") == 3
    assert "Warning: b.md, line 4, column 9" in said
    assert "found := " in said
    assert "python" not in said


def test_check_passes_only_what_it_has_read(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text("1 / 0")
    (tmp_path / "empty").mkdir()
    assert nook.run("check", "a.nook") == (0, "", "")
    for path in ("empty", "missing.nook"):
        status, _, said = nook.run("check", "a.nook", path)
        assert status == 1
        assert path in said


def test_warnings_can_be_turned_off(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text(HALVES + "[{}] | filter(#{ count == 2 })")
    (tmp_path / "b.nook").write_text("x = (")
    assert nook.run("run", "a.nook", NOOK_WARNINGS="off") == (0, "ran\n", "")
    assert nook.run("check", "a.nook", NOOK_WARNINGS="off") == (0, "", "")
    assert nook.run("check", "b.nook", NOOK_WARNINGS="off")[0] == 1
