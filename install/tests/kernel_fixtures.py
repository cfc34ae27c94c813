"""Fixtures that give a test a running kernel."""

from collections.abc import Iterator
from pathlib import Path

import pytest

from kernel_client import Kernel, running


@pytest.fixture(scope="module")
def kernel(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kernel]:
    """A kernel that the tests of one file share."""
    with running(tmp_path_factory.mktemp("kernel")) as started:
        yield started


@pytest.fixture
def fresh_kernel(tmp_path: Path) -> Iterator[Kernel]:
    with running(tmp_path) as started:
        yield started
