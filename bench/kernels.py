"""Drives an installed kernel through jupyter_client, for the kernel's benchmarks."""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

TIMEOUT = 120


class Kernel:
    """A kernel that has answered its first ``kernel_info_request``."""

    def __init__(self, manager: KernelManager, folder: str) -> None:
        self.manager = manager
        launched = time.perf_counter()
        manager.start_kernel(cwd=folder, stderr=subprocess.DEVNULL)
        self.client = manager.client()
        self.client.start_channels()
        self.client.kernel_info()
        self.client.get_shell_msg(timeout=TIMEOUT)
        self.start_seconds = time.perf_counter() - launched
        self.client.wait_for_ready(TIMEOUT)

    @property
    def process(self) -> psutil.Process:
        provisioner: Any = self.manager.provisioner
        return psutil.Process(provisioner.pid)

    def resident_megabytes(self) -> float:
        family = [self.process, *self.process.children(recursive=True)]
        return float(sum(process.memory_info().rss for process in family)) / 2**20

    def await_published(self, sent: str, msg_type: str, **content: str) -> None:
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if (
                message["parent_header"].get("msg_id") == sent
                and message["msg_type"] == msg_type
                and content.items() <= message["content"].items()
            ):
                return

    def finish(self, sent: str, status: str = "ok") -> None:
        """Waits for a request's reply and its idle, and checks how it ended."""
        reply = self.client.get_shell_msg(timeout=TIMEOUT)
        while reply["parent_header"]["msg_id"] != sent:
            reply = self.client.get_shell_msg(timeout=TIMEOUT)
        if reply["content"]["status"] != status:
            raise RuntimeError(f"expected {status}, but got {reply['content']}")
        self.await_published(sent, "status", execution_state="idle")


@contextmanager
def started(spec: str | Path) -> Iterator[Kernel]:
    """Starts the installed kernel with this name, or the one in this kernelspec folder."""
    if isinstance(spec, Path):
        specs = KernelSpecManager(kernel_dirs=[str(spec.parent)], ensure_native_kernel=False)
        manager = KernelManager(kernel_name=spec.name, kernel_spec_manager=specs)
    else:
        manager = KernelManager(kernel_name=spec)
    with tempfile.TemporaryDirectory() as folder:
        try:
            kernel = Kernel(manager, folder)
            try:
                yield kernel
            finally:
                kernel.client.stop_channels()
        finally:
            if manager.has_kernel:
                manager.shutdown_kernel()
