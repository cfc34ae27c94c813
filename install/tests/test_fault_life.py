"""Starting, restarting and ending."""

import json
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import psutil
import pytest
import zmq
from jupyter_client.connect import write_connection_file

from kernel_client import TIMEOUT, Kernel, is_idle, running

pytest_plugins = ["kernel_fixtures"]

KEY = "a-secret-of-the-test"

# A program with a child of its own. It says so in a file once that has started.
FAMILY = (
    "import subprocess, sys, time;"
    "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)']);"
    "open('started', 'w'); time.sleep(600)"
)
START_FAMILY = f"exec({json.dumps([sys.executable, '-c', FAMILY])})"

LAUNCHER = """
import sys, time
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="nook")
client.execute(sys.argv[1])
time.sleep(600)
"""


def connection_file(folder: Path, **changes: Any) -> Path:
    path = folder / "connection.json"
    _, fields = write_connection_file(str(path), ip="127.0.0.1", key=KEY.encode())
    path.write_text(json.dumps({**fields, **changes}))
    return path


def refusal(command: list[str], path: Path) -> str:
    done = subprocess.run(
        [*command, "kernel", str(path)], capture_output=True, text=True, timeout=TIMEOUT
    )
    assert (done.returncode, done.stdout) == (1, "")
    assert KEY not in done.stderr
    (line,) = done.stderr.splitlines()
    return line


def descendants(process: psutil.Process, folder: Path) -> list[psutil.Process]:
    """Those of a process, once the program that its kernel runs has started."""
    deadline = time.monotonic() + TIMEOUT
    while not (folder / "started").exists():
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return list(process.children(recursive=True))


def has_ended(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def assert_all_end(processes: Iterable[psutil.Process]) -> None:
    deadline = time.monotonic() + TIMEOUT
    left = list(processes)
    while left and time.monotonic() < deadline:
        time.sleep(0.05)
        left = [process for process in left if not has_ended(process)]
    for process in left:
        process.kill()
    assert left == []


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"transport": "udp"}, "the `udp` transport is not supported; use `tcp` or `ipc`"),
        ({"transport": "ipc", "ip": "@k"}, "cannot listen on an abstract socket"),
        ({"transport": "ipc", "ip": "absent/k"}, "for shell: No such file or directory"),
        ({"transport": "ipc", "ip": "k" * 200}, "path too long"),
        ({"shell_port": None}, "`shell_port` is missing"),
        ({"hb_port": 70_000}, "`hb_port` must be from 1 to 65535"),
        ({"key": None}, "`key` is missing"),
        ({"signature_scheme": "rot13"}, "signature_scheme `rot13` is not supported"),
    ],
)
def test_a_bad_connection_file_ends_in_one_line(
    nook_command: list[str], tmp_path: Path, changes: dict[str, Any], complaint: str
) -> None:
    assert complaint in refusal(nook_command, connection_file(tmp_path, **changes))


def test_a_missing_or_broken_file_ends_in_one_line(nook_command: list[str], tmp_path: Path) -> None:
    assert "there is no such file" in refusal(nook_command, tmp_path / "absent.json")
    path = connection_file(tmp_path)
    path.write_text(path.read_text()[:-1])
    assert refusal(nook_command, path).endswith(f"{path}: it is not JSON")


@pytest.mark.parametrize("name", ["shell_port", "hb_port"])
def test_a_port_in_use_ends_in_one_line(nook_command: list[str], tmp_path: Path, name: str) -> None:
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        line = refusal(nook_command, connection_file(tmp_path, **{name: port}))
    assert f"cannot listen on 127.0.0.1:{port}" in line
    assert "in use" in line


def test_a_cell_sent_before_subscribing_loses_nothing(tmp_path: Path) -> None:
    kernel = Kernel(tmp_path, {})
    try:
        kernel.client.iopub_channel.close()
        asked = kernel.send("kernel_info_request", {})
        sent = kernel.submit('print("first"); 1')
        kernel.reply(asked)
        with kernel.socket(zmq.SUB, "iopub") as late:
            late.subscribe("")
            seen = []
            while not is_idle(message := kernel.receive(late), sent):
                seen.append(message["content"].get("execution_state", message["msg_type"]))
        assert seen[:4] == ["iopub_welcome", "starting", "busy", "idle"]
        assert seen[4:] == ["busy", "execute_input", "stream", "execute_result"]
    finally:
        kernel.close()


def test_only_the_given_address_is_bound(fresh_kernel: Kernel) -> None:
    connections = fresh_kernel.process.net_connections()
    bound = {tuple(each.laddr) for each in connections if each.status == psutil.CONN_LISTEN}
    assert bound == {("127.0.0.1", port) for port in fresh_kernel.manager.ports}


@pytest.mark.parametrize("channel", ["control", "shell"])
def test_shutdown_is_answered(fresh_kernel: Kernel, channel: str) -> None:
    provisioner: Any = fresh_kernel.manager.provisioner
    sent = fresh_kernel.send("shutdown_request", {"restart": True}, channel)
    assert fresh_kernel.answer(sent, channel).reply == {"status": "ok", "restart": True}
    assert provisioner.process.wait(TIMEOUT) == 0


@pytest.mark.parametrize(
    "code", ["while true { }", "try { while true { } } finally { while true { } }"]
)
def test_a_busy_kernel_restarts_without_being_killed(tmp_path: Path, code: str) -> None:
    with running(tmp_path, shutdown_wait_time=TIMEOUT) as kernel:
        provisioner: Any = kernel.manager.provisioner
        old = provisioner.process
        kernel.start(f"before = 1\n{code}")
        kernel.manager.restart_kernel()
        assert old.returncode == 0
        kernel.synchronise()
        reply = kernel.run("before").reply
        assert (reply["ename"], reply["execution_count"]) == ("NameError", 1)


@pytest.mark.parametrize("ending", ["shutdown", "SIGTERM"])
def test_no_child_is_left(fresh_kernel: Kernel, ending: str) -> None:
    fresh_kernel.submit(START_FAMILY)
    process = fresh_kernel.process
    children = descendants(process, fresh_kernel.folder)
    assert len(children) == 2
    if ending == "shutdown":
        fresh_kernel.send("shutdown_request", {"restart": False}, "control")
    else:
        process.terminate()
    assert_all_end([process, *children])


def test_the_kernel_ends_with_its_launcher(tmp_path: Path) -> None:
    with subprocess.Popen([sys.executable, "-c", LAUNCHER, START_FAMILY], cwd=tmp_path) as launcher:
        try:
            family = descendants(psutil.Process(launcher.pid), tmp_path)
        finally:
            # It is not waited for until the end, so it lingers as a zombie meanwhile.
            launcher.kill()
        assert len(family) >= 3
        assert_all_end(family)


@pytest.mark.skipif(os.name != "posix", reason="sets a POSIX locale")
@pytest.mark.parametrize("locale", ["C", "POSIX", "tr_TR.ISO-8859-9"])
def test_text_is_utf8_under_any_locale(tmp_path: Path, locale: str) -> None:
    with running(tmp_path, {"LC_ALL": locale, "LANG": locale}) as kernel:
        answer = kernel.run('größe = "é🙂"; writeText(größe, "ü.txt"); print(größe); größe')
        assert (answer.text(), answer.result) == ("é🙂\n", '"é🙂"')
        assert (tmp_path / "ü.txt").read_text("utf-8") == "é🙂"
