"""Checkpoints in a real kernel: kills, shutdowns, and disks that refuse."""

import os
import resource
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path

import nbformat
import psutil
import pytest
from playwright.sync_api import Page, expect

from commands import Command, write_notebook
from frontends import PATIENCE_SECONDS, OpenNotebook, Server, chromium_browser, serve, wait_until
from kernel_client import Answer, Kernel, running
from kills import kill_repeatedly


@pytest.fixture(autouse=True)
def state(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    return tmp_path / "state" / "nook" / "checkpoints"


def notebook(folder: Path, **settings: str) -> AbstractContextManager[Kernel]:
    return running(folder, {"JPY_SESSION_NAME": "/notes/a.ipynb", **settings})


def cell(kernel: Kernel, code: str) -> Answer:
    return kernel.run(code, {"cellId": code})


def await_checkpoints(state: Path, count: int) -> None:
    wait_until(lambda: len(list(state.glob("*/*.checkpoint"))) >= count, "nothing was saved")


def await_notice(kernel: Kernel) -> str:
    """The first thing that a cell has on standard error. None of the next cells repeats it."""
    notices: list[str] = []

    def heard() -> bool:
        notices.append(cell(kernel, "1").text("stderr"))
        return notices[-1] != ""

    wait_until(heard, "there was no notice")
    assert [cell(kernel, "1").text("stderr") for _ in range(3)] == [""] * 3
    return notices[-1]


def test_each_kill_resumes_to_the_root_after_a_whole_cell(tmp_path: Path) -> None:
    assert kill_repeatedly(tmp_path, kills=5, seed=15, idle_seconds=5).total() == 5


def test_a_shutdown_saves_and_only_the_owner_can_read(
    tmp_path: Path, state: Path, nook: Command
) -> None:
    with notebook(tmp_path) as kernel:
        cell(kernel, "x = 1")
        await_checkpoints(state, 1)
        assert "running kernel" in nook.output("clean")
        cell(kernel, "x = 2")
        kernel.manager.request_shutdown()
        wait_until(lambda: not kernel.manager.is_alive(), "the kernel did not end")
    assert {stat.S_IMODE(path.stat().st_mode) for path in state.rglob("*")} == {0o600, 0o700}
    with notebook(tmp_path) as kernel:
        assert "resume()" in "".join(kernel.run("x", {"cellId": "x = 2"}).reply["traceback"])
        assert kernel.run("resume(); x").result == "2"
        cell(kernel, "x = 3")
        assert cell(kernel, "undo(); x").result == "2"
    assert nook.output("clean").startswith("Deleted the checkpoints of 1 notebook")
    assert list(state.iterdir()) == []


def test_undo_does_not_take_back_all_of_a_queue(tmp_path: Path) -> None:
    with notebook(tmp_path) as kernel:
        cell(kernel, "a = 0")
        gate = kernel.submit("sleep(1)", {"cellId": "gate"})
        queue = [kernel.submit(f"a = {n}", {"cellId": str(n)}) for n in range(1, 4)]
        undo = kernel.submit("undo()", {"cellId": "undo"})
        reply = [kernel.answer(sent) for sent in [gate, *queue, undo]][-1].reply
        # On a busy machine a cell can run for so long that it earns a checkpoint of its own.
        if reply["status"] == "ok":
            assert cell(kernel, "a").result == "2"
        else:
            assert "resume(" in "".join(reply["traceback"])
            assert cell(kernel, "a").result == "3"


def test_turned_off_or_in_a_batch_run_nothing_is_written(tmp_path: Path, state: Path) -> None:
    with notebook(tmp_path, NOOK_CHECKPOINTS="off") as kernel:
        cell(kernel, "x = 1")
        assert "NOOK_CHECKPOINTS" in "".join(cell(kernel, "undo()").reply["traceback"])
    write_notebook(tmp_path / "a.ipynb", "x = 1", "sleep(0.3); x")
    convert = Command([sys.executable, "-m", "nbconvert"], tmp_path)
    convert.output("--to", "notebook", "--execute", "--inplace", "a.ipynb")
    assert nbformat.read(tmp_path / "a.ipynb", 4).cells[1].outputs[0].data["text/plain"] == "1"
    assert not state.exists()


def test_a_second_kernel_is_told_and_writes_nothing(tmp_path: Path, state: Path) -> None:
    with notebook(tmp_path) as first, notebook(tmp_path) as second:
        cell(first, "x = 1")
        await_checkpoints(state, 1)
        assert cell(second, "x = 2").text("stderr").startswith("Another kernel")
        assert cell(second, "resume(); x").result == "1"
    assert [path.name for path in state.glob("*/*.checkpoint")] == ["1-1.checkpoint"]


@pytest.mark.skipif(sys.platform != "linux", reason="it sets another process's limit")
def test_a_disk_with_no_room_draws_one_notice_and_loses_nothing(
    tmp_path: Path, state: Path
) -> None:
    with notebook(tmp_path) as kernel:
        cell(kernel, "x = 1")
        await_checkpoints(state, 1)
        kernel.process.rlimit(resource.RLIMIT_FSIZE, (2000, resource.RLIM_INFINITY))
        cell(kernel, "x = 2; big = [(1..50_000)...];")
        assert await_notice(kernel).startswith("Variables are not being saved")
        with notebook(tmp_path) as other:
            assert other.run("resume(); x").result == "1"
        kernel.process.rlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        cell(kernel, "x")
        await_checkpoints(state, 2)
    with notebook(tmp_path) as kernel:
        assert kernel.run("resume(); [x, len(big)]").result == "[2, 50000]"


def test_a_read_only_folder_draws_one_notice_and_can_be_resumed(
    tmp_path: Path, state: Path
) -> None:
    with notebook(tmp_path) as kernel:
        cell(kernel, "x = 1")
        await_checkpoints(state, 1)
    (folder,) = state.iterdir()
    folder.chmod(0o500)
    try:
        if os.access(folder, os.W_OK, effective_ids=True):
            pytest.skip("no folder is read-only to this user")
        with notebook(tmp_path) as kernel:
            cell(kernel, "y = 2")
            assert "permission is denied" in await_notice(kernel)
            assert cell(kernel, "resume(); x").result == "1"
    finally:
        folder.chmod(0o700)


def test_a_root_that_is_too_large_draws_one_notice(tmp_path: Path, state: Path) -> None:
    with notebook(tmp_path, NOOK_JAVA_OPTS="-Xmx120m") as kernel:
        cell(kernel, 'big = repeat("a", 25_000_000);')
        assert "they take more than" in await_notice(kernel)
        cell(kernel, "big = null")
        await_checkpoints(state, 1)


@pytest.fixture
def lab(chromium: str, tmp_path: Path, state: Path) -> Iterator[tuple[Page, Server]]:
    with serve(tmp_path / "server") as server, chromium_browser(chromium) as browser:
        page = browser.new_page(viewport={"width": 1200, "height": 1200})
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield page, server


def test_a_killed_kernel_resumes_in_jupyterlab(lab: tuple[Page, Server], state: Path) -> None:
    page, server = lab
    write_notebook(server.folder / "crash.ipynb", "")
    notebook = OpenNotebook(page, server, "crash.ipynb")
    notebook.run("prices = [3, 4]; total = #{ sum(prices) }")
    notebook.run("push(prices, 5);")
    expect(notebook.run("total()")).to_contain_text("12")

    def is_saved() -> bool:
        """Only the last cell has this text."""
        files = state.glob("crash*/*.checkpoint")
        return any(b"total()" in file.read_bytes() for file in files)

    wait_until(is_saved, "the cells were not saved")
    (session,) = server.request("api/sessions")
    (kernel,) = (
        process
        for process in psutil.Process().children(recursive=True)
        if process.status() != psutil.STATUS_ZOMBIE
        and session["kernel"]["id"] in " ".join(process.cmdline())
    )
    kernel.kill()
    expect(page.locator(".jp-Dialog")).to_contain_text("restart automatically")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    notebook.wait_until_idle()
    known = notebook.cells.nth(2)
    known.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    expect(known.locator(".jp-OutputArea")).to_contain_text("`resume()` brings back")
    expect(notebook.run("resume()")).to_contain_text("Resumed 2 names")
    expect(notebook.run("push(prices, 30); total()")).to_contain_text("42")
    expect(notebook.run("undo(); prices == [3, 4, 5]")).to_contain_text("true")
    expect(notebook.run("checkpoints()").locator("table").first).to_contain_text("In [2]")
    page.screenshot(path=server.folder / "resumed.png")
