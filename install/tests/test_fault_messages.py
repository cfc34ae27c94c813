"""A message that fails a check runs nothing and is logged, and the kernel goes on."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
import zmq
from jupyter_client.session import Session

from kernel_client import Kernel, running

pytest_plugins = ["kernel_fixtures"]

DELIMITER = b"<IDS|MSG>"
LIMIT = 64 * 2**20
TOO_LARGE = "it is over the size limit of 64 MB"

Frames = list[bytes]


def cell(kernel: Kernel) -> Frames:
    request = kernel.session.msg("execute_request", {"code": "runs += 1;"})
    return list(kernel.session.serialize(request))


def signed(kernel: Kernel, frames: Frames, index: int, part: bytes) -> Frames:
    parts = frames[2:]
    parts[index] = part
    return [DELIMITER, kernel.session.sign(parts), *parts]


SPOILT: dict[str, tuple[Callable[[Kernel, Frames], Frames], str]] = {
    "unsigned": (lambda _, f: [f[0], b"", *f[2:]], "it is unsigned"),
    "another key": (
        lambda _, f: [f[0], Session(key=b"other").sign(f[2:]), *f[2:]],
        "its signature is wrong",
    ),
    "half a signature": (lambda _, f: [f[0], f[1][:32], *f[2:]], "its signature is wrong"),
    "changed": (lambda _, f: [*f[:5], b'{"code": "runs += 2"}'], "its signature is wrong"),
    "no content": (lambda _, f: f[:5], "it is cut short"),
    "no delimiter": (lambda _, f: f[1:], "it is cut short"),
    "empty": (lambda _, f: [b""], "it is cut short"),
    "header": (lambda k, f: signed(k, f, 0, b"\xff" + f[2]), "its header is not JSON"),
    "no type": (
        lambda k, f: signed(k, f, 0, f[2].replace(b"msg_type", b"kind")),
        "`msg_type` is missing",
    ),
    "content": (lambda k, f: signed(k, f, 3, f[5][:-1]), "its content is not JSON"),
    "lax": (lambda k, f: signed(k, f, 3, b"{code: 'runs += 1'}"), "its content is not JSON"),
    "a list": (lambda k, f: signed(k, f, 3, b"[]"), "its content is not a JSON object"),
    "deep": (lambda k, f: signed(k, f, 2, b'{"a":' * 100_000), "its metadata is not JSON"),
}


@pytest.fixture(autouse=True)
def _nothing_runs(kernel: Kernel) -> Iterator[None]:
    kernel.run("runs = 0")
    yield
    assert kernel.run("runs").result == "0"
    assert kernel.session.key.decode() not in kernel.log


def logged_after(kernel: Kernel, channel: str, frames: Frames) -> str:
    """Sends frames, then a good request on the same socket, which must get the only reply."""
    before = kernel.log
    with kernel.socket(zmq.DEALER, channel) as socket:
        socket.send_multipart(frames)
        kernel.session.send(socket, "kernel_info_request", {})
        assert kernel.receive(socket)["msg_type"] == "kernel_info_reply"
    return kernel.log.removeprefix(before)


@pytest.mark.parametrize("channel", ["shell", "control"])
@pytest.mark.parametrize("name", SPOILT)
def test_a_spoilt_message_is_refused(kernel: Kernel, name: str, channel: str) -> None:
    spoil, reason = SPOILT[name]
    log = logged_after(kernel, channel, spoil(kernel, cell(kernel)))
    assert log == f"nook kernel: refused a message on {channel}: {reason}\n"


UNUSUAL = {
    "lone surrogate": rb'"\ud83d"',
    "lone surrogate in a name": rb'{"\ude00": 1}',
    "deep": b'[{"a":' * 50_000 + b"1" + b"}]" * 50_000,
    "long number": b"1" + b"0" * 5000,
    "not a number": b"[NaN, -Infinity, 1e999]",
}


@pytest.mark.parametrize("part", range(4))
@pytest.mark.parametrize("name", UNUSUAL)
def test_unusual_json_in_any_part_is_answered(kernel: Kernel, name: str, part: int) -> None:
    frames = kernel.session.serialize(kernel.session.msg("comm_info_request", {}))
    rest = frames[2 + part][1:]
    extra = b'{"extra":' + UNUSUAL[name] + (rest if rest == b"}" else b"," + rest)
    with kernel.socket(zmq.DEALER, "shell") as socket:
        socket.send_multipart(signed(kernel, frames, part, extra))
        assert json.loads(socket.recv_multipart()[5])["status"] == "ok"
    # Its busy and idle have this header as their parent, which Python may be unable to read.
    for _ in range(2):
        kernel.client.iopub_channel.socket.recv_multipart()


@pytest.mark.parametrize(("code", "status"), [(rb"len(\"\ud83d\")", "ok"), (rb"\ud83d", "error")])
def test_code_with_a_lone_surrogate_is_answered(kernel: Kernel, code: bytes, status: str) -> None:
    frames = signed(kernel, cell(kernel), 3, b'{"code": "' + code + b'"}')
    kernel.client.shell_channel.socket.send_multipart(frames)
    assert kernel.answer(json.loads(frames[2])["msg_id"]).reply["status"] == status


def test_a_replay_is_refused(kernel: Kernel) -> None:
    request = kernel.session.msg("execute_request", {"code": "runs += 1;"})
    frames = kernel.session.serialize(request)
    kernel.client.shell_channel.socket.send_multipart(frames)
    kernel.answer(request["header"]["msg_id"])
    assert kernel.run("runs -= 1").result == "0"
    for channel in ("shell", "control"):
        assert "it is a replay" in logged_after(kernel, channel, frames)


def test_an_unknown_type_gets_only_busy_and_idle(kernel: Kernel) -> None:
    assert kernel.published(kernel.send("odd\n_request", {"code": "runs += 1"})) == []
    assert kernel.log.endswith("its type is unknown: odd _request\n")


def test_an_unsigned_answer_is_not_input(kernel: Kernel) -> None:
    sent = kernel.submit('input("?")', allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=60)
    Session(key=b"").send(kernel.client.stdin_channel.socket, "input_reply", {"value": "forged"})
    kernel.client.input("real")
    assert kernel.answer(sent).result == '"real"'
    assert kernel.log.endswith("refused a message on stdin: it is unsigned\n")


def test_the_size_limit_counts_all_frames(kernel: Kernel) -> None:
    half = bytes(LIMIT // 2)
    assert TOO_LARGE in logged_after(kernel, "shell", [*cell(kernel), half, half])
    request = kernel.session.msg("comm_info_request", {})
    kernel.session.send(kernel.client.shell_channel.socket, request, buffers=[half, half[2000:]])
    assert kernel.answer(request["header"]["msg_id"]).reply["status"] == "ok"


def test_a_frame_over_the_limit_is_never_held(tmp_path: Path) -> None:
    with running(tmp_path, {"NOOK_JAVA_OPTS": "-Xmx32m"}) as small:
        small.submit("//" + "x" * LIMIT)
        small.await_log(TOO_LARGE)
        assert small.run("1 + 1").result == "2"


def test_another_signature_scheme_works(tmp_path: Path) -> None:
    with running(tmp_path, session=Session(signature_scheme="hmac-sha512")) as other:
        assert other.run("1 + 1").result == "2"


def test_an_empty_key_turns_signing_off_with_a_warning(tmp_path: Path) -> None:
    with running(tmp_path, session=Session(key=b"")) as unsigned:
        assert unsigned.run("1 + 1").result == "2"
        assert "the key is empty" in unsigned.log
