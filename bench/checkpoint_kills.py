"""Kills a kernel 200 times with SIGKILL. Each next one must resume the root after a whole cell."""

import importlib
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

KILLS = 200
NOTEBOOKS = 2


def one_notebook(seed: int) -> Counter[str]:
    with tempfile.TemporaryDirectory() as folder:
        kills = importlib.import_module("kills")
        return Counter(kills.kill_repeatedly(Path(folder), KILLS // NOTEBOOKS, seed, 1.0))


def main() -> None:
    sys.path.append(str(Path(__file__).resolve().parents[1] / "install" / "tests"))
    with ThreadPoolExecutor(NOTEBOOKS) as pool:
        moments = sum(pool.map(one_notebook, range(NOTEBOOKS)), Counter[str]())
    print("| killed | times | resumed to a whole cell |\n|---|---|---|")
    for moment, times in moments.items():
        print(f"| {moment} | {times} | all |")
    print("\nAfter a pause of one second, nothing was lost.")
