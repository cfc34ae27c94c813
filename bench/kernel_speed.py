"""Start-up, round trip and idle memory in turns with ipykernel, and Nook's own delays.

Both kernels must be installed where this Python's Jupyter finds them. NOOK_BENCH_KERNELS may name
further kernelspec folders, separated as in PATH. Each gets a column, and must take `1 + 1`.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from kernels import Kernel, started

LAUNCHES = 11
CELLS = 200
SETTLING_SECONDS = 1

# Each row's unit, and the most that Nook's figure should be of ipykernel's.
ROWS = {
    "launch to first kernel_info reply": ("ms", 0.7),
    "first cell": ("ms", None),
    "small cell's round trip": ("ms", 0.6),
    "idle memory, resident": ("MB", 1.5),
    f"the same after {CELLS} cells": ("MB", 1.5),
}

SLEEPER = json.dumps([sys.executable, "-c", "import time; time.sleep(600)"])

ENDLESS = {
    "empty loop": "while true { }",
    "loop in try": "while true { try { while true { } } catch e { } }",
    "deep recursion": "function f(n) { if n == 0 { 0 } else { f(n - 1) + f(n - 1) } }\nf(15000)",
    "sort": "while true { ys = sort(shuffled) }",
    "sum of a range": "while true { n = sum(1..10**15) }",
    "regular expression": 'match(repeat("a", 5000), r"(.*a){20}b")',
    "sleep": "sleep(600)",
    "input": 'input("?")',
    "await": "await { after(600, defer()) }",
    "exec": f"exec({SLEEPER})",
}


def milliseconds_since(start: float) -> float:
    return 1000 * (time.perf_counter() - start)


def round_trip(kernel: Kernel, code: str) -> float:
    start = time.perf_counter()
    kernel.finish(kernel.client.execute(code))
    return milliseconds_since(start)


def one_life(spec: str | Path) -> list[float]:
    """A figure for each of the rows."""
    with started(spec) as kernel:
        time.sleep(SETTLING_SECONDS)
        idle = kernel.resident_megabytes()
        first = round_trip(kernel, "1 + 1")
        trip = median(round_trip(kernel, f"{number} + 1") for number in range(CELLS))
        return [1000 * kernel.start_seconds, first, trip, idle, kernel.resident_megabytes()]


def compare() -> None:
    folders = os.environ.get("NOOK_BENCH_KERNELS", "").split(os.pathsep)
    further = [Path(folder).absolute() for folder in folders if folder]
    specs: list[str | Path] = ["nook", "python3", *further]
    # The first turn is not counted: it makes Nook's class-data archive and fills the disk cache.
    turns = [[one_life(spec) for spec in specs] for _ in range(LAUNCHES + 1)][1:]
    headings = "".join(f" {folder.name} |" for folder in further)
    print(f"| median of {LAUNCHES} launches | Nook | ipykernel | ratio | aim |{headings}")
    print("|---|---|---|---|---|" + "---|" * len(further))
    for row, (name, (unit, aim)) in enumerate(ROWS.items()):
        nook, python, *others = (
            median(turn[side][row] for turn in turns) for side in range(len(specs))
        )
        figures = f"{nook:.1f} {unit} | {python:.1f} {unit} | {nook / python:.2f}"
        more = "".join(f" {other:.1f} {unit} |" for other in others)
        print(f"| {name} | {figures} | {aim or ''} |{more}")


def empty_script() -> float:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "empty.nook")
        script.touch()
        times = []
        for _ in range(LAUNCHES):
            start = time.perf_counter()
            subprocess.run([sys.executable, "-m", "nook_kernel", "run", script], check=True)
            times.append(milliseconds_since(start))
    return median(times)


def delays() -> None:
    printing, stopping = [], {}
    with started("nook") as kernel:
        round_trip(kernel, "shuffled = map(1..5000000, #{ (this * 7919) % 5000011 });")
        for name, code in ENDLESS.items():
            start = time.perf_counter()
            sent = kernel.client.execute(f"print(1)\n{code}", allow_stdin=True)
            kernel.await_published(sent, "stream")
            printing.append(milliseconds_since(start))
            time.sleep(0.5)
            start = time.perf_counter()
            kernel.manager.interrupt_kernel()
            kernel.finish(sent, "error")
            stopping[name] = milliseconds_since(start)
    slowest = max(stopping, key=lambda name: stopping[name])
    print(f"From sending a long cell to seeing its first line: {max(printing):.0f} ms at most.")
    print(
        f"From an interrupt to idle, in {len(stopping)} kinds of cell:"
        f" {stopping[slowest]:.0f} ms at most ({slowest})."
    )


def main() -> None:
    compare()
    print(f"\n`nook run` on an empty file: {empty_script():.0f} ms.")
    delays()


if __name__ == "__main__":
    main()
