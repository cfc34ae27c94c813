"""A strict client for the protocol and fault tests.

Every exchange is checked: busy, then one valid reply, then idle, and no message meant for another.
"""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
import zmq
from jupyter_client.manager import KernelManager
from jupyter_kernel_test.msgspec_v5 import validate_message

# Only against a hang: nothing here measures speed.
TIMEOUT = 60

Message = dict[str, Any]


@dataclass
class Answer:
    """A reply's content, and what was published between busy and idle."""

    reply: dict[str, Any]
    published: list[Message]

    @property
    def types(self) -> list[str]:
        return [message["msg_type"] for message in self.published]

    def contents(self, msg_type: str) -> list[dict[str, Any]]:
        return [message["content"] for message in self.published if message["msg_type"] == msg_type]

    def text(self, name: str = "stdout") -> str:
        return "".join(part["text"] for part in self.contents("stream") if part["name"] == name)

    @property
    def result(self) -> str:
        assert self.reply["status"] == "ok", self.reply
        (content,) = self.contents("execute_result")
        return str(content["data"]["text/plain"])


class Kernel:
    """A running kernel, with its log in a file."""

    def __init__(self, folder: Path, environment: dict[str, str], **options: Any) -> None:
        self.folder = folder
        self._log = folder / "kernel.log"
        self.manager = KernelManager(kernel_name="nook", **options)
        self.log_file = self._log.open("wb")
        self.manager.start_kernel(
            cwd=str(folder), env={**os.environ, **environment}, stderr=self.log_file
        )
        self.client = self.manager.client()
        self.client.start_channels(hb=False)
        self.session = self.client.session

    def close(self) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)
        self.log_file.close()

    def synchronise(self) -> None:
        """Waits until the kernel answers and publishes to this client, and empties the channels."""
        self.client.wait_for_ready(TIMEOUT)
        sent = self.send("comm_info_request", {})
        while self.client.get_shell_msg(timeout=TIMEOUT)["parent_header"]["msg_id"] != sent:
            pass
        while not is_idle(self.client.get_iopub_msg(timeout=TIMEOUT), sent):
            pass

    @property
    def process(self) -> psutil.Process:
        provisioner: Any = self.manager.provisioner
        return psutil.Process(provisioner.pid)

    @property
    def log(self) -> str:
        return self._log.read_text(encoding="utf-8")

    def await_log(self, text: str) -> None:
        deadline = time.monotonic() + TIMEOUT
        while text not in self.log:
            assert time.monotonic() < deadline, f"{text!r} is not in the log:\n{self.log}"
            time.sleep(0.02)

    def send(self, msg_type: str, content: Any, channel: str = "shell", **parts: Any) -> str:
        message = self.session.msg(msg_type, content, **parts)
        getattr(self.client, f"{channel}_channel").send(message)
        return str(message["header"]["msg_id"])

    def next_published(self, sent: str) -> Message:
        """The next message for a request. Only a control request's status may come between."""
        while True:
            message: Message = self.client.get_iopub_msg(timeout=TIMEOUT)
            parent = message["parent_header"]
            if parent.get("msg_id") == sent:
                return message
            allowed = parent.get("msg_type") in ("interrupt_request", "kernel_info_request")
            assert allowed or message["msg_type"] == "iopub_welcome", message

    def until_idle(self, sent: str) -> list[Message]:
        published = []
        while not is_idle(message := self.next_published(sent), sent):
            published.append(message)
        return published

    def published(self, sent: str) -> list[Message]:
        busy, *rest = self.until_idle(sent)
        assert busy["content"] == {"execution_state": "busy"}
        assert "status" not in [message["msg_type"] for message in rest]
        return rest

    def reply(self, sent: str, channel: str = "shell") -> dict[str, Any]:
        reply = getattr(self.client, f"{channel}_channel").get_msg(timeout=TIMEOUT)
        assert reply["parent_header"]["msg_id"] == sent
        if reply["content"]["status"] != "aborted":
            expected = reply["parent_header"]["msg_type"].replace("_request", "_reply")
            validate_message(reply, expected, sent)
        return dict(reply["content"])

    def answer(self, sent: str, channel: str = "shell") -> Answer:
        published = self.published(sent)
        return Answer(self.reply(sent, channel), published)

    def request(self, msg_type: str, **content: Any) -> dict[str, Any]:
        answer = self.answer(self.send(msg_type, content))
        assert answer.published == []
        return answer.reply

    def submit(self, code: str, metadata: dict[str, Any] | None = None, **content: Any) -> str:
        return self.send("execute_request", {"code": code, **content}, metadata=metadata)

    def run(self, code: str, metadata: dict[str, Any] | None = None, **content: Any) -> Answer:
        return self.answer(self.submit(code, metadata, **content))

    def start(self, code: str, **content: Any) -> str:
        """Sends a cell, and returns once it is running. Follow with :meth:`finish`."""
        sent = self.submit(f'print("started")\n{code}', **content)
        while (message := self.next_published(sent))["msg_type"] != "stream":
            assert not is_idle(message, sent), self.reply(sent)
        assert message["content"]["text"].startswith("started\n")
        return sent

    def finish(self, sent: str) -> Answer:
        published = self.until_idle(sent)
        return Answer(self.reply(sent), published)

    def interrupt(self) -> None:
        assert self.reply(self.send("interrupt_request", {}, "control"), "control") == {
            "status": "ok"
        }

    @contextmanager
    def socket(self, kind: int, channel: str, **options: Any) -> Iterator[zmq.Socket[bytes]]:
        """A socket of the test's own, connected to one of this kernel's ports."""
        with zmq.Context() as context, context.socket(kind) as socket:
            for name, value in {"linger": 0, "rcvtimeo": TIMEOUT * 1000, **options}.items():
                setattr(socket, name, value)
            socket.connect(self.manager._make_url(channel))
            yield socket

    def receive(self, socket: zmq.Socket[bytes]) -> Message:
        """Reads and verifies a message from a socket of the test's own."""
        session = self.session.clone()
        session.digest_history = set()
        return dict(session.deserialize(session.feed_identities(socket.recv_multipart())[1]))


def is_idle(message: Message, sent: str) -> bool:
    return bool(
        message["parent_header"].get("msg_id") == sent
        and message["content"] == {"execution_state": "idle"}
    )


@contextmanager
def running(
    folder: Path, environment: dict[str, str] | None = None, **options: Any
) -> Iterator[Kernel]:
    """A new kernel whose working directory, and folder for temporary files, is ``folder``."""
    environment = dict(environment or {})
    java = [os.environ.get("NOOK_JAVA_OPTS", ""), environment.get("NOOK_JAVA_OPTS", "")]
    environment["NOOK_JAVA_OPTS"] = " ".join([f'"-Djava.io.tmpdir={folder}"', *java])
    kernel = Kernel(folder, environment, **options)
    try:
        kernel.synchronise()
        yield kernel
        assert "internal error" not in kernel.log
        assert "Exception" not in kernel.log
    finally:
        kernel.close()
