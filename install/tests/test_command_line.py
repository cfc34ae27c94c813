"""``nook run``, ``nook -e`` and the command's own words."""

import os
import re
import signal
from pathlib import Path

import pytest

from commands import PATIENCE, Command, finish, write_notebook

posix = pytest.mark.skipif(os.name == "nt", reason="it needs POSIX signals or devices")


def test_a_script_prints_only_what_it_prints(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text('print("one")\nwarn("two")\n40 + 2')
    assert nook.run("run", "a.nook") == (0, "one\n", "two\n")


def test_an_error_goes_to_stderr_with_its_place(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.nook").write_text('print("before")\nprint(1 / 0)')
    status, out, err = nook.run("run", "a.nook")
    assert (status, out) == (1, "before\n")
    assert "ArithmeticError" in err
    assert "a.nook" in err
    assert "print(1 / 0)" in err
    assert "\x1b" not in err


@pytest.mark.parametrize(
    "start",
    [
        ["run", "a.nook"],
        ["a.nook"],
        ["run", "--", "a.nook"],
        ["run", "-"],
        ["-e", "print(args)"],
        ["run", "-e", "print(args)"],
    ],
)
def test_all_after_the_program_is_its_own(nook: Command, tmp_path: Path, start: list[str]) -> None:
    (tmp_path / "a.nook").write_text("#!/usr/bin/env nook\nprint(args)")
    out = nook.output(*start, "--help", "two words", "@a.nook", "", "*", stdin="print(args)")
    assert out == '["--help", "two words", "@a.nook", "", "*"]\n'


def test_markdown_runs_its_fences(nook: Command, tmp_path: Path) -> None:
    (tmp_path / "a.md").write_text("```nook\nn = 2\n```\n```sh\nls\n```\n```nook\nprint(n)\n```\n")
    assert nook.output("run", "a.md") == "2\n"


def test_the_readmes_example(nook: Command, project_root: Path) -> None:
    assert nook.output("run", project_root / "README.md") == "4 kg for Oslo\n"


def test_a_notebook_finds_its_data_as_in_jupyter(nook: Command, tmp_path: Path) -> None:
    write_notebook(tmp_path / "work" / "a.ipynb", 'text = readText("data.txt")', "print(text)")
    (tmp_path / "work" / "data.txt").write_text("beside it")
    assert nook.output("run", "work/a.ipynb") == "beside it\n"


def test_a_missing_file_is_named(nook: Command) -> None:
    status, out, err = nook.run("run", "nowhere/a.ipynb")
    assert (status, out) == (1, "")
    assert "there is no file `nowhere/a.ipynb`" in err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["tset"], "nook test"),
        (["--frobnicate"], "--frobnicate"),
        (["run"], "Name a file"),
        (["-e"], "CODE"),
        (["test"], "PATH"),
        (["install", "--user", "--prefix", "x"], "mutually exclusive"),
    ],
)
def test_a_wrong_command_line_says_why(nook: Command, arguments: list[str], said: str) -> None:
    status, out, err = nook.run(*arguments)
    assert (status, out) == (2, "")
    assert said in err
    assert "--help" in err


def test_help_and_version(nook: Command, wheel: Path) -> None:
    commands = re.findall(r"^  ([a-z]+) ", nook.output("--help"), re.MULTILINE)
    assert sorted(commands) == [
        *("check", "clean", "export", "install", "kernel"),
        *("render", "run", "test", "uninstall"),
    ]
    assert "ARGS" in nook.output("run", "--help")
    assert nook.output("--version") == f"nook {wheel.name.split('-')[1]}\n"


@pytest.mark.parametrize("variable", ["LC_ALL=C", "LANG=POSIX", "LANG=xx_XX.UTF-8"])
def test_text_is_utf8_in_any_locale(nook: Command, tmp_path: Path, variable: str) -> None:
    code = 'print(args, len(args[0]), input("¿"), readText("é.nook") | take(5))\nwarn("ü")'
    (tmp_path / "é.nook").write_text(code, encoding="utf-8")
    name, value = variable.split("=")
    locale = {"LC_ALL": None, "LC_CTYPE": None, "LANG": None, name: value}
    result = nook.run("run", "é.nook", "ñ🐧", stdin="日本\n", **locale)
    assert result == (0, '¿["ñ🐧"] 2 日本 print\n', "ü\n")


def test_the_two_streams_stay_in_order(nook: Command) -> None:
    code = 'for i in 0..<3000 { if i % 7 == 0 { warn(i) } else { print(i) } }\nthrow "end"'
    lines = nook.run("-e", code, merged=True)[1].splitlines()
    assert lines[:3000] == [str(i) for i in range(3000)]
    assert "end" in "".join(lines[3000:])


def test_input_reads_lines_to_the_end(nook: Command) -> None:
    code = "try { while true { print(repr(input())) } } catch e { print(e.kind) }"
    long = "é" * 100_000
    out = nook.output("-e", code, stdin=f"\ufeffa\r\n\n{long}\nlast")
    assert out.splitlines() == ['"a"', '""', f'"{long}"', '"last"', "IOError"]


@posix
@pytest.mark.parametrize("work", ["while true { }", "sleep(1000)", "input()"])
def test_ctrl_c_stops_the_code_and_runs_finally(nook: Command, work: str) -> None:
    process = nook.start("-e", f'try {{ print("busy"); {work} }} finally {{ print("tidied") }}')
    assert process.stdout is not None
    # This also shows that buffered output arrives while the script still runs.
    assert process.stdout.readline() == b"busy\n"
    process.send_signal(signal.SIGINT)
    process.wait(PATIENCE)
    assert finish(process)[:2] == (130, "tidied\n")


@posix
def test_a_second_ctrl_c_ends_a_finally_that_hangs(nook: Command) -> None:
    forever = "while true { }"
    process = nook.start("-e", f"try {{ print(1); {forever} }} finally {{ print(2); {forever} }}")
    assert process.stdout is not None
    for line in (b"1\n", b"2\n"):
        assert process.stdout.readline() == line
        process.send_signal(signal.SIGINT)
    assert finish(process)[0] == 130


def test_a_closed_pipe_ends_the_script_quietly(nook: Command, tmp_path: Path) -> None:
    reading, writing = os.pipe()
    code = 'try { while true { print("y") } } finally { print("n"); writeText("yes", "done") }'
    process = nook.start("-e", code, stdout=writing)
    os.close(writing)
    assert os.read(reading, 2) == b"y\n"
    os.close(reading)
    assert finish(process) == (141, "", "")
    assert (tmp_path / "done").read_text() == "yes"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs a full device")
def test_lost_output_is_a_failure(nook: Command) -> None:
    with open("/dev/full", "wb") as full:
        status, _, err = nook.run("-e", "print(1)", stdout=full)
    assert status == 1
    assert err.startswith("nook: standard output cannot be written")
