"""Runs 100,000 cells of many kinds in one kernel, and checks that its heap stays flat.

It needs the kernel installed, and a JDK's `jcmd` beside the Java that runs it.
"""

import re
import subprocess
import sys
import time
from pathlib import Path

from kernels import Kernel, started

CELLS = 100_000
STEP = 10_000
BATCH = 50

# The history and the compilers have settled by this cell. From there on, the heap may gain this
# much: the second table of signatures, which is 1 MB, and the noise of a collection.
SETTLED = 20_000
ALLOWED_MEGABYTES = 2

# Each cell's text is new, as its number stands for NUMBER.
KINDS = [
    ("x = NUMBER", "ok"),
    ("function scale(v) { v * NUMBER + x }", "ok"),
    ("rows = map(1..5, #{ n = this, scaled = scale(this) })", "ok"),
    ('print("cell NUMBER"); warn(len(rows))', "ok"),
    ('{ nameNUMBER = x, nested = { text = "${x}" } }', "ok"),
    ("handle = display(x); handle.update(rows); clearOutput()", "ok"),
    ("absentNUMBER + 1", "error"),
    ("1 + ) NUMBER", "error"),
    ("total = 0; for i in 1..100 { total += scale(i) }; total", "ok"),
    ("rows | filter(#{ n < NUMBER }) | len", "ok"),
]

# Hot enough to be compiled, so that code which is no longer needed must be let go.
HOT = ("function hot(v) { v + NUMBER }; for i in 1..50000 { total = hot(i) }", "ok")
HOT_EVERY = 100


def send(kernel: Kernel, number: int) -> tuple[str, str]:
    """Sends a cell, and gives its id and the status that it should end with."""
    code, status = HOT if number % HOT_EVERY == HOT_EVERY - 1 else KINDS[number % len(KINDS)]
    content = {"code": code.replace("NUMBER", str(number)), "stop_on_error": False}
    # Half are a notebook's cells that are run again, and half are a console's, each one new.
    cell_id = f"cell {number % len(KINDS)}" if number // BATCH % 2 else f"line {number}"
    message = kernel.client.session.msg("execute_request", content, metadata={"cellId": cell_id})
    kernel.client.shell_channel.send(message)
    return message["header"]["msg_id"], status


def live_megabytes(kernel: Kernel) -> float:
    """What is left in the heap after a full collection."""
    jcmd = Path(kernel.process.exe()).with_name("jcmd")
    command = [str(jcmd), str(kernel.process.pid), "GC.class_histogram"]
    totals = []
    # The serial collector leaves some dead objects in place, except at every fourth collection.
    for _ in range(4):
        histogram = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        totals += re.findall(r"^Total +\d+ +(\d+)", histogram, re.MULTILINE)
    return min(map(int, totals)) / 2**20


def main() -> None:
    heap = {}
    start = time.perf_counter()
    print("| cells | live heap | resident |\n|---|---|---|")
    with started("nook") as kernel:
        for done in range(BATCH, CELLS + 1, BATCH):
            for sent, status in [send(kernel, number) for number in range(done - BATCH, done)]:
                kernel.finish(sent, status)
            if done % STEP == 0:
                heap[done] = live_megabytes(kernel)
                resident = kernel.resident_megabytes()
                print(f"| {done:,} | {heap[done]:.1f} MB | {resident:.0f} MB |", flush=True)
    growth = heap[CELLS] - heap[SETTLED]
    seconds = time.perf_counter() - start
    print(f"\nAfter cell {SETTLED:,} the heap gained {growth:.1f} MB. It took {seconds:.0f} s.")
    if growth > ALLOWED_MEGABYTES:
        sys.exit(f"That is more than the {ALLOWED_MEGABYTES} MB allowed.")


if __name__ == "__main__":
    main()
