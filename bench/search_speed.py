"""Sets, maps and heaps in two of the everyday programs, beside CPython.

Each has an aim of its own, and five turns tell one program's ratio only to about a quarter.
"""

from pathlib import Path

from language_speed import measure, peers

TURNS = 61
PROGRAMS = {"maze": "Breadth-first search with `[x, y]` keys", "routes": "Dijkstra with a heap"}


def main() -> None:
    python = {"CPython": peers()["CPython"]}
    for name, title in PROGRAMS.items():
        seconds = measure(Path(__file__).with_name("everyday") / f"{name}.nook", python, TURNS)
        print(
            f"{title} takes {1000 * seconds['Nook']:.0f} ms, as the median of {TURNS}:"
            f" {seconds['CPython'] / seconds['Nook']:.2f} times CPython's speed.",
            flush=True,
        )
