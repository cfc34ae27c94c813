"""A notebook runs through a Jupyter server whose kernels come from Jupyter Kernel Gateway."""

import contextlib
import json
import secrets
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
import pytest
import websocket

from commands import PATIENCE, Command, Environment
from servers import AUTHORIZATION, TOKEN, ask, serving


@pytest.fixture(scope="module")
def server(installed: Environment, tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """The two programs as docs/remote.md starts them, each in a folder of its own."""
    far = installed.module("kernel_gateway")
    far.folder = tmp_path_factory.mktemp("far")
    (far.folder / "far.txt").write_text("on the gateway")
    far.variables |= {
        "KG_AUTH_TOKEN": TOKEN,
        "KG_ENV_PROCESS_WHITELIST": "JAVA_HOME,NOOK_JAVA_OPTS,XDG_CACHE_HOME",
        "NOOK_JAVA_OPTS": "-Xmx64m",
    }
    options = ["--KernelGatewayApp.ip=127.0.0.1", "--KernelGatewayApp.port_retries=0"]
    with serving(far, "--KernelGatewayApp.port", *options) as gateway:
        near = Command(
            [sys.executable, "-m", "jupyter_server"],
            tmp_path_factory.mktemp("near"),
            JUPYTER_GATEWAY_URL=gateway,
            JUPYTER_GATEWAY_AUTH_TOKEN=TOKEN,
            JUPYTER_TOKEN=TOKEN,
        )
        options = ["--ip=127.0.0.1", "--ServerApp.port_retries=0", "--allow-root", "--no-browser"]
        with serving(near, "--port", *options) as url:
            yield url


class Kernel:
    """A kernel as a browser reaches it."""

    def __init__(self, server: str) -> None:
        started = ask(f"{server}/api/kernels", "POST", {"name": "nook"})
        self.url = f"{server}/api/kernels/{started['id']}"
        address = self.url.replace("http", "ws", 1) + "/channels"
        self.channels = websocket.create_connection(address, PATIENCE, header=AUTHORIZATION)
        self.request = ""

    def execute(self, code: str) -> None:
        self.request = secrets.token_hex(8)
        header = {"msg_id": self.request, "msg_type": "execute_request", "version": "5.3"}
        message = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
        content = {"code": code, "silent": False, "stop_on_error": False}
        self.channels.send(json.dumps({**message, "content": content}))

    def contents(self, kind: str) -> Iterator[Any]:
        """The running cell's messages of one kind, until it ends."""
        while True:
            message = json.loads(self.channels.recv())
            if message["parent_header"].get("msg_id") == self.request:
                if message["content"].get("execution_state") == "idle":
                    return
                if message["header"]["msg_type"] == kind:
                    yield message["content"]

    def results(self, code: str) -> list[Any]:
        self.execute(code)
        return [result["data"] for result in self.contents("execute_result")]

    def close(self) -> None:
        self.channels.close()
        ask(self.url, "DELETE")


@pytest.fixture
def kernel(server: str) -> Iterator[Kernel]:
    with contextlib.closing(Kernel(server)) as started:
        yield started


def test_the_tour_gives_its_stored_results(kernel: Kernel, project_root: Path) -> None:
    tour = nbformat.read(project_root / "notebooks" / "tour.ipynb", as_version=4)
    cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    stored = [[o.data for o in c.outputs if o.output_type == "execute_result"] for c in cells]
    assert any(stored)
    assert [kernel.results(cell.source) for cell in cells] == stored


def test_files_and_options_are_the_gateways(kernel: Kernel) -> None:
    assert kernel.results('readText("far.txt")') == [{"text/plain": '"on the gateway"'}]
    kernel.execute("fill(50_000_000, 0)")
    assert [error["ename"] for error in kernel.contents("error")] == ["MemoryError"]


def test_an_interrupt_gets_through(kernel: Kernel) -> None:
    kernel.execute('n = 42; print("busy"); while true { }')
    assert next(kernel.contents("stream"))["text"] == "busy\n"
    ask(f"{kernel.url}/interrupt", "POST", {})
    assert len(list(kernel.contents("error"))) == 1
    assert kernel.results("n") == [{"text/plain": "42"}]
