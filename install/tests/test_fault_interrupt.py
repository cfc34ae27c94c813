"""Interrupts, runaway recursion and a full heap: the root stays, and the next cell runs."""

import json
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pytest
import zmq

from kernel_client import TIMEOUT, Kernel, running

pytest_plugins = ["kernel_fixtures"]

SLEEPER = json.dumps([sys.executable, "-c", "import time; time.sleep(600)"])

# Each would run for minutes or for ever. bench/kernel_speed.py measures how soon they stop.
ENDLESS = {
    "loop": "while true { }",
    "try": "while true { try { while true { } } catch e { } }",
    "recursion": "function f(n) { if n == 0 { 0 } else { f(n - 1) + f(n - 1) } }\nf(5000)",
    "sort": "xs = map(1..2000000, #{ (this * 7919) % 1000003 })\nwhile true { ys = sort(xs) }",
    "sum": "while true { n = sum(1..10**15) }",
    "pattern": 'match(repeat("a", 5000), r"(.*a){20}b")',
    "sleep": "sleep(600)",
    "await": "await { after(600, defer()) }",
    "exec": f"exec({SLEEPER})",
    "print": 'while true { print("x") }',
    "display": "while true { display(1); sleep(0.001) }",
}

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@pytest.fixture(autouse=True)
def _root_survives(kernel: Kernel) -> Iterator[None]:
    kernel.run("treasure = [1, 2]")
    yield
    assert kernel.run("treasure").result == "[1, 2]"


@pytest.mark.parametrize("name", ENDLESS)
def test_an_interrupt_stops(kernel: Kernel, name: str) -> None:
    sent = kernel.start(ENDLESS[name])
    time.sleep(0.2)
    kernel.interrupt()
    answer = kernel.finish(sent)
    assert (answer.reply["ename"], answer.types[-1]) == ("Interrupted", "error")


def test_an_interrupt_stops_input(kernel: Kernel) -> None:
    sent = kernel.submit('input("?")', allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.interrupt()
    assert kernel.answer(sent).reply["ename"] == "Interrupted"


def test_an_interrupt_runs_finally(kernel: Kernel) -> None:
    sent = kernel.submit('try { print(1); while true { } } finally { sleep(0.01); print("tidy") }')
    while kernel.next_published(sent)["msg_type"] != "stream":
        pass
    kernel.interrupt()
    assert kernel.finish(sent).text() == "tidy\n"


def test_an_interrupt_right_after_busy_is_not_lost(fresh_kernel: Kernel) -> None:
    for _ in range(20):
        sent = fresh_kernel.submit("while true { }", stop_on_error=False)
        fresh_kernel.next_published(sent)
        fresh_kernel.interrupt()
        assert fresh_kernel.finish(sent).reply["ename"] == "Interrupted"


def test_an_interrupt_while_idle_is_forgotten(kernel: Kernel) -> None:
    kernel.interrupt()
    assert kernel.run("sleep(0.05); 1").result == "1"


def test_an_interrupt_that_falls_behind_the_next_cell_spares_it(kernel: Kernel) -> None:
    interrupt = kernel.session.msg("interrupt_request", {})
    sent = kernel.start("sleep(0.5); 1")
    kernel.client.control_channel.send(interrupt)
    kernel.reply(interrupt["header"]["msg_id"], "control")
    assert kernel.finish(sent).result == "1"


def test_an_interrupt_that_overtakes_its_cell_stops_it(kernel: Kernel) -> None:
    cell = kernel.session.msg("execute_request", {"code": "while true { }"})
    time.sleep(0.1)
    kernel.interrupt()
    kernel.client.shell_channel.send(cell)
    assert kernel.answer(cell["header"]["msg_id"]).reply["ename"] == "Interrupted"


@posix
def test_sigint_is_an_interrupt(kernel: Kernel) -> None:
    kernel.process.send_signal(signal.SIGINT)
    time.sleep(0.5)
    sent = kernel.start("while true { }")
    kernel.process.send_signal(signal.SIGINT)
    assert kernel.finish(sent).reply["ename"] == "Interrupted"


@pytest.mark.parametrize("code", ["10 ** 10 ** 10", 'repeat("ab", 10 ** 12)', "fill(10 ** 12, 0)"])
def test_a_huge_value_is_refused_by_a_stated_limit(kernel: Kernel, code: str) -> None:
    reply = kernel.run(code).reply
    assert reply["ename"] == "MemoryError"
    assert "the limit is" in reply["evalue"]


def test_runaway_recursion_has_a_short_trace(kernel: Kernel) -> None:
    reply = kernel.run("function down(n) { down(n + 1) + 1 }\ndown(0)").reply
    assert reply["ename"] == "RecursionError"
    assert len(reply["traceback"]) < 30


def ping_until_the_reply(kernel: Kernel) -> None:
    """Keeps the kernel's other threads allocating as the heap runs out.

    A ping can be lost at that very moment, so this connects again after a miss, as clients do.
    """
    deadline = time.monotonic() + TIMEOUT
    while not kernel.client.shell_channel.msg_ready() and time.monotonic() < deadline:
        with kernel.socket(zmq.REQ, "hb", rcvtimeo=1000) as heartbeat, suppress(zmq.Again):
            while not kernel.client.shell_channel.msg_ready() and time.monotonic() < deadline:
                heartbeat.send(b"ping")
                heartbeat.recv()


@pytest.mark.parametrize(
    "growth",
    [
        'push(big, repeat("x", 1000) + len(big))',
        "big = { next = big }",
        'big = [big, fill(1000, 0)]; print(".")',
    ],
)
def test_a_full_heap_can_be_freed(tmp_path: Path, growth: str) -> None:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx64m"}) as small:
        small.run("treasure = 7; big = [];")
        for _ in range(2):
            sent = small.submit(f"while true {{ {growth} }}")
            ping_until_the_reply(small)
            reply = small.answer(sent).reply
            assert reply["ename"] == "MemoryError"
            assert "NOOK_JAVA_OPTS=-Xmx" in "".join(reply["traceback"])
            assert small.run("big = []").result == "{ big = [] }"
        assert small.run("len(fill(1000000, 0)) + treasure").result == "1000007"
        with small.socket(zmq.REQ, "hb") as heartbeat:
            heartbeat.send(b"ping")
            assert heartbeat.recv() == b"ping"


def test_a_heap_that_is_filled_again_and_again_can_be_freed(tmp_path: Path) -> None:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx32m"}) as small:
        small.run("treasure = 7; big = [];")
        for _ in range(10):
            reply = small.run("while true { big = [big, fill(100, 0)] }").reply
            assert reply["ename"] == "MemoryError"
        assert small.run("big = null").result == "{ big = null }"
        assert small.run("len(fill(1000000, 0)) + treasure").result == "1000007"
