"""What checkpoints cost: a small cell and a hot loop with them on and off, and saving by pickle."""

import os
import pickle
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from unittest.mock import patch

from kernels import Kernel, started

MILLION = 1_000_000
CELLS = 1000
TURNS = 3

ROWS = """rows = for i in 0..<{count} {{
  {{ id = i, name = "person ${{i}}", city = "city ${{i % 100}}", part = i / 7, ok = i % 2 == 0 }}
}};"""
LOOP = "t = 0; xs = [0, 0]; for i in 1..100_000_000 { t += i % 7; xs[i % 2] = 1 }"


def run(kernel: Kernel, code: str, cell: str = "cell") -> float:
    """The seconds from sending a cell, as JupyterLab does, to its reply and its idle."""
    request = kernel.client.session.msg("execute_request", {"code": code})
    request["metadata"] = {"cellId": cell}
    start = time.perf_counter()
    kernel.client.shell_channel.send(request)
    kernel.finish(request["header"]["msg_id"])
    return time.perf_counter() - start


@contextmanager
def notebook(state: Path, setting: str = "on") -> Iterator[Kernel]:
    settings = {"JPY_SESSION_NAME": "/a.ipynb", "NOOK_CHECKPOINTS": setting}
    with patch.dict(os.environ, settings, XDG_STATE_HOME=str(state)), started("nook") as kernel:
        yield kernel


def settled_bytes(state: Path) -> int:
    """What the checkpoints take, once that has stayed the same for two seconds."""
    before, now = -1, 0
    while now != before or now == 0:
        time.sleep(2)
        try:
            before, now = now, sum(file.stat().st_size for file in state.glob("*/*/*/*"))
        except FileNotFoundError:
            now = 0
    return now


def row(name: str, ours: float, theirs: float, aim: str) -> None:
    figures = f"{1000 * ours:.2f} ms | {1000 * theirs:.2f} ms | {ours / theirs:.2f}"
    print(f"| {name} | {figures} | {aim} |", flush=True)


def in_turns(on: Kernel, off: Kernel, name: str, cells: list[str], aim: str) -> None:
    """Takes turns in runs of 50, so that each kernel's own idle work falls on its own cells."""
    times: dict[Kernel, list[float]] = {on: [], off: []}
    run_length = min(50, max(1, len(cells) // 10))
    for start in range(0, len(cells), run_length):
        for kernel, taken in times.items():
            taken += [run(kernel, code, code) for code in cells[start : start + run_length]]
    row(name, median(times[on]), median(times[off]), aim)


def cells_beside(state: Path) -> None:
    small = [f"x{number % 50} = {number} + 1" for number in range(CELLS)]
    print("| median | checkpoints on | off | ratio | aim |\n|---|---|---|---|---|")
    with notebook(state) as on, notebook(state, "off") as off:
        in_turns(on, off, "a hot loop", [LOOP] * 7, "1")
        in_turns(on, off, "a small cell", small, "1.1")
        for kernel in (on, off):
            run(kernel, ROWS.format(count=MILLION), "rows")
        time.sleep(3)
        before = settled_bytes(state)
        in_turns(on, off, "the same beside a million rows", small, "1.1")
        added = settled_bytes(state) - before
        reading = [f"rows[{number}].id" for number in range(CELLS // 2)]
        in_turns(on, off, "a cell that reads one of the rows", reading, "1.1")
    print(f"\nThe rows take {before / 1e6:.1f} MB, and {CELLS} cells add {added / 1e6:.2f} MB.\n")


def pickle_seconds(count: int, file: Path) -> tuple[float, float]:
    rows = [
        {"id": i, "name": f"person {i}", "city": f"city {i % 100}", "part": i / 7, "ok": i % 2 == 0}
        for i in range(count)
    ]
    start = time.perf_counter()
    with file.open("wb") as out:
        pickle.dump(rows, out, pickle.HIGHEST_PROTOCOL)
        out.flush()
        os.fsync(out.fileno())
    saved = time.perf_counter()
    with file.open("rb") as source:
        again = pickle.load(source)
    read = time.perf_counter()
    if len(again) != count:
        raise RuntimeError("pickle lost rows")
    return saved - start, read - saved


def nook_seconds(count: int, state: Path) -> tuple[float, float, float]:
    """The first `writeValue` and `readValue` of a new kernel, and `resume()` in the next."""
    with notebook(state, "off") as kernel:
        run(kernel, ROWS.format(count=count))
        saving = run(kernel, 'writeValue(rows, "rows.bin")')
        reading = run(kernel, 'again = readValue("rows.bin");')
    if not state.exists():
        with notebook(state) as kernel:
            run(kernel, ROWS.format(count=count))
            settled_bytes(state)
    with notebook(state) as kernel:
        resuming = run(kernel, "resume()")
        run(kernel, f"assert(len(rows) == {count})")
    return saving, reading, resuming


def against_pickle(folder: Path) -> None:
    turns = [
        (*nook_seconds(MILLION, folder / "large"), *pickle_seconds(MILLION, folder / "rows"))
        for _ in range(TURNS)
    ]
    saving, reading, resuming, dumping, loading = map(median, zip(*turns, strict=True))
    print("| a million rows | Nook | pickle | ratio | aim |\n|---|---|---|---|---|")
    row("saving, with `writeValue`", saving, dumping, "below 1")
    row("restoring, with `readValue`", reading, loading, "below 1")
    row("restoring, with `resume`", resuming, loading, "below 1")
    few = nook_seconds(MILLION // 10, folder / "small")
    print("\n| ten times the rows | a million | 100,000 | ratio | aim |\n|---|---|---|---|---|")
    row("saving", saving, few[0], "about 10")
    row("restoring", resuming, few[2], "about 10")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        cells_beside(Path(folder, "beside"))
        against_pickle(Path(folder))
