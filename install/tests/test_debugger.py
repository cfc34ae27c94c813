"""The debugger, through the protocol."""

import itertools
from collections.abc import Iterator
from typing import Any

import pytest

from kernel_client import TIMEOUT, Kernel, is_idle

pytest_plugins = ["kernel_fixtures"]

PRICES = """rate = 2
function price(item, extra = 1) {
  base = item.cost * rate
  return base + extra
}
function total(items) {
  offset = 10
  sum(items | map(#{
    price(this) + offset
  }))
}"""


class Debugging:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.numbers = itertools.count(1)

    def send(self, command: str, **arguments: Any) -> str:
        content = {"type": "request", "seq": next(self.numbers), "command": command}
        return self.kernel.send("debug_request", content | {"arguments": arguments}, "control")

    def reply(self, sent: str) -> dict[str, Any]:
        reply = self.kernel.client.get_control_msg(timeout=TIMEOUT)
        assert reply["parent_header"]["msg_id"] == sent
        return dict(reply["content"])

    def ask(self, command: str, **arguments: Any) -> Any:
        reply = self.reply(self.send(command, **arguments))
        assert reply["success"], reply
        return reply["body"]

    def refusal(self, command: str, **arguments: Any) -> str:
        reply = self.reply(self.send(command, **arguments))
        assert not reply["success"]
        return str(reply["message"])

    def break_at(self, code: str, *lines: int, **more: str) -> None:
        source = {"path": self.ask("dumpCell", code=code)["sourcePath"]}
        points = [{"line": line, **more} for line in lines]
        self.ask("setBreakpoints", source=source, breakpoints=points)

    def stop(self) -> dict[str, Any]:
        while True:
            content = self.kernel.client.get_iopub_msg(timeout=TIMEOUT)["content"]
            if content.get("event") == "stopped":
                return dict(content["body"])

    def places(self) -> list[tuple[str, int]]:
        frames = self.ask("stackTrace", threadId=1)["stackFrames"]
        return [(frame["name"], frame["line"]) for frame in frames]

    def move(self, command: str) -> tuple[str, int]:
        self.ask(command, threadId=1)
        self.stop()
        return self.places()[0]

    def variables(self, reference: int) -> dict[str, str]:
        found = self.ask("variables", variablesReference=reference)["variables"]
        return {each["name"]: each["value"] for each in found}

    def chain(self, frame: int = 1) -> dict[str, dict[str, str]]:
        scopes = self.ask("scopes", frameId=frame)["scopes"]
        return {each["name"]: self.variables(each["variablesReference"]) for each in scopes}

    def evaluate(self, code: str, frame: int = 1) -> str:
        return str(self.ask("evaluate", expression=code, frameId=frame)["result"])

    def finish(self, sent: str) -> str:
        """The result of a cell, or the kind of its error. It must not stop again."""
        result = ""
        while not is_idle(message := self.kernel.client.get_iopub_msg(timeout=TIMEOUT), sent):
            assert message["content"].get("event") != "stopped"
            if message["msg_type"] == "execute_result":
                result = message["content"]["data"]["text/plain"]
        return str(self.kernel.reply(sent).get("ename", result))

    def run(self, code: str) -> str:
        return self.finish(self.kernel.submit(code))


@pytest.fixture
def debug(kernel: Kernel) -> Iterator[Debugging]:
    debugging = Debugging(kernel)
    debugging.run("for name in keys(this) { remove(this, name) }")
    debugging.run(PRICES)
    debugging.run("for _ in 1..20000 { total([{ cost = 1 }]) }")  # So that they are compiled.
    assert debugging.ask("initialize")["supportsConditionalBreakpoints"]
    yield debugging
    debugging.ask("disconnect")


def test_a_breakpoint_stops_a_compiled_block_and_shows_its_chain(debug: Debugging) -> None:
    debug.break_at(PRICES, 4)
    sent = debug.kernel.submit("total([{ cost = 3 }])")
    assert debug.stop()["reason"] == "breakpoint"
    assert debug.places()[:3] == [("price", 4), ("#{...}", 9), ("total", 8)]
    assert debug.ask("debugInfo")["stoppedThreads"] == [1]
    assert debug.chain()["Locals"] == {"item": "{ cost = 3 }", "extra": "1", "base": "6"}
    chain = debug.chain(2)
    assert list(chain) == ["Subject", "Locals", "Root"]
    assert (chain["Subject"], chain["Locals"]) == ({"cost": "3"}, {"offset": "10"})
    assert debug.evaluate("[this.cost, cost, offset, rate]", 2) == "[3, 3, 10, 2]"
    shown = debug.ask("richInspectVariables", variableName="item", frameId=1)["data"]
    assert "<table" in shown["text/html"]
    debug.evaluate("base = 100")
    debug.ask("continue", threadId=1)
    assert debug.finish(sent) == "111"


def test_stepping(debug: Debugging) -> None:
    code = "a = price({ cost = 1 })\nb = price({ cost = 2 })\nfor i in 1..2 {\n  a += i\n}\na"
    debug.break_at(code, 1)
    sent = debug.kernel.submit(code)
    debug.stop()
    assert debug.move("stepIn") == ("price", 3)
    assert debug.move("next") == ("price", 4)
    lines = [debug.move(command)[1] for command in ("stepOut", "next", "next", "next")]
    assert lines == [2, 3, 4, 4]
    assert debug.chain()["Loop or catch"] == {"i": "2"}
    assert debug.move("next")[1] == 6
    debug.ask("next", threadId=1)
    assert debug.finish(sent) == "6"
    assert debug.run("a") == "6"


def test_a_condition_chooses_the_round_and_a_broken_one_stops(debug: Debugging) -> None:
    code = "for i in 1..5000 {\n  row = {\n    a = i\n    b = a * 2\n  }\n}"
    debug.break_at(code, 4, condition="i == 4321")
    sent = debug.kernel.submit(code)
    debug.stop()
    assert debug.chain()["Literal"] == {"a": "4321"}
    debug.break_at(code, 4, condition="j == 1")
    debug.ask("continue", threadId=1)
    assert "`j`" in debug.stop()["description"]
    debug.ask("disconnect")
    assert debug.finish(sent) == ""


@pytest.mark.parametrize(("which", "line"), [("raised", 3), ("uncaught", 2)])
def test_stopping_at_an_error(debug: Debugging, which: str, line: int) -> None:
    debug.ask("setExceptionBreakpoints", filters=[which])
    sent = debug.kernel.submit("try { price({}) } catch e { }\n[1][5]")
    assert debug.stop()["reason"] == "exception"
    assert debug.places()[0][1] == line
    debug.ask("setExceptionBreakpoints", filters=[])
    debug.ask("continue", threadId=1)
    assert debug.finish(sent) == "IndexError"


def test_pause_and_interrupts(debug: Debugging) -> None:
    sent = debug.kernel.submit(
        'n = 0\ntry { print("on"); while true { n += 1 } } finally { n = -1 }'
    )
    while debug.kernel.client.get_iopub_msg(timeout=TIMEOUT)["msg_type"] != "stream":
        pass
    assert "rate" in [each["name"] for each in debug.ask("inspectVariables")["variables"]]
    debug.ask("pause", threadId=1)
    assert debug.stop()["reason"] == "pause"
    endless = debug.send("evaluate", expression='print("in"); while true { }', frameId=1)
    while debug.kernel.client.get_iopub_msg(timeout=TIMEOUT)["msg_type"] != "stream":
        pass
    debug.kernel.send("interrupt_request", {}, "control")
    replies = [debug.kernel.client.get_control_msg(timeout=TIMEOUT) for _ in range(2)]
    (stopped,) = [each for each in replies if each["parent_header"]["msg_id"] == endless]
    assert not stopped["content"]["success"]
    assert debug.evaluate("n >= 0") == "true"
    debug.kernel.interrupt()
    assert debug.finish(sent) == "Interrupted"
    assert debug.run("n") == "-1"


def test_the_variable_panel_pages_large_values(debug: Debugging) -> None:
    debug.run('big = 0..<10 ** 9; m = mapOf([[[1, 2], "<b>"]])')
    found = {each["name"]: each for each in debug.ask("inspectVariables")["variables"]}
    assert debug.variables(found["m"]["variablesReference"]) == {"[1, 2]": '"<b>"'}
    big = found["big"]["variablesReference"]
    assert debug.variables(big)["…"] == "999,999,000 more"
    page = debug.ask("variables", variablesReference=big, start=5000, count=2)["variables"]
    assert [each["value"] for each in page] == ["5000", "5001"]


def test_malformed_and_late_requests_are_refused(debug: Debugging) -> None:
    assert "no command" in debug.refusal("launchRockets")
    assert "no code is stopped" in debug.refusal("continue", threadId=1)
    assert "no code is stopped" in debug.refusal("evaluate", expression="1")
    assert "no such variable" in debug.refusal("variables", variablesReference=99999)
    assert "`path` is missing" in debug.refusal("setBreakpoints")
    assert "`code` must be a string" in debug.refusal("dumpCell", code=[1])
    for content in ({}, {"command": 7}, {"command": "scopes", "arguments": []}):
        reply = debug.reply(debug.kernel.send("debug_request", content, "control"))
        assert not reply.get("success")
    assert debug.run("price({ cost = 1 })") == "3"
