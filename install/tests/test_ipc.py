"""What is special to the ipc transport. The protocol tests run over it too."""

import stat
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
import zmq

from kernel_client import TIMEOUT, Kernel, running
from test_fault_life import connection_file, refusal


@pytest.fixture
def sockets() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(suffix=" é") as folder:
        yield Path(folder)


@pytest.fixture
def local(tmp_path: Path, sockets: Path) -> Iterator[Kernel]:
    with running(tmp_path, transport="ipc", ip=str(sockets / "k")) as started:
        yield started


def test_the_sockets_life(local: Kernel, sockets: Path, nook_command: list[str]) -> None:
    assert local.process.net_connections("inet") == []
    modes = {path.name: stat.filemode(path.stat().st_mode) for path in sockets.iterdir()}
    assert modes == {f"k-{port}": "srw-------" for port in local.manager.ports}

    assert "in use" in refusal(nook_command, Path(local.manager.connection_file))
    assert local.run("1 + 1").result == "2"

    local.manager.restart_kernel(now=True)  # The killed kernel leaves its files.
    local.synchronise()
    provisioner: Any = local.manager.provisioner
    local.answer(local.send("shutdown_request", {"restart": False}, "control"), "control")
    assert provisioner.process.wait(TIMEOUT) == 0
    assert list(sockets.iterdir()) == []


def test_large_messages_and_passing_clients(local: Kernel) -> None:
    answer = local.run(f'page = html("{"x" * 500_000}"); for i in 1..100 {{ display(page) }}')
    assert [len(part["data"]["text/html"]) for part in answer.contents("display_data")] == [
        500_000
    ] * 100
    before = local.process.num_fds()
    for _ in range(200):
        with local.socket(zmq.REQ, "hb") as heartbeat:
            heartbeat.send(b"ping")
            assert heartbeat.recv() == b"ping"
    assert local.process.num_fds() < before + 50


def test_a_file_in_the_way_is_left_alone(nook_command: list[str], sockets: Path) -> None:
    (sockets / "k-1").write_text("mine")
    path = connection_file(sockets, transport="ipc", ip=str(sockets / "k"), shell_port=1)
    assert "in use" in refusal(nook_command, path)
    assert (sockets / "k-1").read_text() == "mine"
