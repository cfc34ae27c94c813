"""Loads, groups and joins data shaped like h2o's db-benchmark, beside pandas, Polars and DuckDB.

Each program runs in a new process. Its steps are timed inside it, and its whole time and peak
memory from outside. The programs must agree on a checksum of every result.

The default is one million rows. NOOK_BENCH_ROWS=1000000,10000000 adds ten million, and a Parquet
file of a hundred million, which is summarised in a heap of 256 MB and then interrupted.
"""

import math
import os
import signal
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

NOOK = [sys.executable, "-m", "nook_kernel"]

FILES = """
import duckdb, sys
n = int(sys.argv[1])
duckdb.sql("set enable_progress_bar = false")
def pick(salt, count): return f"(1 + hash(range, {salt}) % {count})"
duckdb.sql(f'''copy (select printf('id%03d', {pick(1, 100)}) id1,
  printf('id%03d', {pick(2, 100)}) id2,
  printf('id%010d', {pick(3, n // 100)}) id3, {pick(4, 100)} id4, {pick(5, 100)} id5,
  {pick(6, n // 100)} id6, {pick(7, 5)} v1, {pick(8, 15)} v2, {pick(9, 10**8)} / 1e6 v3
  from range({n})) to 'x.csv' ''')
duckdb.sql(f'''copy (select range + 1 id6, {pick(1, 10**8)} / 1e6 w
  from range({n // 100})) to 'y.csv' ''')
"""

# The benchmark's first five questions, as keys and aggregates. The last aggregate is checked.
GROUPINGS = [
    (["id1"], {"v1": "sum"}),
    (["id1", "id2"], {"v1": "sum"}),
    (["id3"], {"v1": "sum", "v3": "mean"}),
    (["id4"], {"v1": "mean", "v2": "mean", "v3": "mean"}),
    (["id6"], {"v1": "sum", "v2": "sum", "v3": "sum"}),
]


def nook_program(reader: str) -> str:
    lines = ["a = now()", f'x = {reader}("x.csv"); y = {reader}("y.csv")', "b = now(); check = 0"]
    for keys, aggregates in GROUPINGS:
        block = "; ".join(f"{name} = {how}({name})" for name, how in aggregates.items())
        result = f"x | summarize(#{{ {block} }}, by = {keys}) | collect"
        lines.append(f'check += {result} | map("{list(aggregates)[-1]}") | sum')
    joined = 'x | innerJoin(y, "id6") | summarize(#{ w = sum(w) }) | collect'
    lines += ["c = now()", f"check += ({joined})[0].w", "print(b - a, c - b, now() - c, check)"]
    return "\n".join(lines)


PYTHON = f"""
import time
from LIBRARY
a = time.time()
x, y = load("x.csv"), load("y.csv")
b = time.time()
check = sum(group(x, keys, aggregates, list(aggregates)[-1]) for keys, aggregates in {GROUPINGS})
c = time.time()
check += join(x, y)
print(b - a, c - b, time.time() - c, check)
"""

PEERS = {
    "pandas": """pandas import read_csv as load
def group(x, keys, aggregates, last): return x.groupby(keys, sort=False).agg(aggregates)[last].sum()
def join(x, y): return x.merge(y, on="id6")["w"].sum()""",
    "Polars": """polars import col, read_csv as load
def group(x, keys, aggregates, last):
    return x.group_by(keys).agg(getattr(col(n), how)() for n, how in aggregates.items())[last].sum()
def join(x, y): return x.join(y, on="id6")["w"].sum()""",
    # As a query does, it reads the file for each question.
    "DuckDB": """duckdb import sql
sql("set enable_progress_bar = false")
def load(path): return repr(path)
def group(x, keys, aggregates, last):
    columns = ", ".join(keys + [f"{how}({name})" for name, how in aggregates.items()])
    return sum(row[-1] for row in sql(f"select {columns} from {x} group by all").fetchall())
def join(x, y): return sql(f"select sum(w) from {x} join {y} using (id6)").fetchall()[0][0]""",
}


class Run(NamedTuple):
    whole: float
    steps: list[float]
    megabytes: float
    processor: float
    checksum: float


def measure(command: list[str], folder: str, **variables: str) -> Run:
    start = time.perf_counter()
    environment = os.environ | variables
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE) as process:
        numbers = [float(word) for word in process.stdout.read().split()] if process.stdout else []
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"This failed:\n{command[-1]}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    whole = time.perf_counter() - start
    return Run(whole, numbers[:-1], megabytes, usage.ru_utime + usage.ru_stime, numbers[-1])


def compare(rows: int, folder: str) -> None:
    subprocess.run([sys.executable, "-c", FILES, str(rows)], cwd=folder, check=True)
    commands = {
        "Nook's lists": [*NOOK, "-e", nook_program("readCsv")],
        "Nook's queries": [*NOOK, "-e", nook_program("scan")],
    } | {
        name: [sys.executable, "-c", PYTHON.replace("LIBRARY", code)]
        for name, code in PEERS.items()
    }
    turns = 3 if rows <= 10**6 else 1
    rounds = [{name: measure(how, folder) for name, how in commands.items()} for _ in range(turns)]
    best = {name: min(runs[name] for runs in rounds) for name in commands}
    print(f"| {rows:,} rows | load | five group-bys | join | whole process | processor | peak |")
    print("|---|---:|---:|---:|---:|---:|---:|")
    for name, run in best.items():
        if not math.isclose(run.checksum, best["pandas"].checksum, rel_tol=1e-9):
            raise SystemExit(f"{name} got {run.checksum}, but pandas {best['pandas'].checksum}")
        times = " | ".join(f"{time:.2f} s" for time in (*run.steps, run.whole, run.processor))
        print(f"| {name} | {times} | {run.megabytes:.0f} MB |")
    lists, pandas = best["Nook's lists"], best["pandas"]
    queries = best["Nook's queries"].whole / best["DuckDB"].whole
    print(
        f"\nThe steps on lists take {sum(lists.steps) / sum(pandas.steps):.2f} times pandas' time,"
        f" and {lists.megabytes / pandas.megabytes:.2f} times its memory."
        f" Queries take {queries:.2f} times DuckDB's time, start included.\n",
        flush=True,
    )


def beyond_the_heap(folder: str) -> None:
    rows = "select range % 1000 as k, hash(range) % 100 as v from range(100000000)"
    small = {"NOOK_JAVA_OPTS": "-Xmx256m"}
    measure(
        [*NOOK, "-e", f'fromSql("{rows}") | writeParquet("x.parquet"); print(0)'], folder, **small
    )
    summary = 'scan("x.parquet") | summarize(#{ n = len(v); m = mean(v) }, by = "k") | collect'
    run = measure([*NOOK, "-e", f'print({summary} | map("n") | sum)'], folder, **small)
    again = f'{summary}; print("warm"); try {{ while true {{ {summary} }} }}'
    again += ' finally { print("stopped") }'
    with subprocess.Popen(
        [*NOOK, "-e", again],
        cwd=folder,
        env=os.environ | small,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as process:
        assert process.stdout
        process.stdout.readline()
        time.sleep(0.2)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.stdout.readline()
        delay = time.perf_counter() - start
    print(
        f"In a heap of 256 MB, {run.checksum:,.0f} rows of Parquet are summarised in"
        f" {run.whole:.1f} s, with a peak of {run.megabytes:.0f} MB."
        f" An interrupt stops that in {delay * 1000:.0f} ms."
    )


def main() -> None:
    """Prints the comparisons as Markdown tables."""
    sizes = [int(size) for size in os.environ.get("NOOK_BENCH_ROWS", "1000000").split(",")]
    with tempfile.TemporaryDirectory() as folder:
        for rows in sizes:
            compare(rows, folder)
        if max(sizes) > 10**6:
            beyond_the_heap(folder)


if __name__ == "__main__":
    main()
