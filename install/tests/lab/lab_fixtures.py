"""The built extension, and an open comm."""

import os
import runpy
from collections.abc import Iterator
from pathlib import Path

import pytest
from lab_comm import LabComm

from kernel_client import Kernel


@pytest.fixture(scope="session")
def extension(project_root: Path) -> Path:
    """The extension's folder, once it is built. Skipping it is refused wherever a browser's is."""
    tool = runpy.run_path(str(project_root / "install" / "tools" / "extension.py"))
    try:
        tool["build"]()
    except tool["UnavailableError"] as error:
        if os.environ.get("NOOK_REQUIRE_BROWSER") == "1" or "needs Node.js" not in str(error):
            raise
        pytest.skip(f"the extension is not built: {error}")
    return Path(tool["SOURCE"])


@pytest.fixture
def comm(kernel: Kernel) -> Iterator[LabComm]:
    opened = LabComm(kernel)
    yield opened
    opened.close()
