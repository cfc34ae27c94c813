"""Floods of output get through jupyter_server, whose default limits drop what comes too fast."""

import contextlib
import sys
from collections.abc import Iterator

import pytest

from commands import Command
from servers import TOKEN, serving
from test_gateway import Kernel


@pytest.fixture(scope="module")
def remote(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kernel]:
    folder = tmp_path_factory.mktemp("server")
    command = Command(
        [sys.executable, "-m", "jupyter_server"],
        folder,
        JUPYTER_TOKEN=TOKEN,
        NOOK_JAVA_OPTS=f'"-Djava.io.tmpdir={folder}"',
    )
    options = ["--ip=127.0.0.1", "--ServerApp.port_retries=0", "--allow-root", "--no-browser"]
    with serving(command, "--port", *options) as url, contextlib.closing(Kernel(url)) as kernel:
        yield kernel


def streams(kernel: Kernel, code: str) -> dict[str, str]:
    kernel.execute(code)
    texts = {"stdout": "", "stderr": ""}
    for content in kernel.contents("stream"):
        texts[content["name"]] += content["text"]
    return texts


LINES = "".join(f"this is line {number}\n" for number in range(1, 100_001))


def test_many_lines_arrive_whole(remote: Kernel) -> None:
    texts = streams(remote, 'for i in 1..100000 { print("this is line", i) }')
    assert texts == {"stdout": LINES, "stderr": ""}


def test_two_streams_in_turn_arrive_whole(remote: Kernel) -> None:
    texts = streams(remote, "for i in 1..50000 { print(i); warn(i) }")
    numbers = "".join(f"{number}\n" for number in range(1, 50_001))
    assert texts == {"stdout": numbers, "stderr": numbers}


@pytest.mark.parametrize("line", ['repeat("é", 50)', r'repeat("\x01", 50)', '""'])
def test_too_much_text_meets_the_kernels_limit_first(remote: Kernel, line: str) -> None:
    texts = streams(remote, f'print(repeat({line} + "\\n", div(3000000, len({line}) + 1)))')
    assert texts["stderr"].startswith("This cell has printed all that a notebook can show")
    assert texts["stderr"].count("\n") == 1


def test_a_result_follows_a_flood_of_updates(remote: Kernel) -> None:
    code = "handle = display(0); for i in 1..20000 { handle.update(i) }; 42"
    assert remote.results(code) == [{"text/plain": "42"}]


def test_a_result_follows_a_flood_of_displays(remote: Kernel) -> None:
    remote.execute("for i in 1..1100 { clearOutput(true); print(i); display(i) }; 42")
    contents = remote.contents("display_data")
    assert [int(each["data"]["text/plain"]) for each in contents] == list(range(1, 1101))
    code = "all = for i in 1..1600 { display(i) }; for each in all { each.update(0) }; 42"
    assert remote.results(code) == [{"text/plain": "42"}]
