"""Loads a million rows of ten columns with readCsv, and with Python's csv.DictReader.

Each load runs in a new process and is timed inside it, warm-up included. Memory is the whole
process's peak. The two take turns, and the best of a few runs counts.
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROWS = 1_000_000
RUNS = 3

NOOK = """
start = now()
rows = READER(args[0])
seconds = now() - start
[a, b] = [rows[0], rows[-1]]
print(seconds, len(rows), a.id + b.id, a.count + b.count, a.price + b.price, b.share, b.customer)
"""

PYTHON = """
import csv, sys, time

def load(path):
    rows = []
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            row["id"] = int(row["id"])
            row["count"] = int(row["count"])
            row["year"] = int(row["year"])
            row["price"] = float(row["price"])
            row["share"] = float(row["share"])
            rows.append(row)
    return rows

start = time.perf_counter()
rows = load(sys.argv[1])
"""

PYTHON_REPORT = """
seconds = time.perf_counter() - start
a, b = rows[0], rows[-1]
sums = [a[name] + b[name] for name in ("id", "count", "price")]
print(seconds, len(rows), *sums, b["share"], b["customer"])
"""


class Load(NamedTuple):
    """What one load cost, and a few of the values that it read."""

    seconds: float
    megabytes: float
    values: list[str]


def write_sample(path: Path, rows: int) -> None:
    """Orders, with columns that repeat their values and columns that never do."""
    chance = random.Random(1)
    cities = ["Oslo", "Lima", "São Paulo", "Nairobi", '"Washington, D.C."', "Osaka", "Zürich"]
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write("id,date,customer,city,product,count,price,share,year,paid\n")
        for row in range(rows):
            cells = [
                row + 1,
                f"2024-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}",
                f"C-{chance.getrandbits(32):08x}",
                chance.choice(cities),
                f"item {chance.randint(1, 500)}",
                chance.randint(1, 5000),
                f"{chance.uniform(1, 1000):.2f}",
                f"{chance.uniform(0.001, 1):.6f}",
                chance.randint(1950, 2010),
                chance.choice(["true", "false"]),
            ]
            file.write(",".join(map(str, cells)) + "\n")


def load(command: list[str], path: Path) -> Load:
    """Runs one load in a process of its own."""
    with subprocess.Popen([*command, str(path)], stdout=subprocess.PIPE, text=True) as process:
        words = process.stdout.read().split() if process.stdout else []
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{command[0]} could not load {path}")
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return Load(float(words[0]), usage.ru_maxrss / per_megabyte, words[1:])


def compare(sample: Path, reader: str, peer: str, runs: int) -> tuple[Load, Load]:
    """The best load by one of Nook's readers and by a Python program, whose values must agree."""
    script = sample.with_suffix(".nook")
    script.write_text(NOOK.replace("READER", reader), encoding="utf-8")
    nook, python = [], []
    for _ in range(runs):
        nook.append(load([sys.executable, "-m", "nook_kernel", "run", str(script)], sample))
        python.append(load([sys.executable, "-c", peer + PYTHON_REPORT], sample))
    if nook[0].values != python[0].values:
        raise SystemExit(f"Nook read {nook[0].values}, but Python read {python[0].values}")
    return min(nook), min(python)


def table_row(rows: int, nook: Load, python: Load) -> str:
    return (
        f"| {rows:,} | {nook.seconds:.2f} s | {python.seconds:.2f} s"
        f" | {python.seconds / nook.seconds:.1f}"
        f" | {nook.megabytes:.0f} MB | {python.megabytes:.0f} MB |"
    )


def main() -> None:
    """Prints the comparison as a Markdown table."""
    print("| rows | Nook | Python | speed over Python | Nook's peak | Python's peak |")
    print("|---:|---:|---:|---:|---:|---:|")
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for rows in (ROWS // 10, ROWS):
            sample = Path(folder) / "orders.csv"
            write_sample(sample, rows)
            nook, python = compare(sample, "readCsv", PYTHON, RUNS)
            times.append(nook.seconds)
            print(table_row(rows, nook, python), flush=True)
    print(f"\nTen times the rows take {times[1] / times[0]:.1f} times as long, warm-up included.")


if __name__ == "__main__":
    main()
