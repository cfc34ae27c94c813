"""Starts a Jupyter server on loopback, behind a token, and calls its REST API."""

import contextlib
import json
import secrets
import socket
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from typing import Any

from commands import PATIENCE, Command

TOKEN = secrets.token_hex(16)
AUTHORIZATION = {"Authorization": f"token {TOKEN}"}


def ask(url: str, method: str = "GET", body: object = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(url, data, AUTHORIZATION, method=method)
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(request, timeout=PATIENCE) as answer:
        return json.loads(answer.read() or "null")


@contextlib.contextmanager
def serving(command: Command, port_option: str, *arguments: str) -> Iterator[str]:
    """Runs a server on a free port, and gives its address once it listens."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    url = f"http://127.0.0.1:{port}"
    log = command.folder / f"{port}.log"
    with log.open("wb") as file:
        server = command.start(f"{port_option}={port}", *arguments, stdout=file, merged=True)
    try:
        deadline = time.monotonic() + PATIENCE
        while True:
            assert server.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.1)
        yield url
    finally:
        server.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            server.communicate(timeout=30)
        server.kill()
