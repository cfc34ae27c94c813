"""The envelope, and the requests that run no code."""

import json
import re
from datetime import datetime, timezone
from typing import Any

import pytest
import zmq

from kernel_client import Kernel

pytest_plugins = ["kernel_fixtures"]


def test_kernel_info_names_the_language(kernel: Kernel) -> None:
    info = kernel.request("kernel_info_request")
    language = info["language_info"]
    assert (info["protocol_version"], info["implementation"]) == ("5.5", "nook")
    assert (language["name"], language["file_extension"]) == ("nook", ".nook")
    assert re.fullmatch(r"\d+\.\d+\.\d+", language["version"])
    assert language["pygments_lexer"] == "nook"
    assert language["codemirror_mode"] == "javascript"


def test_control_and_heartbeat_answer_while_a_cell_runs(kernel: Kernel) -> None:
    cell = kernel.start("while true { }")
    answer = kernel.answer(kernel.send("kernel_info_request", {}, "control"), "control")
    assert answer.reply["implementation"] == "nook"
    with kernel.socket(zmq.REQ, "hb") as heartbeat:
        for ping in (b"ping", b"\x00\xff"):
            heartbeat.send(ping)
            assert heartbeat.recv() == ping
    kernel.interrupt()
    assert kernel.finish(cell).reply["status"] == "error"


@pytest.mark.parametrize("topic", ["", "status"])
def test_each_subscriber_is_welcomed(kernel: Kernel, topic: str) -> None:
    with kernel.socket(zmq.SUB, "iopub") as subscriber:
        subscriber.subscribe(topic)
        welcome = kernel.receive(subscriber)
    assert (welcome["msg_type"], welcome["parent_header"]) == ("iopub_welcome", {})
    assert welcome["content"] == {"subscription": topic}


def test_a_header_is_the_kernels_own_and_a_parent_is_given_back_whole(kernel: Kernel) -> None:
    headers = []
    with kernel.socket(zmq.DEALER, "shell") as shell:
        for _ in range(2):
            request = kernel.session.msg("kernel_info_request", {})
            request["header"]["extra"] = {"größe": [1.0, None]}
            frames = kernel.session.serialize(request)
            shell.send_multipart([*frames, b"a buffer"])
            _, _, header, parent, _, _ = shell.recv_multipart()
            assert parent == frames[2]
            headers.append(json.loads(header))
    first, second = headers
    assert first["session"] == second["session"] != kernel.session.session
    assert first["msg_id"] != second["msg_id"]
    assert first["version"] == "5.5"
    assert re.fullmatch(r"[\d-]{10}T[\d:]{8}\.\d{6}Z", first["date"])
    date = datetime.fromisoformat(first["date"].replace("Z", "+00:00"))
    assert abs((datetime.now(timezone.utc) - date).total_seconds()) < 600


def test_there_are_no_comms_and_an_unknown_one_is_closed(kernel: Kernel) -> None:
    opening = {"comm_id": "c1", "target_name": "jupyter.widget", "data": {}}
    (closing,) = kernel.published(kernel.send("comm_open", opening))
    assert (closing["msg_type"], closing["content"]) == (
        "comm_close",
        {"comm_id": "c1", "data": {}},
    )
    for msg_type in ("comm_msg", "comm_close"):
        assert kernel.published(kernel.send(msg_type, {"comm_id": "c1", "data": {}})) == []
    assert kernel.request("comm_info_request") == {"status": "ok", "comms": {}}


@pytest.mark.parametrize(
    ("code", "reply"),
    [
        ("x = 1", {"status": "complete"}),
        ("if a {\n  f(", {"status": "incomplete", "indent": "    "}),
        ("x = )", {"status": "invalid"}),
    ],
)
def test_is_complete(kernel: Kernel, code: str, reply: dict[str, str]) -> None:
    assert kernel.request("is_complete_request", code=code) == reply


def test_history(fresh_kernel: Kernel) -> None:
    for code in ("1 + 1", "'🙂'", "1 + 1", "absent"):
        fresh_kernel.run(code)

    def history(kind: str, **content: Any) -> Any:
        return fresh_kernel.request("history_request", hist_access_type=kind, **content)["history"]

    def numbers(kind: str, **content: Any) -> list[int]:
        return [number for _, number, _ in history(kind, **content)]

    assert history("tail", n=1) == [[1, 4, "absent"]]
    assert history("tail", n=2, output=True) == [[1, 3, ["1 + 1", "2"]], [1, 4, ["absent", ""]]]
    assert numbers("tail", n=0) == []
    assert numbers("tail", n=99) == [1, 2, 3, 4]
    assert numbers("range", session=0, start=2, stop=4) == [2, 3]
    assert numbers("range", session=1, start=3) == [3, 4]
    assert numbers("range", session=-1, start=1) == []
    assert numbers("search", pattern="1*1") == [1, 3]
    assert numbers("search", pattern="1*", unique=True) == [3]
    assert numbers("search", pattern="'?'") == [2]
    assert numbers("search", pattern="*", n=2) == [3, 4]
    assert numbers("search", pattern="1") == []


def test_history_lets_the_oldest_cells_go(fresh_kernel: Kernel) -> None:
    for _ in range(5):
        fresh_kernel.run("//" + "x" * 900_000)
    history = fresh_kernel.request("history_request", hist_access_type="tail")["history"]
    assert [number for _, number, _ in history] == [2, 3, 4, 5]


@pytest.mark.parametrize(
    ("msg_type", "content", "complaint"),
    [
        ("execute_request", {}, "`code` is missing"),
        ("execute_request", {"code": 1}, "`code` must be a string"),
        ("execute_request", {"code": "1", "silent": "no"}, "`silent` must be true or false"),
        ("execute_request", {"code": "1", "user_expressions": [1]}, "must be an object"),
        ("complete_request", {"code": "a", "cursor_pos": "1"}, "`cursor_pos` must be a number"),
        ("inspect_request", {"code": None}, "`code` is missing"),
        ("history_request", {"hist_access_type": "all"}, "must be tail, range or search"),
    ],
)
def test_a_bad_request_gets_busy_an_error_and_idle(
    kernel: Kernel, msg_type: str, content: dict[str, Any], complaint: str
) -> None:
    reply = kernel.request(msg_type, **content)
    assert (reply["status"], reply["ename"]) == ("error", "BadRequest")
    assert complaint in reply["evalue"]
    assert ("execution_count" in reply) == (msg_type == "execute_request")
