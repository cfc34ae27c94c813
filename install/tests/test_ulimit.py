"""Nook fits itself under a limit on address space, or says what to set."""

import re
import sys
from pathlib import Path

import pytest

from commands import Command, printed, write_notebook

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these limits")

# Goes as deep as calls may, and uses the compiler and more threads.
STRAIN = """
function deep(n) { if n == 0 { 0 } else { 1 + deep(n - 1) } }
print(deep(19000), try { deep(-1) } catch e { e.kind }, exec(["echo", "hi"]).stdout | trim)
"""
FILL = "try { xs = []; while true { push(xs, fill(100000, 0)) } } catch e { xs = 0; print(e.kind) }"
SAID = "19000 RecursionError hi\n"


def limited(limit: str, words: list[str], folder: Path) -> Command:
    return Command(["sh", "-c", f'ulimit {limit} && exec "$@"', "sh", *words], folder)


@pytest.mark.parametrize("limit", ["-v 4000000", "-d 1500000"])
def test_a_script_runs(nook_command: list[str], tmp_path: Path, limit: str) -> None:
    assert limited(limit, nook_command, tmp_path).run("-e", STRAIN) == (0, SAID, "")


def test_a_kernel_runs(tmp_path: Path) -> None:
    path = write_notebook(tmp_path / "a.ipynb", STRAIN)
    nbconvert = limited("-v 4000000", [sys.executable, "-m", "nbconvert"], tmp_path)
    nbconvert.output("--execute", "--to=notebook", "--inplace", path)
    assert printed(path) == SAID


def test_too_small_a_limit_names_one_that_works(nook_command: list[str], tmp_path: Path) -> None:
    status, out, err = limited("-v 500000", nook_command, tmp_path).run("-e", "1")
    assert (status, out, len(err.splitlines())) == (1, "", 1)
    (advised,) = re.findall(r"`ulimit (-v \d+)`", err)
    result = limited(advised, nook_command, tmp_path).run("-e", STRAIN + FILL)
    assert result == (0, SAID + "MemoryError\n", "")


def test_too_large_a_heap_names_one_that_works(nook_command: list[str], tmp_path: Path) -> None:
    nook = limited("-v 4000000", nook_command, tmp_path)
    status, out, err = nook.run("-e", "1", NOOK_JAVA_OPTS="-Xmx8G")
    assert (status, out, len(err.splitlines())) == (1, "", 1)
    (advised,) = re.findall(r"-Xmx\d+m", err)
    assert nook.run("-e", STRAIN, NOOK_JAVA_OPTS=f"{advised} -Xshare:auto") == (0, SAID, "")
