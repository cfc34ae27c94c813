"""Fixtures that give a test a running kernel."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pytest

from kernel_client import Kernel, running


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    """The protocol tests that share a kernel run over both transports."""
    if "kernel" in metafunc.fixturenames and metafunc.module.__name__.startswith("test_protocol_"):
        metafunc.parametrize("kernel", ["tcp", "ipc"], indirect=True, scope="module")


@pytest.fixture(scope="module")
def kernel(
    request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory
) -> Iterator[Kernel]:
    """A kernel that the tests of one file share."""
    # A socket's path must be short, which pytest's folders are not everywhere.
    with tempfile.TemporaryDirectory() as sockets:
        ipc = getattr(request, "param", "tcp") == "ipc"
        options = {"transport": "ipc", "ip": f"{sockets}/k"} if ipc else {}
        with running(tmp_path_factory.mktemp("kernel"), None, **options) as started:
            yield started


@pytest.fixture
def fresh_kernel(tmp_path: Path) -> Iterator[Kernel]:
    with running(tmp_path) as started:
        yield started
